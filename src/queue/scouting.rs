//! Readies chunks that sample images which are owed.
//!
//! If they read few of an image's texels, they are first drawn as scouts: with states that change no buffer, and only
//! note where they read. Those texels are drawn as an excerpt, which the real states then sample. Any other image is
//! paid.

use super::pending::Claim;
use super::shared::Shared;
use super::survey::Survey;
use crate::crew::Workers;
use crate::error::Result;
use crate::fragment::{DepthTest, Kind, TextureStage};
use crate::raster::{Chunk, Operation, RasterState};
use crate::shortcuts::Skipping;
use crate::texture::{Image, Notes, Plane, StandIn};
use crate::types::{Rect, TextureTarget};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// A footprint in an excerpt costs about as much as drawing this many texels in a row.
const TEXELS_A_FOOTPRINT: usize = 64;
/// Overdraw and anisotropy may bring this many times more footprints than pixels, before scouting gives up.
const MOST_FOOTPRINTS_A_PIXEL: usize = 2;
/// An image that goes on being read is cheaper to pay for once.
const MOST_EXCERPTS: u64 = 8;

/// What readying chunks needs of a queue.
#[derive(Clone, Copy)]
pub(super) struct Scout<'a> {
    pub shared: &'a Shared,
    pub workers: &'a Workers,
    pub skipping: Skipping,
}

struct Sampled {
    image: Arc<Image>,
    /// The viewports of the draws that sample it.
    area: Rect,
    /// Whether all of its samplers can read an excerpt.
    can_stand_in: bool,
}

impl Scout<'_> {
    /// The chunks are of the work that was surveyed, and reach at most so many `pixels`. `draw` must draw them as they
    /// then are, on the buffers that they are meant for.
    pub fn ready(
        self,
        chunks: &mut [Chunk],
        survey: &Survey,
        pixels: usize,
        draw: &mut dyn FnMut(&[Chunk]) -> Result,
    ) -> Result {
        let mut scouted = Vec::new();
        for Sampled { image, area, can_stand_in } in owed_images(chunks) {
            let pixels = pixels.min(area.width as usize * area.height as usize);
            let most = match self.skipping {
                Skipping::Always => usize::MAX / MOST_FOOTPRINTS_A_PIXEL,
                _ => image.plane_len(Plane::Main) / TEXELS_A_FOOTPRINT,
            };
            let is_sparse = || self.skipping != Skipping::Off && (pixels <= most || sample_at_most(chunks, most));
            match Claim::of(&image)
                .filter(|claim| can_stand_in && claim.pass.excerpts.load(Relaxed) < MOST_EXCERPTS && is_sparse())
            {
                Some(claim) => scouted.push((image, claim, Arc::new(Notes::new(most * MOST_FOOTPRINTS_A_PIXEL)))),
                None => image.pay(Plane::Main),
            }
        }
        if scouted.is_empty() {
            return Ok(());
        }

        let notes: Vec<_> = scouted.iter().map(|(image, _, notes)| (image, StandIn::Notes(notes.clone()))).collect();
        let real = change_operations(
            chunks,
            |state| Some(with_stand_ins(state, &notes).map_or(Operation::Skip, |state| scouting(state, survey))),
            Some(Operation::Skip),
        );
        let result = draw(chunks);
        chunks.iter_mut().zip(real).for_each(|(chunk, operations)| chunk.operations = operations);
        result?;

        let mut excerpts = Vec::new();
        for (image, claim, notes) in &scouted {
            match notes.take().and_then(|footprints| self.excerpt(claim, &footprints)) {
                Some(excerpt) => excerpts.push((image, StandIn::Excerpt(Arc::new(excerpt)))),
                None => image.pay(Plane::Main),
            }
        }
        change_operations(
            chunks,
            |state| with_stand_ins(state, &excerpts).map(|state| Operation::Draw(Arc::new(state))),
            None,
        );
        Ok(())
    }
}

