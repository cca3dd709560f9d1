//! X3D files in XML (ISO/IEC 19775-1): the scene graph.

mod appearance;
mod element;
mod faces;
mod solids;

use super::files::Library;
use super::text::Source;
use super::{Model, Part, Viewpoint};
use crate::Result;
use crate::limits::{MESH_TRIANGLES, MODEL_NESTING};
use element::{Element, File};
use glam::{Mat4, Vec3};
use roxmltree::{Document, ParsingOptions};

/// `USE` can multiply a small file without end. This bounds the nodes and attribute bytes that are visited.
const MOST_WORK: usize = 1 << 30;
const WORK_A_NODE: usize = 1000;

struct Reader<'a> {
    library: &'a mut Library,
    model: Model,
    triangles: usize,
    /// Before version 4, an image replaces the diffuse colour.
    images_replace_color: bool,
}

/// The XML parser recurses, so the depth is checked before it starts.
fn check_markup(source: &Source) -> Result {
    let (text, mut at, mut depth) = (&source.text, 0, 0_usize);
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let (tag, failure) = (&text[start..], |cause: String| source.error(source.line_at(start), cause));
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

pub(super) fn read(source: &Source, library: &mut Library) -> Result<Model> {
    check_markup(source)?;
    // XML allows nothing before its declaration, but people leave blank lines there.
    let skipped = source.text.len() - source.text.trim_start().len();
    let options = ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = Document::parse_with_options(&source.text[skipped..], options).map_err(|cause| {
        let is_cut_short =
            matches!(cause, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
        let line = source.line_at(skipped) - 1 + cause.pos().row as usize;
        source.error(if is_cut_short { source.text.lines().count() } else { line }, cause)
    })?;
    let file = File::new(source, &document, skipped);
    let root = file.root();
    if root.name() != "X3D" {
        return Err(root.error("the outermost node must be X3D"));
    }
    let images_replace_color = !root.text("version").is_some_and(|version| version.starts_with('4'));
    let mut reader = Reader { library, model: Model::default(), triangles: 0, images_replace_color };
    reader.visit(root, Mat4::IDENTITY, 0)?;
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
        if !["head", "WorldInfo", "NavigationInfo"].contains(&node.name()) && !node.name().starts_with("Metadata") {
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
                return node.children()?.into_iter().try_for_each(|child| self.visit(child, matrix, depth + 1));
            }
            "Shape" => return self.shape(node, matrix),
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

    fn shape(&mut self, node: Element<'_>, matrix: Mat4) -> Result {
        let (mut part, mut tex_matrix) = (Part::default(), glam::Affine2::IDENTITY);
        (part.material.is_lit, part.material.diffuse) = (false, Vec3::ONE);
        for child in node.children()? {
            if child.name() == "Appearance" {
                tex_matrix = self.appearance(child, &mut part.material)?;
            } else if let Some(mesh) = solids::read(child)?.map(Ok).or_else(|| self.faces(child).transpose()) {
                (part.mesh, part.is_solid) = (mesh?, child.flag("solid", true)?);
            } else {
                self.skip(child);
            }
        }
        self.triangles += part.mesh.triangles.len();
        if self.triangles > MESH_TRIANGLES {
            return Err(node.error(format!("the model has more than {MESH_TRIANGLES} triangles")));
        }
        part.mesh.transform(matrix);
        for vertex in part.mesh.vertices_mut() {
            vertex.tex_coord = tex_matrix.transform_point2(vertex.tex_coord);
            vertex.color.iter_mut().for_each(|color| color.w *= part.material.opacity);
        }
        self.model.parts.push(part);
        Ok(())
    }
}
