//! Which frames a program's files have, and their colours.

use super::child::command_for;
use super::programs::{assert_ends, fill, gif_colors, gif_frames, png, scratch};
use fixedgl::app::{self, App, Control, Setup};
use fixedgl::image::RgbImage;
use fixedgl::{gl::*, glut::*};

fn open(mode: u32) {
    glutInitDisplayMode(mode);
    glutInitWindowSize(6, 4);
    glutCreateWindow("film");
}

#[test]
fn each_swap_or_flush_within_a_callback_is_a_frame() {
    let mut command = command_for(|| {
        let is_double = std::env::var_os("DOUBLE").is_some();
        open(if is_double { GLUT_DOUBLE } else { GLUT_SINGLE });
        glutDisplayFunc(move || {
            for red in [10, 20, 30] {
                glColor3ub(red, 0, 0);
                glRecti(-1, -1, 1, 1);
                // Neither a read nor a second request shows another frame.
                glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut [0_u8; 4]);
                glRecti(-1, -1, 1, 1);
                glFlush();
                glutSwapBuffers();
                glFinish();
            }
        });
        glutMainLoop();
    });
    for is_double in [false, true] {
        command.envs(is_double.then_some(("DOUBLE", "1")));
        let film = scratch("loop.gif");
        assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "4"), 0, "");
        assert_eq!(gif_colors(&film), [[10, 0, 0], [20, 0, 0], [30, 0, 0], [30, 0, 0]]);
        assert_ends(command.env("FIXEDGL_FRAMES", "2"), 0, "the film ends in the middle of a callback");
        let still = scratch("loop.png");
        assert_ends(command.env("FIXEDGL_OUT", &still), 0, "");
        assert_eq!(png(&still).get_pixel(0, 0).0, [30, 0, 0], "a still picture is the whole callback's");
    }
}

#[test]
fn an_endless_animation_in_a_callback_is_filmed_and_then_stopped() {
    let mut command = command_for(|| {
        open(GLUT_DOUBLE);
        glutDisplayFunc(|| {
            for count in 1.. {
                fill([count % 256, count / 256, glutGet(GLUT_ELAPSED_TIME) % 256]);
                std::thread::sleep(std::time::Duration::from_micros(100));
            }
        });
        glutMainLoop();
    });
    let film = scratch("endless.gif");
    assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "4"), 0, "the program is stopped");
    // A frame is known to have ended only at the next swap, so the clock is one behind.
    assert_eq!(gif_colors(&film), [[1, 0, 0], [2, 0, 0], [3, 0, 20], [4, 0, 40]]);
    let still = scratch("endless.png");
    assert_ends(command.env("FIXEDGL_OUT", &still), 0, "the program is stopped");
    assert_eq!(png(&still).get_pixel(0, 0).0[..2], [(500 % 256) as u8, 1]);
}

#[test]
fn exit_in_a_callback_leaves_whole_files() {
    let mut command = command_for(|| {
        open(GLUT_DOUBLE);
        glutDisplayFunc(|| {
            fill([1, 2, 3]);
            fill([4, 5, 6]);
            std::process::exit(3);
        });
        glutMainLoop();
    });
    let [film, still] = ["exit.gif", "exit.png"].map(scratch);
    assert_ends(command.env("FIXEDGL_OUT", &film), 3, "Wrote");
    assert_eq!(gif_colors(&film), [[1, 2, 3], [4, 5, 6]]);
    assert_ends(command.env("FIXEDGL_OUT", &still), 3, "Wrote");
    assert_eq!(png(&still).get_pixel(0, 0).0, [4, 5, 6]);
}

#[test]
fn a_program_with_no_main_loop_is_filmed_too() {
    let mut command = command_for(|| {
        open(GLUT_DOUBLE);
        (1..4).for_each(|red| fill([red, 0, 0]));
    });
    let film = scratch("loopless.gif");
    assert_ends(command.env("FIXEDGL_OUT", &film), 0, "Wrote");
    assert_eq!(gif_colors(&film), [[1, 0, 0], [2, 0, 0], [3, 0, 0]]);
}

