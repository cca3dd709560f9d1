//! A file's text, in whatever encoding and line ending it was saved.

use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(super) struct Source {
    pub path: PathBuf,
    /// Its lines end in `\n`.
    pub text: String,
}

/// Text that is not UTF-8 is taken as Windows-1252, which holds all of Latin-1's letters.
pub(super) fn decode(bytes: &[u8]) -> String {
    let unmarked = match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    Encoding::decode(unmarked, bytes).0.into_owned()
}

impl Source {
    pub fn decode(bytes: &[u8], path: &Path) -> Result<Self> {
        let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
        // DOS ends a file with Ctrl+Z, and joining files leaves byte-order marks inside.
        let source =
            Self { path: path.to_owned(), text: text.trim_end_matches(['\x1a', '\0']).replace('\u{feff}', "") };
        match source.text.find('\0') {
            Some(at) => Err(source.error(source.line_at(at), "this is not text in UTF-8, UTF-16 or Latin-1")),
            None => Ok(source),
        }
    }

    pub fn line_at(&self, offset: usize) -> usize {
        self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
    }

    pub fn message(&self, line: usize, cause: impl Display) -> String {
        format!("{}:{line}: {cause}", self.path.display())
    }

    pub fn error(&self, line: usize, cause: impl Display) -> Error {
        error!(File, "model", "{}", self.message(line, cause))
    }

    /// The statements of an OBJ or MTL file: each one's line number, keyword and the rest. A backslash continues a line.
    pub fn statements(&self) -> impl Iterator<Item = (usize, String, String)> {
        let mut lines = self.text.lines().map(str::trim).zip(1..);
        let joined = std::iter::from_fn(move || {
            let (first, number) = lines.next()?;
            let mut line = first.to_owned();
            while line.ends_with('\\') && !line.starts_with('#') {
                line.pop();
                line.extend([" ", lines.next().map_or("", |next| next.0)]);
            }
            Some((number, line))
        });
        joined.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')).map(|(number, line)| {
            let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((&line, ""));
            (number, keyword.to_lowercase(), rest.trim().to_owned())
        })
    }
}

/// The words before any comment.
pub(super) fn words(text: &str) -> Vec<&str> {
    text.split('#').next().unwrap_or_default().split_whitespace().collect()
}

pub(super) fn number(word: &str) -> Result<f32, String> {
    let advice = if word.contains(',') { "; write decimals with a point" } else { "" };
    word.parse()
        .ok()
        .filter(|value: &f32| value.is_finite())
        .ok_or_else(|| format!("{word:.40} is not a number{advice}"))
}
