//! Finding the object under the mouse with selection mode.

mod common;

use fixedgl::app::{App, Button, Control, Mouse};
use fixedgl::gl::*;
use fixedgl::glu::*;

const NAMES: [&str; 4] = ["cube", "sphere", "torus", "cone"];

#[derive(Default)]
struct Picking {
    picked: Option<usize>,
    /// A click that has not been looked up yet, from the top left.
    click: Option<[f32; 2]>,
}

fn viewport() -> [GLint; 4] {
    let mut viewport = [0; 4];
    glGetIntegerv(GL_VIEWPORT, &mut viewport);
    viewport
}

impl Picking {
    /// Draws the scene, or only a few pixels of it around a point.
    fn draw(&self, around: Option<[f32; 2]>) {
        let viewport @ [_, _, width, height] = viewport();
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        if let Some([x, y]) = around {
            gluPickMatrix(x.into(), f64::from(height) - f64::from(y), 3.0, 3.0, &viewport);
        }
        gluPerspective(30.0, f64::from(width) / f64::from(height), 1.0, 30.0);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        gluLookAt(0.0, 2.5, 7.5, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0);

        for (index, name) in NAMES.into_iter().enumerate() {
            glPushName(index as GLuint);
            glColor3fv(if self.picked == Some(index) { &[1.0, 0.6, 0.1] } else { &[0.5, 0.6, 0.75] });
            glPushMatrix();
            glTranslatef(index as f32 * 1.6 - 2.4, 0.0, 0.0);
            match name {
                "cube" => glutSolidCube(1.0),
                "sphere" => glutSolidSphere(0.65, 40, 30),
                "torus" => glutSolidTorus(0.3, 0.45, 24, 40),
                _ => {
                    glTranslatef(0.0, -0.6, 0.0);
                    glRotatef(-90.0, 1.0, 0.0, 0.0);
                    glutSolidCone(0.6, 1.4, 40, 8);
                }
            }
            glPopMatrix();
            glPopName();
        }
    }

    fn pick(&self, point: [f32; 2]) -> Option<usize> {
        let buffer = SharedResults::new(64);
        glSelectBuffer(64, buffer.clone());
        glRenderMode(GL_SELECT);
        self.draw(Some(point));
        let hits = glRenderMode(GL_RENDER).max(0) as usize;
        // Each record is the number of names (here always 1), the nearest and farthest depth, and the names.
        buffer.to_vec().chunks(4).take(hits).min_by_key(|record| record[1]).map(|record| record[3] as usize)
    }
}

impl App for Picking {
    fn init(&mut self) {
        glClearColor(0.09, 0.1, 0.13, 1.0);
        [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL].into_iter().for_each(glEnable);
        glLightfv(GL_LIGHT0, GL_POSITION, &[0.4, 0.7, 1.0, 0.0]);
        let [_, _, width, height] = viewport();
        self.click = Some([width as f32 * 0.42, height as f32 * 0.5]);
    }

    fn display(&mut self, _: &mut Control) {
        if let Some(point @ [x, y]) = self.click.take() {
            self.picked = self.pick(point);
            println!("At ({x}, {y}): {}", self.picked.map_or("nothing", |index| NAMES[index]));
        }
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        self.draw(None);
    }

    fn mouse(&mut self, event: Mouse, position: [f32; 2], control: &mut Control) {
        if event == Mouse::Pressed(Button::Left) {
            self.click = Some(position);
            control.post_redisplay();
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "Picking with selection mode. It starts with a click on the sphere.\n  Click   pick a shape";
    common::Example { name: "picking", about, size: [560, 300] }.run(Picking::default())
}
