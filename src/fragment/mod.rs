//! Shading, a batch of fragments at a time.
//!
//! The rasterizer packs the covered pixels of up to 16 primitives into a [`Batch`] with no gaps. Each enabled
//! feature is then one vector loop over the batch, so state costs a branch a batch, and small triangles fill
//! vectors as well as large ones. The output stage spreads the results back over the [`Tile`].

mod batch;
mod blend;
mod coordinates;
mod cube;
mod debug_view;
mod depth_stencil;
mod discard;
mod environment;

mod filter;
mod fog;

mod group;
mod interpolate;
mod output;
mod pixel_rectangle;
mod plain;
mod sample;
mod state;
mod tile;
mod trace;

pub(crate) use batch::{Batch, Block, shade};
pub(crate) use blend::Blend;
pub(crate) use depth_stencil::{DepthPlane, Tests, test_block};
pub(crate) use group::{Group, Kind, Linear};
pub(crate) use pixel_rectangle::{PixelKind, PixelRectangle};
pub(crate) use state::{DepthTest, FragmentState, SampleCounter, TextureStage, VaryingLayout};
pub(crate) use tile::*;
pub(crate) use trace::trace;
