//! Which tiles of an image are known to hold one value throughout.
//!
//! Most of a shadow map, and often all of a stencil buffer, is cleared every frame and never drawn on. Clearing such a
//! tile to the same value again need not touch its memory.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The side of the squares into which drawing divides an image, in pixels.
pub(crate) const TILE_SIZE: usize = 64;

/// Only the thread that is drawing a tile uses its entry.
#[derive(Default)]
pub(crate) struct KnownValue(AtomicU64);

impl KnownValue {
    const IS_KNOWN: u64 = 1 << 32;

    pub fn get(&self) -> Option<u32> {
        let stored = self.0.load(Relaxed);
        (stored & Self::IS_KNOWN != 0).then_some(stored as u32)
    }

    #[inline]
    pub fn set(&self, value: Option<u32>) {
        self.0.store(value.map_or(0, |value| u64::from(value) | Self::IS_KNOWN), Relaxed);
    }
}

/// Row by row. It is empty until the image is drawn on.
#[derive(Default)]
pub(crate) struct KnownTiles {
    values: Vec<KnownValue>,
    columns: usize,
}

impl KnownTiles {
    pub(super) fn covering(&mut self, size: [u32; 2]) -> &Self {
        let [columns, rows] = size.map(|side| (side as usize).div_ceil(TILE_SIZE));
        self.values.resize_with(columns * rows, KnownValue::default);
        self.columns = columns;
        self
    }

    pub(super) fn forget(&mut self) {
        self.values.clear();
    }

    pub fn of_tile(&self, [column, row]: [usize; 2]) -> &KnownValue {
        &self.values[row * self.columns + column]
    }
}
