//! fixedgl as a C library: the `gl` functions, OSMesa, GLX and EGL.
//!
//! `system` has the configurations, contexts, drawables and current binding that all three share, and `x11` shows a
//! drawable in a window. `osmesa`, `glx` and `egl` are fronts that translate to those.
//!
//! Every exported function has C's contract: the pointers that it is given must be valid for what its
//! specification says it does with them. That is the reason behind each `unsafe` block that mentions the caller.
#![allow(non_snake_case, reason = "the names are C's")]

/// Declares an exported function that no panic leaves. The program's callbacks run at its end, and may throw.
macro_rules! c_function {
    (fn $($function:tt)*) => {
        c_function! { guard: fn $($function)* }
    };
    ($guard:ident: fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? $body:block) => {
        #[unsafe(no_mangle)]
        pub(crate) unsafe extern "C-unwind" fn $name($($argument: $type),*) $(-> $result)? {
            #[inline(never)]
            extern "C" fn guarded($($argument: $type),*) $(-> $result)? {
                $crate::boundary::$guard(stringify!($name), || $body)
            }
            let result = guarded($($argument),*);
            $crate::callbacks::run_waiting();
            result
        }
    };
}

/// Declares exported functions, and a look-up of them by name.
macro_rules! c_functions {
    ($look_up:ident: $(fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {
        $(c_function! { fn $name($($argument: $type),*) $(-> $result)? $body })*

        pub(crate) fn $look_up(name: &str) -> Option<*const std::ffi::c_void> {
            [$((stringify!($name), $name as *const std::ffi::c_void)),*]
                .into_iter()
                .find_map(|(known, address)| (known == name).then_some(address))
        }
    };
}

/// Exports a name so that programs can link to it. C's callers clean up their own arguments, so one signature serves
/// all.
macro_rules! stub {
    ($($name:ident)*) => {$(
        #[unsafe(no_mangle)]
        extern "C-unwind" fn $name() -> usize {
            $crate::boundary::missing(stringify!($name))
        }
    )*};
}

mod attributes;
mod boundary;
mod callbacks;
mod care;
mod describe;
mod egl;
mod exports;
mod float_modes;
mod fork;
mod glx;
mod osmesa;
mod pointer;
mod refusals;
mod shaders;
mod system;
mod x11;

use std::ffi::{CStr, c_char, c_void};

/// Runs when the library is loaded. Diagnostics must not name this crate's lines as the caller's, and a program
/// seldom destroys its context before it ends.
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn on_load() {
        extern "C" fn on_exit() {
            boundary::guard("exit", fixedgl::debug::print_held_diagnostics);
        }
        fixedgl::debug::hide_locations();
        // SAFETY: the handler takes no arguments, and the library is never unloaded.
        unsafe { libc::atexit(on_exit) };
    }
    on_load
};

/// The body of every GetProcAddress call.
///
/// # Safety
/// `name` must be null or a C string.
unsafe fn proc_address(name: *const c_char) -> *const c_void {
    // SAFETY: the caller's promise.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) }).and_then(|name| name.to_str().ok());
    let look_ups = [exports::address, osmesa::address, glx::address, egl::address];
    name.and_then(|name| look_ups.iter().find_map(|look_up| look_up(name))).unwrap_or_default()
}
