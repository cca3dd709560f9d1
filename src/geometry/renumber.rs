//! Lists the vertices that some triangles name, each once, and makes the triangles name their places in that list.
//!
//! Looking each corner up in a cache would make it wait for the one before. These loops have no such chain.

use super::assemble::{Triangle, flag};
use crate::simd::{GrowOnly, Ints, LANES, Simd, gather, kernel, lane_numbers};

#[derive(Default)]
pub(super) struct Renumbering {
    pub vertices: GrowOnly<u32>,
    /// By vertex: first the last corner that names it, and then its place.
    table: Vec<u32>,
}

impl Renumbering {
    /// The triangles name vertices below `count`. Unless they are `flat`, the last corner is made the provoking vertex.
    pub fn run<S: Simd>(&mut self, simd: S, triangles: &mut Vec<Triangle>, count: usize, is_flat: bool) {
        const FLAGS: u32 = (1 << flag::PROVOKING_SHIFT) - 1;
        if self.table.len() < count {
            self.table.resize(count, 0);
        }
        let length = triangles.len();
        // A vector holds two triangles.
        triangles.resize(length.next_multiple_of(2), triangles[length - 1]);
        kernel!(simd, {
            let table = &mut self.table[..count];
            let is_last_word = (lane_numbers(simd) & 3).equals(3);
            for (first_word, [a, b, c, flags]) in (0..).step_by(4).zip(triangles.iter_mut()) {
                if !is_flat {
                    *flags = *c << flag::PROVOKING_SHIFT | *flags & FLAGS;
                }
                for (word, vertex) in (first_word..).zip([*a, *b, *c, *flags >> flag::PROVOKING_SHIFT]) {
                    table[vertex as usize] = word;
                }
            }

            let words = triangles.as_flattened_mut().as_chunks_mut::<LANES>().0;
            self.vertices.clear();
            let (room, mut used) = (self.vertices.room(words.len() * LANES), 0);
            for (index, vector) in words.iter().enumerate() {
                let fields = Ints::<S>::load(vector);
                let vertices = is_last_word.select(fields >> flag::PROVOKING_SHIFT, fields);
                let is_last_use = gather(table, vertices).equals(lane_numbers(simd) + (index * LANES) as i32).bits();
                vertices.compress(is_last_use).store(&mut room[used..]);
                used += is_last_use.count_ones() as usize;
            }
            self.vertices.advance(used);

            for (place, &vertex) in (0..).zip(self.vertices.iter()) {
                table[vertex as usize] = place;
            }
            for vector in words {
                let fields = Ints::<S>::load(vector);
                let places = gather(table, is_last_word.select(fields >> flag::PROVOKING_SHIFT, fields));
                is_last_word.select(places << flag::PROVOKING_SHIFT | (fields & FLAGS as i32), places).store(vector);
            }
            triangles.truncate(length);
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::at_every_level;

    fn names_the_same_vertices<S: Simd>(simd: S) {
        let (mut dice, mut renumbering) = (fastrand::Rng::with_seed(9), Renumbering::default());
        for length in 1..60 {
            let triangle =
                |_| [dice.u32(..90), dice.u32(..90), dice.u32(..90), dice.u32(..90 << flag::PROVOKING_SHIFT)];
            let before: Vec<Triangle> = (0..length).map(triangle).collect();
            let mut after = before.clone();
            renumbering.run(simd, &mut after, 90, true);
            let old = |place: u32| renumbering.vertices[place as usize];
            let restored = |&[a, b, c, flags]: &Triangle| [old(a), old(b), old(c), old(flags >> 8) << 8 | flags & 0xff];
            assert_eq!(after.iter().map(restored).collect::<Vec<_>>(), before);
            let distinct: std::collections::HashSet<_> = renumbering.vertices.iter().collect();
            assert_eq!(distinct.len(), renumbering.vertices.len());
        }
    }

    #[test]
    fn renumbered_triangles_name_the_same_vertices_and_each_is_listed_once() {
        at_every_level!(names_the_same_vertices);
    }
}
