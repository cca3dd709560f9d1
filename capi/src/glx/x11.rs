//! The connection to Xlib, which is loaded at the first GLX call.

use crate::boundary::explained;
use parking_lot::Mutex;
use std::ffi::{c_int, c_ulong};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use x11_dl::xlib::{self, XErrorEvent, XID, XVisualInfo, Xlib};

static XLIB: LazyLock<Option<Xlib>> = LazyLock::new(|| explained("loading libX11", Xlib::open()));

/// An open display that the program passed in.
#[derive(Clone, Copy)]
pub struct Display {
    pub raw: *mut xlib::Display,
    pub xlib: &'static Xlib,
}

// SAFETY: it is used only within GLX calls, for which the program keeps it open and, with threads, initialises Xlib.
unsafe impl Send for Display {}

impl Display {
    pub fn new(raw: *mut xlib::Display) -> Option<Self> {
        Some(Self { raw: Some(raw).filter(|raw| !raw.is_null())?, xlib: XLIB.as_ref()? })
    }

    /// Runs requests that may fail, without the program's handler hearing of it. Gives whether they all succeeded.
    pub fn attempt(self, requests: impl FnOnce()) -> bool {
        type Handler = Option<unsafe extern "C" fn(*mut xlib::Display, *mut XErrorEvent) -> c_int>;
        /// The display, the number of our first request, and the program's handler.
        static OURS: Mutex<(usize, c_ulong, Handler)> = Mutex::new((0, 0, None));
        static FAILED: AtomicBool = AtomicBool::new(false);
        static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
        unsafe extern "C" fn note(display: *mut xlib::Display, event: *mut XErrorEvent) -> c_int {
            let (own_display, first, handler) = *OURS.lock();
            // SAFETY: Xlib passes a valid event, and the program's handler expects just these arguments.
            unsafe {
                if display as usize != own_display || (*event).serial < first {
                    return handler.map_or(0, |handler| handler(display, event));
                }
            }
            FAILED.store(true, Ordering::Relaxed);
            0
        }
        let _turn = ONE_AT_A_TIME.lock();
        // SAFETY: the display is open.
        unsafe {
            let (first, handler) = ((self.xlib.XNextRequest)(self.raw), (self.xlib.XSetErrorHandler)(Some(note)));
            *OURS.lock() = (self.raw as usize, first, handler);
            requests();
            // A round trip costs as much as a small frame, and a request with a reply has made one.
            if (self.xlib.XLastKnownRequestProcessed)(self.raw) + 1 != (self.xlib.XNextRequest)(self.raw) {
                (self.xlib.XSync)(self.raw, 0);
            }
            (self.xlib.XSetErrorHandler)(handler);
        }
        !FAILED.swap(false, Ordering::Relaxed)
    }

    /// A drawable's size and depth, unless it is gone.
    pub fn geometry(self, drawable: XID) -> Option<([u32; 2], u32)> {
        let (mut root, [mut x, mut y], [mut width, mut height, mut border, mut depth]) = (0, [0; 2], [0; 4]);
        // SAFETY: the display is open, and each pointer is to a local.
        let exists = self.attempt(|| unsafe {
            (self.xlib.XGetGeometry)(
                self.raw,
                drawable,
                &mut root,
                &mut x,
                &mut y,
                &mut width,
                &mut height,
                &mut border,
                &mut depth,
            );
        });
        exists.then_some(([width, height], depth))
    }

    pub fn default_screen(self) -> c_int {
        // SAFETY: the display is open.
        unsafe { (self.xlib.XDefaultScreen)(self.raw) }
    }

    /// The visual that every configuration of a screen uses: the default one if it is true colour.
    pub fn visual(self, screen: c_int) -> Option<XVisualInfo> {
        // SAFETY: the display is open, the screen is checked first, and zeros are a valid XVisualInfo.
        unsafe {
            if !(0..(self.xlib.XScreenCount)(self.raw)).contains(&screen) {
                return None;
            }
            let mut info: XVisualInfo = std::mem::zeroed();
            let (default, depth) =
                ((self.xlib.XDefaultVisual)(self.raw, screen), (self.xlib.XDefaultDepth)(self.raw, screen));
            let mut depths = [depth, 24, 16].into_iter().filter(|&depth| depth >= 15);
            let found = depths.find(|&depth| {
                (self.xlib.XMatchVisualInfo)(self.raw, screen, depth, xlib::TrueColor, &mut info) != 0
            })?;
            if found == depth && (*default).class == xlib::TrueColor {
                let xlib::Visual { visualid, red_mask, green_mask, blue_mask, .. } = *default;
                info = XVisualInfo { visual: default, visualid, red_mask, green_mask, blue_mask, ..info };
            }
            Some(info)
        }
    }
}

/// A copy that the program releases with `XFree`. Null if there is nothing in it.
pub fn allocate<T: Copy>(values: &[T]) -> *mut T {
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
