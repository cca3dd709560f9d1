//! Perspective-correct interpolation (section 3.5.1).

use super::batch::{Places, VertexWeights};
use super::group::Varying;
use super::{Batch, Group, Linear};
use crate::simd::*;

/// Reads a group's tables for one vector of fragments.
#[derive(Clone, Copy)]
pub(super) struct Reader<S: Simd> {
    packed: Ints<S>,
    /// The slot, where all the lanes are of one primitive and reading it as such is faster.
    only: Option<usize>,
}

/// Runs a stage's body for each vector of a batch. It is compiled once for vectors of one primitive, and once for
/// mixed ones.
macro_rules! for_each_vector {
    ($simd:expr, $places:expr, |$vector:ident, $reader:ident| $body:block) => {
        for $vector in 0..$places.vectors {
            let reader = Reader::new($simd, &$places, $vector);
            match reader.only_slot(&$places, $vector) {
                Some(slot) => {
                    let $reader = reader.of_slot(slot);
                    $body
                }
                None => {
                    let $reader = reader;
                    $body
                }
            }
        }
    };
}
pub(super) use for_each_vector;

impl<S: Simd> Reader<S> {
    #[inline(always)]
    pub fn new(simd: S, places: &Places, vector: usize) -> Self {
        Self { packed: places.packed.get(simd, vector), only: None }
    }

    /// Slots never fall within a batch, so the first and last lane tell.
    #[inline(always)]
    pub fn only_slot(self, places: &Places, vector: usize) -> Option<usize> {
        let lanes = &places.packed.0[vector * LANES..][..LANES];
        (lanes[0] >> 16 == lanes[LANES - 1] >> 16).then_some((lanes[0] >> 16) as usize % LANES)
    }

    #[inline(always)]
    pub fn of_slot(self, slot: usize) -> Self {
        Self { only: Some(slot), ..self }
    }

    #[inline(always)]
    pub fn read(self, table: &Lanes<f32>) -> Floats<S> {
        match self.only {
            Some(slot) => floats(self.packed.simd, table.0[slot]),
            None => lookup(table, self.packed >> 16),
        }
    }

    /// The column and row in the tile.
    #[inline(always)]
    pub fn pixel(self) -> [Ints<S>; 2] {
        [self.packed & 0xff, self.packed >> 8 & 0xff]
    }

    /// The pixel's centre, from the primitive's first vertex.
    #[inline(always)]
    pub fn offset(self, group: &Group) -> [Floats<S>; 2] {
        let [x, y] = self.pixel();
        [to_floats(x) - self.read(&group.origin[0]), to_floats(y) - self.read(&group.origin[1])]
    }

    #[inline(always)]
    fn slope(self, function: &Linear, [x, y]: [Floats<S>; 2]) -> Floats<S> {
        x * self.read(&function.x) + y * self.read(&function.y)
    }

    #[inline(always)]
    pub fn evaluate(self, function: &Linear, offset: [Floats<S>; 2]) -> Floats<S> {
        self.slope(function, offset) + self.read(&function.constant)
    }

    /// How far a component moves when the weights of the second and third vertex move by this much.
    #[inline(always)]
    pub fn change(self, varying: &Varying, component: usize, [second, third]: [Floats<S>; 2]) -> Floats<S> {
        second * self.read(&varying.to_second[component]) + third * self.read(&varying.to_third[component])
    }

    #[inline(always)]
    pub fn value(self, varying: &Varying, component: usize, weights: [Floats<S>; 2]) -> Floats<S> {
        self.change(varying, component, weights) + self.read(&varying.first[component])
    }
}

impl VertexWeights {
    #[inline(always)]
    pub fn get<S: Simd>(&self, simd: S, vector: usize) -> [Floats<S>; 2] {
        [self.second.get(simd, vector), self.third.get(simd, vector)]
    }
}

#[simd]
pub(super) fn weights<S: Simd>(simd: S, batch: &mut Batch, group: &Group) {
    let out = &mut batch.weights;
    for_each_vector!(simd, batch.places, |vector, reader| {
        let offset = reader.offset(group);
        let (mut second, mut third) =
            (reader.slope(&group.weights[0], offset), reader.slope(&group.weights[1], offset));
        if !group.is_affine {
            // A sample's pixel may have its centre outside the triangle, even beyond the horizon.
            let inverse = at_least(reader.slope(&group.divisor, offset) + 1.0, 1e-12).recip();
            (second, third) = (second * inverse, third * inverse);
            out.inverse_divisor.set(vector, inverse);
        }
        out.second.set(vector, second);
        out.third.set(vector, third);
    });
}

#[simd]
pub(super) fn color<S: Simd>(simd: S, batch: &mut Batch, group: &Group) {
    let varying = &group.color;
    if varying.is_constant {
        let [r, g, b, a] = &varying.first;
        let mut packed = Lanes::<f32>::default();
        packed.set(pack_colors([r.get(simd), g.get(simd), b.get(simd), a.get(simd)]).bitcast::<Floats<S>>());
        for_each_vector!(simd, batch.places, |vector, reader| {
            batch.color.set(vector, reader.read(&packed).bitcast::<Words<S>>());
        });
        return;
    }
    for_each_vector!(simd, batch.places, |vector, reader| {
        let weights = batch.weights.get(simd, vector);
        let (r, g) = (reader.value(varying, 0, weights), reader.value(varying, 1, weights));
        let (b, a) = (reader.value(varying, 2, weights), reader.value(varying, 3, weights));
        batch.color.set(vector, pack_colors([r, g, b, a]));
    });
}
