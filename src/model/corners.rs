//! Triangles while a file is read.
//!
//! The most that a model may have fill 1.92 GB as a `Mesh`. So they are kept in a smaller form while the reader's
//! tables are alive and normals are computed, and that form shrinks as fast as the meshes grow.

use super::{normals, room};
use crate::texturing::{Mesh, Triangle, Vertex};
use glam::{Vec2, Vec3, Vec4};
use std::ops::Range;

/// A list for each attribute, with three entries for each triangle.
pub(super) struct Corners {
    positions: Vec<Vec3>,
    normals: Vec<Vec3>,
    coords: Option<Vec<Vec2>>,
    colors: Option<Vec<Vec4>>,
}

impl Corners {
    pub fn with_capacity(triangles: usize, has_coords: bool, has_colors: bool) -> Result<Self, String> {
        let count = triangles * 3;
        Ok(Self {
            positions: room::with_capacity(count)?,
            normals: room::with_capacity(count)?,
            coords: has_coords.then(|| room::with_capacity(count)).transpose()?,
            colors: has_colors.then(|| room::with_capacity(count)).transpose()?,
        })
    }

    pub fn triangles(&self) -> usize {
        self.positions.len() / 3
    }

    pub fn push(&mut self, triangle: Triangle) {
        self.positions.extend(triangle.map(|corner| corner.position));
        self.normals.extend(triangle.map(|corner| corner.normal));
        if let Some(coords) = &mut self.coords {
            coords.extend(triangle.map(|corner| corner.tex_coord));
        }
        if let Some(colors) = &mut self.colors {
            colors.extend(triangle.map(|corner| corner.color.unwrap_or_default()));
        }
    }

    /// Computes each normal of these triangles that is zero.
    pub fn add_missing_normals(&mut self, triangles: Range<usize>, crease_angle: f32) -> Result<(), String> {
        let corners = triangles.start * 3..triangles.end * 3;
        normals::add_missing(&self.positions[corners.clone()], &mut self.normals[corners], crease_angle)
    }

    pub fn into_queue(mut self) -> Queue {
        // A list can give back memory only at its end.
        self.positions.reverse();
        self.normals.reverse();
        self.coords.iter_mut().for_each(|coords| coords.reverse());
        self.colors.iter_mut().for_each(|colors| colors.reverse());
        Queue(self)
    }
}

/// Hands out triangles in the order in which they were pushed.
pub(super) struct Queue(Corners);

impl Queue {
    /// The list of all that is left gives back its memory whenever it has lost this share of its length.
    const SHARE: usize = 8;

    pub fn take(&mut self, triangles: usize) -> Result<Mesh, String> {
        let mut mesh = Mesh::default();
        while let missing @ 1.. = triangles - mesh.triangles.len() {
            let step = missing.min(self.0.triangles() / Self::SHARE + 1024);
            // Growing may copy the mesh, so it is done in steps only where address space is short.
            room::reserve_exact(&mut mesh.triangles, missing)
                .or_else(|_| room::reserve_exact(&mut mesh.triangles, step))?;
            mesh.triangles.extend((0..step).map(|_| [self.pop(), self.pop(), self.pop()]));
            self.shrink();
        }
        Ok(mesh)
    }

    fn pop(&mut self) -> Vertex {
        Vertex {
            position: self.0.positions.pop().unwrap_or_default(),
            normal: self.0.normals.pop().unwrap_or_default(),
            tex_coord: self.0.coords.as_mut().and_then(Vec::pop).unwrap_or_default(),
            color: self.0.colors.as_mut().and_then(Vec::pop),
        }
    }

    fn shrink(&mut self) {
        let Corners { positions, normals, coords, colors } = &mut self.0;
        if positions.capacity() - positions.len() >= positions.capacity() / Self::SHARE {
            positions.shrink_to_fit();
            normals.shrink_to_fit();
            coords.iter_mut().for_each(Vec::shrink_to_fit);
            colors.iter_mut().for_each(Vec::shrink_to_fit);
        }
    }
}
