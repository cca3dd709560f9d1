//! The shapes of sprites, pixel rectangles, bitmaps and antialiased primitives (sections 3.3, 3.4 and 3.5.6).

use super::chunk::Chunk;
use super::extent::reach;
use super::operation::RasterState;
use super::shapes::{Sampling, Shapes, subpixels};
use crate::fragment::{Group, Kind};
use crate::simd::Row;
use crate::types::Rect;
use glam::DVec2;

/// The length of a unit normal in an edge function.
const UNIT: f64 = (1 << 22) as f64;

/// Sets up one primitive at a time.
pub(super) struct Outliner<'a> {
    pub shapes: &'a mut Shapes,
    pub group: &'a mut Group,
    pub state: &'a RasterState,
}

impl Outliner<'_> {
    /// Gives a lane to each of the chunk's primitives that has one of these indices.
    pub fn outline(&mut self, kind: Kind, sampling: Sampling, indices: &[u32], chunk: &Chunk) {
        let edges = match kind {
            Kind::Point | Kind::Rectangle | Kind::Bitmap => 0,
            Kind::Triangle => 3,
            Kind::Sprite | Kind::Line => 4,
        };
        self.shapes.begin(sampling, edges);
        for (lane, &index) in indices.iter().enumerate() {
            let prim = &chunk.prims[index as usize];
            let [a, b, c] = prim.corners.map(|corner| chunk.rows[corner as usize]);
            let area = match kind {
                Kind::Line => self.rectangular_line(lane, a, b, prim.measure),
                Kind::Point => {
                    self.group.radius.0[lane] = prim.measure / 2.0;
                    reach(&[a], prim.measure / 2.0)
                }
                Kind::Sprite => self.sprite(lane, a, prim.measure),
                Kind::Triangle => self.smooth_triangle(lane, [a, b, c], prim.tag.0),
                Kind::Bitmap => chunk.bitmap_of(index, self.state).area,
                Kind::Rectangle => self.state.fragment.pixels.as_ref().map_or(Rect::default(), |pixels| pixels.area()),
            };
            self.shapes.set_box(lane, area.intersect(self.state.bounds));
        }
    }

    fn rectangular_line(&mut self, lane: usize, from: Row, to: Row, counter: f32) -> Rect {
        let (start, half_width) = (point(from), f64::from(self.state.line_width) / 2.0);
        let Some(along) = (point(to) - start).try_normalize() else { return Rect::default() };
        let length = (point(to) - start).length();
        let fringe = if self.shapes.sampling.multisample { 0.0 } else { 0.5 };
        for (edge, (normal, distance)) in
            [(along.perp(), half_width), (-along.perp(), half_width), (along, 0.0), (-along, length)]
                .into_iter()
                .enumerate()
        {
            self.set_soft_edge(lane, edge, normal, from, distance, fringe);
        }
        self.group.stipple.set(lane, [along.x as f32, along.y as f32], counter);
        reach(&[from, to], half_width as f32)
    }

    /// An edge that lies `distance` behind the first vertex, with `fringe` pixels outside it kept for antialiasing.
    fn set_soft_edge(&mut self, lane: usize, edge: usize, normal: DVec2, first: Row, distance: f64, fringe: f64) {
        self.group.outline[edge].set(lane, [normal.x as f32, normal.y as f32], distance as f32);
        let (scaled, margin) =
            ([normal.x, normal.y].map(|component| (component * UNIT) as i64), (distance + fringe) * UNIT * 256.0);
        self.shapes.set_edge(lane, edge, scaled, [first[0], first[1]].map(subpixels), margin as i64);
    }

    fn sprite(&mut self, lane: usize, corner: Row, size: f32) -> Rect {
        let through = [corner[0], corner[1]].map(subpixels);
        for (edge, (normal, margin)) in
            [([1, 0], 0.0), ([0, 1], 0.0), ([-1, 0], size), ([0, -1], size)].into_iter().enumerate()
        {
            self.shapes.set_edge(lane, edge, normal, through, subpixels(margin));
        }
        reach(&[corner], size)
    }

    /// Edges inside the polygon stay hard, so that its triangles meet without a seam.
    fn smooth_triangle(&mut self, lane: usize, corners: [Row; 3], outline: u32) -> Rect {
        let [a, b, c] = corners.map(point);
        let turn = (b - a).perp_dot(c - a).signum();
        for (edge, (from, to)) in [(a, b), (b, c), (c, a)].into_iter().enumerate() {
            let inward = (to - from).perp() * turn;
            if outline >> edge & 1 != 0 {
                let normal = inward.normalize_or_zero();
                self.set_soft_edge(lane, edge, normal, corners[0], normal.dot(a - from), 0.5);
            } else {
                let whole = |vector: DVec2| [vector.x as f32, vector.y as f32].map(subpixels);
                self.group.outline[edge].set(lane, [0.0; 2], 1.0);
                self.shapes.set_edge(lane, edge, whole(inward), whole(from), 0);
            }
        }
        reach(&corners, 0.0)
    }
}

fn point(row: Row) -> DVec2 {
    DVec2::new(row[0].into(), row[1].into())
}
