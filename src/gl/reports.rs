//! Reports the calls that cannot reach a context, and the refusals of the layers above `gl`.

use super::current::{lend, with_current_slot};
use crate::context::Context;
use crate::debug::{Audience, CallSite, Diagnostic, Level, Mistake, Reporter, Sink};
use crate::error::Error;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::panic::Location;
use std::sync::Arc;

const LENT_CURE: &str = "move it out of the closure, or call a method of the lent context instead";

thread_local! {
    static NO_CONTEXT: RefCell<Option<Arc<Reporter>>> = RefCell::new(Reporter::from_environment());
    /// It is empty when a thread ends, and with no destructor it still works in `atexit` handlers.
    static LOAN: ManuallyDrop<RefCell<Option<Loan>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// What must be known of a context while `with_current` keeps it out of reach.
#[derive(Clone)]
struct Loan {
    location: &'static Location<'static>,
    audience: Audience,
}

/// Keeps the record of a loan until it is dropped.
pub(super) struct LoanRecord(());

impl LoanRecord {
    pub fn new(context: &Context, location: &'static Location<'static>) -> Self {
        LOAN.with(|loan| loan.replace(Some(Loan { location, audience: context.audience() })));
        Self(())
    }
}

impl Drop for LoanRecord {
    fn drop(&mut self) {
        LOAN.with(|loan| loan.take());
    }
}

fn loan() -> Option<Loan> {
    LOAN.with(|loan| loan.borrow().clone())
}

/// The `with_current` that a program's closure is running in. This crate, the C library and callbacks make calls that
/// are meant to do nothing.
fn programs_loan() -> Option<(CallSite, Audience)> {
    let Loan { location, audience } = loan().filter(|_| !crate::debug::is_in_callback())?;
    let lender = CallSite::new("with_current", location);
    lender.location.map(|_| (lender, audience))
}

/// Why `with_current` has nothing to lend.
#[cold]
pub(super) fn absence() -> Error {
    match programs_loan() {
        Some((lender, _)) => error!(InvalidOperation, "context", "it is lent to {lender}").with_cure(LENT_CURE),
        None => error!(InvalidOperation, "context", "none is current on this thread"),
    }
}

/// Sends this thread's calls that find no current context to a sink, once. The default follows `FIXEDGL_DEBUG`.
pub fn report_calls_without_context(sink: Option<Sink>) {
    NO_CONTEXT.set(sink.map(|sink| Reporter::new(Some(sink), Level::Certain)));
}

/// It is told once for each `with_current`, even with diagnostics off.
#[cold]
#[track_caller]
pub(super) fn report_lent_context(name: &'static str) {
    if let Some((lender, audience)) = programs_loan() {
        let call = CallSite::new(name, Location::caller());
        let cause = format!("it does nothing, because the context is lent to {lender}");
        audience.tell(&Diagnostic::new(Mistake::ContextLent, call, cause, LENT_CURE));
    }
}

/// Reports that a call found no context, or a lent one. It says nothing if there is one within reach.
///
/// A missing one is as in C, and is left to `FIXEDGL_DEBUG`.
#[cold]
#[track_caller]
pub(crate) fn report_absent_context(name: &'static str) {
    report_lent_context(name);
    #[cfg(feature = "reference")]
    if super::forward::is_on() {
        return;
    }
    let call = CallSite::new(name, Location::caller());
    let is_missing = with_current_slot(|slot| slot.try_borrow().is_ok_and(|context| context.is_none())) == Some(true);
    let report = |reporter: &RefCell<Option<Arc<Reporter>>>| {
        if let Ok(Some(reporter)) = reporter.try_borrow_mut().as_deref() {
            let cause = "it does nothing, because no context is current on this thread";
            let cure = "create a context and make it current first";
            reporter.send(&Diagnostic::new(Mistake::NoContext, call, cause, cure));
        }
    };
    if is_missing {
        NO_CONTEXT.try_with(report).ok();
    }
}

/// Prints a refusal once, at the caller's line, unless the program has chosen where diagnostics go. It raises no
/// OpenGL error. The cure is that of [`Error::with_cure`], or else the usual one for the kind of error.
#[cold]
#[track_caller]
pub(crate) fn report_refusal(name: &'static str, error: &Error) {
    let diagnostic = Context::explain(CallSite::new(name, Location::caller()), "it is ignored", error);
    let audience = lend(|context| context.audience()).or_else(|| loan().map(|loan| loan.audience));
    if !crate::debug::is_in_callback() {
        audience.unwrap_or_default().tell(&diagnostic);
    }
}
