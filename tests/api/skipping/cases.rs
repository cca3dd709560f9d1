//! What random programs would seldom meet, and what a context chooses to skip when it is left to itself.

use super::meshes::{ball, fill_buffer, point_at_buffer, sheet};
use super::*;
use crate::cases::stage::enable;
use fastrand::Rng;

const WINDOW: [GLsizei; 2] = [32, 32];
const LARGE: [GLsizei; 2] = [1024, 1024];

/// Runs a program with skipping off and then on, and leaves the second context current.
#[track_caller]
fn assert_same<T: PartialEq>(skipping: Skipping, program: impl Fn() -> T) {
    let [expected, seen] = [Skipping::Off, skipping].map(|skipping| {
        let size = WINDOW.map(|side| side as u32);
        make_current(context_with(skipping, size, SurfaceOptions::default(), ContextOptions::default()));
        sheet(&mut Rng::with_seed(1), GL_TRIANGLES, 64, ball).compile(1);
        let seen = program();
        assert_eq!(glGetError(), GL_NO_ERROR);
        seen
    });
    assert!(seen == expected);
}

fn new_target(name: GLuint, size: [GLsizei; 2]) {
    new_texture(name, GL_RGBA8, size);
    glBindFramebufferEXT(GL_FRAMEBUFFER, name);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0);
}

fn draw_on(target: GLuint, [width, height]: [GLsizei; 2]) {
    glBindFramebufferEXT(GL_FRAMEBUFFER, target);
    glViewport(0, 0, width, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

fn draw_ball(turn: u8) {
    glPushMatrix();
    glRotatef(10.0 * f32::from(turn), 1.0, 2.0, 0.0);
    glScalef(0.8, 0.8, 0.8);
    glCallList(1);
    glPopMatrix();
}

fn show(texture: GLuint) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    glColor3f(1.0, 1.0, 1.0);
    glBegin(GL_QUADS);
    for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
        glTexCoord2f(s, t);
        glVertex2f(2.0 * s - 1.0, 2.0 * t - 1.0);
    }
    glEnd();
    glDisable(GL_TEXTURE_2D);
}

fn shown(texture: GLuint) -> Vec<u8> {
    draw_on(0, WINDOW);
    show(texture);
    read_pixels(GL_RGBA8, WINDOW)
}

fn frames<T>(count: u8, read: impl Fn() -> T) -> Vec<T> {
    new_target(1, LARGE);
    (0..count).map(|frame| (draw_on(1, LARGE), draw_ball(frame), read()).2).collect()
}

#[test]
fn a_texture_that_is_shown_small_is_never_drawn_whole() {
    assert_same(Skipping::Usual, || frames(5, || shown(1)));
    assert_eq!([Shortcut::PendingPass, Shortcut::Excerpt, Shortcut::Payment].map(count_of), [5, 5, 0]);
    assert!(count_of(Shortcut::SievedTriangle) > 10_000);
}

#[test]
fn a_texture_that_is_read_whole_stops_waiting() {
    assert_same(Skipping::Usual, || frames(8, || (shown(1), read_texels(GL_RGBA8, LARGE))));
    assert_eq!([Shortcut::PendingPass, Shortcut::Payment].map(count_of), [2, 2]);
}

#[test]
fn a_texture_that_goes_on_being_shown_is_paid_once() {
    assert_same(Skipping::Usual, || frames(1, || [(); 20].map(|()| shown(1))));
    assert_eq!([Shortcut::Excerpt, Shortcut::Payment].map(count_of), [8, 1]);
}

#[test]
fn a_pending_pass_keeps_the_sources_that_it_was_given() {
    assert_same(Skipping::Usual, || {
        texture(GL_RGBA, [8, 8], |x, y| [30 * x, 30 * y, 0, 255]);
        glDisable(GL_TEXTURE_2D);
        let mesh = sheet(&mut Rng::with_seed(2), GL_TRIANGLES, 20, |s, t| [s, t, 0.0]).loose_vertices();
        fill_buffer(GL_ARRAY_BUFFER, 1, &mesh);
        point_at_buffer(1);
        new_target(1, LARGE);
        for frame in 0..4 {
            draw_on(1, LARGE);
            show(0);
            draw_ball(frame);
            glDrawArrays(GL_TRIANGLES, 0, mesh.len() as GLsizei);
        }
        draw_on(0, WINDOW);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, &[9_u8; 256]);
        glBufferSubData(GL_ARRAY_BUFFER, 0, 2400, &[0_u8; 2400]);
        glDeleteLists(1, 1);
        (shown(1), read_texels(GL_RGBA8, LARGE))
    });
    assert!([Shortcut::Excerpt, Shortcut::Payment, Shortcut::KeptMesh].map(count_of).iter().all(|&count| count > 0));
}

