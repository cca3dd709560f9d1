//! Whatever a program's calls keep alive counts against the memory budget.
//!
//! Each test repeats one way of holding memory, in a process of its own, until it is refused.

use super::capped::{capped, status};
use super::objects::start;
use fixedgl::debug::Sink;
use fixedgl::gl::*;
use fixedgl::memory;

const BUDGET_MIB: u64 = 16;
/// For the allocator's own records, and for what a call needs while it runs.
const SLACK_MIB: u64 = 12;

fn is_refused_in_time(hold_more: impl Fn(GLuint)) {
    start(512);
    let (resident_before, charged_before) = (status("VmRSS:"), memory::in_use());
    memory::set_budget(charged_before + (BUDGET_MIB << 20));
    for round in 1.. {
        hold_more(round);
        if round.is_power_of_two() || round % 64 == 0 || memory::in_use() == charged_before {
            let grown = status("VmRSS:").saturating_sub(resident_before) >> 10;
            assert!(grown <= BUDGET_MIB + SLACK_MIB, "{grown} MiB are held after {round} rounds, with no error");
        }
        match glGetError() {
            GL_NO_ERROR => {}
            GL_OUT_OF_MEMORY => break,
            other => panic!("error {other:#x}"),
        }
    }
    release_current();
    assert_eq!(memory::in_use(), 0, "all is given back with the context");
}

fn in_list(name: GLuint, record: impl FnOnce()) {
    glNewList(name, GL_COMPILE);
    record();
    glEndList();
}

fn image() -> Vec<u8> {
    vec![7; 512 * 512 * 4]
}

/// A list sets every attribute once, and its compiled vertices each carry them all.
fn wide_vertices() {
    (0..8).for_each(|unit| glMultiTexCoord2f(GL_TEXTURE0 + unit, 0.0, 0.0));
    glColor3f(0.0, 0.0, 0.0);
    glNormal3f(0.0, 0.0, 0.0);
    glBegin(GL_POINTS);
    (0..2000).for_each(|index| glVertex2i(index, 0));
    glEnd();
}

macro_rules! ways_to_hold_memory {
    ($($test:ident: $hold_more:expr;)*) => {$(
        #[test]
        fn $test() {
            capped(1024, 1, || is_refused_in_time($hold_more));
        }
    )*};
}

ways_to_hold_memory! {
    lists_of_texture_images: |name| in_list(name, || {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 512, 512, 0, GL_RGBA, GL_UNSIGNED_BYTE, &image())
    });
    lists_of_pixel_rectangles: |name| in_list(name, || glDrawPixels(512, 512, GL_RGBA, GL_UNSIGNED_BYTE, &image()));
    lists_of_list_names: |name| in_list(name, || glCallLists(1 << 18, GL_UNSIGNED_BYTE, &image()));
    lists_of_evaluator_maps: |name| in_list(name, || {
        glMap2f(GL_MAP2_VERTEX_4, 0.0, 1.0, 4, 30, 0.0, 1.0, 120, 30, &[0.5; 3600])
    });
    lists_of_pixel_maps: |name| in_list(name, || glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 256, &[0.5; 256]));
    lists_of_priorities: |name| in_list(name, || glPrioritizeTextures(5000, &[1; 5000], &[0.5; 5000]));
    lists_of_draw_buffers: |name| in_list(name, || glDrawBuffersARB(50_000, &[GL_NONE; 50_000]));
    lists_of_matrices: |name| in_list(name, || (0..100).for_each(|_| glLoadMatrixd(&[0.5; 16])));
    lists_of_errors: |name| in_list(name, || (0..100).for_each(|_| glEnable(0x7777)));
    lists_of_wide_vertices: |name| in_list(name, wide_vertices);
    empty_lists: |name| in_list(name, || {});
    reserved_names: |_| _ = glGenLists(10_000);
    empty_textures: |name| glBindTexture(GL_TEXTURE_2D, name);
    tiny_images: |name| {
        glBindTexture(GL_TEXTURE_2D, name);
        (0..14).for_each(|level| glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    };
    empty_buffers: |name| glBindBuffer(GL_ARRAY_BUFFER, name);
    empty_framebuffers: |name| glBindFramebuffer(GL_FRAMEBUFFER, name);
    empty_renderbuffers: |name| glBindRenderbuffer(GL_RENDERBUFFER, name);
    samplers: |_| glGenSamplers(100, &mut [0; 100]);
    queries: |name| {
        glBeginQuery(GL_SAMPLES_PASSED, name);
        glEndQuery(GL_SAMPLES_PASSED);
    };
    copies_of_vertex_arrays: |_| {
        for unit in 0..8 {
            glClientActiveTexture(GL_TEXTURE0 + unit);
            glTexCoordPointer(2, GL_FLOAT, 0, &image());
        }
        glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    };
}

#[test]
fn accumulation_buffers() {
    capped(1024, 1, || {
        start(512);
        let before = memory::in_use();
        glClear(GL_ACCUM_BUFFER_BIT);
        assert!(memory::in_use() - before >= 512 * 512 * 16);
    });
}

