//! Current values and transformation state.

use crate::constants::*;
use crate::limits::{CLIP_PLANES, TEXTURE_UNITS};
use crate::types::{ClipDepth, ClipOrigin, MatrixMode, Rect};
use glam::{Vec2, Vec3, Vec4};

pub(crate) use crate::simd::Row;

/// Where a vertex keeps each attribute. The common ones come first, so most vertices are a short prefix.
pub(crate) mod row {
    pub const POSITION: usize = 0;
    pub const COLOR: usize = 1;
    pub const NORMAL: usize = 3;
    pub const COMMON: usize = 4;
    pub const SECONDARY: usize = 4;
    pub const FOG: usize = 5;
    pub const EDGE_FLAG: usize = 6;
    pub const ATTRIBUTES: usize = 14;
    /// Present only if the material changes within a block: five rows for each side.
    pub const MATERIALS: usize = ATTRIBUTES;
    pub const ALL: usize = MATERIALS + 10;

    pub const fn tex_coord(unit: usize) -> usize {
        if unit == 0 { 2 } else { EDGE_FLAG + unit }
    }
}

/// The attributes that the next vertex gets.
#[derive(Clone, Copy, Debug)]
pub struct Current {
    pub(crate) rows: [Row; row::ALL],
    pub(crate) index: f32,
}

impl Default for Current {
    fn default() -> Self {
        let mut rows = [[0.0, 0.0, 0.0, 1.0]; row::ALL];
        rows[row::COLOR] = [1.0; 4];
        rows[row::NORMAL] = [0.0, 0.0, 1.0, 0.0];
        rows[row::EDGE_FLAG] = [1.0; 4];
        Self { rows, index: 1.0 }
    }
}

impl Current {
    /// `GL_CURRENT_COLOR`.
    pub fn color(&self) -> Vec4 {
        self.rows[row::COLOR].into()
    }

    /// `GL_CURRENT_SECONDARY_COLOR`.
    pub fn secondary_color(&self) -> Vec3 {
        Vec3::from_slice(&self.rows[row::SECONDARY])
    }

    /// `GL_CURRENT_NORMAL`.
    pub fn normal(&self) -> Vec3 {
        Vec3::from_slice(&self.rows[row::NORMAL])
    }

    /// `GL_CURRENT_TEXTURE_COORDS` of each unit.
    pub fn tex_coords(&self) -> [Vec4; TEXTURE_UNITS] {
        std::array::from_fn(|unit| self.rows[row::tex_coord(unit)].into())
    }

    /// `GL_CURRENT_FOG_COORD`.
    pub fn fog_coord(&self) -> f32 {
        self.rows[row::FOG][0]
    }

    /// `GL_EDGE_FLAG`.
    pub fn edge_flag(&self) -> bool {
        self.rows[row::EDGE_FLAG][0] != 0.0
    }

    /// `GL_CURRENT_INDEX`. It has no effect on RGBA pictures.
    pub fn index(&self) -> f32 {
        self.index
    }
}

state_tables! {
    /// Where pixel rectangles and bitmaps go, and the attributes that their fragments get.
    RasterPosition {
        position: Vec4 = Vec4::W => GL_CURRENT_RASTER_POSITION,
        valid: bool = true => GL_CURRENT_RASTER_POSITION_VALID,
        distance: f32 = 0.0 => GL_CURRENT_RASTER_DISTANCE,
        color: Vec4 = Vec4::ONE => GL_CURRENT_RASTER_COLOR as normalized,
        /// The secondary colour.
        secondary_color: Vec3 = Vec3::ZERO,
        index: f32 = 1.0 => GL_CURRENT_RASTER_INDEX,
        /// `GL_CURRENT_RASTER_TEXTURE_COORDS` of each unit.
        tex_coords: [Vec4; TEXTURE_UNITS] = [Vec4::W; TEXTURE_UNITS],
    }
    /// The matrix mode and clipping.
    Transform {
        matrix_mode: MatrixMode = MatrixMode::Modelview => GL_MATRIX_MODE,
        /// The user clip planes, in eye coordinates.
        clip_planes: [Vec4; CLIP_PLANES] = [Vec4::ZERO; CLIP_PLANES],
        clip_origin: ClipOrigin = ClipOrigin::LowerLeft => GL_CLIP_ORIGIN,
        clip_depth: ClipDepth = ClipDepth::NegativeOneToOne => GL_CLIP_DEPTH_MODE,
    }
    /// The mapping to window coordinates.
    Viewport {
        rect: Rect = Rect::default() => GL_VIEWPORT,
        depth_range: [f64; 2] = [0.0, 1.0] => GL_DEPTH_RANGE as normalized,
    }
    /// The grids on which evaluators make meshes.
    Grid {
        domain_1d: Vec2 = Vec2::Y => GL_MAP1_GRID_DOMAIN,
        segments_1d: u32 = 1 => GL_MAP1_GRID_SEGMENTS,
        domain_2d: Vec4 = Vec4::new(0.0, 1.0, 0.0, 1.0) => GL_MAP2_GRID_DOMAIN,
        segments_2d: [u32; 2] = [1, 1] => GL_MAP2_GRID_SEGMENTS,
    }
}
