//! Image storage and texture objects. Renderbuffers and window buffers are stored the same way.

mod compressed;
mod excerpt;
mod format;
mod image;
mod info;
mod known_tiles;
mod mipmap;
mod object;
mod region;
mod rims;
mod sampler;
mod srgb;
mod storage;

pub(crate) use compressed::BlockFormat;
pub(crate) use excerpt::{Excerpt, Footprint, Notes};
pub(crate) use format::{DepthFormat, conform_texel};
pub use image::ColorMemory;
pub(crate) use image::{Image, Plane};
pub use info::ImageInfo;
pub(crate) use known_tiles::{KnownTiles, KnownValue, TILE_SIZE};
pub(crate) use object::{Incompleteness, SharedTexture, Texture};
pub(crate) use region::Region;
pub(crate) use rims::across_edge;
pub(crate) use sampler::{AxisScale, Decoding, Sampler, StandIn, View};
pub(crate) use srgb::{SRGB_TO_LINEAR, SrgbTables, encode_srgb};
pub(crate) use storage::{Debt, TexelArray};
