//! A small texture of baked light, on a second unit, multiplies a fine one that repeats.

mod common;

use common::props::{self, Turn};
use common::sheet::Sheet;
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Vec2, Vec3};
use fixedgl::texturing::Perlin;

/// A corner of a room. Each wall is its lower left corner, and the two sides from there.
const WALLS: [[Vec3; 3]; 3] = [
    [Vec3::new(-1.0, 0.0, 1.0), Vec3::X, Vec3::NEG_Z],
    [Vec3::new(-1.0, 0.0, -1.0), Vec3::X, Vec3::Y],
    [Vec3::new(-1.0, 0.0, 1.0), Vec3::NEG_Z, Vec3::Y],
];
/// Places and colours.
const LAMPS: [[Vec3; 2]; 2] = [
    [Vec3::new(0.35, 0.7, -0.35), Vec3::new(0.4, 0.32, 0.18)],
    [Vec3::new(-0.45, 1.1, 0.4), Vec3::new(0.08, 0.17, 0.3)],
];

fn light_at(point: Vec3, normal: Vec3) -> Vec3 {
    let from_lamp =
        |[place, color]: [Vec3; 2]| color * (place - point).normalize().dot(normal) / place.distance_squared(point);
    LAMPS.map(from_lamp).iter().sum::<Vec3>() + 0.2
}

#[derive(Default)]
pub(crate) struct Lightmap {
    bricks: GLuint,
    lights: [GLuint; 3],
    turn: Turn,
}

impl App for Lightmap {
    fn init(&mut self) {
        let bricks = props::paint(256, |at| {
            let place = at * Vec2::new(2.0, 6.0) + Vec2::X * (at.y * 6.0).floor() / 2.0;
            let is_mortar = place.fract().cmplt(Vec2::new(0.04, 0.12)).any();
            let color = if is_mortar { Vec3::splat(0.9) } else { Vec3::new(0.85, 0.55, 0.42) };
            color * (0.95 + 0.2 * Perlin::new(3).tiled(8).octaves((at * 8.0).extend(0.0), 4))
        });
        self.bricks = bricks.create_texture_gl();
        self.lights = WALLS.map(|[corner, across, up]| {
            let name = props::paint(32, |at| light_at(corner + 2.0 * (across * at.x + up * at.y), across.cross(up)))
                .create_texture_gl();
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
            name
        });
    }

    fn display(&mut self, _: &mut Control) {
        let mut sheet = Sheet::new(3, 1);
        for (label, units) in [("unit 0: bricks", 0..1), ("unit 1: light, 32x32 a wall", 1..2), ("both", 0..2)] {
            sheet.panel(label, |_| {
                glTranslatef(0.0, -0.7, -1.9);
                self.turn.apply();
                glRotatef(22.0, 1.0, 0.0, 0.0);
                glRotatef(-40.0, 0.0, 1.0, 0.0);
                for ([corner, across, up], light) in WALLS.into_iter().zip(self.lights) {
                    for unit in units.clone() {
                        glActiveTexture(GL_TEXTURE0 + unit);
                        glBindTexture(GL_TEXTURE_2D, if unit == 0 { self.bricks } else { light });
                        glEnable(GL_TEXTURE_2D);
                    }
                    glBegin(GL_QUADS);
                    for at in [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y] {
                        glMultiTexCoord2f(GL_TEXTURE0, 2.0 * at.x, 2.0 * at.y);
                        glMultiTexCoord2f(GL_TEXTURE1, at.x, at.y);
                        glVertex3fv(&(corner + 2.0 * (across * at.x + up * at.y)).to_array());
                    }
                    glEnd();
                }
            });
        }
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        self.turn.press(key);
    }
}

fn main() -> std::process::ExitCode {
    let about = "Light maps on a second texture unit.\n  Arrows  turn the room";
    common::Example { name: "lightmap", about, size: [960, 350] }.run_smooth(Lightmap::default())
}
