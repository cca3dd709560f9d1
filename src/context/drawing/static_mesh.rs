//! A mesh that outlives its draws, as a display list's does. Once it has been drawn often, it is prepared for the
//! sieve.

use super::wear::{Investment, Pace, Wear};
use crate::context::Context;
use crate::geometry::{ClusterTree, Mesh, MeshRange, Pipeline, RowSet, Source, Work};
use crate::memory::Disposable;
use crate::shortcuts::Skipping;
use std::sync::{Arc, OnceLock};

/// Fewer vertices than this are placed in the time that testing their boxes takes.
const WORTH_SIEVING: usize = 192;
/// All that can be left of a tree of this many triangles fits the margin that is kept for one job.
const SMALL_TREE: usize = 4096;

type Trees = Arc<[Arc<ClusterTree>]>;

pub(super) struct StaticMesh {
    mesh: Arc<Mesh>,
    parts: Vec<MeshRange>,
    wear: Wear,
    /// There are no trees if it cannot be sieved, or once memory has been short.
    prepared: OnceLock<(Disposable<Trees>, Investment)>,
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
            let trees = ClusterTree::all_of(&self.mesh, &self.parts).ok().filter(|trees| !trees.is_empty());
            (Disposable::new(trees.map(|trees| trees.into_iter().map(Arc::new).collect())), Investment::new(pace))
        };
        self.prepared.get_or_init(prepare).0.get().is_some()
    }

    /// For a draw, which is counted.
    fn trees(&self, pace: &Pace, skipping: Skipping) -> Option<Trees> {
        let is_large = self.parts.len() > 1 || self.parts[0].elements() >= WORTH_SIEVING;
        if self.prepared.get().is_none() && (is_large || skipping == Skipping::Always) && self.wear.add(pace, skipping)
        {
            self.prepare(pace);
        }
        let (trees, investment) = self.prepared.get()?;
        investment.add_draw();
        trees.get()
    }
}

impl Context {
    pub(super) fn can_sieve(&self, pipeline: &Pipeline) -> bool {
        pipeline.can_sieve() && !self.inspection.is_on && self.queue.skipping != Skipping::Off
    }

    pub(super) fn draw_static(&mut self, mesh: &StaticMesh, pipeline: &Arc<Pipeline>) {
        let trees = self.can_sieve(pipeline).then(|| mesh.trees(&self.pace, self.queue.skipping)).flatten();
        let fits = |trees: &Trees| trees[0].triangle_count() <= SMALL_TREE || self.queue.has_room_for_trees();
        if let Some(trees) = trees.filter(fits) {
            self.snapshot.is_last_draw_current = false;
            for tree in trees.iter() {
                let draw = self.draw(pipeline.clone(), Source::Shared(mesh.mesh.clone()), tree.part.clone());
                self.queue.add_tree(draw, tree.clone());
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
