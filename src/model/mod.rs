//! Models from OBJ and X3D files (feature `models`).
//!
//! ```no_run
//! # fn main() -> fixedgl::Result {
//! let mut context = fixedgl::Context::new(640, 480)?;
//! let model = fixedgl::model::Model::load("house.obj")?;
//! model.warnings.iter().for_each(|warning| eprintln!("{warning}"));
//! let mut uploaded = model.upload(&mut context)?;
//! uploaded.draw(&mut context)
//! # }
//! ```
//!
//! Text may be UTF-8, UTF-16 or Windows-1252. The files that a model names are found whatever their letter case or
//! slashes. Nothing is fetched from a network, and XML entities are refused.

mod corners;
mod draw;
mod files;
mod lights;
mod normals;
mod numbers;
mod obj;
mod polygon;
mod room;
mod text;
mod warnings;
mod x3d;

use crate::texturing::{Mesh, Texels, Vertex};
use crate::{Filter, MinFilter, Result, Wrap};
pub use draw::UploadedModel;
use glam::{Mat4, Vec3};
pub use lights::{Light, LightSource};
use std::path::Path;
use std::sync::Arc;
use text::Source;

/// Meshes with their materials, all in one space.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// What there is to draw.
    pub parts: Vec<Part>,
    /// The file's first viewpoint, if it has one.
    pub viewpoint: Option<Viewpoint>,
    /// The file's lights, for [`UploadedModel::draw_lit`].
    pub lights: Vec<Light>,
    /// Whether the file asks for a light that shines from the viewer. OBJ files do not say.
    pub headlight: Option<bool>,
    /// The colour that the file wants behind it.
    pub background: Option<Vec3>,
    /// What was left out or mended, such as a missing image or an unsupported node, each with its file and line.
    pub warnings: Vec<String>,
}

/// Triangles, lines and points of one material.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// The triangles. Their colours, if they have any, stand in for the diffuse colour.
    pub mesh: Mesh,
    /// How they look.
    pub material: Material,
    /// Whether their backs are never seen, and may be culled.
    pub is_solid: bool,
    /// The two ends of each line.
    pub lines: Vec<[Vertex; 2]>,
    /// The points.
    pub points: Vec<Vertex>,
}

impl Part {
    fn primitives(&self) -> usize {
        self.mesh.triangles.len() + self.lines.len() + self.points.len()
    }

    fn vertices(&self) -> impl Iterator<Item = &Vertex> {
        self.mesh.vertices().iter().chain(self.lines.as_flattened()).chain(&self.points)
    }

    fn bounds(&self) -> Option<[Vec3; 2]> {
        self.vertices().map(|vertex| [vertex.position; 2]).reduce(union)
    }
}

fn union(one: [Vec3; 2], other: [Vec3; 2]) -> [Vec3; 2] {
    [one[0].min(other[0]), one[1].max(other[1])]
}

/// How a surface looks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// The diffuse and ambient colour.
    pub diffuse: Vec3,
    /// The highlight's colour.
    pub specular: Vec3,
    /// The colour that it has without light.
    pub emissive: Vec3,
    /// The specular exponent, from 0 to 128.
    pub shininess: f32,
    /// The share of the ambient light of the model's own lights that it reflects.
    pub ambient: f32,
    /// 1 is opaque.
    pub opacity: f32,
    /// Whether lights affect it. If not, it shows its diffuse colour.
    pub is_lit: bool,
    /// The image that multiplies its colour.
    pub texture: Option<Texture>,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            diffuse: Vec3::splat(0.8),
            specular: Vec3::ZERO,
            emissive: Vec3::ZERO,
            shininess: 25.6,
            ambient: 0.2,
            opacity: 1.0,
            is_lit: true,
            texture: None,
        }
    }
}

/// An image, and how it is sampled.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Texture {
    /// The image. Materials that name the same file share it.
    pub texels: Arc<Texels>,
    /// The wrap modes of s and t.
    pub wrap: [Wrap; 2],
    /// The minification filter.
    pub min_filter: MinFilter,
    /// The magnification filter.
    pub mag_filter: Filter,
    /// The degree of anisotropic filtering, from 1.
    pub anisotropy: f32,
}

impl Texture {
    fn new(texels: Arc<Texels>, repeats: [bool; 2]) -> Self {
        Self {
            texels,
            wrap: repeats.map(|repeats| if repeats { Wrap::Repeat } else { Wrap::ClampToEdge }),
            min_filter: MinFilter::LinearMipmapLinear,
            mag_filter: Filter::Linear,
            anisotropy: 1.0,
        }
    }
}

/// A camera.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Viewpoint {
    /// The modelview matrix that looks through it.
    pub view: Mat4,
    /// The angle that the window's shorter side spans, in radians.
    pub field_of_view: f32,
}

impl Model {
    /// Reads an OBJ file, or an X3D file in XML, with the materials and images that it names. The content tells which.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&Source::on_disk(path.as_ref())?)
    }

    /// The same from memory. `path` names it in messages, and its folder is where other files are looked for.
    pub fn from_bytes(bytes: &[u8], path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&Source::in_memory(path.as_ref(), bytes))
    }

    fn read(source: &Source<'_>) -> Result<Self> {
        let mut library = files::Library::default();
        let read = if source.first_letter()? == Some('<') { x3d::read } else { obj::read };
        let mut model = read(source, &mut library)?;
        model.warnings = library.warnings.into_messages();
        let advice = model.warnings.first().map_or(String::new(), |first| format!(" ({first})"));
        ensure!(
            !model.parts.is_empty(),
            File,
            "model",
            "{} has no OBJ or X3D faces, lines or points{advice}",
            source.path.display()
        );
        Ok(model)
    }

    /// The lowest and highest corner of the box around it, unless it is empty.
    pub fn bounds(&self) -> Option<[Vec3; 2]> {
        self.parts.iter().filter_map(Part::bounds).reduce(union)
    }
}
