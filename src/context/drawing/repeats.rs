//! Finds the vertices that a static mesh repeats, so that each is stored and transformed once.

use crate::state::Row;
use rustc_hash::FxHashMap;
use std::hash::BuildHasher;

/// The vertices of one part, by their hashes.
#[derive(Default)]
pub(super) struct Repeats(FxHashMap<u64, u32>);

impl Repeats {
    pub fn start_part(&mut self) {
        self.0.clear();
    }

    /// Within the part, which starts at `first_row` of `rows`. A vertex that is new is appended.
    pub fn index_of(&mut self, vertex: &[Row], rows: &mut Vec<Row>, first_row: usize) -> u32 {
        let bytes: &[u8] = bytemuck::cast_slice(vertex);
        let next = ((rows.len() - first_row) / vertex.len()) as u32;
        let index = *self.0.entry(rustc_hash::FxBuildHasher.hash_one(bytes)).or_insert(next);
        let known = || &rows[first_row + index as usize * vertex.len()..][..vertex.len()];
        if index != next && bytemuck::cast_slice::<Row, u8>(known()) == bytes {
            return index;
        }
        rows.extend_from_slice(vertex);
        next
    }
}
