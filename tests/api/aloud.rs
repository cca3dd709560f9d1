//! What a port does not check for is said on standard error, once, even with diagnostics off.
#![allow(clippy::unit_arg, reason = "a call within `Ok` keeps each mistake to a line")]

use super::*;
use fixedgl::debug::{Mistake, Sink};
use fixedgl::{Context, Pixels, Rect};

/// The lines that a program prints, with `FIXEDGL_DEBUG` at this value.
fn lines_of(debug: &str, program: impl FnOnce()) -> Vec<String> {
    let output = child::command_for(program).env("FIXEDGL_DEBUG", debug).output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{text}");
    text.lines().map(str::to_owned).collect()
}

#[track_caller]
fn assert_says(lines: &[String], expected: &[&[&str]]) {
    assert_eq!(lines.len(), expected.len(), "{lines:#?}");
    for (line, words) in lines.iter().zip(expected) {
        assert!(words.iter().all(|word| line.contains(word)), "{line:?} lacks one of {words:?}");
    }
}

fn place(call: &str, line: u32) -> String {
    format!("{call} at {}:{line}:", file!())
}

const SHORT_LIGHT_LINE: u32 = line!() + 2;
fn give_a_short_light() {
    glLightfv(GL_LIGHT0, GL_POSITION, &[1.0, 1.0, 1.0]);
}

#[test]
fn a_short_slice_is_printed_once_with_or_without_diagnostics() {
    for debug in ["", "1"] {
        let lines = lines_of(debug, || {
            start(4, 4);
            (0..3).for_each(|_| give_a_short_light());
        });
        assert_says(&lines, &[&[&place("glLightfv", SHORT_LIGHT_LINE), "is 3", "needs 4", "; pass"]]);
    }
}

#[test]
fn a_debug_callback_does_not_hide_it() {
    let lines = lines_of("", || {
        start(4, 4);
        glEnable(GL_DEBUG_OUTPUT);
        glDebugMessageCallback(|_, _, _, _, _| {});
        give_a_short_light();
    });
    assert_says(&lines, &[&["glLightfv"]]);
}

#[test]
fn each_refusal_that_c_would_not_meet_has_its_cure() {
    let lines = lines_of("", || {
        start(4, 4);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 3, 0, GL_RGB, GL_UNSIGNED_BYTE, &[0_u8; 27]);
        glReadPixels(0, 0, 3, 3, GL_RGB, GL_UNSIGNED_BYTE, &mut [0_u8; 27]);
        glSelectBuffer(9, SharedResults::new(8));
        glPolygonStipple(NULL);
        glVertexPointer(2, GL_FLOAT, 0, &[0.0_f32; 4]);
        glEnableClientState(GL_VERTEX_ARRAY);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL);
        glDrawElementsBaseVertex(GL_POINTS, 1, GL_UNSIGNED_BYTE, &[0_u8], -1);
        glMultiDrawElements(GL_POINTS, &[1, 1], GL_UNSIGNED_BYTE, &[&[0_u8]], 2);
        glEvalMesh2(GL_FILL, 0, 1 << 20, 0, 1 << 20);
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glColorPointer(3, GL_FLOAT, 0, &[0.0_f32; 9]);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
        glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, &[0_u8]);
    });
    assert_says(
        &lines,
        &[
            &["glTexImage2D at", "GL_UNPACK_ALIGNMENT, 1"],
            &["glReadPixels at", "GL_PACK_ALIGNMENT, 1"],
            &["glSelectBuffer at", "needs 9"],
            &["glPolygonStipple at", "null pointer"],
            &["glDrawArrays at", "needs 24", "stride"],
            &["glDrawElements at", "null pointer", "GL_ELEMENT_ARRAY_BUFFER"],
            &["glDrawElementsBaseVertex at", "-1"],
            &["glMultiDrawElements at", "needs 2"],
            &["glEvalMesh2 at", "ask for less"],
            &["glColorPointer at", "Offset", "bind buffer 0"],
            &["glDrawElements at", "Offset", "bind buffer 0"],
        ],
    );
}

