//! Gives keys to the callbacks of the window that the pointer is in.

use super::callbacks::call;
use super::constants::*;
use super::dispatch::inspector_takes;
use super::menu_use;
use super::state::with_state;
use crate::Result;
use crate::host::{Action, AnyKey, Key, Modifier};
use glam::IVec2;

const ESCAPE: u8 = 27;
const DELETE: u8 = 127;

/// What X makes of a character with Ctrl held. The digits stand for codes that some keyboards have no other key for.
fn with_ctrl(code: u8) -> u8 {
    match code {
        b'@'..=b'~' | b' ' => code & 0x1f,
        b'2' => 0,
        b'3'..=b'7' => code - b'3' + ESCAPE,
        b'8' => DELETE,
        b'/' => b'_' & 0x1f,
        _ => code,
    }
}

fn character_code(key: AnyKey, holds_ctrl: bool) -> Option<u8> {
    match key {
        AnyKey::Plain(Key::Escape) => Some(ESCAPE),
        AnyKey::Plain(Key::Char(letter)) => {
            letter.try_into().ok().map(|code| if holds_ctrl { with_ctrl(code) } else { code })
        }
        _ => None,
    }
}

fn special_code(key: AnyKey) -> Option<i32> {
    Some(match key {
        AnyKey::Plain(key) => match key {
            Key::Function(number) => number.into(),
            Key::Left => GLUT_KEY_LEFT,
            Key::Right => GLUT_KEY_RIGHT,
            Key::Up => GLUT_KEY_UP,
            Key::Down => GLUT_KEY_DOWN,
            Key::PageUp => GLUT_KEY_PAGE_UP,
            Key::PageDown => GLUT_KEY_PAGE_DOWN,
            Key::Home => GLUT_KEY_HOME,
            Key::End => GLUT_KEY_END,
            Key::Insert => GLUT_KEY_INSERT,
            Key::Char(_) | Key::Escape => return None,
        },
        AnyKey::Modifier { modifier, is_right } => {
            let codes = match modifier {
                Modifier::Shift => [GLUT_KEY_SHIFT_L, GLUT_KEY_SHIFT_R],
                Modifier::Ctrl => [GLUT_KEY_CTRL_L, GLUT_KEY_CTRL_R],
                Modifier::Alt => [GLUT_KEY_ALT_L, GLUT_KEY_ALT_R],
            };
            codes[usize::from(is_right)]
        }
    })
}

/// `pointer` is in the top-level window.
pub(super) fn follow(top: i32, action: Action, pointer: IVec2) -> Result {
    let (key, is_down, is_repeat) = match action {
        Action::KeyDown { key, is_repeat } => (key, true, is_repeat),
        Action::KeyUp(key) => (key, false, false),
        Action::Mouse(_) => return Ok(()),
    };
    if is_down && key == AnyKey::Plain(Key::Escape) && with_state(|state| state.popup.is_some()) {
        return menu_use::dismiss(pointer);
    }
    let number = with_state(|state| state.pointing.hovered_in(&state.windows, top));
    let ignores_repeats = with_state(|state| {
        state.ignores_repeats || state.windows.get(number).is_some_and(|window| window.habits.ignores_repeats)
    });
    let position @ IVec2 { x, y } = pointer.saturating_sub(with_state(|state| state.windows.corner(number)));
    if (is_repeat && ignores_repeats) || inspector_takes(number, action, position)? {
        return Ok(());
    }
    match (character_code(key, with_state(|state| state.modifiers.ctrl)), special_code(key)) {
        (Some(code), _) if is_down => call!(number, keyboard(code, x, y)),
        (Some(code), _) => call!(number, keyboard_up(code, x, y)),
        (_, Some(code)) if is_down => call!(number, special(code, x, y)),
        (_, Some(code)) => call!(number, special_up(code, x, y)),
        (None, None) => Ok(false),
    }
    .map(drop)
}
