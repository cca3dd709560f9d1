//! The current raster position (section 2.13).

use crate::context::snapshot::Purpose;
use crate::context::{Context, Coordinates, saturate, saturate_color};
use crate::error::Result;
use crate::fragment::VaryingLayout;
use crate::geometry::{RowSet, Run, Source, Work};
use crate::state::RasterPosition;
use crate::types::{Capability, FogSource, Primitive};
use glam::{Vec3, Vec4};
use std::sync::Arc;

impl Context {
    /// Sets the raster position, which is transformed and lit as a vertex is. If it is clipped, it becomes invalid
    /// and pixel rectangles are not drawn.
    pub fn raster_pos(&mut self, position: impl Coordinates) -> Result {
        let position = position.homogeneous();
        self.command(move |context| {
            let pipeline = match context.snapshot.raster_pipeline.take() {
                Some(known) => known,
                None => Arc::new(context.with_room(|context| context.build_pipeline(None, Purpose::RasterPosition))?),
            };
            context.snapshot.raster_pipeline = Some(pipeline.clone());
            let (layout, mut job) = (pipeline.raster.fragment.layout, std::mem::take(&mut context.queue.job_aside));
            let mut part = job.mesh.start(RowSet::first(1));
            job.mesh.rows.push(position);
            job.mesh.runs.push(Run {
                mode: Primitive::Points,
                start: 0,
                count: 1,
                continues: false,
                is_unfinished: false,
            });
            job.mesh.extend(&mut part);
            job.work.push(Work::Draw(context.draw(pipeline, Source::Job, part)));
            let distance = context.raster_distance(context.in_eye_space(position.into()).truncate().length());
            let [nearest, farthest] = context.depth_limits();
            let visible = context.queue.run_aside(&mut job, |chunk| {
                let rows = &chunk.rows[chunk.prims.first()?.corners[0] as usize..];
                let [x, y, z, inverse_w] = rows[0];
                Some(RasterPosition {
                    position: Vec4::new(x, y, z.clamp(nearest, farthest), inverse_w.recip()),
                    distance,
                    color: rows[VaryingLayout::COLOR].into(),
                    secondary_color: Vec3::from_slice(&rows[VaryingLayout::COLOR + 1]),
                    tex_coords: std::array::from_fn(|unit| rows[layout.texture_row(unit)].into()),
                    ..RasterPosition::default()
                })
            });
            context.queue.job_aside = job;
            context.diagnose_raster_move(context.state.is_enabled(Capability::Lighting));
            context.move_raster(visible);
            Ok(())
        })
    }

    /// Sets the raster position in window coordinates, with no transform, lighting or clipping.
    pub fn window_pos(&mut self, position: impl Coordinates) -> Result {
        let [x, y, z, _] = position.homogeneous();
        self.window_pos_with_w([x, y, z])
    }

    /// MESA_window_pos can also set the w that queries and feedback report.
    pub(crate) fn window_pos_with_w(&mut self, position: impl Coordinates) -> Result {
        let [x, y, z, w] = position.homogeneous();
        self.command(move |context| {
            context.diagnose_raster_move(false);
            let (current, [near, far]) = (&context.state.current, context.state.viewport.depth_range);
            context.move_raster(Some(RasterPosition {
                position: Vec4::new(x, y, (near + saturate(z.into()) * (far - near)) as f32, w),
                distance: context.raster_distance(0.0),
                color: saturate_color(current.color()),
                secondary_color: saturate_color(current.secondary_color().extend(1.0)).truncate(),
                tex_coords: current.tex_coords(),
                ..RasterPosition::default()
            }));
            Ok(())
        })
    }

    fn raster_distance(&self, from_eye: f32) -> f32 {
        if self.state.fog.source == FogSource::FogCoord { self.state.current.fog_coord() } else { from_eye }
    }

    fn move_raster(&mut self, visible: Option<RasterPosition>) {
        match visible {
            Some(raster) => {
                self.state.raster = raster;
                self.capture.hit(raster.position.z);
            }
            None => self.state.raster.valid = false,
        }
    }
}
