//! GLU's tessellator (chapter 5 of its specification).

mod fan;
mod output;
mod plane;

use super::callbacks::{
    Callback, ErrorCallback, GLU_ERROR, GLU_TESS_BEGIN, GLU_TESS_COMBINE, GLU_TESS_EDGE_FLAG, GLU_TESS_END,
    GLU_TESS_VERTEX,
};
use super::constants::*;
use crate::gl::{GLboolean, GLdouble, GLenum, Offset};
use crate::memory::reserve;
use glam::DVec3;
use output::Callbacks;
use std::ops::Range;

/// The largest coordinate of a tessellator's vertex.
pub const GLU_TESS_MAX_COORD: GLdouble = 1e150;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Idle,
    InPolygon,
    InContour,
}

/// Cuts polygons that are concave, have holes or cross themselves into triangles: GLU's `GLUtesselator`.
///
/// `V` is the data of a vertex, which C passes as a pointer. A closure takes the place of the `_DATA` callbacks.
///
/// ```
/// use fixedgl::glu::*;
///
/// let mut corners = Vec::new();
/// let mut tess = gluNewTess();
/// gluTessCallback(&mut tess, GLU_TESS_VERTEX, |corner: [f64; 3]| corners.push(corner));
/// gluTessBeginPolygon(&mut tess, fixedgl::NULL);
/// gluTessBeginContour(&mut tess);
/// for corner in [[0.0, 0.0, 0.0], [2.0, 1.0, 0.0], [0.0, 2.0, 0.0], [1.0, 1.0, 0.0]] {
///     gluTessVertex(&mut tess, &corner, corner);
/// }
/// gluTessEndContour(&mut tess);
/// gluTessEndPolygon(&mut tess);
/// gluDeleteTess(tess);
/// assert_eq!(corners.len(), 2 * 3);
/// ```
pub struct Tessellator<'a, V> {
    callbacks: Callbacks<'a, V>,
    errors: ErrorCallback<'a>,
    winding_rule: GLenum,
    is_boundary_only: bool,
    tolerance: GLdouble,
    normal: DVec3,
    stage: Stage,
    points: Vec<DVec3>,
    /// That of each point, and then that of the crossings.
    data: Vec<V>,
    /// Each contour's places in `points`.
    contours: Vec<Range<usize>>,
    /// Whether memory has run out for this polygon.
    has_lost_vertices: bool,
}

/// C's name for a [`Tessellator`] whose callbacks borrow nothing. `V` is the type of [`gluTessVertex`]'s last argument.
pub type GLUtesselator<V = [GLdouble; 3]> = Tessellator<'static, V>;

/// An older name for [`GLUtesselator`].
pub type GLUtesselatorObj<V = [GLdouble; 3]> = GLUtesselator<V>;
/// An older name for [`GLUtesselator`].
pub type GLUtriangulatorObj<V = [GLdouble; 3]> = GLUtesselator<V>;

impl<V> std::fmt::Debug for Tessellator<'_, V> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Tessellator").field("vertices", &self.points.len()).finish_non_exhaustive()
    }
}

macro_rules! callbacks {
    ($($name:ident($($argument:ty),*) $(-> $result:ty)?: |$tess:ident, $function:ident| $store:expr;)*) => {$(
        // So that `Callback`'s own message is shown.
        #[diagnostic::do_not_recommend]
        impl<'a, V, F: FnMut($($argument),*) $(-> $result)? + 'a> Callback<Tessellator<'a, V>, F> for $name {
            fn set(self, $tess: &mut Tessellator<'a, V>, $function: F) {
                $store;
            }
        }
    )*};
}

callbacks! {
    GLU_TESS_BEGIN(GLenum): |tess, function| tess.callbacks.begin = Box::new(function);
    GLU_TESS_VERTEX(V): |tess, function| tess.callbacks.vertex = Some(Box::new(function));
    GLU_TESS_END(): |tess, function| tess.callbacks.end = Box::new(function);
    GLU_TESS_EDGE_FLAG(GLboolean): |tess, function| tess.callbacks.edge_flag = Some(Box::new(function));
    GLU_TESS_COMBINE([GLdouble; 3], [V; 4], [f32; 4]) -> V:
        |tess, function| tess.callbacks.combine = Some(Box::new(function));
    GLU_ERROR(GLenum): |tess, function| tess.errors.0 = Some(Box::new(function));
}

