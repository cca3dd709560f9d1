//! Labels of objects (KHR_debug).

use crate::context::Context;
use crate::context::names::Labels;
use crate::error::Result;
use crate::limits::LABEL_BYTES;
use crate::types::ObjectKind;

impl Context {
    fn with_labels<R>(&mut self, kind: ObjectKind, name: u32, visit: impl FnOnce(&mut Labels) -> R) -> Result<R> {
        self.outside_block()?;
        let shared = &self.shared.0;
        let visited = match kind {
            ObjectKind::Texture => shared.textures.lock().labels_if_made(name).map(visit),
            ObjectKind::Buffer => shared.buffers.lock().labels_if_made(name).map(visit),
            ObjectKind::Renderbuffer => shared.renderbuffers.lock().labels_if_made(name).map(visit),
            ObjectKind::Sampler => shared.samplers.lock().labels_if_made(name).map(visit),
            ObjectKind::Fence => shared.fences.lock().labels_if_made(name).map(visit),
            ObjectKind::Query => self.queries.names.labels_if_made(name).map(visit),
            ObjectKind::VertexArray => self.array_objects.names.labels_if_made(name).map(visit),
            ObjectKind::DisplayList => self.is_list(name)?.then(|| visit(&mut shared.lists.lock().labels)),
            ObjectKind::Framebuffer => {
                self.is_framebuffer(name)?.then(|| visit(&mut shared.framebuffers.lock().labels))
            }
        };
        visited.ok_or_else(|| error!(InvalidValue, "name", "there is no {kind:?} {name}"))
    }

    /// Gives an object a label, for debugging tools. An empty one removes it.
    pub fn set_label(&mut self, kind: ObjectKind, name: u32, label: &str) -> Result {
        self.set_label_bytes(kind, name, label.as_bytes())
    }

    /// A C program's label may be in any encoding.
    pub(crate) fn set_label_bytes(&mut self, kind: ObjectKind, name: u32, label: &[u8]) -> Result {
        ensure!(label.len() < LABEL_BYTES, InvalidValue, "length", "{} is not below {LABEL_BYTES}", label.len());
        self.with_labels(kind, name, |labels| _ = labels.insert(name, label.into()))
    }

    /// An object's label, which is empty if it has none.
    pub fn label(&mut self, kind: ObjectKind, name: u32) -> Result<String> {
        self.label_bytes(kind, name).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    pub(crate) fn label_bytes(&mut self, kind: ObjectKind, name: u32) -> Result<Box<[u8]>> {
        self.with_labels(kind, name, |labels| labels.get(&name).cloned().unwrap_or_default())
    }
}
