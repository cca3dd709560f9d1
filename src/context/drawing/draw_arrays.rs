//! Drawing from vertex arrays (section 2.8). The elements are converted and copied into the queue's job.

use super::array_checks::Supply;
use super::arrays::{ARRAYS, Array};
use super::kept_meshes::{Call, Found};
use super::static_mesh::StaticMesh;
use crate::context::Context;
use crate::data::{Data, Reading, Role};
use crate::error::Result;
use crate::geometry::{Mesh, MeshRange, PIECE, RowSet, Run, Source, Work};
use crate::memory::{self, Charge};
use crate::state::{Row, row};
use crate::types::{BufferTarget, ClientArray, Primitive, Scalar};
use std::ops::Range;

const MOST_KEPT_INDICES: usize = 1 << 16;

/// Memory that one draw after another reuses.
#[derive(Default)]
pub(in crate::context) struct ArrayScratch {
    indices: Vec<u32>,
    /// The elements that a piece needs.
    vertices: Vec<u32>,
    /// Where among those an element was last seen.
    cache: Vec<u16>,
}

/// The elements that a draw names.
#[derive(Clone, Copy)]
enum Elements<'a> {
    Range { first: u32 },
    List(&'a [u32]),
}

impl Elements<'_> {
    fn get(self, index: usize) -> u32 {
        match self {
            Self::Range { first } => first + index as u32,
            Self::List(list) => list[index],
        }
    }
}

/// What the pieces of one draw have in common.
struct ArrayDraw<'a> {
    elements: Elements<'a>,
    /// The highest of them.
    last: u32,
    /// The attributes that are read from arrays.
    set: RowSet,
}

/// As many of a draw's elements as a job takes.
struct Piece {
    /// Its elements are this one, if any, and then those of the range.
    repeated: Option<usize>,
    range: Range<usize>,
    run: Run,
    more_runs: Vec<Run>,
}

impl Piece {
    /// Each of the `ends` is where one primitive's elements stop, and the next one's start.
    fn for_each(mode: Primitive, ends: &[usize], mut visit: impl FnMut(Self) -> Result) -> Result {
        let mut primitives = primitives_of(ends).peekable();
        while let Some(Range { start, end }) = primitives.next() {
            for (run, repeats_first, range) in Run::pieces(mode, end - start) {
                let (mut range, mut more_runs) = (start + range.start..start + range.end, Vec::new());
                // Short primitives share a draw.
                while let Some(next) = primitives.next_if(|next| next.end - start <= PIECE) {
                    more_runs.push(Run { start: (next.start - start) as u32, count: next.len() as u32, ..run });
                    range.end = next.end;
                }
                visit(Self { repeated: repeats_first.then_some(start), range, run, more_runs })?;
            }
        }
        Ok(())
    }

    fn count(&self) -> usize {
        self.range.len() + usize::from(self.repeated.is_some())
    }
}

fn primitives_of(ends: &[usize]) -> impl Iterator<Item = Range<usize>> {
    ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
}

impl Context {
    /// Issues one element of each enabled array, as the immediate calls would.
    pub fn array_element(&mut self, element: u32) -> Result {
        if self.restart_index() == Some(element) {
            return self.primitive_restart();
        }
        if self.enabled_arrays().any(Array::is_null) {
            let pipeline = self.pipeline_of_block();
            self.check_arrays(element, pipeline.as_deref())?;
        }
        self.issue_element(element)
    }

    pub(super) fn restart_index(&self) -> Option<u32> {
        self.client.restart.is_enabled.then_some(self.client.restart.index)
    }

