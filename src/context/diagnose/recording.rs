//! Keeps the steps of some frames, and has them examined when they are finished.
//!
//! A frame starts after a swap, or with a clear that follows a flush. A program that draws on its window has only
//! those frames recorded, since its framebuffer objects hold passes that need not look like pictures.

use super::Diagnoser;
use super::step::{Act, Step, attribute, varies};
use super::trial::Trial;
use crate::context::Context;
use crate::debug::{CallSite, Doubt, Mistake};
use crate::framebuffer::Targets;
use crate::geometry::{Draw, Mesh, RowSet, Source};
use crate::memory;
use crate::raster::{Clear, RasterState};
use crate::simd::RGB_BITS;
use crate::state::{Row, State, row};
use crate::texture::{Image, Plane};
use crate::types::{Buffers, Capability, MatrixMode, Rect, RenderMode};
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// The first frames are all recorded, and later one in so many.
const FIRST_FRAMES: usize = 8;
const LATER_FRAMES: usize = 16;
/// A frame that would keep more alive is not examined.
const MOST_BYTES: usize = 512 << 20;

/// What the program has done so far.
#[derive(Default)]
pub(super) struct History {
    /// A bit for each [`Capability`].
    enabled: u128,
    pub has_cleared_depth: bool,
    pub has_been_visible: bool,
    /// In an earlier frame.
    pub has_drawn_textures: bool,
    has_drawn_on_window: bool,
    ever_given: RowSet,
    leftover: RowSet,
    pub frames: usize,
    /// How often `GL_TEXTURE_GEN_S` has been enabled.
    generations: usize,
    /// The textures whose pixels had an alpha that their internal format dropped.
    pub dropped_alphas: FxHashSet<u32>,
    pub first_size: Option<Rect>,
}

impl History {
    pub fn has_enabled(&self, capability: Capability) -> bool {
        self.enabled >> capability as u32 & 1 != 0
    }
}

#[derive(Default)]
pub(super) struct Frame {
    pub steps: Vec<Step>,
    /// `None` until its first step.
    pub targets: Option<Arc<Targets>>,
    pub depths_before: Option<Arc<Image>>,
    /// What the last clear has left.
    pub background: u32,
    pub has_direct_writes: bool,
    pub lost_image: Option<CallSite>,
    framebuffer: u32,
    swaps: usize,
    is_recorded: bool,
    is_finished: bool,
    has_textures: bool,
    examined_steps: usize,
    bytes: usize,
    /// The part of those that a trial may copy.
    pub copied_bytes: usize,
    /// The addresses of the images that its steps keep alive.
    images: FxHashSet<usize>,
}

impl Frame {
    fn keep(&mut self, mut step: Step, own_bytes: usize) {
        // A trial must not count towards a query or a pixel's history.
        if let Act::Clear(clear, _) = &mut step.act {
            clear.watch = None;
        }
        step.change_raster(|raster| (raster.watch, raster.fragment.samples_passed) = (None, None));
        let images = step.textures().iter().flat_map(|stage| &stage.sampler.images);
        let new_images = images.filter(|image| self.images.insert(Arc::as_ptr(image).addr()));
        self.bytes += own_bytes + 2 * size_of::<State>() + new_images.map(Image::bytes_if_shared).sum::<usize>();
        self.copied_bytes += own_bytes + 2 * size_of::<State>();
        let room = memory::reserve(&mut self.steps, 1).and(memory::ensure_room(own_bytes + 2 * size_of::<State>()));
        if self.bytes > MOST_BYTES || room.is_err() { self.stop_recording() } else { self.steps.push(step) }
    }

    fn stop_recording(&mut self) {
        self.steps = Vec::new();
        self.depths_before = None;
        self.is_recorded = false;
    }
}

/// A draw with a mesh of its own, which outlives the job.
pub(super) fn detached(draw: &Draw, mesh: &Mesh) -> Draw {
    if let Source::Shared(_) = draw.source {
        return draw.clone();
    }
    let mut part = Mesh::default().start(draw.part.set);
    let whole = draw.part.clone();
    let own = Mesh {
        rows: mesh.rows[whole.rows].to_vec(),
        indices: mesh.indices[whole.indices].to_vec(),
        runs: mesh.runs[whole.runs].to_vec(),
    };
    own.extend(&mut part);
    Draw { source: Source::Shared(Arc::new(own)), part, ..draw.clone() }
}

