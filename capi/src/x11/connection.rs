//! A display that is open. Xlib is loaded when the first one is needed.

use super::errors::{ErrorTrap, XError};
use crate::boundary::guard;
use crate::callbacks::{self, Delivery};
use crate::refusals::note_refusal;
use crate::system::Registry;
use parking_lot::Mutex;
use std::ffi::{CStr, c_int, c_ulong};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use x11_dl::xlib::{self, XErrorEvent, XID, Xlib, xError};

static XLIB: LazyLock<Option<Xlib>> =
    LazyLock::new(|| Xlib::open().inspect_err(|cause| note_refusal("loading libX11", cause)).ok());
static CONNECTIONS: Registry<Connection> = Registry::new();

pub struct Connection {
    pub raw: *mut xlib::Display,
    pub xlib: &'static Xlib,
    server: String,
    is_open: AtomicBool,
    is_hooked: AtomicBool,
    trap: ErrorTrap,
    on_close: Mutex<Option<fn(&Self)>>,
}

// SAFETY: the display is used only while it is open, and a program with threads has initialised Xlib for them.
unsafe impl Send for Connection {}
// SAFETY: as for `Send`.
unsafe impl Sync for Connection {}

#[derive(Clone, Copy)]
pub struct Geometry {
    pub size: [u32; 2],
    pub depth: u32,
}

/// The numbers that the server has given an extension.
#[derive(Clone, Copy)]
pub struct ExtensionCodes {
    pub opcode: c_int,
    pub first_event: c_int,
    pub first_error: c_int,
}

unsafe extern "C" fn on_error(display: *mut xlib::Display, event: *mut XErrorEvent, wire: *mut xError) -> c_int {
    let Some(connection) = CONNECTIONS.find(|known| known.raw == display) else { return xlib::True };
    // SAFETY: Xlib passes a valid event, and the earlier hook expects just these arguments.
    unsafe {
        match connection.trap.catch(&*event) {
            Ok(()) => xlib::False,
            Err(next) => next.map_or(xlib::True, |next| next(display, event, wire)),
        }
    }
}

unsafe extern "C" fn on_close(display: *mut xlib::Display, _: *mut xlib::XExtCodes) -> c_int {
    guard("XCloseDisplay", || {
        for connection in CONNECTIONS.remove_all(|known| known.raw == display) {
            connection.is_open.store(false, Relaxed);
            let forget = connection.on_close.lock().take();
            forget.inspect(|forget| forget(&connection));
        }
        0
    })
}

/// A display's name, without the parts that can differ between two connections to one server.
fn server_named_by(name: &str) -> String {
    let (host, numbers) = name.rsplit_once(':').unwrap_or((name, ""));
    let is_local = host == "unix" || host.starts_with("unix/");
    let number = numbers.split('.').next().unwrap_or_default();
    format!("{}:{number}", if is_local { "" } else { host })
}

impl Connection {
    /// Of a display that the program has passed in.
    pub fn of(raw: *mut xlib::Display) -> Option<Arc<Self>> {
        let xlib = XLIB.as_ref().filter(|_| !raw.is_null())?;
        let make = || Self {
            raw,
            xlib,
            // SAFETY: the display is open, and its name is a C string. Reading it takes no lock.
            server: server_named_by(&unsafe { CStr::from_ptr((xlib.XDisplayString)(raw)) }.to_string_lossy()),
            is_open: AtomicBool::new(true),
            is_hooked: AtomicBool::new(false),
            trap: ErrorTrap::default(),
            on_close: Mutex::default(),
        };
        let connection = CONNECTIONS.find_or_add(|known| known.raw == raw, make);
        if !connection.is_hooked.load(Relaxed) {
            connection.exclusively(|| connection.hook());
        }
        Some(connection)
    }

    /// A connection of our own to the server that `DISPLAY` names.
    pub fn open_default() -> Option<Arc<Self>> {
        std::env::var_os("DISPLAY").filter(|name| !name.is_empty())?;
        // SAFETY: null stands for the default name.
        Self::of(unsafe { (XLIB.as_ref()?.XOpenDisplay)(std::ptr::null()) })
    }

    fn hook(&self) {
        if self.is_hooked.swap(true, Relaxed) {
            return;
        }
        let bad_segment = self.extension(c"MIT-SHM").map(|codes| codes.first_error as u8);
        // SAFETY: the display is open, and the library is never unloaded.
        unsafe {
            for code in (xlib::BadRequest..=xlib::BadImplementation).chain(bad_segment) {
                self.trap.chain(code, (self.xlib.XESetWireToError)(self.raw, code.into(), Some(on_error)));
            }
            if let Some(codes) = (self.xlib.XAddExtension)(self.raw).as_ref() {
                (self.xlib.XESetCloseDisplay)(self.raw, codes.extension, Some(on_close));
            }
        }
    }

