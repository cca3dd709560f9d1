//! The switches that come in numbered sets, each of them by itself, and the rarer single ones.

use super::stage::*;
use super::{Cases, named};
use fixedgl::gl::*;

fn lights_and_planes(cases: &mut Cases) {
    for index in 0..8 {
        cases.add(format!("light-{index}-alone"), move || {
            let color = palette(index as usize).map(|channel| f32::from(channel) / 255.0);
            glLightfv(GL_LIGHT0 + index, GL_DIFFUSE, &color);
            enable(&[GL_LIGHTING, GL_LIGHT0 + index]);
            quad();
        });
    }
    for index in 0..6 {
        cases.add(format!("clip-plane-{index}-alone"), move || {
            let (up, right) = (f64::from(index) + 0.3).sin_cos();
            glClipPlane(GL_CLIP_PLANE0 + index, &[right, up, 0.0, 0.2]);
            glEnable(GL_CLIP_PLANE0 + index);
            quad();
        });
    }
    for index in 0..4 {
        cases.add(format!("generated-coordinate-{index}-alone"), move || {
            set_filters(GL_TEXTURE_3D, GL_LINEAR, GL_LINEAR);
            glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 2, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(32, 3));
            glTexGenfv(GL_S + index, GL_EYE_PLANE, &[0.2, -0.3, 0.1, 1.1]);
            enable(&[GL_TEXTURE_3D, GL_TEXTURE_GEN_S + index]);
            quad();
        });
    }
}

/// A polygon's corners or edges are drawn over its own face, and show only if they are offset.
fn offsets(cases: &mut Cases) {
    for ((name, switch), mode) in
        named![GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE].into_iter().zip([GL_POINT, GL_LINE])
    {
        cases.add(name, move || {
            in_pixels();
            glEnable(GL_DEPTH_TEST);
            glColor3f(1.0, 0.0, 0.0);
            glRectf(2.0, 2.0, 70.0, 68.0);
            glEnable(switch);
            glPolygonOffset(0.0, -64.0);
            // The corners of an outline may differ, and lie outside this.
            glEnable(GL_SCISSOR_TEST);
            glScissor(if mode == GL_LINE { 15 } else { 0 }, 0, 40, 70);
            glPolygonMode(GL_FRONT_AND_BACK, mode);
            glColor3f(0.0, 1.0, 0.0);
            glRectf(10.5, 10.5, 60.5, 60.5);
        });
    }
}

/// In the order of their constants, with the components of each.
const MAPS: [(&str, usize); 9] = [
    ("color", 4),
    ("index", 1),
    ("normal", 3),
    ("coord-1", 1),
    ("coord-2", 2),
    ("coord-3", 3),
    ("coord-4", 4),
    ("vertex-3", 3),
    ("vertex-4", 4),
];

/// Each map in turn, evaluated at a few large points that are lit and textured.
fn evaluator_maps(cases: &mut Cases) {
    for (offset, (name, components)) in (0..).zip(MAPS) {
        for (parameters, first_map) in [(1, GL_MAP1_COLOR_4), (2, GL_MAP2_COLOR_4)] {
            cases.add(format!("map-{parameters}-{name}"), move || {
                let define = |map: GLenum, size: GLint, points: &[f32]| {
                    if parameters == 1 {
                        glMap1f(map, 0.0, 1.0, size, 4, points);
                    } else {
                        glMap2f(map, 0.0, 1.0, size, 2, 0.0, 1.0, 2 * size, 2, points);
                    }
                    glEnable(map);
                };
                define(first_map + (GL_MAP1_VERTEX_3 - GL_MAP1_COLOR_4), 3, QUAD.as_flattened());
                let points: Vec<f32> = noise(16, 5).into_iter().map(|byte| 0.2 + f32::from(byte) / 320.0).collect();
                define(first_map + offset, components as GLint, &points);
                noise_texture(GL_RGB, GL_LINEAR, 4);
                enable(&[GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL]);
                glPointSize(5.0);
                glBegin(GL_POINTS);
                for [u, v] in [[0.1, 0.2], [0.45, 0.9], [0.8, 0.3]] {
                    if parameters == 1 { glEvalCoord1f(u) } else { glEvalCoord2f(u, v) }
                }
                glEnd();
            });
        }
    }
}

pub fn add(cases: &mut Cases) {
    lights_and_planes(cases);
    offsets(cases);
    evaluator_maps(cases);
    cases.add("index-logic-op-leaves-colours-alone", || {
        glEnable(GL_INDEX_LOGIC_OP);
        glLogicOp(GL_INVERT);
        quad();
    });
}
