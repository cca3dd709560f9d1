//! One vase that has no texture coordinates of its own, and twelve ways to give it some.

mod common;

use common::props::{self, Turn};
use common::sheet::Sheet;
use fixedgl::app::{App, Control, Key};
use fixedgl::gl::*;
use fixedgl::glam::{Mat4, Vec2, Vec3};
use fixedgl::texturing::*;
use std::f32::consts::{PI, TAU};

/// It stands along the z axis, about which the round mappings turn.
fn vase() -> Mesh {
    let surface = |at: Vec2| {
        let ends = (at.y * (1.0 - at.y)).sqrt();
        let radius = ends * (1.5 + 0.5 * Vec2::from_angle(at.y * 6.0).y);
        ((Vec2::from_angle(at.x.fract() * TAU) * radius).extend(2.0 * at.y - 1.0), Vec3::ZERO)
    };
    let mut mesh = Mesh::parametric(64, 64, surface).expect("the grid is small");
    mesh.compute_normals(PI);
    mesh
}

#[derive(Default)]
pub(crate) struct Mappings {
    meshes: Vec<(&'static str, Mesh)>,
    turn: Turn,
}

impl App for Mappings {
    fn init(&mut self) {
        props::chart().create_texture_gl();
        let vase = vase();
        let mut add = |name: &'static str, change: &dyn Fn(&mut Mesh)| {
            let mut mesh = vase.clone();
            change(&mut mesh);
            self.meshes.push((name, mesh));
        };
        for (name, mapping) in [
            ("planar", Mapping::Planar { axis: Axis::X, scale: Vec2::splat(0.5), offset: Vec2::splat(0.5) }),
            ("cylindrical", Mapping::Cylindrical { height: 2.0 }),
            ("spherical", Mapping::Spherical),
            ("sector, repeated", Mapping::Sector { longitude: [0.0, PI / 2.0], polar: [PI / 4.0, PI / 2.0] }),
            ("cubic", Mapping::Cubic { size: 2.0 }),
        ] {
            add(name, &|mesh| mesh.apply_mapping(mapping));
        }
        let (eye, cylinder) = (Vec3::new(3.1, -1.8, 1.7), Intermediate::Cylinder { radius: 1.2, height: 2.0 });
        for (name, shape, way) in [
            ("plane, by centroid", Intermediate::Plane { z: 1.2, size: 8.0 }, Way::Centroid(Vec3::Z * -3.0)),
            ("cylinder: shrink-wrap", cylinder, Way::ShapeNormal),
            ("sphere, by object normal", Intermediate::Sphere { radius: 1.5 }, Way::ObjectNormal),
            ("box, by centroid", Intermediate::Box { size: 2.4 }, Way::Centroid(Vec3::ZERO)),
            ("sphere, by reflection", Intermediate::Sphere { radius: 20.0 }, Way::Reflection(eye)),
        ] {
            add(name, &|mesh| mesh.apply_two_part(TwoPart { shape, way }));
        }
        let view: Mat4 = fixedgl::glu::look_at(eye, Vec3::ZERO, Vec3::Z);
        let look_up = |mesh: &mut Mesh, ray: &dyn Fn(&Vertex) -> Vec3| {
            mesh.vertices_mut().iter_mut().for_each(|vertex| vertex.tex_coord = sphere_map(ray(vertex)));
        };
        add("mirror", &|mesh| look_up(mesh, &|at| view.transform_vector3(reflection(eye, at.position, at.normal))));
        // What glass shows lies behind it, so its map is of the far side.
        add("glass", &|mesh| {
            look_up(mesh, &|at| -view.transform_vector3(refraction(eye, at.position, at.normal, 0.5)))
        });
    }

    fn display(&mut self, _: &mut Control) {
        let mut sheet = Sheet::new(4, 3);
        for (name, mesh) in &self.meshes {
            sheet.panel(name, |_| {
                props::lamp();
                glEnable(GL_TEXTURE_2D);
                self.turn.apply();
                glRotatef(-65.0, 1.0, 0.0, 0.0);
                glRotatef(-60.0, 0.0, 0.0, 1.0);
                mesh.draw_gl();
            });
        }
    }

    fn keyboard(&mut self, key: Key, _: &mut Control) {
        self.turn.press(key);
    }
}

fn main() -> std::process::ExitCode {
    let about = "Ways to map a texture to an object.\n  Arrows  turn it";
    common::Example { name: "mappings", about, size: [840, 660] }.run_smooth(Mappings::default())
}
