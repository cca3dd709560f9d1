//! Opens a menu, follows the mouse in it, and calls the program with the choice. Positions are the top-level window's.

use super::callbacks::run_shared;
use super::constants::{GLUT_MENU_IN_USE, GLUT_MENU_NOT_IN_USE};
use super::contexts::enter;
use super::popup::Popup;
use super::state::with_state;
use crate::Result;
use glam::IVec2;

pub(super) struct Choice {
    window: i32,
    menu: i32,
    value: i32,
}

fn tell_status(window: i32, status: i32, pointer: IVec2) {
    let (callback, corner) = with_state(|state| (state.menu_status.clone(), state.windows.corner(window)));
    let IVec2 { x, y } = pointer.saturating_sub(corner);
    run_shared(callback, |callback| callback(status, x, y));
}

/// It says whether the button has a menu in this window.
pub(super) fn open(window: i32, button: i32, pointer: IVec2) -> Result<bool> {
    let is_open = with_state(|state| {
        let top = state.windows.top_of(window);
        let menu = state.windows.get(window)?.habits.menus[button as usize];
        state.popup = Some(Popup::open(&state.menus, menu, [window, top], pointer, state.windows.get(top)?.size())?);
        Some(())
    });
    if is_open.is_some() {
        enter(window)?;
        tell_status(window, GLUT_MENU_IN_USE, pointer);
    }
    Ok(is_open.is_some())
}

pub(super) fn dismiss(pointer: IVec2) -> Result {
    let Some(popup) = with_state(|state| state.popup.take()) else { return Ok(()) };
    enter(popup.window).map(|()| tell_status(popup.window, GLUT_MENU_NOT_IN_USE, pointer))
}

pub(super) fn point(top: i32, pointer: IVec2) {
    with_state(|state| {
        state.popup.iter_mut().filter(|popup| popup.top == top).for_each(|popup| popup.point_at(&state.menus, pointer));
    });
}

pub(super) fn press(top: i32, pointer: IVec2) -> Result {
    let is_on_menu = with_state(|state| {
        let popup = state.popup.as_mut().filter(|popup| popup.top == top && popup.covers(pointer))?;
        popup.press_at(&state.menus, pointer);
        Some(())
    });
    if is_on_menu.is_some() { Ok(()) } else { dismiss(pointer) }
}

/// A release away from any entry leaves the menu open, so that it can be used by clicks as well as by dragging.
pub(super) fn release(pointer: IVec2) -> Result {
    let choice = with_state(|state| {
        let popup = state.popup.as_ref()?;
        popup.choice(&state.menus).map(|(menu, value)| Choice { window: popup.window, menu, value })
    });
    choice.map_or(Ok(()), |choice| dismiss(pointer).map(|()| carry_out(choice)))
}

/// Programs rely on a redisplay, because in GLUT the menu has damaged the window.
fn carry_out(Choice { window, menu, value }: Choice) {
    let callback = with_state(|state| {
        state
            .windows
            .family(state.windows.top_of(window))
            .into_iter()
            .for_each(|other| state.windows.post_redisplay(other));
        let callback = state.menus.all.get(&menu)?.callback.clone();
        state.menus.current = menu;
        Some(callback)
    });
    run_shared(callback, |callback| callback(value));
}

/// Looks for a script's entry in the menus of the window that has the pointer, and then in those of the others.
pub(super) fn find(top: i32, pointer: IVec2, labels: &str) -> Result<Choice, String> {
    with_state(|state| {
        let mut windows = state.windows.family(top);
        let pointed = state.windows.at(top, pointer);
        windows.sort_by_key(|&window| window != pointed);
        let attached = |window| state.windows.get(window).into_iter().flat_map(|window| window.habits.menus);
        let roots = || windows.iter().flat_map(|&window| attached(window).map(move |menu| (window, menu)));
        let found = roots().find_map(|(window, root)| Some((window, state.menus.find(root, labels)?)));
        found.map(|(window, (menu, value))| Choice { window, menu, value }).ok_or_else(|| {
            let known: Vec<_> = roots().flat_map(|(_, root)| state.menus.describe(root)).collect();
            match known.is_empty() {
                true => "no menu is attached to a button of the window".to_owned(),
                false => format!("no menu has the entry {labels:?}; there are {}", known.join(", ")),
            }
        })
    })
}

/// As if the menu had opened, and the entry had been clicked.
pub(super) fn choose_at_once(choice: Choice, pointer: IVec2) -> Result {
    dismiss(pointer)?;
    enter(choice.window)?;
    tell_status(choice.window, GLUT_MENU_IN_USE, pointer);
    tell_status(choice.window, GLUT_MENU_NOT_IN_USE, pointer);
    carry_out(choice);
    Ok(())
}
