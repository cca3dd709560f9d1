//! The buffers of a window, or of what stands in for one.

use super::{Attachment, Framebuffer};
use crate::crew::Crew;
use crate::error::{Error, Result};
use crate::limits::{MAX_SIZE, SAMPLES};
use crate::memory::Charge;
use crate::simd::SimdLevel;
use crate::texture::{ColorMemory, Debt, Image, ImageInfo, Plane, TexelArray, Texture};
use crate::types::{ColorBuffer, InternalFormat, Rect, TextureTarget};
use parking_lot::Mutex;
use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const EVERYTHING: Rect = Rect::sized(MAX_SIZE, MAX_SIZE);

/// Which buffers a [`Surface`] has. The default is single-buffered RGBA with depth, stencil and accumulation.
/// A buffer takes no memory until it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurfaceOptions {
    /// Whether the colour buffers keep alpha.
    pub alpha: bool,
    /// A depth buffer, of 24 bits unless it holds floats.
    pub depth: bool,
    /// An 8-bit stencil buffer.
    pub stencil: bool,
    /// An accumulation buffer.
    pub accum: bool,
    /// A back buffer.
    pub double_buffered: bool,
    /// Four samples a pixel.
    pub multisample: bool,
    /// Whether colours are stored as sRGB while `GL_FRAMEBUFFER_SRGB` is on.
    pub srgb: bool,
    /// Whether the depth buffer holds 32-bit floats.
    pub float_depth: bool,
    /// Without a back buffer, whether `GL_BACK` names the front one and is the first choice, as on an EGL pbuffer.
    pub back_is_front: bool,
}

impl Default for SurfaceOptions {
    fn default() -> Self {
        Self {
            alpha: true,
            depth: true,
            stencil: true,
            accum: true,
            double_buffered: false,
            multisample: false,
            srgb: false,
            float_depth: false,
            back_is_front: false,
        }
    }
}

impl SurfaceOptions {
    builders! {
        with_alpha(is_on: bool) => alpha = is_on;
        with_depth(is_on: bool) => depth = is_on;
        with_stencil(is_on: bool) => stencil = is_on;
        with_accum(is_on: bool) => accum = is_on;
        with_double_buffered(is_on: bool) => double_buffered = is_on;
        with_multisample(is_on: bool) => multisample = is_on;
        with_srgb(is_on: bool) => srgb = is_on;
        with_float_depth(is_on: bool) => float_depth = is_on;
        with_back_is_front(is_on: bool) => back_is_front = is_on;
    }
}

/// What a back buffer is owed after a swap: the frame that is shown. A clear makes the copy needless.
struct ShownFrame(Arc<Image>);

impl ShownFrame {
    fn owed_to(image: &Image) -> Option<Arc<Image>> {
        let debt: Arc<dyn Any + Send + Sync> = image.debt()?;
        Some(debt.downcast_ref::<Self>()?.0.clone())
    }
}

impl Debt for ShownFrame {
    fn pay(&self, mut texels: TexelArray) -> TexelArray {
        texels.as_mut_slice().copy_from_slice(self.0.plane(Plane::Main));
        texels
    }
}

/// The default framebuffer: what a [`Context`](crate::Context) draws on when no framebuffer object is bound.
///
/// A clone is another handle to the same buffers.
///
/// ```
/// use fixedgl::{Buffers, Context, ContextOptions, Surface, SurfaceOptions};
///
/// let surface = Surface::new(4, 4, SurfaceOptions::default().with_double_buffered(true))?;
/// let mut context = Context::with_options(surface.clone(), ContextOptions::default())?;
/// context.clear_color([1.0, 0.0, 0.0])?;
/// context.clear(Buffers::COLOR)?;
/// context.swap_buffers()?;
/// surface.read_front(|_, row| assert_eq!(row, [0xff00_00ff; 4]));
/// # Ok::<(), fixedgl::Error>(())
/// ```
#[derive(Clone)]
pub struct Surface {
    options: SurfaceOptions,
    is_absent: bool,
    pub(super) front: Attachment,
    back: Option<Attachment>,
    depth_stencil: Option<Attachment>,
    /// Empty until it is used.
    pub(crate) accum: Arc<Mutex<(Vec<[f32; 4]>, Charge)>>,
    /// Counts its swaps.
    swaps: Arc<AtomicUsize>,
    /// For diagnostics: counts the times that it may have been seen.
    pub(crate) showings: Arc<AtomicUsize>,
    /// That of the context that was given it last.
    crew: Arc<Mutex<Crew>>,
}

