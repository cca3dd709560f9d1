//! Meshes with what a bound could get wrong: slivers, corners on samples, triangles in no order, and far origins.

use super::*;
use fastrand::Rng;

/// A position and a colour.
pub type Vertex = [f32; 6];

pub struct Mesh {
    pub mode: GLenum,
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}

/// A sheet of `side` by `side` cells, with the positions that `shape` gives to numbers from 0 to 1.
pub fn sheet(dice: &mut Rng, mode: GLenum, side: u32, shape: impl Fn(f32, f32) -> [f32; 3]) -> Mesh {
    let vertex = |index: u32| {
        let [x, y, z] = shape((index % (side + 1)) as f32 / side as f32, (index / (side + 1)) as f32 / side as f32);
        [x, y, z, dice.f32(), dice.f32(), dice.f32()]
    };
    let vertices = (0..(side + 1) * (side + 1)).map(vertex).collect();
    let above = side + 1;
    let steps: &[u32] = match mode {
        GL_TRIANGLES => &[0, 1, above, 1, above + 1, above],
        GL_QUADS => &[0, 1, above + 1, above],
        _ => &[above, 0],
    };
    let cell = |cell: u32| steps.iter().map(move |step| cell / side * above + cell % side + step);
    Mesh { mode, vertices, indices: (0..side * side).flat_map(cell).collect() }
}

pub fn ball(s: f32, t: f32) -> [f32; 3] {
    let (around, down) = (s * std::f32::consts::TAU, t * std::f32::consts::PI);
    let radius = 1.0 + 0.1 * (5.0 * around).sin() * (4.0 * down).sin();
    [radius * around.cos() * down.sin(), radius * around.sin() * down.sin(), -radius * down.cos()]
}

impl Mesh {
    /// It lies within about 1 of the origin.
    pub fn random(dice: &mut Rng) -> Self {
        let mode = [GL_TRIANGLES, GL_TRIANGLES, GL_QUADS, GL_TRIANGLE_STRIP][dice.usize(..4)];
        let side = dice.u32(2..48);
        let mut mesh = match dice.u8(..4) {
            0 => sheet(dice, mode, 32, |s, t| [2.0 * s - 1.0, 2.0 * t - 1.0, 0.0]),
            // Its rows crowd together, and make slivers.
            1 => sheet(dice, mode, side, |s, t| [2.0 * s - 1.0, 2.0 * t.powi(9) - 1.0 + s, (9.0 * t).sin() * s]),
            _ => sheet(dice, mode, side, ball),
        };
        if mode == GL_TRIANGLES && dice.bool() {
            dice.shuffle(mesh.indices.as_chunks_mut::<3>().0);
        }
        mesh
    }

    pub fn loose_vertices(&self) -> Vec<Vertex> {
        self.indices.iter().map(|&index| self.vertices[index as usize]).collect()
    }

    pub fn compile(&self, list: GLuint) {
        glNewList(list, GL_COMPILE);
        glBegin(self.mode);
        for [x, y, z, red, green, blue] in self.loose_vertices() {
            glColor4f(red, green, blue, red);
            glNormal3f(x, y, z);
            glVertex3f(x, y, z);
        }
        glEnd();
        glEndList();
    }
}

pub fn fill_buffer<T: bytemuck::Pod>(target: GLenum, name: GLuint, values: &[T]) {
    glBindBuffer(target, name);
    glBufferData(target, size_of_val(values) as GLsizeiptr, bytemuck::cast_slice::<T, u8>(values), GL_STATIC_DRAW);
}

pub fn point_at_buffer(name: GLuint) {
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(3, GL_FLOAT, 24, Offset(0));
    glColorPointer(3, GL_FLOAT, 24, Offset(12));
}
