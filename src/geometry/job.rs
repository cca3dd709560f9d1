//! A few thousand vertices' worth of draws.

use super::cluster_tree::ClusterTree;
use super::draw::{Draw, Source};
use super::mesh::{Mesh, PIECE};
use super::stages::{Scratch, Stages};
use crate::fragment::Kind;
use crate::raster::{Bitmap, Chunk, Clear, DepthSummary, Prim, RasterState, Tag, WantedPixels};
use crate::simd::{Row, Simd};
use std::ops::Range;
use std::sync::Arc;

/// A job is full at this many draws, or at [`PIECE`] vertices.
const MOST_DRAWS: usize = 256;

#[derive(Clone)]
pub(crate) enum Work {
    Draw(Draw),
    /// A draw of a tree's part. The summary is of the depths that it will meet, or of farther ones.
    Tree(Draw, Arc<ClusterTree>, Option<Arc<DepthSummary>>),
    Clear(Clear),
    /// A pixel rectangle, with the raster position as a transformed vertex.
    Rectangle(Arc<RasterState>, Vec<Row>),
    /// Some of the job's `bitmap_rows`.
    Bitmaps(Arc<RasterState>, Range<usize>),
}

#[derive(Clone, Default)]
pub(crate) struct Job {
    pub mesh: Mesh,
    /// For each bitmap, the raster position as a transformed vertex, and then the bitmap itself.
    pub bitmap_rows: Vec<Row>,
    pub work: Vec<Work>,
    /// The vertices that the work names so far.
    pub elements: usize,
    /// About what its chunk will take.
    pub chunk_bytes: usize,
    /// Whether it draws stippled lines, whose counter runs on from the job before.
    pub is_sequential: bool,
}

impl Job {
    /// A chunk can take this many jobs, and a tag can still name any of its operations.
    pub const MOST_IN_A_CHUNK: usize = (1 << u16::BITS) / (2 * MOST_DRAWS);

    pub fn is_full(&self) -> bool {
        self.elements >= PIECE || self.work.len() >= MOST_DRAWS
    }

    /// The memory that it keeps.
    pub fn bytes(&self) -> usize {
        fn of<T>(list: &Vec<T>) -> usize {
            list.capacity() * size_of::<T>()
        }
        let Mesh { rows, indices, runs } = &self.mesh;
        size_of::<Self>() + of(rows) + of(indices) + of(runs) + of(&self.bitmap_rows) + of(&self.work)
    }

    /// Makes its primitives the chunk's, and leaves the job empty.
    pub fn run<S: Simd>(&mut self, simd: S, chunk: &mut Chunk, scratch: &mut Scratch) {
        self.append_to(simd, None, chunk, scratch);
        chunk.seal(simd);
        self.work.clear();
        self.bitmap_rows.clear();
        self.mesh.rows.clear();
        self.mesh.indices.clear();
        self.mesh.runs.clear();
        (self.elements, self.chunk_bytes, self.is_sequential) = (0, 0, false);
    }

    /// It may leave out the primitives that touch no `wanted` cell.
    pub fn append_to<S: Simd>(&self, simd: S, wanted: Option<&WantedPixels>, chunk: &mut Chunk, scratch: &mut Scratch) {
        let mut stages = Stages { simd, wanted, chunk, scratch };
        for work in &self.work {
            match work {
                Work::Draw(draw) => stages.run_draw(draw, self.mesh_of(draw)),
                Work::Tree(draw, tree, summary) => stages.run_tree(draw, self.mesh_of(draw), tree, summary.as_deref()),
                Work::Clear(clear) => stages.chunk.push_clear(clear.clone()),
                Work::Rectangle(state, vertex) => push_rectangle(state, vertex, stages.chunk),
                Work::Bitmaps(state, rows) => push_bitmaps(state, &self.bitmap_rows[rows.clone()], stages.chunk),
            }
        }
    }

    fn mesh_of<'a>(&'a self, draw: &'a Draw) -> &'a Mesh {
        if let Source::Shared(mesh) = &draw.source { mesh } else { &self.mesh }
    }
}

fn push_rectangle(state: &Arc<RasterState>, vertex: &[Row], chunk: &mut Chunk) {
    let (row, tag) = (chunk.rows.len() as u32, Tag::new(chunk.operation_for(state), Kind::Rectangle, 0));
    chunk.rows.extend_from_slice(vertex);
    if let Some(pixels) = &state.fragment.pixels {
        chunk.push(Prim::new([row; 3], row, tag, 0.0, 0.0), pixels.area().intersect(state.bounds));
    }
}

fn push_bitmaps(state: &Arc<RasterState>, rows: &[Row], chunk: &mut Chunk) {
    let (mut row, tag) = (chunk.rows.len(), Tag::new(chunk.operation_for(state), Kind::Bitmap, 0));
    let vertex_rows = state.fragment.layout.rows();
    chunk.rows.extend_from_slice(rows);
    while row < chunk.rows.len() {
        let bitmap = Bitmap::at(&chunk.rows[row + vertex_rows..]);
        let (area, next) = (bitmap.area.intersect(state.bounds), row + vertex_rows + bitmap.rows());
        chunk.push(Prim::new([row as u32; 3], row as u32, tag, 0.0, 0.0), area);
        row = next;
    }
}
