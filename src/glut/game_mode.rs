//! Game mode: a window that fills the screen. The screen keeps its own resolution.

use super::constants::*;
use super::get::screen_size;
use super::init::checked_size;
use super::lifecycle::{self, Placing};
use super::state::{fail, warn, with_state};
use crate::gl::GLenum;

#[derive(Clone, Copy, Default)]
pub(super) struct GameMode {
    size: Option<[u32; 2]>,
    depth: Option<i32>,
    rate: Option<i32>,
    /// Its window, or 0.
    window: i32,
}

/// `None` unless each part that is there is a number.
fn parse(text: &str) -> Option<GameMode> {
    fn split_number(text: &str, mark: char) -> Option<(&str, Option<i32>)> {
        text.split_once(mark)
            .map_or(Some((text, None)), |(rest, number)| Some((rest, Some(number.trim().parse().ok()?))))
    }
    let (text, rate) = split_number(text, '@')?;
    let (text, depth) = split_number(text, ':')?;
    let size = match split_number(text, 'x')? {
        (width, Some(height)) => Some(checked_size("glutGameModeString", [width.trim().parse().ok()?, height])?),
        (rest, None) => rest.trim().is_empty().then_some(None)?,
    };
    Some(GameMode { size, depth, rate, window: 0 })
}

/// Describes the mode, as in `"640x480:32@60"`. Any part may be left out.
pub fn glutGameModeString(description: &str) {
    match parse(description) {
        Some(mode) => with_state(|state| state.game_mode = GameMode { window: state.game_mode.window, ..mode }),
        None => {
            warn("glutGameModeString", format_args!("{description:?} is ignored: it is not like \"640x480:32@60\""))
        }
    }
}

/// Makes a window that fills the screen, as [`glutCreateWindow`](super::glutCreateWindow) would, and gives its number.
///
/// Its reshape callback gets the screen's size. In a file, it has the size that was asked for.
pub fn glutEnterGameMode() -> i32 {
    glutLeaveGameMode();
    let size = with_state(|state| state.game_mode.size).unwrap_or_else(screen_size);
    let window = lifecycle::create("Game mode".to_owned(), Placing { parent: 0, position: None, size })
        .unwrap_or_else(|error| fail("glutEnterGameMode", error));
    with_state(|state| state.game_mode.window = window);
    super::glutFullScreen();
    window
}

/// Destroys the game mode's window, if there is one.
pub fn glutLeaveGameMode() {
    lifecycle::destroy(with_state(|state| std::mem::take(&mut state.game_mode.window)));
}

/// Answers `GLUT_GAME_MODE_POSSIBLE` and its kin. A part of the mode that has not been described is -1.
pub fn glutGameModeGet(query: GLenum) -> i32 {
    let mode = with_state(|state| state.game_mode);
    let active_size = with_state(|state| state.windows.get(mode.window).map(|window| window.surface.size()));
    let side = |axis: usize| active_size.or(mode.size).map_or(-1, |size| size[axis] as i32);
    match query {
        GLUT_GAME_MODE_POSSIBLE => 1,
        GLUT_GAME_MODE_ACTIVE | GLUT_GAME_MODE_DISPLAY_CHANGED => active_size.is_some().into(),
        GLUT_GAME_MODE_WIDTH => side(0),
        GLUT_GAME_MODE_HEIGHT => side(1),
        GLUT_GAME_MODE_PIXEL_DEPTH => mode.depth.unwrap_or(-1),
        GLUT_GAME_MODE_REFRESH_RATE => mode.rate.unwrap_or(-1),
        _ => {
            warn("glutGameModeGet", format_args!("{query} is not a query"));
            -1
        }
    }
}
