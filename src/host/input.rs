//! Keys and the mouse.

/// A key that was pressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// A key that types something, with Shift applied. Enter is `'\r'`, and Delete `'\x7f'`.
    Char(char),
    /// Escape.
    Escape,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// Page Up.
    PageUp,
    /// Page Down.
    PageDown,
    /// Home.
    Home,
    /// End.
    End,
    /// F1 to F12.
    Function(u8),
    /// Insert.
    Insert,
}

/// A mouse button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Button {
    /// The left button.
    Left,
    /// The middle button.
    Middle,
    /// The right button.
    Right,
}

/// What the mouse did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mouse {
    /// A button went down.
    Pressed(Button),
    /// A button came up.
    Released(Button),
    /// It moved by this many pixels, to the right and down, with a button held.
    Dragged(Button, [f32; 2]),
    /// It moved with no button held.
    Moved,
    /// The wheel turned by this many steps away from the user.
    Scrolled(f32),
}

/// The modifier keys that are held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Modifiers {
    pub shift: bool,
    pub ctrl: bool,
    pub alt: bool,
}

impl Modifiers {
    pub(super) fn set(&mut self, modifier: Modifier, is_held: bool) {
        match modifier {
            Modifier::Shift => self.shift = is_held,
            Modifier::Ctrl => self.ctrl = is_held,
            Modifier::Alt => self.alt = is_held,
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Self { shift: self.shift || other.shift, ctrl: self.ctrl || other.ctrl, alt: self.alt || other.alt }
    }
}

/// A modifier, as a key that goes down and comes up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Modifier {
    Shift,
    Ctrl,
    Alt,
}

/// Any key that a program can hear of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AnyKey {
    Plain(Key),
    Modifier { modifier: Modifier, is_right: bool },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    KeyDown { key: AnyKey, is_repeat: bool },
    KeyUp(AnyKey),
    Mouse(Mouse),
}

/// Something that the user did, and how things stood then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Input {
    pub action: Action,
    /// From the window's top left.
    pub pointer: [f32; 2],
    pub modifiers: Modifiers,
}

/// Where the mouse is in a window, and which of its buttons are held.
#[derive(Default)]
pub(super) struct Pointer {
    pub position: [f32; 2],
    /// The latest one is last.
    held: Vec<Button>,
}

impl Pointer {
    pub fn is_within(&self, size: [u32; 2]) -> bool {
        (0..2).all(|axis| (0.0..size[axis] as f32).contains(&self.position[axis]))
    }

    /// Only a drag is followed outside the window.
    pub fn move_to(&mut self, position: [f32; 2], window_size: [u32; 2]) -> Option<Mouse> {
        let [x, y] = std::mem::replace(&mut self.position, position);
        match self.held.last() {
            Some(&button) => Some(Mouse::Dragged(button, [position[0] - x, position[1] - y])),
            None => self.is_within(window_size).then_some(Mouse::Moved),
        }
    }

    pub fn press(&mut self, button: Button) -> Mouse {
        self.release(button);
        self.held.push(button);
        Mouse::Pressed(button)
    }

    pub fn release(&mut self, button: Button) -> Mouse {
        self.held.retain(|&other| other != button);
        Mouse::Released(button)
    }
}
