//! `glBegin`, `glEnd` and the vertex attributes (sections 2.6 and 2.7).
//!
//! A vertex is a copy of the first few rows of the current values, appended to the queue's job.

use super::lists::Command;
use crate::color::IntoColor;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::{Cut, Draw, PIECE, Pipeline, RowSet, Run, Source, Work};
use crate::limits::TEXTURE_UNITS;
use crate::simd::prefetch;
use crate::state::{Row, row};
use crate::types::{Primitive, RenderMode};
use glam::{Vec2, Vec3, Vec4};
use std::sync::Arc;

/// A job's memory was last read by another core, so it is asked for this far ahead.
const ROWS_AHEAD: usize = 16 * row::COMMON;

/// A position or texture coordinates, of one to four components. The missing ones are 0, 0 and 1.
pub trait Coordinates {
    /// All four components.
    fn homogeneous(self) -> [f32; 4];
}

macro_rules! coordinates {
    ($($type:ty: |$value:pat_param| $row:expr;)*) => {$(
        impl Coordinates for $type {
            #[inline]
            fn homogeneous(self) -> [f32; 4] {
                let $value = self;
                $row
            }
        }
    )*};
}

coordinates! {
    [f32; 1]: |[x]| [x, 0.0, 0.0, 1.0];
    [f32; 2]: |[x, y]| [x, y, 0.0, 1.0];
    [f32; 3]: |[x, y, z]| [x, y, z, 1.0];
    [f32; 4]: |row| row;
    Vec2: |v| [v.x, v.y, 0.0, 1.0];
    Vec3: |v| [v.x, v.y, v.z, 1.0];
    Vec4: |v| v.to_array();
}

#[derive(Default)]
pub(in crate::context) struct Immediate {
    block: Option<Block>,
    /// The vertices that may be appended with no further test.
    pub room: usize,
}

/// The open block, or its latest piece. It is the last draw of the job.
#[derive(Clone, Copy)]
struct Block {
    mode: Primitive,
    /// The rows that each vertex copies.
    stride: usize,
    first_row: usize,
    continues: bool,
}

impl Context {
    /// Whether `begin` has been called, and `end` has not.
    #[inline]
    pub fn is_in_block(&self) -> bool {
        self.immediate.block.is_some()
    }

    /// Starts a block of vertices.
    #[track_caller]
    pub fn begin(&mut self, mode: Primitive) -> Result {
        self.enter("glBegin");
        if self.lists.recording.is_some() {
            return self.record(Command::Begin(mode));
        }
        self.outside_block()?;
        let pipeline = self.pipeline()?;
        self.inspection.block = self.inspection.call;
        let stride = (pipeline.inputs.0.ilog2() as usize + 1).max(row::COMMON);
        let set = RowSet::first(stride);
        if !self.snapshot.is_last_draw_current || !self.last_draw().is_some_and(|draw| draw.part.set == set) {
            let draw = self.draw(pipeline, Source::Job, self.queue.job.mesh.start(set));
            self.queue.job.work.push(Work::Draw(draw));
            self.snapshot.is_last_draw_current = true;
        }
        self.open(Block { mode, stride, first_row: self.queue.job.mesh.rows.len(), continues: false });
        Ok(())
    }

    /// Ends the block. Vertices that do not complete a primitive are dropped.
    pub fn end(&mut self) -> Result {
        if self.lists.recording.is_some() {
            return self.record(Command::End);
        }
        let Some(block) = self.immediate.block.take() else {
            return Err(error!(InvalidOperation, "call", "glEnd comes without a glBegin"));
        };
        self.immediate.room = 0;
        self.close(block, false);
        Ok(())
    }

    /// Within a block: ends it, and starts another of the same kind.
    pub fn primitive_restart(&mut self) -> Result {
        self.vertex_command(|context| {
            let mode = context.immediate.block.map(|block| block.mode);
            let mode = mode.ok_or_else(|| error!(InvalidOperation, "call", "there is no glBegin to restart"))?;
            context.end().and_then(|()| context.begin(mode))
        })
    }

