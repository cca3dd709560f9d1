//! Clearing buffers (section 4.2.3).

use crate::color::IntoColor;
use crate::context::{Context, saturate, saturate_color};
use crate::debug::DebugView;
use crate::error::Result;
use crate::geometry::Work;
use crate::raster::{Clear, Fill};
use crate::simd::pack_color;
use crate::texture::encode_srgb;
use crate::types::{Buffers, Capability, RenderMode};
use glam::Vec4;

impl Context {
    /// Clears buffers, within the scissor box and the write masks.
    #[track_caller]
    pub fn clear(&mut self, buffers: Buffers) -> Result {
        self.enter("glClear");
        self.command(move |context| {
            let targets = context.draw_targets()?;
            if context.capture.mode != RenderMode::Render {
                return Ok(());
            }
            let (state, area) = (&context.state, context.scissored(targets.area));
            let fill = |buffer: Buffers, value: u32, bits: u32| Fill {
                value,
                bits: if buffers.contains(buffer) { bits } else { 0 },
            };
            let color = if context.active_debug_view() == DebugView::Off { state.color.clear } else { Vec4::W };
            let is_encoded = state.is_enabled(Capability::FramebufferSrgb);
            let srgb_color = if is_encoded { color.truncate().map(encode_srgb).extend(color.w) } else { color };
            let clear = Clear {
                area,
                watch: context.watch(),
                color: fill(Buffers::COLOR, pack_color(color), context.color_write_bits()),
                srgb_color: fill(Buffers::COLOR, pack_color(srgb_color), context.color_write_bits()),
                depth: fill(
                    Buffers::DEPTH,
                    targets.depth_format.encode(state.depth.clear),
                    if state.depth.write_mask { u32::MAX } else { 0 },
                ),
                stencil: fill(Buffers::STENCIL, state.stencil.clear as u32, state.stencil.faces[0].write_mask),
            };
            if buffers.contains(Buffers::ACCUM) {
                context.clear_accum_buffer(area)?;
            }
            if buffers.contains(Buffers::COLOR) {
                context.pace.start_frame();
            }
            context.diagnose_clear(&clear, buffers);
            context.add_work(Work::Clear(clear));
            context.queue.advance();
            Ok(())
        })
    }

    /// Sets the colour that `clear` writes.
    #[track_caller]
    pub fn clear_color<const CHANNELS: usize>(&mut self, color: impl IntoColor<Vec4, CHANNELS>) -> Result {
        self.enter("glClearColor");
        let color = color.into_color();
        self.command(move |context| {
            context.diagnose_clear_color(color);
            context.change_state().color.clear = saturate_color(color);
            Ok(())
        })
    }

    /// Sets the depth that `clear` writes.
    pub fn clear_depth(&mut self, depth: f64) -> Result {
        self.set(move |state| state.depth.clear = saturate(depth))
    }

    /// Sets the stencil value that `clear` writes.
    pub fn clear_stencil(&mut self, value: i32) -> Result {
        self.set(move |state| state.stencil.clear = value)
    }

    /// Sets what `clear` writes to the accumulation buffer.
    pub fn clear_accum<const CHANNELS: usize>(&mut self, color: impl IntoColor<Vec4, CHANNELS>) -> Result {
        let color = color.into_color().map(|channel| channel.clamp(-1.0, 1.0));
        self.set(move |state| state.accum_clear = color)
    }

    /// Sets the colour index to clear with. It is kept, and changes nothing.
    pub fn clear_index(&mut self, index: f32) -> Result {
        self.set(move |state| state.color.index_clear = index)
    }
}
