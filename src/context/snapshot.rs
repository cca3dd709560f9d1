//! Freezes the state for draws. Each part is rebuilt only after something that it depends on has changed.

use super::Context;
use crate::error::Result;
use crate::fragment::{Antialiasing, Blend, DepthTest, FragmentState, TextureStage, VaryingLayout};
use crate::framebuffer::Targets;
use crate::geometry::{
    Draw, LightingState, Matrices, MeshRange, NormalScale, Pipeline, RowSet, Source, TexCoordState, View,
};
use crate::limits::{CLIP_PLANES, LIGHTS, MAX_LOD_BIAS, MAX_WIDTH, SAMPLES, TEXTURE_UNITS};
use crate::raster::RasterState;
use crate::simd::to_byte;
use crate::state::row;
use crate::types::*;
use glam::Mat4;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Snapshot {
    pipeline: Option<Arc<Pipeline>>,
    pub bitmap_state: Option<Arc<RasterState>>,
    pub raster_pipeline: Option<Arc<Pipeline>>,
    lighting: Option<Option<Arc<LightingState>>>,
    matrices: Option<Matrices>,
    /// Whether the job's last draw still has the current state, so that another block can join it.
    pub is_last_draw_current: bool,
}

impl Snapshot {
    pub fn forget_pipeline(&mut self) {
        (self.pipeline, self.is_last_draw_current) = (None, false);
        (self.bitmap_state, self.raster_pipeline) = (None, None);
    }

    pub fn forget_lighting(&mut self) {
        (self.lighting, self.is_last_draw_current) = (None, false);
    }

    pub fn forget_matrices(&mut self) {
        (self.matrices, self.is_last_draw_current) = (None, false);
    }
}

/// What becomes of transformed vertices.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Drawing,
    Selection,
    Feedback,
    RasterPosition,
}

impl Context {
    /// Fails if the framebuffer is incomplete.
    pub(super) fn pipeline(&mut self) -> Result<Arc<Pipeline>> {
        if let Some(pipeline) = &self.snapshot.pipeline {
            return Ok(pipeline.clone());
        }
        let targets = self.draw_targets()?;
        let purpose = match self.capture.mode {
            RenderMode::Render => Purpose::Drawing,
            RenderMode::Select => Purpose::Selection,
            RenderMode::Feedback => Purpose::Feedback,
        };
        let pipeline = self.with_room(|context| context.build_pipeline(Some(&targets), purpose))?;
        let mut hasher = rustc_hash::FxHasher::default();
        let (raster, switches) = (&pipeline.raster, self.state.switches);
        (switches, raster.bounds.x, raster.bounds.y).hash(&mut hasher);
        for stage in &raster.fragment.textures {
            (Arc::as_ptr(&stage.sampler), stage.environment.mode as u8).hash(&mut hasher);
        }
        Ok(self.snapshot.pipeline.insert(self.queue.share(hasher.finish(), pipeline)).clone())
    }

    /// A draw of these vertices with the current state.
    pub(super) fn draw(&mut self, pipeline: Arc<Pipeline>, source: Source, part: MeshRange) -> Draw {
        let matrices = *self.snapshot.matrices.get_or_insert_with(|| self.stacks.matrices());
        if self.snapshot.lighting.is_none() {
            self.snapshot.lighting =
                Some(self.state.is_enabled(Capability::Lighting).then(|| Arc::new(self.build_lighting())));
        }
        let constants = std::array::from_fn(|row| self.state.current.rows[row]);
        Draw { source, part, constants, matrices, lighting: self.snapshot.lighting.clone().flatten(), pipeline }
    }

    fn build_lighting(&self) -> LightingState {
        let (state, model) = (&self.state, &self.state.lighting);
        let mut tracked = [0; 2];
        if state.is_enabled(Capability::ColorMaterial) {
            let colors = if model.color_material == ColorMaterial::AmbientAndDiffuse {
                0b110
            } else {
                1 << model.color_material as u8
            };
            tracked[model.color_material_face.sides()].fill(colors);
        }
        let enabled = (0..LIGHTS).filter(|&light| state.is_nth_enabled(Capability::Light0, light));
        LightingState {
            lights: enabled.map(|light| LightingState::prepare(state.lights[light])).collect(),
            ambient: model.ambient.truncate(),
            materials: state.materials.map(|material| material.rows()),
            tracked,
            local_viewer: model.local_viewer,
            separate_specular: model.color_control == ColorControl::SeparateSpecularColor,
        }
    }

