//! What the tests of whole GLUT programs share: running one, and reading the files that it writes.

use fixedgl::image::{self, RgbImage, RgbaImage, buffer::ConvertBuffer};
use fixedgl::{gl::*, glut::*};
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn scratch(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::remove_file(&path).ok();
    path
}

pub fn png(path: &Path) -> RgbImage {
    image::open(path).unwrap().into_rgb8()
}

pub fn gif_frames(path: &Path) -> Vec<RgbImage> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    options.check_frame_consistency(true);
    let frames = options.read_info(std::fs::File::open(path).unwrap()).unwrap().into_iter().map(Result::unwrap);
    let image = |frame: gif::Frame| RgbaImage::from_raw(frame.width.into(), frame.height.into(), frame.buffer.into());
    frames.inspect(|frame| assert_eq!(frame.delay, 2)).map(|frame| image(frame).unwrap().convert()).collect()
}

/// The red, green and blue of each frame's first pixel.
pub fn gif_colors(path: &Path) -> Vec<[u8; 3]> {
    gif_frames(path).iter().map(|frame| frame.get_pixel(0, 0).0).collect()
}

pub fn fill(color: [i32; 3]) {
    glColor3ubv(&color.map(|channel| channel as u8));
    glRecti(-1, -1, 1, 1);
    glutSwapBuffers();
}

/// It gives the lines that the program has printed after `> `.
#[track_caller]
pub fn assert_ends(command: &mut Command, status: i32, words: &str) -> Vec<String> {
    let output = command.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(status) && message.contains(words), "{:?}: {message}", output.status);
    String::from_utf8_lossy(&output.stdout).lines().filter_map(|line| line.strip_prefix("> ")).map(Into::into).collect()
}
