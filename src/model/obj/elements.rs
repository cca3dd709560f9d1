//! An OBJ file's faces, lines and points, and the parts that they make.

use super::mtl::{Entry, Materials};
use super::statements::{Statement, words};
use super::tables::{Attribute, Tables};
use crate::model::corners::Corners;
use crate::model::files::Library;
use crate::model::text::Source;
use crate::model::{Material, Part, polygon, room};
use crate::texturing::Vertex;
use glam::{Vec2, Vec3};

/// For faces with no normals: edges sharper than this stay sharp.
const CREASE_ANGLE: f32 = 0.7;

/// What a corner says of an attribute that it can do without.
#[derive(Clone, Copy, PartialEq)]
enum Reference {
    Absent,
    /// Exporters write 0 or -1 where a corner lacks one, and keep the indices of a table that they leave out.
    Dangling,
    To(usize),
}

impl Reference {
    fn place(self) -> Option<usize> {
        if let Self::To(place) = self { Some(place) } else { None }
    }
}

/// Places in the tables.
#[derive(Clone, Copy)]
struct Corner {
    position: usize,
    coords: Reference,
    normal: Reference,
}

/// Faces that follow one another make one part while this stays the same.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    has_coords: bool,
    has_normals: bool,
}

/// The lines and points that follow one `usemtl`, as places of positions.
struct Marks {
    material: Material,
    lines: Vec<[usize; 2]>,
    points: Vec<usize>,
}

/// What the latest `usemtl` has led to.
#[derive(Default)]
struct Current {
    entry: Entry,
    /// Its name and line if no library has it. That matters only once something uses it.
    undefined: Option<(String, usize)>,
    run: Option<Run>,
    has_marks: bool,
}

pub(super) struct Elements<'a> {
    source: &'a Source<'a>,
    library: &'a mut Library,
    tables: Tables,
    materials: Materials,
    /// How many of each attribute lie before the present line. Negative indices count back from there.
    passed: [usize; 3],
    current: Current,
    corners: Corners,
    /// The parts that are made of faces, and where the triangles of each start.
    parts: Vec<Part>,
    first_triangles: Vec<usize>,
    marks: Vec<Marks>,
    /// The present face, which is here to keep its memory.
    face: Vec<Corner>,
    polygon: Vec<Vertex>,
}

impl<'a> Elements<'a> {
    pub fn new(
        source: &'a Source<'a>,
        library: &'a mut Library,
        tables: Tables,
        materials: Materials,
        triangles: usize,
    ) -> Result<Self, String> {
        let has_coords = !tables.coords.is_empty() || materials.has_offsets();
        Ok(Self {
            corners: Corners::with_capacity(triangles, has_coords, tables.has_colors())?,
            source,
            library,
            tables,
            materials,
            passed: [0; 3],
            current: Current::default(),
            parts: Vec::new(),
            first_triangles: Vec::new(),
            marks: Vec::new(),
            face: Vec::new(),
            polygon: Vec::new(),
        })
    }

    pub fn read(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        match (Attribute::of(statement.keyword), statement.keyword) {
            (Some(attribute), _) => self.passed[attribute as usize] += 1,
            (_, "f") => self.face(statement)?,
            (_, "l") => self.line(statement)?,
            (_, "p") => self.points(statement)?,
            (_, "usemtl") => {
                let entry = self.materials.get(statement.rest);
                let undefined = entry.is_none().then(|| (statement.rest.to_owned(), statement.line));
                self.current = Current { entry: entry.cloned().unwrap_or_default(), undefined, ..Current::default() };
            }
            _ => {}
        }
        Ok(())
    }

    /// Where an index points in an attribute's table, if the file has that entry.
    fn place(&self, attribute: Attribute, index: i64) -> Option<usize> {
        let origin = if index < 0 { self.passed[attribute as usize] as i64 } else { -1 };
        usize::try_from(origin + index).ok().filter(|&place| place < self.tables.count(attribute))
    }

    fn corner(&self, word: &str) -> Result<Corner, String> {
        let refusal = || format!("{word:.40} is not a vertex's index");
        let mut indices = [None; 3];
        for (field, text) in word.split('/').enumerate().filter(|(_, text)| !text.is_empty()) {
            *indices.get_mut(field).ok_or_else(refusal)? = Some(text.parse().map_err(|_| refusal())?);
        }
        let [position, coords, normal] = indices;
        let index = position.ok_or_else(refusal)?;
        let missing = || format!("there is no vertex {index}: the file has {}", self.tables.count(Attribute::Position));
        let reference = |attribute, index: Option<i64>| match index {
            Some(index) => self.place(attribute, index).map_or(Reference::Dangling, Reference::To),
            None => Reference::Absent,
        };
        Ok(Corner {
            position: self.place(Attribute::Position, index).ok_or_else(missing)?,
            coords: reference(Attribute::Coords, coords),
            normal: reference(Attribute::Normal, normal),
        })
    }

