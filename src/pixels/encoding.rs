//! A pixel format and type that go together, and the numbers that they are made of.

use super::arithmetic::Field;
use super::half;
use crate::error::Result;
use crate::types::{Enumerant, PixelFormat, PixelType};

/// Stands for luminance among the channels 0 to 3.
pub(super) const LUMINANCE: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    pub format: PixelFormat,
    pub kind: PixelType,
}

impl Encoding {
    pub fn new(format: PixelFormat, kind: PixelType) -> Result<Self> {
        use PixelFormat::*;
        let encoding = Self { format, kind };
        let is_depth_stencil = matches!(kind, PixelType::Depth24Stencil8 | PixelType::Depth32FStencil8);
        ensure!(
            kind != PixelType::Bitmap || matches!(format, ColorIndex | StencilIndex),
            InvalidEnum,
            "type",
            "a bitmap holds indices, not {format:?}"
        );
        let fits = match encoding.fields() {
            Some((fields, _)) if fields.len() == 3 => format == Rgb,
            Some(_) => matches!(format, Rgba | Bgra | Abgr),
            None => !is_depth_stencil || format == DepthStencil,
        };
        ensure!(fits, InvalidOperation, "format", "{format:?} does not have the components of {kind:?}");
        ensure!(
            format != DepthStencil || is_depth_stencil,
            InvalidEnum,
            "type",
            "{kind:?} does not hold both depth and stencil"
        );
        Ok(encoding)
    }

    /// Refuses an image of the `image` crate that has other pixels.
    pub fn check_image(self, pixel_bytes: Option<usize>) -> Result {
        let Some(given) = pixel_bytes.filter(|given| 8 * given != self.pixel_bits()) else { return Ok(()) };
        let format = self.format.name();
        let kind = self.kind.name();
        Err(error!(
            InvalidOperation,
            "data", "the image's pixels have {given} bytes, unlike those of {format} and {kind}"
        )
        .with_cure("name the image's own, such as GL_RGBA for an RgbaImage, or convert it, as to_rgb8 does"))
    }

    pub fn has_depth(self) -> bool {
        matches!(self.format, PixelFormat::DepthComponent | PixelFormat::DepthStencil)
    }

    pub fn has_stencil(self) -> bool {
        matches!(self.format, PixelFormat::StencilIndex | PixelFormat::DepthStencil)
    }

