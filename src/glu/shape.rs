//! Ready-made geometry, which can be drawn through either API.

use crate::gl::*;
use crate::{Context, Primitive, Result};
use glam::{Vec2, Vec3};

/// One vertex of a [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShapeVertex {
    /// Where it is.
    pub position: Vec3,
    /// Its unit normal, if the shape has normals.
    pub normal: Option<Vec3>,
    /// Its texture coordinates, if the shape has them.
    pub tex_coord: Option<Vec2>,
}

/// Blocks of vertices, as they go between `glBegin` and `glEnd`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// Each block's primitive and vertices.
    pub blocks: Vec<(Primitive, Vec<ShapeVertex>)>,
}

impl Shape {
    pub(super) fn add(&mut self, mode: Primitive, vertices: impl IntoIterator<Item = ShapeVertex>) {
        self.blocks.push((mode, vertices.into_iter().collect()));
    }

    /// Draws it with the typed API.
    pub fn draw(&self, context: &mut Context) -> Result {
        for (mode, vertices) in &self.blocks {
            context.begin(*mode)?;
            for vertex in vertices {
                vertex.normal.into_iter().for_each(|normal| context.normal(normal));
                vertex.tex_coord.into_iter().for_each(|coords| context.tex_coord(coords));
                context.vertex(vertex.position);
            }
            context.end()?;
        }
        Ok(())
    }

    /// Draws it through [`crate::gl`].
    pub fn draw_gl(&self) {
        for (mode, vertices) in &self.blocks {
            draw_block(*mode, vertices.iter().copied());
        }
    }
}

pub(super) fn draw_block(mode: Primitive, vertices: impl Iterator<Item = ShapeVertex>) {
    glBegin(code_of(mode));
    for vertex in vertices {
        vertex.normal.into_iter().for_each(|normal| glNormal3f(normal.x, normal.y, normal.z));
        vertex.tex_coord.into_iter().for_each(|coords| glTexCoord2f(coords.x, coords.y));
        glVertex3f(vertex.position.x, vertex.position.y, vertex.position.z);
    }
    glEnd();
}

fn code_of(mode: Primitive) -> GLenum {
    match mode {
        Primitive::Points => GL_POINTS,
        Primitive::Lines => GL_LINES,
        Primitive::LineLoop => GL_LINE_LOOP,
        Primitive::LineStrip => GL_LINE_STRIP,
        Primitive::Triangles => GL_TRIANGLES,
        Primitive::TriangleStrip => GL_TRIANGLE_STRIP,
        Primitive::TriangleFan => GL_TRIANGLE_FAN,
        Primitive::Quads => GL_QUADS,
        Primitive::QuadStrip => GL_QUAD_STRIP,
        Primitive::Polygon => GL_POLYGON,
    }
}
