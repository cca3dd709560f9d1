//! Everything that happened to one pixel.

use super::CallSite;
use std::fmt;

/// Red, green, blue and alpha.
pub type Rgba = [u8; 4];

/// The clears, fragments and copies that reached a pixel, in order. It prints as a report.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PixelHistory {
    /// The pixel, from the lower left.
    pub pixel: [i32; 2],
    /// Its colour when the watch began.
    pub initial: Rgba,
    /// What happened since.
    pub events: Vec<PixelEvent>,
    /// Whether later events were dropped, because there were more than [`PixelHistory::MOST_EVENTS`].
    pub is_truncated: bool,
}

/// One thing that happened to a pixel.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PixelEvent {
    /// The call that caused it.
    pub call: CallSite,
    /// The fragment, or `None` if the call wrote the pixel directly, as `glClear` does.
    pub fragment: Option<Fragment>,
    /// The pixel's colour afterwards. Of a multisampled pixel, the mean.
    pub color: Rgba,
}

/// The test that stopped a fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The scissor test.
    Scissor,
    /// A stipple, a bitmap's zero bit, or a coverage of zero.
    Coverage,
    /// The alpha test.
    Alpha,
    /// The stencil test.
    Stencil,
    /// The depth test.
    Depth,
}

/// One fragment's way through the pipeline.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Fragment {
    /// The number of its draw since the watch began, from 1.
    pub draw: usize,
    /// The number of its primitive among the draw's visible ones, from 1. A polygon counts as its triangles.
    pub primitive: usize,
    /// The primitive's vertices in window coordinates, after clipping: three, two or one.
    pub vertices: Vec<[f32; 3]>,
    /// Each vertex's share in the fragment's attributes, corrected for perspective.
    pub weights: [f32; 3],
    /// Its depth.
    pub depth: f32,
    /// Its colour before texturing.
    pub primary_color: Rgba,
    /// What each enabled texture unit did.
    pub units: Vec<UnitTrace>,
    /// Its colour after the colour sum and fog.
    pub fogged_color: Rgba,
    /// The test that stopped it, if one did.
    pub rejection: Option<Rejection>,
    /// How it was joined with the stored colour, in OpenGL's words. `None` if it replaced it.
    pub blend: Option<String>,
}

/// What one texture unit did to a fragment.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct UnitTrace {
    /// The unit, from 0.
    pub unit: usize,
    /// The texture's name.
    pub texture: u32,
    /// s and t, after the division by q.
    pub coordinates: [f32; 2],
    /// The level of detail, or `None` if the texture's filters do not depend on it.
    pub level_of_detail: Option<f32>,
    /// The texels that were read. Of anisotropic filtering's probes, these are for the centre.
    pub texels: Vec<TexelRead>,
    /// Their filtered colour.
    pub filtered: Rgba,
    /// The fragment's colour after the texture environment.
    pub color: Rgba,
}

/// One texel that a filter read.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TexelRead {
    /// Its mip level.
    pub level: u32,
    /// Its column, row and layer. -1 and the image's size stand for the border.
    pub place: [i32; 3],
    /// Its share in the result.
    pub weight: f32,
    /// Its colour.
    pub color: Rgba,
}

impl PixelHistory {
    /// The most events that are kept.
    pub const MOST_EVENTS: usize = 10_000;

    /// The pixel's colour after the last event.
    pub fn color(&self) -> Rgba {
        self.events.last().map_or(self.initial, |event| event.color)
    }

    pub(crate) fn push(&mut self, event: PixelEvent) {
        self.is_truncated = self.events.len() == Self::MOST_EVENTS;
        self.events.extend((!self.is_truncated).then_some(event));
    }
}

impl fmt::Display for PixelHistory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "pixel ({}, {}) starts as {:?}", self.pixel[0], self.pixel[1], self.initial)?;
        for event in &self.events {
            write!(f, "\n{}", event.call)?;
            event.fragment.iter().try_for_each(|fragment| write!(f, "{fragment}"))?;
            write!(f, "\n  the pixel is {:?}", event.color)?;
        }
        if self.is_truncated { write!(f, "\nand more") } else { Ok(()) }
    }
}

impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, ": draw {}, primitive {}, with vertices at {:.1?}", self.draw, self.primitive, self.vertices)?;
        write!(f, "\n  weights {:.3?}, depth {:.5}, colour {:?}", self.weights, self.depth, self.primary_color)?;
        for unit in &self.units {
            write!(f, "\n  unit {}, texture {}: (s, t) = {:.4?}", unit.unit, unit.texture, unit.coordinates)?;
            unit.level_of_detail.iter().try_for_each(|lod| write!(f, ", level of detail {lod:.2}"))?;
            for texel in &unit.texels {
                write!(
                    f,
                    "\n    level {} texel {:?} is {:?}, weight {:.3}",
                    texel.level, texel.place, texel.color, texel.weight
                )?;
            }
            write!(f, "\n    filtered {:?}, colour after the unit {:?}", unit.filtered, unit.color)?;
        }
        if self.fogged_color != self.units.last().map_or(self.primary_color, |unit| unit.color) {
            write!(f, "\n  after the colour sum and fog {:?}", self.fogged_color)?;
        }
        match (self.rejection, &self.blend) {
            (Some(test), _) => write!(f, "\n  rejected by the {} test", format!("{test:?}").to_lowercase()),
            (None, Some(blend)) => write!(f, "\n  joined with the pixel by {blend}"),
            (None, None) => Ok(()),
        }
    }
}
