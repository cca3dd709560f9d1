//! Windows, pixmaps and pbuffers.

use super::configs::{ConfigHandle, FbConfig};
use super::constants::*;
use super::errors::{Fault, GlxError, Refusal, Request, call};
use crate::attributes::Attributes;
use crate::pointer::Pointer;
use crate::system::{Drawable, MOST_SWAP_INTERVAL, Registry, current, pointer_to};
use crate::x11::{Connection, XOutput};
use fixedgl::Surface;
use fixedgl::limits::MAX_SIZE;
use std::ffi::{c_int, c_uint, c_ulong};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use x11_dl::xlib::{self, XID, XVisualInfo};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A plain X drawable, which takes the configuration of the context that draws on it.
    Adopted,
    /// A window that was asked about before any context drew on it.
    Guessed,
    /// It has the ID of its X window, so that a program can use either.
    Window,
    /// With the ID of its X pixmap.
    Pixmap(XID),
    Pbuffer,
}

pub struct GlxDrawable {
    connection: Arc<Connection>,
    id: XID,
    pub drawable: Arc<Drawable>,
    kind: Kind,
    config: FbConfig,
    event_mask: AtomicU32,
    /// It is only reported, since a late swap never waits here.
    late_swaps_tear: AtomicBool,
}

/// What a GLX context is bound to: its display, and the drawables to draw on and to read from.
pub struct Bound {
    pub connection: Arc<Connection>,
    pub ids: [XID; 2],
}

static DRAWABLES: Registry<GlxDrawable> = Registry::new();

impl GlxDrawable {
    fn is_on(&self, connection: &Connection) -> bool {
        std::ptr::eq(&*self.connection, connection)
    }

    fn has_own_id(&self) -> bool {
        matches!(self.kind, Kind::Pixmap(_) | Kind::Pbuffer)
    }

    /// A pixmap is shown through the caller's connection, since another may belong to another thread.
    fn through(&self, connection: &Arc<Connection>) -> Arc<Drawable> {
        let output = match self.kind {
            Kind::Pixmap(pixmap) if !self.is_on(connection) => XOutput::new(connection, self.config.screen, pixmap),
            _ => return self.drawable.clone(),
        };
        Drawable::of_used_surface(self.drawable.surface.clone(), output.map(|output| Arc::new(output) as _))
    }
}

/// Each connection has buffers of its own for a window. A pixmap or a pbuffer is the same through all.
fn find(connection: &Connection, id: XID) -> Option<Arc<GlxDrawable>> {
    find_on_server(connection, id, |known| known.is_on(connection) || known.has_own_id())
}

fn find_on_server(
    connection: &Connection,
    id: XID,
    is_wanted: impl Fn(&GlxDrawable) -> bool,
) -> Option<Arc<GlxDrawable>> {
    DRAWABLES.find(|known| known.id == id && known.connection.has_server_of(connection) && is_wanted(known))
}

pub fn forget_display(connection: &Connection) {
    if current::with_front(|_, bound: &Bound| std::ptr::eq(&*bound.connection, connection)) == Some(true) {
        current::abandon();
    }
    DRAWABLES.remove_all(|known| known.is_on(connection));
}

fn register(
    connection: &Arc<Connection>,
    id: XID,
    kind: Kind,
    config: FbConfig,
    drawable: Arc<Drawable>,
) -> Arc<GlxDrawable> {
    connection.when_closed(forget_display);
    // Nobody tells us when a window is destroyed, so this is the time to look.
    for old in DRAWABLES.all().iter().filter(|old| old.is_on(connection) && !old.has_own_id()) {
        if old.id == id || (old.kind != Kind::Window && connection.geometry(old.id).is_none()) {
            DRAWABLES.remove(pointer_to(&**old));
        }
    }
    DRAWABLES.add(GlxDrawable {
        connection: connection.clone(),
        id,
        drawable,
        kind,
        config,
        event_mask: AtomicU32::new(0),
        late_swaps_tear: AtomicBool::new(false),
    })
}

