//! Selection and feedback, which give numbers and not pictures. Each side runs the scene alone.

use crate::cases::stage::*;
use fixedgl::gl::*;
use fixedgl::reference::Reference;

fn on_both_sides<T>(scene: impl Fn() -> T) -> [T; 2] {
    make_current(fixedgl::Context::new(WIDTH, HEIGHT).unwrap());
    let ours = scene();
    assert_eq!(glGetError(), GL_NO_ERROR);
    // SAFETY: the scene has just run on fixedgl without an error.
    [ours, unsafe { Reference::new(WIDTH, HEIGHT).unwrap().run(&scene) }.unwrap()]
}

#[test]
fn selection_reports_the_same_hits() {
    for (seed, capacity) in (0..40).map(|seed| (seed, if seed % 8 == 0 { 7 } else { 256 })) {
        let [(our_count, ours), (real_count, real)] = on_both_sides(|| {
            let (buffer, mut rng) = (SharedResults::new(capacity), fastrand::Rng::with_seed(seed));
            glSelectBuffer(capacity as GLsizei, buffer.clone());
            glRenderMode(GL_SELECT);
            in_perspective();
            glEnable(GL_CULL_FACE);
            glPushName(100);
            for name in 0..8 {
                let vertices: Vec<_> = (0..3).map(|_| [(); 3].map(|()| rng.f32() * 5.0 - 2.5)).collect();
                glNewList(1, GL_COMPILE);
                glPushName(name);
                block([GL_POINTS, GL_LINES, GL_TRIANGLES][name as usize % 3], &vertices);
                glPopName();
                glEndList();
                glCallList(1);
            }
            (glRenderMode(GL_RENDER), buffer.to_vec())
        });
        assert_eq!(our_count, real_count, "seed {seed}");
        let allowed = (f64::from(crate::judge::DEPTH) * f64::from(u32::MAX)) as u32;
        let agrees = |(index, (ours, real)): (usize, (&u32, &u32))| {
            ours.abs_diff(*real) <= if matches!(index % 5, 1 | 2) { allowed } else { 0 }
        };
        assert!(ours.iter().zip(&real).enumerate().all(agrees), "seed {seed}: {ours:?} against {real:?}");
    }
}

#[test]
fn feedback_reports_the_same_values() {
    for kind in [GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE] {
        let [(our_count, ours), (real_count, real)] = on_both_sides(|| {
            let buffer = SharedResults::new(512);
            glFeedbackBuffer(512, kind, buffer.clone());
            glRenderMode(GL_FEEDBACK);
            noise_texture(GL_RGB, GL_NEAREST, 1);
            in_perspective();
            block(GL_POINTS, &QUAD[..2]);
            glPassThrough(7.0);
            block(GL_LINES, &QUAD[..2]);
            crossing();
            glRasterPos2f(0.1, 0.2);
            glBitmap(1, 1, 0.0, 0.0, 0.0, 0.0, &[0_u8; 4]);
            // Mesa does not report that a line resets the stipple.
            let without_resets =
                |value: f32| if value == GL_LINE_RESET_TOKEN as f32 { GL_LINE_TOKEN as f32 } else { value };
            (glRenderMode(GL_RENDER), buffer.to_vec().into_iter().map(without_resets).collect::<Vec<_>>())
        });
        assert_eq!(our_count, real_count);
        let (ours, real) = (&ours[..our_count as usize], &real[..our_count as usize]);
        assert!(ours.iter().zip(real).all(|(ours, real)| (ours - real).abs() < 1e-3), "{ours:?} against {real:?}");
    }
}
