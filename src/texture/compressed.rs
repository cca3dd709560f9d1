//! S3TC images.

use super::{Image, Plane, conform_texel};
use crate::types::{BaseFormat, InternalFormat, Rect};
use texpresso::{Algorithm, Format, Params};

#[derive(Clone, Copy)]
pub(crate) struct BlockFormat(Format);

impl BlockFormat {
    pub fn of(format: InternalFormat) -> Option<Self> {
        use InternalFormat::*;
        match format {
            RgbDxt1 | RgbaDxt1 | SrgbDxt1 | SrgbAlphaDxt1 => Some(Self(Format::Bc1)),
            RgbaDxt3 | SrgbAlphaDxt3 => Some(Self(Format::Bc2)),
            RgbaDxt5 | SrgbAlphaDxt5 => Some(Self(Format::Bc3)),
            _ => None,
        }
    }

    pub fn bytes(self, width: u32, height: u32) -> usize {
        (width.div_ceil(4) as usize).saturating_mul(height.div_ceil(4) as usize).saturating_mul(self.0.block_size())
    }
}

/// The lower left texel of each block that a rectangle touches.
fn block_corners(area: Rect) -> impl Iterator<Item = [usize; 2]> {
    let steps = |from: i32, to: i32| (from as usize / 4 * 4..to as usize).step_by(4);
    steps(area.y, area.top()).flat_map(move |y| steps(area.x, area.right()).map(move |x| [x, y]))
}

impl Image {
    /// Replaces the blocks of a rectangle that starts on a block's corner.
    pub fn store_blocks(&mut self, area: Rect, data: &[u8]) {
        let Some(BlockFormat(format)) = BlockFormat::of(self.info.format) else { return };
        for (corner, block) in block_corners(area).zip(data.chunks_exact(format.block_size())) {
            self.store_block(format, corner, block);
        }
    }

    /// Compresses texels that were just written, if the format is compressed, so that they sample as stored.
    pub fn compress(&mut self, area: Rect) {
        let Some(BlockFormat(format)) = BlockFormat::of(self.info.format) else { return };
        let params = Params { algorithm: Algorithm::RangeFit, ..Params::default() };
        for corner in block_corners(area) {
            let (mut texels, mut present) = ([[0; 4]; 16], 0);
            for (index, at) in self.block_texels(corner) {
                texels[index] = self.row(Plane::Main, at, 1)[0].to_le_bytes();
                present |= 1 << index;
            }
            let block = &mut [0; 16][..format.block_size()];
            format.compress_block_masked(texels, present, params, block);
            self.store_block(format, corner, block);
        }
    }

    fn store_block(&mut self, format: Format, corner: [usize; 2], block: &[u8]) {
        let index = corner[1] / 4 * (self.info.size[0] as usize).div_ceil(4) + corner[0] / 4;
        self.blocks[index * block.len()..][..block.len()].copy_from_slice(block);
        let texels = format.decompress_block(block);
        let base: BaseFormat = self.info.format.base();
        for (index, at) in self.block_texels(corner) {
            self.row_mut(Plane::Main, at, 1)[0] = conform_texel(base, u32::from_le_bytes(texels[index]));
        }
    }

    /// Each texel of a block that lies within the image: its index in the block, and its place.
    fn block_texels(&self, [x, y]: [usize; 2]) -> impl Iterator<Item = (usize, [usize; 3])> + use<> {
        let [width, height, _] = self.info.size.map(|side| side as usize);
        (0..16)
            .map(move |index| (index, [x + index % 4, y + index / 4, 0]))
            .filter(move |(_, at)| at[0] < width && at[1] < height)
    }
}
