//! Each window's context. One is current, and the others wait here.

use super::state::with_state;
use crate::host::{Host, is_context_lent};
use crate::{Context, Result, gl};
use std::collections::BTreeMap;

/// A context has the number of the window that it was made for.
#[derive(Default)]
pub(super) struct Contexts {
    pub parked: BTreeMap<i32, Context>,
    /// The one that is current, or 0.
    bound: i32,
    /// The window that it draws on. That stays when the window is destroyed, so that its picture can still be read.
    bound_window: i32,
}

pub(super) fn check_not_lent() -> Result {
    ensure!(!is_context_lent(), InvalidOperation, "context", "with_current has it; move this call out of the closure");
    Ok(())
}

/// Draws what is queued. A program may have put a context of its own in the window's place, as to choose its options.
pub(super) fn settle_current() -> Result {
    let surface = gl::with_current(|context| {
        context.draw_queued()?;
        Host::watch(context);
        Ok(context.surface().clone())
    })?;
    with_state(|state| {
        if let Some(window) = state.windows.all.get_mut(&state.contexts.bound_window) {
            window.surface = surface;
        }
    });
    Ok(())
}

/// Makes a window current, with its context.
pub(super) fn enter(number: i32) -> Result {
    let (bound, bound_window) = with_state(|state| (state.contexts.bound, state.contexts.bound_window));
    if number != bound_window {
        check_not_lent()?;
        if bound != 0 {
            settle_current()?;
        }
        bind(number, bound)?;
    }
    with_state(|state| state.windows.current = number);
    Ok(())
}

fn bind(number: i32, bound: i32) -> Result {
    let window =
        with_state(|state| state.windows.all.get(&number).map(|window| (window.context, window.surface.clone())));
    let (wanted, surface) = window.ok_or_else(|| error!(InvalidValue, "window", "there is no window {number}"))?;
    if let Some(context) = with_state(|state| state.contexts.parked.remove(&wanted)) {
        let previous = gl::make_current(context);
        let is_needed = with_state(|state| state.windows.all.values().any(|window| window.context == bound));
        if let Some(previous) = previous.filter(|_| is_needed) {
            with_state(|state| state.contexts.parked.insert(bound, previous));
        }
    }
    with_state(|state| {
        state.contexts.bound = wanted;
        state.contexts.bound_window = number;
    });
    // Several windows can have one context.
    gl::with_current(|context| {
        if context.surface().is(&surface) { Ok(()) } else { context.set_surfaces(surface.clone(), surface) }
    })
}

/// As in freeglut, drawing or reshaping a window leaves the current one as it was. The idle callback relies on that.
pub(super) fn visit(number: i32, run: impl FnOnce() -> Result) -> Result {
    let previous = with_state(|state| state.windows.current);
    enter(number)?;
    run()?;
    if with_state(|state| state.windows.get(previous).is_some()) { enter(previous) } else { Ok(()) }
}
