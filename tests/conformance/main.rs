//! fixedgl against the system's OpenGL. See docs/conformance.md.
#![allow(unsafe_code, reason = "the real OpenGL is also given refused calls, and run alone")]

#[path = "../cases/mod.rs"]
mod cases;
mod programs;
mod selection;
mod system_glu;

use cases::judge::{self, Frame, Rule};
use cases::stage::{HEIGHT, WIDTH};
use fixedgl::reference::{self, Comparison, Picture};

fn frame(picture: &Picture) -> Frame {
    Frame { color: picture.color.clone(), depth_and_stencil: Some((picture.depth.clone(), picture.stencil.clone())) }
}

fn compare(draw: &dyn Fn()) -> Comparison {
    // SAFETY: the calls that fixedgl refuses here are invalid in every version of OpenGL, so none is read from.
    unsafe { reference::compare_unguarded(WIDTH, HEIGHT, draw) }.unwrap()
}

fn verdict(rule: &Rule, draw: &dyn Fn(), comparison: &Comparison) -> Result<(), String> {
    match comparison.mismatches.first() {
        Some(mismatch) => Err(mismatch.to_string()),
        None => judge::judge(rule, draw, &frame(&comparison.ours), &frame(&comparison.real)),
    }
}

/// Writes both pictures and their difference, and says where.
fn keep_pictures(name: &str, comparison: &Comparison) -> String {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("conformance");
    comparison.save(&folder, name).unwrap();
    format!("{}", folder.join(format!("{name}-*.png")).display())
}

fn check_group(group: &str) {
    let filter = std::env::var("FIXEDGL_CASE").unwrap_or_default();
    let cases: Vec<_> = cases::group(group).into_iter().filter(|case| case.name.contains(&filter)).collect();
    let (mut failures, mut identical) = (Vec::new(), 0);
    for case in &cases {
        let comparison = compare(&|| case.draw());
        identical += usize::from(comparison.agrees());
        if let Err(fault) = verdict(&case.rule, &|| case.draw(), &comparison) {
            failures.push(format!("{}: {fault}\n  see {}", case.name, keep_pictures(&case.name, &comparison)));
        }
    }
    println!("{group}: {} cases, {identical} with every pixel within the colour tolerance", cases.len());
    assert!(failures.is_empty(), "{} of {} cases disagree:\n{}", failures.len(), cases.len(), failures.join("\n"));
}

macro_rules! groups {
    ($($group:ident),*) => {
        $(#[test]
        fn $group() {
            check_group(stringify!($group));
        })*

        const _: () = assert!([$(stringify!($group)),*].len() == cases::GROUPS.len());
    };
}

groups!(texture_matrix, texturing, geometry, fragments, pixels, objects, errors);

#[test]
fn the_library_and_the_judge_state_the_same_tolerances() {
    assert_eq!((f64::from(reference::COLOR_TOLERANCE), reference::DEPTH_TOLERANCE), (judge::COLOR, judge::DEPTH));
}

/// Removes steps for as long as the program still fails.
fn shrink(
    mut program: Vec<cases::random::Step>,
    fails: impl Fn(&[cases::random::Step]) -> bool,
) -> Vec<cases::random::Step> {
    for index in (0..program.len()).rev() {
        let step = program.remove(index);
        if !fails(&program) {
            program.insert(index, step);
        }
    }
    program
}

/// The programs below seed 10,000 that are known to disagree, and why.
const KNOWN: [(&str, &[u64]); 4] = [
    ("rounding adds up over several blends", &[184, 4496, 6488, 8538, 8701, 9430, 9965]),
    ("Mesa cuts quads along other diagonals", &[342]),
    ("Mesa gives an attenuated light a wrong highlight at a shininess of 0", &[769]),
    ("Mesa's colour material does not follow glPopAttrib", &[7057]),
];

#[test]
fn random_programs() {
    let number = |name: &str, default: u64| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let (first, count) = (number("FIXEDGL_SEED", 0), number("FIXEDGL_PROGRAMS", 300));
    let check = |program: &[cases::random::Step]| {
        let draw = || cases::random::run(program);
        let comparison = compare(&draw);
        (verdict(&Rule::Same, &draw, &comparison), comparison)
    };
    let mut failures = 0;
    for seed in (first..first + count).filter(|&seed| check(&cases::random::program(seed)).0.is_err()) {
        if let Some((cause, _)) = KNOWN.iter().find(|known| known.1.contains(&seed) && count > 1) {
            println!("seed {seed} disagrees as is known: {cause}");
            continue;
        }
        let program = shrink(cases::random::program(seed), |program| check(program).0.is_err());
        let (fault, comparison) = check(&program);
        println!(
            "seed {seed}: {}\n  see {}",
            fault.err().unwrap_or_default(),
            keep_pictures(&format!("seed-{seed}"), &comparison)
        );
        program.iter().for_each(|step| println!("  {}", step.text));
        failures += 1;
    }
    assert_eq!(failures, 0, "of {count} programs; run one again with FIXEDGL_SEED=N FIXEDGL_PROGRAMS=1");
}

/// With `FIXEDGL_RECORD=1` this writes the pictures that plain `cargo test` uses. Otherwise it checks that they are
/// all there, and nothing else is.
#[test]
fn recorded_pictures() {
    let (cases, folder) = (cases::representative(), cases::recorded_path("any").parent().unwrap().to_owned());
    if std::env::var_os("FIXEDGL_RECORD").is_some() {
        std::fs::read_dir(&folder).unwrap().for_each(|entry| std::fs::remove_file(entry.unwrap().path()).unwrap());
        cases
            .iter()
            .for_each(|case| compare(&|| case.draw()).real.color.save(cases::recorded_path(&case.name)).unwrap());
        programs::checker().real.color.save(cases::recorded_path("checker")).unwrap();
    }
    let sizes: Vec<u64> =
        std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().metadata().unwrap().len()).collect();
    assert_eq!(sizes.len(), cases.len() + 1);
    assert!(sizes.iter().sum::<u64>() < 2_000_000);
}
