//! OSMesa: drawing into the caller's memory.

mod target;

use crate::attributes::attribute_pairs;
use crate::boundary::{explained, report};
use crate::pointer::Pointer;
use crate::refusals::{Cause, note_refusal};
use crate::shaders;
use crate::system::current::{self, Binding};
use crate::system::{Drawable, Handle, Version};
use fixedgl::gl::{self, GLboolean, GLenum, GLint, GLsizei};
use fixedgl::limits::MAX_SIZE;
use fixedgl::{Context, ErrorKind, Surface, SurfaceOptions};
use std::ffi::{c_char, c_void};
use std::sync::Arc;
use target::{Buffer, OSMESA_ARGB, OSMESA_BGR, OSMESA_BGRA, OSMESA_RGB_565, Target};

include!(concat!(env!("OUT_DIR"), "/osmesa.rs"));

const OSMESA_ROW_LENGTH: GLint = 0x10;
const OSMESA_Y_UP: GLint = 0x11;
const OSMESA_WIDTH: GLint = 0x20;
const OSMESA_HEIGHT: GLint = 0x21;
const OSMESA_FORMAT: GLint = 0x22;
const OSMESA_TYPE: GLint = 0x23;
const OSMESA_MAX_WIDTH: GLint = 0x24;
const OSMESA_MAX_HEIGHT: GLint = 0x25;
const OSMESA_DEPTH_BITS: GLint = 0x30;
const OSMESA_ACCUM_BITS: GLint = 0x32;
const OSMESA_PROFILE: GLint = 0x33;
const OSMESA_COMPAT_PROFILE: GLint = 0x35;
const OSMESA_CONTEXT_MAJOR_VERSION: GLint = 0x36;
const OSMESA_CONTEXT_MINOR_VERSION: GLint = 0x37;

/// Each context has a drawable of its own.
struct OwnDrawable {
    drawable: Arc<Drawable>,
    target: Arc<Target>,
}

fn with_own<R>(handle: Option<Arc<Handle>>, visit: impl FnOnce(&Arc<Handle>, &Target, &Surface) -> R) -> Option<R> {
    let handle = handle?;
    let OwnDrawable { drawable, target } = handle.front()?;
    Some(visit(&handle, target, &drawable.surface))
}

fn with_current<R>(visit: impl FnOnce(&Arc<Handle>, &Target, &Surface) -> R) -> Option<R> {
    with_own(current::binding().map(|binding| binding.handle.clone()), visit)
}

fn create(format: GLenum, [depth, stencil, accum]: [GLint; 3], share: *mut c_void) -> Result<*mut c_void, Cause> {
    let mut options = SurfaceOptions::default();
    options.alpha = match format {
        gl::GL_RGBA | OSMESA_BGRA | OSMESA_ARGB => true,
        gl::GL_RGB | OSMESA_RGB_565 | OSMESA_BGR => false,
        _ => return Err(format!("{} is not one of OSMesa's RGB formats", NAMES.of(format.cast_signed())).into()),
    };
    [options.depth, options.stencil, options.accum] = [depth, stencil, accum].map(|bits| bits > 0);
    let share = (!share.is_null())
        .then(|| Handle::find(share).ok_or_else(|| Cause::new("the context to share with does not exist")))
        .transpose()?;
    let target = Arc::new(Target::new(format, if depth <= 16 { 2 } else { 4 }));
    let handle = Surface::new(0, 0, options).and_then(|surface| {
        Handle::create(
            share.as_deref(),
            false,
            OwnDrawable { drawable: Drawable::new(surface, Some(target.clone())), target },
        )
    });
    Ok(handle?.pointer())
}

