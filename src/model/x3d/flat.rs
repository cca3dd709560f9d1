//! The two-dimensional geometry (section 14), which lies in the plane z = 0.

use super::element::Element;
use super::geometry::Kind;
use crate::Result;
use crate::model::{Part, room};
use crate::texturing::{Triangle, Vertex};
use glam::{Vec2, Vec3};
use std::f32::consts::{FRAC_PI_2, TAU};

const ARC_STEPS: u8 = 64;

fn vertex(place: Vec2) -> Vertex {
    Vertex::new(place.extend(0.0), Vec3::Z, Vec2::ZERO)
}

fn vertices(node: Element<'_>, field: &str) -> Result<Vec<Vertex>> {
    room::collect(node.tuples(field)?.into_iter().map(|place| vertex(place.into()))).map_err(|cause| node.error(cause))
}

/// Anticlockwise. With equal angles it is the whole circle.
fn arc(radius: f32, [start, end]: [f32; 2]) -> Vec<Vertex> {
    let sweep = (end - start).rem_euclid(TAU);
    let angle = |step: u8| match sweep {
        0.0 => start + TAU * f32::from(step % ARC_STEPS) / f32::from(ARC_STEPS),
        _ => start + sweep * f32::from(step) / f32::from(ARC_STEPS),
    };
    (0..=ARC_STEPS).map(|step| vertex(Vec2::from_angle(angle(step)) * radius)).collect()
}

fn own_arc(node: Element<'_>) -> Result<Vec<Vertex>> {
    Ok(arc(node.number("radius", 1.0)?, [node.number("startAngle", 0.0)?, node.number("endAngle", FRAC_PI_2)?]))
}

fn fan(hub: Vertex, rim: &[Vertex]) -> Vec<Triangle> {
    rim.array_windows().map(|&[one, next]| [hub, one, next]).collect()
}

/// A disk's inner and outer radius. If they are equal, it is a circle.
fn radii(node: Element<'_>) -> Result<[f32; 2]> {
    Ok([node.number("innerRadius", 0.0)?, node.number("outerRadius", 1.0)?])
}

/// What it is made of and how many, or `None` if the node is not one of these.
pub(super) fn count(node: Element<'_>) -> Result<Option<(Kind, usize)>> {
    let places = |field: &str| node.tuples::<2>(field).map(|places| places.len());
    let steps = usize::from(ARC_STEPS);
    Ok(Some(match node.name() {
        "Polypoint2D" => (Kind::Points, places("point")?),
        "Polyline2D" => (Kind::Lines, places("lineSegments")?.saturating_sub(1)),
        "Circle2D" | "Arc2D" => (Kind::Lines, steps),
        "TriangleSet2D" => (Kind::Triangles, places("vertices")? / 3),
        "Rectangle2D" => (Kind::Triangles, 2),
        "ArcClose2D" => (Kind::Triangles, steps),
        "Disk2D" => match radii(node)? {
            [inner, outer] if inner == outer => (Kind::Lines, steps),
            _ => (Kind::Triangles, 2 * steps),
        },
        _ => return Ok(None),
    }))
}

pub(super) fn make(node: Element<'_>) -> Result<Part> {
    let failure = |cause: String| node.error(cause);
    let joined = |points: Vec<Vertex>| room::collect(points.array_windows().copied()).map_err(failure);
    let mut part = Part::default();
    let triangles = &mut part.mesh.triangles;
    match node.name() {
        "Polypoint2D" => part.points = vertices(node, "point")?,
        "Polyline2D" => part.lines = joined(vertices(node, "lineSegments")?)?,
        "Circle2D" => part.lines = joined(arc(node.number("radius", 1.0)?, [0.0; 2]))?,
        "Arc2D" => part.lines = joined(own_arc(node)?)?,
        "TriangleSet2D" => {
            *triangles = room::collect(vertices(node, "vertices")?.as_chunks().0.iter().copied()).map_err(failure)?;
        }
        "Rectangle2D" => {
            let half = node.vector("size", Vec2::splat(2.0))? / 2.0;
            *triangles = fan(vertex(-half), &[half.with_y(-half.y), half, half.with_x(-half.x)].map(vertex));
        }
        "ArcClose2D" => {
            let rim = own_arc(node)?;
            *triangles = fan(if node.strings("closureType") == ["CHORD"] { rim[0] } else { vertex(Vec2::ZERO) }, &rim);
        }
        _ => {
            let radii = radii(node)?;
            let [inner, outer] = radii.map(|radius| arc(radius, [0.0; 2]));
            if radii[0] == radii[1] {
                part.lines = joined(outer)?;
            } else {
                let sectors = inner.array_windows().zip(outer.array_windows());
                *triangles = sectors.flat_map(|(&[a, d], &[b, c])| [[a, b, c], [a, c, d]]).collect();
            }
        }
    }
    // A texture spans the bounding box.
    let [low, high] = part.mesh.bounds().unwrap_or_default();
    for vertex in part.mesh.vertices_mut() {
        vertex.tex_coord = ((vertex.position - low) / (high - low).max(Vec3::splat(f32::MIN_POSITIVE))).truncate();
    }
    Ok(part)
}
