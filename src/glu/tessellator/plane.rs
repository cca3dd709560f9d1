//! Sees a polygon in space from the side of its normal.

use crate::glu::sweep::sides;
use glam::{DVec2, DVec3};
use std::ops::Range;

/// Twice the area that a contour encloses, along its normal.
pub(super) fn area(contour: &[DVec3], origin: DVec3) -> DVec3 {
    sides(contour).map(|[from, to]| (from - origin).cross(to - origin)).sum()
}

fn longest(vectors: impl Iterator<Item = DVec3>) -> DVec3 {
    vectors.max_by(|one, other| one.length_squared().total_cmp(&other.length_squared())).unwrap_or_default()
}

/// With no normal given, it is the one about which the contours' signed area is not negative.
fn find_normal(points: &[DVec3], contours: &[Range<usize>]) -> DVec3 {
    let origin = points.first().copied().unwrap_or_default();
    let offsets = || points.iter().map(|point| point - origin);
    let across = longest(offsets());
    let normal = longest(offsets().map(|offset| across.cross(offset)));
    let area: DVec3 = contours.iter().map(|contour| area(&points[contour.clone()], origin)).sum();
    if area.dot(normal) < 0.0 { -normal } else { normal }
}

/// It only drops a coordinate, so that lines stay straight.
pub(super) fn view_along(normal: DVec3) -> impl Fn(DVec3) -> DVec2 {
    let axis = normal.abs().max_position();
    let mirror = if normal[axis] < 0.0 { -1.0 } else { 1.0 };
    move |point| DVec2::new(point[(axis + 1) % 3], mirror * point[(axis + 2) % 3])
}

/// The points are also scaled by a power of two, so that their products neither overflow nor vanish.
pub(super) fn flatten(points: &[DVec3], contours: &[Range<usize>], given_normal: DVec3) -> Vec<DVec2> {
    let largest = points.iter().map(|point| point.abs().max_element()).fold(f64::MIN_POSITIVE, f64::max);
    let scale = libm::ldexp(1.0, -libm::frexp(largest).1);
    let points: Vec<DVec3> = points.iter().map(|point| point * scale).collect();
    let normal = if given_normal == DVec3::ZERO { find_normal(&points, contours) } else { given_normal };
    points.into_iter().map(view_along(normal)).collect()
}
