//! Reading from the framebuffer (section 4.3.2).

use crate::context::Context;
use crate::data::DataMut;
use crate::error::Result;
use crate::framebuffer::Attachment;
use crate::pixels::{Encoding, Pixels};
use crate::texture::{DepthFormat, Plane};
use crate::types::{CopyType, Rect};

impl Context {
    /// The image that holds a kind of value, with all drawing done, and how the framebuffer encodes depths.
    fn source(&mut self, kind: CopyType) -> Result<(Attachment, DepthFormat)> {
        let sources = self.read_targets()?;
        let is_readable = sources.samples == 1 || self.framebuffers.bound[1] == 0;
        ensure!(
            is_readable,
            InvalidOperation,
            "framebuffer",
            "a multisampled framebuffer object must be blitted before it is read"
        );
        let attachment = match kind {
            CopyType::Color => sources.colors.into_iter().next(),
            CopyType::Stencil => sources.stencil,
            CopyType::Depth | CopyType::DepthStencil => sources.depth,
        };
        let attachment = attachment
            .ok_or_else(|| error!(InvalidOperation, "format", "the framebuffer has no {kind:?} buffer to read"))?;
        self.finish()?;
        Ok((attachment, sources.depth_format))
    }

    /// Reads a rectangle of the read buffer, bottom row first. Pixels outside the buffer are left as they are.
    pub fn read_pixels(&mut self, area: Rect, mut pixels: Pixels<impl DataMut>) -> Result {
        self.outside_block()?;
        let encoding = Encoding::new(pixels.format, pixels.kind)?;
        let mut source_if = |wanted: bool, kind: CopyType| wanted.then(|| self.source(kind)).transpose();
        let depth = source_if(encoding.has_depth(), CopyType::Depth)?;
        let stencil = source_if(encoding.has_stencil(), CopyType::Stencil)?;
        let color = source_if(depth.is_none() && stencil.is_none(), CopyType::Color)?;
        let readable = area.intersect(self.read_targets()?.area);
        let pixels = Pixels::new(pixels.format, pixels.kind, &mut pixels.data as &mut dyn DataMut);
        self.pack([area.width, area.height, 1], 2, pixels, |context, mut packer| {
            let transfer = context.transfer();
            let place = |[x, y]: [i32; 2]| [x.abs_diff(area.x) as usize, y.abs_diff(area.y) as usize, 0];
            if let Some((source, _)) = color {
                source.read(Plane::Main, readable, |at, row| packer.colors(place(at), &transfer, row));
            }
            if let Some((source, format)) = depth {
                source.read(Plane::Main, readable, |at, row| packer.depths(place(at), &transfer, format, row));
            }
            if let Some((source, _)) = stencil {
                source.read(Plane::Stencil, readable, |at, row| packer.stencils(place(at), &transfer, row));
            }
        })
    }

    /// A rectangle's colours, after pixel transfer.
    pub(in crate::context) fn copy_colors(&mut self, area: Rect) -> Result<Vec<u32>> {
        let mut colors = self.source(CopyType::Color)?.0.copy(Plane::Main, area)?;
        self.transfer().apply_to_colors(&mut colors);
        Ok(colors)
    }

    pub(in crate::context) fn copy_depths(&mut self, area: Rect, wanted: DepthFormat) -> Result<Vec<u32>> {
        let (source, format) = self.source(CopyType::Depth)?;
        let (mut depths, transfer) = (source.copy(Plane::Main, area)?, self.transfer());
        if wanted != format || transfer.changes_depth() {
            depths.iter_mut().for_each(|depth| *depth = wanted.encode(transfer.depth(format.decode(*depth))));
        }
        Ok(depths)
    }

    pub(in crate::context) fn copy_stencils(&mut self, area: Rect) -> Result<Vec<u32>> {
        let (mut stencils, transfer) = (self.source(CopyType::Stencil)?.0.copy(Plane::Stencil, area)?, self.transfer());
        stencils.iter_mut().for_each(|stencil| *stencil = transfer.stencil((*stencil).into()) & 0xff);
        Ok(stencils)
    }
}
