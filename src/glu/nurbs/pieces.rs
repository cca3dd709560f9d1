//! Walks over the Bézier pieces of a curve or surface, and gives each as blocks of parameters.

use super::sampling::{Sampling, Span};
use super::spline::{Interval, Spline, intervals};
use super::trimming::{self, outer_sides};
use crate::gl::*;
use crate::glu::constants::{GLU_NURBS_ERROR3, GLU_NURBS_ERROR8, GLU_OUTLINE_PATCH, GLU_OUTLINE_POLYGON};
use glam::DVec2;

/// Its intervals of u and of v.
pub(super) type Piece = [Interval; 2];

/// What turns parameters into vertices.
pub(super) trait Output {
    /// The blocks that follow lie in this piece.
    fn load(&mut self, piece: Piece);

    fn block(&mut self, mode: GLenum, parameters: &mut dyn Iterator<Item = DVec2>);

    /// The sides of triangles.
    fn wire_triangles(&mut self, parameters: &[DVec2]) {
        parameters.chunks(3).for_each(|triangle| self.block(GL_LINE_LOOP, &mut triangle.iter().copied()));
    }
}

pub(super) struct Style {
    pub sampling: Sampling,
    pub display_mode: GLenum,
    pub culls: bool,
}

pub(super) struct Pieces<'a> {
    pub positions: &'a Spline,
    spans: [Vec<Span>; 2],
    style: &'a Style,
}

impl<'a> Pieces<'a> {
    /// The splines are those of the positions, and perhaps of colours, normals and texture coordinates.
    pub fn new(splines: &'a [Spline], style: &'a Style) -> Result<Self, GLenum> {
        let targets = [GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4];
        let mut of_positions = splines.iter().filter(|spline| targets.contains(&spline.target));
        let (Some(positions), None) = (of_positions.next(), of_positions.next()) else { return Err(GLU_NURBS_ERROR8) };
        let intervals = [0, 1].map(|axis| intervals(splines, axis));
        if intervals.iter().any(Vec::is_empty) {
            return Err(GLU_NURBS_ERROR3);
        }
        Ok(Self { positions, spans: style.sampling.spans(positions, &intervals), style })
    }

    fn is_culled(&self, piece: Piece) -> bool {
        self.style.culls && self.style.sampling.view.misses(&self.positions.net(piece))
    }

    pub fn give_curve(&self, output: &mut dyn Output) {
        for span in &self.spans[0] {
            let piece = [span.interval, [0.0, 1.0]];
            if !self.is_culled(piece) {
                output.load(piece);
                output.block(GL_LINE_STRIP, &mut span.stops().map(|u| DVec2::new(u, 0.0)));
            }
        }
    }

    pub fn give_surface(&self, trims: Vec<Vec<DVec2>>, output: &mut dyn Output) -> Result<(), GLenum> {
        let triangles = trimming::triangles(&self.spans, trims)?;
        let pieces = self.spans[0].iter().flat_map(|u| self.spans[1].iter().map(|v| [u.interval, v.interval]));
        let point = |&corner: &usize| triangles.points[corner];
        for (piece, its_triangles) in pieces.zip(&triangles.pieces) {
            if its_triangles.is_empty() || self.is_culled(piece) {
                continue;
            }
            output.load(piece);
            let mut corners = its_triangles.as_flattened().iter().map(point);
            match self.style.display_mode {
                GLU_OUTLINE_PATCH => {
                    output.block(GL_LINES, &mut outer_sides(its_triangles).iter().flatten().map(point))
                }
                GLU_OUTLINE_POLYGON => output.wire_triangles(&corners.collect::<Vec<_>>()),
                _ => output.block(GL_TRIANGLES, &mut corners),
            }
        }
        Ok(())
    }
}
