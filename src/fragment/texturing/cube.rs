//! The faces of a cube map (section 3.8.6).

use crate::simd::{Floats, Ints, Mask, Simd};

/// The face that each lane's direction points at.
#[derive(Clone, Copy)]
pub(super) struct Faces<S: Simd> {
    is_x: Mask<S>,
    is_y: Mask<S>,
    is_negative: Mask<S>,
}

impl<S: Simd> Faces<S> {
    #[inline(always)]
    pub fn of([x, y, z]: [Floats<S>; 3]) -> Self {
        let is_x = x.abs().is_above(y.abs()) & x.abs().is_above(z.abs());
        let is_y = !is_x & y.abs().is_above(z.abs());
        Self { is_x, is_y, is_negative: is_x.select(x, is_y.select(y, z)).is_below(0.0) }
    }

    #[inline(always)]
    pub fn index(self) -> Ints<S> {
        let axis = self.is_x.select(Ints::from(0), self.is_y.select(Ints::from(2), 4));
        self.is_negative.select(axis + 1, axis)
    }

    /// Table 3.19: the vector's components across the face, and twice its component along the major axis.
    #[inline(always)]
    pub fn project(self, [x, y, z]: [Floats<S>; 3]) -> ([Floats<S>; 3], Floats<S>) {
        let sign = self.is_negative.select(Floats::from(-1.0), 1.0);
        let s = self.is_x.select(-z * sign, self.is_y.select(x, x * sign));
        let t = self.is_y.select(z * sign, -y);
        ([s, t, 0.0.into()], self.is_x.select(x, self.is_y.select(y, z)) * sign * 2.0)
    }
}
