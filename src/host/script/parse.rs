//! The lines of a script, from its text.

use super::{Line, Step, Stroke, bad_line};
use crate::Result;
use crate::host::input::{AnyKey, Button, Key, Modifier, Modifiers};
use crate::limits::MAX_SIZE;

const VERSION: &str = "1";
const EVENTS: &str =
    "key, key-down, key-up, click, mouse-down, mouse-up, move, wheel, menu, resize, window, close or wait";

/// The error is a cause, without the line's number.
type Parsed<T> = Result<T, String>;

pub(super) fn lines(text: &str) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r']).map(str::trim)) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let parsed = match first_word(line) {
            _ if line.contains(['\0', char::REPLACEMENT_CHARACTER]) => Err("it is not UTF-8 text".to_owned()),
            (word, version) if word.eq_ignore_ascii_case("version") => check_version(version, lines.is_empty()),
            (frame, event) => timed_step(frame, event).map(|(frame, step)| lines.push(Line { number, frame, step })),
        };
        parsed.map_err(|cause| bad_line(number, cause))?;
    }
    lines.sort_by_key(|line| line.frame);
    Ok(lines)
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// A word of the file, cut short enough for a message.
fn quoted(word: &str) -> String {
    format!("{:?}", word.chars().take(40).collect::<String>())
}

fn check_version(version: &str, is_first: bool) -> Parsed<()> {
    match (version, is_first) {
        (VERSION, true) => Ok(()),
        (VERSION, false) => Err("the version must come before the events".to_owned()),
        _ => Err(format!("this release reads version {VERSION}, and not {}", quoted(version))),
    }
}

fn timed_step(frame: &str, event: &str) -> Parsed<(u32, Step)> {
    let frame = frame.parse().map_err(|_| format!("{} is not a frame's number, as in `2 key g`", quoted(frame)))?;
    let (name, rest) = first_word(event);
    let name = name.to_ascii_lowercase();
    let words: Vec<_> = rest.split_whitespace().collect();
    let stroke = match name.rsplit_once('-') {
        Some((_, "down")) => Stroke::Down,
        Some((_, "up")) => Stroke::Up,
        _ => Stroke::DownAndUp,
    };
    let needs = |arguments: &str, example: &str| Err(format!("{name} takes {arguments}, as in `2 {name}{example}`"));
    let step = match (name.as_str(), &words[..]) {
        ("key" | "key-down" | "key-up", [word]) => key_step(word, stroke)?,
        ("key" | "key-down" | "key-up", _) => return needs("one key", " space"),
        ("click" | "mouse-down" | "mouse-up", [word, place @ ..]) if matches!(place.len(), 0 | 2) => {
            let (modifiers, name) = strip_modifiers(word);
            Step::Button { button: button(name)?, modifiers, stroke, position: optional_position(place)? }
        }
        ("click" | "mouse-down" | "mouse-up", _) => return needs("a button, and may take x and y", " left 40 30"),
        ("wheel", [word, place @ ..]) if matches!(place.len(), 0 | 2) => {
            let (modifiers, name) = strip_modifiers(word);
            Step::Wheel { steps: wheel_steps(name)?, modifiers, position: optional_position(place)? }
        }
        ("wheel", _) => return needs("up or down, and may take x and y", " up"),
        ("move", [x, y]) => Step::Move([coordinate(x)?, coordinate(y)?]),
        ("move", _) => return needs("x and y", " 40 30"),
        ("menu", [_, ..]) => Step::Menu(rest.to_owned()),
        ("menu", _) => return needs("an entry's label, after those of its submenus", " Colour > Red"),
        ("resize", [width, height]) => Step::Resize([side(width)?, side(height)?]),
        ("resize", _) => return needs("a width and a height", " 640 480"),
        ("window", [word]) => Step::Window(word.parse().map_err(|_| format!("{} is not a number", quoted(word)))?),
        ("window", _) => return needs("a window's number", " 2"),
        ("close", []) => Step::Close,
        ("wait", []) => Step::Wait,
        ("close" | "wait", _) => return needs("nothing", ""),
        _ => return Err(format!("{} is not an event: {EVENTS}", quoted(&name))),
    };
    Ok((frame, step))
}

