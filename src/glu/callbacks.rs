//! The names of GLU's callbacks. Each has a type of its own, so that the compiler checks the function that goes with it.

use super::errors::report_code;
use crate::Input;
use crate::gl::GLenum;

/// Pairs a callback's name with the functions that suit it, for one kind of object.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be set to this function on a `{Object}`",
    note = "pass a function or a closure, with no cast; to stop a callback, pass a closure that does nothing",
    note = "in place of a name that ends in `_DATA`, use the plain name and a closure that captures the data: \
            `gluTessCallback(tess, GLU_TESS_VERTEX, |vertex| mesh.push(vertex))`",
    note = "a tessellator has `GLU_TESS_BEGIN: fn(GLenum)`, `GLU_TESS_END: fn()`, \
            `GLU_TESS_EDGE_FLAG: fn(GLboolean)`, and `GLU_TESS_VERTEX: fn(V)`, where `V` is the type of \
            `gluTessVertex`'s last argument",
    note = "`GLU_TESS_COMBINE` returns the new vertex: `fn(coords: [f64; 3], data: [V; 4], weights: [f32; 4]) -> V`",
    note = "NURBS have `GLU_NURBS_BEGIN: fn(GLenum)`, `GLU_NURBS_END: fn()`, `GLU_NURBS_VERTEX` and \
            `GLU_NURBS_NORMAL: fn([f32; 3])`, and `GLU_NURBS_COLOR` and `GLU_NURBS_TEXTURE_COORD: fn([f32; 4])`",
    note = "both have `GLU_ERROR: fn(GLenum)`"
)]
pub trait Callback<Object, Function> {
    #[doc(hidden)]
    fn set(self, object: &mut Object, function: Function);
}

/// Callbacks get arrays by value. This lets `glVertex3dv` and its kin be callbacks.
impl<T, const N: usize> Input<T> for [T; N] {
    fn values(&self, _: usize) -> &[T] {
        self
    }
}

macro_rules! names {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        #[allow(non_camel_case_types, reason = "it is used as GLU's constant is")]
        pub struct $name;
    )*};
}

names! {
    /// Takes `FnMut(GLenum)`, such as `glBegin`.
    GLU_TESS_BEGIN;
    /// Takes `FnMut(V)`, where `V` is what `gluTessVertex` was given. For an array, `glVertex3dv` and its kin will do.
    GLU_TESS_VERTEX;
    /// Takes `FnMut()`, such as `glEnd`.
    GLU_TESS_END;
    /// Takes `FnMut(GLboolean)`, such as `glEdgeFlag`.
    GLU_TESS_EDGE_FLAG;
    /// Takes `FnMut([f64; 3], [V; 4], [f32; 4]) -> V`, which makes a vertex where edges cross from the place, the ends
    /// of the edges, and their weights.
    GLU_TESS_COMBINE;
    /// Takes `FnMut(GLenum)`, such as `glBegin`.
    GLU_NURBS_BEGIN;
    /// Takes `FnMut([f32; 3])`, such as `glVertex3fv`.
    GLU_NURBS_VERTEX;
    /// Takes `FnMut([f32; 3])`, such as `glNormal3fv`. A surface with no spline of normals gives its own.
    GLU_NURBS_NORMAL;
    /// Takes `FnMut([f32; 4])`, such as `glColor4fv`. It is called only if there is a spline of colours.
    GLU_NURBS_COLOR;
    /// Takes `FnMut([f32; 4])`, such as `glTexCoord2fv`. It is called only if there is a spline of texture
    /// coordinates. Those that the spline lacks are 0, and the fourth 1.
    GLU_NURBS_TEXTURE_COORD;
    /// Takes `FnMut()`, such as `glEnd`.
    GLU_NURBS_END;
    /// Takes `FnMut(GLenum)`. Without one, each error goes to standard error, once.
    GLU_ERROR;
}

pub use {
    GLU_ERROR as GLU_NURBS_ERROR, GLU_ERROR as GLU_TESS_ERROR, GLU_NURBS_BEGIN as GLU_NURBS_BEGIN_EXT,
    GLU_NURBS_COLOR as GLU_NURBS_COLOR_EXT, GLU_NURBS_END as GLU_NURBS_END_EXT,
    GLU_NURBS_NORMAL as GLU_NURBS_NORMAL_EXT, GLU_NURBS_TEXTURE_COORD as GLU_NURBS_TEX_COORD_EXT,
    GLU_NURBS_VERTEX as GLU_NURBS_VERTEX_EXT, GLU_TESS_BEGIN as GLU_BEGIN, GLU_TESS_EDGE_FLAG as GLU_EDGE_FLAG,
    GLU_TESS_END as GLU_END, GLU_TESS_VERTEX as GLU_VERTEX,
};

/// No function suits these. They exist so that the compiler can say what to write instead.
macro_rules! names_with_data {
    ($($name:ident)*) => {
        names!($(#[doc(hidden)] $name;)*);
    };
}

names_with_data! {
    GLU_TESS_BEGIN_DATA GLU_TESS_VERTEX_DATA GLU_TESS_END_DATA GLU_TESS_EDGE_FLAG_DATA GLU_TESS_COMBINE_DATA
    GLU_TESS_ERROR_DATA GLU_NURBS_BEGIN_DATA GLU_NURBS_VERTEX_DATA GLU_NURBS_NORMAL_DATA GLU_NURBS_COLOR_DATA
    GLU_NURBS_TEXTURE_COORD_DATA GLU_NURBS_END_DATA
}

#[derive(Default)]
pub(super) struct ErrorCallback<'a>(pub Option<Box<dyn FnMut(GLenum) + 'a>>);

impl ErrorCallback<'_> {
    #[track_caller]
    pub fn report(&mut self, call: &'static str, error: GLenum) {
        match &mut self.0 {
            Some(callback) => callback(error),
            None => report_code(call, error),
        }
    }
}
