//! Contexts, and making them current.

use super::configs::{ConfigHandle, FbConfig, report_attribute};
use super::constants::*;
use super::drawables::{Bound, adopt, forget_display};
use super::errors::{Fault, GlxError, Refusal, Request, call, call_with_any_display};
use crate::attributes::attribute_pairs;
use crate::pointer::Pointer;
use crate::system::current::{self, Binding};
use crate::system::{Handle, Version, VersionFault};
use crate::x11::Connection;
use fixedgl::Attribs;
use std::ffi::{c_int, c_ulong, c_void};
use std::sync::Arc;
use x11_dl::xlib::{self, Bool, XID, XVisualInfo};

/// A context, with its configuration. One that has been destroyed lasts while it is current.
fn find(context: *mut c_void) -> Result<(Arc<Handle>, FbConfig), Refusal> {
    let current =
        || current::binding().map(|binding| binding.handle.clone()).filter(|handle| handle.pointer() == context);
    let found = Handle::find(context).or_else(current).and_then(|handle| Some((handle.clone(), *handle.front()?)));
    found.ok_or_else(|| Fault::Glx(GlxError::Context).no_such("context", context as XID))
}

fn create(
    config: FbConfig,
    share: *mut c_void,
    attributes: impl IntoIterator<Item = (c_int, c_int)>,
) -> Result<*mut c_void, Refusal> {
    let mut version = Version::default();
    for (name, value) in attributes {
        match (name, value) {
            (GLX_CONTEXT_MAJOR_VERSION_ARB, _) => version.number[0] = value,
            (GLX_CONTEXT_MINOR_VERSION_ARB, _) => version.number[1] = value,
            (GLX_CONTEXT_PROFILE_MASK_ARB, _) => version.set_profile(value),
            (GLX_CONTEXT_FLAGS_ARB, _) => version.flags = value,
            (GLX_RENDER_TYPE, GLX_RGBA_TYPE) | (GLX_SCREEN, _) => {}
            (GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE) => {
                return Err(Fault::MATCH.because("colour indices are not on offer"));
            }
            _ => {
                return Err(Fault::VALUE.because(format!("it does not take the attribute {}", NAMES.pair(name, value))));
            }
        }
    }
    version.check().map_err(|(fault, cause)| {
        let fault = match fault {
            VersionFault::Flags => Fault::VALUE,
            VersionFault::Profile => Fault::Glx(GlxError::Profile),
            VersionFault::Undefined => Fault::MATCH,
            VersionFault::Lacking => Fault::Unraised,
        };
        fault.because(cause)
    })?;
    let share = (!share.is_null()).then(|| find(share)).transpose()?.map(|(handle, _)| handle);
    Ok(Handle::create(share.as_deref(), version.is_debug(), config)?.pointer())
}

fn release() -> Bool {
    if current::with_front(|_, _: &Bound| ()).is_some() {
        current::release();
    }
    xlib::True
}

/// Letting go needs no display, and a program that has closed its own passes null.
fn make_current(request: Request, display: *mut xlib::Display, ids: [XID; 2], context: *mut c_void) -> Bool {
    if context.is_null() && ids == [0; 2] {
        return release();
    }
    call(request, display, |connection| bind(connection, ids, context))
}

fn bind(connection: &Arc<Connection>, ids: [XID; 2], context: *mut c_void) -> Result<Bool, Refusal> {
    if (ids[0] == 0) != (ids[1] == 0) || context.is_null() {
        return Err(Fault::MATCH.because("a drawable needs a context, and another to read from"));
    }
    let (handle, config) = find(context)?;
    if handle.is_on_another_thread() {
        return Err(Fault::ACCESS.because("the context is current on another thread"));
    }
    let drawable = |id: XID| adopt(connection, id, config);
    let drawables = if ids[0] == 0 { None } else { Some([drawable(ids[0])?, drawable(ids[1])?]) };
    connection.when_closed(forget_display);
    let binding = Binding::new(handle, drawables, Bound { connection: connection.clone(), ids });
    current::bind(binding.that_may_be_single_buffered(config.may_be_single_buffered))?;
    Ok(xlib::True)
}

fn copy_context(source: *mut c_void, target: *mut c_void, mask: c_ulong) -> Result<(), Refusal> {
    let ((source, _), (target, _)) = (find(source)?, find(target)?);
    if target.is_on_this_thread() || target.is_on_another_thread() {
        return Err(Fault::ACCESS.because("the second context is current"));
    }
    let state = source.with_context(|context| Ok(Box::new(context.state().clone())));
    let copied = state
        .and_then(|state| target.with_context(|context| context.copy_state(&state, Attribs::from_bits(mask as u32))));
    copied.ok_or_else(|| Fault::Glx(GlxError::ContextState).because("a context is in use"))
}

