//! Deferred drawing.
//!
//! Draws gather in a job. A full job's geometry goes to a worker while the caller carries on, and a worker with nothing
//! else to do starts to rasterize. A flush finishes the geometry, and then the caller and the workers rasterize the
//! rest together. `shared` and `progress` have that.
//!
//! `survey` tells what the work does as a whole. From that, `ledger` decides whether a pass on a texture is held back
//! and left `pending`, and `occlusion` whether depths are summarized. `scouting` and `excerpts` draw what a later pass
//! reads of a pending one.

mod excerpts;
mod ledger;
mod occlusion;
mod patience;
mod pending;
mod progress;
mod scouting;
mod shared;
mod survey;

use crate::crew::fork::Errand;
use crate::crew::{Crew, Workers};
use crate::error::{Error, Result};
use crate::framebuffer::Targets;
use crate::geometry::{ClusterTree, Draw, Job, Pipeline, Scratch, Work};
use crate::memory;
use crate::raster::{Chunk, RasterState};
use crate::shortcuts::{Shortcut, Skipping};
use crate::simd::{Kernels, dispatch};
use ledger::Ledger;
use occlusion::Occlusion;
use progress::Progress;
use rustc_hash::FxHashMap;
use scouting::Scout;
use shared::{Shared, Task, keep_within_bounds};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use survey::Survey;

/// The queue is flushed when it holds about this much.
const MOST_BYTES: usize = 24 << 20;
const MOST_JOBS: usize = 512;
const MOST_SHARED_PIPELINES: usize = 1024;
/// Sieving this many triangles takes about as long as one vertex of another draw.
const SIEVED_TRIANGLES_A_VERTEX: usize = 4;

pub(crate) struct Queue {
    /// The job that draws are added to.
    pub job: Job,
    /// An empty one, whose memory serves [`Self::run_aside`] again and again.
    pub job_aside: Job,
    /// Where everything in the queue is to be drawn.
    pub targets: Option<Arc<Targets>>,
    /// Why some draws were lost, until the context has told of it.
    pub failure: Option<Error>,
    pub skipping: Skipping,
    shared: Arc<Shared>,
    workers: Arc<Workers>,
    /// What has been passed on since the last flush.
    jobs: usize,
    bytes: usize,
    /// How many bytes it may hold before it must ask the system for more.
    allowance: usize,
    /// Some of the states that the queue holds, by their hashes.
    pipelines: FxHashMap<u64, Arc<Pipeline>>,
    survey: Survey,
    /// The jobs of a pass that may be left pending, and what would count its payments.
    held: Vec<Job>,
    witness: Option<Arc<AtomicU64>>,
    ledger: Ledger,
    occlusion: Occlusion,
    scratch: Scratch,
    spare_chunks: Vec<Chunk>,
}

impl Queue {
    pub fn new(kernels: Kernels, threads: usize) -> Self {
        Self::with_workers(kernels, Arc::new(Workers::new(threads)))
    }

    fn with_workers(kernels: Kernels, workers: Arc<Workers>) -> Self {
        Self {
            job: Job::default(),
            job_aside: Job::default(),
            targets: None,
            failure: None,
            skipping: Skipping::default(),
            shared: Arc::new(Shared::new(kernels)),
            workers,
            jobs: 0,
            bytes: 0,
            allowance: memory::STEP,
            pipelines: FxHashMap::default(),
            survey: Survey::default(),
            held: Vec::new(),
            witness: None,
            ledger: Ledger::default(),
            occlusion: Occlusion::default(),
            scratch: Scratch::default(),
            spare_chunks: Vec::new(),
        }
    }

    /// For work beside drawing. It leaves out the workers while they are busy with the queue, and could not join in.
    pub fn crew(&self) -> Crew {
        Crew::new(self.shared.kernels, (self.jobs == 0 || self.shared.is_resting()).then(|| self.workers.clone()))
    }

    /// Counts memory that the queue keeps alive.
    pub fn charge(&mut self, bytes: usize) {
        self.bytes += bytes;
    }

