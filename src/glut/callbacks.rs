//! Registering callbacks, and calling them. Most are the current window's. Positions count pixels from the window's top left.

use super::contexts::enter;
use super::state::{Slot, with_state};
use crate::{Offset, Result};
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

macro_rules! callbacks {
    ($($(#[$doc:meta])* $name:ident $field:ident($($argument:ty),*);)*) => {
        /// Those of one window.
        #[derive(Default)]
        pub(super) struct Callbacks {
            $(pub $field: Slot<dyn FnMut($($argument),*)>,)*
        }

        $(
            $(#[$doc])*
            pub fn $name(callback: impl FnMut($($argument),*) + 'static) {
                drop(with_state(|state| state.habits().callbacks.$field.replace(Rc::new(RefCell::new(callback)))));
            }
        )*
    };
}

/// It says whether there is a callback. One that is running already, and has called `glutMainLoopEvent`, is skipped.
pub(super) fn run_shared<F: ?Sized>(callback: Slot<F>, run: impl FnOnce(&mut F)) -> bool {
    let Some(callback) = callback else { return false };
    if let Ok(mut callback) = callback.try_borrow_mut() {
        run(&mut callback);
    }
    true
}

/// As in freeglut, a window becomes current only if it has the callback.
pub(super) fn run_in_window<F: ?Sized>(window: i32, callback: Slot<F>, run: impl FnOnce(&mut F)) -> Result<bool> {
    if callback.is_some() {
        enter(window)?;
    }
    Ok(run_shared(callback, run))
}

/// Calls one of a window's callbacks, and says whether it has it.
macro_rules! call {
    ($window:expr, $field:ident($($argument:expr),*)) => {
        $crate::glut::callbacks::run_in_window(
            $window,
            with_state(|state| state.windows.get($window)?.habits.callbacks.$field.clone()),
            |callback| callback($($argument),*),
        )
    };
}

pub(super) use call;

callbacks! {
    /// Sets what draws a frame.
    glutDisplayFunc display();
    /// Sets what gets the width and height, before the first frame and when they change. The default sets the viewport.
    glutReshapeFunc reshape(i32, i32);
    /// Sets what gets each typed character of Latin-1, with the pointer's x and y. Escape is 27, and Ctrl+A is 1.
    glutKeyboardFunc keyboard(u8, i32, i32);
    /// Like [`glutKeyboardFunc`], for a key that comes up.
    glutKeyboardUpFunc keyboard_up(u8, i32, i32);
    /// Sets what gets `GLUT_KEY_LEFT` and its kin, with the pointer's x and y.
    glutSpecialFunc special(i32, i32, i32);
    /// Like [`glutSpecialFunc`], for a key that comes up.
    glutSpecialUpFunc special_up(i32, i32, i32);
    /// Sets what gets a button, `GLUT_DOWN` or `GLUT_UP`, x and y. With no wheel callback, the wheel is buttons 3 and 4.
    glutMouseFunc mouse(i32, i32, i32, i32);
    /// Sets what gets the wheel's number, its direction as 1 or -1, x and y.
    glutMouseWheelFunc wheel(i32, i32, i32, i32);
    /// Sets what gets x and y as the mouse moves with a button held.
    glutMotionFunc motion(i32, i32);
    /// Sets what gets x and y as the mouse moves with no button held.
    glutPassiveMotionFunc passive_motion(i32, i32);
    /// Sets what gets `GLUT_ENTERED` or `GLUT_LEFT`.
    glutEntryFunc entry(i32);
    /// Sets what gets `GLUT_VISIBLE` or `GLUT_NOT_VISIBLE`.
    glutVisibilityFunc visibility(i32);
    /// Like [`glutVisibilityFunc`], with `GLUT_FULLY_RETAINED` or `GLUT_HIDDEN`.
    glutWindowStatusFunc status(i32);
    /// Sets what gets a top-level window's x and y on the screen, when it has moved.
    glutPositionFunc position(i32, i32);
    /// Sets what is called as the window is destroyed or the main loop ends, while its context is still current.
    glutCloseFunc close();
}

/// The older name of [`glutCloseFunc`].
pub fn glutWMCloseFunc(callback: impl FnMut() + 'static) {
    glutCloseFunc(callback);
}

/// Sets what gets `GLUT_MENU_IN_USE` or `GLUT_MENU_NOT_IN_USE`, x and y, for the menus of every window.
pub fn glutMenuStatusFunc(callback: impl FnMut(i32, i32, i32) + 'static) {
    drop(with_state(|state| state.menu_status.replace(Rc::new(RefCell::new(callback)))));
}

/// Like [`glutMenuStatusFunc`], without the position. Each takes the other's place.
pub fn glutMenuStateFunc(mut callback: impl FnMut(i32) + 'static) {
    glutMenuStatusFunc(move |status, _, _| callback(status));
}

/// What [`glutIdleFunc`] takes: a function, a closure, or `NULL`.
pub trait IdleCallback {
    #[doc(hidden)]
    fn into_function(self) -> Option<Box<dyn FnMut()>>;
}

impl<F: FnMut() + 'static> IdleCallback for F {
    fn into_function(self) -> Option<Box<dyn FnMut()>> {
        Some(Box::new(self))
    }
}

impl IdleCallback for Offset {
    fn into_function(self) -> Option<Box<dyn FnMut()>> {
        None
    }
}

/// Sets what is called again and again when no event is waiting, up to 1,000 times a second. `NULL` stops it.
///
/// Without a window it is called once before each frame but the first.
pub fn glutIdleFunc(callback: impl IdleCallback) {
    let callback = callback.into_function().map(|function| Rc::new(RefCell::new(function)) as _);
    drop(with_state(|state| std::mem::replace(&mut state.idle, callback)));
}

/// Calls `callback` with `value` once, after at least so many milliseconds.
pub fn glutTimerFunc(milliseconds: u32, callback: impl FnOnce(i32) + 'static, value: i32) {
    with_state(|state| {
        let due = state.host.now() + Duration::from_millis(milliseconds.into());
        state.timers.add(due, Box::new(move || callback(value)));
    });
}
