//! Configurations (section 3.4). A surface's kind decides its number of colour buffers and its colour space.

use super::constants::*;
use super::displays::Display;
use super::errors::{EGLBoolean, Refusal, TRUE, bad_attribute, egl_functions, refusal, unknown_attribute};
use crate::attributes::Attributes;
use crate::pointer::Pointer;
use crate::refusals::note_refusal;
use crate::shaders;
use crate::system::{Config, MOST_SWAP_INTERVAL};
use crate::x11::Visuals;
use fixedgl::Output;
use fixedgl::limits::MAX_SIZE;
use std::ffi::c_void;

/// A display's configurations. C holds each by its ID.
pub struct Configs {
    visuals: Option<Visuals>,
}

impl Configs {
    pub fn of(display: &Display) -> Self {
        Self { visuals: display.server().and_then(|server| server.visuals()) }
    }

    /// EGL has no name for an accumulation buffer, which costs nothing until it is used.
    fn all(&self) -> Vec<Config> {
        let offered: Vec<_> = match &self.visuals {
            Some(visuals) => visuals.configs().collect(),
            None => Config::all().filter(|config| !config.is_translucent()).collect(),
        };
        let is_ours =
            |config: &Config| config.options().double_buffered && config.options().accum && !config.options().srgb;
        offered.into_iter().filter(is_ours).collect()
    }

    pub fn get(&self, handle: usize) -> Result<Config, Refusal> {
        let found = self.all().into_iter().find(|config| config.id() as usize == handle);
        found.ok_or_else(|| refusal(EGL_BAD_CONFIG, "there is no such configuration"))
    }

    /// Table 3.1.
    fn attribute(&self, config: Config, name: i32) -> Result<i32, Refusal> {
        let visual = || self.visuals.as_ref().and_then(|visuals| visuals.visual_for(config));
        let has_server = self.visuals.is_some();
        Ok(match name {
            EGL_BUFFER_SIZE => 24 + config.alpha_bits(),
            EGL_RED_SIZE | EGL_GREEN_SIZE | EGL_BLUE_SIZE => 8,
            EGL_ALPHA_SIZE => config.alpha_bits(),
            EGL_DEPTH_SIZE => config.depth_bits(),
            EGL_STENCIL_SIZE => config.stencil_bits(),
            EGL_SAMPLE_BUFFERS => config.options().multisample.into(),
            EGL_SAMPLES => config.samples(),
            EGL_LUMINANCE_SIZE | EGL_ALPHA_MASK_SIZE | EGL_LEVEL | EGL_MIN_SWAP_INTERVAL => 0,
            EGL_BIND_TO_TEXTURE_RGB | EGL_BIND_TO_TEXTURE_RGBA => EGL_FALSE,
            EGL_TRANSPARENT_BLUE_VALUE..=EGL_TRANSPARENT_RED_VALUE => 0,
            EGL_CONFIG_CAVEAT | EGL_TRANSPARENT_TYPE => EGL_NONE,
            EGL_COLOR_BUFFER_TYPE => EGL_RGB_BUFFER,
            EGL_COLOR_COMPONENT_TYPE_EXT => EGL_COLOR_COMPONENT_TYPE_FIXED_EXT,
            EGL_CONFIG_ID => config.id(),
            EGL_CONFORMANT | EGL_RENDERABLE_TYPE => EGL_OPENGL_BIT,
            EGL_MAX_PBUFFER_WIDTH | EGL_MAX_PBUFFER_HEIGHT => MAX_SIZE as i32,
            EGL_MAX_PBUFFER_PIXELS => (MAX_SIZE * MAX_SIZE) as i32,
            EGL_MAX_SWAP_INTERVAL => MOST_SWAP_INTERVAL as i32,
            EGL_NATIVE_RENDERABLE => has_server.into(),
            EGL_NATIVE_VISUAL_ID => visual().map_or(0, |visual| visual.visualid as i32),
            EGL_NATIVE_VISUAL_TYPE => visual().map_or(EGL_NONE, |visual| visual.class),
            EGL_SURFACE_TYPE if has_server => {
                EGL_WINDOW_BIT | EGL_PIXMAP_BIT | EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT
            }
            EGL_SURFACE_TYPE => EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT,
            _ => return Err(unknown_attribute(name)),
        })
    }

    /// Table 3.4.
    fn meets(&self, config: Config, name: i32, wanted: i32) -> Result<bool, Refusal> {
        if name == EGL_MATCH_NATIVE_PIXMAP {
            return Ok(wanted == EGL_NONE || self.visuals.is_some());
        }
        let actual = self.attribute(config, name)?;
        Ok(match name {
            _ if wanted == EGL_DONT_CARE => true,
            EGL_MAX_PBUFFER_HEIGHT..=EGL_MAX_PBUFFER_WIDTH | EGL_NATIVE_VISUAL_ID => true,
            EGL_TRANSPARENT_BLUE_VALUE..=EGL_TRANSPARENT_RED_VALUE => true,
            EGL_BUFFER_SIZE..=EGL_STENCIL_SIZE
            | EGL_SAMPLES
            | EGL_SAMPLE_BUFFERS
            | EGL_LUMINANCE_SIZE
            | EGL_ALPHA_MASK_SIZE => actual >= wanted,
            // Programs spell out the default, which is OpenGL ES 1, and then make an OpenGL context.
            EGL_RENDERABLE_TYPE | EGL_CONFORMANT => wanted & !(actual | EGL_OPENGL_ES_BIT) == 0,
            // Mesa's software configurations have 1 for both, and ours can swap at that interval.
            EGL_MIN_SWAP_INTERVAL | EGL_MAX_SWAP_INTERVAL => wanted == actual || wanted == 1,
            EGL_SURFACE_TYPE => actual & wanted == wanted,
            _ => actual == wanted,
        })
    }

