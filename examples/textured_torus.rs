//! A parametric surface, whose own (u, v) serve as texture coordinates.

mod common;

use common::props::{self, Turn};
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::Vec2;
use fixedgl::texturing::Mesh;
use std::f32::consts::TAU;

#[derive(Default)]
pub(crate) struct Torus {
    mesh: Mesh,
    turn: Turn,
}

impl App for Torus {
    fn init(&mut self) {
        let surface = |at: Vec2| {
            let (along, around) = (Vec2::from_angle(at.x * TAU), Vec2::from_angle(at.y * TAU));
            let normal = (along * around.x).extend(around.y);
            (along.extend(0.0) + normal * 0.42, normal)
        };
        self.mesh = Mesh::parametric(96, 48, surface).expect("the grid is small");
        // The ring is about three times as long as the tube is round.
        self.mesh.vertices_mut().iter_mut().for_each(|vertex| vertex.tex_coord *= Vec2::new(4.0, 2.0));
        props::chart().create_texture_gl();
        props::lamp();
        [GL_TEXTURE_2D, GL_DEPTH_TEST].into_iter().for_each(glEnable);
        glClearColor(0.09, 0.1, 0.13, 1.0);
    }

    fn display(&mut self, _: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glLoadIdentity();
        glTranslatef(0.0, 0.15, -4.4);
        self.turn.apply();
        glRotatef(-52.0, 1.0, 0.2, 0.0);
        self.mesh.draw_gl();
    }

    fn reshape(&mut self, width: i32, height: i32) {
        props::camera(width, height, 35.0, 50.0);
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        self.turn.press(key);
    }
}

fn main() -> std::process::ExitCode {
    let about = "A textured torus.\n  Arrows  turn it";
    common::Example { name: "textured_torus", about, size: [480, 360] }.run_smooth(Torus::default())
}
