//! The positions, texture coordinates and normals that an OBJ file's faces refer to.

use super::statements::{Statement, words};
use crate::Result;
use crate::model::files::Library;
use crate::model::numbers::{any_number, finite_or_zero};
use crate::model::{Material, room};
use crate::texturing::Vertex;
use glam::{Vec2, Vec3};

/// In the order in which a corner gives them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attribute {
    Position,
    Coords,
    Normal,
}

impl Attribute {
    pub fn of(keyword: &str) -> Option<Self> {
        match keyword {
            "v" => Some(Self::Position),
            "vt" => Some(Self::Coords),
            "vn" => Some(Self::Normal),
            _ => None,
        }
    }
}

const NO_COLOR: Vec3 = Vec3::NEG_ONE;
/// No statement has a use for this many numbers.
const TOO_MANY_NUMBERS: usize = 8;

/// What was mended in a statement.
type Flaw = Option<&'static str>;

pub(super) struct Tables {
    positions: Vec<Vec3>,
    /// It ends at the last position that has a colour.
    colors: Vec<Vec3>,
    /// Of all the channels. Scanners write colours from 0 to 255.
    brightest: f32,
    pub coords: Vec<Vec2>,
    /// Zero where one must be computed.
    pub normals: Vec<Vec3>,
}

impl Tables {
    pub fn with_capacity([positions, coords, normals]: [usize; 3]) -> Result<Self, String> {
        Ok(Self {
            positions: room::with_capacity(positions)?,
            colors: Vec::new(),
            brightest: 0.0,
            coords: room::with_capacity(coords)?,
            normals: room::with_capacity(normals)?,
        })
    }

    /// A flawed entry still takes its place, or the indices of all later ones would be wrong.
    pub fn add(&mut self, attribute: Attribute, statement: &Statement<'_>, library: &mut Library) -> Result {
        let mut values = [0.0; TOO_MANY_NUMBERS];
        let mut count = 0;
        for word in words(statement.rest) {
            count = TOO_MANY_NUMBERS.min(count + 1);
            values[count - 1] = any_number(word).map_err(|cause| statement.error(cause))?;
        }
        let flaw = match attribute {
            Attribute::Position => self.add_position(&values[..count]).map_err(|cause| statement.error(cause))?,
            Attribute::Coords => self.add_coords(&values[..count]),
            Attribute::Normal => self.add_normal(&values[..count]),
        };
        flaw.into_iter().for_each(|cause| statement.warn(library, cause));
        Ok(())
    }

    fn add_position(&mut self, values: &[f32]) -> Result<Flaw, String> {
        let (&position, others) =
            values.split_first_chunk().ok_or_else(|| format!("v cannot have {} numbers", values.len()))?;
        let position = Vec3::from(position);
        let flaw = match *others {
            _ if !position.is_finite() => Some("a vertex is not finite, so whatever uses it is left out"),
            // A fourth number is a weight for curves.
            [] | [_] => None,
            [red, green, blue] | [red, green, blue, _] => self.add_color(Vec3::new(red, green, blue))?,
            _ => Some("a vertex has numbers that are neither a weight nor a colour, and they are ignored"),
        };
        self.positions.push(position);
        Ok(flaw)
    }

    /// For the next position.
    fn add_color(&mut self, color: Vec3) -> Result<Flaw, String> {
        if !color.is_finite() {
            return Ok(Some("a vertex's colour is not finite, so the material's is used"));
        }
        let missing = self.positions.capacity().saturating_sub(self.colors.len());
        room::reserve_exact(&mut self.colors, missing)?;
        self.colors.resize(self.positions.len(), NO_COLOR);
        self.colors.push(color);
        self.brightest = self.brightest.max(color.max_element());
        Ok(None)
    }

    fn add_coords(&mut self, values: &[f32]) -> Flaw {
        let written = Vec2::from([0, 1].map(|at| values.get(at).copied().unwrap_or_default()));
        self.coords.push(written.map(finite_or_zero));
        match values.len() {
            1..=3 if written.is_finite() => None,
            0..=3 => Some("a texture coordinate is blank or not finite, so 0 is used"),
            _ => Some("a texture coordinate has more than 3 numbers, and the first 2 are used"),
        }
    }

    fn add_normal(&mut self, values: &[f32]) -> Flaw {
        let written = values.first_chunk().map_or(Vec3::NAN, |&normal| Vec3::from(normal));
        self.normals.push(written.normalize_or_zero());
        match values.len() {
            _ if !written.is_finite() => Some("a normal is not 3 finite numbers, so it is computed where it is used"),
            3 => None,
            _ => Some("a normal has more than 3 numbers, and the first 3 are used"),
        }
    }

    pub fn count(&self, attribute: Attribute) -> usize {
        match attribute {
            Attribute::Position => self.positions.len(),
            Attribute::Coords => self.coords.len(),
            Attribute::Normal => self.normals.len(),
        }
    }

    pub fn has_colors(&self) -> bool {
        !self.colors.is_empty()
    }

    pub fn is_finite(&self, position: usize) -> bool {
        self.positions[position].is_finite()
    }

    /// A position with its colour.
    pub fn vertex(&self, position: usize, material: &Material) -> Vertex {
        let color = self.has_colors().then(|| {
            let range = if self.brightest > 2.0 { 255.0 } else { 1.0 };
            let written = self.colors.get(position).filter(|written| written.x >= 0.0);
            written.map_or(material.diffuse, |&written| written / range).extend(material.opacity)
        });
        Vertex { position: self.positions[position], color, ..Vertex::default() }
    }
}
