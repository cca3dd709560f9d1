//! Sampler objects, which stand in for the sampling parameters of a unit's textures (ARB_sampler_objects).

use crate::context::{Context, TexParameter, within};
use crate::error::Result;
use crate::limits::TEXTURE_UNITS;
use crate::state::TextureParameters;
use parking_lot::Mutex;
use std::sync::Arc;

/// The name and the parameters. Those that describe images, and not sampling, are unused.
pub(in crate::context) type SharedSampler = Arc<Mutex<(u32, TextureParameters)>>;

impl Context {
    fn sampler(&self, name: u32) -> Result<SharedSampler> {
        self.shared
            .0
            .samplers
            .lock()
            .get(name)
            .cloned()
            .ok_or_else(|| error!(InvalidOperation, "sampler", "there is no sampler {name}"))
    }

    /// Makes sampler objects.
    pub fn gen_samplers(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        let create = |name| Arc::new(Mutex::new((name, TextureParameters::default())));
        Ok(self.with_room(|context| context.shared.0.samplers.lock().create(count, create))?.collect())
    }

    /// Deletes sampler objects, and unbinds them in this context.
    pub fn delete_samplers(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for sampler in names.iter().filter_map(|&name| self.shared.0.samplers.lock().remove(name)) {
            for bound in &mut self.textures.samplers {
                bound.take_if(|bound| Arc::ptr_eq(bound, &sampler));
            }
        }
        self.snapshot.forget_pipeline();
        Ok(())
    }

    /// Whether a sampler object has this name.
    pub fn is_sampler(&self, name: u32) -> Result<bool> {
        self.outside_block().map(|()| self.sampler(name).is_ok())
    }

    /// Makes a unit sample with an object's parameters, or with name 0, with its textures' own.
    pub fn bind_sampler(&mut self, unit: usize, name: u32) -> Result {
        self.command(move |context| {
            within("unit", unit, 0..TEXTURE_UNITS)?;
            context.textures.samplers[unit] = (name != 0).then(|| context.sampler(name)).transpose()?;
            context.snapshot.forget_pipeline();
            Ok(())
        })
    }

    /// The name of the active unit's sampler object, or 0.
    pub fn sampler_binding(&self) -> u32 {
        self.textures.samplers[self.state.active_texture].as_ref().map_or(0, |sampler| sampler.lock().0)
    }

    /// Changes a sampler object's filters, wrap modes, border colour, level of detail or comparison.
    pub fn sampler_parameter(&mut self, name: u32, parameter: TexParameter) -> Result {
        use TexParameter::*;
        self.command(move |context| {
            let sampler = context.sampler(name)?;
            let describes_images = matches!(
                parameter,
                Priority(_)
                    | BaseLevel(_)
                    | MaxLevel(_)
                    | DepthMode(_)
                    | GenerateMipmap(_)
                    | Swizzle(..)
                    | SwizzleAll(_)
            );
            ensure!(!describes_images, InvalidEnum, "pname", "{parameter:?} belongs to a texture, not to a sampler");
            context.snapshot.forget_pipeline();
            parameter.apply(&mut sampler.lock().1)
        })
    }

    /// A sampler object's parameters.
    pub fn sampler_parameters(&self, name: u32) -> Result<TextureParameters> {
        Ok(self.sampler(name)?.lock().1)
    }
}
