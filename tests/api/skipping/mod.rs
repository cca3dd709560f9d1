//! Skipping what cannot be seen changes no byte that a program can read. Each test draws with it off, and then on.

mod cases;
mod meshes;
mod random;

use super::*;
use fixedgl::shortcuts::{Shortcut, Skipping};
use fixedgl::{Context, ContextOptions, NULL, Offset, Surface, SurfaceOptions};

fn context_with(
    skipping: Skipping,
    [width, height]: [u32; 2],
    surface: SurfaceOptions,
    options: ContextOptions,
) -> Context {
    let mut context = Context::with_options(Surface::new(width, height, surface).unwrap(), options).unwrap();
    context.set_skipping(skipping);
    context
}

/// Binds a new texture, which is a depth texture if its format is.
fn new_texture(name: GLuint, format: GLenum, [width, height]: [GLsizei; 2]) {
    let (layout, kind) = layout_of(format);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, layout, kind, NULL);
}

/// A way to give and get four bytes for each texel of a format.
fn layout_of(format: GLenum) -> (GLenum, GLenum) {
    match format {
        GL_DEPTH24_STENCIL8 => (GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8),
        GL_DEPTH_COMPONENT16 | GL_DEPTH_COMPONENT24 | GL_DEPTH_COMPONENT32F => (GL_DEPTH_COMPONENT, GL_UNSIGNED_INT),
        _ => (GL_RGBA, GL_UNSIGNED_BYTE),
    }
}

fn read_pixels(format: GLenum, [width, height]: [GLsizei; 2]) -> Vec<u8> {
    let ((layout, kind), mut bytes) = (layout_of(format), vec![0_u8; 4 * (width * height) as usize]);
    glReadPixels(0, 0, width, height, layout, kind, &mut bytes);
    bytes
}

/// Of the bound texture.
fn read_texels(format: GLenum, [width, height]: [GLsizei; 2]) -> Vec<u8> {
    let ((layout, kind), mut bytes) = (layout_of(format), vec![0_u8; 4 * (width * height) as usize]);
    glGetTexImage(GL_TEXTURE_2D, 0, layout, kind, &mut bytes);
    bytes
}
