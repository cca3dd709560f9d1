//! GLUT's sphere, cone, cylinder and torus. Each is a profile that is turned about the z axis.
//!
//! They have freeglut's vertices and diagonals, which are not those of GLU's quadrics, so that they are lit alike.

use super::errors::or_report;
use super::quadric_calls::count;
use super::quadrics::{around, check_grid};
use super::shape::{ShapeVertex, draw_block};
use crate::gl::{GLdouble, GLint};
use crate::{Primitive, Result};
use glam::DVec2;

/// These shapes take little memory, so this only keeps a wild argument from drawing for minutes.
const MOST_FACES: u64 = 1 << 25;

/// A point of a profile. In both fields x is away from the axis, and y is along it.
#[derive(Clone, Copy)]
struct Ring {
    place: DVec2,
    normal: DVec2,
}

impl Ring {
    /// Turns run clockwise from +x.
    fn vertex(self, turns: f64) -> ShapeVertex {
        let direction = around(0.25 + turns.fract());
        let turned = |flat: DVec2| (direction * flat.x).extend(flat.y).as_vec3();
        ShapeVertex { position: turned(self.place), normal: Some(turned(self.normal)), tex_coord: None }
    }
}

/// The shares of a whole at which its steps start, and 1.
fn shares(steps: u32) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=steps).map(move |step| f64::from(step) / f64::from(steps))
}

struct Turned {
    /// From the bottom up.
    profile: Vec<Ring>,
    /// The turns of the slices, with the first one again at the end.
    turns: Vec<f64>,
}

impl Turned {
    fn new(names: &'static str, slices: GLint, stacks: GLint, ring: impl Fn(f64) -> Ring) -> Result<Self> {
        check_grid(names, [count(slices), count(stacks)], MOST_FACES)?;
        crate::memory::ensure_room((count(slices) as usize + count(stacks) as usize) * size_of::<Ring>())?;
        Ok(Self { profile: shares(count(stacks)).map(ring).collect(), turns: shares(count(slices)).collect() })
    }

    fn draw_band(&self, rings: [Ring; 2]) {
        draw_block(Primitive::TriangleStrip, self.turns.iter().flat_map(|&turns| rings.map(|ring| ring.vertex(turns))));
    }

    fn draw_faces(&self) {
        self.profile.array_windows().for_each(|&rings| self.draw_band(rings));
    }

    fn draw_closed(&self) {
        self.draw_faces();
        let disk =
            |end: Ring, normal: DVec2| [DVec2::Y, DVec2::ONE].map(|kept| Ring { place: end.place * kept, normal });
        self.draw_band(disk(self.profile[0], DVec2::NEG_Y));
        if let Some(&top) = self.profile.last().filter(|top| top.place.x != 0.0) {
            let [centre, rim] = disk(top, DVec2::Y);
            self.draw_band([rim, centre]);
        }
    }

    fn draw_edges(&self) {
        let turns = &self.turns[..self.turns.len() - 1];
        for &turns in turns {
            draw_block(Primitive::LineStrip, self.profile.iter().map(|ring| ring.vertex(turns)));
        }
        let is_closed = self.profile.first().map(|ring| ring.place) == self.profile.last().map(|ring| ring.place);
        for ring in self.profile[usize::from(is_closed)..].iter().filter(|ring| ring.place.x != 0.0) {
            draw_block(Primitive::LineLoop, turns.iter().map(|&turns| ring.vertex(turns)));
        }
    }
}

fn sphere(radius: f64, slices: GLint, stacks: GLint) -> Result<Turned> {
    Turned::new("slices, stacks", slices, stacks, |share| {
        let normal = if share == 1.0 { DVec2::Y } else { around(share / 2.0) * DVec2::new(1.0, -1.0) };
        Ring { place: normal * radius, normal }
    })
}

fn tube([base, top]: [f64; 2], height: f64, slices: GLint, stacks: GLint) -> Result<Turned> {
    let normal = if base == top { DVec2::X } else { DVec2::new(height, base - top).normalize_or_zero() };
    Turned::new("slices, stacks", slices, stacks, |share| Ring {
        place: DVec2::new(base + (top - base) * share, height * share),
        normal,
    })
}

/// Both of its circles run the other way round.
fn torus(inner: f64, outer: f64, sides: GLint, rings: GLint) -> Result<Turned> {
    let mut torus = Turned::new("rings, sides", rings, sides, |share| {
        let normal = around(0.25 + share.fract());
        Ring { place: DVec2::X * outer + normal * inner, normal }
    })?;
    torus.turns.reverse();
    Ok(torus)
}

macro_rules! solids {
    ($($solid:ident $wire:ident($($argument:ident: $type:ty),*) => $turned:expr, $faces:ident;)*) => {$(
        #[doc = concat!("GLUT's `", stringify!($solid), "`: faces with normals.")]
        #[track_caller]
        pub fn $solid($($argument: $type),*) {
            or_report(stringify!($solid), $turned).iter().for_each(Turned::$faces);
        }

        #[doc = concat!("GLUT's `", stringify!($wire), "`: edges with normals.")]
        #[track_caller]
        pub fn $wire($($argument: $type),*) {
            or_report(stringify!($wire), $turned).iter().for_each(Turned::draw_edges);
        }
    )*};
}

solids! {
    glutSolidSphere glutWireSphere(radius: GLdouble, slices: GLint, stacks: GLint)
        => sphere(radius, slices, stacks), draw_faces;
    glutSolidCone glutWireCone(base: GLdouble, height: GLdouble, slices: GLint, stacks: GLint)
        => tube([base, 0.0], height, slices, stacks), draw_closed;
    glutSolidCylinder glutWireCylinder(radius: GLdouble, height: GLdouble, slices: GLint, stacks: GLint)
        => tube([radius; 2], height, slices, stacks), draw_closed;
    glutSolidTorus glutWireTorus(inner: GLdouble, outer: GLdouble, sides: GLint, rings: GLint)
        => torus(inner, outer, sides, rings), draw_faces;
}
