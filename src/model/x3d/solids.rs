//! The box, sphere, cone and cylinder (section 13.3). The round ones stand on the y axis, with their seam at the back.

use super::element::Element;
use crate::Result;
use crate::texturing::Mesh;
use glam::{Mat4, Vec2, Vec3, Vec4};
use std::f32::consts::TAU;

const SLICES: u32 = 48;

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

/// A cone's or a cylinder's side and ends.
fn round(node: Element<'_>, [bottom, top]: [f32; 2]) -> Result<Vec<Mesh>> {
    let height = node.number("height", 2.0)?;
    let mut meshes = Vec::new();
    if node.flag("side", true)? {
        meshes.push(Mesh::parametric(SLICES, if bottom == top { 1 } else { 8 }, |at| {
            let position = around(at.x) * (bottom + (top - bottom) * at.y) + Vec3::Y * height * (at.y - 0.5);
            (position, around(at.x) * height + Vec3::Y * (bottom - top))
        })?);
    }
    for (field, radius, side) in [("bottom", bottom, -1.0), ("top", top, 1.0)] {
        if radius > 0.0 && node.flag(field, true)? {
            let mut disc = Mesh::parametric(SLICES, 1, |at| {
                let out = if side > 0.0 { 1.0 - at.y } else { at.y };
                (around(at.x) * radius * out + Vec3::Y * side * height / 2.0, Vec3::Y * side)
            })?;
            for vertex in disc.vertices_mut() {
                vertex.tex_coord = Vec2::new(vertex.position.x, -side * vertex.position.z) / (2.0 * radius) + 0.5;
            }
            meshes.push(disc);
        }
    }
    Ok(meshes)
}

/// `None` if the node is not one of these.
pub(super) fn read(node: Element<'_>) -> Result<Option<Mesh>> {
    let meshes = match node.name() {
        "Box" => cuboid(node.vector("size", Vec3::splat(2.0))?)?,
        "Cone" => round(node, [node.number("bottomRadius", 1.0)?, 0.0])?,
        "Cylinder" => round(node, [node.number("radius", 1.0)?; 2])?,
        "Sphere" => {
            let mut sphere = Mesh::sphere(node.number("radius", 1.0)?, SLICES, SLICES / 2)?;
            sphere.transform(Mat4::from_cols(-Vec4::Z, -Vec4::X, Vec4::Y, Vec4::W));
            vec![sphere]
        }
        _ => return Ok(None),
    };
    Ok(Some(meshes.into_iter().flat_map(|mesh| mesh.triangles).collect()))
}
