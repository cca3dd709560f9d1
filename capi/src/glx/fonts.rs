//! X fonts as display lists of bitmaps.

use super::drawables::Bound;
use super::errors::{Fault, GlxError, Refusal, Request, call};
use crate::system::current;
use crate::x11::Connection;
use fixedgl::{BufferTarget, ClientAttribs, Context, ListMode, Packing, StoreParameter, gl};
use std::ffi::c_int;
use x11_dl::xlib::{self, XChar2b, XCharStruct, XFontStruct, XID};

/// A glyph's rows from the bottom, each padded to whole bytes, with the leftmost pixel in the highest bit.
struct Glyph {
    metrics: XCharStruct,
    size: [u32; 2],
    bits: Vec<u8>,
}

/// Xlib and the server put the font's default glyph in the place of one that it lacks, and GLX wants nothing there.
fn has_glyph(font: &XFontStruct, code: c_int) -> bool {
    let Ok(code) = u16::try_from(code).map(u32::from) else { return false };
    let rows = font.min_byte1..=font.max_byte1;
    let columns = font.min_char_or_byte2..=font.max_char_or_byte2;
    let (row, column) = if font.max_byte1 == 0 { (0, code) } else { (code >> 8, code & 0xff) };
    if !rows.contains(&row) || !columns.contains(&column) {
        return false;
    }
    let index = (row - rows.start()) * (columns.end() - columns.start() + 1) + (column - columns.start());
    // SAFETY: the table, if there is one, has an entry for each row and column.
    let metrics = (!font.per_char.is_null()).then(|| unsafe { *font.per_char.add(index as usize) });
    metrics.is_none_or(|own| [own.lbearing, own.rbearing, own.width, own.ascent, own.descent] != [0; 5])
}

/// Has the server draw the glyph, and reads it back.
fn draw_glyph(display: &Connection, font: &mut XFontStruct, code: c_int) -> Option<Glyph> {
    let (xlib, character) = (display.xlib, XChar2b { byte1: (code >> 8) as u8, byte2: code as u8 });
    // SAFETY: the display is open, zeros are a valid XCharStruct, and all that is made here is freed here.
    unsafe {
        let (mut metrics, [mut direction, mut ascent, mut descent]): (XCharStruct, _) = (std::mem::zeroed(), [0; 3]);
        if has_glyph(font, code) {
            (xlib.XTextExtents16)(font, &character, 1, &mut direction, &mut ascent, &mut descent, &mut metrics);
        }
        let size @ [width, height] =
            [metrics.rbearing - metrics.lbearing, metrics.ascent + metrics.descent].map(|side| side.max(0) as u32);
        if size.contains(&0) {
            return Some(Glyph { metrics, size: [0; 2], bits: Vec::new() });
        }
        let pixmap = (xlib.XCreatePixmap)(display.raw, (xlib.XDefaultRootWindow)(display.raw), width, height, 1);
        let gc = (xlib.XCreateGC)(display.raw, pixmap, 0, std::ptr::null_mut());
        (xlib.XFillRectangle)(display.raw, pixmap, gc, 0, 0, width, height);
        (xlib.XSetForeground)(display.raw, gc, 1);
        (xlib.XSetFont)(display.raw, gc, font.fid);
        (xlib.XDrawString16)(
            display.raw,
            pixmap,
            gc,
            -c_int::from(metrics.lbearing),
            metrics.ascent.into(),
            &character,
            1,
        );
        let image = (xlib.XGetImage)(display.raw, pixmap, 0, 0, width, height, 1, xlib::XYPixmap);
        (xlib.XFreeGC)(display.raw, gc);
        (xlib.XFreePixmap)(display.raw, pixmap);
        image.as_ref()?;
        let row_bytes = width.div_ceil(8);
        let mut bits = vec![0; (row_bytes * height) as usize];
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let is_set = (xlib.XGetPixel)(image, x as c_int, (height - 1 - y) as c_int) != 0;
            bits[(y * row_bytes + x / 8) as usize] |= u8::from(is_set) << (7 - x % 8);
        }
        (xlib.XDestroyImage)(image);
        Some(Glyph { metrics, size, bits })
    }
}

fn record(context: &mut Context, glyphs: impl Iterator<Item = (u32, Glyph)>) -> fixedgl::Result {
    use StoreParameter::*;
    context.bind_buffer(BufferTarget::PixelUnpack, 0)?;
    for mode in [LsbFirst(false), RowLength(0), SkipPixels(0), SkipRows(0), Alignment(1)] {
        context.pixel_store(Packing::Unpack, mode)?;
    }
    for (list, Glyph { metrics, size, bits }) in glyphs {
        context.new_list(list, ListMode::Compile)?;
        context.bitmap(
            size,
            [-f32::from(metrics.lbearing), metrics.descent.into()],
            [metrics.width.into(), 0.0],
            &bits,
        )?;
        context.end_list()?;
    }
    Ok(())
}

fn use_font(connection: &Connection, id: XID, first: c_int, count: c_int, first_list: c_int) -> Result<(), Refusal> {
    if gl::with_current(|context| Ok(context.recording().is_some())).unwrap_or(false) {
        return Err(Fault::Glx(GlxError::ContextState).because("a display list is being recorded"));
    }
    // SAFETY: the display is open.
    let font = connection.quietly(|| unsafe { (connection.xlib.XQueryFont)(connection.raw, id).as_mut() }).flatten();
    // Mesa raises no BadFont, so programs go on without their text.
    let font = font.ok_or_else(|| Fault::Unraised.no_such("font", id))?;
    let glyph = |index: c_int| {
        let glyph = connection.quietly(|| draw_glyph(connection, font, first.wrapping_add(index)))??;
        Some((first_list.wrapping_add(index) as u32, glyph))
    };
    let glyphs: Vec<_> = (0..count.min(1 << 16)).filter_map(glyph).collect();
    // SAFETY: the description came from XQueryFont, and is not used again.
    unsafe { (connection.xlib.XFreeFontInfo)(std::ptr::null_mut(), font, 1) };
    let recorded = gl::with_current(|context| {
        context.push_client_attrib(ClientAttribs::PIXEL_STORE)?;
        record(context, glyphs.into_iter()).and(context.pop_client_attrib())
    });
    recorded.map_err(|error| gl::set_error(error.kind())).ok();
    Ok(())
}

c_functions! { address:
    fn glXUseXFont(font: XID, first: c_int, count: c_int, first_list: c_int) {
        let display = current::with_front(|_, bound: &Bound| bound.connection.raw).unwrap_or_default();
        call(Request::UseXFont, display, |connection| use_font(connection, font, first, count, first_list))
    }
}
