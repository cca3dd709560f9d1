//! The names that some calls had as extensions, before GLX 1.3.

use super::configs::{self, ConfigHandle};
use super::errors::{Request, call};
use super::{contexts, drawables};
use crate::attributes::Attributes;
use crate::pointer::Pointer;
use std::ffi::{c_int, c_uint, c_ulong, c_void};
use x11_dl::xlib::{Bool, Display, XID, XVisualInfo};

/// An alias has no guard, so that an exception from the program's error handler passes through it.
macro_rules! aliases {
    ($($alias:ident = $module:ident::$name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        $(#[unsafe(no_mangle)]
        unsafe extern "C-unwind" fn $alias($($argument: $type),*) $(-> $result)? {
            // SAFETY: the two names have the same contract.
            unsafe { $module::$name($($argument),*) }
        })*

        pub fn address(name: &str) -> Option<*const c_void> {
            let aliases = [$((stringify!($alias), $alias as *const c_void)),*];
            aliases.into_iter().find(|alias| alias.0 == name).map(|alias| alias.1).or_else(|| address_of_variant(name))
        }
    };
}

aliases! {
    glXChooseFBConfigSGIX =
        configs::glXChooseFBConfig(display: *mut Display, screen: c_int, list: *const c_int, count: Pointer<c_int>)
        -> *mut ConfigHandle;
    glXGetFBConfigAttribSGIX =
        configs::glXGetFBConfigAttrib(display: *mut Display, config: ConfigHandle, name: c_int, value: Pointer<c_int>)
        -> c_int;
    glXGetVisualFromFBConfigSGIX =
        configs::glXGetVisualFromFBConfig(display: *mut Display, config: ConfigHandle) -> *mut XVisualInfo;
    glXCreateContextWithConfigSGIX = contexts::glXCreateNewContext(
        display: *mut Display, config: ConfigHandle, render_type: c_int, share: *mut c_void, direct: Bool
    ) -> *mut c_void;
    glXMakeCurrentReadSGI =
        contexts::glXMakeContextCurrent(display: *mut Display, draw: XID, read: XID, context: *mut c_void) -> Bool;
    glXGetCurrentReadDrawableSGI = contexts::glXGetCurrentReadDrawable() -> XID;
    glXGetCurrentDisplayEXT = contexts::glXGetCurrentDisplay() -> *mut Display;
    glXQueryContextInfoEXT =
        contexts::glXQueryContext(display: *mut Display, context: *mut c_void, name: c_int, value: Pointer<c_int>) -> c_int;
    glXDestroyGLXPbufferSGIX = drawables::glXDestroyPbuffer(display: *mut Display, id: XID);
    glXQueryGLXPbufferSGIX = drawables::glXQueryDrawable(display: *mut Display, id: XID, name: c_int, value: Pointer<c_uint>);
    glXSelectEventSGIX = drawables::glXSelectEvent(display: *mut Display, id: XID, mask: c_ulong);
    glXGetSelectedEventSGIX = drawables::glXGetSelectedEvent(display: *mut Display, id: XID, mask: Pointer<c_ulong>);
}

c_functions! { address_of_variant:
    fn glXCreateGLXPixmapWithConfigSGIX(display: *mut Display, config: ConfigHandle, pixmap: XID) -> XID {
        call(Request::CreatePixmap, display, |connection| {
            drawables::create_pixmap(connection, config.checked()?, pixmap)
        })
    }

    fn glXCreateGLXPbufferSGIX(display: *mut Display, config: ConfigHandle, width: c_uint, height: c_uint, list: *const c_int) -> XID {
        // SAFETY: the caller's list ends with 0.
        let attributes = unsafe { Attributes::read(list, 0) };
        call(Request::CreatePbuffer, display, |connection| {
            drawables::create_pbuffer(connection, config.checked()?, [width, height], &attributes)
        })
    }
}
