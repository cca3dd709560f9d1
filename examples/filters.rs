//! The filters, the wrap modes and the environment modes, side by side.

mod common;

use common::props;
use common::sheet::{Sheet, paste};
use fixedgl::app::{App, Control};
use fixedgl::gl::*;
use fixedgl::glam::{Vec2, Vec3};
use fixedgl::texturing::{AreaFilter, Texels};

/// The homogeneous texture coordinates of an endless floor, seen at a place in a panel that runs from 0 to 1.
fn floor_at(place: Vec2) -> Vec3 {
    Vec3::new((place.x - 0.5) * 0.7 + 0.05, 0.6 + place.x * 0.07, 1.03 - place.y)
}

fn floor() {
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glBegin(GL_QUADS);
    for corner in [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y] {
        let coords = floor_at(corner);
        glTexCoord4f(coords.x, coords.y, 0.0, coords.z);
        glVertex2f(corner.x * 2.0 - 1.0, corner.y * 2.0 - 1.0);
    }
    glEnd();
}

#[derive(Default)]
pub(crate) struct Filters {
    textures: [GLuint; 3],
}

/// Constants with their names.
macro_rules! named {
    ($($constant:ident),*) => { [$((&stringify!($constant)[3..], $constant)),*] };
}

impl Filters {
    fn minification(&self, sheet: &mut Sheet) {
        let filters = named![
            GL_NEAREST,
            GL_LINEAR,
            GL_NEAREST_MIPMAP_NEAREST,
            GL_LINEAR_MIPMAP_NEAREST,
            GL_NEAREST_MIPMAP_LINEAR,
            GL_LINEAR_MIPMAP_LINEAR
        ];
        let anisotropic = ("anisotropic, 16", GL_LINEAR_MIPMAP_LINEAR, 16.0);
        for (name, filter, anisotropy) in
            filters.map(|(name, filter)| (name, filter, 1.0)).into_iter().chain([anisotropic])
        {
            sheet.panel(name, |_| {
                glEnable(GL_TEXTURE_2D);
                glBindTexture(GL_TEXTURE_2D, self.textures[0]);
                glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
                glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
                floor();
            });
        }
        let board = props::board(256, 8);
        for (name, filter) in [
            ("area: quadrilateral", AreaFilter::Quadrilateral),
            ("area: rectangle", AreaFilter::BoundingRectangle),
            ("area: centre", AreaFilter::Centre),
        ] {
            sheet.panel(name, |[width, height]| {
                let pixel = Vec2::new(width as f32, height as f32).recip();
                let corners = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|corner| (corner - 0.5) * pixel);
                let footprint = |at: Vec2| corners.map(|corner| floor_at(at + corner)).map(|to| to.truncate() / to.z);
                Texels::from_fn(width, height, |at| filter.sample(&board, footprint(at))).iter().for_each(paste);
            });
        }
    }
}

impl App for Filters {
    fn init(&mut self) {
        self.textures[0] = props::board(256, 8).create_texture_gl();
        let hue = |at: Vec2| Vec3::new(at.x, at.y, 1.0 - at.x);
        // A disc, whose surroundings are transparent.
        let badge = Texels::from_fn(16, 16, |at| hue(at).extend(f32::from((at - 0.5).length() < 0.45)));
        self.textures[2] = badge.expect("the size is valid").create_texture_gl();
        self.textures[1] = props::paint(8, hue).create_texture_gl();
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, &[1.0, 1.0, 1.0, 1.0]);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &[0.0, 0.9, 0.9, 1.0]);
    }

    fn display(&mut self, _: &mut Control) {
        let mut sheet = Sheet::new(5, 4);
        self.minification(&mut sheet);
        glBindTexture(GL_TEXTURE_2D, self.textures[1]);
        for (name, wrap) in named![GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER] {
            sheet.panel(name, |_| {
                glEnable(GL_TEXTURE_2D);
                glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
                glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
                glScalef(1.2, 1.2, 1.0);
                props::square(-1.0, 2.0);
            });
        }
        for (name, mode) in named![GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD] {
            sheet.panel(&format!("{name} on orange"), |_| {
                glEnable(GL_TEXTURE_2D);
                glBindTexture(GL_TEXTURE_2D, self.textures[2]);
                glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
                glEnable(GL_BLEND);
                glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
                glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
                glColor3f(0.9, 0.5, 0.1);
                glScalef(1.2, 1.2, 1.0);
                props::square(0.0, 1.0);
            });
        }
    }
}

fn main() -> std::process::ExitCode {
    let about = "Filters, wrap modes and environment modes.";
    common::Example { name: "filters", about, size: [1000, 680] }.run(Filters::default())
}
