//! GLU's spheres, cylinders and disks. Each is a grid: slices around the z axis, by stacks or loops.

use super::quadric_calls::ErrorFunction;
use super::shape::{Shape, ShapeVertex};
use crate::{Primitive, Result};
use glam::{DVec2, DVec3};
use std::f64::consts::{PI, TAU};

/// The most faces of a shape that is kept in memory.
const MOST_FACES: u64 = 1 << 22;

/// What a quadric is drawn with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DrawStyle {
    /// Polygons.
    #[default]
    Fill,
    /// Every edge.
    Line,
    /// The edges that do not lie between faces of one plane.
    Silhouette,
    /// The vertices.
    Point,
}

/// A quadric's normals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Normals {
    /// One for each vertex.
    #[default]
    Smooth,
    /// One for each face.
    Flat,
    /// None.
    None,
}

/// How quadrics are made: GLU's `GLUquadric`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quadric {
    /// Polygons, lines or points.
    pub style: DrawStyle,
    /// The normals.
    pub normals: Normals,
    /// Whether the normals and the front faces point inwards.
    pub inside: bool,
    /// Whether there are texture coordinates.
    pub texture: bool,
    pub(super) on_error: ErrorFunction,
}

/// The direction at an angle that runs from +y towards +x. A whole turn gives exactly the start again.
pub(super) fn around(turns: f64) -> DVec2 {
    let (sine, cosine) = libm::sincos(turns.fract() * TAU);
    DVec2::new(sine, cosine)
}

/// The names are those of the two arguments.
pub(super) fn check_grid(names: &'static str, [slices, stacks]: [u32; 2], most_faces: u64) -> Result {
    ensure!(
        slices >= 2 && stacks >= 1,
        InvalidValue,
        names,
        "there must be at least 2 and 1, not {slices} and {stacks}"
    );
    if u64::from(slices) * u64::from(stacks) > most_faces {
        return Err(error!(OutOfMemory, names, "they make more than {most_faces} faces").with_cure("use fewer"));
    }
    Ok(())
}

impl Quadric {
    builders! {
        with_style(style: DrawStyle) => style = style;
        with_normals(normals: Normals) => normals = normals;
        with_inside(is_on: bool) => inside = is_on;
        with_texture(is_on: bool) => texture = is_on;
    }

    /// `surface` takes the shares of the way around and along, and gives position, normal and texture coordinates.
    /// `keeps_edge` says which slices, then which stacks, belong to the silhouette.
    pub(super) fn grid(
        &self,
        [slices, stacks]: [u32; 2],
        surface: &dyn Fn(f64, f64) -> (DVec3, DVec3, DVec2),
        keeps_edge: &dyn Fn(usize, u32) -> bool,
    ) -> Result<Shape> {
        check_grid("slices, stacks", [slices, stacks], MOST_FACES)?;
        // A face has at most four vertices of its own, in a vector that may be half empty.
        crate::memory::ensure_room((slices as usize + 1) * (stacks as usize + 1) * 8 * size_of::<ShapeVertex>())?;
        let at = |slice: f64, stack: f64| surface(slice / f64::from(slices), stack / f64::from(stacks));
        let vertex = |slice: u32, stack: u32, face: [u32; 2]| {
            let (position, normal, tex_coord) = at(slice.into(), stack.into());
            let normal = match self.normals {
                Normals::Smooth => Some(normal),
                Normals::Flat => Some(at(f64::from(face[0]) + 0.5, f64::from(face[1].min(stacks - 1)) + 0.5).1),
                Normals::None => None,
            };
            let normal =
                normal.map(|normal| (if self.inside { -normal } else { normal }).normalize_or_zero().as_vec3());
            ShapeVertex { position: position.as_vec3(), normal, tex_coord: self.texture.then_some(tex_coord.as_vec2()) }
        };
        let (mut shape, corner) = (Shape::default(), |slice, stack| vertex(slice, stack, [slice, stack]));
        let is_drawn = |axis: usize, line: u32| self.style == DrawStyle::Line || keeps_edge(axis, line);
        match self.style {
            DrawStyle::Fill => {
                for stack in 0..stacks {
                    let [near, far] = if self.inside { [stack + 1, stack] } else { [stack, stack + 1] };
                    if self.normals == Normals::Flat {
                        let quad = |slice| {
                            [(slice, near), (slice, far), (slice + 1, far), (slice + 1, near)]
                                .map(|(i, j)| vertex(i, j, [slice, stack]))
                        };
                        shape.add(Primitive::Quads, (0..slices).flat_map(quad));
                    } else {
                        shape.add(
                            Primitive::QuadStrip,
                            (0..=slices).flat_map(|slice| [corner(slice, near), corner(slice, far)]),
                        );
                    }
                }
            }
            DrawStyle::Point => {
                // A whole turn ends where it starts, and blending would show those points twice.
                let is_closed = at(0.0, 0.5).0 == at(slices.into(), 0.5).0;
                let columns = if is_closed { slices } else { slices + 1 };
                shape.add(
                    Primitive::Points,
                    (0..=stacks).flat_map(|stack| (0..columns).map(move |slice| corner(slice, stack))),
                );
            }
            DrawStyle::Line | DrawStyle::Silhouette => {
                for stack in (0..=stacks).filter(|&stack| is_drawn(1, stack)) {
                    shape.add(Primitive::LineStrip, (0..=slices).map(|slice| corner(slice, stack)));
                }
                for slice in (0..=slices).filter(|&slice| is_drawn(0, slice)) {
                    shape.add(Primitive::LineStrip, (0..=stacks).map(|stack| corner(slice, stack)));
                }
            }
        }
        Ok(shape)
    }

