//! What stands in for C's pointers.
//!
//! Slices, arrays and vectors implement these traits, and a call refuses one that is too short. Each method is told
//! how much the call needs, so that a binding can implement them for a pointer whose length nobody has stated.

mod number_type;
mod reading;
mod values;

pub(crate) use number_type::NumberType;
pub(crate) use reading::{Given, Reading, Role};

use crate::error::{Error, Result};
use crate::memory::{self, Charge};
use bytemuck::Pod;
use std::sync::Arc;

/// Values that a call reads: C's `const T *`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand for C's `const {T} *`",
    label = "this call reads values of type `{T}`",
    note = "pass a reference to an array, slice or vector of `{T}`: `&values[..]`, or `&values[i..]` for C's `&values[i]`",
    note = "flatten an array of arrays with `points.as_flattened()`, once for each level",
    note = "flatten an array of glam vectors with `points.map(|point| point.to_array()).as_flattened()`",
    note = "if the numbers are of another type, declare them as `{T}`, or use the call's form for their type"
)]
pub trait Input<T> {
    /// All the values there are, or just `needed` of them if their number is not known.
    fn values(&self, needed: usize) -> &[T];

    /// What it means as an offset into a bound buffer object, if anything.
    fn offset(&self) -> Option<usize> {
        None
    }

    /// An array is an `Input` only so that `glVertex3dv` can be a callback. Clippy would ask every caller to drop the
    /// `&` before one, unless the trait has a method that takes `&mut self`.
    #[doc(hidden)]
    fn keep_borrow(&mut self) {}
}

/// Values that a call writes: C's `T *`. A single `&mut T` will do for one value.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand for C's `{T} *`",
    label = "this call writes values of type `{T}`",
    note = "pass `&mut values` for an array, slice or vector of `{T}`, or `&mut value` for one",
    note = "flatten an array of arrays with `matrix.as_flattened_mut()`"
)]
pub trait Output<T> {
    /// All the places there are, or just `needed` of them if their number is not known.
    fn places(&mut self, needed: usize) -> &mut [T];

    /// What it means as an offset into a bound buffer object, if anything.
    fn offset(&self) -> Option<usize> {
        None
    }
}

/// Memory that a call reads as bytes: C's `const void *`.
///
/// Numbers of another type than the call names are refused, such as `f64` for `GL_FLOAT`. Bytes and structs serve as
/// any type, an integer as one of the other sign, and a `u32` as a whole pixel.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand for C's `const void *`",
    label = "this call reads memory, or an offset into a buffer object",
    note = "pass a reference to an array, slice, vector or image: `&data`, or `&data[i..]` for C's `&data[i]`",
    note = "pass `NULL` for 0 or a null pointer, and `Offset(bytes)` for an offset into the bound buffer object",
    note = "the elements must be numbers, arrays, glam values, or `#[repr(C)]` structs that derive `bytemuck::Pod`",
    note = "join a vector of vectors with `&rows.concat()`, and pass a `Box` or a `RefCell`'s borrow as `&data[..]`"
)]
pub trait Data {
    /// All the bytes there are, or just `needed` of them if their number is not known. `None` for a null pointer.
    fn bytes(&self, needed: usize) -> Option<&[u8]>;

    /// What it means as an offset into a bound buffer object, if anything.
    fn offset(&self) -> Option<usize> {
        None
    }

    /// A form that a vertex array can keep. Borrowed memory is copied, and the copy is empty if memory is short.
    fn retain(&self) -> Arc<dyn Data + Send + Sync> {
        Arc::new(Copied::of(self.bytes(0).unwrap_or_default()).unwrap_or_default())
    }

    /// The Rust type of its numbers, if they have one.
    #[doc(hidden)]
    fn number_type(&self) -> Option<NumberType> {
        None
    }

    /// The size of its pixels, if it is an image.
    #[doc(hidden)]
    fn image_pixel_bytes(&self) -> Option<usize> {
        None
    }
}

/// It counts against the memory budget for as long as it is kept.
#[derive(Default)]
struct Copied {
    bytes: Vec<u8>,
    _charge: Charge,
}

