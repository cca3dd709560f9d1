//! GLU's NURBS curves and surfaces, with trimming (chapter 7 of its specification).
//!
//! A spline is cut at its knots into Bézier pieces, which OpenGL's evaluators draw, or which are evaluated for the
//! program's callbacks. Read `spline`, `sampling`, `trimming`, `pieces`, `drawing` and `vertices` in that order.

mod drawing;
mod pieces;
mod sampling;
mod spline;
mod trimming;
mod vertices;

use super::callbacks::*;
use super::constants::*;
use crate::gl::*;
use drawing::Evaluators;
use glam::{DVec2, Vec2, Vec3, Vec4};
use pieces::{Output, Pieces, Style};
use sampling::{Sampling, View};
use spline::{Layout, Spline};
use vertices::{Callbacks, Vertices};

/// What an array of control points may be made of: `f32`, `glam`'s vectors, and arrays of these to any depth.
pub trait ControlPoint: bytemuck::Pod {}

impl ControlPoint for f32 {}
impl ControlPoint for Vec2 {}
impl ControlPoint for Vec3 {}
impl ControlPoint for Vec4 {}
impl<T: ControlPoint, const N: usize> ControlPoint for [T; N] {}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Idle,
    InCurve,
    InSurface,
    InTrim,
}

/// Draws B-spline curves and surfaces, which may be rational and trimmed: GLU's `GLUnurbs`.
///
/// ```
/// use fixedgl::{gl::*, glu::*};
///
/// make_current(fixedgl::Context::new(64, 64)?);
/// let points = [[-0.9, -0.9, 0.0], [0.0, 0.9, 0.0], [0.9, -0.9, 0.0]];
/// let mut nurbs = gluNewNurbsRenderer();
/// gluBeginCurve(&mut nurbs);
/// gluNurbsCurve(&mut nurbs, 6, &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0], 3, &points, 3, GL_MAP1_VERTEX_3);
/// gluEndCurve(&mut nurbs);
/// # assert!(with_current(|context| context.frame())?.pixels().any(|pixel| pixel.0 == [255; 4]));
/// # Ok::<(), fixedgl::Error>(())
/// ```
pub struct Nurbs {
    style: Style,
    loads_matrices: bool,
    /// `GLU_NURBS_RENDERER` or `GLU_NURBS_TESSELLATOR`.
    mode: GLenum,
    callbacks: Callbacks,
    errors: ErrorCallback<'static>,
    stage: Stage,
    /// Whether a part of the open curve or surface has been refused. Then nothing of it is drawn.
    has_failed: bool,
    splines: Vec<Spline>,
    trims: Vec<trimming::Loop>,
}

/// C's name for [`Nurbs`].
pub type GLUnurbs = Nurbs;
/// An older name for [`GLUnurbs`].
pub type GLUnurbsObj = Nurbs;

impl std::fmt::Debug for Nurbs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Nurbs").finish_non_exhaustive()
    }
}

macro_rules! callbacks {
    ($($name:ident($($argument:ty)?) => $($field:tt).+;)*) => {$(
        // So that `Callback`'s own message is shown.
        #[diagnostic::do_not_recommend]
        impl<F: FnMut($($argument)?) + 'static> Callback<Nurbs, F> for $name {
            fn set(self, nurbs: &mut Nurbs, function: F) {
                nurbs.$($field).+ = Some(Box::new(function));
            }
        }
    )*};
}

callbacks! {
    GLU_NURBS_BEGIN(GLenum) => callbacks.begin;
    GLU_NURBS_VERTEX([GLfloat; 3]) => callbacks.vertex;
    GLU_NURBS_NORMAL([GLfloat; 3]) => callbacks.normal;
    GLU_NURBS_COLOR([GLfloat; 4]) => callbacks.color;
    GLU_NURBS_TEXTURE_COORD([GLfloat; 4]) => callbacks.tex_coord;
    GLU_NURBS_END() => callbacks.end;
    GLU_ERROR(GLenum) => errors.0;
}

/// The numbers in a control point, if the target is one of the nine that start at `first`.
fn components(target: GLenum, first: GLenum) -> Result<usize, GLenum> {
    const COMPONENTS: [usize; 9] = [4, 1, 3, 1, 2, 3, 4, 3, 4];
    COMPONENTS.get(target.wrapping_sub(first) as usize).copied().ok_or(GLU_NURBS_ERROR35)
}

