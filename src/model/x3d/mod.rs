//! X3D files in XML (ISO/IEC 19775-1).
//!
//! Each node is read once, into a graph in which a `USE` is a pointer. The graph knows how large the model will be, so
//! the limits are checked before any mesh is made. Then each geometry is made once, and copied to each of its places.

mod appearance;
mod element;
mod faces;
mod flat;
mod geometry;
mod graph;
mod lights;
mod markup;
mod placing;
mod shape;
mod solids;
mod vertices;

use super::Model;
use super::files::Library;
use super::text::Source;
use crate::Result;
use element::{Element, File};
use roxmltree::NodeId;
use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};

struct Reader<'a> {
    library: &'a mut Library,
    /// It has only what does not depend on a node's place.
    model: Model,
    /// What each node with a `DEF` was read as. The type is in the key because a `USE` may stand in the wrong place.
    shared: FxHashMap<(NodeId, TypeId), Box<dyn Any>>,
    /// The groups that are being read, from the outermost.
    open_groups: Vec<NodeId>,
    /// Of all the geometry so far, each counted once.
    primitives: usize,
    /// Before version 4, an image replaces the diffuse colour.
    images_replace_color: bool,
}

pub(super) fn read(source: &Source<'_>, library: &mut Library) -> Result<Model> {
    let text = source.whole_text()?;
    let document = markup::parse(source, &text)?;
    let file = File::new(source, &text, &document);
    let root = file.root();
    if root.name() != "X3D" {
        return Err(root.error("the outermost node must be X3D"));
    }
    let mut reader = Reader {
        library,
        model: Model::default(),
        shared: FxHashMap::default(),
        open_groups: Vec::new(),
        primitives: 0,
        images_replace_color: !root.text("version").is_some_and(|version| version.starts_with('4')),
    };
    let scene = reader.group(root)?;
    let Reader { library, mut model, shared, .. } = reader;
    // Geometry is moved to its last place, not copied, if nothing else points to it.
    drop(shared);
    model.headlight.get_or_insert(true);
    placing::place(scene, model, &file, library)
}

impl Reader<'_> {
    /// Reads a node, unless it has been read before. `T` must be cheap to clone.
    fn once<T: Clone + 'static>(&mut self, node: Element<'_>, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let key = (node.id(), TypeId::of::<T>());
        if let Some(known) = self.shared.get(&key).and_then(|known| known.downcast_ref::<T>()) {
            return Ok(known.clone());
        }
        let value = read(self)?;
        if node.has_def() {
            self.shared.insert(key, Box::new(value.clone()));
        }
        Ok(value)
    }

    fn skip(&mut self, node: Element<'_>) {
        if !["head", "WorldInfo"].contains(&node.name()) && !node.name().starts_with("Metadata") {
            node.warn(self.library, &format!("the node {:.60} is not supported", node.name()));
        }
    }
}
