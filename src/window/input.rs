//! winit's keys and mouse events, in the app's terms.

use crate::app::{Button, Key, Mouse};
use winit::event::{ElementState, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key as WinitKey, NamedKey};

/// About one notch of a wheel.
const PIXELS_A_STEP: f32 = 40.0;

pub(super) fn key(key: &WinitKey) -> Option<Key> {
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
        _ => {
            return [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12]
                .iter()
                .position(|function| function == named)
                .map(|index| Key::Function(index as u8 + 1))
                .or_else(typed);
        }
    })
}

#[derive(Default)]
pub(super) struct Pointer {
    pub position: [f32; 2],
    held: Option<Button>,
}

impl Pointer {
    pub fn follow(&mut self, event: &WindowEvent) -> Option<Mouse> {
        Some(match *event {
            WindowEvent::CursorMoved { position, .. } => {
                let [x, y] = std::mem::replace(&mut self.position, position.into());
                self.held
                    .map_or(Mouse::Moved, |button| Mouse::Dragged(button, [self.position[0] - x, self.position[1] - y]))
            }
            WindowEvent::MouseInput { state, button, .. } => {
                let button = match button {
                    MouseButton::Left => Button::Left,
                    MouseButton::Middle => Button::Middle,
                    MouseButton::Right => Button::Right,
                    _ => return None,
                };
                self.held = (state == ElementState::Pressed).then_some(button);
                self.held.map_or(Mouse::Released(button), Mouse::Pressed)
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, steps), .. } => Mouse::Scrolled(steps),
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(pixels), .. } => {
                Mouse::Scrolled(pixels.y as f32 / PIXELS_A_STEP)
            }
            _ => return None,
        })
    }
}
