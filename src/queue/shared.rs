//! The work that the caller and the workers share: jobs to run, and chunks to rasterize.

use super::progress::{Progress, cost_of, extent_of};
use crate::crew::Workers;
use crate::error::Result;
use crate::framebuffer::{Roles, Targets};
use crate::geometry::{Job, Scratch};
use crate::raster::{Chunk, WantedBlocks, Workspace, draw_tile};
use crate::shortcuts::Shortcut;
use crate::simd::{Kernels, dispatch};
use crate::tile::{Canvas, Tile};
use parking_lot::{Mutex, RwLock};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Less work than this many pixels is done before a worker could join in.
const WORTH_SHARING: u64 = 30_000;
/// For less than this, a sweep would mostly move tiles in and out of the cache.
const WORTH_A_SWEEP: u64 = 250_000;

/// The memory that chunks may keep for the next frame.
const MOST_KEPT_BYTES: usize = 48 << 20;

/// A tree can give any chunk megabytes in one frame and none in the next, so spare chunks would only grow.
pub(super) fn keep_within_bounds(spare_chunks: &mut Vec<Chunk>) {
    if spare_chunks.iter().map(Chunk::kept_bytes).sum::<usize>() > MOST_KEPT_BYTES {
        spare_chunks.clear();
    }
}

/// A job that waits, or else its result.
pub(super) struct Task {
    pub job: Option<Job>,
    pub chunk: Chunk,
}

#[derive(Default)]
struct EarlyDrawing {
    /// `None` while it is not allowed.
    targets: Option<Arc<Targets>>,
    /// What the first job starts by clearing.
    cleared: Roles,
    progress: Progress,
}

pub(super) struct Shared {
    pub kernels: Kernels,
    /// In the order of drawing.
    tasks: Mutex<Vec<Arc<RwLock<Task>>>>,
    waiting_jobs: AtomicUsize,
    /// What finished chunks take beyond what their jobs expected. A tall primitive is in many bins, and nobody knows
    /// beforehand how much of a tree will be left.
    unforeseen_bytes: AtomicUsize,
    /// One worker holds it for as long as it draws.
    early: Mutex<EarlyDrawing>,
    may_draw_early: AtomicBool,
    spare_jobs: Mutex<Vec<Job>>,
    spare_scratch: Mutex<Vec<Scratch>>,
    workspaces: Mutex<Vec<Workspace>>,
    excerpt_chunks: Mutex<Vec<Chunk>>,
}

impl Shared {
    pub fn new(kernels: Kernels) -> Self {
        Self {
            kernels,
            tasks: Mutex::default(),
            waiting_jobs: AtomicUsize::new(0),
            unforeseen_bytes: AtomicUsize::new(0),
            early: Mutex::default(),
            may_draw_early: AtomicBool::new(false),
            spare_jobs: Mutex::default(),
            spare_scratch: Mutex::default(),
            workspaces: Mutex::default(),
            excerpt_chunks: Mutex::default(),
        }
    }

    pub fn waiting_jobs(&self) -> usize {
        self.waiting_jobs.load(Relaxed)
    }

    pub fn is_resting(&self) -> bool {
        self.waiting_jobs() == 0 && !self.early.is_locked()
    }

    pub fn spare_job(&self) -> Job {
        self.spare_jobs.lock().pop().unwrap_or_default()
    }

    pub fn drop_spare_memory(&self) {
        self.spare_jobs.lock().clear();
        self.excerpt_chunks.lock().clear();
    }

    pub fn take_excerpt_chunks(&self, count: usize) -> Vec<Chunk> {
        let mut chunks = std::mem::take(&mut *self.excerpt_chunks.lock());
        chunks.resize_with(count, Chunk::default);
        chunks
    }

    pub fn give_back_excerpt_chunks(&self, mut chunks: Vec<Chunk>) {
        chunks.iter_mut().for_each(Chunk::clear);
        keep_within_bounds(&mut chunks);
        *self.excerpt_chunks.lock() = chunks;
    }

    /// Over all the threads, once everything has been drawn.
    pub fn count_of(&self, shortcut: Shortcut) -> u64 {
        let of_geometry: u64 = self.spare_scratch.lock().iter().map(|scratch| scratch.counts.of(shortcut)).sum();
        of_geometry + self.workspaces.lock().iter().map(|workspace| workspace.counts.of(shortcut)).sum::<u64>()
    }

    /// Makes a job's primitives the chunk's.
    pub fn run_job(&self, job: &mut Job, chunk: &mut Chunk, scratch: &mut Scratch) {
        let expected = job.chunk_bytes;
        dispatch!(self.kernels, simd => job.run(simd, chunk, scratch));
        self.unforeseen_bytes.fetch_add(chunk.bin_bytes() + chunk.bytes().saturating_sub(expected), Relaxed);
    }

    /// Those that have been counted since the last call.
    pub fn take_unforeseen_bytes(&self) -> usize {
        self.unforeseen_bytes.swap(0, Relaxed)
    }

    pub fn add(&self, task: Task) -> Arc<RwLock<Task>> {
        self.waiting_jobs.fetch_add(usize::from(task.job.is_some()), Relaxed);
        let task = Arc::new(RwLock::new(task));
        self.tasks.lock().push(task.clone());
        task
    }

