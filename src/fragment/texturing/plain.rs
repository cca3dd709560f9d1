//! Filtering for the textures that nearly all programs use: those with no border texels (sections 3.8.7 and 3.8.8).
//!
//! Such an image repeats its first column and row past its last, so a sample's four texels are always two pairs, and
//! each pair is one load. Where the border colour shows, the edge is sampled, and the border is blended in afterwards.
//!
//! All the blocks are located before any is read, which lets the CPU overlap their cache misses. A 3D image is
//! filtered in one layer and then in the next.

use super::super::batch::{BATCH_BLOCKS, BlockSet, Stream};
use super::coordinates::Coordinates;
use super::decode::{decode, decode_in_place};
use super::stand_ins::{pick_from_excerpt, read_excerpt, take_notes};
use crate::simd::{
    Colors, Comparison, Floats, IndexTable, Ints, PairReader, Simd, TexelPairs, WEIGHT_BITS, floats, gather, kernel,
    set_bits,
};
use crate::texture::{AxisScale, Decoding, DepthFormat, Footprint, Plane, Sampler, StandIn, View};
use crate::types::{Filter, TextureTarget, Wrap};
use bytemuck::Zeroable;

const _: () = assert!(crate::limits::MAX_SIZE + 32 <= i16::MAX as u32, "rows and strides are multiplied in 16 bits");

/// Where the four texels of each pixel lie, and how they are weighed.
#[derive(Zeroable)]
struct Footprints {
    /// Of the lower left texel.
    indices: IndexTable,
    /// Of the right texels, and of the upper ones.
    weights: [Stream<i32>; 2],
    /// The halves of the lower and the upper pairs, while they are decoded.
    pairs: [Stream<u32>; 4],
}

/// Where the two layers of each pixel start, and the weight of the second.
#[derive(Zeroable)]
struct Layers {
    starts: [Stream<i32>; 2],
    weights: Stream<i32>,
}

#[derive(Zeroable)]
pub(super) struct Scratch {
    footprints: Footprints,
    layers: Layers,
    second_layer: Stream<u32>,
    /// A bit for each lane of each block that is drawn. It is set only for samplers that have stand-ins.
    pub drawn_lanes: [u8; BATCH_BLOCKS],
}

pub(super) fn filter<S: Simd>(
    simd: S,
    sampler: &Sampler,
    view: &View,
    blocks: BlockSet,
    coordinates: &Coordinates,
    Scratch { footprints, layers, second_layer, drawn_lanes }: &mut Scratch,
    out: &mut Stream<u32>,
) {
    let lookup = Lookup {
        view,
        wrap: [sampler.wrap[0], sampler.wrap[1]],
        blocks,
        places: &coordinates.places,
        drawn_lanes,
        layer_starts: None,
    };
    if let Some(StandIn::Notes(notes)) = &view.stand_in {
        return take_notes(simd, lookup, notes);
    }
    if sampler.target == TextureTarget::Texture3D {
        layers.find(simd, view, sampler.wrap[2], blocks, &coordinates.places[2]);
        let [first, second] = layers.starts.each_ref().map(|starts| Lookup { layer_starts: Some(starts), ..lookup });
        filter_layer(simd, sampler, first, footprints, out);
        if view.filter == Filter::Linear {
            filter_layer(simd, sampler, second, footprints, second_layer);
            layers.blend(simd, blocks, second_layer, out);
        }
    } else {
        filter_layer(simd, sampler, lookup, footprints, out);
    }
    if sampler.reads_border {
        add_border(simd, sampler, view, blocks, coordinates, out);
    }
}

#[inline(always)]
fn filter_layer<S: Simd>(
    simd: S,
    sampler: &Sampler,
    lookup: Lookup<'_>,
    footprints: &mut Footprints,
    out: &mut Stream<u32>,
) {
    match (sampler.decoding, lookup.view.filter) {
        (Decoding::Shadow(format, comparison), _) => {
            compare_and_blend(simd, lookup, format, comparison, footprints, out)
        }
        (_, Filter::Nearest) => {
            match &lookup.view.stand_in {
                Some(StandIn::Excerpt(excerpt)) => {
                    pick_from_excerpt(simd, lookup, excerpt, &mut footprints.weights, out)
                }
                _ => pick(simd, lookup, out),
            }
            decode_in_place(simd, sampler, lookup.blocks, out);
        }
        (Decoding::Color, _) => blend(simd, lookup, footprints, out),
        _ => decode_and_blend(simd, sampler, lookup, footprints, out),
    }
}