fn trim_components(kind: GLenum) -> Result<usize, GLenum> {
    match kind {
        GLU_MAP1_TRIM_2 => Ok(2),
        GLU_MAP1_TRIM_3 => Ok(3),
        _ => Err(GLU_NURBS_ERROR14),
    }
}

impl Nurbs {
    #[track_caller]
    fn attempt(&mut self, call: &'static str, body: impl FnOnce(&mut Self) -> Result<(), GLenum>) {
        if let Err(error) = body(self) {
            self.has_failed = true;
            self.errors.report(call, error);
        }
    }

    fn require(&self, stage: Stage, error: GLenum) -> Result<(), GLenum> {
        if self.stage == stage { Ok(()) } else { Err(error) }
    }

    #[track_caller]
    fn begin(&mut self, call: &'static str, stage: Stage) {
        match std::mem::replace(&mut self.stage, stage) {
            Stage::Idle => {}
            Stage::InCurve => self.errors.report(call, GLU_NURBS_ERROR6),
            Stage::InSurface | Stage::InTrim => self.errors.report(call, GLU_NURBS_ERROR27),
        }
        self.has_failed = false;
        self.splines.clear();
        self.trims.clear();
        if self.loads_matrices {
            self.style.sampling.view = View::current();
        }
    }

    fn end(&mut self) -> Result<(), GLenum> {
        let stage = std::mem::replace(&mut self.stage, Stage::Idle);
        if self.has_failed {
            return Ok(());
        }
        let pieces = Pieces::new(&self.splines, &self.style)?;
        let output: &mut dyn Output = match self.mode {
            GLU_NURBS_TESSELLATOR => &mut Vertices::new(&mut self.callbacks, &self.splines, pieces.positions),
            _ => &mut Evaluators::new(&self.splines),
        };
        if stage == Stage::InCurve {
            pieces.give_curve(output);
            return Ok(());
        }
        pieces.give_surface(self.trims.iter().map(trimming::contour).collect::<Result<_, _>>()?, output)
    }

    /// One that stands outside a curve or surface is one by itself.
    #[track_caller]
    fn add(&mut self, call: &'static str, stage: Stage, spline: Result<Spline, GLenum>) {
        let is_alone = self.stage == Stage::Idle;
        if is_alone {
            self.begin(call, stage);
        }
        self.attempt(call, |nurbs| {
            nurbs.require(stage, GLU_NURBS_ERROR8).and(spline).map(|spline| nurbs.splines.push(spline))
        });
        if is_alone {
            self.attempt(call, Self::end);
        }
    }

    #[track_caller]
    fn add_trim(&mut self, call: &'static str, points: Result<Vec<DVec2>, GLenum>) {
        self.attempt(call, |nurbs| {
            nurbs.require(Stage::InTrim, GLU_NURBS_ERROR19)?;
            nurbs.trims.last_mut().ok_or(GLU_NURBS_ERROR19)?.push(points?);
            Ok(())
        });
    }
}

/// A renderer that fills surfaces, in steps of at most 50 pixels.
pub fn gluNewNurbsRenderer() -> Nurbs {
    let sampling =
        Sampling { method: GLU_PATH_LENGTH, length: 50.0, error: 0.5, rates: [100.0; 2], view: View::default() };
    Nurbs {
        style: Style { sampling, display_mode: GLU_FILL, culls: false },
        loads_matrices: true,
        mode: GLU_NURBS_RENDERER,
        callbacks: Callbacks::default(),
        errors: ErrorCallback::default(),
        stage: Stage::Idle,
        has_failed: false,
        splines: Vec::new(),
        trims: Vec::new(),
    }
}

/// Ends a renderer's use, as dropping it does.
pub fn gluDeleteNurbsRenderer(_nurbs: Nurbs) {}

/// Sets [`GLU_ERROR`], or a callback of `GLU_NURBS_TESSELLATOR` mode: [`GLU_NURBS_BEGIN`], [`GLU_NURBS_VERTEX`],
/// [`GLU_NURBS_NORMAL`], [`GLU_NURBS_COLOR`], [`GLU_NURBS_TEXTURE_COORD`] or [`GLU_NURBS_END`].
pub fn gluNurbsCallback<F>(nurbs: &mut Nurbs, which: impl Callback<Nurbs, F>, function: F) {
    which.set(nurbs, function);
}

