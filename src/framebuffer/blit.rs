//! Copying between framebuffers, with scaling and mirroring.

use super::Attachment;
use crate::crew::Crew;
use crate::error::Result;
use crate::simd::{Colors, Ints, LANES, Simd, dispatch, gather, kernel};
use crate::texture::{Plane, conform_texel};
use crate::types::{BaseFormat, Rect};

pub(crate) struct Blit {
    /// The window pixels that are written.
    area: Rect,
    /// The source pixels that are read.
    source: Rect,
    /// For each column and row of `area`, its centre's place within `source`.
    centres: [Vec<f64>; 2],
    is_shift: bool,
}

impl Blit {
    /// Each rectangle is two corners. Pixels whose source lies outside `readable` are left alone.
    pub fn new(from: [i32; 4], to: [i32; 4], readable: Rect, writable: Rect) -> Self {
        let axes = [0, 1].map(|axis| {
            let (from, to) = ([from[axis], from[axis + 2]].map(f64::from), [to[axis], to[axis + 2]].map(f64::from));
            let (limit, pixels) = if axis == 0 {
                (readable.width, writable.x..writable.right())
            } else {
                (readable.height, writable.y..writable.top())
            };
            let places: Vec<(i32, f64)> = pixels
                .filter_map(|pixel| {
                    let along = f64::from(pixel) + 0.5 - to[0];
                    let centre = from[0] + along * (from[1] - from[0]) / (to[1] - to[0]);
                    let is_covered = from[0] != from[1] && (0.0..1.0).contains(&(along / (to[1] - to[0])));
                    (is_covered && (0.0..f64::from(limit)).contains(&centre)).then_some((pixel, centre))
                })
                .collect();
            let (Some(first), Some(last)) = (places.first(), places.last()) else {
                return ([0; 2], [0; 2], Vec::new());
            };
            // A pixel more on each side, for the linear filter.
            let read = [(first.1.min(last.1) as i32 - 1).max(0), (first.1.max(last.1) as i32 + 2).min(limit as i32)];
            ([first.0, last.0 + 1], read, places.iter().map(|place| place.1 - f64::from(read[0])).collect())
        });
        let [(columns, read_columns, across), (rows, read_rows, up)] = axes;
        Self {
            area: Rect::between([columns[0], rows[0]], [columns[1], rows[1]]),
            source: Rect::between([read_columns[0], read_rows[0]], [read_columns[1], read_rows[1]]),
            centres: [across, up],
            is_shift: (0..2).all(|axis| {
                i64::from(from[axis + 2]) - i64::from(from[axis]) == i64::from(to[axis + 2]) - i64::from(to[axis])
            }),
        }
    }

    pub fn run(&self, crew: &Crew, plane: Plane, from: &Attachment, to: &Attachment, is_linear: bool) -> Result {
        let source = from.region(plane, self.source).filter(|source| source.area == self.source);
        let Some((info, mut source)) = to.info().zip(source).filter(|_| !self.area.is_empty()) else { return Ok(()) };
        if from.is_same_image(to) {
            source = source.detached(crew.kernels)?;
        }
        let base = if plane == Plane::Main { info.format.base() } else { BaseFormat::Stencil };
        let ([across, up], is_linear) = (&self.centres, is_linear && !self.is_shift);
        let columns = Taps::of(across, self.source.width, is_linear);
        let effort = source.effort().div_ceil(source.size()[0]) * if self.is_shift { 1 } else { 4 };
        to.write(crew, plane, self.area, effort, |[_, y], row, scratch| {
            let centre = up[(y - self.area.y) as usize];
            if is_linear {
                let ([lower, upper], share) = neighbours(centre, self.source.height);
                let mut second_scratch = Vec::new();
                let rows = [
                    source.row(crew.kernels, lower as usize, scratch),
                    source.row(crew.kernels, upper as usize, &mut second_scratch),
                ];
                dispatch!(crew.kernels, simd => columns.blend(simd, rows, share, row));
            } else if self.is_shift {
                row.copy_from_slice(
                    &source.row(crew.kernels, centre as usize, scratch)[across[0] as usize..][..row.len()],
                );
            } else {
                let values = source.row(crew.kernels, centre as usize, scratch);
                row.iter_mut().zip(&columns.first).for_each(|(pixel, &x)| *pixel = values[x as usize]);
            }
            if base.is_color() && base != BaseFormat::Rgba {
                row.iter_mut().for_each(|texel| *texel = conform_texel(base, *texel));
            }
        })
    }
}

/// The source columns of each column, padded to whole vectors.
#[derive(Default)]
struct Taps {
    first: Vec<u32>,
    /// Of the next source column, out of 256.
    shares: Vec<u32>,
}

impl Taps {
    fn of(centres: &[f64], size: u32, is_linear: bool) -> Self {
        let tap = |&centre: &f64| {
            let ([first, _], share) = neighbours(centre, size);
            if is_linear { (first, share) } else { (centre as u32, 0) }
        };
        let (first, shares) = centres.iter().map(tap).chain([(0, 0); LANES]).unzip();
        Self { first, shares }
    }

    fn blend<S: Simd>(&self, simd: S, [lower, upper]: [&[u32]; 2], upper_share: u32, out: &mut [u32]) {
        kernel!(simd, {
            for (index, out) in out.chunks_mut(LANES).enumerate() {
                let (left, shares) =
                    (Ints::<S>::load(&self.first[index * LANES..]), Ints::load(&self.shares[index * LANES..]));
                let below = Colors::from(gather(lower, left)).lerp(gather(lower, left + 1).into(), shares);
                let above = Colors::from(gather(upper, left)).lerp(gather(upper, left + 1).into(), shares);
                below.lerp(above, (upper_share as i32).into()).to_ints().store_some(out);
            }
        })
    }
}

/// The pixels on either side of a place, and the share of the second, out of 256.
fn neighbours(centre: f64, size: u32) -> ([u32; 2], u32) {
    let place = (centre - 0.5).clamp(0.0, f64::from(size - 1));
    let first = place as u32;
    ([first, (first + 1).min(size - 1)], ((place - f64::from(first)) * 256.0 + 0.5) as u32)
}
