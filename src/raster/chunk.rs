//! What geometry hands to the rasterizer.

use super::{Prim, PrimLanes, Tag, Watch};
use crate::fragment::{FragmentState, Kind, TILE_SIZE};
use crate::simd::*;
use crate::state::Row;
use crate::types::Rect;
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub(crate) struct RasterState {
    pub fragment: FragmentState,
    /// The pixels that may be touched: the scissor box within the framebuffer.
    pub bounds: Rect,
    /// The same within the viewport. Triangles are cut to the viewport here, and not by clipping.
    pub triangle_bounds: Rect,
    pub line_width: f32,
    pub polygon_stipple: Option<Box<[u32; 32]>>,
    /// Whether attributes are interpolated in window space, without perspective.
    pub affine: bool,
    pub watch: Option<Box<Watch>>,
}

/// A value for a buffer, and the bits of it to write.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fill {
    pub value: u32,
    pub bits: u32,
}

#[derive(Clone)]
pub(crate) struct Clear {
    pub watch: Option<Box<Watch>>,
    pub area: Rect,
    pub color: Fill,
    pub depth: Fill,
    pub stencil: Fill,
}

pub(crate) enum Pass {
    Draw(Arc<RasterState>),
    Clear(Clear),
}

/// A rectangle of tiles, a byte for each side. The far sides are stored inverted, so that a union is a bytewise
/// minimum and an overlap is a bytewise comparison.
#[derive(Clone, Copy)]
pub(crate) struct TileRange(pub u32);

const _: () = assert!(crate::limits::MAX_SIZE as usize / TILE_SIZE <= 1 << u8::BITS, "a side must fit a byte");

impl TileRange {
    pub const EMPTY: Self = Self(u32::MAX);

    /// The tiles under a rectangle of pixels that is not empty and lies in the framebuffer.
    #[inline]
    pub fn under(area: Rect) -> Self {
        let tile = |pixel: i32| (pixel >> TILE_SIZE.ilog2()) as u8;
        Self(u32::from_le_bytes([tile(area.x), tile(area.y), !tile(area.right() - 1), !tile(area.top() - 1)]))
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        let (a, b) = (self.0.to_le_bytes(), other.0.to_le_bytes());
        Self(u32::from_le_bytes(std::array::from_fn(|side| a[side].min(b[side]))))
    }

    /// A range overlaps this one if none of its bytes exceeds the same byte of the result.
    pub fn overlap_limit(self) -> u32 {
        (!self.0).rotate_left(16)
    }

    pub fn overlaps(self, other: Self) -> bool {
        other.0.to_le_bytes().iter().zip(self.overlap_limit().to_le_bytes()).all(|(&side, limit)| side <= limit)
    }

    /// The columns and rows of tiles.
    pub fn spans(self) -> [std::ops::Range<usize>; 2] {
        let [left, bottom, right, top] = self.0.to_le_bytes();
        [left.into()..usize::from(!right) + 1, bottom.into()..usize::from(!top) + 1]
    }
}

/// Primitives in window coordinates, in the order of drawing.
pub(crate) struct Chunk {
    pub rows: Vec<Row>,
    pub prims: Vec<Prim>,
    /// Each primitive's [`TileRange`].
    pub tiles: Vec<u32>,
    pub passes: Vec<Pass>,
    /// The union of the ranges, once [`Self::seal`] has found it.
    pub extent: TileRange,
    /// A rough measure of the work, in pixels.
    pub cost: u64,
}

impl Default for Chunk {
    fn default() -> Self {
        Self {
            rows: Vec::new(),
            prims: Vec::new(),
            tiles: Vec::new(),
            passes: Vec::new(),
            extent: TileRange::EMPTY,
            cost: 0,
        }
    }
}

impl Chunk {
    /// What setting up a primitive costs, in pixels.
    const PRIM_COST: u64 = 32;

