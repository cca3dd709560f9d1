//! Cuts the inside of any contours in a plane into triangles, for the tessellator and for trimming.
//!
//! A line sweeps from left to right, and stops at each vertex and each crossing. Only edges that are neighbours on it
//! can cross next, and each gap between two of them has one winding number. So the work is a binary search for each
//! corner of the result. Read `exact`, `ladder`, `fronts` and `outlines` before this file.
//!
//! The crates that sweep each lack something that GLU promises. `lyon_tessellation` has `f32` points and two of the five
//! winding rules. `i_overlay`, on which `i_triangle` is built, has no `GLU_TESS_WINDING_ABS_GEQ_TWO`. `tess2-rust` does
//! not say which sides made a crossing, and the combine callback needs their ends.

mod exact;
mod fronts;
mod ladder;
mod outlines;

use super::constants::GLU_OUT_OF_MEMORY;
use crate::gl::GLenum;
use exact::{Cell, Grid, Line, Point};
use fronts::{Front, Fronts, LOWER, UPPER};
use glam::DVec2;
use ladder::Ladder;
use outlines::{Outlines, Spoke};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// Where a corner of the result comes from. The numbers are places among the contours' points.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The first of the points that lie there.
    Vertex(usize),
    /// The ends of two sides that cross there.
    Crossing([[usize; 2]; 2]),
}

pub(super) struct Corner {
    pub place: DVec2,
    pub source: Source,
}

pub(super) struct Filling {
    /// Some may lie outside, and be in no triangle.
    pub corners: Vec<Corner>,
    /// Anticlockwise.
    pub triangles: Vec<[usize; 3]>,
    pub outlines: Outlines,
}

/// Each point of a closed loop with the next.
pub(super) fn sides<T: Copy>(corners: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// The gap above an edge.
#[derive(Clone, Copy, Default)]
struct Gap {
    winding: i32,
    /// Only the inside has one.
    front: Option<Front>,
}

/// A side of a contour, or several that overlap. Then the line is that of the one that reaches farthest.
#[derive(Clone, Copy)]
struct Edge {
    line: Line,
    ends: [usize; 2],
    /// How much the winding number rises from below it to above it.
    rise: i32,
    above: Gap,
    /// Its side in the outlines, if it parts the inside from the outside.
    outline: Option<usize>,
}

struct Vertex {
    cell: Cell,
    place: usize,
    previous: usize,
    next: usize,
}

struct Sweep<'a> {
    is_inside: &'a dyn Fn(i32) -> bool,
    grid: Grid,
    ladder: Ladder<Edge>,
    /// Those that lie ahead. One may be here several times.
    crossings: BinaryHeap<Reverse<Point>>,
    corners: Vec<Corner>,
    fronts: Fronts,
    outlines: Outlines,
    /// The edges to the left of the present stop, and to its right, from the bottom up.
    arriving: Vec<Edge>,
    leaving: Vec<Edge>,
    spokes: Vec<Spoke>,
}

/// Fills where `is_inside` accepts the winding number, which it must not do for 0. The points are finite.
///
/// No triangle crosses a side. So a contour of two points, which winds around nothing, is a cut.
pub(super) fn fill(
    points: &[DVec2],
    contours: &[Range<usize>],
    is_inside: &dyn Fn(i32) -> bool,
) -> Result<Filling, GLenum> {
    ensure_room_for(points.len())?;
    let grid = Grid::around(points);
    let mut vertices = Vec::with_capacity(points.len());
    for contour in contours {
        vertices.extend(contour.clone().map(|place| Vertex {
            cell: grid.cell(points[place]),
            place,
            previous: if place == contour.start { contour.end - 1 } else { place - 1 },
            next: if place == contour.end - 1 { contour.start } else { place + 1 },
        }));
    }
    vertices.sort_unstable_by_key(|vertex| (vertex.cell, vertex.place));

    let mut sweep = Sweep {
        is_inside,
        grid,
        ladder: Ladder::new(),
        crossings: BinaryHeap::new(),
        corners: Vec::with_capacity(points.len()),
        fronts: Fronts::with_capacity(points.len()),
        outlines: Outlines::with_capacity(points.len()),
        arriving: Vec::new(),
        leaving: Vec::new(),
        spokes: Vec::new(),
    };
    let mut allowed_corners = points.len();
    for together in vertices.chunk_by(|one, other| one.cell == other.cell) {
        let point = Point::from(together[0].cell);
        while let Some(&Reverse(crossing)) = sweep.crossings.peek().filter(|crossing| crossing.0 < point) {
            if sweep.corners.len() >= allowed_corners {
                allowed_corners *= 2;
                ensure_room_for(allowed_corners)?;
            }
            sweep.stop_at(&crossing, None);
        }
        together.iter().for_each(|vertex| sweep.add_sides(vertex, points));
        sweep.stop_at(&point, Some(together[0].place));
    }
    Ok(Filling { corners: sweep.corners, triangles: sweep.fronts.triangles, outlines: sweep.outlines })
}

