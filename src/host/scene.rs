//! The picture of each top-level window, which is composed of its own surface, its subwindows' and its menus'.

use super::program::WindowId;
use crate::memory::allocate;
use crate::{FrameLayout, PixelFormat, PixelType, Rect, Result, Surface};
use glam::IVec2;
use image::RgbImage;
use std::collections::BTreeMap;

/// A surface's place in a window. Positions count from the window's top left.
#[derive(Clone)]
pub(crate) struct Layer {
    pub surface: Surface,
    pub corner: IVec2,
    /// The corners of the part of the window that it may cover.
    pub clip: [IVec2; 2],
}

fn signed([width, height]: [u32; 2]) -> IVec2 {
    IVec2::new(width as i32, height as i32)
}

impl Layer {
    pub fn new(surface: Surface, corner: IVec2) -> Self {
        Self { surface, corner, clip: [IVec2::ZERO, IVec2::MAX] }
    }

    /// The corners of what it covers.
    fn bounds(&self) -> [IVec2; 2] {
        [self.corner.max(self.clip[0]), self.corner.saturating_add(signed(self.surface.size())).min(self.clip[1])]
    }

    fn is(&self, other: &Self) -> bool {
        self.surface.is(&other.surface) && self.corner == other.corner && self.clip == other.clip
    }
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Picture {
    pub size: [u32; 2],
    /// Blue, green, red and a byte that means nothing, from the top row down, as most window systems take them.
    pixels: Vec<[u8; 4]>,
}

impl Picture {
    #[cfg(feature = "window")]
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[[u8; 4]]> {
        self.pixels.chunks(self.size[0].max(1) as usize)
    }

    pub fn to_image(&self) -> RgbImage {
        let bytes = self.pixels.iter().flat_map(|&[blue, green, red, _]| [red, green, blue]).collect();
        RgbImage::from_raw(self.size[0], self.size[1], bytes).unwrap_or_default()
    }

    /// Only `area` is copied, unless the size has changed.
    fn copy(&mut self, surface: &Surface, area: Option<Rect>) -> Result {
        let size @ [width, height] = surface.size();
        let area = area.filter(|_| size == self.size).unwrap_or(Rect::sized(width, height));
        if size != self.size {
            self.pixels = allocate(u64::from(width) * u64::from(height))?;
            self.size = size;
        }
        let layout = FrameLayout::new(PixelFormat::Bgra, PixelType::U8, 4 * width as usize).top_down();
        surface.copy_front(area, layout, self.pixels.as_flattened_mut())
    }

    fn cover_with(&mut self, layer: &Layer, region: [IVec2; 2]) {
        let layer_size = signed(layer.surface.size());
        let [near, far] = layer.bounds();
        let near = near.max(region[0]).max(IVec2::ZERO);
        let far = far.min(region[1]).min(signed(self.size));
        if near.cmpge(far).any() {
            return;
        }
        layer.surface.read_front(|from_bottom, row| {
            let y = layer.corner.y + layer_size.y - 1 - from_bottom as i32;
            if (near.y..far.y).contains(&y) {
                let target = &mut self.pixels[y as usize * self.size[0] as usize..][near.x as usize..far.x as usize];
                for (pixel, color) in target.iter_mut().zip(&row[(near.x - layer.corner.x) as usize..]) {
                    let [red, green, blue, alpha] = color.to_le_bytes();
                    *pixel = [blue, green, red, alpha];
                }
            }
        });
    }
}

#[derive(Default)]
struct View {
    layers: Vec<Layer>,
    picture: Picture,
    /// Whether it must be composed and shown again, though no surface may have changed.
    is_stale: bool,
}

#[derive(Default)]
pub(super) struct Scene {
    views: BTreeMap<WindowId, View>,
    /// The surfaces that have been shown in this frame, and their windows.
    shown: Vec<(WindowId, Surface)>,
}

impl Scene {
    pub fn arrange(&mut self, window: WindowId, layers: Vec<Layer>) {
        let view = self.views.entry(window).or_default();
        let is_same =
            view.layers.len() == layers.len() && view.layers.iter().zip(&layers).all(|(old, new)| old.is(new));
        view.is_stale |= !is_same;
        view.layers = layers;
    }

    pub fn remove(&mut self, window: WindowId) -> Option<Picture> {
        self.views.remove(&window).map(|view| view.picture).filter(|picture| !picture.pixels.is_empty())
    }

    pub fn mark_stale(&mut self, window: WindowId) {
        self.views.entry(window).and_modify(|view| view.is_stale = true);
    }

    pub fn window_of(&self, surface: &Surface) -> Option<WindowId> {
        let has_it = |view: &View| view.layers.iter().any(|layer| layer.surface.is(surface));
        self.views.iter().find(|(_, view)| has_it(view)).map(|(&window, _)| window)
    }

    pub fn picture(&self, window: WindowId) -> Option<&Picture> {
        self.views.get(&window).map(|view| &view.picture)
    }

    /// Those that have been composed, in the order of their windows.
    pub fn pictures(&self) -> impl Iterator<Item = (WindowId, &Picture)> {
        let all = self.views.iter().map(|(&window, view)| (window, &view.picture));
        all.filter(|(_, picture)| !picture.pixels.is_empty())
    }

    pub fn has_shown_surface(&self, surface: &Surface) -> bool {
        self.shown.iter().any(|(_, other)| other.is(surface))
    }

    pub fn has_shown_window(&self, window: WindowId) -> bool {
        self.shown.iter().any(|&(other, _)| other == window)
    }

    pub fn note_shown(&mut self, window: WindowId, surface: &Surface) {
        self.shown.push((window, surface.clone()));
    }

    pub fn begin_frame(&mut self) {
        self.shown.clear();
    }

    /// The windows whose pictures are out of date, though the program has not asked to show them.
    pub fn take_stale_windows(&mut self) -> Vec<WindowId> {
        for view in self.views.values_mut() {
            for layer in &view.layers {
                view.is_stale |= layer.surface.take_changed_area().is_some();
            }
            view.is_stale |= view.layers.first().is_some_and(|base| base.surface.size() != view.picture.size);
        }
        self.views.iter().filter(|(_, view)| view.is_stale).map(|(&window, _)| window).collect()
    }

    /// A program may flush after every point, or swap many subwindows, so only what has `changed` is copied: an area of
    /// one surface, and what lies over it.
    pub fn compose(&mut self, window: WindowId, changed: Option<(&Surface, Rect)>) -> Result {
        let Some(View { layers, picture, is_stale }) = self.views.get_mut(&window) else { return Ok(()) };
        let Some(base) = layers.first() else { return Ok(()) };
        let is_current = !std::mem::take(is_stale) && base.surface.size() == picture.size;
        let changed = changed.filter(|_| is_current);
        let depth = changed.and_then(|(surface, _)| layers.iter().position(|layer| layer.surface.is(surface)));
        let depth = depth.unwrap_or(0);
        if depth == 0 {
            picture.copy(&base.surface, changed.map(|(_, area)| area))?;
        }
        let region = layers[depth].bounds();
        layers[depth.max(1)..].iter().for_each(|layer| picture.cover_with(layer, region));
        Ok(())
    }
}
