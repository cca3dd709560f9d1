//! GLX contexts, and making them current.

use super::configs::Config;
use super::drawables::{SharedDrawable, adopt};
use super::x11::Display;
use crate::boundary::{attribute_pairs, check_version, explained};
use crate::handle::{self, Handle, Platform};
use crate::pointer::Pointer;
use fixedgl::{Attribs, ColorBuffer, Context, gl};
use parking_lot::Mutex;
use std::ffi::{c_int, c_ulong, c_void};
use x11_dl::glx::arb::*;
use x11_dl::glx::*;
use x11_dl::xlib::{self, Bool, XID, XVisualInfo};

const GLX_CONTEXT_ES_PROFILE_BIT_EXT: c_int = 4;

/// A context's configuration, and the drawables that it draws on and reads from.
pub struct Binding {
    config: Config,
    drawables: Option<[SharedDrawable; 2]>,
    frame: Frame,
}

/// What has happened since the window was last shown.
#[derive(Default)]
struct Frame {
    has_followed_size: bool,
    is_cleared: bool,
}

impl Binding {
    pub fn drawable(&self) -> Option<SharedDrawable> {
        self.drawables.as_ref().map(|[draw, _]| draw.clone())
    }

    pub fn display(&self) -> *mut xlib::Display {
        self.drawable().map(|drawable| drawable.lock().display.raw).unwrap_or_default()
    }

    fn id(&self, side: usize) -> XID {
        self.drawables.as_ref().map_or(0, |drawables| drawables[side].lock().id)
    }

    pub fn show_front(&mut self) {
        self.frame = Frame::default();
        let may_have_changed = gl::with_current(|context| {
            let is_single = !context.surface().options().double_buffered;
            let names_front = |buffer| {
                matches!(
                    buffer,
                    ColorBuffer::Front | ColorBuffer::FrontLeft | ColorBuffer::FrontAndBack | ColorBuffer::Left
                )
            };
            Ok(is_single || context.current_draw_buffers().into_iter().any(names_front))
        });
        if let (Some(drawable), Ok(true)) = (self.drawable(), may_have_changed) {
            let mut drawable = drawable.lock();
            drawable.show();
            // Another client may look at the window as soon as glFinish returns.
            drawable.display.geometry(drawable.id);
        }
    }

    pub fn after_clear(&mut self) {
        self.frame.is_cleared = true;
    }

    /// A program that sets its viewport may have seen its window change size. Asking takes a round trip, so a frame
    /// that is under way asks again only for a viewport that does not fit.
    pub fn after_viewport(&mut self) {
        if !(self.frame.has_followed_size && self.frame.is_cleared && viewport_fits()) {
            self.follow_size();
            self.frame.has_followed_size = true;
        }
    }

    pub fn after_swap(&mut self, is_resized: bool) {
        self.frame = Frame::default();
        if is_resized {
            self.follow_size();
        }
    }

    fn follow_size(&self) {
        let Some([draw, read]) = &self.drawables else { return };
        let mut has_changed = draw.lock().follow_size();
        has_changed |= !std::sync::Arc::ptr_eq(draw, read) && read.lock().follow_size();
        if has_changed {
            let [draw, read] = [draw, read].map(|drawable| drawable.lock().surface.clone());
            gl::with_current(|context| context.set_surfaces(draw, read)).ok();
        }
    }
}

fn viewport_fits() -> bool {
    let fits = gl::with_current(|context| {
        let (viewport, [width, height]) = (context.state().viewport.rect, context.surface().size());
        let reach = |start: i32, length: u32| i64::from(start) + i64::from(length);
        Ok(reach(viewport.x, viewport.width) <= width.into() && reach(viewport.y, viewport.height) <= height.into())
    });
    fits.unwrap_or(false)
}

fn with_binding<R>(handle: &Handle, visit: impl FnOnce(&mut Binding) -> R) -> Option<R> {
    let Platform::Glx(binding) = &handle.platform else { return None };
    Some(visit(&mut binding.lock()))
}

pub fn with_current_binding<R>(visit: impl FnOnce(&mut Binding) -> R) -> Option<R> {
    with_binding(&*Handle::current()?, visit)
}

fn create(config: Option<Config>, share: *mut c_void, attributes: &[(c_int, c_int)]) -> Result<*mut c_void, String> {
    let config = config.ok_or("the visual or configuration is not one for OpenGL")?;
    let (mut version, mut profile) = ([1, 0], GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB);
    for &(name, value) in attributes {
        match name {
            GLX_CONTEXT_MAJOR_VERSION_ARB => version[0] = value,
            GLX_CONTEXT_MINOR_VERSION_ARB => version[1] = value,
            GLX_CONTEXT_PROFILE_MASK_ARB => profile = value,
            GLX_CONTEXT_FLAGS_ARB if value & !GLX_CONTEXT_DEBUG_BIT_ARB == 0 => {}
            GLX_RENDER_TYPE if value == GLX_RGBA_TYPE => {}
            GLX_SCREEN => {}
            _ => return Err(format!("{name:#x} = {value:#x} is not on offer")),
        }
    }
    // Before OpenGL 3.2, a request for the core profile means nothing.
    check_version(version, profile == GLX_CONTEXT_ES_PROFILE_BIT_EXT)?;
    Handle::create(
        config.options(),
        share,
        Platform::Glx(Mutex::new(Binding { config, drawables: None, frame: Frame::default() })),
    )
}

