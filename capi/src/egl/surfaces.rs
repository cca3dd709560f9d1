//! Windows, pixmaps and pbuffers (sections 3.5, 3.6 and 3.10).

use super::configs::Configs;
use super::constants::*;
use super::displays::{Display, Server};
use super::errors::{EGLBoolean, Refusal, TRUE, bad_attribute, egl_functions, refusal, unknown_attribute};
use crate::attributes::{Attributes, attribute_pairs};
use crate::pointer::Pointer;
use crate::system::{Config, Drawable, Output, Registry, current, pointer_to};
use crate::x11::XOutput;
use fixedgl::limits::MAX_SIZE;
use fixedgl::{Input, Rect, Surface};
use parking_lot::Mutex;
use std::ffi::c_void;
use std::sync::Arc;
use x11_dl::xlib::XID;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Window,
    Pixmap,
    Pbuffer,
}

pub struct EglSurface {
    display: usize,
    kind: Kind,
    config: Config,
    pub drawable: Arc<Drawable>,
    native: Option<(Server, XID)>,
    /// As it was made, and then as `eglSurfaceAttrib` has changed them.
    attributes: Mutex<Attributes>,
    /// The thread whose context is bound to it.
    user: Mutex<Option<libc::pthread_t>>,
}

/// What an EGL context is bound to: its display, and the surfaces to draw on and to read from.
pub struct Bound {
    pub display: *mut c_void,
    pub surfaces: Option<[Arc<EglSurface>; 2]>,
}

impl Bound {
    /// Says that this thread has the surfaces, or no longer does.
    pub fn set_in_use(&self, is_in_use: bool) {
        self.surfaces.iter().flatten().for_each(|surface| *surface.user.lock() = is_in_use.then(this_thread));
    }
}

/// A binding is dropped on its own thread.
impl Drop for Bound {
    fn drop(&mut self) {
        self.set_in_use(false);
    }
}

fn this_thread() -> libc::pthread_t {
    // SAFETY: it always succeeds.
    unsafe { libc::pthread_self() }
}

static SURFACES: Registry<EglSurface> = Registry::new();

impl EglSurface {
    pub fn find(display: *mut c_void, surface: *mut c_void) -> Result<Arc<Self>, Refusal> {
        Display::initialized(display)?;
        let found = SURFACES.get(surface).filter(|found| found.display == display as usize);
        found.ok_or_else(|| refusal(EGL_BAD_SURFACE, "there is no such surface"))
    }

    pub fn destroy_all(display: *mut c_void) {
        SURFACES.remove_all(|surface| surface.display == display as usize);
    }

    pub fn is_on_another_thread(&self) -> bool {
        self.user.lock().is_some_and(|thread| thread != this_thread())
    }

    pub fn render_buffer(&self) -> i32 {
        let is_single = self.kind != Kind::Pbuffer && !self.drawable.surface.options().double_buffered;
        if is_single { EGL_SINGLE_BUFFER } else { EGL_BACK_BUFFER }
    }

    /// Table 3.5. `None` leaves the program's variable as it is.
    fn query(&self, name: i32) -> Result<Option<i32>, Refusal> {
        let shown = || self.native.as_ref().and_then(|(server, id)| server.connection.geometry(*id));
        let size = || shown().map_or_else(|| self.drawable.surface.size(), |geometry| geometry.size);
        let given = |default: i32| self.attributes.lock().get(name).unwrap_or(default);
        let of_pbuffers = |default: i32| (self.kind == Kind::Pbuffer).then(|| given(default));
        Ok(match name {
            EGL_WIDTH => Some(size()[0] as i32),
            EGL_HEIGHT => Some(size()[1] as i32),
            EGL_CONFIG_ID => Some(self.config.id()),
            EGL_RENDER_BUFFER => Some(self.render_buffer()),
            EGL_HORIZONTAL_RESOLUTION | EGL_VERTICAL_RESOLUTION | EGL_PIXEL_ASPECT_RATIO => Some(EGL_UNKNOWN),
            EGL_GL_COLORSPACE => Some(given(EGL_GL_COLORSPACE_LINEAR)),
            EGL_SWAP_BEHAVIOR => Some(given(EGL_BUFFER_PRESERVED)),
            EGL_MULTISAMPLE_RESOLVE => Some(EGL_MULTISAMPLE_RESOLVE_DEFAULT),
            EGL_VG_COLORSPACE => Some(given(EGL_VG_COLORSPACE_sRGB)),
            EGL_VG_ALPHA_FORMAT => Some(given(EGL_VG_ALPHA_FORMAT_NONPRE)),
            EGL_LARGEST_PBUFFER | EGL_MIPMAP_TEXTURE | EGL_MIPMAP_LEVEL => of_pbuffers(0),
            EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET => of_pbuffers(EGL_NO_TEXTURE),
            _ => return Err(unknown_attribute(name)),
        })
    }
}