#[test]
fn other_contexts_read_a_pending_pass_at_once_after_its_own_has_gone() {
    assert_same(Skipping::Usual, || {
        frames(1, || draw_on(0, WINDOW));
        glFinish();
        let objects = with_current(|context| Ok(context.objects())).unwrap();
        let pending = count_of(Shortcut::PendingPass);
        make_current(Context::new(1, 1).unwrap());
        let read = |reader: u8| {
            let options = ContextOptions::default().with_share(objects.clone()).with_threads(3);
            make_current(context_with(Skipping::Usual, [32, 32], SurfaceOptions::default(), options));
            let picture = shown(1);
            assert!(reader > 0 || count_of(Shortcut::Excerpt) == pending);
            (picture, (reader > 0).then(|| read_texels(GL_RGBA8, LARGE)))
        };
        let first = read(0);
        (
            first,
            std::thread::scope(|scope| {
                [1, 2, 3].map(|reader| scope.spawn(move || read(reader))).map(|thread| thread.join().unwrap())
            }),
        )
    });
}

#[test]
fn textures_that_feed_each_other_keep_only_a_short_chain() {
    assert_same(Skipping::Always, || {
        [1, 2].into_iter().for_each(|name| new_target(name, [100, 100]));
        for frame in 0..2000 {
            draw_on(1 + frame % 2, [100, 100]);
            show(2 - frame % 2);
            glColor3ub(frame as u8, 99, 0);
            glRectf(frame as f32 / 1000.0 - 1.0, -1.0, frame as f32 / 1000.0 - 0.9, 1.0);
        }
        shown(2)
    });
    // Every fourth pass is drawn, and ends the chain.
    assert_eq!(count_of(Shortcut::PendingPass), 1500);
}

