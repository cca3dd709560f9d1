//! What a run of primitives is drawn with.

use super::watch::Watch;
use crate::fragment::FragmentState;
use crate::types::Rect;
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub(crate) struct RasterState {
    pub fragment: FragmentState,
    /// The pixels that may be touched: the scissor box within the framebuffer.
    pub bounds: Rect,
    /// The same within the viewport. Triangles are cut to the viewport here, and not by clipping.
    pub triangle_bounds: Rect,
    pub line_width: f32,
    pub polygon_stipple: Option<Box<[u32; 32]>>,
    /// Whether attributes are interpolated in window space, without perspective.
    pub affine: bool,
    pub watch: Option<Box<Watch>>,
}

/// A value for a buffer, and the bits of it to write.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fill {
    pub value: u32,
    pub bits: u32,
}

#[derive(Clone)]
pub(crate) struct Clear {
    pub watch: Option<Box<Watch>>,
    pub area: Rect,
    pub color: Fill,
    /// For the buffers that hold sRGB.
    pub srgb_color: Fill,
    pub depth: Fill,
    pub stencil: Fill,
}

#[derive(Clone)]
pub(crate) enum Operation {
    Draw(Arc<RasterState>),
    Clear(Clear),
    /// While scouting, for what samples no image that is owed.
    Skip,
}
