//! Fences (section 3.8.1), and the images that are not on offer (section 3.9). Making a fence finishes the drawing
//! before it, so every fence is signalled.

use super::constants::*;
use super::displays::Display;
use super::errors::{EGLBoolean, Refusal, TRUE, bad_attribute, egl_functions, refusal, unknown_attribute};
use super::surfaces::Bound;
use crate::attributes::Attributes;
use crate::pointer::Pointer;
use crate::system::{Registry, current, pointer_to};
use std::ffi::c_void;

struct Fence {
    display: usize,
}

static FENCES: Registry<Fence> = Registry::new();

pub fn destroy_all(display: *mut c_void) {
    FENCES.remove_all(|fence| fence.display == display as usize);
}

fn check(display: *mut c_void, fence: *mut c_void) -> Result<(), Refusal> {
    Display::initialized(display)?;
    let found = FENCES.get(fence).filter(|fence| fence.display == display as usize);
    found.map(drop).ok_or_else(|| refusal(EGL_BAD_PARAMETER, "there is no such fence"))
}

fn check_has_context(display: *mut c_void) -> Result<(), Refusal> {
    let is_current = current::with_front(|_, bound: &Bound| bound.display == display) == Some(true);
    if is_current { Ok(()) } else { Err(refusal(EGL_BAD_MATCH, "no context of the display is current")) }
}

/// The extension and EGL 1.5 give different errors for an unknown type.
fn create(display: *mut c_void, kind: i32, attributes: &Attributes, unknown_kind: i32) -> Result<*mut c_void, Refusal> {
    Display::initialized(display)?;
    if kind != EGL_SYNC_FENCE {
        return Err(refusal(unknown_kind, "only fences are on offer"));
    }
    if let Some(&(name, value)) = attributes.0.first() {
        return Err(bad_attribute(name, value));
    }
    check_has_context(display)?;
    current::finish();
    Ok(pointer_to(&*FENCES.add(Fence { display: display as usize })))
}

fn destroy(display: *mut c_void, fence: *mut c_void) -> Result<EGLBoolean, Refusal> {
    check(display, fence)?;
    FENCES.remove(fence);
    Ok(TRUE)
}

fn query<T: TryFrom<i32> + Default>(
    display: *mut c_void,
    fence: *mut c_void,
    name: i32,
    value: Pointer<T>,
) -> Result<EGLBoolean, Refusal> {
    check(display, fence)?;
    let answer = match name {
        EGL_SYNC_TYPE => EGL_SYNC_FENCE,
        EGL_SYNC_STATUS => EGL_SIGNALED,
        EGL_SYNC_CONDITION => EGL_SYNC_PRIOR_COMMANDS_COMPLETE,
        _ => return Err(unknown_attribute(name)),
    };
    value.put(answer.try_into().unwrap_or_default());
    Ok(TRUE)
}

fn wait_in_context(display: *mut c_void, fence: *mut c_void, flags: i32) -> Result<EGLBoolean, Refusal> {
    check(display, fence)?;
    check_has_context(display)?;
    if flags == 0 { Ok(TRUE) } else { Err(refusal(EGL_BAD_PARAMETER, "the flags must be 0")) }
}

egl_functions! {
    fn eglCreateSync(display: *mut c_void, kind: i32, attributes: *const isize) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, kind, &unsafe { Attributes::read(attributes, EGL_NONE) }, EGL_BAD_PARAMETER)
    }

    fn eglCreateSyncKHR(display: *mut c_void, kind: i32, attributes: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, kind, &unsafe { Attributes::read(attributes, EGL_NONE) }, EGL_BAD_ATTRIBUTE)
    }

    fn eglDestroySync(display: *mut c_void, fence: *mut c_void) -> EGLBoolean { destroy(display, fence) }
    fn eglDestroySyncKHR(display: *mut c_void, fence: *mut c_void) -> EGLBoolean { destroy(display, fence) }

    fn eglClientWaitSync(display: *mut c_void, fence: *mut c_void, _flags: i32, _timeout: u64) -> i32 {
        check(display, fence).map(|()| EGL_CONDITION_SATISFIED)
    }

    fn eglClientWaitSyncKHR(display: *mut c_void, fence: *mut c_void, _flags: i32, _timeout: u64) -> i32 {
        check(display, fence).map(|()| EGL_CONDITION_SATISFIED)
    }

    fn eglWaitSync(display: *mut c_void, fence: *mut c_void, flags: i32) -> EGLBoolean { wait_in_context(display, fence, flags) }
    fn eglWaitSyncKHR(display: *mut c_void, fence: *mut c_void, flags: i32) -> EGLBoolean { wait_in_context(display, fence, flags) }

    fn eglGetSyncAttrib(display: *mut c_void, fence: *mut c_void, name: i32, value: Pointer<isize>) -> EGLBoolean {
        query(display, fence, name, value)
    }

    fn eglGetSyncAttribKHR(display: *mut c_void, fence: *mut c_void, name: i32, value: Pointer<i32>) -> EGLBoolean {
        query(display, fence, name, value)
    }

    fn eglCreateImage(
        display: *mut c_void, _context: *mut c_void, _target: i32, _buffer: *mut c_void, _attributes: *const isize,
    ) -> *mut c_void {
        Display::initialized(display).and(Err(refusal(EGL_BAD_PARAMETER, "no client API here can use an image")))
    }

    fn eglDestroyImage(display: *mut c_void, _image: *mut c_void) -> EGLBoolean {
        Display::initialized(display).and(Err(refusal(EGL_BAD_PARAMETER, "there is no such image")))
    }
}
