//! Framebuffer configurations and visuals.
//!
//! All configurations share one X visual, since a server without GLX may have no other. So the library remembers
//! which configuration each `XVisualInfo` that it handed out stands for.

use super::x11::{Display, allocate};
use crate::boundary::attribute_pairs;
use crate::pointer::Pointer;
use fixedgl::limits::MAX_SIZE;
use fixedgl::{Input, SurfaceOptions};
use parking_lot::Mutex;
use std::ffi::c_int;
use x11_dl::glx::*;
use x11_dl::xlib::{self, XVisualInfo};

const GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB: c_int = 0x20b2;
const CONFIGS: usize = 48;
const MOST_REMEMBERED: usize = 1024;

/// What C holds as a `GLXFBConfig`: its number from 1, plus [`CONFIGS`] for each screen before its own.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(transparent)]
pub struct Config(usize);

/// The addresses of visuals that were handed out, the latest last.
static HANDED_OUT: Mutex<Vec<(usize, Config)>> = Mutex::new(Vec::new());
/// The best match for the latest request.
static LATEST_CHOICE: Mutex<Option<Config>> = Mutex::new(None);

impl Config {
    /// The one with every buffer comes first, because toolkits take the first that has their window's visual.
    fn all(screen: c_int) -> impl Iterator<Item = Self> {
        (1..=CONFIGS).map(move |number| Self(screen as usize * CONFIGS + number))
    }

    pub fn valid(self) -> Option<Self> {
        (1..=256 * CONFIGS).contains(&self.0).then_some(self)
    }

    pub fn screen(self) -> c_int {
        ((self.0 - 1) / CONFIGS) as c_int
    }

    pub fn id(self) -> c_int {
        self.0 as c_int
    }

    pub fn options(self) -> SurfaceOptions {
        let (index, mut options) = ((self.0 - 1) % CONFIGS, SurfaceOptions::default());
        [options.double_buffered, options.alpha, options.accum] = [1, 2, 4].map(|bit| index & bit == 0);
        (options.multisample, options.stencil, options.depth) = (index & 8 != 0, index < 16, index < 32);
        options
    }

    /// A visual that the program found by itself stands for the latest choice, or else for all buffers.
    pub fn of_visual(visual: &Pointer<XVisualInfo>) -> Option<Self> {
        let info = visual.values(1).first().filter(|info| info.class == xlib::TrueColor && info.depth >= 15)?;
        let known = HANDED_OUT.lock().iter().rfind(|(address, _)| *address == visual.0 as usize).map(|known| known.1);
        let guesses = [known, *LATEST_CHOICE.lock()].into_iter().flatten();
        guesses.chain(Self::all(info.screen)).find(|config| config.screen() == info.screen)
    }

    fn hand_out_visual(self, display: Display) -> Option<*mut XVisualInfo> {
        let (visual, mut known) = (allocate(&[display.visual(self.screen())?]), HANDED_OUT.lock());
        if known.len() == MOST_REMEMBERED {
            known.remove(0);
        }
        known.push((visual as usize, self));
        Some(visual)
    }

    fn attribute(self, visual_id: xlib::VisualID, name: c_int) -> Option<c_int> {
        let options = self.options();
        let bits = |present: bool, bits: c_int| c_int::from(present) * bits;
        Some(match name {
            GLX_USE_GL | GLX_RGBA | GLX_X_RENDERABLE => 1,
            GLX_BUFFER_SIZE => 24 + bits(options.alpha, 8),
            GLX_RED_SIZE | GLX_GREEN_SIZE | GLX_BLUE_SIZE => 8,
            GLX_ALPHA_SIZE => bits(options.alpha, 8),
            GLX_DOUBLEBUFFER => options.double_buffered.into(),
            GLX_DEPTH_SIZE => bits(options.depth, 24),
            GLX_STENCIL_SIZE => bits(options.stencil, 8),
            GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE => bits(options.accum, 16),
            GLX_SAMPLE_BUFFERS => options.multisample.into(),
            GLX_SAMPLES => bits(options.multisample, 4),
            GLX_LEVEL | GLX_STEREO | GLX_AUX_BUFFERS | GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => 0,
            GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE => 0,
            GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => GLX_NONE,
            GLX_X_VISUAL_TYPE => GLX_TRUE_COLOR,
            GLX_VISUAL_ID => visual_id as c_int,
            GLX_SCREEN => self.screen(),
            GLX_FBCONFIG_ID => self.id(),
            GLX_DRAWABLE_TYPE => GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT,
            GLX_RENDER_TYPE => GLX_RGBA_BIT,
            GLX_MAX_PBUFFER_WIDTH | GLX_MAX_PBUFFER_HEIGHT => MAX_SIZE as c_int,
            GLX_MAX_PBUFFER_PIXELS => (MAX_SIZE * MAX_SIZE) as c_int,
            _ => return None,
        })
    }

