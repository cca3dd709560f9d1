//! Texture coordinates from positions.

use super::{Mesh, Triangle, Vertex};
use glam::{Vec2, Vec3, Vec3Swizzles};
use std::f32::consts::{PI, TAU};

/// An axis of object space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// Without it, (y, z) is left.
    X,
    /// Without it, (z, x) is left.
    Y,
    /// Without it, (x, y) is left.
    Z,
}

/// A rule that gives each point texture coordinates. The round ones turn about the z axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mapping {
    /// Drops one axis, then scales and offsets the other two.
    Planar {
        /// The axis to drop.
        axis: Axis,
        /// Multiplies what is left.
        scale: Vec2,
        /// Is added after that.
        offset: Vec2,
    },
    /// s is the longitude in turns, from 0 to 1, and t is z / height.
    Cylindrical {
        /// The z at which t is 1.
        height: f32,
    },
    /// s is the longitude in turns, and t the angle from the positive z axis in half turns.
    Spherical,
    /// A part of the sphere, stretched to the unit square.
    Sector {
        /// The longitudes, in radians, at which s is 0 and 1.
        longitude: [f32; 2],
        /// The angles from the positive z axis at which t is 0 and 1.
        polar: [f32; 2],
    },
    /// Planar along the dominant axis. Each face of a cube around the origin shows the whole texture, unmirrored.
    Cubic {
        /// The cube's side.
        size: f32,
    },
}

fn polar_angle(point: Vec3) -> f32 {
    libm::atan2f(point.xy().length(), point.z)
}

/// The value that differs from `value` by whole periods and lies nearest to `target`.
fn nearest_turn(value: f32, target: f32, period: f32) -> f32 {
    value - ((value - target) / period).round() * period
}

fn on_face(point: Vec3, towards: Vec3, size: f32) -> Vec2 {
    let sign = towards.signum();
    let flat = match towards.abs().max_position() {
        0 => Vec2::new(point.y * sign.x, point.z),
        1 => Vec2::new(-point.x * sign.y, point.z),
        _ => Vec2::new(point.x * sign.z, point.y),
    };
    flat / size + 0.5
}

impl Mapping {
    /// The coordinates of one point.
    pub fn coordinates(&self, point: Vec3) -> Vec2 {
        let longitude = || libm::atan2f(point.y, point.x);
        match *self {
            Self::Planar { axis, scale, offset } => {
                [point.yz(), point.zx(), point.xy()][axis as usize] * scale + offset
            }
            Self::Cylindrical { height } => Vec2::new((longitude() / TAU).rem_euclid(1.0), point.z / height),
            Self::Spherical => Vec2::new((longitude() / TAU).rem_euclid(1.0), polar_angle(point) / PI),
            Self::Sector { longitude: [west, east], polar: [first, last] } => Vec2::new(
                (nearest_turn(longitude(), west.midpoint(east), TAU) - west) / (east - west),
                (polar_angle(point) - first) / (last - first),
            ),
            Self::Cubic { size } => on_face(point, point, size),
        }
    }

    /// How much s grows in one turn, if it turns.
    fn period(&self) -> Option<f32> {
        match *self {
            Self::Cylindrical { .. } | Self::Spherical => Some(1.0),
            Self::Sector { longitude: [west, east], .. } => Some(TAU / (east - west)),
            Self::Planar { .. } | Self::Cubic { .. } => None,
        }
    }

    /// Coordinates that belong together: on one face, and on one side of the seam.
    fn of_triangle(&self, points: [Vec3; 3]) -> [Vec2; 3] {
        if let Self::Cubic { size } = *self {
            return points.map(|point| on_face(point, points.iter().sum(), size));
        }
        let mut coords = points.map(|point| self.coordinates(point));
        let is_pole = points.map(|point| point.xy().length() <= 1e-5 * point.z.abs());
        let others = || (0..3).filter(|&corner| !is_pole[corner]);
        if let Some((period, first)) = self.period().zip(others().next()) {
            others().for_each(|corner| coords[corner].x = nearest_turn(coords[corner].x, coords[first].x, period));
            // A pole has every longitude, so it takes that of its triangle.
            let mean = others().map(|corner| coords[corner].x).sum::<f32>() / others().count() as f32;
            (0..3).filter(|&corner| is_pole[corner]).for_each(|corner| coords[corner].x = mean);
        }
        coords
    }

    /// Maps a triangle whose corners stand for these points. One that the axis passes through is split there.
    fn add_triangle(&self, triangle: Triangle, points: [Vec3; 3], mapped: &mut Vec<Triangle>) {
        let mut add = |mut triangle: Triangle, points: [Vec3; 3]| {
            triangle.iter_mut().zip(self.of_triangle(points)).for_each(|(vertex, coords)| vertex.tex_coord = coords);
            mapped.push(triangle);
        };
        let [a, b, c] = points.map(Vec3::xy);
        let areas = Vec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
        let weights = areas / areas.element_sum();
        let is_pierced = weights.cmpge(Vec3::splat(-1e-5)).all() && weights.cmplt(Vec3::splat(1.0 - 1e-5)).all();
        if self.period().is_none() || !is_pierced {
            return add(triangle, points);
        }
        let pole = Vec3::Z * weights.dot(Vec3::from_array(points.map(|point| point.z)));
        for corner in (0..3).filter(|&corner| weights[corner] > 1e-5) {
            let (from, to) = ((corner + 1) % 3, (corner + 2) % 3);
            add([triangle[from], triangle[to], Vertex::between(&triangle, weights)], [points[from], points[to], pole]);
        }
    }
}

impl Mesh {
    /// Replaces the texture coordinates. Beside a seam s runs on past 0 or 1, so the texture must repeat in s.
    pub fn apply_mapping(&mut self, mapping: Mapping) {
        self.map_points(mapping, |vertex| vertex.position);
    }

    pub(super) fn map_points(&mut self, mapping: Mapping, point: impl Fn(&Vertex) -> Vec3) {
        for triangle in std::mem::take(&mut self.triangles) {
            mapping.add_triangle(triangle, triangle.each_ref().map(&point), &mut self.triangles);
        }
    }
}
