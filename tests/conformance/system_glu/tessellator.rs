//! What the tessellators cover. Each may cut it into other triangles.

use super::*;
use fixedgl::glam::DVec3;
use std::cell::{Cell, RefCell};

type Point = [f64; 3];

const TESS_BEGIN: u32 = 100_100;
const TESS_VERTEX: u32 = 100_101;
const TESS_EDGE_FLAG: u32 = 100_104;
const TESS_COMBINE: u32 = 100_105;

thread_local! {
    static FLAG: Cell<GLboolean> = const { Cell::new(GL_TRUE) };
    static BLOCKS: RefCell<Vec<Vec<(DVec3, GLboolean)>>> = const { RefCell::new(Vec::new()) };
}

extern "C" fn begin(_mode: GLenum) {
    FLAG.set(GL_TRUE);
    BLOCKS.with_borrow_mut(|blocks| blocks.push(Vec::new()));
}

/// With this callback, the system's GLU too gives only `GL_TRIANGLES`.
extern "C" fn edge_flag(flag: GLboolean) {
    FLAG.set(flag);
}

extern "C" fn vertex(point: &Point) {
    BLOCKS.with_borrow_mut(|blocks| blocks.last_mut().unwrap().push(((*point).into(), FLAG.get())));
}

extern "C" fn combine(place: &Point, _ends: Handle, _weights: Handle, made: &mut *const Point) {
    *made = Box::leak(Box::new(*place));
}

struct Job {
    contours: Vec<Vec<Point>>,
    rule: GLenum,
    normal: Point,
    is_boundary_only: bool,
}

impl Job {
    fn run_ours(&self) {
        let tess = &mut gluNewTess();
        gluTessCallback(tess, GLU_TESS_BEGIN, |mode| begin(mode));
        gluTessCallback(tess, GLU_TESS_EDGE_FLAG, |flag| edge_flag(flag));
        gluTessCallback(tess, GLU_TESS_VERTEX, |point| vertex(&point));
        gluTessCallback(tess, GLU_TESS_COMBINE, |place, _, _| place);
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, self.rule);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, self.is_boundary_only);
        gluTessNormal(tess, self.normal[0], self.normal[1], self.normal[2]);
        gluBeginPolygon(tess);
        for contour in &self.contours {
            gluNextContour(tess, GLU_UNKNOWN);
            contour.iter().for_each(|point| gluTessVertex(tess, point, *point));
        }
        gluEndPolygon(tess);
    }

    fn run_theirs(&self, glu: &Library) {
        let tess = system!(glu, gluNewTess() -> Handle);
        let callbacks = [
            (TESS_BEGIN, begin as Handle),
            (TESS_EDGE_FLAG, edge_flag as Handle),
            (TESS_VERTEX, vertex as Handle),
            (TESS_COMBINE, combine as Handle),
        ];
        for (name, function) in callbacks {
            system!(glu, gluTessCallback(tess => Handle, name => u32, function => Handle));
        }
        for (name, value) in
            [(GLU_TESS_WINDING_RULE, self.rule), (GLU_TESS_BOUNDARY_ONLY, self.is_boundary_only.into())]
        {
            system!(glu, gluTessProperty(tess => Handle, name => u32, value.into() => f64));
        }
        let [x, y, z] = self.normal;
        system!(glu, gluTessNormal(tess => Handle, x => f64, y => f64, z => f64));
        system!(glu, gluBeginPolygon(tess => Handle));
        for contour in &self.contours {
            system!(glu, gluNextContour(tess => Handle, GLU_UNKNOWN => u32));
            for point in contour {
                system!(glu, gluTessVertex(tess => Handle, point => &Point, point => &Point));
            }
        }
        system!(glu, gluEndPolygon(tess => Handle));
        system!(glu, gluDeleteTess(tess => Handle));
    }

    /// Of what the callbacks have been given: twice the area along each axis, and the length of the flagged sides.
    fn measure(&self) -> [f64; 4] {
        let mut area = DVec3::ZERO;
        let mut length = 0.0;
        for block in BLOCKS.take() {
            for face in block.chunks(if self.is_boundary_only { block.len() } else { 3 }) {
                for (&(from, flag), &(to, _)) in face.iter().zip(face.iter().cycle().skip(1)) {
                    area += from.cross(to);
                    length += from.distance(to) * f64::from(flag);
                }
            }
        }
        area.extend(length).into()
    }
}

#[test]
fn random_polygons_have_the_same_area_facing_and_outline() {
    let glu = library();
    for seed in 0..3000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let [across, up] = [(); 2].map(|()| DVec3::new(random.f64(), random.f64(), random.f64()) - 0.5);
        let lengths: Vec<usize> = (0..random.usize(1..4)).map(|_| random.usize(3..12)).collect();
        let mut point = || (across * random.f64() + up * random.f64()).to_array();
        let job = Job {
            contours: lengths.iter().map(|&length| (0..length).map(|_| point()).collect()).collect(),
            rule: GLU_TESS_WINDING_ODD + random.u32(..5),
            normal: (across.cross(up) * f64::from(random.i32(-1..=1))).into(),
            is_boundary_only: random.bool(),
        };
        job.run_ours();
        let ours = job.measure();
        job.run_theirs(&glu);
        // The system's GLU places each crossing by weights that are `f32`.
        let error = f64::from(f32::EPSILON) * BLOCKS.with_borrow(|blocks| blocks.concat().len()) as f64;
        let theirs = job.measure();
        let is_same = ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() <= error);
        assert!(is_same, "seed {seed}: {ours:?} against {theirs:?}");
    }
}
