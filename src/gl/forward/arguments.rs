//! The C form of each kind of argument and result. An entry point calls `to_c` on each of its arguments, and the
//! argument's type picks the trait.

use super::super::*;
use std::any::Any;
use std::ffi::{CStr, c_char};

/// One call on its way to the real OpenGL.
pub struct Call {
    pub(super) name: &'static str,
    pub(super) is_mirrored: bool,
    pub(super) has_pointer: bool,
    /// Its integer arguments, while both sides run.
    pub(super) integers: Vec<u32>,
    pub(super) retained: Vec<Box<dyn Any>>,
    pub(super) output: Option<Written>,
}

/// What each side wrote to the call's output, and how to read it.
pub(super) struct Written {
    pub ours: Vec<u8>,
    pub real: Vec<u64>,
    /// An OpenGL type, or `None` if the call's own type argument says.
    pub kind: Option<GLenum>,
}

impl Call {
    #[inline]
    pub(super) fn new(name: &'static str, is_mirrored: bool) -> Self {
        Self { name, is_mirrored, has_pointer: false, integers: Vec::new(), retained: Vec::new(), output: None }
    }

    /// While both sides run, the real one writes to a copy. That has room to spare, as a driver may know a longer
    /// answer to a query.
    fn output(&mut self, bytes: &mut [u8], kind: Option<GLenum>) -> *mut u8 {
        self.has_pointer = true;
        if !self.is_mirrored {
            return bytes.as_mut_ptr();
        }
        let mut real = vec![0_u64; bytes.len() / 8 + 1024];
        bytemuck::cast_slice_mut(&mut real)[..bytes.len()].copy_from_slice(bytes);
        self.output.insert(Written { ours: bytes.to_vec(), real, kind }).real.as_mut_ptr().cast()
    }
}

pub trait ScalarToC: Sized {
    fn to_c(self, call: &mut Call) -> Self;
}

/// A type that queries write.
pub trait Element: bytemuck::Pod {
    /// 0 for addresses, which are not compared.
    const KIND: GLenum;
}

macro_rules! scalars {
    ($($type:ty: $kind:expr, $is_integer:literal;)*) => {$(
        impl ScalarToC for $type {
            #[inline]
            fn to_c(self, call: &mut Call) -> Self {
                if $is_integer && call.is_mirrored {
                    call.integers.push(self as u32);
                }
                self
            }
        }

        impl Element for $type {
            const KIND: GLenum = $kind;
        }
    )*};
}

scalars! {
    i8: GL_BYTE, true;
    u8: GL_UNSIGNED_BYTE, true;
    i16: GL_SHORT, true;
    u16: GL_UNSIGNED_SHORT, true;
    i32: GL_INT, true;
    u32: GL_UNSIGNED_INT, true;
    isize: 0, true;
    usize: 0, true;
    f32: GL_FLOAT, false;
    f64: GL_DOUBLE, false;
}

pub trait IntToC: IntParam {
    fn to_c(&mut self, call: &mut Call) -> GLint {
        ScalarToC::to_c(self.int(), call)
    }
}

pub trait FloatToC: FloatParam {
    fn to_c(&mut self, _: &mut Call) -> GLfloat {
        self.float()
    }
}

pub trait InputToC<T>: Input<T> {
    fn to_c(&mut self, call: &mut Call) -> *const T {
        call.has_pointer = true;
        self.values(0).as_ptr()
    }
}

pub trait OutputToC<T: Element>: Output<T> {
    fn to_c(&mut self, call: &mut Call) -> *mut u8 {
        call.output(bytemuck::cast_slice_mut(self.places(0)), Some(T::KIND))
    }
}

pub trait DataToC: Data + Sized {
    fn to_c(&mut self, call: &mut Call) -> *const u8 {
        call.has_pointer = true;
        let address = |data: &dyn Data| data.bytes(0).map_or(std::ptr::null(), <[u8]>::as_ptr);
        if let Some(offset) = self.offset() {
            return offset as *const u8;
        }
        if !call.name.contains("Pointer") && call.name != "glInterleavedArrays" {
            return address(self);
        }
        let kept = self.retain();
        call.retained.push(Box::new(kept.clone()));
        address(&*kept)
    }
}

pub trait DataMutToC: DataMut {
    fn to_c(&mut self, call: &mut Call) -> *mut u8 {
        call.has_pointer = true;
        self.offset().map_or_else(|| call.output(self.bytes_mut(0), None), |offset| offset as *mut u8)
    }
}

pub trait ResultBufferToC<T: Copy + Default + Send + 'static>: ResultBuffer<T> + Clone {
    fn to_c(&mut self, call: &mut Call) -> *mut T {
        call.has_pointer = true;
        let kept: Box<dyn ResultBuffer<T>> =
            if call.is_mirrored { Box::new(SharedResults::new(self.capacity())) } else { Box::new(self.clone()) };
        let address = kept.address();
        call.retained.push(Box::new(kept));
        address
    }
}

impl<P: IntParam> IntToC for P {}
impl<P: FloatParam> FloatToC for P {}
impl<T, I: Input<T>> InputToC<T> for I {}
impl<T: Element, O: Output<T>> OutputToC<T> for O {}
impl<D: Data> DataToC for D {}
impl<D: DataMut> DataMutToC for D {}
impl<T: Copy + Default + Send + 'static, B: ResultBuffer<T> + Clone> ResultBufferToC<T> for B {}

/// The arguments of a C function.
pub trait Arguments {
    /// # Safety
    /// The address must be that of a function that takes these and gives a `C`, and may be called with them.
    unsafe fn apply<C>(self, address: usize) -> C;
}

macro_rules! tuples {
    () => { tuples!(@one); };
    ($first:ident $($rest:ident)*) => {
        tuples!(@one $first $($rest)*);
        tuples!($($rest)*);
    };
    (@one $($name:ident)*) => {
        impl<$($name),*> Arguments for ($($name,)*) {
            #[inline]
            unsafe fn apply<C>(self, address: usize) -> C {
                let ($($name,)*) = self;
                // SAFETY: the caller's promise.
                unsafe { std::mem::transmute::<usize, extern "system" fn($($name),*) -> C>(address)($($name),*) }
            }
        }
    };
}

tuples!(A B D E F G H I J K L M);

/// What an entry point gives back.
pub trait Returned {
    type C: Default;
    fn from_c(value: Self::C) -> Self;

    /// Its value, if the two sides should agree on it.
    fn number(&self) -> Option<f64> {
        None
    }
}

macro_rules! returned {
    ($($type:ty),*) => {$(
        impl Returned for $type {
            type C = Self;

            fn from_c(value: Self) -> Self {
                value
            }

            fn number(&self) -> Option<f64> {
                Some((*self).into())
            }
        }
    )*};
}

returned!(u8, i32, u32);

impl Returned for () {
    type C = ();

    fn from_c((): ()) {}
}

impl Returned for Option<&'static str> {
    type C = *const c_char;

    fn from_c(text: *const c_char) -> Self {
        // SAFETY: glGetString gives null or a C string. It is copied, since it may die with its context.
        (!text.is_null()).then(|| &*unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned().leak())
    }
}

/// A real mapping has no safe handle.
impl Returned for Option<MappedBuffer> {
    type C = usize;

    fn from_c(_: usize) -> Self {
        None
    }
}
