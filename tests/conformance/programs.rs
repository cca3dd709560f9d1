//! The examples that use only standard OpenGL, on both sides.
#![allow(dead_code, clippy::duplicate_mod, reason = "each example is a program, with its own `main` and `common`")]

use fixedgl::app::{App, Control};
use fixedgl::reference::{self, Comparison};

#[path = "../../examples/checker.rs"]
mod checker;
#[path = "../../examples/gears.rs"]
mod gears;

fn compare(mut app: impl App, [width, height]: [u32; 2]) -> Comparison {
    let scene = || {
        app.init();
        app.reshape(width as i32, height as i32);
        app.display(&mut Control::default());
    };
    reference::compare(width, height, scene).unwrap()
}

pub fn checker() -> Comparison {
    compare(checker::Checker::default(), [250, 250])
}

fn assert_close(name: &str, comparison: &Comparison, share: f64) {
    let differing = comparison.differing_pixels().len() as f64 / comparison.ours.depth.len() as f64;
    println!("{name}: {:.3}% of the pixels differ", differing * 100.0);
    assert!(
        comparison.mismatches.is_empty() && differing <= share,
        "{comparison}\nsee {}",
        super::keep_pictures(name, comparison)
    );
}

#[test]
fn the_checker_program_differs_in_at_most_a_thousandth_of_its_pixels() {
    assert_close("checker", &checker(), 0.001);
}

#[test]
fn gears_too() {
    assert_close("gears", &compare(gears::Gears::default(), [280, 210]), 0.001);
}
