//! Lines of C tutorials that compile as they stand.

use crate::{pixel, start};
use fixedgl::gl::*;
use fixedgl::glu::*;
use std::cell::RefCell;

const SQUARE: [[GLdouble; 3]; 4] = [[1.0, 1.0, 0.0], [9.0, 1.0, 0.0], [9.0, 9.0, 0.0], [1.0, 9.0, 0.0]];
const HOLE: [[GLdouble; 3]; 3] = [[3.0, 3.0, 0.0], [7.0, 3.0, 0.0], [5.0, 7.0, 0.0]];

#[track_caller]
fn assert_square_with_hole() {
    assert_eq!([pixel(0, 0), pixel(2, 7), pixel(5, 4)], [[0; 4], [255; 4], [0; 4]]);
}

#[test]
fn the_calls_of_opengl_are_callbacks() {
    start(10, 10);
    let tess = &mut gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, glVertex3dv);
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, glEdgeFlag);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluTessBeginPolygon(tess, NULL);
    for contour in [&SQUARE[..], &HOLE] {
        gluTessBeginContour(tess);
        contour.iter().for_each(|vertex| gluTessVertex(tess, vertex, *vertex));
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
    assert_square_with_hole();
}

#[test]
fn the_old_polygon_calls_work_on_a_global_tessellator() {
    thread_local! {
        static TESS: RefCell<GLUtriangulatorObj<[GLfloat; 2]>> = RefCell::new(gluNewTess());
    }
    start(10, 10);
    TESS.with_borrow_mut(|tess| {
        gluTessCallback(tess, GLU_BEGIN, glBegin);
        gluTessCallback(tess, GLU_VERTEX, glVertex2fv);
        gluTessCallback(tess, GLU_END, glEnd);
        gluTessCallback(tess, GLU_ERROR, |error| panic!("{error}"));
        gluBeginPolygon(tess);
        SQUARE.iter().for_each(|vertex| gluTessVertex(tess, vertex, [vertex[0] as f32, vertex[1] as f32]));
        gluNextContour(tess, GLU_INTERIOR);
        HOLE.iter().for_each(|vertex| gluTessVertex(tess, vertex, [vertex[0] as f32, vertex[1] as f32]));
        gluEndPolygon(tess);
    });
    assert_square_with_hole();
}

#[test]
fn the_data_of_a_vertex_may_be_borrowed() {
    start(10, 10);
    let tess = &mut gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, glVertex3dv);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluBeginPolygon(tess);
    for contour in [&SQUARE[..], &HOLE] {
        gluNextContour(tess, GLU_UNKNOWN);
        contour.iter().for_each(|vertex| gluTessVertex(tess, vertex, vertex));
    }
    gluEndPolygon(tess);
    assert_square_with_hole();
}
