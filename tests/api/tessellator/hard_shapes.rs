//! Polygons with many edges side by side, many crossings, or crossings that nearly coincide.

use super::*;

const UP: Point = [0.0, 0.0, 1.0];

fn area(corners: &[Point]) -> f64 {
    let offset = |index: usize| DVec2::from_slice(&corners[index]) - DVec2::from_slice(&corners[0]);
    (2..corners.len()).map(|index| offset(index - 1).perp_dot(offset(index)) / 2.0).sum()
}

/// Winding numbers cannot tell a sound cover from one in which backward triangles cancel others. This can.
fn covered_area(contours: &[Vec<Point>], rule: GLenum) -> f64 {
    let covered = tessellate(contours, rule, UP, false).iter().map(|triangle| area(triangle).abs()).sum::<f64>();
    let enclosed = tessellate(contours, rule, UP, true).iter().map(|outline| area(outline)).sum::<f64>();
    assert!((covered - enclosed).abs() < 1e-9 * covered.max(1.0), "{covered} is covered, and {enclosed} enclosed");
    covered
}

fn rectangle([left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> Vec<Point> {
    vec![[left, bottom, 0.0], [right, bottom, 0.0], [right, top, 0.0], [left, top, 0.0]]
}

#[test]
fn a_lattice_has_the_area_of_its_bars_and_their_overlaps() {
    let bars = |index: u32| {
        let at = f64::from(2 * index);
        [rectangle([-1.0, at], [300.0, at + 1.0]), rectangle([at, -1.0], [at + 1.0, 300.0])]
    };
    let lattice: Vec<_> = (0..150).flat_map(bars).collect();
    let all_bars = 300.0 * 301.0;
    let overlaps = 150.0 * 150.0;
    assert!((covered_area(&lattice, GLU_TESS_WINDING_ABS_GEQ_TWO) - overlaps).abs() < 1e-6);
    assert!((covered_area(&lattice, GLU_TESS_WINDING_NONZERO) - (all_bars - overlaps)).abs() < 1e-6);
    assert!((covered_area(&lattice, GLU_TESS_WINDING_ODD) - (all_bars - 2.0 * overlaps)).abs() < 1e-6);
}

#[test]
fn a_simple_polygon_has_two_triangles_fewer_than_points_whichever_way_its_teeth_run() {
    let mut random = fastrand::Rng::with_seed(1);
    let curve = (0..20_000).rev().map(|x| [f64::from(x), f64::from(random.u32(1..100)), 0.0]);
    let graph: Vec<Point> = [[0.0; 3], [19_999.0, 0.0, 0.0]].into_iter().chain(curve).collect();
    let comb = graph.iter().map(|&[x, y, z]| [-y, x, z]).collect();
    for contour in [graph, comb] {
        let triangles = tessellate(std::slice::from_ref(&contour), GLU_TESS_WINDING_ODD, UP, false);
        assert_eq!(triangles.len(), contour.len() - 2);
        assert!(triangles.iter().all(|triangle| area(triangle) > 0.0));
        assert_eq!(triangles.iter().map(|triangle| area(triangle)).sum::<f64>(), area(&contour));
    }
}

/// Small grids make hundreds of edges overlap or meet in a point. Turned, they miss by the last bits.
#[test]
fn scribbles_are_covered_once() {
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let turn = [DVec2::X, DVec2::from_angle(1e-12), DVec2::from_angle(random.f64())][seed as usize % 3];
        let cells = [4, 7, 12, 1 << 20][seed as usize % 4];
        let mut coordinate = || f64::from(random.u32(..=cells)) / f64::from(cells);
        let mut point = || turn.rotate(DVec2::new(coordinate(), coordinate()));
        let scribble = [(0..5 * seed).map(|_| point().extend(0.0).to_array()).collect()];
        covered_area(&scribble, GLU_TESS_WINDING_NONZERO);
        covered_area(&scribble, GLU_TESS_WINDING_ODD);
        let triangles = tessellate(&scribble, GLU_TESS_WINDING_ODD, UP, false);
        for _ in 0..10 {
            let probe = turn.rotate(DVec2::new(random.f64(), random.f64()));
            assert_eq!(winding(&triangles, probe), winding(&scribble, probe).rem_euclid(2), "seed {seed} at {probe}");
        }
    }
}

#[test]
fn hundreds_of_edges_may_cross_in_one_point() {
    let bow = |index: u32| {
        let [low, high] = [2 * index, 2 * index + 1].map(f64::from);
        vec![[-1.0, -low, 0.0], [1.0, low, 0.0], [1.0, high, 0.0], [-1.0, -high, 0.0]]
    };
    let bows: Vec<_> = (0..300).map(bow).collect();
    assert_eq!(tessellate(&bows, GLU_TESS_WINDING_ODD, UP, false).len(), 600);
    assert!((covered_area(&bows, GLU_TESS_WINDING_ODD) - 300.0).abs() < 1e-6);
}

#[test]
fn shapes_that_touch_at_corners_have_an_outline_each() {
    let square = |index: u32| [f64::from(index % 5), f64::from(index / 5)];
    let board: Vec<_> = (0..25).step_by(2).map(square).map(|[x, y]| rectangle([x, y], [x + 1.0, y + 1.0])).collect();
    let outlines = tessellate(&board, GLU_TESS_WINDING_ODD, UP, true);
    assert_eq!(outlines.iter().map(|outline| area(outline)).collect::<Vec<_>>(), [1.0; 13]);
}

/// Such as a graph of millionths against nanoseconds, which the projection stretches to fill the window.
#[test]
fn each_axis_has_its_own_precision() {
    for [width, height] in [[1e12, 1e-6], [1e-9, 1e9]] {
        let arrow = [[0.0, 0.0], [2.0, 1.0], [0.0, 2.0], [1.0, 1.0]].map(|[x, y]| [x * width, y * height, 0.0]);
        let covered = covered_area(&[arrow.to_vec()], GLU_TESS_WINDING_ODD);
        assert!((covered / (width * height) - 1.0).abs() < 1e-9, "{covered}");
    }
}

/// Nothing is expected but an end, with no panic.
#[test]
fn extreme_numbers_are_survived() {
    let numbers =
        [0.0, -0.0, 1.0, 1.0 + f64::EPSILON, -1.0, 0.3, 5e-324, 1e-160, 1e150, -1e300, f64::INFINITY, f64::NAN];
    for seed in 0..20_000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let pool = [(); 4].map(|()| numbers[random.usize(..numbers.len())]);
        let mut tess = gluNewTess();
        gluTessCallback(&mut tess, GLU_TESS_ERROR, |_| {});
        gluTessCallback(&mut tess, GLU_TESS_EDGE_FLAG, |_| {});
        gluTessCallback(&mut tess, GLU_TESS_VERTEX, |_: Point| {});
        gluTessCallback(&mut tess, GLU_TESS_COMBINE, |place: Point, _, weights: [f32; 4]| {
            assert!(DVec3::from(place).is_finite() && (weights.iter().sum::<f32>() - 1.0).abs() < 1e-6, "seed {seed}");
            place
        });
        gluTessProperty(&mut tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + random.u32(..5));
        gluTessProperty(&mut tess, GLU_TESS_BOUNDARY_ONLY, random.bool());
        if random.bool() {
            gluTessNormal(&mut tess, pool[0], pool[1], pool[2]);
        }
        let lengths = [random.usize(..12), random.usize(..5)];
        let mut point = || [(); 3].map(|()| pool[random.usize(..4)]);
        let contours = lengths.map(|length| (0..length).map(|_| point()).collect());
        give(&mut tess, &contours[..1 + seed as usize % 2]);
    }
}

