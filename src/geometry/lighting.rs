//! The lighting equation (section 2.14.1).

use super::state::LightingState;
use super::vertex_lanes::VertexLanes;
use crate::simd::{Floats, Simd, add3, dot3, floats, normalize3, power, scale3, splat3};
use crate::state::{Light, row};
use glam::Vec3;

const EMISSION: usize = 0;
const AMBIENT: usize = 1;
const DIFFUSE: usize = 2;
const SPECULAR: usize = 3;
const SHININESS: usize = 4;

/// The direction from each vertex to a light, and the share of the light that arrives.
#[inline(always)]
fn path_to<S: Simd>(simd: S, light: &Light, homeward: [Floats<S>; 3]) -> ([Floats<S>; 3], Floats<S>) {
    let (mut to_light, mut strength) = (splat3(simd, light.position.truncate()), floats(simd, 1.0));
    if light.position.w != 0.0 {
        let offset = add3(to_light, homeward);
        let squared = dot3(offset, offset).at_least(f32::MIN_POSITIVE);
        let distance = squared.sqrt();
        if (light.constant_attenuation, light.linear_attenuation, light.quadratic_attenuation) != (1.0, 0.0, 0.0) {
            let varying = squared * light.quadratic_attenuation + distance * light.linear_attenuation;
            strength = (varying + light.constant_attenuation).recip();
        }
        to_light = scale3(offset, distance.recip());
    }
    // `LightingState::prepare` has replaced a spot light's cutoff by its cosine.
    if light.spot_cutoff != 180.0 {
        let cosine = -dot3(to_light, splat3(simd, light.spot_direction));
        strength *= cosine.is_at_least(light.spot_cutoff).select(power(cosine, floats(simd, light.spot_exponent)), 0.0);
    }
    (to_light, strength)
}

/// The primary and secondary colour of one side.
#[inline(always)]
pub(super) fn shade<S: Simd>(lanes: &VertexLanes<'_, S>, state: &LightingState, side: usize) -> [[Floats<S>; 4]; 2] {
    let simd = lanes.simd;
    let (zero, one) = (floats(simd, 0.0), floats(simd, 1.0));
    let normal = if side == 0 { lanes.normal } else { scale3(lanes.normal, -one) };
    // From the vertex to the eye.
    let homeward = scale3([lanes.eye[0], lanes.eye[1], lanes.eye[2]], -lanes.eye[3].recip());
    let to_viewer = if state.local_viewer { normalize3(homeward) } else { [zero, zero, one] };

    let first_row = row::MATERIALS + 5 * side;
    let can_shine = state.tracked[side] >> SPECULAR & 1 != 0
        || lanes.vertices.set.contains(first_row)
        || state.materials[side][SPECULAR][..3] != [0.0; 3];
    let shininess = lanes.row_or(first_row + SHININESS, &state.materials[side][SHININESS])[0];

    let (mut ambient, mut diffuse, mut specular) = (splat3(simd, state.ambient), [zero; 3], [zero; 3]);
    for light in &state.lights {
        let (to_light, strength) = path_to(simd, light, homeward);
        let facing = dot3(normal, to_light);
        ambient = add3(ambient, scale3(splat3(simd, light.ambient.truncate()), strength));
        diffuse = add3(diffuse, scale3(splat3(simd, light.diffuse.truncate()), facing.at_least(0.0) * strength));
        if can_shine && light.specular.truncate() != Vec3::ZERO {
            let highlight = power(dot3(normal, normalize3(add3(to_light, to_viewer))), shininess) * strength;
            let highlight = facing.is_above(0.0).select(highlight, zero);
            specular = add3(specular, scale3(splat3(simd, light.specular.truncate()), highlight));
        }
    }

    let color = if state.tracked[side] != 0 { lanes.attribute(row::COLOR) } else { [zero; 4] };
    let mut material = [color; 4];
    for (index, value) in material.iter_mut().enumerate() {
        if state.tracked[side] >> index & 1 == 0 {
            *value = lanes.row_or(first_row + index, &state.materials[side][index]);
        }
    }
    let (mut primary, mut secondary) = (material[DIFFUSE], [zero; 4]);
    for channel in 0..3 {
        primary[channel] = material[EMISSION][channel]
            + material[AMBIENT][channel] * ambient[channel]
            + material[DIFFUSE][channel] * diffuse[channel];
        let sum = if state.separate_specular { &mut secondary[channel] } else { &mut primary[channel] };
        *sum += material[SPECULAR][channel] * specular[channel];
    }
    [primary, secondary]
}

impl LightingState {
    /// Works out once what [`shade`] would need at every vertex: unit directions, and the cutoff's cosine.
    pub fn prepare(mut light: Light) -> Light {
        let place = light.position.truncate();
        light.position = if light.position.w == 0.0 {
            place.normalize_or_zero().extend(0.0)
        } else {
            (place / light.position.w).extend(1.0)
        };
        light.spot_direction = light.spot_direction.normalize_or_zero();
        if light.spot_cutoff != 180.0 {
            light.spot_cutoff = libm::cosf(light.spot_cutoff.to_radians());
        }
        light
    }
}
