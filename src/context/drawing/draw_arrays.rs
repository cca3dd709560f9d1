//! Drawing from vertex arrays (section 2.8). The elements are converted and copied into the queue's job,
//! unless a mesh has been kept for the draw.

use super::array_checks::Supply;
use super::array_pieces::{ArrayDraw, Elements, Piece, primitives_of};
use super::arrays::{ARRAYS, Array};
use super::kept_meshes::{Call, Found};
use super::repeats::Repeats;
use super::static_mesh::StaticMesh;
use crate::context::Context;
use crate::data::{Data, Reading, Role};
use crate::error::Result;
use crate::geometry::{Mesh, RowSet, Run, Source, Work};
use crate::memory::{self, Charge};
use crate::state::{Row, row};
use crate::types::{BufferTarget, ClientArray, Primitive, Scalar};

const MOST_KEPT_INDICES: usize = 1 << 16;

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
        let mut repeats = Repeats::default();
        Piece::for_each(mode, ends, |piece| {
            memory::reserve(&mut mesh.rows, piece.count() * draw.set.len())?;
            memory::reserve(&mut mesh.indices, piece.count())?;
            memory::reserve(&mut mesh.runs, 1 + piece.more_runs.len())?;
            let mut part = draw.append(&piece, &self.client.arrays, &mut self.array_scratch, &mut mesh);
            if part.indices.is_empty() {
                repeats.start_part();
                for vertex in mesh.rows.split_off(part.rows.start).chunks(draw.set.len()) {
                    mesh.indices.push(repeats.index_of(vertex, &mut mesh.rows, part.rows.start));
                }
                mesh.extend(&mut part);
            }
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