    /// Programs come back to the same few states. Draws with one copy of a state share its cache lines, and in a
    /// row their batches too.
    pub fn share(&mut self, hash: u64, pipeline: Pipeline) -> Arc<Pipeline> {
        if let Some(known) = self.pipelines.get(&hash).filter(|known| ***known == pipeline) {
            return known.clone();
        }
        let pipeline = Arc::new(pipeline);
        self.charge(size_of::<Pipeline>() + size_of::<RasterState>());
        if self.pipelines.len() < MOST_SHARED_PIPELINES {
            self.pipelines.insert(hash, pipeline.clone());
        }
        pipeline
    }

    /// Whether there is memory for all that a tree could leave, which is not known until it has been sieved.
    pub fn has_room_for_trees(&mut self) -> bool {
        if self.allowance < MOST_BYTES {
            self.raise_allowance();
        }
        self.allowance == MOST_BYTES
    }

    pub fn add_tree(&mut self, draw: Draw, tree: Arc<ClusterTree>) {
        let summary = self.summary_for(&draw.pipeline, tree.triangle_count());
        self.job.elements += tree.triangle_count().div_ceil(SIEVED_TRIANGLES_A_VERTEX);
        self.job.work.push(Work::Tree(draw, tree, summary));
        self.advance();
    }

    /// Passes the job on if it is full, and flushes if the queue is. No block may be half added.
    pub fn advance(&mut self) {
        if self.job.is_full() {
            self.pass_on();
        }
        if self.is_full() {
            self.draw_all();
            self.occlusion.end_summary();
        }
    }

    fn is_full(&mut self) -> bool {
        (self.bytes >= self.allowance && !self.raise_allowance()) || self.jobs >= MOST_JOBS
    }

    /// Gives whether it may hold more. Where memory is short, drawing thus goes on in smaller steps.
    #[cold]
    fn raise_allowance(&mut self) -> bool {
        // The count of bytes is an estimate, which clipping can exceed a few times over.
        if memory::can_map(8 * MOST_BYTES) {
            self.allowance = MOST_BYTES;
        } else if memory::has_room(memory::STEP) {
            self.allowance = (self.bytes + memory::STEP).min(MOST_BYTES);
        }
        self.bytes < self.allowance
    }

    /// Frees what it keeps for the next frame, and what pending passes keep. It must have been flushed.
    pub fn drop_spare_memory(&mut self) {
        self.ledger.pay_all();
        self.job = Job::default();
        self.spare_chunks = Vec::new();
        self.shared.drop_spare_memory();
    }

    /// Runs a job here and now, and lends its result, which is not drawn.
    pub fn run_aside<R>(&mut self, job: &mut Job, read: impl FnOnce(&Chunk) -> R) -> R {
        let mut chunk = self.spare_chunks.pop().unwrap_or_default();
        let counter = self.scratch.stipple_counter;
        dispatch!(self.shared.kernels, simd => job.run(simd, &mut chunk, &mut self.scratch));
        self.scratch.stipple_counter = counter;
        let result = read(&chunk);
        chunk.clear();
        self.spare_chunks.push(chunk);
        result
    }

    pub fn count(&mut self, shortcut: Shortcut) {
        self.scratch.counts.add(shortcut, 1);
    }

    /// The work of payments is not counted.
    pub fn count_of(&self, shortcut: Shortcut) -> u64 {
        match shortcut {
            Shortcut::Payment => self.ledger.payments.load(Relaxed),
            _ => self.scratch.counts.of(shortcut) + self.shared.count_of(shortcut),
        }
    }

    fn survey_job(&mut self) {
        self.targets.as_ref().inspect(|targets| self.survey.catch_up(&self.job.work, targets));
        self.survey.end_job();
    }

    fn pass_on(&mut self) {
        self.survey_job();
        if self.may_hold() {
            return self.hold();
        }
        self.release_held();
        self.submit();
    }

    fn hold(&mut self) {
        self.bytes += self.job.bytes();
        self.held.push(std::mem::replace(&mut self.job, self.shared.spare_job()));
    }

    /// Submits the jobs that were held. The queue may fill up many times on the way.
    fn release_held(&mut self) {
        if self.held.is_empty() {
            return;
        }
        let current = std::mem::take(&mut self.job);
        for job in std::mem::take(&mut self.held) {
            self.bytes = self.bytes.saturating_sub(job.bytes());
            self.job = job;
            self.submit();
            if self.is_full() {
                self.draw_submitted();
            }
        }
        self.job = current;
    }

