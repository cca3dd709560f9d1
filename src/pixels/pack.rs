//! From stored values to the caller's memory.

use super::arithmetic::{Field, Number, Reduction, Rescale, Table};
use super::byte_order::{ByteOrder, NONE};
use super::components::Components;
use super::conversion::{Conversion, Operation, Step};
use super::encoding::LUMINANCE;
use super::unpack::depth_step;
use super::{Encoding, Layout, Stored, Transfer, half};
use crate::crew::{Crew, Rows};
use crate::simd::{ALPHA_BITS, unpack_color};
use crate::texture::{DepthFormat, Region};
use crate::types::{BaseFormat, PixelFormat, PixelType};

/// Room for a whole image.
pub(crate) struct Packer<'a> {
    pub layout: Layout,
    pub bytes: &'a mut [u8],
}

impl Packer<'_> {
    /// Writes a region from the pixel `at` on. Of a depth and stencil image, the depths must be written first.
    pub fn write(&mut self, crew: &Crew, [x, y, z]: [usize; 3], source: &Region, conversion: &Conversion<'_>) {
        let (layout, [width, height]) = (self.layout, source.size());
        let y = if layout.is_top_down { layout.size[1] - y - height } else { y };
        let convert = |row: usize, target: &mut [u8], scratch: &mut Vec<u32>| {
            let row = if layout.is_top_down { height - 1 - row } else { row };
            conversion.run(crew.kernels, bytemuck::must_cast_slice(source.row(crew.kernels, row, scratch)), target)
        };
        if layout.rows_overlap() {
            let mut scratch = Vec::new();
            return (0..height)
                .for_each(|row| convert(row, &mut self.bytes[layout.span([x, y + row, z], width)], &mut scratch));
        }
        let (first, last) = (layout.span([x, y, z], width), layout.span([x, y + height - 1, z], width));
        let rows = Rows::new(&mut self.bytes[first.start..last.end], first.len(), layout.row_stride);
        crew.for_each_row(rows.each_worth(source.effort() * layout.encoding.pixel_bits().div_ceil(32)), &convert);
    }

    /// Writes a bitmap's row, whose first pixel is the lowest bit of `bits`.
    pub fn bits(&mut self, y: usize, bits: &[u8]) {
        let (layout, width) = (self.layout, self.layout.size[0]);
        let y = if layout.is_top_down { layout.size[1] - 1 - y } else { y };
        let is_set = (0..width).map(|x| bits[x / 8] >> (x % 8) & 1 != 0);
        set_bits(layout, 0, is_set, &mut self.bytes[layout.span([0, y, 0], width)]);
    }
}

impl Layout {
    /// What makes rows of this image, from column `x` on, of stored values.
    pub fn packing<'a>(self, transfer: Transfer<'a>, stored: Stored, x: usize) -> Conversion<'a> {
        match stored {
            Stored::Color(_) => colors(self, transfer, ByteOrder::WORD),
            Stored::Depth(format) => depths(self, transfer, format),
            Stored::Stencil => stencils(self, transfer, x),
        }
    }

    /// For a texture's colours, of which luminance and intensity come back as red (table 6.1).
    pub fn packing_texels(self, transfer: Transfer<'_>, base: BaseFormat) -> Conversion<'_> {
        let wants_luminance = matches!(self.encoding.format, PixelFormat::Luminance | PixelFormat::LuminanceAlpha);
        let as_read = ByteOrder::of_function(|texel| match base {
            BaseFormat::Luminance | BaseFormat::Intensity => texel & 0xff | ALPHA_BITS,
            _ if wants_luminance || base == BaseFormat::LuminanceAlpha => texel & (0xff | ALPHA_BITS),
            _ => texel,
        });
        colors(self, transfer, as_read)
    }
}

