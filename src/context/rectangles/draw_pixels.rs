//! Pixel rectangles and bitmaps (sections 3.6.4, 3.7, 4.3.1 and 4.3.3).

use crate::context::Context;
use crate::context::observing::capture::Token;
use crate::data::Data;
use crate::error::Result;
use crate::fragment::{PixelKind, PixelRectangle};
use crate::framebuffer::Targets;
use crate::geometry::Work;
use crate::memory::allocate;
use crate::pixels::Pixels;
use crate::texture::{DepthFormat, Plane};
use crate::types::{CopyType, PixelFormat, PixelType, Rect, RenderMode};
use glam::Vec2;
use std::sync::Arc;

/// A rectangle's values: colours or depths, and stencil values. Either may be missing.
type Values = [Option<Vec<u32>>; 2];

/// A whole image, a row at a time.
fn rows([width, height]: [u32; 2], mut fill: impl FnMut([usize; 3], &mut [u32])) -> Result<Vec<u32>> {
    let count = u64::from(width) * u64::from(height);
    ensure!(
        count <= crate::limits::MAX_IMAGE_TEXELS,
        OutOfMemory,
        "size",
        "{width}x{height} is more pixels than an image can have"
    );
    let mut values = allocate(count)?;
    values.chunks_mut(width.max(1) as usize).enumerate().for_each(|(y, row)| fill([0, y, 0], row));
    Ok(values)
}

impl Context {
    /// Draws an image at the raster position. Colours and depths make fragments; stencil values are just written.
    #[track_caller]
    pub fn draw_pixels(&mut self, size: [u32; 2], pixels: Pixels<impl Data>) -> Result {
        self.enter("glDrawPixels");
        self.unpacking_command(
            size,
            Pixels::new(pixels.format, pixels.kind, &pixels.data),
            move |context, encoding, source| {
                let kind = match encoding.format {
                    PixelFormat::DepthComponent => CopyType::Depth,
                    PixelFormat::StencilIndex => CopyType::Stencil,
                    PixelFormat::DepthStencil => CopyType::DepthStencil,
                    _ => CopyType::Color,
                };
                let targets = context.targets_for(kind)?;
                let (Some(source), true) = (source, context.should_draw(Token::DrawPixel)) else { return Ok(()) };
                let (transfer, format) = (context.transfer(), depth_format_for(kind, &targets));
                let main = match kind {
                    CopyType::Color => Some(rows(size, |at, row| source.colors(at, &transfer, row))?),
                    CopyType::Stencil => None,
                    _ => Some(rows(size, |at, row| source.depths(at, &transfer, format, row))?),
                };
                let stencil = encoding
                    .has_stencil()
                    .then(|| rows(size, |at, row| source.stencils(at, &transfer, row)))
                    .transpose()?;
                context.place_values(&targets, kind, size, Vec2::ZERO, [main, stencil]);
                Ok(())
            },
        )
    }

    /// Copies a rectangle of the read buffer to the raster position.
    #[track_caller]
    pub fn copy_pixels(&mut self, source: Rect, kind: CopyType) -> Result {
        self.enter("glCopyPixels");
        self.command(move |context| {
            let targets = context.targets_for(kind)?;
            let area = source.intersect(context.read_targets()?.area);
            let main = match kind {
                CopyType::Color => Some(context.copy_colors(area)?),
                CopyType::Stencil => None,
                _ => Some(context.copy_depths(area, depth_format_for(kind, &targets))?),
            };
            let stencil = matches!(kind, CopyType::Stencil | CopyType::DepthStencil)
                .then(|| context.copy_stencils(area))
                .transpose()?;
            if context.should_draw(Token::CopyPixel) {
                let skipped = Vec2::new(area.x.abs_diff(source.x) as f32, area.y.abs_diff(source.y) as f32);
                context.place_values(&targets, kind, [area.width, area.height], skipped, [main, stencil]);
            }
            Ok(())
        })
    }

    /// Draws a bitmap in the raster colour, with its `origin` at the raster position, which then moves by `advance`.
    #[track_caller]
    pub fn bitmap(
        &mut self,
        size: [u32; 2],
        origin: impl Into<Vec2>,
        advance: impl Into<Vec2>,
        bits: impl Data,
    ) -> Result {
        self.enter("glBitmap");
        let (origin, advance) = (origin.into(), advance.into());
        self.unpacking_command(
            size,
            Pixels::new(PixelFormat::ColorIndex, PixelType::Bitmap, &bits),
            move |context, _, source| {
                let targets = context.draw_targets()?;
                if context.should_draw(Token::Bitmap)
                    && !size.contains(&0)
                    && let Some(source) = source
                {
                    let values = Arc::new(rows(size, |at, row| source.indices(at, row, |bit| bit as u32))?);
                    // A raster position that is meant to be whole may have been rounded to just below.
                    let origin = (context.state.raster.position.truncate().truncate() + 1e-4 - origin).floor().into();
                    context.queue_rectangle(
                        &targets,
                        PixelRectangle { kind: PixelKind::Bitmap, size, values, origin, zoom: [1.0; 2] },
                    );
                }
                if context.state.raster.valid {
                    context.state.raster.position += advance.extend(0.0).extend(0.0);
                }
                Ok(())
            },
        )
    }

