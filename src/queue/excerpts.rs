//! Draws only some texels of a pending pass.
//!
//! Geometry drops what touches none of them. Each tile that has some is then drawn in scratch memory, on just the
//! blocks that hold them, and they are picked from there. The image's own memory is never touched.

use super::pending::{Claim, PendingPass};
use super::scouting::Scout;
use crate::framebuffer::Role;
use crate::geometry::Job;
use crate::raster::{Chunk, Spot, WantedBlocks, WantedPixels};
use crate::shortcuts::Shortcut;
use crate::simd::dispatch;
use crate::texture::Excerpt;
use crate::tile::{ColorBuffer, TILE_SIZE, Tile, TilePlane};
use parking_lot::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Beyond this many bytes of primitives the image is paid instead, which can be done in steps.
const MOST_BYTES: usize = 24 << 20;
/// What a footprint takes in the excerpt and while that is drawn.
const MOST_BYTES_A_FOOTPRINT: usize = 192;
/// What a thread takes at a time, unless the last of its tiles has more.
const PICKS_A_TURN: usize = 256;
/// So that the threads end together, though some jobs are much longer than others.
const CHUNKS_A_THREAD: usize = 4;

/// Texels to take from a tile.
#[derive(Clone, Copy, Default)]
struct Pick {
    spot: Spot,
    /// Of its first texel in the excerpt.
    index: u32,
}

impl Scout<'_> {
    /// `None` if that would take too much memory.
    pub fn excerpt(self, Claim { pass, buffer }: &Claim, footprints: &[u32]) -> Option<Excerpt> {
        crate::memory::ensure_room(footprints.len() * MOST_BYTES_A_FOOTPRINT).ok()?;
        let mut excerpt = Excerpt::of(footprints);
        let size = [pass.area.width, pass.area.height];
        let (wanted, picks) = WantedPixels::of(size, &picks_for(&excerpt, size), |pick| pick.spot);
        let texels = Mutex::new(excerpt.texels_mut());
        if !picks.is_empty() {
            let mut chunks = self.run_jobs(&pass.jobs, &wanted)?;
            let pixels = 4 * picks.len();
            let mut draw = |chunks: &[Chunk]| {
                self.draw_picks(pass, *buffer, chunks, &picks, &texels);
                Ok(())
            };
            if pass.survey.samples_owed_images() {
                self.ready(&mut chunks, &pass.survey, pixels, &mut draw).ok()?;
            }
            draw(&chunks).ok()?;
            self.shared.give_back_excerpt_chunks(chunks);
        }
        pass.excerpts.fetch_add(1, Relaxed);
        self.shared.with_workspace(|workspace| workspace.counts.add(Shortcut::Excerpt, 1));
        Some(excerpt)
    }

    fn run_jobs(self, jobs: &[Job], wanted: &WantedPixels) -> Option<Vec<Chunk>> {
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

    /// The picks are in the order of their tiles.
    fn draw_picks(
        self,
        pass: &PendingPass,
        buffer: usize,
        chunks: &[Chunk],
        mut picks: &[Pick],
        texels: &Mutex<&mut [u32]>,
    ) {
        let chunks: Vec<&Chunk> = chunks.iter().collect();
        let helpers = self.workers.count().min(picks.len() / (4 * PICKS_A_TURN));
        let turns = Mutex::new(std::iter::from_fn(|| {
            let least = picks.len().min(PICKS_A_TURN);
            let last = picks[..least].last()?.spot.tile();
            picks.split_off(..least + picks[least..].partition_point(|pick| pick.spot.tile() == last))
        }));
        self.workers.run_together(helpers, &|| {
            let (mut memory, mut blocks) = (vec![Vec::new(); pass.buffers.len()], WantedBlocks::default());
            let (mut tile, mut picked) = (scratch_tile(pass, &mut memory), Vec::new());
            self.shared.with_workspace(|workspace| {
                for turn in std::iter::from_fn(|| turns.lock().next()) {
                    for picks in turn.chunk_by(|a, b| a.spot.tile() == b.spot.tile()) {
                        tile.place = picks[0].spot.tile();
                        blocks.set(picks.iter().map(|pick| pick.spot));
                        self.shared.draw_tile(&mut tile, Some(&blocks), &chunks, workspace);
                        let plane = tile.colors.get(buffer).map(|color| &color.plane).or(tile.depth.as_ref());
                        let plane = plane.expect("the colours come first, and stencils cannot be sampled");
                        picked.extend(picks.iter().map(|pick| pick.read(plane)));
                    }
                    let mut texels = texels.lock();
                    turn.iter().zip(picked.drain(..)).for_each(|(pick, values)| pick.write(values, &mut texels));
                }
            })
        });
    }
}

impl Pick {
    #[inline(always)]
    fn read(&self, plane: &TilePlane<'_>) -> [u32; 4] {
        let texel = |[x, y]: [usize; 2]| plane.row(y % TILE_SIZE, 0)[x % TILE_SIZE];
        let [a, b, c, d] = self.spot.pixels();
        if self.spot.is_square { [texel(a), texel(b), texel(c), texel(d)] } else { [texel(a); 4] }
    }

    #[inline(always)]
    fn write(&self, values: [u32; 4], texels: &mut [u32]) {
        let places = &mut texels[self.index as usize..];
        if self.spot.is_square { places[..4].copy_from_slice(&values) } else { places[0] = values[0] }
    }
}

fn picks_for(excerpt: &Excerpt, size: [u32; 2]) -> Vec<Pick> {
    let mut picks = Vec::with_capacity(excerpt.footprints().size_hint().0);
    let mut pick = |at: [u32; 2], is_square, index: usize| {
        picks.push(Pick { spot: Spot { corner: at.map(|at| at as u16), is_square }, index: index as u32 })
    };
    for (footprint, index) in excerpt.footprints() {
        let (corner, is_square) = (footprint.corner(), footprint.is_square());
        let far = corner.map(|at| at + 1);
        if !is_square || (0..2).all(|axis| far[axis] < size[axis] && !far[axis].is_multiple_of(TILE_SIZE as u32)) {
            pick(corner, is_square, index);
            continue;
        }
        // It lies on several tiles, or goes round to the image's first column or row.
        for (offset, at) in [corner, [far[0], corner[1]], [corner[0], far[1]], far].into_iter().enumerate() {
            pick([0, 1].map(|axis| at[axis] % size[axis]), false, index + offset);
        }
    }
    picks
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
