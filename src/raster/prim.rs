//! A primitive as it waits for the rasterizer, alone or 16 to a vector.

use crate::fragment::Kind;
use crate::simd::*;
use bytemuck::{Pod, Zeroable};

/// It is two rows long, so that vectors can read and write it as they do vertices.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Prim {
    /// Each vertex's first row. A line's or point's spare corners repeat its first.
    pub corners: [u32; 3],
    /// The vertex whose colours flat shading uses. It need not be a corner.
    pub provoking: u32,
    pub tag: Tag,
    /// A point's size, or the stipple counter at the start of a line.
    pub measure: f32,
    pub depth_offset: f32,
    spare: u32,
}

impl Prim {
    #[inline(always)]
    pub fn new(corners: [u32; 3], provoking: u32, tag: Tag, measure: f32, depth_offset: f32) -> Self {
        Self { corners, provoking, tag, measure, depth_offset, spare: 0 }
    }
}

/// From the lowest byte: flags, the kind, and two bytes for the pass.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Tag(pub u32);

impl Tag {
    /// The flag of a polygon that shows its back. The three lowest flags are for the edges of a triangle that are
    /// part of its polygon's outline.
    pub const BACK: u32 = 0x80;
    pub const FLAGS: u32 = 0xff;

    #[inline(always)]
    pub fn new(pass: u16, kind: Kind, flags: u32) -> Self {
        Self(u32::from(pass) << 16 | (kind as u32) << 8 | flags)
    }

    #[inline(always)]
    pub fn pass(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        [Kind::Triangle, Kind::Line, Kind::Point, Kind::Sprite, Kind::Rectangle][usize::from((self.0 >> 8) as u8)]
    }
}

/// The fields of 16 primitives.
#[derive(Clone, Copy)]
pub(crate) struct PrimLanes<S: Simd> {
    /// The three corners, then the provoking vertex.
    pub vertices: [Words<S>; 4],
    pub tags: Words<S>,
    pub measures: Floats<S>,
    pub depth_offsets: Floats<S>,
}

impl<S: Simd> PrimLanes<S> {
    #[inline(always)]
    pub fn gather(prims: &[Prim], indices: Words<S>) -> Self {
        let rows = bytemuck::cast_slice(prims);
        let ([a, b, c, provoking], [tags, measures, depth_offsets, _]) =
            (gather_rows(rows, indices << 1), gather_rows(rows, indices << 1 | 1));
        let vertices = [a.bitcast(), b.bitcast(), c.bitcast(), provoking.bitcast()];
        Self { vertices, tags: tags.bitcast(), measures, depth_offsets }
    }

    /// Writes all 16.
    #[inline(always)]
    pub fn scatter(self, prims: &mut [Prim]) {
        let ([a, b, c, provoking], rows) = (self.vertices, bytemuck::cast_slice_mut(prims));
        scatter_rows([a.bitcast::<Floats<S>>(), b.bitcast(), c.bitcast(), provoking.bitcast()], rows, 2);
        scatter_rows([self.tags.bitcast(), self.measures, self.depth_offsets, self.measures], &mut rows[1..], 2);
    }
}
