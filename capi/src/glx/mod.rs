//! GLX 1.4, done on the client's side with plain Xlib. The server needs no GLX extension.

mod configs;
mod contexts;
mod drawables;
mod fonts;
mod present;
mod strings;
mod x11;

pub use contexts::{Binding, with_current_binding};

pub fn address(name: &str) -> Option<*const std::ffi::c_void> {
    [configs::address, contexts::address, drawables::address, fonts::address, strings::address]
        .iter()
        .find_map(|look_up| look_up(name))
}
