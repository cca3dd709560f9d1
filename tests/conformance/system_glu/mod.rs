//! Our GLU against the system's libGLU, both drawing on the real OpenGL.

use crate::cases::stage::*;
use fixedgl::gl::*;
use fixedgl::glu::*;
use fixedgl::reference::{Picture, Reference};
use libloading::Library;
use std::ffi::c_void;

type Handle = *mut c_void;

/// Calls one of libGLU's functions.
macro_rules! system {
    ($library:expr, $name:ident($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {
        // SAFETY: the types are those of glu.h, and each pointer is valid.
        unsafe { $library.get::<unsafe extern "C" fn($($type),*) $(-> $result)?>(stringify!($name).as_bytes()).unwrap()($($argument),*) }
    };
}

mod mipmaps;
mod nurbs;
mod tessellator;

fn library() -> Library {
    // SAFETY: libGLU runs no code when it loads.
    unsafe { Library::new("libGLU.so.1") }.expect("install libglu1-mesa")
}

fn picture(draw: impl FnOnce()) -> Picture {
    let mut reference = Reference::new(200, 200).unwrap();
    let scene = || {
        noise_texture(GL_RGB, GL_LINEAR, 1);
        enable(&[GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_CULL_FACE]);
        in_perspective();
        glRotatef(-50.0, 1.0, 0.2, 0.1);
        draw();
    };
    // SAFETY: the one slice holds the whole texture.
    unsafe { reference.run(scene) }.unwrap();
    reference.picture().unwrap()
}

#[test]
fn quadrics_look_the_same() {
    let glu = library();
    for (shape, orientation) in (0..4).flat_map(|shape| [(shape, GLU_OUTSIDE), (shape, GLU_INSIDE)]) {
        let mut quadric = gluNewQuadric();
        gluQuadricTexture(&mut quadric, GL_TRUE);
        gluQuadricOrientation(&mut quadric, orientation);
        let ours = picture(|| match shape {
            0 => gluSphere(&quadric, 1.0, 60, 40),
            1 => gluCylinder(&quadric, 0.9, 0.5, 0.8, 60, 20),
            2 => gluDisk(&quadric, 0.3, 1.0, 60, 3),
            _ => gluPartialDisk(&quadric, 0.2, 1.0, 60, 3, 30.0, 200.0),
        });
        let theirs = picture(|| {
            let handle = system!(glu, gluNewQuadric() -> Handle);
            system!(glu, gluQuadricTexture(handle => Handle, 1 => u8));
            system!(glu, gluQuadricOrientation(handle => Handle, orientation => u32));
            match shape {
                0 => system!(glu, gluSphere(handle => Handle, 1.0 => f64, 60 => i32, 40 => i32)),
                1 => {
                    system!(glu, gluCylinder(handle => Handle, 0.9 => f64, 0.5 => f64, 0.8 => f64, 60 => i32, 20 => i32))
                }
                2 => system!(glu, gluDisk(handle => Handle, 0.3 => f64, 1.0 => f64, 60 => i32, 3 => i32)),
                _ => {
                    system!(glu, gluPartialDisk(handle => Handle, 0.2 => f64, 1.0 => f64, 60 => i32, 3 => i32, 30.0 => f64, 200.0 => f64))
                }
            }
            system!(glu, gluDeleteQuadric(handle => Handle));
        });
        // GLU leaves open which diagonal splits each face, so a few pixels may differ.
        let differing = ours
            .color
            .as_raw()
            .iter()
            .zip(theirs.color.as_raw())
            .filter(|(a, b)| f64::from(a.abs_diff(**b)) > crate::judge::COLOR)
            .count();
        assert!(
            differing < 200 * 200 * 4 / 100,
            "shape {shape}, orientation {orientation}: {differing} channels differ"
        );
    }
}

#[test]
fn matrices_are_the_same() {
    let (glu, viewport) = (library(), [3, 4, 200, 100]);
    let read = |build: &dyn Fn()| {
        let mut matrix = [0.0; 16];
        // SAFETY: the slice holds a matrix.
        unsafe { Reference::new(8, 8).unwrap().run(|| (build(), glGetDoublev(GL_MODELVIEW_MATRIX, &mut matrix))) }
            .unwrap();
        matrix
    };
    let ours = read(&|| {
        gluPickMatrix(50.0, 40.0, 5.0, 7.0, &viewport);
        gluPerspective(47.0, 1.3, 0.7, 31.0);
        gluLookAt(1.0, 2.0, 3.0, -0.5, 0.2, 0.1, 0.1, 1.0, 0.3);
    });
    let theirs = read(&|| {
        system!(glu, gluPickMatrix(50.0 => f64, 40.0 => f64, 5.0 => f64, 7.0 => f64, viewport.as_ptr() => *const i32));
        system!(glu, gluPerspective(47.0 => f64, 1.3 => f64, 0.7 => f64, 31.0 => f64));
        system!(glu, gluLookAt(1.0 => f64, 2.0 => f64, 3.0 => f64, -0.5 => f64, 0.2 => f64, 0.1 => f64, 0.1 => f64, 1.0 => f64, 0.3 => f64));
    });
    assert!(
        ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < 1e-4 * ours.abs().max(1.0)),
        "{ours:?} against {theirs:?}"
    );
}

#[test]
fn unprojecting_four_coordinates_is_the_same() {
    let model = fixedgl::glu::look_at([1.0, 2.0, 3.0], [0.0; 3], [0.0, 1.0, 0.0]).as_dmat4().to_cols_array();
    let projection = perspective(50.0, 1.5, 1.0, 9.0).unwrap().as_dmat4().to_cols_array();
    let viewport = [3, 4, 200, 100];
    let mut ours = [0.0; 4];
    let [x, y, z, w] = &mut ours;
    assert_eq!(gluUnProject4(20.0, 70.0, 0.6, 2.5, &model, &projection, &viewport, 0.2, 0.9, x, y, z, w), 1);
    let mut theirs = [0.0; 4];
    let [x, y, z, w] = &mut theirs;
    system!(library(), gluUnProject4(
        20.0 => f64, 70.0 => f64, 0.6 => f64, 2.5 => f64, &model => &[f64; 16], &projection => &[f64; 16],
        &viewport => &[i32; 4], 0.2 => f64, 0.9 => f64, x => &mut f64, y => &mut f64, z => &mut f64, w => &mut f64
    ) -> i32);
    assert!(ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < 1e-12), "{ours:?}, {theirs:?}");
}

