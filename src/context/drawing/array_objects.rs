//! Vertex array objects (ARB_vertex_array_object). The bound one's state lives in the client state, where draws read it.

use super::arrays::{ARRAYS, Array, ClientState};
use super::buffers::SharedBuffer;
use crate::context::Context;
use crate::context::names::Names;
use crate::error::Result;
use crate::memory::Charge;
use crate::types::BufferTarget;

pub(in crate::context) struct ArrayObject {
    arrays: [Array; ARRAYS],
    indices: Option<SharedBuffer>,
    _charge: Charge,
}

#[derive(Default)]
pub(in crate::context) struct ArrayObjects {
    pub names: Names<Box<ArrayObject>>,
    /// Object 0, once another has been bound.
    unnamed: Option<Box<ArrayObject>>,
}

impl ArrayObject {
    fn new(charge: Charge) -> Box<Self> {
        Box::new(Self { arrays: ClientState::default().arrays, indices: None, _charge: charge })
    }
}

impl Context {
    /// Reserves unused names of vertex array objects, which contexts do not share.
    pub fn gen_vertex_arrays(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.array_objects.names.reserve(count))?.collect())
    }

    /// Makes an object's arrays and index buffer the current ones. The name must be 0, or have been reserved.
    pub fn bind_vertex_array(&mut self, name: u32) -> Result {
        self.outside_block()?;
        let names = &self.array_objects.names;
        ensure!(
            name == 0 || names.is_reserved(name),
            InvalidOperation,
            "array",
            "{name} is not from glGenVertexArrays"
        );
        if name != 0 && names.get(name).is_none() {
            self.with_room(|context| {
                context.array_objects.names.replace(name, ArrayObject::new(Charge::of(size_of::<ArrayObject>())?))
            })?;
        }
        self.exchange_with_bound_object();
        self.client.array_object = name;
        self.exchange_with_bound_object();
        Ok(())
    }

    fn exchange_with_bound_object(&mut self) {
        let ArrayObjects { names, unnamed } = &mut self.array_objects;
        let object = names.get_mut(self.client.array_object);
        let object = object.unwrap_or_else(|| unnamed.get_or_insert_with(|| ArrayObject::new(Charge::default())));
        std::mem::swap(&mut object.arrays, &mut self.client.arrays);
        std::mem::swap(&mut object.indices, &mut self.client.buffers[BufferTarget::ElementArray as usize]);
    }

    /// The name of the bound vertex array object, or 0.
    pub fn vertex_array_binding(&self) -> u32 {
        self.client.array_object
    }

    /// Deletes vertex array objects. Where one was bound, object 0 takes its place.
    pub fn delete_vertex_arrays(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            if name == self.client.array_object {
                self.bind_vertex_array(0)?;
            }
            self.array_objects.names.remove(name);
        }
        Ok(())
    }

    /// Whether a vertex array object of this name has been bound, and not deleted.
    pub fn is_vertex_array(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.array_objects.names.get(name).is_some())
    }
}
