//! Turns the points, lines and triangles that are not plain into the rasterizer's primitives.

use super::assemble::{Triangle, flag};
use super::clip::{Clipper, MOST_CORNERS, StoredCorner as Corner, apply};
use super::draw::Vertices;
use super::positions::{Placed, code};
use super::state::Pipeline;
use crate::fragment::{Kind, VaryingLayout};
use crate::limits::MAX_WIDTH;
use crate::raster::{Chunk, Prim, SUBPIXELS, Tag, WantedPixels, line_length, reach};
use crate::simd::Row;
use crate::state::row;
use crate::types::{ClipOrigin, PolygonMode, Rect};
use glam::{DVec3, Vec3};

pub(super) struct Emitter<'a> {
    pub pipeline: &'a Pipeline,
    pub vertices: &'a Vertices<'a>,
    pub placed: &'a Placed,
    pub chunk: &'a mut Chunk,
    pub operation: u16,
    pub wanted: Option<&'a WantedPixels>,
    stipple_counter: &'a mut f32,
}

/// What the lines and points of a polygon inherit from it.
#[derive(Clone, Copy)]
struct Inherited {
    provoking: u32,
    flags: u32,
    depth_offset: f32,
}

impl<'a> Emitter<'a> {
    pub fn new(
        vertices: &'a Vertices<'a>,
        placed: &'a Placed,
        wanted: Option<&'a WantedPixels>,
        chunk: &'a mut Chunk,
        stipple_counter: &'a mut f32,
    ) -> Self {
        let pipeline = &*vertices.draw.pipeline;
        Self {
            pipeline,
            vertices,
            placed,
            operation: chunk.operation_for(&pipeline.raster),
            wanted,
            chunk,
            stipple_counter,
        }
    }

