//! X3D nodes and the types of their fields.

use crate::model::files::Library;
use crate::model::numbers::{any_number, finite_number};
use crate::model::room;
use crate::model::text::{Source, line_at};
use crate::{Error, Result};
use glam::{Mat4, Vec3};
use roxmltree::{Document, Node, NodeId};
use rustc_hash::FxHashMap;
use std::fmt::Display;

pub(super) struct File<'a> {
    pub source: &'a Source<'a>,
    text: &'a str,
    document: &'a Document<'a>,
    /// The nodes that have each `DEF`, in the file's order.
    definitions: FxHashMap<&'a str, Vec<Node<'a, 'a>>>,
}

impl<'a> File<'a> {
    pub fn new(source: &'a Source<'a>, text: &'a str, document: &'a Document<'a>) -> Self {
        let mut definitions = FxHashMap::<_, Vec<_>>::default();
        for (name, node) in document.descendants().filter_map(|node| node.attribute("DEF").zip(Some(node))) {
            definitions.entry(name).or_default().push(node);
        }
        Self { source, text, document, definitions }
    }

    pub fn root(&'a self) -> Element<'a> {
        Element { node: self.document.root_element(), file: self }
    }

    pub fn element(&self, id: NodeId) -> Element<'_> {
        Element { node: self.document.get_node(id).unwrap_or(self.document.root_element()), file: self }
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

    pub fn id(self) -> NodeId {
        self.node.id()
    }

    pub fn has_def(self) -> bool {
        self.node.has_attribute("DEF")
    }

    fn line(self) -> usize {
        let before_document = self.file.text.len() - self.file.document.input_text().len();
        line_at(self.file.text, before_document + self.node.range().start)
    }

    pub fn error(self, cause: impl Display) -> Error {
        self.file.source.error(self.line(), format!("{}: {cause}", self.name()))
    }

    pub fn warn(self, library: &mut Library, cause: &str) {
        library.warnings.add(self.file.source, || self.line(), cause);
    }

    /// A `USE` gives the latest node before it that has that `DEF`.
    fn resolve(mut self) -> Result<Self> {
        if let Some(name) = self.text("USE") {
            let nodes = self.file.definitions.get(name).map_or(&[][..], Vec::as_slice);
            let earlier = &nodes[..nodes.partition_point(|node| node.range().start < self.node.range().start)];
            self.node = *earlier.last().ok_or_else(|| self.error(format!("no node before it has DEF='{name}'")))?;
        }
        Ok(self)
    }

    pub fn children(self) -> Result<Vec<Self>> {
        self.node.children().filter(Node::is_element).map(|node| Self { node, ..self }.resolve()).collect()
    }

    /// A field that is not blank.
    pub fn text(self, field: &str) -> Option<&'a str> {
        self.node.attribute(field).map(str::trim).filter(|text| !text.is_empty())
    }

    pub fn words(self, field: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let words = self.text(field).unwrap_or_default().split(|letter: char| letter == ',' || letter.is_whitespace());
        words.filter(|word| !word.is_empty())
    }

    fn list<T>(self, field: &str, parse: impl Fn(&str) -> Result<T, String>) -> Result<Vec<T>> {
        let mut values = Vec::new();
        let outcome = self.words(field).try_for_each(|word| room::push(&mut values, parse(word)?));
        outcome.map(|()| values).map_err(|cause| self.error(format!("in {field}, {cause}")))
    }

    pub fn integers(self, field: &str) -> Result<Vec<i32>> {
        self.list(field, |word| word.parse().map_err(|_| format!("{word:.40} is not a whole number")))
    }

    fn grouped<const N: usize>(self, field: &str, numbers: &[f32]) -> Result<Vec<[f32; N]>> {
        match numbers.as_chunks() {
            (tuples, []) => room::collect(tuples.iter().copied()).map_err(|cause| self.error(cause)),
            _ => Err(self.error(format!("{field} needs its numbers in groups of {N}"))),
        }
    }

    pub fn tuples<const N: usize>(self, field: &str) -> Result<Vec<[f32; N]>> {
        self.grouped(field, &self.list(field, finite_number)?)
    }

    /// The same, where numbers may be infinite or NaN.
    pub fn any_tuples<const N: usize>(self, field: &str) -> Result<Vec<[f32; N]>> {
        self.grouped(field, &self.list(field, any_number)?)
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
