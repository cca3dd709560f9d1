//! What a reader left out.

use super::text::Source;
use rustc_hash::FxHashSet;

const MOST_CAUSES: usize = 100;

/// Each cause is given once, with its first line.
#[derive(Default)]
pub(super) struct Warnings {
    messages: Vec<String>,
    causes: FxHashSet<String>,
}

impl Warnings {
    pub fn add(&mut self, source: &Source<'_>, line: impl FnOnce() -> usize, cause: &str) {
        if self.messages.len() < MOST_CAUSES && self.causes.insert(cause.to_owned()) {
            self.messages.push(source.message(line(), cause));
        }
    }

    pub fn into_messages(self) -> Vec<String> {
        self.messages
    }
}
