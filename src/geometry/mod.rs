//! From vertices to window-space primitives: transform, light, generate coordinates, assemble, clip and cull.
//!
//! A [`Job`] holds everything that it needs, so any thread can run it.
//!
//! The files form an order. `mesh`, `state` and `draw` describe the input. `positions` places the vertices, and
//! `attributes` shades them, by way of `vertex_lanes`, `lighting` and `tex_coords`. `assemble` joins them into
//! primitives. `segments` and `triangles` pass those on eight at a time, and leave the unusual ones to `emit` and
//! `clip`. `job` calls it all.

mod assemble;
mod attributes;
mod clip;
mod draw;
mod emit;
mod job;
mod lighting;
mod mesh;
mod positions;
mod segments;
mod state;
mod tex_coords;
mod triangles;
mod vertex_lanes;

pub(crate) use draw::{Draw, Source};
pub(crate) use job::{Job, Scratch, Work};
pub(crate) use mesh::{Cut, Mesh, MeshRange, PIECE, RowSet, Run};
pub(crate) use state::{LightingState, Matrices, NormalScale, Pipeline, TexCoordState, View};
