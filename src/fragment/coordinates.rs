//! Texture coordinates, and the level of detail from their exact derivatives (section 3.8.8).

use super::batch::Stream;
use super::cube::Faces;
use super::interpolate::{Reader, for_each_vector};
use super::{Batch, Group, TextureStage};
use crate::simd::*;
use crate::texture::Decoding;
use crate::types::TextureTarget;

#[derive(Default)]
pub(super) struct Coordinates {
    pub s: Stream<f32>,
    pub t: Stream<f32>,
    pub r: Stream<f32>,
    pub face: Stream<i32>,
    pub lod: Stream<f32>,
    /// For anisotropic filtering: how many probes to take, and the line along which they lie.
    pub probes: Stream<f32>,
    pub line: [Stream<f32>; 3],
}

pub(super) fn compute<S: Simd>(simd: S, batch: &mut Batch, group: &Group, index: usize, stage: &TextureStage) {
    let sampler = &stage.sampler;
    let needs_r = matches!(sampler.target, TextureTarget::Texture3D | TextureTarget::CubeMap)
        || matches!(sampler.decoding, Decoding::Shadow(..));
    if needs_r || group.tex_coords[index].is_projective || sampler.is_anisotropic() {
        general(simd, batch, group, index, stage);
    } else {
        planar(simd, batch, group, index, stage);
    }
}

/// The texels that one unit of each coordinate spans at the base level.
fn texel_scale(stage: &TextureStage) -> [f32; 3] {
    let (target, size) = (stage.sampler.target, stage.sampler.images[0].info.inner_size());
    std::array::from_fn(|axis| match target {
        _ if axis >= target.dimensions() => 0.0,
        TextureTarget::Rectangle => 1.0,
        _ => size[axis] as f32,
    })
}

/// How the two vertex weights change from one pixel to the next, along x and along y.
#[inline(always)]
fn weight_steps<S: Simd>(
    reader: Reader<S>,
    group: &Group,
    weights: [Floats<S>; 2],
    inverse: Floats<S>,
) -> [[Floats<S>; 2]; 2] {
    let [second, third] = &group.weights;
    let along_x = [reader.read(&second.x), reader.read(&third.x)];
    let along_y = [reader.read(&second.y), reader.read(&third.y)];
    if group.is_affine {
        return [along_x, along_y];
    }
    let (x, y) = (reader.read(&group.divisor.x), reader.read(&group.divisor.y));
    [
        [(along_x[0] - weights[0] * x) * inverse, (along_x[1] - weights[1] * x) * inverse],
        [(along_y[0] - weights[0] * y) * inverse, (along_y[1] - weights[1] * y) * inverse],
    ]
}

#[inline(always)]
fn level_of_detail<S: Simd>(squared_footprint: Floats<S>, stage: &TextureStage) -> Floats<S> {
    let parameters = &stage.sampler.parameters;
    clamp(rough_log2(at_least(squared_footprint, 0.0)) * 0.5 + stage.lod_bias, parameters.min_lod, parameters.max_lod)
}

/// The common case: s and t alone, with q = 1. It gives the same values as [`general`].
#[simd]
fn planar<S: Simd>(simd: S, batch: &mut Batch, group: &Group, index: usize, stage: &TextureStage) {
    let (varying, out) = (&group.tex_coords[index], &mut batch.coordinates);
    let ([width, height, _], needs_lod) = (texel_scale(stage), stage.sampler.needs_lod);
    for_each_vector!(simd, batch.places, |vector, reader| {
        let weights = batch.weights.get(simd, vector);
        out.s.set(vector, reader.value(varying, 0, weights));
        out.t.set(vector, reader.value(varying, 1, weights));
        if needs_lod {
            let [x, y] = weight_steps(reader, group, weights, batch.weights.inverse_divisor.get(simd, vector));
            let (ux, vx) = (reader.change(varying, 0, x) * width, reader.change(varying, 1, x) * height);
            let (uy, vy) = (reader.change(varying, 0, y) * width, reader.change(varying, 1, y) * height);
            out.lod.set(vector, level_of_detail(at_least(ux * ux + vx * vx, uy * uy + vy * vy), stage));
        }
    });
}

#[simd]
fn general<S: Simd>(simd: S, batch: &mut Batch, group: &Group, index: usize, stage: &TextureStage) {
    let (varying, out, sampler) = (&group.tex_coords[index], &mut batch.coordinates, &*stage.sampler);
    let (scale, is_cube) = (texel_scale(stage), sampler.target == TextureTarget::CubeMap);
    for_each_vector!(simd, batch.places, |vector, reader| {
        let weights = batch.weights.get(simd, vector);
        let raw =
            [reader.value(varying, 0, weights), reader.value(varying, 1, weights), reader.value(varying, 2, weights)];
        // A cube map divides by the major axis as other textures divide by q.
        let faces = Faces::of(raw);
        let (numerators, divisor) = if is_cube { faces.project(raw) } else { (raw, reader.value(varying, 3, weights)) };
        let inverse = divisor.recip();
        let coords = scale3(numerators, inverse);
        if is_cube {
            out.s.set(vector, coords[0] + 0.5);
            out.t.set(vector, coords[1] + 0.5);
            out.r.set(vector, reader.value(varying, 3, weights));
            out.face.set(vector, faces.index());
        } else {
            out.s.set(vector, coords[0]);
            out.t.set(vector, coords[1]);
            out.r.set(vector, coords[2]);
        }
        if sampler.needs_lod {
            let steps = weight_steps(reader, group, weights, batch.weights.inverse_divisor.get(simd, vector));
            let (mut derivatives, mut squares) = ([raw; 2], [inverse; 2]);
            for (axis, step) in steps.into_iter().enumerate() {
                let raw =
                    [reader.change(varying, 0, step), reader.change(varying, 1, step), reader.change(varying, 2, step)];
                let (numerators, divisor) =
                    if is_cube { faces.project(raw) } else { (raw, reader.change(varying, 3, step)) };
                let d = scale3(add3(numerators, scale3(coords, -divisor)), inverse);
                let texels = [
                    d[0] * scale[0],
                    d[1] * scale[1],
                    if scale[2] == 0.0 { floats(simd, 0.0) } else { d[2] * scale[2] },
                ];
                (derivatives[axis], squares[axis]) = (d, dot3(texels, texels));
            }
            let mut footprint = at_least(squares[0], squares[1]);
            if sampler.is_anisotropic() {
                // The ratio is nudged so that rounding does not add a probe to a round footprint.
                let ratio = (footprint / at_most(squares[0], squares[1])).sqrt() - 0.01;
                let probes =
                    clamp(at_most(ratio, footprint.sqrt()).ceil(), 1.0, sampler.parameters.max_anisotropy.floor());
                let along_x = squares[0].simd_gt(squares[1]);
                out.probes.set(vector, probes);
                for (axis, line) in out.line[..sampler.target.dimensions()].iter_mut().enumerate() {
                    line.set(vector, along_x.select(derivatives[0][axis], derivatives[1][axis]));
                }
                footprint /= probes * probes;
            }
            out.lod.set(vector, level_of_detail(footprint, stage));
        }
    });
}
