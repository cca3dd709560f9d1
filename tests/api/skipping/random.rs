//! Seeded programs with chains of render targets, large meshes, and every way to read what they drew.

use super::meshes::{Mesh, fill_buffer, point_at_buffer};
use super::*;
use fastrand::Rng;

const WINDOW: [GLsizei; 2] = [70, 50];
const TARGETS: GLuint = 4;
const MESHES: GLuint = 3;
const SHARED_DEPTHS: GLuint = 1;
const FUNCS: [GLenum; 8] = [GL_LESS, GL_LEQUAL, GL_GEQUAL, GL_GREATER, GL_EQUAL, GL_NOTEQUAL, GL_ALWAYS, GL_NEVER];
const FORMATS: [GLenum; 8] = [
    GL_RGBA8,
    GL_RGBA8,
    GL_RGB8,
    GL_SRGB8_ALPHA8_EXT,
    GL_DEPTH_COMPONENT16,
    GL_DEPTH_COMPONENT24,
    GL_DEPTH_COMPONENT32F,
    GL_DEPTH24_STENCIL8,
];

struct Program {
    dice: Rng,
    /// Of the targets. Each is the texture and the framebuffer with its number, from 1.
    size: [GLsizei; 2],
    formats: Vec<GLenum>,
    /// Each is the list with its number, from 1, and has three buffers.
    meshes: Vec<Mesh>,
    /// Their results are read at the end, so that asking for one does not draw its pass.
    queries: GLuint,
    /// All that it has read.
    seen: Vec<Vec<u8>>,
}

