//! Displays and their platforms (section 3.2).

use super::constants::*;
use super::devices::{check_device, the_device};
use super::errors::{EGLBoolean, Refusal, TRUE, bad_attribute, egl_functions, refusal, unknown_attribute};
use crate::attributes::Attributes;
use crate::pointer::Pointer;
use crate::system::{Registry, pointer_to};
use crate::x11::{Connection, Visuals};
use parking_lot::Mutex;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

const CLIENT_EXTENSIONS: &CStr = c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration \
    EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_x11 \
    EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless";
const DISPLAY_EXTENSIONS: &CStr = c"EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses \
    EGL_KHR_gl_colorspace EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync \
    EGL_MESA_configless_context";

#[derive(Clone, Copy, PartialEq)]
enum Platform {
    /// The address of the program's display, or 0 for the default one.
    X11 {
        native: usize,
        screen: Option<c_int>,
    },
    /// The program has named no platform, and there was no X server when it asked.
    Any,
    Surfaceless,
    Device,
}

/// It lasts as long as the process.
pub struct Display {
    platform: Platform,
    is_initialized: AtomicBool,
    server: Mutex<Option<Server>>,
}

#[derive(Clone)]
pub struct Server {
    pub connection: Arc<Connection>,
    pub screen: c_int,
}

static DISPLAYS: Registry<Display> = Registry::new();

impl Display {
    fn valid(pointer: *mut c_void) -> Result<Arc<Self>, Refusal> {
        DISPLAYS.get(pointer).ok_or_else(|| refusal(EGL_BAD_DISPLAY, "there is no such display"))
    }

    pub fn initialized(pointer: *mut c_void) -> Result<Arc<Self>, Refusal> {
        let display = Some(Self::valid(pointer)?).filter(|display| display.is_initialized.load(Relaxed));
        display.ok_or_else(|| refusal(EGL_NOT_INITIALIZED, "the display is not initialised"))
    }

    /// Some calls that only let go of things may come after `eglTerminate`.
    pub fn check(pointer: *mut c_void) -> Result<(), Refusal> {
        Self::valid(pointer).map(drop)
    }

    pub fn terminate(pointer: *mut c_void) -> Result<(), Refusal> {
        Self::valid(pointer).map(|display| display.is_initialized.store(false, Relaxed))
    }

    /// `None` unless it can have windows and pixmaps.
    pub fn server(&self) -> Option<Server> {
        self.server.lock().clone()
    }

    /// With no screen to show on, it serves for pbuffers and framebuffer objects.
    fn initialize(&self) -> Result<(), Refusal> {
        let (connection, screen) = match self.platform {
            Platform::X11 { native, screen } => {
                let connection = if native == 0 { own_connection() } else { Connection::of(native as *mut _) };
                let cause = "no X server can be reached; set DISPLAY, or use EGL_PLATFORM_SURFACELESS_MESA";
                (Some(connection.ok_or_else(|| refusal(EGL_NOT_INITIALIZED, cause))?), screen)
            }
            Platform::Any => (own_connection(), None),
            Platform::Surfaceless | Platform::Device => (None, None),
        };
        let server = connection
            .map(|connection| Server { screen: screen.unwrap_or_else(|| connection.default_screen()), connection });
        let server = server.filter(|server| server.visuals().is_some());
        *self.server.lock() = server;
        self.is_initialized.store(true, Relaxed);
        Ok(())
    }
}

fn own_connection() -> Option<Arc<Connection>> {
    static OWN: OnceLock<Arc<Connection>> = OnceLock::new();
    OWN.get().cloned().or_else(|| Connection::open_default().map(|new| OWN.get_or_init(|| new).clone()))
}

/// The platform of `EGL_DEFAULT_DISPLAY`. Once it has had no server, it stays the same display.
fn default_platform() -> Platform {
    let x11 = Platform::X11 { native: 0, screen: None };
    let has_had_no_server = || DISPLAYS.find(|known| known.platform == Platform::Any).is_some();
    match std::env::var("EGL_PLATFORM").as_deref() {
        Ok("x11") => x11,
        Ok(_) => Platform::Surfaceless,
        Err(_) if has_had_no_server() || own_connection().is_none() => Platform::Any,
        Err(_) => x11,
    }
}

impl Server {
    pub fn visuals(&self) -> Option<Visuals> {
        Visuals::of(&self.connection, self.screen)
    }
}

