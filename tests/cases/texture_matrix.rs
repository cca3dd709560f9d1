//! Filters, wrap modes, environments and formats, in every combination that interacts.

use super::judge::Rule;
use super::model::*;
use super::stage::*;
use super::{Cases, named};
use fixedgl::gl::*;
use fixedgl::glam::DVec4;

const WRAPS: [(&str, GLenum); 5] =
    named![GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT];
pub const MIN_FILTERS: [(&str, GLenum); 6] = named![
    GL_NEAREST,
    GL_LINEAR,
    GL_NEAREST_MIPMAP_NEAREST,
    GL_LINEAR_MIPMAP_NEAREST,
    GL_NEAREST_MIPMAP_LINEAR,
    GL_LINEAR_MIPMAP_LINEAR
];
pub const FORMATS: [(&str, GLenum); 6] =
    named![GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA];

const FRAMES: [(&str, [[f64; 4]; 3]); 3] = [
    ("facing", [[-0.875, -0.8125, 0.0, 1.0], [1.75, 0.0, 0.0, 0.0], [0.0, 1.6875, 0.0, 0.0]]),
    ("tilted", [[-0.9375, -0.875, 0.0, 1.0], [2.0, 0.1875, 0.0, 0.25], [0.75, 4.5, 2.0, 3.5]]),
    ("clipped", [[-1.25, -0.75, -1.5, -0.25], [2.5, 0.125, 0.0, 0.125], [0.5, 3.25, 5.0, 5.0]]),
];

fn draw(quad: &TexturedQuad) {
    let (target, border) = (quad.target, quad.border);
    glEnable(target);
    set_filters(target, quad.min, quad.mag);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, quad.wrap[0]);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, quad.wrap[1]);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, &BORDER_COLOR);
    env(GL_TEXTURE_ENV_MODE, quad.env);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &ENV_COLOR);
    for level in 0..quad.levels() {
        let [width, height] = quad.level_size(level);
        let rows = if target == GL_TEXTURE_1D { 0..1 } else { -border..height + border };
        let texels: Vec<_> =
            rows.flat_map(|j| (-border..width + border).map(move |i| TexturedQuad::texel(level, [i, j]))).collect();
        if target == GL_TEXTURE_1D {
            glTexImage1D(target, level, quad.format, width + 2 * border, border, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
        } else {
            glTexImage2D(
                target,
                level,
                quad.format,
                width + 2 * border,
                height + 2 * border,
                border,
                GL_RGBA,
                GL_UNSIGNED_BYTE,
                &texels,
            );
        }
    }
    glColor4fv(&FRAGMENT_COLOR);
    glBegin(GL_QUADS);
    for [u, v] in [[0, 0], [1, 0], [1, 1], [0, 1]] {
        glTexCoord2d(COORDINATE_RANGE[u], COORDINATE_RANGE[v]);
        glVertex4dv(&(quad.frame[0] + quad.frame[1] * u as f64 + quad.frame[2] * v as f64).to_array());
    }
    glEnd();
}

/// Adds a variation in each size and on each geometry.
fn add_shapes(cases: &mut Cases, name: &str, base: &TexturedQuad) {
    let sizes = if base.target == GL_TEXTURE_1D { [[32, 1], [21, 1]] } else { [[32, 16], [13, 21]] };
    for size @ [width, height] in sizes {
        for (geometry, frame) in FRAMES {
            let quad = TexturedQuad { size, frame: frame.map(DVec4::from_array), ..base.clone() };
            cases.add_judged(format!("{name}-{width}x{height}-{geometry}"), Rule::Model(quad.clone()), move || {
                draw(&quad)
            });
        }
    }
}

pub fn add(cases: &mut Cases) {
    for (target, t_wraps) in [(GL_TEXTURE_2D, &WRAPS[..]), (GL_TEXTURE_1D, &WRAPS[1..2])] {
        let base = TexturedQuad {
            target,
            size: [1; 2],
            border: 0,
            min: GL_LINEAR,
            mag: GL_LINEAR,
            wrap: [GL_REPEAT; 2],
            env: GL_REPLACE,
            format: GL_RGBA,
            frame: [DVec4::ZERO; 3],
        };
        for ((min_name, min), (mag_name, mag)) in
            MIN_FILTERS.into_iter().flat_map(|min| named![GL_NEAREST, GL_LINEAR].map(|mag| (min, mag)))
        {
            for (s_name, s) in WRAPS {
                for &(t_name, t) in t_wraps {
                    add_shapes(
                        cases,
                        &format!("{min_name}-{mag_name}-{s_name}-{t_name}"),
                        &TexturedQuad { min, mag, wrap: [s, t], ..base.clone() },
                    );
                }
                add_shapes(
                    cases,
                    &format!("border-{min_name}-{mag_name}-{s_name}"),
                    &TexturedQuad { min, mag, wrap: [s; 2], border: 1, ..base.clone() },
                );
            }
        }
        for (env_name, env) in named![GL_MODULATE, GL_DECAL, GL_BLEND, GL_REPLACE, GL_ADD] {
            // The specification defines DECAL for RGB and RGBA only. `texturing` compares the rest with Mesa alone.
            for (format_name, format) in FORMATS.into_iter().skip(if env == GL_DECAL { 4 } else { 0 }) {
                add_shapes(
                    cases,
                    &format!("{env_name}-{format_name}"),
                    &TexturedQuad { env, format, wrap: [GL_CLAMP, GL_REPEAT], ..base.clone() },
                );
            }
        }
    }
}
