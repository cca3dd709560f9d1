//! Cutting polygons, concave ones too, into triangles.

use crate::texturing::{Triangle, Vertex};
use glam::DVec3;

/// The triangles turn the same way as the polygon. One with fewer than three corners gives none.
pub(super) fn triangulate(corners: &[Vertex], mut add: impl FnMut(Triangle)) {
    if let &[a, b, c] = corners {
        return add([a, b, c]);
    }
    let point = |at: usize| (corners[at % corners.len()].position - corners[0].position).as_dvec3();
    let normal = (0..corners.len()).map(|at| point(at).cross(point(at + 1))).sum::<DVec3>();
    let turn = |[a, b, c]: [usize; 3]| (point(b) - point(a)).cross(point(c) - point(b)).dot(normal);
    let is_concave = (0..corners.len()).any(|at| turn([at, at + 1, at + 2]) < 0.0);
    let Some(unit) = normal.try_normalize().filter(|_| is_concave) else {
        return (2..corners.len()).for_each(|last| add([corners[0], corners[last - 1], corners[last]]));
    };
    let (across, up) = unit.any_orthonormal_pair();
    let mut indices = Vec::<usize>::new();
    let flat = (0..corners.len()).map(|at| [point(at).dot(across), point(at).dot(up)]);
    earcut::Earcut::new().earcut(flat, &[], &mut indices);
    for &[a, b, c] in indices.as_chunks().0 {
        add(if turn([a, b, c]) < 0.0 { [a, c, b] } else { [a, b, c] }.map(|at| corners[at]));
    }
}
