//! The worker threads. Contexts that ask for the same number share them.

use parking_lot::Mutex;
use rayon_core::{ThreadPool, ThreadPoolBuilder};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Waking a thread takes longer than a small flush. So a thread that expects work within this time does not sleep.
const SHORT_WAIT: Duration = Duration::from_micros(400);

/// Pools live as long as the process. Each is marked with its process, since a forked child has none of the threads.
static POOLS: Mutex<Vec<(u32, &'static ThreadPool)>> = Mutex::new(Vec::new());

pub(super) struct Workers {
    /// Not counting the caller's thread.
    count: usize,
    pool: Option<(u32, &'static ThreadPool)>,
    last_shared: Option<Instant>,
    is_one_awake: Arc<AtomicBool>,
}

impl Workers {
    pub fn new(threads: usize) -> Self {
        Self { count: threads - 1, pool: None, last_shared: None, is_one_awake: Arc::default() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Calls `work` here and on some workers, and returns when all the calls have.
    pub fn run_together(&mut self, helpers: usize, work: &(dyn Fn() + Sync)) {
        let Some(pool) = (helpers > 0).then(|| self.pool()).flatten() else { return work() };
        let is_in_burst = self.last_shared.is_some_and(|last| last.elapsed() < 2 * SHORT_WAIT);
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
        self.last_shared = Some(Instant::now());
        if is_in_burst && !self.is_one_awake.swap(true, Relaxed) {
            let is_one_awake = self.is_one_awake.clone();
            pool.spawn(move || {
                work_until_idle();
                is_one_awake.store(false, Relaxed);
            });
        }
    }

    /// Starts the threads when they are first needed. If that fails, the caller does all the work from then on.
    pub fn pool(&mut self) -> Option<&'static ThreadPool> {
        if self.count == 0 {
            return None;
        }
        let process = std::process::id();
        if self.pool.is_none_or(|(owner, _)| owner != process) {
            let mut pools = POOLS.lock();
            self.pool = pools
                .iter()
                .copied()
                .find(|(owner, pool)| *owner == process && pool.current_num_threads() == self.count);
            if self.pool.is_none() {
                let builder =
                    ThreadPoolBuilder::new().num_threads(self.count).thread_name(|index| format!("fixedgl-{index}"));
                self.pool = builder.stack_size(8 << 20).build().ok().map(|pool| (process, &*Box::leak(Box::new(pool))));
                pools.extend(self.pool);
            }
        }
        if self.pool.is_none() {
            self.count = 0;
        }
        self.pool.map(|(_, pool)| pool)
    }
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
