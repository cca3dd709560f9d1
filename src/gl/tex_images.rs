//! Texture images.

use super::later::{blame_float_format, internal_format};
use super::pixels::described;
use super::*;

fn place(target: GLenum, level: GLint) -> Result<(ImageTarget, u32)> {
    Ok((choice("target", target)?, unsigned("level", level)?))
}

/// Declares the calls that come in one, two and three dimensions.
macro_rules! images {
    ($($image:ident $sub:ident $compressed:ident $compressed_sub:ident ($($offset:ident)*) ($($side:ident)*);)*) => {
        entry_points! { Listed context => $(
            fn $image(
                target: GLenum, level: GLint, internalformat: impl IntParam, $($side: GLsizei,)* border: GLint,
                format: GLenum, kind: GLenum, pixels: impl Data,
            ) {
                let ((target, level), code) = (place(target, level)?, internalformat.int() as GLenum);
                let internal = InternalFormat::from_code(code)
                    .ok_or_else(|| error!(InvalidValue, "internalformat", "{} is not an internal format", name_of(code)))
                    .map_err(|error| blame_float_format(error, code))?;
                let (size, border) = (sides([$($side),*])?, unsigned("border", border)?);
                context.tex_image(target, level, internal, size, border, described(format, kind, &pixels)?)
            }
            fn $sub(
                target: GLenum, level: GLint, $($offset: GLint,)* $($side: GLsizei,)* format: GLenum, kind: GLenum,
                pixels: impl Data,
            ) {
                let ((target, level), size) = (place(target, level)?, sides([$($side),*])?);
                context.tex_sub_image(target, level, [$($offset),*], size, described(format, kind, &pixels)?)
            }
            fn $compressed(
                target: GLenum, level: GLint, internalformat: GLenum, $($side: GLsizei,)* border: GLint,
                image_size: GLsizei, data: impl Data,
            ) {
                let ((target, level), format) = (place(target, level)?, choice("internalformat", internalformat)?);
                let (size, border) = (sides([$($side),*])?, unsigned("border", border)?);
                context.compressed_tex_image(target, level, format, size, border, length("imageSize", image_size)?, &data)
            }
            fn $compressed_sub(
                target: GLenum, level: GLint, $($offset: GLint,)* $($side: GLsizei,)* format: GLenum,
                image_size: GLsizei, data: impl Data,
            ) {
                let ((target, level), format) = (place(target, level)?, choice("format", format)?);
                let (size, length) = (sides([$($side),*])?, length("imageSize", image_size)?);
                context.compressed_tex_sub_image(target, level, [$($offset),*], size, format, length, &data)
            }
        )*}
    };
}

images! {
    glTexImage1D glTexSubImage1D glCompressedTexImage1D glCompressedTexSubImage1D (xoffset) (width);
    glTexImage2D glTexSubImage2D glCompressedTexImage2D glCompressedTexSubImage2D (xoffset yoffset) (width height);
    glTexImage3D glTexSubImage3D glCompressedTexImage3D glCompressedTexSubImage3D (xoffset yoffset zoffset)
        (width height depth);
}

fn copy<const N: usize>(
    context: &mut Context,
    (target, level): (ImageTarget, u32),
    format: GLenum,
    corner: [GLint; 2],
    size: [GLsizei; N],
    border: GLint,
) -> Result {
    context.copy_tex_image(target, level, internal_format(format)?, corner, sides(size)?, unsigned("border", border)?)
}

fn copy_part<const N: usize>(
    context: &mut Context,
    (target, level): (ImageTarget, u32),
    offset: [GLint; N],
    source: Rect,
) -> Result {
    context.copy_tex_sub_image(target, level, offset, source)
}

entry_points! { Listed context =>
    fn glCopyTexImage1D(
        target: GLenum, level: GLint, internalformat: GLenum, x: GLint, y: GLint, width: GLsizei, border: GLint,
    ) {
        copy(context, place(target, level)?, internalformat, [x, y], [width], border)
    }
    fn glCopyTexImage2D(
        target: GLenum, level: GLint, internalformat: GLenum, x: GLint, y: GLint, width: GLsizei, height: GLsizei,
        border: GLint,
    ) {
        copy(context, place(target, level)?, internalformat, [x, y], [width, height], border)
    }
    fn glCopyTexSubImage1D(target: GLenum, level: GLint, xoffset: GLint, x: GLint, y: GLint, width: GLsizei) {
        copy_part(context, place(target, level)?, [xoffset], rect(x, y, width, 1)?)
    }
    fn glCopyTexSubImage2D(
        target: GLenum, level: GLint, xoffset: GLint, yoffset: GLint, x: GLint, y: GLint, width: GLsizei,
        height: GLsizei,
    ) {
        copy_part(context, place(target, level)?, [xoffset, yoffset], rect(x, y, width, height)?)
    }
    fn glCopyTexSubImage3D(
        target: GLenum, level: GLint, xoffset: GLint, yoffset: GLint, zoffset: GLint, x: GLint, y: GLint,
        width: GLsizei, height: GLsizei,
    ) {
        copy_part(context, place(target, level)?, [xoffset, yoffset, zoffset], rect(x, y, width, height)?)
    }
}

