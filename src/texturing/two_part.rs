//! Two-part mapping (Bier and Sloan, 1986), and the rays of environment mapping.

use super::{Axis, Mapping, Mesh};
use glam::{Vec2, Vec3, Vec3Swizzles};

/// The unit direction in which the ray from the eye to a point leaves a mirror with this unit normal.
pub fn reflection(eye: Vec3, position: Vec3, normal: Vec3) -> Vec3 {
    let view = (position - eye).normalize_or_zero();
    view - 2.0 * view.dot(normal) * normal
}

/// The unit direction in which that ray goes on inside glass. `ratio` is the outer refractive index over the inner.
/// Past the critical angle it is reflected.
pub fn refraction(eye: Vec3, position: Vec3, normal: Vec3, ratio: f32) -> Vec3 {
    let view = (position - eye).normalize_or_zero();
    let along_surface = (view - view.dot(normal) * normal) * ratio;
    match 1.0 - along_surface.length_squared() {
        ..0.0 => reflection(eye, position, normal),
        rest => along_surface + normal * rest.sqrt().copysign(view.dot(normal)),
    }
}

/// Where a unit direction in eye space lies on a photograph of a mirror ball, as for `GL_SPHERE_MAP`.
pub fn sphere_map(direction: Vec3) -> Vec2 {
    (direction + Vec3::Z).normalize_or(Vec3::X).xy() * 0.5 + 0.5
}

/// A simple shape around the origin that wears the texture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Intermediate {
    /// A plane across the z axis.
    Plane {
        /// Where it crosses the axis.
        z: f32,
        /// The side of the square on it that the texture fills.
        size: f32,
    },
    /// A sphere.
    Sphere {
        /// Its radius.
        radius: f32,
    },
    /// An endless cylinder around the z axis.
    Cylinder {
        /// Its radius.
        radius: f32,
        /// The length along it that the texture fills, from z = 0.
        height: f32,
    },
    /// A cube.
    Box {
        /// Its side.
        size: f32,
    },
}

/// How a point of the object gets to the [`Intermediate`] shape.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Way {
    /// Along the reflected ray from an eye at this place: environment mapping.
    Reflection(Vec3),
    /// Along the object's normal.
    ObjectNormal,
    /// Along the ray from this centre of the object.
    Centroid(Vec3),
    /// Along the intermediate shape's normal. On a cylinder this is shrink-wrap.
    ShapeNormal,
}

/// A mapping in two steps: to a simple shape, and then by that shape's own [`Mapping`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TwoPart {
    /// The shape.
    pub shape: Intermediate,
    /// The way to it.
    pub way: Way,
}

/// How far along a line it leaves a ball around the origin.
fn leave_ball(start: Vec3, direction: Vec3, radius: f32) -> f32 {
    let (square, along) = (direction.length_squared(), start.dot(direction));
    ((along * along - square * (start.length_squared() - radius * radius)).sqrt() - along) / square
}

impl Intermediate {
    /// The shape's own mapping.
    pub fn mapping(&self) -> Mapping {
        match *self {
            Self::Plane { size, .. } => {
                Mapping::Planar { axis: Axis::Z, scale: Vec2::splat(size.recip()), offset: Vec2::splat(0.5) }
            }
            Self::Sphere { .. } => Mapping::Spherical,
            Self::Cylinder { height, .. } => Mapping::Cylindrical { height },
            Self::Box { size } => Mapping::Cubic { size },
        }
    }

    fn nearest(&self, point: Vec3) -> Vec3 {
        match *self {
            Self::Plane { z, .. } => point.with_z(z),
            Self::Sphere { radius } => point.normalize_or(Vec3::Z) * radius,
            Self::Cylinder { radius, .. } => (point.xy().normalize_or_zero() * radius).extend(point.z),
            Self::Box { size } => {
                let (mut nearest, axis) = (point, point.abs().max_position());
                nearest[axis] = (size / 2.0).copysign(point[axis]);
                nearest
            }
        }
    }

    fn hit(&self, start: Vec3, direction: Vec3) -> Option<Vec3> {
        let distance = match *self {
            Self::Plane { z, .. } => (z - start.z) / direction.z,
            Self::Sphere { radius } => leave_ball(start, direction, radius),
            Self::Cylinder { radius, .. } => leave_ball(start.with_z(0.0), direction.with_z(0.0), radius),
            Self::Box { size } => ((direction.signum() * (size / 2.0) - start) / direction).min_element(),
        };
        Some(start + direction * distance).filter(|point| point.is_finite())
    }
}

impl TwoPart {
    /// The first step: the point on the shape. A line that misses the shape goes by the shape's normal.
    pub fn project(&self, position: Vec3, normal: Vec3) -> Vec3 {
        let direction = match self.way {
            Way::Reflection(eye) => Some(reflection(eye, position, normal)),
            Way::ObjectNormal => Some(normal),
            Way::Centroid(centre) => Some(position - centre),
            Way::ShapeNormal => None,
        };
        direction.and_then(|along| self.shape.hit(position, along)).unwrap_or_else(|| self.shape.nearest(position))
    }

    /// Both steps.
    pub fn coordinates(&self, position: Vec3, normal: Vec3) -> Vec2 {
        self.shape.mapping().coordinates(self.project(position, normal))
    }
}

impl Mesh {
    /// Like [`Mesh::apply_mapping`], in two steps.
    pub fn apply_two_part(&mut self, mapping: TwoPart) {
        self.map_points(mapping.shape.mapping(), |vertex| mapping.project(vertex.position, vertex.normal));
    }
}
