//! Texture objects and their parameters (sections 3.8.4 and 3.8.12).

use crate::context::drawing::immediate::check_unit;
use crate::context::{Context, NameKind, saturate, saturate_color, within};
use crate::error::Result;
use crate::limits::{MAX_ANISOTROPY, TEXTURE_UNITS};
use crate::state::TextureParameters;
use crate::texture::{ImageInfo, SharedTexture, Texture};
use crate::types::*;
use glam::Vec4;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// One setting of a texture object.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TexParameter {
    /// The filter where texels are smaller than pixels. The default needs a whole mip chain.
    MinFilter(MinFilter),
    /// The filter where texels are larger than pixels.
    MagFilter(Filter),
    /// What s reads outside 0..1.
    WrapS(Wrap),
    /// What t reads outside 0..1.
    WrapT(Wrap),
    /// What r reads outside 0..1.
    WrapR(Wrap),
    /// The colour around an image that has no border.
    BorderColor(Vec4),
    /// It is kept, and changes nothing.
    Priority(f32),
    /// The least level of detail.
    MinLod(f32),
    /// The greatest level of detail.
    MaxLod(f32),
    /// The first level that is used.
    BaseLevel(u32),
    /// The last level that is used.
    MaxLevel(u32),
    /// Added to the level of detail.
    LodBias(f32),
    /// The most probes of anisotropic filtering: at least 1.
    MaxAnisotropy(f32),
    /// The channels in which a depth texture appears.
    DepthMode(DepthTextureMode),
    /// Whether a depth texture is a shadow map.
    CompareMode(CompareMode),
    /// How a shadow map compares r with its depths.
    CompareFunc(CompareFunc),
    /// Whether a change to the base level rebuilds the other levels.
    GenerateMipmap(bool),
    /// What a channel of the result is taken from, from 0 for red to 3 for alpha.
    Swizzle(usize, Swizzle),
    /// What each channel of the result is taken from.
    SwizzleAll([Swizzle; 4]),
    /// Whether an sRGB texture's colours are made linear.
    SrgbDecode(SrgbDecode),
}

pub(in crate::context) type UnitBindings = [SharedTexture; TextureTarget::ALL.len()];

pub(in crate::context) struct TextureBindings {
    /// The textures named 0, which contexts do not share.
    pub defaults: UnitBindings,
    pub bound: [UnitBindings; TEXTURE_UNITS],
    pub samplers: [Option<super::samplers::SharedSampler>; TEXTURE_UNITS],
    pub proxies: FxHashMap<(ImageTarget, u32), ImageInfo>,
}

impl Default for TextureBindings {
    fn default() -> Self {
        let defaults = TextureTarget::ALL.map(|target| Texture::shared(0, target));
        Self {
            bound: std::array::from_fn(|_| defaults.clone()),
            defaults,
            samplers: Default::default(),
            proxies: FxHashMap::default(),
        }
    }
}

impl Context {
    pub(in crate::context) fn bound_texture(&self, target: TextureTarget) -> &SharedTexture {
        &self.textures.bound[self.state.active_texture][target as usize]
    }

    /// Chooses the unit, counted from 0, that the other texture calls change.
    pub fn active_texture(&mut self, unit: usize) -> Result {
        self.command(move |context| check_unit(unit).map(|()| context.state.active_texture = unit))
    }