fn check_attribute(kind: Kind, name: i32, value: i32) -> Result<(), Refusal> {
    match (name, value, kind) {
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR | EGL_GL_COLORSPACE_SRGB, _)
        | (EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB..=EGL_VG_COLORSPACE_LINEAR, _)
        | (EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE | EGL_VG_ALPHA_FORMAT_PRE, _)
        | (EGL_RENDER_BUFFER, EGL_BACK_BUFFER | EGL_SINGLE_BUFFER, Kind::Window)
        | (EGL_WIDTH | EGL_HEIGHT, 0.., Kind::Pbuffer)
        | (EGL_LARGEST_PBUFFER | EGL_MIPMAP_TEXTURE, _, Kind::Pbuffer)
        | (EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET, EGL_NO_TEXTURE, Kind::Pbuffer) => Ok(()),
        (EGL_WIDTH | EGL_HEIGHT, _, Kind::Pbuffer) => {
            Err(refusal(EGL_BAD_PARAMETER, format!("{} is negative", NAMES.pair(name, value))))
        }
        _ => Err(bad_attribute(name, value)),
    }
}

fn native_output(display: &Display, kind: Kind, id: XID) -> Result<(Server, XOutput), Refusal> {
    let code = if kind == Kind::Window { EGL_BAD_NATIVE_WINDOW } else { EGL_BAD_NATIVE_PIXMAP };
    let server = display.server().ok_or_else(|| refusal(code, "the display has no X server"))?;
    let is_that_kind = server.connection.visual_of(id).is_some() == (kind == Kind::Window);
    let output = XOutput::new(&server.connection, server.screen, id).filter(|_| is_that_kind);
    Ok((server, output.ok_or_else(|| refusal(code, format!("there is no true-colour drawable {id:#x} of that kind")))?))
}

fn create(
    pointer: *mut c_void,
    config: usize,
    kind: Kind,
    id: XID,
    attributes: impl Iterator<Item = (i32, i32)>,
) -> Result<*mut c_void, Refusal> {
    let display = Display::initialized(pointer)?;
    let native = (kind != Kind::Pbuffer).then(|| native_output(&display, kind, id)).transpose()?;
    let config = Configs::of(&display).get(config)?;
    let checked = attributes.map(|(name, value)| check_attribute(kind, name, value).map(|()| (name, value)));
    let attributes = Attributes(checked.collect::<Result<_, _>>()?);
    let is_taken = |other: &EglSurface| {
        other.display == pointer as usize && other.native.as_ref().is_some_and(|native| native.1 == id)
    };
    if native.is_some() && SURFACES.find(is_taken).is_some() {
        return Err(refusal(EGL_BAD_ALLOC, "the drawable has a surface already"));
    }

    let mut options = config.options();
    options.double_buffered = kind == Kind::Window && attributes.get(EGL_RENDER_BUFFER) != Some(EGL_SINGLE_BUFFER);
    options.back_is_front = !options.double_buffered;
    options.srgb = attributes.get(EGL_GL_COLORSPACE) == Some(EGL_GL_COLORSPACE_SRGB);
    let (drawable, native) = match native {
        Some((server, output)) => (output.into_drawable(options)?, Some((server, id))),
        None => {
            let limit = if attributes.get(EGL_LARGEST_PBUFFER).unwrap_or(0) != 0 { MAX_SIZE } else { u32::MAX };
            let [width, height] =
                [EGL_WIDTH, EGL_HEIGHT].map(|side| (attributes.get(side).unwrap_or(0) as u32).min(limit));
            (Drawable::new(Surface::new(width, height, options)?, None), None)
        }
    };
    let (display, attributes) = (pointer as usize, Mutex::new(attributes));
    Ok(pointer_to(&*SURFACES.add(EglSurface {
        display,
        kind,
        config,
        drawable,
        native,
        attributes,
        user: Mutex::default(),
    })))
}

/// The platform calls take the address of an ID.
fn id_at(native: &Pointer<XID>) -> XID {
    native.values(1).first().copied().unwrap_or(0)
}

/// Section 3.10.4.
fn check_is_current(surface: &Arc<EglSurface>) -> Result<(), Refusal> {
    let draws_on_it =
        |_: &_, bound: &Bound| bound.surfaces.as_ref().is_some_and(|[draw, _]| Arc::ptr_eq(draw, surface));
    let is_current = current::with_front(draws_on_it) == Some(true);
    if is_current { Ok(()) } else { Err(refusal(EGL_BAD_SURFACE, "the surface is not the current one")) }
}

fn copy_to_pixmap(display: &Display, surface: &Surface, pixmap: XID) -> Result<(), Refusal> {
    let ((_, output), [width, height]) = (native_output(display, Kind::Pixmap, pixmap)?, surface.size());
    if output.size() != Some([width, height]) {
        return Err(refusal(EGL_BAD_MATCH, "the pixmap has another size"));
    }
    current::finish();
    // Only a front buffer can be shown, so a back one takes its place meanwhile.
    surface.swap_buffers();
    output.show(surface, Rect::sized(width, height));
    surface.swap_buffers();
    surface.take_changed_area();
    output.wait();
    Ok(())
}

