//! What can be checked with nothing but Rust: against the specification's arithmetic, and against pictures that were
//! recorded from Mesa.

mod aloud;
mod argument_forms;
#[path = "../cases/mod.rs"]
mod cases;
#[path = "../common/child.rs"]
mod child;
mod completeness;
mod conversions;
mod coverage;
mod data_types;
mod debug_output;
mod diagnostics;
mod enum_names;
mod films;
mod glut;
mod glut_queries;
mod glut_windows;
mod history;
mod images;
mod later_names;
mod nurbs;
mod pitfalls;
mod presenting;
mod programs;
mod recorded;
mod refusals;
mod registry;
mod scripted_input;
mod sharing;
mod shortcuts;
mod skipping;
mod specification;
mod tessellator;
mod texturing;
mod typed_door;
mod utilities;
mod variables;

use fixedgl::gl::*;

/// Makes a context current, in which object coordinates are window coordinates.
fn start(width: u32, height: u32) {
    make_current(fixedgl::Context::new(width, height).unwrap());
    glMatrixMode(GL_PROJECTION);
    glOrtho(0.0, width.into(), 0.0, height.into(), -1.0, 1.0);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

/// How often the current context has taken a shortcut.
fn count_of(shortcut: fixedgl::shortcuts::Shortcut) -> u64 {
    with_current(|context| Ok(context.count_of(shortcut))).unwrap()
}

fn pixel(x: GLint, y: GLint) -> [u8; 4] {
    let mut color = [0; 4];
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut color);
    assert_eq!(glGetError(), GL_NO_ERROR);
    color
}

/// Row by row from the bottom.
fn all_pixels() -> Vec<[u8; 4]> {
    let frame = with_current(fixedgl::Context::frame).unwrap();
    frame.rows().rev().flatten().map(|pixel| pixel.0).collect()
}

fn floats<const N: usize>(pname: GLenum) -> [f32; N] {
    let mut values = [f32::NAN; N];
    glGetFloatv(pname, &mut values);
    values
}

#[track_caller]
fn assert_near(actual: [u8; 4], expected: [f64; 4]) {
    assert!(
        actual.iter().zip(expected).all(|(&actual, expected)| (f64::from(actual) - expected).abs() <= 1.0),
        "{actual:?} is not {expected:?}"
    );
}

/// Defines and enables an unfiltered 2D texture that replaces the fragment's colour.
fn texture(format: GLenum, [width, height]: [GLsizei; 2], texel: impl Fn(u8, u8) -> [u8; 4]) {
    let texels: Vec<_> = (0..width * height).map(|index| texel((index % width) as u8, (index / width) as u8)).collect();
    cases::stage::set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
}

/// The colour that the current state gives to these texture coordinates.
fn look_up(s: f32, t: f32) -> [u8; 4] {
    glTexCoord2f(s, t);
    glRectf(0.0, 0.0, 1.0, 1.0);
    pixel(0, 0)
}
