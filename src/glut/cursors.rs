//! The pointer's picture and place.

use super::constants::*;
use super::state::{State, warn, with_state};
use crate::host::{Cursor, Request};
use glam::IVec2;

fn picture(cursor: i32) -> Option<Cursor> {
    Some(match cursor {
        GLUT_CURSOR_RIGHT_ARROW | GLUT_CURSOR_LEFT_ARROW | GLUT_CURSOR_INHERIT => Cursor::Arrow,
        GLUT_CURSOR_NONE => Cursor::Hidden,
        GLUT_CURSOR_INFO => Cursor::Hand,
        GLUT_CURSOR_DESTROY => Cursor::Forbidden,
        GLUT_CURSOR_HELP => Cursor::Help,
        GLUT_CURSOR_CYCLE => Cursor::Move,
        GLUT_CURSOR_WAIT => Cursor::Wait,
        GLUT_CURSOR_TEXT => Cursor::Text,
        GLUT_CURSOR_CROSSHAIR | GLUT_CURSOR_FULL_CROSSHAIR | GLUT_CURSOR_SPRAY => Cursor::Crosshair,
        GLUT_CURSOR_UP_DOWN | GLUT_CURSOR_TOP_SIDE | GLUT_CURSOR_BOTTOM_SIDE => Cursor::UpDown,
        GLUT_CURSOR_LEFT_RIGHT | GLUT_CURSOR_LEFT_SIDE | GLUT_CURSOR_RIGHT_SIDE => Cursor::LeftRight,
        GLUT_CURSOR_TOP_LEFT_CORNER | GLUT_CURSOR_BOTTOM_RIGHT_CORNER => Cursor::Falling,
        GLUT_CURSOR_TOP_RIGHT_CORNER | GLUT_CURSOR_BOTTOM_LEFT_CORNER => Cursor::Rising,
        _ => return None,
    })
}

/// Gives a top-level window the cursor of the part of it that the pointer is in.
pub(super) fn show(state: &State, top: i32) {
    let hovered = state.pointing.hovered_in(&state.windows, top);
    let mut cursors = state.windows.lineage(hovered).map(|(_, window)| window.habits.cursor);
    let cursor = cursors.find(|&cursor| cursor != GLUT_CURSOR_INHERIT).and_then(picture);
    state.host.request(top, Request::Cursor(cursor.unwrap_or(Cursor::Arrow)));
}

/// Changes the pointer's picture in the current window, or hides it with `GLUT_CURSOR_NONE`.
pub fn glutSetCursor(cursor: i32) {
    if picture(cursor).is_none() {
        return warn("glutSetCursor", format_args!("there is no cursor {cursor}"));
    }
    with_state(|state| {
        state.habits().cursor = cursor;
        show(state, state.windows.top_of(state.windows.current));
    });
}

/// Moves the pointer to a place in the current window, where the window system allows that.
pub fn glutWarpPointer(x: i32, y: i32) {
    with_state(|state| {
        let current = state.windows.current;
        let place = state.windows.corner(current).saturating_add(IVec2::new(x, y));
        state.host.request(state.windows.top_of(current), Request::Pointer(place.into()));
    });
}
