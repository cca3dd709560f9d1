//! The sieve's tests of single triangles, whose corners are integers of 15 bits. A step is a subpixel, unless the
//! cluster is too large for that.

use super::outlook::MOST_FIRM_THINNESS;
use super::state::Pipeline;
use crate::raster::SUBPIXELS;
use crate::simd::{Floats, Ints, Mask, Simd};

pub(super) const PIXEL: i32 = SUBPIXELS as i32;

/// Whether each triangle's box has a sample at one of these places in a pixel. One on its top or right side does not
/// count, since no triangle covers that.
#[inline(always)]
pub(super) fn boxes_hold<S: Simd, const N: usize>([a, b, c]: [Ints<S>; 3], samples: [[i32; 2]; N]) -> Mask<S> {
    const { assert!(PIXEL == 1 << u8::BITS) };
    let mut across_both_axes = Ints::<S>::from(0);
    for [x, y] in samples {
        // With this added, a coordinate's high byte counts the samples before it.
        let lead = (PIXEL - 1 - x) | (PIXEL - 1 - y) << 16;
        let differences = ((a + lead) ^ (b + lead)) | ((a + lead) ^ (c + lead));
        across_both_axes |= differences.min_bytes(differences >> 16);
    }
    (across_both_axes & 0xff00).is_above(0)
}

/// A triangle in each lane, from three points that have x in the low half and y in the high one.
pub(super) struct GridTriangles<S: Simd> {
    /// x and y, each for the three corners.
    corners: [[Ints<S>; 3]; 2],
    /// Of its box.
    high: [Ints<S>; 2],
    size: [Ints<S>; 2],
    doubled_areas: Ints<S>,
}

impl<S: Simd> GridTriangles<S> {
    #[inline(always)]
    pub fn of([a, b, c]: [Ints<S>; 3]) -> Self {
        let x = [a & 0xffff, b & 0xffff, c & 0xffff];
        let y = [a >> 16, b >> 16, c >> 16];
        let high = [x[0].max(x[1]).max(x[2]), y[0].max(y[1]).max(y[2])];
        let size = [high[0] - x[0].min(x[1]).min(x[2]), high[1] - y[0].min(y[1]).min(y[2])];
        let turned_side = c.minus_halves(a).shift_right_unsigned(16) | a.minus_halves(c) << 16;
        let doubled_areas = b.minus_halves(a).dot_halves(turned_side);
        Self { corners: [x, y], high, size, doubled_areas }
    }

    /// How far the last of the samples at this place in a pixel lies below the box's upper right corner.
    #[inline(always)]
    fn margins(&self, [x, y]: [i32; 2]) -> [Ints<S>; 2] {
        [(self.high[0] - x) & (PIXEL - 1), (self.high[1] - y) & (PIXEL - 1)]
    }

    /// Negative unless the box holds that sample.
    #[inline(always)]
    fn room_for(&self, [x, y]: [Ints<S>; 2]) -> Ints<S> {
        (self.size[0] - x) | (self.size[1] - y)
    }

    /// Whether the triangle holds the point that is so far below its box's upper right corner. Ties are kept.
    #[inline(always)]
    fn holds(&self, margins: [Ints<S>; 2]) -> Mask<S> {
        let (at, [x, y]) = ([self.high[0] - margins[0], self.high[1] - margins[1]], self.corners);
        let [x, y] = [[x[0] - at[0], x[1] - at[0], x[2] - at[0]], [y[0] - at[1], y[1] - at[1], y[2] - at[1]]];
        // The three areas that the point makes with the edges.
        let [first, second] = [x[0] * y[1] - x[1] * y[0], x[1] * y[2] - x[2] * y[1]];
        let third = self.doubled_areas - first - second;
        !(first.min(second).min(third).is_below(0) & first.max(second).max(third).is_above(0))
    }

    /// Of the samples at this place in a pixel, it tests the last `side` by `side` in the box. If the box has more, the
    /// triangle may hold one of those.
    #[inline(always)]
    pub fn may_hold(&self, sample: [i32; 2], side: i32) -> Mask<S> {
        let [x, y] = self.margins(sample);
        let mut may_hold = (self.size[0] - x).max(self.size[1] - y).is_above(side * PIXEL - 1);
        for index in 0..side * side {
            may_hold |= self.holds([x + index % side * PIXEL, y + index / side * PIXEL]);
        }
        may_hold.and_not(self.room_for([x, y]).is_below(0))
    }

    /// The columns or rows of pixels that its box may have samples in. The outermost are `spread` from a centre.
    #[inline(always)]
    pub fn span(&self, axis: usize, spread: i32, origin: i32) -> [Ints<S>; 2] {
        let low = self.high[axis] - self.size[axis] + (PIXEL / 2 - 1 - spread);
        let high = self.high[axis] + (PIXEL / 2 + spread);
        [(low >> PIXEL.ilog2()) + origin, (high >> PIXEL.ilog2()) + origin]
    }

    /// A bit for each that may have an area, and not be culled.
    #[inline(always)]
    pub fn may_be_drawn(&self, pipeline: &Pipeline, is_exact: bool) -> u8 {
        // With bits lost, each of the four differences in an area is out by less than a step.
        let doubt = if is_exact { 0.into() } else { (self.size[0] + self.size[1] + 2) << 1 };
        let all_unless_culled = |is_back: bool| u8::from(!pipeline.culls[usize::from(is_back)]).wrapping_neg();
        let positive = (self.doubled_areas + doubt).is_above(0).bits() & all_unless_culled(!pipeline.positive_is_front);
        positive | self.doubled_areas.is_below(doubt).bits() & all_unless_culled(pipeline.positive_is_front)
    }

    /// The factors of x and y and the constant of three functions, none of which is negative within `slack` of it.
    #[inline(always)]
    pub fn edges(&self, slack: f32) -> [[Floats<S>; 3]; 3] {
        let [x, y] = self.corners;
        let inward = Floats::from(1.0).with_sign_of(self.doubled_areas.to_floats());
        let mut edges = [[inward; 3]; 3];
        for (edge, [from, to]) in edges.iter_mut().zip([[0, 1], [1, 2], [2, 0]]) {
            let [across, up] = [(y[from] - y[to]).to_floats() * inward, (x[to] - x[from]).to_floats() * inward];
            let at_corner = across * x[from].to_floats() + up * y[from].to_floats();
            *edge = [across, up, (across.abs() + up.abs()) * slack - at_corner];
        }
        edges
    }

    #[inline(always)]
    pub fn is_firm(&self) -> Mask<S> {
        let side = self.size[0].max(self.size[1]).to_floats();
        (side * (side + SUBPIXELS)).is_below(self.doubled_areas.to_floats().abs() * MOST_FIRM_THINNESS)
    }
}
