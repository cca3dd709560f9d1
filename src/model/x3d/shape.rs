//! A shape: geometry with its appearance (sections 12.4 and 17.2.2).

use super::element::Element;
use super::{Reader, flat, solids};
use crate::Result;
use crate::limits::MESH_TRIANGLES;
use crate::model::files::Image;
use crate::model::{Material, Part};
use glam::{Affine2, Mat4, Vec3, Vec4};

/// Before version 4, an image's colours and alphas take the place of all others.
fn let_image_replace_colors(part: &mut Part, Image { has_color, has_alpha, .. }: Image) {
    let replaced = |color: Vec4| Vec4::select([has_color, has_color, has_color, has_alpha].into(), Vec4::ONE, color);
    let base = replaced(part.material.diffuse.extend(part.material.opacity));
    part.material.diffuse = base.truncate();
    part.material.opacity = base.w;
    part.mesh.vertices_mut().iter_mut().for_each(|vertex| vertex.color = vertex.color.map(replaced));
}

impl Reader<'_> {
    pub(super) fn shape(&mut self, node: Element<'_>, matrix: Mat4) -> Result {
        let material = Material { is_lit: false, diffuse: Vec3::ONE, ..Material::default() };
        let mut part = Part { material, ..Part::default() };
        let mut tex_matrix = Affine2::IDENTITY;
        let mut image = None;
        let (appearances, others) =
            node.children()?.into_iter().partition::<Vec<_>, _>(|child| child.name() == "Appearance");
        for appearance in appearances {
            tex_matrix = self.appearance(appearance, &mut part.material, &mut image)?;
        }
        others.into_iter().try_for_each(|geometry| self.geometry(geometry, &mut part))?;
        self.primitives += part.primitives();
        if self.primitives > MESH_TRIANGLES {
            return Err(node.error(format!("the model has more than {MESH_TRIANGLES} triangles, lines and points")));
        }

        part.mesh.transform(matrix);
        for vertex in part.mesh.vertices_mut() {
            vertex.tex_coord = tex_matrix.transform_point2(vertex.tex_coord);
        }
        for vertex in part.lines.as_flattened_mut().iter_mut().chain(&mut part.points) {
            vertex.position = matrix.transform_point3(vertex.position);
        }
        if part.mesh.triangles.is_empty() {
            // Lines and points are neither lit nor textured, and have the emissive colour.
            let diffuse = if part.material.is_lit { part.material.emissive } else { Vec3::ONE };
            part.material = Material { diffuse, is_lit: false, texture: None, ..part.material };
        } else if let Some(image) = image.filter(|_| self.images_replace_color) {
            let_image_replace_colors(&mut part, image);
        }
        self.model.parts.extend((part.primitives() > 0).then_some(part));
        Ok(())
    }

    fn geometry(&mut self, node: Element<'_>, part: &mut Part) -> Result {
        let opacity = part.material.opacity;
        if let Some(mesh) = solids::read(node)?.map(Ok).or_else(|| self.faces(node, opacity).transpose()) {
            part.mesh = mesh?;
            part.is_solid = node.flag("solid", true)?;
        } else if flat::read(node, part)? {
            part.is_solid = node.flag("solid", false)?;
        } else if ["PointSet", "LineSet", "IndexedLineSet"].contains(&node.name()) {
            let vertices = self.vertices(node, opacity)?;
            for (number, places) in vertices.runs().iter().enumerate() {
                let run = vertices.get(number, places).map_err(|cause| node.error(cause))?;
                if node.name() == "PointSet" {
                    part.points.extend(run)
                } else {
                    part.lines.extend(run.array_windows::<2>())
                }
            }
        } else {
            self.skip(node);
        }
        Ok(())
    }
}
