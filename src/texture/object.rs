//! Texture objects.
//!
//! Queued draws hold a texture's images through a [`Sampler`], and a write to an image that is still held copies it
//! first. So a draw always samples what was there when it was made.

use super::rims::{MOST_RIMMED_SIDE, with_rims};
use super::{Image, ImageInfo, Plane, Sampler};
use crate::crew::Crew;
use crate::error::Result;
use crate::state::TextureParameters;
use crate::types::{Filter, MinFilter, TextureTarget, Wrap};
use parking_lot::Mutex;
use std::sync::Arc;

pub(crate) type SharedTexture = Arc<Mutex<Texture>>;

/// Why a texture cannot be sampled (section 3.8.10).
pub(crate) enum Incompleteness {
    NoBase,
    Missing { level: u32, expected: ImageInfo },
    Mismatch { level: u32, expected: ImageInfo, found: ImageInfo },
}

pub(crate) struct Texture {
    pub name: u32,
    pub target: TextureTarget,
    /// The number of levels, if `glTexStorage` has fixed them.
    pub fixed_levels: Option<u32>,
    parameters: TextureParameters,
    /// Indexed by level, then by face.
    images: Vec<Option<Arc<Image>>>,
    /// With whether it is for a seamless cube map.
    sampler: Option<(bool, Arc<Sampler>)>,
    /// The small levels of a cube map that has been sampled seamlessly, by their numbers.
    rimmed: Vec<(u32, Vec<Arc<Image>>)>,
}

impl Texture {
    pub fn shared(name: u32, target: TextureTarget) -> SharedTexture {
        let mut parameters = TextureParameters::default();
        if target == TextureTarget::Rectangle {
            parameters.min_filter = MinFilter::Linear;
            [parameters.wrap_s, parameters.wrap_t, parameters.wrap_r] = [Wrap::ClampToEdge; 3];
        }
        Arc::new(Mutex::new(Self {
            name,
            target,
            fixed_levels: None,
            parameters,
            images: Vec::new(),
            sampler: None,
            rimmed: Vec::new(),
        }))
    }

    pub fn parameters(&self) -> &TextureParameters {
        &self.parameters
    }

    pub fn set_parameters(&mut self, parameters: TextureParameters) {
        if parameters != self.parameters {
            (self.parameters, self.sampler) = (parameters, None);
        }
    }

    pub fn image(&self, face: usize, level: u32) -> Option<&Arc<Image>> {
        self.images.get((level as usize).checked_mul(self.target.faces())? + face)?.as_ref()
    }

    pub fn info(&self, face: usize, level: u32) -> Option<ImageInfo> {
        self.image(face, level).map(|image| image.info)
    }

    /// The place of an image, for changing it. The level must be below the target's limit.
    pub fn slot(&mut self, face: usize, level: u32) -> &mut Option<Arc<Image>> {
        self.sampler = None;
        self.rimmed.clear();
        let index = level as usize * self.target.faces() + face;
        if self.images.len() <= index {
            self.images.resize(index + 1, None);
        }
        &mut self.images[index]
    }

    pub fn pay_debts(&self) {
        for image in self.images.iter().flatten() {
            image.pay(Plane::Main);
            image.pay(Plane::Stencil);
        }
    }

    /// The size of the images that queued draws may still sample.
    pub fn bytes_in_use(&mut self) -> usize {
        self.sampler = None;
        self.images.iter().flatten().map(Image::bytes_if_shared).sum()
    }

    pub(super) fn base_level(&self) -> u32 {
        self.parameters.base_level.min(self.fixed_levels.map_or(u32::MAX, |levels| levels - 1))
    }

    /// The base level, if it has texels and, in a cube map, is the same on all faces.
    pub fn base_info(&self) -> Option<ImageInfo> {
        let level = self.base_level();
        let info = self.info(0, level).filter(|info| !info.inner_size().contains(&0))?;
        (1..self.target.faces()).all(|face| self.info(face, level) == Some(info)).then_some(info)
    }

    /// The last level of the mip chain: the one of a single texel, unless `GL_TEXTURE_MAX_LEVEL` comes first.
    fn last_level(&self, base: &ImageInfo) -> u32 {
        let longest = base.inner_size().into_iter().fold(1, u32::max);
        let max_level = self.parameters.max_level.max(self.fixed_levels.map_or(0, |_| self.base_level()));
        (self.base_level() + longest.ilog2()).min(max_level).min(self.fixed_levels.unwrap_or(self.target.levels()) - 1)
    }

