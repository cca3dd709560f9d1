//! The input devices. There are a keyboard and a mouse, and the others behave as freeglut's do when none is plugged in.

use super::constants::*;
use super::state::with_state;

/// With a value other than 0, a key that is held is reported only once in the current window.
pub fn glutIgnoreKeyRepeat(ignore: impl Into<i64>) {
    let ignores = ignore.into() != 0;
    with_state(|state| {
        state.habits().ignores_repeats = ignores;
        state.ignores_repeats &= ignores;
    });
}

/// With `GLUT_KEY_REPEAT_OFF`, a key that is held is reported only once. Other programs are not affected.
pub fn glutSetKeyRepeat(mode: i32) {
    with_state(|state| {
        state.ignores_repeats = mode == GLUT_KEY_REPEAT_OFF;
        state.habits().ignores_repeats &= mode == GLUT_KEY_REPEAT_OFF;
    });
}
