//! Sampling a whole batch from a texture that is plain: 1D or 2D colours, with no border texels.
//!
//! One vector's way from coordinates to colour is a long chain of dependent steps. So the batch goes through it one
//! image and one step at a time, and the CPU overlaps the vectors.

use super::TextureStage;
use super::batch::{Stream, VECTORS};
use super::coordinates::Coordinates;
use super::filter::{self, Axis};
use super::sample::Levels;
use crate::simd::*;
use crate::texture::Plane;
use crate::types::{Filter, TextureTarget, Wrap};

const STAYS_IN_CACHE: usize = 128 << 10;
/// A prime, so that images which take turns are all reported.
const REPORT_EVERY: usize = 17;

#[derive(Default)]
pub(super) struct Scratch {
    keys: Stream<i32>,
    next_shares: Stream<i32>,
    /// The colour from the next level.
    next: Stream<u32>,
    taps: Taps,
}

#[derive(Default)]
struct Taps {
    /// s and t, reduced.
    at: [Stream<f32>; 2],
    indices: [[Lanes<u32>; 2]; VECTORS],
    /// In 256ths, across and up.
    weights: [Stream<i32>; 2],
    /// The lanes whose right texel is not the one after their left.
    at_edge: [u16; VECTORS],
    /// Calls that found no quads. Only some are reported, since threads would queue for the counter.
    misses: usize,
}

#[simd]
pub(super) fn sample<S: Simd>(
    simd: S,
    coordinates: &Coordinates,
    vectors: usize,
    stage: &TextureStage,
    scratch: &mut Scratch,
    out: &mut Stream<u32>,
) {
    let (Scratch { keys, next_shares, next, taps }, sampler) = (scratch, &*stage.sampler);
    let size = if sampler.target == TextureTarget::Rectangle { sampler.images[0].info.size } else { [1; 3] };
    for (axis, source) in [&coordinates.s, &coordinates.t].into_iter().enumerate() {
        let (wrap, extent) = (sampler.wrap[axis], size[axis] as f32);
        for vector in 0..vectors {
            taps.at[axis].set(vector, filter::reduce(wrap, source.get(simd, vector), extent));
        }
    }
    let all = u32::MAX >> (VECTORS - vectors);
    if !sampler.needs_lod {
        let key = (sampler.parameters.mag_filter == Filter::Linear).into();
        return filter_image(
            simd,
            stage,
            key,
            all,
            taps,
            #[inline(always)]
            |vector, color| out.set(vector, color),
        );
    }

    let (levels, mut wanted, mut blends) = (Levels::of(sampler), ints(simd, 0), 0_u32);
    for vector in 0..vectors {
        let choice = levels.choose(coordinates.lod.get(simd, vector), ints(simd, 0));
        let has_next = choice.next_share.simd_gt(0);
        wanted |= has_next.select(ints(simd, 0b101), ints(simd, 1)) << choice.key;
        blends |= u32::from(has_next.any_true()) << vector;
        keys.set(vector, choice.key);
        next_shares.set(vector, choice.next_share);
    }
    for key in each_bit(wanted.to_array().into_iter().fold(0, |all, lane| all | lane as u32)).map(|key| key as i32) {
        let mut users = 0;
        for vector in 0..vectors {
            let own = keys.get(simd, vector);
            let uses = own.simd_eq(key) | (own.simd_eq(key - 2) & next_shares.get(simd, vector).simd_gt(0));
            users |= u32::from(uses.any_true()) << vector;
        }
        filter_image(
            simd,
            stage,
            key,
            users,
            taps,
            #[inline(always)]
            |vector, color| {
                let own = keys.get(simd, vector);
                out.set(vector, own.simd_eq(key).select(color, out.get(simd, vector)));
                // Keys rise, so a lane's next level is the last to be written here.
                next.set(vector, own.simd_ge(key - 2).select(color, next.get(simd, vector)));
            },
        );
    }
    for vector in each_bit(blends) {
        let (first, second) = (Colors::unpack(out.get(simd, vector)), Colors::unpack(next.get(simd, vector)));
        out.set(vector, first.lerp(second, Weights::new(next_shares.get(simd, vector))).pack());
    }
}

