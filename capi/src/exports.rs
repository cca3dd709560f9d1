//! The `gl` functions. `build/exports.rs` writes the list.

use crate::boundary::contain_panics;
use crate::callbacks::{self, DebugCallback};
use crate::care;
use crate::float_modes::DefaultModes;
use crate::pointer::{Pointer, Void};
use crate::shaders::{shader_log, shader_query};
use crate::system::current;
use fixedgl::MappedBuffer;
use fixedgl::gl::{
    self, GLbitfield, GLboolean, GLbyte, GLchar, GLclampf, GLdouble, GLenum, GLfloat, GLint, GLint64, GLintptr,
    GLshort, GLsizei, GLsizeiptr, GLsync, GLubyte, GLuint, GLuint64, GLushort,
};
use parking_lot::Mutex;
use std::ffi::{CString, c_void};

type GLhandle = GLuint;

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

/// A call, with what the window system does around it.
macro_rules! with_window_system {
    (glFlush $call:expr) => {
        ($call, current::show_front()).0
    };
    (glFinish $call:expr) => {
        ($call, current::show_front()).0
    };
    (glViewport $call:expr) => {
        ($call, current::after_viewport()).0
    };
    (glClear $call:expr) => {
        (current::before_clear(), $call).1
    };
    ($other:ident $call:expr) => {
        $call
    };
}

macro_rules! export {
    ($name:ident($($argument:ident: $type:ty),*) -> $result:ty) => {
        c_function! {
            fn $name($($argument: $type),*) -> $result { with_window_system!($name gl::$name($($argument),*)).for_c() }
        }
    };
}

macro_rules! export_query {
    ($name:ident($($argument:ident: $type:ty),*) -> $result:ty) => {
        c_function! { guard_query: fn $name($($argument: $type),*) -> $result { gl::$name($($argument),*) } }
    };
}

/// For a call that gives a vertex or one of its attributes.
macro_rules! export_vertex {
    ($name:ident($($argument:ident: $type:ty),*) -> ()) => {
        #[unsafe(no_mangle)]
        unsafe extern "C-unwind" fn $name($($argument: $type),*) {
            #[inline(never)]
            extern "C" fn contained($($argument: $type),*) {
                contain_panics(stringify!($name), || gl::$name($($argument),*));
            }
            #[cold]
            #[inline(never)]
            extern "C-unwind" fn with_care($($argument: $type),*) {
                let modes = DefaultModes::enter_if_in_doubt();
                contained($($argument),*);
                drop(modes);
                callbacks::run_waiting();
            }
            if care::has_any() { with_care($($argument),*) } else { contained($($argument),*) }
        }
    };
}

macro_rules! export_callback {
    ($name:ident) => {
        c_function! {
            fn $name(callback: Option<DebugCallback>, argument: usize) {
                callbacks::set_debug_callback(callback, argument)
            }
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
