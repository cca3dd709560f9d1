//! Draws splines through OpenGL's evaluators, so that `GL_AUTO_NORMAL` and display lists treat them as they do in GLU.

use super::pieces::{Output, Piece};
use super::spline::Spline;
use crate::gl::*;
use glam::DVec2;

/// The program's own evaluators and polygon mode come back when this is dropped.
pub(super) struct Evaluators<'a> {
    splines: &'a [Spline],
}

fn is_curve(spline: &Spline) -> bool {
    spline.target < GL_MAP2_COLOR_4
}

impl<'a> Evaluators<'a> {
    pub fn new(splines: &'a [Spline]) -> Self {
        glPushAttrib(GL_EVAL_BIT | GL_POLYGON_BIT);
        for target in (GL_MAP1_COLOR_4..=GL_MAP1_VERTEX_4).chain(GL_MAP2_COLOR_4..=GL_MAP2_VERTEX_4) {
            glDisable(target);
        }
        splines.iter().for_each(|spline| glEnable(spline.target));
        Self { splines }
    }
}

impl Drop for Evaluators<'_> {
    fn drop(&mut self) {
        glPopAttrib();
    }
}

impl Output for Evaluators<'_> {
    fn load(&mut self, piece: Piece) {
        let [[u1, u2], [v1, v2]] = piece;
        for spline in self.splines {
            let numbers: Vec<f64> = spline.net(piece).concat().iter().flat_map(|point| point.to_array()).collect();
            let [u_order, v_order] = spline.axes.each_ref().map(|axis| axis.order as GLint);
            if is_curve(spline) {
                glMap1d(spline.target, u1, u2, 4, u_order, &numbers);
            } else {
                glMap2d(spline.target, u1, u2, 4 * v_order, u_order, v1, v2, 4, v_order, &numbers);
            }
        }
    }

    fn block(&mut self, mode: GLenum, parameters: &mut dyn Iterator<Item = DVec2>) {
        glBegin(mode);
        if self.splines.iter().all(is_curve) {
            parameters.for_each(|point| glEvalCoord1d(point.x));
        } else {
            parameters.for_each(|point| glEvalCoord2d(point.x, point.y));
        }
        glEnd();
    }

    /// They stay polygons, so that they are culled and lit on two sides.
    fn wire_triangles(&mut self, parameters: &[DVec2]) {
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        self.block(GL_TRIANGLES, &mut parameters.iter().copied());
    }
}
