//! The `gl` functions. `build.rs` writes the list.

use crate::boundary::{guard, missing};
use crate::glx::{Binding, with_current_binding};
use crate::handle;
use crate::pointer::{Pointer, Void};
use fixedgl::MappedBuffer;
use fixedgl::gl::{
    self, GLbitfield, GLboolean, GLbyte, GLdouble, GLenum, GLfloat, GLint, GLintptr, GLshort, GLsizei, GLsizeiptr,
    GLubyte, GLuint, GLushort,
};
use parking_lot::Mutex;
use std::ffi::{CString, c_void};

/// A result in the form that C gets.
trait Returned<C> {
    fn for_c(self) -> C;
}

impl<T> Returned<T> for T {
    #[inline(always)]
    fn for_c(self) -> T {
        self
    }
}

impl Returned<Pointer<Void>> for Option<MappedBuffer> {
    fn for_c(self) -> Pointer<Void> {
        self.map(|mapping| Pointer(mapping.as_mut_ptr().cast())).unwrap_or_default()
    }
}

impl Returned<Pointer<GLubyte>> for Option<&'static str> {
    fn for_c(self) -> Pointer<GLubyte> {
        static STRINGS: Mutex<Vec<CString>> = Mutex::new(Vec::new());
        let Some(text) = self.and_then(|text| CString::new(text).ok()) else { return Pointer::default() };
        let mut strings = STRINGS.lock();
        let index = strings.iter().position(|known| *known == text).unwrap_or_else(|| {
            strings.push(text);
            strings.len() - 1
        });
        Pointer(strings[index].as_ptr().cast_mut().cast())
    }
}

/// What the window system does after a call.
macro_rules! follow_up {
    (glFlush) => {
        handle::show_front()
    };
    (glFinish) => {
        handle::show_front()
    };
    (glViewport) => {
        _ = with_current_binding(Binding::after_viewport)
    };
    (glClear) => {
        _ = with_current_binding(Binding::after_clear)
    };
    ($other:ident) => {};
}

macro_rules! export {
    ($name:ident($($argument:ident: $type:ty),*) -> $result:ty) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($argument: $type),*) -> $result {
            guard(stringify!($name), || {
                let result = gl::$name($($argument),*);
                follow_up!($name);
                result.for_c()
            })
        }
    };
}

/// C's callers clean up their own arguments, so one signature serves all.
macro_rules! stub {
    ($name:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> usize {
            missing(stringify!($name))
        }
    };
}

struct Export(&'static str, *const c_void);

// SAFETY: the pointer is a function's address, and is never written through.
unsafe impl Sync for Export {}

macro_rules! by_name {
    ($($name:ident)*) => {
        /// Sorted by name.
        static EXPORTS: &[Export] = &[$(Export(stringify!($name), $name as *const c_void)),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

pub fn address(name: &str) -> Option<*const c_void> {
    EXPORTS.binary_search_by_key(&name, |export| export.0).ok().map(|index| EXPORTS[index].1)
}
