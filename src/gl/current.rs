//! The thread's current context, and its error flag (section 2.5).

use super::*;
use crate::error::{Error, ErrorKind};
use std::cell::RefCell;

type Slot = RefCell<Option<Box<Context>>>;

thread_local! {
    static CURRENT: Slot = const { RefCell::new(None) };
}

/// Makes a context current on this thread, and gives back the one that was.
pub fn make_current(context: Context) -> Option<Context> {
    replace(Some(Box::new(context)))
}

/// Takes the current context away from this thread. It can then be used directly, or on another thread.
pub fn release_current() -> Option<Context> {
    replace(None)
}

fn replace(context: Option<Box<Context>>) -> Option<Context> {
    with_current_slot(|slot| std::mem::replace(&mut *slot.try_borrow_mut().ok()?, context))?.map(|context| *context)
}

/// Lends the current context, for the typed API. Meanwhile the thread has no current context.
///
/// It fails if there is none.
#[inline]
pub fn with_current<R>(visit: impl FnOnce(&mut Context) -> Result<R>) -> Result<R> {
    lend(visit).unwrap_or_else(|| Err(error!(InvalidOperation, "context", "none is current on this thread")))
}

/// For the C library, where a context may be taken from a thread that has not released it.
#[doc(hidden)]
#[inline]
pub fn with_current_slot<R>(visit: impl FnOnce(&Slot) -> R) -> Option<R> {
    CURRENT.try_with(visit).ok()
}

#[inline]
fn lend<R>(visit: impl FnOnce(&mut Context) -> R) -> Option<R> {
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
    let _ = name;
    let result = lend(|context| {
        let allowed = if timing == Timing::Immediate { context.outside_block() } else { Ok(()) };
        allowed.and_then(|()| body(context)).map_err(|error| raise(context, timing, error)).ok()
    });
    result.flatten().unwrap_or_default()
}

#[cold]
fn raise(context: &mut Context, timing: Timing, error: Error) {
    #[cfg(feature = "reference")]
    forward::note_refusal(&error);
    let result =
        if timing == Timing::Immediate { Err(error) } else { context.defer(error, timing == Timing::Anywhere) };
    if let Err(error) = result {
        let misplaced = context.outside_block().err().filter(|_| timing == Timing::Listed);
        let kind = misplaced.unwrap_or(error).kind();
        context.c_state.error_flag.get_or_insert(kind);
        #[cfg(feature = "reference")]
        forward::note_error(error_code(kind));
    }
}

/// Raises an error on the current context, as a failed call would. It is for bindings and utility libraries.
pub fn set_error(kind: ErrorKind) {
    lend(|context| {
        context.c_state.error_flag.get_or_insert(kind);
    });
}

pub(crate) fn error_code(kind: ErrorKind) -> GLenum {
    match kind {
        ErrorKind::InvalidEnum => GL_INVALID_ENUM,
        ErrorKind::InvalidValue => GL_INVALID_VALUE,
        ErrorKind::StackOverflow => GL_STACK_OVERFLOW,
        ErrorKind::StackUnderflow => GL_STACK_UNDERFLOW,
        ErrorKind::OutOfMemory => GL_OUT_OF_MEMORY,
        ErrorKind::InvalidFramebufferOperation => GL_INVALID_FRAMEBUFFER_OPERATION,
        _ => GL_INVALID_OPERATION,
    }
}

entry_points! { Immediate context =>
    /// It gives the first error since it was last called.
    fn glGetError() -> GLenum { Ok(context.c_state.error_flag.take().map_or(GL_NO_ERROR, error_code)) }
}
