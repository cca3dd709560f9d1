//! `IndexedFaceSet` and the triangle sets (sections 13.3.6 and 11.4).

use super::Reader;
use super::element::Element;
use crate::Result;
use crate::limits::MESH_TRIANGLES;
use crate::model::polygon;
use crate::texturing::{Mesh, Vertex};
use glam::{Vec2, Vec3, Vec4};

/// A face as the places of its corners in the list of coordinate indices.
type Face = Vec<usize>;

/// One of a vertex's attributes, and how a corner finds its value.
struct Attribute<T> {
    name: &'static str,
    values: Vec<T>,
    /// Its own indices, if it has any.
    indices: Vec<i32>,
    is_per_vertex: bool,
}

impl<T: Copy> Attribute<T> {
    fn get(&self, coord_indices: &[i32], face: usize, place: usize) -> Result<Option<T>, String> {
        let index = match (self.is_per_vertex, self.indices.is_empty()) {
            _ if self.values.is_empty() => return Ok(None),
            (true, true) => coord_indices.get(place).copied(),
            (true, false) => self.indices.get(place).copied(),
            (false, true) => i32::try_from(face).ok(),
            (false, false) => self.indices.get(face).copied(),
        };
        let index = index.ok_or_else(|| format!("it has too few {} indices", self.name))?;
        let value = usize::try_from(index).ok().and_then(|index| self.values.get(index));
        value
            .map(|&value| Some(value))
            .ok_or_else(|| format!("there is no {} {index}: it has {}", self.name, self.values.len()))
    }
}

/// The node's coordinate indices, where -1 ends a face, strip or fan.
fn coord_indices(node: Element<'_>, points: usize) -> Result<Vec<i32>> {
    let counts = match node.name() {
        "IndexedFaceSet" => return node.integers("coordIndex"),
        "TriangleSet" => vec![points as i32],
        "TriangleStripSet" => node.integers("stripCount")?,
        "TriangleFanSet" => node.integers("fanCount")?,
        _ => return node.integers("index"),
    };
    if counts.iter().map(|&count| u64::from(count as u32)).sum::<u64>() > points as u64 {
        return Err(node.error(format!("its counts ask for more than its {points} points")));
    }
    let mut next = 0..;
    Ok(counts.iter().flat_map(|&count| next.by_ref().take(count as usize).chain([-1]).collect::<Vec<_>>()).collect())
}

fn faces(kind: &str, indices: &[i32]) -> Vec<Face> {
    let places: Vec<usize> = (0..indices.len()).collect();
    let runs = places.split(|&place| indices[place] == -1).filter(|run| !run.is_empty());
    let cut = |run: &[usize]| -> Vec<Face> {
        match kind.trim_start_matches("Indexed") {
            "FaceSet" => vec![run.to_vec()],
            "TriangleSet" => run.chunks_exact(3).map(<[_]>::to_vec).collect(),
            "TriangleFanSet" => (2..run.len()).map(|at| vec![run[0], run[at - 1], run[at]]).collect(),
            _ => (2..run.len()).map(|at| vec![run[at - 2 + at % 2], run[at - 1 - at % 2], run[at]]).collect(),
        }
    };
    runs.flat_map(cut).collect()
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
    pub(super) fn faces(&mut self, node: Element<'_>) -> Result<Option<Mesh>> {
        let sets = ["TriangleSet", "TriangleStripSet", "TriangleFanSet"];
        let is_polygons = node.name() == "IndexedFaceSet";
        if !is_polygons && !sets.contains(&node.name().trim_start_matches("Indexed")) {
            return Ok(None);
        }
        fn attribute<T>(name: &'static str, indices: Vec<i32>, is_per_vertex: bool) -> Attribute<T> {
            Attribute { name, values: Vec::new(), indices, is_per_vertex }
        }
        let mut points = attribute("point", Vec::new(), true);
        let mut coords = attribute("texture coordinate", node.integers("texCoordIndex")?, true);
        let mut normals = attribute("normal", node.integers("normalIndex")?, node.flag("normalPerVertex", true)?);
        let mut colors =
            attribute("colour", node.integers("colorIndex")?, node.flag("colorPerVertex", true)? || !is_polygons);
        for child in node.children()? {
            match child.name() {
                "Coordinate" | "CoordinateDouble" => points.values = child.tuples::<3>("point")?,
                "TextureCoordinate" => coords.values = child.tuples::<2>("point")?,
                "Normal" => normals.values = child.tuples::<3>("vector")?,
                "Color" => colors.values = child.tuples("color")?.iter().map(|&[r, g, b]| [r, g, b, 1.0]).collect(),
                "ColorRGBA" => colors.values = child.tuples("color")?,
                _ => self.skip(child),
            }
        }
        let (indices, is_ccw) = (coord_indices(node, points.values.len())?, node.flag("ccw", true)?);
        let mut mesh = Mesh::default();
        for (face, places) in faces(node.name(), &indices).into_iter().enumerate() {
            let vertex = |&place: &usize| -> Result<Vertex, String> {
                let position = points.get(&indices, face, place)?.ok_or("it has no Coordinate node")?;
                let normal = Vec3::from(normals.get(&indices, face, place)?.unwrap_or_default()).normalize_or_zero();
                let vertex =
                    Vertex::new(position.into(), normal, coords.get(&indices, face, place)?.unwrap_or_default().into());
                Ok(Vertex { color: colors.get(&indices, face, place)?.map(Vec4::from), ..vertex })
            };
            let corners: Result<Vec<_>, _> = places.iter().map(vertex).collect();
            corners
                .and_then(|corners| polygon::triangulate(&corners, &mut mesh.triangles))
                .map_err(|cause| node.error(cause))?;
            if mesh.triangles.len() > MESH_TRIANGLES {
                break;
            }
        }
        if !is_ccw {
            mesh.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
        if normals.values.is_empty() {
            let smooth = if normals.is_per_vertex { std::f32::consts::PI } else { 0.0 };
            mesh.compute_normals(if is_polygons { node.number("creaseAngle", 0.0)? } else { smooth });
        }
        if coords.values.is_empty() {
            add_default_coords(&mut mesh);
        }
        Ok(Some(mesh))
    }
}
