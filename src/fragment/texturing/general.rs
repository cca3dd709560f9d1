//! Filtering for any texture, one texel of each lane at a time (sections 3.8.7 and 3.8.8).
//!
//! It serves what [`plain`](super::plain) cannot: border texels, and the seams of large cube maps.

use super::super::batch::{BlockSet, Stream};
use super::super::state::TextureStage;
use super::coordinates::Coordinates;
use super::decode::decode;
use super::plain::mirror;
use crate::debug::TexelRead;
use crate::simd::{Colors, Floats, Ints, LANES, Simd, TexelPairs, WEIGHT_BITS, floats, gather, ints, kernel, set_bits};
use crate::texture::{Decoding, Plane, Sampler, View, across_edge};
use crate::types::{Filter, TextureTarget, Wrap};

/// The texels on either side of a coordinate, and the weight of the second. -1 and the size stand for the border.
#[derive(Clone, Copy)]
struct Neighbours<S: Simd> {
    texels: [Ints<S>; 2],
    weight: Ints<S>,
}

/// One view of a texture.
#[derive(Clone, Copy)]
struct Reader<'a> {
    stage: &'a TextureStage,
    view: &'a View,
}

impl Reader<'_> {
    #[inline(always)]
    fn wrap(self, axis: usize) -> Wrap {
        // The border of a seamless face is its neighbours.
        let reads_neighbours = self.view.filter == Filter::Linear && self.stage.sampler.is_plain;
        match (self.stage.seamless, axis) {
            (true, 0 | 1) if reads_neighbours => Wrap::Clamp,
            (true, _) => Wrap::ClampToEdge,
            (false, _) => self.stage.sampler.wrap[axis],
        }
    }

    /// Under a nearest filter both are the same texel.
    #[inline(always)]
    fn neighbours<S: Simd>(self, axis: usize, coordinate: Floats<S>) -> Neighbours<S> {
        let (wrap, size) = (self.wrap(axis), self.view.image.info.inner_size()[axis] as i32);
        let extent = size as f32;
        let scale = if self.stage.sampler.target == TextureTarget::Rectangle { 1.0 } else { extent };
        let in_texels = match wrap {
            Wrap::Repeat => ((coordinate - coordinate.floor()) * scale).at_least(0.0),
            Wrap::MirroredRepeat => (mirror(coordinate) * scale).at_least(0.0),
            Wrap::MirrorClampToEdge => (coordinate.abs() * scale).clamp(0.0, extent),
            Wrap::Clamp | Wrap::ClampToEdge => (coordinate * scale).clamp(0.0, extent),
            Wrap::ClampToBorder => (coordinate * scale).clamp(-0.5, extent + 0.5),
        };
        if self.view.filter == Filter::Nearest {
            let texel = in_texels.floor().truncate().min(if wrap == Wrap::ClampToBorder { size } else { size - 1 });
            return Neighbours { texels: [texel; 2], weight: 0.into() };
        }
        let position = ((in_texels + 0.5) * (1 << WEIGHT_BITS[axis]) as f32 + 0.5).truncate();
        let second = position >> WEIGHT_BITS[axis];
        let first = second - 1;
        let texels = match wrap {
            Wrap::Repeat => [first.is_below(0).select(first + size, first), second.is_below(size).select(second, 0)],
            Wrap::ClampToEdge | Wrap::MirroredRepeat | Wrap::MirrorClampToEdge => [first.max(0), second.min(size - 1)],
            Wrap::Clamp | Wrap::ClampToBorder => [first, second.min(size)],
        };
        Neighbours { texels, weight: position & ((1 << WEIGHT_BITS[axis]) - 1) }
    }

    /// A texel as a colour. A shadow map compares it with `reference`.
    #[inline(always)]
    fn read<S: Simd>(self, at: [Ints<S>; 3], reference: Floats<S>) -> Ints<S> {
        let (sampler, image) = (&*self.stage.sampler, &*self.view.image);
        let (mut stored_at, mut is_inside) = (at, at[0].equals(at[0]));
        for (axis, along) in stored_at.iter_mut().enumerate() {
            *along += image.info.border[axis] as i32;
            is_inside &= along.min_unsigned(image.info.size[axis] as i32 - 1).equals(*along);
        }
        let [x, y, z] = stored_at;
        let stored = gather(image.own_plane(Plane::Main), z * image.layer_stride() as i32 + y * self.view.stride + x);
        let border = sampler.border as i32;
        if self.stage.seamless && !is_inside.all() {
            let texels = read_across_edges(
                sampler,
                self.view,
                stored.to_array(),
                !is_inside.bits(),
                [x.to_array(), y.to_array()],
            );
            decode(sampler, texels.into(), reference)
        } else if sampler.decoding == Decoding::Srgb {
            // The border colour is linear already.
            is_inside.select(decode(sampler, stored, reference), border)
        } else {
            decode(sampler, is_inside.select(stored, border), reference)
        }
    }
}

