//! The threads and the vector instructions that a piece of work may use.

pub mod fork;
mod signals;
mod workers;

pub(crate) use signals::with_signals_blocked;
pub(crate) use workers::{Workers, help_or_wait};

use crate::simd::Kernels;
use parking_lot::Mutex;
use std::sync::Arc;

/// Converting this many pixels takes about as long as waking a worker.
const PIXELS_A_HELPER: usize = 1 << 17;
/// What a thread takes at a time.
const PIXELS_A_BAND: usize = 1 << 14;

/// The rows of an image, which never overlap.
pub(crate) struct Rows<'a, T> {
    /// From the start of the first row to the end of the last, which may be cut short.
    memory: &'a mut [T],
    length: usize,
    stride: usize,
    /// What a row's work is worth, in pixels converted.
    effort: usize,
}

impl<'a, T> Rows<'a, T> {
    pub fn new(memory: &'a mut [T], length: usize, stride: usize) -> Self {
        Self { memory, length, stride: stride.max(length).max(1), effort: length }
    }

    pub fn each_worth(self, pixels: usize) -> Self {
        Self { effort: pixels, ..self }
    }
}

/// Fills one row, which it is given with its number. The last argument is scratch memory.
pub(crate) type RowWork<'a, T> = &'a (dyn Fn(usize, &mut [T], &mut Vec<u32>) + Sync);

#[derive(Clone)]
pub(crate) struct Crew {
    pub kernels: Kernels,
    workers: Option<Arc<Workers>>,
}

impl Crew {
    pub fn new(kernels: Kernels, workers: Option<Arc<Workers>>) -> Self {
        Self { kernels, workers }
    }

    /// Shares the rows out, if there is enough to do.
    pub fn for_each_row<T: Send>(&self, Rows { memory, length, stride, effort }: Rows<'_, T>, work: RowWork<'_, T>) {
        let run_band = |first: usize, band: &mut [T], scratch: &mut Vec<u32>| {
            for (index, row) in band.chunks_mut(stride).enumerate() {
                let length = length.min(row.len());
                work(first + index, &mut row[..length], scratch);
            }
        };
        let useful = memory.len().div_ceil(stride).saturating_mul(effort) / PIXELS_A_HELPER;
        let Some(workers) = self.workers.as_ref().filter(|workers| useful > 0 && workers.count() > 0) else {
            return run_band(0, memory, &mut Vec::new());
        };
        let rows_a_band = PIXELS_A_BAND.div_ceil(effort);
        let bands = Mutex::new(memory.chunks_mut(stride.saturating_mul(rows_a_band)).enumerate());
        workers.run_together(useful.min(workers.count()), &|| {
            // Working from opposite ends leaves rows in the same core's cache from one call to the next.
            let (is_caller, mut scratch) = (rayon_core::current_thread_index().is_none(), Vec::new());
            let claim = || if is_caller { bands.lock().next() } else { bands.lock().next_back() };
            std::iter::from_fn(claim).for_each(|(index, band)| run_band(index * rows_a_band, band, &mut scratch));
        });
    }
}
