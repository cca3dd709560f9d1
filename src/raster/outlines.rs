//! The shapes of points, lines, pixel rectangles and antialiased triangles (sections 3.3, 3.4 and 3.5.6).

use super::shapes::{Sampling, Shapes, subpixels};
use super::{Prim, RasterState};
use crate::fragment::{Group, Kind};
use crate::state::Row;
use crate::types::Rect;
use glam::DVec2;

/// The length of a unit normal in an edge function.
const UNIT: f64 = (1 << 22) as f64;

/// The pixels within `distance` of the points' bounding box, with one to spare.
#[inline]
pub(crate) fn reach(points: &[Row], distance: f32) -> Rect {
    let side = |axis: usize, pick: fn(f32, f32) -> f32| {
        points.iter().fold(points[0][axis], |side, point| pick(side, point[axis]))
    };
    Rect::between(
        [0, 1].map(|axis| (side(axis, f32::min) - distance - 1.0) as i32),
        [0, 1].map(|axis| (side(axis, f32::max) + distance + 2.0) as i32),
    )
}

/// An aliased line's fragments along its major axis.
pub(crate) struct Steps {
    axis: usize,
    first: i64,
    /// 1 or -1.
    direction: i64,
    pub count: i64,
}

/// Section 3.4.1's diamond-exit rule. A wide line follows the one along its lower or left side (section 3.4.2).
#[inline]
pub(crate) fn line_steps(from: Row, to: Row, width: f32) -> Steps {
    let (from, to) = ([from[0], from[1]].map(subpixels), [to[0], to[1]].map(subpixels));
    let axis = usize::from((to[1] - from[1]).abs() > (to[0] - from[0]).abs());
    let direction = if to[axis] < from[axis] { -1 } else { 1 };
    // The first pixel whose diamond a line that starts here has yet to leave.
    let first_pixel = |mut point: [i64; 2]| {
        point[1 - axis] -= (width as i64 - 1) * 128;
        // The specification moves the line a little to the left, and far less down, to break ties.
        let pixel = point.map(|coordinate| (coordinate - 1) >> 8);
        let from_centre = [0, 1].map(|axis| point[axis] - (pixel[axis] * 256 + 128));
        let distance = from_centre[0].abs() + from_centre[1].abs();
        let is_inside = distance < 128 + i64::from(from_centre[0] > 0);
        let has_passed = (from_centre[axis] > 0) == (direction > 0);
        pixel[axis] + if has_passed && !is_inside { direction } else { 0 }
    };
    let first = first_pixel(from);
    Steps { axis, first, direction, count: ((first_pixel(to) - first) * direction).max(0) }
}

/// Sets up one primitive at a time.
pub(super) struct Outliner<'a> {
    pub shapes: &'a mut Shapes,
    pub group: &'a mut Group,
    pub state: &'a RasterState,
    pub sampling: Sampling,
}

