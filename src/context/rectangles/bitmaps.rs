//! Bitmaps (section 3.7). Those in a row share one state, as the glyphs of a text do.

use super::draw_pixels::raster_vertex;
use crate::context::Context;
use crate::context::observing::capture::Token;
use crate::data::Data;
use crate::error::Result;
use crate::framebuffer::Targets;
use crate::geometry::Work;
use crate::memory;
use crate::pixels::{Pixels, Unpacker};
use crate::raster::{Bitmap, Prim, RasterState};
use crate::state::Row;
use crate::types::{PixelFormat, PixelType, Rect};
use glam::Vec2;
use std::sync::Arc;

/// What a bitmap counts as towards filling a job, in vertices.
const VERTICES_A_BITMAP: usize = 8;

impl Context {
    /// Draws a bitmap in the raster colour, with its `origin` at the raster position, which then moves by `advance`.
    #[track_caller]
    pub fn bitmap(
        &mut self,
        size: [u32; 2],
        origin: impl Into<Vec2>,
        advance: impl Into<Vec2>,
        bits: impl Data,
    ) -> Result {
        self.enter("glBitmap");
        let (origin, advance) = (origin.into(), advance.into());
        let pixels = Pixels::new(PixelFormat::ColorIndex, PixelType::Bitmap, &bits as &dyn Data);
        self.unpacking_command(size, pixels, move |context, _, source| {
            let targets = context.draw_targets()?;
            // A raster position that is meant to be whole may have been rounded to just below.
            let corner = (context.state.raster.position.truncate().truncate() + 1e-4 - origin).floor();
            if context.inspection.is_on && !size.contains(&0) {
                context.diagnose_raster(true);
            }
            if context.should_draw(Token::Bitmap)
                && corner.is_finite()
                && let Some(source) = source
            {
                context.queue_bitmap(
                    &targets,
                    Rect::new(corner.x as i32, corner.y as i32, size[0], size[1]),
                    source,
                )?;
            }
            if context.state.raster.valid {
                context.state.raster.position += advance.extend(0.0).extend(0.0);
            }
            Ok(())
        })
    }

    /// A watched pixel's history names the call, which is part of the state.
    fn bitmap_state(&mut self, targets: &Targets) -> Result<Arc<RasterState>> {
        if let Some(state) = self.snapshot.bitmap_state.as_ref().filter(|_| !self.inspection.is_on) {
            return Ok(state.clone());
        }
        self.queue.charge(size_of::<RasterState>());
        let state = Arc::new(self.build_rectangle_state(targets)?);
        Ok(self.snapshot.bitmap_state.insert(state).clone())
    }

    fn queue_bitmap(&mut self, targets: &Targets, whole: Rect, source: Unpacker<'_>) -> Result {
        let state = self.bitmap_state(targets)?;
        let seen = whole.intersect(state.bounds);
        if seen.is_empty() {
            return Ok(());
        }
        // Whole bytes are left out on the left, so that no bit has to move.
        let skipped = [seen.x.abs_diff(whole.x), seen.y.abs_diff(whole.y)];
        let area = Rect { x: seen.x - (skipped[0] % 8) as i32, width: seen.width + skipped[0] % 8, ..seen };
        // The job has the bits, its chunk has them again, and so may a recorded frame.
        memory::ensure_room(4 * (area.width.div_ceil(8) * area.height) as usize)?;
        let rows = &mut self.queue.job.bitmap_rows;
        let start = rows.len();
        rows.extend(raster_vertex(&self.state.raster, &state.fragment));
        for (y, bytes) in Bitmap::append(area, rows).enumerate() {
            source.bits(skipped[1] as usize + y, skipped[0] as usize / 8, bytes);
        }

        let end = rows.len();
        if self.inspection.is_on {
            self.diagnose_image(state.clone(), self.queue.job.bitmap_rows[start..].to_vec());
        }
        match self.queue.job.work.last_mut() {
            Some(Work::Bitmaps(last, rows)) if Arc::ptr_eq(last, &state) => rows.end = end,
            _ => self.add_work(Work::Bitmaps(state, start..end)),
        }
        self.queue.job.elements += VERTICES_A_BITMAP;
        self.queue.charge((end - start) * size_of::<Row>() + size_of::<Prim>());
        self.queue.advance();
        Ok(())
    }
}
