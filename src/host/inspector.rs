//! The keys for debugging: F9 steps through the debug views, and a click with Ctrl held prints a pixel's history.

use super::input::{Action, AnyKey, Button, Input, Key, Mouse};
use crate::debug::DebugView;
use crate::{Context, Result, gl};

/// It works on the current context.
#[derive(Default)]
pub(crate) struct Inspector {
    /// A position whose history the next frame is to print.
    clicked: Option<[f32; 2]>,
}

impl Inspector {
    pub fn wants(input: &Input) -> bool {
        match input.action {
            Action::Mouse(Mouse::Pressed(Button::Left)) => input.modifiers.ctrl,
            Action::KeyDown { key, .. } => key == AnyKey::Plain(Key::Function(9)),
            _ => false,
        }
    }

    /// Acts on input that it [wants](Self::wants). The window must then be drawn again, and get [`Self::title`].
    pub fn take(&mut self, input: &Input) -> Result {
        if matches!(input.action, Action::Mouse(_)) {
            self.clicked = Some(input.pointer);
            return Ok(());
        }
        gl::with_current(|context| {
            context.set_debug_view(context.debug_view().next());
            Ok(())
        })
    }

    /// The program's title, with the name of the debug view.
    pub fn title(title: &str) -> String {
        match gl::with_current(|context| Ok(context.debug_view())) {
            Ok(DebugView::Off) | Err(_) => title.to_owned(),
            Ok(view) => format!("{title} ({view:?})"),
        }
    }

    pub fn watch(self, display: impl FnOnce() -> Result) -> Result {
        let watch = |[x, y]: [f32; 2]| {
            gl::with_current(|context| context.watch_pixel(x as i32, context.surface().size()[1] as i32 - 1 - y as i32))
        };
        let is_watched = self.clicked.is_some_and(|position| watch(position).is_ok());
        display()?;
        if is_watched {
            println!("{}", gl::with_current(Context::take_pixel_history)?);
        }
        Ok(())
    }
}