impl Layers {
    fn find<S: Simd>(&mut self, simd: S, view: &View, wrap: Wrap, blocks: BlockSet, places: &Stream<f32>) {
        let (last, layer_stride) = (view.image.info.size[2] as i32 - 1, view.image.layer_stride() as i32);
        let after_last = if wrap == Wrap::Repeat { 0 } else { last };
        kernel!(simd, {
            for block in set_bits(blocks) {
                let position = position(places[block].get(simd), wrap, &view.axes[2]);
                let first = position >> WEIGHT_BITS[2];
                self.starts[0][block].set(first * layer_stride);
                self.starts[1][block].set(first.is_below(last).select(first + 1, after_last) * layer_stride);
                self.weights[block].set(position & view.axes[2].weight_mask);
            }
        })
    }

    fn blend<S: Simd>(&self, simd: S, blocks: BlockSet, second: &Stream<u32>, out: &mut Stream<u32>) {
        kernel!(simd, {
            for block in set_bits(blocks) {
                let blended = out[block].get(simd).lerp(second[block].get(simd), self.weights[block].get(simd));
                out[block].set(blended);
            }
        })
    }
}

/// The blocks whose linear filter reads past an edge of the image. Only for those does a seamless cube map differ.
pub(super) fn near_edges<S: Simd>(simd: S, view: &View, blocks: BlockSet, coordinates: &Coordinates) -> BlockSet {
    let safe_reach = 0.5 - 0.5 / view.image.info.size[0] as f32;
    kernel!(simd, {
        let mut found = 0;
        for block in set_bits(blocks) {
            let [s, t, _] = coordinates.get(simd, block);
            let is_within = (s - 0.5).abs().is_below(safe_reach) & (t - 0.5).abs().is_below(safe_reach);
            found |= BlockSet::from(!is_within.all()) << block;
        }
        found
    })
}

/// NaN gives some position within the image.
#[inline(always)]
fn position<S: Simd>(coordinate: Floats<S>, wrap: Wrap, axis: &AxisScale) -> Ints<S> {
    if wrap == Wrap::Repeat {
        let moved = coordinate + axis.offset;
        return ((moved - moved.floor()) * axis.scale).at_most(axis.limit).truncate();
    }
    let unfolded = match wrap {
        Wrap::MirroredRepeat => mirror(coordinate),
        Wrap::MirrorClampToEdge => coordinate.abs(),
        _ => coordinate,
    };
    ((unfolded + axis.offset) * axis.scale).clamp(0.0, axis.limit).truncate()
}

/// Into 0..1.
#[inline(always)]
pub(super) fn mirror<S: Simd>(coordinate: Floats<S>) -> Floats<S> {
    let rising = coordinate - (coordinate * 0.5).floor() * 2.0;
    rising.at_most(-rising + 2.0)
}

/// Some blocks in one view.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    view: &'a View,
    wrap: [Wrap; 2],
    pub blocks: BlockSet,
    places: &'a [Stream<f32>; 3],
    pub drawn_lanes: &'a [u8],
    /// In a 3D image.
    layer_starts: Option<&'a Stream<i32>>,
}

/// What a loop needs of a view, by value.
#[derive(Clone, Copy)]
struct Locator {
    axes: [AxisScale; 2],
    wrap: [Wrap; 2],
    stride: i32,
}

impl Locator {
    /// The index of the first texel, and the weights of the others.
    #[inline(always)]
    fn locate<S: Simd>(&self, simd: S, [s, t, _]: &[Stream<f32>; 3], block: usize) -> (Ints<S>, [Ints<S>; 2]) {
        let x = position(s[block].get(simd), self.wrap[0], &self.axes[0]);
        let y = position(t[block].get(simd), self.wrap[1], &self.axes[1]);
        let index = (y >> WEIGHT_BITS[1]).times_small(self.stride) + (x >> WEIGHT_BITS[0]);
        (index, [x & self.axes[0].weight_mask, y & self.axes[1].weight_mask])
    }
}

