//! Refusing a call, with the X error that the specification gives.

use crate::refusals::{Cause, note_refusal};
use crate::x11::{Connection, ExtensionCodes, XError};
use std::sync::Arc;
use x11_dl::xlib::{self, XID};

/// The calls that can raise an error, by the numbers of their requests in the GLX protocol.
#[derive(Clone, Copy, Debug)]
pub enum Request {
    CreateContext = 3,
    DestroyContext = 4,
    MakeCurrent = 5,
    IsDirect = 6,
    CopyContext = 10,
    SwapBuffers = 11,
    UseXFont = 12,
    CreateGLXPixmap = 13,
    DestroyGLXPixmap = 15,
    SwapIntervalEXT = 16,
    CreatePixmap = 22,
    DestroyPixmap = 23,
    CreateNewContext = 24,
    QueryContext = 25,
    MakeContextCurrent = 26,
    CreatePbuffer = 27,
    DestroyPbuffer = 28,
    QueryDrawable = 29,
    SelectEvent = 30,
    CreateWindow = 31,
    DestroyWindow = 32,
    CreateContextAttribsARB = 34,
}

/// GLX's own errors, from its first code.
#[derive(Clone, Copy)]
pub enum GlxError {
    Context = 0,
    ContextState = 1,
    Drawable = 2,
    Pixmap = 3,
    FbConfig = 9,
    Pbuffer = 10,
    Window = 12,
    Profile = 13,
}

#[derive(Clone, Copy)]
pub enum Fault {
    Core(u8),
    Glx(GlxError),
    /// The call only returns its failure value, so that a program's fallback runs.
    Unraised,
}

pub struct Refusal {
    fault: Fault,
    resource: XID,
    cause: Cause,
}

impl Fault {
    pub const ACCESS: Self = Self::Core(xlib::BadAccess);
    pub const ALLOC: Self = Self::Core(xlib::BadAlloc);
    pub const MATCH: Self = Self::Core(xlib::BadMatch);
    pub const VALUE: Self = Self::Core(xlib::BadValue);

    pub fn because(self, cause: impl Into<String>) -> Refusal {
        Refusal { fault: self, resource: 0, cause: Cause::new(cause) }
    }

    pub fn no_such(self, what: &str, resource: XID) -> Refusal {
        Refusal { fault: self, resource, cause: Cause::new(format!("there is no {what} {resource:#x}")) }
    }
}

impl From<fixedgl::Error> for Refusal {
    fn from(error: fixedgl::Error) -> Self {
        Self { fault: Fault::ALLOC, resource: 0, cause: error.into() }
    }
}

/// On a server without GLX, the numbers only have to stay clear of its own.
pub fn codes(connection: &Connection) -> ExtensionCodes {
    connection.extension(c"GLX").unwrap_or(ExtensionCodes { opcode: 255, first_event: 126, first_error: 240 })
}

/// For a call whose answer does not need its display, so that it can be null.
pub fn call_with_any_display<R: Default>(
    request: Request,
    display: *mut xlib::Display,
    run: impl FnOnce() -> Result<R, Refusal>,
) -> R {
    if !display.is_null() {
        return call(request, display, |_| run());
    }
    run().inspect_err(|refusal| refusal.cause.tell(&format!("glX{request:?}"))).unwrap_or_default()
}

/// Runs a call. A refused one gives zero.
pub fn call<R: Default>(
    request: Request,
    display: *mut xlib::Display,
    run: impl FnOnce(&Arc<Connection>) -> Result<R, Refusal>,
) -> R {
    let Some(connection) = Connection::of(display) else {
        note_refusal(&format!("glX{request:?}"), "there is no display");
        return R::default();
    };
    run(&connection).unwrap_or_else(|Refusal { fault, resource, cause }| {
        cause.tell(&format!("glX{request:?}"));
        let raise = |code: &dyn Fn(u8) -> u8| {
            let codes = codes(&connection);
            connection.raise(XError {
                code: code(codes.first_error as u8),
                request: [codes.opcode as u8, request as u8],
                resource,
            });
        };
        match fault {
            Fault::Core(code) => raise(&|_| code),
            Fault::Glx(error) => raise(&|first| first.wrapping_add(error as u8)),
            Fault::Unraised => {}
        }
        R::default()
    })
}