impl Surface {
    /// Makes the buffers, cleared to zero. A side may be from 0 to [`MAX_SIZE`].
    pub fn new(width: u32, height: u32, options: SurfaceOptions) -> Result<Self> {
        let buffer = || Attachment::renderbuffer(Texture::shared(0, TextureTarget::Texture2D));
        let surface = Self {
            options,
            is_absent: false,
            front: buffer(),
            back: options.double_buffered.then(buffer),
            depth_stencil: (options.depth || options.stencil).then(buffer),
            accum: Arc::default(),
            swaps: Arc::default(),
            showings: Arc::default(),
            crew: Arc::new(Mutex::new(Crew::new(SimdLevel::choose(None).1, None))),
        };
        surface.allocate(width, height, None)?;
        Ok(surface)
    }

    /// Stands for having no surface. A context on it can draw only on framebuffer objects.
    pub fn absent() -> Result<Self> {
        let options = SurfaceOptions { alpha: false, depth: false, stencil: false, accum: false, ..Default::default() };
        Ok(Self { is_absent: true, ..Self::new(0, 0, options)? })
    }

    /// The buffers that it has.
    pub fn options(&self) -> SurfaceOptions {
        self.options
    }

    /// Width and height.
    pub fn size(&self) -> [u32; 2] {
        self.front.info().map_or([0; 2], |info| [info.size[0], info.size[1]])
    }

    /// Gives it another size. The buffers are cleared if the size changes.
    ///
    /// A context notices at its next [`set_surfaces`](crate::Context::set_surfaces);
    /// [`Context::resize`](crate::Context::resize) does both.
    pub fn resize(&self, width: u32, height: u32) -> Result {
        if self.size() == [width, height] { Ok(()) } else { self.allocate(width, height, None) }
    }

    /// Like [`Self::resize`], and makes `memory` the front buffer, with rows `stride` pixels apart.
    /// It lasts until the size changes. Without alpha, the memory's alpha bytes must be 255.
    pub fn draw_into(&self, memory: Box<dyn ColorMemory>, width: u32, height: u32, stride: usize) -> Result {
        ensure!(
            !self.options.multisample && !self.options.double_buffered,
            InvalidOperation,
            "surface",
            "it must have one sample and one colour buffer"
        );
        ensure!(stride >= width as usize, InvalidValue, "stride", "{stride} is less than the width, {width}");
        let needed = stride.saturating_mul(height.saturating_sub(1) as usize).saturating_add(width as usize);
        if memory.pixels().len() < needed {
            return Err(Error::too_short("memory", needed, memory.pixels().len()));
        }
        let front = Image::lent(self.color_info(width, height), memory, stride);
        if self.size() == [width, height] {
            *self.front.texture.lock().slot(0, 0) = Some(Arc::new(front));
            self.change_whole_front();
            return Ok(());
        }
        self.allocate(width, height, Some(front))
    }

    fn color_info(&self, width: u32, height: u32) -> ImageInfo {
        let format = match (self.options.srgb, self.options.alpha) {
            (false, true) => InternalFormat::Rgba8,
            (false, false) => InternalFormat::Rgb8,
            (true, true) => InternalFormat::Srgb8Alpha8,
            (true, false) => InternalFormat::Srgb8,
        };
        ImageInfo::flat(format, width, height, if self.options.multisample { SAMPLES as u32 } else { 1 })
    }

    fn allocate(&self, width: u32, height: u32, front: Option<Image>) -> Result {
        ensure!(width.max(height) <= MAX_SIZE, InvalidValue, "size", "{width}x{height} has a side above {MAX_SIZE}");
        let color = self.color_info(width, height);
        let format = match (self.options.float_depth, self.options.stencil) {
            (false, true) => InternalFormat::Depth24Stencil8,
            (false, false) => InternalFormat::Depth24,
            (true, true) => InternalFormat::Depth32FStencil8,
            (true, false) => InternalFormat::Depth32F,
        };
        let mut images = vec![(&self.front, front.map_or_else(|| Image::new(color), Ok)?)];
        for (buffer, info) in [(&self.back, color), (&self.depth_stencil, ImageInfo { format, ..color })] {
            if let Some(buffer) = buffer {
                images.push((buffer, Image::new(info)?));
            }
        }
        for (buffer, image) in images {
            *buffer.texture.lock().slot(0, 0) = Some(Arc::new(image));
        }
        *self.accum.lock() = Default::default();
        self.change_whole_front();
        Ok(())
    }

