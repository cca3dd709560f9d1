//! The surface and context that a program runs on.

use crate::{Context, ContextOptions, Result, Surface, SurfaceOptions};

/// What an [`App`](super::App) runs on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setup {
    /// The window's title.
    pub title: String,
    /// Width and height. A window on a HiDPI screen has more pixels than this.
    pub size: [u32; 2],
    /// The buffers.
    pub surface: SurfaceOptions,
    /// The context's options.
    pub context: ContextOptions,
}

impl Setup {
    /// A single-buffered surface of this size.
    pub fn new(title: impl Into<String>, width: u32, height: u32) -> Self {
        Self {
            title: title.into(),
            size: [width, height],
            surface: SurfaceOptions::default(),
            context: ContextOptions::default(),
        }
    }

    builders! {
        with_surface(options: SurfaceOptions) => surface = options;
        with_context(options: ContextOptions) => context = options;
    }

    pub(super) fn make_context(&self) -> Result<Context> {
        Context::with_options(Surface::new(self.size[0], self.size[1], self.surface)?, self.context.clone())
    }
}
