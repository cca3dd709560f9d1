//! Pixel history and debug views, and the hooks through which they and the diagnostics see each call.

use crate::context::Context;
use crate::context::diagnose::Diagnoser;
use crate::debug::{CallSite, DebugView, PixelEvent, PixelHistory, Rgba};
use crate::error::Result;
use crate::geometry::{Draw, Pipeline, RowSet, Work};
use crate::raster::{RasterState, Watch};
use crate::texture::Plane;
use crate::types::{Rect, RenderMode};
use parking_lot::Mutex;
use std::panic::Location;
use std::sync::Arc;

#[derive(Default)]
pub(in crate::context) struct Inspection {
    /// Whether anything below needs to see calls. It is the only cost when nothing does.
    pub is_on: bool,
    pub call: CallSite,
    /// The glBegin of the open block.
    pub block: CallSite,
    /// Whether the error for a short slice that is about to come has been explained already.
    pub has_explained_length: bool,
    /// The attributes that calls have set since the last draw.
    pub given: RowSet,
    /// Whether the program or `FIXEDGL_DEBUG` has said where diagnostics go, if anywhere.
    pub is_audience_chosen: bool,
    pub diagnoser: Option<Box<Diagnoser>>,
    /// With the name of the framebuffer that the pixel is in.
    pub watch: Option<(Watch, u32)>,
    pub view: DebugView,
}

impl Inspection {
    pub fn update(&mut self) {
        self.is_on = self.diagnoser.is_some() || self.watch.is_some();
    }
}

impl Context {
    /// Notes a call through `gl`.
    #[inline]
    pub(crate) fn enter_gl(&mut self, name: &'static str, location: &'static Location<'static>) {
        if self.inspection.is_on {
            self.note_call(name, location, true);
        }
    }

    /// Notes a call of the typed API, unless it is a step of another call.
    #[inline]
    #[track_caller]
    pub(in crate::context) fn enter(&mut self, name: &'static str) {
        if self.inspection.is_on {
            self.note_call(name, Location::caller(), false);
        }
    }

    #[cold]
    fn note_call(&mut self, name: &'static str, location: &'static Location<'static>, is_outermost: bool) {
        let call = CallSite::new(name, location);
        if is_outermost || call.location.is_some() {
            self.inspection.call = call;
        }
    }

    /// Shows something else in place of the colours of what is drawn on the surface from now on.
    pub fn set_debug_view(&mut self, view: DebugView) {
        self.inspection.view = view;
        self.snapshot.forget_pipeline();
    }

    /// What is shown in place of colours.
    pub fn debug_view(&self) -> DebugView {
        self.inspection.view
    }

    pub(in crate::context) fn active_debug_view(&self) -> DebugView {
        if self.framebuffers.bound[0] == 0 { self.inspection.view } else { DebugView::Off }
    }

    /// Starts recording what happens to a pixel of the current draw buffer, counted from the lower left.
    /// Draw the frame, then call [`Self::take_pixel_history`]. The picture does not change.
    pub fn watch_pixel(&mut self, x: i32, y: i32) -> Result {
        self.outside_block()?;
        let initial = self
            .color_at([x, y])?
            .ok_or_else(|| error!(InvalidValue, "x, y", "({x}, {y}) is not a pixel of the draw buffer"))?;
        let history = Arc::new(Mutex::new(PixelHistory { pixel: [x, y], initial, ..PixelHistory::default() }));
        self.inspection.watch = Some((
            Watch { pixel: [x, y], history, call: CallSite::default(), draw: 1, is_ghost: false },
            self.framebuffers.bound[0],
        ));
        self.inspection.update();
        self.snapshot.forget_pipeline();
        Ok(())
    }

    /// Ends the watch, and gives what reached the pixel.
    pub fn take_pixel_history(&mut self) -> Result<PixelHistory> {
        self.outside_block()?;
        let (watch, _) = self
            .inspection
            .watch
            .take()
            .ok_or_else(|| error!(InvalidOperation, "call", "no pixel is being watched"))?;
        self.queue.flush();
        self.diagnose_read();
        self.inspection.update();
        self.snapshot.forget_pipeline();
        Ok(std::mem::take(&mut watch.history.lock()))
    }

    fn color_at(&mut self, [x, y]: [i32; 2]) -> Result<Option<Rgba>> {
        let targets = self.draw_targets()?;
        self.queue.flush();
        let pixel = targets.colors.first().and_then(|target| target.region(Plane::Main, Rect::new(x, y, 1, 1)));
        Ok(pixel.map(|pixel| pixel.row(self.queue.crew().kernels, 0, &mut Vec::new())[0].to_le_bytes()))
    }

    /// What the current call's draw or clear carries, if a pixel of this framebuffer is watched.
    pub(in crate::context) fn watch(&self) -> Option<Box<Watch>> {
        let (watch, _) =
            self.inspection.watch.as_ref().filter(|(_, framebuffer)| *framebuffer == self.framebuffers.bound[0])?;
        Some(Box::new(Watch { call: self.inspection.call, ..watch.clone() }))
    }

    /// For the calls that write pixels without making fragments.
    pub(in crate::context) fn note_direct_write(&mut self) -> Result {
        self.diagnose_direct_write();
        let Some(watch) = self.watch() else { return Ok(()) };
        let color = self.color_at(watch.pixel)?.filter(|&color| color != watch.history.lock().color());
        color
            .into_iter()
            .for_each(|color| watch.history.lock().push(PixelEvent { call: watch.call, fragment: None, color }));
        Ok(())
    }

    /// Looks at the job's last draw, which has just been completed. It may have `carried` attributes from arrays or
    /// from a list.
    #[cold]
    pub(in crate::context) fn inspect_draw(&mut self, carried: RowSet) {
        let Some(Work::Draw(draw)) = self.queue.job.work.last().filter(|_| self.capture.mode == RenderMode::Render)
        else {
            return;
        };
        let draw = draw.clone();
        self.snapshot.forget_pipeline();
        self.diagnose_draw(&draw, carried);
        let raster = &draw.pipeline.raster;
        let Some(watch) = &raster.watch else { return };
        self.inspection.watch.iter_mut().for_each(|(watch, _)| watch.draw += 1);
        let pixel = Rect::new(watch.pixel[0], watch.pixel[1], 1, 1);
        // A second run of stippled lines would move their counter.
        if pixel.intersect(raster.bounds).is_empty() && raster.fragment.line_stipple.is_none() {
            let watch = Some(Box::new(Watch { is_ghost: true, ..(**watch).clone() }));
            let raster = Arc::new(RasterState {
                bounds: pixel,
                triangle_bounds: pixel.intersect(self.state.viewport.rect),
                watch,
                ..(**raster).clone()
            });
            self.queue
                .job
                .work
                .push(Work::Draw(Draw { pipeline: Arc::new(Pipeline { raster, ..(*draw.pipeline).clone() }), ..draw }));
        }
    }
}
