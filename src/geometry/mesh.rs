//! Untransformed vertices and the primitives that join them.

use crate::state::{Row, row};
use crate::types::Primitive;
use std::ops::Range;

/// Long primitives are cut into pieces of this many vertices. Lines, triangles and quads all divide it.
pub(crate) const PIECE: usize = 3072;

/// The attribute rows that each vertex carries. The others are the same for all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RowSet(pub u32);

impl RowSet {
    pub fn first(count: usize) -> Self {
        Self((1 << count) - 1)
    }

    pub fn with(self, row: usize) -> Self {
        Self(self.0 | 1 << row)
    }

    #[inline]
    pub fn contains(self, row: usize) -> bool {
        self.0 >> row & 1 != 0
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Where a row lies within a vertex.
    #[inline]
    pub fn offset(self, row: usize) -> usize {
        (self.0 & ((1 << row) - 1)).count_ones() as usize
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..row::ALL).filter(move |&row| self.contains(row))
    }
}

/// One `glBegin` block, or a piece of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub mode: Primitive,
    /// Counted in indices, or in vertices where there are none.
    pub start: u32,
    pub count: u32,
    /// Whether an earlier piece came before it.
    pub continues: bool,
    /// Whether a later piece follows it.
    pub is_unfinished: bool,
}

/// What the next piece repeats of a primitive that is cut after an even number of vertices.
pub(crate) struct Cut {
    pub keeps_first: bool,
    pub keeps_last: usize,
}

impl Cut {
    pub fn of(mode: Primitive) -> Self {
        use Primitive::*;
        Self {
            keeps_first: matches!(mode, LineLoop | TriangleFan | Polygon),
            keeps_last: match mode {
                Points | Lines | Triangles | Quads => 0,
                LineLoop | LineStrip | TriangleFan | Polygon => 1,
                TriangleStrip | QuadStrip => 2,
            },
        }
    }
}

impl Run {
    /// Cuts a primitive of `count` vertices into pieces. Each comes with whether it starts with the primitive's first
    /// vertex, and the range of its other vertices.
    pub fn pieces(mode: Primitive, count: usize) -> impl Iterator<Item = (Self, bool, Range<usize>)> {
        let (cut, mut done) = (Cut::of(mode), 0);
        std::iter::from_fn(move || {
            let continues = (done < count).then_some(done > 0)?;
            let (repeats_first, start) = if continues { (cut.keeps_first, done - cut.keeps_last) } else { (false, 0) };
            done = count.min(start + PIECE);
            let length = (done - start + usize::from(repeats_first)) as u32;
            Some((
                Self { mode, start: 0, count: length, continues, is_unfinished: done < count },
                repeats_first,
                start..done,
            ))
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Mesh {
    pub rows: Vec<Row>,
    pub indices: Vec<u32>,
    pub runs: Vec<Run>,
}

/// One draw's part of a [`Mesh`]. Its runs and indices count from the start of the part.
#[derive(Clone)]
pub(crate) struct MeshRange {
    pub set: RowSet,
    pub rows: Range<usize>,
    pub indices: Range<usize>,
    pub runs: Range<usize>,
}

impl Mesh {
    /// An empty part at the end.
    pub fn start(&self, set: RowSet) -> MeshRange {
        let at = |end: usize| end..end;
        MeshRange { set, rows: at(self.rows.len()), indices: at(self.indices.len()), runs: at(self.runs.len()) }
    }

    pub fn shrink_to_fit(&mut self) {
        self.rows.shrink_to_fit();
        self.indices.shrink_to_fit();
        self.runs.shrink_to_fit();
    }

    /// Extends the last part over all that has been added.
    pub fn extend(&self, part: &mut MeshRange) {
        (part.rows.end, part.indices.end, part.runs.end) = (self.rows.len(), self.indices.len(), self.runs.len());
    }
}

impl MeshRange {
    pub fn vertices(&self) -> usize {
        self.rows.len() / self.set.len()
    }

    /// The vertices that its primitives name, counting repeats.
    pub fn elements(&self) -> usize {
        self.vertices().max(self.indices.len())
    }
}
