//! A rectangle of an image, for reading a row at a time on any thread.

use super::{Image, ImageInfo, Plane};
use crate::error::Result;
use crate::limits::SAMPLES;
use crate::simd::{EVEN_BYTES, Kernels, Simd, dispatch, kernel};
use crate::types::{BaseFormat, InternalFormat, Rect};
use std::sync::Arc;

/// It is never empty. A multisampled image gives the mean of its colours, or its first sample of depth and stencil.
pub(crate) struct Region {
    image: Arc<Image>,
    plane: Plane,
    start: [usize; 3],
    /// In the coordinates of the image that it was first taken from.
    pub area: Rect,
}

impl Region {
    /// As much of `area` as the image has.
    pub fn new(image: Arc<Image>, plane: Plane, layer: usize, area: Rect) -> Option<Self> {
        let area = image.part_of(plane, area)?;
        image.pay(plane);
        Some(Self { image, plane, start: [area.x as usize, area.y as usize, layer], area })
    }

    pub fn size(&self) -> [usize; 2] {
        [self.area.width as usize, self.area.height as usize]
    }

    pub fn base_format(&self) -> BaseFormat {
        self.image.info.format.base()
    }

    fn resolves(&self) -> bool {
        self.image.info.samples > 1 && self.image.info.format.base().is_color()
    }

    /// The texels that are read for each row.
    pub fn effort(&self) -> usize {
        self.size()[0] * if self.resolves() { SAMPLES } else { 1 }
    }

    /// Counted from its lowest row.
    pub fn row<'a>(&'a self, kernels: Kernels, row: usize, scratch: &'a mut Vec<u32>) -> &'a [u32] {
        let ([x, y, layer], width) = (self.start, self.size()[0]);
        let of_sample = |sample: usize| self.image.row(self.plane, [x, y + row, layer + sample], width);
        if !self.resolves() {
            return of_sample(0);
        }
        scratch.resize(width, 0);
        dispatch!(kernels, simd => resolve(simd, std::array::from_fn(of_sample), scratch));
        scratch
    }

    /// A copy that does not hold on to the image, which can then change in place.
    pub fn detached(self, kernels: Kernels) -> Result<Self> {
        let ([width, height], mut scratch) = (self.size(), Vec::new());
        let mut copy = Image::new(ImageInfo::flat(InternalFormat::Rgba8, self.area.width, self.area.height, 1))?;
        for y in 0..height {
            copy.row_mut(Plane::Main, [0, y, 0], width).copy_from_slice(self.row(kernels, y, &mut scratch));
        }
        Ok(Self { image: Arc::new(copy), plane: Plane::Main, start: [0; 3], area: self.area })
    }
}

/// The compiler makes vectors of the loop.
fn resolve<S: Simd>(simd: S, [a, b, c, d]: [&[u32]; SAMPLES], out: &mut [u32]) {
    kernel!(simd, {
        for ((((out, a), b), c), d) in out.iter_mut().zip(a).zip(b).zip(c).zip(d) {
            let mean = |shift: u32| {
                [a, b, c, d].iter().fold(0x0002_0002, |sum, &color| sum + (color >> shift & EVEN_BYTES)) >> 2
            };
            *out = mean(0) & EVEN_BYTES | (mean(8) & EVEN_BYTES) << 8;
        }
    })
}
