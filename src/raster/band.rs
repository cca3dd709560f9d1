//! One worker's job: a run of tiles in a row.
//!
//! Binning happens here, by vector scans of the primitives' tile ranges: once for the band, then once a tile. It
//! needs no lists that grow with the size of a primitive.

use super::coverage::{Candidates, Painter, paint};
use super::outlines::Outliner;
use super::shapes::{Sampling, Shapes};
use super::*;
use crate::fragment::{Batch, Group, Kind, TILE_SIZE, Tile};
use crate::limits::SAMPLES;
use crate::simd::*;
use crate::types::Rect;
use std::sync::atomic::Ordering;

/// An entry names a chunk in its high bits, and one of its primitives in this many low ones.
const PRIM_BITS: u32 = 22;

pub(crate) struct Band<'a> {
    /// Its pixels. It starts on a tile's corner.
    pub area: Rect,
    pub samples: usize,
    pub colors: Vec<BandPlane<'a>>,
    pub depth: Option<BandPlane<'a>>,
    pub stencil: Option<BandPlane<'a>>,
}

/// A worker's scratch memory.
#[derive(Default)]
pub(crate) struct Workspace {
    band_bin: Bin,
    tile_bin: Bin,
    canvas: Canvas,
}

#[derive(Default)]
struct Canvas {
    tile: Tile,
    shapes: Shapes,
    candidates: Candidates,
    group: Group,
    batch: Batch,
    /// The group's first primitive's place in its chunk.
    first_prim: usize,
}

/// Primitives and their tile ranges. The vectors only grow; `len` says how much of them counts.
#[derive(Default)]
struct Bin {
    entries: Vec<u32>,
    tiles: Vec<u32>,
    len: usize,
}

impl Bin {
    /// Adds the primitives that overlap `range`. Their entries are given, or else count up from `first`.
    #[inline(always)]
    fn add_overlapping<S: Simd>(
        &mut self,
        simd: S,
        range: TileRange,
        tiles: &[u32],
        entries: Option<&[u32]>,
        first: u32,
    ) {
        let room = self.len + tiles.len() + LANES;
        if self.entries.len() < room {
            self.entries.resize(room, 0);
            self.tiles.resize(room, 0);
        }
        let limit = words(simd, range.overlap_limit());
        let lane = Words::load_array(simd, std::array::from_fn(|lane| lane as u32));
        let (vectors, rest) = tiles.as_chunks::<LANES>();
        for (index, vector) in vectors.iter().enumerate() {
            let ranges = Words::load_array_ref(simd, vector);
            let overlaps = per_channel!(max, ranges, limit).simd_eq(limit);
            if bits(overlaps) != 0 {
                let names = match entries {
                    Some(entries) => Words::from_slice(simd, &entries[index * LANES..][..LANES]),
                    None => lane + (first + (index * LANES) as u32),
                };
                names.compress(overlaps).store_slice(&mut self.entries[self.len..][..LANES]);
                ranges.compress(overlaps).store_slice(&mut self.tiles[self.len..][..LANES]);
                self.len += bits(overlaps).count_ones() as usize;
            }
        }
        for index in tiles.len() - rest.len()..tiles.len() {
            self.entries[self.len] = entries.map_or(first + index as u32, |entries| entries[index]);
            self.tiles[self.len] = tiles[index];
            self.len += usize::from(range.overlaps(TileRange(tiles[index])));
        }
    }
}

#[simd]
pub(crate) fn draw_band<S: Simd>(simd: S, band: &mut Band<'_>, chunks: &[Chunk], workspace: &mut Workspace) {
    let Workspace { band_bin, tile_bin, canvas } = workspace;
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
        draw_tile(simd, band, x, &tile_bin.entries[..tile_bin.len], chunks, canvas);
    }
}

