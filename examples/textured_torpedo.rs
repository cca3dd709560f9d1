//! A quadric cylinder and Bezier patches, which make their own texture coordinates.

mod common;

use common::props::{self, Turn};
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Vec2, Vec3};
use fixedgl::glu::*;
use fixedgl::texturing::{Perlin, stripes};

const RADIUS: f32 = 0.32;

/// Draws a bicubic patch, whose texture coordinates are its (u, v).
fn patch(control_point: impl Fn(usize, usize) -> Vec3) {
    let points: Vec<f32> = (0..16).flat_map(|index| control_point(index % 4, index / 4).to_array()).collect();
    glMap2f(GL_MAP2_VERTEX_3, 0.0, 1.0, 3, 4, 0.0, 1.0, 12, 4, &points);
    glEvalMesh2(GL_FILL, 0, 12, 0, 12);
}

/// A quarter turn of a curve of (radius, z).
fn quarter(profile: [(f32, f32); 4]) {
    let arc = [Vec2::X, Vec2::new(1.0, 0.5523), Vec2::new(0.5523, 1.0), Vec2::Y];
    patch(|u, v| (arc[u] * profile[v].0).extend(profile[v].1));
}

#[derive(Default)]
pub(crate) struct Torpedo {
    plates: GLuint,
    bands: GLuint,
    turn: Turn,
}

impl App for Torpedo {
    fn init(&mut self) {
        let wear = |at: Vec2| 1.0 + 0.15 * Perlin::new(5).tiled(8).octaves((at * 8.0).extend(0.0), 4);
        let plates = props::paint(512, |at| {
            let inside = (at * Vec2::new(4.0, 4.0)).fract();
            let is_rivet = Vec2::new((inside.x * 8.0).fract() - 0.5, (inside.y - 0.09) * 8.0).length() < 0.2;
            Vec3::new(0.62, 0.7, 0.76) * wear(at) * if inside.min_element() < 0.025 || is_rivet { 0.45 } else { 1.0 }
        });
        self.plates = plates.create_texture_gl();
        let (red, white) = (Vec3::new(0.85, 0.2, 0.12), Vec3::new(0.95, 0.9, 0.8));
        self.bands =
            props::paint(256, |at| wear(at) * if stripes(at.y, 0.2) { red } else { white }).create_texture_gl();

        glMap2f(GL_MAP2_TEXTURE_COORD_2, 0.0, 1.0, 2, 2, 0.0, 1.0, 4, 2, &[0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0]);
        glMapGrid2f(12, 0.0, 1.0, 12, 0.0, 1.0);
        [GL_MAP2_VERTEX_3, GL_MAP2_TEXTURE_COORD_2, GL_AUTO_NORMAL, GL_TEXTURE_2D, GL_DEPTH_TEST]
            .into_iter()
            .for_each(glEnable);
        props::lamp();
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
        glClearColor(0.04, 0.16, 0.25, 1.0);
    }

    fn display(&mut self, _: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glLoadIdentity();
        glTranslatef(0.0, 0.0, -5.0);
        self.turn.apply();
        glRotatef(15.0, 1.0, 0.0, 0.0);
        glRotatef(-58.0, 0.0, 1.0, 0.0);
        glRotatef(25.0, 0.0, 0.0, 1.0);
        glTranslatef(0.0, 0.0, -0.9);

        let mut quadric = gluNewQuadric();
        gluQuadricTexture(&mut quadric, GL_TRUE);
        glBindTexture(GL_TEXTURE_2D, self.plates);
        gluCylinder(&quadric, RADIUS.into(), RADIUS.into(), 1.9, 48, 8);

        glBindTexture(GL_TEXTURE_2D, self.bands);
        for _ in 0..4 {
            glRotatef(90.0, 0.0, 0.0, 1.0);
            quarter([(RADIUS, 1.9), (RADIUS, 2.3), (0.2, 2.6), (0.001, 2.6)]);
            quarter([(0.001, -1.2), (0.15, -1.0), (RADIUS, -0.5), (RADIUS, 0.0)]);
            let edges = [[0.1, -0.35], [0.3, -0.4], [0.55, -0.55], [0.6, -0.9]];
            patch(|u, v| Vec3::new(edges[v][0], 0.0, edges[v][1] + (-1.15 - edges[v][1]) * u as f32 / 3.0));
        }
    }

    fn reshape(&mut self, width: i32, height: i32) {
        props::camera(width, height, 24.0, 50.0);
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        self.turn.press(key);
    }
}

fn main() -> std::process::ExitCode {
    let about = "A torpedo from a quadric and Bezier patches.\n  Arrows  turn it";
    common::Example { name: "textured_torpedo", about, size: [640, 320] }.run_smooth(Torpedo::default())
}
