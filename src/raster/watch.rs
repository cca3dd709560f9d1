//! Records what happens to one pixel.

use crate::debug::{CallSite, Fragment, PixelEvent, PixelHistory, Rejection};
use crate::tile::{TILE_SIZE, Tile};
use crate::types::Rect;
use parking_lot::Mutex;
use std::sync::Arc;

/// Goes with each draw or clear that is made while a pixel is watched.
#[derive(Clone)]
pub(crate) struct Watch {
    pub pixel: [i32; 2],
    pub history: Arc<Mutex<PixelHistory>>,
    pub call: CallSite,
    pub draw: usize,
    /// Whether the draw is a copy that exists only to be reported as scissored away.
    pub is_ghost: bool,
}

/// Each belongs to one draw.
impl PartialEq for Watch {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Watch {
    /// The pixel's column and row in a tile, if it lies there.
    #[inline]
    pub(super) fn place_in(&self, tile: &Tile<'_>) -> Option<[usize; 2]> {
        let [x, y] = [0, 1].map(|axis| self.pixel[axis].wrapping_sub(tile.origin()[axis]) as usize);
        (x < TILE_SIZE && y < TILE_SIZE).then_some([x, y])
    }

    #[cold]
    pub(super) fn record_clear(&self, area: Rect, tile: &mut Tile<'_>) {
        let is_cleared = !area.intersect(Rect::new(self.pixel[0], self.pixel[1], 1, 1)).is_empty();
        if let Some(place) = self.place_in(tile).filter(|_| is_cleared) {
            self.record(tile, place, None);
        }
    }

    /// Notes a fragment or a clear, with the colour that it has left on the tile.
    pub(super) fn record(&self, tile: &mut Tile<'_>, [x, y]: [usize; 2], fragment: Option<Fragment>) {
        let (mut history, samples) = (self.history.lock(), tile.samples);
        let is_there = |size: [usize; 2]| !self.is_ghost && x < size[0] && y < size[1];
        let color = tile.colors.first_mut().filter(|buffer| is_there(buffer.plane.size())).map(|buffer| {
            [0, 1, 2, 3].map(|channel| {
                let of_sample = |sample| usize::from(buffer.plane.row(y, sample)[x].to_le_bytes()[channel]);
                (((0..samples).map(of_sample).sum::<usize>() + samples / 2) / samples) as u8
            })
        });
        let fragment = fragment.map(|fragment| Fragment {
            draw: self.draw,
            rejection: if self.is_ghost { Some(Rejection::Scissor) } else { fragment.rejection },
            ..fragment
        });
        let color = color.unwrap_or(history.color());
        history.push(PixelEvent { call: self.call, fragment, color });
    }
}
