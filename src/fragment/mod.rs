//! Tests and shading, for a list of blocks on one tile.
//!
//! Each enabled feature is a stage: one short vector loop over a batch of blocks, which leaves its results in the
//! cache for the next. So state costs a branch a batch, and no combination of features needs code of its own.
//!
//! The files form an order. `state` and `group` describe what is drawn, and `batch` holds the stages' results. The
//! stages come next, and `shade` calls them.

mod batch;
mod blend;
mod debug_view;
mod depth_stencil;
mod discard;
mod fog;
mod group;
mod interpolate;
mod output;
mod pixel_rectangle;
mod shade;
mod srgb;
mod state;
mod stencil;
mod texturing;
mod trace;
mod varyings;

pub(crate) use blend::Blend;
pub(crate) use depth_stencil::{Tests, test_blocks};
pub(crate) use group::{Group, Slopes, Traits};
pub(crate) use shade::{Shader, Shading};
pub(crate) use state::{
    Antialiasing, DepthOrder, DepthTest, FragmentState, Kind, PixelKind, PixelRectangle, SampleCounter, TextureStage,
    VaryingLayout,
};
pub(crate) use texturing::settle_steps;
pub(crate) use trace::trace;
pub(crate) use varyings::{VertexRows, load_varyings};
