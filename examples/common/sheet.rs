//! A window divided into labelled panels.

use fixedgl::gl::*;
use fixedgl::glu::*;
use fixedgl::texturing::Texels;
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster};

const LABEL: i32 = 24;
const GAP: i32 = 6;

/// Hands out panels from the top left, row by row.
pub struct Sheet {
    columns: i32,
    cell: [i32; 2],
    top: i32,
    next: i32,
}

impl Sheet {
    /// Clears the window, whose viewport is the whole of it.
    pub fn new(columns: i32, rows: i32) -> Self {
        let mut viewport = [0; 4];
        glGetIntegerv(GL_VIEWPORT, &mut viewport);
        glClearColor(0.09, 0.1, 0.13, 1.0);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        Self { columns, cell: [(viewport[2] - GAP) / columns, (viewport[3] - GAP) / rows], top: viewport[3], next: 0 }
    }

    /// Draws a panel, given its size, and then undoes its changes of state. The camera stands at z = 4, and sees
    /// about 1.2 units up and down at the origin.
    pub fn panel(&mut self, label: &str, draw: impl FnOnce([u32; 2])) {
        let left = GAP + self.next % self.columns * self.cell[0];
        let bottom = self.top - (self.next / self.columns + 1) * self.cell[1];
        let (width, height) = ((self.cell[0] - GAP).max(1), (self.cell[1] - LABEL).max(1));
        self.next += 1;
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        write(label, left, bottom + height + 2);
        glViewport(left, bottom, width, height);
        glWindowPos2i(left, bottom);
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        gluPerspective(34.0, f64::from(width) / f64::from(height), 0.5, 200.0);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        glTranslatef(0.0, 0.0, -4.0);
        glEnable(GL_DEPTH_TEST);
        draw([width as u32, height as u32]);
        glPopAttrib();
    }
}

fn write(text: &str, mut x: i32, y: i32) {
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for glyph in text.chars().filter_map(|letter| get_raster(letter, FontWeight::Regular, RasterHeight::Size16)) {
        let pixels: Vec<[u8; 4]> = glyph.rows().rev().flatten().map(|&ink| [235, 235, 240, ink]).collect();
        glWindowPos2i(x, y);
        glDrawPixels(glyph.width() as GLsizei, glyph.height() as GLsizei, GL_RGBA, GL_UNSIGNED_BYTE, &pixels);
        x += glyph.width() as i32;
    }
    glDisable(GL_BLEND);
}

/// Fills a panel with pixels that the program has computed.
pub fn paste(picture: &Texels) {
    let [width, height, _] = picture.size().map(|side| side as GLsizei);
    glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_BYTE, picture.colors());
}
