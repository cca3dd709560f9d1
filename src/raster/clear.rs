//! Clears a tile's part of a rectangle (section 4.2.3).

use super::pass::{Clear, Fill};
use super::shapes::Sampling;
use crate::simd::{Ints, LANES, Simd, ints, kernel};
use crate::tile::{Tile, TilePlane};

const STENCIL_BITS: u32 = 0xff;

pub(super) fn clear_tile<S: Simd>(simd: S, clear: &Clear, sampling: Sampling, tile: &mut Tile<'_>) {
    let (area, samples) = (sampling.on_tile(clear.area).map(|corner| corner.map(|at| at as usize)), tile.samples);
    // A fill of all the bits that can change may as well write the others, which have only one value.
    let within = |fill: Fill, channels: u32, blank: u32| Fill {
        value: fill.value & channels | blank,
        bits: if fill.bits & channels == channels { u32::MAX } else { fill.bits & channels },
    };
    for color in &mut tile.colors {
        let fill = if color.is_srgb { clear.srgb_color } else { clear.color };
        let fill = Fill { value: color.with_grey(fill.value), bits: color.with_grey(fill.bits) };
        fill_plane(simd, &mut color.plane, samples, within(fill, color.channels, color.blank), area);
    }
    for (plane, fill) in [(&mut tile.depth, clear.depth), (&mut tile.stencil, within(clear.stencil, STENCIL_BITS, 0))] {
        if let Some(plane) = plane {
            fill_plane(simd, plane, samples, fill, area);
        }
    }
}

fn fill_plane<S: Simd>(simd: S, plane: &mut TilePlane<'_>, samples: usize, fill: Fill, [start, end]: [[usize; 2]; 2]) {
    if fill.bits == 0 || plane.known_value() == Some(fill.value) {
        return;
    }
    let is_whole = fill.bits == u32::MAX && start == [0, 0] && end == plane.size();
    kernel!(simd, {
        for sample in 0..samples {
            for y in start[1]..end[1] {
                let (vectors, rest) = plane.row_mut(y, sample)[start[0]..end[0]].as_chunks_mut::<LANES>();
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