/// Asks the system for all that a filling with this many corners takes, here and in the caller's hands.
pub(super) fn ensure_room_for(corners: usize) -> Result<(), GLenum> {
    // A corner, its two triangles and their sides come to about 350 bytes, in vectors that may be half empty.
    const BYTES_A_CORNER: usize = 768;
    crate::memory::ensure_room(corners.saturating_mul(BYTES_A_CORNER)).map_err(|_| GLU_OUT_OF_MEMORY)
}

impl Sweep<'_> {
    /// A side that ends here is added too, with the opposite rise. That takes it out of the edge that it is part of.
    fn add_sides(&mut self, vertex: &Vertex, points: &[DVec2]) {
        for (neighbour, rise) in [(vertex.previous, -1), (vertex.next, 1)] {
            let cell = self.grid.cell(points[neighbour]);
            if cell != vertex.cell {
                let line = Line { from: cell.min(vertex.cell), to: cell.max(vertex.cell) };
                let ends = [vertex.place, neighbour];
                self.leaving.push(Edge { line, ends, rise, above: Gap::default(), outline: None });
            }
        }
    }

    fn stop_at(&mut self, point: &Point, vertex: Option<usize>) {
        while self.crossings.peek().is_some_and(|crossing| crossing.0 == *point) {
            self.crossings.pop();
        }
        let run = self.ladder.find(|edge| edge.line.compare_with(point));
        self.arriving.clear();
        self.arriving.extend(self.ladder.items(&run));
        self.sort_leaving(vertex.map(|_| point.cell));
        if self.arriving.is_empty() && self.leaving.is_empty() {
            return;
        }

        let corner = self.corners.len();
        let crossing = || Source::Crossing([self.arriving[0].ends, self.arriving[1].ends]);
        let source = vertex.map_or_else(crossing, Source::Vertex);
        self.corners.push(Corner { place: self.grid.point(point.cell), source });

        let below = self.ladder.below(&run).copied();
        let gap = self.advance_gaps(below.map_or_else(Gap::default, |edge| edge.above), corner, point.cell);
        self.advance_outlines(gap, corner);
        if let Some(edge) = self.ladder.below(&run) {
            edge.above = gap;
        }

        let above = self.ladder.above(&run);
        let mut watch = |lower: Option<&Edge>, upper: Option<&Edge>| {
            let crossing = lower.zip(upper).and_then(|(lower, upper)| lower.line.crossing(&upper.line));
            self.crossings.extend(crossing.map(Reverse));
        };
        watch(below.as_ref(), self.leaving.first().or(above));
        watch(self.leaving.last(), above);
        self.ladder.replace(run, &self.leaving);
        self.leaving.clear();
    }

    /// Makes one edge for each direction in which any go on from the stop.
    fn sort_leaving(&mut self, vertex: Option<Cell>) {
        self.leaving.extend(&self.arriving);
        self.leaving.sort_by(|one, other| one.line.compare_slopes(&other.line));
        self.leaving.dedup_by(|edge, kept| {
            let overlaps = edge.line.compare_slopes(&kept.line).is_eq();
            if overlaps {
                let farthest = if edge.line.to > kept.line.to { *edge } else { *kept };
                *kept = Edge { rise: kept.rise + edge.rise, ..farthest };
            }
            overlaps
        });
        self.leaving.retain(|edge| Some(edge.line.to) != vertex);
    }

    /// Closes the gaps between the arriving edges, opens those between the leaving ones, and gives the one below all.
    fn advance_gaps(&mut self, below: Gap, corner: usize, cell: Cell) -> Gap {
        let fronts = &mut self.fronts;
        let [lower, upper] = match self.arriving.split_last() {
            Some((top, others)) => {
                others.iter().filter_map(|edge| edge.above.front).for_each(|front| fronts.close(front, corner));
                let lower = below.front.map(|front| fronts.extend(front, UPPER, corner, cell));
                [lower, top.above.front.map(|front| fronts.extend(front, LOWER, corner, cell))]
            }
            None => below.front.map_or([None; 2], |front| fronts.split(front, corner, cell).map(Some)),
        };
        let Some((top, others)) = self.leaving.split_last_mut() else {
            return Gap { front: lower.zip(upper).map(|(lower, upper)| fronts.join(lower, upper)), ..below };
        };
        let mut winding = below.winding;
        for edge in others {
            winding += edge.rise;
            edge.above = Gap { winding, front: (self.is_inside)(winding).then(|| fronts.start(corner, cell)) };
        }
        top.above = Gap { winding: winding + top.rise, front: upper };
        Gap { front: lower, ..below }
    }

    fn advance_outlines(&mut self, below: Gap, corner: usize) {
        self.spokes.clear();
        let mut is_inside_below = below.front.is_some();
        for edge in &mut self.leaving {
            let is_inside_above = edge.above.front.is_some();
            edge.outline = (is_inside_above != is_inside_below).then(|| self.outlines.add_side());
            self.spokes.extend(edge.outline.map(|side| Spoke { side, starts_here: is_inside_above }));
            is_inside_below = is_inside_above;
        }
        for edge in self.arriving.iter().rev() {
            self.spokes.extend(edge.outline.map(|side| Spoke { side, starts_here: edge.above.front.is_none() }));
        }
        self.outlines.join(corner, &self.spokes);
    }
}
