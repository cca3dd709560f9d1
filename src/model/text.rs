//! A file's text, in whatever encoding and line ending it was saved.

use super::room::reserve;
use crate::limits::MODEL_FILE_BYTES;
use crate::{Error, Result};
use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::fmt::Display;
use std::io::Read;
use std::path::Path;

const BLOCK_BYTES: u64 = 1 << 16;

/// A file that can be read more than once, so that a large one need not be held in memory.
pub(super) struct Source<'a> {
    pub path: &'a Path,
    /// Its content, if that is in memory already.
    bytes: Option<&'a [u8]>,
}

impl<'a> Source<'a> {
    pub fn on_disk(path: &'a Path) -> Result<Self> {
        let details = std::fs::metadata(path).map_err(|cause| unreadable(path, cause))?;
        let name = path.display();
        ensure!(details.is_file(), File, "path", "{name} is not a file");
        ensure!(details.len() <= MODEL_FILE_BYTES, File, "path", "{name} has over {MODEL_FILE_BYTES} bytes");
        Ok(Self { path, bytes: None })
    }

    pub fn in_memory(path: &'a Path, bytes: &'a [u8]) -> Self {
        Self { path, bytes: Some(bytes) }
    }

    pub fn message(&self, line: usize, cause: impl Display) -> String {
        format!("{}:{line}: {cause}", self.path.display())
    }

    pub fn error(&self, line: usize, cause: impl Display) -> Error {
        error!(File, "model", "{}", self.message(line, cause))
    }

    /// An error that no one line is to blame for.
    pub fn general_error(&self, cause: impl Display) -> Error {
        error!(File, "model", "{}: {cause}", self.path.display())
    }

    pub fn blocks(&self) -> Result<Blocks<'_>> {
        let input: Box<dyn Read> = match self.bytes {
            Some(bytes) => Box::new(bytes),
            None => {
                let file = std::fs::File::open(self.path).map_err(|cause| unreadable(self.path, cause))?;
                Box::new(file.take(MODEL_FILE_BYTES))
            }
        };
        Ok(Blocks { source: self, input, form: None, pending: Vec::new(), follows_return: false, line: 1 })
    }

    pub fn first_letter(&self) -> Result<Option<char>> {
        let letter = |block: String| block.trim_start().chars().next();
        self.blocks()?.find_map(|block| block.map(letter).transpose()).transpose()
    }

    pub fn whole_text(&self) -> Result<String> {
        let mut text = Vec::new();
        for block in self.blocks()? {
            let block = block?.into_bytes();
            reserve(&mut text, block.len()).map_err(|cause| self.general_error(cause))?;
            text.extend(block);
        }
        text.shrink_to_fit();
        String::from_utf8(text).map_err(|cause| self.general_error(cause))
    }
}

fn unreadable(path: &Path, cause: std::io::Error) -> Error {
    error!(File, "path", "cannot read {}: {cause}", path.display())
}

pub(super) fn line_at(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

/// Text that is not UTF-8 is taken as Windows-1252, which holds all of Latin-1's letters.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = || bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(unmarked()).0, Cow::from)
}

enum Form {
    /// UTF-8 or Windows-1252, which may differ from line to line.
    Narrow,
    Wide(Decoder),
}

impl Form {
    fn of(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Self::Wide(UTF_16LE.new_decoder()),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Self::Wide(UTF_16BE.new_decoder()),
            _ => Self::Narrow,
        }
    }
}

/// A file's text, some whole lines at a time. They end in `\n`.
pub(super) struct Blocks<'a> {
    source: &'a Source<'a>,
    input: Box<dyn Read + 'a>,
    form: Option<Form>,
    /// What has been read and not yet given out, and the line that it starts on.
    pending: Vec<u8>,
    line: usize,
    follows_return: bool,
}

impl Blocks<'_> {
    /// Adds to what is pending, and says whether the file had any more.
    fn read_more(&mut self) -> Result<bool> {
        let mut bytes = Vec::with_capacity(BLOCK_BYTES as usize);
        let outcome = self.input.by_ref().take(BLOCK_BYTES).read_to_end(&mut bytes);
        let has_more = outcome.map_err(|cause| unreadable(self.source.path, cause))? > 0;
        if has_more && let Form::Wide(decoder) = self.form.get_or_insert_with(|| Form::of(&bytes)) {
            let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
            _ = decoder.decode_to_string(&bytes, &mut text, false);
            bytes = text.into_bytes();
        }
        if self.follows_return || bytes.contains(&b'\r') {
            bytes.retain_mut(|byte| {
                let is_second_half = std::mem::replace(&mut self.follows_return, *byte == b'\r') && *byte == b'\n';
                *byte = if self.follows_return { b'\n' } else { *byte };
                !is_second_half
            });
        }
        reserve(&mut self.pending, bytes.len()).map_err(|cause| self.source.error(self.line, cause))?;
        self.pending.extend(bytes);
        Ok(has_more)
    }

    fn whole_lines(&mut self) -> Result<Vec<u8>> {
        loop {
            let searched = self.pending.len();
            if !self.read_more()? {
                // DOS ends a file with Ctrl+Z.
                while self.pending.pop_if(|last| [0x1a, 0].contains(last)).is_some() {}
                return Ok(std::mem::take(&mut self.pending));
            }
            if let Some(end) = self.pending[searched..].iter().rposition(|&byte| byte == b'\n') {
                let rest = self.pending.split_off(searched + end + 1);
                return Ok(std::mem::replace(&mut self.pending, rest));
            }
        }
    }

    fn next_block(&mut self) -> Result<Option<String>> {
        let mut text = String::from_utf8(self.whole_lines()?)
            .unwrap_or_else(|other| other.as_bytes().split_inclusive(|&byte| byte == b'\n').map(decode).collect());
        if text.contains("\0\n") {
            // Exporters that keep names in fields of a fixed width write the padding too.
            text = text.split('\n').map(|line| line.trim_end_matches('\0')).collect::<Vec<_>>().join("\n");
        }
        if let Some(at) = text.find('\0') {
            let line = self.line + line_at(&text, at) - 1;
            return Err(self.source.error(line, "this is not text in UTF-8, UTF-16 or Latin-1"));
        }
        self.line += line_at(&text, text.len()) - 1;
        // Joining files leaves byte-order marks inside.
        let unmarked = |text: String| if text.contains('\u{feff}') { text.replace('\u{feff}', "") } else { text };
        Ok((!text.is_empty()).then(|| unmarked(text)))
    }
}

impl Iterator for Blocks<'_> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_block().transpose()
    }
}
