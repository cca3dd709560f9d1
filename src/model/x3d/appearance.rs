//! Materials and textures (sections 12 and 18).

use super::Reader;
use super::element::Element;
use crate::limits::MAX_ANISOTROPY;
use crate::model::files::Image;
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

impl Reader<'_> {
    /// Fills in the material and its image, and gives the transformation of texture coordinates.
    pub(super) fn appearance(
        &mut self,
        node: Element<'_>,
        material: &mut Material,
        image: &mut Option<Image>,
    ) -> Result<Affine2> {
        let mut tex_matrix = Affine2::IDENTITY;
        for child in node.children()? {
            match child.name() {
                "Material" => {
                    material.is_lit = true;
                    material.diffuse = child.vector("diffuseColor", Vec3::splat(0.8))?;
                    material.specular = child.vector("specularColor", Vec3::ZERO)?;
                    material.emissive = child.vector("emissiveColor", Vec3::ZERO)?;
                    material.shininess = child.number("shininess", 0.2)?.clamp(0.0, 1.0) * 128.0;
                    material.ambient = child.number("ambientIntensity", 0.2)?;
                    material.opacity = 1.0 - child.number("transparency", 0.0)?.clamp(0.0, 1.0);
                    child.children()?.into_iter().for_each(|other| self.skip(other));
                }
                "ImageTexture" => (material.texture, *image) = self.texture(child)?.unzip(),
                "TextureTransform" => {
                    let centre = child.vector("center", Vec2::ZERO)?;
                    tex_matrix = Affine2::from_translation(-centre)
                        * Affine2::from_scale(child.vector("scale", Vec2::ONE)?)
                        * Affine2::from_angle(child.number("rotation", 0.0)?)
                        * Affine2::from_translation(centre + child.vector("translation", Vec2::ZERO)?);
                }
                _ => self.skip(child),
            }
        }
        Ok(tex_matrix)
    }

    fn texture(&mut self, node: Element<'_>) -> Result<Option<(Texture, Image)>> {
        let (source, mut causes) = (node.file.source, Vec::new());
        let image = node.strings("url").into_iter().find_map(|url| {
            let unescaped = percent_encoding::percent_decode_str(url).decode_utf8_lossy();
            let image = self.library.image(source, url).or_else(|_| self.library.image(source, &unescaped));
            image.map_err(|cause| causes.push(cause)).ok()
        });
        let Some(image) = image else {
            node.warn(self.library, format!("ImageTexture has no image: {}", causes.join(", and ")));
            return Ok(None);
        };
        let mut texture =
            Texture::new(image.texels.clone(), [node.flag("repeatS", true)?, node.flag("repeatT", true)?]);
        for child in node.children()? {
            if child.name() != "TextureProperties" {
                self.skip(child);
                continue;
            }
            let wrap = |field: &str| choice(child, field, &WRAPS, Wrap::Repeat);
            texture.wrap = [wrap("boundaryModeS")?, wrap("boundaryModeT")?];
            texture.min_filter = choice(child, "minificationFilter", &MIN_FILTERS, texture.min_filter)?;
            texture.mag_filter = choice(child, "magnificationFilter", &MAG_FILTERS, texture.mag_filter)?;
            texture.anisotropy = child.number("anisotropicDegree", 1.0)?.clamp(1.0, MAX_ANISOTROPY);
        }
        Ok(Some((texture, image)))
    }
}
