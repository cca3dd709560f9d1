//! GLU's NURBS, against shapes whose equations are known.

mod callbacks;

use super::{pixel, start};
use fixedgl::gl::*;
use fixedgl::glam::Vec2;
use fixedgl::glu::*;
use std::cell::RefCell;
use std::rc::Rc;

const LINEAR: [f32; 4] = [0.0, 0.0, 1.0, 1.0];
const SQUARE: [[[f32; 3]; 2]; 2] = [[[0.0, 0.0, 0.0], [0.0, 100.0, 0.0]], [[100.0, 0.0, 0.0], [100.0, 100.0, 0.0]]];

fn lines(draw: impl FnOnce()) -> Vec<[Vec2; 2]> {
    let buffer = SharedResults::new(100_000);
    glFeedbackBuffer(100_000, GL_2D, buffer.clone());
    glRenderMode(GL_FEEDBACK);
    draw();
    let count = glRenderMode(GL_RENDER) as usize;
    buffer.to_vec()[..count]
        .chunks(5)
        .map(|line| [Vec2::from_slice(&line[1..]), Vec2::from_slice(&line[3..])])
        .collect()
}

fn square(nurbs: &mut Nurbs) {
    gluNurbsSurface(nurbs, 4, &LINEAR, 4, &LINEAR, 6, 3, &SQUARE, 2, 2, GL_MAP2_VERTEX_3);
}

fn trim(nurbs: &mut Nurbs, points: &[[f32; 2]]) {
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, points.len() as GLint, points, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
}

/// A quadratic spline whose points are x = (a + b) / 2 and y = a b of neighbouring knots is the parabola y = x².
#[test]
fn a_curve_with_uneven_knots_lies_on_its_parabola_in_short_steps() {
    start(100, 100);
    let knots = [-2.0, 0.0, 1.0, 2.5, 2.5, 4.0, 9.0, 9.5, 12.0];
    let points: Vec<[f32; 3]> =
        knots[1..8].array_windows().map(|[a, b]: &[f32; 2]| [a.midpoint(*b), a * b, 0.0]).collect();
    let mut nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(&mut nurbs, GLU_SAMPLING_TOLERANCE, 3.0);
    let lines = lines(|| gluNurbsCurve(&mut nurbs, 9, &knots, 3, &points, 3, GL_MAP1_VERTEX_3));
    assert!(lines[0][0].distance(Vec2::ONE) < 1e-3 && lines[lines.len() - 1][1].distance(Vec2::new(9.0, 81.0)) < 1e-3);
    assert!(lines.iter().all(|[from, to]| (to.y - to.x * to.x).abs() < 1e-2 && from.distance(*to) <= 3.0));
}

#[test]
fn trimming_keeps_what_is_on_the_left_and_colours_come_from_their_own_spline() {
    start(100, 100);
    let mut nurbs = gluNewNurbsRenderer();
    gluBeginSurface(&mut nurbs);
    square(&mut nurbs);
    let colors = [[1.0, 0.0, 0.0, 1.0], [1.0, 1.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0]];
    gluNurbsSurface(&mut nurbs, 5, &[0.0, 0.0, 0.505, 1.0, 1.0], 2, &[0.0, 1.0], 4, 0, &colors, 2, 1, GL_MAP2_COLOR_4);
    trim(&mut nurbs, &[[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.0, 0.0]]);
    trim(&mut nurbs, &[[0.4, 0.2], [0.5, 0.5], [0.6, 0.2], [0.4, 0.2]]);
    gluEndSurface(&mut nurbs);
    assert_eq!([pixel(50, 10), pixel(50, 70)], [[255, 255, 0, 255]; 2]);
    assert_eq!([pixel(50, 30), pixel(10, 80)], [[0; 4]; 2]);
    assert_eq!(glIsEnabled(GL_MAP2_COLOR_4), GL_FALSE);
}

