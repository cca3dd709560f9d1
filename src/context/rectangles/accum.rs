//! The accumulation buffer (section 4.2.4).

use crate::context::Context;
use crate::crew::{Crew, Rows};
use crate::error::Result;
use crate::memory::{Charge, allocate_charged};
use crate::simd::{Simd, dispatch, kernel, pack_color};
use crate::texture::{Plane, Region, conform_texel};
use crate::types::{AccumOp, Rect, RenderMode};
use glam::Vec4;

/// What a pixel costs, against converting one.
const EFFORT: usize = 4;

/// The buffer, as rows of the surface's width.
struct Sums<'a> {
    values: &'a mut [[f32; 4]],
    width: usize,
}

impl Sums<'_> {
    fn row(&self, [x, y]: [i32; 2], count: usize) -> &[[f32; 4]] {
        &self.values[y as usize * self.width + x as usize..][..count]
    }

    fn rows_mut(&mut self, area: Rect) -> Rows<'_, [f32; 4]> {
        let (width, height) = (area.width as usize, area.height as usize);
        let from_start = &mut self.values[area.y as usize * self.width + area.x as usize..];
        Rows::new(&mut from_start[..(height - 1) * self.width + width], width, self.width).each_worth(EFFORT * width)
    }

    fn update(&mut self, crew: &Crew, area: Rect, change: impl Fn(Vec4) -> Vec4 + Sync) {
        crew.for_each_row(self.rows_mut(area), &|_, row, _| {
            row.iter_mut().for_each(|sum| *sum = change((*sum).into()).into())
        });
    }

    /// The compiler makes vectors of the loop.
    fn add(&mut self, crew: &Crew, source: &Region, value: f32, keeps_sums: bool) {
        crew.for_each_row(self.rows_mut(source.area), &|y, sums, scratch| {
            let channels: &[u8] = bytemuck::must_cast_slice(source.row(crew.kernels, y, scratch));
            dispatch!(crew.kernels, simd => kernel!(simd, {
                for (sum, &channel) in sums.as_flattened_mut().iter_mut().zip(channels) {
                    *sum = if keeps_sums { *sum } else { 0.0 } + f32::from(channel) / 255.0 * value;
                }
            }))
        });
    }
}

impl Context {
    /// Whether the framebuffer that is drawn to has an accumulation buffer.
    pub(crate) fn has_accum(&self) -> bool {
        self.framebuffers.bound[0] == 0 && self.surface().options().accum
    }

    fn with_sums(&self, area: Rect, work: impl FnOnce(Sums<'_>, Rect) -> Result) -> Result {
        let [width, height] = self.surface().size();
        let (values, charge) = &mut *self.surface().accum.lock();
        if values.len() != width as usize * height as usize {
            let mut new_charge = Charge::default();
            *values = allocate_charged(u64::from(width) * u64::from(height), &mut new_charge)?;
            *charge = new_charge;
        }
        let area = area.intersect(Rect::sized(width, height));
        if area.is_empty() { Ok(()) } else { work(Sums { values, width: width as usize }, area) }
    }

    pub(in crate::context) fn clear_accum_buffer(&mut self, area: Rect) -> Result {
        if self.has_accum() {
            let value = self.state.accum_clear;
            self.with_room(|context| {
                context.with_sums(area, |mut sums, area| {
                    sums.update(&context.queue.crew(), area, |_| value);
                    Ok(())
                })
            })
        } else {
            Ok(())
        }
    }

    /// Works on the accumulation buffer, within the scissor box.
    #[track_caller]
    pub fn accum(&mut self, op: AccumOp, value: f32) -> Result {
        self.enter("glAccum");
        self.allocating_command(move |context| {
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
            let crew = context.queue.crew();
            context.with_sums(context.scissored(targets.area), |mut sums, area| {
                match op {
                    AccumOp::Mult => sums.update(&crew, area, |sum| sum * value),
                    AccumOp::Add => sums.update(&crew, area, |sum| sum + value),
                    AccumOp::Accum | AccumOp::Load => {
                        if let Some(source) = sources.colors.first().and_then(|source| source.region(Plane::Main, area))
                        {
                            sums.add(&crew, &source, value, op == AccumOp::Accum);
                        }
                    }
                    AccumOp::Return => targets.colors.iter().try_for_each(|target| {
                        let blank = target.info().map_or(0, |info| conform_texel(info.format.base(), 0));
                        let bits = context.color_write_bits() & !blank;
                        target.write(&crew, Plane::Main, area, EFFORT, |at, row, _| {
                            let sums = sums.row(at, row.len());
                            dispatch!(crew.kernels, simd => kernel!(simd, {
                                for (&sum, color) in sums.iter().zip(row) {
                                    *color = pack_color(sum.map(|channel| channel * value)) & bits | *color & !bits;
                                }
                            }))
                        })
                    })?,
                }
                Ok(())
            })?;
            context.note_direct_write()
        })
    }
}