impl Program {
    fn new(seed: u64) -> Self {
        let mut dice = Rng::with_seed(seed);
        let size = [(); 2].map(|()| [64, 128, dice.i32(3..200), dice.i32(100..400)][dice.usize(..4)]);
        let formats: Vec<_> = (0..TARGETS).map(|_| FORMATS[dice.usize(..FORMATS.len())]).collect();
        glBindRenderbuffer(GL_RENDERBUFFER, SHARED_DEPTHS);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, size[0], size[1]);
        for (name, &format) in (1..).zip(&formats) {
            new_texture(name, format, size);
            glBindFramebufferEXT(GL_FRAMEBUFFER, name);
            let point = match layout_of(format).0 {
                GL_RGBA => GL_COLOR_ATTACHMENT0,
                GL_DEPTH_STENCIL => GL_DEPTH_STENCIL_ATTACHMENT,
                _ => GL_DEPTH_ATTACHMENT,
            };
            glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, name, 0);
            if point == GL_COLOR_ATTACHMENT0 && dice.bool() {
                glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, SHARED_DEPTHS);
            }
        }
        let meshes: Vec<_> = (0..MESHES).map(|_| Mesh::random(&mut dice)).collect();
        for (name, mesh) in (1..).zip(&meshes) {
            mesh.compile(name);
            fill_buffer(GL_ARRAY_BUFFER, 3 * name, &mesh.vertices);
            fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 3 * name + 1, &mesh.indices);
            fill_buffer(GL_ARRAY_BUFFER, 3 * name + 2, &mesh.loose_vertices());
        }
        Self { dice, size, formats, meshes, queries: 0, seen: Vec::new() }
    }

    fn one_in(&mut self, chances: u8) -> bool {
        self.dice.u8(..chances) == 0
    }

    fn any<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.dice.usize(..choices.len())]
    }

    fn around_zero(&mut self, reach: f32) -> f32 {
        (2.0 * self.dice.f32() - 1.0) * reach
    }

    fn switch(&mut self, capability: GLenum, chances: u8) {
        if self.one_in(chances) { glEnable(capability) } else { glDisable(capability) }
    }

    fn bind_any_target(&mut self) -> GLenum {
        let name = self.dice.u32(1..=TARGETS);
        glBindTexture(GL_TEXTURE_2D, name);
        self.formats[name as usize - 1]
    }

    fn pass(&mut self, target: GLuint) {
        let [width, height] = if target == 0 { WINDOW } else { self.size };
        glBindFramebufferEXT(GL_FRAMEBUFFER, target);
        glPushAttrib(GL_ENABLE_BIT | GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
        let inset = self.any(&[0, 0, 1, 9, -40]);
        glViewport(inset, inset / 2, (width - 2 * inset).max(1), (height - inset).max(1));
        glScissor(self.dice.i32(0..width) / 2, 1, width / 2, height);
        let is_reversed = self.one_in(3);
        glDepthFunc(FUNCS[2 * usize::from(is_reversed) + self.dice.usize(..2)]);
        glClearDepth(if is_reversed { 0.0 } else { 1.0 });
        glClearColor(self.dice.f32(), self.dice.f32(), self.dice.f32(), 1.0);
        if !self.one_in(6) {
            let stencil = if self.one_in(5) { 0 } else { GL_STENCIL_BUFFER_BIT };
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | stencil);
        }
        glEnable(GL_DEPTH_TEST);
        for _ in 0..self.dice.u8(1..7) {
            glPushAttrib(GL_ENABLE_BIT | GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT | GL_POLYGON_BIT);
            self.set_tests();
            if self.one_in(if target == 0 { 2 } else { 4 }) {
                self.sample_a_target();
            }
            self.set_matrices();
            match self.dice.u8(..24) {
                0 => glClear(self.any(&[GL_DEPTH_BUFFER_BIT, GL_COLOR_BUFFER_BIT, GL_STENCIL_BUFFER_BIT])),
                1 => self.count_samples(),
                2 => self.draw_an_image(),
                3..8 => glRectf(-2.0, -2.0, 2.0, 2.0),
                _ => self.draw_a_mesh(),
            }
            glPopAttrib();
        }
        glPopAttrib();
    }

    fn set_tests(&mut self) {
        let often =
            [(GL_CULL_FACE, 2), (GL_LIGHTING, 3), (GL_BLEND, 4), (GL_POLYGON_OFFSET_FILL, 6), (GL_CLIP_PLANE0, 6)];
        let seldom = [GL_STENCIL_TEST, GL_ALPHA_TEST, GL_SCISSOR_TEST, GL_DEPTH_CLAMP, GL_POLYGON_STIPPLE];
        for (capability, chances) in often.into_iter().chain(seldom.map(|capability| (capability, 10))) {
            self.switch(capability, chances);
        }
        glFrontFace(self.any(&[GL_CCW, GL_CW]));
        glShadeModel(self.any(&[GL_SMOOTH, GL_FLAT]));
        glPolygonOffset(self.around_zero(30.0), self.around_zero(1e5));
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glAlphaFunc(GL_GREATER, 0.4);
        glStencilFunc(self.any(&[GL_ALWAYS, GL_EQUAL]), 0, 1);
        glStencilOp(GL_KEEP, self.any(&[GL_KEEP, GL_INCR]), GL_INVERT);
        match self.dice.u8(..24) {
            0..3 => glDepthFunc(self.any(&FUNCS)),
            3 => glDepthMask(GL_FALSE),
            4 => glColorMask(1, 0, 1, 1),
            5 => glPolygonMode(GL_FRONT, self.any(&[GL_LINE, GL_POINT])),
            6 => glDisable(GL_MULTISAMPLE),
            _ => {}
        }
    }

    fn sample_a_target(&mut self) {
        self.bind_any_target();
        glEnable(GL_TEXTURE_2D);
        let wraps = [GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT];
        let choices: [(GLenum, &[GLenum]); 5] = [
            (GL_TEXTURE_MIN_FILTER, &[GL_NEAREST, GL_LINEAR, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR]),
            (GL_TEXTURE_MAG_FILTER, &[GL_NEAREST, GL_LINEAR]),
            (GL_TEXTURE_WRAP_S, &wraps),
            (GL_TEXTURE_WRAP_T, &wraps),
            (GL_TEXTURE_COMPARE_MODE, &[GL_NONE, GL_COMPARE_R_TO_TEXTURE]),
        ];
        for (parameter, values) in choices {
            glTexParameteri(GL_TEXTURE_2D, parameter, self.any(values));
        }
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, self.any(&[1.0, 1.0, 1.0, 4.0]));
        let scale = self.any(&[0.03, 0.5, 0.5, 3.0]);
        for axis in 0..3 {
            let plane = [self.around_zero(scale), self.around_zero(scale), self.around_zero(scale), 0.5];
            glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
            glTexGenfv(GL_S + axis, GL_OBJECT_PLANE, &plane);
            glEnable(GL_TEXTURE_GEN_S + axis);
        }
    }

    fn set_matrices(&mut self) {
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        let is_flat = self.one_in(3);
        if is_flat {
            glOrtho(-2.0, 2.0, -2.0, 2.0, 0.5, 8.0)
        } else {
            glFrustum(-0.3, 0.3, -0.3, 0.3, 0.5, 8.0)
        }
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        glTranslatef(0.0, 0.0, -self.dice.f32() * 8.0);
        glClipPlane(GL_CLIP_PLANE0, &[1.0, self.around_zero(1.0).into(), 0.3, 0.2]);
        // Unturned, a sheet in a flat view has its edges on samples.
        if !(is_flat && self.dice.bool()) {
            glTranslatef(self.around_zero(2.5), self.around_zero(2.5), 0.0);
            glRotatef(self.around_zero(180.0), self.dice.f32(), self.dice.f32(), 0.3);
        }
        let size = self.any(&[0.125, 0.5, 1.0, 1.0, 2.0, 8.0]);
        glScalef(size, size, self.any(&[size, -size]));
    }

    fn draw_a_mesh(&mut self) {
        let name = self.dice.u32(1..=MESHES);
        let (mode, count) =
            (self.meshes[name as usize - 1].mode, self.meshes[name as usize - 1].indices.len() as GLsizei);
        match self.dice.u8(..4) {
            0 => {
                point_at_buffer(3 * name);
                glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3 * name + 1);
                glDrawElements(mode, count, GL_UNSIGNED_INT, Offset(0));
            }
            1 => {
                point_at_buffer(3 * name + 2);
                glDrawArrays(mode, 0, count / self.dice.i32(1..3));
            }
            _ => glCallList(name),
        }
    }

    fn draw_an_image(&mut self) {
        glWindowPos3f(self.dice.f32() * 40.0, self.dice.f32() * 40.0, self.dice.f32());
        let bytes = super::super::cases::stage::noise(4 * 24 * 24, self.dice.u64(..));
        match self.dice.u8(..2) {
            0 => glBitmap(24, 24, 0.0, 0.0, 0.0, 0.0, &bytes),
            _ => glDrawPixels(24, 24, GL_RGBA, GL_UNSIGNED_BYTE, &bytes),
        }
    }

    fn count_samples(&mut self) {
        self.queries += 1;
        glBeginQuery(GL_SAMPLES_PASSED, self.queries);
        self.draw_a_mesh();
        glEndQuery(GL_SAMPLES_PASSED);
    }

    /// Between passes, with the window bound.
    fn read_or_change(&mut self) {
        let (format, [width, height]) = (self.bind_any_target(), self.size);
        let (layout, kind) = layout_of(format);
        let other = self.dice.u32(1..=TARGETS);
        let has_colors = |format: GLenum| layout_of(format).0 == GL_RGBA;
        let of_other = self.formats[other as usize - 1];
        glBindFramebufferEXT(GL_READ_FRAMEBUFFER, other);
        match self.dice.u8(..8) {
            0 => self.seen.push(read_texels(format, self.size)),
            1 => self.seen.push(read_pixels(of_other, self.size)),
            2 if has_colors(of_other) => glBlitFramebuffer(0, 0, 40, 30, 5, 5, 45, 35, GL_COLOR_BUFFER_BIT, GL_NEAREST),
            3 if has_colors(format) && has_colors(of_other) => {
                glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 0, 0, width / 2, height / 2)
            }
            4 if has_colors(format) => glGenerateMipmap(GL_TEXTURE_2D),
            5 => glTexSubImage2D(
                GL_TEXTURE_2D,
                0,
                width / 2,
                height / 2,
                1,
                1,
                layout,
                kind,
                &self.dice.u32(..).to_le_bytes(),
            ),
            _ => {
                glBindBuffer(GL_ARRAY_BUFFER, 3 * self.dice.u32(1..=MESHES) + self.any(&[0, 2]));
                let moved = self.around_zero(3.0).to_le_bytes();
                glBufferSubData(GL_ARRAY_BUFFER, 24 * self.dice.isize(0..8), 4, &moved);
            }
        }
        glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    }

    fn run(mut self) -> Vec<Vec<u8>> {
        glEnable(GL_LIGHT0);
        glEnable(GL_COLOR_MATERIAL);
        glPolygonStipple(&[0x5a_u8; 128]);
        for _ in 0..8 {
            for _ in 0..self.dice.u8(1..4) {
                let target = self.dice.u32(1..=TARGETS);
                self.pass(target);
            }
            self.pass(0);
            if self.dice.bool() {
                self.read_or_change();
            }
            self.seen.extend([GL_RGBA8, GL_DEPTH24_STENCIL8].map(|format| read_pixels(format, WINDOW)));
        }
        for (name, &format) in (1..).zip(&self.formats) {
            glBindTexture(GL_TEXTURE_2D, name);
            self.seen.push(read_texels(format, self.size));
        }
        for query in 1..=self.queries {
            let mut samples = [0];
            glGetQueryObjectuiv(query, GL_QUERY_RESULT, &mut samples);
            self.seen.push(samples[0].to_le_bytes().into());
        }
        assert_eq!(glGetError(), GL_NO_ERROR);
        self.seen
    }
}