fn make_current(display: *mut xlib::Display, ids: [XID; 2], context: *mut c_void) -> Result<(), String> {
    if context.is_null() {
        handle::release();
        return Ok(());
    }
    let (display, handle) =
        Display::new(display).zip(Handle::find(context)).ok_or("the display or the context is not valid")?;
    let (config, is_bound) = with_binding(&handle, |binding| {
        (binding.config, binding.display() == display.raw && [binding.id(0), binding.id(1)] == ids)
    })
    .ok_or("the context is not GLX's")?;
    if handle.is_on_this_thread() && is_bound {
        with_current_binding(|binding| binding.follow_size());
        return Ok(());
    }
    if !handle.is_idle() && !handle.is_on_this_thread() {
        return Err("the context is current on another thread".to_owned());
    }
    let drawables = [adopt(display, ids[0], config)?, adopt(display, ids[1], config)?];
    handle::release();
    if !handle.make_current() {
        // The thread is ending. Destructors that only want to delete objects need not hear of it.
        return Ok(());
    }
    let [draw, read] = drawables.each_ref().map(|drawable| {
        let mut drawable = drawable.lock();
        drawable.follow_size();
        drawable.surface.clone()
    });
    with_binding(&handle, |binding| (binding.drawables, binding.frame) = (Some(drawables), Frame::default()));
    handle.attach(&draw, &read).map_err(|error| error.to_string())
}

fn copy_context(source: *mut c_void, target: *mut c_void, mask: c_ulong) -> Option<()> {
    let (source, target) = (Handle::find(source)?, Handle::find(target).filter(|target| target.is_idle())?);
    let state = source.with_context(|context| Ok(context.state().clone()))?;
    target.with_context(|context| context.copy_state(&state, Attribs::from_bits(mask as u32)))
}

c_functions! { address:
    fn glXCreateContext(
        _display: *mut xlib::Display, visual: Pointer<XVisualInfo>, share: *mut c_void, _direct: Bool,
    ) -> *mut c_void {
        explained("glXCreateContext", create(Config::of_visual(&visual), share, &[])).unwrap_or_default()
    }

    fn glXCreateNewContext(
        _display: *mut xlib::Display, config: Config, render_type: c_int, share: *mut c_void, _direct: Bool,
    ) -> *mut c_void {
        let created = create(config.valid(), share, &[(GLX_RENDER_TYPE, render_type)]);
        explained("glXCreateNewContext", created).unwrap_or_default()
    }

    fn glXCreateContextAttribsARB(
        _display: *mut xlib::Display, config: Config, share: *mut c_void, _direct: Bool, attributes: *const c_int,
    ) -> *mut c_void {
        // SAFETY: the caller's list ends with 0.
        let attributes = unsafe { attribute_pairs(attributes) };
        explained("glXCreateContextAttribsARB", create(config.valid(), share, &attributes)).unwrap_or_default()
    }

    fn glXDestroyContext(_display: *mut xlib::Display, context: *mut c_void) { Handle::destroy(context) }

    fn glXCopyContext(_display: *mut xlib::Display, source: *mut c_void, target: *mut c_void, mask: c_ulong) {
        let copied = copy_context(source, target, mask);
        explained("glXCopyContext", copied.ok_or("both contexts must exist, and the second may not be current"));
    }

    fn glXMakeCurrent(display: *mut xlib::Display, drawable: XID, context: *mut c_void) -> Bool {
        explained("glXMakeCurrent", make_current(display, [drawable; 2], context)).is_some().into()
    }

    fn glXMakeContextCurrent(display: *mut xlib::Display, draw: XID, read: XID, context: *mut c_void) -> Bool {
        explained("glXMakeContextCurrent", make_current(display, [draw, read], context)).is_some().into()
    }

    fn glXIsDirect(_display: *mut xlib::Display, context: *mut c_void) -> Bool { Handle::find(context).is_some().into() }

    fn glXGetCurrentContext() -> *mut c_void {
        Handle::current().and_then(|handle| with_binding(&handle, |_| handle.pointer())).unwrap_or_default()
    }

    fn glXGetCurrentDrawable() -> XID { with_current_binding(|binding| binding.id(0)).unwrap_or(0) }
    fn glXGetCurrentReadDrawable() -> XID { with_current_binding(|binding| binding.id(1)).unwrap_or(0) }
    fn glXGetCurrentDisplay() -> *mut xlib::Display {
        with_current_binding(|binding| binding.display()).unwrap_or_default()
    }

    fn glXQueryContext(_display: *mut xlib::Display, context: *mut c_void, name: c_int, value: Pointer<c_int>) -> c_int {
        let config = Handle::find(context).and_then(|handle| with_binding(&handle, |binding| binding.config));
        value.put(match (config, name) {
            (None, _) => return GLX_BAD_CONTEXT,
            (Some(config), GLX_FBCONFIG_ID) => config.id(),
            (Some(config), GLX_SCREEN) => config.screen(),
            (_, GLX_RENDER_TYPE) => GLX_RGBA_TYPE,
            _ => return GLX_BAD_ATTRIBUTE,
        });
        0
    }

    fn glXWaitGL() {
        gl::with_current(Context::finish).inspect(|()| handle::show_front()).ok();
    }

    // Asking for the window's size waits for the server too.
    fn glXWaitX() { _ = with_current_binding(|binding| binding.follow_size()) }
}
