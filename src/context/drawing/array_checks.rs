//! Checks that the enabled arrays can serve a draw. Programs leave arrays enabled that nothing reads, and pass counts
//! that are too large for their buffers. Mesa draws what it can, so that is no error.

use super::arrays::{ARRAYS, Array};
use crate::context::Context;
use crate::data::Data;
use crate::error::Result;
use crate::geometry::{Pipeline, RowSet};
use crate::limits::LIGHTS;
use crate::state::row;
use crate::types::{BufferTarget, Capability, EnvMode, Scalar, TexGenMode};

/// What the arrays have for a draw.
#[derive(Default)]
pub(super) struct Supply {
    /// The attributes that have arrays.
    pub provided: RowSet,
    /// How many positions there are, if their buffer ends too soon.
    pub vertices: Option<u32>,
}

impl Context {
    pub(super) fn enabled_arrays(&self) -> impl Iterator<Item = &Array> {
        self.client.arrays.iter().filter(|array| array.info.enabled)
    }

    /// For the elements up to `last`. A draw that a list records has no pipeline yet.
    pub(super) fn check_arrays(&mut self, last: u32, pipeline: Option<&Pipeline>) -> Result<Supply> {
        let mut supply = Supply::default();
        for index in 0..ARRAYS {
            let array = &self.client.arrays[index];
            if !array.info.enabled {
                continue;
            }
            let is_position = array.row == Some(row::POSITION);
            let is_read =
                || is_position || array.row.zip(pipeline).is_some_and(|(row, state)| self.surely_reads(state, row));
            if array.is_null() {
                if is_read() {
                    return Err(array.null_error(last));
                }
                continue;
            }
            supply.provided = array.row.into_iter().fold(supply.provided, RowSet::with);
            if let Some(length) = array.shortfall(last)?.filter(|_| is_read()) {
                supply.vertices = supply.vertices.or(is_position.then_some(length));
                self.diagnose_short_buffer(array.name, length.into(), u64::from(last) + 1);
            }
        }
        Ok(supply)
    }

    /// Whether the picture depends on an attribute. Where that is in doubt, the current value does no harm.
    fn surely_reads(&self, pipeline: &Pipeline, attribute: usize) -> bool {
        use TexGenMode::{EyeLinear, ObjectLinear};
        let state = &self.state;
        let fragment = &pipeline.raster.fragment;
        let is_lit = state.is_enabled(Capability::Lighting);
        let may_replace_color = |mode| matches!(mode, EnvMode::Replace | EnvMode::Combine);
        let shows_color = fragment.layout.has_color
            && !fragment.textures.iter().any(|stage| may_replace_color(stage.environment.mode));
        match attribute {
            _ if !pipeline.inputs.contains(attribute) => false,
            row::COLOR => shows_color && (!is_lit || state.is_enabled(Capability::ColorMaterial)),
            row::NORMAL => {
                let has_light = (0..LIGHTS).any(|light| state.is_nth_enabled(Capability::Light0, light));
                let mut generations = pipeline.tex_coords.iter().flat_map(|stage| stage.generation).flatten();
                (shows_color && is_lit && has_light)
                    || generations.any(|(mode, _)| !matches!(mode, ObjectLinear | EyeLinear))
            }
            _ => !pipeline.tex_coords.iter().any(|stage| {
                let is_replaced = stage.generates() || (stage.replaced_on_sprites && pipeline.sprites);
                row::tex_coord(stage.unit) == attribute && is_replaced
            }),
        }
    }

    /// How many of `count` indices there are. Only a buffer object can have fewer.
    pub(super) fn indices_present(&mut self, count: usize, kind: Scalar, indices: &dyn Data) -> usize {
        let Some((buffer, offset)) = self.buffer_info(BufferTarget::ElementArray).zip(indices.offset()) else {
            return count;
        };
        let length = buffer.size.saturating_sub(offset) / kind.bytes();
        if length < count {
            self.diagnose_short_buffer("indices", length as u64, count as u64);
        }
        length.min(count)
    }
}
