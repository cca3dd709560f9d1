//! GLUT and apps without a window: the simulated clock, the files, and mistakes.

use super::child::command_for;
use super::programs::{assert_ends, fill, gif_colors, scratch};
use super::{pixel, start};
use fixedgl::app::{self, App, Control, Setup};
use fixedgl::{gl::*, glut::*};
use std::time::Duration;

/// Red is the time, green counts a timer of 8 ms, and blue counts idle calls, of which the third is the last.
fn counting_program() {
    use std::cell::Cell;
    thread_local! {
        static TICKS: Cell<i32> = const { Cell::new(0) };
        static IDLES: Cell<i32> = const { Cell::new(0) };
    }
    fn tick(count: i32) {
        TICKS.set(count);
        glutPostRedisplay();
        glutTimerFunc(8, tick, count + 1);
    }
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(6, 4);
    glutCreateWindow("counting");
    glutDisplayFunc(|| fill([glutGet(GLUT_ELAPSED_TIME), TICKS.get(), IDLES.get()]));
    glutIdleFunc(|| {
        if IDLES.replace(IDLES.get() + 1) == 2 {
            glutIdleFunc(NULL);
        }
    });
    glutTimerFunc(8, tick, 1);
    glutTimerFunc(130, |_| glutLeaveMainLoop(), 0);
    glutMainLoop();
}

#[test]
fn the_main_loop_draws_to_a_file_on_a_simulated_clock() {
    let mut command = command_for(counting_program);
    let film = scratch("counting.gif");
    assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "5"), 0, "counting.gif");
    assert_eq!(gif_colors(&film), [[0, 0, 0], [20, 2, 1], [40, 5, 2], [60, 7, 3], [80, 10, 3]]);
    assert_ends(command.env_remove("FIXEDGL_FRAMES"), 0, "");
    assert_eq!(gif_colors(&film).len(), 7, "it leaves the loop after 130 ms");

    let still = scratch("counting.PNG");
    assert_ends(command.env("FIXEDGL_OUT", &still), 0, "");
    assert_eq!(fixedgl::image::open(&still).unwrap().into_rgb8().into_raw(), [0; 6 * 4 * 3]);

    assert_ends(command.env("FIXEDGL_OUT", "film.mp4"), 1, "FIXEDGL_OUT: film.mp4 does not end in .png or .gif");
    assert_ends(command.env("FIXEDGL_OUT", still.join("a.gif")), 1, "cannot write");
    assert_ends(command.env("FIXEDGL_FRAMES", "0"), 1, "FIXEDGL_FRAMES: \"0\" is not a number of frames");
}

#[test]
fn waiting_for_the_simulated_clock_does_not_hang() {
    fn again(_: i32) {
        glutTimerFunc(0, again, 0);
    }
    let mut command = command_for(|| {
        glutCreateWindow("waiting");
        glutTimerFunc(0, again, 0);
        glutDisplayFunc(|| {
            let until = glutGet(GLUT_ELAPSED_TIME) + 50;
            while glutGet(GLUT_ELAPSED_TIME) < until {}
            fill([until, 0, 0]);
            glutPostRedisplay();
        });
        glutMainLoop();
    });
    let film = scratch("waiting.gif");
    assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "3"), 0, "");
    assert_eq!(gif_colors(&film), [[50, 0, 0], [100, 0, 0], [150, 0, 0]]);
}

#[test]
fn mistakes_are_named() {
    let mut command = command_for(|| {
        match std::env::var("MISTAKE").unwrap().as_str() {
            "no window" => glutMainLoop(),
            "index" => glutInitDisplayMode(GLUT_INDEX),
            "core" => {
                glutInitContextVersion(3, 3);
                glutInitContextProfile(GLUT_CORE_PROFILE);
            }
            "parent" => _ = glutCreateSubWindow(7, 0, 0, 5, 5),
            "option" => glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, 9),
            "game mode" => glutGameModeString("640 by 480"),
            "words" => glutInitDisplayString("rgb dubble"),
            "size" => glutInitWindowSize(-3, 10),
            "menu" => glutAddMenuEntry("entry", 1),
            _ => {}
        }
        glutCreateWindow("mistake");
        glutMainLoop();
    });
    for (mistake, words) in [
        ("no window", "glutMainLoop: call glutCreateWindow first"),
        ("index", "GLUT_INDEX is not supported"),
        ("core", "GLUT_CORE_PROFILE: it draws only with shaders"),
        ("parent", "glutCreateSubWindow: there is no window 7"),
        ("option", "cannot be 9"),
        ("game mode", "\"640 by 480\" is ignored"),
        ("words", "\"dubble\" is not known"),
        ("size", "-3x10 is ignored"),
        ("menu", "call glutCreateMenu first"),
        ("no display callback", "call glutDisplayFunc first"),
    ] {
        assert_ends(command.env("MISTAKE", mistake), 1, words);
    }
}

#[test]
fn text_keeps_the_pixel_store_modes_and_starts_new_lines() {
    start(40, 40);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glRasterPos2i(2, 20);
    glutBitmapString(GLUT_BITMAP_8_BY_13, "a\u{2603}\n|");
    let mut position = [0; 4];
    glGetIntegerv(GL_CURRENT_RASTER_POSITION, &mut position);
    assert_eq!(position[..2], [2 + 8, 20 - 14]);
    assert_eq!((2..10).filter(|&x| pixel(x, 10) == [255; 4]).count(), 1);
    glGetIntegerv(GL_UNPACK_ROW_LENGTH, &mut position);
    assert_eq!(position[0], 99);
    assert_eq!(glutBitmapWidth(GLUT_BITMAP_HELVETICA_18, 'é'), 10);
    assert_eq!(glutStrokeLength(GLUT_STROKE_MONO_ROMAN, "ab\nabc"), 314);
}

/// It draws only every other frame, and exits in its fifth.
#[derive(Default)]
struct Stepper(i32);

impl App for Stepper {
    fn display(&mut self, control: &mut Control) {
        fill([control.elapsed().as_millis() as i32, self.0, 0]);
        if self.0 == 4 {
            control.exit();
        }
    }

    fn idle(&mut self, control: &mut Control) {
        self.0 += 1;
        if self.0 % 2 == 0 {
            control.post_redisplay();
        }
    }
}

#[test]
fn an_apps_frames_come_one_by_one_and_leave_the_callers_context_current() {
    start(1, 1);
    let setup = Setup::new("", 3, 2);
    let expected = [[0, 0, 0], [0, 0, 0], [40, 2, 0], [40, 2, 0], [80, 4, 0]];
    let mut stepper = Stepper::default();
    let frames = app::frames(&setup, &mut stepper, Duration::from_millis(20)).unwrap();
    let frames = frames.inspect(|_| assert_eq!(pixel(0, 0), [0; 4]));
    assert_eq!(frames.map(|frame| frame.unwrap().get_pixel(2, 1).0).collect::<Vec<_>>(), expected);
    let film = scratch("stepper.gif");
    app::save(&setup, &mut Stepper::default(), &film, 50).unwrap();
    assert_eq!(gif_colors(&film), expected);
}
