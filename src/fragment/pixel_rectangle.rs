//! The fragments of `glDrawPixels`, `glCopyPixels` and `glBitmap` (sections 3.6.5 and 3.7). Each reads the value that
//! its centre falls on.

use super::batch::{Batch, Stream};
use super::state::PixelRectangle;
use crate::simd::{Simd, gather, ints, kernel};

pub(super) fn read<S: Simd>(
    simd: S,
    batch: Batch<'_>,
    pixels: &PixelRectangle,
    tile_origin: [i32; 2],
    out: &mut Stream<u32>,
) {
    kernel!(simd, {
        for index in 0..batch.len() {
            let mut source = [ints(simd, 0); 2];
            for (axis, in_tile) in batch.blocks[index].pixels(simd).into_iter().enumerate() {
                let along = (in_tile + (tile_origin[axis] as f32 + 0.5) - pixels.origin[axis]) / pixels.zoom[axis];
                source[axis] = along.clamp(0.0, (pixels.size[axis] - 1) as f32).truncate();
            }
            out[index].set(gather(&pixels.values, source[1] * pixels.size[0] as i32 + source[0]).into());
        }
    })
}
