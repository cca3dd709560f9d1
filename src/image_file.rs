//! Reading image files.

use crate::error::Result;
use crate::limits::MAX_SIZE;
use image::{DynamicImage, ImageDecoder, ImageReader};
use std::path::Path;

/// Reads a PNG, JPEG or BMP file by its content, and turns a photograph upright.
pub(crate) fn open_image(path: &Path) -> Result<DynamicImage> {
    let read = || {
        let mut reader = ImageReader::open(path)?.with_guessed_format()?;
        let mut limits = image::Limits::no_limits();
        (limits.max_image_width, limits.max_image_height) = (Some(MAX_SIZE), Some(MAX_SIZE));
        reader.limits(limits);
        let mut decoder = reader.into_decoder()?;
        let orientation = decoder.orientation()?;
        let mut image = DynamicImage::from_decoder(decoder)?;
        image.apply_orientation(orientation);
        Ok(image)
    };
    read().map_err(|cause: image::ImageError| error!(File, "path", "cannot read {}: {cause}", path.display()))
}
