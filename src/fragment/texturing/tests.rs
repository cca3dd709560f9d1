//! Both filters against section 3.8.8's formulas, worked out in doubles a texel at a time.

use super::super::batch::Stream;
use super::super::state::TextureStage;
use super::coordinates::Coordinates;
use super::{general, plain};
use crate::simd::{LANES, Simd, at_every_level, pack_color};
use crate::state::{TextureEnvironment, TextureParameters};
use crate::texture::{Image, ImageInfo, Plane, Texture};
use crate::types::{Filter, InternalFormat, MinFilter, TextureTarget, Wrap};
use bytemuck::Zeroable;
use std::sync::Arc;

const WRAPS: [Wrap; 6] =
    [Wrap::MirrorClampToEdge, Wrap::Repeat, Wrap::MirroredRepeat, Wrap::Clamp, Wrap::ClampToEdge, Wrap::ClampToBorder];
const BORDER: [f32; 4] = [0.2, 1.0, 0.0, 0.6];

fn random_stage(dice: &mut fastrand::Rng, size: [u32; 2], wrap: [Wrap; 2]) -> TextureStage {
    let mut image = Image::new(ImageInfo::flat(InternalFormat::Rgba8, size[0], size[1], 1)).unwrap();
    for y in 0..size[1] as usize {
        image.row_mut(Plane::Main, [0, y, 0], size[0] as usize).fill_with(|| dice.u32(..));
    }
    let texture = Texture::shared(1, TextureTarget::Texture2D);
    let mut texture = texture.lock();
    *texture.slot(0, 0) = Some(Arc::new(image));
    let parameters = TextureParameters {
        min_filter: MinFilter::Linear,
        mag_filter: Filter::Linear,
        wrap_s: wrap[0],
        wrap_t: wrap[1],
        border_color: BORDER.into(),
        ..TextureParameters::default()
    };
    let sampler = texture.sampler_with(&parameters, false);
    let environment = TextureEnvironment::default();
    TextureStage { unit: 0, sampler: sampler.unwrap().unwrap(), environment, lod_bias: 0.0, seamless: false }
}

/// The two texels along one axis, each with its weight. `None` is the border.
fn taps(coordinate: f32, wrap: Wrap, size: u32) -> [(Option<usize>, f64); 2] {
    let (coordinate, size) = (f64::from(coordinate), i64::from(size));
    let place = if wrap == Wrap::Clamp { coordinate.clamp(0.0, 1.0) } else { coordinate } * size as f64 - 0.5;
    let texel = |index: i64| match wrap {
        Wrap::Repeat => Some(index.rem_euclid(size) as usize),
        Wrap::MirroredRepeat => Some(index.rem_euclid(2 * size).min((-1 - index).rem_euclid(2 * size)) as usize),
        Wrap::MirrorClampToEdge => Some(index.max(-1 - index).min(size - 1) as usize),
        Wrap::ClampToEdge => Some(index.clamp(0, size - 1) as usize),
        Wrap::Clamp | Wrap::ClampToBorder => (0..size).contains(&index).then_some(index as usize),
    };
    let (first, share) = (place.floor() as i64, place - place.floor());
    [(texel(first), 1.0 - share), (texel(first + 1), share)]
}

fn exact_channel(image: &Image, wrap: [Wrap; 2], place: [f32; 2], channel: usize) -> f64 {
    let [across, up] = [0, 1].map(|axis| taps(place[axis], wrap[axis], image.info.size[axis]));
    let pairs = across.into_iter().flat_map(|x| up.map(|y| (x.0.zip(y.0), x.1 * y.1)));
    let color =
        |at: Option<(usize, usize)>| at.map_or(pack_color(BORDER), |(x, y)| image.row(Plane::Main, [x, y, 0], 1)[0]);
    pairs.map(|(at, weight)| f64::from(color(at).to_le_bytes()[channel]) * weight).sum()
}

fn filters_as_the_formulas_do<S: Simd>(simd: S) {
    // Half a step of each weight, over the whole range of a channel, and the last rounding.
    const WORST: f64 = 255.0 / 256.0 + 255.0 / 512.0 + 0.5;
    // The border is blended in afterwards, with one more weight and one more rounding.
    const WORST_WITH_BORDER: f64 = WORST + 1.0;
    let mut dice = fastrand::Rng::with_seed(6);
    for wrap in WRAPS.into_iter().flat_map(|s| WRAPS.map(|t| [s, t])).cycle().take(200) {
        let size = [dice.u32(1..20), dice.u32(1..20)];
        let stage = random_stage(&mut dice, size, wrap);
        let (view, mut coordinates) = (&stage.sampler.views[1], bytemuck::zeroed_box::<Coordinates>());
        for places in &mut coordinates.places[..2] {
            places[3].0 = [(); LANES].map(|()| dice.f32() * 3.0 - 1.0);
        }
        let mut results: [Stream<u32>; 2] = Zeroable::zeroed();
        plain::filter(simd, &stage.sampler, view, 1 << 3, &coordinates, &mut Zeroable::zeroed(), &mut results[0]);
        general::filter(simd, &stage, view, 1 << 3, &coordinates, &mut results[1]);
        let allowed = [if stage.sampler.reads_border { WORST_WITH_BORDER } else { WORST }, WORST];
        for ((results, allowed), lane) in
            results.iter().zip(allowed).flat_map(|each| (0..LANES).map(move |lane| (each, lane)))
        {
            let place = [0, 1].map(|axis| coordinates.places[axis][3].0[lane]);
            for (channel, found) in results[3].0[lane].to_le_bytes().into_iter().enumerate() {
                let exact = exact_channel(&view.image, wrap, place, channel);
                assert!((f64::from(found) - exact).abs() <= allowed, "{found} is not {exact}: {wrap:?} at {place:?}");
            }
        }
    }
}

#[test]
fn linear_filters_follow_the_formulas_under_every_wrap() {
    at_every_level!(filters_as_the_formulas_do);
}
