//! Surfaces, framebuffer objects, and the choice of buffers (section 4.2.1 and ARB_framebuffer_object).

use crate::context::Context;
use crate::context::names::Names;
use crate::error::Result;
use crate::framebuffer::{Blit, Framebuffer, Surface, Targets};
use crate::limits::COLOR_ATTACHMENTS;
use crate::texture::{Plane, SharedTexture};
use crate::types::*;
use std::sync::Arc;

/// Indices into the pairs below.
pub(super) const DRAW: usize = 0;
pub(super) const READ: usize = 1;

pub(in crate::context) struct Framebuffers {
    surfaces: [Surface; 2],
    windows: [Framebuffer; 2],
    /// What the window was last read through. Finding it costs more than reading a pixel.
    window_sources: Option<Arc<Targets>>,
    /// The context's own, and a copy of each shared one that is bound.
    pub objects: Names<Box<Framebuffer>>,
    pub bound: [u32; 2],
    pub renderbuffer: Option<SharedTexture>,
}

impl Framebuffers {
    pub fn new(surface: Surface) -> Self {
        Self {
            windows: [surface.framebuffer(), surface.framebuffer()],
            window_sources: None,
            surfaces: [surface.clone(), surface],
            objects: Names::default(),
            bound: [0; 2],
            renderbuffer: None,
        }
    }

    pub fn get(&self, side: usize) -> &Framebuffer {
        self.objects.get(self.bound[side]).map_or(&self.windows[side], Box::as_ref)
    }

    fn get_mut(&mut self, side: usize) -> &mut Framebuffer {
        self.window_sources = None;
        self.objects.get_mut(self.bound[side]).map_or(&mut self.windows[side], Box::as_mut)
    }

    fn targets(&self, side: usize) -> Result<Targets, FramebufferStatus> {
        self.get(side).targets(self.bound[side] == 0, side == READ)
    }

    fn usable_targets(&self, side: usize) -> Result<Targets> {
        self.targets(side).map_err(|status| {
            error!(
                InvalidFramebufferOperation,
                "framebuffer", "framebuffer {} is not complete: {status:?}", self.bound[side]
            )
        })
    }

    fn check_buffer(&self, side: usize, buffer: ColorBuffer) -> Result {
        let exists = if self.bound[side] == 0 {
            !buffer.is_attachment() && self.get(side).colors_in(buffer).next().is_some()
        } else {
            buffer.is_attachment()
        };
        ensure!(
            exists || buffer == ColorBuffer::None,
            InvalidOperation,
            "buffer",
            "the bound framebuffer has no {buffer:?} buffer"
        );
        Ok(())
    }
}

impl FramebufferTarget {
    /// The binding that a call which needs just one uses.
    pub(in crate::context) fn side(self) -> usize {
        if self == Self::Read { READ } else { DRAW }
    }
}

impl Context {
    pub(in crate::context) fn draw_targets(&mut self) -> Result<Arc<Targets>> {
        match &self.queue.targets {
            Some(targets) => Ok(targets.clone()),
            None => Ok(self.queue.targets.insert(Arc::new(self.framebuffers.usable_targets(DRAW)?)).clone()),
        }
    }

    pub(in crate::context) fn read_targets(&mut self) -> Result<Arc<Targets>> {
        let framebuffers = &mut self.framebuffers;
        if framebuffers.bound[READ] != 0 {
            return framebuffers.usable_targets(READ).map(Arc::new);
        }
        // Whoever holds the surface can resize it.
        let [width, height] = framebuffers.surfaces[READ].size();
        match &framebuffers.window_sources {
            Some(sources) if sources.area == Rect::sized(width, height) => Ok(sources.clone()),
            _ => Ok(framebuffers.window_sources.insert(Arc::new(framebuffers.usable_targets(READ)?)).clone()),
        }
    }

    /// The queue is drawn to the targets that it was made for.
    pub(in crate::context) fn before_framebuffer_change(&mut self) {
        self.queue.end_pass();
        self.queue.targets = None;
        self.framebuffers.window_sources = None;
        self.snapshot.forget_pipeline();
    }

    /// Other contexts see the change to a shared object when they next bind it.
    pub(in crate::context) fn change_framebuffer(&mut self, side: usize, change: impl FnOnce(&mut Framebuffer)) {
        let name = self.framebuffers.bound[side];
        let framebuffer = self.framebuffers.get_mut(side);
        change(framebuffer);
        if framebuffer.is_shared
            && let Some(original) = self.shared.0.framebuffers.lock().get_mut(name)
        {
            (**original).clone_from(framebuffer);
        }
    }

    /// The surface that is drawn on while no framebuffer object is bound.
    pub fn surface(&self) -> &Surface {
        &self.framebuffers.surfaces[DRAW]
    }

    /// Finishes drawing, then draws on one surface and reads from another, or from the same. The viewport stays.
    pub fn set_surfaces(&mut self, draw: Surface, read: Surface) -> Result {
        self.outside_block()?;
        self.before_framebuffer_change();
        for (side, surface) in [draw, read].into_iter().enumerate() {
            surface.employ(self.queue.crew());
            let (old, mut window) = (&self.framebuffers.windows[side], surface.framebuffer());
            if surface.first_buffer() == self.framebuffers.surfaces[side].first_buffer() {
                (window.draw_buffers, window.read_buffer) = (old.draw_buffers, old.read_buffer);
            }
            (self.framebuffers.windows[side], self.framebuffers.surfaces[side]) = (window, surface);
        }
        Ok(())
    }

    /// Gives the surface another size, which clears it. As in a window, the viewport stays until it is set.
    pub fn resize(&mut self, width: u32, height: u32) -> Result {
        self.outside_block()?;
        self.before_framebuffer_change();
        self.with_room(|context| context.surface().resize(width, height))
    }

