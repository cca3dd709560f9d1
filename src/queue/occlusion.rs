//! Decides when to summarize the depth buffer, so that the sieve can drop what is hidden.
//!
//! If the queue has work, that is drawn first. It stalls the caller and cuts the frame in two, so it is a gamble.

use super::Queue;
use super::patience::Patience;
use crate::fragment::{DepthOrder, DepthTest};
use crate::geometry::Pipeline;
use crate::raster::DepthSummary;
use crate::shortcuts::Skipping;
use crate::simd::dispatch;
use crate::texture::Plane;
use crate::types::{PolygonMode, Rect, StencilOp};
use std::sync::Arc;

/// Summarizing this many samples takes about as long as a triangle that could have been dropped.
const SAMPLES_A_TRIANGLE: usize = 32;
/// The same for a summary's fixed cost, and for a flush.
const TRIANGLES_A_SUMMARY: usize = 4096;
/// Each summary within a pass comes after this many times as many triangles as the last.
const GROWTH: usize = 8;

#[derive(Default)]
pub(super) struct Occlusion {
    summary: Option<Arc<DepthSummary>>,
    /// What it cost, in triangles, if a flush was made for it.
    stake: Option<usize>,
    /// The triangles of trees in this pass, and their number at which to think again.
    triangles: usize,
    next_chance: usize,
    patience: Patience,
}

impl Occlusion {
    /// For when everything has been drawn. Anything may then write to the buffer.
    pub fn end_summary(&mut self) {
        if self.summary.take().zip(self.stake.take()).is_some_and(|(summary, stake)| summary.hidden_triangles() < stake)
        {
            self.patience.lose();
        }
    }

    pub fn end_pass(&mut self) {
        self.end_summary();
        (self.triangles, self.next_chance) = (0, 0);
    }
}

/// `None` if a fragment that fails it can still matter, or can lie anywhere in depth.
fn hiding_test(pipeline: &Pipeline) -> Option<DepthTest> {
    let fragment = &pipeline.raster.fragment;
    let marks_failures =
        fragment.stencil.iter().flatten().any(|face| [face.fail, face.depth_fail] != [StencilOp::Keep; 2]);
    fragment.depth.filter(|_| !marks_failures && !pipeline.offsets[PolygonMode::Fill as usize])
}

impl Queue {
    /// For a tree of so many triangles, which is about to be added.
    pub(super) fn summary_for(&mut self, pipeline: &Pipeline, triangles: usize) -> Option<Arc<DepthSummary>> {
        let test = hiding_test(pipeline)?;
        let targets = self.targets.as_ref()?;
        self.survey.catch_up(&self.job.work, targets);
        // A small picture is often drawn in a corner of a large buffer.
        let area = pipeline.raster.triangle_bounds;
        let samples = (area.width * area.height) as usize * targets.samples as usize;
        let cost =
            if self.skipping == Skipping::Always { 0 } else { samples / SAMPLES_A_TRIANGLE + TRIANGLES_A_SUMMARY };
        // A texture could be sampled, and a pass that samples what is owed would be scouted twice.
        let can_flush =
            targets.uses().all(|(attachment, _)| attachment.is_renderbuffer) && !self.survey.samples_owed_images();

        self.occlusion.triangles += triangles;
        if self.occlusion.triangles >= self.occlusion.next_chance.max(cost) {
            self.occlusion.next_chance = self.occlusion.triangles * GROWTH;
            let usable = self.survey.order_with(&test);
            let order = usable.or(DepthOrder::BOTH.into_iter().find(|&order| test.keeps_to(order)))?;
            if usable.is_some() && self.occlusion.summary.is_none() {
                self.summarize(area, order);
            } else if can_flush && (self.occlusion.patience.dares() || self.skipping == Skipping::Always) {
                self.draw_all();
                self.occlusion.end_summary();
                self.summarize(area, order);
                self.occlusion.stake = Some(cost);
            }
        }
        let summary = self.occlusion.summary.as_ref().filter(|summary| summary.area.intersect(area) == area)?;
        (self.survey.keeps_to(summary.order) && test.keeps_to(summary.order)).then(|| summary.clone())
    }

    fn summarize(&mut self, area: Rect, order: DepthOrder) {
        let Some((targets, depth)) = self.targets.as_ref().and_then(|targets| Some((targets, targets.depth.as_ref()?)))
        else {
            return;
        };
        // Holding the lock, and not the image, keeps a worker that draws early from having to copy it.
        let texture = depth.texture.lock();
        let image = texture.image(depth.face, depth.level).filter(|image| {
            let is_as_drawn = image.part_of(Plane::Main, area) == Some(area) && image.info.samples == targets.samples;
            is_as_drawn && image.info.size[2] == 1 && image.info.format.base().has_depth() && !image.is_owed()
        });
        let summary =
            image.map(|image| dispatch!(self.shared.kernels, simd => DepthSummary::of(simd, image, area, order)));
        self.occlusion.summary = summary.map(Arc::new);
    }
}