    /// Adds a vertex with the current attributes. Outside a block it does nothing.
    #[inline]
    pub fn vertex(&mut self, position: impl Coordinates) {
        let position = Vec4::from(position.homogeneous());
        if self.immediate.room == 0 {
            return self.unusual_vertex(position.to_array());
        }
        self.immediate.room -= 1;
        let current = &self.state.current.rows;
        let rows = [position, current[1].into(), current[2].into(), current[3].into()];
        let stored = &mut self.queue.job.mesh.rows;
        stored.extend_from_slice(bytemuck::cast_slice(&rows));
        prefetch(stored.as_ptr().wrapping_add(stored.len() + ROWS_AHEAD));
    }

    #[inline(never)]
    fn unusual_vertex(&mut self, position: Row) {
        if self.lists.recording.is_some() {
            return self.record_infallible(Command::Vertex(position));
        }
        let Some(mut block) = self.immediate.block else { return self.diagnose_stray_vertex() };
        if self.queue.job.mesh.rows.len() - block.first_row == PIECE * block.stride {
            block = self.cut(block);
        }
        self.queue.job.mesh.rows.push(position);
        self.queue.job.mesh.rows.extend_from_slice(&self.state.current.rows[1..block.stride]);
        self.open(block);
    }

    /// That of the open block, unless it is being recorded for later.
    pub(super) fn pipeline_of_block(&mut self) -> Option<Arc<Pipeline>> {
        let is_drawn_now = self.is_in_block() && self.lists.recording.is_none();
        self.last_draw().filter(|_| is_drawn_now).map(|draw| draw.pipeline.clone())
    }

    fn last_draw(&mut self) -> Option<&mut Draw> {
        match self.queue.job.work.last_mut() {
            Some(Work::Draw(draw)) => Some(draw),
            _ => None,
        }
    }

    fn open(&mut self, block: Block) {
        let used = self.queue.job.mesh.rows.len() - block.first_row;
        self.immediate = Immediate {
            block: Some(block),
            room: if block.stride == row::COMMON { PIECE - used / row::COMMON } else { 0 },
        };
    }

    fn close(&mut self, block: Block, is_unfinished: bool) {
        let job = &mut self.queue.job;
        let Some(Work::Draw(draw)) = job.work.last_mut() else { return };
        let [start, count] = [block.first_row - draw.part.rows.start, job.mesh.rows.len() - block.first_row]
            .map(|rows| (rows / block.stride) as u32);
        job.mesh.runs.push(Run { mode: block.mode, start, count, continues: block.continues, is_unfinished });
        job.mesh.extend(&mut draw.part);
        self.inspection.call = self.inspection.block;
        self.count_elements(count as usize, RowSet::default());
    }

    /// Accounts for vertices that the job's last draw has gained, and moves the queue on. `carried` is the
    /// attributes that came from arrays or from a list.
    pub(in crate::context) fn count_elements(&mut self, count: usize, carried: RowSet) {
        let Some(draw) = self.last_draw() else { return };
        let fragment = &draw.pipeline.raster.fragment;
        let (is_stippled, rows) = (fragment.line_stipple.is_some(), fragment.layout.rows());
        if self.inspection.is_on {
            self.inspect_draw(carried);
        }
        self.queue.job.is_sequential |= is_stippled;
        self.queue.job.elements += count.max(1);
        self.queue.job.chunk_bytes += count * (rows * size_of::<Row>() + size_of::<crate::raster::Prim>());
        if self.capture.mode == RenderMode::Render { self.queue.advance() } else { self.capture_job() }
    }

    /// Ends a full piece, and starts the next with the vertices that the primitive still needs.
    fn cut(&mut self, block: Block) -> Block {
        // The C library's vertices come without one, as only this part of them takes locks.
        let _permit = crate::fork::Permit::take();
        let (cut, rows) = (Cut::of(block.mode), &self.queue.job.mesh.rows[block.first_row..]);
        let kept =
            [&rows[..block.stride * usize::from(cut.keeps_first)], &rows[rows.len() - block.stride * cut.keeps_last..]]
                .concat();
        self.restart(Block { continues: true, ..block }, &kept, |context| context.close(block, true))
    }