#[test]
fn very_fine_quadrics_have_as_many_points() {
    let glu = library();
    let points = |draw: &dyn Fn()| {
        let count = || {
            glFeedbackBuffer(1_000_000, GL_2D, SharedResults::new(1_000_000));
            glRenderMode(GL_FEEDBACK);
            draw();
            glRenderMode(GL_RENDER) / 3
        };
        // SAFETY: no slice is passed.
        unsafe { Reference::new(8, 8).unwrap().run(count) }.unwrap()
    };
    let quadric = Quadric::default().with_style(DrawStyle::Point);
    let handle = system!(glu, gluNewQuadric() -> Handle);
    system!(glu, gluQuadricDrawStyle(handle => Handle, GLU_POINT => u32));
    assert_eq!(
        points(&|| gluSphere(&quadric, 0.5, 2300, 2300)),
        points(&|| system!(glu, gluSphere(handle => Handle, 0.5 => f64, 2300 => i32, 2300 => i32)))
    );
    assert_eq!(
        points(&|| gluCylinder(&quadric, 0.5, 0.5, 0.5, 2300, 300)),
        points(
            &|| system!(glu, gluCylinder(handle => Handle, 0.5 => f64, 0.5 => f64, 0.5 => f64, 2300 => i32, 300 => i32))
        )
    );
    assert_eq!(
        points(&|| gluDisk(&quadric, 0.1, 0.5, 2300, 300)),
        points(&|| system!(glu, gluDisk(handle => Handle, 0.1 => f64, 0.5 => f64, 2300 => i32, 300 => i32)))
    );
    system!(glu, gluDeleteQuadric(handle => Handle));
}