    /// Reserves unused texture names.
    pub fn gen_textures(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.shared.0.textures.lock().reserve(count))?.collect())
    }

    /// Reserves one unused texture name.
    pub fn gen_texture(&mut self) -> Result<u32> {
        Ok(self.gen_textures(1)?[0])
    }

    /// Binds a texture on the active unit, and makes it if the name is new. Name 0 is the default texture.
    pub fn bind_texture(&mut self, target: TextureTarget, name: u32) -> Result {
        self.note_bound_name(NameKind::Texture, name);
        self.command(move |context| {
            let texture = match name {
                0 => context.textures.defaults[target as usize].clone(),
                _ => context.with_room(|context| {
                    context.shared.0.textures.lock().get_or_create(name, || Texture::shared(name, target)).cloned()
                })?,
            };
            let actual = texture.lock().target;
            ensure!(actual == target, InvalidOperation, "texture", "texture {name} is a {actual:?}, not a {target:?}");
            // Binding the same texture again is how a context asks to see another's changes.
            if !Arc::ptr_eq(&texture, context.bound_texture(target)) || Arc::strong_count(&context.shared.0) > 1 {
                context.snapshot.forget_pipeline();
            }
            context.textures.bound[context.state.active_texture][target as usize] = texture;
            Ok(())
        })
    }

    /// The name of the texture that the active unit has bound.
    pub fn texture_binding(&self, target: TextureTarget) -> u32 {
        self.bound_texture(target).lock().name
    }

    /// Deletes textures. Draws that were already made keep what they sample.
    pub fn delete_textures(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            let Some(texture) = self.shared.0.textures.lock().remove(name) else { continue };
            self.detach_from_bound_framebuffers(&texture);
            for unit in &mut self.textures.bound {
                for (bound, default) in
                    unit.iter_mut().zip(&self.textures.defaults).filter(|(bound, _)| Arc::ptr_eq(bound, &texture))
                {
                    *bound = default.clone();
                }
            }
            self.snapshot.forget_pipeline();
            // Queued draws may be all that keeps its images alive.
            let bytes = texture.lock().bytes_in_use();
            self.queue.charge(bytes);
        }
        self.queue.advance();
        Ok(())
    }

    /// Whether a texture of this name has been bound, and not deleted.
    pub fn is_texture(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.shared.0.textures.lock().get(name).is_some())
    }

    /// Every texture is.
    pub(crate) fn are_textures_resident(&self, names: &[u32]) -> Result<bool> {
        for &name in names {
            ensure!(self.is_texture(name)?, InvalidValue, "textures", "{name} is not a texture");
        }
        Ok(true)
    }

    /// Sets the priorities of textures by name. They are kept, and change nothing.
    pub fn prioritize_textures(&mut self, priorities: impl Into<Vec<(u32, f32)>>) -> Result {
        let priorities = priorities.into();
        self.command_holding(size_of_val(&priorities[..]), move |context| {
            for &(name, priority) in &priorities {
                let Some(texture) = context.shared.0.textures.lock().get(name).cloned() else { continue };
                change(&mut texture.lock(), TexParameter::Priority(priority))?;
            }
            Ok(())
        })
    }

    /// Changes the bound texture.
    pub fn tex_parameter(&mut self, target: TextureTarget, parameter: TexParameter) -> Result {
        self.command(move |context| {
            super::tex_images::check_single_sampled(target)?;
            context.snapshot.forget_pipeline();
            change(&mut context.bound_texture(target).lock(), parameter)
        })
    }

    /// The bound texture's parameters.
    pub fn tex_parameters(&self, target: TextureTarget) -> TextureParameters {
        *self.bound_texture(target).lock().parameters()
    }
}

fn change(texture: &mut Texture, parameter: TexParameter) -> Result {
    use TexParameter::*;
    if texture.target == TextureTarget::Rectangle {
        let repeats = matches!(parameter, WrapS(wrap) | WrapT(wrap) | WrapR(wrap) if wrap.repeats());
        ensure!(!repeats, InvalidEnum, "param", "a rectangle texture cannot repeat");
        ensure!(
            !matches!(parameter, MinFilter(filter) if filter.parts().1.is_some()),
            InvalidEnum,
            "param",
            "a rectangle texture has no mipmaps"
        );
        ensure!(
            !matches!(parameter, BaseLevel(1..)),
            InvalidOperation,
            "param",
            "a rectangle texture has only level 0"
        );
    }
    let mut all = *texture.parameters();
    parameter.apply(&mut all)?;
    match (texture.fixed_levels, parameter) {
        (Some(levels), BaseLevel(_)) => all.base_level = all.base_level.min(levels - 1),
        (Some(levels), MaxLevel(_)) => all.max_level = all.max_level.max(all.base_level).min(levels - 1),
        _ => {}
    }
    texture.set_parameters(all);
    Ok(())
}

impl TexParameter {
    pub(in crate::context) fn apply(self, all: &mut TextureParameters) -> Result {
        use TexParameter::*;
        match self {
            MinFilter(filter) => all.min_filter = filter,
            MagFilter(filter) => all.mag_filter = filter,
            WrapS(wrap) => all.wrap_s = wrap,
            WrapT(wrap) => all.wrap_t = wrap,
            WrapR(wrap) => all.wrap_r = wrap,
            BorderColor(color) => all.border_color = saturate_color(color),
            Priority(priority) => all.priority = saturate(priority.into()) as f32,
            MinLod(lod) => all.min_lod = lod,
            MaxLod(lod) => all.max_lod = lod,
            BaseLevel(level) => all.base_level = level,
            MaxLevel(level) => all.max_level = level,
            LodBias(bias) => all.lod_bias = bias,
            MaxAnisotropy(degree) => {
                all.max_anisotropy = within("anisotropy", degree, 1.0..).map(|()| degree.min(MAX_ANISOTROPY))?
            }
            DepthMode(mode) => all.depth_mode = mode,
            CompareMode(mode) => all.compare_mode = mode,
            CompareFunc(func) => all.compare_func = func,
            GenerateMipmap(on) => all.generate_mipmap = on,
            Swizzle(channel, source) => within("channel", channel, 0..4).map(|()| all.swizzle[channel] = source)?,
            SwizzleAll(sources) => all.swizzle = sources,
            SrgbDecode(decode) => all.srgb_decode = decode,
        }
        Ok(())
    }
}
