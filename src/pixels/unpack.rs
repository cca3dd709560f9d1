//! From the caller's memory to stored values.

use super::encoding::LUMINANCE;
use super::{Encoding, Layout, Transfer};
use crate::simd::{ALPHA_BITS, pack_color, to_byte};
use crate::texture::DepthFormat;
use crate::types::{PixelFormat, PixelType};

/// An image whose bytes are all there. Each method reads one row, from the pixel `at` on.
#[derive(Clone, Copy)]
pub(crate) struct Unpacker<'a> {
    pub layout: Layout,
    pub bytes: &'a [u8],
}

impl Unpacker<'_> {
    pub fn colors(&self, at: [usize; 3], transfer: &Transfer<'_>, out: &mut [u32]) {
        let (encoding, swap_bytes) = (self.layout.encoding, self.layout.swap_bytes);
        if encoding.format == PixelFormat::ColorIndex {
            return self.indices(at, out, |index| pack_color(transfer.index_to_color(index)));
        }
        let bytes = &self.bytes[self.layout.span(at, out.len())];
        if encoding.is_bytewise(swap_bytes) {
            reorder_bytes(encoding.format, bytes, out);
            return transfer.apply_to_colors(out);
        }
        if !swap_bytes
            && !transfer.changes_color()
            && let Some(narrowed) = narrow_to_bytes(encoding.kind, bytes)
        {
            return reorder_bytes(encoding.format, &narrowed, out);
        }
        let packing = encoding.packing();
        for (texel, pixel) in out.iter_mut().zip(bytes.chunks_exact(encoding.pixel_bits() / 8)) {
            let mut color = [0.0, 0.0, 0.0, 1.0];
            if let Some(fields) = &packing {
                let bits = Encoding::read_bits(pixel, swap_bytes);
                for &(channel, shift, largest) in fields {
                    color[channel] = (bits >> shift & largest) as f32 / largest as f32;
                }
            } else {
                for (&channel, element) in encoding.channels().iter().zip(pixel.chunks_exact(encoding.element_bytes()))
                {
                    let value = encoding.to_fraction(Encoding::read_bits(element, swap_bytes)) as f32;
                    color[if channel == LUMINANCE { 0..3 } else { channel..channel + 1 }].fill(value);
                }
            }
            *texel = pack_color(transfer.color(color));
        }
    }

    pub fn depths(&self, at: [usize; 3], transfer: &Transfer<'_>, format: DepthFormat, out: &mut [u32]) {
        let encoding = self.layout.encoding;
        let pixels = self.bytes[self.layout.span(at, out.len())].chunks_exact(encoding.pixel_bits() / 8);
        for (stored, pixel) in out.iter_mut().zip(pixels) {
            let bits = Encoding::read_bits(&pixel[..encoding.element_bytes()], self.layout.swap_bytes);
            *stored = format.encode(transfer.depth(match encoding.kind {
                PixelType::Depth24Stencil8 => DepthFormat::Fixed24.decode(bits >> 8),
                PixelType::Depth32FStencil8 => f32::from_bits(bits).into(),
                _ => encoding.to_fraction(bits),
            }));
        }
    }

    pub fn stencils(&self, at: [usize; 3], transfer: &Transfer<'_>, out: &mut [u32]) {
        self.indices(at, out, |index| transfer.stencil(index) & 0xff);
    }

    /// Colour indices, stencil indices or a bitmap's bits, each through `convert`.
    pub fn indices(&self, at: [usize; 3], out: &mut [u32], convert: impl Fn(f64) -> u32) {
        let (encoding, bytes) = (self.layout.encoding, &self.bytes[self.layout.span(at, out.len())]);
        if encoding.kind == PixelType::Bitmap {
            let values = [convert(0.0), convert(1.0)];
            for (index, value) in out.iter_mut().enumerate() {
                let (byte, bit) = self.layout.bit(at[0], index);
                *value = values[usize::from(bytes[byte] & bit != 0)];
            }
            return;
        }
        for (value, pixel) in out.iter_mut().zip(bytes.chunks_exact(encoding.pixel_bits() / 8)) {
            let bits = Encoding::read_bits(&pixel[pixel.len() - encoding.element_bytes()..], self.layout.swap_bytes);
            *value = convert(encoding.number(if encoding.has_depth() { bits & 0xff } else { bits }));
        }
    }
}

/// The common wide types, a whole row at a time.
fn narrow_to_bytes(kind: PixelType, bytes: &[u8]) -> Option<Vec<u8>> {
    match kind {
        PixelType::F32 => Some(bytes.as_chunks().0.iter().map(|&value| to_byte(f32::from_ne_bytes(value))).collect()),
        PixelType::U16 => Some(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&value| ((u32::from(u16::from_ne_bytes(value)) + 128) / 257) as u8)
                .collect(),
        ),
        _ => None,
    }
}

fn reorder_bytes(format: PixelFormat, bytes: &[u8], out: &mut [u32]) {
    #[inline(always)]
    fn each<const N: usize>(bytes: &[u8], out: &mut [u32], convert: impl Fn([u8; N]) -> u32) {
        out.iter_mut().zip(bytes.as_chunks().0).for_each(|(texel, &pixel)| *texel = convert(pixel));
    }
    let grey = |byte: u8| u32::from(byte) * 0x0001_0101;
    match format {
        PixelFormat::Rgba => each(bytes, out, u32::from_le_bytes),
        PixelFormat::Bgra => each(bytes, out, |pixel| swap_red_and_blue(u32::from_le_bytes(pixel))),
        PixelFormat::Abgr => each(bytes, out, u32::from_be_bytes),
        PixelFormat::Rgb => each(bytes, out, |[r, g, b]| u32::from_le_bytes([r, g, b, 255])),
        PixelFormat::Bgr => each(bytes, out, |[b, g, r]| u32::from_le_bytes([r, g, b, 255])),
        PixelFormat::Rg => each(bytes, out, |[r, g]| u32::from_le_bytes([r, g, 0, 255])),
        PixelFormat::Luminance => each(bytes, out, |[l]| grey(l) | ALPHA_BITS),
        PixelFormat::LuminanceAlpha => each(bytes, out, |[l, a]| grey(l) | u32::from(a) << 24),
        PixelFormat::Alpha => each(bytes, out, |[a]| u32::from(a) << 24),
        PixelFormat::Green => each(bytes, out, |[g]| u32::from(g) << 8 | ALPHA_BITS),
        PixelFormat::Blue => each(bytes, out, |[b]| u32::from(b) << 16 | ALPHA_BITS),
        _ => each(bytes, out, |[r]| u32::from(r) | ALPHA_BITS),
    }
}

/// It is public for the C library, which presents in the other order.
#[doc(hidden)]
#[inline(always)]
pub fn swap_red_and_blue(color: u32) -> u32 {
    color & 0xff00_ff00 | (color & 0x00ff_00ff).rotate_left(16)
}
