//! Contexts, and making them current (sections 3.7, 3.8 and 3.12).

use super::configs::Configs;
use super::constants::*;
use super::displays::Display;
use super::errors::{EGLBoolean, Refusal, TRUE, bad_attribute, egl_functions, refusal, unknown_attribute};
use super::surfaces::{Bound, EglSurface};
use super::syncs;
use crate::attributes::attribute_pairs;
use crate::pointer::Pointer;
use crate::shaders;
use crate::system::current::{self, Binding};
use crate::system::{Config, Handle, Version, VersionFault, pointer_to};
use std::cell::Cell;
use std::ffi::c_void;
use std::sync::Arc;

thread_local! {
    /// It starts as none where there is no OpenGL ES.
    static API: Cell<i32> = const { Cell::new(EGL_NONE) };
}

/// Any context can draw on any surface, so its configuration is only reported.
#[derive(Clone, Copy)]
struct EglContext {
    display: usize,
    config: Option<Config>,
}

fn find(display: *mut c_void, context: *mut c_void) -> Result<(Arc<Handle>, EglContext), Refusal> {
    Display::initialized(display)?;
    let found = Handle::find(context).and_then(|handle| Some((handle.clone(), *handle.front::<EglContext>()?)));
    found
        .filter(|(_, own)| own.display == display as usize)
        .ok_or_else(|| refusal(EGL_BAD_CONTEXT, "there is no such context"))
}

fn requested_version(attributes: impl Iterator<Item = (i32, i32)>) -> Result<Version, Refusal> {
    let mut version = Version::default();
    for (name, value) in attributes {
        match (name, value) {
            (EGL_CONTEXT_MAJOR_VERSION, _) => version.number[0] = value,
            (EGL_CONTEXT_MINOR_VERSION, _) => version.number[1] = value,
            (EGL_CONTEXT_OPENGL_PROFILE_MASK, _) => version.set_profile(value),
            (EGL_CONTEXT_FLAGS_KHR, _) => version.flags |= value,
            (EGL_CONTEXT_OPENGL_DEBUG, _) => version.flags |= i32::from(value != EGL_FALSE) * Version::DEBUG,
            // It is only a hint, and programs give it without looking for its extension.
            (EGL_CONTEXT_PRIORITY_LEVEL_IMG, EGL_CONTEXT_PRIORITY_HIGH_IMG..=EGL_CONTEXT_PRIORITY_LOW_IMG) => {}
            (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_FALSE | EGL_TRUE) => {
                version.flags |= value * Version::FORWARD_COMPATIBLE
            }
            (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_FALSE | EGL_TRUE) => version.flags |= value * Version::ROBUST,
            (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NO_RESET_NOTIFICATION) => {}
            (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET) => {
                version.flags |= Version::ROBUST
            }
            _ => return Err(bad_attribute(name, value)),
        }
    }
    // Programs pass this from the habit of OpenGL ES, whatever they use. The context still says that it is 1.5.
    if version.number == [2, 0] {
        version.number = [1, 0];
    }
    // EGL ignores the profile of an earlier version.
    if version.number < [3, 2] {
        version.profile = Version::COMPATIBILITY;
    }
    Ok(version)
}

fn create(
    display: *mut c_void,
    config: usize,
    share: *mut c_void,
    attributes: impl Iterator<Item = (i32, i32)>,
) -> Result<*mut c_void, Refusal> {
    let configs = Configs::of(&*Display::initialized(display)?);
    let config = (config != 0).then(|| configs.get(config)).transpose()?;
    if API.get() != EGL_OPENGL_API {
        return Err(refusal(EGL_BAD_MATCH, "OpenGL ES is not on offer, and eglBindAPI has not chosen EGL_OPENGL_API"));
    }
    let code_of = |fault| if fault == VersionFault::Flags { EGL_BAD_ATTRIBUTE } else { EGL_BAD_MATCH };
    let version = requested_version(attributes)?;
    version.check().map_err(|(fault, cause)| refusal(code_of(fault), cause))?;
    let share = (!share.is_null()).then(|| find(display, share)).transpose()?.map(|(handle, _)| handle);
    Ok(Handle::create(share.as_deref(), version.is_debug(), EglContext { display: display as usize, config })?
        .pointer())
}

fn release() {
    if current::with_front(|_, _: &Bound| ()).is_some() {
        current::release();
    }
}

