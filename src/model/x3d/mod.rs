//! X3D files in XML (ISO/IEC 19775-1): the scene graph.

mod appearance;
mod element;
mod faces;
mod flat;
mod lights;
mod shape;
mod solids;
mod vertices;

use super::files::Library;
use super::text::{Source, line_at};
use super::{Model, Viewpoint};
use crate::Result;
use crate::limits::MODEL_NESTING;
use element::{Element, File};
use glam::{Mat4, Vec3};
use roxmltree::{Document, ParsingOptions};

/// `USE` can multiply a small file without end. This bounds the nodes and attribute bytes that are visited.
const MOST_WORK: usize = 1 << 30;
const WORK_A_NODE: usize = 1000;
/// Each part looks through them all.
const MOST_LIGHTS: usize = 256;

struct Reader<'a> {
    library: &'a mut Library,
    model: Model,
    primitives: usize,
    /// The places among the model's lights of those that shine only on the open group.
    local_lights: Vec<usize>,
    /// Before version 4, an image replaces the diffuse colour.
    images_replace_color: bool,
}

/// The XML parser recurses, so the depth is checked before it starts.
fn check_markup(source: &Source<'_>, text: &str) -> Result {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let (tag, failure) = (&text[start..], |cause: String| source.error(line_at(text, start), cause));
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", "")];
        let mut quote = None;
        let ends_tag = |letter: char| {
            quote = match quote {
                None => Some(letter).filter(|letter| ['"', '\''].contains(letter)),
                Some(open) => Some(open).filter(|&open| open != letter),
            };
            quote.is_none() && letter == '>'
        };
        if tag.starts_with("<!ENTITY") {
            return Err(failure("XML entities are not read".to_owned()));
        } else if let Some((open, close)) = skipped.iter().find(|(open, _)| tag.starts_with(open)) {
            at = tag[open.len()..].find(close).map_or(text.len(), |length| start + open.len() + length);
            continue;
        }
        let Some(length) = tag.find(ends_tag) else { break };
        at = start + length;
        depth = if tag.starts_with("</") {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!text[..at].ends_with('/'))
        };
        if depth > MODEL_NESTING {
            return Err(failure(format!("nodes are nested more than {MODEL_NESTING} deep")));
        }
    }
    Ok(())
}

pub(super) fn read(source: &Source<'_>, library: &mut Library) -> Result<Model> {
    let text = &source.whole_text()?;
    check_markup(source, text)?;
    // XML allows nothing before its declaration, but people leave blank lines there.
    let skipped = text.len() - text.trim_start().len();
    let options = ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = Document::parse_with_options(&text[skipped..], options).map_err(|cause| {
        let is_cut_short =
            matches!(cause, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
        let line = line_at(text, skipped) - 1 + cause.pos().row as usize;
        source.error(if is_cut_short { text.lines().count() } else { line }, cause)
    })?;
    let file = File::new(source, text, &document, skipped);
    let root = file.root();
    if root.name() != "X3D" {
        return Err(root.error("the outermost node must be X3D"));
    }
    let images_replace_color = !root.text("version").is_some_and(|version| version.starts_with('4'));
    let mut reader =
        Reader { library, model: Model::default(), primitives: 0, local_lights: Vec::new(), images_replace_color };
    reader.visit(root, Mat4::IDENTITY, 0)?;
    reader.model.headlight.get_or_insert(true);
    Ok(reader.model)
}

/// Section 10.4.4.
fn transform(node: Element<'_>) -> Result<Mat4> {
    let [shift, centre] = [node.vector("translation", Vec3::ZERO)?, node.vector("center", Vec3::ZERO)?];
    let stretch = node.rotation("scaleOrientation")?;
    Ok(Mat4::from_translation(shift + centre)
        * node.rotation("rotation")?
        * stretch
        * Mat4::from_scale(node.vector("scale", Vec3::ONE)?)
        * stretch.transpose()
        * Mat4::from_translation(-centre))
}

impl Reader<'_> {
    fn skip(&mut self, node: Element<'_>) {
        if !["head", "WorldInfo"].contains(&node.name()) && !node.name().starts_with("Metadata") {
            node.warn(self.library, format!("the node {} is not supported", node.name()));
        }
    }

    fn visit(&mut self, node: Element<'_>, mut matrix: Mat4, depth: usize) -> Result {
        if depth > MODEL_NESTING {
            return Err(node.error(format!("it uses itself, or is nested more than {MODEL_NESTING} deep")));
        }
        match node.name() {
            "X3D" | "Scene" | "Group" | "StaticGroup" | "Transform" | "Anchor" | "Collision" => {
                if node.name() == "Transform" {
                    matrix *= transform(node)?;
                }
                return self.group(node, matrix, depth);
            }
            "Shape" => return self.shape(node, matrix),
            "DirectionalLight" | "PointLight" | "SpotLight" => return self.light(node, matrix),
            "NavigationInfo" => _ = self.model.headlight.get_or_insert(node.flag("headlight", true)?),
            "Background" => {
                let sky = node.tuples("skyColor")?;
                if sky.len() > 1 || ["groundColor", "frontUrl"].iter().any(|field| node.text(field).is_some()) {
                    node.warn(self.library, "only the first skyColor of a Background is used".to_owned());
                }
                self.model.background.get_or_insert(sky.first().map_or(Vec3::ZERO, |&color| color.into()));
            }
            "Viewpoint" => {
                let place = Mat4::from_translation(node.vector("position", Vec3::Z * 10.0)?);
                let view = (matrix * place * node.rotation("orientation")?).try_inverse().unwrap_or_default();
                let field_of_view = node.number("fieldOfView", std::f32::consts::FRAC_PI_4)?.clamp(0.001, 3.1);
                self.model.viewpoint.get_or_insert(Viewpoint { view, field_of_view });
            }
            _ => self.skip(node),
        }
        Ok(())
    }

    fn group(&mut self, node: Element<'_>, matrix: Mat4, depth: usize) -> Result {
        let first_part = self.model.parts.len();
        let outer_lights = std::mem::take(&mut self.local_lights);
        node.children()?.into_iter().try_for_each(|child| self.visit(child, matrix, depth + 1))?;
        // A light that is not global shines on all that its group holds.
        for light in std::mem::replace(&mut self.local_lights, outer_lights) {
            self.model.lights[light].parts = first_part..self.model.parts.len();
        }
        Ok(())
    }

    fn light(&mut self, node: Element<'_>, matrix: Mat4) -> Result {
        if self.model.lights.len() == MOST_LIGHTS {
            node.warn(self.library, format!("only {MOST_LIGHTS} lights are read"));
        } else if let Some(light) = lights::read(node, matrix)? {
            self.local_lights.extend(light.parts.is_empty().then_some(self.model.lights.len()));
            self.model.lights.push(light);
        }
        Ok(())
    }
}
