//! Scaling images and building mipmaps.

use super::*;
use crate::data::{prefix, prefix_mut};
use crate::pixels::{Encoding, Layout, Packer, Unpacker, scale_image};
use crate::types::Enumerant;
use crate::{
    Context, Data, DataMut, ImageTarget, InternalFormat, Packing, PixelFormat, PixelType, Pixels, Result, TexParameter,
};

/// Defines level 0 of the bound texture, and all the levels below it: the typed `gluBuild2DMipmaps`.
pub fn build_mipmaps<const N: usize>(
    context: &mut Context,
    target: ImageTarget,
    format: InternalFormat,
    size: [u32; N],
    pixels: Pixels<impl Data>,
) -> Result {
    let was_on = context.tex_parameters(target.texture_target()).generate_mipmap;
    context.tex_parameter(target.texture_target(), TexParameter::GenerateMipmap(true))?;
    let result = context.tex_image(target, 0, format, size, 0, pixels);
    result.and(context.tex_parameter(target.texture_target(), TexParameter::GenerateMipmap(was_on)))
}

/// Checks an image's description, as GLU's error code.
fn layout(packing: Packing, [width, height]: [GLsizei; 2], format: GLenum, kind: GLenum) -> Result<Layout, GLenum> {
    let (format, kind) = PixelFormat::from_code(format).zip(PixelType::from_code(kind)).ok_or(GLU_INVALID_ENUM)?;
    let encoding = Encoding::new(format, kind).map_err(|_| GLU_INVALID_OPERATION)?;
    let [Ok(width), Ok(height)] = [width, height].map(u32::try_from) else { return Err(GLU_INVALID_VALUE) };
    let store = with_current(|context| Ok(context.store_modes(packing))).unwrap_or_default();
    Ok(Layout::new(encoding, &store, [width, height, 1], 2))
}

fn status(result: Result<(), GLenum>) -> GLint {
    result.err().unwrap_or(0) as GLint
}

/// Resizes an image with a box filter, under the current pixel store modes. It gives 0, or a GLU error code.
pub fn gluScaleImage(
    format: GLenum,
    width_in: GLsizei,
    height_in: GLsizei,
    type_in: GLenum,
    data_in: impl Data,
    width_out: GLsizei,
    height_out: GLsizei,
    type_out: GLenum,
    mut data_out: impl DataMut,
) -> GLint {
    let mut scale = || {
        let (from, to) = (
            layout(Packing::Unpack, [width_in, height_in], format, type_in)?,
            layout(Packing::Pack, [width_out, height_out], format, type_out)?,
        );
        if [type_in, type_out].contains(&GL_BITMAP) || format == GL_DEPTH_STENCIL {
            return Err(GLU_INVALID_ENUM);
        }
        let bytes = prefix("data", data_in.bytes(from.bytes()).unwrap_or_default(), from.bytes())
            .map_err(|_| GLU_INVALID_VALUE)?;
        let room = prefix_mut("data", data_out.bytes_mut(to.bytes()), to.bytes()).map_err(|_| GLU_INVALID_VALUE)?;
        if !bytes.is_empty() && !room.is_empty() {
            scale_image(Unpacker { layout: from, bytes }, Packer { layout: to, bytes: room });
        }
        Ok(())
    };
    status(scale())
}

fn with_mipmaps(
    target: GLenum,
    size: [GLsizei; 2],
    [format, kind]: [GLenum; 2],
    data: &impl Data,
    define: impl FnOnce(),
) -> Result<(), GLenum> {
    let needed = layout(Packing::Unpack, size, format, kind)?.bytes();
    let texture = ImageTarget::from_code(target).ok_or(GLU_INVALID_ENUM)?.texture_target().code();
    let is_short = data.offset().is_none() && data.bytes(needed).is_some_and(|bytes| bytes.len() < needed);
    if is_short || !size.iter().all(|side| (1..=crate::limits::MAX_SIZE as GLsizei).contains(side)) {
        return Err(GLU_INVALID_VALUE);
    }
    // Unlike glGenerateMipmap, these calls can all be held by a display list.
    let mut was_on = 0;
    glGetTexParameteriv(texture, GL_GENERATE_MIPMAP, &mut was_on);
    glTexParameteri(texture, GL_GENERATE_MIPMAP, GL_TRUE);
    define();
    glTexParameteri(texture, GL_GENERATE_MIPMAP, was_on);
    Ok(())
}

/// Defines a whole mip chain. It gives 0, or a GLU error code.
///
/// The image keeps its size, where C's GLU would first scale it to powers of two.
pub fn gluBuild2DMipmaps(
    target: GLenum,
    internal_format: impl IntParam,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: impl Data,
) -> GLint {
    status(with_mipmaps(target, [width, height], [format, kind], &data, || {
        glTexImage2D(target, 0, internal_format, width, height, 0, format, kind, &data)
    }))
}

/// Like [`gluBuild2DMipmaps`], for a 1D texture.
pub fn gluBuild1DMipmaps(
    target: GLenum,
    internal_format: impl IntParam,
    width: GLsizei,
    format: GLenum,
    kind: GLenum,
    data: impl Data,
) -> GLint {
    status(with_mipmaps(target, [width, 1], [format, kind], &data, || {
        glTexImage1D(target, 0, internal_format, width, 0, format, kind, &data)
    }))
}