#[inline(always)]
fn draw_tile<S: Simd>(
    simd: S,
    band: &mut Band<'_>,
    x: usize,
    mut entries: &[u32],
    chunks: &[Chunk],
    canvas: &mut Canvas,
) {
    let mut prims = [Prim::default(); LANES];
    while let Some(&first) = entries.first() {
        let chunk = &chunks[(first >> PRIM_BITS) as usize];
        let prim_of = |entry: u32| chunk.prims[(entry % (1 << PRIM_BITS)) as usize];
        let leader = prim_of(first);
        let (mut count, pass) = (0, &chunk.passes[usize::from(leader.pass)]);
        // A watched pixel's history needs the tile as it is before each primitive.
        let is_watched = matches!(pass, Pass::Draw(state) if state.watch.as_ref().is_some_and(|watch| watch.place_in(&canvas.tile).is_some()));
        for &entry in entries
            .iter()
            .take(if is_watched { 1 } else { LANES })
            .take_while(|&&entry| entry >> PRIM_BITS == first >> PRIM_BITS)
        {
            prims[count] = prim_of(entry);
            if (prims[count].pass, prims[count].kind) != (leader.pass, leader.kind) {
                break;
            }
            count += 1;
        }
        entries = &entries[count..];
        canvas.first_prim = (first % (1 << PRIM_BITS)) as usize;
        match pass {
            Pass::Draw(state) => draw_group(simd, band, x, &prims[..count], chunk, state, canvas),
            Pass::Clear(clear) => clear_tile(simd, band, x, clear, &mut canvas.tile),
        }
    }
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

#[simd]
fn draw_group<S: Simd>(
    simd: S,
    band: &mut Band<'_>,
    x: usize,
    prims: &[Prim],
    chunk: &Chunk,
    state: &RasterState,
    canvas: &mut Canvas,
) {
    let Canvas { tile, shapes, candidates, group, batch, first_prim } = canvas;
    let fragment = &state.fragment;
    // A buffer can change between a draw and its rasterization only if another context redefines it.
    if (fragment.depth.is_some() && band.depth.is_none()) || (fragment.stencil.is_some() && band.stencil.is_none()) {
        return;
    }
    let [mut depth_offsets, mut measures] = [Lanes::<f32>::default(); 2];
    (group.kind, group.back, group.has_varyings) = (prims[0].kind, 0, false);
    (group.corners, group.provoking) = (prims[0].corners.map(|corner| [corner; LANES]), [prims[0].provoking; LANES]);
    for (slot, prim) in prims.iter().enumerate().take(LANES) {
        [group.corners[0][slot], group.corners[1][slot], group.corners[2][slot]] = prim.corners;
        group.provoking[slot] = prim.provoking;
        group.back |= u16::from(prim.flags & Prim::BACK != 0) << slot;
        (depth_offsets.0[slot], measures.0[slot]) = (prim.depth_offset, prim.measure);
    }

    let sampling = Sampling { origin: tile.origin, samples: tile.samples, multisample: fragment.multisample };
    let corners = setup::corners(simd, group, &chunk.rows);
    let area = setup::area(&corners);
    let edges = if group.kind == Kind::Triangle && !fragment.is_smooth(Kind::Triangle) {
        setup::triangle_shapes(shapes, &corners, area, state, sampling);
        3
    } else if group.kind == Kind::Line && !fragment.is_smooth(Kind::Line) && !fragment.multisample {
        lines::line_shapes(simd, shapes, group, &corners, &measures, state, sampling);
        2
    } else {
        Outliner { shapes, group, state, sampling }.outline(prims, &chunk.rows)
    };
    let live = shapes.live(simd, edges, tile.samples) & (u16::MAX >> (LANES - prims.len()));
    if live == 0 {
        return;
    }
    setup::planes(group, &corners, area, depth_offsets.get(simd), state, tile.origin);

    if fragment.write_mask != 0 || state.watch.is_some() {
        for (plane, (blocks, _)) in band.colors.iter_mut().zip(&mut tile.colors) {
            plane.prepare(simd, x, blocks, true);
        }
    }
    if let (Some(plane), Some(test)) = (&mut band.depth, &fragment.depth) {
        plane.prepare(simd, x, &mut tile.depth, test.writes);
    }
    if let (Some(plane), Some(_)) = (&mut band.stencil, &fragment.stencil) {
        plane.prepare(simd, x, &mut tile.stencil, true);
    }
    let mut painter = Painter { shapes, group, batch, tile, state, rows: &chunk.rows };
    if let Some(watch) = &state.watch {
        watch.trace(simd, &mut painter, edges, chunk, *first_prim);
        if watch.is_ghost {
            return;
        }
    }
    match (edges, band.samples) {
        (2, 1) => paint::<S, 2, 1>(simd, painter, candidates, live),
        (3, 1) => paint::<S, 3, 1>(simd, painter, candidates, live),
        (_, 1) => paint::<S, 4, 1>(simd, painter, candidates, live),
        (2, _) => paint::<S, 2, SAMPLES>(simd, painter, candidates, live),
        (3, _) => paint::<S, 3, SAMPLES>(simd, painter, candidates, live),
        _ => paint::<S, 4, SAMPLES>(simd, painter, candidates, live),
    }
    if let Some(counter) = &fragment.samples_passed {
        counter.fetch_add(std::mem::take(&mut tile.passed), Ordering::Relaxed);
    }
}
