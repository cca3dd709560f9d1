//! The frozen state that a draw's vertices are processed with.

use super::mesh::RowSet;
use crate::raster::{COORDINATE_RANGE, RasterState};
use crate::state::{Light, Point, Polygon, Row, Viewport};
use crate::texture::DepthFormat;
use crate::types::{ClipDepth, ClipOrigin, FogDistance, PolygonMode, ProvokingVertex, TexGenMode};
use glam::{Mat4, Vec3, Vec4};
use std::sync::Arc;

#[derive(Clone, Copy, Default)]
pub(crate) struct Matrices {
    pub modelview: Mat4,
    pub modelview_projection: Mat4,
}

#[derive(Clone)]
pub(crate) struct LightingState {
    pub lights: Vec<Light>,
    pub ambient: Vec3,
    /// Front and back, as [`Material::rows`](crate::state::Material) gives them.
    pub materials: [[Row; 5]; 2],
    /// For each side, a bit for each material colour that follows the vertex's colour.
    pub tracked: [u8; 2],
    pub local_viewer: bool,
    pub separate_specular: bool,
}

impl LightingState {
    /// Whether a vertex's colour depends on where it is.
    #[inline]
    pub(super) fn uses_positions(&self) -> bool {
        self.local_viewer || self.lights.iter().any(|light| light.position.w != 0.0)
    }
}

/// How one texture stage's coordinates are made.
#[derive(Clone, PartialEq)]
pub(crate) struct TexCoordState {
    pub unit: usize,
    pub generation: [Option<(TexGenMode, Vec4)>; 4],
    /// `None` for the identity.
    pub matrix: Option<Mat4>,
    pub replaced_on_sprites: bool,
}

impl TexCoordState {
    #[inline]
    pub fn generates(&self) -> bool {
        self.generation != [None; 4]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NormalScale {
    Unchanged,
    Rescaled,
    Normalized,
}

/// The view volume and its mapping to the window.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct View {
    pub scale: Vec3,
    pub offset: Vec3,
    /// The lowest z over w.
    pub near: f32,
    /// False under depth clamping, which has no near or far plane.
    pub clips_depth: bool,
    /// The range of x and of y over w that is in view.
    pub inner: [[f32; 2]; 2],
    /// The wider range that the rasterizer can take. Filled triangles are clipped only to this.
    pub guard: [[f32; 2]; 2],
    /// Whether primitives are reported and not drawn, so that coordinates stay as they are.
    pub is_exact: bool,
}

impl View {
    pub fn new(viewport: &Viewport, origin: ClipOrigin, depth: ClipDepth, is_exact: bool) -> Self {
        let (rect, [near, far]) = (viewport.rect, viewport.depth_range);
        let half = [rect.width as f32 / 2.0, rect.height as f32 / 2.0];
        let (depth_scale, depth_offset, lowest) = match depth {
            ClipDepth::NegativeOneToOne => ((far - near) / 2.0, (far + near) / 2.0, -1.0),
            ClipDepth::ZeroToOne => (far - near, near, 0.0),
        };
        let scale =
            Vec3::new(half[0], if origin == ClipOrigin::UpperLeft { -half[1] } else { half[1] }, depth_scale as f32);
        let offset = Vec3::new(rect.x as f32 + half[0], rect.y as f32 + half[1], depth_offset as f32);
        let guard = [0, 1].map(|axis| {
            if is_exact || scale[axis] == 0.0 {
                return [-1.0, 1.0];
            }
            // The margin leaves room for wide lines and for rounding.
            let [a, b] = [COORDINATE_RANGE[0] + 256.0, COORDINATE_RANGE[1] - 256.0]
                .map(|limit| (limit - offset[axis]) / scale[axis]);
            [a.min(b), a.max(b)]
        });
        Self {
            scale,
            offset,
            near: lowest,
            clips_depth: true,
            inner: guard.map(|[low, high]| [low.max(-1.0), high.min(1.0)]),
            guard,
            is_exact,
        }
    }
}

/// All of a draw's state but its matrices and lights, which change more often.
#[derive(Clone, PartialEq)]
pub(crate) struct Pipeline {
    pub raster: Arc<RasterState>,
    /// The attributes that it reads.
    pub inputs: RowSet,
    pub view: View,
    pub clip_planes: Vec<Vec4>,
    pub normal_scale: NormalScale,
    pub tex_coords: Vec<TexCoordState>,
    /// `None` if the vertices give it.
    pub fog_distance: Option<FogDistance>,
    pub provoking: ProvokingVertex,
    pub polygon: Polygon,
    /// Whether a positive area in the window means a front face.
    pub positive_is_front: bool,
    /// Front, then back.
    pub culls: [bool; 2],
    /// By [`PolygonMode`].
    pub offsets: [bool; 3],
    pub depth_format: DepthFormat,
    pub point: Point,
    pub sprites: bool,
}

impl Pipeline {
    /// Feedback reports when the counter restarts. Selection, which has no colours, does not.
    pub fn follows_stipple(&self) -> bool {
        let fragment = &self.raster.fragment;
        fragment.line_stipple.is_some() || (self.view.is_exact && fragment.layout.has_color)
    }

    /// Whether it can draw a tree: with filled polygons that make no fragment outside themselves.
    pub fn can_sieve(&self) -> bool {
        super::triangles::is_plain_fill(self) && self.provoking == ProvokingVertex::Last
    }

    #[inline]
    pub fn is_filled(&self) -> bool {
        self.polygon.mode == [PolygonMode::Fill; 2]
    }
}
