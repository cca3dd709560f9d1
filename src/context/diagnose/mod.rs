//! Looks for the mistakes that OpenGL does not explain. Nothing here changes state or picture.
//!
//! State alone cannot tell a mistake from a trick, so most of it looks at what happened to the picture. `recording`
//! keeps the `step`s of some frames. When such a frame is finished, each of the `checks` names the steps that it
//! suspects and their cure, and a `trial` draws the frame again aside. Only a cure that changes the picture is reported.
//!
//! What shows in one call is in `calls`, `matrices`, `textures`, `pixel_data` and `errors`.

mod calls;
mod checks;
mod errors;
mod matrices;
mod pixel_data;
mod recording;
mod step;
mod textures;
mod trial;

use super::Context;
use crate::debug::{Audience, Diagnostic, Doubt, Level, Message, Mistake, Reporter, Sink};
use crate::types::{DebugSeverity, DebugSource, DebugType};
use std::sync::Arc;

pub(super) struct Diagnoser {
    reporter: Arc<Reporter>,
    history: recording::History,
    frame: recording::Frame,
    calls: calls::Calls,
    matrix_calls: matrices::MatrixCalls,
    patience: checks::Patience,
}

impl Diagnoser {
    fn new(reporter: Arc<Reporter>) -> Box<Self> {
        Box::new(Self {
            reporter,
            history: Default::default(),
            frame: Default::default(),
            calls: Default::default(),
            matrix_calls: Default::default(),
            patience: Default::default(),
        })
    }
}

impl Drop for Diagnoser {
    fn drop(&mut self) {
        self.reporter.send_held(|_, _| true);
    }
}

/// A diagnostic as debug output has it.
fn message_of(level: Level, text: String) -> Message {
    let severity = if level == Level::Certain { DebugSeverity::Medium } else { DebugSeverity::Low };
    Message::new(DebugSource::Api, DebugType::Other, 0, severity, text)
}

impl Context {
    /// Sends a message to the sink for each OpenGL error and each kind of mistake, once, at either
    /// [`Level`]. `None` turns that off, even for the refusals that real OpenGL would not make, which otherwise go to
    /// standard error.
    ///
    /// Set it before the program's first call. The typed API returns its errors, so they are not sent as well.
    ///
    /// Most mistakes are found when a frame is finished. One that later calls could disprove, such as an empty
    /// picture, waits for [`Self::frame`], for some seconds of further frames, or for the end of the context.
    pub fn set_diagnostics(&mut self, sink: Option<Sink>) {
        self.set_reporter(sink.map(|sink| Reporter::new(Some(sink), Level::Hint)));
        self.inspection.is_audience_chosen = true;
    }

    pub(crate) fn audience(&self) -> Audience {
        if !self.inspection.is_audience_chosen {
            return Audience::StandardError;
        }
        Audience::Chosen(self.inspection.diagnoser.as_ref().map(|diagnoser| diagnoser.reporter.clone()))
    }

    pub(super) fn set_reporter(&mut self, reporter: Option<Arc<Reporter>>) {
        self.inspection.is_audience_chosen = reporter.is_some();
        self.inspection.diagnoser = reporter.map(Diagnoser::new);
        self.update_diagnoser();
    }

    /// There is one while a sink or the debug output wants it.
    pub(in crate::context) fn update_diagnoser(&mut self) {
        if self.debug_output.wants_diagnostics() {
            self.inspection.diagnoser.get_or_insert_with(|| Diagnoser::new(Reporter::new(None, Level::Certain)));
        } else {
            self.inspection.diagnoser.take_if(|diagnoser| !diagnoser.reporter.wants(Level::Certain));
        }
        self.inspection.update();
        self.snapshot.forget_pipeline();
    }

    fn wants(&self, level: Level) -> bool {
        let is_heard = || {
            self.debug_output.wants_diagnostics() && self.debug_output.lets_through(&message_of(level, String::new()))
        };
        self.inspection.diagnoser.as_ref().is_some_and(|diagnoser| diagnoser.reporter.wants(level) || is_heard())
    }

    /// Whether it is worth looking for.
    fn looks_for(&self, mistake: Mistake) -> bool {
        let is_known = || self.inspection.diagnoser.as_ref().is_some_and(|diagnoser| diagnoser.reporter.knows(mistake));
        self.wants(mistake.usual_level()) && !is_known()
    }

    /// About the current call.
    fn diagnostic(&self, mistake: Mistake, cause: impl Into<String>, cure: &str) -> Diagnostic {
        Diagnostic::new(mistake, self.inspection.call, cause, cure)
    }

    fn report(&mut self, diagnostic: Diagnostic, doubt: Option<Doubt>) {
        let Some(Diagnoser { reporter, .. }) = self.inspection.diagnoser.as_deref() else { return };
        match doubt {
            _ if !self.wants(diagnostic.level) => {}
            Some(doubt) => reporter.hold(diagnostic, doubt),
            None if reporter.send(&diagnostic) => self.tell_debug_output(&diagnostic),
            None => {}
        }
    }

    fn report_held(&mut self, is_due: impl Fn(Doubt, bool) -> bool) {
        let sent = self.inspection.diagnoser.as_ref().map(|diagnoser| diagnoser.reporter.send_held(is_due));
        sent.iter().flatten().for_each(|diagnostic| self.tell_debug_output(diagnostic));
    }

    fn withdraw(&self, doubt: Doubt) {
        self.inspection.diagnoser.iter().for_each(|diagnoser| diagnoser.reporter.withdraw(doubt));
    }

    /// It has heard of errors already.
    fn tell_debug_output(&mut self, diagnostic: &Diagnostic) {
        if self.debug_output.wants_diagnostics() && !matches!(diagnostic.mistake, Mistake::Error(_)) {
            self.debug_output.send(message_of(diagnostic.level, diagnostic.to_string()));
        }
    }
}