    /// The defaults that ask for windows and for OpenGL ES are left out. Programs forget them, since other
    /// configurations have every bit.
    fn choose(&self, request: &Attributes) -> Result<Vec<Config>, Refusal> {
        let apis = request.get(EGL_RENDERABLE_TYPE).filter(|&apis| apis != EGL_DONT_CARE).unwrap_or(0);
        if apis & (EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT) != 0 {
            shaders::note_wanted();
        }
        let by_id = request.get(EGL_CONFIG_ID).filter(|&id| id != EGL_DONT_CARE);
        let is_for_windows =
            self.visuals.is_some() && request.get(EGL_SURFACE_TYPE).is_none_or(|kinds| kinds & EGL_WINDOW_BIT != 0);
        let (all, mut configs) = (self.all(), self.all());
        for &(name, _) in &request.0 {
            let (wanted, had_any) = (request.get(name).unwrap_or(EGL_DONT_CARE), !configs.is_empty());
            self.meets(all[0], name, wanted)?;
            if !is_in_range(name, wanted) {
                return Err(bad_attribute(name, wanted));
            }
            if (by_id.is_some() && name != EGL_CONFIG_ID) || (name == EGL_NATIVE_VISUAL_TYPE && !is_for_windows) {
                continue;
            }
            configs.retain(|&config| self.meets(config, name, wanted).unwrap_or(false));
            if had_any && configs.is_empty() {
                note_refusal("eglChooseConfig", format_args!("no configuration has {}", NAMES.pair(name, wanted)));
            }
        }
        configs.sort_by_key(|config| config.rank());
        Ok(configs)
    }
}

/// Section 3.4.1.1. A value that no configuration could have is an error, and not just a request that nothing meets.
fn is_in_range(name: i32, value: i32) -> bool {
    const SURFACE_BITS: i32 = 0x7ff | EGL_STREAM_BIT_KHR | EGL_MUTABLE_RENDER_BUFFER_BIT_KHR;
    const API_BITS: i32 = EGL_OPENGL_BIT | EGL_OPENVG_BIT | EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT;
    match name {
        EGL_LEVEL | EGL_MATCH_NATIVE_PIXMAP => value != EGL_DONT_CARE,
        _ if value == EGL_DONT_CARE => true,
        EGL_BIND_TO_TEXTURE_RGB | EGL_BIND_TO_TEXTURE_RGBA | EGL_NATIVE_RENDERABLE | EGL_SAMPLE_BUFFERS => {
            matches!(value, 0 | 1)
        }
        EGL_COLOR_BUFFER_TYPE => matches!(value, EGL_RGB_BUFFER | EGL_LUMINANCE_BUFFER),
        EGL_COLOR_COMPONENT_TYPE_EXT => {
            matches!(value, EGL_COLOR_COMPONENT_TYPE_FIXED_EXT | EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT)
        }
        EGL_CONFIG_CAVEAT => matches!(value, EGL_NONE | EGL_SLOW_CONFIG | EGL_NON_CONFORMANT_CONFIG),
        EGL_TRANSPARENT_TYPE => matches!(value, EGL_NONE | EGL_TRANSPARENT_RGB),
        EGL_CONFIG_ID => value > 0,
        EGL_SURFACE_TYPE => value & !SURFACE_BITS == 0,
        EGL_RENDERABLE_TYPE | EGL_CONFORMANT => value & !API_BITS == 0,
        EGL_NATIVE_VISUAL_ID | EGL_NATIVE_VISUAL_TYPE => true,
        _ => value >= 0,
    }
}

fn hand_out(
    configs: &[Config],
    mut places: Pointer<usize>,
    room: i32,
    count: Pointer<i32>,
) -> Result<EGLBoolean, Refusal> {
    if count.0.is_null() {
        return Err(refusal(EGL_BAD_PARAMETER, "there is no place for the count"));
    }
    let given = if places.0.is_null() { configs.len() } else { configs.len().min(room.max(0) as usize) };
    places.places(given).iter_mut().zip(configs).for_each(|(place, config)| *place = config.id() as usize);
    count.put(given as i32);
    Ok(TRUE)
}

egl_functions! {
    fn eglGetConfigs(display: *mut c_void, places: Pointer<usize>, room: i32, count: Pointer<i32>) -> EGLBoolean {
        hand_out(&Configs::of(&*Display::initialized(display)?).all(), places, room, count)
    }

    fn eglChooseConfig(
        display: *mut c_void, attributes: *const i32, places: Pointer<usize>, room: i32, count: Pointer<i32>,
    ) -> EGLBoolean {
        // SAFETY: the caller's list ends with EGL_NONE.
        let request = unsafe { Attributes::read(attributes, EGL_NONE) };
        hand_out(&Configs::of(&*Display::initialized(display)?).choose(&request)?, places, room, count)
    }

    fn eglGetConfigAttrib(display: *mut c_void, config: usize, name: i32, value: Pointer<i32>) -> EGLBoolean {
        let configs = Configs::of(&*Display::initialized(display)?);
        value.put(configs.attribute(configs.get(config)?, name)?);
        Ok(TRUE)
    }
}