impl Copied {
    fn of(bytes: &[u8]) -> Result<Self> {
        Ok(Self { _charge: Charge::of(bytes.len())?, bytes: memory::copy(bytes)? })
    }
}

/// Like [`Data::retain`], with the reason if memory is short.
pub(crate) fn try_retain(data: &dyn Data) -> Result<Arc<dyn Data + Send + Sync>> {
    let retained = data.retain();
    match (data.bytes(0), retained.bytes(0)) {
        (Some(given @ [_, ..]), Some([])) => Ok(Arc::new(Copied::of(given)?)),
        _ => Ok(retained),
    }
}

impl Data for Copied {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        Some(&self.bytes)
    }
}

/// Memory that a call writes as bytes: C's `void *`. Its type is checked as that of [`Data`] is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand for C's `void *`",
    label = "this call writes to memory, or to an offset into a buffer object",
    note = "pass `&mut data` for an array, slice, vector or image, or `&mut data[i..]` for C's `&data[i]`",
    note = "pass `NULL` or `Offset(bytes)` for a place in the bound buffer object",
    note = "the elements must be numbers, arrays, glam values, or `#[repr(C)]` structs that derive `bytemuck::Pod`"
)]
pub trait DataMut {
    /// All the bytes there are, or just `needed` of them if their number is not known.
    fn bytes_mut(&mut self, needed: usize) -> &mut [u8];

    /// What it means as an offset into a bound buffer object, if anything.
    fn offset(&self) -> Option<usize> {
        None
    }

    /// The Rust type of its numbers, if they have one.
    #[doc(hidden)]
    fn room_type(&self) -> Option<NumberType> {
        None
    }

    /// The size of its pixels, if it is an image.
    #[doc(hidden)]
    fn room_pixel_bytes(&self) -> Option<usize> {
        None
    }
}

/// A byte offset into the bound buffer object, where a call would otherwise take memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offset(pub usize);

/// No data: C's null pointer. With a buffer object bound, it is the start of the buffer.
pub const NULL: Offset = Offset(0);

impl Data for Offset {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        (self.0 != 0).then_some(&[])
    }

    fn offset(&self) -> Option<usize> {
        Some(self.0)
    }

    fn retain(&self) -> Arc<dyn Data + Send + Sync> {
        Arc::new(*self)
    }
}

impl DataMut for Offset {
    fn bytes_mut(&mut self, _: usize) -> &mut [u8] {
        &mut []
    }

    fn offset(&self) -> Option<usize> {
        Some(self.0)
    }
}

/// A vertex array keeps this without a copy.
impl<T: Pod + Send + Sync> Data for Arc<[T]> {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        Some(bytemuck::cast_slice(self))
    }

    fn retain(&self) -> Arc<dyn Data + Send + Sync> {
        Arc::new(self.clone())
    }

    fn number_type(&self) -> Option<NumberType> {
        NumberType::of::<T>()
    }
}

impl<D: Data> Data for &D {
    fn bytes(&self, needed: usize) -> Option<&[u8]> {
        D::bytes(self, needed)
    }

    fn offset(&self) -> Option<usize> {
        D::offset(self)
    }

    fn retain(&self) -> Arc<dyn Data + Send + Sync> {
        D::retain(self)
    }

    fn number_type(&self) -> Option<NumberType> {
        D::number_type(self)
    }

    fn image_pixel_bytes(&self) -> Option<usize> {
        D::image_pixel_bytes(self)
    }
}

impl<D: DataMut> DataMut for &mut D {
    fn bytes_mut(&mut self, needed: usize) -> &mut [u8] {
        D::bytes_mut(self, needed)
    }

    fn offset(&self) -> Option<usize> {
        D::offset(self)
    }

    fn room_type(&self) -> Option<NumberType> {
        D::room_type(self)
    }

    fn room_pixel_bytes(&self) -> Option<usize> {
        D::room_pixel_bytes(self)
    }
}