    fn issue_element(&mut self, element: u32) -> Result {
        let mut values = [None; ARRAYS];
        for (value, array) in values.iter_mut().zip(self.enabled_arrays()).filter(|(_, array)| !array.is_null()) {
            let (_, row) = value.insert((array.row, Row::default()));
            array.read(&[element], element, std::slice::from_mut(row), 1)?;
        }
        // The position comes first in the arrays, and must be issued last.
        for (row, value) in values.into_iter().flatten().rev() {
            match row {
                Some(row::POSITION) => self.vertex(value),
                Some(row) => self.attribute(row, value),
                None => self.index(value[0])?,
            }
        }
        Ok(())
    }

    /// Draws `count` elements from `first` on. A slice that is too short is an error, and nothing is drawn. Of a
    /// buffer object that is too short, the primitives that it holds are drawn.
    #[track_caller]
    pub fn draw_arrays(&mut self, mode: Primitive, first: u32, count: u32) -> Result {
        self.enter("glDrawArrays");
        let last = first
            .checked_add(count.saturating_sub(1))
            .ok_or_else(|| error!(InvalidValue, "count", "the last element is beyond 2^32"))?;
        match self.draw_kept(Call { mode, start: first as usize, count: count as usize, indices: None }) {
            Found::Drawn => Ok(()),
            found => self.draw_from_arrays(mode, Elements::Range { first }, &[count as usize], last, found),
        }
    }

    /// Draws the elements that `count` indices name. They are [`Scalar::U8`], [`Scalar::U16`] or [`Scalar::U32`].
    #[track_caller]
    pub fn draw_elements(&mut self, mode: Primitive, count: usize, kind: Scalar, indices: impl Data) -> Result {
        self.draw_elements_base_vertex(mode, count, kind, indices, 0)
    }

    /// Like [`Self::draw_elements`], with `base` added to each index.
    #[track_caller]
    pub fn draw_elements_base_vertex(
        &mut self,
        mode: Primitive,
        count: usize,
        kind: Scalar,
        indices: impl Data,
        base: i32,
    ) -> Result {
        self.enter("glDrawElements");
        if !matches!(kind, Scalar::U8 | Scalar::U16 | Scalar::U32) {
            return self.refuse(error!(InvalidEnum, "type", "indices cannot be {kind:?}"));
        }
        let call = indices.offset().map(|start| Call { mode, start, count, indices: Some((kind.bytes(), base)) });
        let found = call.map_or(Found::Nothing, |call| self.draw_kept(call));
        if let Found::Drawn = found {
            return Ok(());
        }
        let count = self.indices_present(count, kind, &indices);
        let mut list = std::mem::take(&mut self.array_scratch.indices);
        let buffer = self.client.buffers[BufferTarget::ElementArray as usize].clone();
        let needed = count.saturating_mul(kind.bytes());
        let reading = Reading::of_scalars("indices", kind, 1, Role::Indices(needed));
        super::buffers::read(buffer.as_ref(), &indices, needed, 1, Some(reading), |bytes| {
            self.with_room(|_| widen_indices(kind, bytes.unwrap_or_default(), &mut list))
        })??;
        if list.len() != count {
            return Err(error!(InvalidOperation, "indices", "the call needs data, not a null pointer")
                .with_cure("pass a slice, or bind a buffer to GL_ELEMENT_ARRAY_BUFFER"));
        }
        let ends = self.restart_index().map(|restart| remove_restarts(&mut list, restart)).transpose()?;
        if base != 0 {
            let lowest = list.iter().min().map_or(0, |&lowest| i64::from(lowest) + i64::from(base));
            if lowest < 0 && self.enabled_arrays().any(|array| array.buffer.is_none() && !array.is_null()) {
                return Err(error!(InvalidOperation, "basevertex", "it makes an index {lowest}")
                    .with_cure("pass a base that leaves every index at 0 or above"));
            }
            // One that falls below 0 lies past every buffer.
            list.iter_mut().for_each(|index| *index = index.checked_add_signed(base).unwrap_or(u32::MAX));
        }
        let last = list.iter().fold(0, |last, &index| last.max(index));
        let result =
            self.draw_from_arrays(mode, Elements::List(&list), ends.as_deref().unwrap_or(&[count]), last, found);
        if list.capacity() <= MOST_KEPT_INDICES {
            self.array_scratch.indices = list;
        }
        result
    }

