//! Seeded long programs on frames of many tiles. Textures, buffers and lists change while earlier draws are still
//! queued, and pixels are read in the middle.
//!
//! They leave little to the implementation, so that two pictures can be compared after hundreds of draws: vertices lie
//! on the subpixel grid, depths are far apart, and no level of detail is near a change of level. Lines may still move
//! by a pixel (section 3.4.1). So each flips bits of the stencil buffer, which tells where the two sides' lines differ.

use super::stage::{noise, set_filters};
use fastrand::Rng;
use fixedgl::gl::*;

pub const SIZE: [u32; 2] = [448, 320];
/// Lines stay above this row, and reads below it.
const FIRST_ROW_OF_LINES: i32 = 128;
const STEPS: usize = 250;
const TEXTURES: GLuint = 4;
const LISTS: GLuint = 3;
const SIDE: GLsizei = 32;
/// The triangles that the vertex buffer holds.
const BUFFERED: usize = 400;

#[derive(Clone, Copy)]
struct Vertex {
    position: [f32; 2],
    color: [u8; 4],
}

struct Program {
    dice: Rng,
    /// Each draw has a depth of its own.
    layers: Vec<f32>,
    reads: Vec<Vec<u8>>,
}

/// Runs a program, with `after_step` between its steps. Gives what it read.
pub fn run(seed: u64, after_step: fn()) -> Vec<Vec<u8>> {
    let mut dice = Rng::with_seed(seed);
    let mut layers: Vec<f32> = (0..STEPS).map(|layer| layer as f32 / 256.0 - 0.5).collect();
    dice.shuffle(&mut layers);
    let mut program = Program { dice, layers, reads: Vec::new() };
    program.set_up();
    for _ in 0..STEPS {
        program.step();
        after_step();
    }
    program.reads
}

fn issue(mode: GLenum, vertices: &[Vertex]) {
    glBegin(mode);
    for vertex in vertices {
        glColor4ubv(&vertex.color);
        glVertex2fv(&vertex.position);
    }
    glEnd();
}

