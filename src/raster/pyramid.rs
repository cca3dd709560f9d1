//! A square grid of cells over a buffer, and coarser ones above it, down to a single cell.
//!
//! Any rectangle lies within two by two cells of some level, so four reads tell what is under it.

use crate::simd::{Ints, Simd};

const EXPONENT_BITS: i32 = 0xff << 23;
const BITS_OF_ONE: i32 = 127 << 23;

/// Where the cells lie in an array. A level with `side` cells across starts at `side * side`.
#[derive(Clone, Copy)]
pub(super) struct Pyramid {
    /// A cell of the finest level is this power of two pixels across.
    pub cell_bits: u32,
    /// The cells across the finest level, which is a power of two.
    pub side: usize,
}

impl Pyramid {
    pub fn over(size: [u32; 2], least_cell_bits: u32, most_side: usize) -> Self {
        let pixels = size[0].max(size[1]).next_power_of_two() as usize;
        let cell_bits = pixels.div_ceil(most_side).ilog2().max(least_cell_bits);
        Self { cell_bits, side: (pixels >> cell_bits).max(1) }
    }

    pub fn len(self) -> usize {
        2 * self.side * self.side
    }

    #[inline(always)]
    pub fn index(side: usize, [column, row]: [usize; 2]) -> usize {
        side * (side + row) + column
    }

    /// Cells that together hold these columns and rows of pixels, which lie in the buffer.
    #[inline(always)]
    pub fn cells_over<S: Simd>(self, [[left, right], [bottom, top]]: [[Ints<S>; 2]; 2]) -> [Ints<S>; 4] {
        let [left, right] = [left >> self.cell_bits, (right - 1) >> self.cell_bits];
        let [bottom, top] = [bottom >> self.cell_bits, (top - 1) >> self.cell_bits];
        let extent = (right - left).max(top - bottom).max(1);
        // Not every CPU can shift each lane by its own count, so floats divide by the least power of two that is no
        // less than the extent.
        let power = (extent + extent - 1).to_floats().to_bits() & EXPONENT_BITS;
        let scale = (Ints::from(2 * BITS_OF_ONE) - power).bits_as_floats();
        let side = (scale * self.side as f32).truncate();
        let [left, right] = [(left.to_floats() * scale).truncate(), (right.to_floats() * scale).truncate()];
        let lower = side.times_small(side + (bottom.to_floats() * scale).truncate());
        let upper = side.times_small(side + (top.to_floats() * scale).truncate());
        [lower + left, lower + right, upper + left, upper + right]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{at_every_level, ints};

    fn holds_the_corners<S: Simd>(simd: S) {
        let mut dice = fastrand::Rng::with_seed(6);
        for _ in 0..3000 {
            let size = [(); 2].map(|()| 1 + (dice.u32(..16_384) >> dice.u32(..14)));
            let pyramid = Pyramid::over(size, dice.u32(..3), 1 << dice.u32(..11));
            let spans = size.map(|side| {
                let low = dice.u32(..side);
                [low, low + 1 + (dice.u32(..side - low) >> dice.u32(..12))]
            });
            let cells = pyramid.cells_over(spans.map(|span| span.map(|end| ints(simd, end as i32))));
            let pixel = spans.map(|[low, high]| dice.u32(low..high) as usize >> pyramid.cell_bits);
            let is_over_it = |cell: Ints<S>| {
                let on_level = |level| Pyramid::index(pyramid.side >> level, pixel.map(|at| at >> level));
                (0..=pyramid.side.ilog2()).map(on_level).any(|index| index == cell.to_array()[0] as usize)
            };
            assert!(cells.into_iter().any(is_over_it), "{size:?} {spans:?}");
        }
    }

    #[test]
    fn four_cells_hold_every_pixel_of_a_rectangle() {
        at_every_level!(holds_the_corners);
    }
}
