//! What a reader left out or mended.

use super::text::Source;
use rustc_hash::FxHashMap;

const MOST_CAUSES: usize = 100;

/// Each cause is given once, with its first line and how often it was met.
#[derive(Default)]
pub(super) struct Warnings {
    messages: Vec<(String, usize)>,
    /// Where each cause is among the messages.
    places: FxHashMap<String, usize>,
}

impl Warnings {
    pub fn add(&mut self, source: &Source<'_>, line: impl FnOnce() -> usize, cause: &str) {
        let has_room = self.messages.len() < MOST_CAUSES || self.places.contains_key(cause);
        let cause = if has_room { cause } else { "further warnings are left out" };
        if let Some(&place) = self.places.get(cause) {
            self.messages[place].1 += 1;
        } else {
            self.places.insert(cause.to_owned(), self.messages.len());
            self.messages.push((source.message(line(), cause), 1));
        }
    }

    pub fn into_messages(self) -> Vec<String> {
        let counted = |(message, times)| if times == 1 { message } else { format!("{message} ({times} times)") };
        self.messages.into_iter().map(counted).collect()
    }
}
