//! Anisotropic filtering and seamless cube maps, in scenes that look quite different without them.

use super::judge::Rule;
use super::stage::*;
use super::{Cases, named};
use fixedgl::gl::*;
use fixedgl::glam::{DVec2, DVec4};
use std::sync::Arc;

const SIDE: usize = 128;
/// The texels that one pixel spans along the footprint's long axis.
const SQUEEZE: usize = 8;
/// The pixels that the texture is squeezed into.
const PATCH: [usize; 2] = [64, SIDE / SQUEEZE];
/// Of 255. The extension leaves the number and places of the probes open.
const PROBES: f64 = 8.0;

/// Red has stripes two texels wide along the short axis, which must stay sharp. Green has a line in every
/// [`SQUEEZE`] texels along the long axis, which must average out. Isotropic filtering fails one or the other.
fn texel(across: usize, along: usize) -> [u8; 4] {
    [if across % 4 < 2 { 255 } else { 0 }, if along % SQUEEZE == 3 { 240 } else { 0 }, 90, 255]
}

fn squeezed_patch(centre: DVec2) -> DVec4 {
    if centre.x > PATCH[0] as f64 || centre.y > PATCH[1] as f64 {
        return DVec4::from_array(BACKGROUND.map(f64::from)) * 255.0;
    }
    let column = (0..SQUEEZE).map(|along| DVec4::from_array(texel(centre.x as usize, along).map(f64::from)));
    column.sum::<DVec4>() / SQUEEZE as f64
}

/// The long axis is t, or in a 3D texture r.
fn define_stripes(target: GLenum) {
    let texels: Vec<_> = (0..SIDE * SIDE).map(|index| texel(index % SIDE, index / SIDE)).collect();
    let side = SIDE as GLsizei;
    let define_flat = |image| glTexImage2D(image, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
    match target {
        GL_TEXTURE_3D => glTexImage3D(target, 0, GL_RGBA, side, 1, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels),
        GL_TEXTURE_CUBE_MAP => (0..6).for_each(|face| define_flat(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face)),
        _ => define_flat(target),
    }
    if target == GL_TEXTURE_RECTANGLE_ARB {
        set_filters(target, GL_LINEAR, GL_LINEAR);
    } else {
        glGenerateMipmap(target);
        set_filters(target, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    }
}

fn draw_squeezed(target: GLenum) {
    glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16.0);
    glEnable(target);
    in_pixels();
    glBegin(GL_QUADS);
    for [right, up] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
        let across = right * PATCH[0] as f32 / SIDE as f32;
        match target {
            GL_TEXTURE_1D => glTexCoord1f(up),
            GL_TEXTURE_3D => glTexCoord3f(across, 0.5, up),
            GL_TEXTURE_RECTANGLE_ARB => glTexCoord2f(across * SIDE as f32, up * SIDE as f32),
            GL_TEXTURE_CUBE_MAP => glTexCoord3f(across * 2.0 - 1.0, 1.0 - up * 2.0, 1.0),
            _ => glTexCoord2f(across, up),
        }
        glVertex2f(right * PATCH[0] as f32, up * PATCH[1] as f32);
    }
    glEnd();
}

fn anisotropy(cases: &mut Cases) {
    for (name, target) in named![GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB] {
        cases.add_judged(
            format!("anisotropic-{name}"),
            Rule::Arithmetic(Arc::new(squeezed_patch), PROBES),
            move || {
                define_stripes(target);
                draw_squeezed(target);
            },
        );
    }
    // A line of texels has no short axis. With no mipmaps, only the probes can average it.
    let first_column =
        |centre: DVec2| squeezed_patch(if centre.x < PATCH[0] as f64 { centre.with_x(0.5) } else { centre });
    cases.add_judged("anisotropic-texture_1d", Rule::Arithmetic(Arc::new(first_column), PROBES), || {
        let texels: Vec<_> = (0..SIDE).map(|along| texel(0, along)).collect();
        glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, SIDE as GLsizei, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
        set_filters(GL_TEXTURE_1D, GL_LINEAR, GL_LINEAR);
        draw_squeezed(GL_TEXTURE_1D);
    });
}

/// A view straight across the middle of each of the cube's twelve edges, so magnified that the blend is most of it.
/// The corners are left out: ARB_seamless_cube_map only recommends how they are filtered.
fn seams(cases: &mut Cases) {
    for edge in 0..12_usize {
        cases.add(format!("seamless-edge-{edge}"), move || {
            for face in 0..6 {
                let (image, texels) = (GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, noise(64, face.into()));
                glTexImage2D(image, 0, GL_RGB, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
            }
            set_filters(GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_LINEAR);
            enable(&[GL_TEXTURE_CUBE_MAP, GL_TEXTURE_CUBE_MAP_SEAMLESS]);
            let signs = [edge & 1, edge >> 1 & 1].map(|bit| 1.0 - 2.0 * bit as f32);
            glBegin(GL_QUADS);
            for [x, y] in [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]] {
                let mut direction = [signs[0] * (1.0 + 0.2 * x), signs[1] * (1.0 - 0.2 * x), 0.6 * y];
                direction.rotate_right(edge / 4);
                glTexCoord3fv(&direction);
                glVertex2f(x, y);
            }
            glEnd();
        });
    }
}

pub fn add(cases: &mut Cases) {
    anisotropy(cases);
    seams(cases);
}
