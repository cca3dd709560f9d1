//! Mistakes that leave a texture missing or wrong.

use super::super::Context;
use super::draws::attribute;
use crate::debug::{Diagnostic, Mistake};
use crate::fragment::{Blend, TextureStage};
use crate::geometry::{Draw, TexCoordState};
use crate::state::row;
use crate::texture::{Incompleteness, Plane};
use crate::types::{BaseFormat, Enumerant, EnvMode, Filter, Primitive, TextureTarget, Wrap};
use glam::Vec4;

const NO_COORDINATES: [f32; 4] = [0.0, 0.0, 0.0, 1.0];

impl Context {
    pub(super) fn texture_mistakes(&mut self, draw: &Draw) -> Vec<Diagnostic> {
        let fragment = &draw.pipeline.raster.fragment;
        if fragment.write_mask == 0 {
            return Vec::new();
        }
        self.suspect_never_enabled(draw);
        let missing =
            (0..self.state.units.len()).filter(|&unit| fragment.textures.iter().all(|stage| stage.unit != unit));
        let mut found: Vec<_> = missing.filter_map(|unit| self.incomplete(unit)).collect();
        for (stage, coordinates) in fragment.textures.iter().zip(&draw.pipeline.tex_coords) {
            found.extend(
                [
                    self.black(draw, stage),
                    self.without_coordinates(draw, stage, coordinates),
                    self.seam(stage),
                    self.unused_alpha(draw, stage),
                ]
                .into_iter()
                .flatten(),
            );
        }
        found
    }

    fn incomplete(&self, unit: usize) -> Option<Diagnostic> {
        let texture = self.textures.bound[unit][self.state.units[unit].enabled_target()? as usize].lock();
        let (name, filter) = (texture.name, texture.parameters().min_filter);
        let (cause, cure) = match texture.complete_levels(filter.parts().1.is_some()).err()? {
            // Binding texture 0 is a common way to draw untextured.
            Incompleteness::NoBase if name == 0 => return None,
            Incompleteness::NoBase => (
                "its base level has no image, or a cube map's faces are not alike".to_owned(),
                "define it with glTexImage while the texture is bound",
            ),
            Incompleteness::Missing { level: 1, .. } => (
                format!("its GL_TEXTURE_MIN_FILTER, {}, needs mipmaps and only level 0 exists", filter.name()),
                "set it to GL_LINEAR, or build the levels with gluBuild2DMipmaps",
            ),
            Incompleteness::Missing { level, expected } => (
                format!("its mip chain stops before level {level}, of {}x{}", expected.size[0], expected.size[1]),
                "define every level down to 1x1, or set GL_TEXTURE_MAX_LEVEL",
            ),
            Incompleteness::Mismatch { level, expected, found } => {
                let describe =
                    |info: crate::ImageInfo| format!("{}x{} {}", info.size[0], info.size[1], info.format.name());
                (
                    format!("level {level} is {}, and must be {}", describe(found), describe(expected)),
                    "halve the size at each level, and keep the internal format",
                )
            }
        };
        Some(self.diagnostic(
            Mistake::IncompleteTexture,
            Some(name),
            format!("texture {name} is drawn untextured because {cause}"),
            cure,
        ))
    }

    fn suspect_never_enabled(&mut self, draw: &Draw) {
        let has_array = self.client.arrays[crate::ClientArray::TexCoord as usize].info.enabled;
        let has_coordinates =
            has_array || attribute(draw, self.mesh_of(draw), row::tex_coord(0)).any(|coords| coords != NO_COORDINATES);
        let texture = self.textures.bound[0][TextureTarget::Texture2D as usize].lock();
        let name = texture.base_info().map(|_| texture.name).filter(|_| has_coordinates);
        drop(texture);
        let cause = |name| {
            format!(
                "texture {name} is bound and has coordinates, but is not drawn, because texturing has never been enabled"
            )
        };
        let suspect = name.map(|name| {
            self.diagnostic(Mistake::TexturingNotEnabled, Some(name), cause(name), "call glEnable(GL_TEXTURE_2D)")
        });
        self.inspection
            .diagnoser
            .iter_mut()
            .for_each(|diagnoser| diagnoser.never_enabled = diagnoser.never_enabled.take().or(suspect.clone()));
    }

