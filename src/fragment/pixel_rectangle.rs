//! The fragments of `glDrawPixels`, `glCopyPixels` and `glBitmap` (sections 3.6.5 and 3.7).

use super::Batch;

use super::interpolate::Reader;
use crate::simd::*;
use crate::types::Rect;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PixelKind {
    Color,
    /// The bits of an `f32`.
    Depth,
    /// Zero where no fragment is made.
    Bitmap,
}

#[derive(Clone, PartialEq)]
pub(crate) struct PixelRectangle {
    pub kind: PixelKind,
    pub size: [u32; 2],
    pub values: Arc<Vec<u32>>,
    /// The window position of the first pixel's corner.
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
}

impl PixelRectangle {
    /// The window pixels whose centres it covers.
    pub fn area(&self) -> Rect {
        let ends = [0, 1].map(|axis| {
            let (start, end) = (self.origin[axis], self.origin[axis] + self.size[axis] as f32 * self.zoom[axis]);
            [start.min(end), start.max(end)].map(|edge| (edge - 0.5).ceil() as i32)
        });
        Rect::between([ends[0][0], ends[1][0]], [ends[0][1], ends[1][1]])
    }

    /// The source column or row that a window column or row shows.
    pub fn source_of(&self, axis: usize, pixel: i32) -> usize {
        (((pixel as f32 + 0.5 - self.origin[axis]) / self.zoom[axis]) as usize).min(self.size[axis] as usize - 1)
    }
}

#[simd]
pub(super) fn read<S: Simd>(simd: S, batch: &mut Batch, pixels: &PixelRectangle, tile_origin: [i32; 2]) {
    let out = if pixels.kind == PixelKind::Color { &mut batch.color } else { &mut batch.source };
    for vector in 0..batch.places.vectors {
        let mut at = Reader::new(simd, &batch.places, vector).pixel();
        for (axis, at) in at.iter_mut().enumerate() {
            let along = (to_floats(*at + tile_origin[axis]) + 0.5 - pixels.origin[axis]) / pixels.zoom[axis];
            *at = truncate(clamp(along, 0.0, (pixels.size[axis] - 1) as f32));
        }
        out.set(vector, gather(&pixels.values, at[1] * pixels.size[0] as i32 + at[0]));
    }
}
