//! Scaling images in the program's memory.

use super::errors::status;
use crate::data::prefix;
use crate::gl::*;
use crate::memory::allocate;
use crate::pixels::{Encoding, Layout, Packer, Unpacker, scale_image};
use crate::state::PixelStore;
use crate::types::Enumerant;
use crate::{Data, DataMut, PixelFormat, PixelType, Result};

/// Resizes an image with a box filter, under the current pixel store modes. It gives 0, or a GLU error code.
#[track_caller]
pub fn gluScaleImage(
    format: GLenum,
    width_in: GLsizei,
    height_in: GLsizei,
    type_in: GLenum,
    data_in: impl Data,
    width_out: GLsizei,
    height_out: GLsizei,
    type_out: GLenum,
    mut data_out: impl DataMut,
) -> GLint {
    let source = ClientImage { size: [width_in, height_in], format, kind: type_in };
    let scaled = ClientImage { size: [width_out, height_out], format, kind: type_out };
    status("gluScaleImage", source.scale(&data_in, scaled, &mut data_out))
}

/// The image of a mipmap level. It is never empty.
#[derive(Clone, Copy)]
pub(super) struct Image {
    pub size: [u32; 3],
    pub dimensions: usize,
    encoding: Encoding,
}

/// They are asked of `gl` and not of a context, because `reference` may send the calls to the system's OpenGL alone.
fn unpack_modes() -> PixelStore {
    let ask = |mode: GLenum| {
        let mut value = 0;
        glGetIntegerv(mode, &mut value);
        value.cast_unsigned()
    };
    PixelStore {
        swap_bytes: ask(GL_UNPACK_SWAP_BYTES) != 0,
        row_length: ask(GL_UNPACK_ROW_LENGTH),
        image_height: ask(GL_UNPACK_IMAGE_HEIGHT),
        skip_pixels: ask(GL_UNPACK_SKIP_PIXELS),
        skip_rows: ask(GL_UNPACK_SKIP_ROWS),
        skip_images: ask(GL_UNPACK_SKIP_IMAGES),
        alignment: ask(GL_UNPACK_ALIGNMENT).max(1),
        ..PixelStore::default()
    }
}

impl Image {
    pub fn new<const N: usize>(sides: [GLsizei; N], format: GLenum, kind: GLenum) -> Result<Self> {
        // This names the constant that is wrong.
        ClientImage { size: [1; 2], format, kind }.bytes()?;
        let (format, kind) = PixelFormat::from_code(format).zip(PixelType::from_code(kind)).expect("both are checked");
        ensure!(sides.iter().all(|&side| side > 0), InvalidValue, "size", "{sides:?} holds no pixels");
        let size = std::array::from_fn(|axis| sides.get(axis).map_or(1, |side| side.cast_unsigned()));
        Ok(Self { size, dimensions: N, encoding: Encoding::new(format, kind)? })
    }

    /// Its format and its type.
    pub fn codes(self) -> [GLenum; 2] {
        [self.encoding.format.code(), self.encoding.kind.code()]
    }

    fn layout(self, modes: &PixelStore) -> Layout {
        Layout::new(self.encoding, modes, self.size, self.dimensions)
    }

    /// Whether the program's data holds it, in the right Rust type. An offset is left to OpenGL.
    pub fn check(self, data: &dyn Data) -> Result {
        if data.offset().is_none() {
            self.bytes_of(data)?;
        }
        Ok(())
    }

    /// The program's data, under the current pixel store modes.
    fn bytes_of(self, data: &dyn Data) -> Result<&[u8]> {
        if data.offset().is_some() {
            return Err(error!(InvalidValue, "data", "GLU must read the image, and cannot read an Offset or NULL")
                .with_cure("pass a slice"));
        }
        let layout = self.layout(&unpack_modes());
        self.encoding.check_image(data.image_pixel_bytes())?;
        layout.reading().map_or(Ok(()), |reading| reading.check_data(data, 0))?;
        let needed = layout.bytes();
        let bytes = data.bytes(needed).unwrap_or_default();
        let cure = if bytes.len() == self.layout(&PixelStore::tight()).bytes() {
            "call glPixelStorei(GL_UNPACK_ALIGNMENT, 1) first"
        } else {
            "pass more data, or check the sizes and the pixel store modes"
        };
        prefix("data", bytes, needed).map_err(|error| error.with_cure(cure))
    }

    /// A copy of the program's data at another size. The copy is tight: it has no gaps.
    pub fn resize(self, data: &dyn Data, size: [u32; 3]) -> Result<(Self, Vec<u8>)> {
        self.resize_under(&unpack_modes(), self.bytes_of(data)?, size)
    }

    pub fn resize_tight(self, bytes: &[u8], size: [u32; 3]) -> Result<(Self, Vec<u8>)> {
        self.resize_under(&PixelStore::tight(), bytes, size)
    }

    fn resize_under(self, modes: &PixelStore, bytes: &[u8], size: [u32; 3]) -> Result<(Self, Vec<u8>)> {
        let can_average = self.encoding.kind != PixelType::Bitmap && self.encoding.format != PixelFormat::DepthStencil;
        ensure!(can_average, InvalidEnum, "format, type", "such pixels cannot be averaged");
        let flat =
            |modes: &PixelStore, width: u32, height: u32| Layout::new(self.encoding, modes, [width, height, 1], 2);
        let [width, height, depth] = self.size;
        let layer = flat(modes, width, height);
        let new_layer = flat(&PixelStore::tight(), size[0], size[1]);
        let mut layers = allocate(new_layer.bytes() as u64 * u64::from(depth))?;
        for (room, count) in layers.chunks_mut(new_layer.bytes()).zip(1..) {
            let end = Self { size: [width, height, count], ..self }.layout(modes).bytes();
            let source = Unpacker { layout: layer, bytes: &bytes[end - layer.bytes()..end] };
            scale_image(source, Packer { layout: new_layer, bytes: room });
        }
        if size[2] != depth {
            // Each layer is now one row of a flat image.
            let [deep, shallow] = [depth, size[2]].map(|rows| flat(&PixelStore::tight(), size[0] * size[1], rows));
            let mut room = allocate(shallow.bytes() as u64)?;
            scale_image(Unpacker { layout: deep, bytes: &layers }, Packer { layout: shallow, bytes: &mut room });
            layers = room;
        }
        Ok((Self { size, ..self }, layers))
    }
}
