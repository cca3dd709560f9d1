//! Defining texture images and reading them back (sections 3.8.1, 3.8.3 and 6.1.4).

use super::tex_updates::{Texels, planes_of};
use crate::context::rectangles::pixel_modes::three;
use crate::context::{Context, NameKind, within};
use crate::data::{Data, DataMut, Reading};
use crate::error::Result;
use crate::limits::MAX_IMAGE_TEXELS;
use crate::pixels::{Encoding, Pixels, Stored};
use crate::texture::{BlockFormat, Image, ImageInfo, Plane, Region, Texture};
use crate::types::*;
use std::sync::Arc;

pub(super) fn check_single_sampled(target: TextureTarget) -> Result {
    let is_multisampled = target == TextureTarget::Multisample2D;
    ensure!(!is_multisampled, InvalidEnum, "target", "a multisample texture can only be drawn on and blitted");
    Ok(())
}

/// Checks that a call with this many dimensions may name the target and level.
pub(in crate::context) fn check_level(target: ImageTarget, level: u32, dimensions: usize) -> Result {
    let kind = target.texture_target();
    check_single_sampled(kind)?;
    ensure!(kind.dimensions() == dimensions, InvalidEnum, "target", "{target:?} is not {dimensions}-dimensional");
    within("level", level, 0..kind.levels())
}

/// Checks all but the size limit, which a proxy reports in another way.
fn describe<const N: usize>(
    target: ImageTarget,
    level: u32,
    format: InternalFormat,
    size: [u32; N],
    border: u32,
) -> Result<ImageInfo> {
    use TextureTarget::*;
    check_level(target, level, N)?;
    let (kind, base) = (target.texture_target(), format.base());
    within("border", border, 0..=u32::from(kind != Rectangle))?;
    ensure!(base != BaseFormat::Stencil, InvalidValue, "internalformat", "a texture cannot hold stencil alone");
    ensure!(
        size.iter().all(|&side| side >= 2 * border),
        InvalidValue,
        "size",
        "{size:?} leaves no room for the border"
    );
    ensure!(
        kind != CubeMap || size[0] == size[N - 1],
        InvalidValue,
        "size",
        "a cube map's face must be square, not {size:?}"
    );
    ensure!(
        !base.has_depth() || kind != Texture3D,
        InvalidOperation,
        "internalformat",
        "a {kind:?} cannot hold depths"
    );
    if BlockFormat::of(format).is_some() {
        ensure!(matches!(kind, Texture2D | CubeMap), InvalidEnum, "internalformat", "a {kind:?} cannot be S3TC");
        ensure!(border == 0, InvalidOperation, "border", "an S3TC image has none");
    }
    Ok(ImageInfo {
        format: format.uncompressed_choice(),
        size: three(size, 1),
        border: three([border; N], 0),
        samples: 1,
        is_generic_srgb: format.is_srgb() && format.uncompressed_choice() != format,
    })
}

fn check_size(target: ImageTarget, level: u32, info: &ImageInfo) -> Result {
    let (limit, size) = (target.texture_target().max_size() >> level, info.inner_size());
    ensure!(
        size.iter().all(|&side| side <= limit),
        InvalidValue,
        "size",
        "{size:?} has a side above {limit}, the limit at level {level}"
    );
    ensure!(
        info.texel_count() <= MAX_IMAGE_TEXELS,
        OutOfMemory,
        "size",
        "{size:?} is more than {MAX_IMAGE_TEXELS} texels"
    );
    Ok(())
}

fn check_mutable(texture: &Texture) -> Result {
    ensure!(
        texture.fixed_levels.is_none(),
        InvalidOperation,
        "texture",
        "glTexStorage has fixed texture {}'s images",
        texture.name
    );
    Ok(())
}

