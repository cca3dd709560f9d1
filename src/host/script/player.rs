//! Turns a script's lines into the events that a keyboard and a mouse would give.

use super::{Line, Script, Step, Stroke, bad_line};
use crate::Result;
use crate::host::input::{Action, AnyKey, Input, Key, Modifiers, Mouse, Pointer};
use crate::host::program::{Event, WindowId};
use std::collections::BTreeMap;

type Sizes = BTreeMap<WindowId, [u32; 2]>;

#[derive(Default)]
pub(in crate::host) struct Player {
    script: Script,
    chosen_window: Option<WindowId>,
    /// Until a line chooses one, the events go to the window that covers the others, or else to the first.
    full_screen_window: Option<WindowId>,
    pointer: Pointer,
    /// The window that the pointer is in.
    entered: Option<WindowId>,
    /// Each key that is down, as the script names it and as the program heard it.
    held_keys: Vec<(AnyKey, AnyKey)>,
    held_modifiers: Modifiers,
}

/// One window, as one line acts on it.
struct Target<'a> {
    window: WindowId,
    size: [u32; 2],
    /// Those that the line adds to the ones that are held.
    modifiers: Modifiers,
    events: &'a mut Vec<(WindowId, Event)>,
}

impl Player {
    pub fn new(script: Script) -> Self {
        Self { script, ..Self::default() }
    }

    /// The number of the next line that is to be played.
    pub fn next_line(&self) -> Option<usize> {
        self.script.0.front().map(|line| line.number)
    }

    /// Plays the lines of the earliest frame that is due. Later ones wait, so that the program can draw in between.
    pub fn play(&mut self, frames: u32, sizes: &mut Sizes, events: &mut Vec<(WindowId, Event)>) -> Result {
        let frame = self.script.0.front().map(|line| line.frame).filter(|&frame| frame <= frames);
        while let Some(line) = self.script.0.pop_front_if(|line| Some(line.frame) == frame) {
            if let Step::Window(window) = line.step {
                self.chosen_window = Some(window);
            }
            let covering = self.full_screen_window.filter(|window| sizes.contains_key(window));
            let window = self.chosen_window.or(covering).or(sizes.keys().next().copied()).unwrap_or(1);
            let missing = || bad_line(line.number, format_args!("the program has no top-level window {window}"));
            let size = sizes.get_mut(&window).ok_or_else(missing)?;
            let mut target = Target { window, size: *size, modifiers: Modifiers::default(), events };
            self.play_line(line, &mut target)?;
            *size = target.size;
        }
        Ok(())
    }

    pub fn note_full_screen(&mut self, window: WindowId, is_on: bool) {
        self.full_screen_window =
            if is_on { Some(window) } else { self.full_screen_window.filter(|&other| other != window) };
    }

    /// As on a desktop, the program hears of the pointer that it has moved, if there is one in its window.
    pub fn warp(&mut self, window: WindowId, position: [i32; 2], sizes: &Sizes, events: &mut Vec<(WindowId, Event)>) {
        if let Some(&size) = sizes.get(&window).filter(|_| self.entered == Some(window)) {
            self.move_to(position, &mut Target { window, size, modifiers: Modifiers::default(), events });
        }
    }

    fn play_line(&mut self, line: Line, target: &mut Target<'_>) -> Result {
        match line.step {
            Step::Key { key, modifiers, stroke } => {
                target.modifiers = modifiers;
                if stroke != Stroke::Up {
                    self.press_key(key, target);
                }
                if stroke != Stroke::Down {
                    self.release_key(key, target).ok_or_else(|| bad_line(line.number, "that key is not down"))?;
                }
            }
            Step::Button { button, modifiers, stroke, position } => {
                target.modifiers = modifiers;
                position.into_iter().for_each(|position| self.move_to(position, target));
                if stroke != Stroke::Up {
                    self.check_within(line.number, target)?;
                    let mouse = self.pointer.press(button);
                    self.send(Action::Mouse(mouse), target);
                }
                if stroke != Stroke::Down {
                    let mouse = self.pointer.release(button);
                    self.send(Action::Mouse(mouse), target);
                }
            }
            Step::Wheel { steps, modifiers, position } => {
                target.modifiers = modifiers;
                position.into_iter().for_each(|position| self.move_to(position, target));
                self.check_within(line.number, target)?;
                self.send(Action::Mouse(Mouse::Scrolled(steps)), target);
            }
            Step::Move(position) => self.move_to(position, target),
            Step::Menu(labels) => {
                let event = Event::Menu { labels, pointer: self.pointer.position, line: line.number };
                target.events.push((target.window, event));
            }
            Step::Resize(size) => {
                target.size = size;
                target.events.extend([Event::Resized(size), Event::Exposed].map(|event| (target.window, event)));
            }
            Step::Close => target.events.push((target.window, Event::CloseRequested)),
            Step::Window(_) | Step::Wait => {}
        }
        Ok(())
    }

    /// No program would hear of a press elsewhere.
    fn check_within(&self, line: usize, target: &Target<'_>) -> Result {
        let [x, y] = self.pointer.position;
        let [width, height] = target.size;
        if self.pointer.is_within(target.size) {
            return Ok(());
        }
        Err(bad_line(line, format_args!("{x} {y} is outside the window, which is {width} by {height}")))
    }

    fn send(&self, action: Action, target: &mut Target<'_>) {
        let modifiers = self.held_modifiers.or(target.modifiers);
        target.events.push((target.window, Event::Input(Input { action, pointer: self.pointer.position, modifiers })));
    }

    fn press_key(&mut self, named: AnyKey, target: &mut Target<'_>) {
        let is_shifted = self.held_modifiers.shift || target.modifiers.shift;
        let key = match named {
            AnyKey::Plain(Key::Char(letter)) if is_shifted => AnyKey::Plain(Key::Char(letter.to_ascii_uppercase())),
            _ => named,
        };
        let is_repeat = self.held_keys.iter().any(|&(other, _)| other == named);
        if !is_repeat {
            self.held_keys.push((named, key));
        }
        self.send(Action::KeyDown { key, is_repeat }, target);
        if let AnyKey::Modifier { modifier, .. } = key {
            self.held_modifiers.set(modifier, true);
        }
    }

    fn release_key(&mut self, named: AnyKey, target: &mut Target<'_>) -> Option<()> {
        let place = self.held_keys.iter().position(|&(other, _)| other == named)?;
        let (_, key) = self.held_keys.swap_remove(place);
        self.send(Action::KeyUp(key), target);
        if let AnyKey::Modifier { modifier, .. } = key {
            self.held_modifiers.set(modifier, false);
        }
        Some(())
    }

    fn move_to(&mut self, position: [i32; 2], target: &mut Target<'_>) {
        let position = position.map(|coordinate| coordinate as f32);
        if position == self.pointer.position && self.entered == Some(target.window) {
            return;
        }
        let mouse = self.pointer.move_to(position, target.size);
        let entered = self.pointer.is_within(target.size).then_some(target.window);
        if entered != self.entered {
            target.events.extend(self.entered.map(|window| (window, Event::PointerInside(false))));
            target.events.extend(entered.map(|window| (window, Event::PointerInside(true))));
            self.entered = entered;
        }
        if let Some(mouse) = mouse {
            self.send(Action::Mouse(mouse), target);
        }
    }
}
