//! Deferred drawing.
//!
//! Draws gather in a job. A full job's geometry goes to a worker while the caller carries on. A flush finishes the
//! geometry, and then the caller and the workers rasterize all of it together.

mod workers;

use crate::framebuffer::Targets;
use crate::geometry::{Job, MOST_CORNERS, PIECE, Pipeline, Scratch};
use crate::raster::{Band, Chunk, PRIM_BITS, RasterState, TileRange, Workspace, draw_band};
use fearless_simd::{Level, dispatch};
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use workers::Workers;

/// A job is full at this many draws, or at [`PIECE`] vertices.
const DRAWS_A_JOB: usize = 256;
/// The queue is flushed when it holds about this much.
const MOST_BYTES: usize = 24 << 20;
const MOST_CHUNKS: usize = 512;
const MOST_SHARED_PIPELINES: usize = 1024;
/// Less work than this many pixels is done before a worker could wake.
const WORTH_SHARING: u64 = 60_000;

// A flush adds one chunk more. A job ends with less than a piece and one draw more, which is less than three pieces,
// and clipping can cut each of its triangles into a polygon.
const _: () = assert!(MOST_CHUNKS < 1 << (u32::BITS - PRIM_BITS), "a bin's entry must be able to name any chunk");
const _: () = assert!(3 * PIECE * MOST_CORNERS <= 1 << PRIM_BITS, "and any of a chunk's primitives");
const _: () = assert!(2 * DRAWS_A_JOB <= 1 << u16::BITS, "a tag must be able to name any pass");

/// A job that waits, or else its result.
#[derive(Default)]
struct Task {
    job: Option<Job>,
    chunk: Chunk,
}

/// What the caller and the workers share.
struct Common {
    level: Level,
    waiting: AtomicUsize,
    spare_jobs: Mutex<Vec<Job>>,
    spare_scratch: Mutex<Vec<Scratch>>,
}

impl Common {
    fn finish(&self, task: &mut Task) {
        if let Some(mut job) = task.job.take() {
            let mut scratch = self.spare_scratch.lock().pop().unwrap_or_default();
            job.run(self.level, &mut task.chunk, &mut scratch);
            self.spare_scratch.lock().push(scratch);
            self.spare_jobs.lock().push(job);
            self.waiting.fetch_sub(1, Ordering::Relaxed);
        }
    }
}

pub(crate) struct Queue {
    /// The job that draws are added to.
    pub job: Job,
    /// Where everything in the queue is to be drawn.
    pub targets: Option<Arc<Targets>>,
    common: Arc<Common>,
    workers: Workers,
    tasks: Vec<Arc<Mutex<Task>>>,
    bytes: usize,
    /// Some of the states that the queue holds, by their hashes.
    pipelines: FxHashMap<u64, Arc<Pipeline>>,
    scratch: Scratch,
    spare_chunks: Vec<Chunk>,
    /// Boxed, since they are too large to move about.
    workspaces: Mutex<Vec<Box<Workspace>>>,
}

impl Queue {
    pub fn new(level: Level, threads: usize) -> Self {
        Self {
            job: Job::default(),
            targets: None,
            common: Arc::new(Common {
                level,
                waiting: AtomicUsize::new(0),
                spare_jobs: Mutex::default(),
                spare_scratch: Mutex::default(),
            }),
            workers: Workers::new(threads),
            tasks: Vec::new(),
            bytes: 0,
            pipelines: FxHashMap::default(),
            scratch: Scratch::default(),
            spare_chunks: Vec::new(),
            workspaces: Mutex::default(),
        }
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
        if self.bytes >= MOST_BYTES || self.tasks.len() >= MOST_CHUNKS {
            self.flush();
        } else if self.job.elements >= PIECE || self.job.work.len() >= DRAWS_A_JOB {
            self.submit(true);
        }
    }

    /// Runs a job here and now, and lends its result, which is not drawn.
    pub fn run_aside<R>(&mut self, job: &mut Job, read: impl FnOnce(&Chunk) -> R) -> R {
        let mut chunk = self.spare_chunks.pop().unwrap_or_default();
        let counter = self.scratch.stipple_counter;
        job.run(self.common.level, &mut chunk, &mut self.scratch);
        self.scratch.stipple_counter = counter;
        let result = read(&chunk);
        chunk.clear();
        self.spare_chunks.push(chunk);
        result
    }

    fn submit(&mut self, may_share: bool) {
        let mut task = Task { job: None, chunk: self.spare_chunks.pop().unwrap_or_default() };
        // When the workers fall behind, the caller helps, with the job that is still in its cache.
        let has_room = self.common.waiting.load(Ordering::Relaxed) < 2 * self.workers.count();
        let pool = if may_share && has_room && !self.job.is_sequential { self.workers.pool() } else { None };
        let Some(pool) = pool else {
            self.job.run(self.common.level, &mut task.chunk, &mut self.scratch);
            return self.tasks.push(Arc::new(Mutex::new(task)));
        };
        task.job = Some(std::mem::replace(&mut self.job, self.common.spare_jobs.lock().pop().unwrap_or_default()));
        self.common.waiting.fetch_add(1, Ordering::Relaxed);
        let (task, common) = (Arc::new(Mutex::new(task)), self.common.clone());
        self.tasks.push(task.clone());
        pool.spawn(move || common.finish(&mut task.lock()));
    }

    /// Draws everything.
    pub fn flush(&mut self) {
        if !self.job.work.is_empty() {
            self.submit(false);
        }
        self.bytes = 0;
        self.pipelines.clear();
        if self.tasks.is_empty() {
            return;
        }
        for mut task in self.tasks.iter().rev().filter_map(|task| task.try_lock()) {
            self.common.finish(&mut task);
        }
        let finished = self.tasks.drain(..).map(|task| {
            let mut task = task.lock();
            self.common.finish(&mut task);
            std::mem::take(&mut task.chunk)
        });
        let mut chunks: Vec<Chunk> = finished.collect();
        self.rasterize(&chunks);
        chunks.iter_mut().for_each(Chunk::clear);
        // In reverse, so that a frame like the last one finds each chunk the right size.
        self.spare_chunks.extend(chunks.into_iter().rev());
    }

    fn rasterize(&mut self, chunks: &[Chunk]) {
        let cost: u64 = chunks.iter().map(|chunk| chunk.cost).sum();
        let (Some(targets), true) = (&self.targets, chunks.iter().any(|chunk| !chunk.prims.is_empty())) else { return };
        let extent = chunks.iter().fold(TileRange::EMPTY, |extent, chunk| extent.union(chunk.extent));
        let helpers = self.workers.count().min((cost / WORTH_SHARING) as usize);
        let pool = if helpers > 0 { self.workers.pool() } else { None };
        targets.with_bands(extent, if pool.is_some() { 16 * (helpers + 1) } else { 1 }, |bands| {
            let bands = Mutex::new(bands.into_iter());
            let next = || -> Option<Band<'_>> { bands.lock().next() };
            let work = || {
                let mut workspace = self.workspaces.lock().pop().unwrap_or_default();
                while let Some(mut band) = next() {
                    dispatch!(self.common.level, simd => draw_band(simd, &mut band, chunks, &mut workspace));
                }
                self.workspaces.lock().push(workspace);
            };
            match pool {
                Some(pool) => pool.in_place_scope(|scope| {
                    (0..helpers).for_each(|_| scope.spawn(|_| work()));
                    work();
                }),
                None => work(),
            }
        });
    }
}
