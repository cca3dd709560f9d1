//! Primitive assembly (section 2.6.1). Each triangle ends with its provoking vertex (table 2.12).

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
    match run.mode {
        Primitive::Triangles => {
            out.extend((0..count / 3).map(|n| [at(3 * n), at(3 * n + 1), at(3 * n + 2), whole | USES_EDGE_FLAGS]))
        }
        Primitive::TriangleStrip => out.extend(in_strip.map(|n| [at(n + n % 2), at(n + 1 - n % 2), at(n + 2), whole])),
        Primitive::TriangleFan => out.extend(in_strip.map(|n| [at(0), at(n + 1), at(n + 2), whole])),
        Primitive::Quads => {
            for n in (0..count / 4).map(|quad| 4 * quad) {
                let first = [at(n), at(n + 1), at(n + 3), 0b101 | USES_EDGE_FLAGS | STARTS_POLYGON];
                out.extend([first, [at(n + 1), at(n + 2), at(n + 3), 0b011 | USES_EDGE_FLAGS]]);
            }
        }
        Primitive::QuadStrip => {
            for n in (0..count.saturating_sub(2) / 2).map(|quad| 2 * quad) {
                out.extend([
                    [at(n + 2), at(n), at(n + 3), 0b101 | STARTS_POLYGON],
                    [at(n), at(n + 1), at(n + 3), 0b011],
                ]);
            }
        }
        _ => out.extend(in_strip.map(|n| {
            let opens = if n == 0 && !run.continues { 0b100 | STARTS_POLYGON } else { 0 };
            let closes = if n == count - 3 && !run.is_unfinished { 0b010 } else { 0 };
            [at(n + 1), at(n + 2), at(0), 0b001 | opens | closes | USES_EDGE_FLAGS]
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
