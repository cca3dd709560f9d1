//! Matrices, the viewport and clipping.

use super::*;
use glam::Mat4;

fn matrix<T: Number>(values: &impl Input<T>) -> Result<Mat4> {
    Ok(Mat4::from_cols_array(&array(values)?.map(T::plain)))
}

entry_points! { Listed context =>
    fn glMatrixMode(mode: GLenum) { context.matrix_mode(choice("mode", mode)?) }
    fn glLoadIdentity() { context.load_identity() }
    fn glPushMatrix() { context.push_matrix() }
    fn glPopMatrix() { context.pop_matrix() }
    fn glLoadMatrixf(m: impl Input<GLfloat>) { context.load_matrix(matrix(&m)?) }
    fn glLoadMatrixd(m: impl Input<GLdouble>) { context.load_matrix(matrix(&m)?) }
    fn glMultMatrixf(m: impl Input<GLfloat>) { context.mult_matrix(matrix(&m)?) }
    fn glMultMatrixd(m: impl Input<GLdouble>) { context.mult_matrix(matrix(&m)?) }
    fn glLoadTransposeMatrixf(m: impl Input<GLfloat>) { context.load_matrix(matrix(&m)?.transpose()) }
    fn glLoadTransposeMatrixd(m: impl Input<GLdouble>) { context.load_matrix(matrix(&m)?.transpose()) }
    fn glMultTransposeMatrixf(m: impl Input<GLfloat>) { context.mult_matrix(matrix(&m)?.transpose()) }
    fn glMultTransposeMatrixd(m: impl Input<GLdouble>) { context.mult_matrix(matrix(&m)?.transpose()) }
    fn glTranslatef(x: GLfloat, y: GLfloat, z: GLfloat) { context.translate([x, y, z]) }
    fn glTranslated(x: GLdouble, y: GLdouble, z: GLdouble) { context.translate([x, y, z].map(Number::plain)) }
    fn glScalef(x: GLfloat, y: GLfloat, z: GLfloat) { context.scale([x, y, z]) }
    fn glScaled(x: GLdouble, y: GLdouble, z: GLdouble) { context.scale([x, y, z].map(Number::plain)) }
    fn glRotatef(angle: GLfloat, x: GLfloat, y: GLfloat, z: GLfloat) { context.rotate(angle, [x, y, z]) }
    fn glRotated(angle: GLdouble, x: GLdouble, y: GLdouble, z: GLdouble) {
        context.rotate(angle.plain(), [x, y, z].map(Number::plain))
    }
    fn glFrustum(left: GLdouble, right: GLdouble, bottom: GLdouble, top: GLdouble, near: GLdouble, far: GLdouble) {
        context.frustum(left, right, bottom, top, near, far)
    }
    fn glOrtho(left: GLdouble, right: GLdouble, bottom: GLdouble, top: GLdouble, near: GLdouble, far: GLdouble) {
        context.ortho(left, right, bottom, top, near, far)
    }
    fn glViewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei) { context.viewport(rect(x, y, width, height)?) }
    fn glDepthRange(near: GLclampd, far: GLclampd) { context.depth_range(near, far) }
    fn glClipControl(origin: GLenum, depth: GLenum) {
        context.clip_control(choice("origin", origin)?, choice("depth", depth)?)
    }
    fn glClipPlane(plane: GLenum, equation: impl Input<GLdouble>) {
        context.clip_plane(numbered(plane, GL_CLIP_PLANE0), array::<_, 4>(&equation)?.map(Number::plain))
    }
}

fn clip_plane(context: &Context, plane: GLenum) -> Result<Value> {
    let equation = context.state().transform.clip_planes.get(numbered(plane, GL_CLIP_PLANE0));
    equation.map(|&equation| equation.into()).ok_or_else(|| unknown("plane", plane))
}

getters!(clip_plane(plane: GLenum): glGetClipPlane GLdouble;);
