//! A complete texture, frozen for the draws that sample it.

use super::quads::LazyQuads;
use super::{DepthFormat, Image, Texture, conform_texel};
use crate::simd::{Comparison, pack_color};
use crate::state::TextureParameters;
use crate::types::*;
use std::sync::Arc;

/// How a stored texel becomes a colour, before filtering.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Decoding {
    Color,
    Srgb,
    Depth(DepthFormat),
    Shadow(DepthFormat, Comparison),
}

pub(crate) struct Sampler {
    pub name: u32,
    pub first_level: u32,
    pub target: TextureTarget,
    pub parameters: TextureParameters,
    /// From the base level on, each level's faces together.
    pub images: Vec<Arc<Image>>,
    /// One for each image.
    pub quads: Vec<LazyQuads>,
    /// The components that the texture environment sees.
    pub base: BaseFormat,
    pub decoding: Decoding,
    pub wrap: [Wrap; 3],
    /// The border colour, encoded as a texel.
    pub border: u32,
    /// The level of detail up to which the texture counts as magnified (section 3.8.9).
    pub crossover: f32,
    /// Whether the level of detail can change the result.
    pub needs_lod: bool,
    /// Whether it is one flat image a level, of plain colours, with no border texels.
    pub is_plain: bool,
}

impl Sampler {
    pub(super) fn new(texture: &Texture, parameters: &TextureParameters, images: Vec<Arc<Image>>) -> Self {
        let (info, target) = (images[0].info, texture.target);
        let depth = DepthFormat::of(info.format);
        let (base, decoding, border) = if info.format.base().has_depth() {
            let base = match parameters.depth_mode {
                DepthTextureMode::Luminance => BaseFormat::Luminance,
                DepthTextureMode::Intensity => BaseFormat::Intensity,
                DepthTextureMode::Alpha => BaseFormat::Alpha,
                DepthTextureMode::Red => BaseFormat::Red,
            };
            let decoding = match parameters.compare_mode {
                CompareMode::None => Decoding::Depth(depth),
                CompareMode::CompareRToTexture => Decoding::Shadow(depth, parameters.compare_func.into()),
            };
            (base, decoding, depth.encode(parameters.border_color.x.into()))
        } else {
            let base = info.format.base();
            let decoding = if info.format.is_srgb() { Decoding::Srgb } else { Decoding::Color };
            (base, decoding, conform_texel(base, pack_color(parameters.border_color)))
        };

        let (min_filter, between_levels) = parameters.min_filter.parts();
        let is_nearest = min_filter == Filter::Nearest && parameters.mag_filter == Filter::Nearest;
        let mut wrap = [parameters.wrap_s, parameters.wrap_t, parameters.wrap_r];
        for (axis, wrap) in wrap.iter_mut().enumerate() {
            if axis >= target.dimensions() || (*wrap == Wrap::Clamp && is_nearest) {
                *wrap = Wrap::ClampToEdge;
            }
        }
        let switches_late =
            parameters.mag_filter == Filter::Linear && min_filter == Filter::Nearest && between_levels.is_some();
        Self {
            name: texture.name,
            first_level: texture.base_level(),
            target,
            parameters: *parameters,
            base,
            decoding,
            wrap,
            border,
            crossover: if switches_late { 0.5 } else { 0.0 },
            needs_lod: images.len() > target.faces()
                || min_filter != parameters.mag_filter
                || parameters.max_anisotropy > 1.0,
            is_plain: decoding == Decoding::Color
                && !matches!(target, TextureTarget::Texture3D | TextureTarget::CubeMap)
                && info.border == [0; 3],
            quads: images.iter().map(|_| LazyQuads::default()).collect(),
            images,
        }
    }

    pub fn is_anisotropic(&self) -> bool {
        self.parameters.max_anisotropy > 1.0
    }
}

/// A texture keeps its sampler until it changes, so the address tells.
impl PartialEq for Sampler {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
