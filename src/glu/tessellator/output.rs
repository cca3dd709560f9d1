//! Gives a finished polygon to the callbacks.

use super::Tessellator;
use super::fan::Fan;
use super::plane::flatten;
use crate::gl::{GL_LINE_LOOP, GL_TRIANGLES, GLboolean, GLdouble, GLenum};
use crate::glu::constants::*;
use crate::glu::sweep::{Corner, Filling, Source, ensure_room_for, fill};
use glam::{DVec2, DVec3};
use rustc_hash::FxHashSet;

/// An end with more weight than this only touches the other side, and rounding has made that a crossing.
const TOUCHING: f64 = 0.5 - 1e-8;

type Combine<'a, V> = dyn FnMut([GLdouble; 3], [V; 4], [f32; 4]) -> V + 'a;

pub(super) struct Callbacks<'a, V> {
    pub begin: Box<dyn FnMut(GLenum) + 'a>,
    pub vertex: Option<Box<dyn FnMut(V) + 'a>>,
    pub end: Box<dyn FnMut() + 'a>,
    pub edge_flag: Option<Box<dyn FnMut(GLboolean) + 'a>>,
    pub combine: Option<Box<Combine<'a, V>>>,
}

impl<V: Clone> Callbacks<'_, V> {
    fn give_vertex(&mut self, data: &V) {
        if let Some(vertex) = &mut self.vertex {
            vertex(data.clone());
        }
    }

    fn give_triangles<'d>(
        &mut self,
        triangles: impl Iterator<Item = [usize; 3]>,
        data: impl Fn(usize) -> &'d V,
        is_outer: impl Fn([usize; 2]) -> bool,
    ) where
        V: 'd,
    {
        let mut flag = None;
        (self.begin)(GL_TRIANGLES);
        for [a, b, c] in triangles {
            for side in [[a, b], [b, c], [c, a]] {
                if let Some(edge_flag) = &mut self.edge_flag {
                    let is_outer = is_outer(side);
                    if flag.replace(is_outer) != Some(is_outer) {
                        edge_flag(is_outer.into());
                    }
                }
                self.give_vertex(data(side[0]));
            }
        }
        (self.end)();
    }
}

fn is_inside(rule: GLenum, winding: i32) -> bool {
    match rule {
        GLU_TESS_WINDING_NONZERO => winding != 0,
        GLU_TESS_WINDING_POSITIVE => winding > 0,
        GLU_TESS_WINDING_NEGATIVE => winding < 0,
        GLU_TESS_WINDING_ABS_GEQ_TWO => winding.abs() >= 2,
        _ => winding % 2 != 0,
    }
}

/// The weights that give a crossing from the ends of its two sides.
fn weights([a, b, c, d]: [DVec2; 4], crossing: DVec2) -> [f64; 4] {
    let share = |from: DVec2, to: DVec2| ((to - from).dot(crossing - from) / from.distance_squared(to)).clamp(0.0, 1.0);
    let [first, second] = [share(a, b), share(c, d)].map(|share| if share.is_nan() { 0.0 } else { share });
    [1.0 - first, first, 1.0 - second, second].map(|weight| weight / 2.0)
}

impl<V: Clone> Tessellator<'_, V> {
    pub(super) fn give_polygon(&mut self) -> Result<(), GLenum> {
        if self.has_lost_vertices {
            return Err(GLU_OUT_OF_MEMORY);
        }
        ensure_room_for(self.points.len())?;
        // Many programs repeat the first point to close a contour.
        let count = self.points.len() - usize::from(matches!(self.points[..], [first, .., last] if first == last));
        if self.contours.len() == 1
            && !self.is_boundary_only
            && let Some(fan) = Fan::of(&self.points[..count], self.normal)
        {
            self.give_fan(&fan, count - 1);
            return Ok(());
        }
        let flat = flatten(&self.points, &self.contours, self.normal);
        let filling = fill(&flat, &self.contours, &|winding| is_inside(self.winding_rule, winding))?;
        let places = self.data_places(&filling, &flat)?;
        let data = |corner: usize| &self.data[places[corner]];
        if self.is_boundary_only {
            for outline in filling.outlines.loops() {
                (self.callbacks.begin)(GL_LINE_LOOP);
                outline.into_iter().for_each(|corner| self.callbacks.give_vertex(data(corner)));
                (self.callbacks.end)();
            }
        } else if !filling.triangles.is_empty() {
            let mut outer = FxHashSet::default();
            if self.callbacks.edge_flag.is_some() {
                outer.extend(filling.outlines.sides());
            }
            self.callbacks.give_triangles(filling.triangles.into_iter(), data, |side| outer.contains(&side));
        }
        Ok(())
    }

    fn give_fan(&mut self, fan: &Fan, last: usize) {
        if is_inside(self.winding_rule, fan.winding) {
            let is_outer = |[from, to]: [usize; 2]| [1, last].contains(&from.abs_diff(to));
            self.callbacks.give_triangles(fan.triangles.iter().copied(), |place| &self.data[place], is_outer);
        }
    }

    /// For each corner that is given, the place of its data. That of the crossings is made here.
    fn data_places(&mut self, filling: &Filling, flat: &[DVec2]) -> Result<Vec<usize>, GLenum> {
        let mut is_given = vec![false; filling.corners.len()];
        if self.is_boundary_only {
            filling.outlines.sides().for_each(|[start, _]| is_given[start] = true);
        } else {
            filling.triangles.as_flattened().iter().for_each(|&corner| is_given[corner] = true);
        }
        let place = |(corner, is_given): (&Corner, bool)| match corner.source {
            Source::Vertex(place) => Ok(place),
            Source::Crossing([[a, b], [c, d]]) if is_given => self.combine([a, b, c, d], flat, corner.place),
            Source::Crossing([[any, _], _]) => Ok(any),
        };
        filling.corners.iter().zip(is_given).map(place).collect()
    }

    fn combine(&mut self, ends: [usize; 4], flat: &[DVec2], crossing: DVec2) -> Result<usize, GLenum> {
        let weights = weights(ends.map(|end| flat[end]), crossing);
        if let Some(end) = weights.iter().position(|&weight| weight > TOUCHING) {
            return Ok(ends[end]);
        }
        let combine = self.callbacks.combine.as_mut().ok_or(GLU_TESS_NEED_COMBINE_CALLBACK)?;
        let point: DVec3 = ends.iter().zip(weights).map(|(&end, weight)| self.points[end] * weight).sum();
        let data = combine(point.into(), ends.map(|end| self.data[end].clone()), weights.map(|weight| weight as f32));
        self.data.push(data);
        Ok(self.data.len() - 1)
    }
}
