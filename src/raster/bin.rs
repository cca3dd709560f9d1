//! Finds the primitives of a band or a tile.
//!
//! It scans their tile ranges with vectors: once for the band, then once a tile. So it needs no lists that grow with
//! the size of a primitive.

use super::{Chunk, Pass, RasterState, TileRange};
use crate::simd::*;
use std::sync::Arc;

/// An entry names a chunk in its high bits, and one of its primitives in this many low ones.
pub(crate) const PRIM_BITS: u32 = 22;

/// Primitives and their tile ranges. The vectors only grow; `len` says how much of them counts.
#[derive(Default)]
pub(super) struct Bin {
    pub entries: Vec<u32>,
    pub tiles: Vec<u32>,
    pub len: usize,
}

impl Bin {
    /// Adds the primitives that overlap `range`. Their entries are given, or else count up from `first`.
    #[inline(always)]
    pub fn add_overlapping<S: Simd>(
        &mut self,
        simd: S,
        range: TileRange,
        tiles: &[u32],
        entries: Option<&[u32]>,
        first: u32,
    ) {
        let room = self.len + tiles.len() + LANES;
        if self.entries.len() < room {
            self.entries.resize(room, 0);
            self.tiles.resize(room, 0);
        }
        let limit = words(simd, range.overlap_limit());
        let lane = lane_numbers(simd);
        let (vectors, rest) = tiles.as_chunks::<LANES>();
        for (index, vector) in vectors.iter().enumerate() {
            let ranges = Words::load_array_ref(simd, vector);
            let overlaps = per_channel!(max, ranges, limit).simd_eq(limit);
            if bits(overlaps) != 0 {
                let names = match entries {
                    Some(entries) => Words::from_slice(simd, &entries[index * LANES..][..LANES]),
                    None => lane + (first + (index * LANES) as u32),
                };
                names.compress(overlaps).store_slice(&mut self.entries[self.len..][..LANES]);
                ranges.compress(overlaps).store_slice(&mut self.tiles[self.len..][..LANES]);
                self.len += bits(overlaps).count_ones() as usize;
            }
        }
        for index in tiles.len() - rest.len()..tiles.len() {
            self.entries[self.len] = entries.map_or(first + index as u32, |entries| entries[index]);
            self.tiles[self.len] = tiles[index];
            self.len += usize::from(range.overlaps(TileRange(tiles[index])));
        }
    }
}

/// Primitives, their vertices and their state were written long ago, or by another core. This asks for them a group or two early.
#[derive(Default)]
pub(super) struct Lookahead {
    prims: usize,
    vertices: usize,
    pass: usize,
}

impl Lookahead {
    #[inline(always)]
    pub fn advance(&mut self, entries: &[u32], next: usize, chunks: &[Chunk]) {
        let locate = |entry: u32| {
            let chunk = &chunks[(entry >> PRIM_BITS) as usize];
            (chunk, &chunk.prims[(entry % (1 << PRIM_BITS)) as usize])
        };
        let [near, far] = [2, 3].map(|groups| entries.len().min(next + groups * LANES));
        for &entry in &entries[std::mem::replace(&mut self.prims, far)..far] {
            prefetch(std::ptr::from_ref(locate(entry).1).addr());
        }
        for &entry in &entries[std::mem::replace(&mut self.vertices, near)..near] {
            let (chunk, prim) = locate(entry);
            for row in [prim.corners[1], prim.corners[2]] {
                prefetch(chunk.rows.as_ptr().wrapping_add(row as usize).addr());
            }
            if std::mem::replace(&mut self.pass, prim.tag.pass()) != prim.tag.pass()
                && let Pass::Draw(state) = &chunk.passes[self.pass]
            {
                (0..size_of::<RasterState>()).step_by(64).for_each(|line| prefetch(Arc::as_ptr(state).addr() + line));
            }
        }
    }
}
