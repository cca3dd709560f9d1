//! Pixel rectangles, and the modes that they travel under.

use super::*;
use crate::pixels::Pixels;

pub(super) fn described<D>(format: GLenum, kind: GLenum, data: D) -> Result<Pixels<D>> {
    Ok(Pixels::new(choice("format", format)?, choice("type", kind)?, data))
}

/// The direction that a store mode belongs to, and the name of its twin for unpacking.
pub(super) fn store_mode(pname: GLenum) -> (Packing, GLenum) {
    match pname {
        GL_PACK_SWAP_BYTES..=GL_PACK_ALIGNMENT => (Packing::Pack, pname - GL_PACK_SWAP_BYTES + GL_UNPACK_SWAP_BYTES),
        GL_PACK_SKIP_IMAGES => (Packing::Pack, GL_UNPACK_SKIP_IMAGES),
        GL_PACK_IMAGE_HEIGHT => (Packing::Pack, GL_UNPACK_IMAGE_HEIGHT),
        GL_PACK_INVERT_MESA => (Packing::Pack, pname),
        _ => (Packing::Unpack, pname),
    }
}

fn set_store<T: Number>(context: &mut Context, pname: GLenum, param: Params<'_, T>) -> Result {
    let (packing, mode) = store_mode(pname);
    let parameter = match mode {
        GL_UNPACK_SWAP_BYTES => StoreParameter::SwapBytes(param.flag()?),
        GL_UNPACK_LSB_FIRST => StoreParameter::LsbFirst(param.flag()?),
        GL_UNPACK_ROW_LENGTH => StoreParameter::RowLength(param.unsigned()?),
        GL_UNPACK_IMAGE_HEIGHT => StoreParameter::ImageHeight(param.unsigned()?),
        GL_UNPACK_SKIP_PIXELS => StoreParameter::SkipPixels(param.unsigned()?),
        GL_UNPACK_SKIP_ROWS => StoreParameter::SkipRows(param.unsigned()?),
        GL_UNPACK_SKIP_IMAGES => StoreParameter::SkipImages(param.unsigned()?),
        GL_UNPACK_ALIGNMENT => StoreParameter::Alignment(param.unsigned()?),
        GL_PACK_INVERT_MESA => StoreParameter::TopDown(param.flag()?),
        _ => return Err(unknown("pname", pname)),
    };
    context.pixel_store(packing, parameter)
}

pub(super) fn scaled_channel(pname: GLenum) -> Option<usize> {
    [GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE].iter().position(|&name| name == pname)
}

pub(super) fn biased_channel(pname: GLenum) -> Option<usize> {
    [GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS].iter().position(|&name| name == pname)
}

fn set_transfer<T: Number>(context: &mut Context, pname: GLenum, param: Params<'_, T>) -> Result {
    context.pixel_transfer(match (pname, scaled_channel(pname), biased_channel(pname)) {
        (GL_MAP_COLOR, ..) => TransferParameter::MapColor(param.flag()?),
        (GL_MAP_STENCIL, ..) => TransferParameter::MapStencil(param.flag()?),
        (GL_INDEX_SHIFT, ..) => TransferParameter::IndexShift(param.int()?),
        (GL_INDEX_OFFSET, ..) => TransferParameter::IndexOffset(param.int()?),
        (GL_DEPTH_SCALE, ..) => TransferParameter::DepthScale(param.float()?),
        (GL_DEPTH_BIAS, ..) => TransferParameter::DepthBias(param.float()?),
        (_, Some(channel), _) => TransferParameter::ColorScale(channel, param.float()?),
        (_, _, Some(channel)) => TransferParameter::ColorBias(channel, param.float()?),
        _ => return Err(unknown("pname", pname)),
    })
}

fn holds_colors(map: PixelMap) -> bool {
    !matches!(map, PixelMap::IToI | PixelMap::SToS)
}

/// Typed values as the bytes that pixel calls take, so that they may also lie in a pixel buffer.
struct Bytes<V, T>(V, std::marker::PhantomData<T>);

impl<V: Input<T>, T: bytemuck::Pod> Data for Bytes<&V, T> {
    fn bytes(&self, needed: usize) -> Option<&[u8]> {
        Some(bytemuck::cast_slice(self.0.values(needed / size_of::<T>())))
    }

