//! Texture environments (section 3.8.13).

use super::{Batch, TextureStage};
use crate::simd::*;
use crate::state::Combiner;
use crate::types::{BaseFormat, CombineFunc, CombineOperand, CombineSource, EnvMode};

/// Only combiners read the colour from before texturing.
pub(super) fn keep_primary(batch: &mut Batch, stages: &[TextureStage]) {
    if stages.iter().any(|stage| stage.environment.mode == EnvMode::Combine) {
        let used = batch.places.vectors * LANES;
        batch.primary.0[..used].copy_from_slice(&batch.color.0[..used]);
    }
}

pub(super) fn apply<S: Simd>(simd: S, batch: &mut Batch, stage: &TextureStage, stages: &[TextureStage]) {
    if stage.environment.mode != EnvMode::Combine {
        classic(simd, batch, stage);
    } else if has_its_textures(stage, stages) {
        combine(simd, batch, stage);
    }
}

/// A unit that names the texture of a disabled unit leaves the colour alone.
fn has_its_textures(stage: &TextureStage, stages: &[TextureStage]) -> bool {
    [&stage.environment.rgb, &stage.environment.alpha]
        .into_iter()
        .flat_map(|combiner| &combiner.sources[..combiner.func.arguments()])
        .map(|&source| source as usize)
        .all(|unit| unit >= CombineSource::Texture as usize || stages.iter().any(|stage| stage.unit == unit))
}

/// Tables 3.22 and 3.23.
#[simd]
fn classic<S: Simd>(simd: S, batch: &mut Batch, stage: &TextureStage) {
    let base = stage.sampler.base;
    let present = match base {
        BaseFormat::Alpha => ALPHA_BITS,
        _ if base == BaseFormat::Luminance || base.is_opaque_color() => RGB_BITS,
        _ => u32::MAX,
    };
    // Under BLEND and ADD, alpha is modulated unless it is an intensity.
    let like_color = if base == BaseFormat::Intensity { u32::MAX } else { RGB_BITS };
    macro_rules! each {
        (|$fragment:ident, $texel:ident| $result:expr) => {
            for vector in 0..batch.places.vectors {
                let ($fragment, $texel) = (batch.color.get(simd, vector), batch.texels[stage.unit].get(simd, vector));
                batch.color.set(vector, $result);
            }
        };
    }
    match stage.environment.mode {
        EnvMode::Modulate => each!(|fragment, texel| multiply(fragment, texel | !present)),
        EnvMode::Replace => each!(|fragment, texel| merge(present, texel, fragment)),
        EnvMode::Decal if base == BaseFormat::Rgba || base.is_opaque_color() => each!(|fragment, texel| {
            merge(
                RGB_BITS,
                Colors::unpack(fragment).mix(Colors::unpack(texel), Colors::grey(texel >> 24)).pack(),
                fragment,
            )
        }),
        // The specification leaves DECAL undefined for the other formats.
        EnvMode::Decal | EnvMode::Combine => {}
        EnvMode::Blend => {
            let constant = Colors::unpack(words(simd, pack_color(stage.environment.color) & like_color));
            each!(|fragment, texel| Colors::unpack(fragment).mix(constant, Colors::unpack(texel ^ !like_color)).pack());
        }
        EnvMode::Add => each!(|fragment, texel| {
            merge(like_color, per_channel!(saturating_add, fragment, texel), multiply(fragment, texel))
        }),
    }
}

#[simd]
fn combine<S: Simd>(simd: S, batch: &mut Batch, stage: &TextureStage) {
    let environment = &stage.environment;
    let constant = words(simd, pack_color(environment.color));
    let alpha = if environment.rgb.func.sets_alpha() {
        Combiner { scale: environment.alpha.scale, ..environment.rgb }
    } else {
        environment.alpha
    };
    let combiners = [environment.rgb, alpha];
    for vector in 0..batch.places.vectors {
        let mut result = constant;
        for (combiner, channels) in combiners.iter().zip([u32::MAX, ALPHA_BITS]) {
            let mut arguments = [constant; 3];
            for (index, argument) in arguments[..combiner.func.arguments()].iter_mut().enumerate() {
                let source = match combiner.sources[index] {
                    CombineSource::Constant => constant,
                    CombineSource::Previous => batch.color.get(simd, vector),
                    CombineSource::PrimaryColor => batch.primary.get(simd, vector),
                    CombineSource::Texture => batch.texels[stage.unit].get(simd, vector),
                    unit => batch.texels[unit as usize].get(simd, vector),
                };
                *argument = match combiner.operands[index] {
                    CombineOperand::SrcColor => source,
                    CombineOperand::OneMinusSrcColor => !source,
                    CombineOperand::SrcAlpha => spread_byte(source >> 24),
                    CombineOperand::OneMinusSrcAlpha => spread_byte(!source >> 24),
                };
            }
            result = merge(channels, evaluate(combiner, arguments), result);
        }
        batch.color.set(vector, result);
    }
}

/// Table 3.24. The scale is applied before rounding, so that it does not magnify the error.
#[inline(always)]
fn evaluate<S: Simd>(combiner: &Combiner, [a, b, c]: [Words<S>; 3]) -> Words<S> {
    if combiner.func.is_dot3() {
        let mut sum = ints(a.simd, 0);
        for shift in [0, 8, 16] {
            sum += ((a >> shift & 0xff).cast_signed() * 2 - 255) * ((b >> shift & 0xff).cast_signed() * 2 - 255);
        }
        let is_scaled = matches!(combiner.func, CombineFunc::Dot3Rgb | CombineFunc::Dot3Rgba);
        let scale = if is_scaled { combiner.scale as f32 } else { 1.0 };
        return spread_byte(to_bytes(to_floats(sum) * (scale / (255.0 * 255.0))));
    }
    let (a, b, c) = (Colors::unpack(a), Colors::unpack(b), Colors::unpack(c));
    let mut halves = [a.red_blue, a.green_alpha];
    for (half, [a, b, c]) in
        halves.iter_mut().zip([[a.red_blue, b.red_blue, c.red_blue], [a.green_alpha, b.green_alpha, c.green_alpha]])
    {
        // In units of 1 / (255 * 255).
        let exact = match combiner.func {
            CombineFunc::Modulate => a * b,
            CombineFunc::Interpolate => a * c + b * (c ^ 255),
            CombineFunc::Add => (a + b).min(255) * 255,
            CombineFunc::AddSigned => {
                let halves = ((a + b) * 2).saturating_sub(255).min(510);
                halves * 127 + (halves >> 1)
            }
            CombineFunc::Subtract => a.saturating_sub(b) * 255,
            _ => a * 255,
        };
        *half = divide_by_255(exact.min(255 * 255 / combiner.scale as u16) * combiner.scale as u16);
    }
    Colors { red_blue: halves[0], green_alpha: halves[1] }.pack()
}
