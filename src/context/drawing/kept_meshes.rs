//! Draws from buffer objects that do not change. What such a draw reads is kept as a static mesh, as if it were a list.

use super::arrays::ArrayInfo;
use super::static_mesh::StaticMesh;
use super::wear::Wear;
use crate::context::Context;
use crate::memory::{Charge, Disposable};
use crate::shortcuts::{Shortcut, Skipping};
use crate::types::{BufferTarget, ClientArray, Primitive};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Fewer elements are converted in little more time than looking for their mesh takes.
const LEAST_ELEMENTS: usize = 384;
/// A program whose ranges keep changing must not fill the memory with them.
const MOST_DRAWS_A_BUFFER: usize = 4096;
/// For the same reason, as a multiple of the buffer's size. One indexed mesh takes about four times its positions.
const MOST_GROWTH: usize = 32;

/// A draw's arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Call {
    pub mode: Primitive,
    /// The first element, or the offset of the first index.
    pub start: usize,
    pub count: usize,
    /// The bytes of an index, and what is added to each.
    pub indices: Option<(usize, i32)>,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    call: Call,
    restart: Option<u32>,
    position_offset: usize,
    /// A bit for each array.
    enabled: u32,
}

/// What a draw reads: each array with its first byte and its buffer's stamp, and the stamp of the indices.
type Sources = (Vec<(ArrayInfo, usize, u64)>, Option<u64>);

type Kept = Arc<(StaticMesh, Charge)>;

struct Entry {
    sources: Sources,
    wear: Wear,
    /// It holds nothing if the mesh cannot be sieved, or once memory has been short.
    kept: Option<Disposable<Kept>>,
}

/// Those whose positions are in one buffer. They go when it changes.
#[derive(Default)]
pub(super) struct KeptMeshes {
    entries: FxHashMap<Key, Entry>,
    /// Of all that have been made.
    bytes: usize,
}

pub(super) enum Found {
    /// The draw has been made from its kept mesh.
    Drawn,
    /// It has none, and should be given one.
    Ripe(Call),
    Nothing,
}

impl Context {
    fn key_of(&self, call: Call) -> Key {
        let enabled = self.client.arrays.iter().fold(0, |bits, array| bits << 1 | u32::from(array.info.enabled));
        Key {
            call,
            restart: self.restart_index(),
            position_offset: self.client.arrays[ClientArray::Vertex as usize].start,
            enabled,
        }
    }

    /// `None` unless all are buffer objects that are not mapped.
    fn sources_of(&self, call: Call) -> Option<Sources> {
        let arrays =
            self.enabled_arrays().map(|array| Some((array.info, array.start, array.buffer.as_ref()?.lock().stamp()?)));
        let indices = &self.client.buffers[BufferTarget::ElementArray as usize];
        let of_indices = if call.indices.is_some() { Some(indices.as_ref()?.lock().stamp()?) } else { None };
        Some((arrays.collect::<Option<_>>()?, of_indices))
    }

    /// A mesh is kept only for a call that has passed every check, with the same arrays. So this makes no check.
    #[inline]
    pub(super) fn draw_kept(&mut self, call: Call) -> Found {
        let positions = &self.client.arrays[ClientArray::Vertex as usize];
        let is_large = call.count >= LEAST_ELEMENTS || self.queue.skipping == Skipping::Always;
        if !(is_large && positions.info.enabled && positions.buffer.is_some()) {
            return Found::Nothing;
        }
        self.look_for_kept(call).unwrap_or(Found::Nothing)
    }

    fn look_for_kept(&mut self, call: Call) -> Option<Found> {
        if self.is_in_block() || self.lists.recording.is_some() || (call.mode as u8) < Primitive::Triangles as u8 {
            return None;
        }
        let pipeline = self.pipeline().ok().filter(|pipeline| self.can_sieve(pipeline))?;
        let (key, sources) = (self.key_of(call), self.sources_of(call)?);
        let kept = {
            let mut buffer = self.client.arrays[ClientArray::Vertex as usize].buffer.as_ref()?.lock();
            let has_room = buffer.kept.bytes <= buffer.info.size.saturating_mul(MOST_GROWTH);
            let entries = &mut buffer.kept.entries;
            let known = entries.get(&key);
            if known.is_none() && entries.len() == MOST_DRAWS_A_BUFFER {
                return None;
            }
            let is_current = known.is_some_and(|entry| entry.sources == sources);
            let entry = match entries.entry(key) {
                std::collections::hash_map::Entry::Occupied(entry) if is_current => entry,
                slot => slot.insert_entry(Entry { sources, wear: Wear::default(), kept: None }),
            };
            match &entry.get().kept {
                Some(kept) => kept.get()?,
                None => {
                    return (has_room && entry.get().wear.add(&self.pace, self.queue.skipping))
                        .then_some(Found::Ripe(call));
                }
            }
        };
        self.draw_static(&kept.0, &pipeline);
        self.queue.count(Shortcut::KeptMesh);
        Some(Found::Drawn)
    }

    /// For a call that is ripe. With no mesh, it is not tried again.
    pub(super) fn keep_mesh(&mut self, call: Call, mesh: Option<(StaticMesh, Charge)>) {
        let mesh = mesh.filter(|(mesh, _)| mesh.prepare(&self.pace));
        let (key, sources) = (self.key_of(call), self.sources_of(call));
        let Some(buffer) = &self.client.arrays[ClientArray::Vertex as usize].buffer else { return };
        let meshes = &mut buffer.lock().kept;
        meshes.bytes += mesh.as_ref().map_or(0, |(_, charge)| charge.bytes());
        // Another context may have changed a buffer meanwhile.
        if let Some(entry) =
            meshes.entries.get_mut(&key).filter(|entry| sources.is_some_and(|now| now == entry.sources))
        {
            entry.kept = Some(Disposable::new(mesh.map(Arc::new)));
        }
    }
}