    fn run_here(&mut self) {
        let mut chunk = self.spare_chunks.pop().unwrap_or_default();
        self.shared.run_job(&mut self.job, &mut chunk, &mut self.scratch);
        self.shared.add(Task { job: None, chunk });
    }

    fn submit(&mut self) {
        if self.survey.samples_owed_images() {
            self.shared.forbid_early_drawing();
        } else if self.jobs == 0 && self.workers.count() > 0 {
            let targets = self.targets.clone().filter(|targets| targets.is_unseen_until_read());
            self.shared.allow_early_drawing(targets, self.survey.cleared);
        }
        self.jobs += 1;
        self.bytes += self.job.chunk_bytes + self.shared.take_unforeseen_bytes();
        // When the workers fall behind, the caller helps, with the job that is still in its cache.
        let has_room = self.shared.waiting_jobs() < 2 * self.workers.count();
        let pool = if has_room && !self.job.is_sequential { self.workers.pool() } else { None };
        let Some(pool) = pool else { return self.run_here() };
        let job = Some(std::mem::replace(&mut self.job, self.shared.spare_job()));
        let task = self.shared.add(Task { job, chunk: self.spare_chunks.pop().unwrap_or_default() });
        let shared = self.shared.clone();
        let errand = Errand::begin();
        pool.spawn(move || {
            shared.run(&mut task.write());
            shared.draw_early();
            drop((task, shared));
            drop(errand);
        });
    }

    /// Draws everything.
    pub fn flush(&mut self) {
        self.draw_all();
        self.occlusion.end_pass();
    }

    /// Like [`Self::flush`], where no pixel is needed yet. A pass on a texture may be left pending.
    pub fn end_pass(&mut self) {
        if !self.job.work.is_empty() {
            self.targets.as_ref().inspect(|targets| self.survey.catch_up(&self.job.work, targets));
            if self.may_hold() {
                self.survey.end_job();
                self.hold();
            }
        }
        if self.job.work.is_empty() && !self.held.is_empty() {
            self.leave_pending();
        }
        self.flush();
    }

    fn draw_all(&mut self) {
        self.survey_job();
        self.release_held();
        if !self.job.work.is_empty() {
            if self.survey.samples_owed_images() {
                self.shared.forbid_early_drawing();
            }
            self.jobs += 1;
            self.run_here();
        }
        self.draw_submitted();
        self.survey = Survey::default();
        self.pipelines.clear();
    }

    fn draw_submitted(&mut self) {
        self.bytes = 0;
        self.allowance = memory::STEP;
        if std::mem::take(&mut self.jobs) == 0 {
            return;
        }
        let (mut chunks, progress) = self.shared.take_all();
        self.shared.take_unforeseen_bytes();
        if let Err(error) = self.rasterize(&mut chunks, &progress) {
            self.failure = Some(error);
        }
        self.survey.forget_clears();
        let is_large = chunks.iter().map(Chunk::kept_bytes).sum::<usize>() > memory::STEP;
        chunks.iter_mut().for_each(Chunk::clear);
        // In reverse, so that a frame like the last one finds each chunk the right size.
        self.spare_chunks.extend(chunks.into_iter().rev());
        if is_large {
            keep_within_bounds(&mut self.spare_chunks);
        }
    }

    fn rasterize(&self, chunks: &mut [Chunk], progress: &Progress) -> Result {
        let Some(targets) = &self.targets else { return Ok(()) };
        let mut draw =
            |chunks: &[Chunk]| self.shared.draw_rest(targets, self.survey.cleared, chunks, progress, &self.workers);
        if self.survey.samples_owed_images() {
            let scout = Scout { shared: &self.shared, workers: &self.workers, skipping: self.skipping };
            scout.ready(chunks, &self.survey, (targets.area.width * targets.area.height) as usize, &mut draw)?;
        }
        draw(chunks)
    }
}

/// Another context may go on to use the same buffers.
impl Drop for Queue {
    fn drop(&mut self) {
        self.shared.stop_early_drawing();
    }
}
