//! Work that is skipped or done another way must not change a byte.

use super::*;
use cases::stage::{enable, set_filters};
use fixedgl::shortcuts::Shortcut;
use std::time::{Duration, Instant};

/// An image repeats its first column and row past its last, and those copies must follow every change.
#[test]
fn a_changed_texture_repeats_with_its_new_texels() {
    start(4, 4);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[0_u8; 64]);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    // This corner is a quarter each of the four corner texels.
    assert_eq!(look_up(0.0, 0.0), [0; 4]);
    for (quarters, [x, y]) in (1..).zip([[0, 0], [3, 0], [0, 3], [3, 3]]) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &[200_u8; 4]);
        assert_eq!(look_up(0.0, 0.0), [50 * quarters; 4]);
    }
}

/// A tile that still holds what it was cleared to is not cleared again. So each way to change it must be noticed.
#[test]
fn a_second_clear_undoes_every_kind_of_change() {
    let changes: [fn(); 6] = [
        || glRectf(70.0, 70.0, 71.0, 71.0),
        || glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &[255_u8; 4]),
        || glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &[9_u8]),
        || {
            glAccum(GL_ADD, 0.5);
            glAccum(GL_RETURN, 1.0);
        },
        || {
            glEnable(GL_SCISSOR_TEST);
            glScissor(70, 70, 3, 3);
            glClearStencil(1);
            glClear(GL_STENCIL_BUFFER_BIT);
        },
        || {
            glColorMask(1, 0, 0, 0);
            glClearColor(1.0, 1.0, 1.0, 1.0);
            glClear(GL_COLOR_BUFFER_BIT);
        },
    ];
    let buffers = || {
        let mut depths_and_stencils = vec![0_u32; 130 * 130];
        glReadPixels(0, 0, 130, 130, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &mut depths_and_stencils);
        (all_pixels(), depths_and_stencils)
    };
    let clear = || glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (index, change) in changes.into_iter().enumerate() {
        start(130, 130);
        enable(&[GL_DEPTH_TEST, GL_STENCIL_TEST]);
        glStencilOp(GL_INCR, GL_INCR, GL_INCR);
        glWindowPos2i(70, 70);
        clear();
        let cleared = buffers();
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        change();
        glPopAttrib();
        assert!(buffers() != cleared, "change {index} does nothing");
        clear();
        assert!(buffers() == cleared, "change {index} outlasts the clear");
        assert!(count_of(Shortcut::SparedClear) > 0);
    }
}

/// A worker that is left idle draws early, and new work then stops it at any tile.
#[test]
fn drawing_early_changes_nothing() {
    let picture = |threads: usize| {
        let mut options = fixedgl::ContextOptions::default();
        options.threads = Some(threads);
        let surface = fixedgl::Surface::new(400, 300, Default::default()).unwrap();
        make_current(fixedgl::Context::with_options(surface, options).unwrap());
        // Any triangle that is drawn twice, or not at all, then shows.
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(GL_XOR);
        let mut dice = fastrand::Rng::with_seed(1);
        for block in 0..60 {
            glBegin(GL_TRIANGLES);
            for _ in 0..500 {
                let [x, y] = [(); 2].map(|()| dice.f32() * 2.0 - 1.0);
                glColor3ub(dice.u8(..), dice.u8(..), dice.u8(..));
                (0..3).for_each(|_| glVertex2f(x + dice.f32() * 0.5, y + dice.f32() * 0.5));
            }
            glEnd();
            let start = Instant::now();
            while threads > 1 && block == 5 && count_of(Shortcut::EarlyTile) == 0 {
                assert!(start.elapsed() < Duration::from_secs(60), "no worker has drawn early");
                std::thread::yield_now();
            }
        }
        all_pixels()
    };
    let alone = picture(1);
    assert!(picture(2) == alone && picture(5) == alone);
}

/// Finishing after each triangle leaves nothing to be hidden before it is shaded.
#[test]
fn dropping_hidden_pixels_changes_nothing() {
    let mut replaced = 0;
    for seed in 0..20 {
        let picture = |finishes: bool| {
            let mut dice = fastrand::Rng::with_seed(seed);
            start(150, 140);
            glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
            glAlphaFunc(GL_GREATER, 0.5);
            for _ in 0..40 {
                for switch in [GL_DEPTH_TEST, GL_BLEND, GL_ALPHA_TEST] {
                    if dice.u8(..4) == 0 { glEnable(switch) } else { glDisable(switch) }
                }
                glColorMask(1, dice.u8(..8).min(1), 1, 1);
                glBegin(GL_TRIANGLES);
                for _ in 0..3 {
                    glColor4f(dice.f32(), dice.f32(), dice.f32(), dice.f32());
                    glVertex3f(dice.f32() * 500.0 - 175.0, dice.f32() * 500.0 - 175.0, dice.f32());
                }
                glEnd();
                if finishes {
                    glFinish();
                }
            }
            all_pixels()
        };
        let plain = picture(true);
        assert_eq!(count_of(Shortcut::ReplacedBlock), 0);
        assert!(picture(false) == plain, "seed {seed}");
        replaced += count_of(Shortcut::ReplacedBlock);
    }
    assert!(replaced > 1000);
}

