//! Deferred drawing.
//!
//! Draws gather in a job. A full job's geometry goes to a worker while the caller carries on, and a worker with nothing
//! else to do starts to rasterize. A flush finishes the geometry, and then the caller and the workers rasterize the
//! rest together.

mod progress;
mod shared;
mod survey;

use crate::crew::fork::Errand;
use crate::crew::{Crew, Workers};
use crate::error::Error;
use crate::framebuffer::Targets;
use crate::geometry::{Job, PIECE, Pipeline, Scratch};
use crate::memory;
use crate::raster::{Chunk, RasterState};
use crate::simd::{Kernels, dispatch};
use rustc_hash::FxHashMap;
use shared::{Shared, Task};
use std::sync::Arc;
use survey::Survey;

/// A job is full at this many draws, or at [`PIECE`] vertices.
const DRAWS_A_JOB: usize = 256;
/// The queue is flushed when it holds about this much.
const MOST_BYTES: usize = 24 << 20;
const MOST_JOBS: usize = 512;
const MOST_SHARED_PIPELINES: usize = 1024;

const _: () = assert!(2 * DRAWS_A_JOB <= 1 << u16::BITS, "a tag must be able to name any pass");

pub(crate) struct Queue {
    /// The job that draws are added to.
    pub job: Job,
    /// An empty one, whose memory serves [`Self::run_aside`] again and again.
    pub job_aside: Job,
    /// Where everything in the queue is to be drawn.
    pub targets: Option<Arc<Targets>>,
    /// Why some draws were lost, until the context has told of it.
    pub failure: Option<Error>,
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
    scratch: Scratch,
    spare_chunks: Vec<Chunk>,
}

impl Queue {
    pub fn new(kernels: Kernels, threads: usize) -> Self {
        Self {
            job: Job::default(),
            job_aside: Job::default(),
            targets: None,
            failure: None,
            shared: Arc::new(Shared::new(kernels)),
            workers: Arc::new(Workers::new(threads)),
            jobs: 0,
            bytes: 0,
            allowance: memory::STEP,
            pipelines: FxHashMap::default(),
            survey: Survey::default(),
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

    /// Passes the job on if it is full, and flushes if the queue is. No block may be half added.
    pub fn advance(&mut self) {
        if (self.bytes >= self.allowance && !self.raise_allowance()) || self.jobs >= MOST_JOBS {
            self.flush();
        } else if self.job.elements >= PIECE || self.job.work.len() >= DRAWS_A_JOB {
            self.submit();
        }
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

    /// Frees what it keeps for the next frame. It must have been flushed.
    pub fn drop_spare_memory(&mut self) {
        self.job = Job::default();
        self.spare_chunks = Vec::new();
        self.shared.drop_spare_jobs();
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

    fn run_here(&mut self) {
        let mut chunk = self.spare_chunks.pop().unwrap_or_default();
        dispatch!(self.shared.kernels, simd => self.job.run(simd, &mut chunk, &mut self.scratch));
        self.shared.count_bins(&chunk);
        self.shared.add(Task { job: None, chunk });
    }

    fn end_survey_of_job(&mut self) {
        self.targets.as_ref().inspect(|targets| self.survey.catch_up(&self.job.work, targets));
        self.survey.end_job();
    }

    fn submit(&mut self) {
        self.end_survey_of_job();
        if self.jobs == 0 && self.workers.count() > 0 {
            let targets = self.targets.clone().filter(|targets| targets.is_unseen_until_read());
            self.shared.allow_early_drawing(targets, self.survey.cleared);
        }
        self.jobs += 1;
        self.bytes += self.shared.take_bin_bytes();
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
        if !self.job.work.is_empty() {
            self.end_survey_of_job();
            self.jobs += 1;
            self.run_here();
        }
        let survey = std::mem::take(&mut self.survey);
        self.bytes = 0;
        self.allowance = memory::STEP;
        self.pipelines.clear();
        if std::mem::take(&mut self.jobs) == 0 {
            return;
        }
        let (mut chunks, progress) = self.shared.take_all();
        self.shared.take_bin_bytes();
        if let Some(targets) = &self.targets
            && let Err(error) = self.shared.draw_rest(targets, survey.cleared, &chunks, progress, &self.workers)
        {
            self.failure = Some(error);
        }
        chunks.iter_mut().for_each(Chunk::clear);
        // In reverse, so that a frame like the last one finds each chunk the right size.
        self.spare_chunks.extend(chunks.into_iter().rev());
    }
}

/// Another context may go on to use the same buffers.
impl Drop for Queue {
    fn drop(&mut self) {
        self.shared.stop_early_drawing();
    }
}
