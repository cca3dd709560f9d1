//! Input from a file, for a program that has no window. docs/input.md defines the format, which must stay readable.

mod parse;
mod player;

pub(super) use player::Player;

use super::input::{AnyKey, Button, Modifiers};
use super::program::WindowId;
use crate::{Error, Result};
use std::collections::VecDeque;
use std::fmt::Display;
use std::io::Read;
use std::path::Path;

/// About a million events.
const MOST_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stroke {
    Down,
    Up,
    DownAndUp,
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    Key { key: AnyKey, modifiers: Modifiers, stroke: Stroke },
    Button { button: Button, modifiers: Modifiers, stroke: Stroke, position: Option<[i32; 2]> },
    Wheel { steps: f32, modifiers: Modifiers, position: Option<[i32; 2]> },
    Move([i32; 2]),
    Menu(String),
    Resize([u32; 2]),
    Window(WindowId),
    Close,
    Wait,
}

#[derive(Clone, Debug, PartialEq)]
struct Line {
    number: usize,
    /// How many frames come before it.
    frame: u32,
    step: Step,
}

/// Its lines are in the order of their frames.
#[derive(Default)]
pub(super) struct Script(VecDeque<Line>);

pub(crate) fn bad_line(number: usize, cause: impl Display) -> Error {
    error!(InvalidValue, "FIXEDGL_INPUT", "line {number}: {cause}")
}

impl Script {
    pub fn read(path: &Path) -> Result<Self> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| error!(File, "FIXEDGL_INPUT", "cannot read {}: {cause}", path.display()))?;
        let mebibytes = MOST_BYTES >> 20;
        ensure!(bytes.len() as u64 <= MOST_BYTES, File, "FIXEDGL_INPUT", "{} is over {mebibytes} MiB", path.display());
        parse::lines(&decode(&bytes)).map(|lines| Self(lines.into()))
    }

    pub fn last_frame(&self) -> u32 {
        self.0.back().map_or(0, |line| line.frame)
    }
}

/// Windows' editors and shells write a byte order mark, and some write UTF-16. What is not text becomes U+FFFD.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |units: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = units.as_chunks();
        let text = String::from_utf16_lossy(&pairs.iter().copied().map(unit).collect::<Vec<_>>());
        text + if rest.is_empty() { "" } else { "\u{fffd}" }
    };
    match bytes {
        [0xff, 0xfe, units @ ..] => utf16(units, u16::from_le_bytes),
        [0xfe, 0xff, units @ ..] => utf16(units, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, text @ ..] | text => String::from_utf8_lossy(text).into_owned(),
    }
}