    /// The channel of each component, in the order of memory. Other formats than colour have one component.
    #[inline]
    pub(super) fn channels(self) -> &'static [usize] {
        match self.format {
            PixelFormat::Green => &[1],
            PixelFormat::Blue => &[2],
            PixelFormat::Alpha => &[3],
            PixelFormat::Rg => &[0, 1],
            PixelFormat::Rgb => &[0, 1, 2],
            PixelFormat::Rgba => &[0, 1, 2, 3],
            PixelFormat::Bgr => &[2, 1, 0],
            PixelFormat::Bgra => &[2, 1, 0, 3],
            PixelFormat::Abgr => &[3, 2, 1, 0],
            PixelFormat::Luminance => &[LUMINANCE],
            PixelFormat::LuminanceAlpha => &[LUMINANCE, 3],
            _ => &[0],
        }
    }

    /// A packed type's bits for each component, and whether the first is in the lowest bits (tables 3.9 to 3.11).
    #[inline]
    fn fields(self) -> Option<(&'static [u32], bool)> {
        use PixelType::*;
        let widths: &[u32] = match self.kind {
            Packed332 | Packed233Rev => &[3, 3, 2],
            Packed565 | Packed565Rev => &[5, 6, 5],
            Packed4444 | Packed4444Rev => &[4, 4, 4, 4],
            Packed5551 | Packed1555Rev => &[5, 5, 5, 1],
            Packed8888 | Packed8888Rev => &[8, 8, 8, 8],
            Packed1010102 | Packed2101010Rev => &[10, 10, 10, 2],
            _ => return None,
        };
        Some((
            widths,
            matches!(
                self.kind,
                Packed233Rev | Packed565Rev | Packed4444Rev | Packed1555Rev | Packed8888Rev | Packed2101010Rev
            ),
        ))
    }

    /// A packed type's components, each with its channel.
    pub fn packing(self) -> Option<impl Iterator<Item = (usize, Field)> + Clone> {
        let (widths, is_reversed) = self.fields()?;
        let (total, mut used) = (widths.iter().sum::<u32>(), 0);
        Some(widths.iter().zip(self.channels()).map(move |(&width, &channel)| {
            used += width;
            (channel, Field { shift: if is_reversed { used - width } else { total - used }, largest: (1 << width) - 1 })
        }))
    }

    /// The bytes of one number in memory.
    #[inline]
    pub fn element_bytes(self) -> usize {
        match self.kind {
            PixelType::U8 | PixelType::I8 | PixelType::Bitmap => 1,
            PixelType::U16 | PixelType::I16 | PixelType::F16 => 2,
            _ => self.fields().map_or(4, |(widths, _)| widths.iter().sum::<u32>() as usize / 8),
        }
    }

    #[inline]
    pub fn pixel_bits(self) -> usize {
        match self.kind {
            PixelType::Bitmap => 1,
            PixelType::Depth32FStencil8 => 64,
            _ if self.fields().is_some() => 8 * self.element_bytes(),
            _ => 8 * self.element_bytes() * self.channels().len(),
        }
    }

    /// If each component is one byte, whether they lie in the reverse of the order of [`Self::channels`].
    pub(super) fn bytewise_reversal(self, swap_bytes: bool) -> Option<bool> {
        match self.kind {
            PixelType::U8 => Some(false),
            PixelType::Packed8888Rev => Some(swap_bytes),
            PixelType::Packed8888 => Some(!swap_bytes),
            _ => None,
        }
    }

    /// The byte of a pixel that holds each component, with its channel, once each is one byte.
    pub(super) fn bytes_and_channels(self, swap_bytes: bool) -> impl Iterator<Item = (usize, usize)> {
        let is_reversed = self.bytewise_reversal(swap_bytes) == Some(true);
        self.channels()
            .iter()
            .enumerate()
            .map(move |(index, &channel)| (if is_reversed { 3 - index } else { index }, channel))
    }

    /// The bits of one number.
    #[inline]
    pub fn read_bits(bytes: &[u8], swap_bytes: bool) -> u32 {
        match *bytes {
            [a, b] => u16::from_ne_bytes(if swap_bytes { [b, a] } else { [a, b] }).into(),
            [a, b, c, d] => u32::from_ne_bytes(if swap_bytes { [d, c, b, a] } else { [a, b, c, d] }),
            _ => bytes[0].into(),
        }
    }

    #[inline]
    pub(super) fn write_bits(bits: u32, bytes: &mut [u8], swap_bytes: bool) {
        match bytes.len() {
            2 => bytes.copy_from_slice(&(bits as u16).to_ne_bytes()),
            4 => bytes.copy_from_slice(&bits.to_ne_bytes()),
            _ => bytes[0] = bits as u8,
        }
        if swap_bytes {
            bytes.reverse();
        }
    }

    /// The number that the bits of an unpacked type stand for.
    #[inline]
    pub(super) fn number(self, bits: u32) -> f64 {
        match self.kind {
            PixelType::I8 => (bits as i8).into(),
            PixelType::I16 => (bits as i16).into(),
            PixelType::I32 => (bits as i32).into(),
            PixelType::F32 => f32::from_bits(bits).into(),
            PixelType::F16 => half::to_float(bits).into(),
            _ => bits.into(),
        }
    }

    /// An integer type's number of steps, and whether it is signed.
    #[inline]
    fn range(self) -> Option<(f64, bool)> {
        match self.kind {
            PixelType::U8 | PixelType::I8 => Some((255.0, self.kind == PixelType::I8)),
            PixelType::U16 | PixelType::I16 => Some((65_535.0, self.kind == PixelType::I16)),
            PixelType::U32 | PixelType::I32 => Some((4_294_967_295.0, self.kind == PixelType::I32)),
            _ => None,
        }
    }

    /// Table 2.9.
    #[inline]
    pub(super) fn to_fraction(self, bits: u32) -> f64 {
        match self.range() {
            Some((steps, true)) => (2.0 * self.number(bits) + 1.0) / steps,
            Some((steps, false)) => f64::from(bits) / steps,
            None => self.number(bits),
        }
    }

    /// Table 4.7, for a fraction within 0..1.
    #[inline]
    pub(super) fn to_bits(self, fraction: f64) -> u32 {
        match self.range() {
            Some((steps, true)) => (fraction * steps / 2.0) as u32,
            Some((steps, false)) => (fraction * steps + 0.5) as u32,
            None if self.kind == PixelType::F16 => half::from_float(fraction as f32),
            None => (fraction as f32).to_bits(),
        }
    }
}
