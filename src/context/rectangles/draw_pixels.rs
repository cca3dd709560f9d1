//! Pixel rectangles (sections 3.6.4, 4.3.1 and 4.3.3).

use crate::context::Context;
use crate::context::observing::capture::Token;
use crate::crew::Rows;
use crate::data::Data;
use crate::error::Result;
use crate::fragment::{FragmentState, PixelKind, PixelRectangle};
use crate::framebuffer::Targets;
use crate::geometry::Work;
use crate::limits::MAX_IMAGE_TEXELS;
use crate::memory::allocate;
use crate::pixels::{Pixels, Stored, Unpacker};
use crate::raster::RasterState;
use crate::state::{RasterPosition, Row};
use crate::texture::{DepthFormat, Plane};
use crate::types::{BaseFormat, CopyType, PixelFormat, Rect, RenderMode};
use glam::Vec2;
use std::sync::Arc;

/// A rectangle's values: colours or depths, and stencil values. Either may be missing.
type Values = [Option<Vec<u32>>; 2];

/// What a kind of rectangle holds. Fragments carry their depths as floats, and depths that are written directly are
/// encoded for the buffer.
fn contents(kind: CopyType, targets: &Targets) -> [Option<Stored>; 2] {
    match kind {
        CopyType::Color => [Some(Stored::Color(BaseFormat::Rgba)), None],
        CopyType::Depth => [Some(Stored::Depth(DepthFormat::Float)), None],
        CopyType::Stencil => [None, Some(Stored::Stencil)],
        CopyType::DepthStencil => [Some(Stored::Depth(targets.depth_format)), Some(Stored::Stencil)],
    }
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
                if context.inspection.is_on && !size.contains(&0) {
                    context.diagnose_raster(false);
                }
                let (Some(source), true) = (source, context.should_draw(Token::DrawPixel)) else { return Ok(()) };
                let [main, stencil] =
                    contents(kind, &targets).map(|stored| stored.map(|stored| context.unpack_all(source, stored)));
                context.place_values(&targets, kind, size, Vec2::ZERO, [main.transpose()?, stencil.transpose()?])
            },
        )
    }

    /// Copies a rectangle of the read buffer to the raster position.
    #[track_caller]
    pub fn copy_pixels(&mut self, source: Rect, kind: CopyType) -> Result {
        self.enter("glCopyPixels");
        self.allocating_command(move |context| {
            let targets = context.targets_for(kind)?;
            let area = source.intersect(context.read_targets()?.area);
            let [main, stencil] =
                contents(kind, &targets).map(|stored| stored.map(|stored| context.copy_values(area, stored)));
            let values = [main.transpose()?, stencil.transpose()?];
            if context.should_draw(Token::CopyPixel) {
                let skipped = Vec2::new(area.x.abs_diff(source.x) as f32, area.y.abs_diff(source.y) as f32);
                context.place_values(&targets, kind, [area.width, area.height], skipped, values)?;
            }
            Ok(())
        })
    }

    fn unpack_all(&self, source: Unpacker<'_>, stored: Stored) -> Result<Vec<u32>> {
        let [width, height, _] = source.layout.size;
        let mut values = allocate(check_count(width, height)?)?;
        let conversion = source.layout.unpacking(self.transfer(), stored);
        source.read_layer(&self.queue.crew(), &conversion, 0, Rows::new(&mut values, width, width));
        Ok(values)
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
    pub(super) fn should_draw(&mut self, token: Token) -> bool {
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
    ) -> Result {
        let zoom = self.state.pixel.zoom;
        let origin = (self.state.raster.position.truncate().truncate() + skipped * zoom).into();
        let rectangle =
            |kind, values| PixelRectangle { kind, size, values: Arc::new(values), origin, zoom: zoom.into() };
        match (kind, main) {
            _ if size.contains(&0) => return Ok(()),
            (CopyType::Color, Some(colors)) => self.queue_rectangle(targets, rectangle(PixelKind::Color, colors))?,
            (CopyType::Depth, Some(depths)) => self.queue_rectangle(targets, rectangle(PixelKind::Depth, depths))?,
            (_, Some(depths)) if self.state.depth.write_mask => {
                self.write_directly(targets, Plane::Main, u32::MAX, &rectangle(PixelKind::Depth, depths))?
            }
            _ => {}
        }
        if let Some(stencils) = stencil {
            self.write_directly(
                targets,
                Plane::Stencil,
                self.state.stencil.faces[0].write_mask,
                &rectangle(PixelKind::Depth, stencils),
            )?;
        }
        Ok(())
    }

    /// Only the scissor test and the write mask apply (section 4.3.1).
    fn write_directly(&mut self, targets: &Targets, plane: Plane, bits: u32, pixels: &PixelRectangle) -> Result {
        self.queue.flush();
        let Some(target) = (if plane == Plane::Main { &targets.depth } else { &targets.stencil }) else {
            return Ok(());
        };
        let area = self.scissored(targets.area).intersect(pixels.area());
        target.write(&self.queue.crew(), plane, area, 1, |[left, y], row, _| {
            let source = &pixels.values[pixels.source_of(1, y) * pixels.size[0] as usize..];
            let merge = |stored: &mut u32, value: u32| *stored = value & bits | *stored & !bits;
            if pixels.zoom[0] == 1.0 {
                row.iter_mut()
                    .zip(&source[pixels.source_of(0, left)..])
                    .for_each(|(stored, &value)| merge(stored, value));
            } else {
                (left..).zip(row).for_each(|(x, stored)| merge(stored, source[pixels.source_of(0, x)]));
            }
        })
    }

    fn queue_rectangle(&mut self, targets: &Targets, pixels: PixelRectangle) -> Result {
        let mut state = self.build_rectangle_state(targets)?;
        let vertex: Vec<_> = raster_vertex(&self.state.raster, &state.fragment).collect();
        self.queue.charge(size_of_val(&pixels.values[..]) + size_of_val(&state));
        state.fragment.pixels = Some(pixels);
        let state = Arc::new(state);
        if self.inspection.is_on {
            self.diagnose_image(state.clone(), vertex.clone());
        }
        self.add_work(Work::Rectangle(state, vertex));
        self.queue.advance();
        Ok(())
    }

    pub(super) fn build_rectangle_state(&self, targets: &Targets) -> Result<RasterState> {
        let mut state = self.build_raster(Some(targets))?;
        state.fragment.layout.two_sided = false;
        Ok(state)
    }
}

/// The rows of the raster position as a transformed vertex.
pub(super) fn raster_vertex(raster: &RasterPosition, fragment: &FragmentState) -> impl Iterator<Item = Row> {
    let secondary = fragment.layout.has_secondary.then_some(raster.secondary_color.extend(raster.distance).to_array());
    let tex_coords = fragment.textures.iter().map(|stage| raster.tex_coords[stage.unit].to_array());
    [[0.0, 0.0, raster.position.z, 1.0], raster.color.into()].into_iter().chain(secondary).chain(tex_coords)
}

fn check_count(width: usize, height: usize) -> Result<u64> {
    let count = width as u64 * height as u64;
    ensure!(count <= MAX_IMAGE_TEXELS, OutOfMemory, "size", "{width}x{height} is more pixels than an image can have");
    Ok(count)
}
