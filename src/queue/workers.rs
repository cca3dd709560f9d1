//! The worker threads. Contexts that ask for the same number share them.

use parking_lot::Mutex;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// Pools live as long as the process. Each is marked with its process, since a forked child has none of the threads.
static POOLS: Mutex<Vec<(u32, &'static ThreadPool)>> = Mutex::new(Vec::new());

pub(super) struct Workers {
    /// Not counting the caller's thread.
    count: usize,
    pool: Option<(u32, &'static ThreadPool)>,
}

impl Workers {
    pub fn new(threads: usize) -> Self {
        Self { count: threads - 1, pool: None }
    }

    pub fn count(&self) -> usize {
        self.count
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
