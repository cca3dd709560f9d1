//! winit's keys and mouse events, in the host's terms.

use crate::host::input::{Action, AnyKey, Button, Input, Key, Modifier, Modifiers, Mouse, Pointer};
use winit::event::{ElementState, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key as WinitKey, KeyLocation, NamedKey, PhysicalKey};

/// About one notch of a wheel.
const PIXELS_A_STEP: f32 = 40.0;

fn plain_key(key: &WinitKey) -> Option<Key> {
    use NamedKey::*;
    let typed = || key.to_text()?.chars().next().map(Key::Char);
    let WinitKey::Named(named) = key else { return typed() };
    Some(match named {
        Escape => Key::Escape,
        ArrowLeft => Key::Left,
        ArrowRight => Key::Right,
        ArrowUp => Key::Up,
        ArrowDown => Key::Down,
        PageUp => Key::PageUp,
        PageDown => Key::PageDown,
        Home => Key::Home,
        End => Key::End,
        Insert => Key::Insert,
        Delete => Key::Char('\x7f'),
        _ => {
            return [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12]
                .iter()
                .position(|function| function == named)
                .map(|index| Key::Function(index as u8 + 1))
                .or_else(typed);
        }
    })
}

fn any_key(event: &KeyEvent) -> Option<AnyKey> {
    let modifier = match event.logical_key {
        WinitKey::Named(NamedKey::Shift) => Modifier::Shift,
        WinitKey::Named(NamedKey::Control) => Modifier::Ctrl,
        WinitKey::Named(NamedKey::Alt) => Modifier::Alt,
        _ => return plain_key(&event.logical_key).map(AnyKey::Plain),
    };
    Some(AnyKey::Modifier { modifier, is_right: event.location == KeyLocation::Right })
}

/// The keyboard and the mouse, as one window knows them.
#[derive(Default)]
pub(super) struct Devices {
    pointer: Pointer,
    modifiers: Modifiers,
    /// What each key that is down gave when it was pressed.
    held_keys: Vec<(PhysicalKey, AnyKey)>,
}

impl Devices {
    pub fn follow(&mut self, event: &WindowEvent, window_size: [u32; 2]) -> Option<Input> {
        let action = match event {
            WindowEvent::ModifiersChanged(modifiers) => {
                let held = modifiers.state();
                self.modifiers = Modifiers { shift: held.shift_key(), ctrl: held.control_key(), alt: held.alt_key() };
                return None;
            }
            WindowEvent::KeyboardInput { event, is_synthetic, .. } => self.follow_key(event, *is_synthetic)?,
            _ => Action::Mouse(self.follow_mouse(event, window_size)?),
        };
        Some(Input { action, pointer: self.pointer.position, modifiers: self.modifiers })
    }

    /// A key comes up as what it went down as, even if Shift has changed meanwhile, or the window has lost the focus.
    fn follow_key(&mut self, event: &KeyEvent, is_synthetic: bool) -> Option<Action> {
        let place = self.held_keys.iter().position(|held| held.0 == event.physical_key);
        if event.state == ElementState::Released {
            return Some(Action::KeyUp(self.held_keys.swap_remove(place?).1));
        }
        let key = any_key(event).filter(|_| !is_synthetic)?;
        if place.is_none() {
            self.held_keys.push((event.physical_key, key));
        }
        Some(Action::KeyDown { key, is_repeat: event.repeat })
    }

    fn follow_mouse(&mut self, event: &WindowEvent, window_size: [u32; 2]) -> Option<Mouse> {
        Some(match *event {
            WindowEvent::CursorMoved { position, .. } => self.pointer.move_to(position.into(), window_size)?,
            WindowEvent::MouseInput { state, button, .. } => {
                let button = match button {
                    MouseButton::Left => Button::Left,
                    MouseButton::Middle => Button::Middle,
                    MouseButton::Right => Button::Right,
                    _ => return None,
                };
                if state.is_pressed() { self.pointer.press(button) } else { self.pointer.release(button) }
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, steps), .. } => Mouse::Scrolled(steps),
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(pixels), .. } => {
                Mouse::Scrolled(pixels.y as f32 / PIXELS_A_STEP)
            }
            _ => return None,
        })
    }
}
