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

/// For each face, the directions of its outward normal, of s and of t.
const AXES: [[[i32; 3]; 3]; 6] = [
    [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
    [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
    [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
    [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
    [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
    [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
];

/// The face, column and row of the texel that lies just over a face's edge.
pub(super) fn across_edge(face: usize, [x, y]: [i32; 2], size: i32) -> [usize; 3] {
    // In half texels from the cube's centre.
    let [normal, s, t] = AXES[face];
    let point = [0, 1, 2].map(|axis| normal[axis] * size + s[axis] * (2 * x + 1 - size) + t[axis] * (2 * y + 1 - size));
    let along = |direction: [i32; 3]| (0..3).map(|axis| point[axis] * direction[axis]).sum::<i32>();
    let face = (0..6).max_by_key(|&face| along(AXES[face][0])).unwrap_or(face);
    let texel = |direction| ((along(direction) + size) / 2).clamp(0, size - 1) as usize;
    [face, texel(AXES[face][1]), texel(AXES[face][2])]
}
