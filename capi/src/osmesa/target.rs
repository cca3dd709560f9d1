//! The caller's memory, as the place where a context's picture shows.
//!
//! RGBA bytes with the bottom row first are drawn in place. In other layouts, a flush converts what has changed.

use crate::boundary::explained;
use crate::pointer::{Pointer, Void};
use crate::system::Output;
use fixedgl::gl::{self, GLenum};
use fixedgl::memory::zeroed_words;
use fixedgl::{ColorMemory, DataMut, FrameLayout, Input, Output as _, PixelFormat, PixelType, Rect, Surface};
use parking_lot::Mutex;

pub const OSMESA_BGRA: GLenum = 1;
pub const OSMESA_ARGB: GLenum = 2;
pub const OSMESA_BGR: GLenum = 4;
pub const OSMESA_RGB_565: GLenum = 5;

pub struct Target {
    pub format: GLenum,
    pub depth_bytes: usize,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    buffer: Buffer,
    /// Whether the surface's colour buffer is the caller's memory itself.
    is_direct: bool,
    /// Whether the caller's buffer has been given the whole picture since it was bound.
    is_filled: bool,
    /// The copy that `OSMesaGetDepthBuffer` has handed out.
    depths: Vec<u32>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Buffer {
    pub address: usize,
    pub kind: GLenum,
    pub size: [u32; 2],
    pub row_length: u32,
    pub is_top_down: bool,
}

struct CallersPixels(Pointer<u32>, usize);

impl ColorMemory for CallersPixels {
    fn pixels(&self) -> &[u32] {
        self.0.values(self.1)
    }

    fn pixels_mut(&mut self) -> &mut [u32] {
        self.0.places(self.1)
    }
}

struct OwnPixels(Vec<u32>);

impl ColorMemory for OwnPixels {
    fn pixels(&self) -> &[u32] {
        &self.0
    }

    fn pixels_mut(&mut self) -> &mut [u32] {
        &mut self.0
    }
}

impl Buffer {
    fn stride(&self) -> usize {
        self.row_length.max(self.size[0]) as usize
    }

    fn row_index(&self, y: u32) -> usize {
        (if self.is_top_down { self.size[1] - 1 - y } else { y }) as usize
    }

    fn area(&self) -> usize {
        self.size[0] as usize * self.size[1] as usize
    }

    /// The pixels up to the end of the last row.
    fn pixels(&self) -> usize {
        self.stride() * (self.size[1] as usize - 1) + self.size[0] as usize
    }
}

impl Target {
    pub fn new(format: GLenum, depth_bytes: usize) -> Self {
        Self { format, depth_bytes, state: Mutex::default() }
    }

    pub fn buffer(&self) -> Buffer {
        self.state.lock().buffer
    }

    /// The old buffer is never touched here, since the program may have freed it.
    pub fn bind(&self, surface: &Surface, buffer: Buffer) -> fixedgl::Result {
        let mut state = self.state.lock();
        state.is_filled = false;
        if buffer != state.buffer {
            let blank = || zeroed_words(buffer.area());
            self.lay_out(&mut state, surface, buffer, blank)?;
            surface.take_changed_area();
            if buffer.size != state.buffer.size {
                state.depths = Vec::new();
            }
            state.buffer = buffer;
        }
        Ok(())
    }

    /// Lays the same memory out in another way, and keeps the picture. Drawing must be finished.
    pub fn rearrange(&self, surface: &Surface, buffer: Buffer) -> fixedgl::Result {
        let mut state = self.state.lock();
        if buffer == state.buffer {
            return Ok(());
        }
        let moves = state.is_direct || self.can_draw_in(buffer);
        let mut picture = zeroed_words(if moves { buffer.area() } else { 0 })?;
        if moves {
            surface.read_front(|y, row| picture[y as usize * row.len()..][..row.len()].copy_from_slice(row));
        }
        self.lay_out(&mut state, surface, buffer, || Ok(std::mem::take(&mut picture)))?;
        if state.is_direct {
            let mut memory = CallersPixels(Pointer(buffer.address as *mut u32), buffer.pixels());
            let rows = memory.pixels_mut().chunks_mut(buffer.stride()).zip(picture.chunks(buffer.size[0] as usize));
            rows.for_each(|(target, row)| target[..row.len()].copy_from_slice(row));
        }
        (state.buffer, state.is_filled) = (buffer, false);
        Ok(())
    }

    fn can_draw_in(&self, buffer: Buffer) -> bool {
        (self.format, buffer.kind, buffer.is_top_down) == (gl::GL_RGBA, gl::GL_UNSIGNED_BYTE, false)
            && buffer.address.is_multiple_of(4)
    }

