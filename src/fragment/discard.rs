//! Everything that removes samples from a shaded fragment: outlines, stipple, bitmaps, alpha to coverage and the
//! alpha test.

use super::interpolate::Reader;
use super::{Batch, FragmentState, Group, Kind, PixelKind, SAMPLE_OFFSETS};
use crate::simd::*;

const ALL_SAMPLES: u32 = 0b1111;

#[simd]
pub(super) fn apply<S: Simd>(simd: S, batch: &mut Batch, group: &Group, state: &FragmentState) {
    let none = words(simd, 0);
    let is_bitmap = state.pixels.as_ref().is_some_and(|pixels| pixels.kind == PixelKind::Bitmap);
    let (is_smooth, stipple) = (state.is_smooth(group.kind), state.line_stipple.filter(|_| group.kind == Kind::Line));
    for vector in 0..batch.places.vectors {
        let reader = Reader::new(simd, &batch.places, vector);
        let (mut color, mut kept) = (batch.color.get(simd, vector), words(simd, ALL_SAMPLES));
        if is_smooth {
            let coverage = to_bytes(coverage(reader, group));
            color = multiply(color, coverage << 24 | RGB_BITS);
            kept = coverage.simd_gt(0).select(kept, none);
        } else if group.kind == Kind::Point && state.multisample {
            kept = samples_in_circle(reader, group);
        }
        if let Some((pattern, repeat)) = stipple {
            let counter = reader.evaluate(&group.stipple, reader.offset(group)) / repeat as f32;
            let bit = truncate(clamp(counter, 0.0, 1e9)).cast_unsigned() & 15;
            kept = (words(simd, pattern.into()) >> bit & 1).simd_eq(1).select(kept, none);
        }
        if is_bitmap {
            kept = batch.source.get(simd, vector).simd_eq(0).select(none, kept);
        }
        if state.alpha_to_coverage {
            kept &= (words(simd, 1) << (((color >> 24) + 32) >> 6)) - 1;
        }
        if state.alpha_to_one {
            color |= ALPHA_BITS;
        }
        if let Some((comparison, reference)) = state.alpha_test {
            kept = comparison.passes((color >> 24).cast_signed(), ints(simd, reference.into())).select(kept, none);
        }
        batch.color.set(vector, color);
        batch.kept.set(vector, kept);
    }
}

/// The share of each pixel that an antialiased primitive covers.
#[inline(always)]
fn coverage<S: Simd>(reader: Reader<S>, group: &Group) -> Floats<S> {
    let offset = reader.offset(group);
    if group.kind == Kind::Point {
        let radius = reader.read(&group.outline[2].constant);
        let rim = radius + 0.5 - (offset[0] * offset[0] + offset[1] * offset[1]).sqrt();
        return at_most(rim, radius * radius * std::f32::consts::PI);
    }
    let mut inside = [offset[0]; 4];
    for (inside, edge) in inside.iter_mut().zip(&group.outline) {
        *inside = clamp(reader.evaluate(edge, offset) + 0.5, 0.0, 1.0);
    }
    if group.kind == Kind::Line {
        at_least(inside[0] + inside[1] - 1.0, 0.0) * at_least(inside[2] + inside[3] - 1.0, 0.0)
    } else {
        inside[0] * inside[1] * inside[2]
    }
}

#[inline(always)]
fn samples_in_circle<S: Simd>(reader: Reader<S>, group: &Group) -> Words<S> {
    let ([x, y], radius) = (reader.offset(group), reader.read(&group.outline[2].constant));
    let mut kept = words(x.simd, 0);
    for (sample, [right, up]) in SAMPLE_OFFSETS.into_iter().enumerate() {
        let (x, y) = (x + right, y + up);
        kept = (x * x + y * y).simd_le(radius * radius).select(kept | 1 << sample, kept);
    }
    kept
}
