//! Texture coordinate generation and the texture matrix (section 2.11.4).

use super::state::TexCoordState;
use super::vertex_lanes::VertexLanes;
use crate::simd::{Floats, Simd, add3, dot3, dot4, normalize3, scale3, transform};
use crate::state::row;
use crate::types::TexGenMode;

#[inline(always)]
pub(super) fn compute<S: Simd>(lanes: &VertexLanes<'_, S>, state: &TexCoordState) -> [Floats<S>; 4] {
    let mut coords = lanes.attribute(row::tex_coord(state.unit));
    for (axis, generation) in state.generation.iter().enumerate() {
        let Some((mode, plane)) = *generation else { continue };
        coords[axis] = match mode {
            TexGenMode::ObjectLinear => dot4(lanes.object, plane.to_array()),
            TexGenMode::EyeLinear => dot4(lanes.eye, plane.to_array()),
            TexGenMode::NormalMap => lanes.normal[axis % 3],
            TexGenMode::ReflectionMap => reflection(lanes)[axis % 3],
            TexGenMode::SphereMap => {
                let [x, y, z] = reflection(lanes);
                normalize3([x, y, z + 1.0])[axis % 3] * 0.5 + 0.5
            }
        };
    }
    match &state.matrix {
        Some(matrix) => transform(matrix, coords),
        None => coords,
    }
}

#[inline(always)]
fn reflection<S: Simd>(lanes: &VertexLanes<'_, S>) -> [Floats<S>; 3] {
    let ray = normalize3([lanes.eye[0], lanes.eye[1], lanes.eye[2]]);
    add3(ray, scale3(lanes.normal, dot3(ray, lanes.normal) * -2.0))
}
