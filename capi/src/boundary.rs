//! What happens at the edge of the library when a call cannot be carried out.

use fixedgl::{ErrorKind, gl};
use parking_lot::Mutex;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs a call. A panic, which is a fault of ours, becomes an error and a zero result.
#[inline(always)]
pub fn guard<R: Default>(name: &'static str, call: impl FnOnce() -> R) -> R {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|_| {
        report_once(name, "failed inside the library; please report it");
        gl::set_error(ErrorKind::OutOfMemory);
        R::default()
    })
}

#[cold]
pub fn missing(name: &'static str) -> usize {
    report_once(name, "is not in OpenGL 1.5 or the extensions on offer; it raises GL_INVALID_OPERATION");
    gl::set_error(ErrorKind::InvalidOperation);
    0
}

#[cold]
fn report_once(name: &'static str, message: &str) {
    static REPORTED: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut reported = REPORTED.lock();
    if !reported.contains(&name) {
        reported.push(name);
        report(name, message);
    }
}

pub fn report(name: &str, message: impl std::fmt::Display) {
    // With standard error closed there is nobody to tell.
    writeln!(std::io::stderr(), "fixedgl: {name} {message}").ok();
}

/// Says why a call failed, where C gives it no way to.
pub fn explained<T>(name: &str, result: Result<T, impl std::fmt::Display>) -> Option<T> {
    result.map_err(|cause| report(name, format_args!("failed: {cause}"))).ok()
}

/// Checks a request for a version and profile.
pub fn check_version(version: [i32; 2], wants_other_profile: bool) -> Result<(), String> {
    match version {
        _ if wants_other_profile => Err("only the compatibility profile is on offer".to_owned()),
        [1, 0..=5] => Ok(()),
        [major, minor] => Err(format!("OpenGL {major}.{minor} was asked for, and 1.5 is the highest on offer")),
    }
}

/// The pairs of a list of attributes that ends with 0.
///
/// # Safety
/// `list` must be null or such a list.
pub unsafe fn attribute_pairs(list: *const i32) -> Vec<(i32, i32)> {
    // SAFETY: the caller's promise; nothing is read beyond the 0.
    unsafe {
        (0..)
            .step_by(2)
            .take_while(|&at| !list.is_null() && *list.add(at) != 0)
            .map(|at| (*list.add(at), *list.add(at + 1)))
            .collect()
    }
}
