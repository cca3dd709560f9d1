//! The messages of debug output (KHR_debug).

use crate::types::{DebugSeverity, DebugSource, DebugType};
use std::sync::Arc;

/// A message for a context's debug callback, or for its log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// Where it comes from.
    pub source: DebugSource,
    /// What it is about.
    pub kind: DebugType,
    /// Of an error, its OpenGL code.
    pub id: u32,
    /// How much it matters.
    pub severity: DebugSeverity,
    /// What it says.
    pub text: String,
    /// What a C program gave, if that is not UTF-8.
    original: Option<Box<[u8]>>,
}

impl Message {
    /// A message with these parts.
    pub fn new(
        source: DebugSource,
        kind: DebugType,
        id: u32,
        severity: DebugSeverity,
        text: impl Into<String>,
    ) -> Self {
        Self { source, kind, id, severity, text: text.into(), original: None }
    }

    /// With these bytes as its text, in whatever encoding.
    pub(crate) fn saying(self, bytes: &[u8]) -> Self {
        let text = String::from_utf8_lossy(bytes).into_owned();
        Self { original: (text.as_bytes() != bytes).then(|| bytes.into()), text, ..self }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.original.as_deref().unwrap_or(self.text.as_bytes())
    }
}

/// Receives debug messages. It runs within the call that makes one, so its own OpenGL calls do nothing.
pub type MessageCallback = Arc<dyn Fn(&Message) + Send + Sync>;

/// Some debug messages. `None` stands for any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MessageFilter {
    /// Where they come from.
    pub source: Option<DebugSource>,
    /// What they are about.
    pub kind: Option<DebugType>,
    /// Their ID.
    pub id: Option<u32>,
    /// How much they matter.
    pub severity: Option<DebugSeverity>,
}

impl MessageFilter {
    pub(crate) fn of(message: &Message) -> Self {
        let Message { source, kind, id, severity, .. } = *message;
        Self { source: Some(source), kind: Some(kind), id: Some(id), severity: Some(severity) }
    }

    pub(crate) fn covers(self, other: Self) -> bool {
        fn takes_in<T: PartialEq>(own: Option<T>, other: Option<T>) -> bool {
            own.is_none() || own == other
        }
        takes_in(self.source, other.source)
            && takes_in(self.kind, other.kind)
            && takes_in(self.id, other.id)
            && takes_in(self.severity, other.severity)
    }
}
