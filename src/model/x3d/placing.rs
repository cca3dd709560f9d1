//! From the scene graph to a model, which is all in one space.

use super::element::File;
use super::graph::{Group, LocalViewpoint, Node};
use super::shape::Shape;
use crate::Result;
use crate::model::files::Library;
use crate::model::{Model, Viewpoint, room};
use glam::Mat4;
use std::rc::Rc;

/// Each part looks through them all.
const MOST_LIGHTS: usize = 256;

struct Walk<'a> {
    file: &'a File<'a>,
    library: &'a mut Library,
    model: Model,
    /// Each will be a part.
    shapes: Vec<(Rc<Shape>, Mat4)>,
}

pub(super) fn place<'a>(scene: Group, model: Model, file: &'a File<'a>, library: &'a mut Library) -> Result<Model> {
    let failure = |cause: String| file.source.general_error(cause);
    let mut walk = Walk { file, library, model, shapes: Vec::new() };
    walk.group(&scene, Mat4::IDENTITY).map_err(failure)?;
    // Now a shape's last place is its last owner.
    drop(scene);
    let Walk { mut model, shapes, .. } = walk;
    model.parts = room::with_capacity(shapes.len()).map_err(failure)?;
    for (shape, matrix) in shapes {
        model.parts.push(Rc::unwrap_or_clone(shape).into_part(matrix, file)?);
    }
    Ok(model)
}

fn viewpoint(local: &LocalViewpoint, matrix: Mat4) -> Viewpoint {
    let from_eye = matrix * Mat4::from_translation(local.position) * local.orientation;
    Viewpoint { view: from_eye.try_inverse().unwrap_or_default(), field_of_view: local.field_of_view }
}

impl Walk<'_> {
    fn group(&mut self, group: &Group, outer: Mat4) -> Result<(), String> {
        let matrix = group.transform.map_or(outer, |own| outer * own);
        let first_part = self.shapes.len();
        let mut local_lights = Vec::new();
        for child in &group.children {
            match child {
                Node::Group(inner) => self.group(inner, matrix)?,
                Node::Shape(shape) if shape.primitives == 0 => {}
                Node::Shape(shape) => room::push(&mut self.shapes, (shape.clone(), matrix))?,
                Node::Light(light) if self.model.lights.len() == MOST_LIGHTS => {
                    self.file.element(light.node).warn(self.library, &format!("only {MOST_LIGHTS} lights are read"));
                }
                Node::Light(light) => {
                    local_lights.extend((!light.is_global).then_some(self.model.lights.len()));
                    self.model.lights.push(light.placed(matrix));
                }
                Node::Viewpoint(local) => _ = self.model.viewpoint.get_or_insert_with(|| viewpoint(local, matrix)),
            }
        }
        // A light that is not global shines on all that its group holds.
        for light in local_lights {
            self.model.lights[light].parts = first_part..self.shapes.len();
        }
        Ok(())
    }
}