    /// The snapshot that draws sample, or `None` if the texture is incomplete (section 3.8.10).
    pub fn sampler(&mut self, is_seamless: bool) -> Result<Option<Arc<Sampler>>> {
        if self.sampler.as_ref().is_none_or(|(was_seamless, _)| *was_seamless != is_seamless) {
            self.sampler = self.sampler_with(&self.parameters.clone(), is_seamless)?.map(|new| (is_seamless, new));
        }
        Ok(self.sampler.as_ref().map(|(_, sampler)| sampler.clone()))
    }

    /// Like [`Self::sampler`], with the sampling parameters of a sampler object.
    pub fn sampler_with(&mut self, sampling: &TextureParameters, is_seamless: bool) -> Result<Option<Arc<Sampler>>> {
        let mut parameters =
            TextureParameters { depth_mode: self.parameters.depth_mode, swizzle: self.parameters.swizzle, ..*sampling };
        if is_seamless {
            [parameters.wrap_s, parameters.wrap_t, parameters.wrap_r] = [Wrap::ClampToEdge; 3];
        }
        let repeats = [parameters.wrap_s, parameters.wrap_t].iter().any(|wrap| wrap.repeats());
        let has_mipmaps = sampling.min_filter.parts().1.is_some();
        let filters = [sampling.min_filter.parts().0, sampling.mag_filter];
        if repeats && filters.contains(&Filter::Linear) {
            let mut open = self.images.iter_mut().flatten().filter(|image| image.has_open_seams());
            open.try_for_each(|image| Image::unshare(image).map(Image::close_seams))?;
        }
        let images = self
            .complete_levels(has_mipmaps)
            .ok()
            .filter(|_| self.target != TextureTarget::Rectangle || !(repeats || has_mipmaps));
        let Some(sampler) = images.map(|images| Sampler::new(self, &parameters, images)) else { return Ok(None) };
        Ok(Some(Arc::new(if is_seamless && sampler.is_plain { self.add_rims(sampler)? } else { sampler })))
    }

    fn add_rims(&mut self, sampler: Sampler) -> Result<Sampler> {
        let levels = sampler.first_level..sampler.first_level + sampler.levels() as u32;
        for (level, faces) in levels.clone().zip(sampler.images.chunks(self.target.faces())) {
            if faces[0].info.size[0] <= MOST_RIMMED_SIDE && self.rimmed.iter().all(|(known, _)| *known != level) {
                self.rimmed.push((level, with_rims(faces)?));
            }
        }
        let of_level = |level| self.rimmed.iter().find(|(known, _)| *known == level).map(|(_, faces)| &faces[..]);
        Ok(sampler.with_rims(&levels.map(of_level).collect::<Vec<_>>()))
    }

    pub fn complete_levels(&self, has_mipmaps: bool) -> Result<Vec<Arc<Image>>, Incompleteness> {
        let (mut expected, first) = (self.base_info().ok_or(Incompleteness::NoBase)?, self.base_level());
        let last = if has_mipmaps { self.last_level(&expected) } else { first };
        let mut images = Vec::new();
        for level in first..=last {
            for face in 0..self.target.faces() {
                let image = self.image(face, level).ok_or(Incompleteness::Missing { level, expected })?;
                if image.info != expected {
                    return Err(Incompleteness::Mismatch { level, expected, found: image.info });
                }
                images.push(image.clone());
            }
            expected = expected.halved();
        }
        if images.is_empty() { Err(Incompleteness::NoBase) } else { Ok(images) }
    }

    /// Rebuilds one face's mip chain from its base level.
    pub fn generate_mipmaps(&mut self, crew: &Crew, face: usize) -> Result {
        let first = self.base_level();
        let Some(mut image) = self.image(face, first).filter(|image| !image.info.inner_size().contains(&0)).cloned()
        else {
            return Ok(());
        };
        for level in first + 1..=self.last_level(&image.info) {
            image = Arc::new(image.halved(crew)?);
            *self.slot(face, level) = Some(image.clone());
        }
        Ok(())
    }
}
