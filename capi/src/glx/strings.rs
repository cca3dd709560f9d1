//! What GLX says of itself.

use super::x11::Display;
use crate::pointer::Pointer;
use std::ffi::{CStr, c_char, c_int, c_void};
use x11_dl::glx::{GLX_EXTENSIONS, GLX_VENDOR, GLX_VERSION};
use x11_dl::xlib::{self, Bool};

const EXTENSIONS: &CStr = c"GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address \
    GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control \
    GLX_SGI_swap_control";

fn string(name: c_int) -> *const c_char {
    match name {
        GLX_VENDOR => c"fixedgl".as_ptr(),
        GLX_VERSION => c"1.4".as_ptr(),
        GLX_EXTENSIONS => EXTENSIONS.as_ptr(),
        _ => std::ptr::null(),
    }
}

c_functions! { address:
    fn glXQueryExtension(display: *mut xlib::Display, error_base: Pointer<c_int>, event_base: Pointer<c_int>) -> Bool {
        // No GLX error or event is ever sent, so the bases only have to stay clear of the server's.
        error_base.put(240);
        event_base.put(126);
        Display::new(display).is_some_and(|display| display.visual(display.default_screen()).is_some()).into()
    }

    fn glXQueryVersion(_display: *mut xlib::Display, major: Pointer<c_int>, minor: Pointer<c_int>) -> Bool {
        major.put(1);
        minor.put(4);
        xlib::True
    }

    fn glXQueryExtensionsString(_display: *mut xlib::Display, _screen: c_int) -> *const c_char { EXTENSIONS.as_ptr() }
    fn glXQueryServerString(_display: *mut xlib::Display, _screen: c_int, name: c_int) -> *const c_char { string(name) }
    fn glXGetClientString(_display: *mut xlib::Display, name: c_int) -> *const c_char { string(name) }

    fn glXGetProcAddress(name: *const c_char) -> *const c_void {
        // SAFETY: the caller passes a C string.
        unsafe { crate::proc_address(name) }
    }

    fn glXGetProcAddressARB(name: *const c_char) -> *const c_void {
        // SAFETY: the caller passes a C string.
        unsafe { crate::proc_address(name) }
    }
}
