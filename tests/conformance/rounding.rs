//! One pixel of a random program by the scalar model, which rounds nothing. It shows whose rounding a difference is.
//!
//! The pixel's history says which fragments reach it, with their primary colours and the texels that they read. The
//! model filters, textures and blends those. The primary colours have been rounded once, by half of 1/255 at most.

use super::cases::model::{apply_environment, blend};
use super::cases::random::{self, Step};
use super::cases::stage::{HEIGHT, WIDTH};
use fixedgl::debug::{Fragment, Rgba, UnitTrace};
use fixedgl::gl::*;
use fixedgl::glam::{BVec4, DVec4};

fn fractions(color: Rgba) -> DVec4 {
    DVec4::from_array(color.map(f64::from)) / 255.0
}

fn vector(ask: impl FnOnce(&mut [f32; 4])) -> DVec4 {
    let mut values = [0.0; 4];
    ask(&mut values);
    DVec4::from_array(values.map(f64::from))
}

fn choice(pname: GLenum) -> GLenum {
    vector(|values| glGetFloatv(pname, values)).x as GLenum
}

fn textured(color: DVec4, unit: &UnitTrace) -> DVec4 {
    let active = choice(GL_ACTIVE_TEXTURE);
    glActiveTexture(GL_TEXTURE0 + unit.unit as GLenum);
    let by_priority = [GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D, GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_2D, GL_TEXTURE_1D];
    let target = by_priority.into_iter().find(|&target| glIsEnabled(target) == GL_TRUE).unwrap();
    let image = if target == GL_TEXTURE_CUBE_MAP { GL_TEXTURE_CUBE_MAP_POSITIVE_X } else { target };
    let format = vector(|values| glGetTexLevelParameterfv(image, 0, GL_TEXTURE_INTERNAL_FORMAT, values)).x as GLenum;
    let [mode, constant] = [GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR]
        .map(|pname| vector(|values| glGetTexEnvfv(GL_TEXTURE_ENV, pname, values)));
    glActiveTexture(active);
    if mode.x as GLenum == GL_COMBINE {
        // The model has no combiners, and takes this one's rounded result.
        return fractions(unit.color);
    }
    let texel = unit.texels.iter().map(|read| fractions(read.color) * f64::from(read.weight)).sum();
    apply_environment(mode.x as GLenum, format, [color, texel, constant])
}

fn drawn_over(stored: DVec4, fragment: &Fragment) -> DVec4 {
    let before_sum = fragment.units.last().map_or(fragment.primary_color, |unit| unit.color);
    // What the colour sum and fog changed.
    let change = fractions(fragment.fogged_color) - fractions(before_sum);
    let mut color = (fragment.units.iter().fold(fractions(fragment.primary_color), textured) + change).min(DVec4::ONE);
    if fragment.blend.is_some() {
        let constant = vector(|values| glGetFloatv(GL_BLEND_COLOR, values));
        color = blend(choice(GL_BLEND_EQUATION), [GL_BLEND_SRC, GL_BLEND_DST].map(choice), [color, stored, constant]);
    }
    let writes = vector(|values| glGetFloatv(GL_COLOR_WRITEMASK, values));
    DVec4::select(BVec4::from_array(writes.to_array().map(|writes| writes != 0.0)), color, stored)
}

/// From 0 to 255. The pixel is counted from the top left.
pub fn unrounded_color(program: &[Step], (x, y): (u32, u32)) -> DVec4 {
    make_current(fixedgl::Context::new(WIDTH, HEIGHT).unwrap());
    random::run(&[]);
    let mut color = None;
    for step in program {
        with_current(|context| context.watch_pixel(x as i32, (HEIGHT - 1 - y) as i32)).unwrap();
        step.run();
        let history = with_current(fixedgl::Context::take_pixel_history).unwrap();
        let stored = color.get_or_insert(fractions(history.initial));
        for event in history.events {
            match event.fragment {
                Some(fragment) if fragment.rejection.is_some() => {}
                Some(fragment) => *stored = drawn_over(*stored, &fragment),
                None => *stored = fractions(event.color),
            }
        }
    }
    color.unwrap() * 255.0
}
