//! Draws splines through OpenGL's evaluators, so that `GL_AUTO_NORMAL` and display lists treat them as they do in GLU.

use super::sampling::{Sampling, Span};
use super::spline::{Interval, Spline, intervals};
use super::trimming::{self, outer_sides};
use crate::gl::*;
use crate::glu::constants::{GLU_NURBS_ERROR3, GLU_NURBS_ERROR8, GLU_OUTLINE_PATCH, GLU_OUTLINE_POLYGON};
use glam::DVec2;

pub(super) struct Style {
    pub sampling: Sampling,
    pub display_mode: GLenum,
    pub culls: bool,
}

/// The splines of one curve or surface: its positions, and perhaps its colours, normals and texture coordinates.
pub(super) struct Maps<'a> {
    splines: &'a [Spline],
    positions: &'a Spline,
    spans: [Vec<Span>; 2],
    style: &'a Style,
}

impl<'a> Maps<'a> {
    pub fn new(splines: &'a [Spline], style: &'a Style) -> Result<Self, GLenum> {
        let targets = [GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4];
        let mut of_positions = splines.iter().filter(|spline| targets.contains(&spline.target));
        let (Some(positions), None) = (of_positions.next(), of_positions.next()) else { return Err(GLU_NURBS_ERROR8) };
        let intervals = [0, 1].map(|axis| intervals(splines, axis));
        if intervals.iter().any(Vec::is_empty) {
            return Err(GLU_NURBS_ERROR3);
        }
        Ok(Self { splines, positions, spans: style.sampling.spans(positions, &intervals), style })
    }

    /// Loads a piece's maps, unless it is culled.
    fn load(&self, piece: [Interval; 2]) -> bool {
        if self.style.culls && self.style.sampling.view.misses(&self.positions.net(piece)) {
            return false;
        }
        let [[u1, u2], [v1, v2]] = piece;
        for spline in self.splines {
            let numbers: Vec<f64> = spline.net(piece).concat().iter().flat_map(|point| point.to_array()).collect();
            let [u_order, v_order] = spline.axes.each_ref().map(|axis| axis.order as GLint);
            if spline.target < GL_MAP2_COLOR_4 {
                glMap1d(spline.target, u1, u2, 4, u_order, &numbers);
            } else {
                glMap2d(spline.target, u1, u2, 4 * v_order, u_order, v1, v2, 4, v_order, &numbers);
            }
        }
        true
    }

    fn with_evaluators(&self, draw: impl FnOnce()) {
        glPushAttrib(GL_EVAL_BIT | GL_POLYGON_BIT);
        for target in (GL_MAP1_COLOR_4..=GL_MAP1_VERTEX_4).chain(GL_MAP2_COLOR_4..=GL_MAP2_VERTEX_4) {
            glDisable(target);
        }
        self.splines.iter().for_each(|spline| glEnable(spline.target));
        if self.style.display_mode == GLU_OUTLINE_POLYGON {
            glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        }
        draw();
        glPopAttrib();
    }

    pub fn draw_curve(&self) {
        self.with_evaluators(|| {
            for span in &self.spans[0] {
                if self.load([span.interval, [0.0, 1.0]]) {
                    glBegin(GL_LINE_STRIP);
                    span.stops().for_each(glEvalCoord1d);
                    glEnd();
                }
            }
        });
    }

    pub fn draw_surface(&self, trims: Vec<Vec<DVec2>>) -> Result<(), GLenum> {
        let triangles = trimming::triangles(&self.spans, trims)?;
        let pieces = self.spans[0].iter().flat_map(|u| self.spans[1].iter().map(|v| [u.interval, v.interval]));
        let block = |mode: GLenum, corners: &[usize]| {
            glBegin(mode);
            corners.iter().map(|&corner| triangles.points[corner]).for_each(|point| glEvalCoord2d(point.x, point.y));
            glEnd();
        };
        self.with_evaluators(|| {
            for (piece, its_triangles) in pieces.zip(&triangles.pieces) {
                if its_triangles.is_empty() || !self.load(piece) {
                    continue;
                }
                match self.style.display_mode {
                    GLU_OUTLINE_PATCH => block(GL_LINES, outer_sides(its_triangles).as_flattened()),
                    _ => block(GL_TRIANGLES, its_triangles.as_flattened()),
                }
            }
        });
        Ok(())
    }
}
