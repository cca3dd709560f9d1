//! Building a texture's mip chain from one image.

use super::errors::status;
use super::images::Image;
use crate::gl::*;
use crate::limits::{ATTRIB_STACK_DEPTH, MAX_3D_SIZE, MAX_SIZE};
use crate::{Context, Data, ImageTarget, InternalFormat, Pixels, Result, TexParameter};
use std::ops::RangeInclusive;

/// OpenGL's first value of `GL_TEXTURE_MAX_LEVEL`.
const NO_MAX_LEVEL: u32 = 1000;

/// Defines level 0 of the bound texture, and all the levels below it: the typed `gluBuild2DMipmaps`.
///
/// An image that is too large for a texture is an error here, and is not shrunk.
pub fn build_mipmaps<const N: usize>(
    context: &mut Context,
    target: ImageTarget,
    format: InternalFormat,
    size: [u32; N],
    pixels: Pixels<impl Data>,
) -> Result {
    let texture = target.texture_target();
    let set = |context: &mut Context, generates: bool, base: u32, max: u32| {
        context.tex_parameter(texture, TexParameter::GenerateMipmap(generates))?;
        context.tex_parameter(texture, TexParameter::BaseLevel(base))?;
        context.tex_parameter(texture, TexParameter::MaxLevel(max))
    };
    let before = context.tex_parameters(texture);
    let result =
        set(context, true, 0, NO_MAX_LEVEL).and_then(|()| context.tex_image(target, 0, format, size, 0, pixels));
    result.and(set(context, before.generate_mipmap, before.base_level, before.max_level))
}

/// The image of a texture that a chain is built for.
#[derive(Clone, Copy)]
struct Destination {
    target: GLenum,
    internal_format: GLint,
}

/// GLU rounds up from one and a half times a power of two.
fn nearest_power_of_two(side: u32) -> u32 {
    1 << (u64::from(side) * 4 / 3).ilog2()
}

fn halved(size: [u32; 3]) -> [u32; 3] {
    size.map(|side| (side / 2).max(1))
}

fn last_level(size: [u32; 3]) -> GLint {
    size.into_iter().fold(1, u32::max).ilog2() as GLint
}

fn longest_side(dimensions: usize) -> u32 {
    if dimensions == 3 { MAX_3D_SIZE } else { MAX_SIZE }
}

fn fits(size: [u32; 3], dimensions: usize) -> bool {
    size.iter().all(|&side| side <= longest_side(dimensions))
}

/// The size that C's `gluBuild2DMipmaps` gives an image: powers of two, which are all halved until they fit in a texture.
fn size_in_glu(image: Image) -> [u32; 3] {
    let mut size = image.size.map(nearest_power_of_two);
    while !fits(size, image.dimensions) {
        size = halved(size);
    }
    size
}

fn is_attrib_stack_full() -> bool {
    let mut depth = 0;
    glGetIntegerv(GL_ATTRIB_STACK_DEPTH, &mut depth);
    depth as usize >= ATTRIB_STACK_DEPTH
}

/// OpenGL reads images with no gaps until this is dropped. It keeps the program's own modes.
///
/// Client state is set at once, even while a list is recorded.
struct TightRows([(GLenum, GLint); 7]);

fn swap_mode((mode, value): (GLenum, GLint)) -> (GLenum, GLint) {
    let mut before = value;
    glGetIntegerv(mode, &mut before);
    glPixelStorei(mode, value);
    (mode, before)
}

impl TightRows {
    fn new() -> Self {
        let modes = [
            (GL_UNPACK_ALIGNMENT, 1),
            (GL_UNPACK_ROW_LENGTH, 0),
            (GL_UNPACK_IMAGE_HEIGHT, 0),
            (GL_UNPACK_SKIP_PIXELS, 0),
            (GL_UNPACK_SKIP_ROWS, 0),
            (GL_UNPACK_SKIP_IMAGES, 0),
            (GL_UNPACK_SWAP_BYTES, 0),
        ];
        Self(modes.map(swap_mode))
    }
}

impl Drop for TightRows {
    fn drop(&mut self) {
        _ = self.0.map(swap_mode);
    }
}

impl Destination {
    #[track_caller]
    fn define(self, level: GLint, image: Image, data: impl Data) {
        let Self { target, internal_format } = self;
        let [format, kind] = image.codes();
        let [width, height, depth] = image.size.map(u32::cast_signed);
        match image.dimensions {
            1 => glTexImage1D(target, level, internal_format, width, 0, format, kind, data),
            2 => glTexImage2D(target, level, internal_format, width, height, 0, format, kind, data),
            _ => glTexImage3D(target, level, internal_format, width, height, depth, 0, format, kind, data),
        }
    }

