//! Antialiasing and multisampling, against the coverage that sections 3.2 to 3.5 define.

use super::Cases;
use super::judge::{COLOR, COVERAGE, Rule};
use super::objects::{WHOLE, offscreen};
use super::stage::*;
use fixedgl::gl::*;
use fixedgl::glam::{DVec2, DVec4, dvec2};
use std::sync::Arc;

/// The rotated grid that multisampling hardware has in common, from the pixel's centre.
const SAMPLE_POINTS: [DVec2; 4] =
    [dvec2(-0.125, -0.375), dvec2(0.375, -0.125), dvec2(-0.375, 0.125), dvec2(0.125, 0.375)];

/// In window coordinates, on the subpixel grid. The second half of them lies across a tile's edge.
const CORNERS: [DVec2; 6] = [
    dvec2(9.28125, 12.59375),
    dvec2(37.53125, 5.90625),
    dvec2(66.03125, 16.21875),
    dvec2(69.78125, 48.03125),
    dvec2(41.09375, 64.28125),
    dvec2(6.96875, 43.46875),
];

#[derive(Clone, Copy)]
enum Shape {
    Points { diameter: f64 },
    Lines { width: f64 },
    Polygon,
}

impl Shape {
    fn contains(self, point: DVec2) -> bool {
        match self {
            Self::Points { diameter } => CORNERS.iter().any(|centre| centre.distance(point) < diameter / 2.0),
            Self::Lines { width } => CORNERS.as_chunks().0.iter().any(|&[from, to]| {
                let direction = (to - from).normalize();
                (0.0..from.distance(to)).contains(&direction.dot(point - from))
                    && direction.perp_dot(point - from).abs() < width / 2.0
            }),
            Self::Polygon => (0..CORNERS.len()).all(|index| {
                (CORNERS[(index + 1) % CORNERS.len()] - CORNERS[index]).perp_dot(point - CORNERS[index]) > 0.0
            }),
        }
    }

    fn share_of(self, points: impl Iterator<Item = DVec2> + Clone) -> f64 {
        points.clone().filter(|&point| self.contains(point)).count() as f64 / points.count() as f64
    }

    fn draw(self) {
        match self {
            Self::Points { diameter } => {
                glPointSize(diameter as f32);
                glBegin(GL_POINTS);
            }
            Self::Lines { width } => {
                glLineWidth(width as f32);
                glBegin(GL_LINES);
            }
            Self::Polygon => glBegin(GL_POLYGON),
        }
        CORNERS.iter().for_each(|corner| glVertex2d(corner.x, corner.y));
        glEnd();
    }
}

/// A fine grid over the pixel.
fn pixel_area(centre: DVec2) -> impl Iterator<Item = DVec2> + Clone {
    (0..144).map(move |index| centre + (dvec2((index % 12).into(), (index / 12).into()) + 0.5) / 12.0 - 0.5)
}

/// White is drawn on opaque black, so a pixel's grey is its coverage.
fn by_coverage(tolerance: f64, coverage: impl Fn(DVec2) -> f64 + Send + Sync + 'static) -> Rule {
    Rule::Arithmetic(Arc::new(move |centre| DVec4::splat(coverage(centre)).with_w(1.0) * 255.0), tolerance)
}

fn on_black() {
    in_pixels();
    glClearColor(0.0, 0.0, 0.0, 1.0);
    glClear(GL_COLOR_BUFFER_BIT);
}

fn multisampled(draw: impl FnOnce()) {
    on_black();
    offscreen(4, GL_DEPTH_COMPONENT24, WHOLE, GL_NEAREST, draw);
}

fn shapes() -> Vec<(String, GLenum, Shape)> {
    let sized = [1.0, 2.0, 5.0, 12.5].into_iter().flat_map(|size| {
        [
            (format!("points-{size}"), GL_POINT_SMOOTH, Shape::Points { diameter: size }),
            (format!("lines-{size}"), GL_LINE_SMOOTH, Shape::Lines { width: size }),
        ]
    });
    sized.chain([("polygon".to_owned(), GL_POLYGON_SMOOTH, Shape::Polygon)]).collect()
}

pub fn add(cases: &mut Cases) {
    for (name, switch, shape) in shapes() {
        let by_area = by_coverage(COVERAGE, move |centre| shape.share_of(pixel_area(centre)));
        cases.add_judged(format!("smooth-{name}"), by_area, move || {
            on_black();
            enable(&[switch, GL_BLEND]);
            glBlendFunc(GL_SRC_ALPHA, GL_ONE);
            shape.draw();
        });
        let by_samples = by_coverage(COLOR, move |centre| shape.share_of(SAMPLE_POINTS.iter().map(|at| centre + at)));
        cases.add_judged(format!("multisample-{name}"), by_samples, move || multisampled(|| shape.draw()));
    }

    // Section 4.1.3.
    let whole_frame = || glRectf(0.0, 0.0, WIDTH as f32, HEIGHT as f32);
    for quarters in 0..=4_u8 {
        let share = f32::from(quarters) / 4.0;
        for inverts in [GL_FALSE, GL_TRUE] {
            let covered = f64::from(if inverts == GL_TRUE { 1.0 - share } else { share });
            cases.add_judged(
                format!("sample-coverage-{share}-{inverts}"),
                by_coverage(COLOR, move |_| covered),
                move || {
                    multisampled(|| {
                        glEnable(GL_SAMPLE_COVERAGE);
                        glSampleCoverage(share, inverts);
                        whole_frame();
                    })
                },
            );
        }
        // The covered samples are opaque only if their alpha has been replaced by one.
        cases.add_judged(format!("alpha-to-coverage-{share}"), by_coverage(COLOR, move |_| share.into()), move || {
            multisampled(|| {
                enable(&[GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE]);
                glColor4f(1.0, 1.0, 1.0, share);
                whole_frame();
            })
        });
    }
    cases.add("alpha-to-one", || {
        offscreen(4, GL_DEPTH_COMPONENT24, WHOLE, GL_NEAREST, || {
            glEnable(GL_SAMPLE_ALPHA_TO_ONE);
            crossing();
        })
    });
}
