//! Two pictures of one scene, and the report on them.

use super::{COLOR_TOLERANCE, DEPTH_TOLERANCE, Mismatch};
use crate::error::Result;
use crate::gl::*;
use image::{DynamicImage, Rgba, RgbaImage};
use std::path::Path;

/// The buffers of one side. Each has its top row first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The colours.
    pub color: RgbaImage,
    /// The depths, from 0 to 1.
    pub depth: Vec<f32>,
    /// The stencil values.
    pub stencil: Vec<u8>,
}

impl Picture {
    /// Reads the default framebuffer of whichever side the calls go to, in whatever state a scene has left it.
    pub(super) fn read([width, height]: [u32; 2]) -> Self {
        glEndList();
        glEnd();
        glEndList();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 0);
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        for pname in
            [GL_PACK_INVERT_MESA, GL_PACK_SWAP_BYTES, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS]
        {
            glPixelStorei(pname, 0);
        }
        for pname in [GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE, GL_DEPTH_SCALE] {
            glPixelTransferi(pname, 1);
        }
        for pname in [
            GL_RED_BIAS,
            GL_GREEN_BIAS,
            GL_BLUE_BIAS,
            GL_ALPHA_BIAS,
            GL_DEPTH_BIAS,
            GL_MAP_COLOR,
            GL_MAP_STENCIL,
            GL_INDEX_SHIFT,
            GL_INDEX_OFFSET,
        ] {
            glPixelTransferi(pname, 0);
        }
        fn plane<T: bytemuck::Pod>([width, height]: [u32; 2], format: GLenum, kind: GLenum) -> Vec<T> {
            let mut values = vec![T::zeroed(); width as usize * height as usize];
            glReadPixels(0, 0, width as GLsizei, height as GLsizei, format, kind, &mut values);
            values.rchunks(width as usize).flatten().copied().collect()
        }
        let colors: Vec<[u8; 4]> = plane([width, height], GL_RGBA, GL_UNSIGNED_BYTE);
        Self {
            color: RgbaImage::from_raw(width, height, colors.into_flattened()).unwrap_or_default(),
            depth: plane([width, height], GL_DEPTH_COMPONENT, GL_FLOAT),
            stencil: plane([width, height], GL_STENCIL_INDEX, GL_UNSIGNED_BYTE),
        }
    }
}

/// What a scene did on fixedgl and on the real OpenGL. It prints as a report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// fixedgl's buffers.
    pub ours: Picture,
    /// The real OpenGL's buffers.
    pub real: Picture,
    /// The calls whose error codes or answers differ.
    pub mismatches: Vec<Mismatch>,
}

impl Comparison {
    /// For each pixel from the top left: the largest difference of a colour channel, and whether depth and stencil
    /// differ.
    fn differences(&self) -> impl Iterator<Item = (u8, bool, bool)> {
        self.ours.color.pixels().zip(self.real.color.pixels()).enumerate().map(|(index, (ours, real))| {
            let color = (0..4).fold(0, |most, channel| ours[channel].abs_diff(real[channel]).max(most));
            (
                color,
                (self.ours.depth[index] - self.real.depth[index]).abs() > DEPTH_TOLERANCE,
                self.ours.stencil[index] != self.real.stencil[index],
            )
        })
    }

    /// The column and row, from the top left, of each pixel whose colour, depth or stencil differs beyond tolerance.
    pub fn differing_pixels(&self) -> Vec<[u32; 2]> {
        let differing = self
            .differences()
            .zip(self.ours.color.enumerate_pixels())
            .filter(|((color, depth, stencil), _)| *color > COLOR_TOLERANCE || *depth || *stencil);
        differing.map(|(_, (x, y, _))| [x, y]).collect()
    }

    /// Whether no pixel and no call differs.
    pub fn agrees(&self) -> bool {
        self.mismatches.is_empty() && self.differing_pixels().is_empty()
    }

    /// Black where the pictures agree. Red marks colours that differ, green depths, and blue stencil values.
    pub fn difference(&self) -> RgbaImage {
        let mut image = self.ours.color.clone();
        for (pixel, (color, depth, stencil)) in image.pixels_mut().zip(self.differences()) {
            *pixel = Rgba([
                if color > COLOR_TOLERANCE { color.saturating_add(128) } else { 0 },
                255 * u8::from(depth),
                255 * u8::from(stencil),
                255,
            ]);
        }
        image
    }

    /// Writes `NAME-ours.png`, `NAME-real.png` and `NAME-difference.png` in a folder, which it makes if need be.
    pub fn save(&self, folder: impl AsRef<Path>, name: &str) -> Result {
        for (suffix, image) in
            [("ours", self.ours.color.clone()), ("real", self.real.color.clone()), ("difference", self.difference())]
        {
            let path = folder.as_ref().join(format!("{name}-{suffix}.png"));
            let saved = std::fs::create_dir_all(&folder)
                .map_err(|cause| crate::image_file::cannot_write(&path, cause))
                .and_then(|()| crate::image_file::write_png(&DynamicImage::from(image).into_rgb8().into(), &path));
            saved.map_err(|cause| error!(File, "folder", "{}", cause.rule()))?;
        }
        Ok(())
    }
}

impl std::fmt::Display for Comparison {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (differing, worst) =
            (self.differing_pixels(), self.differences().map(|(color, ..)| color).max().unwrap_or(0));
        write!(
            f,
            "{} of {} pixels differ; the largest colour difference is {worst} of 255",
            differing.len(),
            self.ours.depth.len()
        )?;
        if let Some(&[x, y]) = differing.first() {
            let index = (y * self.ours.color.width() + x) as usize;
            write!(f, "\nthe first is in column {x}, row {y} from the top")?;
            for (side, picture) in [("fixedgl", &self.ours), ("real", &self.real)] {
                write!(
                    f,
                    "\n  {side:8}colour {:?}, depth {}, stencil {}",
                    picture.color.get_pixel(x, y).0,
                    picture.depth[index],
                    picture.stencil[index]
                )?;
            }
        }
        self.mismatches.iter().try_for_each(|mismatch| write!(f, "\n{mismatch}"))
    }
}
