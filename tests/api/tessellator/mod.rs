//! GLU's tessellator, against winding numbers that are summed from angles.

mod c_forms;
mod hard_shapes;

use fixedgl::gl::*;
use fixedgl::glam::{DVec2, DVec3};
use fixedgl::glu::*;
use std::cell::RefCell;

type Point = [f64; 3];

fn give(tess: &mut Tessellator<Point>, contours: &[Vec<Point>]) {
    gluTessBeginPolygon(tess, NULL);
    for contour in contours {
        gluTessBeginContour(tess);
        contour.iter().for_each(|point| gluTessVertex(tess, point, *point));
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
}

/// Triangles, or with `is_boundary` loops.
fn tessellate(contours: &[Vec<Point>], rule: GLenum, normal: Point, is_boundary: bool) -> Vec<Vec<Point>> {
    let blocks = RefCell::new(Vec::<Vec<Point>>::new());
    let mut tess = gluNewTess();
    gluTessCallback(&mut tess, GLU_TESS_BEGIN, |_| blocks.borrow_mut().push(Vec::new()));
    gluTessCallback(&mut tess, GLU_TESS_VERTEX, |point| blocks.borrow_mut().last_mut().unwrap().push(point));
    gluTessCallback(&mut tess, GLU_TESS_ERROR, |error| panic!("{:?}", gluErrorString(error)));
    gluTessCallback(&mut tess, GLU_TESS_COMBINE, |place: Point, ends: [Point; 4], weights: [f32; 4]| {
        let mixed: DVec3 = ends.iter().zip(weights).map(|(&end, weight)| DVec3::from(end) * f64::from(weight)).sum();
        assert!(mixed.distance(place.into()) < 1e-4);
        place
    });
    gluTessProperty(&mut tess, GLU_TESS_WINDING_RULE, rule);
    gluTessProperty(&mut tess, GLU_TESS_BOUNDARY_ONLY, is_boundary);
    gluTessNormal(&mut tess, normal[0], normal[1], normal[2]);
    give(&mut tess, contours);
    gluDeleteTess(tess);
    let blocks = blocks.into_inner();
    if is_boundary { blocks } else { blocks.concat().chunks(3).map(<[_]>::to_vec).collect() }
}

fn winding(contours: &[Vec<Point>], point: DVec2) -> i32 {
    let turn = |contour: &Vec<Point>| {
        let ray = |index: usize| DVec2::from_slice(&contour[index % contour.len()]) - point;
        (0..contour.len())
            .map(|index| ray(index).perp_dot(ray(index + 1)).atan2(ray(index).dot(ray(index + 1))))
            .sum::<f64>()
    };
    (contours.iter().map(turn).sum::<f64>() / std::f64::consts::TAU).round() as i32
}

/// A small grid makes points coincide and edges overlap. Turned, they do so only nearly.
#[test]
fn random_contours_are_covered_once_where_their_rule_says() {
    type IsInside = fn(i32) -> bool;
    let rules: [(GLenum, IsInside); 5] = [
        (GLU_TESS_WINDING_ODD, |winding| winding % 2 != 0),
        (GLU_TESS_WINDING_NONZERO, |winding| winding != 0),
        (GLU_TESS_WINDING_POSITIVE, |winding| winding > 0),
        (GLU_TESS_WINDING_NEGATIVE, |winding| winding < 0),
        (GLU_TESS_WINDING_ABS_GEQ_TWO, |winding| winding.abs() >= 2),
    ];
    for seed in 0..3000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let turn = if random.bool() { DVec2::X } else { DVec2::from_angle(random.f64()) };
        let cells = [3, 6, 1000][random.usize(..3)];
        let point = |random: &mut fastrand::Rng| {
            let place = DVec2::new(random.u32(..=cells).into(), random.u32(..=cells).into()) / f64::from(cells);
            turn.rotate(place).extend(0.0).to_array()
        };
        let contours: Vec<Vec<Point>> =
            (0..random.usize(..4)).map(|_| (0..random.usize(..12)).map(|_| point(&mut random)).collect()).collect();
        let (rule, is_inside) = rules[random.usize(..5)];
        let results = [false, true].map(|is_boundary| tessellate(&contours, rule, [0.0, 0.0, 1.0], is_boundary));
        for _ in 0..20 {
            let probe = turn.rotate(DVec2::new(random.f64(), random.f64()));
            let expected = i32::from(is_inside(winding(&contours, probe)));
            assert_eq!(
                results.each_ref().map(|result| winding(result, probe)),
                [expected; 2],
                "seed {seed} at {probe}"
            );
        }
    }
}

