//! What GLX says of itself.

use super::constants::*;
use super::errors::codes;
use crate::pointer::Pointer;
use crate::system::Version;
use crate::x11::{Connection, Visuals};
use fixedgl::Output;
use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use x11_dl::xlib::{self, Bool};

const EXTENSIONS: &CStr = c"GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_framebuffer_sRGB \
    GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_framebuffer_sRGB GLX_EXT_swap_control \
    GLX_EXT_swap_control_tear GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_query_renderer GLX_MESA_swap_control \
    GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_make_current_read GLX_SGI_swap_control";

fn string(name: c_int) -> *const c_char {
    match name {
        GLX_VENDOR => c"fixedgl".as_ptr(),
        GLX_VERSION => c"1.4".as_ptr(),
        GLX_EXTENSIONS => EXTENSIONS.as_ptr(),
        _ => std::ptr::null(),
    }
}

fn renderer_integers(name: c_int, mut values: Pointer<c_uint>) -> Bool {
    let part = |text: &str| text.parse().unwrap_or(0);
    let answer = match name {
        GLX_RENDERER_VENDOR_ID_MESA | GLX_RENDERER_DEVICE_ID_MESA => vec![c_uint::MAX],
        GLX_RENDERER_VERSION_MESA => env!("CARGO_PKG_VERSION").splitn(3, '.').map(part).collect(),
        GLX_RENDERER_ACCELERATED_MESA => vec![0],
        GLX_RENDERER_VIDEO_MEMORY_MESA => vec![(fixedgl::memory::budget().unwrap_or(0) >> 20) as c_uint],
        GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA => vec![1],
        GLX_RENDERER_PREFERRED_PROFILE_MESA => vec![GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB as c_uint],
        GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA => Version::highest().map(i32::cast_unsigned).to_vec(),
        GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA
        | GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA
        | GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA => vec![0, 0],
        _ => return xlib::False,
    };
    values.places(answer.len()).iter_mut().zip(answer).for_each(|(place, value)| *place = value);
    xlib::True
}

fn renderer_string(name: c_int) -> *const c_char {
    string(if matches!(name, GLX_RENDERER_VENDOR_ID_MESA | GLX_RENDERER_DEVICE_ID_MESA) { GLX_VENDOR } else { 0 })
}

c_functions! { address:
    fn glXQueryExtension(display: *mut xlib::Display, error_base: Pointer<c_int>, event_base: Pointer<c_int>) -> Bool {
        let Some(connection) = Connection::of(display) else { return xlib::False };
        let codes = codes(&connection);
        error_base.put(codes.first_error);
        event_base.put(codes.first_event);
        Visuals::of(&connection, connection.default_screen()).is_some().into()
    }

    fn glXQueryVersion(_display: *mut xlib::Display, major: Pointer<c_int>, minor: Pointer<c_int>) -> Bool {
        major.put(1);
        minor.put(4);
        xlib::True
    }

    fn glXQueryExtensionsString(_display: *mut xlib::Display, _screen: c_int) -> *const c_char { EXTENSIONS.as_ptr() }
    fn glXQueryServerString(_display: *mut xlib::Display, _screen: c_int, name: c_int) -> *const c_char { string(name) }
    fn glXGetClientString(_display: *mut xlib::Display, name: c_int) -> *const c_char { string(name) }

    fn glXQueryCurrentRendererIntegerMESA(name: c_int, values: Pointer<c_uint>) -> Bool { renderer_integers(name, values) }
    fn glXQueryCurrentRendererStringMESA(name: c_int) -> *const c_char { renderer_string(name) }

    fn glXQueryRendererIntegerMESA(
        _display: *mut xlib::Display, _screen: c_int, renderer: c_int, name: c_int, values: Pointer<c_uint>,
    ) -> Bool {
        if renderer == 0 { renderer_integers(name, values) } else { xlib::False }
    }

    fn glXQueryRendererStringMESA(_display: *mut xlib::Display, _screen: c_int, renderer: c_int, name: c_int) -> *const c_char {
        if renderer == 0 { renderer_string(name) } else { std::ptr::null() }
    }

    fn glXGetProcAddress(name: *const c_char) -> *const c_void {
        // SAFETY: the caller passes a C string.
        unsafe { crate::proc_address(name) }
    }

    fn glXGetProcAddressARB(name: *const c_char) -> *const c_void {
        // SAFETY: the caller passes a C string.
        unsafe { crate::proc_address(name) }
    }
}
