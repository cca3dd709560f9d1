//! Joins shaded blocks with a tile's colours, in order, and stores their covered samples.

use super::batch::Stream;
use super::blend::Blend;
use super::srgb;
use crate::limits::SAMPLES;
use crate::simd::{Colors, Simd, kernel};
use crate::texture::SrgbTables;
use crate::tile::{Block, ColorBuffer, Coverage, OpenPlane, TilePlane};

#[derive(Clone, Copy)]
pub(super) struct Output<'a> {
    pub blocks: &'a [Block],
    pub coverage: &'a [Coverage],
    pub colors: &'a Stream<u32>,
    pub blend: &'a Blend,
    /// The bits that may change.
    pub channels: u32,
}

pub(super) fn write<S: Simd>(simd: S, output: Output<'_>, samples: usize, plane: &mut TilePlane<'_>) {
    plane.prefetch_next_tile();
    if samples == 1 {
        write_samples::<S, 1>(simd, output, plane)
    } else {
        write_samples::<S, SAMPLES>(simd, output, plane)
    }
}

/// Like [`write()`], for a buffer whose colours are to be encoded, or are grey.
pub(super) fn write_converted<S: Simd>(
    simd: S,
    output: Output<'_>,
    encodes_srgb: bool,
    samples: usize,
    ColorBuffer { plane, grey, .. }: &mut ColorBuffer<TilePlane<'_>>,
) {
    let (tables, equation) = (encodes_srgb.then(SrgbTables::get), output.blend.equation());
    kernel!(simd, {
        let mut plane = plane.open(true);
        for sample in 0..samples {
            for (index, (&block, coverage)) in output.blocks.iter().zip(output.coverage).enumerate() {
                let (source, old) = (output.colors[index].get(simd), plane.load(simd, block, sample));
                let blended = match tables {
                    Some(tables) => srgb::blend(simd, tables, equation.as_ref(), source, old),
                    None => output.blend.apply(source, old.into()),
                };
                let new = Colors::grey(blended.to_ints() & 0xff).merge(*grey, blended).to_ints();
                let changing = coverage.mask(simd, sample).to_ints() & output.channels as i32;
                plane.store(block, sample, changing.select_bytes(new, old));
            }
        }
    })
}

/// Naming the commonest blends gives each a loop of its own.
fn write_samples<S: Simd, const N: usize>(simd: S, output: Output<'_>, plane: &mut TilePlane<'_>) {
    kernel!(simd, {
        match output.blend {
            Blend::Replace => blend_blocks::<S, N>(simd, Output { blend: &Blend::Replace, ..output }, plane),
            Blend::Over => blend_blocks::<S, N>(simd, Output { blend: &Blend::Over, ..output }, plane),
            Blend::Add => blend_blocks::<S, N>(simd, Output { blend: &Blend::Add, ..output }, plane),
            Blend::AddWeighted => blend_blocks::<S, N>(simd, Output { blend: &Blend::AddWeighted, ..output }, plane),
            Blend::Multiply => blend_blocks::<S, N>(simd, Output { blend: &Blend::Multiply, ..output }, plane),
            _ => blend_any(simd, output, N, plane),
        }
    })
}

fn blend_any<S: Simd>(simd: S, output: Output<'_>, samples: usize, plane: &mut TilePlane<'_>) {
    kernel!(simd, {
        for sample in 0..samples {
            let mut plane = plane.open(true);
            for (index, (&block, coverage)) in output.blocks.iter().zip(output.coverage).enumerate() {
                blend_sample(simd, output, output.colors[index].get(simd), block, *coverage, sample, &mut plane);
            }
        }
    })
}

#[inline(always)]
fn blend_blocks<S: Simd, const N: usize>(simd: S, output: Output<'_>, plane: &mut TilePlane<'_>) {
    let mut plane = plane.open(true);
    for (index, (&block, &coverage)) in output.blocks.iter().zip(output.coverage).enumerate() {
        let source = output.colors[index].get(simd);
        for sample in 0..N {
            blend_sample(simd, output, source, block, coverage, sample, &mut plane);
        }
    }
}

#[inline(always)]
fn blend_sample<S: Simd>(
    simd: S,
    output: Output<'_>,
    source: Colors<S>,
    block: Block,
    coverage: Coverage,
    sample: usize,
    plane: &mut OpenPlane<'_>,
) {
    let old = plane.load(simd, block, sample);
    let new = output.blend.apply(source, old.into()).to_ints();
    let changing = coverage.mask(simd, sample).to_ints() & output.channels as i32;
    plane.store(block, sample, changing.select_bytes(new, old));
}
