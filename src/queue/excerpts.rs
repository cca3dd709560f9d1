//! Draws only some texels of a pending pass.
//!
//! Geometry drops what touches none of them. Each tile that has some is then drawn in scratch memory, on just the
//! blocks that hold them, and they are picked from there. The image's own memory is never touched.

use super::pending::{Claim, PendingPass};
use super::scouting::Scout;
use crate::framebuffer::Role;
use crate::geometry::Job;
use crate::raster::{Chunk, WantedBlocks, WantedCells, draw_tile};
use crate::shortcuts::Shortcut;
use crate::simd::dispatch;
use crate::texture::Excerpt;
use crate::tile::{ColorBuffer, TILE_SIZE, Tile, TilePlane};
use parking_lot::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Beyond this many bytes of primitives the image is paid instead, which can be done in steps.
const MOST_BYTES: usize = 24 << 20;
/// What a footprint takes in the excerpt and while that is drawn.
const MOST_BYTES_A_FOOTPRINT: usize = 320;
/// What a thread takes at a time, unless the last of its tiles has more.
const PICKS_A_TURN: usize = 256;
/// So that the threads end together, though some jobs are much longer than others.
const CHUNKS_A_THREAD: usize = 4;

/// One texel to take from a tile, or two by two.
#[derive(Clone, Copy, Default)]
struct Pick {
    /// The tile's column and row.
    tile: [u8; 2],
    /// Within the tile.
    pixel: [u8; 2],
    is_square: bool,
    /// Of its first texel in the excerpt.
    index: u32,
    texels: [[u32; 2]; 2],
}

impl Pick {
    fn new(at: [u32; 2], is_square: bool, index: usize) -> Self {
        let tile = at.map(|at| (at / TILE_SIZE as u32) as u8);
        Self {
            tile,
            pixel: at.map(|at| (at % TILE_SIZE as u32) as u8),
            is_square,
            index: index as u32,
            texels: [[0; 2]; 2],
        }
    }

    fn corners(&self) -> [[usize; 2]; 4] {
        let ([x, y], step) = (self.pixel.map(usize::from), usize::from(self.is_square));
        [[x, y], [x + step, y], [x, y + step], [x + step, y + step]]
    }
}

impl Scout<'_> {
    /// `None` if that would take too much memory.
    pub fn excerpt(self, Claim { pass, buffer }: &Claim, footprints: &[u32]) -> Option<Excerpt> {
        crate::memory::ensure_room(footprints.len() * MOST_BYTES_A_FOOTPRINT).ok()?;
        let (mut excerpt, mut picks, wanted) = plan(footprints, [pass.area.width, pass.area.height]);
        if !picks.is_empty() {
            let mut chunks = self.run_jobs(&pass.jobs, &wanted)?;
            let pixels = 4 * picks.len();
            let mut draw = |chunks: &[Chunk]| {
                self.draw_picks(pass, *buffer, chunks, &mut picks);
                Ok(())
            };
            if pass.survey.samples_owed_images() {
                self.ready(&mut chunks, &pass.survey, pixels, &mut draw).ok()?;
            }
            draw(&chunks).ok()?;
            self.shared.give_back_excerpt_chunks(chunks);
        }
        for Pick { is_square, index, texels, .. } in &picks {
            let texels = &texels.as_flattened()[..if *is_square { 4 } else { 1 }];
            excerpt.texels_mut()[*index as usize..].iter_mut().zip(texels).for_each(|(place, texel)| *place = *texel);
        }
        pass.excerpts.fetch_add(1, Relaxed);
        self.shared.with_workspace(|workspace| workspace.counts.add(Shortcut::Excerpt, 1));
        Some(excerpt)
    }

    fn run_jobs(self, jobs: &[Job], wanted: &WantedCells) -> Option<Vec<Chunk>> {
        let helpers = self.workers.count().min(jobs.len() - 1);
        // Each tile searches every chunk, so there are no more of them than the threads need.
        let jobs_a_chunk = if helpers == 0 { jobs.len() } else { jobs.len().div_ceil(CHUNKS_A_THREAD * (helpers + 1)) };
        let groups = jobs.chunks(jobs_a_chunk.min(Job::MOST_IN_A_CHUNK));
        let mut chunks = self.shared.take_excerpt_chunks(groups.len());
        let (turns, bytes) = (Mutex::new(groups.zip(&mut chunks)), AtomicUsize::new(0));
        let is_too_much = |more: usize| {
            bytes.fetch_add(more, Relaxed) + more > MOST_BYTES || crate::memory::ensure_room(more).is_err()
        };
        let has_failed = std::sync::atomic::AtomicBool::new(false);
        self.workers.run_together(helpers, &|| {
            self.shared.with_scratch(|scratch| {
                for (jobs, chunk) in std::iter::from_fn(|| turns.lock().next()) {
                    let mut known = chunk.kept_bytes();
                    for job in jobs.iter().take_while(|_| !has_failed.load(Relaxed)) {
                        dispatch!(self.shared.kernels, simd => job.append_to(simd, Some(wanted), chunk, scratch));
                        let growth = chunk.kept_bytes() - std::mem::replace(&mut known, chunk.kept_bytes());
                        if growth > 0 && is_too_much(growth) {
                            has_failed.store(true, Relaxed);
                        }
                    }
                    dispatch!(self.shared.kernels, simd => chunk.seal(simd));
                }
            })
        });
        (!has_failed.into_inner()).then_some(chunks)
    }

    fn draw_picks(self, pass: &PendingPass, buffer: usize, chunks: &[Chunk], mut picks: &mut [Pick]) {
        let chunks: Vec<&Chunk> = chunks.iter().collect();
        let helpers = self.workers.count().min(picks.len() / (4 * PICKS_A_TURN));
        let turns = Mutex::new(std::iter::from_fn(|| {
            let last = picks.get(PICKS_A_TURN).or(picks.last())?.tile;
            picks.split_off_mut(..picks.partition_point(|pick| [pick.tile[1], pick.tile[0]] <= [last[1], last[0]]))
        }));
        self.workers.run_together(helpers, &|| {
            let (mut memory, mut blocks) = (vec![Vec::new(); pass.buffers.len()], WantedBlocks::default());
            let mut tile = scratch_tile(pass, &mut memory);
            self.shared.with_workspace(|workspace| {
                let turns = std::iter::from_fn(|| turns.lock().next());
                for picks in turns.flat_map(|picks| picks.chunk_by_mut(|a, b| a.tile == b.tile)) {
                    tile.place = picks[0].tile.map(usize::from);
                    blocks.set(picks.iter().flat_map(Pick::corners));
                    dispatch!(self.shared.kernels, simd => draw_tile(simd, &mut tile, Some(&blocks), &chunks, workspace));
                    let plane = tile.colors.get(buffer).map(|color| &color.plane).or(tile.depth.as_ref());
                    let plane = plane.expect("the colours come first, and stencils cannot be sampled");
                    for pick in picks {
                        let [a, b, c, d] = pick.corners().map(|[x, y]| plane.row(y, 0)[x]);
                        pick.texels = [[a, b], [c, d]];
                    }
                }
            })
        });
    }
}

