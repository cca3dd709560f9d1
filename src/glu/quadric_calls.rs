//! The quadrics as C spells them.

use super::callbacks::GLU_ERROR;
use super::constants::*;
use super::errors::code_of;
use super::quadrics::{DrawStyle, Normals, Quadric};
use super::shape::Shape;
use crate::gl::*;
use crate::{Error, Result};

/// C's name for a [`Quadric`].
pub type GLUquadric = Quadric;
/// An older name for [`GLUquadric`].
pub type GLUquadricObj = Quadric;

/// C's GLU draws no more slices than this, nor stacks of a sphere. Programs that ask for thousands rely on that for
/// their speed, and in lines and points it shows.
const MOST_STEPS: u32 = 239;

/// It is no closure, because a quadric can be copied.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(super) struct ErrorFunction(Option<fn(GLenum)>);

/// Functions have no reliable identity, so quadrics are equal if they make the same shapes.
impl PartialEq for ErrorFunction {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Quadric {
    #[track_caller]
    fn report(&self, call: &'static str, error: &Error) {
        match self.on_error.0 {
            Some(callback) => callback(code_of(error)),
            None => report_refusal(call, error),
        }
    }

    #[track_caller]
    fn report_unknown(&self, call: &'static str, argument: &'static str, known: &str) {
        self.report(call, &error!(InvalidEnum, argument, "it must be {known}"));
    }

    #[track_caller]
    fn draw(&self, call: &'static str, shape: Result<Shape>) {
        match shape {
            Ok(shape) => shape.draw_gl(),
            Err(error) => self.report(call, &error),
        }
    }
}

pub(super) fn count(value: GLint) -> u32 {
    value.max(0) as u32
}

fn limited(value: GLint) -> u32 {
    count(value).min(MOST_STEPS)
}

/// A quadric that is filled, smooth and untextured.
pub fn gluNewQuadric() -> Quadric {
    Quadric::default()
}

/// Ends a quadric's use. It holds nothing that needs freeing.
pub fn gluDeleteQuadric(_quadric: Quadric) {}

/// Sets the function that hears of errors. Without one, each goes to standard error, once.
///
/// A quadric can be copied, so a closure may capture nothing.
pub fn gluQuadricCallback(quadric: &mut Quadric, _which: GLU_ERROR, function: fn(GLenum)) {
    quadric.on_error = ErrorFunction(Some(function));
}

/// Takes `GLU_FILL`, `GLU_LINE`, `GLU_SILHOUETTE` or `GLU_POINT`.
#[track_caller]
pub fn gluQuadricDrawStyle(quadric: &mut Quadric, style: GLenum) {
    match style {
        GLU_FILL => quadric.style = DrawStyle::Fill,
        GLU_LINE => quadric.style = DrawStyle::Line,
        GLU_SILHOUETTE => quadric.style = DrawStyle::Silhouette,
        GLU_POINT => quadric.style = DrawStyle::Point,
        _ => quadric.report_unknown("gluQuadricDrawStyle", "style", "GLU_FILL, GLU_LINE, GLU_SILHOUETTE or GLU_POINT"),
    }
}

/// Takes `GLU_SMOOTH`, `GLU_FLAT` or `GLU_NONE`.
#[track_caller]
pub fn gluQuadricNormals(quadric: &mut Quadric, normals: GLenum) {
    match normals {
        GLU_SMOOTH => quadric.normals = Normals::Smooth,
        GLU_FLAT => quadric.normals = Normals::Flat,
        GLU_NONE => quadric.normals = Normals::None,
        _ => quadric.report_unknown("gluQuadricNormals", "normals", "GLU_SMOOTH, GLU_FLAT or GLU_NONE"),
    }
}

/// Takes `GLU_OUTSIDE` or `GLU_INSIDE`.
#[track_caller]
pub fn gluQuadricOrientation(quadric: &mut Quadric, orientation: GLenum) {
    match orientation {
        GLU_OUTSIDE | GLU_INSIDE => quadric.inside = orientation == GLU_INSIDE,
        _ => quadric.report_unknown("gluQuadricOrientation", "orientation", "GLU_OUTSIDE or GLU_INSIDE"),
    }
}

/// Says whether there are texture coordinates.
pub fn gluQuadricTexture(quadric: &mut Quadric, texture: GLboolean) {
    quadric.texture = texture != GL_FALSE;
}

/// Draws [`Quadric::sphere`]. As in C's GLU, it has at most 239 slices and 239 stacks.
#[track_caller]
pub fn gluSphere(quadric: &Quadric, radius: GLdouble, slices: GLint, stacks: GLint) {
    quadric.draw("gluSphere", quadric.sphere(radius, limited(slices), limited(stacks)));
}

/// Draws [`Quadric::cylinder`]. As in C's GLU, it has at most 239 slices.
#[track_caller]
pub fn gluCylinder(quadric: &Quadric, base: GLdouble, top: GLdouble, height: GLdouble, slices: GLint, stacks: GLint) {
    quadric.draw("gluCylinder", quadric.cylinder(base, top, height, limited(slices), count(stacks)));
}

/// Draws [`Quadric::disk`]. As in C's GLU, it has at most 239 slices.
#[track_caller]
pub fn gluDisk(quadric: &Quadric, inner: GLdouble, outer: GLdouble, slices: GLint, loops: GLint) {
    quadric.draw("gluDisk", quadric.disk(inner, outer, limited(slices), count(loops)));
}

/// Draws [`Quadric::partial_disk`]. As in C's GLU, it has at most 239 slices.
#[track_caller]
pub fn gluPartialDisk(
    quadric: &Quadric,
    inner: GLdouble,
    outer: GLdouble,
    slices: GLint,
    loops: GLint,
    start: GLdouble,
    sweep: GLdouble,
) {
    quadric.draw("gluPartialDisk", quadric.partial_disk(inner, outer, limited(slices), count(loops), start, sweep));
}
