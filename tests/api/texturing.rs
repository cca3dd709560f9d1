//! The toolkit, against values worked out by hand.

use super::*;
use fixedgl::glam::{IVec2, Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use fixedgl::texturing::*;
use std::f32::consts::{FRAC_1_SQRT_2 as ROOT_HALF, PI};

macro_rules! assert_close {
    ($actual:expr, $expected:expr) => {
        assert_close!($actual, $expected, 1e-5)
    };
    ($actual:expr, $expected:expr, $within:expr) => {{
        let (actual, expected) = ($actual, $expected);
        assert!(actual.abs_diff_eq(expected, $within), "{actual} is not {expected}");
    }};
}

fn unit_square(cells: u32) -> Mesh {
    Mesh::parametric(cells, cells, |at| (at.extend(0.0), Vec3::Z)).unwrap()
}

#[test]
fn mappings_give_the_worked_values() {
    let planar = Mapping::Planar { axis: Axis::Y, scale: vec2(2.0, 3.0), offset: vec2(0.5, 0.0) };
    assert_close!(planar.coordinates(vec3(1.0, 7.0, 2.0)), vec2(4.5, 3.0));
    assert_close!(Mapping::Cylindrical { height: 4.0 }.coordinates(vec3(0.0, -2.0, 1.0)), vec2(0.75, 0.25));
    assert_close!(Mapping::Spherical.coordinates(vec3(0.0, 3.0, 3.0)), vec2(0.25, 0.25));
    let sector = Mapping::Sector { longitude: [0.0, PI / 2.0], polar: [PI / 4.0, PI / 2.0] };
    assert_close!(sector.coordinates(vec3(1.0, 1.0, 0.0)), vec2(0.5, 1.0));
    assert_close!(sector.coordinates(vec3(2.0, 0.0, 2.0)), vec2(0.0, 0.0));
    assert_close!(Mapping::Cubic { size: 2.0 }.coordinates(vec3(1.0, 0.5, -0.5)), vec2(0.75, 0.25));
    assert_close!(Mapping::Cubic { size: 2.0 }.coordinates(vec3(-1.0, 0.5, -0.5)), vec2(0.25, 0.25));
}

#[test]
fn no_triangle_is_smeared_at_a_seam_or_a_pole() {
    let sector = Mapping::Sector { longitude: [1.0, 1.0 + 2.0 * PI], polar: [0.0, PI] };
    for tilt in [0.0, 0.3, 1.0, PI / 2.0] {
        for mapping in [Mapping::Spherical, Mapping::Cylindrical { height: 1.0 }, sector, Mapping::Cubic { size: 2.0 }]
        {
            let mut ball = Mesh::sphere(1.0, 24, 12).unwrap();
            ball.transform(Mat4::from_rotation_x(tilt) * Mat4::from_rotation_z(0.1));
            ball.apply_mapping(mapping);
            let mut area = 0.0;
            for [a, b, c] in &ball.triangles {
                let s = vec3(a.tex_coord.x, b.tex_coord.x, c.tex_coord.x);
                let is_near_pole = a.position.z.abs() > 0.7;
                assert!(s.max_element() - s.min_element() <= if is_near_pole { 0.5 } else { 0.2 }, "{mapping:?}: {s}");
                area += (b.position - a.position).cross(c.position - a.position).length() / 2.0;
            }
            assert!((area / (4.0 * PI) - 0.985).abs() < 0.01, "splitting keeps the area, but it is {area}");
        }
    }
}

#[test]
fn each_way_reaches_each_shape() {
    // From (0, 3, 0) / 5, the rays run along x, z and y, and then by each shape's normal.
    let (position, normal) = (vec3(0.0, 0.6, 0.0), Vec3::Z);
    let eye = position + vec3(-1.0, 0.0, 0.0);
    let ways = [Way::Reflection(eye), Way::ObjectNormal, Way::Centroid(vec3(0.0, 0.0, -0.8)), Way::ShapeNormal];
    let far = 1.0 + (-0.36 + (0.36_f32 * 0.36 + 0.64).sqrt());
    let expected = [
        (
            Intermediate::Plane { z: 0.8, size: 4.0 },
            [[0.0, 0.6, 0.8], [0.0, 0.6, 0.8], [0.0, 1.2, 0.8], [0.0, 0.6, 0.8]],
        ),
        (
            Intermediate::Sphere { radius: 1.0 },
            [[0.8, 0.6, 0.0], [0.0, 0.6, 0.8], [0.0, 0.6 * far, 0.8 * (far - 1.0)], [0.0, 1.0, 0.0]],
        ),
        (
            Intermediate::Cylinder { radius: 1.0, height: 2.0 },
            [[0.8, 0.6, 0.0], [0.0, 1.0, 0.0], [0.0, 1.0, 8.0 / 15.0], [0.0, 1.0, 0.0]],
        ),
        (Intermediate::Box { size: 2.0 }, [[1.0, 0.6, 0.0], [0.0, 0.6, 1.0], [0.0, 1.0, 8.0 / 15.0], [0.0, 1.0, 0.0]]),
    ];
    for (shape, points) in expected {
        for (way, point) in ways.into_iter().zip(points) {
            assert_close!(TwoPart { shape, way }.project(position, normal), Vec3::from(point));
        }
    }
    let shrink_wrap = TwoPart { shape: expected[2].0, way: Way::ShapeNormal };
    assert_close!(shrink_wrap.coordinates(vec3(-0.3, 0.0, 1.0), Vec3::Y), vec2(0.5, 0.5));
}

#[test]
fn rays_follow_the_laws_of_reflection_and_of_snell() {
    let eye = vec3(-1.0, 0.0, 1.0);
    assert_close!(reflection(eye, Vec3::ZERO, Vec3::Z), vec3(ROOT_HALF, 0.0, ROOT_HALF));
    // sin 45° / √2 = sin 30°.
    assert_close!(refraction(eye, Vec3::ZERO, Vec3::Z, ROOT_HALF), vec3(0.5, 0.0, -(0.75_f32.sqrt())));
    assert_close!(refraction(eye, Vec3::ZERO, Vec3::Z, 1.5), vec3(ROOT_HALF, 0.0, ROOT_HALF));
    assert_close!(sphere_map(Vec3::X), vec2(0.5 + ROOT_HALF / 2.0, 0.5));
}

#[test]
fn patterns_and_color_maps() {
    assert_eq!([0.5, 1.5, -0.5].map(|x| checker(vec3(x, 0.5, 0.5), 1.0)), [false, true, true]);
    assert_eq!([1.0, 3.0, -1.0].map(|x| stripes(x, 2.0)), [true, false, false]);
    assert!((smooth_stripes(1.0, 6.0) - 0.75).abs() < 1e-6);
    let map = ColorMap::new([(0.0, Vec4::ZERO), (2.0, Vec4::ONE), (2.0, Vec4::X)]).unwrap();
    assert_eq!([-1.0, 0.5, 2.0, 9.0].map(|value| map.color(value)), [Vec4::ZERO, Vec4::splat(0.25), Vec4::X, Vec4::X]);
    assert!(ColorMap::new([(1.0, Vec4::ONE), (0.0, Vec4::ONE)]).is_err() && ColorMap::new::<Vec4>([]).is_err());
}

#[test]
fn noise_is_made_of_gradients_that_are_blended_by_the_quintic() {
    let perlin = Perlin::new(7);
    for cell in -20..20 {
        let corner = vec3(cell as f32, 3.0, -2.0);
        assert_eq!(perlin.noise(corner), 0.0);
        // Along an edge only the gradients' x counts, and the slopes at the ends give it.
        let [first, second] =
            [0.0, 1.0].map(|end| (perlin.noise(corner + Vec3::X * (end + 1.0 / 256.0)) * 256.0).round());
        let fade = 6.0 / 1024.0 - 15.0 / 256.0 + 10.0 / 64.0;
        let expected = (1.0 - fade) * first * 0.25 + fade * second * -0.75;
        assert!((perlin.noise(corner + Vec3::X * 0.25) - expected).abs() < 1e-6);
    }
    let point = vec3(0.3, 1.6, -2.2);
    let layers = [1.0, 2.0, 4.0].map(|frequency| perlin.noise(point * frequency) / frequency);
    assert_eq!(perlin.octaves(point, 3), layers.iter().sum());
    assert_eq!(perlin.turbulence(point, 3), layers.map(f32::abs).iter().sum());
    let phase = point.x + 2.0 * perlin.turbulence(point, 3);
    assert!((perlin.marble(point, 3, 2.0) - (1.0 + (PI * phase).sin()) / 2.0).abs() < 1e-6);
    assert_ne!(perlin.noise(point), Perlin::new(8).noise(point));
    for shift in Vec3::AXES {
        let tiled = perlin.tiled(6);
        assert!((tiled.octaves(point, 4) - tiled.octaves(point - shift * 6.0, 4)).abs() < 1e-5);
    }
}

#[test]
fn texels_are_asked_at_their_centres_and_upload_the_right_way_up() {
    let texels = Texels::from_fn(2, 4, |at| vec4(at.x, at.y, 0.0, 1.0)).unwrap();
    assert_eq!((texels.colors()[0], texels.to_image().get_pixel(1, 0).0), ([64, 32, 0, 255], [191, 223, 0, 255]));
    assert_eq!(Texels::from_image(&texels.to_image().into()).unwrap(), texels);
    assert_close!(texels.sample(vec2(0.0, 0.25)), vec4(0.5, 0.25, 0.0, 1.0), 0.004);
    start(4, 4);
    with_current(|context| Texels::from_fn_3d([2; 3], |at| at.extend(1.0))?.upload(context)).unwrap();
    glEnable(GL_TEXTURE_3D);
    glTexCoord3f(0.25, 0.75, 0.75);
    glRectf(0.0, 0.0, 4.0, 4.0);
    assert_eq!(pixel(1, 1), [64, 191, 191, 255]);
    assert!(Texels::from_fn(0, 1, |_| Vec4::ONE).is_err() && Texels::from_fn_3d([2048; 3], |_| Vec4::ONE).is_err());
}

#[test]
fn dot3_lights_a_ramp_by_its_slope() {
    // The height rises with s at 45°, so the normal is (-1, 0, 1) / √2.
    let normals = normal_map(&Texels::from_fn(8, 8, |at| Vec4::splat(at.x)).unwrap(), 1.0).unwrap();
    assert_close!(normals.texel(IVec2::new(3, 3)), vec4(0.5 - ROOT_HALF / 2.0, 0.5, 0.5 + ROOT_HALF / 2.0, 1.0), 0.005);
    start(8, 8);
    normals.create_texture_gl();
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB);
    // A quarter turn makes s run up the window.
    let mut mesh = unit_square(1);
    mesh.transform(
        Mat4::from_translation(Vec3::X * 8.0) * Mat4::from_rotation_z(PI / 2.0) * Mat4::from_scale(Vec3::splat(8.0)),
    );
    assert_close!(mesh.tangent_frames()[0].tangent, Vec3::Y);
    assert_close!(mesh.tangent_frames()[0].bitangent, -Vec3::X);
    for (light, expected) in [(vec3(0.0, -1.0, 1.0), 255), (vec3(0.0, 1.0, 1.0), 0), (vec3(1.0, 0.0, 1.0), 128)] {
        mesh.store_light_for_dot3(light.extend(0.0));
        mesh.draw_gl();
        assert!(pixel(4, 4)[0].abs_diff(expected) <= 2, "{light}: {:?}", pixel(4, 4));
    }
}