/// Gives an excerpt with no texels yet, the picks that will fill it, and where those lie.
fn plan(footprints: &[u32], size: [u32; 2]) -> (Excerpt, Vec<Pick>, WantedCells) {
    let (mut picks, mut wanted) = (Vec::with_capacity(footprints.len()), WantedCells::none(size));
    let excerpt = Excerpt::of(footprints, |footprint, index| {
        let (corner, is_square) = (footprint.corner(), footprint.is_square());
        let far = corner.map(|at| at + u32::from(is_square));
        if (0..2).all(|axis| far[axis] < size[axis] && far[axis] / TILE_SIZE as u32 == corner[axis] / TILE_SIZE as u32)
        {
            wanted.add([corner, far]);
            return picks.push(Pick::new(corner, is_square, index));
        }
        // It lies on several tiles, or goes round to the image's first column or row.
        for (offset, at) in [corner, [far[0], corner[1]], [corner[0], far[1]], far].into_iter().enumerate() {
            let at = [0, 1].map(|axis| at[axis] % size[axis]);
            wanted.add([at; 2]);
            picks.push(Pick::new(at, false, index + offset));
        }
    });
    (excerpt, sorted_by_tile(&picks, size), wanted)
}

/// Row by row. Counting is several times as fast as comparing.
fn sorted_by_tile(picks: &[Pick], size: [u32; 2]) -> Vec<Pick> {
    let [columns, rows] = size.map(|side| (side as usize).div_ceil(TILE_SIZE));
    let tile_of = |pick: &Pick| usize::from(pick.tile[1]) * columns + usize::from(pick.tile[0]);
    let mut starts = vec![0_u32; columns * rows];
    picks.iter().for_each(|pick| starts[tile_of(pick)] += 1);
    starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    let mut sorted = vec![Pick::default(); picks.len()];
    for pick in picks {
        let next = &mut starts[tile_of(pick)];
        sorted[*next as usize] = *pick;
        *next += 1;
    }
    sorted
}

fn scratch_tile<'a>(pass: &PendingPass, memory: &'a mut [Vec<u32>]) -> Tile<'a> {
    let mut tile = Tile { place: [0; 2], samples: 1, colors: Vec::new(), depth: None, stencil: None };
    for (buffer, memory) in pass.buffers.iter().zip(memory) {
        let plane = TilePlane::alone(memory);
        match buffer.role {
            Role::Color => tile.colors.push(ColorBuffer::new(plane, buffer.info.format)),
            Role::Depth => tile.depth = Some(plane),
            Role::Stencil => tile.stencil = Some(plane),
        }
    }
    tile
}
