//! Hands pictures to the window system as they are, which needs no OpenGL driver.

use super::unavailable;
use crate::Result;
use crate::host::scene::Picture;
use std::num::NonZeroU32;
use std::rc::Rc;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

pub(super) struct Direct {
    surface: softbuffer::Surface<Rc<Window>, Rc<Window>>,
    pub window: Rc<Window>,
}

fn failed(cause: impl std::fmt::Display) -> crate::Error {
    unavailable("window", format_args!("the window system cannot show one: {cause}"))
}

impl Direct {
    pub fn open(event_loop: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Self> {
        let window = Rc::new(event_loop.create_window(attributes).map_err(failed)?);
        let connection = softbuffer::Context::new(window.clone()).map_err(failed)?;
        Ok(Self { surface: softbuffer::Surface::new(&connection, window.clone()).map_err(failed)?, window })
    }

    /// While a window is being resized, the picture may not fit it.
    pub fn show(&mut self, picture: &Picture, [width, height]: [NonZeroU32; 2]) -> Result {
        self.surface.resize(width, height).map_err(failed)?;
        let mut buffer = self.surface.buffer_mut().map_err(failed)?;
        if picture.size != [width.get(), height.get()] {
            buffer.fill(0);
        }
        for (target, row) in buffer.chunks_mut(width.get() as usize).zip(picture.rows()) {
            for (pixel, &[blue, green, red, _]) in target.iter_mut().zip(row) {
                *pixel = u32::from_le_bytes([blue, green, red, 0]);
            }
        }
        buffer.present().map_err(failed)?;
        // On X, softbuffer leaves the request unsent, and the program may now sleep. Any question sends it.
        self.window.is_minimized();
        Ok(())
    }
}
