//! Buffer objects (section 2.9). Draws copy what they read, so a buffer may change as soon as a call returns.

use super::buffer_types::BufferTypes;
use super::kept_meshes::KeptMeshes;
use crate::context::Context;
use crate::data::{Data, DataMut, NumberType, Reading, prefix, prefix_mut};
use crate::error::{Error, Result};
use crate::memory::{Charge, allocate_charged};
use crate::types::{BufferAccess, BufferTarget, BufferUsage};
use parking_lot::Mutex;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The largest buffer object: what `GL_BUFFER_SIZE` can report.
const MOST_BYTES: usize = i32::MAX as usize;

pub(in crate::context) type SharedBuffer = Arc<Mutex<Buffer>>;

pub(in crate::context) struct Buffer {
    pub info: BufferInfo,
    bytes: Vec<u8>,
    types: BufferTypes,
    charge: Charge,
    /// Counts the mappings, so that an old handle cannot reach a new one.
    mapping: u64,
    mapped_range: Range<usize>,
    /// Whether the mapping was made for `glFlushMappedBufferRange`.
    flushes_explicitly: bool,
    /// These two go whenever the bytes may change.
    stamp: Option<u64>,
    pub(super) kept: KeptMeshes,
}

/// A buffer object's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BufferInfo {
    /// Its name.
    pub name: u32,
    /// Its size in bytes.
    pub size: usize,
    /// How it is expected to be used.
    pub usage: BufferUsage,
    /// What it was last mapped for.
    pub access: BufferAccess,
    /// Whether it is mapped.
    pub is_mapped: bool,
}

impl Buffer {
    /// All the bytes, unless it is mapped.
    pub fn bytes(&self) -> Result<&[u8]> {
        ensure!(!self.info.is_mapped, InvalidOperation, "buffer", "buffer {} is mapped", self.info.name);
        Ok(&self.bytes)
    }

    /// Like [`Self::bytes`], for changing or mapping them.
    fn bytes_mut(&mut self) -> Result<&mut [u8]> {
        self.bytes()?;
        self.forget_contents();
        Ok(&mut self.bytes)
    }

    fn forget_contents(&mut self) {
        if self.stamp.take().is_some() {
            self.kept = KeptMeshes::default();
        }
    }

    /// A number that only this buffer has, and only with these contents. `None` while it is mapped.
    pub(super) fn stamp(&mut self) -> Option<u64> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        (!self.info.is_mapped).then(|| *self.stamp.get_or_insert_with(|| NEXT.fetch_add(1, Relaxed)))
    }

    /// The error for a slice that is passed while the buffer is bound. C would take its address for an offset.
    #[cold]
    pub fn hides_memory(&self, argument: &'static str) -> Error {
        error!(InvalidOperation, argument, "buffer {} is bound, so the call takes an Offset", self.info.name)
            .with_cure("pass Offset(bytes) for a place in the buffer, or bind buffer 0 to pass a slice")
    }

    /// Whether no part of it could be misread as this type.
    #[inline]
    pub fn serves_as(&self, number: NumberType) -> bool {
        self.types.all_serve_as(number)
    }

    /// Refuses to read a range that was filled from another Rust type.
    pub fn check_reading(&mut self, range: Range<usize>, reading: Reading) -> Result {
        self.types.check_reading(&self.bytes, range, reading)
    }

    /// The range that a pointer argument names.
    fn range_at(&self, offset: Option<usize>, needed: usize, alignment: usize) -> Result<Range<usize>> {
        let offset = offset.ok_or_else(|| self.hides_memory("data"))?;
        ensure!(
            offset.is_multiple_of(alignment),
            InvalidOperation,
            "offset",
            "{offset} is not a multiple of the type's size, {alignment}"
        );
        let offset = if needed == 0 { 0 } else { offset };
        Ok(offset..offset.saturating_add(needed))
    }

    fn at(&self, range: Range<usize>) -> Result<&[u8]> {
        Ok(&prefix("buffer", self.bytes()?, range.end)?[range.start..])
    }

    fn at_mut(&mut self, range: Range<usize>) -> Result<&mut [u8]> {
        Ok(&mut prefix_mut("buffer", self.bytes_mut()?, range.end)?[range.start..])
    }
}

fn part(offset: usize, size: usize, whole: usize) -> Result<Range<usize>> {
    ensure!(
        offset.saturating_add(size) <= whole,
        InvalidValue,
        "offset, size",
        "{size} bytes at {offset} do not lie within {whole}"
    );
    Ok(offset..offset + size)
}

