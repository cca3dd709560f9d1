//! Cuts triangles off the inside as the sweep passes over it.
//!
//! Between two neighbouring edges, a front parts the triangles that have been cut from what is left. It is a chain of
//! corners that runs forward from the lower edge to its latest corner, and back from there to the upper edge. A new
//! corner joins one end of the chain, and takes the triangles that it can see.

use super::exact::{Cell, cross, difference};

pub(super) const LOWER: usize = 0;
pub(super) const UPPER: usize = 1;

/// Its fields are places in [`Fronts::links`].
#[derive(Clone, Copy)]
pub(super) struct Front {
    ends: [usize; 2],
    latest: usize,
}

#[derive(Clone, Copy)]
struct Link {
    /// Corners are numbered in the order of the sweep.
    corner: usize,
    cell: Cell,
    neighbours: [usize; 2],
}

pub(super) struct Fronts {
    links: Vec<Link>,
    /// Anticlockwise.
    pub triangles: Vec<[usize; 3]>,
}

/// Whether a chain's end, `near`, sticks out between its neighbour and a new corner.
fn sticks_out(end: usize, far: Cell, near: Cell, new: Cell) -> bool {
    let before = difference(near, far);
    let after = difference(new, near);
    match cross(before, after) {
        // Crossings that share a cell or a column have no direction between them, and must not hide those behind.
        0 => before[0] * after[0] + before[1] * after[1] <= 0,
        turn => (turn > 0) == (end == LOWER),
    }
}

impl Fronts {
    pub fn with_capacity(corners: usize) -> Self {
        Self { links: Vec::with_capacity(2 * corners), triangles: Vec::with_capacity(corners) }
    }

    pub fn start(&mut self, corner: usize, cell: Cell) -> Front {
        let link = self.links.len();
        self.links.push(Link { corner, cell, neighbours: [link; 2] });
        Front { ends: [link; 2], latest: link }
    }

    /// Adds a corner that lies on the edge at one end.
    pub fn extend(&mut self, mut front: Front, end: usize, corner: usize, cell: Cell) -> Front {
        // Up to the latest corner, all of the chain faces this edge.
        let rest = self.cut(front, end, corner, |near, far| {
            far.corner > near.corner || sticks_out(end, far.cell, near.cell, cell)
        });
        front.latest = self.start(corner, cell).latest;
        front.ends[end] = front.latest;
        self.connect(rest, end, front.latest);
        front
    }

    /// Ends a front at the corner where its two edges meet.
    pub fn close(&mut self, front: Front, corner: usize) {
        self.cut(front, LOWER, corner, |_, _| true);
    }

    /// The fronts below and above a corner that lies between the edges.
    pub fn split(&mut self, front: Front, corner: usize, cell: Cell) -> [Front; 2] {
        let latest = self.links[front.latest];
        let lower = Front { ends: [front.ends[LOWER], front.latest], ..front };
        let mut upper = self.start(latest.corner, latest.cell);
        if front.latest != front.ends[UPPER] {
            self.connect(upper.latest, UPPER, latest.neighbours[UPPER]);
            upper.ends[UPPER] = front.ends[UPPER];
        }
        [self.extend(lower, UPPER, corner, cell), self.extend(upper, LOWER, corner, cell)]
    }

    /// Makes one of two fronts that have just been extended to the same corner.
    pub fn join(&mut self, lower: Front, upper: Front) -> Front {
        self.connect(lower.latest, UPPER, self.links[upper.latest].neighbours[UPPER]);
        Front { ends: [lower.ends[LOWER], upper.ends[UPPER]], ..lower }
    }

    fn connect(&mut self, link: usize, end: usize, neighbour: usize) {
        self.links[link].neighbours[end] = neighbour;
        self.links[neighbour].neighbours[1 - end] = link;
    }

    /// Takes triangles from one end for as long as the corner sees them, and gives the link that is then the end.
    fn cut(&mut self, front: Front, end: usize, corner: usize, is_seen: impl Fn(&Link, &Link) -> bool) -> usize {
        let mut link = front.ends[end];
        while link != front.ends[1 - end] {
            let near = &self.links[link];
            let far = &self.links[near.neighbours[1 - end]];
            if !is_seen(near, far) {
                break;
            }
            let [first, second] = if end == LOWER { [far, near] } else { [near, far] };
            self.triangles.push([first.corner, second.corner, corner]);
            link = near.neighbours[1 - end];
        }
        link
    }
}