/// The surface is the parabola y = x (100 - x) / 50, swept along z. Seen along z, its edge must follow that curve.
#[test]
fn a_straight_trimming_edge_follows_a_curved_surface() {
    start(100, 100);
    let points = [[0.0, 0.0], [50.0, 100.0], [100.0, 0.0]].map(|[x, y]| [[x, y, 0.0], [x, y, 0.5]]);
    let mut nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(&mut nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    gluNurbsProperty(&mut nurbs, GLU_SAMPLING_TOLERANCE, 5.0);
    let lines = lines(|| {
        gluBeginSurface(&mut nurbs);
        let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
        gluNurbsSurface(&mut nurbs, 6, &knots, 4, &LINEAR, 6, 3, &points, 3, 2, GL_MAP2_VERTEX_3);
        trim(&mut nurbs, &[[0.1, 0.2], [0.9, 0.3], [0.5, 0.9], [0.1, 0.2]]);
        gluEndSurface(&mut nurbs);
    });
    assert!(!lines.is_empty());
    for [from, to] in lines {
        let middle = from.midpoint(to);
        assert!((middle.y - middle.x * (100.0 - middle.x) / 50.0).abs() < 0.1, "{from} to {to}");
    }
}

#[test]
fn the_outline_of_a_patch_is_its_border() {
    start(100, 100);
    let mut nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(&mut nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    gluNurbsProperty(&mut nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(&mut nurbs, GLU_U_STEP, 3);
    gluNurbsProperty(&mut nurbs, GLU_V_STEP, 5);
    glScalef(0.5, 0.5, 1.0);
    glTranslatef(10.0, 10.0, 0.0);
    let lines = lines(|| square(&mut nurbs));
    assert_eq!(lines.len(), 2 * (3 + 5));
    assert!((lines.iter().map(|[from, to]| from.distance(*to)).sum::<f32>() - 200.0).abs() < 0.01);
}

#[test]
fn misuse_is_reported_and_draws_nothing() {
    fn with_knots(nurbs: &mut Nurbs, knots: &[f32], order: GLint) {
        gluNurbsSurface(nurbs, knots.len() as GLint, knots, 4, &LINEAR, 6, 3, &SQUARE, order, 2, GL_MAP2_VERTEX_3);
    }
    fn trimmed(nurbs: &mut Nurbs, points: &[[f32; 2]]) {
        square(nurbs);
        trim(nurbs, points);
    }
    type Misuse = fn(&mut Nurbs);
    let misuses: [(GLenum, Misuse); 9] = [
        (GLU_NURBS_ERROR1, |nurbs| with_knots(nurbs, &LINEAR, 0)),
        (GLU_NURBS_ERROR2, |nurbs| with_knots(nurbs, &LINEAR, 3)),
        (GLU_NURBS_ERROR3, |nurbs| with_knots(nurbs, &[0.0, 1.0, 1.0, 2.0], 2)),
        (GLU_NURBS_ERROR4, |nurbs| with_knots(nurbs, &[0.0, f32::NAN, 1.0, 2.0], 2)),
        (GLU_NURBS_ERROR36, |nurbs| with_knots(nurbs, &[0.0, 0.0, 1.0, 2.0, 2.0], 2)),
        (GLU_NURBS_ERROR8, |_| {}),
        (GLU_NURBS_ERROR18, |nurbs| trimmed(nurbs, &[[f32::INFINITY, 0.0]])),
        (GLU_NURBS_ERROR28, |nurbs| trimmed(nurbs, &[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [0.0, 0.0]])),
        (GLU_NURBS_ERROR31, |nurbs| trimmed(nurbs, &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])),
    ];
    start(100, 100);
    let errors = Rc::new(RefCell::new(Vec::new()));
    let heard = errors.clone();
    let mut nurbs = gluNewNurbsRenderer();
    gluNurbsCallback(&mut nurbs, GLU_ERROR, move |error| heard.borrow_mut().push(error));
    for (error, misuse) in misuses {
        gluBeginSurface(&mut nurbs);
        misuse(&mut nurbs);
        gluEndSurface(&mut nurbs);
        assert_eq!((errors.take(), pixel(20, 20)), (vec![error], [0; 4]), "{:?}", gluErrorString(error));
    }
}
