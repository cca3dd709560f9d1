//! Creating windows, choosing the current one, and changing it.

use super::contexts::enter;
use super::init::checked_size;
use super::lifecycle::{self, Placing};
use super::state::{fail, warn, with_state};
use super::windows::Window;
use crate::host::{Request, swap_current};
use crate::limits::MAX_SIZE;
use glam::IVec2;

/// Makes a window with a context of its own, makes both current, and gives the window's number.
///
/// The window appears in [`glutMainLoop`](super::glutMainLoop), or at its first flush or swap.
pub fn glutCreateWindow(title: impl Into<String>) -> i32 {
    let (position, size) = with_state(|state| (IVec2::from(state.options.position), state.options.size));
    // GLUT's sizes are pixels on every screen, because programs compare the mouse's position with what they asked for.
    let placing = Placing { parent: 0, position: (position.min_element() >= 0).then_some(position), size };
    lifecycle::create(title.into(), placing).unwrap_or_else(|error| fail("glutCreateWindow", error))
}

/// Like [`glutCreateWindow`], for a window within another. The position counts from that one's top left.
///
/// As in freeglut, a negative position counts from the far edge, and a negative size stops that short of it.
pub fn glutCreateSubWindow(parent: i32, x: i32, y: i32, width: i32, height: i32) -> i32 {
    let Some(room) = with_state(|state| state.windows.get(parent).map(Window::size)) else {
        fail("glutCreateSubWindow", format_args!("there is no window {parent}"))
    };
    let asked_position = IVec2::new(x, y);
    let asked_size = IVec2::new(width, height);
    let from_far_edge = room.saturating_add(asked_position).saturating_sub(asked_size.max(IVec2::ZERO));
    let position = IVec2::select(asked_position.cmplt(IVec2::ZERO), from_far_edge, asked_position);
    let to_far_edge = room.saturating_sub(position).saturating_add(asked_size);
    let size = IVec2::select(asked_size.cmplt(IVec2::ZERO), to_far_edge, asked_size);
    if size.min_element() < 1 || size.max_element() > MAX_SIZE as i32 {
        fail(
            "glutCreateSubWindow",
            format_args!("it would be {}x{}: a side must be from 1 to {MAX_SIZE}", size.x, size.y),
        );
    }
    let placing = Placing { parent, position: Some(position), size: size.as_uvec2().into() };
    lifecycle::create(String::new(), placing).unwrap_or_else(|error| fail("glutCreateSubWindow", error))
}

/// The current window's number, or 0 if there is none.
pub fn glutGetWindow() -> i32 {
    with_state(|state| state.windows.current)
}

fn is_window(call: &str, window: i32) -> bool {
    let exists = with_state(|state| state.windows.get(window).is_some());
    if !exists {
        warn(call, format_args!("there is no window {window}"));
    }
    exists
}

/// Makes a window and its context current. Each callback of a window starts with that done.
pub fn glutSetWindow(window: i32) {
    if is_window("glutSetWindow", window) {
        enter(window).unwrap_or_else(|error| warn("glutSetWindow", error));
    }
}

/// Closes a window and its subwindows, once the running callback has returned. The last one ends the main loop.
pub fn glutDestroyWindow(window: i32) {
    if is_window("glutDestroyWindow", window) {
        lifecycle::destroy(window);
    }
}

/// Asks for the current window's display callback to be called.
pub fn glutPostRedisplay() {
    with_state(|state| state.current_window("glutPostRedisplay").map(|window| window.wants_display = true));
}

/// Like [`glutPostRedisplay`], for any window.
pub fn glutPostWindowRedisplay(window: i32) {
    if is_window("glutPostWindowRedisplay", window) {
        with_state(|state| state.windows.post_redisplay(window));
    }
}

/// Shows the back buffer at once. With a single buffer it is `glFlush`.
#[track_caller]
pub fn glutSwapBuffers() {
    swap_current("glutSwapBuffers");
}

/// A top-level window is the host's to change. A subwindow is changed here.
fn change(call: &str, request: Request, change_subwindow: impl FnOnce(&mut Window)) {
    with_state(|state| {
        let number = state.windows.current;
        let is_early = state.windows.created == 0;
        match state.current_window(call) {
            Some(window) if window.parent != 0 => change_subwindow(window),
            Some(window) => {
                match &request {
                    Request::Title(title) => window.title.clone_from(title),
                    Request::FullScreen(is_on) => window.is_full_screen = *is_on,
                    Request::Size(_) => window.is_full_screen = false,
                    Request::Position(place) => window.position = (*place).into(),
                    _ => {}
                }
                state.host.request(number, request);
            }
            None if is_early => state.early_requests.push(request),
            None => {}
        }
    });
}

fn change_top_level(call: &str, request: Request) {
    change(call, request, |_| warn(call, "it is ignored, because the current window is a subwindow"));
}

/// Changes the window's title.
pub fn glutSetWindowTitle(title: impl Into<String>) {
    change_top_level("glutSetWindowTitle", Request::Title(title.into()));
}

/// It has no effect, because today's desktops label an icon with its window's title.
pub fn glutSetIconTitle(_title: impl Into<String>) {}

/// Asks for another size, and leaves the full screen.
pub fn glutReshapeWindow(width: i32, height: i32) {
    if let Some(size) = checked_size("glutReshapeWindow", [width, height]) {
        change("glutReshapeWindow", Request::Size(size), |window| {
            let is_first = window.next_size.is_some();
            window.next_size = (is_first || size != window.surface.size()).then_some(size);
        });
    }
}

/// Asks for another position: on the screen, or for a subwindow within its parent.
pub fn glutPositionWindow(x: i32, y: i32) {
    change("glutPositionWindow", Request::Position([x, y]), |window| window.position = IVec2::new(x, y));
}

/// Asks for the whole screen. In a file, the window keeps its size.
pub fn glutFullScreen() {
    change_top_level("glutFullScreen", Request::FullScreen(true));
}

/// Undoes [`glutFullScreen`].
pub fn glutLeaveFullScreen() {
    change_top_level("glutLeaveFullScreen", Request::FullScreen(false));
}

/// Goes to the full screen, or leaves it.
pub fn glutFullScreenToggle() {
    let is_on = with_state(|state| state.windows.current_mut().is_some_and(|window| window.is_full_screen));
    change_top_level("glutFullScreenToggle", Request::FullScreen(!is_on));
}

/// Undoes [`glutHideWindow`] and [`glutIconifyWindow`].
pub fn glutShowWindow() {
    change("glutShowWindow", Request::Shown(true), |window| window.is_shown = true);
}

/// Takes the window off the screen. It is not drawn until it is shown again.
pub fn glutHideWindow() {
    change("glutHideWindow", Request::Shown(false), |window| window.is_shown = false);
}

/// Minimises the window.
pub fn glutIconifyWindow() {
    change_top_level("glutIconifyWindow", Request::Iconify);
}

fn restack(goes_on_top: bool) {
    with_state(|state| {
        let number = state.windows.current;
        let parent = state.windows.current_mut().map_or(0, |window| window.parent);
        match state.windows.all.get_mut(&parent) {
            Some(parent) => parent.children.sort_by_key(|&child| (child == number) == goes_on_top),
            None if goes_on_top => state.host.request(number, Request::Raise),
            None => {}
        }
    });
}

/// Puts the window above its siblings.
pub fn glutPopWindow() {
    restack(true);
}

/// Puts a subwindow below its siblings. Today's desktops keep the order of top-level windows to themselves.
pub fn glutPushWindow() {
    restack(false);
}
