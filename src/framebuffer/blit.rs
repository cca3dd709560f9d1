//! Copying between framebuffers, with scaling and mirroring.

use super::Attachment;
use crate::error::Result;
use crate::simd::{pack_color, unpack_color};
use crate::texture::{Plane, conform_texel};
use crate::types::{BaseFormat, Rect};
use glam::Vec4;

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

    pub fn run(&self, plane: Plane, from: &Attachment, to: &Attachment, is_linear: bool) -> Result {
        let (Some(info), false) = (to.info(), self.area.is_empty()) else { return Ok(()) };
        let base = if plane == Plane::Main { info.format.base() } else { BaseFormat::Stencil };
        let conform = |row: &mut [u32]| {
            if base.is_color() && base != BaseFormat::Rgba {
                row.iter_mut().for_each(|texel| *texel = conform_texel(base, *texel));
            }
        };
        let [across, up] = &self.centres;
        if self.is_shift && !from.is_same_image(to) {
            let shift = [self.source.x + across[0] as i32 - self.area.x, self.source.y + up[0] as i32 - self.area.y];
            from.read(
                plane,
                Rect { x: self.area.x + shift[0], y: self.area.y + shift[1], ..self.area },
                |[x, y], source| {
                    to.write(plane, Rect::new(x - shift[0], y - shift[1], source.len() as u32, 1), |_, row| {
                        row.copy_from_slice(&source[..row.len()]);
                        conform(row);
                    });
                },
            );
            return Ok(());
        }
        let (values, width) = (from.copy(plane, self.source)?, self.source.width as usize);
        to.write(plane, self.area, |[_, y], row| {
            let y = up[(y - self.area.y) as usize];
            if is_linear {
                let (rows, aboveness) = neighbours(y, self.source.height);
                for (pixel, &x) in row.iter_mut().zip(across) {
                    let (columns, rightness) = neighbours(x, self.source.width);
                    let [lower, upper] = rows.map(|y| {
                        let [left, right] = columns.map(|x| Vec4::from(unpack_color(values[y * width + x])));
                        left + (right - left) * rightness
                    });
                    *pixel = pack_color(lower + (upper - lower) * aboveness);
                }
            } else {
                let source = &values[y as usize * width..][..width];
                row.iter_mut().zip(across).for_each(|(pixel, &x)| *pixel = source[x as usize]);
            }
            conform(row);
        });
        Ok(())
    }
}

/// The pixels on either side of a place, and the weight of the second.
fn neighbours(centre: f64, size: u32) -> ([usize; 2], f32) {
    let place = (centre - 0.5).clamp(0.0, f64::from(size - 1));
    let first = place as usize;
    ([first, (first + 1).min(size as usize - 1)], (place - first as f64) as f32)
}
