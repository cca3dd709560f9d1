//! The choice of buffers, framebuffer objects and renderbuffers.

use super::*;
use crate::ImageInfo;

fn attachment_point(attachment: GLenum) -> Result<AttachmentPoint> {
    let is_beyond_limit = (GL_COLOR_ATTACHMENT8..=GL_COLOR_ATTACHMENT15).contains(&attachment);
    ensure!(!is_beyond_limit, InvalidOperation, "attachment", "there are only 8 colour attachments");
    choice("attachment", attachment)
}

fn attach_texture(
    context: &mut Context,
    dimensions: usize,
    [target, attachment, textarget, texture]: [GLenum; 4],
    level: GLint,
    layer: GLint,
) -> Result {
    let (target, point) = (choice("target", target)?, attachment_point(attachment)?);
    if texture == 0 {
        return context.framebuffer_renderbuffer(target, point, 0);
    }
    let image = ImageTarget::from_code(textarget).filter(|image| image.texture_target().dimensions() == dimensions);
    let image =
        image.ok_or_else(|| error!(InvalidOperation, "textarget", "it is not a {dimensions}-dimensional image"))?;
    context.framebuffer_texture(target, point, image, texture, unsigned("level", level)?, unsigned("layer", layer)?)
}

fn storage(context: &mut Context, target: GLenum, samples: GLsizei, format: GLenum, size: [GLsizei; 2]) -> Result {
    exactly("target", target, GL_RENDERBUFFER)?;
    context.renderbuffer_storage(unsigned("samples", samples)?, super::later::internal_format(format)?, sides(size)?)
}

/// Red, green, blue, alpha, depth and stencil: the order of the names that ask for them.
fn component_bits(image: Option<ImageInfo>, component: usize) -> Value {
    let bits =
        |info: ImageInfo| [&info.color_bits()[..], &[info.depth_bits(), info.stencil_bits()]].concat()[component];
    image.map_or(0, bits).into()
}

pub(super) fn sample_count(image: Option<ImageInfo>) -> u32 {
    image.map(|info| info.samples).filter(|&samples| samples > 1).unwrap_or(0)
}

fn get_renderbuffer(context: &Context, target: GLenum, pname: GLenum) -> Result<Value> {
    exactly("target", target, GL_RENDERBUFFER)?;
    let (_, image) =
        context.renderbuffer_binding().ok_or_else(|| error!(InvalidOperation, "target", "no renderbuffer is bound"))?;
    Ok(match pname {
        GL_RENDERBUFFER_WIDTH => image.map_or(0, |info| info.size[0]).into(),
        GL_RENDERBUFFER_HEIGHT => image.map_or(0, |info| info.size[1]).into(),
        GL_RENDERBUFFER_INTERNAL_FORMAT => image.map_or(InternalFormat::Rgba, |info| info.format).into(),
        GL_RENDERBUFFER_SAMPLES => sample_count(image).into(),
        GL_RENDERBUFFER_RED_SIZE..=GL_RENDERBUFFER_STENCIL_SIZE => {
            component_bits(image, numbered(pname, GL_RENDERBUFFER_RED_SIZE))
        }
        _ => return Err(unknown("pname", pname)),
    })
}

fn get_attachment(context: &Context, target: GLenum, attachment: GLenum, pname: GLenum) -> Result<Value> {
    let target = choice("target", target)?;
    let is_window = context.framebuffer_binding(target) == 0;
    let point = match attachment {
        _ if !is_window => Some(attachment_point(attachment)?),
        GL_FRONT_LEFT => Some(AttachmentPoint::Color0),
        GL_BACK_LEFT => Some(AttachmentPoint::Color1),
        GL_DEPTH => Some(AttachmentPoint::Depth),
        GL_STENCIL => Some(AttachmentPoint::Stencil),
        GL_FRONT_RIGHT | GL_BACK_RIGHT => None,
        _ => return Err(unknown("attachment", attachment)),
    };
    let Some(attached) = point.map(|point| context.attached(target, point)).transpose()?.flatten() else {
        let is_answered =
            matches!(pname, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
        ensure!(is_answered, InvalidOperation, "attachment", "nothing is attached");
        return Ok(GL_NONE.into());
    };
    let format = attached.image.map(|info| info.format);
    Ok(match (pname, attached.texture) {
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, _) if is_window => GL_FRAMEBUFFER_DEFAULT.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, texture) => texture.map_or(GL_RENDERBUFFER, |_| GL_TEXTURE).into(),
        (GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, _) if !is_window => attached.name.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Some(_)) => attached.level.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Some(_)) => attached.layer.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Some(TextureTarget::CubeMap)) => {
            (GL_TEXTURE_CUBE_MAP_POSITIVE_X + attached.face as u32).into()
        }
        (GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Some(_)) => 0.into(),
        (GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE..=GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE, _) => {
            component_bits(attached.image, numbered(pname, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE))
        }
        (GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, _) => {
            if format.is_some_and(InternalFormat::is_srgb) { GL_SRGB_EXT } else { GL_LINEAR }.into()
        }
        (GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, _) => match format {
            _ if point == Some(AttachmentPoint::Stencil) => GL_INDEX.into(),
            Some(InternalFormat::Depth32F | InternalFormat::Depth32FStencil8) => GL_FLOAT.into(),
            _ => GL_UNSIGNED_NORMALIZED.into(),
        },
        _ => return Err(unknown("pname", pname)),
    })
}

