//! A geometry node, which is counted when it is read and made when it is first placed.

use super::element::{Element, File};
use super::faces::Cut;
use super::vertices::Vertices;
use super::{Reader, faces, flat, solids};
use crate::Result;
use crate::model::{Part, room};
use roxmltree::NodeId;
use std::cell::Cell;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Triangles,
    Lines,
    Points,
}

enum Recipe {
    Solid,
    Flat,
    Faces(Cut, Box<Vertices>),
    LinesOrPoints(Box<Vertices>),
}

pub(super) struct Geometry {
    node: NodeId,
    recipe: Recipe,
    pub kind: Kind,
    /// A concave polygon with corners in line may give fewer.
    pub primitives: usize,
    /// Sets of lines and points do not say.
    pub is_solid: Option<bool>,
    /// Kept from its first place to its last.
    made: Cell<Option<Box<Part>>>,
}

impl Reader<'_> {
    /// `None` if the node is not geometry that is supported.
    pub(super) fn geometry(&mut self, node: Element<'_>) -> Result<Option<Rc<Geometry>>> {
        let (recipe, kind, primitives) = if let Some(triangles) = solids::count(node)? {
            (Recipe::Solid, Kind::Triangles, triangles)
        } else if let Some((kind, primitives)) = flat::count(node)? {
            (Recipe::Flat, kind, primitives)
        } else if let Some(cut) = Cut::of(node) {
            let vertices = self.vertices(node)?;
            let triangles = faces::count(node, cut, &vertices)?;
            (Recipe::Faces(cut, vertices.into()), Kind::Triangles, triangles)
        } else if ["LineSet", "IndexedLineSet"].contains(&node.name()) {
            let vertices = self.vertices(node)?;
            let lines = vertices.runs().map(|run| run.len() - 1).sum();
            (Recipe::LinesOrPoints(vertices.into()), Kind::Lines, lines)
        } else if node.name() == "PointSet" {
            let vertices = self.vertices(node)?;
            let points = vertices.runs().map(|run| run.len()).sum();
            (Recipe::LinesOrPoints(vertices.into()), Kind::Points, points)
        } else {
            self.skip(node);
            return Ok(None);
        };
        // Sets that share their points each have indices for them, so the limit cannot wait for the end of a group.
        self.primitives += primitives;
        room::check_primitives(self.primitives).map_err(|cause| node.error(cause))?;
        let is_solid = match recipe {
            Recipe::Flat => Some(node.flag("solid", false)?),
            Recipe::Solid | Recipe::Faces(..) => Some(node.flag("solid", true)?),
            Recipe::LinesOrPoints(_) => None,
        };
        Ok(Some(Rc::new(Geometry { node: node.id(), recipe, kind, primitives, is_solid, made: Cell::new(None) })))
    }
}

fn lines_or_points(vertices: &Vertices, kind: Kind, count: usize) -> Result<Part, String> {
    let mut part = Part::default();
    match kind {
        Kind::Points => part.points = room::with_capacity(count)?,
        _ => part.lines = room::with_capacity(count)?,
    }
    for (number, run) in vertices.runs().enumerate() {
        let mut previous = None;
        for place in run {
            let vertex = vertices.get(number, place)?;
            match kind {
                Kind::Points => part.points.push(vertex),
                _ => part.lines.extend(previous.replace(vertex).map(|from| [from, vertex])),
            }
        }
    }
    Ok(part)
}

/// Adds a geometry's list to a part's, and gives what was added. The last user of the list takes it over.
fn append<'a, T: Copy>(list: &'a mut Vec<T>, more: &mut Vec<T>, is_last: bool) -> Result<&'a mut [T], String> {
    let start = list.len();
    if is_last && start == 0 {
        *list = std::mem::take(more);
    } else {
        room::reserve(list, more.len())?;
        list.extend_from_slice(more);
    }
    Ok(&mut list[start..])
}

impl Geometry {
    /// Whether it takes the place of a shape's earlier geometry of its kind. Sets of lines and points add to that.
    pub fn replaces_earlier(&self) -> bool {
        !matches!(self.recipe, Recipe::LinesOrPoints(_))
    }

    fn make(&self, node: Element<'_>) -> Result<Part> {
        let part = match &self.recipe {
            Recipe::Solid => Part { mesh: solids::make(node)?, ..Part::default() },
            Recipe::Flat => flat::make(node)?,
            Recipe::Faces(cut, vertices) => {
                Part { mesh: faces::make(node, *cut, vertices, self.primitives)?, ..Part::default() }
            }
            Recipe::LinesOrPoints(vertices) => {
                lines_or_points(vertices, self.kind, self.primitives).map_err(|cause| node.error(cause))?
            }
        };
        debug_assert!(part.primitives() == self.primitives || matches!(self.recipe, Recipe::Faces(Cut::Polygon, _)));
        Ok(part)
    }

    pub fn add_to(self: Rc<Self>, part: &mut Part, file: &File<'_>) -> Result {
        let node = file.element(self.node);
        let mut made = self.made.take().map_or_else(|| self.make(node).map(Box::new), Ok)?;
        let is_last = Rc::strong_count(&self) == 1;
        let added = match self.kind {
            Kind::Triangles => {
                append(&mut part.mesh.triangles, &mut made.mesh.triangles, is_last).map(<[_]>::as_flattened_mut)
            }
            Kind::Lines => append(&mut part.lines, &mut made.lines, is_last).map(<[_]>::as_flattened_mut),
            Kind::Points => append(&mut part.points, &mut made.points, is_last),
        };
        let added = added.map_err(|cause| node.error(cause))?;
        if let Recipe::Faces(_, vertices) | Recipe::LinesOrPoints(vertices) = &self.recipe
            && vertices.colors_lack_alpha
        {
            let colors = added.iter_mut().filter_map(|vertex| vertex.color.as_mut());
            colors.for_each(|color| color.w = part.material.opacity);
        }
        self.made.set(Some(made));
        Ok(())
    }
}
