//! A shape: geometry with its appearance (sections 12.4 and 17.2.2).

use super::Reader;
use super::appearance::{Appearance, ImageTexture};
use super::element::{Element, File};
use super::geometry::Geometry;
use crate::Result;
use crate::model::{Material, Part, room};
use glam::{Mat4, Vec3, Vec4};
use std::rc::Rc;

#[derive(Clone)]
pub(super) struct Shape {
    appearance: Appearance,
    /// The specification allows one, but files have a face set with its outline. None of these is empty.
    geometry: Vec<Rc<Geometry>>,
    is_solid: bool,
    pub primitives: usize,
}

impl Reader<'_> {
    pub(super) fn shape(&mut self, node: Element<'_>) -> Result<Shape> {
        let mut appearance = Appearance::default();
        let mut is_solid = false;
        let mut by_kind: [Vec<Rc<Geometry>>; 3] = Default::default();
        let (appearances, others) =
            node.children()?.into_iter().partition::<Vec<_>, _>(|child| child.name() == "Appearance");
        for child in appearances {
            appearance = self.once(child, |reader| reader.appearance(child))?.over(appearance);
        }
        for child in others {
            let Some(geometry) = self.once(child, |reader| reader.geometry(child))? else { continue };
            is_solid = geometry.is_solid.unwrap_or(is_solid);
            let of_its_kind = &mut by_kind[geometry.kind as usize];
            if geometry.replaces_earlier() {
                of_its_kind.clear();
            }
            of_its_kind.extend((geometry.primitives > 0).then_some(geometry));
        }
        let geometry = by_kind.concat();
        let primitives = geometry.iter().fold(0, |sum, geometry| geometry.primitives.saturating_add(sum));
        room::check_primitives(primitives).map_err(|cause| node.error(cause))?;
        Ok(Shape { appearance, geometry, is_solid, primitives })
    }
}

/// Before version 4, an image's colours and alphas take the place of all others.
fn replace_colors(part: &mut Part, image: &ImageTexture) {
    let channels = [image.replaces_color, image.replaces_color, image.replaces_color, image.replaces_alpha];
    let replaced = |color: Vec4| Vec4::select(channels.into(), Vec4::ONE, color);
    let base = replaced(part.material.diffuse.extend(part.material.opacity));
    part.material.diffuse = base.truncate();
    part.material.opacity = base.w;
    part.mesh.vertices_mut().iter_mut().for_each(|vertex| vertex.color = vertex.color.map(replaced));
}

impl Shape {
    pub fn into_part(self, matrix: Mat4, file: &File<'_>) -> Result<Part> {
        let Appearance { material, image, tex_matrix } = self.appearance;
        let material = material.unwrap_or(Material { is_lit: false, diffuse: Vec3::ONE, ..Material::default() });
        let mut part = Part { material, is_solid: self.is_solid, ..Part::default() };
        for geometry in self.geometry {
            geometry.add_to(&mut part, file)?;
        }
        // A list that has grown has room to spare, which adds up over many small parts.
        part.mesh.triangles.shrink_to_fit();
        part.lines.shrink_to_fit();
        part.points.shrink_to_fit();

        part.mesh.transform(matrix);
        for vertex in part.mesh.vertices_mut() {
            vertex.tex_coord = tex_matrix.transform_point2(vertex.tex_coord);
        }
        for vertex in part.lines.as_flattened_mut().iter_mut().chain(&mut part.points) {
            vertex.position = matrix.transform_point3(vertex.position);
        }
        if part.mesh.triangles.is_empty() {
            // Lines and points are neither lit nor textured, and have the emissive colour.
            part.material.diffuse = if part.material.is_lit { part.material.emissive } else { Vec3::ONE };
            part.material.is_lit = false;
        } else if let Some(image) = image {
            replace_colors(&mut part, &image);
            part.material.texture = Some(image.texture);
        }
        Ok(part)
    }
}