impl Outliner<'_> {
    /// Gives the number of edges that the shapes use.
    pub fn outline(&mut self, prims: &[Prim], rows: &[Row]) -> usize {
        let (kind, fragment) = (self.group.kind, &self.state.fragment);
        let is_exact = fragment.is_smooth(kind) || fragment.multisample;
        self.shapes.clear_edges(self.sampling.samples);
        for (slot, prim) in prims.iter().enumerate() {
            let [a, b, c] = prim.corners.map(|corner| rows[corner as usize]);
            let area = match kind {
                Kind::Line if is_exact => self.rectangular_line(slot, a, b, prim.measure),
                Kind::Line => self.aliased_line(slot, a, b, prim.measure),
                Kind::Point if is_exact => {
                    self.group.outline[2].set(slot, [0.0, 0.0, prim.measure / 2.0]);
                    reach(&[a], prim.measure / 2.0)
                }
                Kind::Point => {
                    let corner = |centre: f32| (centre - prim.measure / 2.0 + 0.5).floor() as i32;
                    Rect::new(corner(a[0]), corner(a[1]), prim.measure as u32, prim.measure as u32)
                }
                Kind::Sprite => self.sprite(slot, a, prim.measure),
                Kind::Triangle => self.smooth_triangle(slot, [a, b, c], prim.flags),
                Kind::Rectangle => fragment.pixels.as_ref().map_or(Rect::default(), |pixels| pixels.area()),
            };
            self.shapes.set_box(slot, area.intersect(self.state.bounds), self.sampling);
        }
        if kind == Kind::Sprite || (kind == Kind::Line && is_exact) { 4 } else { 3 }
    }

    fn aliased_line(&mut self, slot: usize, from: Row, to: Row, counter: f32) -> Rect {
        let width = self.state.line_width;
        let Steps { axis, first, direction, count } = line_steps(from, to, width);
        let through = [from[0], from[1]].map(subpixels);
        let normal = [through[1] - subpixels(to[1]), subpixels(to[0]) - through[0]];
        let margin = width as i64 * 128 * normal[1 - axis].abs();
        self.shapes.set_edge(slot, 0, normal, through, margin, self.sampling);
        self.shapes.set_edge(slot, 1, normal.map(|component| -component), through, margin, self.sampling);
        if self.state.fragment.line_stipple.is_some() {
            let mut stipple = [0.0, 0.0, counter + 0.5 + (from[axis] - (first as f32 + 0.5)) * direction as f32];
            stipple[axis] = direction as f32;
            self.group.stipple.set(slot, stipple);
        }
        let start = (if direction > 0 { first } else { first + 1 - count }) as i32;
        let near = reach(&[from, to], width / 2.0);
        if axis == 0 {
            Rect { x: start, width: count as u32, ..near }
        } else {
            Rect { y: start, height: count as u32, ..near }
        }
    }

    fn rectangular_line(&mut self, slot: usize, from: Row, to: Row, counter: f32) -> Rect {
        let (start, half_width) = (point(from), f64::from(self.state.line_width) / 2.0);
        let Some(along) = (point(to) - start).try_normalize() else { return Rect::default() };
        let length = (point(to) - start).length();
        let fringe = if self.sampling.multisample { 0.0 } else { 0.5 };
        for (edge, (normal, distance)) in
            [(along.perp(), half_width), (-along.perp(), half_width), (along, 0.0), (-along, length)]
                .into_iter()
                .enumerate()
        {
            self.set_soft_edge(slot, edge, normal, from, distance, fringe);
        }
        self.group.stipple.set(slot, [along.x as f32, along.y as f32, counter]);
        reach(&[from, to], half_width as f32)
    }

    /// An edge that lies `distance` behind the first vertex, with `fringe` pixels outside it kept for antialiasing.
    fn set_soft_edge(&mut self, slot: usize, edge: usize, normal: DVec2, first: Row, distance: f64, fringe: f64) {
        self.group.outline[edge].set(slot, [normal.x as f32, normal.y as f32, distance as f32]);
        let (scaled, margin) =
            ([normal.x, normal.y].map(|component| (component * UNIT) as i64), (distance + fringe) * UNIT * 256.0);
        self.shapes.set_edge(slot, edge, scaled, [first[0], first[1]].map(subpixels), margin as i64, self.sampling);
    }

    fn sprite(&mut self, slot: usize, corner: Row, size: f32) -> Rect {
        let through = [corner[0], corner[1]].map(subpixels);
        for (edge, (normal, margin)) in
            [([1, 0], 0.0), ([0, 1], 0.0), ([-1, 0], size), ([0, -1], size)].into_iter().enumerate()
        {
            self.shapes.set_edge(slot, edge, normal, through, subpixels(margin), self.sampling);
        }
        reach(&[corner], size)
    }

    /// Edges inside the polygon stay hard, so that its triangles meet without a seam.
    fn smooth_triangle(&mut self, slot: usize, corners: [Row; 3], outline: u8) -> Rect {
        let [a, b, c] = corners.map(point);
        let turn = (b - a).perp_dot(c - a).signum();
        for (edge, (from, to)) in [(a, b), (b, c), (c, a)].into_iter().enumerate() {
            let inward = (to - from).perp() * turn;
            if outline >> edge & 1 != 0 {
                let normal = inward.normalize_or_zero();
                self.set_soft_edge(slot, edge, normal, corners[0], normal.dot(a - from), 0.5);
            } else {
                let whole = |vector: DVec2| [vector.x as f32, vector.y as f32].map(subpixels);
                self.group.outline[edge].set(slot, [0.0, 0.0, 1.0]);
                self.shapes.set_edge(slot, edge, whole(inward), whole(from), 0, self.sampling);
            }
        }
        reach(&corners, 0.0)
    }
}

fn point(row: Row) -> DVec2 {
    DVec2::new(row[0].into(), row[1].into())
}
