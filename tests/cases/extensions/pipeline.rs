//! Transform, texturing and the per-fragment operations.

use super::super::geometry::PRIMITIVES;
use super::super::judge::Rule;
use super::super::stage::*;
use super::super::{Cases, named};
use fixedgl::gl::*;

fn geometry(cases: &mut Cases) {
    for (name, [near, far]) in [("whole", [0.0, 1.0]), ("narrow", [0.3, 0.6]), ("reversed", [0.8, 0.1])] {
        cases.add(format!("depth-clamp-{name}"), move || {
            in_perspective();
            enable(&[GL_DEPTH_CLAMP, GL_DEPTH_TEST]);
            glDepthFunc(GL_ALWAYS);
            glDepthRange(near, far);
            block(GL_TRIANGLES, &[[-0.3, -0.2, 2.4], [2.8, -2.5, -9.0], [0.4, 3.5, -7.0]]);
            block(GL_POINTS, &[[-3.0, 3.0, -9.0], [0.1, -0.1, 2.5]]);
            glRasterPos3f(0.0, 0.0, -20.0);
            query(&[GL_CURRENT_RASTER_POSITION_VALID, GL_DEPTH_CLAMP]);
        });
    }
    cases.add("depth-clamp-of-a-floor-behind-the-eye", || {
        in_perspective();
        enable(&[GL_DEPTH_CLAMP, GL_DEPTH_TEST]);
        block(GL_TRIANGLES, &[[-2.0, -0.3, -3.0], [0.1, -0.3, 9.0], [2.0, -0.3, -3.0]]);
    });
    for (name, mode) in PRIMITIVES {
        let rule = if (GL_LINES..=GL_LINE_STRIP).contains(&mode) { Rule::Lines } else { Rule::Same };
        for (place, scale) in [("whole", 1.0), ("clipped", 1.6)] {
            cases.add_judged(format!("first-provokes-{name}-{place}"), rule.clone(), move || {
                glShadeModel(GL_FLAT);
                glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
                query(&[GL_PROVOKING_VERTEX]);
                glScalef(scale, scale, 1.0);
                let ring = |step: u8| (f32::from(step) * 1.03 + 0.2).sin_cos();
                let is_strip = [GL_TRIANGLE_STRIP, GL_QUAD_STRIP].contains(&mode);
                let order = if is_strip { [0, 1, 5, 2, 4, 3] } else { [0, 1, 2, 3, 4, 5] };
                block(mode, &order.map(ring).map(|(y, x)| [x * 0.8, y * 0.8, 0.0]));
            });
        }
    }
    for (name, mode) in named![GL_EYE_RADIAL_NV, GL_EYE_PLANE_ABSOLUTE_NV] {
        cases.add(format!("fog-{name}"), move || {
            in_perspective();
            glEnable(GL_FOG);
            glFogi(GL_FOG_MODE, GL_LINEAR);
            glFogf(GL_FOG_START, 2.0);
            glFogf(GL_FOG_END, 4.0);
            glFogi(GL_FOG_DISTANCE_MODE_NV, mode);
            query(&[GL_FOG_DISTANCE_MODE_NV]);
            crossing();
        });
    }
    cases.add("window-position-with-w", || {
        let calls: [fn(); 8] = [
            || glWindowPos4sMESA(1, 2, 0, 3),
            || glWindowPos4svMESA(&[2, 3, 1, 4]),
            || glWindowPos4iMESA(3, 4, 0, 5),
            || glWindowPos4ivMESA(&[4, 5, 1, 6]),
            || glWindowPos4fMESA(5.0, 6.0, 0.5, 7.0),
            || glWindowPos4fvMESA(&[6.0, 7.0, 0.25, 8.0]),
            || glWindowPos4dMESA(7.0, 8.0, 0.75, 9.0),
            || glWindowPos4dvMESA(&[8.0, 9.0, 0.125, 2.0]),
        ];
        for call in calls {
            call();
            query(&[GL_CURRENT_RASTER_POSITION]);
        }
    });
    cases.add("sprite-with-its-origin-below", || {
        noise_texture(GL_RGB, GL_NEAREST, 3);
        glEnable(GL_POINT_SPRITE_ARB);
        glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
        glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
        glPointSize(40.0);
        block(GL_POINTS, &[[0.0; 3]]);
    });
}

/// Mesa's initial values are not the extension's.
pub fn set_fourth_argument(source: GLenum) {
    [GL_SOURCE3_RGB_NV, GL_SOURCE3_ALPHA_NV].into_iter().for_each(|pname| env(pname, source));
    env(GL_OPERAND3_RGB_NV, GL_ONE_MINUS_SRC_COLOR);
    env(GL_OPERAND3_ALPHA_NV, GL_SRC_ALPHA);
}

