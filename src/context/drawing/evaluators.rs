//! Evaluators: Bézier curves and patches (section 5.1).

use crate::context::{Context, within};
use crate::data::{Input, prefix};
use crate::error::Result;
use crate::limits::EVAL_ORDER;
use crate::state::row;
use crate::types::{Capability, MapTarget, PolygonMode, Primitive};
use glam::{DVec4, Vec2};
use std::ops::RangeInclusive;

/// The maps with one parameter come first, and those with two follow in the same order.
const KINDS: usize = MapTarget::Color2 as usize;
/// The most points of one mesh.
const MOST_MESH_POINTS: u64 = 1 << 24;

/// One parameter of an evaluator map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MapAxis {
    /// The parameter's values at the first and last control point.
    pub domain: [f32; 2],
    /// The numbers from one control point to the next in the caller's array.
    pub stride: usize,
    /// The number of control points.
    pub order: usize,
}

/// A stored evaluator map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EvaluatorMap {
    /// The parameters: u, and for a patch v.
    pub axes: Vec<MapAxis>,
    /// The control points, tightly packed, with v running fastest.
    pub points: Vec<f32>,
}

/// The components of each kind of map, and its initial point (table 5.1).
fn kind_of(index: usize) -> &'static [f32] {
    const POINTS: [&[f32]; KINDS] = [
        &[1.0; 4],
        &[1.0],
        &[0.0, 0.0, 1.0],
        &[0.0],
        &[0.0; 2],
        &[0.0; 3],
        &[0.0, 0.0, 0.0, 1.0],
        &[0.0; 3],
        &[0.0, 0.0, 0.0, 1.0],
    ];
    POINTS[index % KINDS]
}

impl MapTarget {
    /// The values in one control point.
    pub(crate) fn components(self) -> usize {
        kind_of(self as usize).len()
    }
}

pub(in crate::context) fn initial_maps() -> [EvaluatorMap; 2 * KINDS] {
    std::array::from_fn(|index| {
        let axis = MapAxis { domain: [0.0, 1.0], stride: kind_of(index).len(), order: 1 };
        EvaluatorMap { axes: vec![axis; 1 + index / KINDS], points: kind_of(index).to_vec() }
    })
}

impl MapAxis {
    /// The Bernstein polynomials at a parameter, and their derivatives.
    fn weights(&self, parameter: f32) -> [[f64; EVAL_ORDER]; 2] {
        let span = f64::from(self.domain[1]) - f64::from(self.domain[0]);
        let t = (f64::from(parameter) - f64::from(self.domain[0])) / span;
        let (mut values, mut slopes) = ([0.0; EVAL_ORDER], [0.0; EVAL_ORDER]);
        values[0] = 1.0;
        for degree in 1..self.order {
            for index in (0..=degree).rev() {
                let before = if index > 0 { values[index - 1] } else { 0.0 };
                slopes[index] = degree as f64 * (before - values[index]);
                values[index] = before * t + values[index] * (1.0 - t);
            }
        }
        [values, slopes]
    }
}

impl EvaluatorMap {
    /// The value, and its derivatives along u and v. Missing components are 0, 0 and 1.
    fn evaluate(&self, parameters: Vec2) -> [DVec4; 3] {
        let second = self.axes.get(1).copied().unwrap_or(MapAxis { domain: [0.0, 1.0], stride: 0, order: 1 });
        let ([u, du], [v, dv]) = (self.axes[0].weights(parameters.x), second.weights(parameters.y));
        let components = self.points.len() / (self.axes[0].order * second.order);
        let mut sums = [DVec4::ZERO; 3];
        for (index, point) in self.points.chunks(components).enumerate() {
            let point = DVec4::from_array(std::array::from_fn(|component| {
                point.get(component).map_or(0.0, |&value| value.into())
            }));
            let (i, j) = (index / second.order, index % second.order);
            sums =
                [sums[0] + point * (u[i] * v[j]), sums[1] + point * (du[i] * v[j]), sums[2] + point * (u[i] * dv[j])];
        }
        if components < 4 {
            sums[0].w = 1.0;
        }
        sums
    }
}