/// Sets `GLU_SAMPLING_METHOD`, `GLU_SAMPLING_TOLERANCE`, `GLU_PARAMETRIC_TOLERANCE`, `GLU_U_STEP`, `GLU_V_STEP`,
/// `GLU_DISPLAY_MODE`, `GLU_CULLING`, `GLU_AUTO_LOAD_MATRIX` or `GLU_NURBS_MODE`.
#[track_caller]
pub fn gluNurbsProperty(nurbs: &mut Nurbs, property: GLenum, value: impl Into<GLdouble>) {
    const METHODS: [GLenum; 5] = [
        GLU_PATH_LENGTH,
        GLU_PARAMETRIC_ERROR,
        GLU_DOMAIN_DISTANCE,
        GLU_OBJECT_PATH_LENGTH,
        GLU_OBJECT_PARAMETRIC_ERROR,
    ];
    let number = value.into() as f32;
    let choice = number as GLenum;
    let style = &mut nurbs.style;
    match property {
        GLU_SAMPLING_METHOD if METHODS.contains(&choice) => style.sampling.method = choice,
        GLU_SAMPLING_TOLERANCE if number > 0.0 => style.sampling.length = number,
        GLU_PARAMETRIC_TOLERANCE if number > 0.0 => style.sampling.error = number,
        GLU_U_STEP if number > 0.0 => style.sampling.rates[0] = number,
        GLU_V_STEP if number > 0.0 => style.sampling.rates[1] = number,
        GLU_DISPLAY_MODE if [GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH].contains(&choice) => {
            style.display_mode = choice
        }
        GLU_CULLING => style.culls = number != 0.0,
        GLU_AUTO_LOAD_MATRIX => nurbs.loads_matrices = number != 0.0,
        GLU_NURBS_MODE if [GLU_NURBS_RENDERER, GLU_NURBS_TESSELLATOR].contains(&choice) => nurbs.mode = choice,
        GLU_NURBS_MODE | GLU_PARAMETRIC_TOLERANCE..=GLU_V_STEP => {
            nurbs.errors.report("gluNurbsProperty", GLU_INVALID_VALUE)
        }
        _ => nurbs.errors.report("gluNurbsProperty", GLU_INVALID_ENUM),
    }
}

/// Reads what [`gluNurbsProperty`] sets.
#[track_caller]
pub fn gluGetNurbsProperty(nurbs: &mut Nurbs, property: GLenum, value: &mut GLfloat) {
    let style = &nurbs.style;
    *value = match property {
        GLU_SAMPLING_METHOD => style.sampling.method as GLfloat,
        GLU_SAMPLING_TOLERANCE => style.sampling.length,
        GLU_PARAMETRIC_TOLERANCE => style.sampling.error,
        GLU_U_STEP => style.sampling.rates[0],
        GLU_V_STEP => style.sampling.rates[1],
        GLU_DISPLAY_MODE => style.display_mode as GLfloat,
        GLU_CULLING => style.culls.into(),
        GLU_AUTO_LOAD_MATRIX => nurbs.loads_matrices.into(),
        GLU_NURBS_MODE => nurbs.mode as GLfloat,
        _ => return nurbs.errors.report("gluGetNurbsProperty", GLU_INVALID_ENUM),
    };
}

/// Gives the view by which to sample and cull while `GLU_AUTO_LOAD_MATRIX` is off.
pub fn gluLoadSamplingMatrices(
    nurbs: &mut Nurbs,
    model: &[GLfloat; 16],
    projection: &[GLfloat; 16],
    viewport: &[GLint; 4],
) {
    nurbs.style.sampling.view = View::new(model, projection, *viewport);
}

/// Starts a curve.
#[track_caller]
pub fn gluBeginCurve(nurbs: &mut Nurbs) {
    nurbs.begin("gluBeginCurve", Stage::InCurve);
}

