//! Mistakes that leave a picture dark or empty.

use super::super::Context;
use crate::debug::{Diagnostic, Mistake};
use crate::geometry::{Draw, Job, Mesh, Pipeline, Source, Work};
use crate::state::{Lighting, Row, row};
use crate::types::{Capability, CompareFunc, MatrixMode};
use glam::{Vec3, Vec4};
use std::sync::Arc;

/// One attribute of each of a draw's vertices.
pub(super) fn attribute<'a>(draw: &'a Draw, mesh: &'a Mesh, row: usize) -> impl Iterator<Item = Row> + 'a {
    let set = draw.part.set;
    mesh.rows[draw.part.rows.clone()]
        .chunks(set.len())
        .map(move |vertex| if set.contains(row) { vertex[set.offset(row)] } else { draw.constants[row] })
}

impl Context {
    pub(in super::super) fn diagnose_draw(&mut self, draw: &Draw) {
        let Some(diagnoser) = &mut self.inspection.diagnoser else { return };

        if draw.part.vertices() == 0 {
            return;
        }
        let has_drawn = diagnoser.has_drawn;
        let mut found = self.texture_mistakes(draw);
        found.extend(
            [self.lighting_mistake(draw), self.projection_mistake(), self.depth_mistake(draw)].into_iter().flatten(),
        );
        found.into_iter().for_each(|diagnostic| self.report(diagnostic));
        if !has_drawn {
            let invisible = self.invisibility(draw);
            if let Some(diagnoser) = &mut self.inspection.diagnoser {
                diagnoser.has_drawn = invisible.is_none();
                diagnoser.nothing_visible = diagnoser.nothing_visible.take().or(invisible);
            }
        }
    }

    pub(super) fn mesh_of<'a>(&'a self, draw: &'a Draw) -> &'a Mesh {
        if let Source::Shared(mesh) = &draw.source { mesh } else { &self.queue.job.mesh }
    }

    fn lighting_mistake(&self, draw: &Draw) -> Option<Diagnostic> {
        let lighting = draw
            .lighting
            .as_ref()
            .filter(|lighting| lighting.lights.is_empty() && draw.pipeline.raster.fragment.write_mask != 0)?;
        let glows = self.state.materials()[0].emission.truncate() != Vec3::ZERO
            || lighting.ambient != Lighting::default().ambient.truncate();
        let cause = "everything is nearly black, because GL_LIGHTING is enabled and no light is";
        (!glows)
            .then(|| self.diagnostic(Mistake::NoLight, None, cause, "call glEnable(GL_LIGHT0), or disable GL_LIGHTING"))
    }

    fn projection_mistake(&self) -> Option<Diagnostic> {
        let projection = self.matrix(MatrixMode::Projection);
        let cause = "the projection's near plane is at 0, which puts everything on the far plane or beyond it";
        (projection.z_axis.w != 0.0 && projection.w_axis == Vec4::ZERO).then(|| {
            self.diagnostic(
                Mistake::NearPlaneAtZero,
                None,
                cause,
                "give gluPerspective a near distance above 0, such as 0.1",
            )
        })
    }

    fn depth_mistake(&self, draw: &Draw) -> Option<Diagnostic> {
        let is_tested = draw.pipeline.raster.fragment.depth.is_some()
            && matches!(self.state.depth.func, CompareFunc::Less | CompareFunc::LessEqual);
        let is_stale = self.framebuffers.bound[0] == 0 && !self.inspection.diagnoser.as_ref()?.has_cleared_depth;
        let cause = "GL_DEPTH_TEST hides what is drawn, because the depth buffer has never been cleared";
        (is_tested && is_stale)
            .then(|| self.diagnostic(Mistake::DepthNeverCleared, None, cause, "add GL_DEPTH_BUFFER_BIT to glClear"))
    }

    /// Runs the draw's geometry aside, with or without culling.
    fn makes_primitives(&mut self, draw: &Draw, culls: [bool; 2]) -> bool {
        let source = if let Source::Job = draw.source {
            Source::Shared(Arc::new(self.queue.job.mesh.clone()))
        } else {
            draw.source.clone()
        };
        let mut job = Job::default();
        job.work.push(Work::Draw(Draw {
            source,
            pipeline: Arc::new(Pipeline { culls, ..(*draw.pipeline).clone() }),
            ..draw.clone()
        }));
        self.queue.run_aside(&mut job, |chunk| !chunk.prims.is_empty())
    }

    /// Why nothing of the draw can be seen, if that is so.
    fn invisibility(&mut self, draw: &Draw) -> Option<Diagnostic> {
        if self.projection_mistake().is_some() || self.makes_primitives(draw, draw.pipeline.culls) {
            return None;
        }
        let is_behind = attribute(draw, self.mesh_of(draw), row::POSITION)
            .all(|position| draw.matrices.modelview_projection.row(3).dot(position.into()) <= 0.0);
        let (mistake, cause, cure) =
            if self.state.is_enabled(Capability::CullFace) && self.makes_primitives(draw, [false; 2]) {
                (
                    Mistake::EverythingCulled,
                    "GL_CULL_FACE removes every polygon",
                    "reverse the order of the vertices, or change glFrontFace or glCullFace",
                )
            } else if is_behind {
                (
                    Mistake::EverythingBehindTheEye,
                    "every vertex is at or behind the eye, which looks along -z",
                    "move the scene ahead, with glTranslatef(0, 0, -5) for example",
                )
            } else {
                (
                    Mistake::EverythingClipped,
                    "every primitive lies outside the view volume, the viewport or the scissor box, or covers no pixel",
                    "check the matrices, the near and far planes and glViewport",
                )
            };
        Some(self.diagnostic(mistake, None, format!("the picture is empty, because {cause}"), cure))
    }
}
