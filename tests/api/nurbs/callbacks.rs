//! `GLU_NURBS_TESSELLATOR` mode.

use super::*;
use fixedgl::glam::Vec3;

type Log<T> = Rc<RefCell<Vec<T>>>;

fn log<T: 'static>() -> (Log<T>, impl FnMut(T)) {
    let log = Log::default();
    (log.clone(), move |value| log.borrow_mut().push(value))
}

/// It needs no context.
fn tessellator() -> GLUnurbsObj {
    let mut nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(&mut nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(&mut nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(&mut nurbs, GLU_U_STEP, 6);
    gluNurbsProperty(&mut nurbs, GLU_V_STEP, 4);
    nurbs
}

/// The surface is rational, and one of its edges is the pole.
#[test]
fn an_eighth_of_a_sphere_has_its_points_for_normals() {
    let nurbs = &mut tessellator();
    let (points, give_point) = log();
    let (normals, give_normal) = log();
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, give_point);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, give_normal);
    let arc = [[1.0, 0.0, 1.0], [0.5_f32.sqrt(); 3], [0.0, 1.0, 1.0]];
    let net = arc.map(|[x, y, w]| arc.map(|[radius, z, weight]| [x * radius, y * radius, z * w, w * weight]));
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    gluNurbsSurface(nurbs, 6, &knots, 6, &knots, 12, 4, &net, 3, 3, GL_MAP2_VERTEX_4);
    assert_eq!([points.borrow().len(), normals.borrow().len()], [6 * 4 * 6; 2]);
    for (point, normal) in points.take().into_iter().zip(normals.take()) {
        let point = Vec3::from(point);
        assert!((point.length() - 1.0).abs() < 1e-6 && point.distance(normal.into()) < 1e-3, "{point}, {normal:?}");
    }
}

#[test]
fn colours_and_texture_coordinates_come_from_their_splines() {
    let nurbs = &mut tessellator();
    let (modes, give_mode) = log();
    let (points, give_point) = log();
    let (colors, give_color) = log();
    let (coords, give_coords) = log();
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, give_mode);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, give_point);
    gluNurbsCallback(nurbs, GLU_NURBS_COLOR, give_color);
    gluNurbsCallback(nurbs, GLU_NURBS_TEXTURE_COORD, give_coords);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, |_| panic!("a curve has no normal of its own"));
    gluNurbsProperty(nurbs, GLU_U_STEP, 2);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 4, &LINEAR, 3, &[[0.0; 3], [2.0, 4.0, 6.0]], 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, &LINEAR, 4, &[[0.0; 4], [1.0; 4]], 2, GL_MAP1_COLOR_4);
    gluNurbsCurve(nurbs, 4, &LINEAR, 1, &[4.0, 8.0], 2, GL_MAP1_TEXTURE_COORD_1);
    gluEndCurve(nurbs);
    assert_eq!(modes.take(), [GL_LINE_STRIP]);
    assert_eq!(points.take(), [[0.0; 3], [1.0, 2.0, 3.0], [2.0, 4.0, 6.0]]);
    assert_eq!(colors.take(), [[0.0; 4], [0.5; 4], [1.0; 4]]);
    assert_eq!(coords.take(), [4.0, 6.0, 8.0].map(|s| [s, 0.0, 0.0, 1.0]));
}

#[test]
fn only_the_callbacks_draw() {
    let trimmed = |nurbs: &mut Nurbs| {
        gluBeginSurface(nurbs);
        square(nurbs);
        trim(nurbs, &[[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.0, 0.0]]);
        gluEndSurface(nurbs);
        [pixel(50, 70), pixel(10, 80)]
    };
    start(100, 100);
    let nurbs = &mut tessellator();
    assert_eq!(trimmed(nurbs), [[0; 4]; 2]);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, glBegin);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, glVertex3fv);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, glNormal3fv);
    gluNurbsCallback(nurbs, GLU_NURBS_END, glEnd);
    assert_eq!(trimmed(nurbs), [[255; 4], [0; 4]]);
}

/// The closure calls a method of its argument, so it compiles only if the argument's type is inferred beforehand.
#[test]
fn an_unknown_mode_is_refused() {
    let nurbs = &mut tessellator();
    let (errors, mut give_error) = log();
    gluNurbsCallback(nurbs, GLU_ERROR, move |error| give_error(error.to_string()));
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_FILL);
    let mut mode = 0.0;
    gluGetNurbsProperty(nurbs, GLU_NURBS_MODE, &mut mode);
    assert_eq!((errors.take(), mode as GLenum), (vec![GLU_INVALID_VALUE.to_string()], GLU_NURBS_TESSELLATOR));
}
