//! One worker's job: a run of tiles in a row.

use super::backlog::{Backlog, Storage};
use super::bin::{Bin, Lookahead, PRIM_BITS};
use super::members::{Canvas, Members, cover_group};
use super::shapes::Sampling;
use super::*;
use crate::fragment::{TILE_SIZE, Tile};
use crate::simd::*;
use crate::types::Rect;
use std::sync::atomic::Ordering;

pub(crate) struct Band<'a> {
    /// Its pixels. It starts on a tile's corner.
    pub area: Rect,
    pub samples: usize,
    pub colors: Vec<BandPlane<'a>>,
    pub depth: Option<BandPlane<'a>>,
    pub stencil: Option<BandPlane<'a>>,
}

impl Band<'_> {
    #[inline(always)]
    pub(super) fn prepare_colors<S: Simd>(&mut self, simd: S, x: usize, tile: &mut Tile) {
        for (plane, (blocks, _)) in self.colors.iter_mut().zip(&mut tile.colors) {
            plane.prepare(simd, x, blocks, true);
        }
    }
}

/// A worker's scratch memory.
#[derive(Default)]
pub(crate) struct Workspace {
    band_bin: Bin,
    tile_bin: Bin,
    canvas: Canvas,
    backlog: Storage,
}

#[simd]
pub(crate) fn draw_band<S: Simd>(simd: S, band: &mut Band<'_>, chunks: &[Chunk], workspace: &mut Workspace) {
    let Workspace { band_bin, tile_bin, canvas, backlog } = workspace;
    let mut backlog = Backlog::new(backlog);
    let range = TileRange::under(band.area);
    band_bin.len = 0;
    for (index, chunk) in chunks.iter().enumerate().filter(|(_, chunk)| range.overlaps(chunk.extent)) {
        band_bin.add_overlapping(simd, range, &chunk.tiles, None, (index as u32) << PRIM_BITS);
    }
    canvas.tile.samples = band.samples;
    canvas.tile.colors.resize_with(band.colors.len(), Default::default);
    for ((_, channels), plane) in canvas.tile.colors.iter_mut().zip(&band.colors) {
        *channels = plane.channels;
    }

    for x in (0..band.area.width as usize).step_by(TILE_SIZE) {
        canvas.tile.origin = [band.area.x + x as i32, band.area.y];
        let range = TileRange::under(Rect::new(canvas.tile.origin[0], band.area.y, 1, 1));
        tile_bin.len = 0;
        tile_bin.add_overlapping(simd, range, &band_bin.tiles[..band_bin.len], Some(&band_bin.entries), 0);
        draw_tile(simd, band, x, tile_bin, chunks, canvas, &mut backlog);
    }
}

#[inline(always)]
fn draw_tile<'a, S: Simd>(
    simd: S,
    band: &mut Band<'_>,
    x: usize,
    bin: &Bin,
    chunks: &'a [Chunk],
    canvas: &mut Canvas,
    backlog: &mut Backlog<'a>,
) {
    let (mut next, mut lookahead) = (0, Lookahead::default());
    while next < bin.len {
        lookahead.advance(&bin.entries[..bin.len], next, chunks);
        let (first, entries) = (bin.entries[next], Words::from_slice(simd, &bin.entries[next..next + LANES]));
        let (chunk, leader) = (&chunks[(first >> PRIM_BITS) as usize], first % (1 << PRIM_BITS));
        let tag = chunk.prims[leader as usize].tag;
        let state = match &chunk.passes[tag.pass()] {
            Pass::Draw(state) => state,
            Pass::Clear(clear) => {
                backlog.shade(simd, band, x, &mut canvas.tile);
                clear_tile(simd, band, x, clear, &mut canvas.tile);
                next += 1;
                continue;
            }
        };
        // A watched pixel's history needs the tile as it is before each primitive.
        let is_watched = state.watch.as_ref().is_some_and(|watch| watch.place_in(&canvas.tile).is_some());
        let in_chunk = (entries >> PRIM_BITS).simd_eq(first >> PRIM_BITS)
            & lane_numbers(simd).simd_lt(if is_watched { 1 } else { (bin.len - next) as u32 });
        let indices = in_chunk.select(entries & ((1 << PRIM_BITS) - 1), words(simd, leader));
        let prims = PrimLanes::gather(&chunk.prims, indices);
        let count = bits(in_chunk & (prims.tags | Tag::FLAGS).simd_eq(tag.0 | Tag::FLAGS)).trailing_ones() as usize;
        if is_watched {
            backlog.shade(simd, band, x, &mut canvas.tile);
        }
        let members = Members { kind: tag.kind(), prims, indices: &indices.as_slice()[..count], chunk };
        cover_group(simd, band, x, members, state, canvas, backlog);
        if backlog.add(state, &chunk.rows, tag.kind()) {
            backlog.shade(simd, band, x, &mut canvas.tile);
        }
        if let Some(counter) = &state.fragment.samples_passed {
            counter.0.fetch_add(std::mem::take(&mut canvas.tile.passed), Ordering::Relaxed);
        }
        next += count;
    }
    backlog.shade(simd, band, x, &mut canvas.tile);
    let tile = &canvas.tile;
    let colors = band.colors.iter_mut().zip(tile.colors.iter().map(|(blocks, _)| blocks));
    for (plane, blocks) in
        colors.chain(band.depth.as_mut().zip(Some(&tile.depth))).chain(band.stencil.as_mut().zip(Some(&tile.stencil)))
    {
        plane.finish(simd, x, blocks);
    }
}

fn clear_tile<S: Simd>(simd: S, band: &mut Band<'_>, x: usize, clear: &Clear, tile: &mut Tile) {
    let area = Sampling { origin: tile.origin, samples: tile.samples, multisample: false }.on_tile(clear.area);
    for (plane, (blocks, _)) in band.colors.iter_mut().zip(&mut tile.colors) {
        plane.clear(simd, x, blocks, clear.color, area);
        if clear.watch.is_some() {
            plane.prepare(simd, x, blocks, false);
        }
    }
    if let Some(watch) = clear
        .watch
        .as_ref()
        .filter(|watch| !clear.area.intersect(Rect::new(watch.pixel[0], watch.pixel[1], 1, 1)).is_empty())
    {
        watch.place_in(tile).into_iter().for_each(|place| watch.record(tile, place, None));
    }
    for (plane, blocks, fill) in
        [(&mut band.depth, &mut tile.depth, clear.depth), (&mut band.stencil, &mut tile.stencil, clear.stencil)]
    {
        if let Some(plane) = plane {
            plane.clear(simd, x, blocks, fill, area);
        }
    }
}
