//! The worker threads. Contexts that ask for the same number share them.

use super::signals::with_signals_blocked;
use crate::memory::can_reserve;
use parking_lot::Mutex;
use rayon_core::{ThreadPool, ThreadPoolBuilder};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Waking a thread takes longer than a small flush. So a thread that expects work within this time does not sleep.
const SHORT_WAIT: Duration = Duration::from_micros(400);

/// Optimised kernels need under 64 KiB. The rest is for the program's thread-local data and its handlers of faults.
const STACK_BYTES: usize = if cfg!(optimized) { 1 << 20 } else { 8 << 20 };
/// What glibc's `malloc` reserves for each thread that calls it, as every Rust thread does.
const ARENA_BYTES: usize = 64 << 20;
/// The workers together take at most one of this many parts of the address space that is left.
const ADDRESS_SPACE_PARTS: usize = 8;

/// Pools live as long as the process. Each is marked with its process, since a forked child has none of the threads.
static POOLS: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

struct Pool {
    process: u32,
    /// It may have fewer.
    wanted: usize,
    threads: &'static ThreadPool,
}

pub(crate) struct Workers {
    /// Not counting the caller's thread.
    count: AtomicUsize,
    pool: Mutex<Option<(u32, &'static ThreadPool)>>,
    last_shared: Mutex<Option<Instant>>,
    is_one_awake: Arc<AtomicBool>,
}

impl Workers {
    pub fn new(threads: usize) -> Self {
        Self {
            // The standard library has no threads there.
            count: if cfg!(target_family = "wasm") { 0 } else { threads - 1 }.into(),
            pool: Mutex::default(),
            last_shared: Mutex::default(),
            is_one_awake: Arc::default(),
        }
    }

    pub fn count(&self) -> usize {
        self.count.load(Relaxed)
    }

    /// Calls `work` here and on some workers, and returns when all the calls have.
    pub fn run_together(&self, helpers: usize, work: &(dyn Fn() + Sync)) {
        let Some(pool) = (helpers > 0).then(|| self.pool()).flatten() else { return work() };
        let is_in_burst = self.last_shared.lock().is_some_and(|last| last.elapsed() < 2 * SHORT_WAIT);
        let unfinished = AtomicUsize::new(helpers);
        pool.in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    work();
                    unfinished.fetch_sub(1, Relaxed);
                });
            }
            work();
            let start = Instant::now();
            while unfinished.load(Relaxed) > 0 && start.elapsed() < SHORT_WAIT {
                std::thread::yield_now();
            }
        });
        *self.last_shared.lock() = Some(Instant::now());
        if is_in_burst && !self.is_one_awake.swap(true, Relaxed) {
            let is_one_awake = self.is_one_awake.clone();
            pool.spawn(move || {
                work_until_idle();
                is_one_awake.store(false, Relaxed);
            });
        }
    }

    /// Starts the threads when they are first needed. If that fails, the caller does all the work from then on.
    pub fn pool(&self) -> Option<&'static ThreadPool> {
        if self.count() == 0 {
            return None;
        }
        let (process, mut own) = (std::process::id(), self.pool.lock());
        if own.is_none_or(|(owner, _)| owner != process) {
            *own = shared_pool(process, self.count()).map(|pool| (process, pool));
            self.count.store(own.map_or(0, |(_, pool)| pool.current_num_threads()), Relaxed);
        }
        own.map(|(_, pool)| pool)
    }
}

fn shared_pool(process: u32, wanted: usize) -> Option<&'static ThreadPool> {
    let mut pools = POOLS.lock();
    if let Some(known) = pools.iter().find(|known| known.process == process && known.wanted == wanted) {
        return Some(known.threads);
    }
    let builder = ThreadPoolBuilder::new().num_threads(affordable(wanted)?).stack_size(STACK_BYTES);
    let start = || builder.thread_name(|index| format!("fixedgl-{index}")).build();
    let threads = Box::leak(Box::new(with_signals_blocked(start).ok()?));
    // A thread that is starting takes memory and locks, which must not come as a surprise later.
    threads.broadcast(|_| ());
    pools.push(Pool { process, wanted, threads });
    Some(threads)
}

/// As many workers as take no more than their share of the address space, which `ulimit -v` may have made scarce.
fn affordable(wanted: usize) -> Option<usize> {
    let has_arenas = cfg!(target_env = "gnu") && std::env::var_os("MALLOC_ARENA_MAX").is_none_or(|most| most != "1");
    let each = STACK_BYTES + if has_arenas { ARENA_BYTES } else { 0 };
    (1..=wanted).rev().find(|count| can_reserve(count.saturating_mul(each).saturating_mul(ADDRESS_SPACE_PARTS)))
}

/// Runs the pool's work, until there has been none for a short while.
fn work_until_idle() {
    let mut last_work = Instant::now();
    while last_work.elapsed() < SHORT_WAIT {
        match rayon_core::yield_now() {
            Some(rayon_core::Yield::Executed) => last_work = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
}

/// For a thread that waits for another. A worker must not just sleep, since the other may have work for it.
pub(crate) fn help_or_wait() {
    if rayon_core::yield_now() != Some(rayon_core::Yield::Executed) {
        std::thread::sleep(Duration::from_micros(20));
    }
}