    /// GLX 1.4, table 3.4. An attribute that we do not know is met only by asking for none of it.
    fn meets(self, name: c_int, wanted: c_int) -> bool {
        let actual = self.attribute(0, name).unwrap_or(0);
        match name {
            _ if wanted == GLX_DONT_CARE => true,
            GLX_VISUAL_ID
            | GLX_MAX_PBUFFER_WIDTH..=GLX_MAX_PBUFFER_PIXELS
            | GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE => true,
            GLX_BUFFER_SIZE | GLX_AUX_BUFFERS..=GLX_ACCUM_ALPHA_SIZE | GLX_SAMPLE_BUFFERS | GLX_SAMPLES => {
                actual >= wanted
            }
            GLX_DRAWABLE_TYPE | GLX_RENDER_TYPE => actual & wanted == wanted,
            _ => actual == wanted,
        }
    }
}

/// The configurations that meet a request, in the order of GLX 1.4, section 3.3.3.
fn choose(screen: c_int, request: &[(c_int, c_int)]) -> Vec<Config> {
    let by_id = request.iter().find(|&&(name, value)| name == GLX_FBCONFIG_ID && value != GLX_DONT_CARE);
    let request = by_id.map_or(request, std::slice::from_ref);
    let mut configs: Vec<_> =
        Config::all(screen).filter(|config| request.iter().all(|&(name, wanted)| config.meets(name, wanted))).collect();
    configs.sort_by_key(|config| {
        let options = config.options();
        (options.alpha, options.double_buffered, options.multisample, options.depth, options.stencil, options.accum)
    });
    if let Some(&best) = configs.first() {
        *LATEST_CHOICE.lock() = Some(best);
    }
    configs
}

/// `glXChooseVisual`'s list, whose flags have no value, as pairs. `None` if it asks for colour indices.
///
/// # Safety
/// `list` must be null, or end with 0.
unsafe fn visual_request(mut list: *const c_int) -> Option<Vec<(c_int, c_int)>> {
    let mut request = Vec::new();
    // SAFETY: the caller's promise; nothing is read beyond the 0.
    unsafe {
        while let Some(&name) = list.as_ref().filter(|&&name| name != 0) {
            let is_flag = [GLX_USE_GL, GLX_RGBA, GLX_DOUBLEBUFFER, GLX_STEREO].contains(&name);
            request.push((name, if is_flag { 1 } else { *list.add(1) }));
            list = list.add(if is_flag { 1 } else { 2 });
        }
    }
    request.contains(&(GLX_RGBA, 1)).then_some(request)
}

fn hand_out_configs(
    display: *mut xlib::Display,
    screen: c_int,
    count: Pointer<c_int>,
    find: impl FnOnce() -> Vec<Config>,
) -> *mut Config {
    let configs = Display::new(display).and_then(|display| display.visual(screen)).map(|_| find()).unwrap_or_default();
    count.put(configs.len() as c_int);
    allocate(&configs)
}

fn report_attribute(found: Option<c_int>, value: Pointer<c_int>) -> c_int {
    found.map(|found| value.put(found)).map_or(GLX_BAD_ATTRIBUTE, |()| 0)
}

c_functions! { address:
    fn glXGetFBConfigs(display: *mut xlib::Display, screen: c_int, count: Pointer<c_int>) -> *mut Config {
        hand_out_configs(display, screen, count, || Config::all(screen).collect())
    }

    fn glXChooseFBConfig(
        display: *mut xlib::Display, screen: c_int, attributes: *const c_int, count: Pointer<c_int>,
    ) -> *mut Config {
        // SAFETY: the caller's list ends with 0.
        let request = unsafe { attribute_pairs(attributes) };
        let find = || if request.is_empty() { Config::all(screen).collect() } else { choose(screen, &request) };
        hand_out_configs(display, screen, count, find)
    }

    fn glXGetFBConfigAttrib(display: *mut xlib::Display, config: Config, name: c_int, value: Pointer<c_int>) -> c_int {
        let find = || config.valid()?.attribute(Display::new(display)?.visual(config.screen())?.visualid, name);
        report_attribute(find(), value)
    }

    fn glXGetVisualFromFBConfig(display: *mut xlib::Display, config: Config) -> *mut XVisualInfo {
        Display::new(display).and_then(|display| config.valid()?.hand_out_visual(display)).unwrap_or_default()
    }

    fn glXChooseVisual(display: *mut xlib::Display, screen: c_int, attributes: *const c_int) -> *mut XVisualInfo {
        let find = || {
            let display = Display::new(display).filter(|display| display.visual(screen).is_some())?;
            // SAFETY: the caller's list ends with 0.
            choose(screen, &unsafe { visual_request(attributes) }?).first()?.hand_out_visual(display)
        };
        find().unwrap_or_default()
    }

    fn glXGetConfig(
        _display: *mut xlib::Display, visual: Pointer<XVisualInfo>, name: c_int, value: Pointer<c_int>,
    ) -> c_int {
        match Config::of_visual(&visual) {
            Some(config) => report_attribute(config.attribute(visual.values(1)[0].visualid, name), value),
            None if name == GLX_USE_GL => report_attribute(Some(0), value),
            None => GLX_BAD_VISUAL,
        }
    }
}