    fn use_material(&mut self) {
        if let Some((name, line)) = self.current.undefined.take() {
            self.library.warnings.add(self.source, || line, &format!("material {name} is not defined"));
        }
    }

    fn face(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        self.face.clear();
        for word in words(statement.rest) {
            self.face.push(self.corner(word)?);
        }
        if self.face.len() < 3 {
            statement.warn(self.library, "a face needs 3 corners, so one with fewer is left out");
            return Ok(());
        }
        if self.face.iter().any(|corner| corner.coords == Reference::Dangling) {
            statement.warn(self.library, "a face names a texture coordinate that the file lacks, so it has none");
        }
        if self.face.iter().any(|corner| corner.normal == Reference::Dangling) {
            statement.warn(self.library, "a face names a normal that the file lacks, so its normals are computed");
        }
        if self.face.iter().all(|corner| self.tables.is_finite(corner.position)) {
            self.add_face()?;
        }
        Ok(())
    }

    fn add_face(&mut self) -> Result<(), String> {
        self.use_material();
        let Entry { material, scale, offset } = &self.current.entry;
        let run = Run {
            has_coords: self.face.iter().all(|corner| corner.coords.place().is_some()),
            has_normals: self.face.iter().all(|corner| corner.normal.place().is_some()),
        };
        if self.current.run.replace(run) != Some(run) {
            room::push(&mut self.parts, Part { material: material.clone(), ..Part::default() })?;
            room::push(&mut self.first_triangles, self.corners.triangles())?;
        }
        self.polygon.clear();
        self.polygon.extend(self.face.iter().map(|corner| {
            let coords = corner.coords.place().filter(|_| run.has_coords);
            let normal = corner.normal.place().filter(|_| run.has_normals);
            Vertex {
                normal: normal.map_or(Vec3::ZERO, |at| self.tables.normals[at]),
                tex_coord: coords.map_or(Vec2::ZERO, |at| self.tables.coords[at]) * *scale + *offset,
                ..self.tables.vertex(corner.position, material)
            }
        }));
        polygon::triangulate(&self.polygon, |triangle| self.corners.push(triangle));
        Ok(())
    }

    /// `None` for a position that is not finite.
    fn mark_position(&self, word: &str) -> Result<Option<usize>, String> {
        let position = self.corner(word)?.position;
        Ok(self.tables.is_finite(position).then_some(position))
    }

    fn marks(&mut self) -> Result<&mut Marks, String> {
        if !std::mem::replace(&mut self.current.has_marks, true) {
            self.use_material();
            // Lines and points have no normals, so they are not lit.
            let material = Material { is_lit: false, texture: None, ..self.current.entry.material };
            room::push(&mut self.marks, Marks { material, lines: Vec::new(), points: Vec::new() })?;
        }
        let last = self.marks.len() - 1;
        Ok(&mut self.marks[last])
    }

    fn line(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        if words(statement.rest).nth(1).is_none() {
            statement.warn(self.library, "a line needs 2 ends, so one with fewer is left out");
        }
        let mut previous = None;
        for word in words(statement.rest) {
            let position = self.mark_position(word)?;
            if let (Some(from), Some(to)) = (previous, position) {
                room::push(&mut self.marks()?.lines, [from, to])?;
            }
            previous = position;
        }
        Ok(())
    }

    fn points(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        for word in words(statement.rest) {
            if let Some(position) = self.mark_position(word)? {
                room::push(&mut self.marks()?.points, position)?;
            }
        }
        Ok(())
    }

    /// Makes a point of each position.
    pub fn add_cloud(&mut self) -> Result<(), String> {
        let mut points = room::collect(0..self.tables.count(Attribute::Position))?;
        points.retain(|&position| self.tables.is_finite(position));
        self.marks()?.points = points;
        Ok(())
    }

    pub fn into_parts(self) -> Result<Vec<Part>, String> {
        let Self { tables, mut corners, mut parts, mut first_triangles, marks, .. } = self;
        for Marks { material, lines, points } in marks {
            let vertex = |position: usize| tables.vertex(position, &material);
            let lines = room::collect(lines.into_iter().map(|ends| ends.map(vertex)))?;
            let points = room::collect(points.into_iter().map(vertex))?;
            room::push(&mut parts, Part { material, lines, points, ..Part::default() })?;
        }
        drop(tables);
        parts.shrink_to_fit();
        room::push(&mut first_triangles, corners.triangles())?;
        for &[first, end] in first_triangles.array_windows() {
            corners.add_missing_normals(first..end, CREASE_ANGLE)?;
        }
        let mut queue = corners.into_queue();
        for (part, [first, end]) in parts.iter_mut().zip(first_triangles.array_windows()) {
            part.mesh = queue.take(end - first)?;
        }
        parts.retain(|part| part.primitives() > 0);
        Ok(parts)
    }
}
