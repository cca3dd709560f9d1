//! Polygons that are hard for a tessellator in different ways. Each takes its rough number of points.

use std::f64::consts::TAU;

pub type Polygon = Vec<Vec<[f64; 3]>>;

fn polar(radius: f64, turns: f64) -> [f64; 3] {
    [radius * (turns * TAU).cos(), radius * (turns * TAU).sin(), 0.0]
}

/// Random points, whose sides cross about `points² / 9` times.
pub fn scribble(points: usize) -> Polygon {
    let mut random = fastrand::Rng::with_seed(1);
    vec![(0..points).map(|_| [random.f64(), random.f64(), 0.0]).collect()]
}

/// The area under a noisy curve.
pub fn graph(points: usize) -> Polygon {
    let mut random = fastrand::Rng::with_seed(1);
    let curve = (0..points).rev().map(|x| [x as f64, 1.0 + 100.0 * random.f64(), 0.0]);
    vec![[[0.0; 3], [(points - 1) as f64, 0.0, 0.0]].into_iter().chain(curve).collect()]
}

/// The same on its side, so that a vertical line cuts most of its edges.
pub fn comb(points: usize) -> Polygon {
    vec![graph(points)[0].iter().map(|&[x, y, z]| [-y, x, z]).collect()]
}

pub fn circle(points: usize) -> Polygon {
    vec![(0..points).map(|index| polar(1.0, index as f64 / points as f64)).collect()]
}

/// A disk with a quarter missing, from its centre round to its centre again.
pub fn pie(points: usize) -> Polygon {
    let rim = (0..points - 2).map(|index| polar(1.0, 0.75 * index as f64 / (points - 3) as f64));
    vec![[[0.0; 3]].into_iter().chain(rim).chain([[0.0; 3]]).collect()]
}

/// A rectangle with points along its first side. A plain fan would have triangles of no area.
pub fn ruler(points: usize) -> Polygon {
    let side = (0..points - 2).map(|x| [x as f64, 0.0, 0.0]);
    vec![side.chain([[(points - 3) as f64, 1.0, 0.0], [0.0, 1.0, 0.0]]).collect()]
}

/// A fan with a side that points at its first corner, and is neither its first nor its last.
pub fn step(points: usize) -> Polygon {
    let rim = (0..points - 3).map(|index| polar(2.0, 0.5 + 0.25 * index as f64 / (points - 4) as f64));
    vec![[[0.0; 3], [0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [-2.0, 0.0, 0.0]].into_iter().chain(rim.skip(1)).collect()]
}

/// Spikes that do not cross.
pub fn star(points: usize) -> Polygon {
    vec![(0..points).map(|index| polar([1.0, 0.3][index % 2], index as f64 / points as f64)).collect()]
}

/// A band, with 100 points to a turn on each of its sides.
pub fn spiral(points: usize) -> Polygon {
    let side = |offset: f64| (0..points / 2).map(|index| index as f64 / 100.0).map(move |at| polar(at + offset, at));
    vec![side(1.5).chain(side(1.0).rev()).collect()]
}

/// A square with rows of octagonal holes, as a page of text has.
pub fn holes(points: usize) -> Polygon {
    let count = (points / 8).isqrt();
    let size = count as f64;
    let hole = |index: usize| {
        let corners = (0..8).map(|corner| polar(0.3, -f64::from(corner) / 8.0));
        corners.map(|[x, y, z]| [x + (index % count) as f64, y + (index / count) as f64, z]).collect()
    };
    let square = vec![[-1.0, -1.0, 0.0], [size, -1.0, 0.0], [size, size, 0.0], [-1.0, size, 0.0]];
    [square].into_iter().chain((0..count * count).map(hole)).collect()
}

/// Upright and level bars, which cross `points² / 16` times.
pub fn lattice(points: usize) -> Polygon {
    let length = (points / 4) as f64;
    let bar = |index: usize| {
        let at = (index / 2 * 2) as f64;
        let corners = [[-1.0, at], [length, at], [length, at + 1.0], [-1.0, at + 1.0]];
        corners.map(|[x, y]| if index.is_multiple_of(2) { [x, y, 0.0] } else { [y, x, 0.0] }).to_vec()
    };
    (0..points / 4).map(bar).collect()
}
