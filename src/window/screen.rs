//! A window with whatever OpenGL the system has for it.

use super::{Presenter, unavailable};
use crate::app::Setup;
use crate::{Result, Surface};
use glow::HasContext;
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use raw_window_handle::HasWindowHandle;
use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use winit::dpi::LogicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::window::Window;

/// The window is last, so that it outlives what draws on it.
pub(super) struct Screen {
    presenter: Presenter,
    gl: glow::Context,
    context: PossiblyCurrentContext,
    surface: glutin::surface::Surface<WindowSurface>,
    pub window: Window,
}

fn failed(cause: impl std::fmt::Display) -> crate::Error {
    unavailable("window", format_args!("the system's OpenGL cannot show one: {cause}"))
}

impl Screen {
    pub fn open(event_loop: &ActiveEventLoop, setup: &Setup) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title(&setup.title)
            .with_inner_size(LogicalSize::new(setup.size[0].max(1), setup.size[1].max(1)));
        let template = ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
        // glutin's picker has no way to say that there is nothing to pick, but to unwind.
        let built = catch_unwind(AssertUnwindSafe(|| {
            DisplayBuilder::new().with_window_attributes(Some(attributes)).build(event_loop, template, |configs| {
                configs
                    .min_by_key(|config| (config.num_samples(), config.float_pixels()))
                    .unwrap_or_else(|| resume_unwind(Box::new(())))
            })
        }));
        let (window, config) = built.map_err(|_| failed("it has no pixel format"))?.map_err(failed)?;
        let window = window.ok_or_else(|| failed("no window was made"))?;
        let (display, handle) = (config.display(), window.window_handle().map_err(failed)?.as_raw());
        let wishes = [
            ContextAttributesBuilder::new()
                .with_profile(GlProfile::Core)
                .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 2)))),
            ContextAttributesBuilder::new().with_context_api(ContextApi::Gles(Some(Version::new(2, 0)))),
            ContextAttributesBuilder::new().with_context_api(ContextApi::OpenGl(Some(Version::new(2, 1)))),
        ];
        // SAFETY: the window outlives the context and the surface, and the context is current when it is used.
        unsafe {
            let context =
                wishes.into_iter().find_map(|wish| display.create_context(&config, &wish.build(Some(handle))).ok());
            let surface = display
                .create_window_surface(&config, &window.build_surface_attributes(Default::default()).map_err(failed)?)
                .map_err(failed)?;
            let context = context
                .ok_or_else(|| failed("it has neither OpenGL 2.1 nor OpenGL ES 2.0"))?
                .make_current(&surface)
                .map_err(failed)?;
            // Without a vertical blank to wait for, frames just come faster.
            surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)).ok();
            let gl = glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            Ok(Self { presenter: Presenter::new(&gl)?, gl, context, surface, window })
        }
    }

    pub fn show(&mut self, frame: &Surface) -> Result {
        let size = self.window.inner_size();
        self.context.make_current(&self.surface).map_err(failed)?;
        self.window.resize_surface(&self.surface, &self.context);
        // SAFETY: the context is current.
        unsafe {
            self.gl.viewport(0, 0, size.width as i32, size.height as i32);
            self.presenter.draw(&self.gl, frame);
        }
        self.window.pre_present_notify();
        self.surface.swap_buffers(&self.context).map_err(failed)
    }
}
