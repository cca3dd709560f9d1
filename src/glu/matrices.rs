//! Cameras, and mapping between object and window coordinates.

use super::errors::or_report;
use crate::gl::*;
use crate::{Rect, Result};
use glam::{DMat4, DVec3, DVec4, Mat4, Vec2, Vec3};

/// `gluPerspective`'s matrix. The field of view is in degrees, from the bottom to the top.
pub fn perspective(fovy: f64, aspect: f64, near: f64, far: f64) -> Result<Mat4> {
    let zoom = libm::tan(fovy.to_radians() / 2.0).recip();
    ensure!(zoom.is_finite(), InvalidValue, "fovy", "{fovy} degrees show nothing");
    ensure!(aspect != 0.0, InvalidValue, "aspect", "it is 0");
    ensure!(near != far, InvalidValue, "near, far", "they must differ, but both are {near}");
    let depth = DVec4::new(0.0, 0.0, (far + near) / (near - far), -1.0);
    Ok(DMat4::from_cols(
        DVec4::X * (zoom / aspect),
        DVec4::Y * zoom,
        depth,
        DVec4::Z * (2.0 * far * near / (near - far)),
    )
    .as_mat4())
}

/// `gluOrtho2D`'s matrix.
pub fn ortho_2d(left: f64, right: f64, bottom: f64, top: f64) -> Result<Mat4> {
    ensure!(left != right && bottom != top, InvalidValue, "left, right, bottom, top", "the view has no area");
    let shift = DVec4::new((right + left) / (left - right), (top + bottom) / (bottom - top), 0.0, 1.0);
    Ok(DMat4::from_cols(DVec4::X * (2.0 / (right - left)), DVec4::Y * (2.0 / (top - bottom)), DVec4::NEG_Z, shift)
        .as_mat4())
}

/// `gluLookAt`'s matrix.
pub fn look_at(eye: impl Into<Vec3>, centre: impl Into<Vec3>, up: impl Into<Vec3>) -> Mat4 {
    camera(eye.into().as_dvec3(), centre.into().as_dvec3(), up.into().as_dvec3())
}

fn camera(eye: DVec3, centre: DVec3, up: DVec3) -> Mat4 {
    let back = (eye - centre).normalize_or_zero();
    let right = up.cross(back).normalize_or_zero();
    let [x, y, z] = [right, back.cross(right), back].map(|axis| axis.extend(-axis.dot(eye)));
    DMat4::from_cols(x, y, z, DVec4::W).transpose().as_mat4()
}

/// `gluPickMatrix`'s matrix, which makes a small region of the viewport fill the view. It goes before the projection.
pub fn pick_matrix(centre: impl Into<Vec2>, size: impl Into<Vec2>, viewport: Rect) -> Result<Mat4> {
    let (centre, size) = (centre.into(), size.into());
    ensure!(size.min_element() > 0.0, InvalidValue, "size", "{size} is not positive");
    let whole = Vec2::new(viewport.width as f32, viewport.height as f32);
    let shift = (whole - 2.0 * (centre - Vec2::new(viewport.x as f32, viewport.y as f32))) / size;
    Ok(Mat4 { w_axis: shift.extend(0.0).extend(1.0), ..Mat4::from_diagonal((whole / size).extend(1.0).extend(1.0)) })
}

/// From object coordinates to window coordinates, before the division by w.
fn to_window(modelview: DMat4, projection: DMat4, viewport: Rect) -> DMat4 {
    let half = DVec3::new(viewport.width.into(), viewport.height.into(), 1.0) / 2.0;
    DMat4::from_translation(half + DVec3::new(viewport.x.into(), viewport.y.into(), 0.0))
        * DMat4::from_scale(half)
        * projection
        * modelview
}

fn apply(matrix: DMat4, point: DVec3) -> Option<DVec3> {
    let mapped = matrix * point.extend(1.0);
    Some(mapped.truncate() / mapped.w).filter(|point| point.is_finite())
}

fn apply_inverse(matrix: DMat4, point: DVec3) -> Option<DVec3> {
    (matrix.determinant() != 0.0).then(|| apply(matrix.inverse(), point))?
}

/// A point's window coordinates, unless it lies in the plane of the eye.
pub fn project(point: Vec3, modelview: Mat4, projection: Mat4, viewport: Rect) -> Option<Vec3> {
    apply(to_window(modelview.as_dmat4(), projection.as_dmat4(), viewport), point.as_dvec3())
        .map(|point| point.as_vec3())
}