fn modifier(name: &str) -> Option<Modifier> {
    match name.to_ascii_lowercase().as_str() {
        "shift" => Some(Modifier::Shift),
        "ctrl" => Some(Modifier::Ctrl),
        "alt" => Some(Modifier::Alt),
        _ => None,
    }
}

/// Takes `ctrl+` and its like from the front of a word.
fn strip_modifiers(mut word: &str) -> (Modifiers, &str) {
    let mut modifiers = Modifiers::default();
    while let Some((name, rest)) = word.split_once('+').filter(|(_, rest)| !rest.is_empty())
        && let Some(held) = modifier(name)
    {
        modifiers.set(held, true);
        word = rest;
    }
    (modifiers, word)
}

fn key_step(word: &str, stroke: Stroke) -> Parsed<Step> {
    let (mut modifiers, name) = strip_modifiers(word);
    let key = match (name.parse::<char>(), modifier(name)) {
        (Ok(character), _) => {
            modifiers.shift |= character.is_ascii_uppercase();
            AnyKey::Plain(Key::Char(character))
        }
        (_, Some(modifier)) => AnyKey::Modifier { modifier, is_right: false },
        _ => AnyKey::Plain(named_key(name).ok_or_else(|| {
            let names = "space, enter, tab, backspace, delete, escape, left, right, up, down, page-up, page-down, home, \
                         end, insert, f1 to f12, shift, ctrl or alt";
            format!("{} is not one character, nor a key's name: {names}", quoted(name))
        })?),
    };
    Ok(Step::Key { key, modifiers, stroke })
}

fn named_key(name: &str) -> Option<Key> {
    Some(match name.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
        "space" => Key::Char(' '),
        "enter" | "return" => Key::Char('\r'),
        "tab" => Key::Char('\t'),
        "backspace" => Key::Char('\x08'),
        "delete" => Key::Char('\x7f'),
        "escape" | "esc" => Key::Escape,
        "left" => Key::Left,
        "right" => Key::Right,
        "up" => Key::Up,
        "down" => Key::Down,
        "pageup" => Key::PageUp,
        "pagedown" => Key::PageDown,
        "home" => Key::Home,
        "end" => Key::End,
        "insert" => Key::Insert,
        other => Key::Function((1..=12).find(|number| other == format!("f{number}"))?),
    })
}

fn button(name: &str) -> Parsed<Button> {
    match name.to_ascii_lowercase().as_str() {
        "left" => Ok(Button::Left),
        "middle" => Ok(Button::Middle),
        "right" => Ok(Button::Right),
        _ => Err(format!("{} is not a button: left, middle or right", quoted(name))),
    }
}

fn wheel_steps(direction: &str) -> Parsed<f32> {
    match direction.to_ascii_lowercase().as_str() {
        "up" => Ok(1.0),
        "down" => Ok(-1.0),
        _ => Err(format!("the wheel turns up or down, and not {}", quoted(direction))),
    }
}

/// X's coordinates have 16 bits too.
fn coordinate(word: &str) -> Parsed<i32> {
    let number = word.parse::<i16>().map(i32::from);
    number.map_err(|_| format!("{} is not a whole number of pixels from {} to {}", quoted(word), i16::MIN, i16::MAX))
}

fn optional_position(words: &[&str]) -> Parsed<Option<[i32; 2]>> {
    Ok(if let [x, y] = words { Some([coordinate(x)?, coordinate(y)?]) } else { None })
}

fn side(word: &str) -> Parsed<u32> {
    let side = word.parse().ok().filter(|side| (1..=MAX_SIZE).contains(side));
    side.ok_or_else(|| format!("{} is not a size from 1 to {MAX_SIZE}", quoted(word)))
}
