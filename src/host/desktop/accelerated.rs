//! Shows pictures with the system's OpenGL.

use super::{Presenter, unavailable};
use crate::Result;
use crate::host::scene::Picture;
use glow::HasContext;
use glutin::config::{ColorBufferType, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use raw_window_handle::HasWindowHandle;
use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

/// The frame's own format, so that nothing is rounded. On Wayland, Mesa lists 10 bits a channel first.
const BYTES: ColorBufferType = ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 };
/// Parts of the names of renderers that have no GPU: Mesa's, Apple's and Microsoft's.
const SOFTWARE_RENDERERS: [&str; 4] = ["llvmpipe", "softpipe", "Software", "Basic Render"];

/// The window is last, so that it outlives what draws on it.
pub(super) struct Accelerated {
    presenter: Presenter,
    gl: glow::Context,
    context: PossiblyCurrentContext,
    surface: glutin::surface::Surface<WindowSurface>,
    pub is_software: bool,
    pub window: Rc<Window>,
}

fn failed(cause: impl std::fmt::Display) -> crate::Error {
    unavailable("window", format_args!("the system's OpenGL cannot show one: {cause}"))
}

impl Accelerated {
    pub fn open(event_loop: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Self> {
        let template = ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
        // glutin's picker has no way to say that there is nothing to pick, but to unwind.
        let built = catch_unwind(AssertUnwindSafe(|| {
            DisplayBuilder::new().with_window_attributes(Some(attributes)).build(event_loop, template, |configs| {
                configs
                    .min_by_key(|config| (config.num_samples(), config.color_buffer_type() != Some(BYTES)))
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
            let gl = glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            let presenter = Presenter::new(&gl)?;
            let renderer = gl.get_parameter_string(glow::RENDERER);
            let is_software = SOFTWARE_RENDERERS.iter().any(|name| renderer.contains(name));
            Ok(Self { presenter, gl, context, surface, is_software, window: Rc::new(window) })
        }
    }

    /// It says whether it has waited for the screen's vertical blank, which not every driver can.
    pub fn show(&mut self, picture: &Picture, [width, height]: [NonZeroU32; 2], may_wait: bool) -> Result<bool> {
        self.context.make_current(&self.surface).map_err(failed)?;
        self.surface.resize(&self.context, width, height);
        let interval = if may_wait { SwapInterval::Wait(NonZeroU32::MIN) } else { SwapInterval::DontWait };
        let has_interval = self.surface.set_swap_interval(&self.context, interval).is_ok();
        // SAFETY: the context is current.
        unsafe {
            self.gl.viewport(0, 0, width.get() as i32, height.get() as i32);
            self.presenter.draw_picture(&self.gl, picture);
        }
        self.surface.swap_buffers(&self.context).map_err(failed)?;
        Ok(may_wait && has_interval && !self.is_software)
    }
}
