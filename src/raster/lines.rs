//! Aliased lines, by section 3.4.1's diamond-exit rule. A wide line follows the one along its lower or left side
//! (section 3.4.2).

use super::setup::{Corners, set_edges};
use super::shapes::{Sampling, Shapes};
use super::{RasterState, SUBPIXELS};
use crate::fragment::Group;
use crate::simd::*;
use crate::state::Row;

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
    let (x, y, aside) = (truncate(x * SUBPIXELS), truncate(y * SUBPIXELS), (width as i32 - 1) * 128);
    // The specification moves the line a little to the left, and far less down, to break ties.
    let (x, y) = (is_steep.select(x - aside, x) - 1, is_steep.select(y, y - aside) - 1);
    let (right, up) = ((x & 255) - 127, (y & 255) - 127);
    let is_outside = (right.max(-right + 1) + up.max(-up)).simd_gt(128);
    let has_passed = !(is_steep.select(up, right).simd_gt(0) ^ direction.simd_gt(0));
    let pixel = is_steep.select(y, x) >> 8;
    (has_passed & is_outside).select(pixel + direction, pixel)
}

impl<S: Simd> Steps<S> {
    #[inline(always)]
    fn new(from: [Floats<S>; 2], to: [Floats<S>; 2], width: f32) -> Self {
        let (simd, along) = (from[0].simd, [to[0] - from[0], to[1] - from[1]]);
        let is_steep = along[1].abs().simd_gt(along[0].abs());
        let direction = is_steep.select(along[1], along[0]).simd_lt(0.0).select(ints(simd, -1), ints(simd, 1));
        let first = first_pixel(from, is_steep, direction, width);
        let count = ((first_pixel(to, is_steep, direction, width) - first) * direction).max(0);
        Self { is_steep, first, direction, count }
    }
}

/// How many steps one line advances the stipple counter.
pub(crate) fn line_length(from: Row, to: Row, width: f32) -> i32 {
    #[simd]
    fn count<S: Simd>(simd: S, from: Row, to: Row, width: f32) -> i32 {
        Steps::new([floats(simd, from[0]), floats(simd, from[1])], [floats(simd, to[0]), floats(simd, to[1])], width)
            .count[0]
    }
    fearless_simd::dispatch!(fearless_simd::Level::baseline(), simd => count(simd, from, to, width))
}

/// Two edges bound each line's sides, and its box cuts its ends.
#[simd]
pub(super) fn line_shapes<S: Simd>(
    simd: S,
    shapes: &mut Shapes,
    group: &mut Group,
    [a, b, _]: &Corners<S>,
    counters: Floats<S>,
    state: &RasterState,
    sampling: Sampling,
) {
    let (from, to, width) = ([a[0], a[1]], [b[0], b[1]], state.line_width);
    let Steps { is_steep, first, direction, count } = Steps::new(from, to, width);
    let normal = [(from[1] - to[1]) * SUBPIXELS, (to[0] - from[0]) * SUBPIXELS];
    // Each side is the line itself, moved half the width along the minor axis.
    let half = floats(simd, width.trunc() / 2.0).copysign(is_steep.select(normal[0], normal[1]));
    let aside = [is_steep.select(half, floats(simd, 0.0)), is_steep.select(floats(simd, 0.0), half)];
    set_edges(&mut shapes.edges[0], normal, [from[0] - aside[0], from[1] - aside[1]], sampling);
    set_edges(&mut shapes.edges[1], [-normal[0], -normal[1]], [from[0] + aside[0], from[1] + aside[1]], sampling);

    let (low, [start, end]) = (direction.simd_gt(0).select(first, first + 1 - count), sampling.on_tile(state.bounds));
    for (axis, is_major) in [!is_steep, is_steep].into_iter().enumerate() {
        let near = truncate((from[axis].min(to[axis]) - (width / 2.0 + 1.0)).floor());
        let far = truncate((from[axis].max(to[axis]) + (width / 2.0 + 1.0)).ceil());
        shapes.start[axis].set((is_major.select(low, near) - sampling.origin[axis]).max(start[axis]));
        shapes.end[axis].set((is_major.select(low + count, far) - sampling.origin[axis]).min(end[axis]));
    }
    if state.fragment.line_stipple.is_some() {
        let (step, zero) = (to_floats(direction), floats(simd, 0.0));
        group.stipple.x.set(is_steep.select(zero, step));
        group.stipple.y.set(is_steep.select(step, zero));
        let lead = is_steep.select(from[1], from[0]) - (to_floats(first) + 0.5);
        group.stipple.constant.set(counters + 0.5 + lead * step);
    }
}