    #[track_caller]
    pub(crate) fn multi_draw_arrays(&mut self, mode: Primitive, firsts: &[u32], counts: &[u32]) -> Result {
        // An empty draw makes the checks that do not depend on the elements.
        self.draw_arrays(mode, 0, 0)?;
        firsts.iter().zip(counts).try_for_each(|(&first, &count)| self.draw_arrays(mode, first, count))
    }

    fn draw_from_arrays(
        &mut self,
        mode: Primitive,
        elements: Elements<'_>,
        ends: &[usize],
        last: u32,
        found: Found,
    ) -> Result {
        if self.is_in_block() {
            return self.command(|_| Ok(()));
        }
        if self.inspection.is_on && ends.last() > Some(&0) {
            self.diagnose_arrays();
        }
        let pipeline = self.lists.recording.is_none().then(|| self.pipeline()).transpose()?;
        let is_drawn = ends.last() > Some(&0) && self.client.arrays[ClientArray::Vertex as usize].info.enabled;
        let Supply { provided, vertices } =
            if is_drawn { self.check_arrays(last, pipeline.as_deref())? } else { Supply::default() };
        let (mode, ends, last) = match (elements, vertices) {
            _ if !is_drawn => (mode, &[0][..], last),
            // The count may be any number. A loop's last line would start at a vertex that is missing.
            (Elements::Range { first }, Some(vertices)) => {
                let mode = if mode == Primitive::LineLoop { Primitive::LineStrip } else { mode };
                (mode, &[vertices.saturating_sub(first) as usize][..], vertices.saturating_sub(1))
            }
            _ => (mode, ends, last),
        };
        let Some(pipeline) = pipeline else {
            return self.record_from_arrays(provided, |context| {
                primitives_of(ends).try_for_each(|mut primitive| {
                    context.begin(mode)?;
                    primitive.try_for_each(|index| context.issue_element(elements.get(index)))?;
                    context.end()
                })
            });
        };
        if let Found::Ripe(call) = found {
            // It has every array's values, so that any later state can draw it.
            let mesh = self.static_mesh_of(&ArrayDraw { elements, last, set: provided }, mode, ends).ok().flatten();
            self.keep_mesh(call, mesh);
            if let Found::Drawn = self.draw_kept(call) {
                return Ok(());
            }
        }
        let draw = ArrayDraw { elements, last, set: RowSet(provided.0 & pipeline.inputs.0) };
        Piece::for_each(mode, ends, |piece| {
            let part = draw.append(&piece, &self.client.arrays, &mut self.array_scratch, &mut self.queue.job.mesh);
            let work = Work::Draw(self.draw(pipeline.clone(), Source::Job, part));
            self.add_work(work);
            self.count_elements(piece.count(), provided);
            Ok(())
        })
    }

    /// `None` if it has no vertex.
    fn static_mesh_of(
        &mut self,
        draw: &ArrayDraw<'_>,
        mode: Primitive,
        ends: &[usize],
    ) -> Result<Option<(StaticMesh, Charge)>> {
        let (mut mesh, mut parts, mut charge) = (Mesh::default(), Vec::new(), Charge::default());
        Piece::for_each(mode, ends, |piece| {
            memory::reserve(&mut mesh.rows, piece.count() * draw.set.len())?;
            memory::reserve(&mut mesh.indices, if let Elements::List(_) = draw.elements { piece.count() } else { 0 })?;
            memory::reserve(&mut mesh.runs, 1 + piece.more_runs.len())?;
            let part = draw.append(&piece, &self.client.arrays, &mut self.array_scratch, &mut mesh);
            let bytes = part.rows.len() * size_of::<Row>()
                + part.indices.len() * size_of::<u32>()
                + part.runs.len() * size_of::<Run>();
            parts.push(part);
            charge.add(bytes as u64)
        })?;
        mesh.shrink_to_fit();
        Ok((!parts.is_empty()).then(|| (StaticMesh::new(mesh, parts), charge)))
    }
}