egl_functions! {
    fn eglCreateWindowSurface(display: *mut c_void, config: usize, window: XID, list: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Window, window, unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePixmapSurface(display: *mut c_void, config: usize, pixmap: XID, list: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Pixmap, pixmap, unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePbufferSurface(display: *mut c_void, config: usize, list: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Pbuffer, 0, unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePlatformWindowSurface(display: *mut c_void, config: usize, window: Pointer<XID>, list: *const isize) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Window, id_at(&window), unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePlatformPixmapSurface(display: *mut c_void, config: usize, pixmap: Pointer<XID>, list: *const isize) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Pixmap, id_at(&pixmap), unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePlatformWindowSurfaceEXT(display: *mut c_void, config: usize, window: Pointer<XID>, list: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Window, id_at(&window), unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePlatformPixmapSurfaceEXT(display: *mut c_void, config: usize, pixmap: Pointer<XID>, list: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, Kind::Pixmap, id_at(&pixmap), unsafe { attribute_pairs(list, EGL_NONE) })
    }

    fn eglCreatePbufferFromClientBuffer(
        display: *mut c_void, _kind: i32, _buffer: *mut c_void, _config: usize, _list: *const i32,
    ) -> *mut c_void {
        Display::initialized(display).and(Err(refusal(EGL_BAD_PARAMETER, "only OpenVG has such buffers")))
    }

    fn eglDestroySurface(display: *mut c_void, surface: *mut c_void) -> EGLBoolean {
        EglSurface::find(display, surface)?;
        SURFACES.remove(surface);
        Ok(TRUE)
    }

    fn eglQuerySurface(display: *mut c_void, surface: *mut c_void, name: i32, value: Pointer<i32>) -> EGLBoolean {
        if let Some(found) = EglSurface::find(display, surface)?.query(name)? {
            value.put(found);
        }
        Ok(TRUE)
    }

    // The back buffer keeps its frame whatever is asked.
    fn eglSurfaceAttrib(display: *mut c_void, surface: *mut c_void, name: i32, value: i32) -> EGLBoolean {
        let surface = EglSurface::find(display, surface)?;
        match (name, value) {
            (EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED | EGL_BUFFER_DESTROYED)
            | (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT) => {}
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX) => {
                return Err(refusal(EGL_BAD_MATCH, format!("{} is not on offer", NAMES.pair(name, value))));
            }
            (EGL_SWAP_BEHAVIOR | EGL_MULTISAMPLE_RESOLVE | EGL_MIPMAP_LEVEL, _) => {
                let cause = format!("it does not take the attribute {}", NAMES.pair(name, value));
                return Err(refusal(EGL_BAD_PARAMETER, cause));
            }
            _ => return Err(unknown_attribute(name)),
        }
        let mut attributes = surface.attributes.lock();
        attributes.0.retain(|pair| pair.0 != name);
        attributes.0.push((name, value));
        Ok(TRUE)
    }

    fn eglBindTexImage(display: *mut c_void, surface: *mut c_void, _buffer: i32) -> EGLBoolean {
        EglSurface::find(display, surface).and(Err(refusal(EGL_BAD_SURFACE, "only OpenGL ES binds surfaces to textures")))
    }

    fn eglReleaseTexImage(display: *mut c_void, surface: *mut c_void, _buffer: i32) -> EGLBoolean {
        EglSurface::find(display, surface).and(Err(refusal(EGL_BAD_SURFACE, "only OpenGL ES binds surfaces to textures")))
    }

    fn eglSwapBuffers(display: *mut c_void, surface: *mut c_void) -> EGLBoolean {
        let surface = EglSurface::find(display, surface)?;
        check_is_current(&surface)?;
        if surface.kind == Kind::Window { current::swap(&surface.drawable) } else { current::finish() }
        Ok(TRUE)
    }

    fn eglCopyBuffers(display: *mut c_void, surface: *mut c_void, pixmap: XID) -> EGLBoolean {
        let surface = EglSurface::find(display, surface)?;
        check_is_current(&surface)?;
        copy_to_pixmap(&*Display::initialized(display)?, &surface.drawable.surface, pixmap).map(|()| TRUE)
    }

    fn eglSwapInterval(display: *mut c_void, interval: i32) -> EGLBoolean {
        Display::initialized(display)?;
        let drawable = current::with_front(|binding, _: &Bound| binding.drawable().cloned());
        let drawable = drawable.ok_or_else(|| refusal(EGL_BAD_CONTEXT, "no context is current"))?;
        drawable.ok_or_else(|| refusal(EGL_BAD_SURFACE, "the context has no surface"))?.set_swap_interval(interval.max(0) as u32);
        Ok(TRUE)
    }
}
