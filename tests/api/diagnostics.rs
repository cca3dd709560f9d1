//! Each mistake gets its message, once, and its corrected twin gets none.

use super::*;
use cases::stage::diagnostics_of;
use fixedgl::ErrorKind;
use fixedgl::debug::{Mistake, Sink};
use fixedgl::glu::gluPerspective;

const OPAQUE: [u8; 256] = [255; 256];

fn upload(level: GLint, format: GLenum, side: GLsizei) {
    glTexImage2D(GL_TEXTURE_2D, level, format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, &OPAQUE);
}

fn quad() {
    glBegin(GL_QUADS);
    for (s, t) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
        glTexCoord2f(s, t);
        glVertex2f(s - 0.5, t - 0.5);
    }
    glEnd();
}

fn good_texture() {
    glBindTexture(GL_TEXTURE_2D, 3);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    upload(0, GL_RGBA, 4);
    glEnable(GL_TEXTURE_2D);
}

fn in_perspective(near: f64, z: f32) {
    glMatrixMode(GL_PROJECTION);
    gluPerspective(60.0, 1.0, near, 10.0);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.0, 0.0, z);
}

/// `set_up` is told whether to make the mistake. `draw` then runs for a few frames.
#[track_caller]
fn check_drawing(mistake: Mistake, words: &[&str], set_up: impl Fn(bool), draw: fn()) {
    let scene = |is_wrong: bool| {
        set_up(is_wrong);
        for _ in 0..3 {
            glClear(GL_COLOR_BUFFER_BIT);
            draw();
            glFinish();
        }
    };
    let found = diagnostics_of([16, 16], || scene(true));
    assert_eq!(found.iter().map(|diagnostic| diagnostic.mistake).collect::<Vec<_>>(), [mistake], "{found:#?}");
    let message = found[0].to_string();
    println!("{message}");
    assert!(words.iter().chain(&[file!()]).all(|word| message.contains(word)), "{message}");
    assert_eq!(diagnostics_of([16, 16], || scene(false)), []);
}

#[track_caller]
fn check(mistake: Mistake, words: &[&str], set_up: impl Fn(bool)) {
    check_drawing(mistake, words, set_up, quad);
}

#[test]
fn incomplete_textures() {
    check(
        Mistake::IncompleteTexture,
        &["texture 3", "GL_TEXTURE_MIN_FILTER", "only level 0", "GL_LINEAR"],
        |is_wrong| {
            good_texture();
            glTexParameteri(
                GL_TEXTURE_2D,
                GL_TEXTURE_MIN_FILTER,
                if is_wrong { GL_NEAREST_MIPMAP_LINEAR } else { GL_LINEAR },
            );
        },
    );
    for (format, side, word) in [(GL_RGBA, 0, "level 2"), (GL_RGBA, 2, "2x2"), (GL_RGB, 1, "GL_RGB")] {
        check(Mistake::IncompleteTexture, &["texture 3", word], |is_wrong| {
            good_texture();
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
            upload(1, GL_RGBA, 2);
            match (is_wrong, side) {
                (true, 0) => {}
                (true, _) => upload(2, format, side),
                _ => upload(2, GL_RGBA, 1),
            }
        });
    }
}

#[test]
fn texturing_that_is_never_enabled() {
    check(Mistake::TexturingNotEnabled, &["texture 3", "glEnable(GL_TEXTURE_2D)"], |is_wrong| {
        glBindTexture(GL_TEXTURE_2D, 3);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        upload(0, GL_RGBA, 4);
        if !is_wrong {
            glEnable(GL_TEXTURE_2D);
        }
    });
}

#[test]
fn tight_rows_under_the_default_alignment() {
    check(Mistake::RowAlignment, &["GL_UNPACK_ALIGNMENT"], |is_wrong| {
        good_texture();
        glPixelStorei(GL_UNPACK_ALIGNMENT, if is_wrong { 4 } else { 1 });
        // A smooth picture, followed by other data as it would be in a C program.
        let bytes: Vec<u8> = (0..16 * 15).flat_map(|at| [200, (at % 15 * 8) as u8, 20]).chain([0; 64]).collect();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 15, 16, 0, GL_RGB, GL_UNSIGNED_BYTE, &bytes);
    });
    let padded_with_litter: Vec<u8> =
        (0..16 * 16).map(|at| [at % 16 * 8, at][usize::from(at % 16 == 15)] as u8).collect();
    let upload =
        || glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 15, 16, 0, GL_ALPHA, GL_UNSIGNED_BYTE, &padded_with_litter);
    assert_eq!(diagnostics_of([4, 4], upload), []);
    let short = || glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 3, 0, GL_RGB, GL_UNSIGNED_BYTE, &[9_u8; 27]);
    assert!(diagnostics_of([4, 4], short)[0].to_string().contains("GL_UNPACK_ALIGNMENT"));
}

