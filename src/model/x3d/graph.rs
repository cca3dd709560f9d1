//! The scene graph, with its size.

use super::Reader;
use super::element::Element;
use super::lights::LocalLight;
use super::shape::Shape;
use crate::Result;
use crate::limits::MODEL_NESTING;
use crate::model::room;
use glam::{Mat4, Vec3};
use std::f32::consts::FRAC_PI_4;
use std::rc::Rc;

/// `USE` can multiply a small file without end. This leaves four nodes for each box in a model of the most triangles.
const MOST_NODES: usize = 4_000_000;

/// A node whose effect depends on where it stands.
#[derive(Clone)]
pub(super) enum Node {
    Group(Rc<Group>),
    Shape(Rc<Shape>),
    Light(Rc<LocalLight>),
    Viewpoint(Rc<LocalViewpoint>),
}

pub(super) struct Group {
    pub transform: Option<Mat4>,
    pub children: Vec<Node>,
    size: Size,
}

pub(super) struct LocalViewpoint {
    pub position: Vec3,
    pub orientation: Mat4,
    pub field_of_view: f32,
}

/// What a node comes to, with each `USE` written out.
#[derive(Clone, Copy)]
struct Size {
    nodes: usize,
    primitives: usize,
    /// How many levels lie below it.
    height: usize,
}

impl Size {
    const ONE_NODE: Self = Self { nodes: 1, primitives: 0, height: 0 };

    fn of(node: &Node) -> Self {
        match node {
            Node::Group(group) => group.size,
            Node::Shape(shape) => Self { primitives: shape.primitives, ..Self::ONE_NODE },
            Node::Light(_) | Node::Viewpoint(_) => Self::ONE_NODE,
        }
    }

    fn add_child(&mut self, child: Self) -> Result<(), String> {
        self.nodes += child.nodes;
        self.primitives += child.primitives;
        self.height = self.height.max(child.height + 1);
        if self.nodes > MOST_NODES {
            return Err(format!("the scene has too many nodes: more than {MOST_NODES}, counting each USE in full"));
        }
        check_depth(self.height)?;
        room::check_primitives(self.primitives)
    }
}

fn check_depth(depth: usize) -> Result<(), String> {
    if depth > MODEL_NESTING { Err(format!("nodes are nested more than {MODEL_NESTING} deep")) } else { Ok(()) }
}

/// Section 10.4.4.
fn transform(node: Element<'_>) -> Result<Mat4> {
    let shift = node.vector("translation", Vec3::ZERO)?;
    let centre = node.vector("center", Vec3::ZERO)?;
    let stretch = node.rotation("scaleOrientation")?;
    Ok(Mat4::from_translation(shift + centre)
        * node.rotation("rotation")?
        * stretch
        * Mat4::from_scale(node.vector("scale", Vec3::ONE)?)
        * stretch.transpose()
        * Mat4::from_translation(-centre))
}

fn viewpoint(node: Element<'_>) -> Result<LocalViewpoint> {
    Ok(LocalViewpoint {
        position: node.vector("position", Vec3::Z * 10.0)?,
        orientation: node.rotation("orientation")?,
        field_of_view: node.number("fieldOfView", FRAC_PI_4)?.clamp(0.001, 3.1),
    })
}

impl Reader<'_> {
    pub(super) fn group(&mut self, node: Element<'_>) -> Result<Group> {
        if self.open_groups.contains(&node.id()) {
            return Err(node.error("it uses itself"));
        }
        check_depth(self.open_groups.len()).map_err(|cause| node.error(cause))?;
        let transform = (node.name() == "Transform").then(|| transform(node)).transpose()?;
        let mut group = Group { transform, children: Vec::new(), size: Size::ONE_NODE };
        self.open_groups.push(node.id());
        for child in node.children()? {
            if let Some(found) = self.once(child, |reader| reader.node(child))? {
                group.size.add_child(Size::of(&found)).map_err(|cause| child.error(cause))?;
                group.children.push(found);
            }
        }
        self.open_groups.pop();
        Ok(group)
    }

    fn node(&mut self, node: Element<'_>) -> Result<Option<Node>> {
        Ok(match node.name() {
            "X3D" | "Scene" | "Group" | "StaticGroup" | "Transform" | "Anchor" | "Collision" => {
                Some(Node::Group(self.group(node)?.into()))
            }
            "Shape" => Some(Node::Shape(self.shape(node)?.into())),
            "DirectionalLight" | "PointLight" | "SpotLight" => LocalLight::read(node)?.map(Rc::new).map(Node::Light),
            "Viewpoint" => Some(Node::Viewpoint(viewpoint(node)?.into())),
            _ => self.surroundings(node).map(|()| None)?,
        })
    }

    /// The first node of each kind is the one in force.
    fn surroundings(&mut self, node: Element<'_>) -> Result {
        match node.name() {
            "NavigationInfo" => _ = self.model.headlight.get_or_insert(node.flag("headlight", true)?),
            "Background" => {
                let sky = node.tuples("skyColor")?;
                if sky.len() > 1 || ["groundColor", "frontUrl"].iter().any(|field| node.text(field).is_some()) {
                    node.warn(self.library, "only the first skyColor of a Background is used");
                }
                self.model.background.get_or_insert(sky.first().map_or(Vec3::ZERO, |&color| color.into()));
            }
            _ => self.skip(node),
        }
        Ok(())
    }
}
