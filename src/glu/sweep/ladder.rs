//! The edges that the sweep line cuts, from the bottom up.
//!
//! The standard library's trees need an order that never changes, and edges swap places where they cross. This is a
//! sorted list, kept in short chunks so that an insertion moves little.

use std::cmp::Ordering;
use std::ops::Range;

/// A chunk that grows to twice this length is cut.
const CHUNK: usize = 64;

/// There is always a chunk, and none is empty unless it is the only one.
pub(super) struct Ladder<T> {
    chunks: Vec<Vec<T>>,
}

/// Neighbouring items, or a gap between two. It holds until the ladder is changed.
pub(super) struct Run {
    chunk: usize,
    range: Range<usize>,
}

impl<T: Copy> Ladder<T> {
    pub fn new() -> Self {
        Self { chunks: vec![Vec::new()] }
    }

    /// The items that compare as `Equal`, or the gap where they would be.
    pub fn find(&mut self, compare: impl Fn(&T) -> Ordering) -> Run {
        let is_less = |item: &T| compare(item).is_lt();
        let is_equal = |item: &T| compare(item).is_eq();
        let chunk = self.chunks[..self.chunks.len() - 1].partition_point(|chunk| chunk.last().is_some_and(is_less));
        let start = self.chunks[chunk].partition_point(is_less);
        let mut end = start;
        loop {
            end += self.chunks[chunk][end..].iter().take_while(|item| is_equal(item)).count();
            let is_at_top = end == self.chunks[chunk].len();
            if !is_at_top || !self.chunks.get(chunk + 1).is_some_and(|next| is_equal(&next[0])) {
                return Run { chunk, range: start..end };
            }
            let next = self.chunks.remove(chunk + 1);
            self.chunks[chunk].extend(next);
        }
    }

    pub fn items(&self, run: &Run) -> &[T] {
        &self.chunks[run.chunk][run.range.clone()]
    }

    pub fn below(&mut self, run: &Run) -> Option<&mut T> {
        match run.range.start.checked_sub(1) {
            Some(index) => self.chunks[run.chunk].get_mut(index),
            None => self.chunks[..run.chunk].last_mut()?.last_mut(),
        }
    }

    pub fn above(&self, run: &Run) -> Option<&T> {
        self.chunks[run.chunk].get(run.range.end).or_else(|| self.chunks.get(run.chunk + 1)?.first())
    }

    pub fn replace(&mut self, run: Run, items: &[T]) {
        let chunk = &mut self.chunks[run.chunk];
        chunk.splice(run.range, items.iter().copied());
        if chunk.len() >= 2 * CHUNK {
            let length = chunk.len().div_ceil(chunk.len() / CHUNK);
            let parts: Vec<Vec<T>> = chunk.chunks(length).map(<[T]>::to_vec).collect();
            self.chunks.splice(run.chunk..=run.chunk, parts);
        } else if chunk.is_empty() && self.chunks.len() > 1 {
            self.chunks.remove(run.chunk);
        }
    }
}
