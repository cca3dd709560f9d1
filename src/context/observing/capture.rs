//! Selection and feedback (sections 5.2 and 5.3). Both read the geometry stage's output in place of the rasterizer.

use super::feedback;
use crate::constants::*;
use crate::context::{Context, saturate};
use crate::error::{Error, Result};
use crate::limits::NAME_STACK_DEPTH;
use crate::memory::{self, Charge};
use crate::raster::{Chunk, Prim};
use crate::state::RasterPosition;
use crate::types::{FeedbackType, RenderMode};

/// What selection or feedback has gathered.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Captured {
    /// The hit records. Each is a count of names, the least and greatest depth, then the names.
    pub selection: Vec<u32>,
    /// The number of hit records.
    pub hits: usize,
    /// The feedback tokens, each followed by its values.
    pub feedback: Vec<f32>,
    /// Whether there was more than the buffer's size allows.
    pub overflowed: bool,
}

#[derive(Clone, Copy)]
pub(in crate::context) enum Token {
    Bitmap = GL_BITMAP_TOKEN as isize,
    DrawPixel = GL_DRAW_PIXEL_TOKEN as isize,
    CopyPixel = GL_COPY_PIXEL_TOKEN as isize,
}

pub(in crate::context) struct Capture {
    pub mode: RenderMode,
    select_size: Option<usize>,
    feedback_size: Option<usize>,
    feedback_type: FeedbackType,
    names: Vec<u32>,
    /// The least and greatest depth hit since the names last changed.
    depths: Option<[f32; 2]>,
    captured: Captured,
    room: Room,
    /// The memory of the last feedback, if it was given back.
    spare: (Vec<f32>, Charge),
}

impl Default for Capture {
    fn default() -> Self {
        Self {
            mode: RenderMode::Render,
            select_size: None,
            feedback_size: None,
            feedback_type: FeedbackType::Xy,
            names: Vec::new(),
            depths: None,
            captured: Captured::default(),
            room: Room::default(),
            spare: Default::default(),
        }
    }
}

/// The memory that a buffer has been given.
#[derive(Default)]
struct Room {
    charge: Charge,
    /// Why it ended before the buffer's size.
    refusal: Option<Error>,
}

impl Room {
    /// Appends what fits, and gives whether anything did not.
    fn append<T: Copy>(&mut self, buffer: &mut Vec<T>, size: Option<usize>, values: &[T]) -> bool {
        let wanted = size.unwrap_or(0).min(buffer.len() + values.len());
        if wanted > buffer.capacity() && self.refusal.is_none() {
            self.refusal = self.grow(buffer, wanted.next_power_of_two()).err();
        }
        let room = wanted.min(buffer.capacity()) - buffer.len();
        buffer.extend_from_slice(&values[..room]);
        values.len() > room
    }

    fn grow<T>(&mut self, buffer: &mut Vec<T>, capacity: usize) -> Result {
        self.charge.add(((capacity - buffer.capacity()) * size_of::<T>()) as u64)?;
        memory::reserve(buffer, capacity - buffer.len())
    }
}

impl Capture {
    pub fn drop_spare_memory(&mut self) {
        self.spare = Default::default();
    }

    pub fn hit(&mut self, depth: f32) {
        if self.mode == RenderMode::Select {
            self.depths = Some(self.depths.map_or([depth; 2], |[near, far]| [near.min(depth), far.max(depth)]));
        }
    }

    fn write_hit_record(&mut self) {
        if let Some(depths) = self.depths.take() {
            let [near, far] = depths.map(|depth| (saturate(depth.into()) * f64::from(u32::MAX)).round() as u32);
            let record = [&[self.names.len() as u32, near, far], &self.names[..]].concat();
            self.captured.overflowed |= self.room.append(&mut self.captured.selection, self.select_size, &record);
            self.captured.hits += 1;
        }
    }

    fn feed(&mut self, values: &[f32]) {
        if self.mode == RenderMode::Feedback {
            self.captured.overflowed |= self.room.append(&mut self.captured.feedback, self.feedback_size, values);
        }
    }

    pub fn raster_token(&mut self, token: Token, raster: &RasterPosition) {
        if self.mode == RenderMode::Feedback {
            self.feed(&feedback::raster_record(self.feedback_type, token as u32, raster));
        }
    }

    fn read(&mut self, chunk: &Chunk) {
        if self.mode == RenderMode::Select {
            let corners = chunk.prims.iter().flat_map(Prim::own_corners);
            corners.for_each(|&corner| self.hit(chunk.rows[corner as usize][2]));
        } else {
            feedback::report(self.feedback_type, chunk, &mut |values| self.feed(values));
        }
    }
}

