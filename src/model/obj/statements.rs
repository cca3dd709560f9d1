//! The statements that OBJ and MTL files are made of.

use crate::model::files::Library;
use crate::model::numbers::is_microsoft_special;
use crate::model::text::Source;
use crate::{Error, Result};
use std::borrow::Cow;
use std::fmt::Display;

pub(super) struct Statement<'a> {
    pub source: &'a Source<'a>,
    pub line: usize,
    /// In lower case.
    pub keyword: &'a str,
    pub rest: &'a str,
}

impl Statement<'_> {
    pub fn error(&self, cause: impl Display) -> Error {
        self.source.error(self.line, cause)
    }

    pub fn warn(&self, library: &mut Library, cause: &str) {
        library.warnings.add(self.source, || self.line, cause);
    }
}

/// Visits each statement of a file. A backslash continues a line.
pub(super) fn for_each(source: &Source<'_>, mut visit: impl FnMut(&Statement<'_>) -> Result) -> Result {
    let mut finish = |line: usize, text: &str| {
        let (keyword, rest) = split_word(text);
        if keyword.is_empty() || keyword.starts_with('#') {
            return Ok(());
        }
        let has_capitals = keyword.bytes().any(|byte| byte.is_ascii_uppercase());
        let keyword = if has_capitals { Cow::from(keyword.to_ascii_lowercase()) } else { Cow::from(keyword) };
        visit(&Statement { source, line, keyword: &keyword, rest })
    };
    let mut line = 0;
    let mut unfinished: Option<(usize, String)> = None;
    for block in source.blocks()? {
        for text in block?.lines().map(str::trim) {
            line += 1;
            let is_comment = unfinished.is_none() && text.starts_with('#');
            if let Some(start) = text.strip_suffix('\\').filter(|_| !is_comment) {
                unfinished.get_or_insert((line, String::new())).1.extend([start, " "]);
            } else if let Some((first_line, start)) = unfinished.take() {
                finish(first_line, (start + text).trim())?;
            } else {
                finish(line, text)?;
            }
        }
    }
    unfinished.map_or(Ok(()), |(first_line, start)| finish(first_line, start.trim()))
}

/// The first word, and what follows it.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// The words before any comment.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let starts_comment = |&at: &usize| !text.get(at.wrapping_sub(2)..).is_some_and(is_microsoft_special);
    let end = text.match_indices('#').map(|(at, _)| at).find(starts_comment);
    text[..end.unwrap_or(text.len())].split_whitespace()
}
