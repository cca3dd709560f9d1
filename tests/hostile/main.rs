//! Input that must not make fixedgl panic, hang or exhaust memory.

#[cfg(target_os = "linux")]
mod budget;
#[cfg(target_os = "linux")]
mod capped;
mod objects;
#[cfg(target_os = "linux")]
mod scarcity;
mod scripts;

use fixedgl::{ContextOptions, SimdLevel};

type Script = fn(&[u8], ContextOptions) -> Vec<u8>;

/// The scripts set the process's memory budget, and so would disturb one another.
static ALONE: std::sync::Mutex<()> = std::sync::Mutex::new(());

fn alone() -> std::sync::MutexGuard<'static, ()> {
    ALONE.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}

/// Even nonsense must give the same bytes with the narrowest vectors on one thread.
fn survives(script: Script, bytes: &[u8]) -> bool {
    let mut narrow = ContextOptions::default();
    (narrow.threads, narrow.simd) = (Some(1), Some(SimdLevel::Sse2));
    let is_same = || script(bytes, ContextOptions::default()) == script(bytes, narrow.clone());
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(is_same));
    fixedgl::gl::release_current();
    outcome.unwrap_or(false)
}

fn run_seeded(script: Script) {
    let (_alone, count) = (alone(), std::env::var("FIXEDGL_PROGRAMS").map_or(500, |text| text.parse().unwrap()));
    let bytes = |seed: u64| {
        let mut dice = fastrand::Rng::with_seed(seed);
        (0..1500).map(|_| dice.u8(..)).collect::<Vec<_>>()
    };
    assert_eq!(
        (0..count).filter(|&seed| !survives(script, &bytes(seed))).collect::<Vec<_>>(),
        [0; 0],
        "these seeds fail"
    );
}

#[test]
fn seeded_calls() {
    run_seeded(scripts::calls);
}

#[test]
fn seeded_pixels() {
    run_seeded(scripts::pixels);
}
