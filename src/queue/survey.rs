//! What the work since the last flush does to its buffers, taken as a whole.

use super::pending::Claim;
use crate::fragment::{DepthOrder, DepthTest};
use crate::framebuffer::{Roles, Targets};
use crate::geometry::Work;
use crate::raster::{Clear, RasterState};

#[derive(Clone, Default)]
pub(super) struct Survey {
    /// The buffers that were wholly cleared before anything used them. What they held cannot matter.
    pub cleared: Roles,
    /// The buffers that were used without that.
    pub inherited: Roles,
    /// Whether it does more than change the buffers, or must follow on from earlier work.
    pub has_side_effects: bool,
    /// The longest chain of pending passes that it samples.
    pub chain: u32,
    /// For each [`DepthOrder`], whether it may move a depth against that.
    breaks_order: [bool; 2],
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
                Work::Draw(draw) | Work::Tree(draw, ..) => &*draw.pipeline.raster,
                Work::Rectangle(state, _) | Work::Bitmaps(state, _) => state,
            };
            if !std::ptr::eq(std::mem::replace(&mut last_state, state), state) {
                self.add_state(state, targets);
            }
        }
        self.seen = work.len();
    }

    /// For when part of the work has been drawn, so that the buffers now hold what the rest needs.
    pub fn forget_clears(&mut self) {
        self.cleared = Roles::default();
        self.inherited = Roles::of([true; 3]);
    }

    pub fn end_job(&mut self) {
        self.seen = 0;
    }

    /// Whether all that it leaves behind follows from the work alone.
    pub fn is_self_contained(&self) -> bool {
        self.inherited.is_empty() && !self.cleared.is_empty() && !self.has_side_effects
    }

    pub fn samples_owed_images(&self) -> bool {
        self.chain > 0
    }

    /// An order that both the work and this test keep to. A fragment that is behind the depths now then stays so.
    pub fn order_with(&self, test: &DepthTest) -> Option<DepthOrder> {
        DepthOrder::BOTH.into_iter().find(|&order| test.keeps_to(order) && self.keeps_to(order))
    }

    pub fn keeps_to(&self, order: DepthOrder) -> bool {
        !self.breaks_order[order as usize]
    }

    fn add_clear(&mut self, clear: &Clear, targets: &Targets) {
        const STENCIL_BITS: u32 = 0xff;
        let colors = if targets.colors.is_empty() { 0 } else { clear.color.bits };
        let depths = targets.depth.as_ref().map_or(0, |_| clear.depth.bits);
        let stencils = targets.stencil.as_ref().map_or(0, |_| clear.stencil.bits & STENCIL_BITS);
        self.has_side_effects |= clear.watch.is_some();
        self.breaks_order = self.breaks_order.map(|breaks| breaks || depths != 0);
        if clear.area == targets.area {
            let whole = Roles::of([colors == u32::MAX, depths == u32::MAX, stencils == STENCIL_BITS]);
            self.cleared = self.cleared.with(whole.without(self.inherited));
        }
        self.add_use(Roles::of([colors != 0, depths != 0, stencils != 0]));
    }

    fn add_state(&mut self, RasterState { fragment, watch, .. }: &RasterState, targets: &Targets) {
        self.has_side_effects |=
            watch.is_some() || fragment.samples_passed.is_some() || fragment.line_stipple.is_some();
        if let Some(test) = fragment.depth.filter(|test| test.writes) {
            DepthOrder::BOTH.into_iter().for_each(|order| self.breaks_order[order as usize] |= !test.keeps_to(order));
        }
        for image in fragment.textures.iter().flat_map(|stage| stage.sampler.owed_images()) {
            self.chain = self.chain.max(Claim::of(image).map_or(1, |claim| claim.pass.survey.chain + 1));
        }
        let writes_colors = fragment.write_mask != 0 && !targets.colors.is_empty();
        self.add_use(Roles::of([writes_colors, fragment.depth.is_some(), fragment.stencil.is_some()]));
    }

    fn add_use(&mut self, used: Roles) {
        self.inherited = self.inherited.with(used.without(self.cleared));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::framebuffer::{Surface, SurfaceOptions};
    use crate::raster::Fill;
    use crate::types::Rect;

    const WHOLE: Rect = Rect::sized(8, 8);

    /// Each clear is its area, and the bits of colour and of depth that it writes.
    fn survey_of(clears: &[(Rect, u32, u32)]) -> Survey {
        let targets =
            Surface::new(8, 8, SurfaceOptions::default()).unwrap().framebuffer().targets(true, false).unwrap();
        let clear = |&(area, color, depth): &(Rect, u32, u32)| {
            let [color, depth] = [color, depth].map(|bits| Fill { value: 0, bits });
            Work::Clear(Clear { watch: None, area, color, srgb_color: color, depth, stencil: Fill::default() })
        };
        let (work, mut survey) = (clears.iter().map(clear).collect::<Vec<_>>(), Survey::default());
        (1..=work.len()).for_each(|end| survey.catch_up(&work[..end], &targets));
        survey
    }

    #[test]
    fn only_a_whole_clear_that_comes_first_makes_a_buffer_forget_its_past() {
        let part = Rect::sized(8, 7);
        let both = survey_of(&[(WHOLE, u32::MAX, 0), (WHOLE, 0, u32::MAX), (part, 0xff, u32::MAX)]);
        assert!(both.is_self_contained() && both.cleared == Roles::of([true, true, false]));
        assert!(!survey_of(&[(part, u32::MAX, 0), (WHOLE, u32::MAX, 0)]).is_self_contained());
        assert!(!survey_of(&[(WHOLE, 0xff, u32::MAX)]).is_self_contained());
    }

    #[test]
    fn a_clear_of_depths_breaks_both_orders() {
        assert_eq!(DepthOrder::BOTH.map(|order| survey_of(&[(WHOLE, u32::MAX, 0)]).keeps_to(order)), [true; 2]);
        assert_eq!(DepthOrder::BOTH.map(|order| survey_of(&[(WHOLE, 0, u32::MAX)]).keeps_to(order)), [false; 2]);
    }
}
