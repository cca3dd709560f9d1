//! Wrapping and filtering within one image (sections 3.8.7 and 3.8.8).

use super::TextureStage;
use super::cube::across_edge;

use crate::debug::TexelRead;
use crate::simd::*;
use crate::texture::{Decoding, Image, Plane, SRGB_TO_LINEAR, Sampler};
use crate::types::{BaseFormat, TextureTarget, Wrap};

/// Brings a coordinate into `0..=extent`, or just outside where the border is wanted. The result serves every level.
#[inline(always)]
pub(super) fn reduce<S: Simd>(wrap: Wrap, coord: Floats<S>, extent: f32) -> Floats<S> {
    match wrap {
        Wrap::Repeat => at_least(coord - coord.floor(), 0.0),
        Wrap::Clamp | Wrap::ClampToEdge => clamp(coord, 0.0, extent),
        Wrap::ClampToBorder => clamp(coord, -1.0, extent + 1.0),
        Wrap::MirroredRepeat => {
            let rising = at_least(coord - (coord * 0.5).floor() * 2.0, 0.0);
            at_most(rising, at_least(-rising + 2.0, 0.0))
        }
    }
}

/// One axis of one image.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub wrap: Wrap,
    pub size: i32,
    /// Texels a unit of the coordinate.
    scale: f32,
}

impl Axis {
    #[inline(always)]
    pub fn of(sampler: &Sampler, image: &Image, axis: usize) -> Self {
        let size = (image.info.size[axis] - 2 * image.info.border[axis]) as i32;
        let scale = if sampler.target == TextureTarget::Rectangle { 1.0 } else { size as f32 };
        Self { wrap: sampler.wrap[axis], size, scale }
    }

    /// -1 and `size` stand for the border.
    #[inline(always)]
    pub fn nearest<S: Simd>(self, coord: Floats<S>) -> Ints<S> {
        if self.wrap == Wrap::ClampToBorder {
            truncate((coord * self.scale).floor()).max(-1).min(self.size)
        } else {
            truncate(coord * self.scale).min(self.size - 1)
        }
    }

    /// In 256ths of a texel, from the centre of texel -1.
    #[inline(always)]
    pub fn position<S: Simd>(self, coord: Floats<S>) -> Ints<S> {
        let position = coord * (self.scale * 256.0) + 128.5;
        truncate(if self.wrap == Wrap::ClampToBorder { at_least(position, 0.0) } else { position })
    }

    /// The texels on either side, and the weight of the second in 256ths.
    #[inline(always)]
    pub fn linear<S: Simd>(self, coord: Floats<S>) -> ([Ints<S>; 2], Ints<S>) {
        let position = self.position(coord);
        let (first, second) = ((position >> 8) - 1, position >> 8);
        let texels = match self.wrap {
            Wrap::Repeat => [
                first.simd_lt(0).select(ints(coord.simd, self.size - 1), first),
                second.simd_lt(self.size).select(second, ints(coord.simd, 0)),
            ],
            Wrap::ClampToEdge | Wrap::MirroredRepeat => [first.max(0), second.min(self.size - 1)],
            Wrap::Clamp | Wrap::ClampToBorder => [first.min(self.size), second.min(self.size)],
        };
        (texels, position & 0xff)
    }
}

/// Samples any image. In a shadow map, the third coordinate is the depth to compare.
#[simd]
pub(super) fn general<S: Simd>(
    simd: S,
    stage: &TextureStage,
    index: usize,
    is_linear: bool,
    [s, t, r]: [Floats<S>; 3],
) -> Words<S> {
    let (sampler, (taps, [across, up, deep])) = (&*stage.sampler, Taps::new(stage, index, is_linear, r));
    let is_solid = sampler.target == TextureTarget::Texture3D;
    let color = if !is_linear {
        let layer = if is_solid { deep.nearest(r) } else { ints(simd, 0) };
        taps.read([across.nearest(s), up.nearest(t), layer])
    } else {
        let ((columns, rightness), (rows, aboveness)) = (across.linear(s), up.linear(t));
        let (layers, farness) = if is_solid { deep.linear(r) } else { ([ints(simd, 0); 2], aboveness) };
        let mut slices = [Colors::unpack(words(simd, 0)); 2];
        for (slice, layer) in slices.iter_mut().zip(layers).take(1 + usize::from(is_solid)) {
            let mut lines = [*slice; 2];
            for (line, row) in lines.iter_mut().zip(rows) {
                let (left, right) = taps.read_pair(columns, row, layer);
                *line = Colors::unpack(left).lerp(Colors::unpack(right), Weights::new(rightness));
            }
            *slice = lines[0].lerp(lines[1], Weights::new(aboveness));
        }
        if is_solid { slices[0].lerp(slices[1], Weights::new(farness)).pack() } else { slices[0].pack() }
    };
    match (sampler.decoding, sampler.base) {
        (Decoding::Color | Decoding::Srgb, _) => color,
        (_, BaseFormat::Luminance) => color | ALPHA_BITS,
        (_, BaseFormat::Alpha) => color & ALPHA_BITS,
        (_, BaseFormat::Red) => color & 0xff | ALPHA_BITS,
        _ => color,
    }
}

