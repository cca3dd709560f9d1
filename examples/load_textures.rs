//! One rectangle that switches between a BMP file and a generated checkerboard.

mod common;

use common::props;
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::image;
use fixedgl::texturing::Texels;
use std::error::Error;
use std::path::Path;

/// The texture from the file, then the generated one.
pub(crate) struct LoadTextures {
    picture: Texels,
    textures: [GLuint; 2],
    shown: usize,
}

impl LoadTextures {
    /// Without a path, the BMP file that comes with the example.
    pub(crate) fn from_file(path: Option<&Path>) -> Result<Self, Box<dyn Error>> {
        let image = match path {
            Some(path) => image::open(path).map_err(|cause| format!("{}: {cause}", path.display()))?,
            None => image::load_from_memory(include_bytes!("assets/sunset.bmp"))?,
        };
        Ok(Self { picture: Texels::from_image(&image)?, textures: [0; 2], shown: 0 })
    }
}

impl App for LoadTextures {
    fn init(&mut self) {
        self.textures = [self.picture.create_texture_gl(), props::board(64, 8).create_texture_gl()];
        // The board is magnified, and only GL_NEAREST keeps its edges sharp.
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
        glEnable(GL_TEXTURE_2D);
        glClearColor(0.09, 0.1, 0.13, 1.0);
    }

    fn display(&mut self, _: &mut Control) {
        glClear(GL_COLOR_BUFFER_BIT);
        glLoadIdentity();
        glTranslatef(0.1, 0.0, -3.6);
        glRotatef(25.0, 0.0, 1.0, 0.0);
        glBindTexture(GL_TEXTURE_2D, self.textures[self.shown]);
        props::square(0.0, 1.0);
    }

    fn reshape(&mut self, width: i32, height: i32) {
        props::camera(width, height, 40.0, 50.0);
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        self.shown ^= usize::from(key == Key::Char(' '));
    }
}

fn main() -> std::process::ExitCode {
    let example = common::Example {
        name: "load_textures",
        about: "A texture from a BMP, PNG or JPEG file, and a generated one.\n  Space  switch between them",
        size: [420, 360],
    };
    example.run_with(Some("[IMAGE]"), example.setup(), |arguments| {
        LoadTextures::from_file(arguments.file.as_deref()).map_err(|cause| cause.to_string())
    })
}
