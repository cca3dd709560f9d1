//! Turns window-space primitives into fragments, one tile at a time.
//!
//! A worker owns a run of tiles and draws every primitive that touches them, in order. So the order of drawing
//! holds without locks, and a tile stays in the cache from its first primitive to its last.

mod backlog;
mod band;
mod bin;
mod chunk;
mod coverage;
mod lines;
mod members;
mod outlines;
mod prim;
mod setup;
mod shapes;
mod tile_io;
mod watch;

pub(crate) use band::{Band, Workspace, draw_band};
pub(crate) use bin::PRIM_BITS;
pub(crate) use chunk::*;
pub(crate) use lines::line_length;
pub(crate) use outlines::reach;
pub(crate) use prim::{Prim, PrimLanes, Tag};
pub(crate) use setup::pixel_span;
pub(crate) use tile_io::BandPlane;
pub(crate) use watch::Watch;

/// Window coordinates are snapped to this fraction of a pixel.
pub(crate) const SUBPIXELS: f32 = 256.0;
/// The range of window coordinates. Within it an edge function fits 32 bits anywhere on a tile.
pub(crate) const COORDINATE_RANGE: [f32; 2] = [-8_192.0, 24_575.0];
