//! Objects that change while they are in use, lists without end, and the memory budget.

use super::alone;
use fixedgl::gl::*;
use fixedgl::{Context, ContextOptions, Surface, memory};

pub fn start(side: u32) {
    memory::set_budget(memory::DEFAULT_BUDGET);
    make_current(Context::new(side, side).unwrap());
}

pub fn pixel(x: GLint, y: GLint) -> [u8; 4] {
    let mut color = [0; 4];
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut color);
    assert_eq!(glGetError(), GL_NO_ERROR);
    color
}

pub fn plain_texture(name: GLuint, color: [u8; 4]) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[color; 4]);
    glEnable(GL_TEXTURE_2D);
}

pub fn fill() {
    glRectf(-1.0, -1.0, 1.0, 1.0);
}

const RED: [u8; 4] = [255, 0, 0, 255];

#[test]
fn a_queued_draw_keeps_what_it_was_given() {
    let _alone = alone();
    let changes: [fn(); 6] = [
        || glDeleteTextures(1, &[u32::MAX]),
        || plain_texture(u32::MAX, [9; 4]),
        || glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, &[0_u8; 16]),
        || glDeleteBuffers(1, &[u32::MAX]),
        || glBufferData(GL_ARRAY_BUFFER, 0, NULL, GL_STATIC_DRAW),
        || drop(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY)),
    ];
    for change in changes {
        start(4);
        plain_texture(u32::MAX, RED);
        glBindBuffer(GL_ARRAY_BUFFER, u32::MAX);
        glBufferData(GL_ARRAY_BUFFER, 24, &[-1.0_f32, -1.0, 3.0, -1.0, -1.0, 3.0], GL_STATIC_DRAW);
        glVertexPointer(2, GL_FLOAT, 0, Offset(0));
        glEnableClientState(GL_VERTEX_ARRAY);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, &[0, 1, u32::MAX]);
        assert_eq!((glGetError(), pixel(1, 1)), (GL_NO_ERROR, [0; 4]));
        glDrawArrays(GL_TRIANGLES, 0, 3);
        change();
        assert_eq!(pixel(1, 1), RED);
        let mut names = [0; 2];
        glGenTextures(2, &mut names);
        assert!(names[0] != names[1] && !names.contains(&0) && !names.contains(&u32::MAX));
    }
}

#[test]
fn a_texture_may_be_sampled_while_it_is_drawn_on() {
    let _alone = alone();
    start(4);
    plain_texture(1, [255, 255, 0, 255]);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glColor3f(1.0, 0.0, 1.0);
    (0..3).for_each(|_| fill());
    assert_eq!(pixel(1, 1), RED);
}

#[test]
fn lists_that_multiply_their_calls_come_to_an_end() {
    let _alone = alone();
    start(4);
    for (name, callee) in (1..60).map(|name| (name, name + 1)).chain([(100, 100)]) {
        glNewList(name, GL_COMPILE);
        (0..2).for_each(|_| glCallList(callee));
        glEndList();
    }
    for name in [1, 100] {
        glCallList(name);
        assert_eq!(glGetError(), GL_OUT_OF_MEMORY);
    }
    fill();
    assert_eq!(pixel(1, 1), [255; 4]);
}

#[test]
fn past_the_budget_calls_are_refused_and_the_context_works_on() {
    let _alone = alone();
    start(4);
    plain_texture(1, RED);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glNewList(1, GL_COMPILE);
    fill();
    glEndList();
    memory::set_budget(memory::in_use() + (1 << 20));
    let requests: [fn(); 4] = [
        || glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1024, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL),
        || glBufferData(GL_ARRAY_BUFFER, 1 << 24, NULL, GL_STATIC_DRAW),
        || glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1024, 1024),
        || {
            glNewList(1, GL_COMPILE);
            (0..1_000_000).for_each(|_| glVertex2f(0.0, 0.0));
            glEndList();
        },
    ];
    for request in requests {
        request();
        assert_eq!(glGetError(), GL_OUT_OF_MEMORY);
        glClear(GL_COLOR_BUFFER_BIT);
        glCallList(1);
        assert_eq!(pixel(1, 1), RED);
    }
    assert!(Context::new(2048, 2048).err().unwrap().to_string().contains("memory budget"));
}

#[test]
fn eight_threads_share_textures_and_lists() {
    let _alone = alone();
    start(4);
    plain_texture(1, RED);
    glNewList(1, GL_COMPILE);
    fill();
    glEndList();
    let mut options = ContextOptions::default();
    options.share = Some(release_current().unwrap().objects());
    let work = |own: u8| {
        make_current(
            Context::with_options(Surface::new(300, 300, Default::default()).unwrap(), options.clone()).unwrap(),
        );
        for frame in 0..40 {
            plain_texture(own.into(), [own, frame, 0, 255]);
            glCallList(1);
            assert_eq!(pixel(299, 299), [own, frame, 0, 255]);
            // All redefine the same two objects, with the same contents.
            plain_texture(1, RED);
            glNewList(1, GL_COMPILE_AND_EXECUTE);
            fill();
            glEndList();
            assert_eq!(pixel(0, 0), RED);
        }
        release_current();
    };
    std::thread::scope(|scope| (2..10).for_each(|own| drop(scope.spawn(move || work(own)))));
}
