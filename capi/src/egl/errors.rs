//! The outcome of a thread's last call.

use super::constants::*;
use crate::refusals::Cause;
use std::cell::Cell;

pub type EGLBoolean = u32;
pub const TRUE: EGLBoolean = 1;

thread_local! {
    static LAST_ERROR: Cell<i32> = const { Cell::new(EGL_SUCCESS) };
}

pub struct Refusal {
    code: i32,
    cause: Cause,
}

pub fn refusal(code: i32, cause: impl Into<String>) -> Refusal {
    Refusal { code, cause: Cause::new(cause) }
}

pub fn bad_attribute(name: i32, value: i32) -> Refusal {
    refusal(EGL_BAD_ATTRIBUTE, format!("it does not take the attribute {}", NAMES.pair(name, value)))
}

pub fn unknown_attribute(name: i32) -> Refusal {
    refusal(EGL_BAD_ATTRIBUTE, format!("it has no attribute {}", NAMES.of(name)))
}

impl From<fixedgl::Error> for Refusal {
    fn from(error: fixedgl::Error) -> Self {
        Self { code: EGL_BAD_ALLOC, cause: error.into() }
    }
}

/// Runs a call. A refused one gives zero.
pub fn call<R: Default>(name: &str, run: impl FnOnce() -> Result<R, Refusal>) -> R {
    let result = run().inspect_err(|refusal| refusal.cause.tell(name));
    LAST_ERROR.set(result.as_ref().map_or_else(|refusal| refusal.code, |_| EGL_SUCCESS));
    result.unwrap_or_default()
}

/// Declares EGL's calls. Each body gives a `Result`.
macro_rules! egl_functions {
    ($(fn $name:ident($($argument:ident: $type:ty),* $(,)?) -> $result:ty $body:block)*) => {
        c_functions! { address:
            $(fn $name($($argument: $type),*) -> $result { super::errors::call(stringify!($name), || $body) })*
        }
    };
}
pub(super) use egl_functions;

c_functions! { address:
    fn eglGetError() -> i32 { LAST_ERROR.replace(EGL_SUCCESS) }
}
