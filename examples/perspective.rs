//! One tilted square, mapped three ways: as OpenGL does, without perspective, and from texel to pixel.

mod common;

use common::props;
use common::sheet::{Sheet, paste};
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Mat4, Vec2, Vec3, Vec4};
use fixedgl::texturing::{Texels, forward_map};
use fixedgl::{Context, ContextOptions, Rect, Surface, SurfaceOptions, glu};

const BACKGROUND: Vec4 = Vec4::new(0.16, 0.18, 0.23, 1.0);

struct Perspective {
    texture: Texels,
    tilt: f32,
}

impl Perspective {
    fn matrix(&self, [width, height]: [u32; 2]) -> fixedgl::Result<Mat4> {
        Ok(glu::perspective(68.0, f64::from(width) / f64::from(height), 0.5, 10.0)?
            * Mat4::from_translation(Vec3::new(0.0, 0.3, -2.15))
            * Mat4::from_rotation_x(-self.tilt.to_radians()))
    }

    /// Affine interpolation is an option of a context, so each panel has its own.
    fn rasterize(&self, size: [u32; 2], affine: bool) -> fixedgl::Result<Texels> {
        let mut options = ContextOptions::default();
        options.affine = affine;
        let context = Context::with_options(Surface::new(size[0], size[1], SurfaceOptions::default())?, options)?;
        let matrix = self.matrix(size)?;
        let window = make_current(context);
        glClearColor(BACKGROUND.x, BACKGROUND.y, BACKGROUND.z, 1.0);
        glClear(GL_COLOR_BUFFER_BIT);
        self.texture.create_texture_gl();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glEnable(GL_TEXTURE_2D);
        glLoadMatrixf(&matrix.to_cols_array());
        props::square(0.0, 1.0);
        let frame = with_current(Context::frame);
        window.and_then(make_current);
        Texels::from_image(&frame?.into())
    }

    fn scatter(&self, [width, height]: [u32; 2]) -> fixedgl::Result<Texels> {
        let (mut screen, matrix) = (Texels::from_fn(width, height, |_| BACKGROUND)?, self.matrix([width, height])?);
        let to_screen =
            |at: Vec2| glu::project((at * 2.0 - 1.0).extend(0.0), Mat4::IDENTITY, matrix, Rect::sized(width, height));
        forward_map(&self.texture, &mut screen, |at| to_screen(at).map(Vec3::truncate));
        Ok(screen)
    }
}

impl App for Perspective {
    fn display(&mut self, _: &mut Control) {
        let show = |picture: fixedgl::Result<Texels>| {
            picture.map_or_else(|error| eprintln!("{error}"), |picture| paste(&picture))
        };
        let mut sheet = Sheet::new(3, 1);
        sheet.panel("perspective-correct", |size| show(self.rasterize(size, false)));
        sheet.panel("affine: bent at the diagonal", |size| show(self.rasterize(size, true)));
        sheet.panel("forward: holes where magnified", |size| show(self.scatter(size)));
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        match key {
            Key::Up => self.tilt += 5.0,
            Key::Down => self.tilt -= 5.0,
            _ => {}
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "Perspective-correct, affine and forward mapping.\n  Up, Down  tilt the square";
    common::Example { name: "perspective", about, size: [1020, 330] }
        .run(Perspective { texture: props::paint(192, props::chart_color), tilt: 40.0 })
}
