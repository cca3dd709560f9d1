//! Textures from functions. The flat ones tile, and are drawn four times. The solid ones fill space.

mod common;

use common::props::{self, Turn};
use common::sheet::Sheet;
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::Vec3;
use fixedgl::texturing::*;

#[derive(Default)]
pub(crate) struct Procedural {
    seed: u64,
    flat: Vec<(&'static str, GLuint)>,
    solid: Vec<(&'static str, GLuint)>,
    ring: Mesh,
    turn: Turn,
}

impl Procedural {
    fn build(&mut self) -> fixedgl::Result {
        self.flat.drain(..).chain(self.solid.drain(..)).for_each(|(_, name)| glDeleteTextures(1, &[name]));
        let perlin = Perlin::new(self.seed).tiled(4);
        let grey = ColorMap::new([(0.0, [0.0, 0.0, 0.0, 1.0]), (1.0, [1.0; 4])])?;
        let fire = ColorMap::new([
            (0.05, [1.0, 0.95, 0.6, 1.0]),
            (0.3, [0.95, 0.4, 0.05, 1.0]),
            (0.75, [0.15, 0.0, 0.0, 1.0]),
        ])?;
        let stone = ColorMap::new([
            (0.0, [0.1, 0.22, 0.2, 1.0]),
            (0.25, [0.55, 0.68, 0.62, 1.0]),
            (1.0, [0.96, 0.96, 0.92, 1.0]),
        ])?;
        let timber = ColorMap::new([(0.0, [0.45, 0.24, 0.1, 1.0]), (1.0, [0.9, 0.68, 0.4, 1.0])])?;

        let mut flat = |name: &'static str, colors: &ColorMap, value: &dyn Fn(Vec3) -> f32| {
            let texels = Texels::from_fn(128, 128, |at| colors.color(value((at * 4.0).extend(0.3))));
            texels.map(|texels| self.flat.push((name, texels.create_texture_gl())))
        };
        flat("noise", &grey, &|at| 0.5 + 0.7 * perlin.noise(at))?;
        flat("five octaves", &grey, &|at| 0.5 + 0.6 * perlin.octaves(at, 5))?;
        flat("turbulence", &fire, &|at| perlin.turbulence(at, 5))?;
        flat("marble", &stone, &|at| perlin.marble(at, 5, 1.5))?;

        let mut solid = |name: &'static str, colors: &ColorMap, value: &dyn Fn(Vec3) -> f32| {
            let texels = Texels::from_fn_3d([64; 3], |at| colors.color(value(at * 4.0)));
            texels.map(|texels| self.solid.push((name, texels.create_texture_gl())))
        };
        solid("solid checker", &stone, &|at| checker(at + 0.25, 0.5).into())?;
        solid("solid stripes", &fire, &|at| smooth_stripes(at.x, 0.25) * 0.5)?;
        solid("wood", &timber, &|at| smooth_stripes((at - 2.0).with_y(0.0).length() + 0.15 * perlin.noise(at), 0.16))?;
        solid("solid marble", &stone, &|at| perlin.marble(at, 3, 1.5))?;
        self.ring = Mesh::torus(0.36, 0.72, 32, 64)?;
        Ok(())
    }
}

impl App for Procedural {
    fn init(&mut self) {
        self.build().expect("the sizes and the stops are valid");
    }

    fn display(&mut self, _: &mut Control) {
        let mut sheet = Sheet::new(4, 2);
        for &(name, texture) in &self.flat {
            sheet.panel(name, |_| {
                glBindTexture(GL_TEXTURE_2D, texture);
                glEnable(GL_TEXTURE_2D);
                glScalef(1.22, 1.22, 1.0);
                props::square(0.0, 2.0);
            });
        }
        for &(name, texture) in &self.solid {
            sheet.panel(name, |_| {
                // A point's texture coordinates are its position, so the ring is carved from a block.
                for axis in 0..3 {
                    glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
                    glTexGenfv(
                        GL_S + axis,
                        GL_OBJECT_PLANE,
                        &(Vec3::AXES[axis as usize] * 0.45).extend(0.5).to_array(),
                    );
                    glEnable(GL_TEXTURE_GEN_S + axis);
                }
                glBindTexture(GL_TEXTURE_3D, texture);
                glEnable(GL_TEXTURE_3D);
                props::lamp();
                self.turn.apply();
                glRotatef(-40.0, 1.0, 0.3, 0.0);
                self.ring.draw_gl();
            });
        }
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        self.turn.press(key);
        if key == Key::Char('n') {
            self.seed += 1;
            self.init();
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "Procedural 2D and 3D textures.\n  Arrows  turn the rings\n  n  the next seed";
    common::Example { name: "procedural", about, size: [880, 480] }.run_smooth(Procedural::default())
}
