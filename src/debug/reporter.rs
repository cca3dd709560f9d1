//! Sends each kind of diagnostic once, and holds back those that later calls could still disprove.
//!
//! A program that shows an empty window may then wait for ever, or end without another call. So what is held back is
//! sent after a while, at the end of its context, or at the end of the process.

use super::{Diagnostic, Level, Mistake, Sink};
use crate::types::{Capability, ClientArray};
use parking_lot::Mutex;
use rustc_hash::FxHashSet;
use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

/// A program that makes new errors without end is told of only this many.
const MOST_REPORTS: usize = 1000;
/// How long a program may take to start up.
const PATIENCE: Duration = Duration::from_secs(2);
/// How long a scene that moves may take to come into view, or a frame to be drawn.
const LONG_PATIENCE: Duration = Duration::from_secs(10);

static PRINTING: Mutex<Vec<Weak<Reporter>>> = Mutex::new(Vec::new());

/// What would show that a diagnostic is wrong.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Doubt {
    /// This is switched on. Any light counts as the first, and any texture target as 2D.
    Enabled(Capability),
    ArrayEnabled(ClientArray),
    /// A picture has something in it.
    Visible,
    /// The surface is flushed, swapped or read.
    Shown,
    Cleared,
    /// The rest of the frame is drawn.
    SameFrame,
}

struct Held {
    diagnostic: Diagnostic,
    doubt: Doubt,
    /// `None` where there is no clock.
    since: Option<Instant>,
    patience: Duration,
}

pub(crate) struct Reporter {
    sink: Option<Sink>,
    /// The least sure that the sink wants.
    level: Level,
    ledger: Mutex<Ledger>,
}

#[derive(Default)]
struct Ledger {
    sent: FxHashSet<String>,
    held: Vec<Held>,
    doubts: Vec<Doubt>,
    /// The count of a surface's showings, which its window system moves on without a call of the context.
    showings: Arc<AtomicUsize>,
    has_timer: bool,
}

/// An error is one mistake for each place that makes it, whatever its numbers. So is each `with_current` that loses
/// calls, which the cause names, and each call whose names are lost.
fn key_of(diagnostic: &Diagnostic) -> String {
    match diagnostic.mistake {
        Mistake::Error(_) => format!("{}{}", diagnostic.call, diagnostic.cause.replace(char::is_numeric, "")),
        Mistake::NamesLost => diagnostic.call.to_string(),
        Mistake::ContextLent => diagnostic.cause.clone(),
        mistake => format!("{mistake:?}"),
    }
}

/// For the C library, at the end of the process: prints what every context still holds back.
#[doc(hidden)]
pub fn print_held_diagnostics() {
    let reporters: Vec<_> = PRINTING.lock().iter().filter_map(Weak::upgrade).collect();
    reporters.iter().for_each(|reporter| _ = reporter.send_held(|_, _| true));
}

impl Reporter {
    pub fn new(sink: Option<Sink>, level: Level) -> Arc<Self> {
        let reporter = Arc::new(Self { sink, level, ledger: Mutex::default() });
        if reporter.prints() {
            let mut printing = PRINTING.lock();
            printing.retain(|known| known.strong_count() > 0);
            printing.push(Arc::downgrade(&reporter));
        }
        reporter
    }

    /// What `FIXEDGL_DEBUG` asks for.
    pub fn from_environment() -> Option<Arc<Self>> {
        crate::environment::debug_level().map(|level| Self::new(Some(Sink::Stderr), level))
    }

    pub fn wants(&self, level: Level) -> bool {
        self.sink.is_some() && level <= self.level
    }

    /// A callback runs only within its context's calls.
    fn prints(&self) -> bool {
        matches!(self.sink, Some(Sink::Stderr | Sink::Log))
    }

    /// Whether one of this kind has been sent or is held.
    pub fn knows(&self, mistake: Mistake) -> bool {
        let ledger = self.ledger.lock();
        ledger.sent.contains(&format!("{mistake:?}"))
            || ledger.held.iter().any(|held| held.diagnostic.mistake == mistake)
    }

