//! Blocks that wait to be shaded.
//!
//! Waiting gathers the blocks of small primitives into full batches. For large ones it shows which samples are later
//! replaced, and those are never shaded.

use super::block_list::BlockList;
use crate::fragment::{Blend, FragmentState, Group, Kind, Shader, Shading, Traits};
use crate::simd::Simd;
use crate::tile::{BLOCKS_A_TILE, Tile};
use std::ops::Range;

/// The groups and blocks at which shading starts, while the groups' tables are still in the nearest cache.
const ENOUGH: [usize; 2] = [12, 96];
/// The same, if waiting may save shading.
const MOST: [usize; 2] = [48, 16 * BLOCKS_A_TILE];
/// An opaque group of this many blocks is likely to be hidden by others.
const LARGE: usize = BLOCKS_A_TILE / 8;

const _: () = assert!(MOST[0] <= u8::MAX as usize, "a block must be able to name any group");

/// The memory, which outlives a frame.
pub(super) struct Storage {
    groups: Vec<Group>,
    list: BlockList,
    shader: Box<Shader>,
}

impl Default for Storage {
    fn default() -> Self {
        Self { groups: Vec::new(), list: BlockList::default(), shader: bytemuck::zeroed_box() }
    }
}

/// Blocks in a row that are shaded alike.
struct Run<'a> {
    state: &'a FragmentState,
    kind: Kind,
    traits: Traits,
    blocks: Range<usize>,
    is_opaque: bool,
}

impl Run<'_> {
    #[inline(always)]
    fn is_of(&self, state: &FragmentState, kind: Kind) -> bool {
        std::ptr::eq(self.state, state) && self.kind == kind
    }
}

pub(super) struct Backlog<'a> {
    storage: &'a mut Storage,
    runs: Vec<Run<'a>>,
    groups: usize,
    has_large_group: bool,
    pub replaced_blocks: usize,
}

impl<'a> Backlog<'a> {
    pub fn new(storage: &'a mut Storage) -> Self {
        Self { storage, runs: Vec::new(), groups: 0, has_large_group: false, replaced_blocks: 0 }
    }

    /// Whether blocks of this kind can be tested now. They must not overtake others that are still to be tested.
    #[inline(always)]
    pub fn lets_test(&self, state: &FragmentState, kind: Kind) -> bool {
        self.runs.last().is_none_or(|last| last.is_of(state, kind) || !last.state.tests_late(last.kind))
    }

    /// The groups, of which the last is the one to set up next, and the list that its blocks go to.
    #[inline(always)]
    pub fn next(&mut self) -> (&mut [Group], &mut BlockList) {
        let Storage { groups, list, .. } = self.storage;
        if groups.len() == self.groups {
            grow(groups);
        }
        (&mut groups[..=self.groups], list)
    }

    /// Keeps the next group, whose blocks start at `first`. Gives whether it is time to shade.
    #[inline(always)]
    pub fn add(&mut self, state: &'a FragmentState, kind: Kind, traits: Traits, first: usize) -> bool {
        let end = self.storage.list.len();
        let is_opaque = state.blend == Blend::Replace && state.write_mask == u32::MAX && !state.tests_late(kind);
        // Which groups wait together depends on timing, so it must not decide who may use a settled step.
        let joins =
            |last: &&mut Run<'_>| last.is_of(state, kind) && last.traits.undivided_stages == traits.undivided_stages;
        match self.runs.last_mut().filter(joins) {
            Some(last) => (last.blocks.end, last.traits) = (end, last.traits.in_common_with(traits)),
            None => self.runs.push(Run { state, kind, traits, blocks: first..end, is_opaque }),
        }
        self.groups += 1;
        self.has_large_group |= is_opaque && end - first >= LARGE;
        let [groups, blocks] = if self.has_large_group { MOST } else { ENOUGH };
        self.groups >= groups || end >= blocks
    }

    pub fn shade<S: Simd>(&mut self, simd: S, tile: &mut Tile<'_>) {
        // Fewer blocks than this can be neighbours that share the blocks along their edges.
        if self.has_large_group && self.storage.list.len() > BLOCKS_A_TILE * 5 / 4 {
            self.drop_hidden(simd);
        }
        let Storage { groups, list, shader } = self.storage;
        for Run { state, kind, traits, blocks, .. } in self.runs.drain(..) {
            let (blocks, coverage) = list.get_mut(blocks);
            shader.shade(simd, Shading { state, kind, groups, traits }, blocks, coverage, tile);
        }
        list.truncate(0);
        (self.groups, self.has_large_group) = (0, false);
    }

    /// Removes the samples that a later block replaces.
    fn drop_hidden<S: Simd>(&mut self, simd: S) {
        let mut hidden = [0; BLOCKS_A_TILE];
        for run in self.runs.iter_mut().rev().skip_while(|run| !run.is_opaque) {
            let (blocks, coverage) = self.storage.list.get_mut(run.blocks.clone());
            let hiding = if run.is_opaque { u32::MAX } else { 0 };
            for (block, coverage) in blocks.iter().zip(coverage).rev() {
                let hidden = &mut hidden[block.index_in_tile()];
                (coverage.0, *hidden) = (coverage.0 & !*hidden, *hidden | coverage.0 & hiding);
            }
            let end = self.storage.list.drop_empty(simd, run.blocks.clone());
            self.replaced_blocks += run.blocks.end - end;
            run.blocks.end = end;
        }
    }
}

#[cold]
fn grow(groups: &mut Vec<Group>) {
    groups.resize_with(groups.len() + 1, Group::default);
}
