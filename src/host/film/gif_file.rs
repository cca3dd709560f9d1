//! One GIF file, written a frame at a time.

use super::palette::Palette;
use crate::Result;
use crate::image_file::cannot_write;
use image::{RgbImage, imageops};
use std::fs::File;
use std::io::{BufWriter, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::time::Duration;

/// A GIF counts in hundredths of a second, and browsers slow down anything shorter than this.
const CENTISECONDS_A_FRAME: u16 = 2;
pub(in crate::host) const FRAME_TIME: Duration = Duration::from_millis(10 * CENTISECONDS_A_FRAME as u64);
/// The width and height follow the signature (GIF89a, section 18).
const SIZE_OFFSET: u64 = 6;

pub(super) struct GifFile {
    path: PathBuf,
    encoder: gif::Encoder<BufWriter<File>>,
    /// The size that the header has.
    first_size: [u16; 2],
    /// It grows with the window, so that nothing is cut off.
    size: [u16; 2],
    palette: Palette,
    /// The last frame and its encoding, for when nothing has moved.
    last: Option<(RgbImage, gif::Frame<'static>)>,
}

impl GifFile {
    pub fn create(path: PathBuf, size: [u32; 2]) -> Result<Self> {
        const { assert!(crate::limits::MAX_SIZE <= u16::MAX as u32) };
        let size = size.map(|side| side as u16);
        let start = || {
            let mut encoder = gif::Encoder::new(BufWriter::new(File::create(&path)?), size[0], size[1], &[])?;
            encoder.set_repeat(gif::Repeat::Infinite).map(|()| encoder)
        };
        let encoder = start().map_err(|cause| cannot_write(&path, cause))?;
        Ok(Self { path, encoder, first_size: size, size, palette: Palette::default(), last: None })
    }

    pub fn add(&mut self, image: RgbImage) -> Result {
        let (image, frame) = match self.last.take() {
            Some(last) if last.0 == image => last,
            _ => {
                let frame = self.encode(&image);
                (image, frame)
            }
        };
        self.encoder.write_lzw_pre_encoded_frame(&frame).map_err(|cause| cannot_write(&self.path, cause))?;
        self.last = Some((image, frame));
        Ok(())
    }

    fn encode(&mut self, image: &RgbImage) -> gif::Frame<'static> {
        self.size = [self.size[0].max(image.width() as u16), self.size[1].max(image.height() as u16)];
        let [width, height] = self.size;
        let mut canvas = RgbImage::new(width.into(), height.into());
        imageops::replace(&mut canvas, image, 0, 0);
        let (colors, indices) = self.palette.index(&canvas);
        let mut frame = gif::Frame::from_palette_pixels(width, height, indices, colors.into_flattened(), None);
        frame.delay = CENTISECONDS_A_FRAME;
        frame.make_lzw_pre_encoded();
        frame
    }

    pub fn close(self) -> Result {
        let complete = || {
            let mut file = self.encoder.into_inner()?;
            if self.size != self.first_size {
                file.seek(SeekFrom::Start(SIZE_OFFSET))?;
                file.write_all(self.size.map(u16::to_le_bytes).as_flattened())?;
            }
            Ok(file.flush()?)
        };
        complete().map_err(|cause: gif::EncodingError| cannot_write(&self.path, cause))
    }
}
