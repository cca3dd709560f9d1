//! Records what happens to one pixel.

use super::coverage::Painter;
use super::{Chunk, Prim};
use crate::debug::{CallSite, Fragment, PixelEvent, PixelHistory, Rejection};
use crate::fragment::{BLOCKS_A_ROW, Block, Kind, TILE_SIZE, Tile, trace};
use crate::simd::*;
use parking_lot::Mutex;
use std::sync::Arc;

/// Goes with each draw or clear that is made while a pixel is watched.
#[derive(Clone)]
pub(crate) struct Watch {
    pub pixel: [i32; 2],
    pub history: Arc<Mutex<PixelHistory>>,
    pub call: CallSite,
    pub draw: usize,
    /// Whether the draw is a copy that exists only to be reported as scissored away.
    pub is_ghost: bool,
}

/// Each belongs to one draw.
impl PartialEq for Watch {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Watch {
    /// The pixel's column and row in a tile, if it lies there.
    pub(super) fn place_in(&self, tile: &Tile) -> Option<[usize; 2]> {
        let [x, y] = [0, 1].map(|axis| self.pixel[axis].wrapping_sub(tile.origin[axis]) as usize);
        (x < TILE_SIZE && y < TILE_SIZE).then_some([x, y])
    }

    /// The tile's first colour buffer must be in its blocks.
    pub(super) fn record(&self, tile: &Tile, [x, y]: [usize; 2], fragment: Option<Fragment>) {
        let mut history = self.history.lock();
        let color = tile.colors.first().filter(|_| !self.is_ghost).map_or(history.color(), |(plane, _)| {
            let samples = &plane[(y / 4 * BLOCKS_A_ROW + x / 4) * tile.samples..][..tile.samples];
            let sum = |channel: usize| {
                samples
                    .iter()
                    .map(|block| usize::from(block.0[y % 4 * 4 + x % 4].to_le_bytes()[channel]))
                    .sum::<usize>()
            };
            std::array::from_fn(|channel| ((sum(channel) + tile.samples / 2) / tile.samples) as u8)
        });
        history.push(PixelEvent { call: self.call, fragment, color });
    }

    /// Traces a group of one primitive on a copy of the tile, if it covers the pixel. `index` is its place in the chunk.
    pub(super) fn trace<S: Simd>(&self, simd: S, painter: &mut Painter<'_>, edges: usize, chunk: &Chunk, index: usize) {
        let (shapes, state, prim): (_, _, &Prim) = (painter.shapes, painter.state, &chunk.prims[index]);
        let Some(place @ [x, y]) = self.place_in(painter.tile) else { return };
        let in_box =
            (0..2).all(|axis| (shapes.start[axis].0[0]..shapes.end[axis].0[0]).contains(&(place[axis] as i32)));
        let covers = |sample: usize| {
            in_box
                && shapes.edges[..edges]
                    .iter()
                    .all(|edge| edge.x.0[0] * x as i32 + edge.y.0[0] * y as i32 + edge.corner[sample].0[0] >= 0)
        };
        if !(0..painter.tile.samples).any(covers) {
            return;
        }
        let is_stippled_away = prim.tag.kind() == Kind::Triangle
            && state.polygon_stipple.as_ref().is_some_and(|pattern| pattern[y % 32] >> (x % 32) & 1 == 0);
        let mut block =
            Block { index: (y / 4 * BLOCKS_A_ROW + x / 4) as u8, pixels: 1 << (y % 4 * 4 + x % 4), ..Block::default() };
        for sample in (0..painter.tile.samples)
            .filter(|&sample| covers(sample) && !is_stippled_away && state.fragment.sample_mask >> sample & 1 != 0)
        {
            block.samples[sample] = block.pixels;
        }
        let mut tile = painter.tile.clone();
        let mut fragment = trace(simd, block, painter.group, &state.fragment, &chunk.rows, &mut tile);
        let corners = match prim.tag.kind() {
            Kind::Triangle | Kind::Sprite => 3,
            Kind::Line => 2,
            Kind::Point | Kind::Rectangle => 1,
        };
        fragment.vertices =
            prim.corners[..corners].iter().map(|&row| [0, 1, 2].map(|axis| chunk.rows[row as usize][axis])).collect();
        (fragment.draw, fragment.primitive) =
            (self.draw, index + 1 - chunk.prims.partition_point(|other| other.tag.pass() < prim.tag.pass()));
        if self.is_ghost {
            fragment.rejection = Some(Rejection::Scissor);
        }
        self.record(&tile, place, Some(fragment));
    }
}
