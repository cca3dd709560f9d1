//! All the buffers that are drawn on, which threads claim a few tiles at a time.
#![allow(unsafe_code)]

use super::plane::{CanvasPlane, TilePlane};
use crate::texture::{TILE_SIZE, conform_texel};
use crate::types::InternalFormat;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const LONGEST_CLAIM: usize = 32;

pub(crate) struct ColorBuffer<P> {
    pub plane: P,
    /// The bits that its format lets drawing change, and the value of the others.
    pub channels: u32,
    pub blank: u32,
    /// In a luminance or intensity buffer, the bits that repeat red. Otherwise 0.
    pub grey: u32,
    pub is_srgb: bool,
}

impl<P> ColorBuffer<P> {
    pub fn new(plane: P, format: InternalFormat) -> Self {
        let blank = conform_texel(format.base(), 0);
        let channels = conform_texel(format.base(), u32::MAX) & !blank;
        let following_red = conform_texel(format.base(), 0xff) & !blank;
        let grey = if following_red > 0xff { following_red } else { 0 };
        Self { plane, channels, blank, grey, is_srgb: format.is_srgb() }
    }

    fn with<Q>(&self, plane: Q) -> ColorBuffer<Q> {
        ColorBuffer { plane, channels: self.channels, blank: self.blank, grey: self.grey, is_srgb: self.is_srgb }
    }

    /// A colour, or a mask of one, as the buffer takes it.
    #[inline]
    pub fn with_grey(&self, color: u32) -> u32 {
        ((color & 0xff) * (self.grey & 0x0101_0101)) | (color & !self.grey)
    }
}

pub(crate) struct Tile<'a> {
    /// Its column and row.
    pub place: [usize; 2],
    pub samples: usize,
    pub colors: Vec<ColorBuffer<TilePlane<'a>>>,
    pub depth: Option<TilePlane<'a>>,
    pub stencil: Option<TilePlane<'a>>,
}

impl Tile<'_> {
    /// The window coordinates of its lower left pixel.
    #[inline]
    pub fn origin(&self) -> [i32; 2] {
        self.place.map(|tile| (tile * TILE_SIZE) as i32)
    }

    /// Lends a copy, which is then thrown away.
    pub fn with_copy<R>(&self, visit: impl FnOnce(&mut Tile<'_>) -> R) -> R {
        let mut memory = vec![Vec::new(); self.colors.len() + 2];
        let [colors @ .., depth, stencil] = &mut memory[..] else { unreachable!("there are two at least") };
        visit(&mut Tile {
            place: self.place,
            samples: self.samples,
            colors: self.copy_colors(colors),
            depth: self.depth.as_ref().map(|plane| plane.copy_in(depth)),
            stencil: self.stencil.as_ref().map(|plane| plane.copy_in(stencil)),
        })
    }

    fn copy_colors<'m>(&self, memory: &'m mut [Vec<u32>]) -> Vec<ColorBuffer<TilePlane<'m>>> {
        self.colors.iter().zip(memory).map(|(color, memory)| color.with(color.plane.copy_in(memory))).collect()
    }

    /// Lends the tile with all its pixels in whole blocks. Only colours can be lent memory, and so ragged.
    pub fn with_whole_blocks(&mut self, memory: &mut Vec<Vec<u32>>, draw: &mut dyn FnMut(&mut Tile<'_>)) {
        if !self.colors.iter().any(|color| color.plane.is_ragged()) {
            return draw(self);
        }
        memory.resize(self.colors.len(), Vec::new());
        let mut whole = Tile {
            place: self.place,
            samples: self.samples,
            colors: self.copy_colors(memory),
            depth: self.depth.as_mut().map(TilePlane::reborrow),
            stencil: self.stencil.as_mut().map(TilePlane::reborrow),
        };
        draw(&mut whole);
        for (color, copy) in self.colors.iter_mut().zip(&whole.colors) {
            color.plane.copy_from(&copy.plane);
        }
    }
}

pub(crate) struct Canvas<'a> {
    pub samples: usize,
    pub colors: Vec<ColorBuffer<CanvasPlane<'a>>>,
    pub depth: Option<CanvasPlane<'a>>,
    pub stencil: Option<CanvasPlane<'a>>,
    /// The columns and rows of the tiles to draw.
    tiles: [Range<usize>; 2],
    claimed: AtomicUsize,
}

impl Canvas<'_> {
    pub fn new(samples: usize, tiles: [Range<usize>; 2]) -> Self {
        Self { samples, colors: Vec::new(), depth: None, stencil: None, tiles, claimed: AtomicUsize::new(0) }
    }

    pub fn tile_count(&self) -> usize {
        self.tiles[0].len() * self.tiles[1].len()
    }

    /// The next few tiles that no thread has had, or `None` when all are gone. A claim is smaller the less is left
    /// for each of the `threads`, so that they finish together.
    pub fn claim(&self, threads: usize) -> Option<impl Iterator<Item = Tile<'_>>> {
        let end_of = |first: usize| first + ((self.tile_count() - first) / (3 * threads)).clamp(1, LONGEST_CLAIM);
        let after = |claimed: usize| (claimed < self.tile_count()).then(|| end_of(claimed));
        let first = self.claimed.try_update(Relaxed, Relaxed, after).ok()?;
        let end = end_of(first);
        Some((first..end).map(move |index| {
            // SAFETY: the counter gives out each index once.
            let mut tile = unsafe { self.tile(index) };
            if index + 1 < end && tile.place[0] + 1 < self.tiles[0].end {
                let colors = tile.colors.iter_mut().map(|color| &mut color.plane);
                colors.chain(&mut tile.depth).for_each(TilePlane::expect_next_tile);
            }
            tile
        }))
    }

    /// # Safety
    /// No other view of this tile may be in use.
    unsafe fn tile(&self, index: usize) -> Tile<'_> {
        let [columns, rows] = &self.tiles;
        let place = [columns.start + index % columns.len(), rows.start + index / columns.len()];
        // SAFETY: the caller's promise.
        unsafe {
            Tile {
                place,
                samples: self.samples,
                colors: self.colors.iter().map(|color| color.with(color.plane.tile(place))).collect(),
                depth: self.depth.as_ref().map(|plane| plane.tile(place)),
                stencil: self.stencil.as_ref().map(|plane| plane.tile(place)),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_together_claim_each_tile_once() {
        let canvas = Canvas::new(1, [3..40, 2..31]);
        let claim_all = || std::iter::from_fn(|| canvas.claim(4)).flatten().map(|tile| tile.place).collect::<Vec<_>>();
        let mut places =
            std::thread::scope(|scope| [(); 4].map(|()| scope.spawn(claim_all)).map(|thread| thread.join().unwrap()))
                .concat();
        places.sort_unstable();
        assert!(places.into_iter().eq((3..40).flat_map(|column| (2..31).map(move |row| [column, row]))));
    }
}
