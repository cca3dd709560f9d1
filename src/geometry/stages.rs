//! Takes one draw through the stages.

use super::assemble::{self, Segment, Triangle};
use super::cluster_tree::ClusterTree;
use super::draw::{Draw, Vertices};
use super::emit::Emitter;
use super::mesh::{Mesh, PIECE};
use super::outlook::Outlook;
use super::positions::{self, Placed, code};
use super::renumber::Renumbering;
use super::sieve::Sieve;
use super::{attributes, segments, triangles};
use crate::fragment::Kind;
use crate::raster::{Chunk, DepthSummary, Prim, WantedPixels};
use crate::shortcuts::{Counts, Shortcut};
use crate::simd::{GrowOnly, LANES, Simd, set_bits};

/// With fewer vertices than this, it does not pay to find out which are seen.
const WORTH_CHOOSING: usize = 4 * LANES;

/// Memory that one job after another reuses.
#[derive(Default)]
pub(crate) struct Scratch {
    placed: Placed,
    triangles: Vec<Triangle>,
    segments: Vec<Segment>,
    /// The vertices that primitives name, and each vertex's place among those.
    chosen: GrowOnly<u32>,
    places: Vec<u32>,
    sieve: Box<Sieve>,
    kept_triangles: Vec<Triangle>,
    renumbering: Renumbering,
    pub stipple_counter: f32,
    pub counts: Counts,
}

/// Where a job's primitives go.
pub(super) struct Stages<'a, S> {
    pub simd: S,
    pub wanted: Option<&'a WantedPixels>,
    pub chunk: &'a mut Chunk,
    pub scratch: &'a mut Scratch,
}

impl<S: Simd> Stages<'_, S> {
    pub fn run_draw(&mut self, draw: &Draw, mesh: &Mesh) {
        let Self { simd, wanted, .. } = *self;
        let (chunk, pipeline) = (&mut *self.chunk, &*draw.pipeline);
        let (first_row, first_prim) = (chunk.rows.len(), chunk.prims.len());
        let vertices = Vertices::new(draw, mesh, first_row);
        let Scratch { placed, triangles, segments, chosen, places, stipple_counter, .. } = self.scratch;
        positions::place(simd, &vertices, placed);
        // Even lines that are out of view can restart the stipple.
        if placed.in_all & code::PLANES != 0 && !pipeline.follows_stipple() {
            return;
        }

        // Culling often leaves less than half the vertices. If no primitive needs its attributes, they can wait for
        // that.
        let runs = &mesh.runs[draw.part.runs.clone()];
        let shades_last = vertices.count >= WORTH_CHOOSING
            && pipeline.raster.fragment.layout.has_color
            && draw.uses_normals()
            && triangles::is_plain_fill(pipeline)
            && placed.in_any & triangles::codes_that_clip(pipeline) == 0
            && runs.iter().all(|run| assemble::kind(run.mode) == Kind::Triangle);
        if !shades_last {
            attributes::shade(simd, &vertices, &placed.windows, None, &mut chunk.rows);
        }

        let named = if shades_last { vertices.without_rows() } else { vertices };
        let mut emitter = Emitter::new(&named, placed, wanted, chunk, stipple_counter);
        let indices = &mesh.indices[draw.part.indices.clone()];
        for runs in runs.chunk_by(|a, b| assemble::kind(a.mode) == assemble::kind(b.mode)) {
            let kind = assemble::kind(runs[0].mode);
            triangles.clear();
            segments.clear();
            if kind == Kind::Triangle {
                runs.iter().for_each(|run| assemble::triangles(run, indices, pipeline.provoking, triangles));
                triangles::emit(simd, &mut emitter, triangles, segments);
            } else {
                runs.iter().for_each(|run| assemble::segments(run, indices, pipeline.provoking, segments));
                segments::emit(simd, &mut emitter, kind, segments);
            }
        }
        if chunk.prims.len() == first_prim {
            chunk.rows.truncate(first_row);
        } else if shades_last {
            choose_named(&vertices, &mut chunk.prims[first_prim..], chosen, places);
            attributes::shade(simd, &vertices, &placed.windows, Some(chosen), &mut chunk.rows);
        }
    }

    pub fn run_tree(&mut self, draw: &Draw, mesh: &Mesh, tree: &ClusterTree, summary: Option<&DepthSummary>) {
        let Scratch { sieve, counts, .. } = self.scratch;
        sieve.run(self.simd, draw, tree, &Outlook::new(draw, tree.reach, self.wanted, summary));
        summary.inspect(|summary| summary.count_hidden(sieve.hidden));
        let kept: u32 = sieve.kept.iter().map(|word| word.count_ones()).sum();
        counts.add(Shortcut::SievedTriangle, tree.triangles.len() - kept as usize);
        counts.add(Shortcut::HiddenTriangle, sieve.hidden);

        for word in 0..if kept > 0 { self.scratch.sieve.kept.len() } else { 0 } {
            let Scratch { sieve, kept_triangles, .. } = self.scratch;
            let some = &tree.triangles[64 * word..];
            let mut bits = set_bits(sieve.kept[word]);
            kept_triangles.extend((0..sieve.kept[word].count_ones()).map(|_| some[bits.next().unwrap_or(0)]));
            if 3 * kept_triangles.len() >= PIECE {
                self.run_kept(draw, mesh);
            }
        }
        if !self.scratch.kept_triangles.is_empty() {
            self.run_kept(draw, mesh);
        }
    }

    fn run_kept(&mut self, draw: &Draw, mesh: &Mesh) {
        let Scratch { placed, kept_triangles, segments, renumbering, stipple_counter, .. } = self.scratch;
        let vertices = Vertices::new(draw, mesh, self.chunk.rows.len());
        renumbering.run(self.simd, kept_triangles, vertices.count, draw.pipeline.raster.fragment.flat);
        let vertices = vertices.only(&renumbering.vertices);
        positions::place(self.simd, &vertices, placed);
        attributes::shade(self.simd, &vertices, &placed.windows, None, &mut self.chunk.rows);
        let mut emitter = Emitter::new(&vertices, placed, None, self.chunk, stipple_counter);
        triangles::emit(self.simd, &mut emitter, kept_triangles, segments);
        kept_triangles.clear();
    }
}

/// Lists the vertices that the primitives name by number, and makes them name the rows that those will have.
fn choose_named(vertices: &Vertices<'_>, prims: &mut [Prim], chosen: &mut GrowOnly<u32>, places: &mut Vec<u32>) {
    places.clear();
    places.resize(vertices.count, u32::MAX);
    chosen.clear();
    let (room, places, mut count) = (chosen.room(vertices.count + 1), &mut places[..], 0);
    for Prim { corners: [a, b, c], provoking, .. } in prims {
        for vertex in [a, b, c, provoking] {
            // A vertex that has a place keeps it, and any other takes the next.
            let place = places[*vertex as usize].min(count);
            (places[*vertex as usize], room[count as usize]) = (place, *vertex);
            count += u32::from(place == count);
            *vertex = vertices.row_of(place);
        }
    }
    chosen.advance(count as usize);
}
