//! Where an image's rows lie in memory.

use super::Encoding;
use crate::data::{NumberType, Reading, Role};
use crate::state::PixelStore;
use crate::types::{Enumerant, PixelType};
use std::ops::Range;

/// All sums saturate, so an absurd image needs more bytes than any slice has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub encoding: Encoding,
    pub size: [usize; 3],
    pixel_bits: usize,
    pub(super) swap_bytes: bool,
    lsb_first: bool,
    pub(super) is_top_down: bool,
    start: usize,
    pub(super) row_stride: usize,
    image_stride: usize,
    skip_pixels: usize,
    row_length_is_width: bool,
}

impl Layout {
    pub fn new(encoding: Encoding, store: &PixelStore, size: [u32; 3], dimensions: usize) -> Self {
        let or = |given: u32, actual: u32| if given > 0 { given } else { actual } as usize;
        let row_bytes = or(store.row_length, size[0]).saturating_mul(encoding.pixel_bits()).div_ceil(8);
        let row_stride = row_bytes.next_multiple_of(store.alignment as usize);
        let image_stride = row_stride.saturating_mul(or(store.image_height, size[1]));
        let skip_images = if dimensions == 3 { store.skip_images as usize } else { 0 };
        Self {
            encoding,
            size: size.map(|side| side as usize),
            pixel_bits: encoding.pixel_bits(),
            swap_bytes: store.swap_bytes,
            lsb_first: store.lsb_first,
            is_top_down: store.top_down,
            start: image_stride
                .saturating_mul(skip_images)
                .saturating_add(row_stride.saturating_mul(store.skip_rows as usize)),
            row_stride,
            image_stride,
            skip_pixels: store.skip_pixels as usize,
            row_length_is_width: store.row_length == 0,
        }
    }

    /// The bytes up to the end of the last pixel. The last row needs no padding.
    pub fn bytes(&self) -> usize {
        let [width, height, depth] = self.size;
        if self.size.contains(&0) { 0 } else { self.span([0, height - 1, depth - 1], width).end }
    }

    /// How its numbers are read or written. `None` if a pixel holds several types.
    pub fn reading(&self) -> Option<Reading> {
        let kind = self.encoding.kind;
        let number = match (kind, self.encoding.element_bytes()) {
            (PixelType::Depth32FStencil8, _) => return None,
            (PixelType::F32, _) => NumberType::F32,
            (PixelType::I8, _) => NumberType::I8,
            (PixelType::I16, _) => NumberType::I16,
            (PixelType::I32, _) => NumberType::I32,
            (_, 1) => NumberType::U8,
            (_, 2) => NumberType::U16,
            _ => NumberType::U32,
        };
        let argument = "data";
        Some(if kind == PixelType::Bitmap {
            Reading { argument, number, type_name: "bytes", group: self.row_stride, role: Role::Fixed(self.bytes()) }
        } else {
            let role = Role::Pixels(self.bytes());
            Reading { argument, number, type_name: kind.name(), group: self.pixel_bits / 8, role }
        })
    }

    /// The bytes of a row and from one row to the next, if alignment alone makes them differ. Bitmaps are left out.
    pub fn padding(&self) -> Option<(usize, usize)> {
        let row = self.span([0; 3], self.size[0]).end;
        let is_plain =
            (self.start, self.skip_pixels) == (0, 0) && self.size[1] > 1 && self.bytes() < isize::MAX as usize;
        (is_plain && row < self.row_stride && self.row_length_is_width).then_some((row, self.row_stride))
    }

    /// Whether its pixels follow one another from the first byte on.
    pub fn is_tight(&self) -> bool {
        self.size.iter().try_fold(self.pixel_bits / 8, |bytes, &side| bytes.checked_mul(side)) == Some(self.bytes())
    }

    /// The bytes that hold `count` pixels from this one on.
    #[inline]
    pub(super) fn span(&self, [x, y, z]: [usize; 3], count: usize) -> Range<usize> {
        let row = self
            .start
            .saturating_add(self.image_stride.saturating_mul(z))
            .saturating_add(self.row_stride.saturating_mul(y));
        let bit = |x: usize| self.skip_pixels.saturating_add(x).saturating_mul(self.pixel_bits);
        row.saturating_add(bit(x) / 8)..row.saturating_add(bit(x + count).div_ceil(8))
    }

    /// Whether a row length has been given that is shorter than the rows.
    pub(super) fn rows_overlap(&self) -> bool {
        self.span([0; 3], self.size[0]).len() > self.row_stride
    }

    /// In a bitmap's span of a whole row: the pixels from `8 * index` on, with the first in the lowest bit.
    #[inline]
    pub(super) fn eight_bits(&self, span: &[u8], index: usize) -> u8 {
        let bytes = [span[index], span.get(index + 1).copied().unwrap_or(0)];
        if self.lsb_first {
            (u16::from_le_bytes(bytes) >> (self.skip_pixels % 8)) as u8
        } else {
            ((u16::from_be_bytes(bytes) << (self.skip_pixels % 8) >> 8) as u8).reverse_bits()
        }
    }

    /// In a bitmap's span that starts at column `x`: the byte and bit of the pixel `index` places on.
    pub(super) fn bit(&self, x: usize, index: usize) -> (usize, u8) {
        let bit = (self.skip_pixels + x) % 8 + index;
        (bit / 8, if self.lsb_first { 1 << (bit % 8) } else { 0x80 >> (bit % 8) })
    }
}
