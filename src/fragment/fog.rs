//! The colour sum and fog (sections 3.9 and 3.10), which share a varying.

use super::interpolate::{Reader, for_each_vector};
use super::{Batch, Group};
use crate::simd::*;
use crate::state::Fog;
use crate::types::{FogMode, FogSource};
use std::f32::consts::LOG2_E;

#[simd]
pub(super) fn add_secondary<S: Simd>(simd: S, batch: &mut Batch, group: &Group) {
    let varying = &group.secondary;
    for_each_vector!(simd, batch.places, |vector, reader| {
        let weights = batch.weights.get(simd, vector);
        let (r, g) = (reader.value(varying, 0, weights), reader.value(varying, 1, weights));
        let secondary = to_bytes(r) | to_bytes(g) << 8 | to_bytes(reader.value(varying, 2, weights)) << 16;
        batch.color.set(vector, per_channel!(saturating_add, batch.color.get(simd, vector), secondary));
    });
}

#[simd]
pub(super) fn apply<S: Simd>(simd: S, batch: &mut Batch, group: &Group, fog: &Fog) {
    let color = Colors::unpack(words(simd, pack_color(fog.color)));
    let per_unit = if fog.end == fog.start { 1.0 } else { 1.0 / (fog.end - fog.start) };
    for_each_vector!(simd, batch.places, |vector, reader| {
        let mut distance = reader.value(&group.secondary, 3, batch.weights.get(simd, vector));
        if fog.source == FogSource::FragmentDepth {
            distance = distance.abs();
        }
        let thickness = distance * fog.density;
        let clarity = match fog.mode {
            FogMode::Linear => (-distance + fog.end) * per_unit,
            FogMode::Exp => exp2(thickness * -LOG2_E),
            FogMode::Exp2 => exp2(thickness * thickness * -LOG2_E),
        };
        let fragment = batch.color.get(simd, vector);
        let fogged = color.mix(Colors::unpack(fragment), Colors::grey(to_bytes(clarity))).pack();
        batch.color.set(vector, merge(RGB_BITS, fogged, fragment));
    });
}
