//! Sampling an image that is owed: noting where, and then reading an excerpt.

use super::super::batch::{BATCH_BLOCKS, Stream};
use super::plain::Lookup;
use crate::simd::{IndexTable, Ints, LANES, Mask, PairReader, Simd, gather, kernel, lane_numbers, set_bits};
use crate::texture::{Excerpt, Notes};

/// A value for each lane of each block.
type LaneList = [u32; BATCH_BLOCKS * LANES];

pub(super) fn take_notes<S: Simd>(simd: S, lookup: Lookup<'_>, notes: &Notes) {
    kernel!(simd, {
        let (mut found, mut count): (LaneList, _) = ([0; _], 0);
        for block in set_bits(lookup.blocks) {
            lookup.footprints(simd, block).0.compress(lookup.drawn_lanes[block]).store(&mut found[count..]);
            count += lookup.drawn_lanes[block].count_ones() as usize;
        }
        notes.add(&found[..count]);
    })
}

/// Gives where each drawn lane's footprint lies among the excerpt's texels. Most lanes of a small triangle are not
/// drawn, so those that are go into one list, and are looked up one by one.
fn find_in_excerpt<S: Simd>(
    simd: S,
    lookup: Lookup<'_>,
    excerpt: &Excerpt,
    weights: &mut [Stream<i32>; 2],
    indices: &mut LaneList,
) {
    kernel!(simd, {
        let (mut lanes, mut count): (LaneList, _) = ([0; _], 0);
        for block in set_bits(lookup.blocks) {
            let (footprints, [across, up]) = lookup.footprints(simd, block);
            weights[0][block].set(across);
            weights[1][block].set(up);
            let drawn = lookup.drawn_lanes[block];
            (footprints & Mask::from_bits(simd, drawn.into(), 0).to_ints()).store(&mut indices[block * LANES..]);
            (lane_numbers(simd) + (block * LANES) as i32).compress(drawn).store(&mut lanes[count..]);
            count += drawn.count_ones() as usize;
        }
        for &lane in &lanes[..count] {
            let index = &mut indices[lane as usize];
            *index = excerpt.find(*index);
        }
    })
}

pub(super) fn read_excerpt<'a, S: Simd>(
    simd: S,
    lookup: Lookup<'a>,
    excerpt: &'a Excerpt,
    table: &'a mut IndexTable,
    weights: &mut [Stream<i32>; 2],
) -> PairReader<'a> {
    let mut indices = [0; _];
    find_in_excerpt(simd, lookup, excerpt, weights, &mut indices);
    kernel!(simd, {
        PairReader::new::<S>(
            excerpt.texels(),
            Excerpt::STRIDE,
            table,
            lookup.blocks,
            #[inline(always)]
            |block| Ints::load(&indices[block * LANES..]),
        )
    })
}

pub(super) fn pick_from_excerpt<S: Simd>(
    simd: S,
    lookup: Lookup<'_>,
    excerpt: &Excerpt,
    weights: &mut [Stream<i32>; 2],
    out: &mut Stream<u32>,
) {
    let mut indices = [0; _];
    find_in_excerpt(simd, lookup, excerpt, weights, &mut indices);
    kernel!(simd, {
        for block in set_bits(lookup.blocks) {
            out[block].set(gather(excerpt.texels(), Ints::<S>::load(&indices[block * LANES..])).into());
        }
    })
}
