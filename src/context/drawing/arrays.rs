//! Describing vertex arrays (section 2.8).

use super::buffers::SharedBuffer;
use super::immediate::check_unit;
use crate::context::Context;
use crate::data::{Data, NULL, try_retain};
use crate::error::{Error, Result};
use crate::limits::TEXTURE_UNITS;
use crate::state::{PixelStore, row};
use crate::types::{BufferTarget, ClientArray, Enumerant, InterleavedFormat, Scalar};
use std::sync::Arc;

pub(in crate::context) const ARRAYS: usize = ClientArray::TexCoord as usize + TEXTURE_UNITS;

/// A vertex array's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArrayInfo {
    /// Whether draws read it.
    pub enabled: bool,
    /// The components of each element.
    pub size: usize,
    /// Their type.
    pub kind: Scalar,
    /// The bytes from one element to the next, or 0 if they are tightly packed.
    pub stride: usize,
    /// The name of the buffer object that holds it, or 0.
    pub buffer: u32,
    /// Its offset in the buffer object. A binding's pointer appears here as its address.
    pub offset: usize,
    /// Whether its colours are four bytes with blue first.
    pub is_bgra: bool,
}

#[derive(Clone)]
pub(in crate::context) struct Array {
    pub info: ArrayInfo,
    /// The attribute that it feeds. Colour indices feed none.
    pub row: Option<usize>,
    pub buffer: Option<SharedBuffer>,
    pub memory: Arc<dyn Data + Send + Sync>,
    /// The bytes before the first element, in the buffer or in the memory.
    pub start: usize,
    /// OpenGL's name for it.
    pub name: &'static str,
    /// Why its memory cannot be read as its type. It waits for a draw, as it must with a buffer. Refusing the pointer
    /// would leave an older one to be drawn.
    pub refusal: Option<Error>,
}

/// The index that ends one primitive and starts the next (NV_primitive_restart).
#[derive(Clone, Copy, Default)]
pub(crate) struct Restart {
    pub is_enabled: bool,
    pub index: u32,
}

#[derive(Clone)]
pub(in crate::context) struct ClientState {
    /// In the order of [`ClientArray`], with one for each unit's texture coordinates.
    pub arrays: [Array; ARRAYS],
    pub active_texture: usize,
    pub array_object: u32,
    pub restart: Restart,
    /// Indexed by [`BufferTarget`].
    pub buffers: [Option<SharedBuffer>; 6],
    /// Indexed by [`Packing`](crate::context::Packing).
    pub stores: [PixelStore; 2],
    /// The first element and the count, of EXT_compiled_vertex_array.
    pub locked: Option<[u32; 2]>,
}

impl Default for ClientState {
    fn default() -> Self {
        let nothing = NULL.retain();
        let arrays = std::array::from_fn(|index| {
            let (array, row, size) = match index.checked_sub(ClientArray::TexCoord as usize) {
                Some(unit) => (ClientArray::TexCoord, Some(row::tex_coord(unit)), 4),
                None => [
                    (ClientArray::Vertex, Some(row::POSITION), 4),
                    (ClientArray::Normal, Some(row::NORMAL), 3),
                    (ClientArray::Color, Some(row::COLOR), 4),
                    (ClientArray::Index, None, 1),
                    (ClientArray::EdgeFlag, Some(row::EDGE_FLAG), 1),
                    (ClientArray::SecondaryColor, Some(row::SECONDARY), 3),
                    (ClientArray::FogCoord, Some(row::FOG), 1),
                ][index],
            };
            let kind = if row == Some(row::EDGE_FLAG) { Scalar::U8 } else { Scalar::F32 };
            let info = ArrayInfo { enabled: false, size, kind, stride: 0, buffer: 0, offset: 0, is_bgra: false };
            Array { info, row, buffer: None, memory: nothing.clone(), start: 0, name: array.name(), refusal: None }
        });
        Self {
            arrays,
            active_texture: 0,
            array_object: 0,
            restart: Restart::default(),
            buffers: Default::default(),
            stores: Default::default(),
            locked: None,
        }
    }
}

impl ClientState {
    fn index(&self, array: ClientArray) -> usize {
        array as usize + if array == ClientArray::TexCoord { self.active_texture } else { 0 }
    }

    pub fn take_bindings(&mut self, other: &Self, targets: [BufferTarget; 2]) {
        for target in targets {
            self.buffers[target as usize].clone_from(&other.buffers[target as usize]);
        }
    }

