//! Asks the system whether it would give more memory, as it may not under `ulimit -v`.
//!
//! Rust aborts when a small allocation fails, and those are everywhere. So whatever a program can make grow is refused
//! while the system still has a margin left, and the small allocations of any one call come out of that.
#![allow(unsafe_code)]

use crate::error::{Error, Result};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// What is kept free. It holds the scratch memory of one job and one tile.
const MARGIN: usize = 8 << 20;
/// Asking takes two system calls, so it is done once for this much growth.
pub(crate) const STEP: usize = 2 << 20;

/// The growth since the system last had room. Threads may lose one another's counts, which only delays a question.
static UNASKED: AtomicUsize = AtomicUsize::new(0);

/// To be called before `bytes` more are taken.
#[inline]
pub(crate) fn ensure_room(bytes: usize) -> Result {
    let unasked = UNASKED.load(Relaxed).saturating_add(bytes);
    if unasked < STEP {
        UNASKED.store(unasked, Relaxed);
        return Ok(());
    }
    let is_granted = has_room(bytes);
    UNASKED.store(if is_granted { 0 } else { STEP }, Relaxed);
    if is_granted { Ok(()) } else { Err(shortage(bytes)) }
}

/// To be called when `bytes` are given back, so that replacing an object seldom counts as growth. A quarter of them
/// still does, since the allocator may not be able to reuse them, and the program may take them.
#[inline]
pub(super) fn note_freed(bytes: u64) {
    let credit = usize::try_from(bytes / 4 * 3).unwrap_or(usize::MAX);
    UNASKED.store(UNASKED.load(Relaxed).saturating_sub(credit), Relaxed);
}

/// Whether the margin would be left after this much more. The allocator may have room where the system has none.
#[cold]
pub(crate) fn has_room(bytes: usize) -> bool {
    let wanted = bytes.saturating_add(MARGIN);
    can_map(wanted) || {
        let mut trial = Vec::<u8>::new();
        // Unused memory would be optimised away.
        trial.try_reserve_exact(wanted).is_ok() && !std::hint::black_box(trial.as_ptr()).is_null()
    }
}

/// This comes before asking the allocator, since glibc's changes its thresholds when a large block is freed.
pub(crate) fn can_map(bytes: usize) -> bool {
    try_mapping(bytes, true)
}

/// Like [`can_map`], for addresses with no memory behind them.
pub(crate) fn can_reserve(bytes: usize) -> bool {
    try_mapping(bytes, false)
}

#[cfg(target_os = "linux")]
fn try_mapping(bytes: usize, is_writable: bool) -> bool {
    let access = if is_writable { libc::PROT_READ | libc::PROT_WRITE } else { libc::PROT_NONE };
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: the mapping is new, and is removed without being touched.
    unsafe {
        let address = libc::mmap(std::ptr::null_mut(), bytes, access, flags, -1, 0);
        address != libc::MAP_FAILED && libc::munmap(address, bytes) == 0
    }
}

/// On other systems, only a refused allocation tells.
#[cfg(not(target_os = "linux"))]
fn try_mapping(_: usize, _: bool) -> bool {
    true
}

#[cold]
pub(super) fn shortage(bytes: usize) -> Error {
    error!(OutOfMemory, "size", "the system has no memory for {bytes} more bytes")
        .with_cure("ask for less, or lift the process's limit, such as ulimit -v, which FIXEDGL_MEMORY_MIB cannot do")
}
