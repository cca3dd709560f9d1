//! A primitive as it waits for the rasterizer, alone or eight to a vector.

use crate::fragment::Kind;
use crate::simd::{Floats, Ints, Simd, gather_rows, scatter_rows};
use bytemuck::{Pod, Zeroable};

/// It is two rows long, so that vectors can read and write it as they do vertices.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C, align(32))]
pub(crate) struct Prim {
    /// Each vertex's first row. A line's or point's spare corners repeat its first.
    pub corners: [u32; 3],
    /// The vertex whose colours flat shading uses. It need not be a corner.
    pub provoking: u32,
    pub tag: Tag,
    /// A point's size, the stipple counter at the start of a line, or twice a triangle's signed area.
    pub measure: f32,
    pub depth_offset: f32,
    spare: u32,
}

impl Prim {
    #[inline(always)]
    pub fn new(corners: [u32; 3], provoking: u32, tag: Tag, measure: f32, depth_offset: f32) -> Self {
        Self { corners, provoking, tag, measure, depth_offset, spare: 0 }
    }

    /// Without the repeats.
    pub fn own_corners(&self) -> &[u32] {
        match self.tag.kind() {
            Kind::Triangle | Kind::Sprite => &self.corners,
            Kind::Line => &self.corners[..2],
            Kind::Point | Kind::Rectangle | Kind::Bitmap => &self.corners[..1],
        }
    }
}

/// From the lowest byte: flags, the kind, and two bytes for the operation.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Tag(pub u32);

impl Tag {
    /// The flag of a polygon that shows its back. The three lowest flags are for the edges of a triangle that are
    /// part of its polygon's outline.
    pub const BACK: u32 = 0x80;
    pub const FLAGS: u32 = 0xff;

    #[inline(always)]
    pub fn new(operation: u16, kind: Kind, flags: u32) -> Self {
        Self(u32::from(operation) << 16 | (kind as u32) << 8 | flags)
    }

    #[inline(always)]
    pub fn operation(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        [Kind::Triangle, Kind::Line, Kind::Point, Kind::Sprite, Kind::Rectangle, Kind::Bitmap]
            [usize::from((self.0 >> 8) as u8)]
    }
}

/// The fields of a primitive in each lane.
#[derive(Clone, Copy)]
pub(crate) struct PrimLanes<S: Simd> {
    /// The three corners, then the provoking vertex.
    pub vertices: [Ints<S>; 4],
    pub tags: Ints<S>,
    pub measures: Floats<S>,
    pub depth_offsets: Floats<S>,
}

impl<S: Simd> PrimLanes<S> {
    #[inline(always)]
    pub(super) fn gather(prims: &[Prim], indices: Ints<S>) -> Self {
        let rows = bytemuck::must_cast_slice(prims);
        let [a, b, c, provoking] = gather_rows(rows, indices << 1);
        let [tags, measures, depth_offsets, _] = gather_rows(rows, indices << 1 | 1);
        let vertices = [a.to_bits(), b.to_bits(), c.to_bits(), provoking.to_bits()];
        Self { vertices, tags: tags.to_bits(), measures, depth_offsets }
    }

    /// Writes eight primitives, of which the `kept` lanes come first.
    #[inline(always)]
    pub(super) fn store(self, kept: u8, prims: &mut [Prim]) {
        let ([a, b, c, provoking], rows) = (self.vertices, bytemuck::must_cast_slice_mut(prims));
        let fields = [a, b, c, provoking, self.tags, self.measures.to_bits(), self.depth_offsets.to_bits()];
        let mut packed = [self.measures; 7];
        for (packed, field) in packed.iter_mut().zip(fields) {
            *packed = field.compress(kept).bits_as_floats();
        }
        let [a, b, c, provoking, tags, measures, depth_offsets] = packed;
        scatter_rows([a, b, c, provoking], rows, 2);
        scatter_rows([tags, measures, depth_offsets, depth_offsets], &mut rows[1..], 2);
    }
}