/// The first lane's texels in one image, whose share in the result is given.
pub(super) fn texels_read<S: Simd>(
    stage: &TextureStage,
    index: usize,
    is_linear: bool,
    at: [Floats<S>; 3],
    share: f32,
) -> Vec<TexelRead> {
    let (sampler, (taps, axes)) = (&*stage.sampler, Taps::new(stage, index, is_linear, at[2]));
    let mut found = vec![([0; 3], share)];
    for (axis, along) in axes.into_iter().enumerate().take(sampler.target.dimensions()) {
        let ([first, second], weights) = along.linear(at[axis]);
        let choices = if is_linear {
            [(first[0], 1.0 - weights[0] as f32 / 256.0), (second[0], weights[0] as f32 / 256.0)]
        } else {
            [(along.nearest(at[axis])[0], 1.0), (0, 0.0)]
        };
        let extend = |&(texel, weight): &(i32, f32), (mut place, share): ([i32; 3], f32)| {
            place[axis] = texel;
            (place, share * weight)
        };
        found = choices
            .iter()
            .filter(|choice| choice.1 > 0.0)
            .flat_map(|choice| found.iter().map(move |&tap| extend(choice, tap)))
            .collect();
    }
    let level = sampler.first_level + (index / sampler.target.faces()) as u32;
    let read = |(place, weight): ([i32; 3], f32)| TexelRead {
        level,
        place,
        weight,
        color: taps.read(place.map(|along| ints(at[0].simd, along)))[0].to_le_bytes(),
    };
    found.into_iter().map(read).collect()
}

struct Taps<'a, S: Simd> {
    stage: &'a TextureStage,
    image: &'a Image,
    index: usize,
    reference: Ints<S>,
}

impl<'a, S: Simd> Taps<'a, S> {
    #[inline(always)]
    fn new(stage: &'a TextureStage, index: usize, is_linear: bool, r: Floats<S>) -> (Self, [Axis; 3]) {
        let (sampler, image) = (&*stage.sampler, &*stage.sampler.images[index]);
        let mut axes = [Axis::of(sampler, image, 0), Axis::of(sampler, image, 1), Axis::of(sampler, image, 2)];
        if stage.seamless {
            [axes[0].wrap, axes[1].wrap] =
                [if is_linear && image.info.border[0] == 0 { Wrap::Clamp } else { Wrap::ClampToEdge }; 2];
        }
        let reference = match sampler.decoding {
            Decoding::Shadow(format, _) => format.encode_lanes(r),
            _ => ints(r.simd, 0),
        };
        (Self { stage, image, index, reference }, axes)
    }

    /// The texel's index, and whether it lies outside the image and its border.
    #[inline(always)]
    fn locate(&self, [x, y, z]: [Ints<S>; 3]) -> (Ints<S>, Mask<S>) {
        let ([width, height, depth], border) = (self.image.info.size, self.image.info.border);
        let (x, y, z) = (x + border[0] as i32, y + border[1] as i32, z + border[2] as i32);
        let outside =
            x.cast_unsigned().simd_ge(width) | y.cast_unsigned().simd_ge(height) | z.cast_unsigned().simd_ge(depth);
        ((z * height as i32 + y) * width as i32 + x, outside)
    }

    #[inline(always)]
    fn read(&self, at: [Ints<S>; 3]) -> Words<S> {
        let (index, outside) = self.locate(at);
        let (texels, sampler) = (gather(self.image.plane(Plane::Main), index), &*self.stage.sampler);
        let border = words(texels.simd, sampler.border);
        if self.stage.seamless && outside.any_true() {
            let places = [at[0].to_array(), at[1].to_array()];
            self.decode(
                read_across_edges(sampler, self.index, texels.to_array(), bits(outside), places).simd_into(texels.simd),
            )
        } else if sampler.decoding == Decoding::Srgb {
            // The border colour is linear already.
            outside.select(border, self.decode(texels))
        } else {
            self.decode(outside.select(border, texels))
        }
    }

    #[inline(always)]
    fn read_pair(&self, [left, right]: [Ints<S>; 2], y: Ints<S>, z: Ints<S>) -> (Words<S>, Words<S>) {
        let (index, outside) = self.locate([left, y, z]);
        let is_regular = !outside
            & right.simd_gt(left)
            & right.simd_lt((self.image.info.size[0] - self.image.info.border[0]) as i32);
        if is_regular.all_true() {
            let (left, right) = gather_pairs(self.image.plane(Plane::Main), index);
            (self.decode(left), self.decode(right))
        } else {
            (self.read([left, y, z]), self.read([right, y, z]))
        }
    }

    #[inline(always)]
    fn decode(&self, texels: Words<S>) -> Words<S> {
        match self.stage.sampler.decoding {
            Decoding::Color => texels,
            Decoding::Srgb => decode_srgb(texels.to_array()).simd_into(texels.simd),
            Decoding::Depth(format) => spread_byte(to_bytes(format.decode_lanes(texels))),
            Decoding::Shadow(_, comparison) => {
                comparison.passes(self.reference, texels.bitcast()).to_vector().bitcast()
            }
        }
    }
}

fn decode_srgb(texels: [u32; LANES]) -> [u32; LANES] {
    let table = &*SRGB_TO_LINEAR;
    texels.map(|texel| {
        let [r, g, b, a] = texel.to_le_bytes();
        u32::from_le_bytes([table[r as usize], table[g as usize], table[b as usize], a])
    })
}

/// Fills in the lanes of a seamless cube map that fall on a neighbouring face.
fn read_across_edges(
    sampler: &Sampler,
    image: usize,
    mut texels: [u32; LANES],
    outside: u16,
    [x, y]: [[i32; LANES]; 2],
) -> [u32; LANES] {
    let size = sampler.images[image].stride as i32;
    for lane in set_bits(outside) {
        let [face, x, y] = across_edge(image % 6, [x[lane], y[lane]], size);
        texels[lane] = sampler.images[image / 6 * 6 + face].row(Plane::Main, [x, y, 0], 1)[0];
    }
    texels
}
