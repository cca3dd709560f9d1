//! Runs each scene on fixedgl and on the system's OpenGL in turn, and prints the ratios.
//!
//! `cargo bench --features reference [-- NAME]`

mod workloads;

use fixedgl::reference::Reference;
use fixedgl::{Context, gl};
use std::time::{Duration, Instant};
use workloads::{SCENES, Scene};

const ROUNDS: usize = 3;
const ROUND_TIME: Duration = Duration::from_millis(400);

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median time of a frame, in milliseconds. The first frame is left out: llvmpipe compiles shaders in it.
fn frame_time(scene: &Scene) -> f64 {
    let draw = (scene.setup)(scene.size);
    let time = |frame: u32| {
        let start = Instant::now();
        draw(frame);
        gl::glFinish();
        start.elapsed().as_secs_f64() * 1e3
    };
    time(0);
    let start = Instant::now();
    let times = (1..).take_while(|&frame| frame <= 5 || start.elapsed() < ROUND_TIME).map(time).collect();
    assert_eq!(gl::glGetError(), gl::GL_NO_ERROR, "{} made an invalid call", scene.name);
    median(times)
}

fn main() -> fixedgl::Result {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let context = Context::new(1, 1)?;
    println!(
        "fixedgl ({:?}, {} threads) against {}",
        context.simd_level(),
        context.threads(),
        Reference::new(1, 1)?.renderer()?
    );
    println!("{:16}{:>10}{:>10}{:>10}", "scene", "ms", "real ms", "speed-up");
    let mut ratios = Vec::new();
    for scene in SCENES.iter().filter(|scene| scene.name.contains(&filter)) {
        let ([width, height], mut rounds) = (scene.size, Vec::new());
        for _ in 0..ROUNDS {
            gl::make_current(Context::new(width, height)?);
            let ours = frame_time(scene);
            #[expect(unsafe_code, reason = "checking each call would slow the real side down")]
            // SAFETY: the scene has just run on fixedgl without an error, so its slices are long enough.
            let real = unsafe { Reference::new(width, height)?.run(|| frame_time(scene)) }?;
            rounds.push([ours, real]);
        }
        let column = |of: fn(&[f64; 2]) -> f64| median(rounds.iter().map(of).collect());
        ratios.push(column(|[ours, real]| real / ours));
        println!(
            "{:16}{:10.2}{:10.2}{:10.2}",
            scene.name,
            column(|round| round[0]),
            column(|round| round[1]),
            ratios[ratios.len() - 1]
        );
    }
    let mean = |ratios: &[f64]| (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    if filter.is_empty() {
        println!("geometric mean: {:.2} over the first seven, {:.2} over all", mean(&ratios[..7]), mean(&ratios));
    }
    Ok(())
}