fn query(display: *mut xlib::Display, config: FbConfig, name: c_int) -> Option<c_int> {
    match name {
        GLX_FBCONFIG_ID => Some(config.id()),
        GLX_SCREEN => Some(config.screen),
        GLX_RENDER_TYPE => Some(GLX_RGBA_TYPE),
        // It is an ID of the server's, and a direct context has none.
        GLX_SHARE_CONTEXT_EXT => Some(0),
        GLX_VISUAL_ID => config.visual(&*Connection::of(display)?).map(|visual| visual.visualid as c_int),
        _ => None,
    }
}

fn with_bound<R: Default>(read: impl FnOnce(&Bound) -> R) -> R {
    current::with_front(|_, bound| read(bound)).unwrap_or_default()
}

c_functions! { address:
    fn glXCreateContext(
        display: *mut xlib::Display, visual: Pointer<XVisualInfo>, share: *mut c_void, _direct: Bool,
    ) -> *mut c_void {
        call(Request::CreateContext, display, |connection| {
            let config = FbConfig::of_visual(connection, &visual);
            let config = config.ok_or_else(|| Fault::VALUE.because("the visual is not one for OpenGL"))?;
            create(config, share, [])
        })
    }

    fn glXCreateNewContext(
        display: *mut xlib::Display, config: ConfigHandle, render_type: c_int, share: *mut c_void, _direct: Bool,
    ) -> *mut c_void {
        let attributes = [(GLX_RENDER_TYPE, render_type)];
        call(Request::CreateNewContext, display, |_| create(config.checked()?, share, attributes))
    }

    fn glXCreateContextAttribsARB(
        display: *mut xlib::Display, config: ConfigHandle, share: *mut c_void, _direct: Bool, attributes: *const c_int,
    ) -> *mut c_void {
        // SAFETY: the caller's list ends with 0.
        let attributes = unsafe { attribute_pairs(attributes, 0) };
        call(Request::CreateContextAttribsARB, display, |_| create(config.checked()?, share, attributes))
    }

    fn glXDestroyContext(display: *mut xlib::Display, context: *mut c_void) {
        if !context.is_null() {
            let destroy = || find(context).map(|(handle, _)| handle.destroy());
            call_with_any_display(Request::DestroyContext, display, destroy)
        }
    }

    fn glXCopyContext(display: *mut xlib::Display, source: *mut c_void, target: *mut c_void, mask: c_ulong) {
        call(Request::CopyContext, display, |_| copy_context(source, target, mask))
    }

    fn glXMakeCurrent(display: *mut xlib::Display, drawable: XID, context: *mut c_void) -> Bool {
        make_current(Request::MakeCurrent, display, [drawable; 2], context)
    }

    fn glXMakeContextCurrent(display: *mut xlib::Display, draw: XID, read: XID, context: *mut c_void) -> Bool {
        make_current(Request::MakeContextCurrent, display, [draw, read], context)
    }

    fn glXIsDirect(display: *mut xlib::Display, context: *mut c_void) -> Bool {
        call_with_any_display(Request::IsDirect, display, || find(context).map(|_| xlib::True))
    }

    fn glXGetCurrentContext() -> *mut c_void {
        current::with_front(|binding, _: &Bound| binding.handle.pointer()).unwrap_or_default()
    }

    fn glXGetCurrentDrawable() -> XID { with_bound(|bound| bound.ids[0]) }
    fn glXGetCurrentReadDrawable() -> XID { with_bound(|bound| bound.ids[1]) }
    fn glXGetCurrentDisplay() -> *mut xlib::Display { with_bound(|bound| bound.connection.raw) }

    fn glXQueryContext(display: *mut xlib::Display, context: *mut c_void, name: c_int, value: Pointer<c_int>) -> c_int {
        let ask = || Ok(Some(query(display, find(context)?.1, name)));
        let answer = call_with_any_display(Request::QueryContext, display, ask);
        answer.map_or(GLX_BAD_CONTEXT, |found| report_attribute("glXQueryContext", name, found, value))
    }

    fn glXWaitGL() { current::finish() }
    fn glXWaitX() { _ = current::with_front(|binding, _: &Bound| binding.follow_sizes()) }
}
