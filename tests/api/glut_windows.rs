//! Several windows and subwindows, game mode, and a program's own loop, in files.

use super::child::command_for;
use super::programs::{assert_ends, fill, gif_colors, gif_frames, png, scratch};
use fixedgl::image::RgbImage;
use fixedgl::{gl::*, glut::*};

const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];

/// The colour is its context's, so it shows only if each window has its own.
fn clears_to(color: [u8; 3]) {
    let [red, green, blue] = color.map(|channel| f32::from(channel) / 255.0);
    glClearColor(red, green, blue, 1.0);
    glutDisplayFunc(|| {
        glClear(GL_COLOR_BUFFER_BIT);
        glutSwapBuffers();
    });
}

#[test]
fn each_window_has_its_context_its_callbacks_and_its_file() {
    let mut command = command_for(|| {
        glutInitDisplayMode(GLUT_DOUBLE);
        for (side, color) in [(4, RED), (5, GREEN), (6, BLUE)] {
            glutInitWindowSize(side, 2);
            let window = glutCreateWindow("one of three");
            clears_to(color);
            glutReshapeFunc(move |width, _| println!("> {window} {} {width}", glutGetWindow()));
            glutCloseFunc(move || println!("> closed {window} {}", glutGet(GLUT_WINDOW_WIDTH)));
        }
        glutSetWindow(2);
        glutTimerFunc(20, |_| glutDestroyWindow(3), 0);
        glutMainLoop();
        println!("> {:?}", super::floats::<4>(GL_COLOR_CLEAR_VALUE));
    });
    let paths = ["three.png", "three-2.png", "three-3.png"].map(scratch);
    let lines = assert_ends(command.env("FIXEDGL_OUT", &paths[0]), 0, "three-3.png");
    assert_eq!(lines, ["1 1 4", "2 2 5", "3 3 6", "closed 3 6", "closed 1 4", "closed 2 5", "[0.0, 1.0, 0.0, 1.0]"]);
    let expected = [(4, RED), (5, GREEN), (6, BLUE)].map(|(side, color)| RgbImage::from_pixel(side, 2, color.into()));
    assert_eq!(paths.map(|path| png(&path)), expected);

    let paths = ["three.gif", "three-2.gif", "three-3.gif"].map(scratch);
    assert_ends(command.env("FIXEDGL_OUT", &paths[0]).env("FIXEDGL_FRAMES", "2"), 0, "");
    assert_eq!(paths.map(|path| gif_colors(&path)), [vec![RED; 2], vec![GREEN; 2], vec![BLUE]]);
}

#[test]
fn subwindows_are_stacked_clipped_and_given_their_own_input() {
    let mut command = command_for(|| {
        glutInitDisplayMode(GLUT_DOUBLE);
        glutInitWindowSize(20, 10);
        let mut window = glutCreateWindow("parent");
        for (color, place) in [(RED, None), (GREEN, Some([4, 2, 8, 6])), (BLUE, Some([6, 4, 9, 9]))] {
            if let Some([x, y, width, height]) = place {
                window = glutCreateSubWindow(window, x, y, width, height);
            }
            clears_to(color);
            glutMouseFunc(|_, state, x, y| println!("> {} mouse {state} {x} {y}", glutGetWindow()));
            glutEntryFunc(|state| println!("> {} entry {state}", glutGetWindow()));
            glutKeyboardFunc(|key, _, _| match key {
                b'h' => glutHideWindow(),
                _ => {
                    glutPositionWindow(0, 0);
                    glutReshapeWindow(7, 5);
                }
            });
        }
        glutMainLoop();
    });
    let [picture, script] = ["nested.png", "nested.txt"].map(scratch);
    let mut play = |lines: &str| {
        std::fs::write(&script, lines).unwrap();
        (assert_ends(command.env("FIXEDGL_OUT", &picture).env("FIXEDGL_INPUT", &script), 0, ""), png(&picture))
    };
    let expected = |color: fn(u32, u32) -> [u8; 3]| RgbImage::from_fn(20, 10, |x, y| color(x, y).into());

    let (lines, nested) = play("1 mouse-down left 5 3\n1 mouse-up left 1 1\n1 click left 11 7");
    let drag = ["2 entry 1", "2 mouse 0 1 1", "2 mouse 1 -3 -1"];
    assert_eq!(lines, [&drag[..], &["2 entry 0", "3 entry 1", "3 mouse 0 1 1", "3 mouse 1 1 1"]].concat());
    let wanted = expected(|x, y| match (x, y) {
        (10..12, 6..8) => BLUE,
        (4..12, 2..8) => GREEN,
        _ => RED,
    });
    assert_eq!(nested, wanted);
    let wanted = expected(|x, y| match (x, y) {
        (6, 4) => BLUE,
        (..7, ..5) => GREEN,
        _ => RED,
    });
    assert_eq!(play("1 move 5 3\n1 key m").1, wanted);
    assert_eq!(play("1 move 5 3\n1 key h").1, expected(|_, _| RED));
}

