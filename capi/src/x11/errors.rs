//! Keeping the errors of our own requests from the program, and giving it those of its calls.
//!
//! The error handler belongs to the whole process, so it is never replaced. Xlib lets a library see each error on one
//! display before the handler does.

use parking_lot::Mutex;
use std::collections::VecDeque;
use std::ffi::{CStr, c_int, c_ulong, c_void};
use std::ops::Range;
use x11_dl::xlib::{self, XErrorEvent, XID, xError};

pub(super) type ErrorHook = unsafe extern "C" fn(*mut xlib::Display, *mut XErrorEvent, *mut xError) -> c_int;
type Handler = unsafe extern "C-unwind" fn(*mut xlib::Display, *mut XErrorEvent) -> c_int;

/// The requests on one display whose errors are ours. Its lock is never held around a call to Xlib.
#[derive(Default)]
pub(super) struct ErrorTrap(Mutex<TrapState>);

#[derive(Default)]
struct TrapState {
    /// Serial numbers. The last range is open while its requests are being made.
    requests: VecDeque<Range<c_ulong>>,
    last_failed: Option<c_ulong>,
    /// The hooks that were there before ours, by error code.
    earlier_hooks: Vec<(u8, Option<ErrorHook>)>,
}

impl ErrorTrap {
    pub fn chain(&self, code: u8, earlier: Option<ErrorHook>) {
        self.0.lock().earlier_hooks.push((code, earlier));
    }

    /// The server has dealt with all the requests before `answered`.
    pub fn open(&self, first: c_ulong, answered: c_ulong) {
        let requests = &mut self.0.lock().requests;
        requests.retain(|range| range.end > answered);
        requests.push_back(first..c_ulong::MAX);
    }

    /// Gives whether none of the requests has failed so far.
    pub fn close(&self, first: c_ulong, end: c_ulong) -> bool {
        let mut state = self.0.lock();
        state.requests.iter_mut().filter(|range| range.start == first).for_each(|range| range.end = end);
        state.last_failed.is_none_or(|serial| serial < first)
    }

    /// If the error is not ours, gives the hook that is to see it next.
    pub fn catch(&self, error: &XErrorEvent) -> Result<(), Option<ErrorHook>> {
        let mut state = self.0.lock();
        if state.requests.iter().any(|range| range.contains(&error.serial)) {
            state.last_failed = Some(error.serial);
            return Ok(());
        }
        Err(state.earlier_hooks.iter().find(|(code, _)| *code == error.error_code).and_then(|(_, hook)| *hook))
    }
}

/// An error for the program's handler.
pub struct XError {
    pub code: u8,
    pub request: [u8; 2],
    pub resource: XID,
}

/// A call of that handler.
#[derive(Clone, Copy)]
pub struct ErrorDelivery {
    handler: Handler,
    event: XErrorEvent,
}

impl XError {
    /// Xlib has no call that gives the handler without replacing it, but exports its variable.
    pub(super) fn delivery(self, display: *mut xlib::Display, serial: c_ulong) -> Option<ErrorDelivery> {
        let Self { code: error_code, request: [request_code, minor_code], resource: resourceid } = self;
        let event = XErrorEvent { type_: 0, display, resourceid, serial, error_code, request_code, minor_code };
        // SAFETY: Xlibint.h declares both symbols with these types.
        let handler = unsafe {
            let chosen = xlib_symbol(c"_XErrorFunction").cast::<Option<Handler>>().as_ref().copied().flatten();
            chosen.or_else(|| std::mem::transmute::<*mut c_void, Option<Handler>>(xlib_symbol(c"_XDefaultError")))?
        };
        Some(ErrorDelivery { handler, event })
    }
}

impl ErrorDelivery {
    /// # Safety
    /// The display must be open.
    pub unsafe fn deliver(mut self) {
        // SAFETY: a handler expects just these arguments.
        unsafe { (self.handler)(self.event.display, &mut self.event) };
    }
}

fn xlib_symbol(name: &CStr) -> *mut c_void {
    // SAFETY: both are C strings, and the library stays loaded, since a connection has loaded it for good.
    unsafe {
        let library = libc::dlopen(c"libX11.so.6".as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        if library.is_null() { library } else { libc::dlsym(library, name.as_ptr()) }
    }
}
