//! What geometry hands to the rasterizer.

use super::bins::Bins;
use super::bitmap::Bitmap;
use super::extent::{TileRange, columns_near};
use super::operation::{Clear, Operation, RasterState};
use super::prim::{Prim, PrimLanes, Tag};
use crate::fragment::Kind;
use crate::simd::{GrowOnly, Ints, LANES, Lanes, Mask, Row, Simd, floats, ints};
use crate::types::Rect;
use glam::Vec2;
use std::sync::Arc;

/// What setting up a primitive costs, in pixels.
const PRIM_COST: f32 = 32.0;
/// What clearing a pixel costs, against drawing it.
const CLEAR_COST: f32 = 0.25;

/// Primitives in window coordinates, in the order of drawing.
#[derive(Default)]
pub(crate) struct Chunk {
    pub rows: GrowOnly<Row>,
    pub prims: GrowOnly<Prim>,
    pub operations: Vec<Operation>,
    /// Each primitive's [`TileRange`].
    ranges: GrowOnly<u32>,
    /// Filled by [`Self::seal`].
    pub(super) bins: Bins,
    costs: Lanes<f32>,
}

impl Chunk {
    /// Empties it and keeps its memory.
    pub fn clear(&mut self) {
        self.rows.clear();
        self.prims.clear();
        self.operations.clear();
        self.ranges.clear();
        self.bins.clear();
        self.costs = Lanes::default();
    }

    /// A rough measure of the work, in pixels.
    pub fn cost(&self) -> u64 {
        self.costs.0.iter().sum::<f32>() as u64
    }

    pub fn bin_bytes(&self) -> usize {
        self.bins.bytes()
    }

    /// What its vertices and primitives take.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.rows[..]) + size_of_val(&self.prims[..])
    }

    /// The same, when it was at its fullest.
    pub fn kept_bytes(&self) -> usize {
        self.rows.kept_bytes() + self.prims.kept_bytes()
    }

    /// The tiles that a sealed chunk can touch.
    pub fn extent(&self) -> TileRange {
        self.bins.extent
    }

    /// Of a primitive of that kind, which is drawn with this state.
    #[inline]
    pub(super) fn bitmap_of(&self, prim: u32, state: &RasterState) -> Bitmap<'_> {
        Bitmap::at(&self.rows[self.prims[prim as usize].corners[0] as usize + state.fragment.layout.rows()..])
    }

    /// The operation that draws with this state. Draws in a row share one, and so share batches.
    pub fn operation_for(&mut self, state: &Arc<RasterState>) -> u16 {
        if !matches!(self.operations.last(), Some(Operation::Draw(last)) if Arc::ptr_eq(last, state)) {
            self.operations.push(Operation::Draw(state.clone()));
        }
        (self.operations.len() - 1) as u16
    }

    /// Adds a primitive that can touch only these pixels.
    #[inline]
    pub fn push(&mut self, prim: Prim, area: Rect) {
        self.push_costing(prim, area, 1.0);
    }

    pub fn push_clear(&mut self, clear: Clear) {
        let tag = Tag::new(self.operations.len() as u16, Kind::Rectangle, 0);
        self.push_costing(Prim::new([0; 3], 0, tag, 0.0, 0.0), clear.area, CLEAR_COST);
        self.operations.push(Operation::Clear(clear));
    }

    #[inline]
    fn push_costing(&mut self, prim: Prim, area: Rect, cost_a_pixel: f32) {
        if !area.is_empty() {
            self.prims.push(prim);
            self.ranges.push(TileRange::under(area).0);
            self.costs.0[0] += (area.width * area.height) as f32 * cost_a_pixel + PRIM_COST;
        }
    }

    /// Adds those of the `wanted` lanes whose spans of columns and rows reach into `bounds`.
    #[inline(always)]
    pub fn push_lanes<S: Simd>(
        &mut self,
        simd: S,
        prims: PrimLanes<S>,
        spans: [[Ints<S>; 2]; 2],
        bounds: Rect,
        mut wanted: u8,
    ) {
        let limits = [[bounds.x, bounds.right()], [bounds.y, bounds.top()]];
        let (mut ranges, mut pixels) = (ints(simd, 0), floats(simd, 0.5));
        for (axis, [low, high]) in spans.into_iter().enumerate() {
            let (low, high) = (low.max(limits[axis][0]), high.min(limits[axis][1]));
            wanted &= low.is_below(high).bits();
            ranges |= TileRange::sides_under([low, high], axis);
            pixels *= (high - low).to_floats();
        }
        if wanted == 0 {
            return;
        }
        let costs = Mask::from_bits(simd, wanted.into(), 0).select(pixels + PRIM_COST, 0.0);
        self.costs.set(self.costs.get(simd) + costs);
        prims.store(wanted, self.prims.room(LANES));
        ranges.compress(wanted).store(self.ranges.room(LANES));
        self.prims.advance(wanted.count_ones() as usize);
        self.ranges.advance(wanted.count_ones() as usize);
    }

    /// Called after the last primitive.
    pub fn seal<S: Simd>(&mut self, simd: S) {
        self.bins.fill(simd, &mut self.ranges, &|index, row| {
            let prim = &self.prims[index as usize];
            let distance = match (prim.tag.kind(), &self.operations[prim.tag.operation()]) {
                (Kind::Triangle, _) => 0.0,
                (Kind::Line, Operation::Draw(state)) => state.line_width / 2.0,
                _ => return 0..usize::MAX,
            };
            columns_near(prim.corners.map(|corner| Vec2::from_slice(&self.rows[corner as usize])), distance, row)
        });
    }
}
