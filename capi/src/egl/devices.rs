//! The one device, which is the CPU (EGL_EXT_device_base and EGL_MESA_device_software).

use super::constants::*;
use super::errors::{EGLBoolean, Refusal, TRUE, egl_functions, refusal, unknown_attribute};
use crate::boundary::explained;
use crate::pointer::Pointer;
use crate::system::pointer_to;
use fixedgl::Output;
use std::ffi::{c_char, c_void};
use std::sync::LazyLock;

static DEVICE: u8 = 0;

const MOST_LISTINGS: usize = 256;

/// How many times the list holds the device. Programs such as robosuite take a GPU's number as an index into it.
fn listings() -> Result<usize, Refusal> {
    static LISTINGS: LazyLock<Option<usize>> = LazyLock::new(|| {
        let value = std::env::var_os("FIXEDGL_EGL_DEVICES").unwrap_or_default();
        let text = value.to_string_lossy();
        let number = if text.trim().is_empty() { Some(1) } else { text.trim().parse().ok() };
        let checked = number
            .filter(|number| (1..=MOST_LISTINGS).contains(number))
            .ok_or_else(|| format!("FIXEDGL_EGL_DEVICES must be from 1 to {MOST_LISTINGS}, not {text:?}"));
        explained("eglQueryDevicesEXT", checked)
    });
    LISTINGS.ok_or_else(|| refusal(EGL_BAD_PARAMETER, "FIXEDGL_EGL_DEVICES has a bad value"))
}

pub fn the_device() -> *mut c_void {
    pointer_to(&DEVICE)
}

pub fn check_device(device: *mut c_void) -> Result<(), Refusal> {
    if device == the_device() { Ok(()) } else { Err(refusal(EGL_BAD_DEVICE_EXT, "there is no such device")) }
}

egl_functions! {
    fn eglQueryDevicesEXT(room: i32, devices: Pointer<usize>, count: Pointer<i32>) -> EGLBoolean {
        if count.0.is_null() || (!devices.0.is_null() && room <= 0) {
            return Err(refusal(EGL_BAD_PARAMETER, "there is no room for the answer"));
        }
        let mut devices = devices;
        let listed = if devices.0.is_null() { listings()? } else { listings()?.min(room as usize) };
        devices.places(listed).fill(the_device() as usize);
        count.put(listed as i32);
        Ok(TRUE)
    }

    fn eglQueryDeviceStringEXT(device: *mut c_void, name: i32) -> *const c_char {
        check_device(device)?;
        let extensions = (name == EGL_EXTENSIONS).then_some(c"EGL_MESA_device_software".as_ptr());
        extensions.ok_or_else(|| refusal(EGL_BAD_PARAMETER, format!("a device has no string {}", NAMES.of(name))))
    }

    fn eglQueryDeviceAttribEXT(device: *mut c_void, name: i32, _value: Pointer<isize>) -> EGLBoolean {
        check_device(device).and(Err(unknown_attribute(name)))
    }
}
