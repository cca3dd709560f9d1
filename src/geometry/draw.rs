//! One draw: its vertices, and the state that they are processed with.

use super::mesh::{Mesh, MeshRange, RowSet};
use super::state::{LightingState, Matrices, Pipeline};
use crate::simd::{
    CACHE_LINE, Floats, Ints, LANES, Row, Simd, copy_rows, gather, gather_rows, lane_numbers, prefetch, splat_row,
};
use crate::state::row;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Source {
    /// The job's own mesh.
    Job,
    /// A display list's mesh.
    Shared(Arc<Mesh>),
}

#[derive(Clone)]
pub(crate) struct Draw {
    pub source: Source,
    pub part: MeshRange,
    /// The attributes that the vertices do not carry.
    pub constants: [Row; row::ATTRIBUTES],
    pub matrices: Matrices,
    pub lighting: Option<Arc<LightingState>>,
    pub pipeline: Arc<Pipeline>,
}

/// A draw's untransformed vertices, and where the transformed ones go.
#[derive(Clone, Copy)]
pub(super) struct Vertices<'a> {
    pub draw: &'a Draw,
    pub count: usize,
    pub set: RowSet,
    rows: &'a [Row],
    /// If it has only some of those vertices, their numbers.
    kept: Option<&'a [u32]>,
    /// The rows of a transformed vertex.
    pub stride: usize,
    first_row: u32,
}

impl<'a> Vertices<'a> {
    /// The transformed vertices will start at `first_row` of their chunk.
    pub fn new(draw: &'a Draw, mesh: &'a Mesh, first_row: usize) -> Self {
        let (part, stride) = (&draw.part, draw.pipeline.raster.fragment.layout.rows());
        let rows = &mesh.rows[part.rows.clone()];
        Self { draw, count: part.vertices(), set: part.set, rows, kept: None, stride, first_row: first_row as u32 }
    }

    /// Only some of the vertices, numbered anew.
    pub fn only(self, kept: &'a [u32]) -> Self {
        Self { count: kept.len(), kept: Some(kept), ..self }
    }

    #[inline]
    pub fn attribute(&self, vertex: u32, row: usize) -> Row {
        if self.set.contains(row) {
            let vertex = self.kept.map_or(vertex, |kept| kept[vertex as usize]);
            self.rows[vertex as usize * self.set.len() + self.set.offset(row)]
        } else {
            self.draw.constants[row]
        }
    }

    /// The vertices from `first` on. Spare lanes repeat the last one.
    #[inline(always)]
    pub fn numbers_from<S: Simd>(&self, simd: S, first: usize) -> Ints<S> {
        (lane_numbers(simd) + first as i32).min(self.count as i32 - 1)
    }

    /// The same vertices, which primitives name by their numbers until they are given rows.
    pub fn without_rows(self) -> Self {
        Self { stride: 1, first_row: 0, ..self }
    }

    /// Where each of these vertices starts, for [`Self::gather`].
    #[inline(always)]
    pub fn starts_of<S: Simd>(&self, vertices: Ints<S>) -> Ints<S> {
        let vertices = match self.kept {
            Some(kept) => gather(kept, vertices),
            None => vertices,
        };
        vertices * self.set.len() as i32
    }

    /// A row of each vertex, or `fallback` if the vertices do not carry it.
    #[inline(always)]
    pub fn gather<S: Simd>(&self, simd: S, starts: Ints<S>, row: usize, fallback: &Row) -> [Floats<S>; 4] {
        if self.set.contains(row) {
            gather_rows(self.rows, starts + self.set.offset(row) as i32)
        } else {
            splat_row(simd, fallback)
        }
    }

    /// Copies a row that the vertices carry, as it is, to each transformed vertex.
    #[inline(always)]
    pub fn copy<S: Simd>(&self, starts: Ints<S>, row: usize, out: &mut [Row]) {
        copy_rows(self.rows, starts + self.set.offset(row) as i32, out, self.stride as u8);
    }

    #[inline(always)]
    pub fn positions<S: Simd>(&self, starts: Ints<S>) -> [Floats<S>; 4] {
        gather_rows(self.rows, starts)
    }

    /// Asks for the vertices that come a few vectors after these. A display list's are seldom in the cache.
    #[inline(always)]
    pub fn prefetch_after(&self, first: usize) {
        const VERTICES_AHEAD: usize = 8 * LANES;
        const ROWS_A_LINE: usize = CACHE_LINE / size_of::<Row>();
        if let Some(kept) = self.kept {
            let ahead = kept.iter().skip(first + VERTICES_AHEAD).take(LANES);
            return ahead
                .for_each(|&vertex| prefetch(self.rows.as_ptr().wrapping_add(vertex as usize * self.set.len())));
        }
        let ahead = self.rows.as_ptr().wrapping_add((first + VERTICES_AHEAD) * self.set.len());
        (0..LANES / ROWS_A_LINE * self.set.len()).for_each(|line| prefetch(ahead.wrapping_add(line * ROWS_A_LINE)));
    }

    /// A transformed vertex's first row.
    #[inline(always)]
    pub fn row_of(&self, vertex: u32) -> u32 {
        self.first_row + vertex * self.stride as u32
    }

    #[inline(always)]
    pub fn rows_of<S: Simd>(&self, vertices: Ints<S>) -> Ints<S> {
        vertices * self.stride as i32 + self.first_row as i32
    }
}