fn seen_by(seed: u64, skipping: Skipping, threads: usize) -> Vec<Vec<u8>> {
    let surface = SurfaceOptions::default().with_multisample(seed % 3 == 1);
    let size = WINDOW.map(|side| side as u32);
    make_current(context_with(skipping, size, surface, ContextOptions::default().with_threads(threads)));
    Program::new(seed).run()
}

/// `FIXEDGL_PROGRAMS` asks for more, and `FIXEDGL_SEED` for others.
#[test]
fn programs_read_the_same_bytes() {
    use Shortcut::*;
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let (first, programs): (u64, u64) = (setting("FIXEDGL_SEED", 0), setting("FIXEDGL_PROGRAMS", 120));
    let shortcuts = [PendingPass, Excerpt, Payment, KeptMesh, SievedTriangle, HiddenTriangle];
    let mut programs_that_took = shortcuts.map(|_| 0);
    for seed in first..first + programs {
        let expected = seen_by(seed, Skipping::Off, 1);
        assert_eq!(shortcuts.map(count_of), [0; 6]);
        for (skipping, threads) in
            [(Skipping::Usual, 2), (Skipping::Always, 2 + seed as usize % 7), (Skipping::Always, 1)]
        {
            let seen = seen_by(seed, skipping, threads);
            let first_difference = seen.iter().zip(&expected).position(|(seen, expected)| seen != expected);
            assert_eq!(first_difference, None, "seed {seed}, {skipping:?} on {threads} threads");
        }
        for (count, shortcut) in programs_that_took.iter_mut().zip(shortcuts) {
            *count += u64::from(count_of(shortcut) > 0);
        }
    }
    assert!(programs_that_took.iter().all(|&count| 2 * count >= programs), "{shortcuts:?}: {programs_that_took:?}");
}
