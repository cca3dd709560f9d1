//! The trait that a program implements.

use super::control::Control;
use crate::gl;
use crate::host::{Key, Mouse};

/// GLUT's callbacks. Sizes and positions are in the framebuffer's pixels, also on a HiDPI screen.
pub trait App {
    /// Called once, before all else.
    fn init(&mut self) {}

    /// Draws a frame. The front buffer is shown at each flush or swap, and when it returns.
    fn display(&mut self, control: &mut Control);

    /// Called before the first frame, and whenever the size changes. Neither side is zero.
    fn reshape(&mut self, width: i32, height: i32) {
        gl::glViewport(0, 0, width, height);
    }

    /// A key was pressed. By default, Escape closes the window.
    fn keyboard(&mut self, key: Key, control: &mut Control) {
        if key == Key::Escape {
            control.exit();
        }
    }

    /// The mouse did something at a position, which counts from the top left as in GLUT.
    fn mouse(&mut self, _event: Mouse, _position: [f32; 2], _control: &mut Control) {}

    /// Called again and again when no event is waiting, up to 1,000 times a second. To animate, call
    /// [`Control::post_redisplay`] here. An app that leaves it out sleeps until the next event.
    fn idle(&mut self, control: &mut Control) {
        control.is_resting = true;
    }
}