fn texturing(cases: &mut Cases) {
    let ati = named![GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI, GL_MODULATE_SUBTRACT_ATI];
    let functions = ati.map(|func| (GL_COMBINE, func)).into_iter();
    for (mode, (name, func)) in functions.chain(named![GL_ADD, GL_ADD_SIGNED].map(|func| (GL_COMBINE4_NV, func))) {
        for (index, source) in [GL_CONSTANT, GL_ZERO, GL_ONE, GL_TEXTURE0].into_iter().enumerate() {
            cases.add(format!("products-{name}-{index}"), move || {
                noise_texture(GL_RGBA, GL_NEAREST, 4);
                glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &[0.2, 0.8, 0.6, 0.4]);
                env(GL_TEXTURE_ENV_MODE, mode);
                [GL_COMBINE_RGB, GL_COMBINE_ALPHA].into_iter().for_each(|pname| env(pname, func));
                [GL_SRC2_RGB, GL_SRC2_ALPHA].into_iter().for_each(|pname| env(pname, source));
                set_fourth_argument(if index == 0 { GL_TEXTURE } else { GL_PRIMARY_COLOR });
                env(GL_RGB_SCALE, if index == 0 { 2 } else { 1 });
                for pname in [GL_SOURCE3_RGB_NV, GL_OPERAND3_RGB_NV, GL_OPERAND3_ALPHA_NV] {
                    glGetTexEnviv(GL_TEXTURE_ENV, pname, &mut 0);
                }
                quad();
            });
        }
    }
    for (name, filter) in named![GL_NEAREST, GL_LINEAR] {
        cases.add(format!("mirror-once-{name}"), move || {
            noise_texture(GL_RGB, filter, 5);
            for axis in [GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T] {
                glTexParameteri(GL_TEXTURE_2D, axis, GL_MIRROR_CLAMP_TO_EDGE);
            }
            glMatrixMode(GL_TEXTURE);
            glTranslatef(-1.0, -1.0, 0.0);
            glScalef(2.0, 2.0, 1.0);
            quad();
        });
    }
    cases.add("srgb-decoding-skipped", || {
        noise_texture(GL_SRGB8_EXT, GL_LINEAR, 6);
        glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, &mut 0);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
        quad();
    });
}

fn fragments(cases: &mut Cases) {
    const BACK: [GLenum; 5] = [
        GL_STENCIL_BACK_FUNC,
        GL_STENCIL_BACK_REF,
        GL_STENCIL_BACK_WRITEMASK,
        GL_STENCIL_BACK_FAIL,
        GL_STENCIL_BACK_PASS_DEPTH_PASS,
    ];
    let settings: [fn(); 4] = [
        || glStencilFuncSeparateATI(GL_ALWAYS, GL_NEVER, 5, 0xff),
        || glStencilFuncSeparate(GL_BACK, GL_GREATER, 9, 0xf),
        || glStencilMaskSeparate(GL_BACK, 0x3c),
        || glStencilOp(GL_ZERO, GL_ZERO, GL_INVERT),
    ];
    for (index, set) in settings.into_iter().enumerate() {
        cases.add(format!("separate-stencil-{index}"), move || {
            glEnable(GL_STENCIL_TEST);
            glStencilMask(0xff);
            glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR);
            glStencilOpSeparateATI(GL_BACK, GL_REPLACE, GL_KEEP, GL_DECR_WRAP);
            set();
            query(&BACK);
            crossing();
        });
    }
    cases.add("any-samples-passed", || {
        for (name, right) in [(1, 0.5), (2, -0.5)] {
            glBeginQuery(GL_ANY_SAMPLES_PASSED, name);
            glGetQueryiv(GL_ANY_SAMPLES_PASSED, GL_CURRENT_QUERY, &mut 0);
            glRectf(-0.5, -0.5, right, 0.5);
            glEndQuery(GL_ANY_SAMPLES_PASSED);
            glGetQueryObjectuiv(name, GL_QUERY_RESULT, &mut 0);
        }
    });
    cases.add("packed-top-down", || {
        glShadeModel(GL_FLAT);
        crossing();
        glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
        query(&[GL_PACK_INVERT_MESA]);
        let mut pixels = vec![0_u8; 30 * 20 * 4];
        glReadPixels(20, 20, 30, 20, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixels);
        glWindowPos2i(0, 0);
        glDrawPixels(30, 20, GL_RGBA, GL_UNSIGNED_BYTE, &pixels);
    });
    cases.add("calls-in-passing", || {
        glUseProgram(0);
        glBindProgramARB(GL_VERTEX_PROGRAM_ARB, 0);
        glDeleteProgram(0);
        glDeleteShader(0);
        glIsProgram(1);
        glIsShader(1);
        glGetHandleARB(GL_PROGRAM_OBJECT_ARB);
        glDisableVertexAttribArray(1);
        glGetStringi(GL_EXTENSIONS, 0);
        enable(&[GL_VERTEX_PROGRAM_POINT_SIZE, GL_VERTEX_PROGRAM_TWO_SIDE]);
        [GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB, GL_RASTERIZER_DISCARD].into_iter().for_each(glDisable);
        query(&[
            GL_CURRENT_PROGRAM,
            GL_FRAGMENT_PROGRAM_ARB,
            GL_MAJOR_VERSION,
            GL_CONTEXT_FLAGS,
            GL_MAX_TEXTURE_COORDS,
        ]);
        glGetInteger64v(GL_VIEWPORT, &mut [0; 4]);
        // From 1/32 to 2, with either sign.
        let halves: Vec<u16> = (0..1024).map(|index| 0x2800 + index * 37 % 0x1800 + (index % 7 / 6) * 0x8000).collect();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_HALF_FLOAT_ARB, &halves);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_HALF_FLOAT_ARB, &mut [0_u16; 1024]);
        quad();
    });
}

pub fn add(cases: &mut Cases) {
    [geometry, texturing, fragments].iter().for_each(|add| add(cases));
}
