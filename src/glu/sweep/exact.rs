//! Points and lines in whole numbers, so that the sweep's decisions never contradict one another.
//!
//! Vertices are rounded to a fine grid. Crossings are not rounded: they are kept as fractions.

use glam::DVec2;
use std::cmp::Ordering;

/// The grid is at most 2 to this power wide, so that a product of three differences fits in 128 bits.
const GRID_BITS: i32 = 40;

/// Cells compare in the order of the sweep: by x, then by y.
pub(super) type Cell = [i64; 2];

/// Its steps are powers of two, so that whole numbers and simple fractions stay exact. Each axis has its own, because a
/// graph's axes have different units.
pub(super) struct Grid {
    origin: DVec2,
    step: DVec2,
}

impl Grid {
    pub fn around(points: &[DVec2]) -> Self {
        let origin = points.iter().copied().reduce(DVec2::min).unwrap_or_default();
        let size = points.iter().map(|point| point - origin).fold(DVec2::ZERO, DVec2::max);
        let step = size.map(|side| libm::ldexp(1.0, libm::frexp(side).1 - GRID_BITS).max(f64::MIN_POSITIVE));
        Self { origin, step }
    }

    pub fn cell(&self, point: DVec2) -> Cell {
        ((point - self.origin) / self.step + 0.5).to_array().map(|steps| steps as i64)
    }

    pub fn point(&self, [x, y]: Cell) -> DVec2 {
        self.origin + DVec2::new(x as f64, y as f64) * self.step
    }
}

pub(super) fn difference(to: Cell, from: Cell) -> [i128; 2] {
    [(to[0] - from[0]).into(), (to[1] - from[1]).into()]
}

pub(super) fn cross(one: [i128; 2], other: [i128; 2]) -> i128 {
    one[0] * other[1] - one[1] * other[0]
}

/// The place `cell + remainder / denominator`. Each fraction is at least 0 and less than 1.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub cell: Cell,
    remainder: [i128; 2],
    denominator: i128,
}

impl From<Cell> for Point {
    fn from(cell: Cell) -> Self {
        Self { cell, remainder: [0; 2], denominator: 1 }
    }
}

/// The high half, then the low half. Neither factor is negative.
fn wide_product(one: i128, other: i128) -> (u128, u128) {
    let (low, high) = one.cast_unsigned().carrying_mul(other.cast_unsigned(), 0);
    (high, low)
}

impl Ord for Point {
    fn cmp(&self, other: &Self) -> Ordering {
        let along = |axis: usize| {
            self.cell[axis].cmp(&other.cell[axis]).then_with(|| {
                let own = wide_product(self.remainder[axis], other.denominator);
                own.cmp(&wide_product(other.remainder[axis], self.denominator))
            })
        };
        along(0).then_with(|| along(1))
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Point {}

/// The sweep meets `from` before `to`.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub from: Cell,
    pub to: Cell,
}

impl Line {
    fn direction(&self) -> [i128; 2] {
        difference(self.to, self.from)
    }

    /// Positive for a cell above the line, in proportion to its distance.
    fn height_of(&self, cell: Cell) -> i128 {
        cross(self.direction(), difference(cell, self.from))
    }

    /// `Less` if the line passes below the point.
    pub fn compare_with(&self, point: &Point) -> Ordering {
        let direction = self.direction();
        let height = self.height_of(point.cell);
        // The fractions cannot outweigh such a height, and with it the product below could overflow.
        if height.abs() > direction[0] + direction[1].abs() {
            return 0.cmp(&height);
        }
        0.cmp(&(height * point.denominator + cross(direction, point.remainder)))
    }

    /// `Less` if it would lie below the other after a point that both pass.
    pub fn compare_slopes(&self, other: &Self) -> Ordering {
        0.cmp(&cross(self.direction(), other.direction()))
    }

    /// Where it rises through a line that is above it, away from the ends of both.
    pub fn crossing(&self, upper: &Self) -> Option<Point> {
        let before = -upper.height_of(self.from);
        let after = upper.height_of(self.to);
        if before <= 0 || after <= 0 || self.height_of(upper.from) <= 0 || self.height_of(upper.to) >= 0 {
            return None;
        }
        let denominator = before + after;
        let numerators = self.direction().map(|length| length * before);
        let steps = numerators.map(|numerator| numerator.div_euclid(denominator));
        Some(Point {
            cell: [0, 1].map(|axis| self.from[axis] + steps[axis] as i64),
            remainder: [0, 1].map(|axis| numerators[axis] - steps[axis] * denominator),
            denominator,
        })
    }
}
