//! What the callbacks of `GLU_NURBS_TESSELLATOR` mode are given.

use super::*;
use fixedgl::glam::Vec3;
use std::cell::{Cell, RefCell};

const NURBS_VERTEX: u32 = 100_165;
const NURBS_NORMAL: u32 = 100_166;

thread_local! {
    static NORMAL: Cell<Vec3> = const { Cell::new(Vec3::ZERO) };
    static VERTICES: RefCell<Vec<[Vec3; 2]>> = const { RefCell::new(Vec::new()) };
}

extern "C" fn normal(normal: &[f32; 3]) {
    NORMAL.set(Vec3::from(*normal));
}

extern "C" fn vertex(point: &[f32; 3]) {
    VERTICES.with_borrow_mut(|vertices| vertices.push([Vec3::from(*point), NORMAL.get()]));
}

#[test]
fn a_surface_has_the_same_points_and_normals() {
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    let hill = [0.0_f32, 1.0, 2.0, 3.0].map(|x| [0.0, 1.0, 2.0, 3.0].map(|y| [x, y, (x * y + x).sin()]));
    let properties = [
        (GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR as f32),
        (GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE as f32),
        (GLU_AUTO_LOAD_MATRIX, 0.0),
        (GLU_U_STEP, 8.0),
        (GLU_V_STEP, 8.0),
    ];
    let nurbs = &mut gluNewNurbsRenderer();
    properties.iter().for_each(|&(name, value)| gluNurbsProperty(nurbs, name, value));
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, |point| vertex(&point));
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, |direction| normal(&direction));
    gluNurbsSurface(nurbs, 8, &knots, 8, &knots, 12, 3, &hill, 4, 4, GL_MAP2_VERTEX_3);
    let ours = VERTICES.take();

    let glu = library();
    let handle = system!(glu, gluNewNurbsRenderer() -> Handle);
    for (name, value) in properties {
        system!(glu, gluNurbsProperty(handle => Handle, name => u32, value => f32));
    }
    for (name, function) in [(NURBS_VERTEX, vertex as Handle), (NURBS_NORMAL, normal as Handle)] {
        system!(glu, gluNurbsCallback(handle => Handle, name => u32, function => Handle));
    }
    system!(glu, gluBeginSurface(handle => Handle));
    system!(glu, gluNurbsSurface(
        handle => Handle, 8 => i32, &knots => &[f32; 8], 8 => i32, &knots => &[f32; 8], 12 => i32, 3 => i32,
        hill.as_ptr().cast() => *const f32, 4 => i32, 4 => i32, GL_MAP2_VERTEX_3 => u32
    ));
    system!(glu, gluEndSurface(handle => Handle));
    system!(glu, gluDeleteNurbsRenderer(handle => Handle));
    let theirs = VERTICES.take();

    for (some, all) in [(&ours, &theirs), (&theirs, &ours)] {
        assert!(!some.is_empty());
        for [point, normal] in some {
            let is_same = |other: &[Vec3; 2]| other[0].distance(*point) < 1e-4 && other[1].distance(*normal) < 1e-4;
            assert!(all.iter().any(is_same), "{point} with {normal} is only in one");
        }
    }
}