impl<'a> Lookup<'a> {
    #[inline(always)]
    fn in_its_layer<S: Simd>(self, simd: S, block: usize, index: Ints<S>) -> Ints<S> {
        match self.layer_starts {
            Some(starts) => index + starts[block].get(simd),
            None => index,
        }
    }

    #[inline(always)]
    fn locator(self) -> Locator {
        Locator { axes: [self.view.axes[0], self.view.axes[1]], wrap: self.wrap, stride: self.view.stride }
    }

    /// Each lane's [`Footprint`], and the weights of its texels.
    #[inline(always)]
    pub fn footprints<S: Simd>(self, simd: S, block: usize) -> (Ints<S>, [Ints<S>; 2]) {
        let locator = Locator { stride: Footprint::STRIDE as i32, ..self.locator() };
        let (index, weights) = locator.locate(simd, self.places, block);
        (index | if self.view.filter == Filter::Linear { Footprint::IS_SQUARE as i32 } else { 0 }, weights)
    }

    /// Naming the commonest wrap modes gives them a loop without branches.
    #[inline(always)]
    fn reader<S: Simd>(self, simd: S, indices: &'a mut IndexTable, weights: &mut [Stream<i32>; 2]) -> PairReader<'a> {
        const REPEAT: [Wrap; 2] = [Wrap::Repeat; 2];
        const CLAMP: [Wrap; 2] = [Wrap::ClampToEdge; 2];
        if let Some(StandIn::Excerpt(excerpt)) = &self.view.stand_in {
            return read_excerpt(simd, self, excerpt, indices, weights);
        }
        match (self.wrap, self.layer_starts) {
            (REPEAT, None) => Self { wrap: REPEAT, layer_starts: None, ..self }.locate_all(simd, indices, weights),
            (CLAMP, None) => Self { wrap: CLAMP, layer_starts: None, ..self }.locate_all(simd, indices, weights),
            _ => self.locate_all(simd, indices, weights),
        }
    }

    #[inline(always)]
    fn locate_all<S: Simd>(
        self,
        simd: S,
        indices: &'a mut IndexTable,
        weights: &mut [Stream<i32>; 2],
    ) -> PairReader<'a> {
        let (locator, texels) = (self.locator(), self.view.image.own_plane(Plane::Main));
        PairReader::new(
            texels,
            locator.stride as u16,
            indices,
            self.blocks,
            #[inline(always)]
            |block| {
                let (index, [across, up]) = locator.locate(simd, self.places, block);
                weights[0][block].set(across);
                weights[1][block].set(up);
                self.in_its_layer(simd, block, index)
            },
        )
    }
}

/// The nearest filter.
fn pick<S: Simd>(simd: S, lookup: Lookup<'_>, out: &mut Stream<u32>) {
    kernel!(simd, {
        let (locator, texels) = (lookup.locator(), lookup.view.image.own_plane(Plane::Main));
        for block in set_bits(lookup.blocks) {
            out[block].set(lookup.in_its_layer(simd, block, locator.locate(simd, lookup.places, block).0).into());
        }
        for block in set_bits(lookup.blocks) {
            let picked = gather(texels, out[block].get(simd).to_ints());
            out[block].set(picked.into());
        }
    })
}

/// The linear filter.
fn blend<S: Simd>(
    simd: S,
    lookup: Lookup<'_>,
    Footprints { indices, weights, .. }: &mut Footprints,
    out: &mut Stream<u32>,
) {
    kernel!(simd, {
        lookup.reader(simd, indices, weights).for_each(
            #[inline(always)]
            |block, [lower, upper]| {
                out[block].set(lower.filter(upper, [weights[0][block].get(simd), weights[1][block].get(simd)]));
            },
        )
    })
}