/// Lends the bytes that a pointer argument names, in the bound buffer if there is one. `None` for a null pointer.
pub(in crate::context) fn read<R>(
    buffer: Option<&SharedBuffer>,
    data: &dyn Data,
    needed: usize,
    alignment: usize,
    reading: Option<Reading>,
    visit: impl FnOnce(Option<&[u8]>) -> R,
) -> Result<R> {
    let Some(buffer) = buffer else {
        reading.map_or(Ok(()), |reading| reading.check_data(data, 0))?;
        return Ok(visit(data.bytes(needed).map(|bytes| prefix("data", bytes, needed)).transpose()?));
    };
    let mut buffer = buffer.lock();
    let range = buffer.range_at(data.offset(), needed, alignment)?;
    if let Some(reading) = reading.filter(|reading| !buffer.serves_as(reading.number)) {
        buffer.check_reading(range.clone(), reading)?;
    }
    Ok(visit(Some(buffer.at(range)?)))
}

pub(in crate::context) fn write(
    buffer: Option<&SharedBuffer>,
    data: &mut dyn DataMut,
    needed: usize,
    alignment: usize,
    reading: Option<Reading>,
    visit: impl FnOnce(&mut [u8]),
) -> Result {
    let Some(buffer) = buffer else {
        reading.map_or(Ok(()), |reading| reading.check_room(data))?;
        return prefix_mut("data", data.bytes_mut(needed), needed).map(visit);
    };
    let mut buffer = buffer.lock();
    let range = buffer.range_at(data.offset(), needed, alignment)?;
    visit(buffer.at_mut(range.clone())?);
    buffer.types.note_result(range, reading.map(|reading| reading.number));
    Ok(())
}

/// What a range is mapped for.
#[derive(Clone, Copy)]
pub(crate) struct MapRequest {
    pub reads: bool,
    pub writes: bool,
    pub flushes_explicitly: bool,
    /// Whether it invalidates the contents, or does not wait for them.
    pub may_lose_contents: bool,
}

impl MapRequest {
    fn access(self) -> Result<BufferAccess> {
        ensure!(self.reads || self.writes, InvalidOperation, "access", "it asks neither to read nor to write");
        ensure!(!(self.reads && self.may_lose_contents), InvalidOperation, "access", "it gives up what it would read");
        ensure!(self.writes || !self.flushes_explicitly, InvalidOperation, "access", "only writes can be flushed");
        Ok(match (self.reads, self.writes) {
            (true, true) => BufferAccess::ReadWrite,
            (true, false) => BufferAccess::ReadOnly,
            (false, _) => BufferAccess::WriteOnly,
        })
    }
}

/// A handle to a mapped buffer object. It stops working when the buffer is unmapped.
#[derive(Clone)]
pub struct MappedBuffer {
    buffer: SharedBuffer,
    mapping: u64,
}

impl MappedBuffer {
    fn with(&self, offset: usize, size: usize, visit: impl FnOnce(&mut Buffer, Range<usize>) -> Result) -> Result {
        let mut buffer = self.buffer.lock();
        ensure!(
            buffer.info.is_mapped && buffer.mapping == self.mapping,
            InvalidOperation,
            "buffer",
            "it has been unmapped"
        );
        let mapped = buffer.mapped_range.clone();
        let range = part(offset, size, mapped.len())?;
        visit(&mut buffer, mapped.start + range.start..mapped.start + range.end)
    }

    /// Fills `values` from the bytes at `offset`.
    pub fn read<T: bytemuck::Pod>(&self, offset: usize, mut values: &mut [T]) -> Result {
        self.with(offset, size_of_val(values), |buffer, range| {
            buffer.types.check_room(range.clone(), &mut values)?;
            bytemuck::cast_slice_mut(values).copy_from_slice(&buffer.bytes[range]);
            Ok(())
        })
    }

    /// Copies `values` to the bytes at `offset`.
    pub fn write<T: bytemuck::Pod>(&self, offset: usize, values: &[T]) -> Result {
        self.with(offset, size_of_val(values), |buffer, range| {
            let bytes = bytemuck::cast_slice(values);
            buffer.bytes[range.clone()].copy_from_slice(bytes);
            buffer.types.note_source(range, NumberType::of::<T>(), bytes);
            Ok(())
        })
    }

    /// The address of the bytes, for bindings. It is good until the buffer is unmapped, redefined or deleted.
    pub fn as_mut_ptr(&self) -> *mut u8 {
        let mut buffer = self.buffer.lock();
        // What is written through it may be of any type.
        let range = buffer.mapped_range.clone();
        buffer.types.note_result(range, None);
        buffer.bytes.as_mut_ptr().wrapping_add(buffer.mapped_range.start)
    }
}

