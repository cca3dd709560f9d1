//! Draws one tile: takes its primitives a group at a time through set-up, coverage and the early tests.

use super::backlog::{Backlog, Storage};
use super::block_list::BlockList;
use super::chunk::Chunk;
use super::clear::clear_tile;
use super::coverage::{list_blocks, list_wanted, stipple_polygons};
use super::lines::set_line_shapes;
use super::operation::{Operation, RasterState};
use super::outlines::Outliner;
use super::prim::{Prim, PrimLanes, Tag};
use super::setup::Triangles;
use super::shapes::{Sampling, Shapes};
use super::wanted::WantedBlocks;
use super::watch::Watch;
use crate::fragment::{
    Group, Kind, Shading, Tests, Traits, VertexRows, load_varyings, settle_steps, test_blocks, trace,
};
use crate::shortcuts::{Counts, Shortcut};
use crate::simd::{GrowOnly, Ints, LANES, Lanes, Mask, Simd, kernel, lane_numbers, prefetch};
use crate::tile::{Block, Coverage, TILE_SIZE, Tile};

/// A thread's scratch memory.
#[derive(Default)]
pub(crate) struct Workspace {
    /// The tile's primitives, and where each chunk's end among them.
    found: GrowOnly<u32>,
    chunk_ends: Vec<(usize, usize)>,
    shapes: Shapes,
    backlog: Storage,
    ragged_tile: Vec<Vec<u32>>,
    pub counts: Counts,
}

/// If some blocks are `wanted`, the others are left as they are.
pub(crate) fn draw_tile<S: Simd>(
    simd: S,
    tile: &mut Tile<'_>,
    wanted: Option<&WantedBlocks>,
    chunks: &[&Chunk],
    workspace: &mut Workspace,
) {
    find_prims(simd, tile.place, chunks, workspace);
    let Workspace { found, chunk_ends, shapes, backlog, ragged_tile, counts } = workspace;
    if chunk_ends.is_empty() {
        return;
    }
    tile.with_whole_blocks(ragged_tile, &mut |tile| {
        let backlog = Backlog::new(backlog);
        let mut painter = Painter { simd, sampling: Sampling::of(tile), wanted, shapes, backlog, counts };
        let mut start = 0;
        for &(chunk, end) in chunk_ends.iter() {
            painter.draw_chunk(chunks[chunk], &found[start..end + LANES], tile);
            start = end;
        }
        painter.backlog.shade(simd, tile);
        painter.counts.add(Shortcut::ReplacedBlock, painter.backlog.replaced_blocks);
    });
}

fn find_prims<S: Simd>(simd: S, place: [usize; 2], chunks: &[&Chunk], workspace: &mut Workspace) {
    kernel!(simd, {
        let Workspace { found, chunk_ends, .. } = workspace;
        found.clear();
        chunk_ends.clear();
        for (index, chunk) in chunks.iter().enumerate() {
            let start = found.len();
            chunk.bins.find(simd, place, found);
            if found.len() > start {
                chunk_ends.push((index, found.len()));
                found[start..].iter().take(LANES).for_each(|&prim| prefetch(&chunk.prims[prim as usize]));
            }
        }
        // So that a whole vector can be read from any entry on.
        found.extend_from_slice(&[0; LANES]);
    })
}

/// Up to eight primitives in a row that have the same operation and kind.
struct Members<'a, S: Simd> {
    kind: Kind,
    /// The spare lanes repeat the first, so that what holds for all the lanes holds as often as it can.
    prims: PrimLanes<S>,
    /// Their places in the chunk.
    indices: &'a [u32],
    chunk: &'a Chunk,
}

