//! From the caller's memory to stored values.

use super::arithmetic::{Expansion, Field, Number, Rescale, Table};
use super::byte_order::{ByteOrder, NONE};
use super::components::Components;
use super::conversion::{Conversion, Operation, Step};
use super::encoding::LUMINANCE;
use super::{Encoding, Layout, Stored, Transfer, half};
use crate::crew::{Crew, Rows};
use crate::simd::{ALPHA_BITS, pack_color, to_byte};
use crate::state::PixelStore;
use crate::texture::{DepthFormat, conform_texel};
use crate::types::{PixelFormat, PixelType};
use std::ops::Range;

const _: () = assert!(crate::limits::PIXEL_MAP_SIZE <= 256, "an index's lowest byte decides what it looks up");

/// An image whose bytes are all there.
#[derive(Clone, Copy)]
pub(crate) struct Unpacker<'a> {
    pub layout: Layout,
    pub bytes: &'a [u8],
}

impl Unpacker<'_> {
    /// Fills the rows of one layer, with a conversion for this image's layout.
    pub fn read_layer(&self, crew: &Crew, conversion: &Conversion<'_>, layer: usize, rows: Rows<'_, u32>) {
        let effort = self.layout.size[0] * self.layout.encoding.pixel_bits().div_ceil(32);
        crew.for_each_row(rows.each_worth(effort), &|y, row, _| {
            let source = &self.bytes[self.layout.span([0, y, layer], row.len())];
            conversion.run(crew.kernels, source, bytemuck::must_cast_slice_mut(row));
        });
    }

    /// A bitmap's row from pixel `8 * first` on, with the first pixel in the lowest bit.
    pub fn bits(&self, y: usize, first: usize, out: &mut [u8]) {
        let bytes = &self.bytes[self.layout.span([0, y, 0], self.layout.size[0])];
        for (index, out) in out.iter_mut().enumerate() {
            *out = self.layout.eight_bits(bytes, first + index);
        }
    }
}

impl Layout {
    /// What makes stored values of this image's rows.
    pub fn unpacking<'a>(self, transfer: Transfer<'a>, stored: Stored) -> Conversion<'a> {
        match stored {
            Stored::Color(base) => colors(self, transfer, ByteOrder::of_function(|color| conform_texel(base, color))),
            Stored::Depth(format) => depths(self, transfer, format),
            Stored::Stencil if !transfer.changes_stencil() && has_whole_indices(self.encoding) => {
                let keep = Step::new(lowest_byte(self), Operation::Keep, ByteOrder::WORD);
                after_picking(self, 1, keep)
            }
            Stored::Stencil => indices(self, transfer, |index| transfer.mapped_stencil(index.into()) & 0xff),
        }
    }
}