    pub fn unbind(&mut self, buffer: &SharedBuffer) {
        for binding in &mut self.buffers {
            binding.take_if(|bound| Arc::ptr_eq(bound, buffer));
        }
        for array in &mut self.arrays {
            if array.buffer.take_if(|bound| Arc::ptr_eq(bound, buffer)).is_some() {
                array.info.buffer = 0;
            }
        }
    }
}

/// Table 2.4.
fn check_format(array: ClientArray, size: usize, kind: Scalar) -> Result {
    use Scalar::*;
    let (sizes, kinds): (_, &[Scalar]) = match array {
        ClientArray::Vertex => (2..=4, &[I16, I32, F32, F64]),
        ClientArray::TexCoord => (1..=4, &[I16, I32, F32, F64]),
        ClientArray::Normal => (3..=3, &[I8, I16, I32, F32, F64]),
        ClientArray::Color => (3..=4, &[I8, U8, I16, U16, I32, U32, F32, F64]),
        ClientArray::SecondaryColor => (3..=3, &[I8, U8, I16, U16, I32, U32, F32, F64]),
        ClientArray::Index => (1..=1, &[U8, I16, I32, F32, F64]),
        ClientArray::FogCoord => (1..=1, &[F32, F64]),
        ClientArray::EdgeFlag => (1..=1, &[U8]),
    };
    ensure!(kinds.contains(&kind), InvalidEnum, "type", "a {array:?} array cannot hold {kind:?}");
    crate::context::within("size", size, sizes)
}

/// Where a new array's elements are.
struct Origin<'a> {
    data: &'a dyn Data,
    buffer: Option<SharedBuffer>,
    memory: Arc<dyn Data + Send + Sync>,
    offset: usize,
}

impl Context {
    /// Turns a vertex array on or off. Texture coordinates are those of the client's active unit.
    pub fn set_array_enabled(&mut self, array: ClientArray, on: bool) -> Result {
        self.outside_block()?;
        self.client.arrays[self.client.index(array)].info.enabled = on;
        self.diagnose_array_switch(array, on);
        Ok(())
    }

    /// Says whether the restart index ends one primitive and starts the next.
    pub fn set_primitive_restart_enabled(&mut self, on: bool) -> Result {
        self.outside_block().map(|()| self.client.restart.is_enabled = on)
    }

    /// Sets the restart index, which counts among the indices of a draw and for [`Self::array_element`].
    pub fn primitive_restart_index(&mut self, index: u32) -> Result {
        self.outside_block().map(|()| self.client.restart.index = index)
    }

    pub(crate) fn restart_settings(&self) -> Restart {
        self.client.restart
    }

    /// Chooses the unit, counted from 0, whose texture coordinate array the other calls change.
    pub fn client_active_texture(&mut self, unit: usize) -> Result {
        self.outside_block()?;
        check_unit(unit).map(|()| self.client.active_texture = unit)
    }

    /// The unit whose texture coordinate array the other calls change.
    pub fn current_client_texture(&self) -> usize {
        self.client.active_texture
    }

    /// A vertex array's state.
    pub fn array_info(&self, array: ClientArray) -> ArrayInfo {
        self.client.arrays[self.client.index(array)].info
    }

