//! GLUT's windows and callbacks, as a program that a host can run.

use super::callbacks::{call, run_shared};
use super::constants::GLUT_ACTION_CONTINUE_EXECUTION;
use super::contexts::{enter, settle_current};
use super::state::with_state;
use super::{keys, lifecycle, menu_use, mouse};
use crate::Result;
use crate::host::{Action, Event, Input, Inspector, Program, Request, WindowId, bad_line};
use glam::{IVec2, Vec2};
use std::time::Duration;

/// All its state is the thread's.
pub(super) struct Dispatcher;

fn pixel(pointer: [f32; 2]) -> IVec2 {
    Vec2::from(pointer).floor().as_ivec2()
}

/// Without `FIXEDGL_DEBUG`, F9 and Ctrl+click are the program's.
pub(super) fn inspector_takes(number: i32, action: Action, position: IVec2) -> Result<bool> {
    let input = Input { action, pointer: position.as_vec2().into(), modifiers: with_state(|state| state.modifiers) };
    if !Inspector::wants(&input) || crate::environment::debug_level().is_none() {
        return Ok(false);
    }
    enter(number)?;
    with_state(|state| {
        let top = state.windows.top_of(number);
        state.windows.get_mut(number).map_or(Ok(()), |window| window.inspector.take(&input))?;
        state.windows.post_redisplay(number);
        let title = state.windows.get(top).map_or("", |window| &window.title);
        state.host.request(top, Request::Title(Inspector::title(title)));
        Ok(true)
    })
}

fn take_input(top: i32, input: Input) -> Result {
    with_state(|state| state.modifiers = input.modifiers);
    match input.action {
        Action::Mouse(action) => mouse::follow(top, action, pixel(input.pointer)),
        Action::KeyDown { .. } | Action::KeyUp(_) => keys::follow(top, input.action, pixel(input.pointer)),
    }
}

/// Timers and the idle callback belong to no window, but most of them ask for a redisplay.
fn enter_any_window() -> Result {
    with_state(|state| state.windows.first().filter(|_| state.windows.current == 0)).map_or(Ok(()), enter)
}

impl Program for Dispatcher {
    fn handle(&mut self, top: WindowId, event: Event) -> Result {
        if with_state(|state| state.windows.get(top).is_none()) {
            return Ok(());
        }
        match event {
            Event::Resized(size) => lifecycle::reshape(top, size)?,
            Event::Exposed => with_state(|state| {
                state.windows.family(top).into_iter().for_each(|number| state.windows.post_redisplay(number));
            }),
            Event::Visible(is_visible) => {
                with_state(|state| state.windows.get_mut(top).map(|window| window.is_shown = is_visible));
                lifecycle::catch_up()?;
            }
            Event::Moved(place @ [x, y]) => {
                with_state(|state| state.windows.get_mut(top).map(|window| window.position = place.into()));
                call!(top, position(x, y))?;
            }
            Event::CloseRequested => match with_state(|state| state.options.action_on_close) {
                Some(GLUT_ACTION_CONTINUE_EXECUTION) => lifecycle::destroy(top),
                _ => with_state(|state| state.wants_exit = true),
            },
            Event::Input(input) => take_input(top, input)?,
            Event::PointerInside(is_inside) => mouse::cross(top, is_inside)?,
            Event::Menu { labels, pointer, line } => {
                let choice = menu_use::find(top, pixel(pointer), &labels).map_err(|cause| bad_line(line, cause))?;
                menu_use::choose_at_once(choice, pixel(pointer))?;
            }
        }
        Ok(())
    }

    fn next_timer(&self) -> Option<Duration> {
        with_state(|state| state.timers.next_time())
    }

    fn run_timers(&mut self, time: Duration) -> Result {
        while let Some(alarm) = with_state(|state| state.timers.take_due(time)) {
            enter_any_window()?;
            alarm();
        }
        Ok(())
    }

    fn wants_idle(&self) -> bool {
        with_state(|state| state.idle.is_some())
    }

    fn idle(&mut self) -> Result {
        enter_any_window()?;
        run_shared(with_state(|state| state.idle.clone()), |idle| idle());
        Ok(())
    }

    fn wants_display(&self) -> bool {
        with_state(|state| lifecycle::has_work(&state.windows))
    }

    fn display(&mut self) -> Result {
        lifecycle::catch_up()?;
        // The windows may have moved since a swap last showed them.
        with_state(|state| state.arrange_layers());
        lifecycle::display_due()
    }

    fn settle(&mut self) -> Result {
        settle_current()?;
        with_state(|state| {
            state.popup.iter_mut().try_for_each(|popup| popup.draw(&state.menus))?;
            state.arrange_layers();
            Ok(())
        })
    }

    fn wants_exit(&self) -> bool {
        with_state(|state| state.wants_exit || state.windows.first().is_none())
    }
}
