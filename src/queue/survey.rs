//! What the work since the last flush does to its buffers, taken as a whole.

use crate::framebuffer::{Roles, Targets};
use crate::geometry::Work;
use crate::raster::{Clear, RasterState};

#[derive(Clone, Default)]
pub(super) struct Survey {
    /// The buffers that were wholly cleared before anything used them. What they held cannot matter.
    pub cleared: Roles,
    /// The buffers that were used without that.
    pub inherited: Roles,
    /// How much of the current job has been looked at.
    seen: usize,
}

impl Survey {
    /// Looks at what the current job has gained.
    pub fn catch_up(&mut self, work: &[Work], targets: &Targets) {
        let mut last_state = std::ptr::null();
        for work in &work[self.seen.min(work.len())..] {
            let state = match work {
                Work::Clear(clear) => {
                    self.add_clear(clear, targets);
                    continue;
                }
                Work::Draw(draw) => &*draw.pipeline.raster,
                Work::Rectangle(state, _) | Work::Bitmaps(state, _) => state,
            };
            if !std::ptr::eq(std::mem::replace(&mut last_state, state), state) {
                self.add_state(state, targets);
            }
        }
        self.seen = work.len();
    }

    pub fn end_job(&mut self) {
        self.seen = 0;
    }

    fn add_clear(&mut self, clear: &Clear, targets: &Targets) {
        const STENCIL_BITS: u32 = 0xff;
        let colors = if targets.colors.is_empty() { 0 } else { clear.color.bits };
        let depths = targets.depth.as_ref().map_or(0, |_| clear.depth.bits);
        let stencils = targets.stencil.as_ref().map_or(0, |_| clear.stencil.bits & STENCIL_BITS);
        if clear.area == targets.area {
            let whole = Roles::of([colors == u32::MAX, depths == u32::MAX, stencils == STENCIL_BITS]);
            self.cleared = self.cleared.with(whole.without(self.inherited));
        }
        self.add_use(Roles::of([colors != 0, depths != 0, stencils != 0]));
    }

    fn add_state(&mut self, RasterState { fragment, .. }: &RasterState, targets: &Targets) {
        let writes_colors = fragment.write_mask != 0 && !targets.colors.is_empty();
        self.add_use(Roles::of([writes_colors, fragment.depth.is_some(), fragment.stencil.is_some()]));
    }

    fn add_use(&mut self, used: Roles) {
        self.inherited = self.inherited.with(used.without(self.cleared));
    }
}