fn shown_in(connection: &Arc<Connection>, id: XID, config: FbConfig, missing: Fault) -> Result<Arc<Drawable>, Refusal> {
    let output =
        XOutput::new(connection, config.screen, id).ok_or_else(|| missing.no_such("true-colour drawable", id))?;
    Ok(output.into_drawable(config.config.options())?)
}

fn new_id(connection: &Connection) -> Result<XID, Refusal> {
    connection.new_id().ok_or_else(|| Fault::ALLOC.because("the server has no ID to give"))
}

/// The drawable that a context of this configuration is to use.
pub fn adopt(connection: &Arc<Connection>, id: XID, config: FbConfig) -> Result<Arc<Drawable>, Refusal> {
    let known = find(connection, id);
    let suits = |known: &&Arc<GlxDrawable>| match known.kind {
        Kind::Guessed => false,
        Kind::Adopted => known.config.config.serves_for(config.config),
        _ => true,
    };
    if let Some(known) = known.as_ref().filter(suits) {
        return Ok(known.through(connection));
    }
    let drawable = shown_in(connection, id, config, Fault::Glx(GlxError::Drawable))?;
    let adopted = register(connection, id, Kind::Adopted, config, drawable);
    if let Some(earlier) = known {
        adopted.drawable.set_swap_interval(earlier.drawable.swap_interval());
        adopted.late_swaps_tear.store(earlier.late_swaps_tear.load(Relaxed), Relaxed);
    }
    Ok(adopted.drawable.clone())
}

/// Any drawable that exists. A window that no context has drawn on takes its visual's configuration for now.
fn existing(connection: &Arc<Connection>, id: XID) -> Result<Arc<GlxDrawable>, Refusal> {
    if let Some(known) = find(connection, id) {
        return Ok(known);
    }
    let config =
        connection.visual_of(id).and_then(|(screen, visual)| FbConfig::of_visual_id(connection, screen, visual));
    let config = config.ok_or_else(|| Fault::Glx(GlxError::Drawable).no_such("drawable", id))?;
    Ok(register(connection, id, Kind::Guessed, config, Drawable::new(Surface::absent()?, None)))
}

fn create_window(connection: &Arc<Connection>, config: FbConfig, window: XID) -> Result<XID, Refusal> {
    let missing = Fault::Core(xlib::BadWindow);
    connection.visual_of(window).ok_or_else(|| missing.no_such("window", window))?;
    if find(connection, window).is_some_and(|known| known.kind == Kind::Window) {
        return Err(Fault::ALLOC.because("the window has a GLX window already"));
    }
    Ok(register(connection, window, Kind::Window, config, shown_in(connection, window, config, Fault::MATCH)?).id)
}

pub fn create_pixmap(connection: &Arc<Connection>, config: FbConfig, pixmap: XID) -> Result<XID, Refusal> {
    connection.geometry(pixmap).ok_or_else(|| Fault::Core(xlib::BadPixmap).no_such("pixmap", pixmap))?;
    let drawable = shown_in(connection, pixmap, config, Fault::MATCH)?;
    Ok(register(connection, new_id(connection)?, Kind::Pixmap(pixmap), config, drawable).id)
}

pub fn create_pbuffer(
    connection: &Arc<Connection>,
    config: FbConfig,
    size: [c_uint; 2],
    attributes: &Attributes,
) -> Result<XID, Refusal> {
    let limit = if attributes.get(GLX_LARGEST_PBUFFER).unwrap_or(0) != 0 { MAX_SIZE } else { u32::MAX };
    let surface = Surface::new(size[0].min(limit), size[1].min(limit), config.config.options())?;
    Ok(register(connection, new_id(connection)?, Kind::Pbuffer, config, Drawable::new(surface, None)).id)
}