    pub(super) fn build_pipeline(&self, targets: Option<&Targets>, purpose: Purpose) -> Result<Pipeline> {
        let state = &self.state;
        let on = |capability| state.is_enabled(capability);
        let mut raster = self.build_raster(targets)?;
        let shows_colors = raster.fragment.write_mask != 0 && targets.is_some_and(|targets| !targets.colors.is_empty());
        if purpose == Purpose::Drawing && !shows_colors && !self.inspection.is_on {
            raster.fragment = raster.fragment.without_colors();
        }
        if purpose == Purpose::Selection {
            raster.fragment =
                FragmentState { alpha_test: None, alpha_to_coverage: false, ..raster.fragment }.without_colors();
        }
        let fragment = &mut raster.fragment;
        let tex_coords: Vec<_> = match purpose {
            Purpose::Drawing => fragment.textures.iter().map(|stage| self.build_tex_coords(stage.unit)).collect(),
            Purpose::Selection => Vec::new(),
            Purpose::Feedback => vec![self.build_tex_coords(0)],
            Purpose::RasterPosition => (0..TEXTURE_UNITS).map(|unit| self.build_tex_coords(unit)).collect(),
        };
        fragment.layout.textures = tex_coords.len();
        fragment.layout.has_secondary |= purpose == Purpose::RasterPosition;

        let mut inputs =
            tex_coords.iter().fold(RowSet::first(2), |inputs, stage| inputs.with(row::tex_coord(stage.unit)));
        for (row, is_read) in [
            (
                row::NORMAL,
                (on(Capability::Lighting) && fragment.layout.has_color)
                    || tex_coords.iter().any(TexCoordState::generates),
            ),
            (row::SECONDARY, fragment.color_sum && !on(Capability::Lighting)),
            (row::FOG, fragment.fog.is_some() && state.fog.source == FogSource::FogCoord),
            (row::EDGE_FLAG, state.polygon.mode != [PolygonMode::Fill; 2]),
        ] {
            inputs = if is_read { inputs.with(row) } else { inputs };
        }
        let transform = &state.transform;
        let planes = (0..CLIP_PLANES).filter(|&plane| state.is_nth_enabled(Capability::ClipPlane0, plane));
        let view = View::new(&state.viewport, transform.clip_origin, transform.clip_depth, purpose != Purpose::Drawing);
        Ok(Pipeline {
            raster: Arc::new(raster),
            inputs,
            view: View { clips_depth: !on(Capability::DepthClamp), ..view },
            clip_planes: planes.map(|plane| transform.clip_planes[plane]).collect(),
            normal_scale: match (on(Capability::Normalize), on(Capability::RescaleNormal)) {
                (true, _) => NormalScale::Normalized,
                (_, true) => NormalScale::Rescaled,
                _ => NormalScale::Unchanged,
            },
            tex_coords,
            fog_distance: (state.fog.source == FogSource::FragmentDepth).then_some(state.fog.distance),
            provoking: state.lighting.provoking_vertex,
            polygon: state.polygon,
            positive_is_front: (state.polygon.front_face == Winding::CounterClockwise)
                == (transform.clip_origin == ClipOrigin::LowerLeft),
            culls: [0, 1].map(|side| on(Capability::CullFace) && state.polygon.cull_face.sides().contains(&side)),
            offsets: [Capability::PolygonOffsetPoint, Capability::PolygonOffsetLine, Capability::PolygonOffsetFill]
                .map(on),
            depth_format: targets.map_or(crate::texture::DepthFormat::Fixed24, |targets| targets.depth_format),
            point: state.point,
            sprites: on(Capability::PointSprite),
        })
    }

    fn build_tex_coords(&self, unit: usize) -> TexCoordState {
        let state = &self.state.units[unit];
        TexCoordState {
            unit,
            generation: std::array::from_fn(|coord| {
                let generation = &state.generation[coord];
                let plane = if generation.mode == TexGenMode::ObjectLinear {
                    generation.object_plane
                } else {
                    generation.eye_plane
                };
                state.generates(coord).then_some((generation.mode, plane))
            }),
            matrix: Some(self.stacks.texture(unit)).filter(|matrix| *matrix != Mat4::IDENTITY),
            replaced_on_sprites: state.coord_replace,
        }
    }

    /// The pixels that the scissor test lets through.
    pub(super) fn scissored(&self, area: Rect) -> Rect {
        if self.state.is_enabled(Capability::ScissorTest) { area.intersect(self.state.scissor) } else { area }
    }

    /// The least and the greatest depth that a fragment can have.
    pub(super) fn depth_limits(&self) -> [f32; 2] {
        let [near, far] = self.state.viewport.depth_range.map(|depth| depth as f32);
        if self.state.is_enabled(Capability::DepthClamp) { [near.min(far), near.max(far)] } else { [0.0, 1.0] }
    }

    pub(super) fn color_write_bits(&self) -> u32 {
        u32::from_le_bytes(self.state.color.write_mask.map(|writes| 255 * u8::from(writes)))
    }