#[test]
fn windows_can_share_a_context() {
    let mut command = command_for(|| {
        glutInitWindowSize(2, 2);
        glutCreateWindow("owner");
        clears_to(BLUE);
        glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT);
        glutCreateWindow("guest");
        glutDisplayFunc(|| glClear(GL_COLOR_BUFFER_BIT));
        glutMainLoop();
    });
    let paths = ["shared.png", "shared-2.png"].map(scratch);
    assert_ends(command.env("FIXEDGL_OUT", &paths[0]), 0, "");
    assert_eq!(paths.map(|path| png(&path).get_pixel(1, 1).0), [BLUE; 2]);
}

#[test]
fn what_is_set_before_the_first_window_is_that_windows() {
    let mut command = command_for(|| {
        glutDisplayFunc(|| fill([7, 8, 9]));
        glutReshapeWindow(3, 2);
        glutCreateWindow("late");
        glutMainLoop();
    });
    let picture = scratch("late.png");
    assert_ends(command.env("FIXEDGL_OUT", &picture), 0, "");
    assert_eq!(png(&picture), RgbImage::from_pixel(3, 2, [7, 8, 9].into()));
}

#[test]
fn game_mode_has_the_size_that_was_asked_for() {
    let mut command = command_for(|| {
        assert_eq!([GLUT_GAME_MODE_WIDTH, GLUT_GAME_MODE_ACTIVE].map(glutGameModeGet), [-1, 0]);
        glutGameModeString("32x24:16@60");
        assert_eq!(glutGameModeGet(GLUT_GAME_MODE_POSSIBLE), 1);
        glutEnterGameMode();
        let queries =
            [GLUT_GAME_MODE_ACTIVE, GLUT_GAME_MODE_HEIGHT, GLUT_GAME_MODE_PIXEL_DEPTH, GLUT_GAME_MODE_REFRESH_RATE];
        assert_eq!(queries.map(glutGameModeGet), [1, 24, 16, 60]);
        clears_to(GREEN);
        glutTimerFunc(30, |_| glutLeaveGameMode(), 0);
        glutMainLoop();
    });
    let [picture, film] = ["game.png", "game.gif"].map(scratch);
    assert_ends(command.env("FIXEDGL_OUT", &picture), 0, "");
    assert_eq!(png(&picture), RgbImage::from_pixel(32, 24, GREEN.into()));
    assert_ends(command.env("FIXEDGL_OUT", &film), 0, "");
    assert_eq!(gif_colors(&film), [GREEN; 2]);
}

#[test]
fn a_programs_own_loop_makes_a_frame_at_each_call_and_is_ended() {
    let mut command = command_for(|| {
        glutInitDisplayMode(GLUT_DOUBLE);
        glutCreateWindow("own loop");
        glutDisplayFunc(|| fill([glutGet(GLUT_ELAPSED_TIME), 0, 0]));
        glutCloseFunc(|| println!("> closed"));
        loop {
            glutPostRedisplay();
            glutMainLoopEvent();
        }
    });
    let film = scratch("own.gif");
    assert_eq!(assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "3"), 0, ""), ["closed"]);
    assert_eq!(gif_colors(&film), [[0, 0, 0], [20, 0, 0], [40, 0, 0]]);
}