fn display_on(platform: Platform) -> *mut c_void {
    let make = || Display { platform, is_initialized: AtomicBool::new(false), server: Mutex::default() };
    pointer_to(&*DISPLAYS.find_or_add(|known| known.platform == platform, make))
}

fn platform_display(platform: i32, native: *mut c_void, attributes: &Attributes) -> Result<*mut c_void, Refusal> {
    let chosen = match platform {
        EGL_PLATFORM_X11_KHR => {
            Platform::X11 { native: native as usize, screen: attributes.get(EGL_PLATFORM_X11_SCREEN_KHR) }
        }
        EGL_PLATFORM_SURFACELESS_MESA if native.is_null() => Platform::Surfaceless,
        EGL_PLATFORM_DEVICE_EXT if check_device(native).is_ok() => Platform::Device,
        _ => {
            return Err(refusal(
                EGL_BAD_PARAMETER,
                format!("the platform {} is not on offer, or has no such display", NAMES.of(platform)),
            ));
        }
    };
    let is_known = |name: i32| (platform, name) == (EGL_PLATFORM_X11_KHR, EGL_PLATFORM_X11_SCREEN_KHR);
    match attributes.0.iter().find(|pair| !is_known(pair.0) || pair.1 < 0) {
        Some(&(name, value)) => Err(bad_attribute(name, value)),
        None => Ok(display_on(chosen)),
    }
}

/// A display of Wayland or of GBM starts with the address of a symbol of its library, and Xlib's does not.
///
/// # Safety
/// `native` must point at a native display.
unsafe fn is_of_another_platform(native: *mut c_void) -> bool {
    // SAFETY: the caller's promise; `dladdr` only compares the address, and gives a C string or null.
    unsafe {
        let mut symbol: libc::Dl_info = std::mem::zeroed();
        libc::dladdr(*native.cast(), &mut symbol) != 0
            && !symbol.dli_sname.is_null()
            && [c"wl_display_interface", c"gbm_create_device"].contains(&CStr::from_ptr(symbol.dli_sname))
    }
}

fn string(display: *mut c_void, name: i32) -> Result<&'static CStr, Refusal> {
    if !display.is_null() || ![EGL_EXTENSIONS, EGL_VERSION].contains(&name) {
        Display::initialized(display)?;
    }
    match name {
        EGL_EXTENSIONS => Ok(if display.is_null() { CLIENT_EXTENSIONS } else { DISPLAY_EXTENSIONS }),
        EGL_VERSION => Ok(c"1.5 fixedgl"),
        EGL_VENDOR => Ok(c"fixedgl"),
        EGL_CLIENT_APIS => Ok(c"OpenGL"),
        _ => Err(refusal(EGL_BAD_PARAMETER, format!("there is no string {}", NAMES.of(name)))),
    }
}

egl_functions! {
    fn eglGetDisplay(native: *mut c_void) -> *mut c_void {
        // SAFETY: the caller passes a native display.
        if !native.is_null() && unsafe { is_of_another_platform(native) } {
            return Err(refusal(EGL_SUCCESS, "only X11 displays are on offer"));
        }
        let given = Platform::X11 { native: native as usize, screen: None };
        Ok(display_on(if native.is_null() { default_platform() } else { given }))
    }

    fn eglGetPlatformDisplay(platform: i32, native: *mut c_void, attributes: *const isize) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        platform_display(platform, native, &unsafe { Attributes::read(attributes, EGL_NONE) })
    }

    fn eglGetPlatformDisplayEXT(platform: i32, native: *mut c_void, attributes: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        platform_display(platform, native, &unsafe { Attributes::read(attributes, EGL_NONE) })
    }

    fn eglInitialize(display: *mut c_void, major: Pointer<i32>, minor: Pointer<i32>) -> EGLBoolean {
        Display::valid(display)?.initialize()?;
        major.put(1);
        minor.put(5);
        Ok(TRUE)
    }

    fn eglQueryString(display: *mut c_void, name: i32) -> *const c_char { string(display, name).map(CStr::as_ptr) }

    fn eglQueryDisplayAttribEXT(display: *mut c_void, name: i32, value: Pointer<isize>) -> EGLBoolean {
        Display::initialized(display)?;
        if name != EGL_DEVICE_EXT {
            return Err(unknown_attribute(name));
        }
        value.put(the_device() as isize);
        Ok(TRUE)
    }

    fn eglGetProcAddress(name: *const c_char) -> *const c_void {
        // SAFETY: the caller passes a C string.
        Ok(unsafe { crate::proc_address(name) })
    }
}
