//! Images that stay in the caller's memory: what GLU needs to know of them, and cannot ask OpenGL.

use super::*;
use crate::data::{prefix, prefix_mut};
use crate::pixels::{Encoding, Layout, Packer, Unpacker};

/// An image as C describes it. The current pixel store modes apply, or the initial ones if there is no context.
#[derive(Clone, Copy)]
pub(crate) struct ClientImage {
    pub size: [GLsizei; 2],
    pub format: GLenum,
    pub kind: GLenum,
}

impl ClientImage {
    fn layout(self, packing: Packing) -> Result<Layout> {
        let encoding = Encoding::new(choice("format", self.format)?, choice("type", self.kind)?)?;
        let [width, height] = sides(self.size)?;
        let store = with_current(|context| Ok(context.store_modes(packing))).unwrap_or_default();
        Ok(Layout::new(encoding, &store, [width, height, 1], 2))
    }

    /// The bytes that OpenGL would read.
    pub fn bytes(self) -> Result<usize> {
        self.layout(Packing::Unpack).map(|layout| layout.bytes())
    }

    /// Refuses data of another Rust type than it names.
    pub fn check_type(self, data: &dyn Data) -> Result {
        let layout = self.layout(Packing::Unpack)?;
        layout.encoding.check_image(data.image_pixel_bytes())?;
        layout.reading().map_or(Ok(()), |reading| reading.check_data(data, 0))
    }

    /// Resizes it with a box filter.
    pub fn scale(self, source: &dyn Data, scaled: Self, target: &mut dyn DataMut) -> Result {
        let (from, to) = (self.layout(Packing::Unpack)?, scaled.layout(Packing::Pack)?);
        let can_average = ![self.kind, scaled.kind].contains(&GL_BITMAP) && self.format != GL_DEPTH_STENCIL;
        ensure!(can_average, InvalidEnum, "format, type", "such pixels cannot be averaged");
        self.check_type(source)?;
        to.encoding.check_image(target.room_pixel_bytes())?;
        to.reading().map_or(Ok(()), |reading| reading.check_room(target))?;
        let bytes = prefix("data", source.bytes(from.bytes()).unwrap_or_default(), from.bytes())?;
        let room = prefix_mut("data", target.bytes_mut(to.bytes()), to.bytes())?;
        if !bytes.is_empty() && !room.is_empty() {
            crate::pixels::scale_image(Unpacker { layout: from, bytes }, Packer { layout: to, bytes: room });
        }
        Ok(())
    }
}

/// The texture that an image's target is part of.
pub(crate) fn texture_of(target: GLenum) -> Result<GLenum> {
    choice("target", target).map(|image: ImageTarget| image.texture_target().code())
}