impl<V: Clone> Tessellator<'_, V> {
    /// As GLU does, it reports each call that is missing and carries on as if that had been made.
    #[track_caller]
    fn require(&mut self, call: &'static str, stage: Stage) {
        while self.stage != stage {
            let (error, next) = match self.stage {
                Stage::Idle => (GLU_TESS_MISSING_BEGIN_POLYGON, Stage::InPolygon),
                Stage::InPolygon if stage == Stage::InContour => (GLU_TESS_MISSING_BEGIN_CONTOUR, Stage::InContour),
                Stage::InPolygon => (GLU_TESS_MISSING_END_POLYGON, Stage::Idle),
                Stage::InContour => (GLU_TESS_MISSING_END_CONTOUR, Stage::InPolygon),
            };
            self.errors.report(call, error);
            self.enter(next);
        }
    }

    #[track_caller]
    fn finish(&mut self, call: &'static str) {
        self.require(call, Stage::InPolygon);
        if let Err(error) = self.give_polygon() {
            self.errors.report(call, error);
        }
        self.enter(Stage::Idle);
    }

    fn enter(&mut self, stage: Stage) {
        self.stage = stage;
        match stage {
            Stage::Idle => {
                self.points.clear();
                self.data.clear();
                self.contours.clear();
                self.has_lost_vertices = false;
            }
            Stage::InPolygon => {}
            Stage::InContour => match reserve(&mut self.contours, 1) {
                Ok(()) => self.contours.push(self.points.len()..self.points.len()),
                Err(_) => self.has_lost_vertices = true,
            },
        }
    }
}

/// A tessellator with no callbacks, and the winding rule `GLU_TESS_WINDING_ODD`.
pub fn gluNewTess<'a, V: Clone>() -> Tessellator<'a, V> {
    Tessellator {
        callbacks: Callbacks {
            begin: Box::new(|_| {}),
            vertex: None,
            end: Box::new(|| {}),
            edge_flag: None,
            combine: None,
        },
        errors: ErrorCallback::default(),
        winding_rule: GLU_TESS_WINDING_ODD,
        is_boundary_only: false,
        tolerance: 0.0,
        normal: DVec3::ZERO,
        stage: Stage::Idle,
        points: Vec::new(),
        data: Vec::new(),
        contours: Vec::new(),
        has_lost_vertices: false,
    }
}

/// Ends a tessellator's use, as dropping it does.
pub fn gluDeleteTess<V>(_tess: Tessellator<'_, V>) {}

/// Sets [`GLU_TESS_BEGIN`], [`GLU_TESS_VERTEX`], [`GLU_TESS_END`], [`GLU_TESS_EDGE_FLAG`], [`GLU_TESS_COMBINE`] or
/// [`GLU_TESS_ERROR`](GLU_ERROR).
pub fn gluTessCallback<'a, V, F>(
    tess: &mut Tessellator<'a, V>,
    which: impl Callback<Tessellator<'a, V>, F>,
    function: F,
) {
    which.set(tess, function);
}

/// Sets `GLU_TESS_WINDING_RULE`, `GLU_TESS_BOUNDARY_ONLY`, or `GLU_TESS_TOLERANCE`, which is a hint that is not taken.
#[track_caller]
pub fn gluTessProperty<V>(tess: &mut Tessellator<'_, V>, which: GLenum, value: impl Into<GLdouble>) {
    let value = value.into();
    let is_rule = (GLU_TESS_WINDING_ODD..=GLU_TESS_WINDING_ABS_GEQ_TWO).any(|rule| f64::from(rule) == value);
    match which {
        GLU_TESS_WINDING_RULE if is_rule => tess.winding_rule = value as GLenum,
        GLU_TESS_BOUNDARY_ONLY => tess.is_boundary_only = value != 0.0,
        GLU_TESS_TOLERANCE if (0.0..=1.0).contains(&value) => tess.tolerance = value,
        GLU_TESS_WINDING_RULE | GLU_TESS_TOLERANCE => tess.errors.report("gluTessProperty", GLU_INVALID_VALUE),
        _ => tess.errors.report("gluTessProperty", GLU_INVALID_ENUM),
    }
}

