//! The piece of the framebuffer that a worker is drawing on, rearranged so that each 4x4 block is one vector.

use crate::limits::SAMPLES;
use crate::simd::Lanes;

pub(crate) const TILE_SIZE: usize = 64;
pub(crate) const BLOCKS_A_ROW: usize = TILE_SIZE / 4;
pub(crate) const BLOCKS: usize = BLOCKS_A_ROW * BLOCKS_A_ROW;

/// Each lane's column and row within its block.
pub(crate) const LANE_X: Lanes<i32> = Lanes([0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3]);
pub(crate) const LANE_Y: Lanes<i32> = Lanes([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3]);

/// The usual rotated grid, from the pixel's centre.
pub(crate) const SAMPLE_OFFSETS: [[f32; 2]; SAMPLES] =
    [[-0.125, -0.375], [0.375, -0.125], [-0.375, 0.125], [0.125, 0.375]];

/// One buffer's blocks, row by row, each followed by its other samples.
pub(crate) type TilePlane = Vec<Lanes<u32>>;

#[derive(Clone, Default)]
pub(crate) struct Tile {
    /// The window coordinates of the lower left pixel.
    pub origin: [i32; 2],
    pub samples: usize,
    pub depth: TilePlane,
    pub stencil: TilePlane,
    /// Each draw buffer, with the bits that its format lets drawing change.
    pub colors: Vec<(TilePlane, u32)>,
    /// Samples that have passed the tests since the count was last taken.
    pub passed: u64,
}
