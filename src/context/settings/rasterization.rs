//! How points, lines and polygons are drawn (sections 3.3 to 3.5).

use crate::context::{Context, saturate, within};
use crate::data::{Data, DataMut};
use crate::error::Result;
use crate::pixels::Pixels;
use crate::texture::DepthFormat;
use crate::types::{
    AttachmentPoint, ClipOrigin, Face, FramebufferTarget, PixelFormat, PixelType, PolygonMode, ProvokingVertex, Winding,
};
use glam::Vec3;

/// One setting of points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PointParameter {
    /// The least size after attenuation.
    SizeMin(f32),
    /// The greatest size after attenuation.
    SizeMax(f32),
    /// Below this size a multisampled point fades.
    FadeThreshold(f32),
    /// The constant, linear and quadratic factors of the distance from the eye.
    Attenuation(Vec3),
    /// The corner of a sprite where t is 0.
    SpriteOrigin(ClipOrigin),
}

fn positive(argument: &'static str, value: f32) -> Result {
    ensure!(value > 0.0, InvalidValue, argument, "it must be positive, not {value}");
    Ok(())
}

impl Context {
    /// Sets the diameter of points, in pixels.
    pub fn point_size(&mut self, size: f32) -> Result {
        self.try_set(positive("size", size), move |state| state.point.size = size)
    }

    /// Changes how a point's size follows its distance.
    pub fn point_parameter(&mut self, parameter: PointParameter) -> Result {
        use PointParameter::*;
        let validity = match parameter {
            SizeMin(size) | SizeMax(size) | FadeThreshold(size) => within("size", size, 0.0..),
            Attenuation(_) | SpriteOrigin(_) => Ok(()),
        };
        self.try_set(validity, move |state| match parameter {
            SizeMin(size) => state.point.size_min = size,
            SizeMax(size) => state.point.size_max = size,
            FadeThreshold(size) => state.point.fade_threshold = size,
            Attenuation(factors) => state.point.attenuation = factors,
            SpriteOrigin(origin) => state.point.sprite_origin = origin,
        })
    }

    /// Sets the width of lines, in pixels.
    pub fn line_width(&mut self, width: f32) -> Result {
        self.try_set(positive("width", width), move |state| state.line.width = width)
    }

    /// Sets the line stipple. Each bit, from the lowest, covers `repeat` pixels, which is clamped to 1..=256.
    pub fn line_stipple(&mut self, repeat: u32, pattern: u16) -> Result {
        self.set(move |state| (state.line.stipple_repeat, state.line.stipple_pattern) = (repeat.clamp(1, 256), pattern))
    }

    /// Chooses the vertex whose colours a flat-shaded primitive takes.
    pub fn provoking_vertex(&mut self, vertex: ProvokingVertex) -> Result {
        self.set(move |state| state.lighting.provoking_vertex = vertex)
    }

    /// Chooses the faces that culling removes.
    pub fn cull_face(&mut self, face: Face) -> Result {
        self.set(move |state| state.polygon.cull_face = face)
    }

    /// Chooses which winding is the front.
    pub fn front_face(&mut self, winding: Winding) -> Result {
        self.set(move |state| state.polygon.front_face = winding)
    }

    /// Draws polygons filled, as outlines or as points.
    pub fn polygon_mode(&mut self, face: Face, mode: PolygonMode) -> Result {
        self.set(move |state| state.polygon.mode[face.sides()].fill(mode))
    }

    /// Moves polygons' depths by `factor` times their slope plus `units` steps of the depth buffer.
    pub fn polygon_offset(&mut self, factor: f32, units: f32) -> Result {
        self.set(move |state| (state.polygon.offset_factor, state.polygon.offset_units) = (factor, units))
    }

    /// The depth that one unit of polygon offset is worth. A float buffer's varies: this is that of its far half.
    fn offset_unit(&self) -> f32 {
        let image =
            self.attached(FramebufferTarget::Draw, AttachmentPoint::Depth).ok().flatten().and_then(|it| it.image);
        image.map_or(DepthFormat::Fixed24, |image| DepthFormat::of(image.format)).resolution(0.5)
    }

    /// EXT_polygon_offset. The bias becomes units of the depth buffer that is bound when the command runs.
    pub(crate) fn polygon_offset_by_bias(&mut self, factor: f32, bias: f32) -> Result {
        self.command(move |context| {
            let units = bias / context.offset_unit();
            let polygon = &mut context.change_state().polygon;
            polygon.offset_factor = factor;
            polygon.offset_units = units;
            Ok(())
        })
    }

    pub(crate) fn polygon_bias(&self) -> f32 {
        self.state.polygon.offset_units * self.offset_unit()
    }

    /// Sets the polygon stipple from a 32x32 bitmap.
    pub fn polygon_stipple(&mut self, bitmap: impl Data) -> Result {
        let pixels = Pixels::new(PixelFormat::ColorIndex, PixelType::Bitmap, &bitmap as &dyn Data);
        self.unpacking_command([32, 32], pixels, |context, _, source| {
            let source = source.ok_or_else(|| {
                error!(InvalidOperation, "mask", "the call needs data, not a null pointer")
                    .with_cure("pass the pattern's 128 bytes")
            })?;
            context.change_state().polygon_stipple = std::array::from_fn(|y| {
                let mut row = [0; 4];
                source.bits(y, 0, &mut row);
                u32::from_le_bytes(row)
            });
            Ok(())
        })
    }

    /// Reads the polygon stipple back as a 32x32 bitmap.
    pub fn get_polygon_stipple(&mut self, mut bitmap: impl DataMut) -> Result {
        let pixels = Pixels::new(PixelFormat::StencilIndex, PixelType::Bitmap, &mut bitmap as &mut dyn DataMut);
        self.pack([32, 32, 1], 2, pixels, |context, mut packer| {
            for (y, bits) in context.state.polygon_stipple.into_iter().enumerate() {
                packer.bits(y, &bits.to_le_bytes());
            }
        })
    }

    /// Limits fragments to a share of the samples, or to the others.
    pub fn sample_coverage(&mut self, coverage: f32, invert: bool) -> Result {
        self.set(move |state| {
            (state.multisample.coverage, state.multisample.invert) = (saturate(coverage.into()) as f32, invert)
        })
    }
}
