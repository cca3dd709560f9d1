//! A bad call says what is wrong, and changes nothing.

use super::cases::judge::render;
use super::*;
use fixedgl::*;

#[test]
fn each_refused_call_raises_its_code() {
    // Each case asserts its own code.
    let cases = cases::group("errors");
    cases.iter().for_each(|case| drop(render(ContextOptions::default(), &|| case.draw())));
    assert!(cases.len() > 150);
}

#[test]
fn a_refused_call_leaves_the_state_alone() {
    start(4, 4);
    cases::stage::noise_texture(GL_RGB, GL_NEAREST, 1);
    let snapshot = || {
        (
            with_current(|context| {
                Ok(format!("{:?} {:?}", context.state(), context.tex_parameters(TextureTarget::Texture2D)))
            })
            .unwrap(),
            look_up(0.0, 0.0),
        )
    };
    let before = snapshot();
    for (code, text, call) in cases::errors::REFUSALS {
        call();
        assert_eq!((glGetError(), glGetError()), (*code, GL_NO_ERROR), "{text}");
        assert!(snapshot() == before, "{text}");
    }
}

#[test]
fn a_short_slice_gives_both_lengths() {
    let mut context = Context::new(4, 4).unwrap();
    let error = context
        .tex_image(
            ImageTarget::Texture2D,
            0,
            InternalFormat::Rgb,
            [3, 3],
            0,
            Pixels::new(PixelFormat::Rgb, PixelType::U8, &[0_u8; 27]),
        )
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string().as_str()),
        (ErrorKind::TooShort { needed: 33, given: 27 }, "data: its length is 27, but the call needs 33")
    );
    assert_eq!(context.tex_image_info(ImageTarget::Texture2D, 0), Ok(None));
    let error = context.read_pixels(Rect::sized(2, 2), Pixels::rgba(&mut [0_u8; 15])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooShort { needed: 16, given: 15 });

    context.array_pointer(ClientArray::Vertex, 2, Scalar::F32, 0, &[0.0_f32; 6]).unwrap();
    context.set_array_enabled(ClientArray::Vertex, true).unwrap();
    let error = context.draw_elements(Primitive::Triangles, 3, Scalar::U8, &[0_u8, 1, 3]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooShort { needed: 32, given: 24 });
}

#[test]
fn an_error_names_the_argument_and_the_rule() {
    let mut context = Context::new(4, 4).unwrap();
    let error = context.frustum(-1.0, 1.0, -1.0, 1.0, 0.0, 5.0).unwrap_err();
    assert_eq!(
        (error.kind(), error.argument(), error.rule()),
        (ErrorKind::InvalidValue, "near, far", "both must be positive, not 0 and 5")
    );
    assert_eq!(Context::new(20_000, 1).unwrap_err().argument(), "size");
}

#[test]
fn only_the_first_error_is_kept_and_a_list_raises_its_own_when_it_runs() {
    start(1, 1);
    glNewList(1, GL_COMPILE);
    glLineWidth(-1.0);
    glEnable(0x7777);
    glColor3f(0.0, 1.0, 0.0);
    glEndList();
    assert_eq!(glGetError(), GL_NO_ERROR);
    glCallList(1);
    assert_eq!(
        (glGetError(), glGetError(), floats(GL_CURRENT_COLOR)),
        (GL_INVALID_VALUE, GL_NO_ERROR, [0.0, 1.0, 0.0, 1.0])
    );
}

#[test]
fn calls_without_a_context_do_nothing() {
    release_current();
    glBegin(GL_POINTS);
    assert_eq!((glGetError(), glGenLists(1), glGetString(GL_VERSION)), (GL_NO_ERROR, 0, None));
    assert!(with_current(|_| Ok(())).is_err());
}
