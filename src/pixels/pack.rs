//! From stored values to the caller's memory.

use super::encoding::LUMINANCE;
use super::unpack::swap_red_and_blue;
use super::{Encoding, Layout, Transfer};
use crate::simd::unpack_color;
use crate::texture::DepthFormat;
use crate::types::{PixelFormat, PixelType};

/// Room for a whole image. Each method writes one row, from the pixel `at` on.
pub(crate) struct Packer<'a> {
    pub layout: Layout,
    pub bytes: &'a mut [u8],
}

impl Packer<'_> {
    /// Luminance is the sum of red, green and blue (section 4.3.2).
    pub fn colors(&mut self, at: [usize; 3], transfer: &Transfer<'_>, colors: &[u32]) {
        let (encoding, swap_bytes) = (self.layout.encoding, self.layout.swap_bytes);
        let bytes = &mut self.bytes[self.layout.span(at, colors.len())];
        if encoding.is_bytewise(swap_bytes)
            && !transfer.changes_color()
            && reorder_bytes(encoding.format, colors, bytes)
        {
            return;
        }
        let packing = encoding.packing();
        for (&color, pixel) in colors.iter().zip(bytes.chunks_exact_mut(encoding.pixel_bits() / 8)) {
            let [r, g, b, a] = transfer.color(unpack_color(color));
            let values = [r, g, b, a, r + g + b].map(|value| value.clamp(0.0, 1.0));
            if let Some(fields) = &packing {
                let bits = fields
                    .iter()
                    .map(|&(channel, shift, largest)| ((values[channel] * largest as f32 + 0.5) as u32) << shift);
                Encoding::write_bits(bits.sum(), pixel, swap_bytes);
                continue;
            }
            for (&channel, element) in encoding.channels().iter().zip(pixel.chunks_exact_mut(encoding.element_bytes()))
            {
                // An untouched byte converts exactly, which its nearest float would not.
                let is_untouched = channel != LUMINANCE && !transfer.changes_color();
                let fraction =
                    if is_untouched { f64::from(color.to_le_bytes()[channel]) / 255.0 } else { values[channel].into() };
                Encoding::write_bits(encoding.to_bits(fraction), element, swap_bytes);
            }
        }
    }

    /// Of a depth and stencil pixel, this must be written first.
    pub fn depths(&mut self, at: [usize; 3], transfer: &Transfer<'_>, format: DepthFormat, depths: &[u32]) {
        let (encoding, swap_bytes) = (self.layout.encoding, self.layout.swap_bytes);
        let bytes = &mut self.bytes[self.layout.span(at, depths.len())];
        if encoding.kind == PixelType::F32 && !swap_bytes && !transfer.changes_depth() {
            let pixels = bytes.as_chunks_mut().0.iter_mut().zip(depths);
            return pixels.for_each(|(pixel, &depth)| *pixel = (format.decode(depth) as f32).to_ne_bytes());
        }
        for (&depth, pixel) in depths.iter().zip(bytes.chunks_exact_mut(encoding.pixel_bits() / 8)) {
            let depth = transfer.depth(format.decode(depth));
            let bits = if encoding.kind == PixelType::Depth24Stencil8 {
                DepthFormat::Fixed24.encode(depth) << 8
            } else {
                encoding.to_bits(depth)
            };
            Encoding::write_bits(bits, &mut pixel[..encoding.element_bytes()], swap_bytes);
        }
    }

    pub fn stencils(&mut self, at: [usize; 3], transfer: &Transfer<'_>, stencils: &[u32]) {
        let (layout, encoding) = (self.layout, self.layout.encoding);
        let bytes = &mut self.bytes[layout.span(at, stencils.len())];
        for (place, index) in stencils.iter().map(|&stencil| transfer.stencil(stencil.into())).enumerate() {
            if encoding.kind == PixelType::Bitmap {
                let (byte, bit) = layout.bit(at[0], place);
                bytes[byte] = if index & 1 != 0 { bytes[byte] | bit } else { bytes[byte] & !bit };
                continue;
            }
            let end = (place + 1) * encoding.pixel_bits() / 8;
            let element = &mut bytes[end - encoding.element_bytes()..end];
            // Table 4.6.
            let bits = match encoding.kind {
                PixelType::F32 => (index as i32 as f32).to_bits(),
                PixelType::I8 => index & 0x7f,
                PixelType::I16 => index & 0x7fff,
                PixelType::I32 => index & 0x7fff_ffff,
                PixelType::Depth24Stencil8 => Encoding::read_bits(element, layout.swap_bytes) & !0xff | index & 0xff,
                PixelType::Depth32FStencil8 => index & 0xff,
                _ => index,
            };
            Encoding::write_bits(bits, element, layout.swap_bytes);
        }
    }
}

/// Gives whether the format is one that needs no arithmetic.
fn reorder_bytes(format: PixelFormat, colors: &[u32], bytes: &mut [u8]) -> bool {
    #[inline(always)]
    fn each<const N: usize>(colors: &[u32], bytes: &mut [u8], convert: impl Fn(u32) -> [u8; N]) -> bool {
        bytes.as_chunks_mut().0.iter_mut().zip(colors).for_each(|(pixel, &color)| *pixel = convert(color));
        true
    }
    match format {
        PixelFormat::Rgba => each(colors, bytes, u32::to_le_bytes),
        PixelFormat::Bgra => each(colors, bytes, |color| swap_red_and_blue(color).to_le_bytes()),
        PixelFormat::Rgb => each(colors, bytes, |color| [color as u8, (color >> 8) as u8, (color >> 16) as u8]),
        PixelFormat::Bgr => each(colors, bytes, |color| [(color >> 16) as u8, (color >> 8) as u8, color as u8]),
        PixelFormat::Red => each(colors, bytes, |color| [color as u8]),
        PixelFormat::Alpha => each(colors, bytes, |color| [(color >> 24) as u8]),
        _ => false,
    }
}