    /// `own_pixels` gives the memory to draw in, if the caller's was used until now and no longer can be.
    fn lay_out(
        &self,
        state: &mut State,
        surface: &Surface,
        buffer: Buffer,
        own_pixels: impl FnOnce() -> fixedgl::Result<Vec<u32>>,
    ) -> fixedgl::Result {
        let ([width, height], is_direct) = (buffer.size, self.can_draw_in(buffer));
        if is_direct {
            let pixels = CallersPixels(Pointer(buffer.address as *mut u32), buffer.pixels());
            surface.draw_into(Box::new(pixels), width, height, buffer.stride())?;
        } else if state.is_direct && buffer.size == surface.size() {
            surface.draw_into(Box::new(OwnPixels(own_pixels()?)), width, height, width as usize)?;
        } else {
            surface.resize(width, height)?;
        }
        state.is_direct = is_direct;
        Ok(())
    }

    /// Brings the copy of the depths up to date, and gives its address.
    pub fn depths(&self, surface: &Surface) -> fixedgl::Result<usize> {
        let mut state = self.state.lock();
        if state.depths.is_empty() {
            state.depths = zeroed_words(state.buffer.area())?;
        }
        self.copy_depths(&mut state, surface);
        Ok(state.depths.as_ptr() as usize)
    }

    fn copy_depths(&self, State { buffer, depths, .. }: &mut State, surface: &Surface) {
        let (width, size) = (buffer.size[0] as usize, self.depth_bytes);
        let mut depths = depths;
        surface.read_depth(|y, row| {
            let places = &mut depths.bytes_mut(0)[buffer.row_index(y) * width * size..];
            if size == 2 {
                places
                    .as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(row)
                    .for_each(|(place, depth)| *place = ((depth >> 8) as u16).to_ne_bytes());
            } else {
                places.as_chunks_mut().0.iter_mut().zip(row).for_each(|(place, depth)| *place = depth.to_ne_bytes());
            }
        });
    }

    fn copy_colors(&self, buffer: Buffer, surface: &Surface, area: Rect) {
        let (format, kind, pixel_bytes) = encoding(self.format, buffer.kind);
        let mut layout = FrameLayout::new(format, kind, buffer.stride() * pixel_bytes);
        layout.top_down = buffer.is_top_down;
        let mut memory = Pointer(buffer.address as *mut Void);
        let bytes = memory.bytes_mut(buffer.pixels() * pixel_bytes);
        explained("copying the picture", surface.copy_front(area, layout, bytes));
        // OpenGL has no format with alpha first, except as packed bytes.
        if self.format == OSMESA_ARGB && pixel_bytes > 4 {
            for y in (area.y as u32..).take(area.height as usize) {
                let row = &mut bytes[buffer.row_index(y) * layout.row_bytes + area.x as usize * pixel_bytes..];
                let pixels = row.chunks_exact_mut(pixel_bytes).take(area.width as usize);
                pixels.for_each(|pixel| pixel.rotate_right(pixel_bytes / 4));
            }
        }
    }

    /// For a program that asks for its buffer, and must find the picture there though it has drawn nothing new.
    pub fn fill(&self, surface: &Surface) {
        let area = surface.take_changed_area();
        if area.is_some() || !self.state.lock().is_filled {
            self.show(surface, area.unwrap_or_default());
        }
    }
}

impl Output for Target {
    fn show(&self, surface: &Surface, changed: Rect) -> Option<[u32; 2]> {
        let mut state = self.state.lock();
        let [width, height] = state.buffer.size;
        let area = if std::mem::replace(&mut state.is_filled, true) { changed } else { Rect::sized(width, height) };
        if !state.is_direct && state.buffer.address != 0 {
            self.copy_colors(state.buffer, surface, area);
        }
        None
    }

    /// A frame may change depths and no colour.
    fn after_flush(&self, surface: &Surface) {
        let mut state = self.state.lock();
        if !state.depths.is_empty() {
            self.copy_depths(&mut state, surface);
        }
    }
}

/// OpenGL's names for one of OSMesa's formats and types, and the bytes of a pixel.
fn encoding(format: GLenum, kind: GLenum) -> (PixelFormat, PixelType, usize) {
    let (kind, component_bytes) = match kind {
        gl::GL_UNSIGNED_BYTE if format == OSMESA_ARGB => return (PixelFormat::Bgra, PixelType::Packed8888, 4),
        gl::GL_UNSIGNED_BYTE => (PixelType::U8, 1),
        gl::GL_UNSIGNED_SHORT => (PixelType::U16, 2),
        gl::GL_FLOAT => (PixelType::F32, 4),
        _ => return (PixelFormat::Rgb, PixelType::Packed565, 2),
    };
    match format {
        gl::GL_RGB => (PixelFormat::Rgb, kind, 3 * component_bytes),
        OSMESA_BGR => (PixelFormat::Bgr, kind, 3 * component_bytes),
        OSMESA_BGRA => (PixelFormat::Bgra, kind, 4 * component_bytes),
        _ => (PixelFormat::Rgba, kind, 4 * component_bytes),
    }
}
