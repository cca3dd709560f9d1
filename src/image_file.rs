//! Reading and writing image files.

use crate::error::{Error, Result};
use crate::limits::MAX_SIZE;
use crate::memory::ensure_room;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;

/// TGA has no signature. Its second byte says whether it has a colour map, and its third is one of six kinds.
fn looks_like_tga(start: &[u8]) -> bool {
    matches!(start, [_, 1, 1 | 9, ..] | [_, 0 | 1, 2 | 3 | 10 | 11, ..])
}

/// Reads a PNG, JPEG, BMP or TGA file by its content, and turns a photograph upright.
pub(crate) fn open_image(path: &Path) -> Result<DynamicImage> {
    let read = || {
        let mut file = BufReader::new(File::open(path)?);
        let format = match file.fill_buf()? {
            start if looks_like_tga(start) => ImageFormat::Tga,
            start => image::guess_format(start)
                .or_else(|_| ImageFormat::from_path(path))
                .ok()
                .filter(ImageFormat::reading_enabled)
                .ok_or_else(|| std::io::Error::other("it is not a PNG, JPEG, BMP or TGA file"))?,
        };
        let mut reader = ImageReader::with_format(file, format);
        let mut limits = image::Limits::no_limits();
        (limits.max_image_width, limits.max_image_height) = (Some(MAX_SIZE), Some(MAX_SIZE));
        reader.limits(limits);
        let mut decoder = reader.into_decoder()?;
        let orientation = decoder.orientation()?;
        // Turning the image takes a copy, and so do some decoders.
        ensure_room(usize::try_from(2 * decoder.total_bytes()).unwrap_or(usize::MAX)).map_err(std::io::Error::other)?;
        let mut image = DynamicImage::from_decoder(decoder)?;
        image.apply_orientation(orientation);
        Ok(image)
    };
    read().map_err(|cause: image::ImageError| error!(File, "path", "cannot read {}: {cause}", path.display()))
}

pub(crate) fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Error {
    error!(File, "path", "cannot write {}: {cause}", path.display())
}

/// `image`'s own `save` drops its buffer without a flush, and so misses a full disk.
pub(crate) fn write_png(image: &DynamicImage, path: &Path) -> Result {
    let write = || {
        let mut file = BufWriter::new(File::create(path)?);
        image.write_to(&mut file, ImageFormat::Png)?;
        Ok(file.flush()?)
    };
    write().map_err(|cause: image::ImageError| cannot_write(path, cause))
}