    /// Black is meant where the texture's alpha gives it a shape, as for a shadow.
    fn black(&self, draw: &Draw, stage: &TextureStage) -> Option<Diagnostic> {
        let (fragment, name) = (&draw.pipeline.raster.fragment, stage.sampler.name);
        let is_plain = stage.unit == fragment.textures[0].unit
            && draw.lighting.is_none()
            && fragment.blend == Blend::Replace
            && fragment.alpha_test.is_none();
        let is_black = is_plain
            && stage.environment.mode == EnvMode::Modulate
            && attribute(draw, self.mesh_of(draw), row::COLOR).all(|color| color[..3] == [0.0; 3]);
        let cause = || {
            format!(
                "texture {name} is drawn black, because GL_MODULATE multiplies it by the current colour, which is black"
            )
        };
        is_black.then(|| {
            self.diagnostic(Mistake::BlackColor, Some(name), cause(), "call glColor3f(1, 1, 1), or use GL_REPLACE")
        })
    }

    fn without_coordinates(
        &self,
        draw: &Draw,
        stage: &TextureStage,
        coordinates: &TexCoordState,
    ) -> Option<Diagnostic> {
        let (mesh, name) = (self.mesh_of(draw), stage.sampler.name);
        let needs_them = stage.sampler.images[0].info.texel_count() > 1
            && mesh.runs[draw.part.runs.clone()].iter().all(|run| run.mode != Primitive::Points);
        let has_none = coordinates.generation == [None; 4]
            && coordinates.matrix.is_none()
            && attribute(draw, mesh, row::tex_coord(stage.unit)).all(|coords| coords == NO_COORDINATES);
        let cause =
            || format!("texture {name} is drawn as one flat colour, because the vertices have no texture coordinates");
        (needs_them && has_none).then(|| {
            self.diagnostic(
                Mistake::NoTexCoords,
                Some(name),
                cause(),
                "call glTexCoord before each glVertex, or enable GL_TEXTURE_COORD_ARRAY",
            )
        })
    }

    fn seam(&self, stage: &TextureStage) -> Option<Diagnostic> {
        let (sampler, name) = (&stage.sampler, stage.sampler.name);
        let is_linear = sampler.parameters.mag_filter == Filter::Linear
            || sampler.parameters.min_filter.parts().0 == Filter::Linear;
        let is_unplanned = sampler.parameters.border_color == Vec4::ZERO && sampler.images[0].info.border == [0; 3];
        let cause = || {
            format!(
                "texture {name} has dark edges, because under GL_CLAMP a linear filter mixes in GL_TEXTURE_BORDER_COLOR"
            )
        };
        (sampler.wrap.contains(&Wrap::Clamp) && is_linear && is_unplanned)
            .then(|| self.diagnostic(Mistake::BorderSeam, Some(name), cause(), "use GL_CLAMP_TO_EDGE"))
    }

    fn unused_alpha(&mut self, draw: &Draw, stage: &TextureStage) -> Option<Diagnostic> {
        let (fragment, sampler, name) = (&draw.pipeline.raster.fragment, &stage.sampler, stage.sampler.name);
        let is_unused = fragment.blend == Blend::Replace
            && fragment.alpha_test.is_none()
            && !fragment.alpha_to_coverage
            && fragment.textures.len() == 1;
        let reaches_the_fragment = matches!(stage.environment.mode, EnvMode::Modulate | EnvMode::Replace)
            && matches!(
                sampler.images[0].info.format.base(),
                BaseFormat::Rgba | BaseFormat::LuminanceAlpha | BaseFormat::Alpha
            );
        if !is_unused
            || !reaches_the_fragment
            || self.framebuffers.bound[0] != 0
            || !self.inspection.diagnoser.as_mut()?.scanned.insert(name)
        {
            return None;
        }
        let (image, [width, height, depth]) =
            (&sampler.images[0], sampler.images[0].info.size.map(|side| side as usize));
        let texels =
            || (0..height * depth).flat_map(|row| image.row(Plane::Main, [0, row % height, row / height], width));
        // An alpha of zero throughout is a channel that nobody filled in.
        let is_shaped = texels().any(|texel| texel >> 24 < 255) && texels().any(|texel| texel >> 24 > 0);
        let cause = || {
            format!(
                "texture {name} is drawn opaque although it has transparent texels, because neither GL_BLEND nor GL_ALPHA_TEST is in use"
            )
        };
        is_shaped.then(|| self.diagnostic(Mistake::UnusedAlpha, Some(name), cause(), "enable GL_BLEND with glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), or GL_ALPHA_TEST with glAlphaFunc"))
    }
}
