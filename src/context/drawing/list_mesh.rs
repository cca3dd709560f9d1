//! Compiles a display list's blocks of vertices to indexed meshes, which the workers read in place.

use super::lists::{Command, List};
use super::repeats::Repeats;
use super::static_mesh::StaticMesh;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::{Mesh, MeshRange, PIECE, RowSet, Run, Work};
use crate::memory::{self, Charge};
use crate::state::{Row, row};
use crate::types::Primitive;
use std::sync::Arc;

/// Whole blocks in a row. The attributes that they do not set come from the current values when they are drawn.
pub(in crate::context) struct ListMesh {
    mesh: StaticMesh,
    /// The current values that it leaves behind.
    attributes: Vec<(usize, Row)>,
}

struct Builder {
    mesh: Mesh,
    parts: Vec<MeshRange>,
    repeats: Repeats,
    set: RowSet,
    values: [Row; row::ATTRIBUTES],
}

/// The charge is for the meshes. They can be much larger than the commands, since each vertex has every attribute.
pub(in crate::context) fn compile_meshes(commands: &[Command]) -> Result<(List, Charge)> {
    let (mut list, mut builder, mut rest) = (List::new(), Builder::new(), commands);
    let mut charge = Charge::default();
    while let Some(command) = rest.first() {
        // The most that a round and the end add: a builder's attributes, and one command.
        memory::reserve(&mut list, row::ATTRIBUTES + 1)?;
        let mut used = 1;
        match (command, whole_block(rest)) {
            (Command::Begin(mode), Some((block, before, after))) if after.0 & !(before.0 | builder.set.0) == 0 => {
                builder.widen(before, &mut list);
                let bytes_before = builder.bytes();
                let _expanded = Charge::of(block.len() * builder.set.len() * size_of::<Row>())?;
                builder.add_block(*mode, block)?;
                charge.add((builder.bytes() - bytes_before) as u64)?;
                used = block.len() + 2;
            }
            (Command::Attribute(row, value), _) => {
                builder.widen(RowSet::default().with(*row), &mut list);
                builder.values[*row] = *value;
            }
            _ => {
                std::mem::replace(&mut builder, Builder::new()).finish(&mut list);
                list.push(command.clone());
            }
        }
        rest = &rest[used..];
    }
    builder.finish(&mut list);
    list.shrink_to_fit();
    Ok((list, charge))
}

/// If the commands start with a block of nothing but vertices: its inside, and the attributes that it sets before
/// and after its first vertex.
fn whole_block(commands: &[Command]) -> Option<(&[Command], RowSet, RowSet)> {
    let [Command::Begin(_), inside @ ..] = commands else { return None };
    let (mut sets, mut has_vertex) = ([RowSet::default(); 2], false);
    for (index, command) in inside.iter().enumerate() {
        match command {
            Command::Attribute(row, _) => sets[usize::from(has_vertex)] = sets[usize::from(has_vertex)].with(*row),
            Command::Vertex(_) => has_vertex = true,
            Command::End if has_vertex => return Some((&inside[..index], sets[0], sets[1])),
            _ => break,
        }
    }
    None
}

impl Builder {
    fn new() -> Self {
        Self {
            mesh: Mesh::default(),
            parts: Vec::new(),
            repeats: Repeats::default(),
            set: RowSet::first(1),
            values: Default::default(),
        }
    }

    /// What its mesh will take.
    fn bytes(&self) -> usize {
        let Mesh { rows, indices, runs } = &self.mesh;
        let a_part = size_of::<MeshRange>() + size_of::<ListMesh>() + size_of::<Mesh>() + size_of_val(&self.values);
        size_of_val(&rows[..]) + size_of_val(&indices[..]) + size_of_val(&runs[..]) + self.parts.len() * a_part
    }

    /// Makes the next vertices carry these rows too. Earlier ones that do not must be drawn first.
    fn widen(&mut self, rows: RowSet, list: &mut List) {
        if rows.0 & !self.set.0 != 0 && !self.parts.is_empty() {
            std::mem::replace(self, Self { set: self.set, values: self.values, ..Self::new() }).finish(list);
        }
        self.set.0 |= rows.0;
    }

    fn add_block(&mut self, mode: Primitive, block: &[Command]) -> Result {
        let (mut vertices, rows) = (Vec::new(), self.set.iter().collect::<Vec<_>>());
        for command in block {
            match command {
                Command::Attribute(row, value) => self.values[*row] = *value,
                Command::Vertex(position) => {
                    self.values[row::POSITION] = *position;
                    memory::reserve(&mut vertices, rows.len())?;
                    vertices.extend(rows.iter().map(|&row| self.values[row]));
                }
                _ => {}
            }
        }
        for (run, repeats_first, range) in Run::pieces(mode, vertices.len() / rows.len()) {
            let mut part = self.parts.pop_if(|part| part.indices.len() < PIECE).unwrap_or_else(|| {
                self.repeats.start_part();
                self.mesh.start(self.set)
            });
            memory::reserve(&mut self.mesh.rows, run.count as usize * rows.len())?;
            memory::reserve(&mut self.mesh.indices, run.count as usize)?;
            memory::reserve(&mut self.mesh.runs, 1)?;
            self.mesh.runs.push(Run { start: part.indices.len() as u32, ..run });
            for element in repeats_first.then_some(0).into_iter().chain(range) {
                let vertex = &vertices[element * rows.len()..][..rows.len()];
                let index = self.repeats.index_of(vertex, &mut self.mesh.rows, part.rows.start);
                self.mesh.indices.push(index);
            }
            self.mesh.extend(&mut part);
            self.parts.push(part);
        }
        Ok(())
    }

    fn finish(mut self, list: &mut List) {
        self.mesh.shrink_to_fit();
        let attributes = self.set.iter().skip(1).map(|row| (row, self.values[row]));
        if self.parts.is_empty() {
            list.extend(attributes.map(|(row, value)| Command::Attribute(row, value)));
        } else {
            let attributes = attributes.collect();
            list.push(Command::Mesh(Arc::new(ListMesh { mesh: StaticMesh::new(self.mesh, self.parts), attributes })));
        }
    }
}

impl Context {
    pub(in crate::context) fn draw_list_mesh(&mut self, compiled: &ListMesh) -> Result {
        let result = self.outside_block().and_then(|()| self.pipeline()).map(|pipeline| {
            self.inspection.given.0 |= compiled.mesh.set().0;
            self.draw_static(&compiled.mesh, &pipeline);
        });
        for &(row, value) in &compiled.attributes {
            self.state.current.rows[row] = value;
        }
        result
    }

    /// Adds work that no block may join.
    pub(in crate::context) fn add_work(&mut self, work: Work) {
        self.snapshot.is_last_draw_current = false;
        self.queue.job.work.push(work);
    }
}