    fn targets_for(&mut self, kind: CopyType) -> Result<Arc<Targets>> {
        let targets = self.draw_targets()?;
        let has_buffers = match kind {
            CopyType::Color => true,
            CopyType::Depth => targets.depth.is_some(),
            CopyType::Stencil => targets.stencil.is_some(),
            CopyType::DepthStencil => targets.depth.is_some() && targets.stencil.is_some(),
        };
        ensure!(has_buffers, InvalidOperation, "format", "the framebuffer has no {kind:?} buffer to draw to");
        Ok(targets)
    }

    /// Reports the rectangle instead, in feedback mode.
    fn should_draw(&mut self, token: Token) -> bool {
        if self.state.raster.valid {
            self.capture.raster_token(token, &self.state.raster);
        }
        self.state.raster.valid && self.capture.mode == RenderMode::Render
    }

    /// `skipped` is the pixels that were cut from the left and the bottom.
    fn place_values(
        &mut self,
        targets: &Targets,
        kind: CopyType,
        size: [u32; 2],
        skipped: Vec2,
        [main, stencil]: Values,
    ) {
        let zoom = self.state.pixel.zoom;
        let origin = (self.state.raster.position.truncate().truncate() + skipped * zoom).into();
        let rectangle =
            |kind, values| PixelRectangle { kind, size, values: Arc::new(values), origin, zoom: zoom.into() };
        match (kind, main) {
            _ if size.contains(&0) => return,
            (CopyType::Color, Some(colors)) => self.queue_rectangle(targets, rectangle(PixelKind::Color, colors)),
            (CopyType::Depth, Some(depths)) => self.queue_rectangle(targets, rectangle(PixelKind::Depth, depths)),
            (_, Some(depths)) if self.state.depth.write_mask => {
                self.write_directly(targets, Plane::Main, u32::MAX, &rectangle(PixelKind::Depth, depths))
            }
            _ => {}
        }
        if let Some(stencils) = stencil {
            self.write_directly(
                targets,
                Plane::Stencil,
                self.state.stencil.faces[0].write_mask,
                &rectangle(PixelKind::Depth, stencils),
            );
        }
    }

    /// Only the scissor test and the write mask apply (section 4.3.1).
    fn write_directly(&mut self, targets: &Targets, plane: Plane, bits: u32, pixels: &PixelRectangle) {
        self.queue.flush();
        let Some(target) = (if plane == Plane::Main { &targets.depth } else { &targets.stencil }) else { return };
        target.write(plane, self.scissored(targets.area).intersect(pixels.area()), |[left, y], row| {
            let source = &pixels.values[pixels.source_of(1, y) * pixels.size[0] as usize..];
            for (x, stored) in (left..).zip(row) {
                *stored = source[pixels.source_of(0, x)] & bits | *stored & !bits;
            }
        });
    }

    fn queue_rectangle(&mut self, targets: &Targets, pixels: PixelRectangle) {
        let (mut state, raster) = (self.build_raster(Some(targets)), &self.state.raster);
        let fragment = &mut state.fragment;
        fragment.layout.two_sided = false;
        let mut vertex = vec![[0.0, 0.0, raster.position.z, 1.0], raster.color.into()];
        vertex
            .extend(fragment.layout.has_secondary.then_some(raster.secondary_color.extend(raster.distance).to_array()));
        vertex.extend(fragment.textures.iter().map(|stage| raster.tex_coords[stage.unit].to_array()));
        self.queue.charge(size_of_val(&pixels.values[..]) + size_of_val(fragment));
        fragment.pixels = Some(pixels);
        self.add_work(Work::Rectangle(Arc::new(state), vertex));
        self.queue.advance();
    }
}

/// Fragments carry their depths as floats; values that are written directly are encoded for the buffer.
fn depth_format_for(kind: CopyType, targets: &Targets) -> DepthFormat {
    if kind == CopyType::Depth { DepthFormat::Float } else { targets.depth_format }
}
