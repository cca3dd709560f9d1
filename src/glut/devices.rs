//! The input devices. There are a keyboard and a mouse, and the others behave as freeglut's do when none is plugged in.

use super::constants::*;
use super::state::{warn, with_state};
use crate::gl::GLenum;

macro_rules! absent_devices {
    ($($name:ident($($argument:ty),*): $device:literal;)*) => {$(
        #[doc = concat!("There is no ", $device, ", so the callback is never called.")]
        pub fn $name(_callback: impl FnMut($($argument),*) + 'static) {}
    )*};
}

absent_devices! {
    glutSpaceballMotionFunc(i32, i32, i32): "Spaceball";
    glutSpaceballRotateFunc(i32, i32, i32): "Spaceball";
    glutSpaceballButtonFunc(i32, i32): "Spaceball";
    glutButtonBoxFunc(i32, i32): "button box";
    glutDialsFunc(i32, i32): "box of dials";
    glutTabletMotionFunc(i32, i32): "tablet";
    glutTabletButtonFunc(i32, i32, i32, i32): "tablet";
}

/// There is no joystick, so the callback is never called.
pub fn glutJoystickFunc(_callback: impl FnMut(u32, i32, i32, i32) + 'static, _milliseconds: i32) {}

/// There is no joystick to poll.
pub fn glutForceJoystickFunc() {}

/// Answers `GLUT_HAS_KEYBOARD`, `GLUT_NUM_DIALS` and their kin, or gives -1 with a warning.
pub fn glutDeviceGet(query: GLenum) -> i32 {
    match query {
        GLUT_HAS_KEYBOARD | GLUT_HAS_MOUSE => 1,
        GLUT_NUM_MOUSE_BUTTONS => 3,
        GLUT_DEVICE_IGNORE_KEY_REPEAT => with_state(|state| state.habits().ignores_repeats).into(),
        GLUT_DEVICE_KEY_REPEAT if with_state(|state| state.ignores_repeats) => GLUT_KEY_REPEAT_OFF,
        GLUT_DEVICE_KEY_REPEAT => GLUT_KEY_REPEAT_ON,
        GLUT_HAS_SPACEBALL..=GLUT_JOYSTICK_POLL_RATE => 0,
        _ => {
            warn("glutDeviceGet", format_args!("{query} is not a query"));
            -1
        }
    }
}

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
