//! Questions.

use super::constants::*;
use super::init::Options;
use super::state::{State, is_initialised, warn, with_state};
use super::windows::Window;
use crate::gl::*;
use crate::glu::gluErrorString;

/// What a file's program is told, so that its pictures are the same on every machine.
const USUAL_SCREEN: [u32; 2] = [1920, 1080];
/// freeglut 3.4, whose behaviour is followed.
const VERSION: i32 = 30400;

pub(super) fn screen_size() -> [u32; 2] {
    with_state(|state| state.host.screen_size()).unwrap_or(USUAL_SCREEN)
}

fn from_options(options: &Options, query: GLenum) -> Option<i32> {
    Some(match query {
        GLUT_INIT_WINDOW_X => options.position[0],
        GLUT_INIT_WINDOW_Y => options.position[1],
        GLUT_INIT_WINDOW_WIDTH => options.size[0] as i32,
        GLUT_INIT_WINDOW_HEIGHT => options.size[1] as i32,
        GLUT_INIT_DISPLAY_MODE => options.mode as i32,
        GLUT_INIT_MAJOR_VERSION => options.context_version[0],
        GLUT_INIT_MINOR_VERSION => options.context_version[1],
        GLUT_INIT_FLAGS => options.context_flags,
        GLUT_INIT_PROFILE => options.context_profile,
        GLUT_DISPLAY_MODE_POSSIBLE => options.surface().is_ok().into(),
        GLUT_ACTION_ON_WINDOW_CLOSE => options.action_on_close.unwrap_or(GLUT_ACTION_GLUTMAINLOOP_RETURNS),
        GLUT_RENDERING_CONTEXT => options.uses_current_context.into(),
        GLUT_DIRECT_RENDERING => options.direct_rendering,
        _ => return None,
    })
}

/// With no window, each is 0.
fn from_window(window: Option<&Window>, query: GLenum) -> Option<i32> {
    let answer: fn(&Window) -> i32 = match query {
        GLUT_WINDOW_X => |window| window.position.x,
        GLUT_WINDOW_Y => |window| window.position.y,
        GLUT_WINDOW_WIDTH => |window| window.size().x,
        GLUT_WINDOW_HEIGHT => |window| window.size().y,
        GLUT_WINDOW_PARENT => |window| window.parent,
        GLUT_WINDOW_NUM_CHILDREN => |window| window.children.len() as i32,
        GLUT_WINDOW_SRGB => |window| window.surface.options().srgb.into(),
        GLUT_FULL_SCREEN => |window| window.is_full_screen.into(),
        _ => return None,
    };
    Some(window.map_or(0, answer))
}

fn from_state(state: &mut State, query: GLenum) -> Option<i32> {
    match query {
        GLUT_ELAPSED_TIME => Some(state.host.now().as_millis() as i32),
        GLUT_WINDOW_CURSOR => Some(state.habits().cursor),
        GLUT_MENU_NUM_ITEMS => Some(state.menus.items(state.menus.current).len() as i32),
        _ => from_options(&state.options, query).or_else(|| from_window(state.windows.current_mut().as_deref(), query)),
    }
}

fn from_context(query: GLenum) -> Option<i32> {
    let name = match query {
        GLUT_WINDOW_BUFFER_SIZE => return (GLUT_WINDOW_RED_SIZE..=GLUT_WINDOW_ALPHA_SIZE).map(from_context).sum(),
        GLUT_WINDOW_RED_SIZE => GL_RED_BITS,
        GLUT_WINDOW_GREEN_SIZE => GL_GREEN_BITS,
        GLUT_WINDOW_BLUE_SIZE => GL_BLUE_BITS,
        GLUT_WINDOW_ALPHA_SIZE => GL_ALPHA_BITS,
        GLUT_WINDOW_DEPTH_SIZE => GL_DEPTH_BITS,
        GLUT_WINDOW_STENCIL_SIZE => GL_STENCIL_BITS,
        GLUT_WINDOW_ACCUM_RED_SIZE => GL_ACCUM_RED_BITS,
        GLUT_WINDOW_ACCUM_GREEN_SIZE => GL_ACCUM_GREEN_BITS,
        GLUT_WINDOW_ACCUM_BLUE_SIZE => GL_ACCUM_BLUE_BITS,
        GLUT_WINDOW_ACCUM_ALPHA_SIZE => GL_ACCUM_ALPHA_BITS,
        GLUT_WINDOW_DOUBLEBUFFER => GL_DOUBLEBUFFER,
        GLUT_WINDOW_RGBA => GL_RGBA_MODE,
        GLUT_WINDOW_NUM_SAMPLES => GL_SAMPLES,
        GLUT_WINDOW_STEREO => GL_STEREO,
        _ => return None,
    };
    let mut value = 0;
    glGetIntegerv(name, &mut value);
    Some(value)
}

/// Answers `GLUT_ELAPSED_TIME`, `GLUT_WINDOW_WIDTH` and their kin, or gives -1 with a warning.
///
/// Without a display, and in a file, the screen is 1920 by 1080.
pub fn glutGet(query: GLenum) -> i32 {
    let answer = match query {
        GLUT_INIT_STATE => Some(is_initialised().into()),
        GLUT_VERSION => Some(VERSION),
        GLUT_MULTISAMPLE => Some(crate::limits::SAMPLES as i32),
        GLUT_SCREEN_WIDTH => Some(screen_size()[0] as i32),
        GLUT_SCREEN_HEIGHT => Some(screen_size()[1] as i32),
        // GLUT's answer for a size that is not known.
        GLUT_SCREEN_WIDTH_MM | GLUT_SCREEN_HEIGHT_MM | GLUT_WINDOW_BORDER_WIDTH | GLUT_WINDOW_BORDER_HEIGHT => Some(0),
        GLUT_WINDOW_COLORMAP_SIZE => Some(0),
        _ => with_state(|state| from_state(state, query)).or_else(|| from_context(query)),
    };
    answer.unwrap_or_else(|| {
        let cure = match query {
            GLUT_GAME_MODE_ACTIVE..=GLUT_GAME_MODE_DISPLAY_CHANGED => "; for the game mode, call glutGameModeGet",
            GLUT_HAS_KEYBOARD..=GLUT_JOYSTICK_POLL_RATE => "; for devices, call glutDeviceGet",
            _ => "",
        };
        warn("glutGet", format_args!("{query} is not a query{cure}"));
        -1
    })
}

/// The sum of `GLUT_ACTIVE_SHIFT`, `GLUT_ACTIVE_CTRL` and `GLUT_ACTIVE_ALT` for the keys that are held.
pub fn glutGetModifiers() -> i32 {
    let held = with_state(|state| state.modifiers);
    GLUT_ACTIVE_SHIFT * i32::from(held.shift)
        + GLUT_ACTIVE_CTRL * i32::from(held.ctrl)
        + GLUT_ACTIVE_ALT * i32::from(held.alt)
}

/// Whether the current context has an extension.
pub fn glutExtensionSupported(extension: &str) -> bool {
    glGetString(GL_EXTENSIONS).is_some_and(|all| all.split_whitespace().any(|name| name == extension))
}

/// Prints and clears OpenGL's error flag.
pub fn glutReportErrors() {
    let error = glGetError();
    if error != GL_NO_ERROR {
        warn("glutReportErrors", gluErrorString(error).unwrap_or_default());
    }
}