/// The kind is the one that `missing` is the error for. One that is current lives on until it is not.
fn destroy(connection: &Connection, id: XID, missing: GlxError) -> Result<(), Refusal> {
    let is_that_kind = |known: &GlxDrawable| {
        matches!(
            (known.kind, missing),
            (Kind::Window, GlxError::Window) | (Kind::Pixmap(_), GlxError::Pixmap) | (Kind::Pbuffer, GlxError::Pbuffer)
        )
    };
    let own = || find(connection, id).filter(|known| is_that_kind(known));
    let Some(known) = own().or_else(|| find_on_server(connection, id, is_that_kind)) else {
        return Err(Fault::Glx(missing).no_such("GLX drawable of that kind,", id));
    };
    DRAWABLES.remove(pointer_to(&*known));
    if known.has_own_id() {
        connection.free_id(id);
    } else if connection.geometry(id).is_none() {
        return Err(Fault::Glx(missing).because("it was destroyed with its X window"));
    }
    Ok(())
}

fn query(known: &GlxDrawable, name: c_int) -> Option<c_uint> {
    let shown = || known.connection.geometry(known.id).map(|geometry| geometry.size);
    let size = || (!known.has_own_id()).then(shown).flatten().unwrap_or_else(|| known.drawable.surface.size());
    Some(match name {
        GLX_WIDTH => size()[0],
        GLX_HEIGHT => size()[1],
        GLX_PRESERVED_CONTENTS => 1,
        GLX_LARGEST_PBUFFER => 0,
        GLX_FBCONFIG_ID => known.config.id() as c_uint,
        GLX_SCREEN => known.config.screen as c_uint,
        GLX_EVENT_MASK => known.event_mask.load(Relaxed),
        GLX_SWAP_INTERVAL_EXT => known.drawable.swap_interval(),
        GLX_LATE_SWAPS_TEAR_EXT => known.late_swaps_tear.load(Relaxed).into(),
        GLX_MAX_SWAP_INTERVAL_EXT => MOST_SWAP_INTERVAL,
        _ => return None,
    })
}

fn with_current_drawable<R>(visit: impl FnOnce(&Drawable) -> R) -> Option<R> {
    current::with_front(|binding, _: &Bound| binding.drawable().map(|drawable| visit(drawable)))?
}

fn set_current_interval(interval: c_int, least: c_int) -> c_int {
    if interval < least {
        return GLX_BAD_VALUE;
    }
    with_current_drawable(|drawable| drawable.set_swap_interval(interval as u32)).map_or(GLX_BAD_CONTEXT, |()| 0)
}

/// A drawable that has been destroyed can still be current.
fn swap(connection: &Arc<Connection>, id: XID) -> Result<(), Refusal> {
    let is_this = |bound: &Bound| bound.ids[0] == id && Arc::ptr_eq(&bound.connection, connection);
    let bound =
        || current::with_front(|binding, bound| binding.drawable().filter(|_| is_this(bound)).cloned()).flatten();
    // GLX 1.4 ignores the swap of a pixmap. Programs that draw on its back buffer count on Mesa, which shows it.
    match find(connection, id).map(|known| known.through(connection)).or_else(bound) {
        Some(drawable) => current::swap(&drawable),
        None => _ = connection.geometry(id).ok_or_else(|| Fault::Glx(GlxError::Drawable).no_such("drawable", id))?,
    }
    Ok(())
}