/// Checks that pixels are of the image's kind: colours, or depths.
pub(in crate::context) fn check_encoding(encoding: Encoding, format: InternalFormat) -> Result {
    ensure!(
        encoding.format != PixelFormat::StencilIndex || format.base().has_depth(),
        InvalidEnum,
        "format",
        "a texture does not take stencil indices alone"
    );
    ensure!(
        encoding.has_depth() == format.base().has_depth(),
        InvalidOperation,
        "format",
        "{:?} pixels do not fit a {format:?} image",
        encoding.format
    );
    Ok(())
}

impl Context {
    /// Defines a level of the bound texture: `glTexImage1D`, `2D` or `3D`, by the length of `size`.
    ///
    /// The size includes the border, and need not be a power of two. With [`NULL`](crate::NULL) for data the image
    /// is blank.
    #[track_caller]
    pub fn tex_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        size: [u32; N],
        border: u32,
        pixels: Pixels<impl Data>,
    ) -> Result {
        self.enter("glTexImage");
        let info = describe(target, level, format, size, border)
            .and_then(|info| check_encoding(Encoding::new(pixels.format, pixels.kind)?, format).map(|()| info));
        let Some(info) = self.admit(target, level, info)? else { return Ok(()) };
        self.diagnose_upload(target, level, format);
        self.check_for_lost_names(NameKind::Texture);
        self.unpacking_command(
            size,
            Pixels::new(pixels.format, pixels.kind, &pixels.data),
            move |context, _, source| context.define_image(target, level, info, source.map(Texels::Client)),
        )
    }

    /// Defines a level from S3TC blocks. `length` must be the size of the image's blocks.
    #[expect(clippy::too_many_arguments, reason = "they are OpenGL's")]
    pub fn compressed_tex_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        size: [u32; N],
        border: u32,
        length: usize,
        data: impl Data,
    ) -> Result {
        let info = check_block_format(format).and_then(|blocks| {
            let info = describe(target, level, format, size, border)?;
            check_block_length(blocks, info.size, length).map(|()| info)
        });
        let Some(info) = self.admit(target, level, info)? else { return Ok(()) };
        self.data_command(&data, length, 1, Some(Reading::of_blocks(length)), move |context, blocks| {
            context.define_image(target, level, info, blocks.map(Texels::Blocks))
        })
    }

    /// Defines a level from the read buffer: `glCopyTexImage1D` or `2D`, by the length of `size`.
    pub fn copy_tex_image<const N: usize>(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: InternalFormat,
        [x, y]: [i32; 2],
        size: [u32; N],
        border: u32,
    ) -> Result {
        self.allocating_command(move |context| {
            ensure!(!target.is_proxy() && N < 3, InvalidEnum, "target", "{target:?} cannot be copied to");
            ensure!(!format.is_component_count(), InvalidEnum, "internalformat", "1 to 4 are not allowed here");
            let info = describe(target, level, format, size, border)?;
            check_size(target, level, &info)?;
            let copied = context.copy_for_texture(Rect::new(x, y, info.size[0], info.size[1]), format)?;
            context.define_image(target, level, info, Some(copied))
        })
    }

    /// Defines blank levels of the bound texture once and for all: `glTexStorage1D`, `2D` or `3D`, by the length of
    /// `size`. Any face stands for a whole cube map. The format must name its sizes, as `Rgba8` does.
    pub fn tex_storage<const N: usize>(
        &mut self,
        target: ImageTarget,
        levels: u32,
        format: InternalFormat,
        size: [u32; N],
    ) -> Result {
        self.outside_block()?;
        ensure!(format.is_sized(), InvalidEnum, "internalformat", "{format:?} does not name its sizes");
        let (kind, base) = (target.texture_target(), describe(target, 0, format, size, 0)?);
        ensure!(levels > 0 && !size.contains(&0), InvalidValue, "levels, size", "none may be 0");
        let most = size.into_iter().fold(1, u32::max).ilog2() + 1;
        ensure!(
            levels <= if kind == TextureTarget::Rectangle { 1 } else { most },
            InvalidOperation,
            "levels",
            "{size:?} does not have {levels} levels"
        );
        let infos = std::iter::successors(Some(base), |info| Some(info.halved())).zip(0..levels);
        if target.is_proxy() {
            self.textures.proxies.retain(|key, _| key.0 != target);
            self.textures.proxies.extend(
                infos.filter(|_| check_size(target, 0, &base).is_ok()).map(|(info, level)| ((target, level), info)),
            );
            return Ok(());
        }
        check_size(target, 0, &base)?;
        self.before_texture_change();
        ensure!(self.texture_binding(kind) != 0, InvalidOperation, "texture", "the default texture cannot be fixed");
        check_mutable(&self.bound_texture(kind).lock())?;
        let images = infos.flat_map(|(info, _)| (0..kind.faces()).map(move |_| Image::new(info).map(Arc::new)));
        let mut images = self.with_room(|_| images.clone().collect::<Result<Vec<_>>>())?.into_iter();
        let mut texture = self.bound_texture(kind).lock();
        for (level, face) in (0..kind.levels()).flat_map(|level| (0..kind.faces()).map(move |face| (level, face))) {
            *texture.slot(face, level) = images.next();
        }
        texture.fixed_levels = Some(levels);
        Ok(())
    }

    /// Whether [`Self::tex_storage`] has fixed the bound texture's images.
    pub fn is_texture_immutable(&self, target: TextureTarget) -> bool {
        self.bound_texture(target).lock().fixed_levels.is_some()
    }

    /// Deals with proxies and invalid images. What is left goes on to be defined.
    fn admit(&mut self, target: ImageTarget, level: u32, info: Result<ImageInfo>) -> Result<Option<ImageInfo>> {
        if target.is_proxy() {
            self.outside_block()?;
            let info = info?;
            match check_size(target, level, &info) {
                Ok(()) => self.textures.proxies.insert((target, level), info),
                Err(_) => self.textures.proxies.remove(&(target, level)),
            };
            return Ok(None);
        }
        match info.and_then(|info| check_size(target, level, &info).map(|()| info)) {
            Ok(info) => Ok(Some(info)),
            Err(error) => self.refuse(error).map(|()| None),
        }
    }

    fn define_image(&mut self, target: ImageTarget, level: u32, info: ImageInfo, texels: Option<Texels<'_>>) -> Result {
        self.before_texture_change();
        let shared = self.bound_texture(target.texture_target()).clone();
        if texels.is_some() && shared.lock().info(target.face(), level) == Some(info) {
            self.free_if_large(&shared, target, level);
        }
        let mut texture = shared.lock();
        check_mutable(&texture)?;
        let slot = texture.slot(target.face(), level);
        // A program that replaces its image every frame reuses the memory.
        let reused = slot
            .take_if(|old| texels.is_some() && old.info == info && Arc::strong_count(old) == 1)
            .and_then(Arc::into_inner);
        let mut image = reused.map_or_else(|| Image::new(info), Ok)?;
        if let Some(texels) = texels {
            self.store_texels(&mut image, [0; 3], info.size, texels);
        }
        let replaced = slot.replace(Arc::new(image));
        self.queue.charge(replaced.as_ref().map_or(0, Image::bytes_if_shared));
        let result = super::tex_updates::follow_base_level(&self.queue.crew(), &mut texture, target, level);
        drop(texture);
        self.queue.advance();
        result
    }

    /// Builds the bound texture's mip chain from its base level.
    pub fn generate_mipmap(&mut self, target: TextureTarget) -> Result {
        self.outside_block()?;
        check_single_sampled(target)?;
        ensure!(target != TextureTarget::Rectangle, InvalidEnum, "target", "a rectangle texture has no mipmaps");
        self.before_texture_change();
        self.with_room(|context| context.generate_for_each_face(target))
    }

    fn generate_for_each_face(&self, target: TextureTarget) -> Result {
        let mut texture = self.bound_texture(target).lock();
        ensure!(
            target != TextureTarget::CubeMap || texture.base_info().is_some(),
            InvalidOperation,
            "texture",
            "the cube map's six faces are not alike"
        );
        let has_stencil = texture.base_info().is_some_and(|info| info.format.base().has_stencil());
        ensure!(!has_stencil, InvalidOperation, "texture", "stencil values cannot be averaged");
        (0..target.faces()).try_for_each(|face| texture.generate_mipmaps(&self.queue.crew(), face))
    }

    /// The shape and format of a level of the bound texture, or of a proxy, if it is defined.
    pub fn tex_image_info(&self, target: ImageTarget, level: u32) -> Result<Option<ImageInfo>> {
        within("level", level, 0..target.texture_target().levels())?;
        if target.is_proxy() {
            return Ok(self.textures.proxies.get(&(target, level)).copied());
        }
        Ok(self.bound_texture(target.texture_target()).lock().info(target.face(), level))
    }

    fn image_to_read(&mut self, target: ImageTarget, level: u32) -> Result<Option<Arc<Image>>> {
        self.outside_block()?;
        check_single_sampled(target.texture_target())?;
        ensure!(!target.is_proxy(), InvalidEnum, "target", "a proxy has no texels");
        self.tex_image_info(target, level)?;
        self.before_texture_change();
        Ok(self.bound_texture(target.texture_target()).lock().image(target.face(), level).cloned())
    }

    /// Reads a level of the bound texture, with its border. Luminance and intensity come back as red.
    pub fn get_tex_image(&mut self, target: ImageTarget, level: u32, mut pixels: Pixels<impl DataMut>) -> Result {
        let (image, encoding) = (self.image_to_read(target, level)?, Encoding::new(pixels.format, pixels.kind)?);
        ensure!(
            !matches!(encoding.format, PixelFormat::ColorIndex | PixelFormat::StencilIndex),
            InvalidEnum,
            "format",
            "a texture is not read as indices"
        );
        let Some(image) = image else { return Ok(()) };
        let (info, base) = (image.info, image.info.format.base());
        check_encoding(encoding, info.format)?;
        ensure!(
            !encoding.has_stencil() || base.has_stencil(),
            InvalidOperation,
            "format",
            "the texture has no stencil"
        );
        let pixels = Pixels::new(pixels.format, pixels.kind, &mut pixels.data as &mut dyn DataMut);
        self.pack(info.size, target.texture_target().dimensions(), pixels, |context, mut packer| {
            let (crew, whole) = (context.queue.crew(), Rect::sized(info.size[0], info.size[1]));
            for (plane, stored) in
                planes_of(info.format).filter(|&(plane, _)| plane == Plane::Main || encoding.has_stencil())
            {
                let conversion = match stored {
                    Stored::Color(base) => packer.layout.packing_texels(context.no_transfer(), base),
                    _ => packer.layout.packing(context.no_transfer(), stored, 0),
                };
                for layer in 0..info.size[2] as usize {
                    if let Some(region) = Region::new(image.clone(), plane, layer, whole) {
                        packer.write(&crew, [0, 0, layer], &region, &conversion);
                    }
                }
            }
        })
    }

    /// Reads the S3TC blocks of a level of the bound texture.
    pub fn get_compressed_tex_image(&mut self, target: ImageTarget, level: u32, mut data: impl DataMut) -> Result {
        let image = self.image_to_read(target, level)?.filter(|image| image.info.compressed_size().is_some());
        let image =
            image.ok_or_else(|| error!(InvalidOperation, "level", "level {level} is not a compressed image"))?;
        self.pack_values(&mut data, &image.blocks, Some(Reading::of_blocks(size_of_val(&image.blocks[..]))))
    }
}

pub(in crate::context) fn check_block_format(format: InternalFormat) -> Result<BlockFormat> {
    BlockFormat::of(format).ok_or_else(|| error!(InvalidEnum, "format", "{format:?} is not an S3TC format"))
}

pub(in crate::context) fn check_block_length(
    blocks: BlockFormat,
    [width, height, _]: [u32; 3],
    length: usize,
) -> Result {
    let expected = blocks.bytes(width, height);
    ensure!(
        length == expected,
        InvalidValue,
        "imageSize",
        "{width}x{height} texels take {expected} bytes, not {length}"
    );
    Ok(())
}