/// Memory that OpenGL keeps and fills in later: the buffer of `glSelectBuffer` or `glFeedbackBuffer`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be kept by OpenGL, which fills it in after this call has returned",
    label = "pass a clone of a `SharedResults<{T}>`",
    note = "write `let results = SharedResults::new(size);`, and pass `results.clone()`",
    note = "read `results.to_vec()` after `glRenderMode(GL_RENDER)`"
)]
pub trait ResultBuffer<T>: Send + 'static {
    /// The values that it has room for.
    fn capacity(&self) -> usize;
    /// Stores values from its start. They fit.
    fn store(&self, values: &[T]);
    /// Where the values are. It does not change.
    fn address(&self) -> *mut T;
}

/// A [`ResultBuffer`] for Rust programs. Give OpenGL a clone, and read your own after `glRenderMode`.
#[derive(Clone, Debug)]
pub struct SharedResults<T>(Arc<parking_lot::Mutex<Box<[T]>>>);

impl<T: Copy + Default> SharedResults<T> {
    /// A buffer of zeros.
    pub fn new(capacity: usize) -> Self {
        Self(Arc::new(parking_lot::Mutex::new(vec![T::default(); capacity].into())))
    }

    /// A copy of all the values.
    pub fn to_vec(&self) -> Vec<T> {
        self.0.lock().to_vec()
    }
}

impl<T: Copy + Send + 'static> ResultBuffer<T> for SharedResults<T> {
    fn capacity(&self) -> usize {
        self.0.lock().len()
    }

    fn store(&self, values: &[T]) {
        self.0.lock().iter_mut().zip(values).for_each(|(place, value)| *place = *value);
    }

    fn address(&self) -> *mut T {
        self.0.lock().as_mut_ptr()
    }
}

macro_rules! sequences {
    ($([$($length:tt)*] $sequence:ty),*) => {$(
        impl<T $($length)*> Input<T> for &$sequence {
            fn values(&self, _: usize) -> &[T] {
                &self[..]
            }
        }

        impl<T $($length)*> Output<T> for &mut $sequence {
            fn places(&mut self, _: usize) -> &mut [T] {
                &mut self[..]
            }
        }

        impl<T: Pod $($length)*> Data for &$sequence {
            fn bytes(&self, _: usize) -> Option<&[u8]> {
                Some(bytemuck::cast_slice(&self[..]))
            }

            fn number_type(&self) -> Option<NumberType> {
                NumberType::of::<T>()
            }
        }

        impl<T: Pod $($length)*> DataMut for &mut $sequence {
            fn bytes_mut(&mut self, _: usize) -> &mut [u8] {
                bytemuck::cast_slice_mut(&mut self[..])
            }

            fn room_type(&self) -> Option<NumberType> {
                NumberType::of::<T>()
            }
        }
    )*};
}

sequences!([] [T], [] Vec<T>, [, const N: usize] [T; N]);

impl Input<u8> for &str {
    fn values(&self, _: usize) -> &[u8] {
        self.as_bytes()
    }
}

macro_rules! single_values {
    ($($type:ty),*) => {$(
        impl Input<$type> for &$type {
            fn values(&self, _: usize) -> &[$type] {
                std::slice::from_ref(self)
            }
        }

        impl Output<$type> for &mut $type {
            fn places(&mut self, _: usize) -> &mut [$type] {
                std::slice::from_mut(self)
            }
        }
    )*};
}

single_values!(i8, u8, i16, u16, i32, u32, i64, usize, f32, f64);

/// The first `needed` elements, or an error that gives both lengths.
#[inline]
pub(crate) fn prefix<'a, T>(argument: &'static str, all: &'a [T], needed: usize) -> Result<&'a [T]> {
    all.get(..needed).ok_or_else(|| Error::too_short(argument, needed, all.len()))
}

pub(crate) fn prefix_mut<'a, T>(argument: &'static str, all: &'a mut [T], needed: usize) -> Result<&'a mut [T]> {
    let given = all.len();
    all.get_mut(..needed).ok_or_else(|| Error::too_short(argument, needed, given))
}
