//! Pictures, shapes and lights that several examples use.

use fixedgl::gl::*;
use fixedgl::glam::{Vec2, Vec3, Vec4};
use fixedgl::texturing::{Texels, checker};

/// A square texture from a function of (s, t).
pub fn paint(side: u32, color: impl Fn(Vec2) -> Vec3) -> Texels {
    Texels::from_fn(side, side, |at| color(at).extend(1.0)).expect("the examples' sizes are valid")
}

/// A board of black and white cells.
pub fn board(side: u32, cells: u32) -> Texels {
    paint(side, |at| Vec3::splat(if checker(at.extend(0.0), 1.0 / cells as f32) { 0.95 } else { 0.1 }))
}

/// A board that shows its coordinates: redder with s, and greener with t.
pub fn chart() -> Texels {
    paint(256, chart_color)
}

pub fn chart_color(at: Vec2) -> Vec3 {
    let cell = ((at * 8.0).floor() + 0.5) / 8.0;
    let tint = Vec3::new(0.15 + 0.85 * cell.x, 0.2 + 0.7 * cell.y, 0.85 - 0.6 * cell.x);
    if checker(at.extend(0.0), 0.125) { tint } else { tint.lerp(Vec3::ONE, 0.7) }
}

/// The square from (-1, -1) to (1, 1), with texture coordinates from `low` to `high`.
pub fn square(low: f32, high: f32) {
    glBegin(GL_QUADS);
    for (x, y) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
        glTexCoord2f(low + (high - low) * x, low + (high - low) * y);
        glVertex2f(2.0 * x - 1.0, 2.0 * y - 1.0);
    }
    glEnd();
}

/// A white surface under a lamp at the upper left, ready to be modulated by a texture.
pub fn lamp() {
    [GL_LIGHTING, GL_LIGHT0, GL_NORMALIZE].into_iter().for_each(glEnable);
    glLightfv(GL_LIGHT0, GL_POSITION, &[-0.5, 0.6, 0.8, 0.0]);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, &Vec4::splat(1.3).with_w(1.0).to_array());
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, &[0.3, 0.3, 0.3, 1.0]);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 40.0);
}

/// Sets the projection for a whole window.
pub fn camera(width: i32, height: i32, degrees: f64, far: f64) {
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    fixedgl::glu::gluPerspective(degrees, f64::from(width) / f64::from(height), far / 1000.0, far);
    glMatrixMode(GL_MODELVIEW);
}

/// How far the arrow keys have turned the scene.
#[derive(Clone, Copy, Default)]
pub struct Turn(Vec2);

impl Turn {
    pub fn press(&mut self, key: fixedgl::app::Key) {
        use fixedgl::app::Key::*;
        let arrows = [(Left, Vec2::NEG_X), (Right, Vec2::X), (Up, Vec2::NEG_Y), (Down, Vec2::Y)];
        self.0 += arrows.iter().find(|arrow| arrow.0 == key).map_or(Vec2::ZERO, |arrow| arrow.1 * 5.0);
    }

    pub fn apply(self) {
        glRotatef(self.0.y, 1.0, 0.0, 0.0);
        glRotatef(self.0.x, 0.0, 1.0, 0.0);
    }
}
