//! Materials and textures (sections 12 and 18).

use super::Reader;
use super::element::Element;
use crate::limits::MAX_ANISOTROPY;
use crate::model::{Material, Texture};
use crate::{Filter, MinFilter, Result, Wrap};
use glam::{Affine2, Vec2, Vec3};

const WRAPS: [(&str, Wrap); 5] = [
    ("REPEAT", Wrap::Repeat),
    ("CLAMP", Wrap::ClampToEdge),
    ("CLAMP_TO_EDGE", Wrap::ClampToEdge),
    ("CLAMP_TO_BOUNDARY", Wrap::ClampToBorder),
    ("MIRRORED_REPEAT", Wrap::MirroredRepeat),
];
const MAG_FILTERS: [(&str, Filter); 5] = [
    ("AVG_PIXEL", Filter::Linear),
    ("DEFAULT", Filter::Linear),
    ("NICEST", Filter::Linear),
    ("FASTEST", Filter::Nearest),
    ("NEAREST_PIXEL", Filter::Nearest),
];
const MIN_FILTERS: [(&str, MinFilter); 9] = [
    ("AVG_PIXEL", MinFilter::Linear),
    ("AVG_PIXEL_AVG_MIPMAP", MinFilter::LinearMipmapLinear),
    ("AVG_PIXEL_NEAREST_MIPMAP", MinFilter::LinearMipmapNearest),
    ("DEFAULT", MinFilter::LinearMipmapLinear),
    ("NICEST", MinFilter::LinearMipmapLinear),
    ("FASTEST", MinFilter::Nearest),
    ("NEAREST_PIXEL", MinFilter::Nearest),
    ("NEAREST_PIXEL_AVG_MIPMAP", MinFilter::NearestMipmapLinear),
    ("NEAREST_PIXEL_NEAREST_MIPMAP", MinFilter::NearestMipmapNearest),
];

fn choice<T: Copy>(node: Element<'_>, field: &str, choices: &[(&str, T)], default: T) -> Result<T> {
    let Some(&word) = node.strings(field).first() else { return Ok(default) };
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
    found.map(|found| found.1).ok_or_else(|| node.error(format!("{field} cannot be {word}")))
}

#[derive(Clone, Default)]
pub(super) struct Appearance {
    pub material: Option<Material>,
    pub image: Option<ImageTexture>,
    /// The transformation of texture coordinates.
    pub tex_matrix: Affine2,
}

impl Appearance {
    /// With what it lacks taken from an earlier one of the same shape.
    pub fn over(self, earlier: Self) -> Self {
        Self { material: self.material.or(earlier.material), image: self.image.or(earlier.image), ..self }
    }
}

#[derive(Clone)]
pub(super) struct ImageTexture {
    pub texture: Texture,
    pub replaces_color: bool,
    pub replaces_alpha: bool,
}

#[derive(Clone, Copy)]
struct TextureProperties {
    wrap: [Wrap; 2],
    min_filter: MinFilter,
    mag_filter: Filter,
    anisotropy: f32,
}

fn texture_properties(node: Element<'_>) -> Result<TextureProperties> {
    let wrap = |field: &str| choice(node, field, &WRAPS, Wrap::Repeat);
    Ok(TextureProperties {
        wrap: [wrap("boundaryModeS")?, wrap("boundaryModeT")?],
        min_filter: choice(node, "minificationFilter", &MIN_FILTERS, MinFilter::LinearMipmapLinear)?,
        mag_filter: choice(node, "magnificationFilter", &MAG_FILTERS, Filter::Linear)?,
        anisotropy: node.number("anisotropicDegree", 1.0)?.clamp(1.0, MAX_ANISOTROPY),
    })
}

fn texture_transform(node: Element<'_>) -> Result<Affine2> {
    let centre = node.vector("center", Vec2::ZERO)?;
    Ok(Affine2::from_translation(-centre)
        * Affine2::from_scale(node.vector("scale", Vec2::ONE)?)
        * Affine2::from_angle(node.number("rotation", 0.0)?)
        * Affine2::from_translation(centre + node.vector("translation", Vec2::ZERO)?))
}

impl Reader<'_> {
    pub(super) fn appearance(&mut self, node: Element<'_>) -> Result<Appearance> {
        let mut appearance = Appearance::default();
        for child in node.children()? {
            match child.name() {
                "Material" => appearance.material = Some(self.once(child, |reader| reader.material(child))?),
                "ImageTexture" => appearance.image = self.once(child, |reader| reader.image_texture(child))?,
                "TextureTransform" => appearance.tex_matrix = self.once(child, |_| texture_transform(child))?,
                _ => self.skip(child),
            }
        }
        Ok(appearance)
    }

    fn material(&mut self, node: Element<'_>) -> Result<Material> {
        node.children()?.into_iter().for_each(|other| self.skip(other));
        Ok(Material {
            diffuse: node.vector("diffuseColor", Vec3::splat(0.8))?,
            specular: node.vector("specularColor", Vec3::ZERO)?,
            emissive: node.vector("emissiveColor", Vec3::ZERO)?,
            shininess: node.number("shininess", 0.2)?.clamp(0.0, 1.0) * 128.0,
            ambient: node.number("ambientIntensity", 0.2)?,
            opacity: 1.0 - node.number("transparency", 0.0)?.clamp(0.0, 1.0),
            is_lit: true,
            texture: None,
        })
    }

    fn image_texture(&mut self, node: Element<'_>) -> Result<Option<ImageTexture>> {
        let source = node.file.source;
        let mut causes = Vec::new();
        let image = node.strings("url").into_iter().find_map(|url| {
            let unescaped = percent_encoding::percent_decode_str(url).decode_utf8_lossy();
            let image = self.library.image(source, url).or_else(|_| self.library.image(source, &unescaped));
            image.map_err(|cause| causes.push(cause)).ok()
        });
        let Some(image) = image else {
            node.warn(self.library, &format!("ImageTexture has no image: {}", causes.join(", and ")));
            return Ok(None);
        };
        let mut texture = Texture::new(image.texels, [node.flag("repeatS", true)?, node.flag("repeatT", true)?]);
        for child in node.children()? {
            if child.name() != "TextureProperties" {
                self.skip(child);
                continue;
            }
            let TextureProperties { wrap, min_filter, mag_filter, anisotropy } =
                self.once(child, |_| texture_properties(child))?;
            texture = Texture { wrap, min_filter, mag_filter, anisotropy, ..texture };
        }
        Ok(Some(ImageTexture {
            texture,
            replaces_color: self.images_replace_color && image.has_color,
            replaces_alpha: self.images_replace_color && image.has_alpha,
        }))
    }
}
