//! Choosing mip levels and filters (sections 3.8.8 and 3.8.9).
//!
//! A vector's lanes mostly want the same image, so each image that any lane wants is sampled for the whole vector.

use super::batch::Stream;
use super::coordinates::Coordinates;
use super::{TextureStage, filter, plain};
use crate::debug::TexelRead;
use crate::simd::*;
use crate::texture::Sampler;
use crate::types::{Filter, Swizzle, TextureTarget, Wrap};

pub(super) fn sample<S: Simd>(
    simd: S,
    coordinates: &Coordinates,
    vectors: usize,
    stage: &TextureStage,
    scratch: &mut plain::Scratch,
    out: &mut Stream<u32>,
) {
    let sampler = &stage.sampler;
    if sampler.is_anisotropic() {
        anisotropic(simd, coordinates, vectors, stage, out);
    } else if sampler.is_plain {
        plain::sample(simd, coordinates, vectors, stage, scratch, out);
    } else {
        isotropic(simd, coordinates, vectors, stage, out);
    }
    if sampler.parameters.swizzle != Swizzle::IDENTITY {
        swizzle(simd, vectors, sampler.parameters.swizzle, out);
    }
}

#[simd]
fn swizzle<S: Simd>(simd: S, vectors: usize, sources: [Swizzle; 4], texels: &mut Stream<u32>) {
    for vector in 0..vectors {
        let (texel, mut result) = (texels.get(simd, vector), words(simd, 0));
        for (source, shift) in sources.into_iter().zip([0, 8, 16, 24]) {
            result |= match source {
                Swizzle::Zero => words(simd, 0),
                Swizzle::One => words(simd, 0xff),
                channel => texel >> (8 * channel as u32) & 0xff,
            } << shift;
        }
        texels.set(vector, result);
    }
}

#[inline(always)]
fn reduced<S: Simd>(stage: &TextureStage, [s, t, r]: [Floats<S>; 3]) -> [Floats<S>; 3] {
    let sampler = &*stage.sampler;
    let [width, height, _] =
        if sampler.target == TextureTarget::Rectangle { sampler.images[0].info.size } else { [1; 3] };
    let wrap = if stage.seamless { [Wrap::ClampToEdge; 3] } else { sampler.wrap };
    let r = if sampler.target == TextureTarget::Texture3D { filter::reduce(wrap[2], r, 1.0) } else { r };
    [filter::reduce(wrap[0], s, width as f32), filter::reduce(wrap[1], t, height as f32), r]
}

impl Coordinates {
    #[inline(always)]
    fn get<S: Simd>(&self, simd: S, vector: usize) -> [Floats<S>; 3] {
        [self.s.get(simd, vector), self.t.get(simd, vector), self.r.get(simd, vector)]
    }
}

#[simd]
fn isotropic<S: Simd>(simd: S, coordinates: &Coordinates, vectors: usize, stage: &TextureStage, out: &mut Stream<u32>) {
    let levels = Levels::of(&stage.sampler);
    for vector in 0..vectors {
        let choice = levels.choose(coordinates.lod.get(simd, vector), coordinates.face.get(simd, vector));
        out.set(vector, choice.sample(stage, reduced(stage, coordinates.get(simd, vector))));
    }
}

/// Averages probes along the longer axis of the pixel's footprint, as EXT_texture_filter_anisotropic describes.
#[simd]
fn anisotropic<S: Simd>(
    simd: S,
    coordinates: &Coordinates,
    vectors: usize,
    stage: &TextureStage,
    out: &mut Stream<u32>,
) {
    let levels = Levels::of(&stage.sampler);
    for vector in 0..vectors {
        let choice = levels.choose(coordinates.lod.get(simd, vector), coordinates.face.get(simd, vector));
        let (centre, probes) = (coordinates.get(simd, vector), coordinates.probes.get(simd, vector));
        let (share, mut sum) = (probes.recip(), Colors::unpack(words(simd, 0)));
        for probe in 0..probes.reduce_max() as u32 {
            let along = share * (probe as f32 + 0.5) - 0.5;
            let mut at = centre;
            for (at, line) in at.iter_mut().zip(&coordinates.line).take(stage.sampler.target.dimensions()) {
                *at += line.get(simd, vector) * along;
            }
            let color = choice.sample(stage, reduced(stage, at));
            let color = Colors::unpack(probes.simd_gt(probe as f32).select(color, words(simd, 0)));
            sum = Colors { red_blue: sum.red_blue + color.red_blue, green_alpha: sum.green_alpha + color.green_alpha };
        }
        let (red_blue, green_alpha): (Ints<S>, Ints<S>) = (sum.red_blue.bitcast(), sum.green_alpha.bitcast());
        let share = share * (1.0 / 255.0);
        let (r, g) = (to_floats(red_blue & 0xffff) * share, to_floats(green_alpha & 0xffff) * share);
        out.set(vector, pack_colors([r, g, to_floats(red_blue >> 16) * share, to_floats(green_alpha >> 16) * share]));
    }
}

