//! GLU and GLUT, against values worked out by hand.

mod mipmaps;
mod shapes;

use super::*;
use fixedgl::glam::{Mat4, Vec3};
use fixedgl::glu::{self, *};
use fixedgl::{Primitive, Rect};

#[test]
fn projection_and_its_inverse() {
    let (projection, camera, viewport) = (
        glu::perspective(90.0, 2.0, 1.0, 3.0).unwrap(),
        look_at([2.0, 0.0, 0.0], Vec3::ZERO, Vec3::Y),
        Rect::new(10, 0, 200, 100),
    );
    // Two units ahead, one up and two to the right: half way to the top and to the right edge.
    let (point, window) = (Vec3::new(0.0, 1.0, -2.0), Vec3::new(160.0, 75.0, 0.75));
    assert!(project(point, camera, projection, viewport).unwrap().abs_diff_eq(window, 1e-4));
    assert!(unproject(window, camera, projection, viewport).unwrap().abs_diff_eq(point, 1e-4));
    assert_eq!(unproject(window, Mat4::ZERO, projection, viewport), None);

    let ([camera, projection], [mut x, mut y, mut z]) =
        ([camera, projection].map(|matrix| matrix.as_dmat4().to_cols_array()), [0.0; 3]);
    assert_eq!(gluProject(0.0, 1.0, -2.0, &camera, &projection, &[10, 0, 200, 100], &mut x, &mut y, &mut z), 1);
    assert_eq!(gluUnProject(x, y, z, &camera, &projection, &[10, 0, 200, 100], &mut x, &mut y, &mut z), 1);
    assert!(Vec3::new(x as f32, y as f32, z as f32).abs_diff_eq(point, 1e-4));
    assert_eq!(
        ortho_2d(0.0, 4.0, 2.0, 4.0).unwrap().transform_point3(Vec3::new(3.0, 2.0, 0.5)),
        Vec3::new(0.5, -1.0, -0.5)
    );
}

#[test]
fn scaling_averages_and_converts() {
    start(1, 1);
    let mut out = [0_u16; 2];
    assert_eq!(gluScaleImage(GL_LUMINANCE, 3, 1, GL_FLOAT, &[0.0_f32, 0.6, 0.9], 2, 1, GL_UNSIGNED_SHORT, &mut out), 0);
    assert_eq!(out, [13_107, 52_428]);
    assert_eq!(
        gluScaleImage(GL_RGB, 3, 1, GL_FLOAT, &[0.0_f32; 3], 2, 1, GL_FLOAT, &mut [0.0_f32; 6]) as GLenum,
        GLU_INVALID_VALUE
    );
    assert_eq!(gluErrorString(GLU_INVALID_VALUE), Some("invalid value"));
}

#[test]
fn mipmaps_are_built_even_from_a_list() {
    start(1, 1);
    glNewList(1, GL_COMPILE);
    assert_eq!(
        gluBuild2DMipmaps(
            GL_TEXTURE_2D,
            1,
            4,
            2,
            GL_LUMINANCE,
            GL_UNSIGNED_BYTE,
            &[0_u8, 20, 40, 60, 100, 120, 140, 160]
        ),
        0
    );
    assert_eq!(gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, &[10_u8, 30]), 0);
    glEndList();
    glCallList(1);
    let level = |target, level| {
        let mut texels = [0_u8; 2];
        glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, &mut texels);
        texels
    };
    assert_eq!(
        [level(GL_TEXTURE_2D, 1), level(GL_TEXTURE_2D, 2), level(GL_TEXTURE_1D, 1)],
        [[60, 100], [80, 0], [20, 0]]
    );
}

#[test]
fn solids_enclose_their_volume_and_face_outwards() {
    use std::f32::consts::PI;
    let quadric = gluNewQuadric();
    let shapes = [
        (quadric.cube(2.0), 8.0),
        (quadric.sphere(2.0, 90, 60).unwrap(), 32.0 * PI / 3.0),
        (quadric.cone(1.0, 3.0, 90, 2).unwrap(), PI),
        (quadric.torus(0.5, 2.0, 90, 90).unwrap(), PI * PI),
    ];
    for (shape, exact) in shapes {
        let mut volume = 0.0;
        for (mode, vertices) in &shape.blocks {
            let (step, order) = if *mode == Primitive::Quads { (4, [0, 1, 2, 3]) } else { (2, [0, 1, 3, 2]) };
            for quad in vertices.windows(4).step_by(step) {
                let [a, b, c, d] = order.map(|corner| quad[corner].position);
                volume += (a.dot(b.cross(c)) + a.dot(c.cross(d))) / 6.0;
                assert!((c - a).cross(d - b).normalize().dot(quad[0].normal.unwrap()) > 0.99);
            }
        }
        assert!((volume / exact - 1.0).abs() < 0.005, "{volume} is not {exact}");
    }
}

#[test]
fn only_whole_names_are_extensions() {
    assert_eq!([gluGetString(GLU_VERSION), gluGetString(GL_VERSION)], [Some("1.3"), None]);
    let has = |name: &str| gluCheckExtension(name, gluGetString(GLU_EXTENSIONS));
    assert_eq!(["GLU_EXT_nurbs_tessellator", "GLU_EXT_nurbs", ""].map(has), [GLU_TRUE, GLU_FALSE, GLU_FALSE]);
    assert_eq!(gluCheckExtension("b", "a b"), GLU_TRUE);
}