impl Context {
    pub(in crate::context) fn diagnose_switch(&mut self, capability: Capability, on: bool) {
        let Some(diagnoser) = self.inspection.diagnoser.as_mut().filter(|_| on) else { return };
        let is_among = |first: Capability, last: Capability| (first as u8..=last as u8).contains(&(capability as u8));
        let kind = match capability {
            _ if is_among(Capability::Texture1D, Capability::TextureCubeMap) => Capability::Texture2D,
            _ if is_among(Capability::Light0, Capability::Light7) => Capability::Light0,
            _ => capability,
        };
        diagnoser.history.generations += usize::from(capability == Capability::TextureGenS);
        diagnoser.history.enabled |= 1 << kind as u32;
        diagnoser.reporter.withdraw(Doubt::Enabled(kind));
    }

    /// Lets go of the images that the frame keeps alive. It is not examined then.
    pub(in crate::context) fn drop_recorded_frame(&mut self) {
        let Some(Diagnoser { frame, .. }) = self.inspection.diagnoser.as_deref_mut() else { return };
        frame.stop_recording();
        if frame.framebuffer != 0 {
            let bare = |old: &Targets| Targets { colors: Vec::new(), depth: None, stencil: None, ..*old };
            frame.targets = frame.targets.as_deref().map(bare).map(Arc::new);
        }
    }

    /// Makes the frame that a new step belongs to the current one, and gives whether that is being recorded.
    fn join_frame(&mut self, is_clear: bool) -> bool {
        let framebuffer = self.framebuffers.bound[0];
        let swaps = self.surface().swaps();
        let Ok(targets) = self.draw_targets() else { return false };
        let Some(Diagnoser { history, frame, .. }) = self.inspection.diagnoser.as_deref_mut() else { return false };
        if targets.colors.is_empty() || (framebuffer != 0 && history.has_drawn_on_window) {
            return false;
        }
        history.has_drawn_on_window |= framebuffer == 0 && !is_clear;
        let is_elsewhere =
            frame.targets.as_ref().is_none_or(|old| old.area != targets.area) || frame.framebuffer != framebuffer;
        if is_elsewhere || frame.swaps != swaps || (is_clear && frame.is_finished) {
            self.start_frame(Frame { framebuffer, swaps, targets: Some(targets), ..Frame::default() });
        }
        self.inspection.diagnoser.as_ref().is_some_and(|diagnoser| diagnoser.frame.is_recorded)
    }

    fn start_frame(&mut self, mut next: Frame) {
        self.examine_frame(1);
        self.report_held(|doubt, is_overdue| is_overdue || doubt == Doubt::SameFrame);
        self.diagnose_frame_start();
        let Some(Diagnoser { history, frame, .. }) = self.inspection.diagnoser.as_deref_mut() else { return };
        next.is_recorded = history.frames < FIRST_FRAMES || history.frames.is_multiple_of(LATER_FRAMES);
        let depths = next.targets.as_ref().and_then(|targets| targets.depth.as_ref()).filter(|_| next.is_recorded);
        next.depths_before = depths.and_then(|depths| depths.image());
        next.background = frame.background;
        history.frames += 1;
        history.first_size = history.first_size.or(next.targets.as_ref().map(|targets| targets.area));
        history.has_drawn_textures |= frame.has_textures;
        history.has_cleared_depth |= frame.steps.iter().filter_map(Step::clear).any(|clear| clear.depth.bits != 0);
        *frame = next;
    }

    fn step(&self, act: Act) -> Step {
        let call = self.inspection.call;
        let state = Arc::new(self.state.clone());
        let none = RowSet::default();
        let projection = self.matrix(MatrixMode::Projection);
        Step {
            act,
            call,
            state,
            projection,
            given: none,
            ever_given: none,
            leftover: none,
            idle_texture: None,
            generations: 0,
        }
    }

