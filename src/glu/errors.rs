//! Error codes in words, and how a refusal is told.

use super::constants::*;
use crate::debug::{CallSite, Diagnostic, Mistake};
use crate::gl::*;
use crate::{Error, ErrorKind, Result};
use std::panic::Location;

/// GLU's code for an error.
pub(super) fn code_of(error: &Error) -> GLenum {
    match error.kind() {
        ErrorKind::InvalidEnum => GLU_INVALID_ENUM,
        ErrorKind::InvalidOperation => GLU_INVALID_OPERATION,
        ErrorKind::OutOfMemory => GLU_OUT_OF_MEMORY,
        _ => GLU_INVALID_VALUE,
    }
}

/// The result of a call that has nobody to give an error to. The error is printed, once.
#[track_caller]
pub(super) fn or_report<T>(call: &'static str, result: Result<T>) -> Option<T> {
    if let Err(error) = &result {
        report_refusal(call, error);
    }
    result.ok()
}

/// 0, or GLU's code for the error. Few programs look at it, so the error is printed too.
#[track_caller]
pub(super) fn status(call: &'static str, result: Result) -> GLint {
    let code = result.as_ref().err().map_or(0, code_of);
    or_report(call, result);
    code.cast_signed()
}

/// Tells of an error that no callback hears, once.
#[cold]
#[track_caller]
pub(super) fn report_code(call: &'static str, error: GLenum) {
    let kind = match error {
        GLU_INVALID_ENUM => ErrorKind::InvalidEnum,
        GLU_INVALID_VALUE => ErrorKind::InvalidValue,
        _ => ErrorKind::InvalidOperation,
    };
    let site = CallSite::new(call, Location::caller());
    let cause = gluErrorString(error).unwrap_or_default();
    let diagnostic = Diagnostic::new(Mistake::Error(kind), site, cause, "mend that, or set a GLU_ERROR callback");
    with_current(|context| Ok(context.audience())).unwrap_or_default().tell(&diagnostic);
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
        GLU_INCOMPATIBLE_GL_VERSION => "incompatible gl version",
        GL_INVALID_FRAMEBUFFER_OPERATION => "invalid framebuffer operation",
        GLU_TESS_MISSING_BEGIN_POLYGON => "gluTessBeginPolygon is missing",
        GLU_TESS_MISSING_BEGIN_CONTOUR => "gluTessBeginContour is missing",
        GLU_TESS_MISSING_END_POLYGON => "gluTessEndPolygon is missing",
        GLU_TESS_MISSING_END_CONTOUR => "gluTessEndContour is missing",
        GLU_TESS_COORD_TOO_LARGE => "a coordinate is beyond GLU_TESS_MAX_COORD",
        GLU_TESS_NEED_COMBINE_CALLBACK => "edges cross, and there is no GLU_TESS_COMBINE callback",
        GLU_NURBS_ERROR1 => "the order is not from 1 to 30",
        GLU_NURBS_ERROR2 => "there are too few knots",
        GLU_NURBS_ERROR3 => "the knots leave no range to draw",
        GLU_NURBS_ERROR4 => "the knots decrease, or are not finite",
        GLU_NURBS_ERROR5 => "a knot is repeated more often than the order",
        GLU_NURBS_ERROR6 => "gluEndCurve is missing",
        GLU_NURBS_ERROR7 => "gluBeginCurve is missing",
        GLU_NURBS_ERROR8 => "a curve or surface needs exactly one spline of positions, and none of the other kind",
        GLU_NURBS_ERROR9 => "the control points of a curve are missing",
        GLU_NURBS_ERROR10 => "a piecewise linear trimming curve cannot be drawn",
        GLU_NURBS_ERROR11 => "the points of a piecewise linear trimming curve are missing",
        GLU_NURBS_ERROR12 => "gluEndTrim is missing before gluEndSurface",
        GLU_NURBS_ERROR13 => "gluBeginSurface is missing before gluEndSurface",
        GLU_NURBS_ERROR14 => "a trimming curve must be GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3",
        GLU_NURBS_ERROR15 => "gluBeginSurface is missing before gluBeginTrim",
        GLU_NURBS_ERROR16 => "gluEndTrim is missing before gluBeginTrim",
        GLU_NURBS_ERROR17 => "gluBeginTrim is missing before gluEndTrim",
        GLU_NURBS_ERROR18 => "a trimming loop is empty, or not finite",
        GLU_NURBS_ERROR19 => "gluBeginTrim is missing before gluPwlCurve",
        GLU_NURBS_ERROR20 => "a piecewise linear trimming curve is used twice",
        GLU_NURBS_ERROR21 => "piecewise linear and NURBS trimming curves are mixed",
        GLU_NURBS_ERROR22 => "a trimming curve's type is misused",
        GLU_NURBS_ERROR23 => "a NURBS curve is used twice",
        GLU_NURBS_ERROR24 => "NURBS and piecewise linear trimming curves are mixed",
        GLU_NURBS_ERROR25 => "a NURBS surface is used twice",
        GLU_NURBS_ERROR26 => "the property is invalid",
        GLU_NURBS_ERROR27 => "gluEndSurface is missing",
        GLU_NURBS_ERROR28 => "the trimming loops keep nothing: the outermost must run anticlockwise",
        GLU_NURBS_ERROR29 => "trimming curves cross",
        GLU_NURBS_ERROR30 => "an unused error of NURBS",
        GLU_NURBS_ERROR31 => "the pieces of a trimming loop do not join",
        GLU_NURBS_ERROR32 => "the knots have an unknown fault",
        GLU_NURBS_ERROR33 => "the count is negative",
        GLU_NURBS_ERROR34 => "the stride is too small",
        GLU_NURBS_ERROR35 => "the type is not one of the evaluators' for this call",
        GLU_NURBS_ERROR36 => "the array of points is too short",
        GLU_NURBS_ERROR37 => "a point of a piecewise linear trimming curve is repeated",
        _ => return None,
    })
}
