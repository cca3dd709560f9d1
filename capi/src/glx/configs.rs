//! Framebuffer configurations, and the visuals that stand for them.

use super::allocate;
use super::choosing::{ListKind, choose, read_request};
use super::constants::*;
use super::errors::{Fault, GlxError, Refusal};
use crate::attributes::Attributes;
use crate::pointer::Pointer;
use crate::refusals::note_refusal;
use crate::system::Config;
use crate::x11::{Connection, Visuals};
use fixedgl::Input;
use fixedgl::limits::MAX_SIZE;
use parking_lot::Mutex;
use std::collections::VecDeque;
use std::ffi::c_int;
use x11_dl::xlib::{self, VisualID, XVisualInfo};

const IDS_A_SCREEN: usize = 256;
const MOST_REMEMBERED: usize = 1024;

/// What C holds as a `GLXFBConfig`: its ID.
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct ConfigHandle(usize);

/// A configuration on one screen.
#[derive(Clone, Copy, PartialEq)]
pub struct FbConfig {
    pub screen: c_int,
    pub config: Config,
    /// Whether it is only what a visual stands for, and the program may have asked for one colour buffer.
    pub may_be_single_buffered: bool,
}

/// The descriptions that were handed out, by address, the latest last. Where configurations share a visual, only this
/// tells them apart.
static HANDED_OUT: Mutex<VecDeque<(usize, VisualID, FbConfig)>> = Mutex::new(VecDeque::new());

impl ConfigHandle {
    fn valid(self) -> Option<FbConfig> {
        let screen = u8::try_from(self.0 / IDS_A_SCREEN).ok()?.into();
        Some(FbConfig::new(screen, Config::with_id(self.0 % IDS_A_SCREEN)?))
    }

    pub fn checked(self) -> Result<FbConfig, Refusal> {
        self.valid().ok_or_else(|| Fault::Glx(GlxError::FbConfig).no_such("configuration", self.0 as xlib::XID))
    }
}

impl FbConfig {
    pub fn new(screen: c_int, config: Config) -> Self {
        Self { screen, config, may_be_single_buffered: false }
    }

    pub fn id(self) -> c_int {
        self.screen * IDS_A_SCREEN as c_int + self.config.id()
    }

    pub fn handle(self) -> ConfigHandle {
        ConfigHandle(self.id() as usize)
    }

    pub fn of_visual_id(connection: &Connection, screen: c_int, visual: VisualID) -> Option<Self> {
        let visuals = Visuals::of(connection, screen)?;
        let may_be_single_buffered = visuals.is_shared_with_single_buffers(visual);
        Some(Self { screen, config: visuals.config_of(visual)?, may_be_single_buffered })
    }

    /// Only the ID is read, since programs fill in no more.
    pub fn of_visual(connection: &Connection, visual: &Pointer<XVisualInfo>) -> Option<Self> {
        let id = visual.values(1).first()?.visualid;
        let screen = Visuals::screen_of(connection, id)?;
        let is_this = |known: &&(usize, VisualID, Self)| (known.0, known.1) == (visual.0 as usize, id);
        let known = HANDED_OUT.lock().iter().rfind(is_this).map(|known| known.2);
        known.or_else(|| Self::of_visual_id(connection, screen, id))
    }

    pub fn visual(self, connection: &Connection) -> Option<XVisualInfo> {
        Visuals::of(connection, self.screen)?.visual_for(self.config)
    }

    fn hand_out_visual(self, connection: &Connection) -> Option<*mut XVisualInfo> {
        let info = self.visual(connection)?;
        let (address, mut known) = (allocate(&[info]), HANDED_OUT.lock());
        if known.len() == MOST_REMEMBERED {
            known.pop_front();
        }
        known.push_back((address as usize, info.visualid, self));
        Some(address)
    }

    pub fn is_attribute(name: c_int) -> bool {
        Config::all().next().is_some_and(|any| Self::new(0, any).attribute(name).is_some())
    }