    fn keep_step(&mut self, step: Step, bytes: usize) {
        if let Some(diagnoser) = &mut self.inspection.diagnoser {
            diagnoser.frame.keep(step, bytes);
        }
    }

    pub(in crate::context) fn diagnose_clear(&mut self, clear: &Clear, buffers: Buffers) {
        if self.inspection.diagnoser.is_none() {
            return;
        }
        if self.join_frame(true) {
            self.keep_step(self.step(Act::Clear(clear.clone(), buffers)), 0);
        }
        if let Some(diagnoser) = self.inspection.diagnoser.as_mut().filter(|_| clear.color.bits != 0) {
            diagnoser.frame.background = clear.color.value;
            diagnoser.calls.note_clear(self.state.color.clear);
            diagnoser.reporter.withdraw(Doubt::Cleared);
        }
    }

    /// The draw is the last of the job.
    pub(in crate::context) fn diagnose_draw(&mut self, draw: &Draw, carried: RowSet) {
        if self.inspection.diagnoser.is_none() || draw.part.vertices() == 0 {
            return;
        }
        let is_recorded = self.join_frame(false);
        self.diagnose_missing_textures(draw);
        self.suspect_never_shown();
        let set_by_calls = std::mem::take(&mut self.inspection.given);
        self.diagnose_overridden_material(draw, RowSet(set_by_calls.0 | carried.0));
        let mesh = if let Source::Shared(mesh) = &draw.source { mesh } else { &self.queue.job.mesh };
        let Some(Diagnoser { history, frame, .. }) = self.inspection.diagnoser.as_deref_mut() else { return };
        // Evaluators give attributes without a call, and without changing the current ones.
        let varying = draw.part.set.iter().filter(|&row| row < row::ATTRIBUTES && varies(attribute(draw, mesh, row)));
        let varying = varying.fold(RowSet::default(), RowSet::with);
        let given = RowSet(set_by_calls.0 | carried.0 | varying.0);
        let leftover = RowSet(history.leftover.0 & !given.0);
        history.ever_given.0 |= set_by_calls.0;
        history.leftover.0 = (history.leftover.0 & !set_by_calls.0) | (set_by_calls.0 & varying.0);
        frame.has_textures |= !draw.pipeline.raster.fragment.textures.is_empty();
        if is_recorded {
            let ever_given = RowSet(history.ever_given.0 | given.0);
            let bytes = draw.part.rows.len() * size_of::<Row>();
            let generations = history.generations;
            let step = self.step(Act::Draw(Box::new(detached(draw, mesh))));
            self.keep_step(
                Step { given, ever_given, leftover, idle_texture: self.idle_texture(), generations, ..step },
                bytes,
            );
        }
    }

    /// A bitmap or a pixel rectangle, with the rows that its job keeps.
    #[cold]
    pub(in crate::context) fn diagnose_image(&mut self, state: Arc<RasterState>, rows: Vec<Row>) {
        if self.join_frame(false) {
            let (bytes, act) = match &state.fragment.pixels {
                Some(pixels) => (size_of_val(&pixels.values[..]), Act::Rectangle(state, rows)),
                None => (size_of_val(&rows[..]), Act::Bitmap(state, rows)),
            };
            self.keep_step(self.step(act), bytes);
        }
        self.suspect_never_shown();
    }

    pub(super) fn diagnose_lost_image(&mut self) {
        let call = self.inspection.call;
        if self.join_frame(false) {
            self.inspection
                .diagnoser
                .iter_mut()
                .for_each(|diagnoser| _ = diagnoser.frame.lost_image.get_or_insert(call));
        }
    }

    pub(in crate::context) fn diagnose_direct_write(&mut self) {
        if self.inspection.diagnoser.is_some() && self.framebuffers.bound[0] == 0 {
            self.join_frame(false);
            self.inspection.diagnoser.iter_mut().for_each(|diagnoser| diagnoser.frame.has_direct_writes = true);
        }
    }

