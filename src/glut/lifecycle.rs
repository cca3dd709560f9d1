//! Creates windows, tells them of their size and visibility, draws them, and closes them.

use super::callbacks::call;
use super::constants::*;
use super::contexts::{check_not_lent, enter, visit};
use super::init::Options;
use super::state::with_state;
use super::windows::{Window, Windows};
use crate::host::{Host, Opening, Request};
use crate::{Context, ContextOptions, Result, Surface, gl};
use glam::IVec2;

/// Where a new window goes.
pub(super) struct Placing {
    /// 0 for a top-level window.
    pub parent: i32,
    /// `None` leaves it to the window system.
    pub position: Option<IVec2>,
    pub size: [u32; 2],
}

fn new_context(options: &Options, surface: Surface) -> Result<Context> {
    let is_debugged = options.context_flags & GLUT_DEBUG != 0;
    let mut context = Context::with_options(surface, ContextOptions::default().with_debug_output(is_debugged))?;
    Host::watch(&mut context);
    Ok(context)
}

/// The new window is current.
pub(super) fn create(title: String, Placing { parent, position, size }: Placing) -> Result<i32> {
    check_not_lent()?;
    let (options, current_context) =
        with_state(|state| (state.options.clone(), state.windows.current_mut().map(|window| window.context)));
    let surface = Surface::new(size[0], size[1], options.surface()?)?;
    surface.take_changed_area();
    let shared_context = current_context.filter(|_| options.uses_current_context);
    let own_context = shared_context.is_none().then(|| new_context(&options, surface.clone())).transpose()?;
    let number = with_state(|state| {
        state.windows.created += 1;
        let number = state.windows.created;
        state.contexts.parked.extend(own_context.map(|context| (number, context)));
        if let Some(parent) = state.windows.all.get_mut(&parent) {
            parent.children.push(number);
        } else {
            state.host.open(number, Opening { title: title.clone(), size, is_scaled: false });
            let is_bare = options.mode & (GLUT_BORDERLESS | GLUT_CAPTIONLESS) != 0;
            let position = position.map(|place| Request::Position(place.into()));
            let requests = position.into_iter().chain(is_bare.then_some(Request::Decorated(false)));
            requests.chain(state.early_requests.drain(..)).for_each(|request| state.host.request(number, request));
        }
        let window = Window {
            parent,
            children: Vec::new(),
            title,
            surface,
            context: shared_context.unwrap_or(number),
            position: position.unwrap_or_default(),
            next_size: (parent != 0).then_some(size),
            is_shown: parent != 0,
            was_visible: false,
            is_full_screen: false,
            wants_display: true,
            is_closing: false,
            habits: std::mem::take(&mut state.early_habits),
            inspector: Default::default(),
        };
        state.windows.all.insert(number, window);
        state.arrange_layers();
        if state.windows.get(number).is_some_and(|window| window.habits.cursor != GLUT_CURSOR_INHERIT) {
            super::cursors::show(state, number);
        }
        number
    });
    enter(number).map(|()| number)
}

/// Its subwindows go with it.
pub(super) fn destroy(number: i32) {
    with_state(|state| {
        for member in state.windows.family(number) {
            state.windows.all.entry(member).and_modify(|window| window.is_closing = true);
            if state.windows.current == member {
                state.windows.current = 0;
            }
        }
    });
}

pub(super) fn reshape(number: i32, size: [u32; 2]) -> Result {
    visit(number, || {
        gl::with_current(|context| Host::resize(context, size))?;
        let [width, height] = size.map(|side| side as i32);
        with_state(|state| state.windows.post_redisplay(number));
        if !call!(number, reshape(width, height))? {
            gl::glViewport(0, 0, width, height);
        }
        Ok(())
    })
}

fn has_news(windows: &Windows, number: i32, window: &Window) -> bool {
    window.is_closing || window.next_size.is_some() || window.was_visible != windows.is_visible(number)
}

fn is_due(windows: &Windows, number: i32, window: &Window) -> bool {
    window.wants_display && windows.is_visible(number)
}

pub(super) fn has_work(windows: &Windows) -> bool {
    windows.all.iter().any(|(&number, window)| has_news(windows, number, window) || is_due(windows, number, window))
}

/// Does what the program's calls have left until its callback returns.
pub(super) fn catch_up() -> Result {
    close_destroyed()?;
    for number in with_state(|state| state.windows.matching(|number, window| has_news(&state.windows, number, window)))
    {
        if let Some(size) = with_state(|state| state.windows.get_mut(number)?.next_size.take()) {
            reshape(number, size)?;
        }
        tell_visibility(number)?;
    }
    Ok(())
}

fn tell_visibility(number: i32) -> Result {
    let change = with_state(|state| {
        let is_visible = state.windows.is_visible(number);
        let window = state.windows.get_mut(number).filter(|window| window.was_visible != is_visible)?;
        window.was_visible = is_visible;
        window.wants_display = true;
        Some(is_visible)
    });
    let Some(is_visible) = change else { return Ok(()) };
    call!(number, visibility(if is_visible { GLUT_VISIBLE } else { GLUT_NOT_VISIBLE }))?;
    call!(number, status(if is_visible { GLUT_FULLY_RETAINED } else { GLUT_HIDDEN })).map(drop)
}

pub(super) fn display_due() -> Result {
    for number in with_state(|state| state.windows.matching(|_, _| true)) {
        // An earlier window's callback may have asked for this one, or have destroyed it.
        let inspector = with_state(|state| {
            let is_ready = |window: &Window| window.next_size.is_none() && is_due(&state.windows, number, window);
            state.windows.get(number).filter(|window| is_ready(window))?;
            let window = state.windows.get_mut(number)?;
            window.wants_display = false;
            Some(std::mem::take(&mut window.inspector))
        });
        if let Some(inspector) = inspector {
            visit(number, || inspector.watch(|| call!(number, display()).map(drop)))?;
        }
    }
    Ok(())
}

/// Children go before their parents, each with its context current for its last callback.
pub(super) fn close_destroyed() -> Result {
    while let Some(number) = with_state(|state| state.windows.matching(|_, window| window.is_closing).pop()) {
        if let Some(callback) = with_state(|state| state.windows.all.get_mut(&number)?.habits.callbacks.close.take()) {
            visit(number, || {
                callback.borrow_mut()();
                Ok(())
            })?;
        }
        drop(with_state(|state| {
            let window = state.windows.all.remove(&number)?;
            match state.windows.all.get_mut(&window.parent) {
                Some(parent) => parent.children.retain(|&child| child != number),
                None => state.host.close(number),
            }
            if state.windows.current == number {
                state.windows.current = 0;
            }
            state.popup.take_if(|popup| popup.window == number);
            let is_shared = state.windows.all.values().any(|other| other.context == window.context);
            let context = if is_shared { None } else { state.contexts.parked.remove(&window.context) };
            Some((window, context))
        }));
    }
    Ok(())
}
