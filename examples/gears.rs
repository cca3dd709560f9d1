//! A planetary gear set, to show lighting and display lists. Each gear is compiled once and called every frame.

mod common;

use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Vec2, Vec3};
use fixedgl::glu::*;
use std::f32::consts::TAU;

const SUN_TEETH: u32 = 18;
const PLANET_TEETH: u32 = 12;
const RING_TEETH: u32 = SUN_TEETH + 2 * PLANET_TEETH;
/// The pitch radius for each tooth. Gears mesh if they agree on it.
const MODULE: f32 = 0.05;
const THICKNESS: f32 = 0.3;

/// A flat band between a toothed outline and a circle. The teeth point outwards if the circle is inside.
fn gear(teeth: u32, circle: f32) {
    let pitch = teeth as f32 * MODULE;
    let is_ring = circle > pitch;
    // Along one tooth: where the outline is, and how far it stands out.
    let profile = [(-0.34, -1.0), (-0.24, 0.0), (-0.11, 0.85), (0.11, 0.85), (0.24, 0.0), (0.34, -1.0)];
    let points =
        (0..teeth).flat_map(|tooth| profile.map(|(along, out)| ((tooth as f32 + along) / teeth as f32 * TAU, out)));
    let mut outline: Vec<[Vec2; 2]> = points
        .map(|(angle, out)| {
            [pitch + out * 2.0 * MODULE * if is_ring { -1.0 } else { 1.0 }, circle]
                .map(|radius| Vec2::from_angle(angle) * radius)
        })
        .collect();
    outline.push(outline[0]);
    let vertex = |point: Vec2, side: f32| glVertex3f(point.x, point.y, side * THICKNESS / 2.0);
    let normal = |normal: Vec3| glNormal3fv(&normal.normalize().to_array());

    for side in [-1.0, 1.0] {
        normal(Vec3::Z * side);
        glBegin(GL_QUAD_STRIP);
        outline.iter().flatten().for_each(|&point| vertex(point, side));
        glEnd();
    }
    let away = if is_ring { -1.0 } else { 1.0 };
    glBegin(GL_QUADS);
    for pair in outline.windows(2) {
        let (from, to) = (pair[0][0], pair[1][0]);
        normal(((from - to).perp() * away).extend(0.0));
        [(from, -1.0), (to, -1.0), (to, 1.0), (from, 1.0)].into_iter().for_each(|(point, side)| vertex(point, side));
    }
    glEnd();
    glBegin(GL_QUAD_STRIP);
    for [_, point] in outline {
        normal((point * -away).extend(0.0));
        vertex(point, -1.0);
        vertex(point, 1.0);
    }
    glEnd();
}

#[derive(Default)]
pub(crate) struct Gears {
    first_list: GLuint,
    turn: f32,
}

impl App for Gears {
    fn init(&mut self) {
        glClearColor(0.09, 0.1, 0.13, 1.0);
        [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_LIGHT1].into_iter().for_each(glEnable);
        glLightfv(GL_LIGHT0, GL_POSITION, &[-3.0, 4.0, 0.0, 1.0]);
        glLightfv(GL_LIGHT1, GL_POSITION, &[1.0, -0.3, 0.4, 0.0]);
        glLightfv(GL_LIGHT1, GL_DIFFUSE, &[0.3, 0.32, 0.4, 1.0]);
        glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
        glMaterialfv(GL_FRONT, GL_SPECULAR, &[0.35, 0.35, 0.3, 1.0]);
        glMaterialf(GL_FRONT, GL_SHININESS, 20.0);

        self.first_list = glGenLists(3);
        let parts = [
            (SUN_TEETH, 0.3, [0.95, 0.68, 0.2, 1.0]),
            (PLANET_TEETH, 0.15, [0.75, 0.3, 0.2, 1.0]),
            (RING_TEETH, 2.45, [0.45, 0.55, 0.65, 1.0]),
        ];
        for (list, (teeth, circle, color)) in (self.first_list..).zip(parts) {
            glNewList(list, GL_COMPILE);
            glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &color);
            gear(teeth, circle);
            glEndList();
        }
    }

    fn display(&mut self, control: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glLoadIdentity();
        gluLookAt(0.0, -4.6, 6.2, 0.0, -0.2, 0.0, 0.0, 1.0, 0.0);
        glRotatef(self.turn, 0.0, 1.0, 0.0);

        let draw = |list: GLuint, orbit: f32, distance: f32, spin: f32| {
            glPushMatrix();
            glRotatef(orbit, 0.0, 0.0, 1.0);
            glTranslatef(distance, 0.0, 0.0);
            glRotatef(spin, 0.0, 0.0, 1.0);
            glCallList(self.first_list + list);
            glPopMatrix();
        };
        // The ring stands still, so the planets roll along it and drive the sun.
        let carrier = control.elapsed().as_secs_f32() * 15.0;
        let [sun, planet, ring] = [SUN_TEETH, PLANET_TEETH, RING_TEETH].map(|teeth| teeth as f32);
        draw(2, 0.0, 0.0, 0.0);
        draw(0, 0.0, 0.0, carrier * (1.0 + ring / sun));
        for place in [0.0, 120.0, 240.0] {
            draw(1, carrier + place, (sun + planet) * MODULE, 180.0 / planet - carrier * ring / planet);
        }
        control.swap_buffers();
    }

    fn reshape(&mut self, width: i32, height: i32) {
        glViewport(0, 0, width, height);
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        gluPerspective(36.0, f64::from(width) / f64::from(height), 2.0, 20.0);
        glMatrixMode(GL_MODELVIEW);
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        match key {
            Key::Left => self.turn -= 5.0,
            Key::Right => self.turn += 5.0,
            _ => {}
        }
    }

    fn idle(&mut self, control: &mut Control) {
        control.post_redisplay();
    }
}

fn main() -> std::process::ExitCode {
    let example = common::Example {
        name: "gears",
        about: "Lit gears from display lists.\n  Left, Right  turn them",
        size: [560, 420],
    };
    let mut setup = example.setup();
    (setup.surface.double_buffered, setup.surface.multisample) = (true, true);
    example.run_with(None, setup, |_| Ok(Gears::default()))
}
