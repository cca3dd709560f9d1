//! Where boxes of triangles can land in the window, and whether anything there could be seen.
//!
//! Every bound is widened by more than rounding can move a vertex or a fragment. NaN never drops anything.

use super::cluster_tree::Boxes;
use super::draw::Draw;
use super::state::Pipeline;
use crate::fragment::DepthOrder;
use crate::raster::{COORDINATE_RANGE, DepthSummary, WantedPixels, boxes_hold_a_sample, pixel_span, within};
use crate::simd::{Floats, Lanes, Row, Simd, dot3, floats, splat3};
use glam::{Vec3, Vec4};

/// A sum of four products is out by at most 4 roundings of 2^-24 of its terms, here and in `positions`. With the
/// divisions and the boxes' own rounding that makes under 16, and this is 32.
const RELATIVE_ERROR: f32 = 1.0 / (1 << 19) as f32;
/// Snapping moves a vertex by 1/512 of a pixel, and the viewport's sum by up to 1/256.
const PIXEL_ERROR: f32 = 1.0 / 64.0;
/// The same for a depth of at most 1.
const DEPTH_ERROR: f32 = 1.0 / (1 << 21) as f32;
/// A fragment's depth takes 36 roundings of terms as large as `side * (side + 1) / doubled area` times the range of its
/// triangle's depths. So a sliver can reach well outside that range.
const SLIVER_ERROR: f32 = 36.0 / (1 << 24) as f32;
/// That of a triangle whose corners are one subpixel apart.
const LEAST_DOUBLED_AREA: f32 = 1.0 / (1 << 16) as f32;
/// What is allowed for triangles that are no slivers, as a share of the range.
const FIRM_ERROR: f32 = 1.0 / 16.0;
/// A triangle is firm if its `side * (side + 1) / doubled area` is at most this.
pub(super) const MOST_FIRM_THINNESS: f32 = FIRM_ERROR / SLIVER_ERROR;

/// A linear function of a position, and how far rounding can put it out.
#[derive(Clone, Copy)]
struct Function {
    factors: Row,
    error: f32,
}

impl Function {
    /// `sizes` bounds the terms that make up each factor.
    fn new(factors: Vec4, sizes: Vec4, reach: Vec3) -> Self {
        Self { factors: factors.into(), error: sizes.dot(reach.extend(1.0)) * RELATIVE_ERROR + f32::MIN_POSITIVE }
    }

    /// Its value at the centre of each box, and how far from that it can be within.
    #[inline(always)]
    fn over<S: Simd>(self, simd: S, [centres, half_sizes]: [[Floats<S>; 3]; 2]) -> [Floats<S>; 2] {
        let factors = Vec3::from_slice(&self.factors);
        [
            dot3(centres, splat3(simd, factors)) + self.factors[3],
            dot3(half_sizes, splat3(simd, factors.abs())) + self.error,
        ]
    }
}

/// One draw's view of one tree.
pub(super) struct Outlook<'a> {
    pub pipeline: &'a Pipeline,
    /// Clip x, y, z and w.
    clip: [Function; 4],
    planes: Vec<Function>,
    pub wanted: Option<&'a WantedPixels>,
    pub summary: Option<&'a DepthSummary>,
}

/// A box in each lane.
pub(super) struct Verdict {
    /// A bit for each that may show.
    pub shown: u8,
    /// A bit for each that would, but for the depths in front of it.
    pub hidden: u8,
    /// A bit for each whose triangles need no clipping. The rest of the verdict holds only for those.
    pub unclipped: u8,
    /// Window x and y, of the lower left corner and of the upper right.
    pub corners: [[Lanes<f32>; 2]; 2],
    /// Under a summary: no fragment of a firm triangle is nearer than this, in the buffer's encoding.
    pub nearest: Lanes<i32>,
}

impl<'a> Outlook<'a> {
    /// No coordinate is larger than `reach`.
    pub fn new(
        draw: &'a Draw,
        reach: Vec3,
        wanted: Option<&'a WantedPixels>,
        summary: Option<&'a DepthSummary>,
    ) -> Self {
        let clip = [0, 1, 2, 3].map(|row| draw.matrices.modelview_projection.row(row));
        let to_object = draw.matrices.modelview.transpose();
        let plane = |&plane: &Vec4| Function::new(to_object * plane, to_object.abs() * plane.abs(), reach);
        Self {
            pipeline: &draw.pipeline,
            clip: clip.map(|factors| Function::new(factors, factors.abs(), reach)),
            planes: draw.pipeline.clip_planes.iter().map(plane).collect(),
            wanted,
            summary,
        }
    }

