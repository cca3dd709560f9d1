//! Covers a contour from its first point. Programs pass many small, plain faces, for which setting up a sweep would be
//! most of the work.

use super::plane::{area, view_along};
use glam::{DVec2, DVec3};

/// A contour that spokes from its first point, the hub, cover once. Every convex one is such.
pub(super) struct Fan {
    /// The winding number within it.
    pub winding: i32,
    /// They turn anticlockwise.
    pub triangles: Vec<[usize; 3]>,
}

/// The points in a row that lie along one spoke, all going away from the hub or all towards it. Mostly there is one.
#[derive(Clone, Copy)]
struct Ray {
    first: usize,
    last: usize,
    /// The one of those two that is nearer to the hub.
    nearest: usize,
}

/// Whether a spoke is another one, made longer.
fn extends(spoke: DVec2, other: DVec2) -> bool {
    other.perp_dot(spoke) == 0.0 && other.dot(spoke - other) > 0.0
}

impl Ray {
    fn starting_at(first: usize, end: usize, spoke: impl Fn(usize) -> DVec2) -> Self {
        let is_outward = first + 1 < end && extends(spoke(first + 1), spoke(first));
        let goes_on = |at: usize| {
            let [near, far] = if is_outward { [at, at + 1] } else { [at + 1, at] };
            extends(spoke(far), spoke(near))
        };
        let last = (first..end - 1).find(|&at| !goes_on(at)).unwrap_or(end - 1);
        Self { first, last, nearest: if is_outward { first } else { last } }
    }

    /// Fills the wedge up to the next ray. It is cut at each point along its sides, so that no piece lacks an area.
    fn fill_to(self, next: Self, mut add: impl FnMut([usize; 3])) {
        add([0, self.nearest, next.nearest]);
        (self.nearest..self.last).for_each(|at| add([at, at + 1, next.nearest]));
        (next.first..next.nearest).for_each(|at| add([self.last, at, at + 1]));
    }
}

impl Fan {
    pub fn of(contour: &[DVec3], given_normal: DVec3) -> Option<Self> {
        let &[hub, _, _, ..] = contour else { return None };
        let view = view_along(if given_normal == DVec3::ZERO { area(contour, hub) } else { given_normal });
        let spoke = |place: usize| view(contour[place] - hub);
        let end = contour.len();
        // The contour must leave the hub going outwards, and come back going inwards.
        let mut ray =
            Some(Ray::starting_at(1, end, spoke)).filter(|ray| ray.nearest == ray.first && ray.last + 1 < end)?;
        let first_spoke = spoke(ray.last);
        let sense = first_spoke.perp_dot(spoke(ray.last + 1)).signum();
        let mut triangles = Vec::with_capacity(end - 2);
        let mut is_past_half = false;
        while ray.last + 1 < end {
            let next = Ray::starting_at(ray.last + 1, end, spoke);
            let is_in_second_half = sense * first_spoke.perp_dot(spoke(next.first)) < 0.0;
            // The spokes must all turn one way, and by less than a whole turn.
            if sense * spoke(ray.last).perp_dot(spoke(next.first)) <= 0.0 || (is_past_half && !is_in_second_half) {
                return None;
            }
            ray.fill_to(next, |[a, b, c]| triangles.push(if sense > 0.0 { [a, b, c] } else { [a, c, b] }));
            is_past_half = is_in_second_half;
            ray = next;
        }
        (ray.nearest == ray.last).then_some(Self { winding: sense as i32, triangles })
    }
}