    /// Whether one with this doubt has been held, and not withdrawn.
    pub fn has_explained(&self, doubt: Doubt) -> bool {
        self.ledger.lock().doubts.contains(&doubt)
    }

    /// Gives whether it is new.
    pub fn send(&self, diagnostic: &Diagnostic) -> bool {
        let is_new = {
            let sent = &mut self.ledger.lock().sent;
            sent.len() < MOST_REPORTS && sent.insert(key_of(diagnostic))
        };
        match self.sink.as_ref().filter(|_| is_new && self.wants(diagnostic.level)) {
            // With standard error closed there is nobody to tell.
            Some(Sink::Stderr) => _ = writeln!(std::io::stderr(), "fixedgl: {diagnostic}"),
            Some(Sink::Log) => log::warn!(target: "fixedgl", "{diagnostic}"),
            Some(Sink::Callback(receive)) => super::run_callback(|| receive(diagnostic)),
            None => {}
        }
        is_new
    }

    pub fn hold(self: &Arc<Self>, diagnostic: Diagnostic, doubt: Doubt) {
        let mut ledger = self.ledger.lock();
        ledger.held.push(Held {
            diagnostic,
            doubt,
            since: (!cfg!(target_os = "unknown")).then(Instant::now),
            patience: PATIENCE,
        });
        if !ledger.doubts.contains(&doubt) {
            ledger.doubts.push(doubt);
        }
        if self.prints() && !std::mem::replace(&mut ledger.has_timer, true) {
            let reporter = Arc::downgrade(self);
            let start = || std::thread::Builder::new().name("fixedgl-timer".into()).spawn(move || keep_time(&reporter));
            ledger.has_timer = crate::crew::with_signals_blocked(start).is_ok();
        }
    }

    pub fn hold_until_shown(self: &Arc<Self>, diagnostic: Diagnostic, showings: Arc<AtomicUsize>) {
        self.ledger.lock().showings = showings;
        self.hold(diagnostic, Doubt::Shown);
        self.wait_longer(Doubt::Shown);
    }

    pub fn wait_longer(&self, doubt: Doubt) {
        self.set_patience(doubt, LONG_PATIENCE);
    }

    pub fn wait_as_usual(&self, doubt: Doubt) {
        self.set_patience(doubt, PATIENCE);
    }

    fn set_patience(&self, doubt: Doubt, patience: Duration) {
        let mut ledger = self.ledger.lock();
        ledger.held.iter_mut().filter(|held| held.doubt == doubt).for_each(|held| held.patience = patience);
    }

    pub fn withdraw(&self, doubt: Doubt) {
        let mut ledger = self.ledger.lock();
        ledger.held.retain(|held| held.doubt != doubt);
        ledger.doubts.retain(|&other| other != doubt);
    }

    /// Gives those that were new. `is_due` is told whether the time for each has run out.
    pub fn send_held(&self, is_due: impl Fn(Doubt, bool) -> bool) -> Vec<Diagnostic> {
        let due: Vec<_> = {
            let Ledger { held, showings, .. } = &mut *self.ledger.lock();
            held.retain(|held| held.doubt != Doubt::Shown || showings.load(Relaxed) == 0);
            held.extract_if(.., |held| {
                is_due(held.doubt, held.since.is_some_and(|since| since.elapsed() >= held.patience))
            })
            .collect()
        };
        due.into_iter().map(|held| held.diagnostic).filter(|diagnostic| self.send(diagnostic)).collect()
    }
}

fn keep_time(reporter: &Weak<Reporter>) {
    loop {
        std::thread::sleep(PATIENCE / 4);
        let _permit = crate::fork::Permit::take();
        let Some(reporter) = reporter.upgrade() else { return };
        reporter.send_held(|_, is_overdue| is_overdue);
        let mut ledger = reporter.ledger.lock();
        ledger.has_timer = !ledger.held.is_empty();
        if !ledger.has_timer {
            return;
        }
    }
}
