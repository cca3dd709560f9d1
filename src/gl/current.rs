//! The thread's current context, and its error flag (section 2.5).

use super::reports::{LoanRecord, absence, report_lent_context};
use super::*;
use crate::debug::CallSite;
use crate::error::{Error, ErrorKind};
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::panic::Location;

type Slot = RefCell<Option<Box<Context>>>;

thread_local! {
    /// It has no destructor, so that a C program's context is still there in its `atexit` handlers.
    static CURRENT: ManuallyDrop<Slot> = const { ManuallyDrop::new(RefCell::new(None)) };
    static EMPTIER: Emptier = const { Emptier };
}

/// Drops the context that Rust has left current when the thread ends.
struct Emptier;

impl Drop for Emptier {
    fn drop(&mut self) {
        release_current();
    }
}

/// Makes a context current on this thread, and gives back the one that was.
#[track_caller]
pub fn make_current(context: Context) -> Option<Context> {
    EMPTIER.try_with(|_| ()).ok()?;
    replace("make_current", Some(Box::new(context)))
}

/// Takes the current context away from this thread. It can then be used directly, or on another thread.
#[track_caller]
pub fn release_current() -> Option<Context> {
    replace("release_current", None)
}

#[track_caller]
fn replace(name: &'static str, context: Option<Box<Context>>) -> Option<Context> {
    let previous = with_current_slot(|slot| Some(std::mem::replace(&mut *slot.try_borrow_mut().ok()?, context)))?;
    if previous.is_none() {
        report_lent_context(name);
    }
    previous?.map(|context| *context)
}

/// Lends the current context, for the typed API.
///
/// The closure has the context to itself. A `gl`, `glu` or `glut` call within it does nothing, and says so once.
///
/// It fails if no context is current, or if it is within another `with_current`.
#[inline]
#[track_caller]
pub fn with_current<R>(visit: impl FnOnce(&mut Context) -> Result<R>) -> Result<R> {
    let location = Location::caller();
    let result = lend(|context| {
        let _record = LoanRecord::new(context, location);
        visit(context)
    });
    result.unwrap_or_else(|| Err(absence()))
}

/// For the C library, where a context may be taken from a thread that has not released it.
#[doc(hidden)]
#[inline]
pub fn with_current_slot<R>(visit: impl FnOnce(&Slot) -> R) -> Option<R> {
    CURRENT.try_with(|slot| visit(slot)).ok()
}

#[inline]
pub(super) fn lend<R>(visit: impl FnOnce(&mut Context) -> R) -> Option<R> {
    with_current_slot(|slot| slot.try_borrow_mut().ok()?.as_deref_mut().map(visit))?
}

/// When a call takes effect.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Timing {
    /// A display list can hold it, and it may come between `glBegin` and `glEnd`.
    Anywhere,
    /// A display list can hold it.
    Listed,
    /// It takes effect at once, even while a list is recorded.
    Immediate,
}

#[inline(always)]
#[track_caller]
pub(super) fn call<R: Default>(name: &'static str, timing: Timing, body: impl FnOnce(&mut Context) -> Result<R>) -> R {
    let location = Location::caller();
    let result = lend(|context| {
        context.enter_gl(name, location);
        if timing == Timing::Immediate {
            context.c_state.caller = Some(location);
        }
        let allowed = if timing == Timing::Immediate { context.outside_block() } else { Ok(()) };
        allowed
            .and_then(|()| body(context))
            .map_err(|error| raise(context, name, location, timing, error))
            .unwrap_or_default()
    });
    if result.is_none() {
        report_absent_context(name);
    }
    result.unwrap_or_default()
}

#[cold]
fn raise(
    context: &mut Context,
    name: &'static str,
    location: &'static Location<'static>,
    timing: Timing,
    error: Error,
) {
    #[cfg(feature = "reference")]
    forward::note_refusal(&error);
    let result =
        if timing == Timing::Immediate { Err(error) } else { context.defer(error, timing == Timing::Anywhere) };
    if let Err(error) = result {
        let misplaced = context.outside_block().err().filter(|_| timing == Timing::Listed);
        let error = misplaced.unwrap_or(error);
        context.c_state.error_flag.get_or_insert(error.kind());
        context.diagnose_error(CallSite::new(name, location), error_code(error.kind()), &error);
        #[cfg(feature = "reference")]
        forward::note_error(error_code(error.kind()).0);
    }
}

/// For a call whose failure has a value other than zero.
pub(super) fn fail_with<R>(context: &mut Context, name: &'static str, error: Error, result: R) -> R {
    raise(context, name, Location::caller(), Timing::Immediate, error);
    result
}

/// Raises an error on the current context, as a failed call would. It is for bindings and utility libraries.
#[track_caller]
pub fn set_error(kind: ErrorKind) {
    let flag = lend(|context| *context.c_state.error_flag.get_or_insert(kind));
    if flag.is_none() {
        report_lent_context("a call");
    }
}

/// Like [`set_error`], for a call that the C library exports and cannot carry out. Debug output hears of it.
#[doc(hidden)]
pub fn refuse_call(name: &'static str, rule: &'static str) {
    lend(|context| {
        let error = Error::new(ErrorKind::InvalidOperation, "call", rule);
        context.c_state.error_flag.get_or_insert(error.kind());
        context.send_error(CallSite { name, location: None }, error_code(error.kind()), &error);
    });
}

/// OpenGL's code for an error, and its name.
fn error_code(kind: ErrorKind) -> (GLenum, &'static str) {
    match kind {
        ErrorKind::InvalidEnum => (GL_INVALID_ENUM, "GL_INVALID_ENUM"),
        ErrorKind::InvalidValue => (GL_INVALID_VALUE, "GL_INVALID_VALUE"),
        ErrorKind::StackOverflow => (GL_STACK_OVERFLOW, "GL_STACK_OVERFLOW"),
        ErrorKind::StackUnderflow => (GL_STACK_UNDERFLOW, "GL_STACK_UNDERFLOW"),
        ErrorKind::OutOfMemory => (GL_OUT_OF_MEMORY, "GL_OUT_OF_MEMORY"),
        ErrorKind::InvalidFramebufferOperation => {
            (GL_INVALID_FRAMEBUFFER_OPERATION, "GL_INVALID_FRAMEBUFFER_OPERATION")
        }
        _ => (GL_INVALID_OPERATION, "GL_INVALID_OPERATION"),
    }
}

entry_points! { Immediate context =>
    /// It gives the first error since it was last called.
    fn glGetError() -> GLenum {
        context.raise_lost_draws();
        Ok(context.c_state.error_flag.take().map_or(GL_NO_ERROR, |kind| error_code(kind).0))
    }
}