#[test]
fn a_call_that_needs_the_context_says_so_within_with_current() {
    let mut command = command_for(|| {
        glutCreateWindow("first");
        glutCreateWindow("second");
        let call = || match std::env::var("CALL").unwrap().as_str() {
            "glutSwapBuffers" => glutSwapBuffers(),
            "glutSetWindow" => glutSetWindow(1),
            _ => glutSolidCube(1.0),
        };
        with_current(|_| {
            call();
            Ok(())
        })
        .unwrap();
        assert_eq!((glutGetWindow(), glGetError()), (2, GL_NO_ERROR));
    });
    for call in ["glutSwapBuffers", "glutSetWindow", "glutSolidCube"] {
        assert_ends(command.env("CALL", call).env("FIXEDGL_OUT", scratch("lent.png")), 0, "with_current");
    }
}

#[test]
fn only_a_callback_for_input_changes_the_current_window() {
    let mut command = command_for(|| {
        let parent = glutCreateWindow("parent");
        clears_to(RED);
        glutCreateSubWindow(parent, 0, 0, 9, 9);
        clears_to(GREEN);
        glutKeyboardFunc(|_, _, _| {});
        glutSetWindow(parent);
        glutIdleFunc(|| println!("> {}", glutGetWindow()));
        glutMainLoop();
    });
    let script = scratch("current.txt");
    std::fs::write(&script, "2 click left 1 1\n3 key a").unwrap();
    command.env("FIXEDGL_OUT", scratch("current.png")).env("FIXEDGL_INPUT", script);
    assert_eq!(assert_ends(&mut command, 0, ""), ["1", "1", "2"]);
}

#[test]
fn a_callback_may_replace_its_window_and_call_the_main_loop_again() {
    let mut command = command_for(|| {
        glutCreateWindow("first");
        clears_to(RED);
        let replace = |_| {
            glutDestroyWindow(glutGetWindow());
            glutGameModeString("4x4");
            glutEnterGameMode();
            clears_to(BLUE);
            glutMainLoop();
        };
        glutTimerFunc(40, replace, 0);
        glutMainLoop();
    });
    let paths = ["replaced.gif", "replaced-2.gif"].map(scratch);
    assert_ends(command.env("FIXEDGL_OUT", &paths[0]).env("FIXEDGL_FRAMES", "3"), 0, "");
    assert_eq!(paths.map(|path| gif_colors(&path)), [vec![RED; 2], vec![BLUE]]);
}

#[test]
fn a_subwindow_that_is_drawn_again_stays_under_the_one_above_it() {
    let mut command = command_for(|| {
        glutInitDisplayMode(GLUT_DOUBLE);
        glutInitWindowSize(4, 1);
        let parent = glutCreateWindow("parent");
        clears_to(RED);
        let upper = glutCreateSubWindow(parent, 2, 0, 2, 1);
        clears_to(BLUE);
        glutCreateSubWindow(parent, 1, 0, 2, 1);
        clears_to(RED);
        glutPushWindow();
        glutTimerFunc(20, |_| fill([0, 255, 0]), 0);
        glutTimerFunc(40, move |_| glutPostWindowRedisplay(parent), 0);
        let sink = move |_| {
            glutSetWindow(upper);
            glutPushWindow();
        };
        glutTimerFunc(60, sink, 0);
        glutMainLoop();
    });
    let film = scratch("stacked.gif");
    assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "4"), 0, "");
    let rows = [[RED, RED, BLUE, BLUE], [RED, GREEN, BLUE, BLUE], [RED, GREEN, BLUE, BLUE], [RED, GREEN, GREEN, BLUE]];
    assert_eq!(gif_frames(&film), rows.map(|row| RgbImage::from_fn(4, 1, |x, _| row[x as usize].into())));
}