impl Program {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.dice.usize(..choices.len())]
    }

    fn set_up(&mut self) {
        glClearColor(0.2, 0.4, 0.6, 0.8);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glDisable(GL_DITHER);
        // With a viewport whose sides are powers of two, window coordinates are exact.
        glViewport(0, 0, 512, 512);
        glMatrixMode(GL_PROJECTION);
        glOrtho(0.0, 512.0, 0.0, 512.0, -1.0, 1.0);
        glMatrixMode(GL_MODELVIEW);
        glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
        glBlendColor(0.0, 0.0, 0.0, 0.8);
        glStencilOp(GL_KEEP, GL_INVERT, GL_INVERT);
        (1..=TEXTURES).for_each(|name| self.define_texture(name));
        (1..=LISTS).for_each(|name| self.define_list(name));
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        self.define_buffer();
        glVertexPointer(2, GL_FLOAT, 12, NULL);
        glColorPointer(4, GL_UNSIGNED_BYTE, 12, Offset(8));
    }

    fn step(&mut self) {
        let (texture, list) = (self.dice.u32(1..=TEXTURES), self.dice.u32(1..=LISTS));
        match self.dice.u8(..40) {
            0 => self.define_texture(texture),
            1..=3 => self.change_texture(texture),
            4 => self.define_list(list),
            5 => self.define_buffer(),
            6 => self.change_buffer(),
            7 if self.dice.bool() => self.read(texture),
            8 => self.clear_part(),
            choice => self.draw(choice, texture, list),
        }
    }

    fn draw(&mut self, choice: u8, texture: GLuint, list: GLuint) {
        glPushAttrib(GL_ENABLE_BIT | GL_POLYGON_BIT);
        glLoadIdentity();
        glTranslatef(0.0, 0.0, self.layers.pop().unwrap());
        for (switch, one_in) in [(GL_DEPTH_TEST, 2), (GL_BLEND, 3)] {
            if self.dice.u8(..one_in) == 0 {
                glEnable(switch);
            }
        }
        match choice {
            ..=20 => self.textured_rectangle(texture),
            // Mesa loses a draw of exactly three triangles, if the last is a level line.
            21..=23 => issue(GL_TRIANGLES, &self.triangles(5, 200, 0)),
            24..=26 => issue(GL_TRIANGLES, &self.triangles(1500, 5, 0)),
            27..=29 => glCallList(list),
            30..=32 => self.draw_from_buffer(),
            33..=35 => self.logic_operation(),
            _ => self.lines_and_corners(),
        }
        glPopAttrib();
    }

    /// Each corner lies within `reach` pixels of its triangle's centre, and none below `first_row`.
    fn triangles(&mut self, count: usize, reach: i32, first_row: i32) -> Vec<Vertex> {
        let mut vertices = Vec::new();
        for _ in 0..count {
            let centre = [self.dice.i32(0..SIZE[0] as i32), self.dice.i32(first_row..SIZE[1] as i32)];
            for _ in 0..3 {
                // Odd sixteenths, so that no vertex lies on a pixel's centre or corner.
                let [x, y] = centre.map(|along| (along * 8 + self.dice.i32(-reach * 8..reach * 8)) * 2 + 1);
                let position = [x.clamp(1, 8001), y.clamp(first_row * 16 + 33, 8001)].map(|along| along as f32 / 16.0);
                vertices.push(Vertex { position, color: self.dice.u32(..).to_le_bytes() });
            }
        }
        vertices
    }

    fn packed_triangles(&mut self, count: usize) -> Vec<[u32; 3]> {
        let pack = |Vertex { position: [x, y], color }| [x.to_bits(), y.to_bits(), u32::from_ne_bytes(color)];
        self.triangles(count, 14, 0).into_iter().map(pack).collect()
    }

    fn define_buffer(&mut self) {
        let vertices = self.packed_triangles(BUFFERED);
        glBufferData(GL_ARRAY_BUFFER, size_of_val(&vertices[..]) as GLsizeiptr, &vertices, GL_DYNAMIC_DRAW);
    }

    fn draw_from_buffer(&mut self) {
        let arrays = [GL_VERTEX_ARRAY, GL_COLOR_ARRAY];
        arrays.into_iter().for_each(glEnableClientState);
        glDrawArrays(GL_TRIANGLES, 0, 3 * self.dice.i32(1..=BUFFERED as i32));
        arrays.into_iter().for_each(glDisableClientState);
    }

    fn change_buffer(&mut self) {
        let (vertices, offset) = (self.packed_triangles(BUFFERED / 2), 36 * self.dice.usize(..BUFFERED / 2));
        if self.dice.bool() {
            glBufferSubData(GL_ARRAY_BUFFER, offset as GLintptr, size_of_val(&vertices[..]) as GLsizeiptr, &vertices);
        } else {
            glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY).unwrap().write(offset, &vertices).unwrap();
            glUnmapBuffer(GL_ARRAY_BUFFER);
        }
    }

    fn define_list(&mut self, name: GLuint) {
        glNewList(name, GL_COMPILE);
        issue(GL_TRIANGLES, &self.triangles(60, 30, 0));
        glEndList();
    }

    fn define_texture(&mut self, name: GLuint) {
        if self.dice.bool() {
            glDeleteTextures(1, &[name]);
        }
        glBindTexture(GL_TEXTURE_2D, name);
        for level in 0..=SIDE.ilog2() as GLint {
            let (side, texels) = (SIDE >> level, noise((SIDE * SIDE * 4) as usize, self.dice.u64(..)));
            glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
        }
    }

    fn change_texture(&mut self, name: GLuint) {
        glBindTexture(GL_TEXTURE_2D, name);
        let (level, texels) = (self.dice.i32(0..3), noise(6 * 7 * 4, self.dice.u64(..)));
        glTexSubImage2D(GL_TEXTURE_2D, level, self.dice.i32(0..2), 1, 6, 7, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
    }

    fn read(&mut self, texture: GLuint) {
        let [x, y] = [self.dice.i32(0..SIZE[0] as i32 - 70), self.dice.i32(0..FIRST_ROW_OF_LINES - 40)];
        if self.dice.bool() {
            glBindTexture(GL_TEXTURE_2D, texture);
            return glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 3, 2, x, y, 20, 24);
        }
        let mut pixels = vec![0_u8; 70 * 40 * 4];
        glReadPixels(x, y, 70, 40, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixels);
        self.reads.push(pixels);
    }

    fn clear_part(&mut self) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(self.dice.i32(-50..300), self.dice.i32(-50..200), self.dice.i32(0..300), self.dice.i32(0..300));
        glClear(self.pick(&[GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT]));
        glDisable(GL_SCISSOR_TEST);
    }

    /// Its scale picks the level. Every pixel's centre falls well inside a texel, and at an exact weight.
    fn textured_rectangle(&mut self, texture: GLuint) {
        glBindTexture(GL_TEXTURE_2D, texture);
        let filters = [(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST), (GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR)];
        let (min, mag) = self.pick(&filters);
        set_filters(GL_TEXTURE_2D, min, mag);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, self.pick(&[GL_REPLACE, GL_MODULATE]));
        glEnable(GL_TEXTURE_2D);
        glColor4ub(255, 204, 153, 255);
        let texels_a_pixel = self.pick(&[0.25, 1.0, 2.0, 4.0, 8.0]);
        let [left, bottom, width, height] = [400, 280, 100, 200].map(|most| self.dice.u16(1..most) as f32);
        glBegin(GL_QUADS);
        for [x, y] in [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]] {
            glTexCoord2fv(&[x + 0.25, y - 0.25].map(|along| along * texels_a_pixel / SIDE as f32));
            glVertex2f(left + x, bottom + y);
        }
        glEnd();
    }

    /// Channels of all or nothing keep, invert, set or clear a whole byte, so rounding is not magnified.
    fn logic_operation(&mut self) {
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(GL_CLEAR + self.dice.u32(..16));
        let color = [(); 4].map(|()| self.pick(&[0, 255]));
        let vertices: Vec<_> = self.triangles(4, 90, 0).into_iter().map(|vertex| Vertex { color, ..vertex }).collect();
        issue(GL_TRIANGLES, &vertices);
    }

    /// Few enough, and with enough bits, that two of them seldom cancel in the stencil buffer.
    fn lines_and_corners(&mut self) {
        glDisable(GL_DEPTH_TEST);
        glEnable(GL_STENCIL_TEST);
        let color = self.dice.u32(..).to_le_bytes();
        let corners: Vec<_> =
            self.triangles(1, 90, FIRST_ROW_OF_LINES).into_iter().map(|vertex| Vertex { color, ..vertex }).collect();
        glStencilMask(self.dice.u32(1..256));
        glPolygonMode(GL_FRONT_AND_BACK, self.pick(&[GL_LINE, GL_LINE, GL_POINT]));
        glPointSize(3.0);
        issue(self.pick(&[GL_LINES, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLES]), &corners);
    }
}
