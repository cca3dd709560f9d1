//! How far a primitive reaches, in pixels and in tiles.

use crate::limits::MAX_SIZE;
use crate::simd::{Floats, Ints, Mask, Row, Simd};
use crate::tile::{SAMPLE_OFFSETS, TILE_SIZE};
use crate::types::Rect;
use glam::{Vec2, Vec4};
use std::ops::Range;

/// Window coordinates are snapped to this fraction of a pixel.
pub(crate) const SUBPIXELS: f32 = 256.0;
/// The range of window coordinates. Within it an edge function fits 32 bits anywhere on a tile.
pub(crate) const COORDINATE_RANGE: [f32; 2] = [-8_192.0, 24_575.0];
/// Beyond its width, a point or line may touch a pixel more, by rounding or by its antialiased fringe.
const FRINGE: f32 = 1.0;

/// The pixels that a primitive can touch, if it lies within `distance` of the points' bounding box.
#[inline]
pub(crate) fn reach(points: &[Row], distance: f32) -> Rect {
    let places = points.iter().map(|&point| Vec4::from(point));
    let (low, high) = places.fold((Vec4::INFINITY, Vec4::NEG_INFINITY), |(low, high), at| (low.min(at), high.max(at)));
    let (low, high) = (low - (distance + FRINGE), high + (distance + FRINGE + 1.0));
    Rect::between([low.x as i32, low.y as i32], [high.x as i32, high.y as i32])
}

/// [`reach`] along one axis, for two points in each lane.
#[inline(always)]
pub(crate) fn reach_span<S: Simd>([a, b]: [Floats<S>; 2], distance: f32) -> [Ints<S>; 2] {
    [(a.at_most(b) - (distance + FRINGE)).truncate(), (a.at_least(b) + (distance + FRINGE + 1.0)).truncate()]
}

/// The pixels along one axis that have a sample between a triangle's lowest and highest corners.
#[inline(always)]
pub(crate) fn pixel_span<S: Simd>([a, b, c]: [Floats<S>; 3], multisample: bool) -> [Ints<S>; 2] {
    let spread = if multisample { SAMPLE_OFFSETS[1][0] } else { 0.0 };
    let (low, high) = (a.at_most(b).at_most(c), a.at_least(b).at_least(c));
    [(low - (0.5 + spread)).ceil().truncate(), (high - (0.5 - spread)).ceil().truncate()]
}

/// The part of some columns and rows that is in `bounds`, and whether there is any.
#[inline(always)]
pub(crate) fn within<S: Simd>(
    [[left, right], [bottom, top]]: [[Ints<S>; 2]; 2],
    bounds: Rect,
) -> ([[Ints<S>; 2]; 2], Mask<S>) {
    let spans = [[left.max(bounds.x), right.min(bounds.right())], [bottom.max(bounds.y), top.min(bounds.top())]];
    (spans, spans[0][0].is_below(spans[0][1]) & spans[1][0].is_below(spans[1][1]))
}

/// Whether a triangle's bounding box has any sample in it. Most triangles that are smaller than a pixel have none.
#[inline(always)]
pub(crate) fn boxes_hold_a_sample<S: Simd>(x: [Floats<S>; 3], y: [Floats<S>; 3]) -> Mask<S> {
    let low = [x[0].at_most(x[1]).at_most(x[2]), y[0].at_most(y[1]).at_most(y[2])];
    let high = [x[0].at_least(x[1]).at_least(x[2]), y[0].at_least(y[1]).at_least(y[2])];
    let mut holds_one = low[0].is_above(high[0]);
    for [right, up] in SAMPLE_OFFSETS {
        let last = [(high[0] - (0.5 + right)).floor() + (0.5 + right), (high[1] - (0.5 + up)).floor() + (0.5 + up)];
        holds_one |= last[0].is_at_least(low[0]) & last[1].is_at_least(low[1]);
    }
    holds_one
}

