//! Triangles that a technique can work on.

use crate::gl::*;
use crate::limits::MESH_TRIANGLES;
use crate::{Context, Primitive, Result};
use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use rustc_hash::FxHashMap;
use std::f32::consts::{PI, TAU};

/// Where more triangles than this meet, smoothing looks at an even selection of them.
const MOST_NEIGHBOURS: usize = 256;

/// A corner of a triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Vertex {
    /// Where it is.
    pub position: Vec3,
    /// Its unit normal.
    pub normal: Vec3,
    /// s and t.
    pub tex_coord: Vec2,
    /// Its colour, or `None` to keep the current one.
    pub color: Option<Vec4>,
}

impl Vertex {
    /// A vertex with no colour of its own.
    pub fn new(position: Vec3, normal: Vec3, tex_coord: Vec2) -> Self {
        Self { position, normal, tex_coord, color: None }
    }

    pub(crate) fn draw(&self, context: &mut Context) {
        self.color.into_iter().for_each(|color| context.color(color));
        context.normal(self.normal);
        context.tex_coord(self.tex_coord);
        context.vertex(self.position);
    }

    pub(super) fn between(triangle: &Triangle, weights: Vec3) -> Self {
        let mix = |[a, b, c]: [Vec4; 3]| a * weights.x + b * weights.y + c * weights.z;
        Self {
            position: mix(triangle.map(|vertex| vertex.position.extend(0.0))).truncate(),
            normal: mix(triangle.map(|vertex| vertex.normal.extend(0.0))).truncate().normalize_or_zero(),
            tex_coord: Vec2::ZERO,
            color: triangle[0].color.map(|first| mix(triangle.map(|vertex| vertex.color.unwrap_or(first)))),
        }
    }
}

/// Three corners, anticlockwise when seen from the front.
pub type Triangle = [Vertex; 3];

/// Triangles that each own their corners, so that the two sides of a seam can have different coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// The triangles, in the order in which they are drawn.
    pub triangles: Vec<Triangle>,
}

impl FromIterator<Triangle> for Mesh {
    fn from_iter<I: IntoIterator<Item = Triangle>>(triangles: I) -> Self {
        Self { triangles: triangles.into_iter().collect() }
    }
}

impl Mesh {
    /// A surface over a grid. `surface` gives the position and normal at (u, v), each from 0 to 1, and these become
    /// the texture coordinates. Its front is the side on which u runs to the right while v runs up.
    pub fn parametric(columns: u32, rows: u32, surface: impl Fn(Vec2) -> (Vec3, Vec3)) -> Result<Self> {
        let count = (u64::from(columns) * u64::from(rows)).saturating_mul(2);
        ensure!(
            (1..=MESH_TRIANGLES as u64).contains(&count),
            InvalidValue,
            "columns and rows",
            "they give {count} triangles, and a mesh has 1 to {MESH_TRIANGLES}"
        );
        // Its vector may grow to twice what it needs.
        crate::memory::ensure_room(2 * count as usize * size_of::<[Vertex; 3]>())?;
        let vertex = |column: u32, row: u32| {
            let place = Vec2::new(column as f32 / columns as f32, row as f32 / rows as f32);
            let (position, normal) = surface(place);
            Vertex::new(position, normal.normalize_or_zero(), place)
        };
        let cell = |(x, y): (u32, u32)| {
            let [a, b, c, d] = [vertex(x, y), vertex(x + 1, y), vertex(x + 1, y + 1), vertex(x, y + 1)];
            [[a, b, c], [a, c, d]]
        };
        Ok((0..rows).flat_map(|y| (0..columns).map(move |x| (x, y))).flat_map(cell).collect())
    }

    /// A sphere with its poles on the z axis. s runs around it, and t from the lower pole to the upper.
    pub fn sphere(radius: f32, slices: u32, stacks: u32) -> Result<Self> {
        Self::parametric(slices, stacks, |place| {
            let rise = Vec2::from_angle((place.y - 0.5) * PI);
            let ring = if place.y.fract() == 0.0 { 0.0 } else { rise.x };
            let normal = (Vec2::from_angle(place.x.fract() * TAU) * ring).extend(rise.y);
            (normal * radius, normal)
        })
    }

    /// A ring around the z axis. s runs along the ring, and t around its tube.
    pub fn torus(tube_radius: f32, ring_radius: f32, sides: u32, rings: u32) -> Result<Self> {
        Self::parametric(rings, sides, |place| {
            let [along, around] = place.fract().to_array().map(|turns| Vec2::from_angle(turns * TAU));
            let normal = (along * around.x).extend(around.y);
            (along.extend(0.0) * ring_radius + normal * tube_radius, normal)
        })
    }