    /// Finishes drawing, and exchanges the front and back buffers if there are two.
    pub fn swap_buffers(&mut self) -> Result {
        self.finish()?;
        self.surface().swap_buffers();
        self.present(crate::context::Presenting::Swap);
        Ok(())
    }

    /// Chooses the colour buffers that are drawn to.
    pub fn draw_buffer(&mut self, buffer: ColorBuffer) -> Result {
        self.command(move |context| context.choose_draw_buffers(Framebuffer::new(buffer).draw_buffers))
    }

    /// Chooses several colour buffers, which all get the same colour (ARB_draw_buffers).
    pub fn draw_buffers(&mut self, buffers: impl Into<Vec<ColorBuffer>>) -> Result {
        use ColorBuffer::*;
        let buffers = buffers.into();
        self.command_holding(size_of_val(&buffers[..]), move |context| {
            crate::context::within("n", buffers.len(), 0..=COLOR_ATTACHMENTS)?;
            for (index, buffer) in buffers.iter().enumerate() {
                ensure!(
                    ![Front, Back, Left, Right, FrontAndBack].contains(buffer),
                    InvalidEnum,
                    "bufs",
                    "{buffer:?} can name more than one buffer"
                );
                ensure!(
                    *buffer == None || !buffers[..index].contains(buffer),
                    InvalidOperation,
                    "bufs",
                    "{buffer:?} comes twice"
                );
            }
            context.choose_draw_buffers(std::array::from_fn(|index| buffers.get(index).copied().unwrap_or(None)))
        })
    }

    pub(in crate::context) fn choose_draw_buffers(&mut self, buffers: [ColorBuffer; COLOR_ATTACHMENTS]) -> Result {
        buffers.into_iter().try_for_each(|buffer| self.framebuffers.check_buffer(DRAW, buffer))?;
        if buffers != self.current_draw_buffers() {
            self.before_framebuffer_change();
            self.change_framebuffer(DRAW, |framebuffer| framebuffer.draw_buffers = buffers);
        }
        Ok(())
    }

    /// Chooses the colour buffer that is read.
    pub fn read_buffer(&mut self, buffer: ColorBuffer) -> Result {
        self.command(move |context| {
            context.framebuffers.check_buffer(READ, buffer)?;
            // The choice counts towards completeness, for drawing too.
            if context.framebuffers.bound[READ] != 0 && buffer != context.current_read_buffer() {
                context.before_framebuffer_change();
            }
            context.change_framebuffer(READ, |framebuffer| framebuffer.read_buffer = buffer);
            Ok(())
        })
    }

    /// The colour buffers that are drawn to.
    pub fn current_draw_buffers(&self) -> [ColorBuffer; COLOR_ATTACHMENTS] {
        self.framebuffers.get(DRAW).draw_buffers
    }

    /// The colour buffer that is read.
    pub fn current_read_buffer(&self) -> ColorBuffer {
        self.framebuffers.get(READ).read_buffer
    }

    /// Whether the bound framebuffer can be used, and if not, why.
    pub fn check_framebuffer_status(&self, target: FramebufferTarget) -> Result<FramebufferStatus> {
        self.outside_block()?;
        Ok(self.framebuffers.targets(target.side()).err().unwrap_or(FramebufferStatus::Complete))
    }

    /// Copies a rectangle from the read framebuffer to the draw framebuffer, and resolves multisampling.
    ///
    /// Each rectangle is x and y of one corner, then of the opposite one. Swapping them mirrors the picture.
    #[track_caller]
    pub fn blit_framebuffer(&mut self, from: [i32; 4], to: [i32; 4], buffers: Buffers, filter: Filter) -> Result {
        self.enter("glBlitFramebuffer");
        self.allocating_command(move |context| {
            ensure!(
                !buffers.contains(Buffers::ACCUM),
                InvalidValue,
                "mask",
                "the accumulation buffer cannot be blitted"
            );
            let (sources, targets) = (context.read_targets()?, context.draw_targets()?);
            let (wants_depth, wants_stencil) = (buffers.contains(Buffers::DEPTH), buffers.contains(Buffers::STENCIL));
            ensure!(
                filter == Filter::Nearest || !(wants_depth || wants_stencil),
                InvalidOperation,
                "filter",
                "depth and stencil cannot be filtered"
            );
            let size = |corners: [i32; 4]| [corners[2].abs_diff(corners[0]), corners[3].abs_diff(corners[1])];
            ensure!(
                sources.samples.max(targets.samples) == 1 || size(from) == size(to),
                InvalidOperation,
                "rectangles",
                "a multisampled blit cannot scale"
            );
            let depth = sources.depth.as_ref().zip(targets.depth.as_ref()).filter(|_| wants_depth);
            ensure!(
                depth.is_none() || sources.depth_format == targets.depth_format,
                InvalidOperation,
                "mask",
                "the depth formats differ"
            );

            context.queue.flush();
            let crew = context.queue.crew();
            let blit = Blit::new(from, to, sources.area, context.scissored(targets.area));
            if let Some(source) = sources.colors.first().filter(|_| buffers.contains(Buffers::COLOR)) {
                targets
                    .colors
                    .iter()
                    .try_for_each(|target| blit.run(&crew, Plane::Main, source, target, filter == Filter::Linear))?;
            }
            context.note_direct_write()?;
            let stencil = sources.stencil.as_ref().zip(targets.stencil.as_ref()).filter(|_| wants_stencil);
            [(Plane::Main, depth), (Plane::Stencil, stencil)].into_iter().try_for_each(|(plane, pair)| {
                pair.map_or(Ok(()), |(source, target)| blit.run(&crew, plane, source, target, false))
            })
        })
    }
}