/// Gives a curve its positions or another attribute, or gives a trimming loop a piece.
#[track_caller]
pub fn gluNurbsCurve(
    nurbs: &mut Nurbs,
    knot_count: GLint,
    knots: &[GLfloat],
    stride: GLint,
    control: &[impl ControlPoint],
    order: GLint,
    kind: GLenum,
) {
    let layouts = [Layout { knot_count, knots, stride, order }, Spline::NO_AXIS];
    let spline = |components: usize| Spline::new(kind, components, layouts, bytemuck::cast_slice(control));
    if nurbs.stage == Stage::InTrim {
        nurbs.add_trim("gluNurbsCurve", trim_components(kind).and_then(spline).map(trimming::points_of));
    } else {
        nurbs.add("gluNurbsCurve", Stage::InCurve, components(kind, GL_MAP1_COLOR_4).and_then(spline));
    }
}

/// Draws the curve.
#[track_caller]
pub fn gluEndCurve(nurbs: &mut Nurbs) {
    nurbs.attempt("gluEndCurve", |nurbs| nurbs.require(Stage::InCurve, GLU_NURBS_ERROR7).and_then(|()| nurbs.end()));
}

/// Starts a surface.
#[track_caller]
pub fn gluBeginSurface(nurbs: &mut Nurbs) {
    nurbs.begin("gluBeginSurface", Stage::InSurface);
}

/// Gives a surface its positions or another attribute.
#[track_caller]
pub fn gluNurbsSurface(
    nurbs: &mut Nurbs,
    s_knot_count: GLint,
    s_knots: &[GLfloat],
    t_knot_count: GLint,
    t_knots: &[GLfloat],
    s_stride: GLint,
    t_stride: GLint,
    control: &[impl ControlPoint],
    s_order: GLint,
    t_order: GLint,
    kind: GLenum,
) {
    let layouts = [
        Layout { knot_count: s_knot_count, knots: s_knots, stride: s_stride, order: s_order },
        Layout { knot_count: t_knot_count, knots: t_knots, stride: t_stride, order: t_order },
    ];
    let spline = |components: usize| Spline::new(kind, components, layouts, bytemuck::cast_slice(control));
    nurbs.add("gluNurbsSurface", Stage::InSurface, components(kind, GL_MAP2_COLOR_4).and_then(spline));
}

/// Draws the surface.
#[track_caller]
pub fn gluEndSurface(nurbs: &mut Nurbs) {
    let error = if nurbs.stage == Stage::InTrim { GLU_NURBS_ERROR12 } else { GLU_NURBS_ERROR13 };
    nurbs.attempt("gluEndSurface", |nurbs| nurbs.require(Stage::InSurface, error).and_then(|()| nurbs.end()));
}

/// Starts a closed loop in the surface's parameters. What lies to its left is kept.
#[track_caller]
pub fn gluBeginTrim(nurbs: &mut Nurbs) {
    let error = if nurbs.stage == Stage::InTrim { GLU_NURBS_ERROR16 } else { GLU_NURBS_ERROR15 };
    nurbs.attempt("gluBeginTrim", |nurbs| {
        nurbs.require(Stage::InSurface, error)?;
        nurbs.stage = Stage::InTrim;
        nurbs.trims.push(Vec::new());
        Ok(())
    });
}

/// Gives a trimming loop a piece of straight lines.
#[track_caller]
pub fn gluPwlCurve(nurbs: &mut Nurbs, count: GLint, data: &[impl ControlPoint], stride: GLint, kind: GLenum) {
    let points = || {
        let components = trim_components(kind)?;
        let count = usize::try_from(count).map_err(|_| GLU_NURBS_ERROR33)?;
        let stride = usize::try_from(stride).ok().filter(|&stride| stride > 0).ok_or(GLU_NURBS_ERROR34)?;
        let points = bytemuck::cast_slice::<_, GLfloat>(data).windows(components).step_by(stride).take(count);
        let place = |point: &[GLfloat]| Vec2::from_slice(point).as_dvec2() / point.get(2).map_or(1.0, |&w| w.into());
        if points.len() == count { Ok(points.map(place).collect()) } else { Err(GLU_NURBS_ERROR36) }
    };
    nurbs.add_trim("gluPwlCurve", points());
}

/// Closes the trimming loop.
#[track_caller]
pub fn gluEndTrim(nurbs: &mut Nurbs) {
    nurbs.attempt("gluEndTrim", |nurbs| {
        nurbs.require(Stage::InTrim, GLU_NURBS_ERROR17).map(|()| nurbs.stage = Stage::InSurface)
    });
}