    /// Runs a task's job, unless that is done.
    pub fn run(&self, task: &mut Task) {
        if let Some(mut job) = task.job.take() {
            self.with_scratch(|scratch| self.run_job(&mut job, &mut task.chunk, scratch));
            self.spare_jobs.lock().push(job);
            self.waiting_jobs.fetch_sub(1, Relaxed);
        }
    }

    pub fn allow_early_drawing(&self, targets: Option<Arc<Targets>>, cleared: Roles) {
        self.may_draw_early.store(targets.is_some(), Relaxed);
        *self.early.lock() = EarlyDrawing { targets, cleared, progress: Progress::default() };
    }

    /// No chunk that is added from now on is drawn early.
    pub fn forbid_early_drawing(&self) {
        self.may_draw_early.store(false, Relaxed);
    }

    pub fn stop_early_drawing(&self) -> Progress {
        self.forbid_early_drawing();
        std::mem::take(&mut *self.early.lock()).progress
    }

    /// Rasterizes the chunks that are ready, until there is more urgent work. Geometry is more urgent, since the caller
    /// would otherwise have to do it.
    pub fn draw_early(&self) {
        let Some(mut early) = self.may_go_on_early().then(|| self.early.try_lock()).flatten() else { return };
        let EarlyDrawing { targets: Some(targets), cleared, progress } = &mut *early else { return };
        let tasks = self.tasks.lock().clone();
        let ready: Vec<_> = tasks.iter().map_while(|task| task.try_read().filter(|task| task.job.is_none())).collect();
        let chunks: Vec<&Chunk> = ready.iter().map(|task| &task.chunk).collect();
        while self.may_go_on_early() && chunks.len() >= progress.sweep.end {
            if progress.sweep.is_empty() {
                if cost_of(&chunks[progress.sweep.end..]) < WORTH_A_SWEEP {
                    return;
                }
                progress.sweep.end = chunks.len();
            }
            let tiles = progress.tiles_left(&chunks);
            let cleared = progress.unless_begun(*cleared);
            if targets.try_with_canvas(tiles, cleared, &mut |canvas| self.sweep(canvas, &chunks, progress)).is_none() {
                return;
            }
        }
    }

    fn may_go_on_early(&self) -> bool {
        self.waiting_jobs() == 0 && self.may_draw_early.load(Relaxed)
    }

    fn sweep(&self, canvas: &Canvas<'_>, chunks: &[&Chunk], progress: &mut Progress) {
        self.with_workspace(|workspace| {
            for mut tile in std::iter::from_fn(|| canvas.claim(1)).flatten() {
                if !self.may_go_on_early() {
                    return;
                }
                let due = progress.drawn_on(tile.place)..progress.sweep.end;
                self.draw_tile(&mut tile, None, &chunks[due], workspace);
                progress.finish_tile(tile.place);
                workspace.counts.add(Shortcut::EarlyTile, 1);
            }
            progress.end_sweep();
        });
    }

    /// Runs the jobs that are left, and gives every chunk.
    pub fn take_all(&self) -> (Vec<Chunk>, Progress) {
        let progress = self.stop_early_drawing();
        let tasks = std::mem::take(&mut *self.tasks.lock());
        tasks.iter().rev().filter_map(|task| task.try_write()).for_each(|mut task| self.run(&mut task));
        let finished = tasks.into_iter().map(|task| {
            let mut task = task.write();
            self.run(&mut task);
            std::mem::take(&mut task.chunk)
        });
        (finished.collect(), progress)
    }

    pub fn draw_rest(
        &self,
        targets: &Targets,
        cleared: Roles,
        chunks: &[Chunk],
        progress: &Progress,
        workers: &Workers,
    ) -> Result {
        let chunks: Vec<&Chunk> = chunks.iter().collect();
        let undrawn = &chunks[progress.sweep.start..];
        if undrawn.iter().all(|chunk| chunk.prims.is_empty()) {
            return Ok(());
        }
        targets.with_canvas(extent_of(undrawn).spans(), progress.unless_begun(cleared), &mut |canvas| {
            let useful = ((cost_of(undrawn) / WORTH_SHARING) as usize).min(canvas.tile_count().saturating_sub(1));
            let helpers = workers.count().min(useful);
            workers.run_together(helpers, &|| {
                self.with_workspace(|workspace| {
                    for mut tile in std::iter::from_fn(|| canvas.claim(helpers + 1)).flatten() {
                        let due = progress.drawn_on(tile.place)..;
                        self.draw_tile(&mut tile, None, &chunks[due], workspace);
                    }
                })
            });
        })
    }

    pub fn draw_tile(
        &self,
        tile: &mut Tile<'_>,
        wanted: Option<&WantedBlocks>,
        chunks: &[&Chunk],
        workspace: &mut Workspace,
    ) {
        dispatch!(self.kernels, simd => draw_tile(simd, tile, wanted, chunks, workspace));
    }

    pub fn with_scratch(&self, work: impl FnOnce(&mut Scratch)) {
        let mut scratch = self.spare_scratch.lock().pop().unwrap_or_default();
        work(&mut scratch);
        self.spare_scratch.lock().push(scratch);
    }

    pub fn with_workspace(&self, work: impl FnOnce(&mut Workspace)) {
        let mut workspace = self.workspaces.lock().pop().unwrap_or_default();
        work(&mut workspace);
        self.workspaces.lock().push(workspace);
    }
}
