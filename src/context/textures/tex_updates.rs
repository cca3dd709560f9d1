//! Changing part of a texture image (sections 3.8.2 and 3.8.3).

use super::tex_images::{check_block_format, check_block_length, check_encoding, check_level};
use crate::context::Context;
use crate::context::rectangles::pixel_modes::three;
use crate::crew::Crew;
use crate::data::{Data, Reading};
use crate::error::Result;
use crate::pixels::{Encoding, Pixels, Stored, Unpacker};
use crate::texture::{DepthFormat, Image, ImageInfo, Plane, SharedTexture, Texture};
use crate::types::*;

/// Queued draws that sample an image larger than this are drawn before it changes. A smaller one is copied.
const CHEAP_TO_COPY: usize = 256 << 10;

/// Where new texels come from.
pub(in crate::context) enum Texels<'a> {
    Client(Unpacker<'a>),
    Blocks(&'a [u8]),
    /// Colours or encoded depths, then stencil values if there are any.
    Copied([Vec<u32>; 2]),
}

/// Section 3.8.8: with `GL_GENERATE_MIPMAP`, the other levels follow the base level.
pub(in crate::context) fn follow_base_level(
    crew: &Crew,
    texture: &mut Texture,
    target: ImageTarget,
    level: u32,
) -> Result {
    let parameters = texture.parameters();
    if parameters.generate_mipmap && level == parameters.base_level {
        texture.generate_mipmaps(crew, target.face())
    } else {
        Ok(())
    }
}

/// A part of an image. The offset counts from inside the border.
#[derive(Clone, Copy)]
struct Region {
    target: ImageTarget,
    level: u32,
    dimensions: usize,
    offset: [i32; 3],
    size: [u32; 3],
}

impl Region {
    fn new<const N: usize>(target: ImageTarget, level: u32, offset: [i32; N], size: [u32; 3]) -> Self {
        Self { target, level, dimensions: N, offset: three(offset, 0), size }
    }

    /// The image that it lies in.
    fn check(&self, context: &Context) -> Result<ImageInfo> {
        let Self { target, level, offset, size, .. } = *self;
        ensure!(!target.is_proxy(), InvalidEnum, "target", "a proxy has no texels");
        check_level(target, level, self.dimensions)?;
        let info = context
            .tex_image_info(target, level)?
            .ok_or_else(|| error!(InvalidOperation, "level", "level {level} has not been defined"))?;
        for axis in 0..3 {
            let start = i64::from(offset[axis]) + i64::from(info.border[axis]);
            let (end, side) = (start + i64::from(size[axis]), i64::from(info.size[axis]));
            ensure!(
                start >= 0 && end <= side,
                InvalidValue,
                "offset, size",
                "{size:?} texels at {offset:?} do not lie within {:?}",
                info.size
            );
            let is_whole = start % 4 == 0 && (end % 4 == 0 || end == side);
            ensure!(
                is_whole || info.compressed_size().is_none(),
                InvalidOperation,
                "offset, size",
                "a compressed image changes in whole 4x4 blocks"
            );
        }
        Ok(info)
    }
}

impl Context {
    /// Replaces part of a level of the bound texture: `glTexSubImage1D`, `2D` or `3D`, by the length of `size`.
    #[track_caller]
    pub fn tex_sub_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; N],
        size: [u32; N],
        pixels: Pixels<impl Data>,
    ) -> Result {
        self.enter("glTexSubImage");
        let region = Region::new(target, level, offset, three(size, 1));
        // A region that does not fit says more than the length that its pixels would need.
        if self.lists.recording.is_none() {
            self.outside_block()?;
            Encoding::new(pixels.format, pixels.kind)?;
            region.check(self)?;
        }
        self.unpacking_command(
            size,
            Pixels::new(pixels.format, pixels.kind, &pixels.data),
            move |context, encoding, source| {
                let info = region.check(context)?;
                check_encoding(encoding, info.format)?;
                source.map_or(Ok(()), |source| context.update_image(region, info, Texels::Client(source)))
            },
        )
    }

    /// Replaces whole S3TC blocks of a level. `length` must be their size.
    #[expect(clippy::too_many_arguments, reason = "they are OpenGL's")]
    pub fn compressed_tex_sub_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; N],
        size: [u32; N],
        format: InternalFormat,
        length: usize,
        data: impl Data,
    ) -> Result {
        let region = Region::new(target, level, offset, three(size, 1));
        if N != 2 {
            return self.refuse(error!(InvalidEnum, "format", "no compressed format has {N} dimensions"));
        }
        if let Err(error) =
            check_block_format(format).and_then(|blocks| check_block_length(blocks, region.size, length))
        {
            return self.refuse(error);
        }
        self.data_command(&data, length, 1, Some(Reading::of_blocks(length)), move |context, blocks| {
            let info = region.check(context)?;
            ensure!(
                info.format == format,
                InvalidOperation,
                "format",
                "the image is {:?}, not {format:?}",
                info.format
            );
            blocks.map_or(Ok(()), |blocks| context.update_image(region, info, Texels::Blocks(blocks)))
        })
    }

    /// Replaces part of a level from the read buffer: `glCopyTexSubImage1D`, `2D` or `3D`, by the length of `offset`.
    pub fn copy_tex_sub_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        offset: [i32; N],
        source: Rect,
    ) -> Result {
        self.allocating_command(move |context| {
            let mut region = Region::new(target, level, offset, [source.width, source.height, 1]);
            let info = region.check(context)?;
            // Texels whose source lies outside the window keep their values.
            let readable = source.intersect(context.read_targets()?.area);
            let source = if info.compressed_size().is_some() || readable.is_empty() {
                source
            } else {
                (region.offset[0], region.offset[1]) =
                    (region.offset[0] + (readable.x - source.x), region.offset[1] + (readable.y - source.y));
                region.size = [readable.width, readable.height, 1];
                readable
            };
            let copied = context.copy_for_texture(source, info.format)?;
            if readable.is_empty() { Ok(()) } else { context.update_image(region, info, copied) }
        })
    }

    /// Queued draws may be meant for this very texture, and the snapshot holds its images.
    pub(in crate::context) fn before_texture_change(&mut self) {
        self.snapshot.forget_pipeline();
        if self.framebuffers.bound != [0; 2] {
            self.before_framebuffer_change();
        }
    }

    /// Draws what is queued, if that samples a large image that is about to change. Gives the bytes of it that are
    /// still in use.
    pub(super) fn free_if_large(&mut self, texture: &SharedTexture, target: ImageTarget, level: u32) -> usize {
        let in_use = texture.lock().slot(target.face(), level).as_ref().map_or(0, Image::bytes_if_shared);
        if in_use <= CHEAP_TO_COPY {
            return in_use;
        }
        self.queue.flush();
        0
    }

    fn update_image(&mut self, region: Region, info: ImageInfo, texels: Texels<'_>) -> Result {
        let Region { target, level, offset, size, .. } = region;
        if size.contains(&0) {
            return Ok(());
        }
        self.before_texture_change();
        let shared = self.bound_texture(target.texture_target()).clone();
        let in_use = self.free_if_large(&shared, target, level);
        self.queue.charge(in_use);
        let mut texture = shared.lock();
        // Another context may have redefined the image since it was checked.
        if let Some(image) = texture.slot(target.face(), level).as_mut().filter(|image| image.info == info) {
            let start = [0, 1, 2].map(|axis| (offset[axis] + info.border[axis] as i32) as usize);
            self.store_texels(Image::unshare(image)?, start, size, texels);
        }
        follow_base_level(&self.queue.crew(), &mut texture, target, level)
    }

    pub(in crate::context) fn store_texels(
        &self,
        image: &mut Image,
        start: [usize; 3],
        size: [u32; 3],
        texels: Texels<'_>,
    ) {
        let area = Rect::new(start[0] as i32, start[1] as i32, size[0], size[1]);
        if size.contains(&0) {
            return;
        }
        let (crew, [width, height, depth]) = (self.queue.crew(), size.map(|side| side as usize));
        for (plane, stored) in planes_of(image.info.format) {
            match &texels {
                Texels::Blocks(blocks) => return image.store_blocks(&crew, area, blocks),
                Texels::Client(source) if plane == Plane::Stencil && !source.layout.encoding.has_stencil() => {}
                Texels::Client(source) => {
                    let conversion = source.layout.unpacking(self.transfer(), stored);
                    for layer in 0..depth {
                        let rows = image.rows_mut(plane, [start[0], start[1], start[2] + layer], [width, height]);
                        source.read_layer(&crew, &conversion, layer, rows);
                    }
                }
                Texels::Copied(values) => {
                    crew.for_each_row(image.rows_mut(plane, start, [width, height]), &|y, row, _| {
                        row.copy_from_slice(&values[plane as usize][y * width..][..width]);
                    })
                }
            }
        }
        image.compress(&crew, area);
    }

    pub(in crate::context) fn copy_for_texture(
        &mut self,
        area: Rect,
        format: InternalFormat,
    ) -> Result<Texels<'static>> {
        let mut values: [Vec<u32>; 2] = Default::default();
        for (plane, stored) in planes_of(format) {
            values[plane as usize] = self.copy_values(area, stored)?;
        }
        Ok(Texels::Copied(values))
    }
}

/// The planes of a texture image, with what each holds.
pub(super) fn planes_of(format: InternalFormat) -> impl Iterator<Item = (Plane, Stored)> {
    let base = format.base();
    let main = if base.is_color() { Stored::Color(base) } else { Stored::Depth(DepthFormat::of(format)) };
    std::iter::once((Plane::Main, main)).chain(base.has_stencil().then_some((Plane::Stencil, Stored::Stencil)))
}
