//! A few thousand vertices' worth of draws.

use super::emit::Emitter;
use super::segments::Segment;
use super::vertices::Vertices;
use super::*;
use crate::fragment::Kind;
use crate::raster::{Chunk, Clear, Prim, RasterState, Tag};
use crate::state::{Row, row};
use fearless_simd::{Level, dispatch};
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

#[expect(
    clippy::large_enum_variant,
    reason = "draws are the common case, and boxing them would cost an allocation each"
)]
pub(crate) enum Work {
    Draw(Draw),
    Clear(Clear),
    /// A pixel rectangle, with the raster position as a transformed vertex.
    Rectangle(Arc<RasterState>, Vec<Row>),
}

#[derive(Default)]
pub(crate) struct Job {
    pub mesh: Mesh,
    pub work: Vec<Work>,
    /// The vertices that the work names so far.
    pub elements: usize,
    /// Whether it draws stippled lines, whose counter runs on from the job before.
    pub is_sequential: bool,
}

/// Memory that one job after another reuses.
#[derive(Default)]
pub(crate) struct Scratch {
    /// Each vertex's window x and y, and the bits of its clip code.
    pub(super) screen: Vec<Row>,
    pub(super) triangles: Vec<[u32; 4]>,
    pub(super) segments: Vec<Segment>,
    pub stipple_counter: f32,
}

impl Job {
    /// Appends the job's primitives to the chunk, and leaves the job empty.
    pub fn run(&mut self, level: Level, chunk: &mut Chunk, scratch: &mut Scratch) {
        for work in &self.work {
            match work {
                Work::Draw(draw) => run_draw(level, draw, &self.mesh, chunk, scratch),
                Work::Clear(clear) => chunk.push_clear(clear.clone()),
                Work::Rectangle(state, vertex) => {
                    let (row, tag) = (chunk.rows.len() as u32, Tag::new(chunk.pass_for(state), Kind::Rectangle, 0));
                    let prim = Prim::new([row; 3], row, tag, 0.0, 0.0);
                    chunk.rows.extend_from_slice(vertex);
                    if let Some(pixels) = &state.fragment.pixels {
                        chunk.push(prim, pixels.area().intersect(state.bounds));
                    }
                }
            }
        }
        chunk.seal();
        self.work.clear();
        self.mesh.rows.clear();
        self.mesh.indices.clear();
        self.mesh.runs.clear();
        (self.elements, self.is_sequential) = (0, false);
    }
}

fn run_draw(level: Level, draw: &Draw, own: &Mesh, chunk: &mut Chunk, scratch: &mut Scratch) {
    let mesh = if let Source::Shared(mesh) = &draw.source { mesh } else { own };
    let vertices =
        Vertices { rows: &mesh.rows[draw.part.rows.clone()], set: draw.part.set, constants: &draw.constants };
    let (first_row, first_prim) = (chunk.rows.len(), chunk.prims.len());
    dispatch!(level, simd => vertices::process(simd, vertices, draw, &mut chunk.rows, &mut scratch.screen));

    let mut emitter = Emitter::new(draw, vertices, chunk, first_row, &scratch.screen, &mut scratch.stipple_counter);
    let (indices, triangles, segments) =
        (&mesh.indices[draw.part.indices.clone()], &mut scratch.triangles, &mut scratch.segments);
    for runs in mesh.runs[draw.part.runs.clone()].chunk_by(|a, b| assemble::kind(a.mode) == assemble::kind(b.mode)) {
        let kind = assemble::kind(runs[0].mode);
        triangles.clear();
        segments.clear();
        if kind == Kind::Triangle {
            runs.iter().for_each(|run| assemble::triangles(run, indices, triangles));
            dispatch!(level, simd => triangles::emit(simd, &mut emitter, triangles, segments));
        } else {
            runs.iter().for_each(|run| assemble::segments(run, indices, segments));
            dispatch!(level, simd => segments::emit(simd, &mut emitter, kind, segments));
        }
    }
    if chunk.prims.len() == first_prim {
        chunk.rows.truncate(first_row);
    }
}