impl ArrayDraw<'_> {
    fn append(&self, piece: &Piece, arrays: &[Array], scratch: &mut ArrayScratch, mesh: &mut Mesh) -> MeshRange {
        let (set, ArrayScratch { vertices, cache, .. }) = (self.set, scratch);
        let mut part = mesh.start(set);
        vertices.clear();
        vertices.extend(piece.repeated.map(|index| self.elements.get(index)));
        match self.elements {
            Elements::Range { first } => vertices.extend(piece.range.clone().map(|index| first + index as u32)),
            Elements::List(list) => {
                mesh.indices.extend(piece.repeated.map(|_| 0));
                share_vertices(&list[piece.range.clone()], vertices, cache, &mut mesh.indices);
            }
        }
        mesh.rows.resize(part.rows.start + vertices.len() * set.len(), Row::default());
        for array in arrays.iter().filter(|array| array.info.enabled) {
            let Some(row) = array.row.filter(|&row| set.contains(row)) else { continue };
            let out = &mut mesh.rows[part.rows.start + set.offset(row)..];
            // It can fail only if another thread has mapped the buffer. Zeros are drawn then.
            array.read(vertices, self.last, out, set.len()).ok();
        }
        mesh.runs.push(piece.run);
        mesh.runs.extend_from_slice(&piece.more_runs);
        mesh.extend(&mut part);
        part
    }
}

/// Gives where each primitive that has any elements ends among those that are left.
fn remove_restarts(list: &mut Vec<u32>, restart: u32) -> Result<Vec<usize>> {
    let lengths = list.split(|&index| index == restart).map(<[u32]>::len).filter(|&length| length > 0);
    let mut ends = Vec::new();
    for length in lengths {
        memory::reserve(&mut ends, 1)?;
        ends.push(ends.last().unwrap_or(&0) + length);
    }
    list.retain(|&index| index != restart);
    Ok(ends)
}

fn widen_indices(kind: Scalar, bytes: &[u8], list: &mut Vec<u32>) -> Result {
    list.clear();
    memory::reserve(list, bytes.len() / kind.bytes())?;
    match kind {
        Scalar::U8 => list.extend(bytes.iter().map(|&index| u32::from(index))),
        Scalar::U16 => list.extend(bytes.as_chunks().0.iter().map(|&index| u32::from(u16::from_ne_bytes(index)))),
        _ => list.extend(bytes.as_chunks().0.iter().map(|&index| u32::from_ne_bytes(index))),
    }
    Ok(())
}

/// Appends to `vertices` a list that holds the named elements, and to `indices` their places in it.
fn share_vertices(named: &[u32], vertices: &mut Vec<u32>, cache: &mut Vec<u16>, indices: &mut Vec<u32>) {
    let (lowest, highest) =
        named.iter().fold((u32::MAX, 0), |(low, high), &element| (low.min(element), high.max(element)));
    // Most draws use nearly all the elements in their range, each a few times.
    if ((highest - lowest) as usize) < named.len() {
        let first_place = vertices.len() as u32;
        vertices.extend((0..highest - lowest + 1).map(|offset| lowest + offset));
        return indices.extend(named.iter().map(|element| element - lowest + first_place));
    }
    cache.clear();
    cache.resize((2 * named.len()).next_power_of_two(), 0);
    let slots = cache.len() - 1;
    indices.extend(named.iter().map(|&element| {
        let cached = &mut cache[element as usize & slots];
        if vertices.get(usize::from(*cached)) != Some(&element) {
            *cached = vertices.len() as u16;
            vertices.push(element);
        }
        u32::from(*cached)
    }));
}
