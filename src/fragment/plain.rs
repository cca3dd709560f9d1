//! Sampling a whole batch from a texture that is plain: 1D or 2D colours, with no border to read.
//!
//! One vector's way from coordinates to colour is a long chain of dependent steps. So the batch goes through it one
//! image and one step at a time, and the CPU overlaps the vectors.

use super::batch::{Stream, VECTORS};
use super::coordinates::Coordinates;
use super::fetch::{Pairs, gather};
use super::filter::{self, Axis};
use super::sample::Levels;
use crate::simd::*;
use crate::texture::{Plane, Sampler};
use crate::types::{Filter, TextureTarget, Wrap};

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
}

#[simd]
pub(super) fn sample<S: Simd>(
    simd: S,
    coordinates: &Coordinates,
    vectors: usize,
    sampler: &Sampler,
    scratch: &mut Scratch,
    out: &mut Stream<u32>,
) {
    let Scratch { keys, next_shares, next, taps } = scratch;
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
            sampler,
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
            sampler,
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
    sampler: &Sampler,
    key: i32,
    users: u32,
    taps: &mut Taps,
    mut store: impl FnMut(usize, Words<S>),
) {
    let image = &*sampler.images[key as usize / 2];
    let (texels, stride) = (image.plane(Plane::Main), image.stride as i32);
    let (across, up) = (Axis::of(sampler, image, 0), Axis::of(sampler, image, 1));
    let Taps { at: [s, t], indices, weights, at_edge } = taps;
    if key % 2 == 0 {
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
        let rightness = Weights::new(weights[0].get(simd, vector));
        let lower = Colors::unpack(rows[0].0).lerp(Colors::unpack(rows[0].1), rightness);
        let upper = Colors::unpack(rows[1].0).lerp(Colors::unpack(rows[1].1), rightness);
        store(vector, lower.lerp(upper, Weights::new(weights[1].get(simd, vector))).pack());
    }
}