#[test]
fn displacement_moves_vertices_and_opens_no_crack() {
    let mut ramp = unit_square(4);
    ramp.displace(|at| at.x);
    for vertex in ramp.vertices() {
        assert_close!(vertex.position, vertex.tex_coord.extend(vertex.tex_coord.x));
        assert_close!(vertex.normal, vec3(-ROOT_HALF, 0.0, ROOT_HALF));
    }
    let mut ball = Mesh::sphere(1.0, 8, 4).unwrap();
    ball.displace(|at| at.x);
    let at = |s: f32| ball.vertices().iter().find(|vertex| vertex.tex_coord == vec2(s, 0.5)).unwrap().position;
    assert_eq!(at(0.0), at(1.0));
}

#[test]
fn a_phong_map_holds_the_lighting_equation() {
    // Texel 4 of 5 has the normal (0.8, 0, 0.6). The light's mirror image there has z = 2 * 0.8 * 0.6.
    let map = phong_map(5, Vec3::X, Vec3::X, Vec3::Y, 2.0).unwrap();
    assert_close!(map.texel(IVec2::new(4, 2)), vec4(0.8, 0.96 * 0.96, 0.0, 1.0), 0.003);
    assert_eq!(map.texel(IVec2::new(0, 2)), Vec4::W);
}