    #[inline(always)]
    pub fn judge<S: Simd>(&self, simd: S, Boxes { centres, half_sizes }: &Boxes) -> Verdict {
        let view = &self.pipeline.view;
        let boxes = [
            [centres[0].get(simd), centres[1].get(simd), centres[2].get(simd)],
            [half_sizes[0].get(simd), half_sizes[1].get(simd), half_sizes[2].get(simd)],
        ];
        let [w, w_radius] = self.clip[3].over(simd, boxes);
        let (least_w, most_w) = (w - w_radius, w + w_radius);
        let is_in_front = least_w.is_above(0.0) & most_w.is_below(f32::INFINITY);
        let (inverse, inverse_of_least) = (w.recip(), least_w.recip());
        let (mut is_outside, mut is_unclipped) = (most_w.is_below(0.0), is_in_front);
        // In the window: x, y and z of the middle, and how far each reaches from there.
        let (mut middles, mut radii) = ([w; 3], [w; 3]);
        for axis in 0..3 {
            let [value, radius] = self.clip[axis].over(simd, boxes);
            let quotient = value * inverse;
            let spread = self.spread(axis, quotient, boxes[1]) * inverse_of_least;
            if axis < 2 || view.clips_depth {
                let (lowest, [low, high]) =
                    if axis < 2 { (-1.0, view.guard[axis]) } else { (view.near, [view.near, 1.0]) };
                is_outside |= (value - radius).is_above(most_w) | (value + radius).is_below(most_w * lowest);
                is_outside |= is_in_front & ((quotient - spread).is_above(1.0) | (quotient + spread).is_below(lowest));
                is_unclipped &= (quotient - spread).is_above(low) & (quotient + spread).is_below(high);
            }
            middles[axis] = quotient * view.scale[axis] + view.offset[axis];
            radii[axis] = spread * view.scale[axis].abs() + if axis < 2 { PIXEL_ERROR } else { DEPTH_ERROR };
        }
        for plane in &self.planes {
            let [value, radius] = plane.over(simd, boxes);
            is_outside |= (value + radius).is_below(0.0);
            is_unclipped &= (value - radius).is_above(0.0);
        }

        let mut verdict = Verdict {
            shown: !is_outside.bits(),
            hidden: 0,
            unclipped: is_unclipped.bits(),
            corners: Default::default(),
            nearest: Lanes::default(),
        };
        if verdict.shown & is_in_front.bits() != 0 {
            self.judge_in_window(simd, [middles, radii], is_in_front.bits(), &mut verdict);
        }
        verdict
    }

    /// A clip coordinate over w differs from `quotient`, its value at the centre, by `(coordinate - quotient * w) / w`.
    /// This bounds that numerator. Bounding the coordinate and w apart would be useless for z, which follows w closely.
    #[inline(always)]
    fn spread<S: Simd>(&self, axis: usize, quotient: Floats<S>, half_sizes: [Floats<S>; 3]) -> Floats<S> {
        let (own, w) = (self.clip[axis], self.clip[3]);
        let mut spread = quotient.abs() * w.error + own.error;
        for (side, half_size) in half_sizes.into_iter().enumerate() {
            spread += (quotient * w.factors[side] - own.factors[side]).abs() * half_size;
        }
        spread * (1.0 + RELATIVE_ERROR)
    }

    /// For the lanes that are wholly `in_front` of the eye.
    #[inline(always)]
    fn judge_in_window<S: Simd>(
        &self,
        simd: S,
        [middles, radii]: [[Floats<S>; 3]; 2],
        in_front: u8,
        verdict: &mut Verdict,
    ) {
        let fragment = &self.pipeline.raster.fragment;
        let [lowest, highest] = COORDINATE_RANGE;
        let mut ends = [[middles[0]; 3]; 2];
        for (axis, ends) in ends.iter_mut().enumerate() {
            let low = (middles[axis] - radii[axis]).at_least(lowest).at_most(highest);
            let high = (middles[axis] + radii[axis]).at_most(highest).at_least(lowest);
            verdict.corners[0][axis].set(low);
            verdict.corners[1][axis].set(high);
            *ends = [low, low, high];
        }
        let spans = [pixel_span(ends[0], fragment.multisample), pixel_span(ends[1], fragment.multisample)];
        let (spans, mut is_needed) = within(spans, self.pipeline.raster.triangle_bounds);
        if let Some(wanted) = self.wanted {
            is_needed &= wanted.may_lie_in(simd, spans);
        }
        if fragment.multisample {
            is_needed &= boxes_hold_a_sample(ends[0], ends[1]);
        }
        verdict.shown &= is_needed.bits() | !in_front;

        let Some((summary, test)) = self.summary.zip(fragment.depth) else { return };
        let side = radii[0].at_least(radii[1]) * 2.0;
        let range = radii[2] * 2.0;
        let forward = if summary.order == DepthOrder::Falling { -1.0 } else { 1.0 };
        let of_firm = middles[2] + (radii[2] + range * FIRM_ERROR) * forward;
        let of_any =
            middles[2] + (radii[2] + range * (side * (side + 1.0) * (SLIVER_ERROR / LEAST_DOUBLED_AREA))) * forward;
        // A depth that is not known must be encoded as the nearest.
        let nearest = floats(simd, forward);
        verdict.nearest.set(test.format.encode_within(of_firm.equals(of_firm).select(of_firm, nearest), test.range));
        let of_any = test.format.encode_within(of_any.equals(of_any).select(of_any, nearest), test.range);
        verdict.hidden = verdict.shown & in_front & summary.hides(simd, spans, of_any).bits();
        verdict.shown &= !verdict.hidden;
    }
}