#[test]
fn the_faces_of_a_cube_map_are_drawn_where_they_are_read() {
    for is_seamless in [false, true] {
        assert_same(Skipping::Always, || {
            glBindTexture(GL_TEXTURE_CUBE_MAP, 1);
            glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            let faces = (0..6).map(|face| GL_TEXTURE_CUBE_MAP_POSITIVE_X + face);
            faces.clone().for_each(|face| glTexImage2D(face, 0, GL_RGBA, 90, 90, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
            for (turn, face) in (0..).zip(faces) {
                glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
                glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, 1, 0);
                draw_on(1, [90, 90]);
                draw_ball(turn);
            }
            draw_on(0, WINDOW);
            [GL_S, GL_T, GL_R].into_iter().for_each(|axis| glTexGeni(axis, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP));
            enable(&[GL_TEXTURE_CUBE_MAP, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R]);
            enable(&[GL_TEXTURE_CUBE_MAP_SEAMLESS][..usize::from(is_seamless)]);
            draw_ball(3);
            read_pixels(GL_RGBA8, WINDOW)
        });
        assert_eq!(count_of(if is_seamless { Shortcut::Payment } else { Shortcut::Excerpt }), 6);
    }
}

#[test]
fn a_pass_too_large_to_hold_is_drawn_in_steps() {
    assert_same(Skipping::Always, || {
        new_target(1, [100, 100]);
        draw_on(1, [100, 100]);
        let mut dice = Rng::with_seed(3);
        enable(&[GL_COLOR_LOGIC_OP]);
        glLogicOp(GL_XOR);
        glBegin(GL_POINTS);
        for _ in 0..900_000 {
            glColor4ubv(&dice.u32(..).to_le_bytes());
            glVertex2f(2.0 * dice.f32() - 1.0, 2.0 * dice.f32() - 1.0);
        }
        glEnd();
        shown(1)
    });
    assert_eq!(count_of(Shortcut::PendingPass), 0);
}

#[test]
fn what_is_behind_a_wall_is_dropped_unless_the_stencil_counts_it() {
    for depth_fail in [GL_KEEP, GL_INCR] {
        assert_same(Skipping::Usual, || {
            enable(&[GL_DEPTH_TEST, GL_STENCIL_TEST]);
            glStencilOp(GL_KEEP, depth_fail, GL_KEEP);
            let frame = |frame| {
                draw_on(0, WINDOW);
                glLoadIdentity();
                glTranslatef(0.0, 0.0, -0.95);
                glRectf(-1.0, -1.0, 0.5, 1.0);
                glLoadIdentity();
                draw_ball(frame);
                [GL_RGBA8, GL_DEPTH24_STENCIL8].map(|format| read_pixels(format, WINDOW))
            };
            [0, 1, 2, 3].map(frame)
        });
        assert_eq!(count_of(Shortcut::HiddenTriangle) > 1000, depth_fail == GL_KEEP);
    }
}

/// Rounding moves such vertices out of their boxes, and each must still be drawn where it falls.
#[test]
fn a_mesh_far_from_its_origin_keeps_its_strays() {
    assert_same(Skipping::Always, || {
        let far = 3e5;
        sheet(&mut Rng::with_seed(4), GL_TRIANGLES, 40, |s, t| [far + s, far + t, far]).compile(2);
        let frame = |step: u8| {
            draw_on(0, WINDOW);
            glLoadIdentity();
            glTranslatef(f32::from(step) / 40.0 - 1.0, 0.7, 0.0);
            glRotatef(f32::from(step) * 7.0, 0.1, 0.2, 1.0);
            glTranslatef(-far, -far, -far);
            glCallList(2);
            // This is out of view by more than any rounding.
            glTranslatef(100.0, 0.0, 0.0);
            glCallList(2);
            read_pixels(GL_RGBA8, WINDOW)
        };
        (0..80).map(frame).collect::<Vec<_>>()
    });
    assert!(count_of(Shortcut::SievedTriangle) > 0);
}

#[test]
fn every_way_to_change_a_buffer_changes_its_draws() {
    const OTHER: [f32; 6] = [-1.0, -1.0, 0.0, 1.0, 0.0, 1.0];
    let changes: [fn(); 8] = [
        || glBufferSubData(GL_ARRAY_BUFFER, 0, 24, &OTHER),
        || glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 4 * 2397, 12, &[0_u32, 20, 440]),
        || fill_buffer(GL_ARRAY_BUFFER, 1, &[OTHER; 441]),
        || glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 0, 24 * 420, 24 * 21),
        || glColorPointer(3, GL_FLOAT, 24, Offset(0)),
        || glDisableClientState(GL_COLOR_ARRAY),
        || {
            glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY).unwrap().write(0, &OTHER).unwrap();
            glUnmapBuffer(GL_ARRAY_BUFFER);
        },
        || {
            glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
            glReadPixels(0, 0, 32, 8, GL_RGB, GL_FLOAT, Offset(24 * 42));
            glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        },
    ];
    for (index, change) in changes.into_iter().enumerate() {
        assert_same(Skipping::Usual, || {
            let mesh = sheet(&mut Rng::with_seed(5), GL_TRIANGLES, 20, |s, t| [s - 0.2 * t, t - 0.5 * s, 0.0]);
            fill_buffer(GL_ARRAY_BUFFER, 1, &mesh.vertices);
            fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, &mesh.indices);
            point_at_buffer(1);
            let frame = |()| {
                draw_on(0, WINDOW);
                glDrawElements(GL_TRIANGLES, mesh.indices.len() as GLsizei, GL_UNSIGNED_INT, Offset(0));
                read_pixels(GL_RGBA8, WINDOW)
            };
            let before = [(); 5].map(frame);
            change();
            let after = frame(());
            assert!(after != before[4], "change {index} does nothing");
            (before, after)
        });
        assert_eq!(count_of(Shortcut::KeptMesh), 3, "change {index}");
    }
}

#[test]
fn selection_and_feedback_see_every_triangle_of_a_sieved_mesh() {
    assert_same(Skipping::Always, || {
        glScalef(0.01, 0.01, 0.01);
        draw_ball(0);
        glFinish();
        with_current(|context| {
            context.feedback_buffer(100_000, fixedgl::FeedbackType::Xyz)?;
            context.render_mode(fixedgl::RenderMode::Feedback)?;
            context.call_list(1)?;
            context.render_mode(fixedgl::RenderMode::Render).map(|captured| format!("{captured:?}"))
        })
        .unwrap()
    });
    assert!(count_of(Shortcut::SievedTriangle) > 8000);
}
