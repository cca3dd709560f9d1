//! The sides that part the inside from the outside, joined into loops.

/// A side has the inside on its left.
#[derive(Clone, Copy, Default)]
struct Side {
    start: usize,
    next: usize,
}

/// A side, as seen from one of its corners.
#[derive(Clone, Copy)]
pub(super) struct Spoke {
    pub side: usize,
    pub starts_here: bool,
}

pub(in crate::glu) struct Outlines {
    sides: Vec<Side>,
}

impl Outlines {
    pub(super) fn with_capacity(sides: usize) -> Self {
        Self { sides: Vec::with_capacity(sides) }
    }

    /// A side whose corners are still to be joined.
    pub(super) fn add_side(&mut self) -> usize {
        self.sides.push(Side::default());
        self.sides.len() - 1
    }

    /// The spokes run anticlockwise around the corner. Each wedge of the inside joins its own two, so that shapes that
    /// only touch keep their own loops.
    pub(super) fn join(&mut self, corner: usize, spokes: &[Spoke]) {
        for (index, spoke) in spokes.iter().enumerate().filter(|(_, spoke)| spoke.starts_here) {
            let previous = spokes.get(index + 1).unwrap_or(&spokes[0]);
            self.sides[spoke.side].start = corner;
            self.sides[previous.side].next = spoke.side;
        }
    }

    /// The corners at the start and the end of each side.
    pub fn sides(&self) -> impl Iterator<Item = [usize; 2]> {
        self.sides.iter().map(|side| [side.start, self.sides[side.next].start])
    }

    /// They run anticlockwise around the outside, and clockwise around holes.
    pub fn loops(&self) -> Vec<Vec<usize>> {
        let mut is_taken = vec![false; self.sides.len()];
        let mut follow = |mut side: usize| {
            let mut corners = Vec::new();
            while !std::mem::replace(&mut is_taken[side], true) {
                corners.push(self.sides[side].start);
                side = self.sides[side].next;
            }
            corners
        };
        (0..self.sides.len()).map(&mut follow).filter(|corners| !corners.is_empty()).collect()
    }
}
