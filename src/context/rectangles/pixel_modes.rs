//! Pixel storage and transfer modes (sections 3.6.1 and 3.6.3), and access to the caller's images through them.

use crate::context::drawing::buffers;
use crate::context::{Context, saturate, within};
use crate::data::{Data, DataMut, Reading};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::PIXEL_MAP_SIZE;
use crate::memory;
use crate::pixels::{Encoding, Layout, Packer, Pixels, Transfer, Unpacker};
use crate::state::{PixelStore, PixelTransfer};
use crate::types::{BufferTarget, PixelFormat, PixelMap};
use glam::Vec2;

/// The direction in which pixels travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// Into the caller's memory.
    Pack,
    /// Out of the caller's memory.
    Unpack,
}

/// One setting of how images lie in the caller's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoreParameter {
    /// Whether the bytes of each number are reversed.
    SwapBytes(bool),
    /// Whether a bitmap's first pixel is its lowest bit.
    LsbFirst(bool),
    /// The pixels from one row to the next, or 0 for the width.
    RowLength(u32),
    /// The rows from one layer to the next, or 0 for the height.
    ImageHeight(u32),
    /// The pixels before the first of each row.
    SkipPixels(u32),
    /// The rows before the first.
    SkipRows(u32),
    /// The layers before the first.
    SkipImages(u32),
    /// Each row starts on a multiple of this many bytes: 1, 2, 4 or 8. The default is 4.
    Alignment(u32),
    /// Whether the top row comes first. It is only for packing.
    TopDown(bool),
}

/// One setting of pixel transfer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TransferParameter {
    /// Whether colours go through the pixel maps.
    MapColor(bool),
    /// Whether stencil values go through their pixel map.
    MapStencil(bool),
    /// The bits that indices move left by.
    IndexShift(i32),
    /// Added to indices.
    IndexOffset(i32),
    /// The factor of a channel, from 0 for red to 3 for alpha.
    ColorScale(usize, f32),
    /// Added to a channel, from 0 for red to 3 for alpha.
    ColorBias(usize, f32),
    /// The factor of depths.
    DepthScale(f32),
    /// Added to depths.
    DepthBias(f32),
}

/// A size or offset of up to three dimensions, filled up to three.
pub(in crate::context) fn three<T: Copy, const N: usize>(given: [T; N], filler: T) -> [T; 3] {
    std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(filler))
}

/// Gives the cure to an error for data that would be just long enough if its rows were not padded.
#[cold]
fn blame_alignment(error: Error, layout: &Layout, cure: &'static str) -> Error {
    let tight = layout.padding().map(|(row, _)| row * layout.size[1] * layout.size[2]);
    match error.kind() {
        ErrorKind::TooShort { given, .. } if Some(given) == tight => error.with_cure(cure),
        _ => error,
    }
}

impl Context {
    /// Changes how images lie in the caller's memory.
    pub fn pixel_store(&mut self, packing: Packing, parameter: StoreParameter) -> Result {
        self.outside_block()?;
        let store = &mut self.client.stores[packing as usize];
        match parameter {
            StoreParameter::SwapBytes(on) => store.swap_bytes = on,
            StoreParameter::LsbFirst(on) => store.lsb_first = on,
            StoreParameter::RowLength(count) => store.row_length = count,
            StoreParameter::ImageHeight(count) => store.image_height = count,
            StoreParameter::SkipPixels(count) => store.skip_pixels = count,
            StoreParameter::SkipRows(count) => store.skip_rows = count,
            StoreParameter::SkipImages(count) => store.skip_images = count,
            StoreParameter::Alignment(bytes) => {
                ensure!(matches!(bytes, 1 | 2 | 4 | 8), InvalidValue, "alignment", "{bytes} is not 1, 2, 4 or 8");
                store.alignment = bytes;
            }
            StoreParameter::TopDown(on) => {
                ensure!(packing == Packing::Pack, InvalidEnum, "pname", "only packing can put the top row first");
                store.top_down = on;
            }
        }
        Ok(())
    }

