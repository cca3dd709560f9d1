//! What happens at the edge of the library when a call cannot be carried out.

use crate::float_modes::DefaultModes;
use crate::{callbacks, shaders};
use fixedgl::fork::Permit;
use fixedgl::{ErrorKind, gl};
use parking_lot::Mutex;
use std::collections::VecDeque;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs a call.
#[inline(always)]
pub fn guard<R: Default>(name: &'static str, call: impl FnOnce() -> R) -> R {
    let _modes = DefaultModes::enter();
    let _no_fork = Permit::take();
    contain_panics(name, call)
}

/// Like [`guard`], for a call that only reports state. Reading the modes and taking a permit would be half of its time.
/// The few queries that take a lock take their own permit.
#[inline(always)]
pub fn guard_query<R: Default>(name: &'static str, call: impl FnOnce() -> R) -> R {
    let _modes = DefaultModes::enter_if_in_doubt();
    contain_panics(name, call)
}

/// A panic, which is a fault of ours, becomes an error and a zero result.
#[inline(always)]
pub fn contain_panics<R: Default>(name: &'static str, call: impl FnOnce() -> R) -> R {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|_| {
        report(name, "failed inside the library; please report it");
        gl::set_error(ErrorKind::OutOfMemory);
        R::default()
    })
}

#[cold]
#[inline(never)]
pub fn missing(name: &'static str) -> usize {
    #[inline(never)]
    extern "C" fn guarded(name: &&'static str) {
        guard(name, || refuse_missing(name));
    }
    guarded(&name);
    callbacks::run_waiting();
    0
}

fn refuse_missing(name: &'static str) {
    if name.starts_with("glX") {
        report(name, "is not in GLX 1.4 or the extensions on offer; it does nothing");
    } else if shaders::is_for_shaders(name) {
        shaders::refuse(name);
    } else {
        report(name, "is not in OpenGL 1.5 or the extensions on offer; it raises GL_INVALID_OPERATION");
        gl::refuse_call(name, "it is not in OpenGL 1.5 or the extensions on offer");
    }
}

/// Prints a line, unless it has been printed already: a program may make the same call in each frame.
#[cold]
pub fn report(name: &str, message: impl std::fmt::Display) {
    /// Lines that differ only in an ID could otherwise take memory without end.
    const MOST_REMEMBERED: usize = 4096;
    static PRINTED: Mutex<VecDeque<String>> = Mutex::new(VecDeque::new());
    let line = format!("fixedgl: {name} {message}\n");
    {
        let mut printed = PRINTED.lock();
        if printed.contains(&line) {
            return;
        }
        if printed.len() == MOST_REMEMBERED {
            printed.pop_front();
        }
        printed.push_back(line.clone());
    }
    // With standard error closed there is nobody to tell.
    std::io::stderr().write_all(line.as_bytes()).ok();
}

/// Says why a call failed, where C gives it no way to.
pub fn explained<T>(name: &str, result: Result<T, impl std::fmt::Display>) -> Option<T> {
    result.map_err(|cause| report(name, format_args!("failed: {cause}"))).ok()
}
