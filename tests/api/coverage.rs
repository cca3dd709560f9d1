//! Properties of rasterization, on seeded random geometry.

use super::*;
use fastrand::Rng;
use fixedgl::{Context, ContextOptions, Surface, SurfaceOptions};

/// A grid over -2..2 with its inner points moved. Snapping puts many edges exactly on pixel centres.
fn mesh(rng: &mut Rng, size: [u32; 2]) -> Vec<[[f32; 2]; 3]> {
    let (cells, snaps) = (rng.usize(1..24), rng.bool());
    let mut point = |index: usize| {
        let place = [index % (cells + 1), index / (cells + 1)];
        std::array::from_fn(|axis| {
            let jitter = if place[axis].is_multiple_of(cells) { 0.0 } else { (rng.f32() - 0.5) * 0.3 };
            let (along, half_pixels) = ((place[axis] as f32 + jitter) / cells as f32 * 4.0 - 2.0, size[axis] as f32);
            if snaps && size[axis] as usize > 4 * cells { (along * half_pixels).round() / half_pixels } else { along }
        })
    };
    let points: Vec<[f32; 2]> = (0..(cells + 1) * (cells + 1)).map(&mut point).collect();
    let halves = |cell: usize| {
        let corners =
            [0, 1, cells + 2, cells + 1].map(|offset| points[cell / cells * (cells + 1) + cell % cells + offset]);
        let first = rng.usize(..4);
        [[0, 1, 2], [0, 3, 2]].map(|half| half.map(|corner| corners[(first + corner) % 4]))
    };
    (0..cells * cells).flat_map(halves).collect()
}

#[test]
fn a_mesh_covers_each_sample_exactly_once() {
    for seed in 0..300 {
        let (mut rng, mut options) = (Rng::with_seed(seed), SurfaceOptions::default());
        let size = [rng.u32(1..200), rng.u32(1..200)];
        options.multisample = seed % 3 == 0;
        make_current(
            Context::with_options(Surface::new(size[0], size[1], options).unwrap(), ContextOptions::default()).unwrap(),
        );
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        glColor4ub(40, 40, 40, 40);
        // Some meshes reach far beyond the guard band, and some pass behind the eye outside the view.
        let (scale, tilt) = (if seed % 5 == 0 { 3000.0 } else { 1.0 }, if seed % 7 == 0 { 0.3 } else { 0.0 });
        glBegin(GL_TRIANGLES);
        for [x, y] in mesh(&mut rng, size).into_flattened() {
            let (x, y) = (x * scale * (1.0 + 2.0 * tilt), y * scale * (1.0 + 2.0 * tilt));
            glVertex4f(x, y, 0.0, 1.0 + y * tilt);
        }
        glEnd();
        assert_eq!(all_pixels().iter().position(|&pixel| pixel != [40; 4]), None, "seed {seed}");
    }
}

/// Section 3.4.1, by walking along the line in small steps.
fn leaves_diamond(pixel: [i32; 2], from: [f64; 2], to: [f64; 2]) -> bool {
    let is_inside = |share: f64| {
        (0..2)
            .map(|axis| {
                (from[axis] + (to[axis] - from[axis]) * share - [1e-5, 1e-9][axis] - f64::from(pixel[axis]) - 0.5).abs()
            })
            .sum::<f64>()
            < 0.5
    };
    // The distance is least at an end, or where the line crosses the pixel's centre lines.
    let crossing = |axis: usize| {
        ((f64::from(pixel[axis]) + 0.5 + [1e-5, 1e-9][axis] - from[axis]) / (to[axis] - from[axis])).clamp(0.0, 1.0)
    };
    [0.0, crossing(0), crossing(1)].into_iter().any(is_inside) && !is_inside(1.0)
}

#[test]
fn lines_follow_the_diamond_exit_rule() {
    let mut rng = Rng::with_seed(7);
    for round in 0..1500 {
        let steps = [256, 4, 2][round % 3];
        let [from, to] = [(); 2].map(|()| [(); 2].map(|()| f64::from(rng.i32(steps..15 * steps)) / f64::from(steps)));
        start(16, 16);
        glBegin(GL_LINES);
        glVertex2dv(&from);
        glVertex2dv(&to);
        glEnd();
        let expected: Vec<bool> = (0..256).map(|index| leaves_diamond([index % 16, index / 16], from, to)).collect();
        assert_eq!(all_pixels().iter().map(|pixel| pixel[0] > 0).collect::<Vec<_>>(), expected, "{from:?} to {to:?}");
    }
}

#[test]
fn antialiased_primitives_cover_their_area() {
    let area = |switch: GLenum, mode: GLenum, corners: &[[f32; 2]]| {
        start(40, 40);
        cases::stage::enable(&[switch, GL_BLEND]);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE);
        glPointSize(9.0);
        glLineWidth(2.5);
        glBegin(mode);
        corners.iter().for_each(|corner| glVertex2fv(corner));
        glEnd();
        all_pixels().iter().map(|pixel| f64::from(pixel[0]) / 255.0).sum::<f64>()
    };
    let shapes = [
        (area(GL_POINT_SMOOTH, GL_POINTS, &[[20.3, 19.6]]), std::f64::consts::PI * 4.5 * 4.5),
        (area(GL_LINE_SMOOTH, GL_LINES, &[[5.2, 7.1], [29.2, 25.1]]), 2.5 * 30.0),
        (area(GL_POLYGON_SMOOTH, GL_QUADS, &[[10.2, 3.1], [34.2, 10.1], [27.2, 34.1], [3.2, 27.1]]), 625.0),
    ];
    assert!(shapes.iter().all(|(covered, exact)| (covered / exact - 1.0).abs() < 0.01), "{shapes:?}");
}

#[test]
fn depth_does_not_depend_on_other_state() {
    make_current(Context::new(150, 130).unwrap());
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRotatef(50.0, 1.0, 0.4, 0.0);
    let draw = || fixedgl::glu::glutSolidTorus(0.3, 0.6, 17, 23);
    glColor3f(1.0, 0.0, 0.0);
    draw();
    let covered = all_pixels().iter().filter(|pixel| pixel[0] > 0).count();
    texture(GL_RGBA, [1, 1], |_, _| [0, 255, 0, 255]);
    cases::stage::enable(&[GL_ALPHA_TEST, GL_LIGHTING]);
    glAlphaFunc(GL_GREATER, 0.5);
    glShadeModel(GL_FLAT);
    glDepthFunc(GL_EQUAL);
    draw();
    assert!(covered > 5000 && all_pixels().iter().filter(|pixel| pixel[1] > 0).count() == covered);
}
