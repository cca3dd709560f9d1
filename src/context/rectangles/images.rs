//! Textures from, and frames as, images of the `image` crate.
//!
//! An image's first row is its top, and OpenGL's is its bottom. These calls turn the rows over.

use crate::context::Context;
use crate::error::Result;
use crate::framebuffer::FrameLayout;
use crate::image_file::{open_image, write_png};
use crate::memory::{allocate, ensure_room};
use crate::pixels::Pixels;
use crate::types::{ImageTarget, InternalFormat, PixelFormat, PixelType, TextureTarget};
use image::{DynamicImage, RgbaImage};
use std::path::Path;

/// What becomes of the frame's alpha in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SaveAlpha {
    /// The picture is opaque, as a window shows it.
    #[default]
    Discard,
    /// The file has the framebuffer's alpha. The default clear colour is transparent.
    Keep,
}

impl Context {
    /// Gives the bound 2D texture an image with a whole mip chain, so that every filter works. The bottom of the
    /// image is at t = 0. The pixel store modes do not apply.
    pub fn load_texture_image(&mut self, image: &DynamicImage) -> Result {
        let format = match (image.color().has_color(), image.color().has_alpha()) {
            (true, true) => InternalFormat::Rgba8,
            (true, false) => InternalFormat::Rgb8,
            (false, true) => InternalFormat::Luminance8Alpha8,
            (false, false) => InternalFormat::Luminance8,
        };
        self.with_room(|_| ensure_room((4 * image.width() as usize).saturating_mul(image.height() as usize)))?;
        let mut rgba = image.to_rgba8();
        image::imageops::flip_vertical_in_place(&mut rgba);
        let size = [rgba.width(), rgba.height()];
        self.with_tight_rows(|context| {
            context.tex_image(ImageTarget::Texture2D, 0, format, size, 0, Pixels::rgba(rgba.as_raw()))
        })?;
        self.command(|context| context.generate_mipmap(TextureTarget::Texture2D))
    }

    /// Like [`Self::load_texture_image`], from a PNG, JPEG, BMP or TGA file.
    pub fn load_texture_file(&mut self, path: impl AsRef<Path>) -> Result {
        self.load_texture_image(&open_image(path.as_ref())?)
    }

    /// The read buffer as an image, with its top row first. Neither pixel store nor transfer modes apply.
    pub fn frame(&mut self) -> Result<RgbaImage> {
        self.draw_queued()?;
        self.diagnose_result();
        let sources = self.read_targets()?;
        let source = sources.colors.first().ok_or_else(|| error!(InvalidOperation, "read buffer", "it is GL_NONE"))?;
        let (width, height) = (sources.area.width, sources.area.height);
        let mut bytes = self.with_room(|_| allocate::<u8>(4 * u64::from(width) * u64::from(height)))?;
        let layout = FrameLayout::new(PixelFormat::Rgba, PixelType::U8, 4 * width as usize).top_down();
        source.copy_frame(&self.queue.crew(), [width, height], sources.area, layout, &mut bytes)?;
        Ok(RgbaImage::from_raw(width, height, bytes).unwrap_or_default())
    }

    /// Writes the frame as an opaque PNG file.
    pub fn save_png(&mut self, path: impl AsRef<Path>) -> Result {
        self.save_png_with(path, SaveAlpha::Discard)
    }

    /// Writes the frame as a PNG file, with or without its alpha.
    pub fn save_png_with(&mut self, path: impl AsRef<Path>, alpha: SaveAlpha) -> Result {
        let (frame, path) = (DynamicImage::from(self.frame()?), path.as_ref());
        // For the copy without alpha, and for the encoder, which holds all that it has compressed.
        ensure_room(2 * frame.as_bytes().len())?;
        let image = if alpha == SaveAlpha::Keep { frame } else { frame.into_rgb8().into() };
        write_png(&image, path)
    }
}
