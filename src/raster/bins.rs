//! Finds the primitives of a tile.
//!
//! A chunk's primitives are sorted into rows of tiles, once. Each tile then picks its own from its row. Both steps
//! scan tile ranges with vectors, and have no branch for a primitive. Only a large one is looked at alone, since a
//! slanting line or sliver touches few of the tiles in its box.

use super::extent::TileRange;
use crate::simd::{GrowOnly, Ints, LANES, Simd, ints, kernel, lane_numbers};
use std::ops::Range;

/// A range with fewer columns or rows has too few empty tiles to pay for finding them.
const WORTH_NARROWING: i32 = 4;

/// Gives the columns of tiles that a primitive can touch in a row.
pub(super) type ColumnsOf<'a> = &'a dyn Fn(u32, usize) -> Range<usize>;

/// The primitives that touch one row of tiles.
struct RowBin {
    entries: Range<usize>,
    extent: TileRange,
}

#[derive(Default)]
pub(super) struct Bins {
    /// The union of all the ranges.
    pub extent: TileRange,
    /// From the lowest row of the extent.
    rows: Vec<RowBin>,
    /// Each entry's place in the chunk, and its range. A row's entries are padded to whole vectors.
    indices: GrowOnly<u32>,
    ranges: GrowOnly<u32>,
}

/// Appends empty ranges up to a whole number of vectors.
#[inline(always)]
fn pad(ranges: &mut GrowOnly<u32>) {
    ranges.room(LANES).fill(TileRange::default().0);
    ranges.advance(ranges.len().wrapping_neg() % LANES);
}

#[inline(always)]
fn union_of<S: Simd>(simd: S, ranges: &[u32]) -> TileRange {
    let mut greatest = ints(simd, 0);
    for vector in ranges.as_chunks::<LANES>().0 {
        greatest = greatest.max_bytes(Ints::load(vector));
    }
    TileRange(u32::from_le_bytes(greatest.greatest_bytes()))
}

impl Bins {
    pub fn clear(&mut self) {
        self.extent = TileRange::default();
        self.rows.clear();
        self.indices.clear();
        self.ranges.clear();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.indices[..]) + size_of_val(&self.ranges[..])
    }

    /// Sorts primitives that have these ranges.
    pub fn fill<S: Simd>(&mut self, simd: S, ranges: &mut GrowOnly<u32>, columns_of: ColumnsOf<'_>) {
        kernel!(simd, {
            pad(ranges);
            self.extent = union_of(simd, ranges);
            let [columns, rows] = self.extent.spans();
            for row in rows {
                let (wanted, start) = (TileRange::new(columns.clone(), row..row + 1), self.ranges.len());
                let (kept_indices, kept_ranges) = (self.indices.room(ranges.len()), self.ranges.room(ranges.len()));
                let (mut indices, mut count) = (lane_numbers(simd), 0);
                for vector in ranges.as_chunks::<LANES>().0 {
                    let ranges = Ints::<S>::load(vector);
                    let kept = wanted.overlaps_lanes(ranges).bits();
                    indices.compress(kept).store(&mut kept_indices[count..]);
                    ranges.compress(kept).store(&mut kept_ranges[count..]);
                    count += kept.count_ones() as usize;
                    indices += LANES as i32;
                }
                self.ranges.advance(count);
                pad(&mut self.ranges);
                self.indices.advance(self.ranges.len() - start);
                self.narrow(simd, start, row, columns_of);
                let extent = union_of(simd, &self.ranges[start..]);
                self.rows.push(RowBin { entries: start..self.ranges.len(), extent });
            }
        })
    }

    /// Narrows the large ranges among the entries from `start` on, which are those of `row`.
    #[inline(always)]
    fn narrow<S: Simd>(&mut self, _: S, start: usize, row: usize, columns_of: ColumnsOf<'_>) {
        for first in (start..self.ranges.len()).step_by(LANES) {
            let mut large = TileRange::are_at_least(Ints::<S>::load(&self.ranges[first..]), WORTH_NARROWING).bits();
            while large != 0 {
                let entry = first + large.trailing_zeros() as usize;
                let columns = columns_of(self.indices[entry], row);
                self.ranges[entry] = TileRange(self.ranges[entry]).within_columns(columns).0;
                large &= large - 1;
            }
        }
    }

    /// Appends the indices of the primitives whose ranges hold a tile, in order.
    #[inline(always)]
    pub fn find<S: Simd>(&self, _: S, [column, row]: [usize; 2], found: &mut GrowOnly<u32>) {
        let (wanted, lowest) = (TileRange::new(column..column + 1, row..row + 1), self.extent.spans()[1].start);
        let Some(bin) = self.rows.get(row.wrapping_sub(lowest)).filter(|bin| wanted.overlaps(bin.extent)) else {
            return;
        };
        let (room, mut count) = (found.room(bin.entries.len()), 0);
        let indices = self.indices[bin.entries.clone()].as_chunks::<LANES>().0;
        for (ranges, indices) in self.ranges[bin.entries.clone()].as_chunks::<LANES>().0.iter().zip(indices) {
            let kept = wanted.overlaps_lanes(Ints::<S>::load(ranges)).bits();
            Ints::<S>::load(indices).compress(kept).store(&mut room[count..]);
            count += kept.count_ones() as usize;
        }
        found.advance(count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::at_every_level;

    fn finds_what_a_search_finds<S: Simd>(simd: S) {
        let mut dice = fastrand::Rng::with_seed(4);
        let mut span = |limit: usize| {
            let start = dice.usize(0..limit);
            start..(start + dice.usize(1..4)).min(limit)
        };
        let spans: Vec<_> = (0..203).map(|_| [span(9), span(7)]).chain([[0..256, 2..256]]).collect();
        let (mut ranges, mut bins) = (GrowOnly::default(), Bins::default());
        spans.iter().for_each(|[columns, rows]| ranges.push(TileRange::new(columns.clone(), rows.clone()).0));
        bins.fill(simd, &mut ranges, &|_, _| 0..256);
        for tile in (0..11).flat_map(|column| (0..9).map(move |row| [column, row])).chain([[255, 255]]) {
            let holds_it = |index: &u32| (0..2).all(|axis| spans[*index as usize][axis].contains(&tile[axis]));
            let mut found = GrowOnly::default();
            bins.find(simd, tile, &mut found);
            assert_eq!(*found, (0..spans.len() as u32).filter(holds_it).collect::<Vec<_>>(), "{tile:?}");
        }
    }

    fn leaves_out_the_far_tiles<S: Simd>(simd: S) {
        let (mut ranges, mut bins) = (GrowOnly::default(), Bins::default());
        ranges.push(TileRange::new(0..64, 0..64).0);
        let diagonal = [0.0, 4096.0, 0.0].map(glam::Vec2::splat);
        bins.fill(simd, &mut ranges, &|_, row| crate::raster::extent::columns_near(diagonal, 0.5, row));
        for tile in (0..64_usize).flat_map(|column| (0..64).map(move |row| [column, row])) {
            let mut found = GrowOnly::default();
            bins.find(simd, tile, &mut found);
            assert_eq!(found.len(), usize::from(tile[0].abs_diff(tile[1]) <= 1), "{tile:?}");
        }
    }

    #[test]
    fn a_diagonal_is_only_in_the_tiles_along_it() {
        at_every_level!(leaves_out_the_far_tiles);
    }

    #[test]
    fn a_tile_gets_exactly_its_primitives_in_order() {
        at_every_level!(finds_what_a_search_finds);
    }
}