impl Context {
    pub(in crate::context) fn capture_job(&mut self) {
        let mut job = std::mem::take(&mut self.queue.job);
        self.queue.run_aside(&mut job, |chunk| self.capture.read(chunk));
        self.queue.job = job;
    }

    /// Switches between drawing, selection and feedback, and gives what the mode that ends has gathered.
    pub fn render_mode(&mut self, mode: RenderMode) -> Result<Captured> {
        self.outside_block()?;
        ensure!(
            mode != RenderMode::Select || self.capture.select_size.is_some(),
            InvalidOperation,
            "mode",
            "glSelectBuffer has not been called"
        );
        ensure!(
            mode != RenderMode::Feedback || self.capture.feedback_size.is_some(),
            InvalidOperation,
            "mode",
            "glFeedbackBuffer has not been called"
        );
        self.queue.flush();
        self.snapshot.forget_pipeline();
        self.capture.write_hit_record();
        self.capture.names.clear();
        self.capture.mode = mode;
        if let Some(error) = std::mem::take(&mut self.capture.room).refusal {
            self.raise_loss("glRenderMode", "the results are cut short with GL_OUT_OF_MEMORY", &error);
        }
        let captured = std::mem::take(&mut self.capture.captured);
        if mode == RenderMode::Feedback {
            (self.capture.captured.feedback, self.capture.room.charge) = std::mem::take(&mut self.capture.spare);
        }
        Ok(captured)
    }

    /// Keeps the memory for the next feedback, since the system takes longer to give new memory than we do to fill it.
    pub(crate) fn give_back_feedback(&mut self, mut values: Vec<f32>) {
        if !values.is_empty()
            && let Ok(charge) = Charge::of(values.capacity() * size_of::<f32>())
        {
            values.clear();
            self.capture.spare = (values, charge);
        }
    }

    /// Whether primitives are drawn, selected or fed back.
    pub fn current_render_mode(&self) -> RenderMode {
        self.capture.mode
    }

    /// Sets the most values that selection gathers.
    pub fn select_buffer(&mut self, size: usize) -> Result {
        self.outside_block()?;
        ensure!(self.capture.mode != RenderMode::Select, InvalidOperation, "call", "selection is under way");
        self.capture.select_size = Some(size);
        Ok(())
    }

    /// Sets the most values that feedback gathers, and what it reports of each vertex.
    pub fn feedback_buffer(&mut self, size: usize, kind: FeedbackType) -> Result {
        self.outside_block()?;
        ensure!(self.capture.mode != RenderMode::Feedback, InvalidOperation, "call", "feedback is under way");
        (self.capture.feedback_size, self.capture.feedback_type) = (Some(size), kind);
        Ok(())
    }

    /// The sizes of the selection and feedback buffers, and the feedback type.
    pub(crate) fn capture_settings(&self) -> (usize, usize, FeedbackType) {
        (self.capture.select_size.unwrap_or(0), self.capture.feedback_size.unwrap_or(0), self.capture.feedback_type)
    }

    /// Puts a marker in the feedback.
    pub fn pass_through(&mut self, marker: f32) -> Result {
        self.command(move |context| {
            context.capture.feed(&[GL_PASS_THROUGH_TOKEN as f32, marker]);
            Ok(())
        })
    }

    /// The selection name stack, from the bottom.
    pub fn names(&self) -> &[u32] {
        &self.capture.names
    }

    /// Outside selection, the name stack's commands do nothing.
    fn change_names(&mut self, change: impl Fn(&mut Vec<u32>) -> Result + Send + Sync + 'static) -> Result {
        self.command(move |context| {
            if context.capture.mode == RenderMode::Select {
                let mut names = context.capture.names.clone();
                change(&mut names)?;
                context.capture.write_hit_record();
                context.capture.names = names;
            }
            Ok(())
        })
    }

    /// Empties the name stack.
    pub fn init_names(&mut self) -> Result {
        self.change_names(|names| {
            names.clear();
            Ok(())
        })
    }

    /// Pushes a name.
    pub fn push_name(&mut self, name: u32) -> Result {
        self.change_names(move |names| {
            ensure!(
                names.len() < NAME_STACK_DEPTH,
                StackOverflow,
                "name stack",
                "it holds only {NAME_STACK_DEPTH} names"
            );
            names.push(name);
            Ok(())
        })
    }

    /// Pops a name.
    pub fn pop_name(&mut self) -> Result {
        self.change_names(|names| {
            names.pop().map(drop).ok_or_else(|| error!(StackUnderflow, "name stack", "it is empty"))
        })
    }

    /// Replaces the top name.
    pub fn load_name(&mut self, name: u32) -> Result {
        self.change_names(move |names| {
            names.last_mut().map(|top| *top = name).ok_or_else(|| error!(InvalidOperation, "name stack", "it is empty"))
        })
    }
}