/// Fills in the lanes of a seamless cube map that fall on a neighbouring face.
fn read_across_edges(
    sampler: &Sampler,
    view: &View,
    mut texels: [i32; LANES],
    outside: u8,
    [x, y]: [[i32; LANES]; 2],
) -> [i32; LANES] {
    for lane in set_bits(outside) {
        let [face, x, y] = across_edge(view.face, [x[lane], y[lane]], view.image.info.size[0] as i32);
        texels[lane] = sampler.images[view.level * 6 + face].row(Plane::Main, [x, y, 0], 1)[0] as i32;
    }
    texels
}

pub(super) fn filter<S: Simd>(
    simd: S,
    stage: &TextureStage,
    view: &View,
    blocks: BlockSet,
    coordinates: &Coordinates,
    out: &mut Stream<u32>,
) {
    let is_solid = stage.sampler.target == TextureTarget::Texture3D;
    kernel!(simd, {
        let reader = Reader { stage, view };
        for block in set_bits(blocks) {
            let places = coordinates.get(simd, block);
            let mut around = [Neighbours { texels: [ints(simd, 0); 2], weight: ints(simd, 0) }; 3];
            for (axis, neighbours) in around[..2 + usize::from(is_solid)].iter_mut().enumerate() {
                *neighbours = reader.neighbours(axis, places[axis]);
            }
            let corners = if reader.view.filter == Filter::Nearest { 1 } else { 4 << usize::from(is_solid) };
            let mut texels = [ints(simd, 0); 8];
            for (corner, texel) in texels[..corners].iter_mut().enumerate() {
                let [x, y, z] = &around;
                *texel =
                    reader.read([x.texels[corner & 1], y.texels[corner >> 1 & 1], z.texels[corner >> 2]], places[2]);
            }
            let mut layers = [Colors::from(texels[0]); 2];
            for (layer, [a, b, c, d]) in layers.iter_mut().zip(texels[..corners].as_chunks().0) {
                *layer = TexelPairs::new(*a, *b).filter(TexelPairs::new(*c, *d), [around[0].weight, around[1].weight]);
            }
            out[block].set(if is_solid { layers[0].lerp(layers[1], around[2].weight) } else { layers[0] });
        }
    })
}

/// The texels that one place reads in a view whose share in the result is given.
pub(super) fn texels_read<S: Simd>(
    simd: S,
    stage: &TextureStage,
    view: u8,
    at: [f32; 3],
    share: f32,
) -> Vec<TexelRead> {
    let reader = Reader { stage, view: &stage.sampler.views[usize::from(view)] };
    let mut taps = vec![([0; 3], share)];
    for axis in 0..stage.sampler.target.dimensions() {
        let Neighbours { texels, weight } = reader.neighbours(axis, floats(simd, at[axis]));
        let second_share = weight.to_array()[0] as f32 / (1 << WEIGHT_BITS[axis]) as f32;
        let sides = texels.into_iter().zip([1.0 - second_share, second_share]).filter(|side| side.1 > 0.0);
        let mut wider = Vec::new();
        for (texel, side_share) in sides {
            for &(mut place, share) in &taps {
                place[axis] = texel.to_array()[0];
                wider.push((place, share * side_share));
            }
        }
        taps = wider;
    }
    let read = |(place, weight): ([i32; 3], f32)| TexelRead {
        level: stage.sampler.first_level + reader.view.level as u32,
        place,
        weight,
        color: reader.read(place.map(Ints::from), floats(simd, at[2])).to_array()[0].to_le_bytes(),
    };
    taps.into_iter().map(read).collect()
}
