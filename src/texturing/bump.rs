//! Detail from height maps, and lighting from lookups.

use super::{Mesh, Texels, Triangle};
use crate::Result;
use glam::{IVec2, Vec2, Vec3, Vec4};

/// A unit vector as the colour that `GL_DOT3_RGB` reads it from.
fn as_color(direction: Vec3) -> Vec4 {
    (direction * 0.5 + 0.5).extend(1.0)
}

/// The normals of a repeating height map, which is read from the red channel. `depth` is the height of white above
/// black, where the texture is one unit wide and one unit high.
pub fn normal_map(heights: &Texels, depth: f32) -> Result<Texels> {
    let size = heights.extent().as_vec2();
    Texels::from_fn(heights.size()[0], heights.size()[1], |coords| {
        let place = (coords * size).as_ivec2();
        let rise = |step: IVec2| (heights.texel(place + step).x - heights.texel(place - step).x) / 2.0;
        as_color((Vec2::new(rise(IVec2::X), rise(IVec2::Y)) * size * -depth).extend(1.0).normalize())
    })
}

/// Phong shading, baked. The texel at (s, t) is the colour for the eye-space normal (2s - 1, 2t - 1, z), so look it
/// up with `GL_NORMAL_MAP` and a texture matrix that halves and offsets. `light` points at a distant light.
pub fn phong_map(size: u32, light: Vec3, diffuse: Vec3, specular: Vec3, shininess: f32) -> Result<Texels> {
    let light = light.normalize_or_zero();
    Texels::from_fn(size, size, |coords| {
        let flat = coords * 2.0 - 1.0;
        let normal = flat.extend((1.0 - flat.length_squared()).max(0.0).sqrt()).normalize();
        let facing = normal.dot(light).max(0.0);
        let towards_eye = if facing > 0.0 { (2.0 * facing * normal - light).z.max(0.0) } else { 0.0 };
        (diffuse * facing + specular * libm::powf(towards_eye, shininess)).extend(1.0)
    })
}

/// The unit directions in object space of a normal map's x, y and z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TangentFrame {
    /// Where s grows.
    pub tangent: Vec3,
    /// At right angles to the other two, on the side where t grows.
    pub bitangent: Vec3,
    /// The vertex's normal.
    pub normal: Vec3,
}

impl TangentFrame {
    /// A direction of object space in this frame.
    pub fn to_tangent_space(&self, direction: Vec3) -> Vec3 {
        Vec3::new(direction.dot(self.tangent), direction.dot(self.bitangent), direction.dot(self.normal))
    }
}

/// The directions in which s and t grow, scaled by the triangle's size.
fn slopes([a, b, c]: &Triangle) -> [Vec3; 2] {
    let (first, second) = (b.position - a.position, c.position - a.position);
    let (to_b, to_c) = (b.tex_coord - a.tex_coord, c.tex_coord - a.tex_coord);
    let sign = to_b.perp_dot(to_c).signum();
    [(first * to_c.y - second * to_b.y) * sign, (second * to_b.x - first * to_c.x) * sign]
}

impl Mesh {
    /// A frame for each of [`Mesh::vertices`]. Corners that differ in nothing share one, so light varies smoothly.
    pub fn tangent_frames(&self) -> Vec<TangentFrame> {
        let key = |index: usize| {
            let vertex = self.vertices()[index];
            [vertex.position, vertex.normal, vertex.tex_coord.extend(0.0)].map(|part| part.to_array().map(f32::to_bits))
        };
        let mut sums = rustc_hash::FxHashMap::<_, [Vec3; 2]>::default();
        for index in 0..self.vertices().len() {
            let (sum, slopes) = (sums.entry(key(index)).or_default(), slopes(&self.triangles[index / 3]));
            *sum = [sum[0] + slopes[0], sum[1] + slopes[1]];
        }
        let frame = |(index, vertex): (usize, &super::Vertex)| {
            let ([along_s, along_t], normal) = (sums[&key(index)], vertex.normal);
            let tangent =
                (along_s - normal * normal.dot(along_s)).normalize_or(along_t.cross(normal).normalize_or_zero());
            let bitangent = normal.cross(tangent);
            TangentFrame { tangent, bitangent: bitangent * bitangent.dot(along_t).signum(), normal }
        };
        self.vertices().iter().enumerate().map(frame).collect()
    }

    /// Bump mapping: sets each vertex's colour to the light's direction in its tangent frame. Draw it unlit, with a
    /// [`normal_map`] under `GL_COMBINE` and `GL_DOT3_RGB`. The light is in object space; w = 0 makes it distant.
    pub fn store_light_for_dot3(&mut self, light: Vec4) {
        let frames = self.tangent_frames();
        for (vertex, frame) in self.vertices_mut().iter_mut().zip(frames) {
            let direction = (light.truncate() - vertex.position * light.w).normalize_or_zero();
            vertex.color = Some(as_color(frame.to_tangent_space(direction)));
        }
    }

    /// Moves each vertex along its normal by the height at its texture coordinates, and computes new normals.
    /// Corners that met still meet.
    pub fn displace(&mut self, height: impl Fn(Vec2) -> f32) {
        for corners in self.corners_by_position() {
            let vertices = self.vertices_mut();
            let sum: Vec3 = corners.iter().map(|&at| vertices[at].normal * height(vertices[at].tex_coord)).sum();
            corners.iter().for_each(|&at| vertices[at].position += sum / corners.len() as f32);
        }
        self.compute_normals(std::f32::consts::PI);
    }
}
