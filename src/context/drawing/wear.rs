//! Decides when a mesh has been drawn often enough to be worth preparing, which costs about as much as ten draws.

use crate::shortcuts::Skipping;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

const FRAMES_TO_WAIT: u32 = 3;
/// This many draws are enough, however few the frames.
const DRAWS_TO_WAIT: u32 = 64;
/// A mesh that goes before it has been drawn this often again was prepared in vain.
const DRAWS_TO_PAY_OFF: u32 = 16;
/// Each of those makes the context wait for this many more frames, since one of the program's may look like several.
const FRAMES_A_REGRET: u32 = 4;
const MOST_REGRETS: u32 = 8;

/// A context's sense of time, and its experience.
#[derive(Default)]
pub(in crate::context) struct Pace {
    /// Counts the clears of colours, each of which probably starts a frame.
    frame: u32,
    regrets: Arc<AtomicU32>,
}

impl Pace {
    pub fn start_frame(&mut self) {
        self.frame = self.frame.wrapping_add(1);
    }
}

/// How often a mesh has been drawn. Contexts that share it may lose one another's counts, which does no harm.
#[derive(Default)]
pub(super) struct Wear {
    draws: AtomicU32,
    frames: AtomicU32,
    last_frame: AtomicU32,
}

fn count_up(count: &AtomicU32, by: u32) -> u32 {
    let sum = count.load(Relaxed).saturating_add(by);
    count.store(sum, Relaxed);
    sum
}

impl Wear {
    /// Counts a draw, and gives whether there have been enough to expect many more.
    pub fn add(&self, pace: &Pace, skipping: Skipping) -> bool {
        let draws = count_up(&self.draws, 1);
        let frames = count_up(&self.frames, (draws == 1 || self.last_frame.load(Relaxed) != pace.frame).into());
        self.last_frame.store(pace.frame, Relaxed);
        let frames_to_wait = FRAMES_TO_WAIT + FRAMES_A_REGRET * pace.regrets.load(Relaxed).min(MOST_REGRETS);
        frames >= frames_to_wait || draws >= DRAWS_TO_WAIT || skipping == Skipping::Always
    }
}

/// Counts the draws of a prepared mesh, and tells the context if they have been too few.
pub(super) struct Investment {
    draws: AtomicU32,
    regrets: Arc<AtomicU32>,
}

impl Investment {
    pub fn new(pace: &Pace) -> Self {
        Self { draws: AtomicU32::new(0), regrets: pace.regrets.clone() }
    }

    pub fn add_draw(&self) {
        count_up(&self.draws, 1);
    }
}

impl Drop for Investment {
    fn drop(&mut self) {
        count_up(&self.regrets, (*self.draws.get_mut() < DRAWS_TO_PAY_OFF).into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames_until_ready(pace: &mut Pace) -> usize {
        let wear = Wear::default();
        let is_ready = std::iter::repeat_with(|| (pace.start_frame(), wear.add(pace, Skipping::Usual)).1);
        1 + is_ready.take_while(|is_ready| !is_ready).count()
    }

    #[test]
    fn a_mesh_that_went_too_soon_makes_the_next_wait_longer() {
        let mut pace = Pace::default();
        assert_eq!(frames_until_ready(&mut pace), 3);
        let paid_off = Investment::new(&pace);
        (0..16).for_each(|_| paid_off.add_draw());
        drop(paid_off);
        assert_eq!(frames_until_ready(&mut pace), 3);
        drop(Investment::new(&pace));
        assert_eq!(frames_until_ready(&mut pace), 7);
    }
}