#[test]
fn without_a_normal_triangles_turn_as_the_contour_does_in_any_plane_and_at_any_size() {
    for scale in [1e-200, 1.0, 1e140] {
        for [across, up] in
            [[DVec3::X, DVec3::Y], [DVec3::Y, DVec3::X], [DVec3::Z, DVec3::X], [DVec3::Z, DVec3::new(0.6, 0.8, 0.0)]]
        {
            let arrow = [[0.0, 0.0], [2.0, 1.0], [0.0, 2.0], [1.0, 1.0]]
                .map(|[x, y]| ((across * x + up * y) * scale).to_array());
            let triangles = tessellate(&[arrow.to_vec()], GLU_TESS_WINDING_POSITIVE, [0.0; 3], false);
            let area = |triangle: &Vec<Point>| {
                let [a, b, c] = [0, 1, 2].map(|corner| DVec3::from(triangle[corner]) / scale);
                (b - a).cross(c - a) / 2.0
            };
            assert!(triangles.iter().map(area).sum::<DVec3>().distance(across.cross(up)) < 1e-9);
        }
    }
}

#[test]
fn edge_flags_mark_the_outline() {
    let flag = RefCell::new(GL_FALSE);
    let mut flags = Vec::new();
    let mut tess = gluNewTess();
    gluTessCallback(&mut tess, GLU_TESS_EDGE_FLAG, |value| *flag.borrow_mut() = value);
    gluTessCallback(&mut tess, GLU_TESS_VERTEX, |point: Point| flags.push((point, *flag.borrow())));
    give(&mut tess, &[vec![[0.0, 0.0, 0.0], [2.0, 1.0, 0.0], [0.0, 2.0, 0.0], [1.0, 1.0, 0.0]]]);
    gluDeleteTess(tess);
    assert_eq!(flags.len(), 6);
    for (index, (point, flag)) in flags.iter().enumerate() {
        let is_diagonal = point[1] == 1.0 && flags[index / 3 * 3 + (index + 1) % 3].0[1] == 1.0;
        assert_eq!(*flag, GLboolean::from(!is_diagonal));
    }
}

#[test]
fn misuse_is_reported_and_gives_no_triangles() {
    let mut errors = Vec::new();
    let mut tess = gluNewTess();
    gluTessCallback(&mut tess, GLU_TESS_ERROR, |error| errors.push(error));
    gluTessCallback(&mut tess, GLU_TESS_BEGIN, |_| panic!("there is nothing to give"));
    give(&mut tess, &[vec![[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]]);
    gluTessVertex(&mut tess, &[1e200, 0.0, 0.0], [0.0; 3]);
    gluTessVertex(&mut tess, &[f64::NAN; 3], [0.0; 3]);
    gluTessVertex(&mut tess, &[0.0; 2], [0.0; 3]);
    gluTessEndPolygon(&mut tess);
    gluTessProperty(&mut tess, GLU_TESS_WINDING_RULE, 7);
    gluDeleteTess(tess);
    let expected = [
        GLU_TESS_NEED_COMBINE_CALLBACK,
        GLU_TESS_MISSING_BEGIN_POLYGON,
        GLU_TESS_MISSING_BEGIN_CONTOUR,
        GLU_TESS_COORD_TOO_LARGE,
        GLU_INVALID_VALUE,
        GLU_INVALID_VALUE,
        GLU_TESS_MISSING_END_CONTOUR,
        GLU_INVALID_VALUE,
    ];
    assert_eq!(errors, expected);
}
