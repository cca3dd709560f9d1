//! The accumulation buffer (section 4.2.4).

use crate::context::Context;
use crate::error::Result;
use crate::memory::{Charge, allocate_charged};
use crate::simd::{pack_color, unpack_color};
use crate::texture::{Plane, conform_texel};
use crate::types::{AccumOp, Rect, RenderMode};
use glam::Vec4;

/// The buffer, as rows of the surface's width.
struct Sums<'a> {
    values: &'a mut [[f32; 4]],
    width: usize,
}

impl Sums<'_> {
    fn row(&mut self, [x, y]: [i32; 2], count: usize) -> &mut [[f32; 4]] {
        &mut self.values[y as usize * self.width + x as usize..][..count]
    }

    fn update(&mut self, area: Rect, change: impl Fn(Vec4) -> Vec4) {
        for y in area.y..area.top() {
            self.row([area.x, y], area.width as usize).iter_mut().for_each(|sum| *sum = change((*sum).into()).into());
        }
    }
}

impl Context {
    /// Whether the framebuffer that is drawn to has an accumulation buffer.
    pub(crate) fn has_accum(&self) -> bool {
        self.framebuffers.bound[0] == 0 && self.surface().options().accum
    }

    fn with_sums(&self, area: Rect, work: impl FnOnce(Sums<'_>, Rect)) -> Result {
        let [width, height] = self.surface().size();
        let (values, charge) = &mut *self.surface().accum.lock();
        if values.len() != width as usize * height as usize {
            let mut new_charge = Charge::default();
            *values = allocate_charged(u64::from(width) * u64::from(height), &mut new_charge)?;
            *charge = new_charge;
        }
        let area = area.intersect(Rect::sized(width, height));
        if !area.is_empty() {
            work(Sums { values, width: width as usize }, area);
        }
        Ok(())
    }

    pub(in crate::context) fn clear_accum_buffer(&mut self, area: Rect) -> Result {
        if self.has_accum() {
            self.with_sums(area, |mut sums, area| sums.update(area, |_| self.state.accum_clear))
        } else {
            Ok(())
        }
    }

    /// Works on the accumulation buffer, within the scissor box.
    #[track_caller]
    pub fn accum(&mut self, op: AccumOp, value: f32) -> Result {
        self.enter("glAccum");
        self.command(move |context| {
            ensure!(
                context.has_accum() && context.framebuffers.bound[1] == 0,
                InvalidOperation,
                "framebuffer",
                "it has no accumulation buffer"
            );
            let (targets, sources) = (context.draw_targets()?, context.read_targets()?);
            if context.capture.mode != RenderMode::Render {
                return Ok(());
            }
            context.queue.flush();
            context.with_sums(context.scissored(targets.area), |mut sums, area| match op {
                AccumOp::Mult => sums.update(area, |sum| sum * value),
                AccumOp::Add => sums.update(area, |sum| sum + value),
                AccumOp::Accum | AccumOp::Load => sources.colors.iter().for_each(|source| {
                    source.read(Plane::Main, area, |at, row| {
                        for (sum, &color) in sums.row(at, row.len()).iter_mut().zip(row) {
                            let kept = if op == AccumOp::Accum { Vec4::from(*sum) } else { Vec4::ZERO };
                            *sum = (kept + Vec4::from(unpack_color(color)) * value).into();
                        }
                    });
                }),
                AccumOp::Return => targets.colors.iter().for_each(|target| {
                    let (bits, Some(info)) = (context.color_write_bits(), target.info()) else { return };
                    target.write(Plane::Main, area, |at, row| {
                        for (&sum, color) in sums.row(at, row.len()).iter().zip(row) {
                            *color = conform_texel(
                                info.format.base(),
                                pack_color(Vec4::from(sum) * value) & bits | *color & !bits,
                            );
                        }
                    });
                }),
            })?;
            context.note_direct_write()
        })
    }
}
