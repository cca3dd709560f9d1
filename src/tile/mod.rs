//! The framebuffer as drawing sees it: tiles that one thread each owns, and blocks in them that are one vector each.
//!
//! Drawing works on the images' own rows. Nothing is copied in or out, so a tile costs only what is drawn on it.

mod block;
mod canvas;
mod plane;

pub(crate) use crate::texture::TILE_SIZE;
pub(crate) use block::{BLOCK_SIZE, BLOCKS_A_TILE, Block, Coverage, SAMPLE_OFFSETS};
pub(crate) use canvas::{Canvas, ColorBuffer, Tile};
pub(crate) use plane::{CanvasPlane, OpenPlane, PlaneLayout, TilePlane};