fn create_from(attributes: impl Iterator<Item = (i32, i32)>, share: *mut c_void) -> Result<*mut c_void, Cause> {
    let (mut format, mut bits, mut version) = (gl::GL_RGBA, [0; 3], Version::default());
    for (name, value) in attributes {
        match name {
            OSMESA_FORMAT => format = value as GLenum,
            OSMESA_DEPTH_BITS..=OSMESA_ACCUM_BITS if value >= 0 => bits[(name - OSMESA_DEPTH_BITS) as usize] = value,
            OSMESA_PROFILE if value == OSMESA_COMPAT_PROFILE => {}
            OSMESA_PROFILE => {
                shaders::note_wanted();
                return Err(format!(
                    "only the compatibility profile is on offer, and OSMESA_PROFILE is {}",
                    NAMES.of(value)
                )
                .into());
            }
            OSMESA_CONTEXT_MAJOR_VERSION => version.number[0] = value,
            OSMESA_CONTEXT_MINOR_VERSION => version.number[1] = value,
            _ => return Err(format!("it does not take the attribute {}", NAMES.pair(name, value)).into()),
        }
    }
    version.check().map_err(|(_, cause)| cause)?;
    create(format, bits, share)
}

fn make_current(context: *mut c_void, address: usize, kind: GLenum, size: [GLsizei; 2]) -> Result<(), String> {
    let handle = Handle::find(context).ok_or("the context does not exist")?;
    let OwnDrawable { drawable, target } = handle.front().ok_or("the context is not OSMesa's")?;
    let kinds: &[GLenum] = if target.format == OSMESA_RGB_565 {
        &[gl::GL_UNSIGNED_SHORT_5_6_5]
    } else {
        &[gl::GL_UNSIGNED_BYTE, gl::GL_UNSIGNED_SHORT, gl::GL_FLOAT]
    };
    if !kinds.contains(&kind) {
        return Err(format!(
            "the type {} does not suit the format {}",
            NAMES.of(kind.cast_signed()),
            NAMES.of(target.format.cast_signed())
        ));
    }
    if address == 0 || !size.iter().all(|side| (1..=MAX_SIZE as GLsizei).contains(side)) {
        return Err(format!("it needs a buffer with sides from 1 to {MAX_SIZE}"));
    }
    let buffer = Buffer { address, kind, size: size.map(i32::cast_unsigned), ..target.buffer() };
    let bound = target.bind(&drawable.surface, buffer);
    let binding = Binding::new(handle.clone(), Some([drawable.clone(), drawable.clone()]), ());
    bound.and_then(|()| current::bind(binding)).map_err(|error| error.to_string())
}

fn pixel_store(target: &Target, surface: &Surface, pname: GLint, value: GLint) -> Result<(), ErrorKind> {
    let refuse = |kind| {
        note_refusal("OSMesaPixelStore", format_args!("it does not take {}", NAMES.pair(pname, value)));
        kind
    };
    let buffer = match pname {
        OSMESA_ROW_LENGTH => {
            Buffer { row_length: value.try_into().map_err(|_| refuse(ErrorKind::InvalidValue))?, ..target.buffer() }
        }
        OSMESA_Y_UP => Buffer { is_top_down: value == 0, ..target.buffer() },
        _ => return Err(refuse(ErrorKind::InvalidEnum)),
    };
    gl::with_current(Context::finish_and_raise_losses).map_err(|error| error.kind())?;
    explained("OSMesaPixelStore", target.rearrange(surface, buffer)).ok_or(ErrorKind::OutOfMemory)
}