getters! {
    get_renderbuffer(target: GLenum, pname: GLenum): glGetRenderbufferParameteriv GLint;
    get_attachment(target: GLenum, attachment: GLenum, pname: GLenum): glGetFramebufferAttachmentParameteriv GLint;
}

entry_points! { Listed context =>
    fn glDrawBuffer(buf: GLenum) { context.draw_buffer(choice("buf", buf)?) }
    fn glDrawBuffersARB(n: GLsizei, bufs: impl Input<GLenum>) {
        let buffers = list("bufs", &bufs, n)?.iter().map(|&buffer| choice("bufs", buffer));
        context.draw_buffers(crate::memory::try_collect::<ColorBuffer>(buffers)?)
    }
    fn glReadBuffer(src: GLenum) { context.read_buffer(choice("src", src)?) }
    fn glBlitFramebuffer(
        src_x0: GLint, src_y0: GLint, src_x1: GLint, src_y1: GLint,
        dst_x0: GLint, dst_y0: GLint, dst_x1: GLint, dst_y1: GLint, mask: GLbitfield, filter: GLenum,
    ) {
        let (from, to) = ([src_x0, src_y0, src_x1, src_y1], [dst_x0, dst_y0, dst_x1, dst_y1]);
        context.blit_framebuffer(from, to, buffer_bits(mask)?, choice("filter", filter)?)
    }
}

entry_points! { Immediate context =>
    fn glGenFramebuffers(n: GLsizei, framebuffers: impl Output<GLuint>) {
        generate(n, &mut framebuffers, |n| context.gen_framebuffers(n))
    }
    fn glDeleteFramebuffers(n: GLsizei, framebuffers: impl Input<GLuint>) {
        context.delete_framebuffers(list("framebuffers", &framebuffers, n)?)
    }
    fn glIsFramebuffer(framebuffer: GLuint) -> GLboolean { context.is_framebuffer(framebuffer).map(u8::from) }
    fn glBindFramebuffer(target: GLenum, framebuffer: GLuint) {
        context.bind_framebuffer(choice("target", target)?, framebuffer)
    }
    /// Contexts share the objects that it makes.
    fn glBindFramebufferEXT(target: GLenum, framebuffer: GLuint) {
        context.bind_shared_framebuffer(choice("target", target)?, framebuffer)
    }
    fn glCheckFramebufferStatus(target: GLenum) -> GLenum {
        context.check_framebuffer_status(choice("target", target)?).map(Enumerant::code)
    }
    fn glFramebufferTexture1D(target: GLenum, attachment: GLenum, textarget: GLenum, texture: GLuint, level: GLint) {
        attach_texture(context, 1, [target, attachment, textarget, texture], level, 0)
    }
    fn glFramebufferTexture2D(target: GLenum, attachment: GLenum, textarget: GLenum, texture: GLuint, level: GLint) {
        attach_texture(context, 2, [target, attachment, textarget, texture], level, 0)
    }
    fn glFramebufferTexture3D(
        target: GLenum, attachment: GLenum, textarget: GLenum, texture: GLuint, level: GLint, zoffset: GLint,
    ) {
        attach_texture(context, 3, [target, attachment, textarget, texture], level, zoffset)
    }
    fn glFramebufferTextureLayer(target: GLenum, attachment: GLenum, texture: GLuint, level: GLint, layer: GLint) {
        attach_texture(context, 3, [target, attachment, GL_TEXTURE_3D, texture], level, layer)
    }
    fn glFramebufferRenderbuffer(target: GLenum, attachment: GLenum, renderbuffertarget: GLenum, renderbuffer: GLuint) {
        exactly("renderbuffertarget", renderbuffertarget, GL_RENDERBUFFER)?;
        context.framebuffer_renderbuffer(choice("target", target)?, attachment_point(attachment)?, renderbuffer)
    }

    fn glGenRenderbuffers(n: GLsizei, renderbuffers: impl Output<GLuint>) {
        generate(n, &mut renderbuffers, |n| context.gen_renderbuffers(n))
    }
    fn glDeleteRenderbuffers(n: GLsizei, renderbuffers: impl Input<GLuint>) {
        context.delete_renderbuffers(list("renderbuffers", &renderbuffers, n)?)
    }
    fn glIsRenderbuffer(renderbuffer: GLuint) -> GLboolean { context.is_renderbuffer(renderbuffer).map(u8::from) }
    fn glBindRenderbuffer(target: GLenum, renderbuffer: GLuint) {
        exactly("target", target, GL_RENDERBUFFER).and_then(|()| context.bind_renderbuffer(renderbuffer))
    }
    fn glRenderbufferStorage(target: GLenum, internalformat: GLenum, width: GLsizei, height: GLsizei) {
        storage(context, target, 0, internalformat, [width, height])
    }
    fn glRenderbufferStorageMultisample(
        target: GLenum, samples: GLsizei, internalformat: GLenum, width: GLsizei, height: GLsizei,
    ) {
        storage(context, target, samples, internalformat, [width, height])
    }
}