/// The columns of tiles in one row that hold anything within `distance` of a line or a triangle.
pub(super) fn columns_near(corners: [Vec2; 3], distance: f32, row: usize) -> Range<usize> {
    // The soft edges of an antialiased triangle meet well outside a sharp corner, until its box cuts them off.
    let distance = distance + 4.0 * FRINGE;
    let bottom = (row * TILE_SIZE) as f32 - distance;
    let top = ((row + 1) * TILE_SIZE) as f32 + distance;
    let mut left = f32::INFINITY;
    let mut right = f32::NEG_INFINITY;
    for [from, to] in [[0, 1], [1, 2], [2, 0]].map(|side| side.map(|corner| corners[corner])) {
        if from.y.max(to.y) < bottom || from.y.min(to.y) > top {
            continue;
        }
        for (end, other) in [(from, to), (to, from)] {
            let beyond = end.y.clamp(bottom, top) - end.y;
            let x = if beyond == 0.0 { end.x } else { end.x + (other.x - end.x) * (beyond / (other.y - end.y)) };
            left = left.min(x);
            right = right.max(x);
        }
    }
    (left - distance) as usize / TILE_SIZE..(right + distance) as usize / TILE_SIZE + 1
}

/// A rectangle of tiles, with a byte for each side: left, bottom, right and top. The near sides are stored inverted, so
/// that a union is a bytewise maximum, an overlap is a bytewise comparison, and zero is empty.
#[derive(Clone, Copy, Default)]
pub(crate) struct TileRange(pub u32);

const _: () = assert!(MAX_SIZE as usize / TILE_SIZE <= 1 << u8::BITS, "a side must fit a byte");
const TILE_BITS: u32 = TILE_SIZE.ilog2();

impl TileRange {
    #[inline]
    pub fn new(columns: Range<usize>, rows: Range<usize>) -> Self {
        Self(u32::from_le_bytes([!columns.start, !rows.start, columns.end - 1, rows.end - 1].map(|side| side as u8)))
    }

    /// The tiles under a rectangle of pixels that is not empty and lies in the framebuffer.
    #[inline]
    pub fn under(area: Rect) -> Self {
        let tiles = |low: i32, high: i32| low as usize / TILE_SIZE..(high as usize).div_ceil(TILE_SIZE);
        Self::new(tiles(area.x, area.right()), tiles(area.y, area.top()))
    }

    /// One axis's bytes of [`Self::under`], in each lane.
    #[inline(always)]
    pub(super) fn sides_under<S: Simd>([low, high]: [Ints<S>; 2], axis: usize) -> Ints<S> {
        ((low >> TILE_BITS ^ 0xff) | (high - 1) >> TILE_BITS << 16) << (8 * axis as u32)
    }

    pub fn union(self, other: Self) -> Self {
        let (a, b) = (self.0.to_le_bytes(), other.0.to_le_bytes());
        Self(u32::from_le_bytes(std::array::from_fn(|side| a[side].max(b[side]))))
    }

    /// A range overlaps this one if none of its bytes is less than the same byte of this.
    #[inline(always)]
    fn least_overlapping(self) -> u32 {
        (!self.0).rotate_left(16)
    }

    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        let (sides, least) = (other.0.to_le_bytes(), self.least_overlapping().to_le_bytes());
        (sides[0] >= least[0]) & (sides[1] >= least[1]) & (sides[2] >= least[2]) & (sides[3] >= least[3])
    }

    #[inline(always)]
    pub(super) fn overlaps_lanes<S: Simd>(self, others: Ints<S>) -> Mask<S> {
        others.max_bytes(self.least_overlapping() as i32).equals(others)
    }

    /// Which of these ranges have at least `tiles` columns and as many rows.
    #[inline(always)]
    pub(super) fn are_at_least<S: Simd>(ranges: Ints<S>, tiles: i32) -> Mask<S> {
        // An inverted near side and a far side add up to 254 more than the tiles between them.
        let sides = |axis: u32| (ranges >> (8 * axis) & 0xff) + (ranges >> (16 + 8 * axis) & 0xff);
        sides(0).min(sides(1)).is_above(253 + tiles)
    }

    /// The part that lies in these columns.
    pub(super) fn within_columns(self, wanted: Range<usize>) -> Self {
        let [columns, rows] = self.spans();
        let both = columns.start.max(wanted.start)..columns.end.min(wanted.end);
        if both.is_empty() { Self::default() } else { Self::new(both, rows) }
    }

    /// The columns and rows of tiles.
    #[inline]
    pub fn spans(self) -> [Range<usize>; 2] {
        let [left, bottom, right, top] = self.0.to_le_bytes();
        [usize::from(!left)..usize::from(right) + 1, usize::from(!bottom)..usize::from(top) + 1]
    }
}
