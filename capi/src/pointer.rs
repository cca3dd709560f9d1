//! C's pointers, as the slices that `fixedgl::gl` takes.

use fixedgl::{Data, DataMut, Input, Output, ResultBuffer};
use std::sync::Arc;

/// What an untyped pointer points at.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Void(u8);

/// A pointer that the C caller vouches for, for as many values as the call uses. Only exports receive one.
#[repr(transparent)]
pub struct Pointer<T>(pub *mut T);

impl<T> Clone for Pointer<T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T> Default for Pointer<T> {
    fn default() -> Self {
        Self(std::ptr::null_mut())
    }
}

// SAFETY: a kept pointer is used only within later calls on its context, for which the C caller keeps it valid.
unsafe impl<T> Send for Pointer<T> {}
// SAFETY: as for `Send`.
unsafe impl<T> Sync for Pointer<T> {}

impl<T> Pointer<T> {
    /// A null pointer, or a length that no allocation can have, gives no values, and the call is refused.
    #[inline]
    fn slice<U>(&self, needed: usize) -> *mut [U] {
        let is_possible = !self.0.is_null() && needed <= isize::MAX as usize / size_of::<U>();
        if is_possible { std::ptr::slice_from_raw_parts_mut(self.0.cast(), needed) } else { &mut [] }
    }

    /// Writes a result, unless the pointer is null.
    pub fn put(mut self, value: T) {
        if let [place] = self.places(1) {
            *place = value;
        }
    }
}

impl<T> Input<T> for Pointer<T> {
    #[inline]
    fn values(&self, needed: usize) -> &[T] {
        // SAFETY: the caller's pointer covers what the call reads.
        unsafe { &*self.slice(needed) }
    }

    fn offset(&self) -> Option<usize> {
        Some(self.0 as usize)
    }
}

impl<T> Output<T> for Pointer<T> {
    fn places(&mut self, needed: usize) -> &mut [T] {
        // SAFETY: the caller's pointer covers what the call writes.
        unsafe { &mut *self.slice(needed) }
    }

    fn offset(&self) -> Option<usize> {
        Some(self.0 as usize)
    }
}

impl Data for Pointer<Void> {
    fn bytes(&self, needed: usize) -> Option<&[u8]> {
        // SAFETY: the caller's pointer covers what the call reads.
        (!self.0.is_null()).then(|| unsafe { &*self.slice(needed) })
    }

    fn offset(&self) -> Option<usize> {
        Some(self.0 as usize)
    }

    fn retain(&self) -> Arc<dyn Data + Send + Sync> {
        Arc::new(self.clone())
    }
}

impl DataMut for Pointer<Void> {
    fn bytes_mut(&mut self, needed: usize) -> &mut [u8] {
        // SAFETY: the caller's pointer covers what the call writes.
        unsafe { &mut *self.slice(needed) }
    }

    fn offset(&self) -> Option<usize> {
        Some(self.0 as usize)
    }
}

impl<T: Copy + 'static> ResultBuffer<T> for Pointer<T> {
    fn capacity(&self) -> usize {
        if self.0.is_null() { 0 } else { usize::MAX }
    }

    fn store(&self, values: &[T]) {
        self.clone().places(values.len()).copy_from_slice(values);
    }

    fn address(&self) -> *mut T {
        self.0
    }
}