fn storage<const N: usize>(
    context: &mut Context,
    target: GLenum,
    levels: GLsizei,
    format: GLenum,
    size: [GLsizei; N],
) -> Result {
    let image = match (TextureTarget::from_code(target), choice::<ImageTarget>("target", target)) {
        (Some(TextureTarget::CubeMap), _) => ImageTarget::CubePositiveX,
        (None, Ok(face)) if !face.is_proxy() => return Err(unknown("target", target)),
        (_, image) => image?,
    };
    context.tex_storage(image, unsigned("levels", levels)?, internal_format(format)?, sides(size)?)
}

entry_points! { Immediate context =>
    fn glTexStorage1D(target: GLenum, levels: GLsizei, internalformat: GLenum, width: GLsizei) {
        storage(context, target, levels, internalformat, [width])
    }
    fn glTexStorage2D(target: GLenum, levels: GLsizei, internalformat: GLenum, width: GLsizei, height: GLsizei) {
        storage(context, target, levels, internalformat, [width, height])
    }
    fn glTexStorage3D(
        target: GLenum, levels: GLsizei, internalformat: GLenum, width: GLsizei, height: GLsizei, depth: GLsizei,
    ) {
        storage(context, target, levels, internalformat, [width, height, depth])
    }
    /// The image can be drawn on and blitted. A float format keeps 8 bits a channel, like any other.
    fn glTexImage2DMultisample(
        target: GLenum, samples: GLsizei, internalformat: GLenum, width: GLsizei, height: GLsizei, _fixed: GLboolean,
    ) {
        exactly("target", target, GL_TEXTURE_2D_MULTISAMPLE)?;
        let format = match internalformat {
            GL_RGBA16F | GL_RGBA32F => InternalFormat::Rgba8,
            GL_RGB16F | GL_RGB32F => InternalFormat::Rgb8,
            _ => choice("internalformat", internalformat)?,
        };
        context.tex_image_multisample(unsigned("samples", samples)?, format, sides([width, height])?)
    }
    fn glGenerateMipmap(target: GLenum) { context.generate_mipmap(choice("target", target)?) }
    fn glGetTexImage(target: GLenum, level: GLint, format: GLenum, kind: GLenum, pixels: impl DataMut) {
        let (target, level) = place(target, level)?;
        context.get_tex_image(target, level, described(format, kind, &mut pixels)?)
    }
    fn glGetCompressedTexImage(target: GLenum, level: GLint, img: impl DataMut) {
        let (target, level) = place(target, level)?;
        context.get_compressed_tex_image(target, level, &mut img)
    }
}

fn get_level(context: &Context, target: GLenum, level: GLint, pname: GLenum) -> Result<Value> {
    let (target, level) = place(target, level)?;
    let info = context.tex_image_info(target, level)?;
    let of = |read: &dyn Fn(crate::ImageInfo) -> u32| Value::from(info.map_or(0, read));
    let bits_if = |bases: &[BaseFormat]| of(&|info| 8 * u32::from(bases.contains(&info.format.base())));
    let compressed_size = info.and_then(|info| info.compressed_size());
    Ok(match pname {
        GL_TEXTURE_WIDTH => of(&|info| info.size[0]),
        GL_TEXTURE_HEIGHT => of(&|info| info.size[1]),
        GL_TEXTURE_DEPTH => of(&|info| info.size[2]),
        GL_TEXTURE_BORDER => of(&|info| info.border[0]),
        GL_TEXTURE_INTERNAL_FORMAT => info.map_or(InternalFormat::OneComponent, |info| info.reported_format()).into(),
        GL_TEXTURE_RED_SIZE..=GL_TEXTURE_ALPHA_SIZE => {
            of(&|info| info.color_bits()[numbered(pname, GL_TEXTURE_RED_SIZE)])
        }
        GL_TEXTURE_LUMINANCE_SIZE => bits_if(&[BaseFormat::Luminance, BaseFormat::LuminanceAlpha]),
        GL_TEXTURE_INTENSITY_SIZE => bits_if(&[BaseFormat::Intensity]),
        GL_TEXTURE_DEPTH_SIZE => of(&|info| info.depth_bits()),
        GL_TEXTURE_STENCIL_SIZE => of(&|info| info.stencil_bits()),
        GL_TEXTURE_SAMPLES => super::framebuffers::sample_count(info).into(),
        GL_TEXTURE_FIXED_SAMPLE_LOCATIONS => true.into(),
        GL_TEXTURE_COMPRESSED => compressed_size.is_some().into(),
        GL_TEXTURE_COMPRESSED_IMAGE_SIZE => {
            let size = compressed_size.filter(|_| !target.is_proxy());
            size.ok_or_else(|| error!(InvalidOperation, "pname", "the image is not compressed, or is a proxy"))?.into()
        }
        _ => return Err(unknown("pname", pname)),
    })
}

getters! {
    get_level(target: GLenum, level: GLint, pname: GLenum):
        glGetTexLevelParameterfv GLfloat, glGetTexLevelParameteriv GLint;
}
