//! What the cases draw with.

use fixedgl::gl::*;
use fixedgl::glu::*;
use std::cell::Cell;

/// More than one tile each way, and no multiple of a block.
pub const WIDTH: u32 = 78;
pub const HEIGHT: u32 = 70;
pub const BACKGROUND: [f32; 4] = [0.2, 0.4, 0.6, 0.8];

/// A change to a scene that is within what the specification leaves open.
#[derive(Clone, Copy, Default)]
pub struct Nudge {
    /// In pixels.
    pub offset: [f32; 2],
    pub lod: f32,
    pub alpha: f32,
    /// Section 3.5.1 lets a quad be split along either diagonal, and Mesa uses both.
    pub other_diagonal: bool,
}

thread_local! {
    pub static NUDGE: Cell<Nudge> = Cell::default();
}

pub fn begin_scene() {
    let [r, g, b, a] = BACKGROUND;
    glClearColor(r, g, b, a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glDisable(GL_DITHER);
    for unit in [GL_TEXTURE1, GL_TEXTURE0] {
        glActiveTexture(unit);
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, NUDGE.get().lod);
    }
    project(|| {});
}

pub fn project(projection: impl FnOnce()) {
    let [x, y] = NUDGE.get().offset;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glTranslatef(2.0 * x / WIDTH as f32, 2.0 * y / HEIGHT as f32, 0.0);
    projection();
    glMatrixMode(GL_MODELVIEW);
}

pub fn in_pixels() {
    project(|| gluOrtho2D(0.0, WIDTH.into(), 0.0, HEIGHT.into()));
}

/// Looks at the origin from three units away.
pub fn in_perspective() {
    project(|| gluPerspective(50.0, 1.1, 1.0, 8.0));
    glLoadIdentity();
    glTranslatef(0.0, 0.0, -3.0);
}

pub fn alpha_func(func: GLenum, reference: f32) {
    glAlphaFunc(func, reference + NUDGE.get().alpha);
}

pub fn enable(switches: &[GLenum]) {
    switches.iter().copied().for_each(glEnable);
}

/// Eight colours that differ in every channel.
pub fn palette(index: usize) -> [u8; 4] {
    [
        [230, 40, 20, 250],
        [30, 210, 60, 130],
        [50, 70, 240, 60],
        [240, 220, 30, 200],
        [200, 50, 220, 20],
        [20, 200, 210, 170],
        [250, 140, 90, 100],
        [120, 120, 140, 225],
    ][index % 8]
}

pub fn noise(count: usize, seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| rng.u8(..)).collect()
}

pub fn vertex_order(mode: GLenum, count: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    if NUDGE.get().other_diagonal && mode == GL_QUADS {
        // The provoking vertex must stay last, so each quad is given as two with a corner twice.
        let halves = [0, 1, 3, 3, 1, 2, 3, 3];
        let (quads, spare) = order.as_chunks::<4>();
        order = quads.iter().flat_map(|quad| halves.map(|corner| quad[corner])).chain(spare.iter().copied()).collect();
    }
    order
}

pub fn patch_mesh(mode: GLenum, [columns, rows]: [GLint; 2]) {
    if !NUDGE.get().other_diagonal || mode != GL_FILL {
        return glEvalMesh2(mode, 0, columns, 0, rows);
    }
    for row in 0..rows {
        glBegin(GL_TRIANGLE_STRIP);
        (0..=columns).for_each(|column| [row, row + 1].into_iter().for_each(|row| glEvalPoint2(column, row)));
        glEnd();
    }
}

/// One block, with a different colour at each vertex. Texture coordinates and normals follow the position.
pub fn block(mode: GLenum, vertices: &[[f32; 3]]) {
    let order = vertex_order(mode, vertices.len());
    glBegin(mode);
    for (index, [x, y, z]) in order.into_iter().map(|index| (index, vertices[index])) {
        glColor4ubv(&palette(index));
        glSecondaryColor3ubv(&palette(index + 3).map(|channel| channel / 3));
        glNormal3f(x * 0.6, y * 0.6, 0.7);
        glFogCoordf(1.3 + x * 0.5);
        glTexCoord3f(x * 0.9 + 0.43, y * 0.8 + 0.52, x * 0.3 - y * 0.4 + 0.47);
        glMultiTexCoord2f(GL_TEXTURE1, y * 0.7 + 0.31, x * 0.6 + 0.57);
        glVertex3f(x, y, z);
    }
    glEnd();
}

pub const QUAD: [[f32; 3]; 4] = [[-0.87, -0.81, 0.3], [0.83, -0.9, 0.1], [0.91, 0.79, -0.3], [-0.79, 0.88, -0.1]];

pub fn quad() {
    block(GL_QUADS, &QUAD);
}

/// Two triangles that cut through one another, one showing its front and one its back.
pub fn crossing() {
    block(
        GL_TRIANGLES,
        &[[-0.9, -0.7, -0.6], [0.8, -0.5, 0.7], [0.1, 0.9, 0.1], [-0.8, 0.6, 0.6], [0.9, 0.7, -0.5], [0.2, -0.9, 0.0]],
    );
}

pub fn set_filters(target: GLenum, min: GLenum, mag: GLenum) {
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, min);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, mag);
}

/// Defines and enables a small 2D texture of noise, with no mipmaps.
pub fn noise_texture(format: GLenum, filter: GLenum, seed: u64) {
    set_filters(GL_TEXTURE_2D, filter, filter);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(64, seed));
    glEnable(GL_TEXTURE_2D);
}

pub fn env(pname: GLenum, value: GLenum) {
    glTexEnvi(GL_TEXTURE_ENV, pname, value);
}

/// Asks for state, which the comparison checks call by call.
pub fn query(pnames: &[GLenum]) {
    for &pname in pnames {
        glGetFloatv(pname, &mut [0.0; 16]);
    }
}

/// What a fresh context has to say about a scene.
pub fn diagnostics_of([width, height]: [u32; 2], scene: impl FnOnce()) -> Vec<fixedgl::debug::Diagnostic> {
    let (sender, receiver) = std::sync::mpsc::channel();
    let mut context = fixedgl::Context::new(width, height).unwrap();
    context.set_diagnostics(Some(fixedgl::debug::Sink::callback(move |found| sender.send(found.clone()).unwrap())));
    make_current(context);
    scene();
    glFinish();
    release_current();
    receiver.try_iter().collect()
}
