//! Mistakes that show in the order or the arguments of calls.

use super::pixel_data::Upload;
use crate::context::Context;
use crate::debug::{CallSite, Diagnostic, Doubt, Level, Mistake};
use crate::geometry::{Draw, RowSet};
use crate::state::{Material, row};
use crate::types::{Capability, ClientArray, ColorMaterial, Enumerant};
use glam::{Vec3, Vec4};

#[derive(Default)]
pub(super) struct Calls {
    /// The colour of the last clear, and a later call that has set another.
    cleared_to: Option<Vec4>,
    late_clear_color: Option<CallSite>,
    /// A bit for each [`ClientArray`] that has ever been enabled.
    enabled_arrays: u32,
    /// The current colour when the raster position was set, and whether lighting was on.
    raster_color: Option<(Vec4, bool)>,
    /// The texture image whose pixels are about to be unpacked.
    pub upload: Option<Upload>,
    /// A call that has set a material colour which follows the current one, since the last draw.
    overridden_material: Option<CallSite>,
}

impl Calls {
    pub fn note_clear(&mut self, color: Vec4) {
        (self.cleared_to, self.late_clear_color) = (Some(color), None);
    }
}

impl Context {
    pub(super) fn calls(&mut self) -> Option<&mut Calls> {
        self.inspection.diagnoser.as_mut().map(|diagnoser| &mut diagnoser.calls)
    }

    pub(super) fn report_call(&mut self, mistake: Mistake, cause: impl Into<String>, cure: &str) {
        self.report(self.diagnostic(mistake, cause, cure), None);
    }

    #[cold]
    pub(in crate::context) fn diagnose_stray_vertex(&mut self) {
        if self.looks_for(Mistake::VertexOutsideBlock) {
            let cause = "it does nothing, because no glBegin is open";
            self.report_call(Mistake::VertexOutsideBlock, cause, "put the vertices between glBegin and glEnd");
        }
    }

    /// The colour is as it was given.
    pub(in crate::context) fn diagnose_clear_color(&mut self, color: Vec4) {
        let call = self.inspection.call;
        let Some(calls) = self.calls() else { return };
        calls.late_clear_color = Some(call);
        if super::checks::looks_like_bytes(color.truncate()) {
            let cause = format!("its colour, {}, is clamped to 0..1", color.truncate());
            self.report_call(Mistake::ColorRange, cause, "divide bytes by 255.0");
        }
    }

    pub(super) fn diagnose_late_clear_color(&mut self) {
        let color = self.state.color.clear;
        let Some(Calls { cleared_to: Some(used), late_clear_color, .. }) = self.calls() else { return };
        // Only the initial colour, since a program may well set the next frame's early.
        let call = late_clear_color.take().filter(|_| *used == Vec4::ZERO && color.truncate() != Vec3::ZERO);
        if let Some(call) = call.filter(|_| self.looks_for(Mistake::LateClearColor)) {
            let cause = "the background stays black, because the colour is set after the frame's glClear";
            let diagnostic = Diagnostic::new(Mistake::LateClearColor, call, cause, "call glClearColor before glClear");
            self.report(diagnostic, Some(Doubt::Cleared));
        }
    }

    pub(in crate::context) fn diagnose_array_switch(&mut self, array: ClientArray, on: bool) {
        if let Some(calls) = self.calls().filter(|_| on) {
            calls.enabled_arrays |= 1 << array as u32;
            self.withdraw(Doubt::ArrayEnabled(array));
        }
    }

