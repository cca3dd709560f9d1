//! A batch of fragments, and the order of the stages that shade it.

use super::*;
use crate::debug::DebugView;
use crate::limits::{SAMPLES, TEXTURE_UNITS};
use crate::simd::*;
use crate::state::Row;

/// Room for a batch that is almost full, a further 16 blocks, and a vector of padding.
const CAPACITY: usize = 512;
pub(super) const VECTORS: usize = CAPACITY / LANES;
const FULL: usize = 240;

/// One value for each fragment.
#[repr(align(64))]
pub(super) struct Stream<T>(pub [T; CAPACITY]);

impl<T: Copy + Default> Default for Stream<T> {
    fn default() -> Self {
        Self([T::default(); CAPACITY])
    }
}

macro_rules! streams {
    ($($element:ty: $vector:ident),*) => {$(
        impl Stream<$element> {
            #[inline(always)]
            pub fn get<S: Simd>(&self, simd: S, vector: usize) -> $vector<S> {
                $vector::load_array_ref(simd, &self.0.as_chunks().0[vector % VECTORS])
            }

            #[inline(always)]
            pub fn set<S: Simd>(&mut self, vector: usize, value: $vector<S>) {
                value.store_array(&mut self.0.as_chunks_mut().0[vector % VECTORS]);
            }
        }
    )*};
}

streams!(f32: Floats, i32: Ints, u32: Words);

impl Stream<u32> {
    /// Spreads the values from `start` on over a block's covered lanes.
    #[inline(always)]
    pub fn expand<S: Simd>(&self, simd: S, start: usize, covered: u16) -> Words<S> {
        let values = Words::from_slice(simd, &self.0[start..start + LANES]);
        if is_widest(simd) || covered != u16::MAX { values.expand(mask(simd, covered)) } else { values }
    }
}

/// Whether packing lanes is one instruction, and so cheaper than a branch around it.
#[inline(always)]
fn is_widest<S: Simd>(_simd: S) -> bool {
    S::f32s::LEN == LANES
}

/// The part of a 4x4 block that one primitive covers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Block {
    /// The block's place in the tile.
    pub index: u8,
    /// The primitive's lane in its group.
    pub slot: u8,
    /// The pixels with any sample covered.
    pub pixels: u16,
    pub samples: [u16; SAMPLES],
}

impl Block {
    /// The column and row of its first pixel in the tile.
    #[inline(always)]
    pub fn corner(&self) -> [i32; 2] {
        [self.index % 16 * 4, self.index / 16 * 4].map(i32::from)
    }
}

/// Where each fragment is: its primitive's slot, then its row and column in the tile, a byte each.
#[derive(Default)]
pub(super) struct Places {
    pub packed: Stream<i32>,
    pub vectors: usize,
}

/// Perspective-correct weights of the second and third vertex.
#[derive(Default)]
pub(super) struct VertexWeights {
    pub second: Stream<f32>,
    pub third: Stream<f32>,
    pub inverse_divisor: Stream<f32>,
}

pub(crate) struct Batch {
    pub(super) blocks: [Block; 256],
    pub(super) block_count: usize,
    fragments: usize,
    pub(super) places: Places,
    pub(super) weights: VertexWeights,
    pub(super) coordinates: coordinates::Coordinates,
    sampling: plain::Scratch,
    pub(super) texels: [Stream<u32>; TEXTURE_UNITS],
    pub(super) primary: Stream<u32>,
    pub(super) color: Stream<u32>,
    /// A bit for each sample that shading has not discarded.
    pub(super) kept: Stream<u32>,
    /// A pixel rectangle's value.
    pub(super) source: Stream<u32>,
}

impl Default for Batch {
    fn default() -> Self {
        Self {
            blocks: [Block::default(); 256],
            block_count: 0,
            fragments: 0,
            places: Places::default(),
            weights: VertexWeights::default(),
            coordinates: Default::default(),
            sampling: Default::default(),
            texels: Default::default(),
            primary: Stream::default(),
            color: Stream::default(),
            kept: Stream::default(),
            source: Stream::default(),
        }
    }
}

