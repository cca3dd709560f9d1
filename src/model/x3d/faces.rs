//! `IndexedFaceSet` and the triangle sets (sections 13.3.6 and 11.4).

use super::element::Element;
use super::vertices::Vertices;
use crate::Result;
use crate::model::corners::Corners;
use crate::model::{polygon, room};
use crate::texturing::Mesh;
use glam::Vec2;
use std::f32::consts::PI;
use std::ops::Range;

/// How a run of coordinate indices is cut into faces.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cut {
    Polygon,
    Triangles,
    Fan,
    Strip,
}

impl Cut {
    pub fn of(node: Element<'_>) -> Option<Self> {
        match node.name() {
            "IndexedFaceSet" => Some(Self::Polygon),
            "TriangleSet" | "IndexedTriangleSet" => Some(Self::Triangles),
            "TriangleFanSet" | "IndexedTriangleFanSet" => Some(Self::Fan),
            "TriangleStripSet" | "IndexedTriangleStripSet" => Some(Self::Strip),
            _ => None,
        }
    }

    fn triangles(self, run: &Range<usize>) -> usize {
        if self == Self::Triangles { run.len() / 3 } else { run.len().saturating_sub(2) }
    }

    fn faces(self, run: &Range<usize>) -> usize {
        if self == Self::Polygon { 1 } else { self.triangles(run) }
    }

    /// Adds the places of the corners of the run's face with this number.
    fn corners(self, run: &Range<usize>, face: usize, places: &mut Vec<usize>) {
        let offsets = match self {
            Self::Polygon => return places.extend(run.clone()),
            Self::Triangles => [3 * face, 3 * face + 1, 3 * face + 2],
            Self::Fan => [0, face + 1, face + 2],
            Self::Strip => [face + face % 2, face + 1 - face % 2, face + 2],
        };
        places.extend(offsets.map(|offset| run.start + offset));
    }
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

/// The most triangles that it can give.
pub(super) fn count(node: Element<'_>, cut: Cut, vertices: &Vertices) -> Result<usize> {
    if cut == Cut::Polygon {
        vertices.runs().try_for_each(|run| room::check_polygon(run.len())).map_err(|cause| node.error(cause))?;
    }
    Ok(vertices.runs().map(|run| cut.triangles(&run)).sum())
}

fn triangulate(vertices: &Vertices, cut: Cut, is_anticlockwise: bool, triangles: usize) -> Result<Corners, String> {
    let mut corners = Corners::with_capacity(triangles, vertices.has_coords(), vertices.has_colors())?;
    let mut places = Vec::new();
    let mut polygon = Vec::new();
    let faces = vertices.runs().flat_map(|run| (0..cut.faces(&run)).map(move |face| (run.clone(), face)));
    for (number, (run, face)) in faces.enumerate() {
        cut.corners(&run, face, &mut places);
        polygon.clear();
        for place in places.drain(..) {
            polygon.push(vertices.get(number, place)?);
        }
        polygon::triangulate(&polygon, |[a, b, c]| corners.push(if is_anticlockwise { [a, b, c] } else { [c, b, a] }));
    }
    Ok(corners)
}

pub(super) fn make(node: Element<'_>, cut: Cut, vertices: &Vertices, most_triangles: usize) -> Result<Mesh> {
    let failure = |cause: String| node.error(cause);
    let mut corners = triangulate(vertices, cut, node.flag("ccw", true)?, most_triangles).map_err(failure)?;
    let triangles = corners.triangles();
    if vertices.lacks_normals() {
        let smooth = if node.flag("normalPerVertex", true)? { PI } else { 0.0 };
        let crease_angle = if cut == Cut::Polygon { node.number("creaseAngle", 0.0)? } else { smooth };
        corners.add_missing_normals(0..triangles, crease_angle).map_err(failure)?;
    }
    let mut mesh = corners.into_queue().take(triangles).map_err(failure)?;
    if !vertices.has_coords() {
        add_default_coords(&mut mesh);
    }
    Ok(mesh)
}