/// Reads what [`gluTessProperty`] sets.
#[track_caller]
pub fn gluGetTessProperty<V>(tess: &mut Tessellator<'_, V>, which: GLenum, value: &mut GLdouble) {
    match which {
        GLU_TESS_WINDING_RULE => *value = tess.winding_rule.into(),
        GLU_TESS_BOUNDARY_ONLY => *value = tess.is_boundary_only.into(),
        GLU_TESS_TOLERANCE => *value = tess.tolerance,
        _ => tess.errors.report("gluGetTessProperty", GLU_INVALID_ENUM),
    }
}

/// Gives the direction from which contours wind, and triangles are anticlockwise. With zeros it is found from the points.
pub fn gluTessNormal<V>(tess: &mut Tessellator<'_, V>, x: GLdouble, y: GLdouble, z: GLdouble) {
    tess.normal = DVec3::new(x, y, z);
}

/// Starts a polygon. Its data is `NULL`, because closures carry their own.
#[track_caller]
pub fn gluTessBeginPolygon<V: Clone>(tess: &mut Tessellator<'_, V>, _data: Offset) {
    tess.require("gluTessBeginPolygon", Stage::Idle);
    tess.enter(Stage::InPolygon);
}

/// Starts one of the polygon's closed contours.
#[track_caller]
pub fn gluTessBeginContour<V: Clone>(tess: &mut Tessellator<'_, V>) {
    tess.require("gluTessBeginContour", Stage::InPolygon);
    tess.enter(Stage::InContour);
}

/// Adds a vertex at the first three of `coords`. The callbacks get `data`.
#[track_caller]
pub fn gluTessVertex<V: Clone>(tess: &mut Tessellator<'_, V>, coords: &[GLdouble], data: V) {
    tess.require("gluTessVertex", Stage::InContour);
    let Some(place) = coords.first_chunk().map(|&place| DVec3::from(place)).filter(|place| !place.is_nan()) else {
        return tess.errors.report("gluTessVertex", GLU_INVALID_VALUE);
    };
    let limited = place.map(|value| value.clamp(-GLU_TESS_MAX_COORD, GLU_TESS_MAX_COORD));
    if limited != place {
        tess.errors.report("gluTessVertex", GLU_TESS_COORD_TOO_LARGE);
    }
    if tess.has_lost_vertices || reserve(&mut tess.points, 1).and(reserve(&mut tess.data, 1)).is_err() {
        tess.has_lost_vertices = true;
        return;
    }
    tess.points.push(limited);
    tess.data.push(data);
    if let Some(contour) = tess.contours.last_mut() {
        contour.end = tess.points.len();
    }
}

/// Closes the contour.
#[track_caller]
pub fn gluTessEndContour<V: Clone>(tess: &mut Tessellator<'_, V>) {
    tess.require("gluTessEndContour", Stage::InContour);
    tess.enter(Stage::InPolygon);
}

/// Gives the callbacks the polygon as `GL_TRIANGLES`, or with `GLU_TESS_BOUNDARY_ONLY` as line loops.
#[track_caller]
pub fn gluTessEndPolygon<V: Clone>(tess: &mut Tessellator<'_, V>) {
    tess.finish("gluTessEndPolygon");
}

/// GLU 1.1's way to start a polygon and its first contour.
#[track_caller]
pub fn gluBeginPolygon<V: Clone>(tess: &mut Tessellator<'_, V>) {
    tess.require("gluBeginPolygon", Stage::Idle);
    tess.enter(Stage::InContour);
}

/// GLU 1.1's way to close a contour and start the next. Its kind is ignored: the winding rule decides what is a hole.
#[track_caller]
pub fn gluNextContour<V: Clone>(tess: &mut Tessellator<'_, V>, _kind: GLenum) {
    tess.require("gluNextContour", Stage::InContour);
    tess.enter(Stage::InContour);
}

/// GLU 1.1's way to close the last contour, and give the callbacks the polygon.
#[track_caller]
pub fn gluEndPolygon<V: Clone>(tess: &mut Tessellator<'_, V>) {
    tess.require("gluEndPolygon", Stage::InContour);
    tess.enter(Stage::InPolygon);
    tess.finish("gluEndPolygon");
}