    fn offset(&self) -> Option<usize> {
        self.0.offset()
    }
}

impl<V: Output<T>, T: bytemuck::Pod> DataMut for Bytes<&mut V, T> {
    fn bytes_mut(&mut self, needed: usize) -> &mut [u8] {
        bytemuck::cast_slice_mut(self.0.places(needed / size_of::<T>()))
    }

    fn offset(&self) -> Option<usize> {
        self.0.offset()
    }
}

fn set_map<T: Number + bytemuck::Pod>(
    context: &mut Context,
    map: GLenum,
    size: GLsizei,
    values: &impl Input<T>,
) -> Result {
    let (map, size) = (choice("map", map)?, length("mapsize", size)?);
    ensure!(size <= crate::limits::PIXEL_MAP_SIZE, InvalidValue, "mapsize", "{size} is too long for a pixel map");
    let values: Vec<T> = context.unpack_values(&Bytes(values, std::marker::PhantomData), size)?;
    context.pixel_map(
        map,
        values.into_iter().map(if holds_colors(map) { T::fraction } else { T::plain }).collect::<Vec<_>>(),
    )
}

fn get_map<T: Number + bytemuck::Pod>(context: &Context, map: GLenum, output: &mut impl Output<T>) -> Result {
    let map = choice("map", map)?;
    let values: Vec<T> =
        context.get_pixel_map(map).iter().map(|&value| T::from_answer(value.into(), holds_colors(map))).collect();
    context.pack_values(&mut Bytes(output, std::marker::PhantomData), &values, None)
}

entry_points! { Immediate context =>
    fn glPixelStorei(pname: GLenum, param: impl IntParam) { set_store(context, pname, Params::single(context, param.int())) }
    fn glPixelStoref(pname: GLenum, param: impl FloatParam) { set_store(context, pname, Params::single(context, param.float())) }
    fn glGetPixelMapfv(map: GLenum, values: impl Output<GLfloat>) { get_map(context, map, &mut values) }
    fn glGetPixelMapuiv(map: GLenum, values: impl Output<GLuint>) { get_map(context, map, &mut values) }
    fn glGetPixelMapusv(map: GLenum, values: impl Output<GLushort>) { get_map(context, map, &mut values) }
    fn glReadPixels(
        x: GLint, y: GLint, width: GLsizei, height: GLsizei, format: GLenum, kind: GLenum, pixels: impl DataMut,
    ) {
        context.read_pixels(rect(x, y, width, height)?, described(format, kind, &mut pixels)?)
    }
}

entry_points! { Listed context =>
    fn glPixelTransferi(pname: GLenum, param: impl IntParam) {
        set_transfer(context, pname, Params::single(context, param.int()))
    }
    fn glPixelTransferf(pname: GLenum, param: impl FloatParam) {
        set_transfer(context, pname, Params::single(context, param.float()))
    }
    fn glPixelMapfv(map: GLenum, size: GLsizei, values: impl Input<GLfloat>) { set_map(context, map, size, &values) }
    fn glPixelMapuiv(map: GLenum, size: GLsizei, values: impl Input<GLuint>) { set_map(context, map, size, &values) }
    fn glPixelMapusv(map: GLenum, size: GLsizei, values: impl Input<GLushort>) { set_map(context, map, size, &values) }
    fn glPixelZoom(xfactor: GLfloat, yfactor: GLfloat) { context.pixel_zoom([xfactor, yfactor]) }
    fn glDrawPixels(width: GLsizei, height: GLsizei, format: GLenum, kind: GLenum, pixels: impl Data) {
        context.draw_pixels(sides([width, height])?, described(format, kind, &pixels)?)
    }
    fn glCopyPixels(x: GLint, y: GLint, width: GLsizei, height: GLsizei, kind: GLenum) {
        context.copy_pixels(rect(x, y, width, height)?, choice("type", kind)?)
    }
    fn glBitmap(
        width: GLsizei, height: GLsizei, xorig: GLfloat, yorig: GLfloat, xmove: GLfloat, ymove: GLfloat,
        bitmap: impl Data,
    ) {
        context.bitmap(sides([width, height])?, [xorig, yorig], [xmove, ymove], &bitmap)
    }
}
