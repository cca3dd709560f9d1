//! A list that whole vectors can be appended to, of which only some lanes then count.

use std::ops::{Deref, DerefMut};

/// Unlike a `Vec`, it keeps the items past its end, so making room seldom has to write anything.
#[derive(Default)]
pub(crate) struct GrowOnly<T> {
    items: Vec<T>,
    len: usize,
}

impl<T: Copy + Default> GrowOnly<T> {
    /// The `count` places after the end. They hold anything.
    #[inline(always)]
    pub fn room(&mut self, count: usize) -> &mut [T] {
        if self.items.len() < self.len + count {
            self.grow(self.len + count);
        }
        &mut self.items[self.len..][..count]
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        self.items.resize(needed + needed / 8, T::default());
    }

    /// Makes the first `count` places of the room part of the list.
    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        self.len += count;
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.room(1)[0] = item;
        self.advance(1);
    }

    pub fn extend_from_slice(&mut self, items: &[T]) {
        self.room(items.len()).copy_from_slice(items);
        self.advance(items.len());
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn kept_bytes(&self) -> usize {
        size_of_val(&self.items[..])
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }
}

impl<T> Deref for GrowOnly<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T> DerefMut for GrowOnly<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
