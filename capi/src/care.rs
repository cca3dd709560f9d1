//! Why `glVertex` and its kin can no longer take their shortest way. It is one byte, so that they make one test.
//!
//! A reason stays for the life of the process.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

static REASONS: AtomicU8 = AtomicU8::new(0);

#[derive(Clone, Copy)]
pub enum Reason {
    UnusualFloatModes = 1,
    DebugCallback = 2,
}

pub fn add(reason: Reason) {
    REASONS.fetch_or(reason as u8, Relaxed);
}

#[inline(always)]
pub fn has(reason: Reason) -> bool {
    REASONS.load(Relaxed) & reason as u8 != 0
}

#[inline(always)]
pub fn has_any() -> bool {
    REASONS.load(Relaxed) != 0
}
