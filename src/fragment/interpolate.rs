//! Perspective-correct interpolation (section 3.5.1).
//!
//! Each pixel's offset from its primitive's first vertex is corrected once. Any attribute is then two products away.

use super::batch::{Batch, Offsets, Stream};
use super::group::Plane;
use crate::simd::{Colors, Floats, Ints, Simd, kernel};

/// A sample's pixel may have its centre outside the triangle, even beyond the horizon.
const LEAST_DIVISOR: f32 = 1e-12;

pub(super) fn offsets<S: Simd>(simd: S, batch: Batch<'_>, out: &mut Offsets) {
    kernel!(simd, {
        for (primitive, run) in batch.runs(simd) {
            let (origin, divisor) = (primitive.origin(), primitive.slopes(&primitive.group.divisor));
            for index in run {
                let [mut x, mut y] = origin.offsets(batch.blocks[index]);
                if !batch.traits.is_affine {
                    let inverse = (divisor.rise([x, y]) + 1.0).at_least(LEAST_DIVISOR).recip();
                    (x, y) = (x * inverse, y * inverse);
                    out.inverse_divisor[index].set(inverse);
                }
                out.x[index].set(x);
                out.y[index].set(y);
            }
        }
    })
}

pub(super) fn flat_colors<S: Simd>(simd: S, batch: Batch<'_>, out: &mut Stream<u32>) {
    kernel!(simd, {
        for (primitive, run) in batch.runs(simd) {
            let color = primitive.group.flat_color.spread(simd, primitive.lane).into();
            for index in run {
                out[index].set(color);
            }
        }
    })
}

#[inline(always)]
pub(super) fn channels_at<S: Simd>([red, green, blue, alpha]: [Plane<S>; 4], at: [Floats<S>; 2]) -> [Ints<S>; 4] {
    [red.at(at).truncate(), green.at(at).truncate(), blue.at(at).truncate(), alpha.at(at).truncate()]
}

pub(super) fn smooth_colors<S: Simd>(simd: S, batch: Batch<'_>, offsets: &Offsets, out: &mut Stream<u32>) {
    kernel!(simd, {
        for (primitive, run) in batch.runs(simd) {
            let planes = primitive.planes(&primitive.group.color);
            for index in run {
                out[index].set(Colors::from_channels(channels_at(planes, offsets.get(simd, index))));
            }
        }
    })
}
