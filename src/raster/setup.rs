//! The shapes of triangles and aliased points, and the interpolation planes of every kind, for a group at once.

use super::extent::{SUBPIXELS, pixel_span};
use super::prim::PrimLanes;
use super::shapes::{Sampling, Shapes};
use crate::fragment::{Group, Kind, Slopes};
use crate::simd::{Floats, Row, Simd, floats, gather_rows};
use crate::types::Rect;

/// A triangle in each lane.
pub(super) struct Triangles<S: Simd> {
    /// Window x, y, z and 1/w of each corner.
    pub corners: [[Floats<S>; 4]; 3],
    doubled_areas: Floats<S>,
}

impl<S: Simd> Triangles<S> {
    /// A line becomes a right triangle whose third corner has the first one's values. Its attributes are then constant
    /// across it, as section 3.4.1 asks.
    #[inline(always)]
    pub fn of(kind: Kind, prims: &PrimLanes<S>, rows: &[Row]) -> Self {
        let (first, second) = (gather_rows(rows, prims.vertices[0]), gather_rows(rows, prims.vertices[1]));
        let [across, up] = [second[0] - first[0], second[1] - first[1]];
        let third = match kind {
            Kind::Triangle | Kind::Sprite => gather_rows(rows, prims.vertices[2]),
            _ => [first[0] - up, first[1] + across, first[2], first[3]],
        };
        let doubled_areas = if kind == Kind::Triangle { prims.measures } else { across * across + up * up };
        Self { corners: [first, second, third], doubled_areas }
    }

    #[inline(always)]
    pub fn set_shapes(&self, simd: S, shapes: &mut Shapes, sampling: Sampling, bounds: Rect) {
        let ([a, b, c], multisample) = (self.corners, sampling.multisample);
        shapes.begin(sampling, 3);
        let spans = [pixel_span([a[0], b[0], c[0]], multisample), pixel_span([a[1], b[1], c[1]], multisample)];
        shapes.set_boxes(spans, bounds);
        let is_near = shapes.are_near(spans);
        let inward = floats(simd, SUBPIXELS).with_sign_of(self.doubled_areas);
        for (edge, [from, to]) in [[a, b], [b, c], [c, a]].into_iter().enumerate() {
            shapes.set_edges(
                edge,
                [(from[1] - to[1]) * inward, (to[0] - from[0]) * inward],
                [from[0], from[1]],
                is_near,
            );
        }
    }

    /// Aliased points are boxes, with no edges (section 3.3).
    #[inline(always)]
    pub fn set_point_shapes(&self, shapes: &mut Shapes, sampling: Sampling, sizes: Floats<S>, bounds: Rect) {
        let [x, y, ..] = self.corners[0];
        let [left, bottom] = [(x - sizes * 0.5 + 0.5).floor().truncate(), (y - sizes * 0.5 + 0.5).floor().truncate()];
        shapes.begin(sampling, 0);
        shapes.set_boxes([[left, left + sizes.truncate()], [bottom, bottom + sizes.truncate()]], bounds);
    }

    /// The slopes of the second and third vertex's weights in window space.
    #[inline(always)]
    pub fn weight_slopes(&self) -> [[Floats<S>; 2]; 2] {
        let ([a, b, c], areas) = (self.corners, self.doubled_areas);
        let inverse = (!areas.equals(0.0)).select(areas.recip(), 0.0);
        [[(c[1] - a[1]) * inverse, (a[0] - c[0]) * inverse], [(a[1] - b[1]) * inverse, (b[0] - a[0]) * inverse]]
    }

    #[inline(always)]
    pub fn set_depths(&self, group: &mut Group, slopes: [[Floats<S>; 2]; 2], offsets: Floats<S>, sampling: Sampling) {
        let ([a, b, c], centre) = (self.corners, sampling.centre());
        group.origin[0].set(a[0] - centre[0]);
        group.origin[1].set(a[1] - centre[1]);
        set_slopes(&mut group.depth.slopes, slopes, [b[2] - a[2], c[2] - a[2]]);
        group.depth.at_first_vertex.set(a[2] + offsets);
    }

    /// Gives whether every lane turns out to be affine.
    #[inline(always)]
    pub fn set_weights(&self, simd: S, group: &mut Group, slopes: [[Floats<S>; 2]; 2], ignores_w: bool) -> bool {
        let [a, b, c] = self.corners;
        let ratios = if ignores_w { [floats(simd, 1.0); 2] } else { [b[3] / a[3], c[3] / a[3]] };
        for (vertex, weight) in group.weights.iter_mut().enumerate() {
            weight.x.set(slopes[vertex][0] * ratios[vertex]);
            weight.y.set(slopes[vertex][1] * ratios[vertex]);
        }
        set_slopes(&mut group.divisor, slopes, [ratios[0] - 1.0, ratios[1] - 1.0]);
        (ratios[0].equals(1.0) & ratios[1].equals(1.0)).all()
    }
}

#[inline(always)]
fn set_slopes<S: Simd>(slopes: &mut Slopes, [second, third]: [[Floats<S>; 2]; 2], rises: [Floats<S>; 2]) {
    slopes.x.set(second[0] * rises[0] + third[0] * rises[1]);
    slopes.y.set(second[1] * rises[0] + third[1] * rises[1]);
}