    fn origin<'a>(&mut self, data: &'a dyn Data) -> Result<Origin<'a>> {
        self.outside_block()?;
        let buffer = self.client.buffers[BufferTarget::Array as usize].clone();
        if let Some(buffer) = buffer.as_ref().filter(|_| data.offset().is_none()) {
            return Err(buffer.lock().hides_memory("pointer"));
        }
        ensure!(
            buffer.is_some() || self.client.array_object == 0 || data.offset() == Some(0),
            InvalidOperation,
            "pointer",
            "a vertex array object takes its arrays from buffer objects alone"
        );
        Ok(Origin {
            data,
            memory: if buffer.is_some() { NULL.retain() } else { self.with_room(|_| try_retain(data))? },
            buffer,
            offset: data.offset().unwrap_or(0),
        })
    }

    fn point_array(
        &mut self,
        which: ClientArray,
        (size, kind, stride): (usize, Scalar, usize),
        origin: &Origin<'_>,
        skip: usize,
    ) {
        let array = &mut self.client.arrays[self.client.index(which)];
        let (buffer, offset) =
            (origin.buffer.as_ref().map_or(0, |buffer| buffer.lock().info.name), origin.offset.wrapping_add(skip));
        array.info = ArrayInfo { size, kind, stride, buffer, offset, is_bgra: false, ..array.info };
        (array.buffer, array.memory, array.start) =
            (origin.buffer.clone(), origin.memory.clone(), if buffer == 0 { skip } else { offset });
        array.refusal = array.reading().check_data(origin.data, skip).err();
    }

    /// Describes a vertex array: `glVertexPointer` and its kin. A stride of 0 means tightly packed.
    ///
    /// A slice is copied now, so later changes to it are not seen. An `Arc<[T]>` is kept without a copy. With a
    /// buffer bound to [`BufferTarget::Array`], pass an [`Offset`](crate::Offset).
    ///
    /// If the numbers are of another Rust type than `kind`, the draws that read them fail.
    pub fn array_pointer(
        &mut self,
        array: ClientArray,
        size: usize,
        kind: Scalar,
        stride: usize,
        data: impl Data,
    ) -> Result {
        self.outside_block()?;
        check_format(array, size, kind)?;
        let origin = self.origin(&data)?;
        self.point_array(array, (size, kind, stride), &origin, 0);
        Ok(())
    }

    /// Like [`Self::array_pointer`], for either array of colours, whose elements are the bytes blue, green, red and
    /// alpha.
    pub fn bgra_array_pointer(&mut self, array: ClientArray, stride: usize, data: impl Data) -> Result {
        self.outside_block()?;
        let holds_colors = matches!(array, ClientArray::Color | ClientArray::SecondaryColor);
        ensure!(holds_colors, InvalidValue, "size", "a {array:?} array cannot be GL_BGRA");
        let origin = self.origin(&data)?;
        self.point_array(array, (4, Scalar::U8, stride), &origin, 0);
        self.client.arrays[array as usize].info.is_bgra = true;
        Ok(())
    }

    /// Describes and enables the arrays of an interleaved format, and disables the others (table 2.5).
    pub fn interleaved_arrays(&mut self, format: InterleavedFormat, stride: usize, data: impl Data) -> Result {
        use InterleavedFormat::*;
        let origin = self.origin(&data)?;
        let sizes = match format {
            V2f => [0, 0, 0, 2],
            V3f => [0, 0, 0, 3],
            C4ubV2f => [0, 4, 0, 2],
            C4ubV3f => [0, 4, 0, 3],
            C3fV3f => [0, 3, 0, 3],
            N3fV3f => [0, 0, 3, 3],
            C4fN3fV3f => [0, 4, 3, 3],
            T2fV3f => [2, 0, 0, 3],
            T4fV4f => [4, 0, 0, 4],
            T2fC4ubV3f => [2, 4, 0, 3],
            T2fC3fV3f => [2, 3, 0, 3],
            T2fN3fV3f => [2, 0, 3, 3],
            T2fC4fN3fV3f => [2, 4, 3, 3],
            T4fC4fN3fV4f => [4, 4, 3, 4],
        };
        let color_kind = if matches!(format, C4ubV2f | C4ubV3f | T2fC4ubV3f) { Scalar::U8 } else { Scalar::F32 };
        let fields = [
            (ClientArray::TexCoord, Scalar::F32),
            (ClientArray::Color, color_kind),
            (ClientArray::Normal, Scalar::F32),
            (ClientArray::Vertex, Scalar::F32),
        ];
        let stride = if stride > 0 {
            stride
        } else {
            fields.iter().zip(sizes).map(|((_, kind), size)| size * kind.bytes()).sum()
        };
        let mut skip = 0;
        for ((array, kind), size) in fields.into_iter().zip(sizes) {
            self.set_array_enabled(array, size > 0)?;
            if size > 0 {
                self.point_array(array, (size, kind, stride), &origin, skip);
            }
            skip += size * kind.bytes();
        }
        [ClientArray::EdgeFlag, ClientArray::Index, ClientArray::SecondaryColor, ClientArray::FogCoord]
            .into_iter()
            .try_for_each(|array| self.set_array_enabled(array, false))
    }

    /// Promises that a range of elements will not change, or with `None` ends the promise
    /// (EXT_compiled_vertex_array). It is kept, and changes nothing.
    pub(crate) fn lock_arrays(&mut self, range: Option<[u32; 2]>) -> Result {
        self.outside_block()?;
        ensure!(range.is_none_or(|[_, count]| count > 0), InvalidValue, "count", "it must be positive");
        ensure!(
            range.is_some() != self.client.locked.is_some(),
            InvalidOperation,
            "call",
            "locking and unlocking must alternate"
        );
        self.client.locked = range;
        Ok(())
    }

    pub(crate) fn locked_arrays(&self) -> [u32; 2] {
        self.client.locked.unwrap_or_default()
    }
}