    /// A sphere around the origin. t runs from 0 at -z to 1 at +z, and s counter-clockwise from +y.
    pub fn sphere(&self, radius: f64, slices: u32, stacks: u32) -> Result<Shape> {
        ensure!(radius >= 0.0, InvalidValue, "radius", "{radius} is negative");
        let surface = |u: f64, v: f64| {
            let (reach, depth) = if v == 1.0 { (0.0, -1.0) } else { libm::sincos(v * PI) };
            let normal = (around(u) * reach).extend(-depth);
            (normal * radius, normal, DVec2::new(1.0 - u, v))
        };
        self.grid([slices, stacks], &surface, &|_, _| true)
    }

    /// An open cylinder or cone from z = 0 to the height. t runs along z, and s as on a sphere.
    pub fn cylinder(&self, base: f64, top: f64, height: f64, slices: u32, stacks: u32) -> Result<Shape> {
        ensure!(base.min(top).min(height) >= 0.0, InvalidValue, "base, top, height", "none may be negative");
        let surface = |u: f64, v: f64| {
            (
                (around(u) * (base + (top - base) * v)).extend(height * v),
                (around(u) * height).extend(base - top),
                DVec2::new(1.0 - u, v),
            )
        };
        self.grid([slices, stacks], &surface, &|axis, line| axis == 0 || line == 0 || line == stacks)
    }

    /// A disk or ring in the plane z = 0. The texture's square fits around it.
    pub fn disk(&self, inner: f64, outer: f64, slices: u32, loops: u32) -> Result<Shape> {
        self.partial_disk(inner, outer, slices, loops, 0.0, 360.0)
    }

    /// A sector of a disk. The angles are in degrees, from +y towards +x.
    pub fn partial_disk(
        &self,
        inner: f64,
        outer: f64,
        slices: u32,
        loops: u32,
        start: f64,
        sweep: f64,
    ) -> Result<Shape> {
        ensure!(
            outer > 0.0 && (0.0..=outer).contains(&inner),
            InvalidValue,
            "inner, outer",
            "{inner} and {outer} are not a ring's radii"
        );
        let sweep = sweep.clamp(-360.0, 360.0);
        let surface = |u: f64, v: f64| {
            let place = around((start + sweep.min(0.0) + sweep.abs() * u) / 360.0) * (outer + (inner - outer) * v);
            (place.extend(0.0), DVec3::Z, place / (2.0 * outer) + 0.5)
        };
        self.grid([slices, loops], &surface, &|axis, line| {
            if axis == 0 { sweep.abs() < 360.0 && (line == 0 || line == slices) } else { line == 0 || line == loops }
        })
    }
}
