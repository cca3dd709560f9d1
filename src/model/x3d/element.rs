//! X3D nodes and the types of their fields.

use super::{MOST_WORK, WORK_A_NODE};
use crate::model::files::Library;
use crate::model::numbers::finite_number;
use crate::model::text::{Source, line_at};
use crate::{Error, Result};
use glam::{Mat4, Vec3};
use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::fmt::Display;

pub(super) struct File<'a> {
    pub source: &'a Source<'a>,
    text: &'a str,
    document: &'a Document<'a>,
    /// Where the document starts in the source.
    start: usize,
    /// The nodes that have each `DEF`, in the file's order.
    definitions: FxHashMap<&'a str, Vec<Node<'a, 'a>>>,
    work: Cell<usize>,
}

impl<'a> File<'a> {
    pub fn new(source: &'a Source<'a>, text: &'a str, document: &'a Document<'a>, start: usize) -> Self {
        let mut definitions = FxHashMap::<_, Vec<_>>::default();
        for (name, node) in document.descendants().filter_map(|node| node.attribute("DEF").zip(Some(node))) {
            definitions.entry(name).or_default().push(node);
        }
        Self { source, text, document, start, definitions, work: Cell::new(0) }
    }

    pub fn root(&'a self) -> Element<'a> {
        Element { node: self.document.root_element(), file: self }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: Node<'a, 'a>,
    pub file: &'a File<'a>,
}

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    fn line(self) -> usize {
        line_at(self.file.text, self.file.start + self.node.range().start)
    }

    pub fn error(self, cause: impl Display) -> Error {
        self.file.source.error(self.line(), format!("{}: {cause}", self.name()))
    }

    pub fn warn(self, library: &mut Library, cause: String) {
        library.warnings.add(self.file.source, || self.line(), &cause);
    }

    /// A `USE` gives the latest node before it that has that `DEF`.
    fn resolve(mut self) -> Result<Self> {
        if let Some(name) = self.text("USE") {
            let nodes = self.file.definitions.get(name).map_or(&[][..], Vec::as_slice);
            let earlier = &nodes[..nodes.partition_point(|node| node.range().start < self.node.range().start)];
            self.node = *earlier.last().ok_or_else(|| self.error(format!("no node before it has DEF='{name}'")))?;
        }
        let bytes: usize = self.node.attributes().map(|attribute| attribute.value().len() + 1).sum();
        self.file.work.update(|work| work + WORK_A_NODE + bytes);
        if self.file.work.get() > MOST_WORK { Err(self.error("the scene has too many nodes")) } else { Ok(self) }
    }

    pub fn children(self) -> Result<Vec<Self>> {
        self.file.work.update(|work| work + self.node.children().count());
        self.node.children().filter(Node::is_element).map(|node| Self { node, ..self }.resolve()).collect()
    }

    /// A field that is not blank.
    pub fn text(self, field: &str) -> Option<&'a str> {
        self.node.attribute(field).map(str::trim).filter(|text| !text.is_empty())
    }

    fn list<T>(self, field: &str, parse: impl Fn(&str) -> Result<T, String>) -> Result<Vec<T>> {
        let words = self.text(field).unwrap_or_default().split(|letter: char| letter == ',' || letter.is_whitespace());
        let values: Result<_, _> = words.filter(|word| !word.is_empty()).map(parse).collect();
        values.map_err(|cause| self.error(format!("in {field}, {cause}")))
    }

    pub fn integers(self, field: &str) -> Result<Vec<i32>> {
        self.list(field, |word| word.parse().map_err(|_| format!("{word:.40} is not a whole number")))
    }

    pub fn tuples<const N: usize>(self, field: &str) -> Result<Vec<[f32; N]>> {
        match self.list(field, finite_number)?.as_chunks() {
            (tuples, []) => Ok(tuples.to_vec()),
            _ => Err(self.error(format!("{field} needs its numbers in groups of {N}"))),
        }
    }

    pub fn vector<const N: usize, T: From<[f32; N]>>(self, field: &str, default: T) -> Result<T> {
        match self.tuples(field)?[..] {
            [] => Ok(default),
            [tuple] => Ok(tuple.into()),
            _ => Err(self.error(format!("{field} has more than {N} numbers"))),
        }
    }

    pub fn number(self, field: &str, default: f32) -> Result<f32> {
        self.vector(field, [default]).map(|[value]| value)
    }

    pub fn rotation(self, field: &str) -> Result<Mat4> {
        let [x, y, z, angle] = self.vector(field, [0.0; 4])?;
        Ok(Vec3::new(x, y, z).try_normalize().map_or(Mat4::IDENTITY, |axis| Mat4::from_axis_angle(axis, angle)))
    }

    pub fn flag(self, field: &str, default: bool) -> Result<bool> {
        let parse =
            |text: &str| text.to_lowercase().parse().map_err(|_| self.error(format!("{field} is not true or false")));
        self.text(field).map_or(Ok(default), parse)
    }

    /// Strings in double quotes, or one without.
    pub fn strings(self, field: &str) -> Vec<&'a str> {
        let text = self.text(field).unwrap_or_default();
        text.split('"').skip(usize::from(text.contains('"'))).step_by(2).filter(|text| !text.is_empty()).collect()
    }
}
