//! From a white quad to its cure. See docs/debugging.md.

use fixedgl::debug::Sink;
use fixedgl::gl::*;
use fixedgl::{Context, Result};

/// Draws the quad, and prints what happened to a pixel on it.
fn draw() -> Result {
    with_current(|context| context.watch_pixel(40, 24))?;
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (s, t) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
        glTexCoord2f(s, t);
        glVertex2f(s - 0.5, t - 0.5);
    }
    glEnd();
    println!("{}", with_current(Context::take_pixel_history)?);
    Ok(())
}

fn main() -> Result {
    let mut context = Context::new(64, 64)?;
    context.set_diagnostics(Some(Sink::callback(|diagnostic| println!("{diagnostic}\n"))));
    make_current(context);

    let texels: [[u8; 4]; 4] = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255, 255, 0, 255]];
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
    glEnable(GL_TEXTURE_2D);
    draw()?;

    println!("\nWith the cure:\n");
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    draw()
}