    fn suspect_never_shown(&mut self) {
        let surface = self.surface();
        if self.framebuffers.bound[0] != 0 || surface.showings.load(Relaxed) > 0 || !self.looks_for(Mistake::NeverShown)
        {
            return;
        }
        let (cause, cure) = if self.draws_on_back() {
            (
                "it is drawn on the back buffer, and that is never swapped or read",
                "end the frame with glutSwapBuffers or its like",
            )
        } else {
            ("it is never flushed or read, so a window does not show it", "end the frame with glFlush")
        };
        let diagnostic = self.diagnostic(Mistake::NeverShown, cause, cure);
        let showings = surface.showings.clone();
        self.inspection
            .diagnoser
            .iter()
            .for_each(|own| own.reporter.hold_until_shown(diagnostic.clone(), showings.clone()));
    }

    fn draws_on_back(&self) -> bool {
        self.surface().options().double_buffered && self.current_draw_buffers()[0].attachments() == 2
    }

    /// Everything has been drawn, and the program may be about to show it.
    pub(in crate::context) fn diagnose_finish(&mut self) {
        let Some(diagnoser) = self.inspection.diagnoser.as_mut() else { return };
        diagnoser.frame.is_finished = true;
        diagnoser.reporter.wait_as_usual(Doubt::Shown);
        if !self.draws_on_back() {
            self.surface().showings.fetch_add(1, Relaxed);
        }
        // A program that flushes after each draw has its frame examined as that doubles.
        self.examine_frame(2);
        self.diagnose_late_clear_color();
    }

    /// The program is about to read pixels.
    pub(in crate::context) fn diagnose_read(&mut self) {
        self.surface().showings.fetch_add(usize::from(self.inspection.is_on), Relaxed);
    }

    /// The program has taken the picture as its result.
    pub(in crate::context) fn diagnose_result(&mut self) {
        self.diagnose_read();
        self.examine_frame(1);
        self.report_held(|_, _| true);
    }

    /// Only if it has `growth` times the steps that it had when it was last examined.
    fn examine_frame(&mut self, growth: usize) {
        let Some(mut diagnoser) = self.inspection.diagnoser.take() else { return };
        let Diagnoser { history, frame, patience, reporter, .. } = &mut *diagnoser;
        // Before a swap, and before the next frame's first step is drawn, the buffer still holds this frame.
        let is_in_buffer = frame.swaps == self.surface().swaps() && self.capture.mode == RenderMode::Render;
        if !history.has_been_visible && frame.is_finished && is_in_buffer && frame.shows_something(self) {
            history.has_been_visible = true;
            reporter.withdraw(Doubt::Visible);
        }
        let is_due = frame.is_finished
            && frame.steps.len() > frame.examined_steps
            && frame.steps.len() >= growth * frame.examined_steps;
        let reporter = reporter.clone();
        let mut patience = std::mem::take(patience);
        if is_due {
            frame.examined_steps = frame.steps.len();
            reporter.withdraw(Doubt::SameFrame);
        }
        self.inspection.diagnoser = Some(diagnoser);
        let trial = self.inspection.diagnoser.as_ref().filter(|_| is_due);
        let trial = trial.and_then(|own| Trial::new(&own.frame, &own.history, self.queue.crew().kernels));
        let found = trial.map(|trial| patience.examine(&trial, &|mistake| self.looks_for(mistake), &reporter));
        self.inspection.diagnoser.iter_mut().for_each(|diagnoser| diagnoser.patience = std::mem::take(&mut patience));
        found.into_iter().flatten().for_each(|(diagnostic, doubt)| self.report(diagnostic, doubt));
    }
}

impl Frame {
    /// Whether its buffer has more than one colour, or one that is neither black nor the background.
    fn shows_something(&self, context: &Context) -> bool {
        let region =
            self.targets.as_ref().and_then(|targets| targets.colors.first()?.region(Plane::Main, targets.area));
        let Some(region) = region else { return false };
        let kernels = context.queue.crew().kernels;
        let mut scratch = Vec::new();
        let first = region.row(kernels, 0, &mut scratch)[0] & RGB_BITS;
        ![0, self.background & RGB_BITS].contains(&first)
            || (0..region.size()[1])
                .any(|y| region.row(kernels, y, &mut scratch).iter().any(|color| color & RGB_BITS != first))
    }
}

impl Diagnoser {
    pub(super) fn has_drawn_textures(&self) -> bool {
        self.history.has_drawn_textures || self.frame.has_textures
    }
}
