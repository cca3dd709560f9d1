//! fixedgl as a C library: the `gl` functions, OSMesa and GLX.
//!
//! Every exported function has C's contract: the pointers that it is given must be valid for what OpenGL, OSMesa or
//! GLX says it does with them. That is the reason behind each `unsafe` block that mentions the caller.
#![allow(non_snake_case, reason = "the names are C's")]

/// Declares exported functions that no panic leaves, and a look-up of them by name.
macro_rules! c_functions {
    ($look_up:ident: $(fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {
        $(#[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($argument: $type),*) $(-> $result)? {
            $crate::boundary::guard(stringify!($name), || $body)
        })*

        pub(crate) fn $look_up(name: &str) -> Option<*const std::ffi::c_void> {
            [$((stringify!($name), $name as *const std::ffi::c_void)),*]
                .into_iter()
                .find_map(|(known, address)| (known == name).then_some(address))
        }
    };
}

mod boundary;
mod exports;
mod glx;
mod handle;
mod osmesa;
mod pointer;

use std::ffi::{CStr, c_char, c_void};

/// Runs when the library is loaded. Diagnostics must not name this crate's lines as the caller's.
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn on_load() {
        fixedgl::debug::hide_locations();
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
    let found =
        name.and_then(|name| exports::address(name).or_else(|| osmesa::address(name)).or_else(|| glx::address(name)));
    found.unwrap_or_default()
}