    fn clipper(&mut self) -> Clipper<'_> {
        Clipper { vertices: self.vertices, rows: &mut self.chunk.rows }
    }

    /// The width of lines or the size of points, if one that is in view needs no work of its own.
    pub fn plain_size(&self, kind: Kind) -> Option<f32> {
        let (pipeline, point, fragment) = (self.pipeline, &self.pipeline.point, &self.pipeline.raster.fragment);
        if pipeline.view.is_exact {
            None
        } else if kind == Kind::Line {
            fragment.line_stipple.is_none().then_some(pipeline.raster.line_width)
        } else {
            let size = point.size.max(point.size_min).min(point.size_max);
            let is_plain = point.attenuation == Vec3::X && !pipeline.sprites && !self.fades(size);
            is_plain.then(|| self.drawn_size(size.min(MAX_WIDTH)))
        }
    }

    fn fades(&self, point_size: f32) -> bool {
        self.pipeline.raster.fragment.multisample && point_size < self.pipeline.point.fade_threshold
    }

    fn drawn_size(&self, point_size: f32) -> f32 {
        let fragment = &self.pipeline.raster.fragment;
        if fragment.multisample || fragment.antialiasing.points { point_size } else { point_size.round().max(1.0) }
    }

    fn window(&self, row: u32) -> Row {
        self.chunk.rows[row as usize]
    }

    fn clip_code(&self, vertex: u32) -> u32 {
        self.placed.codes[vertex as usize]
    }

    #[inline(always)]
    fn push(&mut self, kind: Kind, corners: [u32; 3], measure: f32, inherited: Inherited, area: Rect) {
        let tag = Tag::new(self.operation, kind, inherited.flags);
        let prim = Prim::new(corners, inherited.provoking, tag, measure, inherited.depth_offset);
        let area =
            if self.pipeline.view.is_exact { Rect::sized(1, 1) } else { area.intersect(self.pipeline.raster.bounds) };
        self.chunk.push(prim, area);
    }

    pub fn point(&mut self, vertex: u32) {
        if self.clip_code(vertex) == 0 {
            let row = self.vertices.row_of(vertex);
            self.push_point(self.whole_corner(vertex, true), Inherited { provoking: row, flags: 0, depth_offset: 0.0 });
        }
    }

    #[inline(always)]
    fn whole_corner(&self, vertex: u32, is_edge: bool) -> Corner {
        let position = self.vertices.attribute(vertex, row::POSITION);
        let is_needed = self.pipeline.point.attenuation != Vec3::X;
        let distance =
            if is_needed { apply(&self.vertices.draw.matrices.modelview, position).truncate().length() } else { 0.0 };
        Corner { row: self.vertices.row_of(vertex), is_edge, distance: distance as f32 }
    }

    /// Section 3.3.
    fn push_point(&mut self, Corner { mut row, distance, .. }: Corner, mut inherited: Inherited) {
        let (pipeline, fragment) = (self.pipeline, &self.pipeline.raster.fragment);
        let (point, mut size) = (&pipeline.point, pipeline.point.size);
        if point.attenuation != Vec3::X {
            size /= point.attenuation.dot(Vec3::new(1.0, distance, distance * distance)).sqrt();
        }
        size = size.max(point.size_min).min(point.size_max);
        if self.fades(size) {
            let (faded, layout) = (if fragment.flat { &mut inherited.provoking } else { &mut row }, fragment.layout);
            *faded = self.copy_vertex(*faded);
            let sides = usize::from(layout.has_color) + usize::from(layout.two_sided);
            for side in [0, layout.back_shift()].into_iter().take(sides) {
                self.chunk.rows[*faded as usize + VaryingLayout::COLOR + side][3] *=
                    (size / point.fade_threshold) * (size / point.fade_threshold);
            }
            size = point.fade_threshold;
        }
        size = size.min(MAX_WIDTH);
        let centre = self.window(row);
        if pipeline.sprites && !pipeline.view.is_exact {
            // Half of it must lie on the subpixel grid too.
            let size = (size.max(1.0) * SUBPIXELS / 2.0).round() * 2.0 / SUBPIXELS;
            let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|corner| self.sprite_corner(row, corner, size));
            return self.push(Kind::Sprite, corners, size, inherited, reach(&[centre], size / 2.0));
        }
        size = self.drawn_size(size);
        self.push(Kind::Point, [row; 3], size, inherited, reach(&[centre], size / 2.0));
    }

    fn copy_vertex(&mut self, row: u32) -> u32 {
        let copy = self.chunk.rows.len() as u32;
        for source in row..row + self.vertices.stride as u32 {
            let values = self.window(source);
            self.chunk.rows.push(values);
        }
        copy
    }

    fn sprite_corner(&mut self, row: u32, [right, up]: [f32; 2], size: f32) -> u32 {
        let corner = self.copy_vertex(row);
        let rows = &mut self.chunk.rows[corner as usize..];
        let t = if self.pipeline.point.sprite_origin == ClipOrigin::UpperLeft { 1.0 - up } else { up };
        rows[0][0] += (right - 0.5) * size;
        rows[0][1] += (up - 0.5) * size;
        for (index, _) in self.pipeline.tex_coords.iter().enumerate().filter(|(_, stage)| stage.replaced_on_sprites) {
            rows[self.pipeline.raster.fragment.layout.texture_row(index)] = [right, t, 0.0, 1.0];
        }
        corner
    }

    pub fn restart_stipple(&mut self) {
        *self.stipple_counter = 0.0;
    }

    pub fn line(&mut self, ends: [u32; 2], provoking: u32) {
        let [from, to] = ends.map(|end| self.clip_code(end));
        if from & to & code::PLANES == 0 && (from | to) & code::NOT_FINITE == 0 {
            let rows = if from | to == 0 {
                Some(ends.map(|end| self.vertices.row_of(end)))
            } else {
                self.clipper().line(ends)
            };
            if let Some(rows) = rows {
                self.push_line(
                    rows,
                    Inherited { provoking: self.vertices.row_of(provoking), flags: 0, depth_offset: 0.0 },
                );
            }
        }
    }

    #[inline]
    fn push_line(&mut self, [from, to]: [u32; 2], inherited: Inherited) {
        let (raster, ends) = (&*self.pipeline.raster, [self.window(from), self.window(to)]);
        self.push(
            Kind::Line,
            [from, to, from],
            *self.stipple_counter,
            inherited,
            reach(&ends, raster.line_width / 2.0),
        );
        if self.pipeline.view.is_exact {
            // Feedback only tells whether the counter was reset.
            *self.stipple_counter = 1.0;
        } else if let Some((_, repeat)) = raster.fragment.line_stipple {
            let length = if raster.fragment.multisample || raster.fragment.antialiasing.lines {
                libm::hypotf(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1])
            } else {
                line_length(ends[0], ends[1], raster.line_width) as f32
            };
            *self.stipple_counter = (*self.stipple_counter + length) % (16 * repeat) as f32;
        }
    }

    /// Section 3.5.5.
    fn depth_offset(&self, corners: [u32; 3]) -> f32 {
        let [a, b, c] = corners.map(|corner| Vec3::from_slice(&self.window(corner)).as_dvec3());
        let normal: DVec3 = (b - a).cross(c - a);
        let slope = if normal.z == 0.0 { 0.0 } else { (normal.x.abs().max(normal.y.abs()) / normal.z.abs()) as f32 };
        let resolution = self.pipeline.depth_format.resolution(a.z.max(b.z).max(c.z) as f32);
        slope * self.pipeline.polygon.offset_factor + resolution * self.pipeline.polygon.offset_units
    }

    /// A bit for each of a triangle's edges that is part of its polygon's outline (section 2.6.2).
    #[inline(always)]
    pub fn outline_of(&self, [a, b, c, flags]: Triangle) -> u32 {
        let mut edges = flags & flag::EDGES;
        if flags & flag::USES_EDGE_FLAGS != 0 {
            for (index, vertex) in [a, b, c].into_iter().enumerate() {
                edges &= !(u32::from(self.vertices.attribute(vertex, row::EDGE_FLAG)[0] == 0.0) << index);
            }
        }
        edges
    }

    /// A triangle whose facing is known is wholly in view, and has passed culling.
    pub fn triangle(&mut self, triangle @ [a, b, c, flags]: Triangle, is_back: Option<bool>) {
        let (pipeline, vertices) = (self.pipeline, [a, b, c]);
        let is_filled = pipeline.is_filled();
        let edges = if is_filled { flags & flag::EDGES } else { self.outline_of(triangle) };
        if flags & flag::RESTARTS != 0 {
            self.restart_stipple();
        }
        if let Some(is_back) = is_back {
            let corners = [
                self.whole_corner(a, edges & 1 != 0),
                self.whole_corner(b, edges & 2 != 0),
                self.whole_corner(c, edges & 4 != 0),
            ];
            return self.polygon(&corners, flags >> flag::PROVOKING_SHIFT, is_back);
        }
        let mut corners = [Corner::default(); MOST_CORNERS];
        // With no near plane, a corner out on the guard band can have a depth too large to interpolate well.
        let sides = if is_filled && !pipeline.raster.fragment.antialiasing.polygons && pipeline.view.clips_depth {
            pipeline.view.guard
        } else {
            pipeline.view.inner
        };
        let Some(count) = self.clipper().triangle(vertices, edges, sides, &mut corners) else { return };
        let area: f64 = (2..count).map(|last| self.area([0, last - 1, last].map(|index| corners[index].row))).sum();
        let is_back = (area > 0.0) != pipeline.positive_is_front;
        if !pipeline.culls[usize::from(is_back)] {
            self.polygon(&corners[..count], flags >> flag::PROVOKING_SHIFT, is_back);
        }
    }

    fn area(&self, corners: [u32; 3]) -> f64 {
        let [a, b, c] = corners.map(|corner| glam::Vec2::from_slice(&self.window(corner)).as_dvec2());
        (b - a).perp_dot(c - a)
    }

    /// Draws a convex polygon in its side's mode (section 3.5.4).
    #[inline]
    fn polygon(&mut self, corners: &[Corner], provoking: u32, is_back: bool) {
        let mode = self.pipeline.polygon.mode[usize::from(is_back)];
        let mut inherited = Inherited {
            provoking: self.vertices.row_of(provoking),
            flags: u32::from(is_back) * Tag::BACK,
            depth_offset: 0.0,
        };
        let fan = |last: usize| [0, last - 1, last].map(|index| corners[index].row);
        if self.pipeline.offsets[mode as usize] {
            // The largest triangle gives the most exact slope.
            let largest =
                (2..corners.len()).map(fan).max_by(|&a, &b| self.area(a).abs().total_cmp(&self.area(b).abs()));
            inherited.depth_offset = largest.map_or(0.0, |corners| self.depth_offset(corners));
        }
        match mode {
            PolygonMode::Point => {
                corners.iter().filter(|corner| corner.is_edge).for_each(|&corner| self.push_point(corner, inherited))
            }
            PolygonMode::Line => {
                for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, _)| from.is_edge) {
                    self.push_line([from.row, to.row], inherited);
                }
            }
            PolygonMode::Fill => {
                for last in 2..corners.len() {
                    let edges = [
                        last == 2 && corners[0].is_edge,
                        corners[last - 1].is_edge,
                        last == corners.len() - 1 && corners[last].is_edge,
                    ];
                    self.push_triangle(fan(last), edges, inherited);
                }
            }
        }
    }

    fn push_triangle(&mut self, corners: [u32; 3], edges: [bool; 3], mut inherited: Inherited) {
        let area = self.area(corners) as f32;
        if area == 0.0 && !self.pipeline.view.is_exact {
            return;
        }
        inherited.flags |= u32::from(edges[0]) | u32::from(edges[1]) << 1 | u32::from(edges[2]) << 2;
        self.push(Kind::Triangle, corners, area, inherited, reach(&corners.map(|corner| self.window(corner)), 0.0));
    }
}
