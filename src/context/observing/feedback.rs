//! The records of feedback (table 5.2).

use crate::constants::{GL_LINE_RESET_TOKEN, GL_LINE_TOKEN, GL_POINT_TOKEN, GL_POLYGON_TOKEN};
use crate::fragment::{FragmentState, Kind, VaryingLayout};
use crate::raster::{Chunk, Operation, Prim, Tag};
use crate::state::{RasterPosition, Row};
use crate::types::FeedbackType;

/// Two numbers, and three vertices of three rows.
const LONGEST_RECORD: usize = 2 + 3 * 3 * 4;
const PRIMS_AT_ONCE: usize = 16;

/// Calls a function with how many of a vertex's coordinates are reported, and how many rows follow them: its colour,
/// and its texture coordinates.
macro_rules! for_type {
    ($kind:expr, $function:ident $arguments:tt) => {
        match $kind {
            FeedbackType::Xy => $function::<2, 0> $arguments,
            FeedbackType::Xyz => $function::<3, 0> $arguments,
            FeedbackType::XyzColor => $function::<3, 1> $arguments,
            FeedbackType::XyzColorTexture => $function::<3, 2> $arguments,
            FeedbackType::XyzwColorTexture => $function::<4, 2> $arguments,
        }
    };
}

pub(super) fn raster_record(kind: FeedbackType, token: u32, raster: &RasterPosition) -> Vec<f32> {
    let mut record = vec![token as f32; LONGEST_RECORD];
    let attributes = [raster.color.into(), raster.tex_coords[0].into()];
    let used = for_type!(kind, write_vertex(&mut record[1..], raster.position.into(), attributes));
    record.truncate(1 + used);
    record
}

/// Feeds a few primitives at a time.
pub(super) fn report(kind: FeedbackType, chunk: &Chunk, feed: &mut dyn FnMut(&[f32])) {
    for_type!(kind, report_as(chunk, feed))
}

fn report_as<const COORDINATES: usize, const ROWS: usize>(chunk: &Chunk, feed: &mut dyn FnMut(&[f32])) {
    let mut values = [0.0; PRIMS_AT_ONCE * LONGEST_RECORD];
    for of_operation in chunk.prims.chunk_by(|a, b| a.tag.operation() == b.tag.operation()) {
        let Operation::Draw(state) = &chunk.operations[of_operation[0].tag.operation()] else { continue };
        let vertices = Vertices::new(&chunk.rows, &state.fragment);
        for prims in of_operation.chunks(PRIMS_AT_ONCE) {
            let mut used = 0;
            for prim in prims {
                used += vertices.write_record::<COORDINATES, ROWS>(&mut values[used..][..LONGEST_RECORD], prim);
            }
            feed(&values[..used]);
        }
    }
}

/// Where an operation keeps its vertices' attributes.
#[derive(Clone, Copy)]
struct Vertices<'a> {
    rows: &'a [Row],
    is_flat: bool,
    back_shift: usize,
    texture_row: usize,
}

impl<'a> Vertices<'a> {
    fn new(rows: &'a [Row], &FragmentState { layout, flat, .. }: &FragmentState) -> Self {
        Self { rows, is_flat: flat, back_shift: layout.back_shift(), texture_row: layout.texture_row(0) }
    }

    /// Gives how many values it has written, as each of these does.
    #[inline(always)]
    fn write_record<const COORDINATES: usize, const ROWS: usize>(self, out: &mut [f32], prim: &Prim) -> usize {
        let (token, corners) = match prim.tag.kind() {
            Kind::Triangle => {
                [out[0], out[1]] = [GL_POLYGON_TOKEN as f32, 3.0];
                return 2 + self.write_corners::<COORDINATES, ROWS>(&mut out[2..], prim, 3);
            }
            Kind::Line if prim.measure == 0.0 => (GL_LINE_RESET_TOKEN, 2),
            Kind::Line => (GL_LINE_TOKEN, 2),
            _ => (GL_POINT_TOKEN, 1),
        };
        out[0] = token as f32;
        1 + self.write_corners::<COORDINATES, ROWS>(&mut out[1..], prim, corners)
    }

    #[inline(always)]
    fn write_corners<const COORDINATES: usize, const ROWS: usize>(
        self,
        out: &mut [f32],
        prim: &Prim,
        count: usize,
    ) -> usize {
        let color_row = VaryingLayout::COLOR + if prim.tag.0 & Tag::BACK != 0 { self.back_shift } else { 0 };
        let mut used = 0;
        for &corner in &prim.corners[..count] {
            let colored = if self.is_flat { prim.provoking } else { corner };
            let [x, y, z, inverse_w] = self.rows[corner as usize];
            let attributes = [self.rows[colored as usize + color_row], self.rows[corner as usize + self.texture_row]];
            used += write_vertex::<COORDINATES, ROWS>(&mut out[used..], [x, y, z, inverse_w.recip()], attributes);
        }
        used
    }
}

#[inline(always)]
fn write_vertex<const COORDINATES: usize, const ROWS: usize>(
    out: &mut [f32],
    position: Row,
    attributes: [Row; 2],
) -> usize {
    out[..COORDINATES].copy_from_slice(&position[..COORDINATES]);
    out[COORDINATES..][..4 * ROWS].copy_from_slice(attributes[..ROWS].as_flattened());
    COORDINATES + 4 * ROWS
}
