//! Up to 16 primitives that share state, as tables with a lane for each.

use super::FragmentState;
use super::state::VaryingLayout;
use crate::limits::TEXTURE_UNITS;
use crate::simd::*;
use crate::state::Row;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Triangle,
    Line,
    Point,
    Sprite,
    /// A pixel rectangle or bitmap. Clears use it too.
    Rectangle,
}

/// A function `x * self.x + y * self.y + self.constant` for each primitive.
#[derive(Clone, Copy, Default)]
pub(crate) struct Linear {
    pub x: Lanes<f32>,
    pub y: Lanes<f32>,
    pub constant: Lanes<f32>,
}

impl Linear {
    pub fn set(&mut self, slot: usize, [x, y, constant]: [f32; 3]) {
        (self.x.0[slot], self.y.0[slot], self.constant.0[slot]) = (x, y, constant);
    }
}

/// An attribute: its value at the first vertex, and how it differs at the other two.
#[derive(Default)]
pub(super) struct Varying {
    pub first: [Lanes<f32>; 4],
    pub to_second: [Lanes<f32>; 4],
    pub to_third: [Lanes<f32>; 4],
    /// Whether no primitive varies it.
    pub is_constant: bool,
    /// Whether its last component is ever other than 1.
    pub is_projective: bool,
}

#[derive(Default)]
pub(crate) struct Group {
    pub kind: Kind,
    /// Each corner's first row in the vertex store.
    pub corners: [Lanes<u32>; 3],
    pub provoking: Lanes<u32>,
    /// A bit for each primitive that shows its back.
    pub back: u16,
    /// The first vertex, measured from the centre of the tile's first pixel. Every [`Linear`] here is measured
    /// from it, so a pixel's values do not depend on the tile or on what else is drawn.
    pub origin: [Lanes<f32>; 2],
    /// Divided by `divisor`, these are the perspective-correct weights of the second and third vertex.
    pub weights: [Linear; 2],
    pub divisor: Linear,
    /// Whether the divisor is 1 throughout.
    pub is_affine: bool,
    pub depth: Linear,
    /// Distances in pixels inside the edges of an antialiased line or triangle. A round point keeps its radius
    /// as the third one's constant.
    pub outline: [Linear; 4],
    /// The line stipple's counter.
    pub stipple: Linear,
    /// Varyings are read only once a fragment needs them.
    pub has_varyings: bool,
    pub(super) color: Varying,
    pub(super) secondary: Varying,
    pub(super) tex_coords: [Varying; TEXTURE_UNITS],
}

#[simd]
pub(super) fn load_varyings<S: Simd>(simd: S, group: &mut Group, state: &FragmentState, rows: &[Row]) {
    let layout = state.layout;
    let shift = mask(simd, group.back).select(words(simd, layout.back_shift() as u32), words(simd, 0));
    let corners = [group.corners[0].get(simd), group.corners[1].get(simd), group.corners[2].get(simd)];
    let (sided, flat) =
        ([corners[0] + shift, corners[1] + shift, corners[2] + shift], [group.provoking.get(simd) + shift; 3]);
    load(simd, &mut group.color, rows, if state.flat { &flat } else { &sided }, VaryingLayout::COLOR);
    if layout.has_secondary {
        let varying = &mut group.secondary;
        load(simd, varying, rows, &sided, VaryingLayout::COLOR + 1);
        if state.flat {
            // The fog distance, in the last component, stays smooth.
            let color = gather_rows(rows, flat[2] + (VaryingLayout::COLOR + 1) as u32);
            for (channel, &value) in color[..3].iter().enumerate() {
                varying.first[channel].set(value);
                (varying.to_second[channel], varying.to_third[channel]) = Default::default();
            }
        }
    }
    for (stage, varying) in group.tex_coords[..layout.textures].iter_mut().enumerate() {
        load(simd, varying, rows, &corners, layout.texture_row(stage));
    }
    group.has_varyings = true;
}

#[simd]
fn load<S: Simd>(simd: S, varying: &mut Varying, rows: &[Row], corners: &[Words<S>; 3], row: usize) {
    let first = gather_rows(rows, corners[0] + row as u32);
    let second = gather_rows(rows, corners[1] + row as u32);
    let third = gather_rows(rows, corners[2] + row as u32);
    let mut same = Mask::splat(simd, true);
    for component in 0..4 {
        varying.first[component].set(first[component]);
        varying.to_second[component].set(second[component] - first[component]);
        varying.to_third[component].set(third[component] - first[component]);
        same &= first[component].simd_eq(second[component]) & first[component].simd_eq(third[component]);
    }
    varying.is_constant = same.all_true();
    varying.is_projective = !(first[3].simd_eq(1.0) & second[3].simd_eq(1.0) & third[3].simd_eq(1.0)).all_true();
}
