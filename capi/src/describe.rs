//! What `fixedgl info` and `fixedgl run` print.

use crate::boundary::guard;
use fixedgl::gl::with_current;
use std::cell::RefCell;
use std::ffi::{CString, c_char};

thread_local! {
    static LATEST: RefCell<Option<CString>> = const { RefCell::new(None) };
}

/// Says on standard error what is wrong with the process's variables, if anything is.
#[unsafe(no_mangle)]
extern "C" fn fixedglCheckVariables() {
    guard("fixedglCheckVariables", fixedgl::debug::warn_of_bad_variables);
}

/// Lines for people about the current context, or null if there is none. They last until the thread's next such call.
#[unsafe(no_mangle)]
extern "C" fn fixedglDescribe() -> *const c_char {
    guard("fixedglDescribe", || {
        let text = with_current(|context| {
            let [major, minor] = context.version();
            let level = format!("{:?}", context.simd_level()).to_lowercase().replace("42", "4.2");
            let version = env!("CARGO_PKG_VERSION");
            Ok(format!(
                "version: {version} (OpenGL {major}.{minor})\nvector level: {level}\nthreads: {}",
                context.threads()
            ))
        });
        LATEST.set(text.ok().and_then(|text| CString::new(text).ok()));
        LATEST.with_borrow(|text| text.as_ref().map(|text| text.as_ptr()).unwrap_or_default())
    })
}