fn states_of(chunk: &Chunk) -> impl Iterator<Item = &Arc<RasterState>> {
    chunk
        .operations
        .iter()
        .filter_map(|operation| if let Operation::Draw(state) = operation { Some(state) } else { None })
}

fn owed_images(chunks: &[Chunk]) -> Vec<Sampled> {
    let mut found: Vec<Sampled> = Vec::new();
    for state in chunks.iter().flat_map(states_of) {
        // Only wide points and lines, and images, reach past the viewport. This is a guess at the cost, and no more.
        let area = state.triangle_bounds;
        for TextureStage { sampler, seamless, .. } in &state.fragment.textures {
            let is_plain = sampler.is_plain && !seamless && sampler.target != TextureTarget::Texture3D;
            // A pixel's history reads the image itself.
            let can_stand_in = is_plain && state.watch.is_none();
            for image in sampler.owed_images() {
                let Some(known) = found.iter_mut().find(|known| Arc::ptr_eq(&known.image, image)) else {
                    found.push(Sampled { image: image.clone(), area, can_stand_in });
                    continue;
                };
                known.area = known.area.union(area);
                known.can_stand_in &= can_stand_in;
            }
        }
    }
    found
}

/// Whether the primitives that sample what is owed have so few pixels in all. Only triangles know their areas.
fn sample_at_most(chunks: &[Chunk], pixels: usize) -> bool {
    let mut left = pixels as f32;
    for chunk in chunks {
        let samples =
            |operation: &Operation| matches!(operation, Operation::Draw(state) if state.fragment.samples_owed_images());
        let is_sampling: Vec<bool> = chunk.operations.iter().map(samples).collect();
        for prim in chunk.prims.iter().filter(|prim| is_sampling[prim.tag.operation()]) {
            left -= if prim.tag.kind() == Kind::Triangle { 1.0 + prim.measure.abs() / 2.0 } else { f32::INFINITY };
            if left < 0.0 {
                return false;
            }
        }
    }
    true
}

/// `None` if it samples none of those images.
fn with_stand_ins(state: &RasterState, stand_ins: &[(&Arc<Image>, StandIn)]) -> Option<RasterState> {
    let stand_in_for = |image: &Arc<Image>| {
        stand_ins.iter().find(|(known, _)| Arc::ptr_eq(known, image)).map(|(_, stand_in)| stand_in.clone())
    };
    let mut changed = None;
    for (index, stage) in state.fragment.textures.iter().enumerate() {
        if stage.sampler.images.iter().any(|image| stand_in_for(image).is_some()) {
            let copy = changed.get_or_insert_with(|| state.clone());
            copy.fragment.textures[index].sampler = Arc::new(stage.sampler.with_stand_ins(stand_in_for));
        }
    }
    changed
}

fn scouting(state: RasterState, survey: &Survey) -> Operation {
    let foreseen =
        |test: DepthTest| Some(DepthTest { comparison: survey.order_with(&test)?.comparison(), writes: false, ..test });
    let depth = state.fragment.depth.and_then(foreseen);
    Operation::Draw(Arc::new(RasterState { fragment: state.fragment.for_scouting(depth), watch: None, ..state }))
}

/// Replaces each state that `change` gives another operation for, and each clear if `for_clears` is given. Gives the
/// operations as they were.
fn change_operations(
    chunks: &mut [Chunk],
    change: impl Fn(&RasterState) -> Option<Operation>,
    for_clears: Option<Operation>,
) -> Vec<Vec<Operation>> {
    let mut changes = FxHashMap::default();
    let mut changed = |operation: &Operation| match operation {
        Operation::Draw(state) => changes.entry(Arc::as_ptr(state)).or_insert_with(|| change(state)).clone(),
        _ => for_clears.clone(),
    };
    let mut before = Vec::new();
    for chunk in chunks {
        let operations =
            chunk.operations.iter().map(|operation| changed(operation).unwrap_or_else(|| operation.clone())).collect();
        before.push(std::mem::replace(&mut chunk.operations, operations));
    }
    before
}
