//! `IndexedFaceSet` and the triangle sets (sections 13.3.6 and 11.4).

use super::Reader;
use super::element::Element;
use crate::Result;
use crate::limits::MESH_TRIANGLES;
use crate::model::{polygon, room};
use crate::texturing::Mesh;
use glam::Vec2;

/// A face as the places of its corners in the list of coordinate indices.
type Face = Vec<usize>;

fn faces(kind: &str, runs: &[Vec<usize>]) -> Vec<Face> {
    let cut = |run: &[usize]| -> Vec<Face> {
        match kind.trim_start_matches("Indexed") {
            "FaceSet" => vec![run.to_vec()],
            "TriangleSet" => run.chunks_exact(3).map(<[_]>::to_vec).collect(),
            "TriangleFanSet" => (2..run.len()).map(|at| vec![run[0], run[at - 1], run[at]]).collect(),
            _ => (2..run.len()).map(|at| vec![run[at - 2 + at % 2], run[at - 1 - at % 2], run[at]]).collect(),
        }
    };
    runs.iter().flat_map(|run| cut(run)).collect()
}

/// With no coordinates given, s runs along the bounding box's longest side, and t along the next.
fn add_default_coords(mesh: &mut Mesh) {
    let [low, high] = mesh.bounds().unwrap_or_default();
    let (size, mut axes) = (high - low, [0, 1, 2]);
    axes.sort_by(|&a, &b| size[b].total_cmp(&size[a]));
    for vertex in mesh.vertices_mut() {
        let inside = (vertex.position - low) / size.max_element().max(f32::MIN_POSITIVE);
        vertex.tex_coord = Vec2::new(inside[axes[0]], inside[axes[1]]);
    }
}

impl Reader<'_> {
    /// `None` if the node is not one of these.
    pub(super) fn faces(&mut self, node: Element<'_>, opacity: f32) -> Result<Option<Mesh>> {
        let sets = ["TriangleSet", "TriangleStripSet", "TriangleFanSet"];
        let is_polygons = node.name() == "IndexedFaceSet";
        if !is_polygons && !sets.contains(&node.name().trim_start_matches("Indexed")) {
            return Ok(None);
        }
        let vertices = self.vertices(node, opacity)?;
        let mut mesh = Mesh::default();
        for (face, places) in faces(node.name(), &vertices.runs()).into_iter().enumerate() {
            room::check_polygon(places.len()).map_err(|cause| node.error(cause))?;
            let corners = vertices.get(face, &places).map_err(|cause| node.error(cause))?;
            polygon::triangulate(&corners, |triangle| mesh.triangles.push(triangle));
            if mesh.triangles.len() > MESH_TRIANGLES {
                break;
            }
        }
        if !node.flag("ccw", true)? {
            mesh.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
        if !vertices.has_normals() {
            let smooth = if node.flag("normalPerVertex", true)? { std::f32::consts::PI } else { 0.0 };
            mesh.compute_normals(if is_polygons { node.number("creaseAngle", 0.0)? } else { smooth });
        }
        if !vertices.has_coords() {
            add_default_coords(&mut mesh);
        }
        Ok(Some(mesh))
    }
}