/// The point that has these window coordinates, unless the matrices have no inverse.
pub fn unproject(window: Vec3, modelview: Mat4, projection: Mat4, viewport: Rect) -> Option<Vec3> {
    apply_inverse(to_window(modelview.as_dmat4(), projection.as_dmat4(), viewport), window.as_dvec3())
        .map(|point| point.as_vec3())
}

/// As in GLU, arguments that give no matrix leave the current one alone.
#[track_caller]
fn multiply(call: &'static str, matrix: Result<Mat4>) {
    if let Some(matrix) = or_report(call, matrix) {
        glMultMatrixf(&matrix.to_cols_array());
    }
}

fn rect([x, y, width, height]: [GLint; 4]) -> Rect {
    Rect::new(x, y, width.max(0) as u32, height.max(0) as u32)
}

/// Multiplies the current matrix by [`perspective`].
#[track_caller]
pub fn gluPerspective(fovy: GLdouble, aspect: GLdouble, near: GLdouble, far: GLdouble) {
    multiply("gluPerspective", perspective(fovy, aspect, near, far));
}

/// Multiplies the current matrix by [`ortho_2d`].
#[track_caller]
pub fn gluOrtho2D(left: GLdouble, right: GLdouble, bottom: GLdouble, top: GLdouble) {
    glOrtho(left, right, bottom, top, -1.0, 1.0);
}

/// Multiplies the current matrix by [`look_at`].
#[track_caller]
pub fn gluLookAt(
    eye_x: GLdouble,
    eye_y: GLdouble,
    eye_z: GLdouble,
    centre_x: GLdouble,
    centre_y: GLdouble,
    centre_z: GLdouble,
    up_x: GLdouble,
    up_y: GLdouble,
    up_z: GLdouble,
) {
    multiply(
        "gluLookAt",
        Ok(camera(
            DVec3::new(eye_x, eye_y, eye_z),
            DVec3::new(centre_x, centre_y, centre_z),
            DVec3::new(up_x, up_y, up_z),
        )),
    );
}

/// Multiplies the current matrix by [`pick_matrix`].
#[track_caller]
pub fn gluPickMatrix(x: GLdouble, y: GLdouble, width: GLdouble, height: GLdouble, viewport: &[GLint; 4]) {
    multiply("gluPickMatrix", pick_matrix([x as f32, y as f32], [width as f32, height as f32], rect(*viewport)));
}

macro_rules! mappings {
    ($($name:ident $typed:ident $apply:ident;)*) => {$(
        #[doc = concat!("[`", stringify!($typed), "`] as C spells it. It gives 1 if there is a result, else 0.")]
        pub fn $name(
            x: GLdouble, y: GLdouble, z: GLdouble, modelview: &[GLdouble; 16], projection: &[GLdouble; 16],
            viewport: &[GLint; 4], out_x: &mut GLdouble, out_y: &mut GLdouble, out_z: &mut GLdouble,
        ) -> GLint {
            let matrix = to_window(DMat4::from_cols_array(modelview), DMat4::from_cols_array(projection), rect(*viewport));
            $apply(matrix, DVec3::new(x, y, z)).map(|point| [*out_x, *out_y, *out_z] = point.to_array()).is_some().into()
        }
    )*};
}

mappings! {
    gluProject project apply;
    gluUnProject unproject apply_inverse;
}

/// Like [`gluUnProject`], for another depth range than 0 to 1, or a vertex whose clip coordinate w is not 1.
///
/// The result is not divided by its w. It gives 1 if there is a result, else 0.
pub fn gluUnProject4(
    x: GLdouble,
    y: GLdouble,
    z: GLdouble,
    clip_w: GLdouble,
    modelview: &[GLdouble; 16],
    projection: &[GLdouble; 16],
    viewport: &[GLint; 4],
    near: GLdouble,
    far: GLdouble,
    out_x: &mut GLdouble,
    out_y: &mut GLdouble,
    out_z: &mut GLdouble,
    out_w: &mut GLdouble,
) -> GLint {
    let [left, bottom, width, height] = viewport.map(f64::from);
    let shares = DVec3::new(x - left, y - bottom, z - near) / DVec3::new(width, height, far - near);
    let matrix = DMat4::from_cols_array(projection) * DMat4::from_cols_array(modelview);
    let point = (matrix.determinant() != 0.0).then(|| matrix.inverse() * (2.0 * shares - 1.0).extend(clip_w));
    let point = point.filter(|point| point.is_finite() && point.w != 0.0);
    point.map(|point| [*out_x, *out_y, *out_z, *out_w] = point.to_array()).is_some().into()
}
