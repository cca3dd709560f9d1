//! How far early drawing has come.
//!
//! It sweeps over the tiles in order, and gives each the chunks that were ready when the sweep began. A sweep can stop
//! after any tile, and go on later.

use crate::framebuffer::Roles;
use crate::raster::{Chunk, TileRange};
use std::ops::Range;

#[derive(Clone, Default)]
pub(super) struct Progress {
    /// The chunks of the current sweep. Every tile has had those before them.
    pub sweep: Range<usize>,
    /// The row and column of the first tile that the sweep has yet to draw.
    next: [usize; 2],
}

impl Progress {
    /// The chunks that a tile has had.
    pub fn drawn_on(&self, [column, row]: [usize; 2]) -> usize {
        if [row, column] < self.next { self.sweep.end } else { self.sweep.start }
    }

    /// The buffers that the work starts by clearing may be thrown away only until a tile has been drawn.
    pub fn unless_begun(&self, cleared: Roles) -> Roles {
        if self.sweep.start == 0 && self.next == [0; 2] { cleared } else { Roles::default() }
    }

    pub fn finish_tile(&mut self, [column, row]: [usize; 2]) {
        self.next = self.next.max([row, column + 1]);
    }

    pub fn end_sweep(&mut self) {
        *self = Self { sweep: self.sweep.end..self.sweep.end, next: [0; 2] };
    }

    /// The columns and rows of the tiles that the sweep may still have to draw.
    pub fn tiles_left(&self, chunks: &[&Chunk]) -> [Range<usize>; 2] {
        let [columns, rows] = extent_of(&chunks[self.sweep.clone()]).spans();
        [columns, rows.start.max(self.next[0])..rows.end]
    }
}

pub(super) fn extent_of(chunks: &[&Chunk]) -> TileRange {
    chunks.iter().fold(TileRange::default(), |extent, chunk| extent.union(chunk.extent()))
}

pub(super) fn cost_of(chunks: &[&Chunk]) -> u64 {
    chunks.iter().map(|chunk| chunk.cost()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_that_stops_has_given_its_chunks_only_to_the_tiles_before() {
        let cleared = Roles::of([true; 3]);
        let mut progress = Progress { sweep: 0..3, ..Progress::default() };
        assert_eq!(progress.unless_begun(cleared), cleared);
        progress.finish_tile([2, 1]);
        assert_eq!([[9, 0], [2, 1], [3, 1], [0, 2]].map(|tile| progress.drawn_on(tile)), [3, 3, 0, 0]);
        assert!(progress.unless_begun(cleared).is_empty());
        progress.end_sweep();
        assert_eq!([[0, 0], [9, 9]].map(|tile| progress.drawn_on(tile)), [3, 3]);
        assert!(progress.unless_begun(cleared).is_empty());
    }
}
