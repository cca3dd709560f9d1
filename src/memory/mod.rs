//! A budget for the memory that a program can make fixedgl hold.
//!
//! It covers whatever calls keep alive, in all the contexts of the process: objects and their names, surfaces, display
//! lists with their images, copies of vertex arrays, and selection and feedback.
//! A call that would exceed it, even once queued drawing is done, gives `GL_OUT_OF_MEMORY`. Queued drawing has a bound
//! of its own, and is not counted.

mod disposable;
mod machine;
mod system;
mod vectors;

pub(crate) use disposable::{Disposable, dispose_of_all};
pub(crate) use system::{STEP, can_map, can_reserve, ensure_room, has_room};
pub(crate) use vectors::{allocate, allocate_charged, collect, copy, reserve, try_collect};

use crate::error::{Error, Result};
use parking_lot::Mutex;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The least that the default budget can be. The default is the machine's memory or the control group's, if that is
/// more. [`set_budget`] or `FIXEDGL_MEMORY_MIB` gives any other.
pub const DEFAULT_BUDGET: u64 = 8 << 30;

/// No budget has been chosen yet.
const UNSET: u64 = u64::MAX;

static BUDGET: AtomicU64 = AtomicU64::new(UNSET);
static IS_SET_BY_PROGRAM: Mutex<bool> = Mutex::new(false);
static IN_USE: AtomicU64 = AtomicU64::new(0);

/// Sets the budget in bytes, whatever `FIXEDGL_MEMORY_MIB` says then or later. What is already held stays.
pub fn set_budget(bytes: u64) {
    let mut is_set = IS_SET_BY_PROGRAM.lock();
    *is_set = true;
    BUDGET.store(bytes.min(UNSET - 1), Relaxed);
}

/// The budget in bytes. It fails if `FIXEDGL_MEMORY_MIB` is needed and is not a number.
pub fn budget() -> Result<u64> {
    if BUDGET.load(Relaxed) == UNSET {
        follow_variable()?;
    }
    Ok(BUDGET.load(Relaxed))
}

/// Each new context reads the variable again, as it does the others.
pub(crate) fn follow_variable() -> Result {
    let is_set = IS_SET_BY_PROGRAM.lock();
    if !*is_set {
        let chosen = crate::environment::budget_mebibytes()?;
        BUDGET.store(chosen.map_or_else(default_budget, |mebibytes| u64::from(mebibytes) << 20), Relaxed);
    }
    Ok(())
}

fn default_budget() -> u64 {
    static BYTES: LazyLock<u64> = LazyLock::new(|| machine::total_bytes().unwrap_or(0).max(DEFAULT_BUDGET));
    *BYTES
}

#[cold]
fn over_budget(bytes: u64, used: u64, budget: u64) -> Error {
    let [wanted, used, budget] = [bytes.div_ceil(1 << 20), used >> 20, budget >> 20];
    error!(OutOfMemory, "size", "it needs {wanted} MiB more, and {used} of the memory budget's {budget} MiB are in use")
        .with_cure("delete what is no longer needed, or raise the budget with FIXEDGL_MEMORY_MIB")
}

/// The bytes that count against the budget now.
pub fn in_use() -> u64 {
    IN_USE.load(Relaxed)
}

/// For the C library's own copies of pictures, which must not abort the program either.
#[doc(hidden)]
pub fn zeroed_words(count: usize) -> Result<Vec<u32>> {
    allocate(count as u64)
}

/// A share of the budget, until it is dropped.
#[derive(Debug, Default)]
pub(crate) struct Charge(u64);

impl Charge {
    pub fn of(bytes: usize) -> Result<Self> {
        let mut charge = Self::default();
        charge.add(bytes as u64).map(|()| charge)
    }

    /// For a copy, which lasts only as long as queued drawing needs the original. So the budget does not refuse it.
    pub fn for_copy(&self) -> Self {
        IN_USE.fetch_add(self.0, Relaxed);
        Self(self.0)
    }

    pub fn bytes(&self) -> usize {
        self.0 as usize
    }

    /// Takes over another's share.
    pub fn join(&mut self, mut other: Self) {
        self.0 += std::mem::take(&mut other.0);
    }

    /// To be called before the memory is taken. It fails if the budget or the system has too little.
    pub fn add(&mut self, bytes: u64) -> Result {
        let budget = budget()?;
        IN_USE
            .try_update(Relaxed, Relaxed, |used| used.checked_add(bytes).filter(|&total| total <= budget))
            .map_err(|used| over_budget(bytes, used, budget))?;
        self.0 += bytes;
        ensure_room(usize::try_from(bytes).unwrap_or(usize::MAX)).inspect_err(|_| self.release(bytes))
    }

    /// Gives back part of what was added.
    pub fn release(&mut self, bytes: u64) {
        self.0 -= bytes;
        IN_USE.fetch_sub(bytes, Relaxed);
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        IN_USE.fetch_sub(self.0, Relaxed);
        system::note_freed(self.0);
    }
}