#[test]
fn feedback() {
    capped(1024, 1, || {
        start(8);
        memory::set_budget(memory::in_use() + (1 << 20));
        let mut context = release_current().unwrap();
        context.feedback_buffer(usize::MAX, fixedgl::FeedbackType::Xy).unwrap();
        context.render_mode(fixedgl::RenderMode::Feedback).unwrap();
        (0..1_000_000).for_each(|_| context.pass_through(1.0).unwrap());
        let captured = context.render_mode(fixedgl::RenderMode::Render).unwrap();
        assert!(captured.overflowed && size_of_val(&captured.feedback[..]) <= 1 << 20);
    });
}

fn texture_of(name: GLuint, width: GLsizei) {
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

/// With 48 MiB of a budget of 64 alive, it draws with textures of 10 MiB that it deletes, and then holds as much again.
fn after_deleted_textures(sink: Option<Sink>, hold: fn()) {
    start(64);
    let mut context = release_current().unwrap();
    context.set_diagnostics(sink);
    make_current(context);
    memory::set_budget(64 << 20);
    texture_of(1, 12 << 10);
    glEnable(GL_TEXTURE_2D);
    for _ in 0..20 {
        texture_of(2, 2560);
        glRectf(-1.0, -1.0, 1.0, 1.0);
        glDeleteTextures(1, &[2]);
        assert_eq!(glGetError(), GL_NO_ERROR);
    }
    hold();
    assert_eq!(glGetError(), GL_NO_ERROR);
}

#[test]
fn deleted_textures_make_way() {
    capped(1024, 2, || {
        let ways: [fn(); 5] = [
            || glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1024, 1024, 0),
            || {
                glBindBuffer(GL_ARRAY_BUFFER, 1);
                glBufferData(GL_ARRAY_BUFFER, 10 << 20, NULL, GL_STATIC_DRAW);
            },
            || {
                glBindRenderbuffer(GL_RENDERBUFFER, 1);
                glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 2560, 1024);
            },
            || in_list(1, || (0..10).for_each(|_| glDrawPixels(512, 512, GL_RGBA, GL_UNSIGNED_BYTE, &image()))),
            || glVertexPointer(2, GL_FLOAT, 0, &vec![0_u8; 10 << 20]),
        ];
        for hold in ways {
            after_deleted_textures(None, hold);
            after_deleted_textures(Some(Sink::Log), hold);
        }
    });
}

#[test]
fn the_default_follows_the_machine() {
    capped(1024, 1, || {
        let text = std::fs::read_to_string("/proc/meminfo").unwrap();
        let machine = text.split_whitespace().nth(1).unwrap().parse::<u64>().unwrap() << 10;
        let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let budget = memory::budget().unwrap();
        assert!((memory::DEFAULT_BUDGET..=machine.max(memory::DEFAULT_BUDGET)).contains(&budget));
        // Anything less than the machine's must be some group's limit.
        let is_a_limit = |line: &str| {
            let group = std::path::Path::new(line.splitn(3, ':').last().unwrap()).ancestors();
            let files = group.flat_map(|folder| {
                let folder = folder.display();
                [format!("{folder}/memory.max"), format!("memory/{folder}/memory.limit_in_bytes")]
            });
            let mut limits = files.filter_map(|file| std::fs::read_to_string(format!("/sys/fs/cgroup/{file}")).ok());
            limits.any(|limit| limit.trim().parse().is_ok_and(|limit: u64| limit.max(memory::DEFAULT_BUDGET) == budget))
        };
        assert!(budget >= machine || groups.lines().any(is_a_limit), "{budget} of {machine}");
    });
}

/// A pending pass keeps a deleted texture, and a mesh that is drawn often is prepared. Neither may cost a call its
/// room.
#[test]
fn what_only_saves_time_is_charged_and_then_given_up() {
    capped(1024, 1, || {
        let new_texture = |name: GLuint, side: GLsizei| {
            glBindTexture(GL_TEXTURE_2D, name);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, side, side, 0, GL_RGB, GL_UNSIGNED_BYTE, fixedgl::NULL);
        };
        start(8);
        in_list(2, || {
            glBegin(GL_TRIANGLE_STRIP);
            (0..100_000).for_each(|index| glVertex2i(index / 2, index % 2));
            glEnd();
        });
        new_texture(1, 512);
        let without_extras = memory::in_use();
        for _ in 0..3 {
            glClear(GL_COLOR_BUFFER_BIT);
            glCallList(2);
        }
        assert!(memory::in_use() > without_extras + (2 << 20));

        glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
        new_texture(2, 2048);
        glClearColor(1.0, 1.0, 1.0, 1.0);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_TEXTURE_2D);
        glRectf(-1e4, -1e4, 1e4, 1e4);
        glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
        glDeleteTextures(1, &[2]);
        assert!(memory::in_use() > without_extras + (18 << 20));

        memory::set_budget(without_extras + (17 << 20));
        new_texture(3, 2048);
        let mut corner = [9_u8; 4];
        glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut corner);
        assert_eq!((glGetError(), corner), (GL_NO_ERROR, [0, 0, 0, 255]));
    });
}
