//! From vertices to window-space primitives: transform, light, generate coordinates, assemble, clip and cull.
//!
//! A [`Job`] holds everything that it needs, so any thread can run it.

mod assemble;
mod clip;
mod emit;
mod job;
mod lighting;
mod mesh;
mod segments;
mod state;
mod tex_coords;
mod triangles;
mod vertices;

pub(crate) use clip::MOST_CORNERS;
pub(crate) use job::{Draw, Job, Scratch, Source, Work};
pub(crate) use mesh::{Cut, Mesh, MeshRange, PIECE, RowSet, Run};
pub(crate) use state::*;