c_functions! { address:
    fn OSMesaCreateContext(format: GLenum, share: *mut c_void) -> *mut c_void {
        explained("OSMesaCreateContext", create(format, [24, 8, 0], share)).unwrap_or_default()
    }

    fn OSMesaCreateContextExt(
        format: GLenum, depth: GLint, stencil: GLint, accum: GLint, share: *mut c_void,
    ) -> *mut c_void {
        explained("OSMesaCreateContextExt", create(format, [depth, stencil, accum], share)).unwrap_or_default()
    }

    fn OSMesaCreateContextAttribs(attributes: *const GLint, share: *mut c_void) -> *mut c_void {
        // SAFETY: the caller's list ends with 0.
        let attributes = unsafe { attribute_pairs(attributes, 0) };
        let context = create_from(attributes, share);
        context.inspect_err(|cause| cause.tell("OSMesaCreateContextAttribs")).unwrap_or_default()
    }

    fn OSMesaDestroyContext(context: *mut c_void) {
        let Some(handle) = Handle::find(context) else { return };
        if handle.is_on_this_thread() {
            current::abandon();
        }
        handle.destroy();
    }

    fn OSMesaMakeCurrent(
        context: *mut c_void, buffer: *mut c_void, kind: GLenum, width: GLsizei, height: GLsizei,
    ) -> GLboolean {
        if context.is_null() && buffer.is_null() {
            current::release();
            return gl::GL_TRUE;
        }
        explained("OSMesaMakeCurrent", make_current(context, buffer as usize, kind, [width, height])).is_some().into()
    }

    fn OSMesaGetCurrentContext() -> *mut c_void {
        with_current(|handle, _, _| handle.pointer()).unwrap_or_default()
    }

    fn OSMesaPixelStore(pname: GLint, value: GLint) {
        with_current(|_, target, surface| pixel_store(target, surface, pname, value).map_err(gl::set_error));
    }

    fn OSMesaGetIntegerv(pname: GLint, value: Pointer<GLint>) {
        let current = |read: fn(&Target) -> u32| with_current(|_, target, _| read(target)).unwrap_or(0);
        value.put(match pname {
            OSMESA_MAX_WIDTH | OSMESA_MAX_HEIGHT => MAX_SIZE,
            OSMESA_WIDTH => current(|target| target.buffer().size[0]),
            OSMESA_HEIGHT => current(|target| target.buffer().size[1]),
            OSMESA_FORMAT => current(|target| target.format),
            OSMESA_TYPE => current(|target| target.buffer().kind),
            OSMESA_ROW_LENGTH => current(|target| target.buffer().row_length),
            OSMESA_Y_UP => current(|target| u32::from(!target.buffer().is_top_down)),
            _ => {
                note_refusal("OSMesaGetIntegerv", format_args!("it has no answer for {}", NAMES.of(pname)));
                return gl::set_error(ErrorKind::InvalidEnum);
            }
        } as GLint);
    }

    fn OSMesaGetColorBuffer(
        context: *mut c_void, width: Pointer<GLint>, height: Pointer<GLint>, format: Pointer<GLint>,
        buffer: Pointer<usize>,
    ) -> GLboolean {
        let found = with_own(Handle::find(context), |handle, target, surface| {
            handle.with_context(Context::finish_and_raise_losses).inspect(|()| target.fill(surface));
            (target.buffer().size, target.format, target.buffer().address)
        });
        hand_out(found, [width, height, format], buffer)
    }

    fn OSMesaGetDepthBuffer(
        context: *mut c_void, width: Pointer<GLint>, height: Pointer<GLint>, bytes_per_value: Pointer<GLint>,
        buffer: Pointer<usize>,
    ) -> GLboolean {
        let found = with_own(Handle::find(context), |handle, target, surface| {
            let has_depths = surface.options().depth && target.buffer().address != 0;
            handle.with_context(Context::finish_and_raise_losses).filter(|()| has_depths)?;
            let depths = explained("OSMesaGetDepthBuffer", target.depths(surface))?;
            Some((target.buffer().size, target.depth_bytes as u32, depths))
        });
        hand_out(found.flatten(), [width, height, bytes_per_value], buffer)
    }

    fn OSMesaGetProcAddress(name: *const c_char) -> *const c_void {
        // SAFETY: the caller passes a C string.
        unsafe { crate::proc_address(name) }
    }

    fn OSMesaColorClamp(enable: GLboolean) {
        if enable == gl::GL_FALSE {
            report("OSMesaColorClamp", "has no effect: colours are kept in 8 bits, and always clamped");
        }
    }

    fn OSMesaPostprocess(_context: *mut c_void, _filter: *const c_char, enable: u32) {
        if enable != 0 {
            report("OSMesaPostprocess", "has no effect: there are no post-processing filters");
        }
    }
}

/// Reports a buffer's size, one more number and its address, or zeros if there is no buffer.
fn hand_out(found: Option<([u32; 2], u32, usize)>, numbers: [Pointer<GLint>; 3], buffer: Pointer<usize>) -> GLboolean {
    let ([width, height], detail, address) = found.filter(|found| found.2 != 0).unwrap_or_default();
    numbers.into_iter().zip([width, height, detail]).for_each(|(place, value)| place.put(value as GLint));
    buffer.put(address);
    (address != 0).into()
}
