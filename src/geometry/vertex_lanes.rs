//! Vertices on their way through lighting and coordinate generation, one in each lane.

use super::draw::Vertices;
use crate::simd::{Floats, Ints, Row, Simd};

pub(super) struct VertexLanes<'a, S: Simd> {
    pub simd: S,
    pub vertices: &'a Vertices<'a>,
    /// Each vertex's first row.
    pub starts: Ints<S>,
    /// These three are set only if the draw needs them.
    pub object: [Floats<S>; 4],
    pub eye: [Floats<S>; 4],
    pub normal: [Floats<S>; 3],
}

impl<S: Simd> VertexLanes<'_, S> {
    /// A row, or `fallback` if the vertices do not carry it.
    #[inline(always)]
    pub fn row_or(&self, row: usize, fallback: &Row) -> [Floats<S>; 4] {
        self.vertices.gather(self.simd, self.starts, row, fallback)
    }

    #[inline(always)]
    pub fn attribute(&self, row: usize) -> [Floats<S>; 4] {
        self.row_or(row, &self.vertices.draw.constants[row])
    }
}
