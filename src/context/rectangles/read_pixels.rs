//! Reading from the framebuffer (section 4.3.2).

use crate::context::Context;
use crate::crew::Rows;
use crate::data::DataMut;
use crate::error::Result;
use crate::framebuffer::Targets;
use crate::memory::allocate;
use crate::pixels::{Encoding, Pixels, Stored, restating};
use crate::texture::{Plane, Region};
use crate::types::{BaseFormat, CopyType, Rect};
use std::sync::Arc;

/// The part of a rectangle that one buffer has.
struct Source {
    region: Option<Region>,
    stored: Stored,
}

impl Context {
    /// The read framebuffer, if it has these kinds of value, with all drawing done.
    fn finished_sources(&mut self, kinds: &[CopyType]) -> Result<Arc<Targets>> {
        let sources = self.read_targets()?;
        let is_readable = sources.samples == 1 || self.framebuffers.bound[1] == 0;
        ensure!(
            is_readable,
            InvalidOperation,
            "framebuffer",
            "a multisampled framebuffer object must be blitted before it is read"
        );
        for &kind in kinds {
            let is_there = sources.buffer_of(kind).is_some();
            ensure!(is_there, InvalidOperation, "format", "the framebuffer has no {kind:?} buffer to read");
        }
        self.diagnose_read();
        self.draw_queued().map(|()| sources)
    }

    /// Reads a rectangle of the read buffer, bottom row first. Pixels outside the buffer are left as they are.
    pub fn read_pixels(&mut self, area: Rect, mut pixels: Pixels<impl DataMut>) -> Result {
        self.read_into(area, Pixels::new(pixels.format, pixels.kind, &mut pixels.data))
    }

    fn read_into(&mut self, area: Rect, pixels: Pixels<&mut dyn DataMut>) -> Result {
        self.outside_block()?;
        let encoding = Encoding::new(pixels.format, pixels.kind)?;
        let kinds: &[CopyType] = match (encoding.has_depth(), encoding.has_stencil()) {
            (true, true) => &[CopyType::Depth, CopyType::Stencil],
            (true, false) => &[CopyType::Depth],
            (false, true) => &[CopyType::Stencil],
            (false, false) => &[CopyType::Color],
        };
        let sources = self.finished_sources(kinds)?;
        self.pack([area.width, area.height, 1], 2, pixels, |context, mut packer| {
            for &kind in kinds {
                let Source { region: Some(region), stored } = Source::of(&sources, kind, area) else { continue };
                let [x, y] = [region.area.x.abs_diff(area.x) as usize, region.area.y.abs_diff(area.y) as usize];
                let conversion = match region.base_format() {
                    base if base.is_grey() => packer.layout.packing_texels(context.transfer(), base),
                    _ => packer.layout.packing(context.transfer(), stored, x),
                };
                packer.write(&context.queue.crew(), [x, y, 0], &region, &conversion);
            }
        })
    }

    /// A rectangle's values after pixel transfer, as they are to be stored. Zeros stand for what is outside the buffer.
    pub(in crate::context) fn copy_values(&mut self, area: Rect, wanted: Stored) -> Result<Vec<u32>> {
        let kind = match wanted {
            Stored::Color(_) => CopyType::Color,
            Stored::Depth(_) => CopyType::Depth,
            Stored::Stencil => CopyType::Stencil,
        };
        let Source { region, stored } = Source::of(&*self.finished_sources(&[kind])?, kind, area);
        let (mut values, width) = (allocate(u64::from(area.width) * u64::from(area.height))?, area.width as usize);
        let (crew, conversion) = (self.queue.crew(), restating(self.transfer(), stored, wanted));
        if region.as_ref().is_none_or(|region| region.area != area) {
            let mut outside = [0; 4];
            conversion.run(crew.kernels, &[0; 4], &mut outside);
            values.fill(u32::from_ne_bytes(outside));
        }
        let Some(region) = region else { return Ok(values) };
        let start = region.area.y.abs_diff(area.y) as usize * width + region.area.x.abs_diff(area.x) as usize;
        let [columns, rows] = region.size();
        let targets = Rows::new(&mut values[start..][..(rows - 1) * width + columns], columns, width);
        crew.for_each_row(targets.each_worth(region.effort()), &|y, row, scratch| {
            let source = bytemuck::must_cast_slice(region.row(crew.kernels, y, scratch));
            conversion.run(crew.kernels, source, bytemuck::must_cast_slice_mut(row));
        });
        Ok(values)
    }
}

impl Source {
    fn of(sources: &Targets, kind: CopyType, area: Rect) -> Self {
        let (plane, stored) = match kind {
            CopyType::Color => (Plane::Main, Stored::Color(BaseFormat::Rgba)),
            CopyType::Stencil => (Plane::Stencil, Stored::Stencil),
            CopyType::Depth | CopyType::DepthStencil => (Plane::Main, Stored::Depth(sources.depth_format)),
        };
        Self {
            region: sources.buffer_of(kind).and_then(|buffer| buffer.region(plane, area.intersect(sources.area))),
            stored,
        }
    }
}