#[inline(always)]
fn each_bit(mut word: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then_some(word.trailing_zeros() as usize % VECTORS);
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// Samples the image that a key names, for the vectors that have a bit in `users`.
#[inline(always)]
fn filter_image<S: Simd>(
    simd: S,
    stage: &TextureStage,
    key: i32,
    users: u32,
    taps: &mut Taps,
    mut store: impl FnMut(usize, Words<S>),
) {
    let (sampler, level, is_linear) = (&*stage.sampler, key as usize / 2, key % 2 == 1);
    let image = &*sampler.images[level];
    let (texels, stride) = (image.plane(Plane::Main), image.stride as i32);
    let (across, up) = (Axis::of(sampler, image, 0), Axis::of(sampler, image, 1));
    let Taps { at: [s, t], indices, weights, at_edge, misses } = taps;
    if is_linear {
        if let Some(quads) = sampler.quads[level].get() {
            for vector in each_bit(users) {
                let (x, y) = (across.position(s.get(simd, vector)), up.position(t.get(simd, vector)));
                let index = (y >> 8).min(up.size + 1) * quads.stride as i32 + (x >> 8).min(across.size + 1);
                indices[vector][0].set(index.cast_unsigned());
                weights[0].set(vector, x & 0xff);
                weights[1].set(vector, y & 0xff);
            }
            if size_of_val(&quads.columns[..]) > STAYS_IN_CACHE {
                each_bit(users).for_each(|vector| prefetch_block(&quads.columns, &indices[vector][0]));
            }
            for vector in each_bit(users) {
                let [a, b, c, d] = gather_quads(&quads.columns, indices[vector][0].get(simd).cast_signed());
                store(vector, blend([(a, c), (b, d)], weights[0].get(simd, vector), weights[1].get(simd, vector)));
            }
            return;
        }
        *misses = misses.wrapping_add(1);
        if *misses % REPORT_EVERY == 0 {
            let samples = REPORT_EVERY * LANES * users.count_ones() as usize;
            sampler.quads[level].count(samples, image, [across.wrap, up.wrap], sampler.border);
        }
    }
    if [across.wrap, up.wrap].iter().any(|&wrap| wrap == Wrap::ClampToBorder || (wrap == Wrap::Clamp && is_linear)) {
        for vector in each_bit(users) {
            let at = [s.get(simd, vector), t.get(simd, vector), floats(simd, 0.0)];
            store(vector, filter::general(simd, stage, level, is_linear, at));
        }
        return;
    }
    if !is_linear {
        for vector in each_bit(users) {
            store(
                vector,
                gather(texels, up.nearest(t.get(simd, vector)) * stride + across.nearest(s.get(simd, vector))),
            );
        }
        return;
    }
    let mut pairs = Pairs::new(texels, indices);
    for vector in each_bit(users) {
        let ([left, right], rightness) = across.linear(s.get(simd, vector));
        let ([below, above], aboveness) = up.linear(t.get(simd, vector));
        pairs.push([below * stride + left, above * stride + left]);
        weights[0].set(vector, rightness);
        weights[1].set(vector, aboveness);
        at_edge[vector] = bits(right.simd_le(left));
    }
    for (place, vector) in each_bit(users).enumerate() {
        let (mut rows, edge) = ([pairs.read(simd, place, 0), pairs.read(simd, place, 1)], mask(simd, at_edge[vector]));
        if across.wrap != Wrap::Repeat {
            for (left, right) in &mut rows {
                *right = edge.select(*left, *right);
            }
        } else if at_edge[vector] != 0 {
            for (row, (_, right)) in rows.iter_mut().enumerate() {
                *right = edge.select(gather(texels, pairs.index(simd, place, row) - (across.size - 1)), *right);
            }
        }
        store(vector, blend(rows, weights[0].get(simd, vector), weights[1].get(simd, vector)));
    }
}

/// Asks for the texels of a lane in each row and column of a block, which brings most of the others' too.
#[inline(always)]
fn prefetch_block(columns: &[[u32; 2]], indices: &Lanes<u32>) {
    for lane in [1, 7, 8, 14] {
        prefetch(columns.as_ptr().wrapping_add(indices.0[lane] as usize).addr());
    }
}

/// Bilinear filtering, of the lower row's two texels and the upper row's.
#[inline(always)]
fn blend<S: Simd>(rows: [(Words<S>, Words<S>); 2], rightness: Ints<S>, aboveness: Ints<S>) -> Words<S> {
    let rightness = Weights::new(rightness);
    let lower = Colors::unpack(rows[0].0).lerp(Colors::unpack(rows[0].1), rightness);
    let upper = Colors::unpack(rows[1].0).lerp(Colors::unpack(rows[1].1), rightness);
    lower.lerp(upper, Weights::new(aboveness)).pack()
}