    /// At a draw from arrays.
    #[cold]
    pub(in crate::context) fn diagnose_arrays(&mut self) {
        use ClientArray::*;
        let Some(ever_enabled) = self.calls().map(|calls| calls.enabled_arrays) else { return };
        for array in [Vertex, Color, Normal, TexCoord] {
            let own = &self.client.arrays[array as usize];
            let has_pointer = own.buffer.is_some() || own.memory.offset() != Some(0);
            let is_forgotten =
                has_pointer && !own.info.enabled && (array == Vertex || ever_enabled >> array as u32 & 1 == 0);
            let is_known = self.inspection.diagnoser.iter().any(|own| own.reporter.knows(Mistake::ArrayNotEnabled));
            if is_forgotten && !is_known {
                let effect = if array == Vertex { "nothing is drawn" } else { "an array is ignored" };
                let cause = format!("{effect}, because {} has a pointer and is not enabled", array.name());
                let found = self.diagnostic(
                    Mistake::ArrayNotEnabled,
                    cause,
                    &format!("call glEnableClientState({})", array.name()),
                );
                match array {
                    Vertex => self.report(Diagnostic { level: Level::Certain, ..found }, None),
                    _ => self.report(found, Some(Doubt::ArrayEnabled(array))),
                }
            }
        }
    }

    /// A buffer of `what` has fewer elements than the draw names.
    #[cold]
    pub(in crate::context) fn diagnose_short_buffer(&mut self, what: &str, length: u64, needed: u64) {
        if self.looks_for(Mistake::PastBufferEnd) {
            let cause = format!(
                "part of it is not drawn as it should be, because it needs {needed} elements of {what}, and the buffer has {length}"
            );
            let cure = "pass a count of elements and not of bytes, and give glBufferData a size in bytes";
            self.report(self.diagnostic(Mistake::PastBufferEnd, cause, cure), None);
        }
    }

    #[cold]
    pub(in crate::context) fn diagnose_material(&mut self, which: ColorMaterial, color: Vec4) {
        let mut asked = Material::default();
        asked.set_color(which, color);
        let is_overridden = self.state.is_enabled(Capability::ColorMaterial)
            && asked.diffuse == color
            && self.state.materials()[0].diffuse == self.state.current.color()
            && (color - self.state.current.color()).truncate().abs().max_element() > 0.1;
        let call = self.inspection.call;
        self.calls().into_iter().filter(|_| is_overridden).for_each(|calls| calls.overridden_material = Some(call));
    }

    /// A draw with a colour of its own means to use that.
    pub(super) fn diagnose_overridden_material(&mut self, draw: &Draw, given: RowSet) {
        let Some(call) = self.calls().and_then(|calls| calls.overridden_material.take()) else { return };
        if draw.lighting.is_some() && self.state.is_enabled(Capability::ColorMaterial) && !given.contains(row::COLOR) {
            let cause = "it has no effect, because under GL_COLOR_MATERIAL the material follows glColor";
            let cure = "disable GL_COLOR_MATERIAL, or call glColor";
            self.report(Diagnostic::new(Mistake::MaterialIgnored, call, cause, cure), None);
        }
    }

    pub(in crate::context) fn diagnose_raster_move(&mut self, is_lit: bool) {
        let color = self.state.current.color();
        self.calls().into_iter().for_each(|calls| calls.raster_color = Some((color, is_lit)));
    }

    /// At a bitmap or a pixel rectangle that has pixels.
    #[cold]
    pub(in crate::context) fn diagnose_raster(&mut self, is_bitmap: bool) {
        let raster = self.state.raster;
        let color = self.state.current.color();
        let Some((latched, was_lit)) = self.calls().map(|calls| calls.raster_color.unwrap_or((Vec4::ONE, false)))
        else {
            return;
        };
        let is_other = |other: Vec4| (other - color).truncate().abs().max_element() > 0.1;
        if !raster.valid {
            self.diagnose_lost_image();
        } else if is_bitmap && is_other(latched) && self.inspection.given.contains(row::COLOR) {
            let cause = "it has the colour that was current at glRasterPos, and not the one set since";
            self.report_call(Mistake::RasterColor, cause, "call glColor before glRasterPos");
        } else if is_bitmap && was_lit && is_other(raster.color) && !self.state.is_enabled(Capability::ColorMaterial) {
            let cause = "it does not have the current colour, because GL_LIGHTING was on at glRasterPos";
            self.report_call(Mistake::RasterColor, cause, "disable GL_LIGHTING while text is drawn");
        }
    }
}