    /// How images lie in the caller's memory.
    pub fn store_modes(&self, packing: Packing) -> PixelStore {
        self.client.stores[packing as usize]
    }

    /// Runs `work` with tight rows in the caller's own memory, whatever the program has set.
    pub(crate) fn with_tight_rows<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let stores = std::mem::replace(&mut self.client.stores, [PixelStore::tight(); 2]);
        let buffers = std::mem::take(&mut self.client.buffers);
        let result = work(self);
        (self.client.stores, self.client.buffers) = (stores, buffers);
        result
    }

    /// Changes what happens to pixels on their way in and out.
    pub fn pixel_transfer(&mut self, parameter: TransferParameter) -> Result {
        use TransferParameter::*;
        let validity = if let ColorScale(channel, _) | ColorBias(channel, _) = parameter {
            within("channel", channel, 0..4)
        } else {
            Ok(())
        };
        self.try_set(validity, move |state| match parameter {
            MapColor(on) => state.pixel.map_color = on,
            MapStencil(on) => state.pixel.map_stencil = on,
            IndexShift(bits) => state.pixel.index_shift = bits,
            IndexOffset(offset) => state.pixel.index_offset = offset,
            ColorScale(channel, scale) => state.pixel.color_scale[channel] = scale,
            ColorBias(channel, bias) => state.pixel.color_bias[channel] = bias,
            DepthScale(scale) => state.pixel.depth_scale = scale,
            DepthBias(bias) => state.pixel.depth_bias = bias,
        })
    }

    /// Sets the size at which pixel rectangles are drawn. A negative factor mirrors them.
    pub fn pixel_zoom(&mut self, factors: impl Into<Vec2>) -> Result {
        let factors = factors.into();
        self.set(move |state| state.pixel.zoom = factors)
    }

    /// Replaces a look-up table. The length of one that indices look up must be a power of two.
    pub fn pixel_map(&mut self, map: PixelMap, values: impl Into<Vec<f32>>) -> Result {
        let mut values = values.into();
        if !matches!(map, PixelMap::IToI | PixelMap::SToS) {
            values.iter_mut().for_each(|value| *value = saturate((*value).into()) as f32);
        }
        self.command_holding(size_of_val(&values[..]), move |context| {
            within("mapsize", values.len(), 1..=PIXEL_MAP_SIZE)?;
            ensure!(
                map as usize >= PixelMap::RToR as usize || values.len().is_power_of_two(),
                InvalidValue,
                "mapsize",
                "{} is not a power of two",
                values.len()
            );
            context.pixel_maps.0[map as usize].clone_from(&values);
            Ok(())
        })
    }

    /// A look-up table.
    pub fn get_pixel_map(&self, map: PixelMap) -> &[f32] {
        &self.pixel_maps.0[map as usize]
    }

    pub(in crate::context) fn transfer(&self) -> Transfer<'_> {
        Transfer { modes: self.state.pixel, maps: &self.pixel_maps }
    }

    pub(crate) fn no_transfer(&self) -> Transfer<'_> {
        Transfer { modes: PixelTransfer::default(), maps: &self.pixel_maps }
    }

    /// A command that reads an image from the caller, unless it was given a null pointer.
    pub(in crate::context) fn unpacking_command<const N: usize>(
        &mut self,
        size: [u32; N],
        pixels: Pixels<&dyn Data>,
        run: impl Fn(&mut Self, Encoding, Option<Unpacker<'_>>) -> Result + Send + Sync + 'static,
    ) -> Result {
        let store = self.store_modes(Packing::Unpack);
        let layout = match Encoding::new(pixels.format, pixels.kind) {
            Ok(encoding) => Layout::new(encoding, &store, three(size, 1), N),
            Err(error) => return self.refuse(error),
        };
        layout.encoding.check_image(pixels.data.image_pixel_bytes())?;
        if self.inspection.diagnoser.is_some() {
            self.diagnose_unpacking(&layout, pixels.data);
        }
        self.data_command(
            pixels.data,
            layout.bytes(),
            layout.encoding.element_bytes(),
            layout.reading(),
            move |context, bytes| run(context, layout.encoding, bytes.map(|bytes| Unpacker { layout, bytes })),
        )
        .map_err(|error| blame_alignment(error, &layout, "call glPixelStorei(GL_UNPACK_ALIGNMENT, 1) first"))
    }

    /// A command that reads bytes from the caller or from the unpack buffer. A display list keeps a copy.
    pub(in crate::context) fn data_command(
        &mut self,
        data: &dyn Data,
        needed: usize,
        alignment: usize,
        reading: Option<Reading>,
        run: impl Fn(&mut Self, Option<&[u8]>) -> Result + Send + Sync + 'static,
    ) -> Result {
        let buffer = self.client.buffers[BufferTarget::PixelUnpack as usize].clone();
        if self.lists.recording.is_none() {
            self.outside_block()?;
            return buffers::read(buffer.as_ref(), data, needed, alignment, reading, |bytes| {
                self.with_room(|context| run(context, bytes))
            })?;
        }
        let copy = buffers::read(buffer.as_ref(), data, needed, alignment, reading, |bytes| {
            self.with_room(|_| bytes.map(memory::copy).transpose())
        })?;
        let copy = copy.inspect_err(|error| self.lists.abandon_recording(error))?;
        self.command_holding(copy.as_ref().map_or(0, Vec::len), move |context| {
            context.with_room(|context| run(context, copy.as_deref()))
        })
    }

    /// Copies plain values from the caller or from the unpack buffer.
    pub(crate) fn unpack_values<T: bytemuck::Pod>(&self, data: &dyn Data, count: usize) -> Result<Vec<T>> {
        let buffer = self.client.buffers[BufferTarget::PixelUnpack as usize].as_ref();
        buffers::read(buffer, data, count * size_of::<T>(), size_of::<T>(), None, |bytes| {
            bytemuck::pod_collect_to_vec(bytes.unwrap_or_default())
        })
    }

    /// Copies plain values to the caller or to the pack buffer.
    pub(crate) fn pack_values<T: bytemuck::Pod>(
        &self,
        data: &mut dyn DataMut,
        values: &[T],
        reading: Option<Reading>,
    ) -> Result {
        let buffer = self.client.buffers[BufferTarget::PixelPack as usize].as_ref();
        buffers::write(buffer, data, size_of_val(values), size_of::<T>(), reading, |bytes| {
            bytes.copy_from_slice(bytemuck::cast_slice(values))
        })
    }

    /// An error that a display list keeps for when it runs.
    pub(crate) fn refuse(&mut self, error: Error) -> Result {
        self.command(move |_| Err(error.clone()))
    }

    /// Lends the room for an image in the caller's memory or in the pack buffer.
    pub(in crate::context) fn pack(
        &mut self,
        size: [u32; 3],
        dimensions: usize,
        pixels: Pixels<&mut dyn DataMut>,
        write: impl FnOnce(&Self, Packer<'_>),
    ) -> Result {
        self.outside_block()?;
        let encoding = Encoding::new(pixels.format, pixels.kind)?;
        ensure!(
            encoding.format != PixelFormat::ColorIndex,
            InvalidOperation,
            "format",
            "there are no colour indices to read"
        );
        encoding.check_image(pixels.data.room_pixel_bytes())?;
        let layout = Layout::new(encoding, &self.store_modes(Packing::Pack), size, dimensions);
        if self.inspection.diagnoser.is_some() {
            self.diagnose_packing(&layout, pixels.data.offset().is_none().then(|| pixels.data.bytes_mut(0).len()));
        }
        let buffer = self.client.buffers[BufferTarget::PixelPack as usize].as_ref();
        buffers::write(buffer, pixels.data, layout.bytes(), encoding.element_bytes(), layout.reading(), |bytes| {
            write(self, Packer { layout, bytes })
        })
        .map_err(|error| blame_alignment(error, &layout, "call glPixelStorei(GL_PACK_ALIGNMENT, 1) first"))
    }
}