/// Coordinates with a q of 2 give the same numbers exactly, but each pixel then finds its own level of detail.
#[test]
fn settling_a_primitives_level_changes_nothing() {
    let picture = |min_filter: GLenum, q: f32| {
        start(256, 192);
        for level in 0..7 {
            let (side, color) = (64 >> level, [40 * level as u8, 255 - 30 * level as u8, 255 * (level as u8 % 2), 255]);
            glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[color; 64 * 64]);
        }
        set_filters(GL_TEXTURE_2D, min_filter, GL_LINEAR);
        enable(&[GL_TEXTURE_2D, GL_BLEND]);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glColor4f(1.0, 1.0, 1.0, 0.3);
        let mut dice = fastrand::Rng::with_seed(14);
        glBegin(GL_TRIANGLES);
        for _ in 0..300 {
            let ([x, y], size, repeats) =
                ([dice.f32() * 256.0, dice.f32() * 192.0], dice.f32() * 90.0, dice.f32() * 4.0);
            for [s, t] in [[0.0, 0.0], [1.0, dice.f32()], [dice.f32(), 1.0]] {
                let w = 1.0 + dice.f32() * size / 200.0;
                glTexCoord4f(s * repeats * q, t * repeats * q, 0.0, q);
                glVertex4f((x + s * size) * w, (y + t * size) * w, 0.0, w);
            }
        }
        glEnd();
        let scattered = all_pixels();

        // Small, slightly tilted squares have tight bounds. Their scales pass each change of level in fine steps.
        glDisable(GL_BLEND);
        glBegin(GL_QUADS);
        for cell in 0..64 * 48 {
            let repeats = (cell as f32 / 1000.0).exp2() / 20.0;
            for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
                let w = 1.0 + t * 0.004;
                glTexCoord4f(s * repeats * q, t * repeats * q, 0.0, q);
                glVertex4f(((cell % 64) as f32 + s) * 4.0 * w, ((cell / 64) as f32 + t) * 4.0 * w, 0.0, w);
            }
        }
        glEnd();
        [scattered, all_pixels()]
    };
    for filter in
        [GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR]
    {
        assert!(picture(filter, 2.0) == picture(filter, 1.0), "{filter:#x}");
        assert!(count_of(Shortcut::SettledGroup) > 0, "{filter:#x}");
    }
}

/// Faces that differ take the general stencil test, though only fronts are drawn.
#[test]
fn the_short_stencil_tests_do_as_the_general_one() {
    let buffers = |has_two_sides: bool| {
        start(130, 70);
        enable(&[GL_STENCIL_TEST, GL_DEPTH_TEST]);
        glClear(GL_STENCIL_BUFFER_BIT);
        if has_two_sides {
            glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
        }
        let mut dice = fastrand::Rng::with_seed(14);
        for draw in 0..200 {
            let operations = [GL_KEEP, GL_KEEP, GL_KEEP, GL_INCR, GL_REPLACE, GL_INVERT];
            let [fail, depth_fail, pass] = [(); 3].map(|()| operations[dice.usize(..if draw < 8 { 1 } else { 6 })]);
            glStencilOp(fail, depth_fail, pass);
            glStencilFunc([GL_ALWAYS, GL_EQUAL, GL_GREATER][dice.usize(..3)], dice.i32(0..3), dice.u32(1..8));
            glStencilMask(dice.u32(..8));
            glColor4ubv(&dice.u32(..).to_le_bytes());
            glLoadIdentity();
            glTranslatef(dice.f32() * 120.0, dice.f32() * 60.0, dice.f32());
            glRectf(0.0, 0.0, 25.0, 15.0);
        }
        let mut depths_and_stencils = vec![0_u32; 130 * 70];
        glReadPixels(0, 0, 130, 70, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &mut depths_and_stencils);
        (all_pixels(), depths_and_stencils)
    };
    let general = buffers(true);
    let in_general = count_of(Shortcut::ShortStencilTest);
    assert!(buffers(false) == general);
    assert!(count_of(Shortcut::ShortStencilTest) > 2 * in_general);
}
