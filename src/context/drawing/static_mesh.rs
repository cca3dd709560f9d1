//! A mesh that outlives its draws, as a display list's does. Once it has been drawn often, it is prepared for the sieve.

use super::wear::{Investment, Pace, Wear};
use crate::context::Context;
use crate::geometry::{Mesh, MeshRange, Pipeline, RowSet, Section, Source, Work};
use crate::memory::Disposable;
use crate::shortcuts::Skipping;
use std::sync::{Arc, OnceLock};

/// Fewer vertices than this are placed in the time that testing their boxes takes.
const WORTH_SIEVING: usize = 192;
/// All that can be left of a section of this many triangles fits the margin that is kept for one job.
const SMALL_SECTION: usize = 4096;

type Sections = Arc<[Arc<Section>]>;

pub(super) struct StaticMesh {
    mesh: Arc<Mesh>,
    parts: Vec<MeshRange>,
    wear: Wear,
    /// There are no sections if it cannot be sieved, or once memory has been short.
    prepared: OnceLock<(Disposable<Sections>, Investment)>,
}

impl StaticMesh {
    pub fn new(mesh: Mesh, parts: Vec<MeshRange>) -> Self {
        Self { mesh: Arc::new(mesh), parts, wear: Wear::default(), prepared: OnceLock::new() }
    }

    /// The attributes that its vertices carry.
    pub fn set(&self) -> RowSet {
        self.parts[0].set
    }

    /// Gives whether it can be sieved.
    pub fn prepare(&self, pace: &Pace) -> bool {
        let prepare = || {
            let sections = Section::all_of(&self.mesh, &self.parts).ok().filter(|sections| !sections.is_empty());
            (
                Disposable::new(sections.map(|sections| sections.into_iter().map(Arc::new).collect())),
                Investment::new(pace),
            )
        };
        self.prepared.get_or_init(prepare).0.get().is_some()
    }

    /// For a draw, which is counted.
    fn sections(&self, pace: &Pace, skipping: Skipping) -> Option<Sections> {
        let is_large = self.parts.len() > 1 || self.parts[0].elements() >= WORTH_SIEVING;
        if self.prepared.get().is_none() && (is_large || skipping == Skipping::Always) && self.wear.add(pace, skipping)
        {
            self.prepare(pace);
        }
        let (sections, investment) = self.prepared.get()?;
        investment.add_draw();
        sections.get()
    }
}

impl Context {
    pub(super) fn can_sieve(&self, pipeline: &Pipeline) -> bool {
        pipeline.can_sieve() && !self.inspection.is_on && self.queue.skipping != Skipping::Off
    }

    pub(super) fn draw_static(&mut self, mesh: &StaticMesh, pipeline: &Arc<Pipeline>) {
        let sections = self.can_sieve(pipeline).then(|| mesh.sections(&self.pace, self.queue.skipping)).flatten();
        let fits =
            |sections: &Sections| sections[0].triangle_count() <= SMALL_SECTION || self.queue.has_room_for_sections();
        if let Some(sections) = sections.filter(fits) {
            self.snapshot.is_last_draw_current = false;
            for section in sections.iter() {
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
