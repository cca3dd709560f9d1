//! Fills a group's tables of attributes from its vertices. Only a group that has visible blocks comes here.

use super::group::{Group, Linear, Slopes, Traits};
use super::state::{FragmentState, VaryingLayout};
use crate::simd::{Colors, Floats, Ints, Lanes, Row, Simd, gather_rows, kernel};

/// Where each primitive's vertices start in `rows`.
pub(crate) struct VertexRows<'a> {
    pub rows: &'a [Row],
    pub corners: [Lanes<i32>; 3],
    /// The vertex whose colours flat shading uses.
    pub provoking: Lanes<i32>,
}

/// An attribute at each of the three corners.
type Corners<S> = [[Floats<S>; 4]; 3];

#[inline(always)]
fn gather_corners<S: Simd>(simd: S, vertices: &VertexRows<'_>, offset: Ints<S>) -> Corners<S> {
    let [first, second, third] = &vertices.corners;
    [
        gather_rows(vertices.rows, first.get(simd) + offset),
        gather_rows(vertices.rows, second.get(simd) + offset),
        gather_rows(vertices.rows, third.get(simd) + offset),
    ]
}

/// The slopes of the weights of the second and third vertex.
#[derive(Clone, Copy)]
struct Weights<S: Simd>([[Floats<S>; 2]; 2]);

impl<S: Simd> Weights<S> {
    #[inline(always)]
    fn of(simd: S, [second, third]: &[Slopes; 2]) -> Self {
        Self([[second.x.get(simd), second.y.get(simd)], [third.x.get(simd), third.y.get(simd)]])
    }

    #[inline(always)]
    fn fit(self, function: &mut Linear, [first, second, third]: [Floats<S>; 3]) {
        let ([of_second, of_third], to_second, to_third) = (self.0, second - first, third - first);
        function.slopes.x.set(of_second[0] * to_second + of_third[0] * to_third);
        function.slopes.y.set(of_second[1] * to_second + of_third[1] * to_third);
        function.at_first_vertex.set(first);
    }

    #[inline(always)]
    fn fit_channel(self, function: &mut Linear, [first, second, third]: [Floats<S>; 3]) {
        self.fit(function, [first * 255.0 + 0.5, second * 255.0 + 0.5, third * 255.0 + 0.5]);
    }
}

#[inline(always)]
fn component<S: Simd>(corners: &Corners<S>, index: usize) -> [Floats<S>; 3] {
    [corners[0][index], corners[1][index], corners[2][index]]
}

/// The group's weights must be set up. Gives its traits, apart from `is_affine`.
pub(crate) fn load_varyings<S: Simd>(
    simd: S,
    group: &mut Group,
    vertices: &VertexRows<'_>,
    state: &FragmentState,
) -> Traits {
    kernel!(simd, {
        let (layout, mut traits) = (state.layout, Traits { has_settled_steps: false, ..Traits::ALL });
        let color_row = (group.is_back.get(simd) & layout.back_shift() as i32) + VaryingLayout::COLOR as i32;
        if layout.has_color && !state.is_scouting {
            load_color(simd, group, vertices, color_row, state.flat, &mut traits);
        }
        if layout.has_secondary && !state.is_scouting {
            load_secondary(simd, group, vertices, color_row + 1, state.flat);
        }
        let weights = Weights::of(simd, &group.weights);
        for (index, coords) in group.tex_coords.iter_mut().take(state.textures.len()).enumerate() {
            let corners = gather_corners(simd, vertices, (layout.texture_row(index) as i32).into());
            let [a, b, c] = component(&corners, 3);
            traits.undivided_stages &= !(u8::from(!(a.equals(1.0) & b.equals(1.0) & c.equals(1.0)).all()) << index);
            for (axis, function) in coords.iter_mut().enumerate() {
                weights.fit(function, component(&corners, axis));
            }
        }
        traits
    })
}

#[inline(always)]
fn load_color<S: Simd>(
    simd: S,
    group: &mut Group,
    vertices: &VertexRows<'_>,
    row: Ints<S>,
    is_flat: bool,
    traits: &mut Traits,
) {
    let corners = if is_flat {
        [gather_rows(vertices.rows, vertices.provoking.get(simd) + row); 3]
    } else {
        gather_corners(simd, vertices, row)
    };
    let (mut differences, mut channels) = (Ints::<S>::from(0), [row; 4]);
    let weights = Weights::of(simd, &group.weights);
    for (channel, function) in group.color.iter_mut().enumerate() {
        let [first, second, third] = component(&corners, channel);
        weights.fit_channel(function, [first, second, third]);
        differences |= (first.to_bits() ^ second.to_bits()) | (first.to_bits() ^ third.to_bits());
        channels[channel] = function.at_first_vertex.get(simd).truncate();
    }
    let packed = Colors::from_channels(channels).to_ints();
    group.flat_color.set(packed);
    traits.is_flat = differences.equals(0).all();
    traits.is_white = traits.is_flat && packed.equals(-1).all();
}

/// Under flat shading the fog distance stays smooth.
#[inline(always)]
fn load_secondary<S: Simd>(simd: S, group: &mut Group, vertices: &VertexRows<'_>, row: Ints<S>, is_flat: bool) {
    let mut corners = gather_corners(simd, vertices, row);
    let weights = Weights::of(simd, &group.weights);
    let [channels @ .., distance] = &mut group.secondary;
    weights.fit(distance, component(&corners, 3));
    if is_flat {
        corners = [gather_rows(vertices.rows, vertices.provoking.get(simd) + row); 3];
    }
    for (channel, function) in channels.iter_mut().enumerate() {
        weights.fit_channel(function, component(&corners, channel));
    }
}