#[test]
fn darkness() {
    check(Mistake::BlackColor, &["GL_MODULATE", "glColor"], |is_wrong| {
        good_texture();
        glColor3fv(&[f32::from(!is_wrong); 3]);
    });
    check(Mistake::NoLight, &["GL_LIGHT0"], |is_wrong| {
        glEnable(GL_LIGHTING);
        glEnable(if is_wrong { GL_NORMALIZE } else { GL_LIGHT0 });
    });
}

#[test]
fn no_texture_coordinates() {
    let set_up = |is_wrong: bool| {
        good_texture();
        glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        glEnable(if is_wrong { GL_NORMALIZE } else { GL_TEXTURE_GEN_S });
    };
    check_drawing(Mistake::NoTexCoords, &["texture 3", "glTexCoord"], set_up, || glRectf(0.0, 0.0, 1.0, 1.0));
}

#[test]
fn no_context() {
    let (sender, receiver) = std::sync::mpsc::channel();
    report_calls_without_context(Some(Sink::callback(move |found| sender.send(found.to_string()).unwrap())));
    start(4, 4);
    quad();
    assert!(receiver.try_recv().is_err());
    release_current();
    quad();
    let found: Vec<_> = receiver.try_iter().collect();
    assert!(found.len() == 1 && found[0].starts_with("glBegin at ") && found[0].contains("no context"), "{found:?}");
}

#[test]
fn refused_calls() {
    check(Mistake::Error(ErrorKind::InvalidOperation), &["glBindTexture", "glEnd"], |is_wrong| {
        glBegin(GL_QUADS);
        if is_wrong {
            glBindTexture(GL_TEXTURE_2D, 1);
        }
        glEnd();
    });
    check(Mistake::Error(ErrorKind::InvalidValue), &["glTexImage2D", "GL_BGR"], |is_wrong| {
        good_texture();
        upload(0, if is_wrong { GL_BGR } else { GL_RGB }, 4);
    });
    check(Mistake::Error(ErrorKind::InvalidValue), &["glTexImage2D", "16384"], |is_wrong| {
        good_texture();
        glTexImage2D(
            GL_TEXTURE_2D,
            0,
            GL_RGB,
            if is_wrong { 20_000 } else { 16_384 },
            1,
            0,
            GL_RGB,
            GL_UNSIGNED_BYTE,
            NULL,
        );
    });
}

#[test]
fn seams_and_unused_alpha() {
    check(Mistake::BorderSeam, &["texture 3", "GL_CLAMP_TO_EDGE"], |is_wrong| {
        good_texture();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, if is_wrong { GL_CLAMP } else { GL_CLAMP_TO_EDGE });
    });
    check(Mistake::UnusedAlpha, &["texture 3", "GL_BLEND"], |is_wrong| {
        good_texture();
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[0_u8; 16]);
        glAlphaFunc(GL_GREATER, 0.5);
        glEnable(if is_wrong { GL_NORMALIZE } else { GL_ALPHA_TEST });
    });
}

#[test]
fn empty_pictures() {
    check(Mistake::NearPlaneAtZero, &["near"], |is_wrong| in_perspective(if is_wrong { 0.0 } else { 1.0 }, -3.0));
    check(Mistake::EverythingBehindTheEye, &["behind"], |is_wrong| {
        in_perspective(1.0, if is_wrong { 3.0 } else { -3.0 })
    });
    check(Mistake::EverythingClipped, &["outside"], |is_wrong| {
        in_perspective(1.0, if is_wrong { -30.0 } else { -3.0 })
    });
    check(Mistake::EverythingCulled, &["glFrontFace"], |is_wrong| {
        glEnable(GL_CULL_FACE);
        glFrontFace(if is_wrong { GL_CW } else { GL_CCW });
    });
    check(Mistake::DepthNeverCleared, &["GL_DEPTH_BUFFER_BIT"], |is_wrong| {
        glEnable(GL_DEPTH_TEST);
        glClear(if is_wrong { GL_COLOR_BUFFER_BIT } else { GL_DEPTH_BUFFER_BIT });
    });
}
