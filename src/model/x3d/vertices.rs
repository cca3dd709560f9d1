//! The vertices of a set of faces, lines or points, from its child nodes and its indices.

use super::Reader;
use super::element::Element;
use crate::Result;
use crate::model::numbers::finite_or_zero;
use crate::model::room;
use crate::texturing::Vertex;
use glam::{Vec3, Vec4};
use std::ops::Range;
use std::rc::Rc;

/// One of a vertex's attributes, and how a corner finds its value.
struct Attribute<T> {
    name: &'static str,
    values: Rc<Vec<T>>,
    /// Its own indices, if it has any.
    indices: Vec<i32>,
    is_per_vertex: bool,
}

impl<T: Copy> Attribute<T> {
    fn new(name: &'static str, indices: Vec<i32>, is_per_vertex: bool) -> Self {
        Self { name, values: Rc::default(), indices, is_per_vertex }
    }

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

/// The node's coordinate indices, where -1 ends a face, strip, fan or line.
fn coord_indices(node: Element<'_>, points: usize) -> Result<Vec<i32>> {
    let counts = match node.name() {
        "IndexedFaceSet" | "IndexedLineSet" => return node.integers("coordIndex"),
        "TriangleSet" | "PointSet" => vec![points as i32],
        "TriangleStripSet" => node.integers("stripCount")?,
        "TriangleFanSet" => node.integers("fanCount")?,
        "LineSet" => node.integers("vertexCount")?,
        _ => return node.integers("index"),
    };
    if counts.iter().map(|&count| u64::from(count as u32)).sum::<u64>() > points as u64 {
        return Err(node.error(format!("its counts ask for more than its {points} points")));
    }
    let mut indices =
        room::with_capacity(counts.iter().map(|&count| count as usize + 1).sum()).map_err(|cause| node.error(cause))?;
    let mut next = 0..;
    counts.iter().for_each(|&count| indices.extend(next.by_ref().take(count as usize).chain([-1])));
    Ok(indices)
}

pub(super) struct Vertices {
    indices: Vec<i32>,
    points: Attribute<[f32; 3]>,
    coords: Attribute<[f32; 2]>,
    normals: Attribute<[f32; 3]>,
    colors: Attribute<[f32; 4]>,
    has_flawed_normals: bool,
    /// A `Color` node takes its alpha from each shape's material, and a `ColorRGBA` node has its own.
    pub colors_lack_alpha: bool,
}

impl Vertices {
    /// The places in the list of coordinate indices of each face, strip, fan or line. None is empty.
    pub fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let mut next = 0;
        let runs = self.indices.split(|&index| index == -1).map(move |run| {
            let start = next;
            next += run.len() + 1;
            start..start + run.len()
        });
        runs.filter(|run| !run.is_empty())
    }

    /// The vertex at this place, which is in the face or line with this number.
    pub fn get(&self, face: usize, place: usize) -> Result<Vertex, String> {
        let indices = &self.indices;
        let position = self.points.get(indices, face, place)?.ok_or("it has no Coordinate node")?;
        let normal = Vec3::from(self.normals.get(indices, face, place)?.unwrap_or_default()).normalize_or_zero();
        let coords = self.coords.get(indices, face, place)?.unwrap_or_default().map(finite_or_zero);
        let color = self.colors.get(indices, face, place)?.map(Vec4::from);
        Ok(Vertex { color, ..Vertex::new(position.into(), normal, coords.into()) })
    }

    pub fn lacks_normals(&self) -> bool {
        self.normals.values.is_empty() || self.has_flawed_normals
    }

    pub fn has_coords(&self) -> bool {
        !self.coords.values.is_empty()
    }

    pub fn has_colors(&self) -> bool {
        !self.colors.values.is_empty()
    }
}

fn opaque_colors(node: Element<'_>) -> Result<Vec<[f32; 4]>> {
    let colors = node.tuples("color")?.into_iter().map(|[red, green, blue]| [red, green, blue, 1.0]);
    room::collect(colors).map_err(|cause| node.error(cause))
}

impl Reader<'_> {
    /// A field in which exporters leave NaN, and whether this one has any number that is not finite.
    fn mendable<const N: usize>(
        &mut self,
        node: Element<'_>,
        field: &str,
        warning: &str,
    ) -> Result<(Rc<Vec<[f32; N]>>, bool)> {
        self.once(node, |reader| {
            let values = node.any_tuples(field)?;
            let is_flawed = values.as_flattened().iter().any(|value| !value.is_finite());
            if is_flawed {
                node.warn(reader.library, warning);
            }
            Ok((Rc::new(values), is_flawed))
        })
    }

    pub(super) fn vertices(&mut self, node: Element<'_>) -> Result<Vertices> {
        let can_color_faces = ["IndexedFaceSet", "IndexedLineSet"].contains(&node.name());
        let mut points = Attribute::new("point", Vec::new(), true);
        let mut coords = Attribute::new("texture coordinate", node.integers("texCoordIndex")?, true);
        let mut normals = Attribute::new("normal", node.integers("normalIndex")?, node.flag("normalPerVertex", true)?);
        let mut colors = Attribute::new(
            "colour",
            node.integers("colorIndex")?,
            node.flag("colorPerVertex", true)? || !can_color_faces,
        );
        let mut has_flawed_normals = false;
        let mut colors_lack_alpha = false;
        for child in node.children()? {
            match child.name() {
                "Coordinate" | "CoordinateDouble" => {
                    points.values = self.once(child, |_| child.tuples("point").map(Rc::new))?;
                }
                "TextureCoordinate" => {
                    coords.values =
                        self.mendable(child, "point", "a texture coordinate is not finite, so 0 is used")?.0;
                }
                "Normal" => {
                    let warning = "a normal is not finite, so it is computed where it is used";
                    (normals.values, has_flawed_normals) = self.mendable(child, "vector", warning)?;
                }
                "Color" | "ColorRGBA" => {
                    colors_lack_alpha = child.name() == "Color";
                    let read = || if colors_lack_alpha { opaque_colors(child) } else { child.tuples("color") };
                    colors.values = self.once(child, |_| read().map(Rc::new))?;
                }
                _ => self.skip(child),
            }
        }
        let indices = coord_indices(node, points.values.len())?;
        Ok(Vertices { indices, points, coords, normals, colors, has_flawed_normals, colors_lack_alpha })
    }
}