    /// Every corner of every triangle.
    pub fn vertices(&self) -> &[Vertex] {
        self.triangles.as_flattened()
    }

    /// The same, to change.
    pub fn vertices_mut(&mut self) -> &mut [Vertex] {
        self.triangles.as_flattened_mut()
    }

    /// The lowest and highest corner of the box around it, unless it is empty.
    pub fn bounds(&self) -> Option<[Vec3; 2]> {
        self.vertices().iter().map(|vertex| [vertex.position; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }

    /// Moves it by an affine matrix. Fronts stay fronts, also in a mirror.
    pub fn transform(&mut self, matrix: Mat4) {
        let linear = Mat3::from_mat4(matrix);
        let (x, y, z, is_mirrored) = (linear.x_axis, linear.y_axis, linear.z_axis, linear.determinant() < 0.0);
        let for_normals = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * if is_mirrored { -1.0 } else { 1.0 };
        for vertex in self.vertices_mut() {
            vertex.position = (matrix * vertex.position.extend(1.0)).truncate();
            vertex.normal = (for_normals * vertex.normal).normalize_or_zero();
        }
        if is_mirrored {
            self.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
    }

    /// The corners that share each position.
    pub(super) fn corners_by_position(&self) -> impl Iterator<Item = Vec<usize>> + use<> {
        let mut shared = FxHashMap::<[u32; 3], Vec<usize>>::default();
        for (index, vertex) in self.vertices().iter().enumerate() {
            // Adding zero makes -0 and 0 the same.
            shared.entry((vertex.position + 0.0).to_array().map(f32::to_bits)).or_default().push(index);
        }
        shared.into_values()
    }

    /// Replaces the normals by the mean of those of the triangles that meet at each corner. An edge where they
    /// differ by more than the crease angle, in radians, stays sharp.
    pub fn compute_normals(&mut self, crease_angle: f32) {
        let face = |[a, b, c]: &Triangle| (b.position - a.position).cross(c.position - a.position).normalize_or_zero();
        let faces: Vec<Vec3> = self.triangles.iter().map(face).collect();
        // Weighing by the angle makes the result the same however a polygon was cut into triangles.
        let angle = |corner: usize| {
            let [here, next, last] = [0, 1, 2].map(|step| self.triangles[corner / 3][(corner + step) % 3].position);
            libm::atan2f((next - here).cross(last - here).length(), (next - here).dot(last - here))
        };
        let angles: Vec<f32> = (0..faces.len() * 3).map(angle).collect();
        let least = libm::cosf(crease_angle.clamp(0.0, PI)) - 1e-5;
        for corners in self.corners_by_position() {
            for &corner in &corners {
                let own = faces[corner / 3];
                let neighbours = corners.iter().step_by(corners.len().div_ceil(MOST_NEIGHBOURS));
                let smooth = neighbours.filter(|&other| faces[other / 3].dot(own) >= least);
                let sum: Vec3 = smooth.map(|&other| faces[other / 3] * angles[other]).sum();
                self.vertices_mut()[corner].normal = sum.normalize_or(own);
            }
        }
    }

    /// The painter's algorithm: orders the triangles from the farthest centre to the nearest, as blending needs.
    pub fn sort_back_to_front(&mut self, modelview: Mat4) {
        let along_view = modelview.row(2).truncate();
        let nearness = |[a, b, c]: &Triangle| along_view.dot(a.position + b.position + c.position);
        self.triangles.sort_by(|a, b| nearness(a).total_cmp(&nearness(b)));
    }

    /// Draws it with the typed API.
    pub fn draw(&self, context: &mut Context) -> Result {
        context.begin(Primitive::Triangles)?;
        self.vertices().iter().for_each(|vertex| vertex.draw(context));
        context.end()
    }

    /// Draws it through [`crate::gl`].
    pub fn draw_gl(&self) {
        glBegin(GL_TRIANGLES);
        for Vertex { position, normal, tex_coord, color } in self.vertices() {
            color.iter().for_each(|color| glColor4f(color.x, color.y, color.z, color.w));
            glNormal3f(normal.x, normal.y, normal.z);
            glTexCoord2f(tex_coord.x, tex_coord.y);
            glVertex3f(position.x, position.y, position.z);
        }
        glEnd();
    }
}