impl<'a, S: Simd> Members<'a, S> {
    /// As many as can join the first of the `indices`, and at most `most`.
    #[inline(always)]
    fn gather(simd: S, chunk: &'a Chunk, indices: &'a [u32], most: usize) -> Self {
        let leader = &chunk.prims[indices[0] as usize];
        let mut prims = PrimLanes::gather(&chunk.prims, Ints::load(indices));
        let is_alike = (prims.tags | Tag::FLAGS as i32).equals((leader.tag.0 | Tag::FLAGS) as i32);
        let count = most.min(is_alike.bits().trailing_ones() as usize);
        let is_member = lane_numbers(simd).is_below(count as i32);
        let [a, b, c] = leader.corners;
        for (vertices, first) in prims.vertices.iter_mut().zip([a, b, c, leader.provoking]) {
            *vertices = is_member.select(*vertices, first as i32);
        }
        prims.tags = is_member.select(prims.tags, leader.tag.0 as i32);
        Self { kind: leader.tag.kind(), prims, indices: &indices[..count], chunk }
    }

    #[inline(always)]
    fn is_back(&self) -> Mask<S> {
        (self.prims.tags & Tag::BACK as i32).is_above(0)
    }

    /// Removes what the polygon stipple or a bitmap's own bits leave out.
    #[inline(always)]
    fn apply_patterns(
        &self,
        state: &RasterState,
        tile_origin: [i32; 2],
        blocks: &[Block],
        mut coverage: &mut [Coverage],
    ) {
        match (self.kind, &state.polygon_stipple) {
            (Kind::Triangle, Some(pattern)) => stipple_polygons(pattern, blocks, coverage),
            (Kind::Bitmap, _) => {
                for run in blocks.chunk_by(|&a, &b| Block::same_primitive(a, b)) {
                    let bitmap = self.chunk.bitmap_of(self.indices[usize::from(run[0].lane)], state);
                    bitmap.cut_out(tile_origin, run, coverage);
                    coverage = &mut coverage[run.len()..];
                }
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn vertex_rows(&self) -> VertexRows<'a> {
        let [a, b, c, provoking] = self.prims.vertices;
        let corners = [Lanes(a.to_array()), Lanes(b.to_array()), Lanes(c.to_array())];
        VertexRows { rows: &self.chunk.rows, corners, provoking: Lanes(provoking.to_array()) }
    }
}

struct Painter<'a, S: Simd> {
    simd: S,
    sampling: Sampling,
    wanted: Option<&'a WantedBlocks>,
    shapes: &'a mut Shapes,
    backlog: Backlog<'a>,
    counts: &'a mut Counts,
}

impl<'a, S: Simd> Painter<'a, S> {
    /// The indices are followed by a vector's worth of others.
    fn draw_chunk(&mut self, chunk: &'a Chunk, indices: &'a [u32], tile: &mut Tile<'_>) {
        let (simd, count) = (self.simd, indices.len() - LANES);
        kernel!(simd, {
            let (mut next, mut lookahead) = (0, Lookahead::default());
            while next < count {
                lookahead.advance(chunk, &indices[..count], next);
                let leader = &chunk.prims[indices[next] as usize];
                let state = match &chunk.operations[leader.tag.operation()] {
                    Operation::Draw(state) => state,
                    Operation::Clear(clear) => {
                        self.backlog.shade(simd, tile);
                        self.counts
                            .add(Shortcut::SparedClear, clear_tile(simd, clear, self.sampling, self.wanted, tile));
                        clear.watch.iter().for_each(|watch| watch.record_clear(clear.area, tile));
                        next += 1;
                        continue;
                    }
                    Operation::Skip => {
                        next += 1;
                        continue;
                    }
                };
                // A watched pixel's history needs the tile as it is before each primitive.
                let is_watched = state.watch.as_ref().is_some_and(|watch| watch.place_in(tile).is_some());
                if is_watched || !self.backlog.lets_test(&state.fragment, leader.tag.kind()) {
                    self.backlog.shade(simd, tile);
                }
                let most = if is_watched { 1 } else { most_members(leader, state) };
                let members = Members::gather(simd, chunk, &indices[next..], most.min(count - next));
                self.draw_group(&members, state, tile);
                next += members.indices.len();
            }
        })
    }

