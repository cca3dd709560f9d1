//! One image of a framebuffer.

use crate::crew::Crew;
use crate::error::Result;
use crate::texture::{Image, ImageInfo, Plane, Region, SharedTexture, Texture};
use crate::types::{Rect, TextureTarget};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Attachment {
    pub texture: SharedTexture,
    pub is_renderbuffer: bool,
    pub face: usize,
    pub level: u32,
    pub layer: usize,
}

impl Attachment {
    pub fn renderbuffer(texture: SharedTexture) -> Self {
        Self { texture, is_renderbuffer: true, face: 0, level: 0, layer: 0 }
    }

    /// A renderbuffer that nothing else knows of.
    pub fn holding(image: Arc<Image>) -> Self {
        let texture = Texture::shared(0, TextureTarget::Texture2D);
        *texture.lock().slot(0, 0) = Some(image);
        Self::renderbuffer(texture)
    }

    /// `None` unless the image exists and has this layer.
    pub fn image(&self) -> Option<Arc<Image>> {
        self.texture.lock().image(self.face, self.level).filter(|image| self.fits(image)).cloned()
    }

    pub(super) fn fits(&self, image: &Image) -> bool {
        self.layer < image.info.size[2] as usize && (self.layer == 0 || image.info.samples == 1)
    }

    pub fn info(&self) -> Option<ImageInfo> {
        self.texture.lock().image(self.face, self.level).filter(|image| self.fits(image)).map(|image| image.info)
    }

    pub fn is_same_image(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.texture, &other.texture) && (self.face, self.level) == (other.face, other.level)
    }

    /// As much of a rectangle as lies in the image.
    pub fn region(&self, plane: Plane, area: Rect) -> Option<Region> {
        Region::new(self.image()?, plane, self.layer, area)
    }

    /// Changes the rows of a rectangle that lie in the image, each once for each sample. `change` is given the window
    /// position of a row's first pixel, and scratch memory. A row is worth `effort` times as much as converting it.
    pub fn write(
        &self,
        crew: &Crew,
        plane: Plane,
        area: Rect,
        effort: usize,
        change: impl Fn([i32; 2], &mut [u32], &mut Vec<u32>) + Sync,
    ) -> Result {
        let mut texture = self.texture.lock();
        let Some(image) = texture.slot(self.face, self.level).as_mut().filter(|image| self.fits(image)) else {
            return Ok(());
        };
        let Some(area) = image.part_of(plane, area) else { return Ok(()) };
        let (image, size) = (Image::unshare(image)?, [area.width as usize, area.height as usize]);
        for sample in 0..image.info.samples as usize {
            let rows = image.rows_mut(plane, [area.x as usize, area.y as usize, self.layer + sample], size);
            crew.for_each_row(rows.each_worth(effort * size[0]), &|y, row, scratch| {
                change([area.x, area.y + y as i32], row, scratch)
            });
        }
        Ok(())
    }
}
