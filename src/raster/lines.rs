//! Aliased lines, by section 3.4.1's diamond-exit rule. A wide line follows the one along its lower or left side
//! (section 3.4.2).

use super::extent::{SUBPIXELS, reach_span};
use super::operation::RasterState;
use super::shapes::{Sampling, Shapes};
use crate::fragment::Group;
use crate::simd::{Baseline, Floats, Ints, Mask, Row, Simd, floats, kernel};

const PIXEL: i32 = SUBPIXELS as i32;

/// Each line's fragments along its major axis.
struct Steps<S: Simd> {
    is_steep: Mask<S>,
    first: Ints<S>,
    /// 1 or -1.
    direction: Ints<S>,
    count: Ints<S>,
}

/// The first pixel whose diamond a line that starts here has yet to leave.
#[inline(always)]
fn first_pixel<S: Simd>([x, y]: [Floats<S>; 2], is_steep: Mask<S>, direction: Ints<S>, width: f32) -> Ints<S> {
    let (x, y, aside) = ((x * SUBPIXELS).truncate(), (y * SUBPIXELS).truncate(), (width as i32 - 1) * PIXEL / 2);
    // The specification moves the line a little to the left, and far less down, to break ties.
    let (x, y) = (is_steep.select(x - aside, x) - 1, is_steep.select(y, y - aside) - 1);
    let from_centre = [(x & (PIXEL - 1)) - (PIXEL / 2 - 1), (y & (PIXEL - 1)) - (PIXEL / 2 - 1)];
    let [right, up] = from_centre;
    let is_outside = (right.max(Ints::from(1) - right) + up.max(Ints::from(0) - up)).is_above(PIXEL / 2);
    let has_passed = !(is_steep.select(up, right).is_above(0) ^ direction.is_above(0));
    let pixel = is_steep.select(y, x) >> PIXEL.ilog2();
    (has_passed & is_outside).select(pixel + direction, pixel)
}

impl<S: Simd> Steps<S> {
    #[inline(always)]
    fn new([from, to]: [[Floats<S>; 2]; 2], width: f32) -> Self {
        let along = [to[0] - from[0], to[1] - from[1]];
        let is_steep = along[1].abs().is_above(along[0].abs());
        let direction = is_steep.select(along[1], along[0]).is_below(0.0).to_ints() | 1;
        let first = first_pixel(from, is_steep, direction, width);
        let count = ((first_pixel(to, is_steep, direction, width) - first) * direction).max(0);
        Self { is_steep, first, direction, count }
    }
}

/// How many steps one line advances the stipple counter.
pub(crate) fn line_length(from: Row, to: Row, width: f32) -> i32 {
    Steps::<Baseline>::new([from, to].map(|end| [end[0].into(), end[1].into()]), width).count.to_array()[0]
}

/// Two edges bound each line's sides, and its box cuts its ends.
pub(super) fn set_line_shapes<S: Simd>(
    simd: S,
    shapes: &mut Shapes,
    sampling: Sampling,
    group: &mut Group,
    ends: &[[Floats<S>; 2]; 2],
    counters: &Floats<S>,
    state: &RasterState,
) {
    kernel!(simd, {
        let ([from, to], width, zero) = (*ends, state.line_width, floats(simd, 0.0));
        let Steps { is_steep, first, direction, count } = Steps::new([from, to], width);
        let normal = [(from[1] - to[1]) * SUBPIXELS, (to[0] - from[0]) * SUBPIXELS];
        // Each side is the line itself, moved half the width along the minor axis.
        let half = floats(simd, (width as i32) as f32 / 2.0).with_sign_of(is_steep.select(normal[0], normal[1]));
        let aside = [is_steep.select(half, zero), is_steep.select(zero, half)];
        shapes.begin(sampling, 2);
        shapes.set_edges(0, normal, [from[0] - aside[0], from[1] - aside[1]], false);
        shapes.set_edges(1, [-normal[0], -normal[1]], [from[0] + aside[0], from[1] + aside[1]], false);

        let low = direction.is_above(0).select(first, first + 1 - count);
        let mut spans = [[low, low + count]; 2];
        for (axis, is_minor) in [is_steep, !is_steep].into_iter().enumerate() {
            let [near, far] = reach_span([from[axis], to[axis]], width / 2.0);
            spans[axis] = [is_minor.select(near, spans[axis][0]), is_minor.select(far, spans[axis][1])];
        }
        shapes.set_boxes(spans, state.bounds);
        if state.fragment.line_stipple.is_some() {
            let step = direction.to_floats();
            group.stipple.slopes.x.set(is_steep.select(zero, step));
            group.stipple.slopes.y.set(is_steep.select(step, zero));
            let lead = is_steep.select(from[1], from[0]) - (first.to_floats() + 0.5);
            group.stipple.at_first_vertex.set(*counters + 0.5 + lead * step);
        }
    })
}
