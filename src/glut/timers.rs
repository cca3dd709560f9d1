//! The timers that a program has set.

use std::collections::VecDeque;
use std::time::Duration;

const MILLISECOND: Duration = Duration::from_millis(1);

type Alarm = Box<dyn FnOnce()>;

#[derive(Default)]
pub(super) struct Timers {
    /// The earliest is first. Those with one time keep the order in which they were set.
    waiting: VecDeque<(Duration, Alarm)>,
    /// No new timer is due before this, so that one which sets itself again at once lets time pass.
    earliest: Duration,
}

impl Timers {
    pub fn add(&mut self, due: Duration, alarm: Alarm) {
        let due = due.max(self.earliest);
        self.waiting.insert(self.waiting.partition_point(|other| other.0 <= due), (due, alarm));
    }

    pub fn next_time(&self) -> Option<Duration> {
        self.waiting.front().map(|first| first.0)
    }

    pub fn take_due(&mut self, now: Duration) -> Option<Alarm> {
        self.earliest = now + MILLISECOND;
        self.waiting.pop_front_if(|first| first.0 <= now).map(|first| first.1)
    }
}
