//! A program for the window's tests, which prints what its callbacks are given. Its argument says which part runs.

use fixedgl::app::{self, App, Control, Setup};
use fixedgl::{gl::*, glut::*};

fn set_background(bits: i32) {
    let [red, green, blue] = [1, 2, 4].map(|bit| f32::from(bits & bit != 0));
    glClearColor(red, green, blue, 1.0);
}

fn display() {
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
}

fn choose(value: i32) {
    println!("chose {value}");
    set_background(value);
    glutPostRedisplay();
}

fn keyboard(key: u8, x: i32, y: i32) {
    println!("key {key} {x} {y} {}", glutGetModifiers());
    if key == b'w' {
        set_background(7);
        display();
    } else if key == b'l' {
        // An animation that keeps the callback until it is told to go on.
        for bits in [1, 6] {
            set_background(bits);
            display();
            std::io::stdin().read_line(&mut String::new()).unwrap();
        }
    } else if key == b'f' {
        glutFullScreenToggle();
    } else if key == b'i' {
        glutIdleFunc(|| println!("idle"));
    } else if key == 27 {
        glutLeaveMainLoop();
    }
}

fn with_glut(mode: u32) {
    glutInit();
    println!("screen {} {}", glutGet(GLUT_SCREEN_WIDTH), glutGet(GLUT_SCREEN_HEIGHT));
    glutInitDisplayMode(mode);
    glutInitWindowSize(240, 180);
    glutCreateWindow("events");
    glutDisplayFunc(display);
    glutReshapeFunc(|width, height| println!("reshape {width} {height}"));
    glutKeyboardFunc(keyboard);
    glutVisibilityFunc(|state| println!("visible {state}"));
    glutKeyboardUpFunc(|key, _, _| println!("key up {key}"));
    glutSpecialFunc(|key, _, _| println!("special {key}"));
    glutSpecialUpFunc(|key, _, _| println!("special up {key}"));
    glutMouseFunc(|button, state, x, y| println!("mouse {button} {state} {x} {y}"));
    glutMotionFunc(|x, y| println!("motion {x} {y}"));
    glutPassiveMotionFunc(|x, y| println!("passive {x} {y}"));
    let timer = |value: i32| {
        println!("timer {value}");
        assert!(glutGet(GLUT_ELAPSED_TIME) >= 300 * value);
        set_background(2 * value);
        glutPostRedisplay();
    };
    glutTimerFunc(600, timer, 2);
    glutTimerFunc(300, timer, 1);
    let more = glutCreateMenu(choose);
    glutAddMenuEntry("Red", 1);
    glutCreateMenu(choose);
    glutAddMenuEntry("Blue", 4);
    glutAddMenuEntry("Green", 2);
    glutAddSubMenu("More", more);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMainLoop();
}

/// A red window with a green subwindow, and a blue window beside it.
fn with_windows() {
    let furnish = |bits| {
        set_background(bits);
        glutDisplayFunc(display);
        glutMouseFunc(|_, state, x, y| println!("mouse in {} {state} {x} {y}", glutGetWindow()));
        glutKeyboardFunc(|_, _, _| glutDestroyWindow(glutGetWindow()));
    };
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(240, 180);
    let first = glutCreateWindow("events");
    furnish(1);
    glutCreateSubWindow(first, 100, 50, 40, 30);
    furnish(2);
    glutInitWindowPosition(300, 0);
    glutCreateWindow("beside");
    furnish(4);
    glutMainLoop();
}

/// It has no idle work.
struct Plain;

impl App for Plain {
    fn display(&mut self, _: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT);
    }
}

/// It asks for a frame only at its last idle call.
struct Counter(u32);

impl App for Counter {
    fn display(&mut self, control: &mut Control) {
        Plain.display(control);
    }

    fn idle(&mut self, control: &mut Control) {
        self.0 += 1;
        if self.0 == 200 {
            println!("idle {}", self.0);
            set_background(2);
            control.post_redisplay();
        } else if self.0 > 200 {
            Plain.idle(control);
        }
    }
}

fn main() -> fixedgl::Result {
    let run_app = || app::run(&Setup::new("events", 240, 180), &mut Counter(0));
    match std::env::args().nth(1).as_deref() {
        Some("app") => run_app()?,
        Some("thread") => std::thread::spawn(run_app).join().unwrap()?,
        Some("windows") => with_windows(),
        Some("single") => with_glut(GLUT_SINGLE),
        _ => with_glut(GLUT_DOUBLE),
    }
    Ok(())
}