fn make_current(display: *mut c_void, surfaces: [*mut c_void; 2], context: *mut c_void) -> Result<(), Refusal> {
    Display::check(display)?;
    let [has_draw, has_read] = surfaces.map(|surface| !surface.is_null());
    if context.is_null() && !has_draw && !has_read {
        release();
        return Ok(());
    }
    Display::initialized(display)?;
    if context.is_null() || has_draw != has_read {
        return Err(refusal(EGL_BAD_MATCH, "a surface needs a context, and another to read from"));
    }
    let (handle, _) = find(display, context)?;
    let surface = |side: usize| EglSurface::find(display, surfaces[side]);
    let surfaces = if has_draw { Some([surface(0)?, surface(1)?]) } else { None };
    if handle.is_on_another_thread() || surfaces.iter().flatten().any(|surface| surface.is_on_another_thread()) {
        return Err(refusal(EGL_BAD_ACCESS, "the context or a surface is current on another thread"));
    }
    let drawables = surfaces.as_ref().map(|pair| pair.each_ref().map(|surface| surface.drawable.clone()));
    let bound = current::bind(Binding::new(handle, drawables, Bound { display, surfaces }));
    current::with_front(|_, bound: &Bound| bound.set_in_use(true));
    Ok(bound?)
}

fn query(handle: &Arc<Handle>, own: EglContext, name: i32) -> Result<i32, Refusal> {
    let render_buffer = |binding: &Binding, bound: &Bound| {
        bound.surfaces.as_ref().filter(|_| Arc::ptr_eq(&binding.handle, handle)).map(|[draw, _]| draw.render_buffer())
    };
    match name {
        EGL_CONFIG_ID => Ok(own.config.map_or(0, Config::id)),
        EGL_CONTEXT_CLIENT_TYPE => Ok(EGL_OPENGL_API),
        EGL_CONTEXT_CLIENT_VERSION => Ok(1),
        EGL_RENDER_BUFFER => Ok(current::with_front(render_buffer).flatten().unwrap_or(EGL_NONE)),
        _ => Err(unknown_attribute(name)),
    }
}

fn wait_for_drawing() -> EGLBoolean {
    current::finish();
    TRUE
}

egl_functions! {
    fn eglBindAPI(api: i32) -> EGLBoolean {
        if api == EGL_OPENGL_ES_API {
            shaders::note_wanted();
        }
        if api != EGL_OPENGL_API {
            let cause = format!("only EGL_OPENGL_API is on offer, and not {}", NAMES.of(api));
            return Err(refusal(EGL_BAD_PARAMETER, cause));
        }
        API.set(api);
        Ok(TRUE)
    }

    fn eglQueryAPI() -> i32 { Ok(API.get()) }

    fn eglCreateContext(display: *mut c_void, config: usize, share: *mut c_void, attributes: *const i32) -> *mut c_void {
        // SAFETY: the caller's list ends with EGL_NONE.
        create(display, config, share, unsafe { attribute_pairs(attributes, EGL_NONE) })
    }

    fn eglDestroyContext(display: *mut c_void, context: *mut c_void) -> EGLBoolean {
        find(display, context)?.0.destroy();
        Ok(TRUE)
    }

    fn eglMakeCurrent(display: *mut c_void, draw: *mut c_void, read: *mut c_void, context: *mut c_void) -> EGLBoolean {
        make_current(display, [draw, read], context).map(|()| TRUE)
    }

    fn eglGetCurrentContext() -> *mut c_void {
        Ok(current::with_front(|binding, _: &Bound| binding.handle.pointer()).unwrap_or_default())
    }

    fn eglGetCurrentDisplay() -> *mut c_void {
        Ok(current::with_front(|_, bound: &Bound| bound.display).unwrap_or_default())
    }

    fn eglGetCurrentSurface(side: i32) -> *mut c_void {
        let index = [EGL_DRAW, EGL_READ].iter().position(|&known| known == side);
        let index = index.ok_or_else(|| refusal(EGL_BAD_PARAMETER, "it takes EGL_DRAW or EGL_READ"))?;
        let surface = current::with_front(|_, bound: &Bound| bound.surfaces.as_ref().map(|pair| pointer_to(&*pair[index])));
        Ok(surface.flatten().unwrap_or_default())
    }

    fn eglQueryContext(display: *mut c_void, context: *mut c_void, name: i32, value: Pointer<i32>) -> EGLBoolean {
        let (handle, own) = find(display, context)?;
        value.put(query(&handle, own, name)?);
        Ok(TRUE)
    }

    fn eglWaitClient() -> EGLBoolean { Ok(wait_for_drawing()) }
    fn eglWaitGL() -> EGLBoolean { Ok(wait_for_drawing()) }

    fn eglWaitNative(engine: i32) -> EGLBoolean {
        if engine != EGL_CORE_NATIVE_ENGINE {
            return Err(refusal(EGL_BAD_PARAMETER, format!("there is no engine {}", NAMES.of(engine))));
        }
        current::with_front(|binding, _: &Bound| binding.follow_sizes());
        Ok(TRUE)
    }

    fn eglReleaseThread() -> EGLBoolean {
        release();
        API.set(EGL_NONE);
        Ok(TRUE)
    }

    // What is current lasts until it is not.
    fn eglTerminate(display: *mut c_void) -> EGLBoolean {
        Display::terminate(display)?;
        Handle::destroy_all(|handle| handle.front::<EglContext>().is_some_and(|own| own.display == display as usize));
        EglSurface::destroy_all(display);
        syncs::destroy_all(display);
        Ok(TRUE)
    }
}
