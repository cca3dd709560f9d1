//! Pictures that were recorded from Mesa, and the promise of the same bytes everywhere.

use super::cases::judge::{Frame, judge, render};
use super::cases::{self, long, random, recorded_path};
use super::*;
use fixedgl::app::{self, Setup};
use fixedgl::{Context, ContextOptions, SimdLevel, Surface, SurfaceOptions};

#[path = "../../examples/checker.rs"]
#[allow(dead_code, reason = "it is a program, with its own `main`")]
mod checker;
#[path = "../../benches/scenes/workloads.rs"]
#[allow(dead_code, reason = "the names are for the benchmark")]
mod workloads;

fn configurations() -> impl Iterator<Item = ContextOptions> {
    SimdLevel::available().into_iter().flat_map(|level| {
        [1, 3].map(|threads| {
            let mut options = ContextOptions::default();
            (options.simd, options.threads) = (Some(level), Some(threads));
            options
        })
    })
}

fn same_everywhere<T: PartialEq>(name: &str, draw: impl Fn(ContextOptions) -> T) -> T {
    let first = draw(configurations().next().unwrap());
    for options in configurations().skip(1) {
        assert!(draw(options.clone()) == first, "{name} differs under {options:?}");
    }
    first
}

#[test]
fn cases_match_mesa_at_every_vector_level() {
    for case in cases::representative() {
        let ours = same_everywhere(&case.name, |options| render(options, &|| case.draw()));
        let real = Frame {
            color: fixedgl::image::open(recorded_path(&case.name)).expect(&case.name).into_rgba8(),
            depth_and_stencil: None,
        };
        assert_eq!(
            judge(&case.rule, &|| case.draw(), &ours, &real).map_err(|fault| fault.description),
            Ok(()),
            "{}",
            case.name
        );
    }
}

#[test]
fn cases_match_the_specifications_arithmetic_at_every_vector_level() {
    let all = cases::GROUPS.iter().flat_map(|group| cases::group(group.0));
    let cases: Vec<_> = all.filter(|case| !case.rule.needs_the_real_side()).collect();
    assert!(cases.len() > 30);
    let check = |case: &cases::Case| {
        let ours = same_everywhere(&case.name, |options| render(options, &|| case.draw()));
        judge(&case.rule, &|| case.draw(), &ours, &ours)
            .err()
            .map(|fault| format!("{}: {}", case.name, fault.description))
    };
    let faults: Vec<_> = cases.iter().filter_map(check).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_checker_program_matches_mesa() {
    let ours = same_everywhere("checker", |options| {
        let mut setup = Setup::new("", 250, 250);
        setup.context = options;
        app::render(&setup, &mut checker::Checker::default()).unwrap().frame().unwrap()
    });
    let real = fixedgl::image::open(recorded_path("checker")).unwrap().into_rgba8();
    assert!(ours.pixels().zip(real.pixels()).filter(|(ours, real)| ours != real).count() <= 250 * 250 / 1000);
}

#[test]
fn random_programs_give_the_same_bytes_everywhere() {
    for seed in 0..150 {
        same_everywhere(&format!("seed {seed}"), |options| render(options, &|| random::run(&random::program(seed))));
    }
}

/// Finishing after each step leaves nothing queued when a texture, a buffer or a list changes.
#[test]
fn long_programs_give_the_same_bytes_everywhere_and_however_they_are_queued() {
    let run = |seed: u64, options: ContextOptions, after_step: fn()| {
        let surface = Surface::new(long::SIZE[0], long::SIZE[1], SurfaceOptions::default()).unwrap();
        make_current(Context::with_options(surface, options).unwrap());
        (long::run(seed, after_step), all_pixels())
    };
    for seed in 0..4 {
        let queued = same_everywhere(&format!("seed {seed}"), |options| run(seed, options, || {}));
        assert!(queued == run(seed, ContextOptions::default(), glFinish), "seed {seed}");
    }
}

/// These are large enough for the workers to take part.
#[test]
fn the_benchmark_scenes_give_the_same_bytes_everywhere() {
    for (index, scene) in workloads::SCENES.iter().enumerate() {
        let picture = same_everywhere(scene.name, |options| {
            let mut buffers = SurfaceOptions::default();
            buffers.multisample = index % 2 == 0;
            make_current(Context::with_options(Surface::new(500, 300, buffers).unwrap(), options).unwrap());
            (scene.setup)([500, 300])(3);
            all_pixels()
        });
        assert!(picture.iter().any(|pixel| *pixel != picture[0]), "{} drew nothing", scene.name);
    }
}

#[test]
fn options_choose_the_level_and_the_threads() {
    for options in configurations() {
        let context =
            Context::with_options(Surface::new(1, 1, SurfaceOptions::default()).unwrap(), options.clone()).unwrap();
        assert_eq!((Some(context.simd_level()), Some(context.threads())), (options.simd, options.threads));
    }
    assert_eq!(" SSE4.2".parse(), Ok(SimdLevel::Sse42));
    assert!("mmx".parse::<SimdLevel>().unwrap_err().to_string().contains("FIXEDGL_SIMD"));
}
