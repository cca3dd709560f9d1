//! GLUT's questions. The answers are freeglut 3.4's, on a machine with no other devices, except where
//! a comment says otherwise.

use super::child::command_for;
use super::programs::{assert_ends, scratch};
use fixedgl::glut::*;

#[test]
fn the_answers_are_freegluts() {
    let mut command = command_for(|| {
        assert_eq!(glutGet(GLUT_INIT_STATE), 0);
        glutInit();
        let queries = [GLUT_INIT_STATE, GLUT_VERSION, GLUT_DIRECT_RENDERING, GLUT_INIT_MAJOR_VERSION, GLUT_MULTISAMPLE];
        assert_eq!(queries.map(glutGet), [1, 30400, 2, 1, 4]);
        glutInitContextVersion(4, 3);
        glutInitContextProfile(GLUT_COMPATIBILITY_PROFILE);
        // freeglut ignores the `=0`, which GLUT defines.
        glutInitDisplayString("rgb double depth>=16 stencil=0");
        glutSetOption(GLUT_INIT_WINDOW_WIDTH, 120);
        let parent = glutCreateWindow("queries");
        let queries =
            [GLUT_WINDOW_DOUBLEBUFFER, GLUT_WINDOW_DEPTH_SIZE, GLUT_WINDOW_STENCIL_SIZE, GLUT_INIT_MINOR_VERSION];
        assert_eq!(queries.map(glutGet), [1, 24, 0, 3]);

        glutDialsFunc(|_, _| unreachable!());
        let queries = [
            GLUT_HAS_KEYBOARD,
            GLUT_HAS_MOUSE,
            GLUT_DEVICE_KEY_REPEAT,
            GLUT_NUM_DIALS,
            GLUT_HAS_TABLET,
            GLUT_HAS_JOYSTICK,
        ];
        assert_eq!(queries.map(glutDeviceGet), [1, 1, 1, 0, 0, 0]);

        // Until the parent is on the screen, freeglut takes its size for 0 here.
        let child = glutCreateSubWindow(parent, -10, 5, 30, -20);
        let queries = [GLUT_WINDOW_PARENT, GLUT_WINDOW_X, GLUT_WINDOW_Y, GLUT_WINDOW_WIDTH, GLUT_WINDOW_HEIGHT];
        assert_eq!(queries.map(glutGet), [parent, 80, 5, 30, 275]);
        glutDestroyWindow(child);
        assert_eq!(glutGetWindow(), 0);
        glutExit();
        assert_eq!(glutGet(GLUT_INIT_STATE), 0);
    });
    assert_ends(command.env("FIXEDGL_OUT", scratch("queries.png")), 0, "");
}

#[test]
fn a_minus_sign_and_quotes_are_as_wide_as_freegluts() {
    for (font, widths) in [
        (GLUT_BITMAP_TIMES_ROMAN_10, [7, 3, 3]),
        (GLUT_BITMAP_TIMES_ROMAN_24, [14, 8, 7]),
        (GLUT_BITMAP_HELVETICA_10, [7, 3, 3]),
        (GLUT_BITMAP_HELVETICA_12, [8, 3, 3]),
        (GLUT_BITMAP_HELVETICA_18, [11, 4, 4]),
    ] {
        assert_eq!(['-', '\'', '`'].map(|character| glutBitmapWidth(font, character)), widths);
    }
}

#[test]
fn a_warning_is_printed_once() {
    let mut command = command_for(|| (0..3).for_each(|_| assert_eq!(glutGet(1), -1)));
    let output = command.env("FIXEDGL_OUT", scratch("warned.png")).output().unwrap();
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "fixedgl: glutGet: 1 is not a query; for the game mode, call glutGameModeGet\n"
    );
}