/// The linear filter, for texels that are not yet colours.
fn decode_and_blend<S: Simd>(
    simd: S,
    sampler: &Sampler,
    lookup: Lookup<'_>,
    Footprints { indices, weights, pairs }: &mut Footprints,
    out: &mut Stream<u32>,
) {
    kernel!(simd, {
        lookup.reader(simd, indices, weights).for_each(
            #[inline(always)]
            |block, [TexelPairs([a, b]), TexelPairs([c, d])]: [TexelPairs<S>; 2]| {
                for (stream, texels) in pairs.iter_mut().zip([a, b, c, d]) {
                    stream[block].set(texels.into());
                }
            },
        );
        pairs.iter_mut().for_each(|texels| decode_in_place(simd, sampler, lookup.blocks, texels));
        let [a, b, c, d] = &*pairs;
        for block in set_bits(lookup.blocks) {
            let lower = TexelPairs([a[block].get(simd).to_ints(), b[block].get(simd).to_ints()]);
            let upper = TexelPairs([c[block].get(simd).to_ints(), d[block].get(simd).to_ints()]);
            out[block].set(lower.filter(upper, [weights[0][block].get(simd), weights[1][block].get(simd)]));
        }
    })
}

/// Section 3.8.14. A depth that passes becomes white, and is then filtered as a colour.
fn compare_and_blend<S: Simd>(
    simd: S,
    lookup: Lookup<'_>,
    format: DepthFormat,
    comparison: Comparison,
    Footprints { indices, weights, .. }: &mut Footprints,
    out: &mut Stream<u32>,
) {
    kernel!(simd, {
        lookup.reader(simd, indices, weights).for_each(
            #[inline(always)]
            |block, mut rows: [TexelPairs<S>; 2]| {
                let reference = format.encode_lanes(lookup.places[2][block].get(simd));
                for row in &mut rows {
                    for (depths, references) in row.0.iter_mut().zip(TexelPairs::new(reference, reference).0) {
                        *depths = (!comparison.fails(references, *depths)).to_ints();
                    }
                }
                out[block].set(rows[0].filter(rows[1], [weights[0][block].get(simd), weights[1][block].get(simd)]));
            },
        )
    })
}

/// The share of a sample's weight that falls within the image along one axis.
#[inline(always)]
fn share_inside<S: Simd>(coordinate: Floats<S>, wrap: Wrap, view: &View, axis: usize) -> Floats<S> {
    if !matches!(wrap, Wrap::Clamp | Wrap::ClampToBorder) {
        return 1.0.into();
    }
    let size = view.image.info.size[axis] as f32;
    let mut texels = coordinate * (view.axes[axis].scale / (1 << WEIGHT_BITS[axis]) as f32);
    if view.filter == Filter::Nearest {
        let is_inside = texels.is_at_least(0.0) & texels.is_below(size);
        return if wrap == Wrap::Clamp { 1.0.into() } else { is_inside.select(Floats::from(1.0), 0.0) };
    }
    if wrap == Wrap::Clamp {
        texels = texels.clamp(0.0, size);
    }
    (texels.at_most(-texels + size) + 0.5).clamp(0.0, 1.0)
}

fn add_border<S: Simd>(
    simd: S,
    sampler: &Sampler,
    view: &View,
    blocks: BlockSet,
    coordinates: &Coordinates,
    out: &mut Stream<u32>,
) {
    kernel!(simd, {
        for block in set_bits(blocks) {
            let [s, t, r] = coordinates.get(simd, block);
            let inside = share_inside(s, sampler.wrap[0], view, 0)
                * share_inside(t, sampler.wrap[1], view, 1)
                * share_inside(r, sampler.wrap[2], view, 2);
            if inside.equals(floats(simd, 1.0)).all() {
                continue;
            }
            // An sRGB texture's border colour is linear already.
            let stored = Ints::from(sampler.border as i32);
            let border =
                Colors::from(if sampler.decoding == Decoding::Srgb { stored } else { decode(sampler, stored, r) });
            let blended = border.lerp(out[block].get(simd), (inside * 256.0).round());
            out[block].set(blended);
        }
    })
}