    /// All but the visual's ID.
    pub fn attribute(self, name: c_int) -> Option<c_int> {
        let (config, options) = (self.config, self.config.options());
        Some(match name {
            GLX_USE_GL | GLX_RGBA | GLX_X_RENDERABLE => 1,
            GLX_BUFFER_SIZE => 24 + config.alpha_bits(),
            GLX_RED_SIZE | GLX_GREEN_SIZE | GLX_BLUE_SIZE => 8,
            GLX_ALPHA_SIZE => config.alpha_bits(),
            GLX_DOUBLEBUFFER => options.double_buffered.into(),
            GLX_DEPTH_SIZE => config.depth_bits(),
            GLX_STENCIL_SIZE => config.stencil_bits(),
            GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE => 16 * c_int::from(options.accum),
            GLX_SAMPLE_BUFFERS => options.multisample.into(),
            GLX_SAMPLES => config.samples(),
            GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => options.srgb.into(),
            GLX_LEVEL | GLX_STEREO | GLX_AUX_BUFFERS => 0,
            GLX_OPTIMAL_PBUFFER_WIDTH_SGIX | GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX => 0,
            GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE => 0,
            GLX_FLOAT_COMPONENTS_NV | GLX_BIND_TO_TEXTURE_RGB_EXT..=GLX_Y_INVERTED_EXT => 0,
            GLX_SWAP_METHOD_OML => GLX_SWAP_COPY_OML,
            GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => GLX_NONE,
            GLX_X_VISUAL_TYPE => GLX_TRUE_COLOR,
            GLX_SCREEN => self.screen,
            GLX_FBCONFIG_ID => self.id(),
            GLX_DRAWABLE_TYPE => GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT,
            GLX_RENDER_TYPE => GLX_RGBA_BIT,
            GLX_MAX_PBUFFER_WIDTH | GLX_MAX_PBUFFER_HEIGHT => MAX_SIZE as c_int,
            GLX_MAX_PBUFFER_PIXELS => (MAX_SIZE * MAX_SIZE) as c_int,
            _ => return None,
        })
    }
}

fn hand_out_configs(configs: &[FbConfig], count: Pointer<c_int>) -> *mut ConfigHandle {
    count.put(configs.len() as c_int);
    allocate(&configs.iter().map(|config| config.handle()).collect::<Vec<_>>())
}

/// Gives what the query returns.
pub fn report_attribute(call: &str, name: c_int, found: Option<c_int>, value: Pointer<c_int>) -> c_int {
    let Some(found) = found else {
        note_refusal(call, format_args!("it has no answer for the attribute {}", NAMES.of(name)));
        return GLX_BAD_ATTRIBUTE;
    };
    value.put(found);
    0
}

c_functions! { address:
    fn glXGetFBConfigs(display: *mut xlib::Display, screen: c_int, count: Pointer<c_int>) -> *mut ConfigHandle {
        hand_out_configs(&choose("glXGetFBConfigs", display, screen, &Attributes::default()), count)
    }

    fn glXChooseFBConfig(
        display: *mut xlib::Display, screen: c_int, attributes: *const c_int, count: Pointer<c_int>,
    ) -> *mut ConfigHandle {
        // SAFETY: the caller's list ends with 0.
        let request = unsafe { read_request(attributes, ListKind::OfConfig) };
        hand_out_configs(&choose("glXChooseFBConfig", display, screen, &request), count)
    }

    fn glXGetFBConfigAttrib(display: *mut xlib::Display, config: ConfigHandle, name: c_int, value: Pointer<c_int>) -> c_int {
        let find = || match name {
            GLX_VISUAL_ID => Some(config.valid()?.visual(&*Connection::of(display)?)?.visualid as c_int),
            _ => config.valid()?.attribute(name),
        };
        report_attribute("glXGetFBConfigAttrib", name, find(), value)
    }

    fn glXGetVisualFromFBConfig(display: *mut xlib::Display, config: ConfigHandle) -> *mut XVisualInfo {
        Connection::of(display).and_then(|connection| config.valid()?.hand_out_visual(&connection)).unwrap_or_default()
    }

    fn glXGetFBConfigFromVisualSGIX(display: *mut xlib::Display, visual: Pointer<XVisualInfo>) -> ConfigHandle {
        let config = Connection::of(display).and_then(|connection| FbConfig::of_visual(&connection, &visual));
        config.map(FbConfig::handle).unwrap_or_default()
    }

    fn glXChooseVisual(display: *mut xlib::Display, screen: c_int, attributes: *const c_int) -> *mut XVisualInfo {
        // SAFETY: the caller's list ends with 0.
        let request = unsafe { read_request(attributes, ListKind::OfVisual) };
        let configs = choose("glXChooseVisual", display, screen, &request);
        Connection::of(display).and_then(|connection| configs.first()?.hand_out_visual(&connection)).unwrap_or_default()
    }

    fn glXGetConfig(display: *mut xlib::Display, visual: Pointer<XVisualInfo>, name: c_int, value: Pointer<c_int>) -> c_int {
        let found = match Connection::of(display).and_then(|connection| FbConfig::of_visual(&connection, &visual)) {
            Some(_) if name == GLX_VISUAL_ID => Some(visual.values(1)[0].visualid as c_int),
            Some(config) => config.attribute(name),
            None if name == GLX_USE_GL => Some(0),
            None => {
                note_refusal("glXGetConfig", "the visual is not one for OpenGL");
                return GLX_BAD_VISUAL;
            }
        };
        report_attribute("glXGetConfig", name, found, value)
    }
}