#[test]
fn each_draw_of_several_has_the_callers_line() {
    let lines = lines_of("", || {
        start(4, 4);
        glMultiDrawElements(GL_POINTS, &[2], GL_UNSIGNED_BYTE, &[&[0_u8]], 1);
        glMultiDrawElementsBaseVertex(GL_POINTS, &[2], GL_UNSIGNED_BYTE, &[&[0_u8]], 1, &[0]);
    });
    assert_says(&lines, &[&[file!(), "needs 2"], &[file!(), "needs 2"]]);
}

#[test]
fn what_only_a_later_version_would_do_is_printed() {
    let lines = lines_of("", || {
        start(4, 4);
        glEnable(GL_PRIMITIVE_RESTART);
        glEnable(GL_RASTERIZER_DISCARD);
        glEnable(GL_FRAGMENT_PROGRAM_ARB);
        glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_FLOAT, NULL);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB16F, 1, 1);
        glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA16F, 1, 1);
    });
    assert_says(
        &lines,
        &[
            &["glEnable at", "GL_PRIMITIVE_RESTART_NV"],
            &["glEnable at", "glColorMask"],
            &["glEnable at", "shaders"],
            &["glBindProgramARB at", "shaders"],
            &["glTexImage2D at", "GL_RGBA32F", "GL_RGBA8"],
            &["glTexStorage2D at", "GL_RGB16F", "GL_RGB8"],
            &["glRenderbufferStorage at", "GL_RGBA16F", "GL_RGBA8"],
        ],
    );
}

#[test]
fn what_c_would_meet_too_is_left_to_fixedgl_debug() {
    let program = || {
        glClear(GL_COLOR_BUFFER_BIT);
        start(4, 4);
        glLineWidth(-1.0);
    };
    assert_says(&lines_of("", program), &[]);
    assert_says(&lines_of("1", program), &[&["glClear at", "no context"], &["glLineWidth at"]]);
}

#[test]
fn a_program_that_has_chosen_where_diagnostics_go_is_obeyed() {
    let lines = lines_of("", || {
        let mistakes = || {
            give_a_short_light();
            with_current(|_| Ok(glLoadIdentity())).unwrap();
        };
        let found = cases::stage::diagnostics_of([4, 4], mistakes);
        assert!(matches!(&found[..], [short, lent]
            if matches!(short.mistake, Mistake::Error(_)) && lent.cause.contains("with_current")));
        let mut context = Context::new(4, 4).unwrap();
        context.set_diagnostics(None);
        make_current(context);
        mistakes();
    });
    assert_says(&lines, &[]);
}

#[test]
fn the_typed_context_returns_its_errors_and_prints_none() {
    let lines = lines_of("", || {
        let mut context = Context::new(4, 4).unwrap();
        context.read_pixels(Rect::sized(2, 2), Pixels::rgba(&mut [0_u8; 15])).unwrap_err();
    });
    assert_says(&lines, &[]);
}

const LENDING_LINE: u32 = line!() + 2;
fn clear_within_with_current() {
    with_current(|_| {
        glClearColor(1.0, 0.0, 0.0, 1.0);
        glClear(GL_COLOR_BUFFER_BIT);
        Ok(())
    })
    .unwrap();
}

#[test]
fn calls_within_with_current_are_one_line() {
    for debug in ["", "1"] {
        let lines = lines_of(debug, || {
            start(4, 4);
            (0..3).for_each(|_| clear_within_with_current());
        });
        let lending = format!("with_current at {}:{LENDING_LINE}", file!());
        assert_says(&lines, &[&[&place("glClearColor", LENDING_LINE + 1), &lending, "; move it"]]);
    }
}

#[test]
fn shapes_fonts_and_changes_of_context_within_with_current_are_printed() {
    use fixedgl::{glu::*, glut::*};
    let lines = lines_of("", || {
        start(4, 4);
        with_current(|_| Ok(glutSolidCube(1.0))).unwrap();
        with_current(|_| Ok(gluSphere(&gluNewQuadric(), 1.0, 4, 4))).unwrap();
        with_current(|_| Ok(glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'a'))).unwrap();
        with_current(|_| Ok(glutStrokeCharacter(GLUT_STROKE_ROMAN, 'a'))).unwrap();
        with_current(|_| Ok(gluPerspective(60.0, 1.0, 1.0, 9.0))).unwrap();
        with_current(|_| Ok(make_current(Context::new(1, 1)?))).unwrap();
        with_current(|_| Ok(release_current())).unwrap();
    });
    let lending = format!("with_current at {}:", file!());
    assert_says(&lines, &[&[lending.as_str()][..]; 7]);
}

