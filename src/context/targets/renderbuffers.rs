//! Renderbuffers, and attaching images to framebuffer objects (ARB_framebuffer_object).

use crate::context::{Context, within};
use crate::error::Result;
use crate::framebuffer::Attachment;
use crate::limits::{MAX_3D_SIZE, MAX_SIZE, SAMPLES};
use crate::texture::{BlockFormat, Image, ImageInfo, SharedTexture, Texture};
use crate::types::*;
use std::sync::Arc;

/// What an attachment point holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attached {
    /// The name of the texture or renderbuffer, or 0 for a buffer of the surface.
    pub name: u32,
    /// The kind of texture, or `None` for a renderbuffer.
    pub texture: Option<TextureTarget>,
    /// A cube map's face, counted from positive x.
    pub face: usize,
    /// A texture's mip level.
    pub level: u32,
    /// A 3D texture's layer.
    pub layer: usize,
    /// The image, if it is defined.
    pub image: Option<ImageInfo>,
}

fn describe(samples: u32, format: InternalFormat, [width, height]: [u32; 2]) -> Result<ImageInfo> {
    let is_renderable =
        BlockFormat::of(format).is_none() && format.uncompressed_choice() == format && !format.is_component_count();
    ensure!(is_renderable, InvalidEnum, "internalformat", "{format:?} cannot be drawn to");
    within("size", width.max(height), 0..=MAX_SIZE)?;
    within("samples", samples, 0..=SAMPLES as u32)?;
    Ok(ImageInfo::flat(format, width, height, if samples > 0 { SAMPLES as u32 } else { 1 }))
}

