//! A complete texture, frozen for the draws that sample it.

use super::{DepthFormat, Excerpt, Image, Notes, Texture, conform_texel};
use crate::simd::{Comparison, WEIGHT_BITS, pack_color};
use crate::state::TextureParameters;
use crate::types::{BaseFormat, CompareMode, DepthTextureMode, Filter, SrgbDecode, TextureTarget, Wrap};
use std::sync::Arc;

/// How a stored texel becomes a colour, before filtering.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Decoding {
    Color,
    Srgb,
    Depth(DepthFormat),
    Shadow(DepthFormat, Comparison),
}

/// Turns one texture coordinate into a position among an image's texels, with [`WEIGHT_BITS`] of fraction.
///
/// The whole part names the nearest texel, or the first of the two that a linear filter reads.
#[derive(Clone, Copy)]
pub(crate) struct AxisScale {
    /// Added to the coordinate first. It rounds the position, and moves it by half a texel for a linear filter.
    pub offset: f32,
    pub scale: f32,
    /// The highest position that the wrap mode allows.
    pub limit: f32,
    /// The bits of the position that weigh the second texel: none, for a nearest filter.
    pub weight_mask: i32,
}

impl AxisScale {
    fn new(texels: u32, is_normalized: bool, filter: Filter, wrap: Wrap, weight_bits: u32) -> Self {
        let one_texel = (1 << weight_bits) as f32;
        let extent = texels as f32 * one_texel;
        let scale = if is_normalized { extent } else { one_texel };
        if filter == Filter::Nearest {
            return Self { offset: 0.0, scale, limit: extent - 1.0, weight_mask: 0 };
        }
        Self {
            offset: (0.5 - one_texel / 2.0) / scale,
            scale,
            limit: if wrap == Wrap::Repeat { extent - 1.0 } else { extent - one_texel },
            weight_mask: (1 << weight_bits) - 1,
        }
    }
}

/// What is sampled in place of an image that is owed.
#[derive(Clone)]
pub(crate) enum StandIn {
    /// While scouting. Sampling gives nothing, and notes where it would read.
    Notes(Arc<Notes>),
    Excerpt(Arc<Excerpt>),
}

/// One image with one filter.
#[derive(Clone)]
pub(crate) struct View {
    pub image: Arc<Image>,
    pub stand_in: Option<StandIn>,
    pub face: usize,
    /// Counted from the base level.
    pub level: usize,
    pub filter: Filter,
    pub stride: i32,
    pub axes: [AxisScale; 3],
}

#[derive(Clone)]
pub(crate) struct Sampler {
    pub name: u32,
    pub first_level: u32,
    pub target: TextureTarget,
    pub parameters: TextureParameters,
    /// From the base level on, each level's faces together.
    pub images: Vec<Arc<Image>>,
    /// For each face: its base level as it is magnified, and then each level as it is minified.
    pub views: Vec<View>,
    /// The views of one face.
    pub steps: usize,
    /// The texels that one unit of each coordinate spans at the base level.
    pub texels_a_unit: [f32; 3],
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
    /// Whether any sample is of 2x2 texels that lie side by side, as they do in an image with no border texels.
    pub is_plain: bool,
    /// Whether a sample depends on s and t alone, and is one probe.
    pub is_planar: bool,
    /// Whether a sample can take in the border colour.
    pub reads_border: bool,
    /// Whether any image was owed when it was made.
    was_owed: bool,
    pub has_stand_ins: bool,
}

impl Sampler {
    pub(super) fn new(texture: &Texture, parameters: &TextureParameters, images: Vec<Arc<Image>>) -> Self {
        Self::of_images(texture.name, texture.target, texture.base_level(), parameters, images)
    }

    /// For a seamless cube map whose wrap modes clamp to the edge. Its linear views take the `rimmed` copy of each
    /// level that has one, counted from the base level.
    pub(super) fn with_rims(mut self, rimmed: &[Option<&[Arc<Image>]>]) -> Self {
        for view in self.views.iter_mut().filter(|view| view.filter == Filter::Linear) {
            let Some(faces) = rimmed[view.level] else { continue };
            view.image = faces[view.face].clone();
            view.stride = view.image.stride as i32;
            for (axis, weight_bits) in view.axes[..2].iter_mut().zip(WEIGHT_BITS) {
                let one_texel = (1 << weight_bits) as f32;
                axis.offset += one_texel / axis.scale;
                axis.limit += 2.0 * one_texel;
            }
        }
        self
    }

    /// The same images, sampled in another way that needs no others.
    pub fn with_parameters(&self, parameters: &TextureParameters) -> Self {
        Self::of_images(self.name, self.target, self.first_level, parameters, self.images.clone())
    }

    fn of_images(
        name: u32,
        target: TextureTarget,
        first_level: u32,
        parameters: &TextureParameters,
        images: Vec<Arc<Image>>,
    ) -> Self {
        let info = images[0].info;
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
            let is_decoded = info.format.is_srgb() && parameters.srgb_decode == SrgbDecode::Decode;
            let decoding = if is_decoded { Decoding::Srgb } else { Decoding::Color };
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
        let view = |face: usize, level: usize, filter: Filter| {
            let image: Arc<Image> = images[level * target.faces() + face].clone();
            let (size, is_normalized) = (image.info.inner_size(), target != TextureTarget::Rectangle);
            let axes =
                [0, 1, 2].map(|axis| AxisScale::new(size[axis], is_normalized, filter, wrap[axis], WEIGHT_BITS[axis]));
            View { face, level, filter, stride: image.stride as i32, axes, image, stand_in: None }
        };
        let levels = images.len() / target.faces();
        let mut views = Vec::with_capacity(images.len() + target.faces());
        for face in 0..target.faces() {
            views.push(view(face, 0, parameters.mag_filter));
            views.extend((0..levels).map(|level| view(face, level, min_filter)));
        }
        let texels_a_unit = [0, 1, 2].map(|axis| match target {
            _ if axis >= target.dimensions() => 0.0,
            TextureTarget::Rectangle => 1.0,
            _ => info.inner_size()[axis] as f32,
        });
        Self {
            name,
            first_level,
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
            is_plain: info.border == [0; 3],
            is_planar: !matches!(target, TextureTarget::Texture3D | TextureTarget::CubeMap)
                && !matches!(decoding, Decoding::Shadow(..))
                && parameters.max_anisotropy <= 1.0,
            reads_border: wrap.iter().any(|wrap| matches!(wrap, Wrap::Clamp | Wrap::ClampToBorder)),
            has_stand_ins: false,
            was_owed: images.iter().any(|image| image.is_owed()),
            views,
            steps: levels + 1,
            texels_a_unit,
            images,
        }
    }

    #[inline]
    pub fn owed_images(&self) -> impl Iterator<Item = &Arc<Image>> {
        self.images[..if self.was_owed { self.images.len() } else { 0 }].iter().filter(|image| image.is_owed())
    }

    pub fn with_stand_ins(&self, stand_in_for: impl Fn(&Arc<Image>) -> Option<StandIn>) -> Self {
        let mut copy = Self { has_stand_ins: true, ..self.clone() };
        copy.views.iter_mut().for_each(|view| view.stand_in = stand_in_for(&view.image));
        copy
    }

    /// The mip levels that can be sampled.
    pub fn levels(&self) -> usize {
        self.steps - 1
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
