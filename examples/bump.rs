//! One height map on a ball: not at all, in the lighting alone, and in the shape. Last, a highlight from a lookup.

mod common;

use common::props;
use common::sheet::Sheet;
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Mat4, Quat, Vec2, Vec3};
use fixedgl::texturing::*;

const CLAY: Vec3 = Vec3::new(0.95, 0.62, 0.35);
/// Of the studs, where the ball's radius is 1.
const HEIGHT: f32 = 0.07;

#[derive(Default)]
pub(crate) struct Bump {
    ball: Mesh,
    displaced: Mesh,
    normals: GLuint,
    clay: GLuint,
    light_angle: f32,
}

impl Bump {
    fn build(&mut self) -> fixedgl::Result {
        let heights = props::paint(512, |at| {
            let from_centre = ((at * Vec2::new(18.0, 9.0)).fract() - 0.5).length() / 0.4;
            let is_at_pole = (at.y - 0.5).abs() > 3.5 / 9.0;
            Vec3::splat(if is_at_pole { 0.0 } else { (1.0 - from_centre * from_centre).max(0.0).powi(2) })
        });
        // The texture is about 4.5 units across on the ball.
        self.normals = normal_map(&heights, HEIGHT / 4.5)?.create_texture_gl();
        self.clay = props::paint(1, |_| CLAY).create_texture_gl();
        self.ball = Mesh::sphere(1.0, 48, 24)?;
        self.displaced = Mesh::sphere(1.0, 216, 108)?;
        self.displaced.displace(|at| HEIGHT * heights.sample(at).x);
        [&mut self.ball, &mut self.displaced].into_iter().for_each(|mesh| mesh.transform(Mat4::from_rotation_x(-1.2)));
        Ok(())
    }

    fn draw_bumped(&mut self, light: Vec3) {
        // Unit 0 takes the dot product of the texel's normal and the vertex colour's light. Unit 1 tints it.
        for (unit, texture) in [(GL_TEXTURE1, self.clay), (GL_TEXTURE0, self.normals)] {
            glActiveTexture(unit);
            glBindTexture(GL_TEXTURE_2D, texture);
            glEnable(GL_TEXTURE_2D);
        }
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB);
        let mut ball = self.ball.clone();
        ball.store_light_for_dot3(light.extend(0.0));
        ball.draw_gl();
    }

    fn draw_phong_mapped(&self, light: Vec3) {
        let name = phong_map(256, light, CLAY, Vec3::splat(0.7), 40.0).expect("the size is valid").create_texture_gl();
        for (coord, switch) in [(GL_S, GL_TEXTURE_GEN_S), (GL_T, GL_TEXTURE_GEN_T)] {
            glTexGeni(coord, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
            glEnable(switch);
        }
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        glEnable(GL_TEXTURE_2D);
        glMatrixMode(GL_TEXTURE);
        glTranslatef(0.5, 0.5, 0.0);
        glScalef(0.5, 0.5, 1.0);
        self.ball.draw_gl();
        glLoadIdentity();
        glDeleteTextures(1, &[name]);
    }
}

impl App for Bump {
    fn init(&mut self) {
        self.build().expect("the sizes are valid");
        glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &[0.0, 0.0, 0.0, 1.0]);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, &CLAY.extend(1.0).to_array());
        glEnable(GL_LIGHT0);
    }

    fn display(&mut self, _: &mut Control) {
        let light = Quat::from_rotation_y(self.light_angle) * Vec3::new(-0.5, 0.5, 0.8).normalize();
        let lit = |mesh: &Mesh| {
            glLightfv(GL_LIGHT0, GL_POSITION, &light.extend(0.0).to_array());
            glEnable(GL_LIGHTING);
            mesh.draw_gl();
        };
        let mut sheet = Sheet::new(4, 1);
        sheet.panel("flat", |_| lit(&self.ball));
        sheet.panel("bumped: a smooth outline", |_| self.draw_bumped(light));
        sheet.panel("displaced: a new outline", |_| lit(&self.displaced));
        sheet.panel("Phong map", |_| self.draw_phong_mapped(light));
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        match key {
            Key::Left => self.light_angle -= 0.15,
            Key::Right => self.light_angle += 0.15,
            _ => {}
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "Bump mapping, displacement and a Phong map.\n  Left, Right  move the light";
    common::Example { name: "bump", about, size: [1000, 270] }.run_smooth(Bump::default())
}
