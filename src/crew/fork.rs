//! For the C library: lets a fork wait until no other thread is at work in this crate.
//!
//! A child has only the thread that forked. A lock that another thread held would stay held for ever, and what it
//! guards half changed. So each call holds a [`Permit`], each task of a worker is an `Errand`, and a fork waits for
//! them all.
//!
//! The locks here are the standard library's, which a child can open. `parking_lot`'s may be handed to a lost thread.

use std::cell::Cell;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize, compiler_fence};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A thread may be waiting within a call for the one that forks, as for Xlib's lock.
const PATIENCE: Duration = Duration::from_secs(10);

/// One thread's flag, on a cache line of its own. It passes to another thread when its own has ended.
#[derive(Default)]
#[repr(align(128))]
struct Seat {
    is_inside: AtomicBool,
    is_taken: AtomicBool,
}

/// A fork holds it throughout, and other threads wait on it.
static SEATS: Mutex<Vec<&'static Seat>> = Mutex::new(Vec::new());
static IS_CLOSED: AtomicBool = AtomicBool::new(false);
static ERRANDS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static OWN_SEAT: Cell<Option<&'static Seat>> = const { Cell::new(None) };
    static LEAVER: Leaver = const { Leaver };
}

struct Leaver;

impl Drop for Leaver {
    fn drop(&mut self) {
        OWN_SEAT.take().inspect(|seat| seat.is_taken.store(false, Release));
    }
}

fn seats() -> MutexGuard<'static, Vec<&'static Seat>> {
    SEATS.lock().unwrap_or_else(PoisonError::into_inner)
}

#[inline(always)]
fn own_seat() -> &'static Seat {
    OWN_SEAT.get().unwrap_or_else(take_seat)
}

#[cold]
fn take_seat() -> &'static Seat {
    let mut seats = seats();
    let seat = seats.iter().copied().find(|seat| !seat.is_taken.load(Acquire)).unwrap_or_else(|| {
        seats.push(Box::leak(Box::default()));
        seats[seats.len() - 1]
    });
    seat.is_taken.store(true, Relaxed);
    OWN_SEAT.set(Some(seat));
    // A thread that is ending keeps its seat.
    LEAVER.try_with(|_| ()).ok();
    seat
}

/// No other thread forks while one is held. They may nest.
pub struct Permit {
    seat: &'static Seat,
    was_inside: bool,
}

impl Permit {
    /// Waits for a fork that is under way. It has no memory barrier, which the fork makes up for.
    #[inline(always)]
    pub fn take() -> Self {
        let seat = own_seat();
        let was_inside = seat.is_inside.load(Relaxed);
        seat.is_inside.store(true, Relaxed);
        compiler_fence(SeqCst);
        if IS_CLOSED.load(Acquire) && !was_inside {
            wait_outside(seat);
        }
        Self { seat, was_inside }
    }
}

impl Drop for Permit {
    #[inline(always)]
    fn drop(&mut self) {
        self.seat.is_inside.store(self.was_inside, Release);
    }
}

#[cold]
fn wait_outside(seat: &Seat) {
    seat.is_inside.store(false, Release);
    let _no_fork = seats();
    seat.is_inside.store(true, Relaxed);
}

/// A task that has been given to a worker, and has not ended.
pub(crate) struct Errand(());

impl Errand {
    pub fn begin() -> Self {
        ERRANDS.fetch_add(1, Relaxed);
        Self(())
    }
}

impl Drop for Errand {
    fn drop(&mut self) {
        ERRANDS.fetch_sub(1, Release);
    }
}

/// Keeps other threads from taking a [`Permit`], until it is dropped.
pub struct ClosedGate {
    /// So that the program's own handlers of the fork can make calls.
    permit: Permit,
    seats: MutexGuard<'static, Vec<&'static Seat>>,
}

impl ClosedGate {
    /// `barrier` must have the effect of a memory barrier on every thread.
    pub fn close(barrier: impl FnOnce()) -> Self {
        let seat = own_seat();
        let seats = seats();
        IS_CLOSED.store(true, SeqCst);
        let gate = Self { permit: Permit { seat, was_inside: seat.is_inside.swap(true, Relaxed) }, seats };
        if gate.other_seats().any(|seat| seat.is_taken.load(Relaxed)) {
            barrier();
        }
        gate
    }

    fn other_seats(&self) -> impl Iterator<Item = &'static Seat> {
        self.seats.iter().copied().filter(|&seat| !std::ptr::eq(seat, self.permit.seat))
    }

    /// Gives whether all other work has ended in time.
    pub fn wait_for_quiet(&self) -> bool {
        let start = Instant::now();
        // Calls begin errands, so they are looked at first.
        while self.other_seats().any(|seat| seat.is_inside.load(Acquire)) || ERRANDS.load(Acquire) > 0 {
            if start.elapsed() > PATIENCE {
                return false;
            }
            std::thread::sleep(Duration::from_micros(50));
        }
        true
    }

    /// In the child, where the other threads are gone.
    pub fn forget_others(&self) {
        ERRANDS.store(0, Relaxed);
        for seat in self.other_seats() {
            seat.is_inside.store(false, Relaxed);
            seat.is_taken.store(false, Relaxed);
        }
    }
}

impl Drop for ClosedGate {
    fn drop(&mut self) {
        IS_CLOSED.store(false, Release);
    }
}
