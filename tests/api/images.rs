//! Textures from files, and frames to files.

use super::*;
use fixedgl::image::{self, Rgb, RgbImage};
use fixedgl::{Capability, Context, ErrorKind, SaveAlpha};
use std::path::PathBuf;

fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn a_file_comes_out_the_way_up_that_it_went_in() {
    let original = RgbImage::from_fn(17, 32, |_, y| Rgb(if y < 16 { [250, 10, 10] } else { [10, 10, 250] }));
    for name in ["picture.png", "picture.jpg", "picture.bmp"] {
        original.save(scratch(name)).unwrap();
        // The content decides the format, and the program's pixel store modes do not apply.
        std::fs::rename(scratch(name), scratch("picture.dat")).unwrap();
        start(17, 32);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
        let mut context = release_current().unwrap();
        context.load_texture_file(scratch("picture.dat")).unwrap();
        context.enable(Capability::Texture2D).unwrap();
        context.begin(fixedgl::Primitive::Quads).unwrap();
        for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
            context.tex_coord([s, t]);
            context.vertex([s * 17.0, t * 32.0]);
        }
        context.end().unwrap();
        let frame = context.frame().unwrap();
        assert!(frame.get_pixel(8, 3)[0] > 240 && frame.get_pixel(8, 28)[2] > 240, "{name}");
        make_current(context);
        assert!(look_up(0.5, 0.1)[2] > 240, "t = 0 is the bottom");
    }
}

#[test]
fn a_saved_frame_is_opaque_unless_alpha_is_asked_for() {
    let mut context = Context::new(1, 1).unwrap();
    context.clear_color([1.0, 0.0, 0.0, 0.2]).unwrap();
    context.clear(fixedgl::Buffers::COLOR).unwrap();
    context.save_png(scratch("opaque.png")).unwrap();
    context.save_png_with(scratch("clear.png"), SaveAlpha::Keep).unwrap();
    assert_eq!(
        ["opaque.png", "clear.png"].map(|name| image::open(scratch(name)).unwrap().into_rgba8().into_raw()),
        [[255, 0, 0, 255], [255, 0, 0, 51]]
    );
}

#[test]
fn a_file_that_cannot_be_used_is_named() {
    let mut context = Context::new(1, 1).unwrap();
    std::fs::write(scratch("broken.png"), b"\x89PNG\r\n\x1a\n").unwrap();
    for error in [
        context.load_texture_file(scratch("broken.png")),
        context.load_texture_file(scratch("broken/none.png")),
        context.save_png(scratch("broken/none.png")),
    ] {
        assert!(error.is_err_and(|error| error.kind() == ErrorKind::File && error.rule().contains("broken")));
    }
}

#[test]
fn a_tga_file_is_read_from_either_corner_with_or_without_runs() {
    let header = |kind: u8, corner: u8| vec![0, 0, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 24, corner];
    let (red, blue) = ([0, 0, 255], [255, 0, 0]);
    let from_bottom = [header(2, 0), red.into(), blue.into()].concat();
    let from_top = [header(2, 32), blue.into(), red.into()].concat();
    let in_runs = [header(10, 0), vec![128], red.into(), vec![0], blue.into()].concat();
    for (name, bytes) in [("bottom.tga", from_bottom), ("TOP.TGA", from_top), ("runs.dat", in_runs)] {
        std::fs::write(scratch(name), bytes).unwrap();
        start(1, 1);
        with_current(|context| context.load_texture_file(scratch(name))).unwrap();
        glEnable(GL_TEXTURE_2D);
        assert_eq!([look_up(0.5, 0.25), look_up(0.5, 0.75)], [[255, 0, 0, 255], [0, 0, 255, 255]], "{name}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let error = Context::new(1, 1).unwrap().save_png("/dev/full").unwrap_err();
    assert!(error.kind() == ErrorKind::File && error.rule().contains("No space"), "{error}");
}

#[test]
fn a_file_of_another_format_is_told_the_ones_that_are_read() {
    let path = scratch("wall.rgb");
    std::fs::write(&path, [0x01, 0xda, 0, 1, 0, 3]).unwrap();
    let error = fixedgl::Context::new(1, 1).unwrap().load_texture_file(&path).unwrap_err();
    assert!(error.to_string().ends_with("wall.rgb: it is not a PNG, JPEG, BMP or TGA file"), "{error}");
}
