//! Work that is skipped or done another way must not change a byte.

use super::*;
use cases::stage::{noise, set_filters};

/// An image that is sampled often enough gets a second copy, with its wrap modes applied.
#[test]
fn a_much_used_texture_looks_as_it_did_at_first() {
    let wraps = [GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER];
    for (across, up) in wraps.into_iter().flat_map(|across| wraps.map(|up| (across, up))) {
        start(32, 32);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 21, 13, 0, GL_RGBA, GL_UNSIGNED_BYTE, &noise(21 * 13 * 4, 1));
        set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, across);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, up);
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, &[0.2, 0.9, 0.4, 0.7]);
        glEnable(GL_TEXTURE_2D);
        let frame = || {
            glBegin(GL_QUADS);
            for (x, y) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
                glTexCoord2f(x * 1.5 + y * 0.2 - 0.3, y * 1.6 - x * 0.2 - 0.2);
                glVertex2f(x * 32.0, y * 32.0);
            }
            glEnd();
            all_pixels()
        };
        let first = frame();
        assert!((0..30).all(|_| frame() == first), "{across:#x}, {up:#x}");
    }
}

/// Finishing after each triangle leaves nothing to be hidden before it is shaded.
#[test]
fn dropping_hidden_pixels_changes_nothing() {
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
        assert!(picture(false) == picture(true), "seed {seed}");
    }
}
