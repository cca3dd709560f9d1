//! The parts of GLU and GLUT that tutorials use: cameras, mipmaps, quadrics and solids.
//!
//! The functions with C's names draw through [`crate::gl`]. For the typed API, the others give matrices to pass to
//! [`Context::mult_matrix`](crate::Context::mult_matrix), and [`Shape`]s to draw.
#![allow(non_snake_case, clippy::too_many_arguments, reason = "the names and arguments are GLU's")]

mod images;
mod matrices;
mod quadrics;
mod shape;
mod solids;

pub use images::*;
pub use matrices::*;
pub use quadrics::*;
pub use shape::{Shape, ShapeVertex};
pub use solids::*;

use crate::gl::*;

macro_rules! constants {
    ($($name:ident = $value:literal),*) => {
        $(#[doc = concat!("GLU's `", stringify!($name), "`.")] pub const $name: GLenum = $value;)*
    };
}

constants! {
    GLU_SMOOTH = 100_000, GLU_FLAT = 100_001, GLU_NONE = 100_002, GLU_POINT = 100_010, GLU_LINE = 100_011,
    GLU_FILL = 100_012, GLU_SILHOUETTE = 100_013, GLU_OUTSIDE = 100_020, GLU_INSIDE = 100_021,
    GLU_INVALID_ENUM = 100_900, GLU_INVALID_VALUE = 100_901, GLU_OUT_OF_MEMORY = 100_902,
    GLU_INVALID_OPERATION = 100_904
}

/// Describes an error code of OpenGL or GLU.
pub fn gluErrorString(error: GLenum) -> Option<&'static str> {
    Some(match error {
        GL_NO_ERROR => "no error",
        GL_INVALID_ENUM | GLU_INVALID_ENUM => "invalid enumerant",
        GL_INVALID_VALUE | GLU_INVALID_VALUE => "invalid value",
        GL_INVALID_OPERATION | GLU_INVALID_OPERATION => "invalid operation",
        GL_STACK_OVERFLOW => "stack overflow",
        GL_STACK_UNDERFLOW => "stack underflow",
        GL_OUT_OF_MEMORY | GLU_OUT_OF_MEMORY => "out of memory",
        GL_INVALID_FRAMEBUFFER_OPERATION => "invalid framebuffer operation",
        _ => return None,
    })
}
