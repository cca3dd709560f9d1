//! The box, sphere, cone and cylinder (section 13.3). The round ones stand on the y axis, with their seam at the back.

use super::element::Element;
use crate::Result;
use crate::model::room;
use crate::texturing::Mesh;
use glam::{Mat4, Vec2, Vec3, Vec4};
use std::f32::consts::TAU;

const SLICES: u32 = 48;
const SPHERE_STACKS: u32 = SLICES / 2;
const CONE_STACKS: u32 = 8;

/// The direction from the y axis at which the texture has this s.
fn around(s: f32) -> Vec3 {
    let turn = Vec2::from_angle(s.fract() * TAU);
    Vec3::new(-turn.y, 0.0, -turn.x)
}

fn cuboid(size: Vec3) -> Result<Vec<Mesh>> {
    let (x, y, z) = (Vec3::X, Vec3::Y, Vec3::Z);
    let face = |(normal, up): (Vec3, Vec3)| {
        Mesh::parametric(1, 1, |at| {
            ((normal / 2.0 + up.cross(normal) * (at.x - 0.5) + up * (at.y - 0.5)) * size, normal)
        })
    };
    [(z, y), (-z, y), (x, y), (-x, y), (y, -z), (-y, z)].into_iter().map(face).collect()
}

/// A cone or a cylinder.
struct Round {
    bottom_radius: f32,
    top_radius: f32,
    height: f32,
    /// Zero if it has no side.
    stacks: u32,
    /// The radius of each end that it has, and the sign of its y.
    ends: Vec<(f32, f32)>,
}

impl Round {
    fn read(node: Element<'_>) -> Result<Self> {
        let is_cone = node.name() == "Cone";
        let bottom_radius = node.number(if is_cone { "bottomRadius" } else { "radius" }, 1.0)?;
        let top_radius = if is_cone { 0.0 } else { bottom_radius };
        let stacks = if bottom_radius == top_radius { 1 } else { CONE_STACKS };
        let stacks = if node.flag("side", true)? { stacks } else { 0 };
        let mut ends = Vec::new();
        for (field, radius, side) in [("bottom", bottom_radius, -1.0), ("top", top_radius, 1.0)] {
            if radius > 0.0 && node.flag(field, true)? {
                ends.push((radius, side));
            }
        }
        Ok(Self { bottom_radius, top_radius, height: node.number("height", 2.0)?, stacks, ends })
    }

    fn meshes(self) -> Result<Vec<Mesh>> {
        let Self { bottom_radius: bottom, top_radius: top, height, stacks, ends } = self;
        let mut meshes = Vec::new();
        if stacks > 0 {
            meshes.push(Mesh::parametric(SLICES, stacks, |at| {
                let position = around(at.x) * (bottom + (top - bottom) * at.y) + Vec3::Y * height * (at.y - 0.5);
                (position, around(at.x) * height + Vec3::Y * (bottom - top))
            })?);
        }
        for (radius, side) in ends {
            let mut disc = Mesh::parametric(SLICES, 1, |at| {
                let out = if side > 0.0 { 1.0 - at.y } else { at.y };
                (around(at.x) * radius * out + Vec3::Y * side * height / 2.0, Vec3::Y * side)
            })?;
            for vertex in disc.vertices_mut() {
                vertex.tex_coord = Vec2::new(vertex.position.x, -side * vertex.position.z) / (2.0 * radius) + 0.5;
            }
            meshes.push(disc);
        }
        Ok(meshes)
    }
}

/// Its triangles, or `None` if the node is not one of these.
pub(super) fn count(node: Element<'_>) -> Result<Option<usize>> {
    let quads = match node.name() {
        "Box" => 6,
        "Sphere" => SLICES * SPHERE_STACKS,
        "Cone" | "Cylinder" => Round::read(node).map(|round| SLICES * (round.stacks + round.ends.len() as u32))?,
        _ => return Ok(None),
    };
    Ok(Some(2 * quads as usize))
}

pub(super) fn make(node: Element<'_>) -> Result<Mesh> {
    let meshes = match node.name() {
        "Box" => cuboid(node.vector("size", Vec3::splat(2.0))?)?,
        "Sphere" => {
            let mut sphere = Mesh::sphere(node.number("radius", 1.0)?, SLICES, SPHERE_STACKS)?;
            sphere.transform(Mat4::from_cols(-Vec4::Z, -Vec4::X, Vec4::Y, Vec4::W));
            vec![sphere]
        }
        _ => Round::read(node)?.meshes()?,
    };
    let count = meshes.iter().map(|mesh| mesh.triangles.len()).sum();
    let mut triangles = room::with_capacity(count).map_err(|cause| node.error(cause))?;
    triangles.extend(meshes.into_iter().flat_map(|mesh| mesh.triangles));
    Ok(Mesh { triangles })
}
