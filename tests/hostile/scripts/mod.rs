//! Turns any bytes into hostile use of the API. Seeded tests and the fuzz targets both run these.

mod calls;
mod dice;
mod pixels;

use dice::Dice;
use fixedgl::gl::*;
use fixedgl::{Context, ContextOptions, Surface, SurfaceOptions};

pub const SIDE: u32 = 70;
const MOST_STEPS: usize = 200;

/// Runs steps until the bytes are used up, checks that the surface can still be drawn on, and gives the picture.
fn run(bytes: &[u8], options: ContextOptions, step: fn(&mut Dice<'_>)) -> Vec<u8> {
    fixedgl::memory::set_budget(32 << 20);
    let (mut dice, mut surface) = (Dice(bytes), SurfaceOptions::default());
    (surface.multisample, surface.double_buffered) = (dice.byte() % 4 == 1, dice.flag());
    let surface = Surface::new(SIDE, SIDE, surface).unwrap();
    make_current(Context::with_options(surface.clone(), options).unwrap());
    for _ in 0..MOST_STEPS {
        if !dice.0.is_empty() {
            step(&mut dice);
        }
    }
    glEnd();
    glEndList();
    glEnd();
    glFinish();
    release_current();
    let mut context = Context::with_options(surface, ContextOptions::default()).unwrap();
    let picture = context.frame().unwrap().into_raw();
    context.rect([-1.0, -1.0], [1.0, 1.0]).unwrap();
    assert!(context.frame().unwrap().iter().all(|&byte| byte == 255));
    picture
}

pub fn calls(bytes: &[u8], options: ContextOptions) -> Vec<u8> {
    run(bytes, options, calls::step)
}

pub fn pixels(bytes: &[u8], options: ContextOptions) -> Vec<u8> {
    run(bytes, options, pixels::step)
}
