//! Cuts a draw from arrays into pieces, and copies each one's elements to a mesh.

use super::arrays::Array;
use crate::error::Result;
use crate::geometry::{Mesh, MeshRange, PIECE, RowSet, Run};
use crate::state::Row;
use crate::types::Primitive;
use std::ops::Range;

/// Memory that one draw after another reuses.
#[derive(Default)]
pub(in crate::context) struct ArrayScratch {
    pub indices: Vec<u32>,
    /// The elements that a piece needs.
    vertices: Vec<u32>,
    /// Where among those an element was last seen.
    cache: Vec<u16>,
}

/// The elements that a draw names.
#[derive(Clone, Copy)]
pub(super) enum Elements<'a> {
    Range { first: u32 },
    List(&'a [u32]),
}

impl Elements<'_> {
    pub fn get(self, index: usize) -> u32 {
        match self {
            Self::Range { first } => first + index as u32,
            Self::List(list) => list[index],
        }
    }
}

/// What the pieces of one draw have in common.
pub(super) struct ArrayDraw<'a> {
    pub elements: Elements<'a>,
    /// The highest of them.
    pub last: u32,
    /// The attributes that are read from arrays.
    pub set: RowSet,
}

/// As many of a draw's elements as a job takes.
pub(super) struct Piece {
    /// Its elements are this one, if any, and then those of the range.
    repeated: Option<usize>,
    range: Range<usize>,
    run: Run,
    pub more_runs: Vec<Run>,
}

impl Piece {
    /// Each of the `ends` is where one primitive's elements stop, and the next one's start.
    pub fn for_each(mode: Primitive, ends: &[usize], mut visit: impl FnMut(Self) -> Result) -> Result {
        let mut primitives = primitives_of(ends).peekable();
        while let Some(Range { start, end }) = primitives.next() {
            for (run, repeats_first, range) in Run::pieces(mode, end - start) {
                let (mut range, mut more_runs) = (start + range.start..start + range.end, Vec::new());
                // Short primitives share a draw.
                while let Some(next) = primitives.next_if(|next| next.end - start <= PIECE) {
                    more_runs.push(Run { start: (next.start - start) as u32, count: next.len() as u32, ..run });
                    range.end = next.end;
                }
                visit(Self { repeated: repeats_first.then_some(start), range, run, more_runs })?;
            }
        }
        Ok(())
    }

    pub fn count(&self) -> usize {
        self.range.len() + usize::from(self.repeated.is_some())
    }
}

pub(super) fn primitives_of(ends: &[usize]) -> impl Iterator<Item = Range<usize>> {
    ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
}

impl ArrayDraw<'_> {
    pub fn append(&self, piece: &Piece, arrays: &[Array], scratch: &mut ArrayScratch, mesh: &mut Mesh) -> MeshRange {
        let (set, ArrayScratch { vertices, cache, .. }) = (self.set, scratch);
        let mut part = mesh.start(set);
        vertices.clear();
        vertices.extend(piece.repeated.map(|index| self.elements.get(index)));
        match self.elements {
            Elements::Range { first } => vertices.extend(piece.range.clone().map(|index| first + index as u32)),
            Elements::List(list) => {
                mesh.indices.extend(piece.repeated.map(|_| 0));
                share_vertices(&list[piece.range.clone()], vertices, cache, &mut mesh.indices);
            }
        }
        mesh.rows.resize(part.rows.start + vertices.len() * set.len(), Row::default());
        for array in arrays.iter().filter(|array| array.info.enabled) {
            let Some(row) = array.row.filter(|&row| set.contains(row)) else { continue };
            let out = &mut mesh.rows[part.rows.start + set.offset(row)..];
            // It can fail only if another thread has mapped the buffer. Zeros are drawn then.
            array.read(vertices, self.last, out, set.len()).ok();
        }
        mesh.runs.push(piece.run);
        mesh.runs.extend_from_slice(&piece.more_runs);
        mesh.extend(&mut part);
        part
    }
}

/// Appends to `vertices` a list that holds the named elements, and to `indices` their places in it.
fn share_vertices(named: &[u32], vertices: &mut Vec<u32>, cache: &mut Vec<u16>, indices: &mut Vec<u32>) {
    let (lowest, highest) =
        named.iter().fold((u32::MAX, 0), |(low, high), &element| (low.min(element), high.max(element)));
    // Most draws use nearly all the elements in their range, each a few times.
    if ((highest - lowest) as usize) < named.len() {
        let first_place = vertices.len() as u32;
        vertices.extend((0..highest - lowest + 1).map(|offset| lowest + offset));
        return indices.extend(named.iter().map(|element| element - lowest + first_place));
    }
    cache.clear();
    cache.resize((2 * named.len()).next_power_of_two(), 0);
    let slots = cache.len() - 1;
    indices.extend(named.iter().map(|&element| {
        let cached = &mut cache[element as usize & slots];
        if vertices.get(usize::from(*cached)) != Some(&element) {
            *cached = vertices.len() as u16;
            vertices.push(element);
        }
        u32::from(*cached)
    }));
}