impl std::fmt::Debug for MappedBuffer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("MappedBuffer").field(&self.buffer.lock().info).finish()
    }
}

impl Context {
    fn bound_buffer(&self, target: BufferTarget) -> Result<&SharedBuffer> {
        self.outside_block()?;
        self.client.buffers[target as usize]
            .as_ref()
            .ok_or_else(|| error!(InvalidOperation, "target", "no buffer is bound to {target:?}"))
    }

    /// Reserves unused buffer names.
    pub fn gen_buffers(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.shared.0.buffers.lock().reserve(count))?.collect())
    }

    /// Binds a buffer, and makes it if the name is new. With name 0, calls take the caller's memory again.
    pub fn bind_buffer(&mut self, target: BufferTarget, name: u32) -> Result {
        self.outside_block()?;
        let info = BufferInfo {
            name,
            size: 0,
            usage: BufferUsage::StaticDraw,
            access: BufferAccess::ReadWrite,
            is_mapped: false,
        };
        let create = || {
            Arc::new(Mutex::new(Buffer {
                info,
                bytes: Vec::new(),
                types: BufferTypes::default(),
                charge: Charge::default(),
                mapping: 0,
                mapped_range: 0..0,
                flushes_explicitly: false,
                stamp: None,
                kept: KeptMeshes::default(),
            }))
        };
        let find = |context: &mut Self| context.shared.0.buffers.lock().get_or_create(name, create).cloned();
        self.client.buffers[target as usize] = (name != 0).then(|| self.with_room(find)).transpose()?;
        Ok(())
    }

    /// Deletes buffers, and unbinds them in this context.
    pub fn delete_buffers(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            let Some(buffer) = self.shared.0.buffers.lock().remove(name) else { continue };
            buffer.lock().info.is_mapped = false;
            self.client.unbind(&buffer);
        }
        Ok(())
    }

    /// Whether a buffer of this name has been bound, and not deleted.
    pub fn is_buffer(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.shared.0.buffers.lock().get(name).is_some())
    }

    /// The state of the buffer that is bound, if one is.
    pub fn buffer_info(&self, target: BufferTarget) -> Option<BufferInfo> {
        self.client.buffers[target as usize].as_ref().map(|buffer| buffer.lock().info)
    }

    pub(crate) fn bound_buffer_info(&self, target: BufferTarget) -> Result<BufferInfo> {
        Ok(self.bound_buffer(target)?.lock().info)
    }

    /// Gives the bound buffer `size` bytes: those of `data`, or zeros for [`NULL`](crate::NULL).
    pub fn buffer_data(&mut self, target: BufferTarget, size: usize, data: impl Data, usage: BufferUsage) -> Result {
        let buffer = self.bound_buffer(target)?.clone();
        ensure!(size <= MOST_BYTES, OutOfMemory, "size", "{size} bytes are more than {MOST_BYTES}");
        let (bytes, charge) = read(None, &data, size, 1, None, |data| {
            self.with_room(|_| {
                let mut charge = Charge::default();
                let mut bytes = allocate_charged(size as u64, &mut charge)?;
                data.inspect(|data| bytes.copy_from_slice(data));
                Ok((bytes, charge))
            })
        })??;
        let mut buffer = buffer.lock();
        buffer.forget_contents();
        buffer.charge = charge;
        buffer.types = BufferTypes::default();
        buffer.types.note_source(0..size, data.number_type(), data.bytes(size).unwrap_or_default());
        (buffer.info, buffer.bytes) =
            (BufferInfo { size, usage, access: BufferAccess::ReadWrite, is_mapped: false, ..buffer.info }, bytes);
        Ok(())
    }

    /// Replaces `size` bytes of the bound buffer.
    pub fn buffer_sub_data(&mut self, target: BufferTarget, offset: usize, size: usize, data: impl Data) -> Result {
        let mut buffer = self.bound_buffer(target)?.lock();
        let range = part(offset, size, buffer.info.size)?;
        let bytes = &mut buffer.bytes_mut()?[range.clone()];
        let Some(source) = data.bytes(size) else { return Ok(()) };
        bytes.copy_from_slice(prefix("data", source, size)?);
        buffer.types.note_source(range, data.number_type(), source);
        Ok(())
    }

    /// Reads `size` bytes of the bound buffer.
    pub fn get_buffer_sub_data(
        &self,
        target: BufferTarget,
        offset: usize,
        size: usize,
        mut data: impl DataMut,
    ) -> Result {
        let buffer = self.bound_buffer(target)?.lock();
        let range = part(offset, size, buffer.info.size)?;
        buffer.types.check_room(range.clone(), &mut data)?;
        let bytes = &buffer.bytes()?[range];
        write(None, &mut data, size, 1, None, |data| data.copy_from_slice(bytes))
    }

    /// Copies `size` bytes from one bound buffer to another, or to another part of the same.
    pub fn copy_buffer_sub_data(
        &mut self,
        source: BufferTarget,
        target: BufferTarget,
        source_offset: usize,
        target_offset: usize,
        size: usize,
    ) -> Result {
        let (source, target) = (self.bound_buffer(source)?, self.bound_buffer(target)?);
        if Arc::ptr_eq(source, target) {
            let mut buffer = source.lock();
            let bytes = buffer.bytes_mut()?;
            let (from, to) = (part(source_offset, size, bytes.len())?, part(target_offset, size, bytes.len())?);
            ensure!(from.start.abs_diff(to.start) >= size, InvalidValue, "offset, size", "the two parts overlap");
            bytes.copy_within(from.clone(), to.start);
            let types = buffer.types.moved(from, to.start);
            buffer.types.note_copy(to, types);
            return Ok(());
        }
        // Locking in the order of addresses cannot deadlock with another context that copies the other way.
        let early_target = (Arc::as_ptr(target) < Arc::as_ptr(source)).then(|| target.lock());
        let source = source.lock();
        let mut target = early_target.unwrap_or_else(|| target.lock());
        let (from, to) = (source.bytes()?, target.bytes_mut()?);
        let (read, written) = (part(source_offset, size, from.len())?, part(target_offset, size, to.len())?);
        to[written.clone()].copy_from_slice(&from[read.clone()]);
        target.types.note_copy(written.clone(), source.types.moved(read, written.start));
        Ok(())
    }

    /// Maps the bound buffer. No call may use it until it is unmapped.
    pub fn map_buffer(&mut self, target: BufferTarget, access: BufferAccess) -> Result<MappedBuffer> {
        let size = self.bound_buffer(target)?.lock().info.size;
        self.map_buffer_range(target, 0, size, access)
    }

    /// Like [`Self::map_buffer_range`], under all the rules of ARB_map_buffer_range.
    pub(crate) fn map_as_requested(
        &mut self,
        target: BufferTarget,
        offset: usize,
        size: usize,
        request: MapRequest,
    ) -> Result<MappedBuffer> {
        ensure!(size > 0, InvalidOperation, "length", "it must be positive");
        let mapping = self.map_buffer_range(target, offset, size, request.access()?)?;
        mapping.buffer.lock().flushes_explicitly = request.flushes_explicitly;
        Ok(mapping)
    }

    /// It only checks its arguments, since writes take effect at once.
    pub(crate) fn flush_mapping(&mut self, target: BufferTarget, offset: usize, size: usize) -> Result {
        let buffer = self.bound_buffer(target)?.lock();
        ensure!(
            buffer.info.is_mapped && buffer.flushes_explicitly,
            InvalidOperation,
            "target",
            "its buffer is not mapped for explicit flushing"
        );
        part(offset, size, buffer.mapped_range.len()).map(drop)
    }

    /// Maps part of the bound buffer. The handle's offsets count from the start of the part.
    pub fn map_buffer_range(
        &mut self,
        target: BufferTarget,
        offset: usize,
        size: usize,
        access: BufferAccess,
    ) -> Result<MappedBuffer> {
        let shared = self.bound_buffer(target)?;
        let mut buffer = shared.lock();
        (buffer.mapped_range, buffer.flushes_explicitly) = (part(offset, size, buffer.bytes_mut()?.len())?, false);
        (buffer.info.is_mapped, buffer.info.access, buffer.mapping) = (true, access, buffer.mapping + 1);
        Ok(MappedBuffer { buffer: shared.clone(), mapping: buffer.mapping })
    }

    /// The bound buffer's mapping, if it is mapped.
    pub fn buffer_mapping(&self, target: BufferTarget) -> Result<Option<MappedBuffer>> {
        let shared = self.bound_buffer(target)?;
        let buffer = shared.lock();
        Ok(buffer.info.is_mapped.then(|| MappedBuffer { buffer: shared.clone(), mapping: buffer.mapping }))
    }

    /// Ends the bound buffer's mapping.
    pub fn unmap_buffer(&mut self, target: BufferTarget) -> Result {
        let was_mapped = std::mem::take(&mut self.bound_buffer(target)?.lock().info.is_mapped);
        ensure!(was_mapped, InvalidOperation, "target", "its buffer is not mapped");
        Ok(())
    }
}