    /// Has OpenGL make the levels, which is much faster than scaling each.
    ///
    /// A display list can hold all these calls. So the parameters that come back are those of the texture that is
    /// bound when the list is called.
    #[track_caller]
    fn generate(self, texture: GLenum, image: Image, data: impl Data) {
        glPushAttrib(GL_TEXTURE_BIT);
        glTexParameteri(texture, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexParameteri(texture, GL_TEXTURE_BASE_LEVEL, 0);
        glTexParameteri(texture, GL_TEXTURE_MAX_LEVEL, NO_MAX_LEVEL);
        self.define(0, image, data);
        glPopAttrib();
    }

    /// Halves a tight image again and again, from the level that it is, and defines the wanted levels.
    #[track_caller]
    fn define_each(self, mut image: Image, mut bytes: Vec<u8>, first: GLint, wanted: RangeInclusive<GLint>) -> Result {
        for level in first..=*wanted.end() {
            if level > first {
                (image, bytes) = image.resize_tight(&bytes, halved(image.size))?;
            }
            if wanted.contains(&level) {
                let _rows = TightRows::new();
                self.define(level, image, &bytes);
            }
        }
        Ok(())
    }

    #[track_caller]
    fn build_all(self, image: Image, data: impl Data) -> Result {
        let texture = texture_of(self.target)?;
        let size = if fits(image.size, image.dimensions) { image.size } else { size_in_glu(image) };
        if is_attrib_stack_full() {
            let (image, bytes) = image.resize(&data, size)?;
            self.define_each(image, bytes, 0, 0..=last_level(size))?;
        } else if size == image.size {
            image.check(&data)?;
            self.generate(texture, image, data);
        } else {
            let (image, bytes) = image.resize(&data, size)?;
            let _rows = TightRows::new();
            self.generate(texture, image, &bytes);
        }
        Ok(())
    }

    #[track_caller]
    fn build_some(self, image: Image, data: impl Data, [level, base, max]: [GLint; 3]) -> Result {
        texture_of(self.target)?;
        let size = size_in_glu(image);
        let last = level.saturating_add(last_level(size));
        let fits = last <= longest_side(image.dimensions).ilog2().cast_signed();
        ensure!(fits, InvalidValue, "level", "no texture is large enough to have this image as level {level}");
        ensure!(
            [0, level, base, max, last].is_sorted(),
            InvalidValue,
            "level, base, max",
            "{level}, {base} and {max} must be in order, and from 0 to {last}"
        );
        let (image, bytes) = image.resize(&data, size)?;
        self.define_each(image, bytes, level, base..=max)
    }
}

// A closure would hide the caller's line from the calls of `gl`, so there is none.
macro_rules! mipmap_calls {
    ($($all:ident $some:ident($($side:ident),*);)*) => {$(
        /// Defines a whole mip chain, whatever the texture's base and maximum level. It gives 0, or a GLU error code.
        ///
        /// An image that fits in a texture keeps its size, where C's GLU would first scale it to powers of two. A
        /// larger one is shrunk as GLU shrinks it.
        #[track_caller]
        pub fn $all(
            target: GLenum, internal_format: impl IntParam, $($side: GLsizei,)* format: GLenum, kind: GLenum,
            data: impl Data,
        ) -> GLint {
            let destination = Destination { target, internal_format: internal_format.int() };
            let result = match Image::new([$($side),*], format, kind) {
                Ok(image) => destination.build_all(image, data),
                Err(error) => Err(error),
            };
            status(stringify!($all), result)
        }

        /// Takes the image as `level`, and defines the levels from `base` to `max`. It gives 0, or a GLU error code.
        ///
        /// The sides should be powers of two that fit in a texture. Any other image is first scaled to such a size.
        #[track_caller]
        pub fn $some(
            target: GLenum, internal_format: impl IntParam, $($side: GLsizei,)* format: GLenum, kind: GLenum,
            level: GLint, base: GLint, max: GLint, data: impl Data,
        ) -> GLint {
            let destination = Destination { target, internal_format: internal_format.int() };
            let result = match Image::new([$($side),*], format, kind) {
                Ok(image) => destination.build_some(image, data, [level, base, max]),
                Err(error) => Err(error),
            };
            status(stringify!($some), result)
        }
    )*};
}

mipmap_calls! {
    gluBuild1DMipmaps gluBuild1DMipmapLevels(width);
    gluBuild2DMipmaps gluBuild2DMipmapLevels(width, height);
    gluBuild3DMipmaps gluBuild3DMipmapLevels(width, height, depth);
}