    #[inline(always)]
    fn draw_group(&mut self, members: &Members<'a, S>, state: &'a RasterState, tile: &mut Tile<'_>) {
        let (simd, kind, fragment) = (self.simd, members.kind, &state.fragment);
        let sampling = Sampling { multisample: fragment.multisample && tile.samples > 1, ..self.sampling };
        let (groups, list) = self.backlog.next();
        let own = groups.len() - 1;
        let triangles = Triangles::of(kind, &members.prims, &members.chunk.rows);
        set_shapes(simd, self.shapes, sampling, &mut groups[own], members, &triangles, state);
        if self.shapes.live == 0 {
            return;
        }
        let slopes = triangles.weight_slopes();
        triangles.set_depths(&mut groups[own], slopes, members.prims.depth_offsets, sampling);
        groups[own].is_back.set(members.is_back().to_ints());
        let is_affine =
            fragment.layout.has_color && triangles.set_weights(simd, &mut groups[own], slopes, state.affine);
        if let Some(watch) = &state.watch {
            let vertices = members.vertex_rows();
            let traits = Traits { is_affine, ..load_varyings(simd, &mut groups[own], &vertices, fragment) };
            let shading = Shading { state: fragment, kind, groups: &groups[own..], traits };
            trace_prim(simd, watch, self.shapes, shading, state, members, tile);
            if watch.is_ghost {
                return;
            }
        }

        let first = list.len();
        match self.wanted {
            Some(wanted) => list_wanted(simd, self.shapes, own as u8, wanted, list),
            None => list_blocks(simd, self.shapes, own as u8, tile.samples, list),
        }
        let (blocks, coverage) = list.get_mut(first..list.len());
        members.apply_patterns(state, sampling.origin, blocks, coverage);
        let short_stencil_tests = test_early(simd, state, kind, groups, list, first, tile);
        self.counts.add(Shortcut::ShortStencilTest, short_stencil_tests);
        if list.len() > first {
            let traits = load_varyings(simd, &mut groups[own], &members.vertex_rows(), fragment);
            let has_settled_steps = fragment.may_settle_steps();
            if has_settled_steps {
                let boxes = [&self.shapes.start, &self.shapes.end];
                let is_any_settled = settle_steps(simd, &mut groups[own], boxes, &fragment.textures);
                self.counts.add(Shortcut::SettledGroup, is_any_settled.into());
            }
            if self.backlog.add(fragment, kind, Traits { is_affine, has_settled_steps, ..traits }, first) {
                self.backlog.shade(simd, tile);
            }
        }
    }
}

/// Triangles that are tested late write their depths only once their group is shaded. Large ones go a quad at a time, so
/// that the next need not shade what they hide.
#[inline(always)]
fn most_members(leader: &Prim, RasterState { fragment, .. }: &RasterState) -> usize {
    let is_large = leader.tag.kind() == Kind::Triangle && leader.measure.abs() > (2 * TILE_SIZE * TILE_SIZE) as f32;
    let may_hide = || fragment.depth.is_some_and(|test| test.writes && test.is_monotonic);
    if is_large && may_hide() && fragment.tests_late(Kind::Triangle) { 2 } else { LANES }
}

#[inline(always)]
fn set_shapes<S: Simd>(
    simd: S,
    shapes: &mut Shapes,
    sampling: Sampling,
    group: &mut Group,
    Members { kind, prims, indices, chunk }: &Members<'_, S>,
    triangles: &Triangles<S>,
    state: &RasterState,
) {
    let is_aliased = !state.fragment.antialiasing.applies_to(*kind);
    match kind {
        Kind::Triangle if is_aliased => triangles.set_shapes(simd, shapes, sampling, state.triangle_bounds),
        Kind::Line if is_aliased && !sampling.multisample => {
            let [from, to, _] = triangles.corners;
            let (ends, counters) = ([[from[0], from[1]], [to[0], to[1]]], prims.measures);
            set_line_shapes(simd, shapes, sampling, group, &ends, &counters, state);
        }
        Kind::Point if is_aliased && !sampling.multisample => {
            triangles.set_point_shapes(shapes, sampling, prims.measures, state.bounds)
        }
        _ => Outliner { shapes, group, state }.outline(*kind, sampling, indices, chunk),
    }
    shapes.finish(simd, u8::MAX >> (LANES - indices.len()));
}

/// Removes from the blocks after `first` what need not be shaded. Gives the number of short stencil tests.
#[inline(always)]
fn test_early<S: Simd>(
    simd: S,
    state: &RasterState,
    kind: Kind,
    groups: &[Group],
    list: &mut BlockList,
    first: usize,
    tile: &mut Tile<'_>,
) -> usize {
    let (fragment, listed) = (&state.fragment, first..list.len());
    let (blocks, coverage) = list.get_mut(listed.clone());
    if fragment.sample_mask != u8::MAX {
        coverage.iter_mut().for_each(|coverage| coverage.keep(Coverage::of_samples(fragment.sample_mask)));
    }
    let tests_late = fragment.tests_late(kind);
    let outcome = test_blocks(
        simd,
        if tests_late { Tests::foreseen(fragment) } else { Tests::of(fragment) },
        groups,
        blocks,
        coverage,
        tile,
    );
    if !tests_late {
        fragment.count_samples(coverage);
    }
    if !tests_late && (fragment.write_mask == 0 || tile.colors.is_empty()) {
        list.truncate(first);
    } else if outcome.may_have_emptied || kind == Kind::Bitmap {
        let end = list.drop_empty(simd, listed);
        list.truncate(end);
    }
    outcome.short_stencil_tests
}

/// Traces a group of one primitive on a copy of the tile, if it covers the watched pixel.
#[cold]
fn trace_prim<S: Simd>(
    simd: S,
    watch: &Watch,
    shapes: &Shapes,
    shading: Shading<'_>,
    state: &RasterState,
    members: &Members<'_, S>,
    tile: &mut Tile<'_>,
) {
    let Some(place) = watch.place_in(tile) else { return };
    let samples = shapes.covered_samples(0, place) & ((1 << tile.samples) - 1);
    if samples == 0 {
        return;
    }
    let (block, lane) = Block::of_pixel(place);
    let mut coverage = [Coverage::of_samples(samples & shading.state.sample_mask)];
    coverage[0].keep(Coverage::of_lanes(1 << lane));
    members.apply_patterns(state, tile.origin(), &[block], &mut coverage);
    let (chunk, index) = (members.chunk, members.indices[0] as usize);
    let prim: &Prim = &chunk.prims[index];
    let first_of_operation = chunk.prims.partition_point(|other| other.tag.operation() < prim.tag.operation());
    tile.with_copy(|copy| {
        let mut fragment = trace(simd, shading, block, lane, coverage[0], copy);
        fragment.vertices =
            prim.own_corners().iter().map(|&row| [0, 1, 2].map(|axis| chunk.rows[row as usize][axis])).collect();
        fragment.primitive = index + 1 - first_of_operation;
        watch.record(copy, place, Some(fragment));
    });
}

/// Primitives and their vertices were written long ago, or by another core. This asks for them a group or two early.
#[derive(Default)]
struct Lookahead {
    prims: usize,
    vertices: usize,
}

impl Lookahead {
    #[inline(always)]
    fn advance(&mut self, chunk: &Chunk, indices: &[u32], next: usize) {
        let [near, far] = [2, 3].map(|groups| indices.len().min(next + groups * LANES));
        for &index in &indices[std::mem::replace(&mut self.prims, far)..far] {
            prefetch(chunk.prims.as_ptr().wrapping_add(index as usize));
        }
        for &index in &indices[std::mem::replace(&mut self.vertices, near)..near] {
            let [_, second, third] = chunk.prims[index as usize].corners;
            prefetch(chunk.rows.as_ptr().wrapping_add(second as usize));
            prefetch(chunk.rows.as_ptr().wrapping_add(third as usize));
        }
    }
}