    /// Without targets, nothing will be drawn.
    pub(super) fn build_raster(&self, targets: Option<&Targets>) -> Result<RasterState> {
        let state = &self.state;
        let bounds = self.scissored(targets.map_or(Rect::default(), |targets| targets.area));
        let fragment = self.build_fragment(targets, self.build_texture_stages()?).showing(self.active_debug_view());
        let width = state.line.width.min(MAX_WIDTH);
        Ok(RasterState {
            bounds,
            triangle_bounds: bounds.intersect(state.viewport.rect),
            line_width: if fragment.multisample || fragment.antialiasing.lines {
                width
            } else {
                width.round().max(1.0)
            },
            polygon_stipple: state.is_enabled(Capability::PolygonStipple).then(|| Box::new(state.polygon_stipple)),
            affine: self.affine,
            watch: self.watch(),
            fragment,
        })
    }

    fn build_texture_stages(&self) -> Result<Vec<TextureStage>> {
        let mut stages = Vec::new();
        for (unit, state) in self.state.units.iter().enumerate() {
            if let Some(target) = state.enabled_target()
                && let Some(stage) = self.build_texture_stage(unit, target)?
            {
                stages.push(stage);
            }
        }
        Ok(stages)
    }

    fn build_fragment(&self, targets: Option<&Targets>, textures: Vec<TextureStage>) -> FragmentState {
        let state = &self.state;
        let on = |capability| state.is_enabled(capability);
        let multisample = on(Capability::Multisample) && targets.is_some_and(|targets| targets.samples > 1);
        let color_sum = if on(Capability::Lighting) {
            state.lighting.color_control == ColorControl::SeparateSpecularColor
        } else {
            on(Capability::ColorSum)
        };
        let covered = (1 << (state.multisample.coverage * SAMPLES as f32).round() as u32) - 1;
        let [front, back] = state.stencil.faces;
        FragmentState {
            layout: VaryingLayout {
                has_color: true,
                has_secondary: color_sum || on(Capability::Fog),
                two_sided: on(Capability::Lighting) && state.lighting.two_side,
                textures: textures.len(),
            },
            flat: state.lighting.shade_model == ShadeModel::Flat,
            view: crate::debug::DebugView::Off,
            pixels: None,
            textures,
            color_sum,
            fog: on(Capability::Fog).then_some(state.fog),
            antialiasing: Antialiasing {
                polygons: on(Capability::PolygonSmooth) && !multisample,
                lines: on(Capability::LineSmooth) && !multisample,
                points: on(Capability::PointSmooth) && !multisample,
            },
            line_stipple: on(Capability::LineStipple)
                .then_some((state.line.stipple_pattern, state.line.stipple_repeat)),
            multisample,
            alpha_to_coverage: multisample && on(Capability::SampleAlphaToCoverage),
            alpha_to_one: multisample && on(Capability::SampleAlphaToOne),
            sample_mask: match (multisample && on(Capability::SampleCoverage), state.multisample.invert) {
                (false, _) => u8::MAX,
                (true, false) => covered,
                (true, true) => !covered,
            },
            alpha_test: (on(Capability::AlphaTest) && state.color.alpha_func != CompareFunc::Always)
                .then(|| (state.color.alpha_func.into(), to_byte(state.color.alpha_reference))),
            stencil: targets
                .filter(|targets| targets.stencil.is_some() && on(Capability::StencilTest))
                .map(|_| [front, if on(Capability::StencilTestTwoSide) { back } else { state.stencil.separate_back }]),
            depth: targets.filter(|targets| targets.depth.is_some() && on(Capability::DepthTest)).map(|targets| {
                DepthTest {
                    comparison: state.depth.func.into(),
                    writes: state.depth.write_mask,
                    format: targets.depth_format,
                    range: self.depth_limits(),
                    is_monotonic: state.depth.func != CompareFunc::NotEqual,
                }
            }),
            samples_passed: self.queries.active_counter(),
            blend: match (on(Capability::ColorLogicOp), on(Capability::Blend)) {
                (true, _) => Blend::Logic(state.color.logic_op),
                (_, true) => Blend::of(&state.color),
                _ => Blend::Replace,
            },
            encodes_srgb: on(Capability::FramebufferSrgb) && !on(Capability::ColorLogicOp),
            write_mask: self.color_write_bits(),
            is_scouting: false,
        }
    }

    /// An incomplete texture counts as disabled (section 3.8.10).
    fn build_texture_stage(&self, unit: usize, target: TextureTarget) -> Result<Option<TextureStage>> {
        let state = &self.state.units[unit];
        let sampling = self.textures.samplers[unit].as_ref().map(|sampler| sampler.lock().1);
        let mut texture = self.textures.bound[unit][target as usize].lock();
        let seamless = target == TextureTarget::CubeMap && self.state.is_enabled(Capability::TextureCubeMapSeamless);
        let sampler = match sampling {
            Some(sampling) => texture.sampler_with(&sampling, seamless),
            None => texture.sampler(seamless),
        }?;
        Ok(sampler.map(|sampler| TextureStage {
            unit,
            environment: state.environment,
            lod_bias: (state.lod_bias + sampler.parameters.lod_bias).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS),
            seamless,
            sampler,
        }))
    }
}