impl Batch {
    /// Whether it must be shaded before another 16 blocks are added.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.fragments >= FULL
    }

    /// Adds the fragments of up to 16 blocks. An empty block is dropped, without a branch.
    #[inline(always)]
    pub fn extend<S: Simd>(&mut self, simd: S, blocks: &[Block]) {
        let (mut fragments, mut count) = (self.fragments, self.block_count);
        for block in blocks {
            let [x, y] = block.corner();
            let mut places = (LANE_X.get(simd) | LANE_Y.get(simd) << 8) + (i32::from(block.slot) << 16 | y << 8 | x);
            if is_widest(simd) || block.pixels != u16::MAX {
                places = places.compress(mask(simd, block.pixels));
            }
            places.store_slice(&mut self.places.packed.0[fragments..fragments + LANES]);
            fragments += block.pixels.count_ones() as usize;
            self.blocks[count % 256] = *block;
            count += usize::from(block.pixels != 0);
        }
        (self.fragments, self.block_count) = (fragments, count);
    }
}

/// A point at which a pixel's history looks at the batch. The numbers count the enabled texture units.
pub(super) enum Stage {
    Primary,
    Sampled(usize),
    Textured(usize),
    Fogged,
    Discarded,
}

/// Shades the batch into the tile, and empties it.
#[inline(never)]
pub(crate) fn shade<S: Simd>(
    simd: S,
    batch: &mut Batch,
    group: &mut Group,
    state: &FragmentState,
    rows: &[Row],
    tile: &mut Tile,
) {
    run_stages(simd, batch, group, state, rows, tile, false, |_, _| {});
}

#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "two are only for tracing")]
pub(super) fn run_stages<S: Simd>(
    simd: S,
    batch: &mut Batch,
    group: &mut Group,
    state: &FragmentState,
    rows: &[Row],
    tile: &mut Tile,
    is_traced: bool,
    mut observe: impl FnMut(Stage, &Batch),
) {
    let Some(last) = batch.fragments.checked_sub(1) else { return };
    // The last vector is filled up with a real fragment, so that spare lanes ask for nothing new.
    let filler = batch.places.packed.0[last];
    batch.places.packed.0[last + 1..][..LANES].fill(filler);
    batch.places.vectors = batch.fragments.div_ceil(LANES);
    if !group.has_varyings {
        group::load_varyings(simd, group, state, rows);
    }

    if is_traced || !group.color.is_constant || state.layout.has_secondary || !state.textures.is_empty() {
        interpolate::weights(simd, batch, group);
    }
    interpolate::color(simd, batch, group);
    if let Some(pixels) = &state.pixels {
        pixel_rectangle::read(simd, batch, pixels, tile.origin);
    }
    observe(Stage::Primary, batch);
    // Any unit's environment may use any unit's texel, so all are sampled first.
    for (index, stage) in state.textures.iter().enumerate() {
        coordinates::compute(simd, batch, group, index, stage);
        sample::sample(
            simd,
            &batch.coordinates,
            batch.places.vectors,
            stage,
            &mut batch.sampling,
            &mut batch.texels[stage.unit],
        );
        observe(Stage::Sampled(index), batch);
    }
    environment::keep_primary(batch, &state.textures);
    for (index, stage) in state.textures.iter().enumerate() {
        environment::apply(simd, batch, stage, &state.textures);
        observe(Stage::Textured(index), batch);
    }
    if state.color_sum {
        fog::add_secondary(simd, batch, group);
    }
    if let Some(fog) = &state.fog {
        fog::apply(simd, batch, group, fog);
    }
    observe(Stage::Fogged, batch);
    if state.view != DebugView::Off {
        state.textures.iter().take(1).for_each(|stage| coordinates::compute(simd, batch, group, 0, stage));
        debug_view::apply(simd, batch, group, state);
    }
    if state.tests_late(group.kind) || state.alpha_to_one {
        discard::apply(simd, batch, group, state);
        observe(Stage::Discarded, batch);
    }
    output::write(simd, batch, group, state, tile);
    (batch.fragments, batch.block_count) = (0, 0);
}