/// What makes one kind of stored values of another, as a copy does.
pub(crate) fn restating(transfer: Transfer<'_>, from: Stored, to: Stored) -> Conversion<'_> {
    let (format, kind) = match (from, to) {
        (Stored::Depth(from), Stored::Depth(to)) => {
            let [from, to] = [from, to].map(|format| (ByteOrder::WORD, Number::of_depths(format)));
            return depth_step(from, transfer, to).into();
        }
        (Stored::Stencil, _) => (PixelFormat::StencilIndex, PixelType::U32),
        _ => (PixelFormat::Rgba, PixelType::U8),
    };
    Layout::new(Encoding { format, kind }, &PixelStore::default(), [1; 3], 2).unpacking(transfer, to)
}

/// The channels that a component gives.
fn spread(channel: usize) -> Range<usize> {
    if channel == LUMINANCE { 0..3 } else { channel..channel + 1 }
}

/// `conform` reduces a colour to what is stored.
fn colors(layout: Layout, transfer: Transfer<'_>, conform: ByteOrder) -> Conversion<'_> {
    let encoding = layout.encoding;
    if encoding.format == PixelFormat::ColorIndex {
        return indices(layout, transfer, |index| conform.apply(pack_color(transfer.mapped_color(index.into()))));
    }
    let absent = absent_channels(encoding, transfer);
    let of_bytes = bytes_to_color(layout, absent);
    let element = ByteOrder::number(encoding.element_bytes(), layout.swap_bytes);
    let is_bytewise = encoding.bytewise_reversal(layout.swap_bytes).is_some();
    if is_bytewise && !transfer.changes_color() {
        return Step::new(of_bytes, Operation::Keep, conform).into();
    }
    if is_bytewise {
        let channels = encoding.channels().iter().flat_map(|&channel| spread(channel));
        let tables = channels.map(|channel| channel_table(transfer, Field::byte(channel), channel)).collect();
        return Step::new(of_bytes, Operation::LookUp(tables), conform.with_bits_set_first(absent)).into();
    }
    if let Some(fields) = encoding.packing() {
        let operation = if transfer.changes_color() {
            Operation::LookUp(fields.map(|(channel, field)| channel_table(transfer, field, channel)).collect())
        } else {
            Operation::Expand(Expansion::new(fields))
        };
        return Step::new(element, operation, conform.with_bits_set_first(absent)).into();
    }
    let Some([scale, bias]) = common_scale_and_bias(encoding, transfer).filter(|_| encoding.kind != PixelType::F16)
    else {
        return Step::scalar(move |source, target| wide_colors(layout, transfer, conform, source, target)).into();
    };
    let is_plain = [scale, bias] == [1.0, 0.0] && !layout.swap_bytes;
    let narrow = match encoding.kind {
        PixelType::U16 if is_plain => Step::Components(Components::FromShorts),
        PixelType::F32 if is_plain => Step::Components(Components::FromFloats),
        kind => {
            let rescale = Rescale::new(Number::of(kind), Number::BYTE, scale, bias);
            Step::new(element, Operation::Rescale(rescale), ByteOrder::number(1, false))
        }
    };
    narrow.then(Step::new(of_bytes, Operation::Keep, conform), [encoding.pixel_bits() / 8, of_bytes.size, 4])
}

/// A colour with the values of the channels that the format lacks, and 0 in the others.
fn absent_channels(encoding: Encoding, transfer: Transfer<'_>) -> u32 {
    let blank = if transfer.changes_color() { pack_color(transfer.color([0.0, 0.0, 0.0, 1.0])) } else { ALPHA_BITS };
    let present = encoding.channels().iter().flat_map(|&channel| spread(channel));
    present.fold(blank, |color, channel| color & !(0xff << (8 * channel)))
}

fn bytes_to_color(layout: Layout, absent: u32) -> ByteOrder {
    let mut order = ByteOrder { size: layout.encoding.channels().len(), sources: [NONE; 4], fill: absent };
    for (byte, channel) in layout.encoding.bytes_and_channels(layout.swap_bytes) {
        order.sources[spread(channel)].fill(byte as u8);
    }
    order
}

fn channel_table(transfer: Transfer<'_>, field: Field, channel: usize) -> Table {
    let fraction = |value: u32| value as f32 / field.largest as f32;
    Table::new(field, |value| u32::from(to_byte(transfer.channel(channel, fraction(value)))) << (8 * channel))
}

/// If the transfer treats all the components alike.
fn common_scale_and_bias(encoding: Encoding, Transfer { modes, .. }: Transfer<'_>) -> Option<[f32; 2]> {
    let channels = encoding.channels().iter().flat_map(|&channel| spread(channel));
    let mut pairs = channels.map(|channel| [modes.color_scale[channel], modes.color_bias[channel]]);
    pairs.next().filter(|&first| !modes.map_color && pairs.all(|pair| pair == first))
}

fn wide_colors(layout: Layout, transfer: Transfer<'_>, conform: ByteOrder, source: &[u8], target: &mut [u8]) {
    let encoding = layout.encoding;
    for (texel, pixel) in target.as_chunks_mut().0.iter_mut().zip(source.chunks_exact(encoding.pixel_bits() / 8)) {
        let mut color = [0.0, 0.0, 0.0, 1.0];
        for (&channel, element) in encoding.channels().iter().zip(pixel.chunks_exact(encoding.element_bytes())) {
            color[spread(channel)].fill(encoding.to_fraction(Encoding::read_bits(element, layout.swap_bytes)) as f32);
        }
        *texel = conform.apply(pack_color(transfer.color(color))).to_ne_bytes();
    }
}

/// `from` and `to` each say how a number lies in memory.
pub(super) fn depth_step(from: (ByteOrder, Number), transfer: Transfer<'_>, to: (ByteOrder, Number)) -> Step<'static> {
    match (from.1, to.1) {
        // Its bytes over and over are the same fraction. Cutting that to 24 bits is out by less than the last of them.
        (Number::Unsigned { bits }, Number::Unsigned { bits: wanted })
            if wanted >= bits.min(24) && !transfer.changes_depth() =>
        {
            let (given, wanted) = (bits as usize / 8, wanted as usize / 8);
            let source =
                |byte: usize| if byte < wanted { from.0.sources[(byte + 4 * given - wanted) % given] } else { NONE };
            Step::new(ByteOrder { sources: std::array::from_fn(source), ..from.0 }, Operation::Keep, to.0)
        }
        _ => {
            let rescale = Rescale::new(from.1, to.1, transfer.modes.depth_scale, transfer.modes.depth_bias);
            Step::new(from.0, Operation::Rescale(rescale), to.0)
        }
    }
}

fn depths(layout: Layout, transfer: Transfer<'_>, format: DepthFormat) -> Conversion<'_> {
    if layout.encoding.kind == PixelType::F16 {
        let widen = Step::scalar(move |source, target| {
            for (float, bytes) in target.as_chunks_mut().0.iter_mut().zip(source.chunks_exact(2)) {
                *float = half::to_float(Encoding::read_bits(bytes, layout.swap_bytes)).to_ne_bytes();
            }
        });
        let store =
            depth_step((ByteOrder::WORD, Number::Float), transfer, (ByteOrder::WORD, Number::of_depths(format)));
        return widen.then(store, [2, 4, 4]);
    }
    let mut order = ByteOrder::number(layout.encoding.element_bytes(), layout.swap_bytes);
    if layout.encoding.kind == PixelType::Depth24Stencil8 {
        order.sources = [order.sources[1], order.sources[2], order.sources[3], NONE];
    }
    let step =
        depth_step((order, Number::of(layout.encoding.kind)), transfer, (ByteOrder::WORD, Number::of_depths(format)));
    after_picking(layout, 0, step)
}

/// Where a pixel has two words, the step is given only one of them.
fn after_picking(layout: Layout, word: usize, step: Step<'_>) -> Conversion<'_> {
    if layout.encoding.kind != PixelType::Depth32FStencil8 {
        return step.into();
    }
    let pick = Step::scalar(move |source, target| {
        for (picked, pixel) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
            *picked = ((u64::from_le_bytes(*pixel) >> (32 * word)) as u32).to_le_bytes();
        }
    });
    pick.then(step, [8, 4, 4])
}

fn has_whole_indices(encoding: Encoding) -> bool {
    !matches!(encoding.kind, PixelType::F32 | PixelType::F16 | PixelType::Bitmap)
}

fn lowest_byte(layout: Layout) -> ByteOrder {
    let order = ByteOrder::number(layout.encoding.element_bytes(), layout.swap_bytes);
    ByteOrder { sources: [order.sources[0], NONE, NONE, NONE], ..order }
}

/// Colour or stencil indices. `look_up` is given each one's lowest byte, once it is shifted and offset.
fn indices(layout: Layout, transfer: Transfer<'_>, look_up: impl Fn(u8) -> u32) -> Conversion<'_> {
    let encoding = layout.encoding;
    let convert = |bits: u32| look_up(transfer.shifted(encoding.number(bits)) as u8);
    let through = |table: Table, order: ByteOrder| Step::new(order, Operation::LookUp(vec![table]), ByteOrder::WORD);
    if encoding.kind == PixelType::Bitmap {
        let values = [convert(0), convert(1)];
        return Step::scalar(move |source, target| expand_bits(layout, values, source, target)).into();
    }
    let is_one_byte = encoding.element_bytes() == 1 || encoding.has_depth();
    if is_one_byte || (has_whole_indices(encoding) && (0..16).contains(&transfer.modes.index_shift)) {
        return after_picking(layout, 1, through(Table::new(Field::byte(0), convert), lowest_byte(layout)));
    }
    let shift = Step::scalar(move |source, target| {
        for (byte, pixel) in target.iter_mut().zip(source.chunks_exact(encoding.element_bytes())) {
            *byte = transfer.shifted(encoding.number(Encoding::read_bits(pixel, layout.swap_bytes))) as u8;
        }
    });
    let table = Table::new(Field::byte(0), |byte| look_up(byte as u8));
    shift.then(through(table, ByteOrder::number(1, false)), [encoding.element_bytes(), 1, 4])
}

fn expand_bits(layout: Layout, [clear, set]: [u32; 2], source: &[u8], target: &mut [u8]) {
    for (index, values) in target.as_chunks_mut::<4>().0.chunks_mut(8).enumerate() {
        let bits = layout.eight_bits(source, index);
        let eight = [1, 2, 4, 8, 16, 32, 64, 128].map(|bit| if bits & bit != 0 { set } else { clear }.to_ne_bytes());
        match values.first_chunk_mut() {
            Some(whole) => *whole = eight,
            None => values.copy_from_slice(&eight[..values.len()]),
        }
    }
}
