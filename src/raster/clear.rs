//! Clears a tile's part of a rectangle (section 4.2.3).

use super::operation::{Clear, Fill};
use super::shapes::Sampling;
use super::wanted::WantedBlocks;
use crate::simd::{Ints, LANES, Simd, ints, kernel};
use crate::tile::{TILE_SIZE, Tile, TilePlane};

const STENCIL_BITS: u32 = 0xff;

/// Within the tile: the first pixel, and one past the last.
type Area = [[usize; 2]; 2];

/// Gives how many of its buffers had the value already.
pub(super) fn clear_tile<S: Simd>(
    simd: S,
    clear: &Clear,
    sampling: Sampling,
    wanted: Option<&WantedBlocks>,
    tile: &mut Tile<'_>,
) -> usize {
    let (area, samples) = (sampling.on_tile(clear.area).map(|corner| corner.map(|at| at as usize)), tile.samples);
    let mut spared = 0;
    let mut apply = |plane: &mut TilePlane<'_>, fill: Fill| match wanted {
        _ if fill.bits == 0 => {}
        _ if plane.known_value() == Some(fill.value) => spared += 1,
        Some(wanted) => fill_blocks(simd, plane, wanted, fill, area),
        None => fill_rows(simd, plane, samples, fill, area),
    };
    // A fill of all the bits that can change may as well write the others, which have only one value.
    let within = |fill: Fill, channels: u32, blank: u32| Fill {
        value: fill.value & channels | blank,
        bits: if fill.bits & channels == channels { u32::MAX } else { fill.bits & channels },
    };
    for color in &mut tile.colors {
        let fill = if color.is_srgb { clear.srgb_color } else { clear.color };
        let fill = Fill { value: color.with_grey(fill.value), bits: color.with_grey(fill.bits) };
        apply(&mut color.plane, within(fill, color.channels, color.blank));
    }
    tile.depth.iter_mut().for_each(|plane| apply(plane, clear.depth));
    tile.stencil.iter_mut().for_each(|plane| apply(plane, within(clear.stencil, STENCIL_BITS, 0)));
    spared
}

fn fill_rows<S: Simd>(simd: S, plane: &mut TilePlane<'_>, samples: usize, fill: Fill, [start, end]: Area) {
    let is_whole = fill.bits == u32::MAX && start == [0, 0] && end == plane.size();
    kernel!(simd, {
        for sample in 0..samples {
            for y in start[1]..end[1] {
                let row = &mut plane.row_mut(y, sample)[start[0]..end[0]];
                // The usual row needs no loop.
                if let (Ok(whole), u32::MAX) = (<&mut [u32; TILE_SIZE]>::try_from(&mut *row), fill.bits) {
                    *whole = [fill.value; TILE_SIZE];
                    continue;
                }
                let (vectors, rest) = row.as_chunks_mut::<LANES>();
                for vector in vectors {
                    let kept = if fill.bits == u32::MAX { ints(simd, 0) } else { Ints::load(vector) };
                    (kept.and_not(fill.bits as i32) | (fill.value & fill.bits) as i32).store(vector);
                }
                for pixel in rest {
                    *pixel = fill.value & fill.bits | *pixel & !fill.bits;
                }
            }
        }
        if is_whole {
            plane.note_filled_with(fill.value);
        }
    })
}

fn fill_blocks<S: Simd>(simd: S, plane: &mut TilePlane<'_>, wanted: &WantedBlocks, fill: Fill, [start, end]: Area) {
    kernel!(simd, {
        let mut plane = plane.open(true);
        for &block in wanted.blocks() {
            let mut bits = ints(simd, fill.bits as i32);
            for (axis, places) in block.pixels(simd).into_iter().enumerate() {
                bits &= (places.is_at_least(start[axis] as f32) & places.is_below(end[axis] as f32)).to_ints();
            }
            let kept = plane.load(simd, block, 0).and_not(bits);
            plane.store(block, 0, kept | (bits & fill.value as i32));
        }
    })
}
