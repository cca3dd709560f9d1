//! GLX 1.4, done on the client's side.

mod aliases;
mod choosing;
mod configs;
mod contexts;
mod drawables;
mod errors;
mod fonts;
mod strings;
mod stubs;

#[allow(dead_code, non_upper_case_globals, reason = "they are all of the registry's")]
mod constants {
    include!(concat!(env!("OUT_DIR"), "/glx.rs"));
}

/// The stubs are left out, so that a program which asks for one learns that it is missing.
pub fn address(name: &str) -> Option<*const std::ffi::c_void> {
    [aliases::address, configs::address, contexts::address, drawables::address, fonts::address, strings::address]
        .iter()
        .find_map(|look_up| look_up(name))
}

/// A copy that the program releases with `XFree`. Null if there is nothing in it.
fn allocate<T: Copy>(values: &[T]) -> *mut T {
    if values.is_empty() {
        return std::ptr::null_mut();
    }
    // SAFETY: `XFree` is `free`, and the block has room for the values.
    unsafe {
        let block = libc::malloc(size_of_val(values)).cast::<T>();
        if !block.is_null() {
            block.copy_from_nonoverlapping(values.as_ptr(), values.len());
        }
        block
    }
}
