//! The farthest depth in each part of a buffer, against which whole clusters of triangles can be tested.

use super::pyramid::Pyramid;
use crate::fragment::DepthOrder;
use crate::simd::{Ints, Mask, Simd, gather, ints, kernel};
use crate::texture::{Image, Plane};
use crate::types::Rect;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A small picture gets a cell for each pixel, since its clusters are no larger.
const MOST_SIDE: usize = 128;

/// It stays true for as long as the buffer's depths keep to its order.
pub(crate) struct DepthSummary {
    pub order: DepthOrder,
    pub area: Rect,
    pyramid: Pyramid,
    /// As [`Self::distances`] has them.
    farthest: Vec<u32>,
    hidden_triangles: AtomicUsize,
}

impl DepthSummary {
    /// The area must lie within the image.
    pub fn of<S: Simd>(simd: S, image: &Image, area: Rect, order: DepthOrder) -> Self {
        let pyramid = Pyramid::over([area.width, area.height], 0, MOST_SIDE);
        let mut cells = vec![i32::MIN; pyramid.len()];
        summarize_pixels(simd, image, area, flip_of(order), pyramid, &mut cells);
        summarize_cells(simd, pyramid.side, &mut cells);
        let farthest = bytemuck::allocation::cast_vec(cells);
        Self { order, area, pyramid, farthest, hidden_triangles: AtomicUsize::new(0) }
    }

    /// Turns stored depths into integers that are greater the farther they are, in either order.
    #[inline(always)]
    fn distances<S: Simd>(&self, depths: Ints<S>) -> Ints<S> {
        depths ^ flip_of(self.order)
    }

    /// Whether everything in these columns and rows is nearer than these depths, in the buffer's encoding.
    #[inline(always)]
    pub fn hides<S: Simd>(
        &self,
        simd: S,
        [[left, right], [bottom, top]]: [[Ints<S>; 2]; 2],
        depths: Ints<S>,
    ) -> Mask<S> {
        let spans = [[left - self.area.x, right - self.area.x], [bottom - self.area.y, top - self.area.y]];
        let mut farthest = ints(simd, i32::MIN);
        for index in self.pyramid.cells_over(spans) {
            farthest = farthest.max(gather(&self.farthest, index));
        }
        self.distances(depths).is_above(farthest)
    }

    pub fn count_hidden(&self, triangles: usize) {
        self.hidden_triangles.fetch_add(triangles, Relaxed);
    }

    pub fn hidden_triangles(&self) -> usize {
        self.hidden_triangles.load(Relaxed)
    }
}

#[inline(always)]
fn flip_of(order: DepthOrder) -> i32 {
    -i32::from(order == DepthOrder::Rising)
}

/// The compiler makes vectors of the loop over a row.
fn summarize_pixels<S: Simd>(simd: S, image: &Image, area: Rect, flip: i32, pyramid: Pyramid, cells: &mut [i32]) {
    let (width, height, cell) = (area.width as usize, area.height as usize, 1 << pyramid.cell_bits);
    let mut columns = vec![0; width];
    kernel!(simd, {
        for (row, bottom) in (0..height).step_by(cell).enumerate() {
            columns.fill(i32::MIN);
            for sample in 0..image.info.samples as usize {
                for y in bottom..height.min(bottom + cell) {
                    for (farthest, &depth) in columns.iter_mut().zip(image.row(
                        Plane::Main,
                        [area.x as usize, area.y as usize + y, sample],
                        width,
                    )) {
                        *farthest = (depth as i32 ^ flip).max(*farthest);
                    }
                }
            }
            let out = &mut cells[Pyramid::index(pyramid.side, [0, row])..];
            if cell == 1 {
                out[..width].copy_from_slice(&columns);
                continue;
            }
            for (out, columns) in out.iter_mut().zip(columns.chunks(cell)) {
                *out = columns.iter().copied().fold(i32::MIN, i32::max);
            }
        }
    })
}

fn summarize_cells<S: Simd>(simd: S, mut side: usize, cells: &mut [i32]) {
    kernel!(simd, {
        while side > 1 {
            let (coarser, finer) = cells.split_at_mut(side * side);
            let rows = coarser[side * side / 4..].chunks_mut(side / 2);
            for (out, pair) in rows.zip(finer[..side * side].chunks(2 * side)) {
                let (lower, upper) = pair.split_at(side);
                for ((out, &[a, b]), &[c, d]) in out.iter_mut().zip(lower.as_chunks().0).zip(upper.as_chunks().0) {
                    *out = a.max(b).max(c).max(d);
                }
            }
            side /= 2;
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::at_every_level;
    use crate::texture::ImageInfo;
    use crate::types::InternalFormat;

    fn sees_a_single_hole<S: Simd>(simd: S) {
        let mut dice = fastrand::Rng::with_seed(8);
        for (order, wall, hole, behind) in
            [(DepthOrder::Falling, 50, 90, 70), (DepthOrder::Rising, 50, 10, 30)].repeat(10)
        {
            let area = Rect::new(dice.i32(0..9), dice.i32(0..9), dice.u32(60..400), dice.u32(60..400));
            let mut image = Image::new(ImageInfo::flat(InternalFormat::Depth24, 410, 410, 4)).unwrap();
            (0..4 * 410).for_each(|row| image.row_mut(Plane::Main, [0, row % 410, row / 410], 410).fill(wall));
            let [x, y] = [dice.i32(area.x + 40..area.right()), dice.i32(area.y + 40..area.top())];
            image.row_mut(Plane::Main, [x as usize, y as usize, dice.usize(..4)], 1)[0] = hole;
            let summary = DepthSummary::of(simd, &image, area, order);
            let hides = |spans: [[i32; 2]; 2], depth: u32| {
                summary.hides(simd, spans.map(|span| span.map(|end| ints(simd, end))), ints(simd, depth as i32)).all()
            };
            let corner = [[area.x, area.x + 9], [area.y, area.y + 9]];
            assert!(hides(corner, behind) && !hides(corner, wall));
            assert!(!hides([[x - dice.i32(0..40), x + 1], [y - dice.i32(0..40), y + 1]], behind));
        }
    }

    #[test]
    fn a_wall_hides_what_is_behind_it_except_at_a_hole_of_one_sample() {
        at_every_level!(sees_a_single_hole);
    }
}