/// `stored` says how a colour is read.
fn colors(layout: Layout, transfer: Transfer<'_>, stored: ByteOrder) -> Conversion<'_> {
    let encoding = layout.encoding;
    let element = ByteOrder::number(encoding.element_bytes(), layout.swap_bytes);
    let is_bytewise = encoding.bytewise_reversal(layout.swap_bytes).is_some();
    if let Some(fields) = encoding.packing().filter(|_| !is_bytewise) {
        let operation = if transfer.changes_color() {
            Operation::LookUp(fields.map(|(channel, field)| channel_table(transfer, channel, field)).collect())
        } else {
            Operation::Reduce(Reduction::of_all(fields))
        };
        return Step::new(stored, operation, element).into();
    }

    let has_luminance = encoding.channels()[0] == LUMINANCE;
    let operation = match (transfer.changes_color(), has_luminance) {
        (false, false) => Operation::Keep,
        (false, true) => Operation::Sum,
        (true, false) if is_bytewise => {
            let table = |&channel: &usize| channel_table(transfer, channel, Field::byte(channel));
            Operation::LookUp(encoding.channels().iter().map(table).collect())
        }
        _ => return Step::scalar(move |source, target| transferred_colors(layout, transfer, source, target)).into(),
    };
    let mut as_bytes = ByteOrder::new(encoding.channels().len(), [NONE; 4]);
    for (byte, channel) in encoding.bytes_and_channels(layout.swap_bytes) {
        as_bytes.sources[byte] = if channel == LUMINANCE { 0 } else { channel as u8 };
    }
    let to_bytes = Step::new(stored, operation, as_bytes);
    let widen = match Number::of(encoding.kind) {
        _ if is_bytewise => return to_bytes.into(),
        _ if encoding.kind == PixelType::F16 => {
            let halves = Table::new(Field::byte(0), |byte| half::from_float(byte as f32 / 255.0));
            Step::new(ByteOrder::number(1, false), Operation::LookUp(vec![halves]), element)
        }
        Number::Unsigned { bits: 16 } => Step::Components(Components::ToShorts),
        Number::Float if !layout.swap_bytes => Step::Components(Components::ToFloats),
        // A byte over and over is the same fraction.
        Number::Unsigned { .. } => Step::new(ByteOrder::new(1, [0; 4]), Operation::Keep, element),
        number => Step::new(
            ByteOrder::number(1, false),
            Operation::Rescale(Rescale::new(Number::BYTE, number, 1.0, 0.0)),
            element,
        ),
    };
    to_bytes.then(widen, [4, as_bytes.size, encoding.pixel_bits() / 8])
}

fn channel_table(transfer: Transfer<'_>, channel: usize, field: Field) -> Table {
    let fraction = |byte: u32| transfer.channel(channel, byte as f32 / 255.0).clamp(0.0, 1.0);
    Table::new(Field::byte(channel), |byte| ((fraction(byte) * field.largest as f32 + 0.5) as u32) << field.shift)
}

/// The type is not packed. Luminance is the sum of red, green and blue (section 4.3.2).
fn transferred_colors(layout: Layout, transfer: Transfer<'_>, source: &[u8], target: &mut [u8]) {
    let encoding = layout.encoding;
    for (&color, pixel) in source.as_chunks().0.iter().zip(target.chunks_exact_mut(encoding.pixel_bits() / 8)) {
        let [r, g, b, a] = transfer.color(unpack_color(u32::from_ne_bytes(color)));
        let values = [r, g, b, a, r + g + b].map(|value| value.clamp(0.0, 1.0));
        for (&channel, element) in encoding.channels().iter().zip(pixel.chunks_exact_mut(encoding.element_bytes())) {
            Encoding::write_bits(encoding.to_bits(values[channel].into()), element, layout.swap_bytes);
        }
    }
}

fn depths(layout: Layout, transfer: Transfer<'_>, format: DepthFormat) -> Conversion<'_> {
    let encoding = layout.encoding;
    if encoding.kind == PixelType::F16 {
        let load = depth_step((ByteOrder::WORD, Number::of_depths(format)), transfer, (ByteOrder::WORD, Number::Float));
        let narrow = Step::scalar(move |source, target| {
            for (bytes, &float) in target.chunks_exact_mut(2).zip(source.as_chunks().0) {
                Encoding::write_bits(half::from_float(f32::from_ne_bytes(float)), bytes, layout.swap_bytes);
            }
        });
        return load.then(narrow, [4, 4, 2]);
    }
    let mut order = ByteOrder::number(encoding.element_bytes(), layout.swap_bytes);
    if encoding.kind == PixelType::Depth24Stencil8 {
        order.sources = order.sources.map(|source| source.checked_sub(1).unwrap_or(NONE));
    }
    let step = depth_step((ByteOrder::WORD, Number::of_depths(format)), transfer, (order, Number::of(encoding.kind)));
    if encoding.kind != PixelType::Depth32FStencil8 {
        return step.into();
    }
    let spread_out = Step::scalar(|source, target| {
        for (pixel, &depth) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
            *pixel = u64::from(u32::from_le_bytes(depth)).to_le_bytes();
        }
    });
    step.then(spread_out, [4, 4, 8])
}

fn stencils(layout: Layout, transfer: Transfer<'_>, x: usize) -> Conversion<'_> {
    let encoding = layout.encoding;
    if encoding.kind == PixelType::Bitmap {
        let is_set: [bool; 256] = std::array::from_fn(|stencil| transfer.stencil(stencil as f64) & 1 != 0);
        let each = Step::scalar(move |source, target| {
            set_bits(layout, x, source.as_chunks::<4>().0.iter().map(|stencil| is_set[usize::from(stencil[0])]), target)
        });
        return each.into();
    }
    // Table 4.6.
    let bits_of = move |index: u32| match encoding.kind {
        PixelType::F32 => (index as i32 as f32).to_bits(),
        PixelType::F16 => half::from_float(index as i32 as f32),
        PixelType::I8 => index & 0x7f,
        PixelType::I16 => index & 0x7fff,
        PixelType::I32 => index & 0x7fff_ffff,
        _ if encoding.has_depth() => index & 0xff,
        _ => index,
    };
    let operation = if transfer.changes_stencil() || bits_of(0xff) != 0xff {
        Operation::LookUp(vec![Table::new(Field::byte(0), |stencil| bits_of(transfer.stencil(stencil.into())))])
    } else {
        Operation::Keep
    };
    let step = Step::new(ByteOrder::WORD, operation, ByteOrder::number(encoding.element_bytes(), layout.swap_bytes));
    match encoding.kind {
        PixelType::Depth24Stencil8 => step.then(Step::scalar(join_depths), [4; 3]),
        PixelType::Depth32FStencil8 => step.then(Step::scalar(follow_depths), [4, 4, 8]),
        _ => step.into(),
    }
}

/// The depths have left the stencil values' bits clear.
fn join_depths(stencils: &[u8], pixels: &mut [u8]) {
    pixels.iter_mut().zip(stencils).for_each(|(pixel, stencil)| *pixel |= stencil);
}

fn follow_depths(stencils: &[u8], pixels: &mut [u8]) {
    for (pixel, &stencil) in pixels.as_chunks_mut().0.iter_mut().zip(stencils.as_chunks().0) {
        *pixel = (u64::from_le_bytes(*pixel) | u64::from(u32::from_le_bytes(stencil)) << 32).to_le_bytes();
    }
}

fn set_bits(layout: Layout, x: usize, pixels: impl Iterator<Item = bool>, span: &mut [u8]) {
    for (place, is_set) in pixels.enumerate() {
        let (byte, bit) = layout.bit(x, place);
        span[byte] = span[byte] & !bit | (bit * u8::from(is_set));
    }
}
