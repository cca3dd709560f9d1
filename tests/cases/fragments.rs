//! Fog and the per-fragment operations.

use super::stage::*;
use super::{Cases, named};
use fixedgl::gl::*;

pub const COMPARISONS: [(&str, GLenum); 8] =
    named![GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS];
pub const FACTORS: [(&str, GLenum); 15] = named![
    GL_ZERO,
    GL_ONE,
    GL_SRC_COLOR,
    GL_ONE_MINUS_SRC_COLOR,
    GL_DST_COLOR,
    GL_ONE_MINUS_DST_COLOR,
    GL_SRC_ALPHA,
    GL_ONE_MINUS_SRC_ALPHA,
    GL_DST_ALPHA,
    GL_ONE_MINUS_DST_ALPHA,
    GL_CONSTANT_COLOR,
    GL_ONE_MINUS_CONSTANT_COLOR,
    GL_CONSTANT_ALPHA,
    GL_ONE_MINUS_CONSTANT_ALPHA,
    GL_SRC_ALPHA_SATURATE,
];
pub const EQUATIONS: [(&str, GLenum); 5] =
    named![GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX];
pub const STENCIL_OPS: [(&str, GLenum); 8] =
    named![GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP];

/// Three upright stripes, each set up by its number.
fn stripes(prepare: impl Fn(usize)) {
    for (index, left) in [-0.9, -0.3, 0.3].into_iter().enumerate() {
        glPushMatrix();
        prepare(index);
        glRectf(left, -0.9, left + 0.55, 0.9);
        glPopMatrix();
    }
}

fn tests(cases: &mut Cases) {
    for (name, func) in COMPARISONS {
        cases.add(format!("depth-{name}"), move || {
            glClearDepth(0.5);
            glClear(GL_DEPTH_BUFFER_BIT);
            glEnable(GL_DEPTH_TEST);
            glDepthFunc(GL_ALWAYS);
            stripes(|_| glTranslatef(0.0, 0.0, 0.25));
            glDepthFunc(func);
            stripes(|index| {
                glColor4ubv(&palette(index));
                glTranslatef(0.0, 0.0, index as f32 * 0.25);
            });
        });
        cases.add(format!("depth-crossing-{name}"), move || {
            glClearDepth(0.6);
            glClear(GL_DEPTH_BUFFER_BIT);
            glEnable(GL_DEPTH_TEST);
            glDepthFunc(func);
            crossing();
        });
        cases.add(format!("alpha-{name}"), move || {
            enable(&[GL_ALPHA_TEST, GL_DEPTH_TEST]);
            glAlphaFunc(func, 0.4);
            stripes(|index| glColor4f(1.0, 1.0, 0.0, [0.2, 0.4, 0.6][index]));
        });
        cases.add(format!("stencil-{name}"), move || {
            glClearStencil(0x35);
            glClear(GL_STENCIL_BUFFER_BIT);
            glEnable(GL_STENCIL_TEST);
            glStencilOp(GL_INCR, GL_KEEP, GL_INVERT);
            stripes(|index| glStencilFunc(func, 0x84 + index as GLint, 0x0f));
        });
    }
    for (index, (name, op)) in STENCIL_OPS.into_iter().enumerate() {
        for start in [0, 255] {
            cases.add(format!("stencil-op-{name}-from-{start}"), move || {
                glClearStencil(start);
                glClear(GL_STENCIL_BUFFER_BIT);
                enable(&[GL_STENCIL_TEST, GL_DEPTH_TEST]);
                glStencilFunc(GL_ALWAYS, 0x5a, !0);
                glStencilOp(GL_KEEP, STENCIL_OPS[(index + 3) % 8].1, op);
                glStencilMask(0xf7);
                crossing();
            });
        }
    }
    cases.add("stencil-two-sided", || {
        enable(&[GL_STENCIL_TEST, GL_STENCIL_TEST_TWO_SIDE_EXT]);
        glActiveStencilFaceEXT(GL_BACK);
        glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP);
        glActiveStencilFaceEXT(GL_FRONT);
        glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
        crossing();
    });
    cases.add("alpha-test-of-a-texture", || {
        noise_texture(GL_RGBA, GL_LINEAR, 1);
        enable(&[GL_ALPHA_TEST, GL_DEPTH_TEST]);
        alpha_func(GL_GREATER, 0.25);
        crossing();
    });
    cases.add("scissor", || {
        glEnable(GL_SCISSOR_TEST);
        glScissor(13, -5, 55, 44);
        glClearColor(1.0, 0.0, 0.0, 1.0);
        glClear(GL_COLOR_BUFFER_BIT);
        quad();
    });
    cases.add("masks", || {
        glEnable(GL_DEPTH_TEST);
        glColorMask(1, 0, 1, 0);
        glDepthMask(0);
        glStencilMask(0x0f);
        glClearColor(0.9, 0.9, 0.1, 0.1);
        glClearDepth(0.1);
        glClearStencil(0xff);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        crossing();
    });
}

fn blended(set: impl FnOnce()) {
    glShadeModel(GL_FLAT);
    crossing();
    glShadeModel(GL_SMOOTH);
    glEnable(GL_BLEND);
    glBlendColor(0.2, 0.8, 0.4, 0.6);
    set();
    quad();
}

fn blending(cases: &mut Cases) {
    for (source_name, source) in FACTORS {
        for (name, destination) in FACTORS.into_iter().take(14) {
            cases.add(format!("blend-{source_name}-{name}"), move || blended(|| glBlendFunc(source, destination)));
        }
    }
    for (rgb_name, rgb) in EQUATIONS {
        for (name, alpha) in EQUATIONS {
            cases.add(format!("equation-{rgb_name}-{name}"), move || {
                blended(|| {
                    glBlendEquationSeparateEXT(rgb, alpha);
                    glBlendFuncSeparate(GL_SRC_ALPHA, GL_DST_COLOR, GL_ONE, GL_CONSTANT_ALPHA);
                })
            });
        }
    }
    for op in GL_CLEAR..=GL_SET {
        cases.add(format!("logic-op-{}", op - GL_CLEAR), move || {
            blended(|| {
                glShadeModel(GL_FLAT);
                glEnable(GL_COLOR_LOGIC_OP);
                glLogicOp(op);
            })
        });
    }
}

fn fog(cases: &mut Cases) {
    // Apart from fog, since Mesa does not clamp the sum before fogging it.
    cases.add("color-sum", || {
        noise_texture(GL_RGB, GL_NEAREST, 2);
        glEnable(GL_COLOR_SUM);
        quad();
    });
    for (name, mode) in named![GL_LINEAR, GL_EXP, GL_EXP2] {
        for (source_name, source) in named![GL_FRAGMENT_DEPTH, GL_FOG_COORD] {
            for (shade_name, shade) in named![GL_FLAT, GL_SMOOTH] {
                cases.add(format!("fog-{name}-{source_name}-{shade_name}"), move || {
                    glEnable(GL_FOG);
                    glShadeModel(shade);
                    glFogi(GL_FOG_MODE, mode);
                    glFogi(GL_FOG_COORD_SRC, source);
                    glFogf(GL_FOG_DENSITY, 0.35);
                    glFogf(GL_FOG_START, 1.0);
                    glFogf(GL_FOG_END, 3.5);
                    glFogfv(GL_FOG_COLOR, &[0.8, 0.8, 0.6, 0.0]);
                    in_perspective();
                    glRotatef(-55.0, 1.0, 0.0, 0.0);
                    quad();
                });
            }
        }
    }
}

pub fn add(cases: &mut Cases) {
    [tests, blending, fog].iter().for_each(|add| add(cases));
}