#[test]
fn a_film_grows_with_its_window() {
    let mut command = command_for(|| {
        open(GLUT_DOUBLE);
        glutDisplayFunc(|| fill([9, 9, 9]));
        glutTimerFunc(20, |_| glutReshapeWindow(8, 3), 0);
        glutMainLoop();
    });
    let film = scratch("growing.gif");
    assert_ends(command.env("FIXEDGL_OUT", &film).env("FIXEDGL_FRAMES", "2"), 0, "");
    let wide = RgbImage::from_fn(8, 4, |_, y| [if y < 3 { 9 } else { 0 }; 3].into());
    assert_eq!(gif_frames(&film), [RgbImage::from_pixel(6, 4, [9; 3].into()), wide]);
}

#[test]
fn a_forgotten_swap_is_explained_in_a_file_too() {
    let mut command = command_for(|| {
        open(GLUT_DOUBLE);
        glutDisplayFunc(|| glRecti(-1, -1, 0, 0));
        glutMainLoop();
        release_current();
    });
    command.env("FIXEDGL_OUT", scratch("unswapped.png")).env("FIXEDGL_DEBUG", "hints");
    assert_ends(&mut command, 0, "never swapped");
}

/// Thousands of colours, of which the lower half changes, with flat marks of several shapes over them.
struct Marks;

const SIDE: u32 = 128;

fn mark_at(x: u32, y: u32) -> Option<[u8; 3]> {
    match (x, y) {
        (10..12, 100..102) => Some([255, 0, 255]),
        (40, 20) => Some([0, 255, 255]),
        (70, 5..120) => Some([201, 3, 77]),
        (_, 50..56) => Some([x as u8 / 4 * 7, 100, 250]),
        _ => None,
    }
}

fn marked_pixel(x: u32, y: u32, frame: u32) -> [u8; 3] {
    let blue = if y < SIDE / 2 { 0 } else { (x + 3 * frame) % 32 };
    mark_at(x, y).unwrap_or([x as u8 + 60, y as u8, blue as u8])
}

impl App for Marks {
    fn display(&mut self, control: &mut Control) {
        let frame = control.elapsed().as_millis() as u32 / 20;
        let pixels: Vec<_> =
            (0..SIDE * SIDE).map(|index| marked_pixel(index % SIDE, SIDE - 1 - index / SIDE, frame)).collect();
        glDrawPixels(SIDE as i32, SIDE as i32, GL_RGB, GL_UNSIGNED_BYTE, &pixels);
        control.post_redisplay();
    }
}

#[test]
fn flat_colours_are_exact_in_a_gif_and_still_shading_is_steady() {
    let film = scratch("marks.gif");
    app::save(&Setup::new("", SIDE, SIDE), &mut Marks, &film, 16).unwrap();
    let frames = gif_frames(&film);
    let mut flickering_frames = 0;
    for (number, frame) in (0_u32..).zip(&frames) {
        let mut error = 0;
        let mut is_flickering = false;
        for (x, y, pixel) in frame.enumerate_pixels() {
            assert!(mark_at(x, y).is_none_or(|mark| mark == pixel.0), "frame {number} has {pixel:?} at {x} {y}");
            error += pixel.0.iter().zip(marked_pixel(x, y, number)).map(|(a, b)| u32::from(a.abs_diff(b))).sum::<u32>();
            is_flickering |= y < SIDE / 2 && pixel != frames[number.saturating_sub(1) as usize].get_pixel(x, y);
        }
        // 150 shades, spread evenly over the upper square and the lower box, would be about 4 levels off in a channel.
        assert!(error < 5 * 3 * SIDE * SIDE, "frame {number} is off by {error}");
        flickering_frames += u32::from(is_flickering);
    }
    assert!(flickering_frames <= 1, "still pixels may change once, to make room for moving ones");
}

#[test]
#[cfg(target_os = "linux")]
fn a_gif_on_a_full_disk_is_an_error() {
    let film = scratch("full.gif");
    std::os::unix::fs::symlink("/dev/full", &film).unwrap();
    assert!(app::save(&Setup::new("", 2, 2), &mut Marks, &film, 1).unwrap_err().to_string().contains("No space"));
}