c_functions! { address:
    fn glXCreateWindow(display: *mut xlib::Display, config: ConfigHandle, window: XID, _attributes: *const c_int) -> XID {
        call(Request::CreateWindow, display, |connection| create_window(connection, config.checked()?, window))
    }

    fn glXCreatePixmap(display: *mut xlib::Display, config: ConfigHandle, pixmap: XID, _attributes: *const c_int) -> XID {
        call(Request::CreatePixmap, display, |connection| create_pixmap(connection, config.checked()?, pixmap))
    }

    fn glXCreateGLXPixmap(display: *mut xlib::Display, visual: Pointer<XVisualInfo>, pixmap: XID) -> XID {
        call(Request::CreateGLXPixmap, display, |connection| {
            let config = FbConfig::of_visual(connection, &visual);
            create_pixmap(connection, config.ok_or_else(|| Fault::VALUE.because("the visual is not one for OpenGL"))?, pixmap)
        })
    }

    fn glXCreatePbuffer(display: *mut xlib::Display, config: ConfigHandle, attributes: *const c_int) -> XID {
        // SAFETY: the caller's list ends with 0.
        let attributes = unsafe { Attributes::read(attributes, 0) };
        let size = [GLX_PBUFFER_WIDTH, GLX_PBUFFER_HEIGHT].map(|side| attributes.get(side).unwrap_or(0) as c_uint);
        call(Request::CreatePbuffer, display, |connection| create_pbuffer(connection, config.checked()?, size, &attributes))
    }

    fn glXDestroyWindow(display: *mut xlib::Display, id: XID) {
        call(Request::DestroyWindow, display, |connection| destroy(connection, id, GlxError::Window))
    }

    fn glXDestroyPixmap(display: *mut xlib::Display, id: XID) {
        call(Request::DestroyPixmap, display, |connection| destroy(connection, id, GlxError::Pixmap))
    }

    fn glXDestroyGLXPixmap(display: *mut xlib::Display, id: XID) {
        call(Request::DestroyGLXPixmap, display, |connection| destroy(connection, id, GlxError::Pixmap))
    }

    fn glXDestroyPbuffer(display: *mut xlib::Display, id: XID) {
        call(Request::DestroyPbuffer, display, |connection| destroy(connection, id, GlxError::Pbuffer))
    }

    fn glXSwapBuffers(display: *mut xlib::Display, id: XID) {
        call(Request::SwapBuffers, display, |connection| swap(connection, id))
    }

    fn glXQueryDrawable(display: *mut xlib::Display, id: XID, name: c_int, value: Pointer<c_uint>) {
        call(Request::QueryDrawable, display, |connection| {
            let found = query(&*existing(connection, id)?, name);
            value.put(found.unwrap_or(0));
            let cause = || format!("it has no answer for the attribute {}", NAMES.of(name));
            found.map(drop).ok_or_else(|| Fault::Unraised.because(cause()))
        })
    }

    // A pbuffer is never clobbered, so the one GLX event never comes.
    fn glXSelectEvent(display: *mut xlib::Display, id: XID, mask: c_ulong) {
        call(Request::SelectEvent, display, |connection| {
            existing(connection, id).map(|known| known.event_mask.store(mask as u32, Relaxed))
        })
    }

    fn glXGetSelectedEvent(display: *mut xlib::Display, id: XID, mask: Pointer<c_ulong>) {
        call(Request::QueryDrawable, display, |connection| {
            existing(connection, id).map(|known| mask.put(known.event_mask.load(Relaxed).into()))
        })
    }

    fn glXSwapIntervalEXT(display: *mut xlib::Display, id: XID, interval: c_int) {
        call(Request::SwapIntervalEXT, display, |connection| {
            // Mesa raises no error, and programs pass the current drawable when there is none.
            let known = existing(connection, id).map_err(|_| Fault::Unraised.no_such("window", id))?;
            known.drawable.set_swap_interval(interval.unsigned_abs());
            known.late_swaps_tear.store(interval < 0, Relaxed);
            Ok(())
        })
    }

    fn glXSwapIntervalSGI(interval: c_int) -> c_int { set_current_interval(interval, 1) }
    fn glXSwapIntervalMESA(interval: c_int) -> c_int { set_current_interval(interval, 0) }
    fn glXGetSwapIntervalMESA() -> c_int { with_current_drawable(Drawable::swap_interval).unwrap_or(0) as c_int }
}
