//! The three lights (section 17.4).

use super::element::Element;
use crate::Result;
use crate::model::{Light, LightSource};
use glam::{Mat4, Vec3};
use roxmltree::NodeId;
use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

/// A light in the space of its group.
pub(super) struct LocalLight {
    pub node: NodeId,
    pub is_global: bool,
    light: Light,
}

impl LocalLight {
    /// `None` if it is off.
    pub fn read(node: Element<'_>) -> Result<Option<Self>> {
        let position = node.vector("location", Vec3::ZERO)?;
        let direction = node.vector("direction", Vec3::NEG_Z)?;
        let is_directional = node.name() == "DirectionalLight";
        let mut light = Light::new(match node.name() {
            "PointLight" => LightSource::Point { position },
            "SpotLight" => LightSource::Spot {
                position,
                direction,
                beam_width: node.number("beamWidth", FRAC_PI_4)?,
                cut_off: node.number("cutOffAngle", FRAC_PI_2)?,
            },
            _ => LightSource::Directional { direction },
        });
        let color = node.vector("color", Vec3::ONE)?;
        light.color = color * node.number("intensity", 1.0)?;
        light.ambient = color * node.number("ambientIntensity", 0.0)?;
        if !is_directional {
            light.attenuation = node.vector("attenuation", Vec3::X)?.max(Vec3::ZERO);
            light.radius = node.number("radius", 100.0)?;
        }
        let is_global = node.flag("global", !is_directional)?;
        Ok(node.flag("on", true)?.then_some(Self { node: node.id(), is_global, light }))
    }

    pub fn placed(&self, matrix: Mat4) -> Light {
        let mut light = self.light.clone();
        if let LightSource::Directional { direction } | LightSource::Spot { direction, .. } = &mut light.source {
            *direction = matrix.transform_vector3(*direction).normalize_or(Vec3::NEG_Z);
        }
        if let LightSource::Point { position } | LightSource::Spot { position, .. } = &mut light.source {
            *position = matrix.transform_point3(*position);
            let scale = libm::cbrtf(matrix.determinant().abs());
            let terms = light.attenuation / Vec3::new(1.0, scale, scale * scale);
            light.attenuation = if terms.is_finite() && terms != Vec3::ZERO { terms } else { Vec3::X };
            light.radius *= scale;
        }
        light
    }
}