    /// Carries the block on in a new draw that starts with these rows.
    fn restart(&mut self, block: Block, rows: &[Row], end_old_draw: impl FnOnce(&mut Self)) -> Block {
        let Some(pipeline) = self.last_draw().map(|draw| draw.pipeline.clone()) else { return block };
        end_old_draw(self);
        let draw = self.draw(pipeline, Source::Job, self.queue.job.mesh.start(RowSet::first(block.stride)));
        let job = &mut self.queue.job;
        job.work.push(Work::Draw(draw));
        job.mesh.rows.extend_from_slice(rows);
        Block { first_row: job.mesh.rows.len() - rows.len(), ..block }
    }

    /// Copies the materials to where vertices take them from. The first time in a block, its vertices are widened
    /// to carry them.
    pub(in crate::context) fn give_vertices_materials(&mut self) {
        let Some(block) = self.immediate.block else { return };
        let current = &mut self.state.current.rows;
        current[row::MATERIALS..].copy_from_slice(self.state.materials.map(|material| material.rows()).as_flattened());
        if block.stride < row::ALL {
            let narrow = self.queue.job.mesh.rows.split_off(block.first_row);
            let wide: Vec<Row> = narrow
                .chunks(block.stride)
                .flat_map(|vertex| vertex.iter().chain(&current[block.stride..]))
                .copied()
                .collect();
            let block = self.restart(Block { stride: row::ALL, ..block }, &wide, |_| {});
            self.open(block);
        }
    }

    #[inline]
    pub(in crate::context) fn attribute(&mut self, row: usize, value: Row) {
        if self.lists.recording.is_none() {
            // One store, because a vector load from several recent ones stalls.
            Vec4::from(value).write_to_slice(&mut self.state.current.rows[row]);
            if self.inspection.is_on {
                self.inspection.given = self.inspection.given.with(row);
            }
        } else {
            self.record_infallible(Command::Attribute(row, value));
        }
    }

    /// Sets the current colour.
    #[inline]
    pub fn color<const CHANNELS: usize>(&mut self, color: impl IntoColor<[f32; 4], CHANNELS>) {
        self.attribute(row::COLOR, color.into_color());
    }

    /// Sets the current secondary colour.
    #[inline]
    pub fn secondary_color(&mut self, color: impl Into<[f32; 3]>) {
        self.attribute(row::SECONDARY, color.into().homogeneous());
    }

    /// Sets the current normal.
    #[inline]
    pub fn normal(&mut self, normal: impl Into<[f32; 3]>) {
        self.attribute(row::NORMAL, normal.into().homogeneous());
    }

    /// Sets the first unit's current texture coordinates.
    #[inline]
    pub fn tex_coord(&mut self, coords: impl Coordinates) {
        self.attribute(row::tex_coord(0), coords.homogeneous());
    }

    /// Sets any unit's current texture coordinates.
    #[inline]
    pub fn multi_tex_coord(&mut self, unit: usize, coords: impl Coordinates) -> Result {
        if let Err(error) = check_unit(unit) {
            return self.vertex_command(move |_| Err(error.clone()));
        }
        self.attribute(row::tex_coord(unit), coords.homogeneous());
        Ok(())
    }

    /// Sets the current fog coordinate.
    pub fn fog_coord(&mut self, distance: f32) {
        self.attribute(row::FOG, [distance].homogeneous());
    }

    /// Says whether the next vertices start edges of a polygon's outline.
    pub fn edge_flag(&mut self, is_edge: bool) {
        self.attribute(row::EDGE_FLAG, [f32::from(is_edge)].homogeneous());
    }

    /// Sets the current colour index, which RGBA pictures do not use.
    pub fn index(&mut self, index: f32) -> Result {
        self.vertex_command(move |context| {
            context.state.current.index = index;
            Ok(())
        })
    }

    /// Draws a rectangle between two corners at z = 0.
    #[track_caller]
    pub fn rect(&mut self, from: impl Into<Vec2>, to: impl Into<Vec2>) -> Result {
        self.enter("glRect");
        let (from, to) = (from.into(), to.into());
        self.command(move |context| {
            context.begin(Primitive::Polygon)?;
            [from, Vec2::new(to.x, from.y), to, Vec2::new(from.x, to.y)]
                .into_iter()
                .for_each(|corner| context.vertex(corner));
            context.end()
        })
    }
}

#[inline]
pub(in crate::context) fn check_unit(unit: usize) -> Result {
    ensure!(unit < TEXTURE_UNITS, InvalidEnum, "unit", "there are only {TEXTURE_UNITS} texture units");
    Ok(())
}
