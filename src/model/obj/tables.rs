//! The positions, texture coordinates and normals that an OBJ file's faces refer to.

use super::statements::{Statement, words};
use crate::Result;
use crate::model::numbers::finite_number;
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

    pub fn add(&mut self, attribute: Attribute, statement: &Statement<'_>) -> Result {
        let mut values = [0.0; TOO_MANY_NUMBERS];
        let mut count = 0;
        for word in words(statement.rest) {
            count += 1;
            values[TOO_MANY_NUMBERS.min(count) - 1] = finite_number(word).map_err(|cause| statement.error(cause))?;
        }
        let first = Vec3::from_slice(&values);
        match (attribute, count) {
            // A fourth number is a weight for curves.
            (Attribute::Position, 3 | 4) => self.positions.push(first),
            (Attribute::Position, 6 | 7) => {
                self.add_color(Vec3::from_slice(&values[3..])).map_err(|cause| statement.error(cause))?;
                self.positions.push(first);
            }
            (Attribute::Coords, 1..=3) => self.coords.push(first.truncate()),
            (Attribute::Normal, 3) => self.normals.push(first.normalize_or_zero()),
            _ => return Err(statement.error(format!("{} cannot have {count} numbers", statement.keyword))),
        }
        Ok(())
    }

    /// For the next position.
    fn add_color(&mut self, color: Vec3) -> Result<(), String> {
        let missing = self.positions.capacity().saturating_sub(self.colors.len());
        room::reserve_exact(&mut self.colors, missing)?;
        self.colors.resize(self.positions.len(), NO_COLOR);
        self.colors.push(color);
        self.brightest = self.brightest.max(color.max_element());
        Ok(())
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
