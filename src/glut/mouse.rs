//! Gives the mouse to the callbacks of the window that it is in, or to the open menu.

use super::callbacks::call;
use super::constants::*;
use super::dispatch::inspector_takes;
use super::state::with_state;
use super::windows::Windows;
use super::{cursors, menu_use};
use crate::Result;
use crate::host::{Action, Button, Mouse};
use glam::IVec2;

const WHEEL_AWAY_BUTTON: i32 = 3;
const WHEEL_TOWARDS_BUTTON: i32 = 4;

/// Who has heard of a button's press, and so hears of its drag and its release.
#[derive(Clone, Copy, Default, PartialEq)]
enum Holder {
    #[default]
    Nobody,
    Menu,
    Window(i32),
}

#[derive(Default)]
pub(super) struct Pointing {
    /// The window that the pointer is in, or 0.
    hovered: i32,
    holders: [Holder; 3],
    /// The part of a step that the wheel has turned, as on a touchpad.
    wheel: f32,
}

impl Pointing {
    /// The window that has the pointer, if it is part of this top-level one, and otherwise that itself.
    pub fn hovered_in(&self, windows: &Windows, top: i32) -> i32 {
        if windows.top_of(self.hovered) == top && windows.is_visible(self.hovered) { self.hovered } else { top }
    }

    /// While a button is held, the window that it was pressed in keeps the mouse.
    fn grabber(&self) -> Option<i32> {
        self.holders.iter().find_map(|holder| if let Holder::Window(number) = *holder { Some(number) } else { None })
    }
}

fn button_code(button: Button) -> i32 {
    match button {
        Button::Left => GLUT_LEFT_BUTTON,
        Button::Middle => GLUT_MIDDLE_BUTTON,
        Button::Right => GLUT_RIGHT_BUTTON,
    }
}

fn holder(button: Button) -> Holder {
    with_state(|state| state.pointing.holders[button_code(button) as usize])
}

fn set_holder(button: Button, holder: Holder) {
    with_state(|state| state.pointing.holders[button_code(button) as usize] = holder);
}

fn hover(number: i32) -> Result {
    let left = with_state(|state| std::mem::replace(&mut state.pointing.hovered, number));
    if left == number {
        return Ok(());
    }
    for (number, crossing) in [(left, GLUT_LEFT), (number, GLUT_ENTERED)] {
        call!(number, entry(crossing))?;
    }
    with_state(|state| cursors::show(state, state.windows.top_of(number)));
    Ok(())
}

/// Which subwindow the pointer has entered is known only when it has moved there.
pub(super) fn cross(top: i32, is_inside: bool) -> Result {
    let (has_children, is_hovered) = with_state(|state| {
        let has_children = state.windows.get(top).is_some_and(|window| !window.children.is_empty());
        (has_children, state.windows.top_of(state.pointing.hovered) == top)
    });
    match is_inside {
        true if !has_children => hover(top),
        false if is_hovered => hover(0),
        _ => Ok(()),
    }
}

/// `pointer` is in the top-level window.
pub(super) fn follow(top: i32, mouse: Mouse, pointer: IVec2) -> Result {
    let has_popup = with_state(|state| state.popup.is_some());
    match mouse {
        Mouse::Pressed(button) if has_popup => {
            set_holder(button, Holder::Menu);
            menu_use::press(top, pointer)
        }
        Mouse::Released(button) if holder(button) == Holder::Menu => {
            set_holder(button, Holder::Nobody);
            menu_use::release(pointer)
        }
        Mouse::Moved | Mouse::Dragged(..) if has_popup => {
            menu_use::point(top, pointer);
            Ok(())
        }
        Mouse::Scrolled(_) if has_popup => Ok(()),
        Mouse::Dragged(button, _) if holder(button) == Holder::Menu => Ok(()),
        _ => give_to_window(top, mouse, pointer),
    }
}

fn give_to_window(top: i32, mouse: Mouse, pointer: IVec2) -> Result {
    let grabber = with_state(|state| state.pointing.grabber());
    let number = grabber.unwrap_or_else(|| with_state(|state| state.windows.at(top, pointer)));
    if let Mouse::Released(button) = mouse {
        set_holder(button, Holder::Nobody);
    } else if grabber.is_none() {
        hover(number)?;
    }
    let position @ IVec2 { x, y } = pointer.saturating_sub(with_state(|state| state.windows.corner(number)));
    if inspector_takes(number, Action::Mouse(mouse), position)? {
        return Ok(());
    }
    match mouse {
        Mouse::Pressed(button) if menu_use::open(number, button_code(button), pointer)? => {
            set_holder(button, Holder::Menu)
        }
        Mouse::Pressed(button) => {
            set_holder(button, Holder::Window(number));
            call!(number, mouse(button_code(button), GLUT_DOWN, x, y))?;
        }
        Mouse::Released(button) => _ = call!(number, mouse(button_code(button), GLUT_UP, x, y))?,
        Mouse::Dragged(..) => _ = call!(number, motion(x, y))?,
        Mouse::Moved => _ = call!(number, passive_motion(x, y))?,
        Mouse::Scrolled(steps) => scroll(number, steps, position)?,
    }
    Ok(())
}

fn scroll(number: i32, steps: f32, IVec2 { x, y }: IVec2) -> Result {
    let turned = with_state(|state| {
        let turned = state.pointing.wheel + steps;
        state.pointing.wheel = turned.fract();
        turned
    });
    let button = if turned > 0.0 { WHEEL_AWAY_BUTTON } else { WHEEL_TOWARDS_BUTTON };
    for _ in 0..turned.abs() as u8 {
        if !call!(number, wheel(0, turned.signum() as i32, x, y))? {
            call!(number, mouse(button, GLUT_DOWN, x, y))?;
            call!(number, mouse(button, GLUT_UP, x, y))?;
        }
    }
    Ok(())
}
