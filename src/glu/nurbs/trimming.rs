//! The triangles of a surface, in the plane of its parameters.

use super::sampling::Span;
use super::spline::{Spline, bezier_point, intervals};
use crate::gl::GLenum;
use crate::glu::constants::{GLU_NURBS_ERROR18, GLU_NURBS_ERROR28, GLU_NURBS_ERROR31};
use crate::glu::sweep::{ensure_room_for, fill, sides};
use glam::{DVec2, Vec4Swizzles};
use rustc_hash::FxHashSet;

/// Of each Bézier piece of a trimming curve.
const CURVE_STEPS: u32 = 24;
/// How far the ends of trimming curves may lie from one another, as a share of their loop's size.
const GAP: f64 = 1e-3;

/// The pieces of one trimming loop.
pub(super) type Loop = Vec<Vec<DVec2>>;

/// The points of a trimming curve. One with three components is rational.
pub(super) fn points_of(curve: Spline) -> Vec<DVec2> {
    let mut points = Vec::new();
    let steps = if curve.axes[0].order > 2 { CURVE_STEPS } else { 1 };
    for interval in intervals(std::slice::from_ref(&curve), 0) {
        let controls = curve.net([interval, [0.0, 1.0]]).concat();
        // The piece before has given this one's first point.
        for step in u32::from(!points.is_empty())..=steps {
            let point = bezier_point(&controls, f64::from(step) / f64::from(steps));
            points.push(if curve.components == 3 { point.xy() / point.z } else { point.xy() });
        }
    }
    points
}

pub(super) fn contour(pieces: &Loop) -> Result<Vec<DVec2>, GLenum> {
    let points = || pieces.iter().flatten().copied();
    if points().next().is_none() || !points().all(|point| point.as_vec2().is_finite()) {
        return Err(GLU_NURBS_ERROR18);
    }
    let size = points().fold(DVec2::MIN, DVec2::max) - points().fold(DVec2::MAX, DVec2::min);
    let ends: Vec<_> = pieces.iter().filter_map(|piece| piece.first().zip(piece.last())).collect();
    if sides(&ends).any(|[(_, end), (start, _)]| end.distance(*start) > GAP * size.length()) {
        return Err(GLU_NURBS_ERROR31);
    }
    Ok(pieces.iter().flat_map(|piece| piece.iter().skip(1)).copied().collect())
}

pub(super) struct Triangles {
    pub points: Vec<DVec2>,
    /// Those of each Bézier piece, with v running fastest.
    pub pieces: Vec<Vec<[usize; 3]>>,
}

fn stops(spans: &[Span]) -> Vec<f64> {
    let mut stops: Vec<f64> = spans.iter().flat_map(|span| span.stops()).collect();
    stops.dedup();
    stops
}

/// What lies to the left of the contours is kept, or everything if there are none.
pub(super) fn triangles(spans: &[Vec<Span>; 2], contours: Vec<Vec<DVec2>>) -> Result<Triangles, GLenum> {
    let [us, vs] = spans.each_ref().map(|spans| stops(spans));
    ensure_room_for(us.len() * vs.len())?;
    let low = DVec2::new(us[0], vs[0]);
    let high = DVec2::new(us[us.len() - 1], vs[vs.len() - 1]);
    let (points, all) = if contours.is_empty() {
        let grid: Vec<DVec2> = us.iter().flat_map(|&u| vs.iter().map(move |&v| DVec2::new(u, v))).collect();
        let next = vs.len();
        let corners = (0..grid.len() - next).filter(|corner| corner % next != next - 1);
        let all = corners.flat_map(|at| [[at, at + next, at + 1], [at + 1, at + next, at + next + 1]]).collect();
        (grid, all)
    } else {
        // Every line of the grid is a cut, so that no triangle is larger than a step.
        let columns = us.iter().map(|&u| vec![low.with_x(u), high.with_x(u)]);
        let rows = vs.iter().map(|&v| vec![low.with_y(v), high.with_y(v)]);
        let mut points = Vec::new();
        let mut ranges = Vec::new();
        for contour in contours.into_iter().chain(columns).chain(rows) {
            ranges.push(points.len()..points.len() + contour.len());
            points.extend(contour);
        }
        let filling = fill(&points, &ranges, &|winding| winding > 0)?;
        if filling.triangles.is_empty() {
            return Err(GLU_NURBS_ERROR28);
        }
        (filling.corners.iter().map(|corner| corner.place).collect(), filling.triangles)
    };

    let mut pieces = vec![Vec::new(); spans[0].len() * spans[1].len()];
    for triangle in all {
        let centre = triangle.iter().map(|&corner| points[corner]).sum::<DVec2>() / 3.0;
        if centre.cmpgt(low).all() && centre.cmplt(high).all() {
            let [i, j] = [0, 1].map(|axis| spans[axis].partition_point(|span| span.interval[1] < centre[axis]));
            pieces[i * spans[1].len() + j].push(triangle);
        }
    }
    Ok(Triangles { points, pieces })
}

/// The sides that only one of the triangles has.
pub(super) fn outer_sides(triangles: &[[usize; 3]]) -> Vec<[usize; 2]> {
    let all = triangles.iter().flat_map(|triangle| sides(triangle));
    let known: FxHashSet<[usize; 2]> = all.clone().collect();
    all.filter(|&[from, to]| !known.contains(&[to, from])).collect()
}
