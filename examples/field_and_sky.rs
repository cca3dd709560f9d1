//! A grass floor and an upright sky. The far grass shimmers without mipmaps, and blurs without anisotropy.

mod common;

use common::props;
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Vec2, Vec3};
use fixedgl::texturing::Perlin;

const FILTERS: [GLenum; 6] = [
    GL_NEAREST,
    GL_LINEAR,
    GL_NEAREST_MIPMAP_NEAREST,
    GL_LINEAR_MIPMAP_NEAREST,
    GL_NEAREST_MIPMAP_LINEAR,
    GL_LINEAR_MIPMAP_LINEAR,
];

#[derive(Default)]
pub(crate) struct FieldAndSky {
    grass: GLuint,
    sky: GLuint,
    position: Vec2,
    heading: f32,
    /// In degrees from overhead, and in tenths less than full strength.
    sun: [f32; 2],
}

impl App for FieldAndSky {
    fn init(&mut self) {
        let (patches, blades) = (Perlin::new(1).tiled(4), Perlin::new(2).tiled(64));
        let clouds = props::paint(512, |at| {
            let blue = Vec3::new(0.78, 0.87, 0.96).lerp(Vec3::new(0.16, 0.4, 0.85), at.y.sqrt());
            let cover = patches.octaves((at * Vec2::new(4.0, 7.0)).extend(0.5), 6) * 2.2 - 0.15;
            blue.lerp(Vec3::ONE, cover.clamp(0.0, 0.95) * (at.y * 8.0).min(1.0))
        });
        self.sky = clouds.create_texture_gl();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        let grass = props::paint(512, |at| {
            let dry = 0.4 + 0.5 * patches.octaves((at * 4.0).extend(0.0), 3);
            let green = Vec3::new(0.16, 0.42, 0.1).lerp(Vec3::new(0.55, 0.65, 0.2), dry);
            green * (1.0 + 0.7 * blades.octaves((at * 64.0).extend(0.0), 3))
        });
        self.grass = grass.create_texture_gl();
        [GL_TEXTURE_2D, GL_LIGHT0, GL_NORMALIZE].into_iter().for_each(glEnable);
        glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &[1.0; 4]);
        glClearColor(0.16, 0.4, 0.85, 1.0);
    }

    fn display(&mut self, _: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT);
        glLoadIdentity();
        glRotatef(self.heading, 0.0, 1.0, 0.0);
        glTranslatef(-self.position.x, -1.7, self.position.y);

        glDisable(GL_LIGHTING);
        glBindTexture(GL_TEXTURE_2D, self.sky);
        for side in 0..4 {
            glPushMatrix();
            glRotatef(90.0 * side as f32, 0.0, 1.0, 0.0);
            glTranslatef(0.0, 50.0, -100.0);
            glScalef(100.0, 50.0, 1.0);
            props::square(0.0, 1.0);
            glPopMatrix();
        }

        let (towards, strength) = (Vec2::from_angle(self.sun[0].to_radians()), 0.9 - self.sun[1] / 10.0);
        glEnable(GL_LIGHTING);
        glLightfv(GL_LIGHT0, GL_POSITION, &[towards.y, towards.x, 0.0, 0.0]);
        glLightfv(GL_LIGHT0, GL_DIFFUSE, &[strength, strength, strength, 1.0]);
        glBindTexture(GL_TEXTURE_2D, self.grass);
        glRotatef(-90.0, 1.0, 0.0, 0.0);
        glScalef(100.0, 100.0, 1.0);
        props::square(0.0, 25.0);
    }

    fn reshape(&mut self, width: i32, height: i32) {
        props::camera(width, height, 50.0, 300.0);
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        let ahead = Vec2::from_angle(-self.heading.to_radians()).perp() * 0.5;
        glBindTexture(GL_TEXTURE_2D, self.grass);
        match key {
            Key::Up => self.position += ahead,
            Key::Down => self.position -= ahead,
            Key::Left => self.heading -= 3.0,
            Key::Right => self.heading += 3.0,
            Key::Char(digit @ '1'..='7') => {
                glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, FILTERS[(digit as usize - '1' as usize).min(5)]);
                glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, if digit == '7' { 16.0 } else { 1.0 });
            }
            Key::Char('s') => self.sun[0] += 10.0,
            Key::Char('S') => self.sun[0] -= 10.0,
            Key::Char('-') => self.sun[1] = (self.sun[1] + 1.0).min(9.0),
            Key::Char('+') => self.sun[1] = (self.sun[1] - 1.0).max(-1.0),
            _ => {}
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "A field to walk in.\n  Arrows  walk and turn\n  1 to 6  the minification filters\n  7  anisotropic\n  \
                 s, S  move the sun\n  +, -  its strength";
    common::Example { name: "field_and_sky", about, size: [640, 360] }.run(FieldAndSky::default())
}
