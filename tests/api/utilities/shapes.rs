//! A shape is drawn, or the reason is given.

use crate::child::command_for;
use crate::{pixel, start};
use fixedgl::gl::*;
use fixedgl::glu::*;

fn start_at_centre() {
    start(20, 20);
    glTranslatef(10.0, 10.0, 0.0);
    glScalef(1.0, 1.0, 0.1);
}

/// What the program prints on standard error.
fn complaints(program: impl FnOnce()) -> Vec<String> {
    let output = command_for(program).env_remove("FIXEDGL_DEBUG").output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{text}");
    text.lines().map(String::from).collect()
}

#[test]
fn very_fine_shapes_are_drawn() {
    let shapes: [fn(); 4] = [
        || gluSphere(&gluNewQuadric(), 8.0, 2300, 2300),
        || gluCylinder(&gluNewQuadric(), 8.0, 0.0, 1.0, 2300, 2300),
        || gluDisk(&gluNewQuadric(), 0.0, 8.0, 2300, 2300),
        || glutSolidSphere(8.0, 2300, 2300),
    ];
    for shape in shapes {
        start_at_centre();
        shape();
        assert_eq!([pixel(14, 12), pixel(1, 1)], [[255; 4], [0; 4]]);
    }
}

/// The counts are those of the system's GLU.
#[test]
fn a_quadric_has_at_most_239_slices_and_stacks() {
    let points = |draw: fn(&Quadric)| {
        glFeedbackBuffer(200_000, GL_2D, SharedResults::new(200_000));
        glRenderMode(GL_FEEDBACK);
        draw(&Quadric::default().with_style(DrawStyle::Point));
        glRenderMode(GL_RENDER) / 3
    };
    start_at_centre();
    assert_eq!(points(|quadric| gluSphere(quadric, 5.0, 2300, 2300)), 57_360);
    assert_eq!(points(|quadric| gluSphere(quadric, 5.0, 238, 239)), 57_120);
    assert_eq!(points(|quadric| gluPartialDisk(quadric, 1.0, 5.0, 2300, 1, 0.0, 90.0)), 480);
}

#[test]
fn a_call_that_does_nothing_says_why_once_with_its_line() {
    let first_line = line!() + 4;
    let lines = complaints(|| {
        start_at_centre();
        for _ in 0..3 {
            gluSphere(&gluNewQuadric(), -1.0, 8, 8);
            gluCylinder(&gluNewQuadric(), 1.0, 1.0, -1.0, 8, 8);
            gluDisk(&gluNewQuadric(), 2.0, 1.0, 8, 8);
            gluPartialDisk(&gluNewQuadric(), 0.0, 1.0, -8, 8, 0.0, 90.0);
            gluQuadricDrawStyle(&mut gluNewQuadric(), GL_LINE);
            gluQuadricNormals(&mut gluNewQuadric(), GL_SMOOTH);
            gluQuadricOrientation(&mut gluNewQuadric(), GL_CW);
            glutSolidSphere(1.0, 8, 0);
            glutWireCone(1.0, 1.0, 8, 0);
            glutSolidTorus(1.0, 2.0, 0, 8);
            glutSolidCylinder(1.0, 1.0, GLint::MAX, GLint::MAX);
            gluPerspective(60.0, 0.0, 1.0, 2.0);
            gluPickMatrix(1.0, 1.0, 0.0, 0.0, &[0, 0, 20, 20]);
            gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, &[0_u8; 47]);
            gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 3, 3, GL_RGB, GL_UNSIGNED_BYTE, &[0_u8; 27]);
            gluScaleImage(GL_RED, 1, 1, GL_FLOAT, &[0.0_f32], 2, 1, GL_FLOAT, &mut [0.0_f32]);
            gluEndSurface(&mut gluNewNurbsRenderer());
            gluTessProperty(&mut gluNewTess::<()>(), GLU_TESS_WINDING_RULE, 1);
        }
    });
    let expected = [
        ("gluSphere", "-1 is negative"),
        ("gluCylinder", "height"),
        ("gluDisk", "2 and 1"),
        ("gluPartialDisk", "slices"),
        ("gluQuadricDrawStyle", "GLU_LINE"),
        ("gluQuadricNormals", "GLU_SMOOTH"),
        ("gluQuadricOrientation", "GLU_INSIDE"),
        ("glutSolidSphere", "stacks"),
        ("glutWireCone", "stacks"),
        ("glutSolidTorus", "sides"),
        ("glutSolidCylinder", "use fewer"),
        ("gluPerspective", "aspect"),
        ("gluPickMatrix", "not positive"),
        ("gluBuild2DMipmaps", "48"),
        ("gluBuild2DMipmaps", "GL_UNPACK_ALIGNMENT, 1"),
        ("gluScaleImage", "needs 8"),
        ("gluEndSurface", "gluBeginSurface is missing"),
        ("gluTessProperty", "invalid value"),
    ];
    assert_eq!(lines.len(), expected.len(), "{lines:#?}");
    for ((text, (call, cause)), line) in lines.iter().zip(expected).zip(first_line..) {
        assert!(text.contains(call) && text.contains(cause) && text.contains(&format!("shapes.rs:{line}")), "{text}");
    }
}

#[test]
fn a_quadrics_callback_hears_its_errors_in_place_of_standard_error() {
    let lines = complaints(|| {
        let quadric: &mut GLUquadricObj = &mut gluNewQuadric();
        gluQuadricCallback(quadric, GLU_ERROR, |error| eprintln!("{}", gluErrorString(error).unwrap()));
        gluQuadricNormals(quadric, GLU_FILL);
        gluSphere(quadric, 1.0, 1, 8);
        gluCylinder(quadric, 1.0, 1.0, 1.0, 8, GLint::MAX);
        assert_eq!(*quadric, gluNewQuadric());
    });
    assert_eq!(lines, ["invalid enumerant", "invalid value", "out of memory"]);
}
