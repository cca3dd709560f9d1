//! A texture's image in the program's own memory.

use crate::gl::*;
use crate::limits::{MAX_3D_SIZE, MAX_IMAGE_TEXELS, MAX_SIZE};
use crate::{Context, ImageTarget, InternalFormat, Pixels, Result, TextureTarget};
use glam::{IVec2, UVec3, Vec2, Vec3, Vec4};
use image::{DynamicImage, RgbaImage};

/// RGBA texels in two or three dimensions. As in OpenGL, the first row is the bottom one, at t = 0.
#[derive(Clone, PartialEq, Eq)]
pub struct Texels {
    size: [u32; 3],
    is_solid: bool,
    colors: Vec<[u8; 4]>,
}

impl std::fmt::Debug for Texels {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Texels").field("size", &self.size).finish_non_exhaustive()
    }
}

fn to_bytes(color: Vec4) -> [u8; 4] {
    color.to_array().map(|channel| (channel * 255.0 + 0.5) as u8)
}

impl Texels {
    fn blank(size: [u32; 3], is_solid: bool) -> Result<Self> {
        let most = if is_solid { MAX_3D_SIZE } else { MAX_SIZE };
        ensure!(
            size.iter().all(|side| (1..=most).contains(side)),
            InvalidValue,
            "size",
            "a side is 1 to {most} texels"
        );
        let count = size.map(u64::from).iter().product();
        ensure!(count <= MAX_IMAGE_TEXELS, OutOfMemory, "size", "{count} texels are more than {MAX_IMAGE_TEXELS}");
        Ok(Self { size, is_solid, colors: crate::memory::allocate(count)? })
    }

    fn fill(mut self, color: impl Fn(Vec3) -> Vec4) -> Self {
        let size = UVec3::from(self.size);
        for (index, texel) in (0..).zip(&mut self.colors) {
            let place = UVec3::new(index % size.x, index / size.x % size.y, index / size.x / size.y);
            *texel = to_bytes(color((place.as_vec3() + 0.5) / size.as_vec3()));
        }
        self
    }

    /// A 2D texture from a function of (s, t), which is asked at each texel's centre. Channels run from 0 to 1.
    pub fn from_fn<C: Into<Vec4>>(width: u32, height: u32, color: impl Fn(Vec2) -> C) -> Result<Self> {
        Ok(Self::blank([width, height, 1], false)?.fill(|place| color(place.truncate()).into()))
    }

    /// A 3D texture from a function of (s, t, r).
    pub fn from_fn_3d<C: Into<Vec4>>(size: [u32; 3], color: impl Fn(Vec3) -> C) -> Result<Self> {
        Ok(Self::blank(size, true)?.fill(|place| color(place).into()))
    }

    /// An image, turned so that its bottom is at t = 0.
    pub fn from_image(image: &DynamicImage) -> Result<Self> {
        let mut texels = Self::blank([image.width(), image.height(), 1], false)?;
        crate::memory::ensure_room(size_of_val(&texels.colors[..]))?;
        let rgba = image.to_rgba8();
        texels.colors.iter_mut().zip(rgba.rows().rev().flatten()).for_each(|(texel, pixel)| *texel = pixel.0);
        Ok(texels)
    }

    /// The first layer as an image, with its top row first.
    pub fn to_image(&self) -> RgbaImage {
        let [width, height, _] = self.size;
        RgbaImage::from_fn(width, height, |x, y| self.colors[((height - 1 - y) * width + x) as usize].into())
    }

    /// Width, height and depth.
    pub fn size(&self) -> [u32; 3] {
        self.size
    }

    /// Every texel, row by row and layer by layer.
    pub fn colors(&self) -> &[[u8; 4]] {
        &self.colors
    }

    pub(super) fn extent(&self) -> IVec2 {
        IVec2::new(self.size[0] as i32, self.size[1] as i32)
    }

    fn index(&self, place: IVec2) -> usize {
        let place = place.rem_euclid(self.extent());
        (place.y * self.extent().x + place.x) as usize
    }

    /// One texel of the first layer, which repeats in both directions.
    pub fn texel(&self, place: IVec2) -> Vec4 {
        Vec4::from_array(self.colors[self.index(place)].map(f32::from)) / 255.0
    }

    /// Changes that texel.
    pub fn set_texel(&mut self, place: IVec2, color: Vec4) {
        let index = self.index(place);
        self.colors[index] = to_bytes(color);
    }

    /// What `GL_LINEAR` and `GL_REPEAT` give at (s, t).
    pub fn sample(&self, coords: Vec2) -> Vec4 {
        let place = (coords - coords.floor()) * self.extent().as_vec2() - 0.5;
        let (first, share) = (place.floor().as_ivec2(), place - place.floor());
        let row = |y: i32| self.texel(first + IVec2::new(0, y)).lerp(self.texel(first + IVec2::new(1, y)), share.x);
        row(0).lerp(row(1), share.y)
    }

    /// Gives the bound 2D or 3D texture these texels and a whole mip chain. The pixel store modes do not apply.
    pub fn upload(&self, context: &mut Context) -> Result {
        let (pixels, [width, height, _]) = (Pixels::rgba(&self.colors), self.size);
        context.with_tight_rows(|context| match self.is_solid {
            true => context.tex_image(ImageTarget::Texture3D, 0, InternalFormat::Rgba8, self.size, 0, pixels),
            false => context.tex_image(ImageTarget::Texture2D, 0, InternalFormat::Rgba8, [width, height], 0, pixels),
        })?;
        context.generate_mipmap(if self.is_solid { TextureTarget::Texture3D } else { TextureTarget::Texture2D })
    }

    /// Makes and binds a new texture of these texels through [`crate::gl`], with trilinear filtering, and gives its
    /// name. The unpack modes must be the default ones, or ask for an alignment of at most 4.
    pub fn create_texture_gl(&self) -> GLuint {
        let (mut name, [width, height, depth]) = ([0], self.size.map(|side| side as GLsizei));
        let target = if self.is_solid { GL_TEXTURE_3D } else { GL_TEXTURE_2D };
        glGenTextures(1, &mut name);
        glBindTexture(target, name[0]);
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        if self.is_solid {
            glTexImage3D(target, 0, GL_RGBA8, width, height, depth, 0, GL_RGBA, GL_UNSIGNED_BYTE, &self.colors);
        } else {
            glTexImage2D(target, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, &self.colors);
        }
        glGenerateMipmap(target);
        name[0]
    }
}