/// A sampler's rules for choosing. A key names an image and a filter: twice the image's index, plus 1 for linear.
pub(super) struct Levels {
    keys_a_level: i32,
    last: f32,
    between: Option<Filter>,
    min_key: i32,
    mag_key: i32,
    crossover: f32,
}

/// Each lane's key, and the share in 256ths that it takes from the next level.
pub(super) struct Choice<S: Simd> {
    pub key: Ints<S>,
    pub next_share: Ints<S>,
    keys_a_level: i32,
}

impl Levels {
    #[inline(always)]
    pub fn of(sampler: &Sampler) -> Self {
        let ((within, between), faces) = (sampler.parameters.min_filter.parts(), sampler.target.faces());
        Self {
            keys_a_level: 2 * faces as i32,
            last: (sampler.images.len() / faces - 1) as f32,
            between,
            min_key: (within == Filter::Linear).into(),
            mag_key: (sampler.parameters.mag_filter == Filter::Linear).into(),
            crossover: sampler.crossover,
        }
    }

    #[inline(always)]
    pub fn choose<S: Simd>(&self, lod: Floats<S>, face: Ints<S>) -> Choice<S> {
        let (simd, clamped) = (lod.simd, clamp(lod, 0.0, self.last));
        let in_256ths = match self.between {
            Some(Filter::Linear) => truncate(clamped * 256.0 + 0.5),
            _ => truncate((clamped - 0.5).ceil()) << 8,
        };
        let is_minified = lod.simd_gt(self.crossover);
        let mut key = is_minified.select((in_256ths >> 8) * self.keys_a_level + self.min_key, ints(simd, self.mag_key));
        if self.keys_a_level > 2 {
            key += face << 1;
        }
        Choice { key, next_share: is_minified.select(in_256ths & 0xff, ints(simd, 0)), keys_a_level: self.keys_a_level }
    }
}

impl<S: Simd> Choice<S> {
    #[inline(always)]
    fn sample(&self, stage: &TextureStage, at: [Floats<S>; 3]) -> Words<S> {
        let simd = self.key.simd;
        let (keys, next_key) = (self.key.to_array(), self.key + self.keys_a_level);
        let blends = bits(self.next_share.simd_gt(0));
        let (mut first, mut second) = (words(simd, 0), words(simd, 0));
        let mut wanted = u32::from(blends) << LANES | 0xffff;
        while wanted != 0 {
            let lane = wanted.trailing_zeros() as usize;
            let key = keys[lane % LANES] + (lane / LANES) as i32 * self.keys_a_level;
            let (image, is_linear) = (key as usize / 2, key % 2 == 1);
            let color = filter::general(simd, stage, image, is_linear, at);
            let (is_first, is_second) = (self.key.simd_eq(key), next_key.simd_eq(key));
            (first, second) = (is_first.select(color, first), is_second.select(color, second));
            wanted &= !(u32::from(bits(is_second)) << LANES | u32::from(bits(is_first)));
        }
        if blends == 0 {
            return first;
        }
        Colors::unpack(first).lerp(Colors::unpack(second), Weights::new(self.next_share)).pack()
    }
}

/// What the first fragment's filter reads.
pub(super) fn texels_read<S: Simd>(simd: S, coordinates: &Coordinates, stage: &TextureStage) -> Vec<TexelRead> {
    let lod = if stage.sampler.needs_lod { coordinates.lod.get(simd, 0) } else { floats(simd, 0.0) };
    let choice = Levels::of(&stage.sampler).choose(lod, coordinates.face.get(simd, 0));
    let (at, next_share) = (reduced(stage, coordinates.get(simd, 0)), choice.next_share[0] as f32 / 256.0);
    let keys = [(choice.key[0], 1.0 - next_share), (choice.key[0] + choice.keys_a_level, next_share)];
    keys.into_iter()
        .filter(|&(_, share)| share > 0.0)
        .flat_map(|(key, share)| filter::texels_read(stage, key as usize / 2, key % 2 == 1, at, share))
        .collect()
}
