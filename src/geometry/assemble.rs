//! Primitive assembly (section 2.6.1).

use super::Run;
use super::emit::Emitter;
use crate::types::Primitive;

/// The bits that follow a triangle's three vertices.
pub(super) mod flag {
    /// A bit for the edge from each vertex to the next, if it is part of the polygon's outline.
    pub const EDGES: u32 = 0b111;
    /// Whether the vertices' edge flags apply.
    pub const USES_EDGE_FLAGS: u32 = 8;
    /// Whether it is its polygon's first triangle.
    pub const STARTS_POLYGON: u32 = 16;
    /// The provoking vertex (table 2.12) is in the bits from here on.
    pub const PROVOKING_SHIFT: u32 = 8;
}

pub(super) fn is_polygonal(mode: Primitive) -> bool {
    !matches!(mode, Primitive::Points | Primitive::Lines | Primitive::LineLoop | Primitive::LineStrip)
}

pub(super) fn triangles(run: &Run, indices: &[u32], out: &mut Vec<[u32; 4]>) {
    if indices.is_empty() {
        split(run, |element| run.start + element, out);
    } else {
        split(run, |element| indices[(run.start + element) as usize], out);
    }
}

fn split(run: &Run, at: impl Fn(u32) -> u32, out: &mut Vec<[u32; 4]>) {
    use flag::*;
    let (count, whole) = (run.count, EDGES | STARTS_POLYGON);
    let in_strip = 0..count.saturating_sub(2);
    let triangle = |[a, b, c]: [u32; 3], provoking: u32, flags: u32| {
        [at(a), at(b), at(c), at(provoking) << PROVOKING_SHIFT | flags]
    };
    match run.mode {
        Primitive::Triangles => out.extend(
            (0..count / 3).map(|n| triangle([3 * n, 3 * n + 1, 3 * n + 2], 3 * n + 2, whole | USES_EDGE_FLAGS)),
        ),
        Primitive::TriangleStrip => {
            out.extend(in_strip.map(|n| triangle([n + n % 2, n + 1 - n % 2, n + 2], n + 2, whole)))
        }
        Primitive::TriangleFan => out.extend(in_strip.map(|n| triangle([0, n + 1, n + 2], n + 2, whole))),
        Primitive::Quads => {
            for n in (0..count / 4).map(|quad| 4 * quad) {
                let first = triangle([n, n + 1, n + 2], n + 3, 0b011 | USES_EDGE_FLAGS | STARTS_POLYGON);
                out.extend([first, triangle([n, n + 2, n + 3], n + 3, 0b110 | USES_EDGE_FLAGS)]);
            }
        }
        Primitive::QuadStrip => {
            for n in (0..count.saturating_sub(2) / 2).map(|quad| 2 * quad) {
                out.extend([
                    triangle([n, n + 1, n + 3], n + 3, 0b011 | STARTS_POLYGON),
                    triangle([n, n + 3, n + 2], n + 3, 0b110),
                ]);
            }
        }
        _ => out.extend(in_strip.map(|n| {
            let opens = if n == 0 && !run.continues { 0b001 | STARTS_POLYGON } else { 0 };
            let closes = if n == count - 3 && !run.is_unfinished { 0b100 } else { 0 };
            triangle([0, n + 1, n + 2], 0, 0b010 | opens | closes | USES_EDGE_FLAGS)
        })),
    }
}

pub(super) fn points_and_lines(run: &Run, indices: &[u32], emitter: &mut Emitter<'_>) {
    let at = |element: u32| indices.get((run.start + element) as usize).copied().unwrap_or(run.start + element);
    match run.mode {
        Primitive::Points => (0..run.count).for_each(|n| emitter.point(at(n))),
        Primitive::Lines => (0..run.count / 2).for_each(|n| {
            emitter.restart_stipple();
            emitter.line([at(2 * n), at(2 * n + 1)]);
        }),
        _ => {
            let is_loop = run.mode == Primitive::LineLoop;
            if !run.continues {
                emitter.restart_stipple();
            }
            // A later piece of a loop starts with the loop's first vertex only so that it can close.
            (1 + u32::from(is_loop && run.continues)..run.count).for_each(|n| emitter.line([at(n - 1), at(n)]));
            if is_loop && !run.is_unfinished && run.count > 1 {
                emitter.line([at(run.count - 1), at(0)]);
            }
        }
    }
}
