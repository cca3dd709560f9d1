//! The frozen state that a draw's fragments are shaded with.

use super::{Blend, Kind, PixelRectangle};
use crate::debug::DebugView;
use crate::simd::Comparison;
use crate::state::{Fog, StencilFace, TextureEnvironment};
use crate::texture::{DepthFormat, Sampler};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

/// The rows of a transformed vertex: window x, y, z and 1/w; the colours; then each texture stage's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VaryingLayout {
    /// Whether the colour is followed by a row with the secondary colour and the fog distance.
    pub has_secondary: bool,
    /// Whether the colour rows are followed by the same for the back.
    pub two_sided: bool,
    pub textures: usize,
}

impl VaryingLayout {
    pub const COLOR: usize = 1;

    pub fn color_rows(self) -> usize {
        1 + usize::from(self.has_secondary)
    }

    /// Rows from a front colour to the back one.
    pub fn back_shift(self) -> usize {
        self.color_rows() * usize::from(self.two_sided)
    }

    pub fn texture_row(self, stage: usize) -> usize {
        Self::COLOR + self.color_rows() + self.back_shift() + stage
    }

    pub fn rows(self) -> usize {
        self.texture_row(self.textures)
    }
}

/// A texture unit that is enabled and complete.
#[derive(Clone, PartialEq)]
pub(crate) struct TextureStage {
    pub unit: usize,
    pub sampler: Arc<Sampler>,
    pub environment: TextureEnvironment,
    pub lod_bias: f32,
    pub seamless: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct DepthTest {
    pub comparison: Comparison,
    pub writes: bool,
    pub format: DepthFormat,
    /// Whether a fragment that fails would still fail after others had passed.
    pub is_monotonic: bool,
}

/// An occlusion query's count.
#[derive(Default)]
pub(crate) struct SampleCounter(pub AtomicU64);

impl PartialEq for SampleCounter {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct FragmentState {
    pub layout: VaryingLayout,
    pub flat: bool,
    pub view: DebugView,
    pub pixels: Option<PixelRectangle>,
    pub textures: Vec<TextureStage>,
    pub color_sum: bool,
    pub fog: Option<Fog>,
    /// Whether triangles, lines and points are antialiased.
    pub smooth: [bool; 3],
    /// The pattern, and the repeat factor.
    pub line_stipple: Option<(u16, u32)>,
    /// Whether coverage and depth are taken at each sample.
    pub multisample: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub sample_mask: u8,
    pub alpha_test: Option<(Comparison, u8)>,
    /// Front, then back.
    pub stencil: Option<[StencilFace; 2]>,
    pub depth: Option<DepthTest>,
    pub samples_passed: Option<Arc<SampleCounter>>,
    pub blend: Blend,
    pub write_mask: u32,
}

impl FragmentState {
    pub fn showing(self, view: DebugView) -> Self {
        match view {
            DebugView::Off => self,
            DebugView::Overdraw => {
                Self { view, blend: Blend::sum(), depth: None, stencil: None, alpha_test: None, ..self }
            }
            _ => Self { view, blend: Blend::Replace, ..self },
        }
    }

    pub fn is_smooth(&self, kind: Kind) -> bool {
        self.smooth.get(kind as usize).is_some_and(|&smooth| smooth)
    }

    /// Whether shading can discard a fragment or change its depth, so that the tests must wait for it.
    pub fn tests_late(&self, kind: Kind) -> bool {
        self.alpha_test.is_some()
            || self.alpha_to_coverage
            || self.is_smooth(kind)
            || match kind {
                Kind::Line => self.line_stipple.is_some(),
                Kind::Point => self.multisample,
                Kind::Rectangle => true,
                Kind::Triangle | Kind::Sprite => false,
            }
    }
}
