//! A mesh that outlives its draws, as a display list's does. Once it has been drawn often, it is prepared for the sieve.

use crate::context::Context;
use crate::geometry::{Mesh, MeshRange, Pipeline, RowSet, Section, Source, Work};
use crate::shortcuts::Skipping;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// Fewer vertices than this are placed in the time that testing their boxes takes.
const WORTH_SIEVING: usize = 192;
/// Preparing costs about as much as ten draws. So it waits for a third frame, or for many draws within fewer.
const FRAMES_TO_WAIT: u32 = 3;
const DRAWS_TO_WAIT: u32 = 64;
/// All that can be left of a section of this many triangles fits the margin that is kept for one job.
const SMALL_SECTION: usize = 4096;

/// How often something has been drawn.
#[derive(Default)]
pub(super) struct Wear {
    draws: AtomicU32,
    frames: AtomicU32,
    last_frame: AtomicU32,
}

impl Wear {
    /// Counts a draw, and gives whether there have been enough to expect many more.
    pub fn add(&self, frame: u32) -> bool {
        let is_new_frame = self.last_frame.swap(frame, Relaxed) != frame || self.frames.load(Relaxed) == 0;
        let frames = self.frames.fetch_add(is_new_frame.into(), Relaxed) + u32::from(is_new_frame);
        frames >= FRAMES_TO_WAIT || self.draws.fetch_add(1, Relaxed) >= DRAWS_TO_WAIT
    }
}

pub(super) struct StaticMesh {
    mesh: Arc<Mesh>,
    parts: Vec<MeshRange>,
    wear: Wear,
    /// Empty if it cannot be sieved.
    sections: OnceLock<Vec<Arc<Section>>>,
}

impl StaticMesh {
    pub fn new(mesh: Mesh, parts: Vec<MeshRange>) -> Self {
        Self { mesh: Arc::new(mesh), parts, wear: Wear::default(), sections: OnceLock::new() }
    }

    /// The attributes that its vertices carry.
    pub fn set(&self) -> RowSet {
        self.parts[0].set
    }

    /// Without the memory for sections, it is drawn as it is.
    pub fn prepare(&self) -> &[Arc<Section>] {
        let sections = || Section::all_of(&self.mesh, &self.parts).unwrap_or_default();
        self.sections.get_or_init(|| sections().into_iter().map(Arc::new).collect())
    }

    fn sections(&self, skipping: Skipping, frame: u32) -> &[Arc<Section>] {
        let is_large = || self.parts.len() > 1 || self.parts[0].elements() >= WORTH_SIEVING;
        match (skipping, self.sections.get()) {
            (Skipping::Off, _) => &[],
            (_, Some(sections)) => sections,
            (Skipping::Usual, None) if !(is_large() && self.wear.add(frame)) => &[],
            _ => self.prepare(),
        }
    }
}

impl Context {
    pub(super) fn draw_static(&mut self, mesh: &StaticMesh, pipeline: &Arc<Pipeline>) {
        let can_sieve = pipeline.can_sieve() && !self.inspection.is_on;
        let sections = if can_sieve { mesh.sections(self.queue.skipping, self.frames) } else { &[] };
        if sections
            .first()
            .is_some_and(|first| first.triangle_count() <= SMALL_SECTION || self.queue.has_room_for_sections())
        {
            self.snapshot.is_last_draw_current = false;
            for section in sections {
                let draw = self.draw(pipeline.clone(), Source::Shared(mesh.mesh.clone()), section.part.clone());
                self.queue.add_section(draw, section.clone());
            }
            return;
        }
        for part in &mesh.parts {
            let draw = self.draw(pipeline.clone(), Source::Shared(mesh.mesh.clone()), part.clone());
            self.add_work(Work::Draw(draw));
            self.count_elements(part.elements(), part.set);
        }
    }
}
