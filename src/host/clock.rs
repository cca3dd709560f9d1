//! A program's time.

use std::time::Duration;

/// A callback that reads a simulated clock more often than this is waiting for it to move.
const PATIENT_READS: u32 = 10_000;

pub(super) enum Clock {
    #[cfg(feature = "window")]
    Real(std::time::Instant),
    Simulated {
        now: Duration,
        reads: u32,
    },
}

impl Clock {
    pub const SIMULATED: Self = Self::Simulated { now: Duration::ZERO, reads: 0 };

    pub fn is_simulated(&self) -> bool {
        matches!(self, Self::Simulated { .. })
    }

    pub fn read(&mut self) -> Duration {
        match self {
            #[cfg(feature = "window")]
            Self::Real(start) => start.elapsed(),
            Self::Simulated { now, reads } => {
                *reads = reads.saturating_add(1);
                if *reads > PATIENT_READS {
                    *now += Duration::from_millis(1);
                }
                *now
            }
        }
    }

    /// It never goes back.
    pub fn advance_to(&mut self, time: Duration) {
        match self {
            #[cfg(feature = "window")]
            Self::Real(_) => {}
            Self::Simulated { now, reads } => {
                *now = time.max(*now);
                *reads = 0;
            }
        }
    }
}