#[test]
fn a_nested_with_current_names_the_outer_one() {
    start(4, 4);
    let text = with_current(|_| with_current(|_| Ok(()))).unwrap_err().to_string();
    assert!(text.contains(&format!("with_current at {}:{}", file!(), line!() - 1)), "{text}");
    std::panic::catch_unwind(|| with_current::<()>(|_| std::panic::resume_unwind(Box::new(())))).unwrap_err();
    release_current();
    assert_eq!(with_current(|_| Ok(())).unwrap_err().rule(), "none is current on this thread");
}

#[test]
fn the_calls_of_a_callback_do_nothing_in_silence() {
    let lines = lines_of("", || {
        let (sender, receiver) = std::sync::mpsc::channel();
        start(4, 4);
        glEnable(GL_DEBUG_OUTPUT);
        let debug_sender = sender.clone();
        glDebugMessageCallback(move |_, _, _, _, _| debug_sender.send(glGenLists(1)).unwrap());
        glLineWidth(-1.0);
        with_current(|context| context.push_debug_group(fixedgl::DebugSource::Application, 1, "group")).unwrap();
        assert_eq!(receiver.try_iter().collect::<Vec<_>>(), [0, 0]);

        let mut context = Context::new(4, 4).unwrap();
        context.set_diagnostics(Some(Sink::callback(move |_| sender.send(glGenLists(1)).unwrap())));
        make_current(context);
        with_current(|context| Ok(context.vertex([0.0, 0.0]))).unwrap();
        assert_eq!(receiver.try_iter().collect::<Vec<_>>(), [0]);
    });
    assert_says(&lines, &[]);
}

#[test]
fn names_that_were_written_to_a_copy_are_missed() {
    let lines = lines_of("", || {
        start(4, 4);
        let upload = || glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[9_u8; 4]);
        let mut kept = 0;
        glGenTextures(1, &mut kept);
        glBindTexture(GL_TEXTURE_2D, 0);
        glBindTexture(GL_TEXTURE_2D, kept);
        upload();
        glBindTexture(GL_TEXTURE_2D, 0);
        upload();
        eprintln!("so far, so good");

        let name = std::cell::Cell::new(0);
        glGenTextures(1, &mut name.get());
        glBindTexture(GL_TEXTURE_2D, name.get());
        upload();
        glGenBuffers(1, &mut name.get());
        glBindBuffer(GL_ARRAY_BUFFER, name.get());
        glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW);
        glGenQueries(1, &mut name.get());
        glBeginQuery(GL_SAMPLES_PASSED, name.get());
    });
    let lost = |call| [call, file!(), "names were lost", "is a copy"];
    assert_says(&lines, &[&["so far"], &lost("glGenTextures"), &lost("glGenBuffers"), &lost("glGenQueries")]);
}

#[test]
fn an_arrays_first_element_is_told_how_to_pass_them_all() {
    let lines = lines_of("", || {
        start(4, 4);
        glMap1f(GL_MAP1_VERTEX_3, 0.0, 1.0, 3, 2, &[[0.0; 3]; 2][0]);
        glGenTextures(3, &mut [0; 3][0]);
    });
    assert_says(&lines, &[&["glMap1f", "as_flattened"], &["glGenTextures", "its names", "the whole array"]]);
}

#[test]
fn the_budget_names_its_variable() {
    let lines = lines_of("", || {
        start(4, 4);
        fixedgl::memory::set_budget(1 << 20);
        (0..3).for_each(|_| glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1024, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        assert_eq!(glGetError(), GL_OUT_OF_MEMORY);
        glFeedbackBuffer(1 << 20, GL_2D, fixedgl::SharedResults::new(1 << 20));
        glRenderMode(GL_FEEDBACK);
        (0..1 << 19).for_each(|_| glPassThrough(1.0));
        assert_eq!((glRenderMode(GL_RENDER), glGetError()), (-1, GL_OUT_OF_MEMORY));
    });
    assert_says(&lines, &[&["glTexImage2D", "FIXEDGL_MEMORY_MIB"], &["glRenderMode", "FIXEDGL_MEMORY_MIB"]]);
}
