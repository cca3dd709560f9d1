//! One image of a framebuffer.

use crate::limits::SAMPLES;
use crate::simd::EVEN_BYTES;
use crate::texture::{Image, ImageInfo, Plane, SharedTexture};
use crate::types::Rect;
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

    /// `None` unless the image exists and has this layer.
    pub fn image(&self) -> Option<Arc<Image>> {
        self.texture.lock().image(self.face, self.level).filter(|image| self.fits(image)).cloned()
    }

    pub(super) fn fits(&self, image: &Image) -> bool {
        self.layer < image.info.size[2] as usize && (self.layer == 0 || image.info.samples == 1)
    }

    pub fn info(&self) -> Option<ImageInfo> {
        self.image().map(|image| image.info)
    }

    pub fn is_same_image(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.texture, &other.texture) && (self.face, self.level) == (other.face, other.level)
    }

    /// The part of a rectangle that the image has in this plane.
    fn within(image: &Image, plane: Plane, area: Rect) -> Rect {
        let [width, height, _] = if image.plane(plane).is_empty() { [0; 3] } else { image.info.size };
        let area = area.intersect(Rect::sized(width, height));
        if area.is_empty() { Rect::default() } else { area }
    }

    /// Visits the rows of a rectangle that lie in the image, with the window position of each one's first pixel.
    /// A multisampled image gives the mean of its colours, or its first sample of depth and stencil.
    pub fn read(&self, plane: Plane, area: Rect, mut visit: impl FnMut([i32; 2], &[u32])) {
        let Some(image) = self.image() else { return };
        let area = Self::within(&image, plane, area);
        let resolves = image.info.samples > 1 && image.info.format.base().is_color();
        let mut resolved = vec![0; if resolves { area.width as usize } else { 0 }];
        for y in area.y..area.top() {
            let row = |sample: usize| {
                image.row(plane, [area.x as usize, y as usize, self.layer + sample], area.width as usize)
            };
            if resolves {
                resolve(std::array::from_fn(row), &mut resolved);
            }
            visit([area.x, y], if resolves { &resolved } else { row(0) });
        }
    }

    /// A rectangle's values, with zeros outside the image.
    pub fn copy(&self, plane: Plane, area: Rect) -> crate::Result<Vec<u32>> {
        let mut values = crate::memory::allocate(u64::from(area.width) * u64::from(area.height))?;
        self.read(plane, area, |[x, y], row| {
            let start = y.abs_diff(area.y) as usize * area.width as usize + x.abs_diff(area.x) as usize;
            values[start..start + row.len()].copy_from_slice(row);
        });
        Ok(values)
    }

    /// Like [`Self::read`], for changing the rows. Each row is visited once for each sample.
    pub fn write(&self, plane: Plane, area: Rect, mut visit: impl FnMut([i32; 2], &mut [u32])) {
        let mut texture = self.texture.lock();
        let Some(image) = texture.slot(self.face, self.level).as_mut().filter(|image| self.fits(image)) else { return };
        let image = Arc::make_mut(image);
        let area = Self::within(image, plane, area);
        for sample in 0..image.info.samples as usize {
            for y in area.y..area.top() {
                visit(
                    [area.x, y],
                    image.row_mut(plane, [area.x as usize, y as usize, self.layer + sample], area.width as usize),
                );
            }
        }
    }
}

fn resolve([a, b, c, d]: [&[u32]; SAMPLES], out: &mut [u32]) {
    for ((((out, a), b), c), d) in out.iter_mut().zip(a).zip(b).zip(c).zip(d) {
        let mean =
            |shift: u32| [a, b, c, d].iter().fold(0x0002_0002, |sum, &color| sum + (color >> shift & EVEN_BYTES)) >> 2;
        *out = mean(0) & EVEN_BYTES | (mean(8) & EVEN_BYTES) << 8;
    }
}