    /// Empties it and keeps its memory.
    pub fn clear(&mut self) {
        self.rows.clear();
        self.prims.clear();
        self.tiles.clear();
        self.passes.clear();
        (self.extent, self.cost) = (TileRange::EMPTY, 0);
    }

    /// The pass that draws with this state. Draws in a row share one, and so share batches.
    pub fn pass_for(&mut self, state: &Arc<RasterState>) -> u16 {
        if !matches!(self.passes.last(), Some(Pass::Draw(last)) if Arc::ptr_eq(last, state)) {
            self.passes.push(Pass::Draw(state.clone()));
        }
        (self.passes.len() - 1) as u16
    }

    /// Adds a primitive that can touch only these pixels.
    #[inline(always)]
    pub fn push(&mut self, prim: Prim, area: Rect) {
        if !area.is_empty() {
            self.prims.push(prim);
            self.tiles.push(TileRange::under(area).0);

            self.cost += u64::from(area.width * area.height) + Self::PRIM_COST;
        }
    }

    /// Adds those of the `wanted` lanes whose spans of columns and rows reach into `bounds`. All the lanes must have
    /// the same measure and depth offset.
    #[inline(always)]
    pub fn push_lanes<S: Simd>(
        &mut self,
        mut prims: PrimLanes<S>,
        spans: [[Ints<S>; 2]; 2],
        bounds: Rect,
        mut wanted: u16,
    ) {
        let (simd, limits) = (prims.tags.simd, [[bounds.x, bounds.right()], [bounds.y, bounds.top()]]);
        let (mut tiles, mut pixels) = (words(simd, 0), floats(simd, 0.5));
        for (axis, [low, high]) in spans.into_iter().enumerate() {
            let (low, high) = (low.max(limits[axis][0]), high.min(limits[axis][1]));
            wanted &= bits(low.simd_lt(high));
            let (first, last) = (low >> TILE_SIZE.ilog2(), (high - 1) >> TILE_SIZE.ilog2());
            tiles |= (first | (!last & 0xff) << 16).cast_unsigned() << (8 * axis as u32);
            pixels *= to_floats(high - low);
        }
        if wanted == 0 {
            return;
        }
        let (kept, start) = (mask(simd, wanted), self.prims.len());
        self.cost += kept.select(pixels + Self::PRIM_COST as f32, floats(simd, 0.0)).reduce_sum() as u64;
        if wanted & wanted.wrapping_add(1) != 0 {
            let [a, b, c, provoking] = &mut prims.vertices;
            for field in [a, b, c, provoking, &mut prims.tags, &mut tiles] {
                *field = field.compress(kept);
            }
        }
        self.prims.extend_from_slice(&[bytemuck::Zeroable::zeroed(); LANES]);
        prims.scatter(&mut self.prims[start..]);
        self.tiles.extend_from_slice(&tiles.to_array());
        self.prims.truncate(start + wanted.count_ones() as usize);
        self.tiles.truncate(self.prims.len());
    }

    /// Called after the last primitive.
    pub fn seal(&mut self) {
        let (fours, rest) = self.tiles.as_chunks::<4>();
        let least = bytemuck::cast_slice::<_, [u8; 16]>(fours)
            .iter()
            .fold([u8::MAX; 16], |least, four| std::array::from_fn(|byte| least[byte].min(four[byte])));
        let ranges = bytemuck::cast::<_, [u32; 4]>(least).into_iter().chain(rest.iter().copied());
        self.extent = ranges.map(TileRange).fold(TileRange::EMPTY, TileRange::union);
    }

    pub fn push_clear(&mut self, clear: Clear) {
        let (cost, tag) = (self.cost, Tag::new(self.passes.len() as u16, Kind::Rectangle, 0));
        self.push(Prim::new([0; 3], 0, tag, 0.0, 0.0), clear.area);
        self.passes.push(Pass::Clear(clear));
        self.cost = cost + (self.cost - cost) / 4;
    }
}