/// Its first point sees every side turn one way, as in a fan.
#[test]
fn a_contour_that_winds_twice_about_its_first_point_is_no_fan() {
    let spiral = [[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1], [2, 0], [0, 2], [0, 0]];
    let spiral = [spiral.map(|[x, y]| [x.into(), y.into(), 0.0]).to_vec()];
    // The triangles about that point have the areas 0.5, 0.5, 0.5, 1 and 2. The last hides the first.
    assert!((covered_area(&spiral, GLU_TESS_WINDING_NONZERO) - 4.0).abs() < 1e-9);
    assert!((covered_area(&spiral, GLU_TESS_WINDING_ABS_GEQ_TWO) - 0.5).abs() < 1e-9);
}

#[test]
fn points_along_the_sides_are_all_kept_from_whichever_the_contour_starts() {
    let triangle: &[[i32; 2]] = &[[0, 0], [1, 0], [2, 0], [4, 0], [0, 3], [0, 2], [0, 1]];
    let rectangle: &[[i32; 2]] = &[[0, 0], [1, 0], [3, 0], [3, 2], [0, 2], [0, 1]];
    let house: &[[i32; 2]] = &[[0, 0], [2, 0], [4, 0], [4, 2], [2, 4], [0, 2], [0, 1]];
    // Two of its sides point at its first corner.
    let notched: &[[i32; 2]] = &[[0, 0], [4, 0], [4, 2], [2, 1], [1, 2], [2, 4], [0, 4]];
    for (shape, expected) in [(triangle, 6.0), (rectangle, 6.0), (house, 12.0), (notched, 9.5)] {
        let mut contour: Vec<Point> = shape.iter().map(|&[x, y]| [x.into(), y.into(), 0.0]).collect();
        for turn in 0..2 * shape.len() {
            contour.rotate_left(1);
            if turn == shape.len() {
                contour.reverse();
            }
            let triangles = tessellate(std::slice::from_ref(&contour), GLU_TESS_WINDING_ODD, UP, false);
            assert_eq!(triangles.len(), contour.len() - 2, "{contour:?}");
            assert!(triangles.iter().all(|triangle| area(triangle) > 0.0), "{contour:?}");
            assert_eq!(triangles.iter().map(|triangle| area(triangle)).sum::<f64>(), expected, "{contour:?}");
        }
    }
}
