//! A surface, and where it shows.

use crate::boundary::explained;
use fixedgl::limits::MAX_SIZE;
use fixedgl::{Rect, Surface};
use parking_lot::Mutex;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

pub const MOST_SWAP_INTERVAL: u32 = 1000;
/// Plain X has no vertical blank to wait for, so a swap interval counts frames of this length.
const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);

/// What shows a surface's front buffer to the program or its user.
pub trait Output: Send + Sync {
    /// Writes a part of the front buffer. Gives its own size, if it has learnt that on the way.
    fn show(&self, surface: &Surface, area: Rect) -> Option<[u32; 2]>;

    /// Its size, unless that cannot change or it is gone. It may take a round trip.
    fn size(&self) -> Option<[u32; 2]> {
        None
    }

    /// Whether the program could have heard of a new size since the last question or showing.
    fn may_have_been_resized(&self) -> bool {
        false
    }

    /// Waits until what was shown can be seen.
    fn wait(&self) {}

    /// Called at each flush, whether or not a colour has changed.
    fn after_flush(&self, _surface: &Surface) {}
}

pub struct Drawable {
    pub surface: Surface,
    output: Option<Arc<dyn Output>>,
    pacing: Mutex<Pacing>,
    has_been_swapped: AtomicBool,
}

struct Pacing {
    interval: u32,
    last_swap: Instant,
}

impl Drawable {
    /// A new surface has nothing that is worth showing.
    pub fn new(surface: Surface, output: Option<Arc<dyn Output>>) -> Arc<Self> {
        surface.take_changed_area();
        Self::of_used_surface(surface, output)
    }

    /// What is drawn on it and not yet shown stays owed.
    pub fn of_used_surface(surface: Surface, output: Option<Arc<dyn Output>>) -> Arc<Self> {
        let pacing = Mutex::new(Pacing { interval: 0, last_swap: Instant::now() });
        Arc::new(Self { surface, output, pacing, has_been_swapped: AtomicBool::new(false) })
    }

    pub fn swap_interval(&self) -> u32 {
        self.pacing.lock().interval
    }

    pub fn set_swap_interval(&self, interval: u32) {
        self.pacing.lock().interval = interval.min(MOST_SWAP_INTERVAL);
    }

    pub(super) fn has_been_swapped(&self) -> bool {
        self.has_been_swapped.load(Relaxed)
    }

    pub(super) fn may_have_been_resized(&self) -> bool {
        self.output.as_ref().is_some_and(|output| output.may_have_been_resized())
    }

    pub(super) fn follow_size(&self) {
        self.resize(self.output.as_ref().and_then(|output| output.size()));
    }

    fn resize(&self, size: Option<[u32; 2]>) {
        let size = size.map(|size| size.map(|side| side.min(MAX_SIZE)));
        if let Some([width, height]) = size.filter(|&size| size != self.surface.size()) {
            explained("resizing a window", self.surface.resize(width, height));
            self.surface.take_changed_area();
        }
    }

    /// Shows what has been drawn on the front buffer since it was last shown, and waits until it can be seen.
    pub(super) fn show_changes(&self) {
        if let Some(output) = self.show() {
            output.wait();
        }
        self.output.iter().for_each(|output| output.after_flush(&self.surface));
    }

    /// Gives the output, if anything was written to it.
    fn show(&self) -> Option<&dyn Output> {
        let output = self.output.as_deref()?;
        self.resize(output.show(&self.surface, self.surface.take_changed_area()?));
        Some(output)
    }

    /// The back buffer keeps the frame.
    pub(super) fn swap(&self) {
        let due = {
            let mut pacing = self.pacing.lock();
            let due = pacing.last_swap + FRAME * pacing.interval;
            pacing.last_swap = due.max(Instant::now() - FRAME);
            due
        };
        std::thread::sleep(due.saturating_duration_since(Instant::now()));
        self.has_been_swapped.store(true, Relaxed);
        self.surface.copy_back_to_front();
        self.show();
    }
}