fn gather<T: Copy + Into<f64>>(target: MapTarget, axes: &[MapAxis], points: &dyn Input<T>) -> Result<EvaluatorMap> {
    let components = target.components();
    ensure!(
        axes.len() == 1 + target as usize / KINDS,
        InvalidEnum,
        "target",
        "{target:?} does not have {} parameters",
        axes.len()
    );
    for axis in axes {
        ensure!(axis.domain[0] != axis.domain[1], InvalidValue, "domain", "its ends must differ");
        within("order", axis.order, 1..=EVAL_ORDER)?;
        within("stride", axis.stride, components..=i32::MAX as usize)?;
    }
    let starts = axes.iter().fold(vec![0], |starts, axis| {
        starts.iter().flat_map(|start| (0..axis.order).map(move |index| start + index * axis.stride)).collect()
    });
    let needed = starts[starts.len() - 1] + components;
    let values = prefix("points", points.values(needed), needed)?;
    let mut points: Vec<f32> =
        starts.iter().flat_map(|&start| &values[start..start + components]).map(|&value| value.into() as f32).collect();
    points.shrink_to_fit();
    Ok(EvaluatorMap { axes: axes.to_vec(), points })
}

impl Context {
    /// Defines a map from `f32` or `f64` control points: `glMap1` or `glMap2`, by the number of axes.
    pub fn map<T: Copy + Into<f64>>(&mut self, target: MapTarget, axes: &[MapAxis], points: impl Input<T>) -> Result {
        let map = gather(target, axes, &points);
        self.command_holding(map.as_ref().map_or(0, |map| size_of_val(&map.points[..])), move |context| {
            let map = map.clone()?;
            ensure!(
                context.state.active_texture == 0,
                InvalidOperation,
                "active texture",
                "evaluators serve only the first unit"
            );
            context.maps[target as usize] = map;
            Ok(())
        })
    }

    /// A stored map.
    pub fn get_map(&self, target: MapTarget) -> &EvaluatorMap {
        &self.maps[target as usize]
    }

    /// Divides a curve's parameter into steps.
    pub fn map_grid1(&mut self, segments: u32, domain: [f32; 2]) -> Result {
        self.try_set(within("un", segments, 1..), move |state| {
            (state.grid.segments_1d, state.grid.domain_1d) = (segments, domain.into())
        })
    }

    /// Divides a patch's parameters into steps.
    pub fn map_grid2(&mut self, segments: [u32; 2], [u, v]: [[f32; 2]; 2]) -> Result {
        let validity = within("un", segments[0], 1..).and(within("vn", segments[1], 1..));
        self.try_set(validity, move |state| {
            (state.grid.segments_2d, state.grid.domain_2d) = (segments, [u[0], u[1], v[0], v[1]].into())
        })
    }

    fn evaluating(&mut self, run: impl Fn(&mut Self) + Send + Sync + 'static) -> Result {
        self.vertex_command(move |context| {
            run(context);
            Ok(())
        })
    }

    /// Makes a vertex from the enabled curves.
    pub fn eval_coord1(&mut self, u: f32) -> Result {
        self.evaluating(move |context| context.evaluate(0, Vec2::new(u, 0.0)))
    }

    /// Makes a vertex from the enabled patches.
    pub fn eval_coord2(&mut self, u: f32, v: f32) -> Result {
        self.evaluating(move |context| context.evaluate(KINDS, Vec2::new(u, v)))
    }

    /// Makes a vertex at a step of the curve's grid.
    pub fn eval_point1(&mut self, i: i32) -> Result {
        self.evaluating(move |context| {
            let grid = context.state.grid;
            context.evaluate(0, Vec2::new(step(i, grid.segments_1d, grid.domain_1d.x, grid.domain_1d.y), 0.0));
        })
    }

    /// Makes a vertex at a point of the patch's grid.
    pub fn eval_point2(&mut self, i: i32, j: i32) -> Result {
        self.evaluating(move |context| {
            let (segments, domain) = (context.state.grid.segments_2d, context.state.grid.domain_2d);
            context.evaluate(
                KINDS,
                Vec2::new(step(i, segments[0], domain.x, domain.y), step(j, segments[1], domain.z, domain.w)),
            );
        })
    }