    /// Exchanges the front and back buffers, if there are two. Finish drawing first, as
    /// [`Context::swap_buffers`](crate::Context::swap_buffers) does.
    pub fn swap_buffers(&self) {
        self.with_both(|front, back| {
            // Or else the new back buffer would be held by the debt, and be copied before it is drawn on.
            back.image(0, 0).inspect(|image| image.pay(Plane::Main));
            std::mem::swap(front.slot(0, 0), back.slot(0, 0));
        });
    }

    /// Like [`Self::swap_buffers`], but the back buffer keeps the frame too. It costs no more if the next frame starts
    /// with a clear.
    pub fn copy_back_to_front(&self) {
        self.with_both(|front, back| {
            let (Some(front), Some(back)) = (front.slot(0, 0), back.slot(0, 0)) else { return };
            if let Some(frame) = ShownFrame::owed_to(back) {
                *front = frame;
                return;
            }
            std::mem::swap(front, back);
            match Arc::get_mut(back).filter(|own| own.info == front.info) {
                Some(own) => own.owe(Plane::Main, Arc::new(ShownFrame(front.clone()))),
                // Whoever writes next must make a copy in either case.
                None => *back = front.clone(),
            }
        });
    }

    fn with_both(&self, change: impl FnOnce(&mut Texture, &mut Texture)) {
        if let Some(back) = &self.back {
            // Drawing locks them in the order of their addresses too.
            let early_lock =
                (Arc::as_ptr(&back.texture) < Arc::as_ptr(&self.front.texture)).then(|| back.texture.lock());
            let mut front = self.front.texture.lock();
            change(&mut front, &mut early_lock.unwrap_or_else(|| back.texture.lock()));
        }
        self.swaps.fetch_add(1, Relaxed);
        self.showings.fetch_add(1, Relaxed);
        self.change_whole_front();
    }

    /// Whether both are handles to the same buffers.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.swaps, &other.swaps)
    }

    pub(crate) fn swaps(&self) -> usize {
        self.swaps.load(Relaxed)
    }

    fn change_whole_front(&self) {
        self.front.texture.lock().image(0, 0).inspect(|image| image.note_change(EVERYTHING));
    }

    /// A rectangle that holds every pixel of the front buffer that has changed since the last call, or `None` if none
    /// has. Finish drawing first.
    pub fn take_changed_area(&self) -> Option<Rect> {
        self.front.texture.lock().image(0, 0)?.take_changed_area()
    }

    /// Visits each row of the front buffer from the bottom, with its number. Red is a pixel's lowest byte.
    pub fn read_front(&self, mut visit: impl FnMut(u32, &[u32])) {
        self.read(&self.front, &mut visit);
    }

    /// Like [`Self::read_front`], for the 24-bit depths, or the bits of their floats.
    pub fn read_depth(&self, mut visit: impl FnMut(u32, &[u32])) {
        if let Some(depth) = self.depth_stencil.as_ref().filter(|_| self.options.depth) {
            self.read(depth, &mut visit);
        }
    }

    fn read(&self, buffer: &Attachment, visit: &mut dyn FnMut(u32, &[u32])) {
        let Some(region) = buffer.region(Plane::Main, EVERYTHING) else { return };
        let (kernels, mut scratch) = (self.crew().kernels, Vec::new());
        (0..region.area.height).for_each(|y| visit(y, region.row(kernels, y as usize, &mut scratch)));
    }

    pub(crate) fn employ(&self, crew: Crew) {
        *self.crew.lock() = crew;
    }

    pub(super) fn crew(&self) -> Crew {
        self.crew.lock().clone()
    }

    /// The colour buffer that a context starts with.
    pub(crate) fn first_buffer(&self) -> ColorBuffer {
        match self.back.is_some() || self.options.back_is_front {
            _ if self.is_absent => ColorBuffer::None,
            true => ColorBuffer::Back,
            false => ColorBuffer::Front,
        }
    }

    pub(crate) fn framebuffer(&self) -> Framebuffer {
        let mut framebuffer = Framebuffer::new(self.first_buffer());
        framebuffer.colors[0] = (!self.is_absent).then(|| self.front.clone());
        framebuffer.colors[1] = self.back.clone().or_else(|| self.options.back_is_front.then(|| self.front.clone()));
        framebuffer.depth = self.depth_stencil.clone().filter(|_| self.options.depth);
        framebuffer.stencil = self.depth_stencil.clone().filter(|_| self.options.stencil);
        framebuffer
    }
}

impl std::fmt::Debug for Surface {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Surface").field("size", &self.size()).field("options", &self.options).finish()
    }
}