impl Context {
    /// Reserves unused renderbuffer names.
    pub fn gen_renderbuffers(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.shared.0.renderbuffers.lock().reserve(count))?.collect())
    }

    /// Binds a renderbuffer, and makes it if the name is new.
    pub fn bind_renderbuffer(&mut self, name: u32) -> Result {
        self.outside_block()?;
        let create = || Texture::shared(name, TextureTarget::Texture2D);
        let find = |context: &mut Self| context.shared.0.renderbuffers.lock().get_or_create(name, create).cloned();
        self.framebuffers.renderbuffer = (name != 0).then(|| self.with_room(find)).transpose()?;
        Ok(())
    }

    /// The bound renderbuffer's name, and its image if it has storage.
    pub fn renderbuffer_binding(&self) -> Option<(u32, Option<ImageInfo>)> {
        let renderbuffer = self.framebuffers.renderbuffer.as_ref()?.lock();
        Some((renderbuffer.name, renderbuffer.info(0, 0)))
    }

    /// Deletes renderbuffers, and detaches them from the bound framebuffers.
    pub fn delete_renderbuffers(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            let Some(renderbuffer) = self.shared.0.renderbuffers.lock().remove(name) else { continue };
            self.framebuffers.renderbuffer.take_if(|bound| Arc::ptr_eq(bound, &renderbuffer));
            self.detach_from_bound_framebuffers(&renderbuffer);
        }
        Ok(())
    }

    /// Whether a renderbuffer of this name has been bound, and not deleted.
    pub fn is_renderbuffer(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.shared.0.renderbuffers.lock().get(name).is_some())
    }

    /// Gives the bound renderbuffer an image. With 1 to 4 samples it gets 4; with 0 it is not multisampled.
    pub fn renderbuffer_storage(&mut self, samples: u32, format: InternalFormat, size: [u32; 2]) -> Result {
        self.outside_block()?;
        let info = describe(samples, format, size)?;
        let renderbuffer = self
            .framebuffers
            .renderbuffer
            .clone()
            .ok_or_else(|| error!(InvalidOperation, "target", "no renderbuffer is bound"))?;
        self.give_storage(&renderbuffer, info)
    }

    /// Gives the bound [`TextureTarget::Multisample2D`] texture an image, as a renderbuffer gets one.
    pub fn tex_image_multisample(&mut self, samples: u32, format: InternalFormat, size: [u32; 2]) -> Result {
        self.outside_block()?;
        within("samples", samples, 1..)?;
        ensure!(samples <= SAMPLES as u32, InvalidOperation, "samples", "{samples} is more than {SAMPLES}");
        self.give_storage(&self.bound_texture(TextureTarget::Multisample2D).clone(), describe(samples, format, size)?)
    }

    fn give_storage(&mut self, texture: &SharedTexture, info: ImageInfo) -> Result {
        let image = self.with_room(|_| Image::new(info))?;
        self.before_framebuffer_change();
        *texture.lock().slot(0, 0) = Some(Arc::new(image));
        Ok(())
    }

    /// Attaches a renderbuffer to the bound framebuffer object. Name 0 detaches.
    pub fn framebuffer_renderbuffer(&mut self, target: FramebufferTarget, point: AttachmentPoint, name: u32) -> Result {
        let renderbuffer = self.shared.0.renderbuffers.lock().get(name).cloned();
        ensure!(
            name == 0 || renderbuffer.is_some(),
            InvalidOperation,
            "renderbuffer",
            "there is no renderbuffer {name}"
        );
        self.attach(target, point, renderbuffer.map(Attachment::renderbuffer))
    }

    /// Attaches an image of a texture to the bound framebuffer object. Only a 3D texture has layers. Name 0 detaches.
    pub fn framebuffer_texture(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        image: ImageTarget,
        name: u32,
        level: u32,
        layer: u32,
    ) -> Result {
        if name == 0 {
            return self.attach(target, point, None);
        }
        let kind = image.texture_target();
        let texture = self.shared.0.textures.lock().get(name).cloned();
        let texture = texture.filter(|texture| texture.lock().target == kind && !image.is_proxy());
        let texture =
            texture.ok_or_else(|| error!(InvalidOperation, "texture", "there is no {image:?} texture {name}"))?;
        within("level", level, 0..kind.levels())?;
        within("layer", layer, 0..if kind == TextureTarget::Texture3D { MAX_3D_SIZE } else { 1 })?;
        self.attach(
            target,
            point,
            Some(Attachment { texture, is_renderbuffer: false, face: image.face(), level, layer: layer as usize }),
        )
    }

    fn attach(&mut self, target: FramebufferTarget, point: AttachmentPoint, attachment: Option<Attachment>) -> Result {
        self.outside_block()?;
        ensure!(self.framebuffer_binding(target) != 0, InvalidOperation, "target", "no framebuffer object is bound");
        self.before_framebuffer_change();
        self.change_framebuffer(target.side(), |framebuffer| match point {
            AttachmentPoint::Depth => framebuffer.depth = attachment,
            AttachmentPoint::Stencil => framebuffer.stencil = attachment,
            AttachmentPoint::DepthStencil => {
                (framebuffer.depth, framebuffer.stencil) = (attachment.clone(), attachment)
            }
            color => framebuffer.colors[color as usize] = attachment,
        });
        Ok(())
    }

    /// What the bound framebuffer has at a point. A surface has its front buffer at colour 0, and its back at 1.
    pub fn attached(&self, target: FramebufferTarget, point: AttachmentPoint) -> Result<Option<Attached>> {
        let framebuffer = self.framebuffers.get(target.side());
        let describe = |attachment: &Option<Attachment>| {
            let attachment @ Attachment { face, level, layer, .. } = attachment.as_ref()?;
            let (image, texture) = (attachment.info(), attachment.texture.lock());
            Some(Attached {
                name: texture.name,
                texture: (!attachment.is_renderbuffer).then_some(texture.target),
                face: *face,
                level: *level,
                layer: *layer,
                image,
            })
        };
        Ok(match point {
            AttachmentPoint::Depth => describe(&framebuffer.depth),
            AttachmentPoint::Stencil => describe(&framebuffer.stencil),
            AttachmentPoint::DepthStencil => {
                let depth = describe(&framebuffer.depth);
                ensure!(
                    depth == describe(&framebuffer.stencil),
                    InvalidOperation,
                    "attachment",
                    "depth and stencil are different images"
                );
                depth
            }
            color => describe(&framebuffer.colors[color as usize]),
        })
    }

    /// The colour buffer that is drawn to, or else any image of the framebuffer: what `GL_RED_BITS` describes.
    pub(crate) fn first_draw_image(&self) -> Option<ImageInfo> {
        let framebuffer = self.framebuffers.get(0);
        let drawn = framebuffer.colors_in(framebuffer.draw_buffers[0]);
        drawn
            .chain(framebuffer.colors.iter().chain([&framebuffer.depth, &framebuffer.stencil]).flatten())
            .find_map(Attachment::info)
    }

    pub(in crate::context) fn detach_from_bound_framebuffers(&mut self, texture: &SharedTexture) {
        if self.framebuffers.bound != [0; 2] {
            self.before_framebuffer_change();
            for side in 0..2 {
                self.change_framebuffer(side, |framebuffer| {
                    for attachment in framebuffer.attachments_mut() {
                        attachment.take_if(|attachment| Arc::ptr_eq(&attachment.texture, texture));
                    }
                });
            }
        }
    }
}
