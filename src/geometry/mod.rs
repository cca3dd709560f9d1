//! From vertices to window-space primitives: transform, light, generate coordinates, assemble, clip and cull.
//!
//! A [`Job`] holds everything that it needs, so any thread can run it.
//!
//! The files form an order. `mesh`, `state` and `draw` describe the input. `positions` places the vertices, and
//! `attributes` shades them, by way of `vertex_lanes`, `lighting` and `tex_coords`. `assemble` joins them into
//! primitives. `segments` and `triangles` pass those on eight at a time, and leave the unusual ones to `emit` and
//! `clip`. `stages` calls it all, for the draws of a `job`.
//!
//! A static mesh is first made a `cluster_tree`, from which `outlook` and `sieve` pick the triangles that are worth all
//! that, with `grid_triangles`. `renumber` then lists their vertices.

mod assemble;
mod attributes;
mod clip;
mod cluster_tree;
mod draw;
mod emit;
mod grid_triangles;
mod job;
mod lighting;
mod mesh;
mod outlook;
mod positions;
mod renumber;
mod segments;
mod sieve;
mod stages;
mod state;
mod tex_coords;
mod triangles;
mod vertex_lanes;

pub(crate) use cluster_tree::ClusterTree;
pub(crate) use draw::{Draw, Source};
pub(crate) use job::{Job, Work};
pub(crate) use mesh::{Cut, Mesh, MeshRange, PIECE, RowSet, Run};
pub(crate) use stages::Scratch;
pub(crate) use state::{LightingState, Matrices, NormalScale, Pipeline, TexCoordState, View};
