//! Blocks that have passed their tests, and wait to be shaded.
//!
//! Waiting shows which pixels are later replaced, and those are never shaded. It also shows when the whole tile is,
//! so that its old colours need not be read.

use super::{Band, BandPlane, RasterState};
use crate::fragment::*;
use crate::simd::*;
use crate::state::Row;

const MOST_GROUPS: usize = 32;
const MOST_BLOCKS: usize = 32 * BLOCKS;

/// The memory, which outlives a frame.
#[derive(Default)]
pub(super) struct Storage {
    groups: Vec<Group>,
    blocks: Blocks,
    batch: Batch,
}

/// The vector only grows; `len` says how much of it counts.
#[derive(Default)]
pub(super) struct Blocks {
    pub list: Vec<Block>,
    pub len: usize,
}

struct Waiting<'a> {
    state: &'a RasterState,
    rows: &'a [Row],
    blocks: std::ops::Range<usize>,
    is_opaque: bool,
}

pub(super) struct Backlog<'a> {
    storage: &'a mut Storage,
    waiting: Vec<Waiting<'a>>,
}

impl<'a> Backlog<'a> {
    pub fn new(storage: &'a mut Storage) -> Self {
        Self { storage, waiting: Vec::with_capacity(MOST_GROUPS) }
    }

    /// Where the next group is set up, and where its blocks go.
    #[inline(always)]
    pub fn next(&mut self) -> (&mut Group, &mut Blocks) {
        let Storage { groups, blocks, .. } = self.storage;
        if groups.len() == self.waiting.len() {
            groups.resize_with(groups.len() + 1, Default::default);
        }
        (&mut groups[self.waiting.len()], blocks)
    }

    /// Keeps the next group, if it has any blocks. Gives whether it is time to shade.
    #[inline(always)]
    pub fn add(&mut self, state: &'a RasterState, rows: &'a [Row], kind: Kind) -> bool {
        let (fragment, end) = (&state.fragment, self.storage.blocks.len);
        let blocks = self.waiting.last().map_or(0, |last| last.blocks.end)..end;
        if blocks.is_empty() {
            return false;
        }
        let can_wait = !fragment.tests_late(kind) && state.watch.is_none();
        let is_opaque = can_wait && fragment.blend == Blend::Replace && fragment.write_mask == u32::MAX;
        // Small primitives seldom hide one another, and are best shaded while their group is in the cache.
        let is_worth_waiting = is_opaque && blocks.len() > 4 * LANES;
        self.waiting.push(Waiting { state, rows, blocks, is_opaque });
        !can_wait
            || (self.waiting.len() == 1 && !is_worth_waiting)
            || self.waiting.len() == MOST_GROUPS
            || end >= MOST_BLOCKS
    }

    #[inline(always)]
    pub fn shade<S: Simd>(&mut self, simd: S, band: &mut Band<'_>, x: usize, tile: &mut Tile) {
        if !self.waiting.is_empty() {
            self.shade_all(simd, band, x, tile);
        }
    }

    #[simd]
    fn shade_all<S: Simd>(&mut self, simd: S, band: &mut Band<'_>, x: usize, tile: &mut Tile) {
        let may_overlap = self.storage.blocks.len >= BLOCKS && self.waiting.iter().any(|group| group.is_opaque);
        if may_overlap && self.drop_hidden(tile.samples) {
            band.colors.iter_mut().for_each(BandPlane::discard);
        }
        band.prepare_colors(simd, x, tile);
        let Storage { groups, blocks, batch } = self.storage;
        for (Waiting { state, rows, blocks: own, .. }, group) in self.waiting.drain(..).zip(groups) {
            for run in blocks.list[own].chunks(LANES) {
                batch.extend(simd, run);
                if batch.is_full() {
                    shade(simd, batch, group, &state.fragment, rows, tile);
                }
            }
            shade(simd, batch, group, &state.fragment, rows, tile);
        }
        blocks.len = 0;
    }

    /// Removes the samples that a later block replaces. Gives whether every sample of the tile is replaced.
    #[inline(always)]
    fn drop_hidden(&mut self, samples: usize) -> bool {
        let mut hidden = [0_u64; BLOCKS];
        for group in self.waiting.iter().rev() {
            let hides = u64::from(group.is_opaque).wrapping_neg();
            for block in self.storage.blocks.list[group.blocks.clone()].iter_mut().rev() {
                let hidden = &mut hidden[usize::from(block.index)];
                let visible = bytemuck::cast::<_, u64>(block.samples) & !*hidden;
                *hidden |= visible & hides;
                let halves = visible | visible >> 32;
                (block.samples, block.pixels) = (bytemuck::cast(visible), (halves | halves >> 16) as u16);
            }
        }
        hidden.iter().fold(u64::MAX, |all, &block| all & block).count_ones() as usize == samples * LANES
    }
}