    /// Draws steps of the curve's grid, as points or as a line.
    #[track_caller]
    pub fn eval_mesh1(&mut self, mode: PolygonMode, steps: RangeInclusive<i32>) -> Result {
        self.enter("glEvalMesh1");
        self.command(move |context| {
            ensure!(mode != PolygonMode::Fill, InvalidEnum, "mode", "a curve cannot be filled");
            check_mesh(&steps, &(0..=0))?;
            context.begin(if mode == PolygonMode::Point { Primitive::Points } else { Primitive::LineStrip })?;
            steps.clone().try_for_each(|i| context.eval_point1(i))?;
            context.end()
        })
    }

    /// Draws part of the patch's grid.
    #[track_caller]
    pub fn eval_mesh2(&mut self, mode: PolygonMode, columns: RangeInclusive<i32>, rows: RangeInclusive<i32>) -> Result {
        self.enter("glEvalMesh2");
        self.command(move |context| {
            check_mesh(&columns, &rows)?;
            let mut block = |mode: Primitive, points: &mut dyn Iterator<Item = (i32, i32)>| {
                context.begin(mode)?;
                for (i, j) in points {
                    context.eval_point2(i, j)?;
                }
                context.end()
            };
            match mode {
                PolygonMode::Point => {
                    block(Primitive::Points, &mut rows.clone().flat_map(|j| columns.clone().map(move |i| (i, j))))
                }
                PolygonMode::Line => {
                    rows.clone().try_for_each(|j| block(Primitive::LineStrip, &mut columns.clone().map(|i| (i, j))))?;
                    columns.clone().try_for_each(|i| block(Primitive::LineStrip, &mut rows.clone().map(|j| (i, j))))
                }
                PolygonMode::Fill => (*rows.start()..*rows.end()).try_for_each(|j| {
                    block(Primitive::QuadStrip, &mut columns.clone().flat_map(|i| [(i, j), (i, j + 1)]))
                }),
            }
        })
    }

    /// The current values stay as they are. Of several enabled maps for one attribute, the widest is used.
    fn evaluate(&mut self, first_map: usize, parameters: Vec2) {
        let widest = |targets: &[MapTarget]| {
            let mut indices = targets.iter().map(|&target| first_map + target as usize);
            indices
                .rfind(|&index| self.state.is_nth_enabled(Capability::Map1Color4, index))
                .map(|index| self.maps[index].evaluate(parameters))
        };
        let Some([position, along_u, along_v]) = widest(&[MapTarget::Xyz1, MapTarget::Xyzw1]) else { return };
        let normal = if first_map > 0 && self.state.is_enabled(Capability::AutoNormal) {
            let tangent = |along: DVec4| along.truncate() * position.w - position.truncate() * along.w;
            Some(tangent(along_u).cross(tangent(along_v)).normalize_or_zero().extend(1.0))
        } else {
            widest(&[MapTarget::Normal1]).map(|[value, ..]| value)
        };
        let color = widest(&[MapTarget::Color1]).map(|[value, ..]| value);
        let tex_coords =
            widest(&[MapTarget::S1, MapTarget::St1, MapTarget::Str1, MapTarget::Strq1]).map(|[value, ..]| value);
        let saved = self.state.current;
        for (row, value) in [(row::NORMAL, normal), (row::COLOR, color), (row::tex_coord(0), tex_coords)] {
            if let Some(value) = value {
                self.state.current.rows[row] = value.as_vec4().into();
            }
        }
        self.vertex(position.as_vec4());
        self.state.current = saved;
    }
}

/// The last step gives exactly the end of the domain.
fn step(index: i32, segments: u32, start: f32, end: f32) -> f32 {
    if i64::from(index) == i64::from(segments) { end } else { start + index as f32 * ((end - start) / segments as f32) }
}

fn check_mesh(columns: &RangeInclusive<i32>, rows: &RangeInclusive<i32>) -> Result {
    let length = |range: &RangeInclusive<i32>| (i64::from(*range.end()) - i64::from(*range.start()) + 1).max(1) as u64;
    ensure!(
        length(columns).saturating_mul(length(rows)) <= MOST_MESH_POINTS,
        OutOfMemory,
        "mesh",
        "it has more than {MOST_MESH_POINTS} points"
    );
    Ok(())
}
