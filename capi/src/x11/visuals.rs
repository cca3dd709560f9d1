//! Which visual each configuration has.
//!
//! The answer depends only on the screen. Where it has enough visuals that look alike, as a server with GLX does, each
//! configuration has its own. Otherwise some share one, which stands for the configuration with the most buffers.

use super::Connection;
use crate::system::Config;
use std::ffi::{c_int, c_long};
use x11_dl::xlib::{self, VisualID, XVisualInfo};

/// The true-colour visuals of one screen.
pub struct Visuals {
    /// Those like the default one, which comes first.
    opaque: Vec<XVisualInfo>,
    /// Those with an alpha channel.
    translucent: Vec<XVisualInfo>,
}

impl Visuals {
    /// `None` if there is no such screen, or it has none. It sends no request.
    pub fn of(connection: &Connection, screen: c_int) -> Option<Self> {
        let (mut all, default) = connection.quietly(|| true_color_visuals(connection, screen))??;
        all.sort_by_key(|info| (info.visualid != default, info.depth != 24));
        let looks = |info: &XVisualInfo| (info.depth, info.red_mask, info.green_mask, info.blue_mask);
        let like = |wanted| all.iter().filter(|info| looks(info) == wanted).copied().collect();
        Some(Self { opaque: like(looks(all.first()?)), translucent: like((32, 0xff_0000, 0xff00, 0xff)) })
    }

    /// `None` unless the server has this visual, and its pixels hold red, green and blue. It sends no request.
    pub fn screen_of(connection: &Connection, visual: VisualID) -> Option<c_int> {
        // SAFETY: zeros are a valid template.
        let template = XVisualInfo { visualid: visual, ..unsafe { std::mem::zeroed() } };
        let found = connection.quietly(|| matching(connection, xlib::VisualIDMask, template))?;
        found.iter().find(|info| matches!(info.class, xlib::TrueColor | xlib::DirectColor)).map(|info| info.screen)
    }

    pub fn configs(&self) -> impl Iterator<Item = Config> {
        Config::all().filter(|config| !config.is_translucent() || !self.translucent.is_empty())
    }

    /// The configurations that have a visual of their own, or are the one that it stands for.
    fn owners(&self, is_translucent: bool) -> impl Iterator<Item = (Config, &XVisualInfo)> {
        let visuals = if is_translucent { &self.translucent } else { &self.opaque };
        Config::all().filter(move |config| config.is_translucent() == is_translucent).zip(visuals)
    }

    pub fn visual_for(&self, config: Config) -> Option<XVisualInfo> {
        let owners = || self.owners(config.is_translucent());
        let own = owners().find(|&(owner, _)| owner == config);
        let shared = || owners().find(|(owner, _)| owner.serves_for(config)).or_else(|| owners().next());
        own.or_else(shared).map(|(_, &visual)| visual)
    }

    /// A visual that no configuration has stands for the one with every buffer.
    pub fn config_of(&self, visual: VisualID) -> Option<Config> {
        let is_translucent = self.translucent.iter().any(|info| info.visualid == visual)
            && !self.opaque.iter().any(|info| info.visualid == visual);
        let owner = self.owners(is_translucent).find(|(_, info)| info.visualid == visual);
        owner.or_else(|| self.owners(is_translucent).next()).map(|(config, _)| config)
    }

    /// Whether requests for one colour buffer are given this visual too, though it stands for two.
    pub fn is_shared_with_single_buffers(&self, visual: VisualID) -> bool {
        let is_single = |config: Config| !config.options().double_buffered;
        [&self.opaque, &self.translucent]
            .into_iter()
            .any(|visuals| matches!(visuals[..], [only] if only.visualid == visual))
            && !self.config_of(visual).is_some_and(is_single)
    }

    /// Where red, green and blue lie in the pixels of a drawable that has this depth.
    pub(super) fn masks(&self, depth: u32) -> [u32; 3] {
        match self.opaque.first().filter(|info| info.depth as u32 == depth) {
            Some(info) => [info.red_mask, info.green_mask, info.blue_mask].map(|mask| mask as u32),
            None if depth == 16 => [0xf800, 0x7e0, 0x1f],
            None => [0xff_0000, 0xff00, 0xff],
        }
    }
}

/// With the ID of the screen's default visual. The display must be open.
fn true_color_visuals(connection: &Connection, screen: c_int) -> Option<(Vec<XVisualInfo>, VisualID)> {
    let Connection { raw, xlib, .. } = connection;
    // SAFETY: the screen is checked first, and zeros are a valid template.
    unsafe {
        if !(0..(xlib.XScreenCount)(*raw)).contains(&screen) {
            return None;
        }
        let template = XVisualInfo { screen, class: xlib::TrueColor, ..std::mem::zeroed() };
        let visuals = matching(connection, xlib::VisualScreenMask | xlib::VisualClassMask, template);
        Some((visuals, (*(xlib.XDefaultVisual)(*raw, screen)).visualid))
    }
}

/// Those that are deep enough to show colours. The display must be open.
fn matching(Connection { raw, xlib, .. }: &Connection, mask: c_long, mut template: XVisualInfo) -> Vec<XVisualInfo> {
    let mut count = 0;
    // SAFETY: the list has `count` entries, and is not used once it is freed.
    unsafe {
        let list = (xlib.XGetVisualInfo)(*raw, mask, &mut template, &mut count);
        if list.is_null() {
            return Vec::new();
        }
        let visuals =
            std::slice::from_raw_parts(list, count as usize).iter().filter(|info| info.depth >= 15).copied().collect();
        (xlib.XFree)(list.cast());
        visuals
    }
}
