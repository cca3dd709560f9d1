//! Turns window-space primitives into fragments, one tile at a time.
//!
//! A thread owns a tile and draws every primitive that touches it, in order. So the order of drawing holds without
//! locks, and a tile stays in the cache from its first primitive to its last.
//!
//! The files form an order. `extent`, `prim`, `bitmap`, `watch`, `operation`, `bins` and `chunk` are what geometry
//! hands over. `shapes`, `setup`, `lines` and `outlines` turn eight primitives at a time into boxes and edges, and
//! `spans` and `coverage` turn those into blocks. `backlog` holds them in a `block_list` until they are shaded, and
//! `painter` calls it all, with `clear`.
//!
//! `wanted` and `depth_summary` tell geometry what need not be drawn. Each is a `pyramid`.

mod backlog;
mod bins;
mod bitmap;
mod block_list;
mod chunk;
mod clear;
mod coverage;
mod depth_summary;
mod extent;
mod lines;
mod operation;
mod outlines;
mod painter;
mod prim;
mod pyramid;
mod setup;
mod shapes;
mod spans;
mod wanted;
mod watch;

pub(crate) use bitmap::Bitmap;
pub(crate) use chunk::Chunk;
pub(crate) use depth_summary::DepthSummary;
pub(crate) use extent::{
    COORDINATE_RANGE, SUBPIXELS, TileRange, boxes_hold_a_sample, pixel_span, reach, reach_span, within,
};
pub(crate) use lines::line_length;
pub(crate) use operation::{Clear, Fill, Operation, RasterState};
pub(crate) use painter::{Workspace, draw_tile};
pub(crate) use prim::{Prim, PrimLanes, Tag};
pub(crate) use wanted::{Spot, WantedBlocks, WantedPixels};
pub(crate) use watch::Watch;
