//! The normals that a file lacks. They are those of `Mesh::compute_normals`, found in 16 bytes a corner.

use super::room;
use glam::Vec3;
use std::f32::consts::PI;

/// Where more triangles than this meet, smoothing looks at an even selection of them.
const MOST_NEIGHBOURS: usize = 256;

/// A corner's index, under the bits of its position. Sorting brings together the corners that share one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u128);

impl Key {
    fn new(corner: usize, position: Vec3) -> Self {
        // Adding zero makes -0 and 0 the same.
        let [x, y, z] = (position + 0.0).to_array().map(|value| u128::from(value.to_bits()));
        Self(x << 96 | y << 64 | z << 32 | corner as u128)
    }

    fn corner(self) -> usize {
        self.0 as u32 as usize
    }

    fn position(self) -> u128 {
        self.0 >> 32
    }
}

fn face_normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(c - a).normalize_or_zero()
}

fn angle_at(triangle: [Vec3; 3], corner: usize) -> f32 {
    let [here, next, last] = [0, 1, 2].map(|step| triangle[(corner + step) % 3]);
    libm::atan2f((next - here).cross(last - here).length(), (next - here).dot(last - here))
}

/// Replaces each zero normal. There are three positions and three normals for each triangle.
pub(super) fn add_missing(positions: &[Vec3], normals: &mut [Vec3], crease_angle: f32) -> Result<(), String> {
    if !normals.contains(&Vec3::ZERO) {
        return Ok(());
    }
    let mut keys = room::collect(positions.iter().enumerate().map(|(corner, &position)| Key::new(corner, position)))?;
    keys.sort_unstable();
    let triangle = |key: &Key| positions.as_chunks().0[key.corner() / 3];
    let least = libm::cosf(crease_angle.clamp(0.0, PI)) - 1e-5;
    let mut neighbours = Vec::new();
    for meeting in keys.chunk_by(|one, other| one.position() == other.position()) {
        let selection = meeting.iter().step_by(meeting.len().div_ceil(MOST_NEIGHBOURS));
        neighbours.clear();
        neighbours.extend(selection.map(|key| (face_normal(triangle(key)), angle_at(triangle(key), key.corner()))));
        // Faces in one plane get the same normal.
        let mut last_face = Vec3::NAN;
        let mut normal = Vec3::ZERO;
        for key in meeting {
            if normals[key.corner()] != Vec3::ZERO {
                continue;
            }
            let own = face_normal(triangle(key));
            if own != last_face {
                let smooth = neighbours.iter().filter(|(face, _)| face.dot(own) >= least);
                normal = smooth.map(|&(face, angle)| face * angle).sum::<Vec3>().normalize_or(own);
                last_face = own;
            }
            normals[key.corner()] = normal;
        }
    }
    Ok(())
}