    /// Whether an ID means the same on both.
    pub fn has_server_of(&self, other: &Self) -> bool {
        self.server == other.server
    }

    pub fn when_closed(&self, forget: fn(&Self)) {
        *self.on_close.lock() = Some(forget);
    }

    /// Runs with no other thread's requests in between, unless the display is closed.
    fn exclusively<R>(&self, work: impl FnOnce() -> R) -> Option<R> {
        // SAFETY: the display is open. A thread may lock it again while it has it.
        self.is_open.load(Relaxed).then(|| unsafe {
            (self.xlib.XLockDisplay)(self.raw);
            let result = work();
            (self.xlib.XUnlockDisplay)(self.raw);
            result
        })
    }

    /// The numbers of the next request, and of the last that Xlib has heard about. Any news changes one of them.
    pub(super) fn serials(&self) -> Option<[c_ulong; 2]> {
        // SAFETY: the display is open.
        self.is_open
            .load(Relaxed)
            .then(|| unsafe { [(self.xlib.XNextRequest)(self.raw), (self.xlib.XLastKnownRequestProcessed)(self.raw)] })
    }

    /// Makes requests on an open display. Their errors never reach the program, whenever they come. Gives `None` if
    /// one has come already.
    pub fn quietly<R>(&self, requests: impl FnOnce() -> R) -> Option<R> {
        self.exclusively(|| {
            let [first, answered] = self.serials()?;
            self.trap.open(first, answered);
            let result = requests();
            self.trap.close(first, self.serials()?[0]).then_some(result)
        })?
    }

    /// Waits until the server has dealt with every request.
    pub fn sync(&self) {
        // SAFETY: the display is open.
        self.exclusively(|| unsafe { (self.xlib.XSync)(self.raw, xlib::False) });
    }

    /// The program's handler gets the error at the end of the call.
    pub fn raise(&self, error: XError) {
        // Toolkits tell whose an error is by its serial number, so it needs a request of its own.
        // SAFETY: the display is open.
        let serial = self.exclusively(|| unsafe {
            let serial = (self.xlib.XNextRequest)(self.raw);
            (self.xlib.XNoOp)(self.raw);
            serial
        });
        if let Some(delivery) = serial.and_then(|serial| error.delivery(self.raw, serial)) {
            callbacks::postpone(Delivery::XError(delivery), b"");
        }
    }

    pub fn extension(&self, name: &CStr) -> Option<ExtensionCodes> {
        let [mut opcode, mut first_event, mut first_error] = [0; 3];
        // SAFETY: the display is open, and each pointer is to a C string or a local.
        let is_there = self.quietly(|| unsafe {
            (self.xlib.XQueryExtension)(self.raw, name.as_ptr(), &mut opcode, &mut first_event, &mut first_error) != 0
        })?;
        is_there.then_some(ExtensionCodes { opcode, first_event, first_error })
    }

    /// `None` if the drawable is gone.
    pub fn geometry(&self, drawable: XID) -> Option<Geometry> {
        let (mut root, [mut x, mut y], [mut width, mut height, mut border, mut depth]) = (0, [0; 2], [0; 4]);
        // SAFETY: the display is open, and each pointer is to a local.
        let exists = self.quietly(|| unsafe {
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
            ) != 0
        })?;
        exists.then_some(Geometry { size: [width, height], depth })
    }

    /// A window's screen and visual, or `None` if it is no window.
    pub fn visual_of(&self, window: XID) -> Option<(c_int, xlib::VisualID)> {
        // SAFETY: the display is open, zeros are valid attributes, and their pointers are into the display.
        self.quietly(|| unsafe {
            let mut attributes: xlib::XWindowAttributes = std::mem::zeroed();
            let is_found = (self.xlib.XGetWindowAttributes)(self.raw, window, &mut attributes) != 0;
            let visual = attributes.visual.as_ref().filter(|_| is_found)?;
            Some(((self.xlib.XScreenNumberOfScreen)(attributes.screen), visual.visualid))
        })?
    }

    pub fn default_screen(&self) -> c_int {
        // SAFETY: the display is open.
        self.exclusively(|| unsafe { (self.xlib.XDefaultScreen)(self.raw) }).unwrap_or(0)
    }

    /// An ID that nothing else has, until it is freed. It is that of a pixmap of one pixel.
    pub fn new_id(&self) -> Option<XID> {
        // SAFETY: the display is open.
        self.quietly(|| unsafe {
            (self.xlib.XCreatePixmap)(self.raw, (self.xlib.XDefaultRootWindow)(self.raw), 1, 1, 1)
        })
    }

    pub fn free_id(&self, id: XID) {
        // SAFETY: the display is open.
        self.quietly(|| unsafe { (self.xlib.XFreePixmap)(self.raw, id) });
    }
}
