//! The classic first texture program: a checkerboard on two squares, one facing the eye and one turned away.

mod common;

use fixedgl::app::{App, Control};
use fixedgl::gl::*;
use fixedgl::glu::*;

const SIZE: usize = 64;

fn make_check_image() -> [[[GLubyte; 4]; SIZE]; SIZE] {
    std::array::from_fn(|i| {
        std::array::from_fn(|j| {
            let c = if (i & 8) != (j & 8) { 255 } else { 0 };
            [c, c, c, 255]
        })
    })
}

#[derive(Default)]
pub(crate) struct Checker {
    tex_name: GLuint,
}

impl App for Checker {
    fn init(&mut self) {
        glClearColor(0.0, 0.0, 0.0, 0.0);
        glShadeModel(GL_FLAT);
        glEnable(GL_DEPTH_TEST);

        let check_image = make_check_image();
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);

        glGenTextures(1, &mut self.tex_name);
        glBindTexture(GL_TEXTURE_2D, self.tex_name);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexImage2D(
            GL_TEXTURE_2D,
            0,
            GL_RGBA,
            SIZE as GLsizei,
            SIZE as GLsizei,
            0,
            GL_RGBA,
            GL_UNSIGNED_BYTE,
            &check_image,
        );
    }

    #[rustfmt::skip]
    #[expect(clippy::approx_constant, reason = "the original's numbers")]
    fn display(&mut self, _: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_TEXTURE_2D);
        glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
        glBindTexture(GL_TEXTURE_2D, self.tex_name);

        glBegin(GL_QUADS);
        glTexCoord2f(0.0, 0.0); glVertex3f(-2.0, -1.0, 0.0);
        glTexCoord2f(0.0, 1.0); glVertex3f(-2.0, 1.0, 0.0);
        glTexCoord2f(1.0, 1.0); glVertex3f(0.0, 1.0, 0.0);
        glTexCoord2f(1.0, 0.0); glVertex3f(0.0, -1.0, 0.0);

        glTexCoord2f(0.0, 0.0); glVertex3f(1.0, -1.0, 0.0);
        glTexCoord2f(0.0, 1.0); glVertex3f(1.0, 1.0, 0.0);
        glTexCoord2f(1.0, 1.0); glVertex3f(2.41421, 1.0, -1.41421);
        glTexCoord2f(1.0, 0.0); glVertex3f(2.41421, -1.0, -1.41421);
        glEnd();
        glFlush();
        glDisable(GL_TEXTURE_2D);
    }

    fn reshape(&mut self, w: i32, h: i32) {
        glViewport(0, 0, w, h);
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        gluPerspective(60.0, f64::from(w) / f64::from(h), 1.0, 30.0);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        glTranslatef(0.0, 0.0, -3.6);
    }
}

fn main() -> std::process::ExitCode {
    common::Example { name: "checker", about: "A checkerboard texture on two squares.", size: [250, 250] }
        .run(Checker::default())
}