#[test]
fn the_painter_starts_at_the_back() {
    let layer = |z: f32| [Vec3::ZERO, Vec3::X, Vec3::Y].map(|at| Vertex::new(at.with_z(z), Vec3::Z, Vec2::ZERO));
    let mut mesh: Mesh = [1.0, -2.0, 5.0].map(layer).into_iter().collect();
    mesh.sort_back_to_front(Mat4::from_rotation_y(PI));
    assert_eq!(mesh.triangles, [5.0, 1.0, -2.0].map(layer));
}

#[test]
fn forward_mapping_leaves_holes_under_magnification() {
    let mut screen = Texels::from_fn(8, 8, |_| Vec4::ZERO).unwrap();
    forward_map(&Texels::from_fn(4, 4, |_| Vec4::ONE).unwrap(), &mut screen, |at| Some(at * 8.0));
    let is_hit = |index: usize| index % 2 == 1 && index / 8 % 2 == 1;
    assert!(screen.colors().iter().enumerate().all(|(index, texel)| (texel[0] == 255) == is_hit(index)));
}

#[test]
fn area_filters_average_their_footprints() {
    // Of the middle 4x4 texels, the diamond holds all but the corners. Only those are white.
    let texels = Texels::from_fn(8, 8, |at| Vec4::splat(f32::from((at - 0.5).abs().min_element() > 0.125))).unwrap();
    let diamond = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y].map(|corner| corner * 2.25 / 8.0 + 0.5);
    let filters = [AreaFilter::Quadrilateral, AreaFilter::BoundingRectangle, AreaFilter::Centre];
    assert_eq!(filters.map(|filter| filter.sample(&texels, diamond).x), [0.0, 0.25, 0.0]);
    let strip = [vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 0.125), vec2(0.0, 0.125)];
    assert_eq!(AreaFilter::Quadrilateral.sample(&texels, strip).x, 0.75);
}

#[test]
fn affine_interpolation_ignores_w() {
    for (affine, expected) in [(false, 0.25), (true, 0.5)] {
        let mut options = fixedgl::ContextOptions::default();
        options.affine = affine;
        make_current(
            fixedgl::Context::with_options(fixedgl::Surface::new(1, 1, Default::default()).unwrap(), options).unwrap(),
        );
        glBegin(GL_QUADS);
        for (x, y, w) in [(-1.0, -1.0, 1.0), (1.0, -1.0, 3.0), (1.0, 1.0, 3.0), (-1.0, 1.0, 1.0)] {
            glColor3f((x + 1.0) / 2.0, 0.0, 0.0);
            glVertex4f(x * w, y * w, 0.0, w);
        }
        glEnd();
        assert_near(pixel(0, 0), [expected * 255.0, 0.0, 0.0, 255.0]);
    }
}
