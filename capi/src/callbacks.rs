//! Calling the program back: its debug callback, and its handler of X errors.
//!
//! Either may throw a C++ exception, leave by `longjmp`, or call the library. So it waits until the call that has
//! cause for it has given back every borrow, lock and floating-point mode, and runs just before that call returns.
//!
//! The frames that it may leave through are the export's and those of [`run_waiting`]. They must have nothing to drop
//! and nothing to catch. `longjmp` would skip that, and the wheel's library has an unwinder of its own, which cannot
//! take part in the program's unwinding. Whatever needs either goes in an `extern "C"` function that is not inlined.

use crate::boundary::{guard, report};
use crate::care::{self, Reason};
use crate::x11::ErrorDelivery;
use fixedgl::ErrorKind;
use fixedgl::gl::{self, GLchar, GLenum, GLsizei, GLuint};
use fixedgl::limits::DEBUG_MESSAGE_BYTES;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A callback whose own calls fail would otherwise be called until the stack ran out.
const MOST_NESTED: u32 = 8;

pub type DebugCallback = unsafe extern "C-unwind" fn(GLenum, GLenum, GLuint, GLenum, GLsizei, *const GLchar, usize);

#[derive(Clone, Copy)]
pub struct DebugDelivery {
    callback: DebugCallback,
    argument: usize,
    source: GLenum,
    kind: GLenum,
    id: GLuint,
    severity: GLenum,
}

#[derive(Clone, Copy)]
pub enum Delivery {
    Debug(DebugDelivery),
    XError(ErrorDelivery),
}

/// With the text of its message.
type Postponed = (Delivery, Vec<u8>);

/// A delivery, on the stack.
struct Turn {
    delivery: Option<Delivery>,
    length: usize,
    text: [u8; DEBUG_MESSAGE_BYTES],
}

/// The callback that was entered last. It may have been left without our knowing.
#[derive(Clone, Copy)]
struct Nesting {
    stack_address: usize,
    depth: u32,
}

/// It spares the other calls a look at their thread's variables, which takes a call in a shared library.
static THREADS_WITH_NEWS: AtomicUsize = AtomicUsize::new(0);

// None has a destructor, since those run before the `atexit` handlers do.
thread_local! {
    static WAITING: ManuallyDrop<RefCell<VecDeque<Postponed>>> =
        const { ManuallyDrop::new(RefCell::new(VecDeque::new())) };
    static HAS_NEWS: Cell<bool> = const { Cell::new(false) };
    static NESTING: Cell<Nesting> = const { Cell::new(Nesting { stack_address: 0, depth: 0 }) };
}

pub fn set_debug_callback(callback: Option<DebugCallback>, argument: usize) {
    let closure = callback.map(|callback| {
        care::add(Reason::DebugCallback);
        move |source, kind, id, severity, text: &[u8]| {
            postpone(Delivery::Debug(DebugDelivery { callback, argument, source, kind, id, severity }), text);
        }
    });
    gl::set_debug_callback_with_addresses(closure, [callback.map_or(0, |callback| callback as usize), argument]);
}

pub fn postpone(delivery: Delivery, text: &[u8]) {
    WAITING.with(|waiting| {
        let mut waiting = waiting.borrow_mut();
        if !HAS_NEWS.replace(true) {
            THREADS_WITH_NEWS.fetch_add(1, Relaxed);
            // What is left belongs to a call that a callback has cut short.
            waiting.clear();
        }
        waiting.push_back((delivery, text.to_owned()));
    });
}

/// The last step of an export.
#[inline(always)]
pub fn run_waiting() {
    if THREADS_WITH_NEWS.load(Relaxed) != 0 {
        deliver_if_news();
    }
}

#[cold]
#[inline(never)]
fn deliver_if_news() {
    if HAS_NEWS.replace(false) {
        THREADS_WITH_NEWS.fetch_sub(1, Relaxed);
        deliver_all();
    }
}

/// Alone, since it takes room on the stack for a message.
#[inline(never)]
fn deliver_all() {
    let mut turn = Turn { delivery: None, length: 0, text: [0; DEBUG_MESSAGE_BYTES] };
    let stack_address = &raw const turn as usize;
    let outer = NESTING.get();
    let depth = if stack_address < outer.stack_address { outer.depth + 1 } else { 0 };
    NESTING.set(Nesting { stack_address, depth });
    loop {
        take_next(&mut turn, depth);
        match turn.delivery {
            Some(Delivery::Debug(DebugDelivery { callback, argument, source, kind, id, severity })) => {
                // SAFETY: the caller's function takes these, and the text lasts until it returns.
                unsafe { callback(source, kind, id, severity, turn.length as GLsizei, turn.text.as_ptr(), argument) };
                if source == gl::GL_DEBUG_SOURCE_API && kind == gl::GL_DEBUG_TYPE_ERROR {
                    keep_error(id);
                }
            }
            // SAFETY: the error is of the call that is now ending, whose display is open.
            Some(Delivery::XError(error)) => unsafe { error.deliver() },
            None => break,
        }
    }
    NESTING.set(outer);
}

#[inline(never)]
extern "C" fn take_next(turn: &mut Turn, depth: u32) {
    turn.delivery = guard("a callback", || {
        let (delivery, text) = WAITING.with(|waiting| {
            let mut waiting = waiting.borrow_mut();
            if depth >= MOST_NESTED {
                report("a callback", "is not called again, because its own calls keep failing");
                waiting.clear();
            }
            let next = waiting.pop_front();
            waiting.shrink_to_fit();
            next
        })?;
        turn.length = text.len().min(DEBUG_MESSAGE_BYTES - 1);
        turn.text[..turn.length].copy_from_slice(&text[..turn.length]);
        turn.text[turn.length] = 0;
        Some(delivery)
    });
}

/// The caller must still get the error from `glGetError`, though the callback may have asked for it too.
#[inline(never)]
extern "C" fn keep_error(code: GLenum) {
    let kind = match code {
        gl::GL_INVALID_ENUM => ErrorKind::InvalidEnum,
        gl::GL_INVALID_VALUE => ErrorKind::InvalidValue,
        gl::GL_INVALID_OPERATION => ErrorKind::InvalidOperation,
        gl::GL_STACK_OVERFLOW => ErrorKind::StackOverflow,
        gl::GL_STACK_UNDERFLOW => ErrorKind::StackUnderflow,
        gl::GL_OUT_OF_MEMORY => ErrorKind::OutOfMemory,
        gl::GL_INVALID_FRAMEBUFFER_OPERATION => ErrorKind::InvalidFramebufferOperation,
        _ => return,
    };
    guard("a callback", || gl::set_error(kind));
}
