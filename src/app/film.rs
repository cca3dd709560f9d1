//! Writes a program's frames to a file.

use super::playback::Playback;
use super::program::Program;
use crate::environment::variable;
use crate::{Error, Result};
use image::{ImageFormat, RgbImage, imageops};
use std::fmt::Display;
use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// A GIF counts in hundredths of a second, and browsers slow down anything shorter than this.
const CENTISECONDS_A_FRAME: u16 = 2;
const DEFAULT_FRAMES: u32 = 100;
/// A palette is learnt from one pixel in so many.
const PALETTE_SAMPLING: i32 = 10;

pub(crate) struct Film {
    path: PathBuf,
    /// `None` for a still picture.
    frames: Option<u32>,
}

impl Film {
    pub fn new(path: &Path, frames: u32) -> Result<Self> {
        ensure!(frames > 0, InvalidValue, "frames", "there must be at least one");
        let frames = match ImageFormat::from_path(path) {
            Ok(ImageFormat::Png) => None,
            Ok(ImageFormat::Gif) => Some(frames),
            _ => return Err(error!(InvalidValue, "path", "{} does not end in .png or .gif", path.display())),
        };
        Ok(Self { path: path.to_owned(), frames })
    }

    /// `None` if the program is to have a window.
    pub fn from_environment() -> Result<Option<Self>> {
        let named = std::env::var_os("FIXEDGL_OUT").filter(|name| !name.is_empty()).map(PathBuf::from);
        let Some(path) = named.or_else(|| (!cfg!(feature = "window")).then(default_path)) else { return Ok(None) };
        let parse = |text: String| {
            let frames = text.parse().ok().filter(|&frames| frames > 0);
            frames.ok_or_else(|| error!(InvalidValue, "FIXEDGL_FRAMES", "{text:?} is not a number of frames"))
        };
        let frames = variable("FIXEDGL_FRAMES").map_or(Ok(DEFAULT_FRAMES), parse)?;
        Self::new(&path, frames).map(Some).map_err(|cause| error!(InvalidValue, "FIXEDGL_OUT", "{}", cause.rule()))
    }

    /// Records it, and says where to. The program's context must be current.
    pub fn record_aloud(&self, program: &mut dyn Program) -> Result {
        self.record(program).map(|()| eprintln!("Wrote {}", self.path.display()))
    }

    pub fn record(&self, program: &mut dyn Program) -> Result {
        let mut playback = Playback::new(Duration::from_millis(10 * u64::from(CENTISECONDS_A_FRAME)));
        let first = playback.next_frame(program)?.unwrap_or_default();
        ensure!(!first.is_empty(), InvalidValue, "size", "a picture needs at least one pixel");
        let Some(frames) = self.frames else {
            return crate::image_file::write_png(&first.into(), &self.path);
        };
        let later = (1..frames).map_while(|_| playback.next_frame(program).transpose());
        self.write_gif(first, later)
    }

    fn write_gif(&self, first: RgbImage, later: impl Iterator<Item = Result<RgbImage>>) -> Result {
        const { assert!(crate::limits::MAX_SIZE <= u16::MAX as u32) };
        let (width, height) = first.dimensions();
        let file = BufWriter::new(File::create(&self.path).map_err(|cause| self.failure(cause))?);
        let mut encoder =
            gif::Encoder::new(file, width as u16, height as u16, &[]).map_err(|cause| self.failure(cause))?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(|cause| self.failure(cause))?;
        for image in [Ok(first)].into_iter().chain(later) {
            // The program may have changed its size.
            let mut canvas = RgbImage::new(width, height);
            imageops::replace(&mut canvas, &image?, 0, 0);
            let mut frame = gif::Frame::from_rgb_speed(width as u16, height as u16, &canvas, PALETTE_SAMPLING);
            frame.delay = CENTISECONDS_A_FRAME;
            encoder.write_frame(&frame).map_err(|cause| self.failure(cause))?;
        }
        let file = encoder.into_inner().map_err(|cause| self.failure(cause))?;
        file.into_inner().map(drop).map_err(|cause| self.failure(cause))
    }

    fn failure(&self, cause: impl Display) -> Error {
        error!(File, "path", "cannot write {}: {cause}", self.path.display())
    }
}

/// A PNG file in the working folder, named after the program.
fn default_path() -> PathBuf {
    let program = std::env::args_os().next().map(PathBuf::from).unwrap_or_default();
    Path::new(program.file_name().unwrap_or("frame".as_ref())).with_extension("png")
}
