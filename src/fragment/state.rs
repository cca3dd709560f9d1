//! The frozen state that a draw's fragments are shaded with.

use super::blend::Blend;
use crate::debug::DebugView;
use crate::simd::Comparison;
use crate::state::{Fog, StencilFace, TextureEnvironment};
use crate::texture::{DepthFormat, Sampler};
use crate::tile::Coverage;
use crate::types::{CompareFunc, Rect};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Triangle,
    Line,
    Point,
    Sprite,
    /// A pixel rectangle. Clears use it too.
    Rectangle,
    Bitmap,
}

/// Which kinds of primitive are antialiased.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Antialiasing {
    pub polygons: bool,
    pub lines: bool,
    pub points: bool,
}

impl Antialiasing {
    #[inline]
    pub fn applies_to(self, kind: Kind) -> bool {
        match kind {
            Kind::Triangle => self.polygons,
            Kind::Line => self.lines,
            Kind::Point => self.points,
            Kind::Sprite | Kind::Rectangle | Kind::Bitmap => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PixelKind {
    Color,
    /// The bits of an `f32`.
    Depth,
}

#[derive(Clone, PartialEq)]
pub(crate) struct PixelRectangle {
    pub kind: PixelKind,
    pub size: [u32; 2],
    pub values: Arc<Vec<u32>>,
    /// The window position of the first pixel's corner.
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
}

impl PixelRectangle {
    /// The window pixels whose centres it covers.
    pub fn area(&self) -> Rect {
        let ends = [0, 1].map(|axis| {
            let (start, end) = (self.origin[axis], self.origin[axis] + self.size[axis] as f32 * self.zoom[axis]);
            [start.min(end), start.max(end)].map(|edge| (edge - 0.5).ceil() as i32)
        });
        Rect::between([ends[0][0], ends[1][0]], [ends[0][1], ends[1][1]])
    }

    /// What leads from a window pixel to its source, if it is not zoomed and covers as many pixels as it has.
    pub fn whole_shift(&self) -> Option<[i32; 2]> {
        let area = self.area();
        (self.zoom == [1.0; 2] && [area.width, area.height] == self.size)
            .then(|| [area.x, area.y].map(i32::saturating_neg))
    }

    /// The source column or row that a window column or row shows.
    pub fn source_of(&self, axis: usize, pixel: i32) -> usize {
        (((pixel as f32 + 0.5 - self.origin[axis]) / self.zoom[axis]) as usize).min(self.size[axis] as usize - 1)
    }
}

/// The rows of a transformed vertex: window x, y, z and 1/w; the colours; then each texture stage's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VaryingLayout {
    /// False if nothing can see a colour, and then a vertex is its position alone.
    pub has_color: bool,
    /// Whether the colour is followed by a row with the secondary colour and the fog distance.
    pub has_secondary: bool,
    /// Whether the colour rows are followed by the same for the back.
    pub two_sided: bool,
    pub textures: usize,
}

impl VaryingLayout {
    pub const COLOR: usize = 1;

    pub fn color_rows(self) -> usize {
        usize::from(self.has_color) + usize::from(self.has_secondary)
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
    /// What depths are clamped to.
    pub range: [f32; 2],
    /// Whether a fragment that fails would still fail after others had passed.
    pub is_monotonic: bool,
}

/// Which way the depths of a buffer move as they are drawn on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DepthOrder {
    Falling,
    Rising,
}

impl DepthOrder {
    pub const BOTH: [Self; 2] = [Self::Falling, Self::Rising];

    /// The widest test that keeps to it.
    pub fn comparison(self) -> Comparison {
        if self == Self::Falling { CompareFunc::LessEqual } else { CompareFunc::GreaterEqual }.into()
    }
}

impl DepthTest {
    /// Whether it fails every fragment that would move a depth against this order.
    pub fn keeps_to(&self, order: DepthOrder) -> bool {
        self.comparison.fails_at(if order == DepthOrder::Falling { 1 } else { -1 })
    }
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
    pub antialiasing: Antialiasing,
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
    /// Whether it does so for the buffers that hold sRGB.
    pub encodes_srgb: bool,
    pub write_mask: u32,
    /// Whether it only finds where textures are read, and changes no buffer.
    pub is_scouting: bool,
}

impl FragmentState {
    pub fn showing(self, view: DebugView) -> Self {
        match view {
            DebugView::Off => self,
            DebugView::Overdraw => {
                Self { view, blend: Blend::Add, depth: None, stencil: None, alpha_test: None, ..self }
            }
            _ => Self { view, blend: Blend::Replace, ..self },
        }
    }

    /// Without the stages whose results nothing can see. A shadow map is drawn so.
    pub fn without_colors(self) -> Self {
        if self.alpha_test.is_some() || self.alpha_to_coverage {
            return self;
        }
        let layout = VaryingLayout { has_color: false, has_secondary: false, two_sided: false, textures: 0 };
        Self { layout, textures: Vec::new(), color_sum: false, fog: None, ..self }
    }

    /// It samples at least where this one would. `depth` must write nothing, and pass all that the real test will.
    pub fn for_scouting(self, depth: Option<DepthTest>) -> Self {
        Self {
            is_scouting: true,
            // A rectangle of depths is not at the depth of its raster position.
            depth: depth.filter(|_| self.pixels.is_none()),
            stencil: None,
            samples_passed: None,
            // What is not opaque hides nothing from being shaded.
            blend: Blend::Add,
            ..self
        }
    }

    pub fn samples_owed_images(&self) -> bool {
        self.textures.iter().any(|stage| stage.sampler.owed_images().next().is_some())
    }

    #[inline]
    pub fn draws_pixels_of(&self, kind: PixelKind) -> bool {
        self.pixels.as_ref().is_some_and(|pixels| pixels.kind == kind)
    }

    /// Whether it pays to find which primitives use one mip level. A debug view may show each pixel's level of detail.
    #[inline]
    pub fn may_settle_steps(&self) -> bool {
        self.view == DebugView::Off && self.textures.iter().any(|stage| stage.sampler.needs_lod)
    }

    /// For an occlusion query, if one is under way.
    #[inline]
    pub fn count_samples(&self, passed: &[Coverage]) {
        if let Some(counter) = &self.samples_passed {
            counter.0.fetch_add(passed.iter().map(|block| u64::from(block.0.count_ones())).sum(), Ordering::Relaxed);
        }
    }

    /// Whether shading can discard a fragment or change its depth, so that the tests must wait for it.
    #[inline]
    pub fn tests_late(&self, kind: Kind) -> bool {
        self.alpha_test.is_some()
            || self.alpha_to_coverage
            || self.antialiasing.applies_to(kind)
            || match kind {
                Kind::Line => self.line_stipple.is_some(),
                Kind::Point => self.multisample,
                Kind::Rectangle => true,
                Kind::Triangle | Kind::Sprite | Kind::Bitmap => false,
            }
    }
}
