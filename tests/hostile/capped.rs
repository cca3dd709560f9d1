//! Tests that run in a process of their own, under caps on its address space and processor time.

use super::objects::{fill, pixel, plain_texture, start};
use fixedgl::gl::*;

/// Runs the calling test again in a capped process, where `body` then runs.
pub fn capped(mebibytes: u32, threads: u32, body: fn()) {
    if std::env::var_os("FIXEDGL_CAPPED").is_some() {
        return body();
    }
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("ulimit -v {}; ulimit -t 200; exec \"$@\"", mebibytes * 1024), "sh"])
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()])
        .envs([("FIXEDGL_CAPPED", "1"), ("FIXEDGL_THREADS", &threads.to_string()), ("MALLOC_ARENA_MAX", "1")])
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && text.contains("1 passed"), "{}: {text}", output.status);
}

/// A figure of /proc/self/status.
pub fn status(field: &str) -> u64 {
    let text = std::fs::read_to_string("/proc/self/status").unwrap();
    text.lines().find_map(|line| line.strip_prefix(field)).unwrap().trim_end_matches("kB").trim().parse().unwrap()
}

#[test]
fn ten_million_triangles_in_one_block() {
    capped(256, 2, || {
        start(64);
        glBegin(GL_TRIANGLES);
        for index in 0..10_000_000 {
            let (x, y) = ((index % 64) as f32 / 32.0 - 1.0, (index / 64 % 64) as f32 / 32.0 - 1.0);
            [(x, y), (x + 0.04, y), (x, y + 0.04)].into_iter().for_each(|(x, y)| glVertex2f(x, y));
        }
        glEnd();
        assert_eq!(pixel(63, 63), [255; 4]);
    });
}

fn assert_no_growth(count: usize, work: fn()) {
    (0..count / 10).for_each(|_| work());
    let before = (status("VmRSS:"), fixedgl::memory::in_use());
    (0..count).for_each(|_| work());
    assert!(status("VmRSS:") < before.0 + 512, "from {} KiB to {}", before.0, status("VmRSS:"));
    assert_eq!(fixedgl::memory::in_use(), before.1);
}

fn frame() {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    plain_texture(1, [1, 2, 3, 4]);
    fill();
    assert_eq!(pixel(0, 0), [1, 2, 3, 4]);
}

#[test]
fn a_hundred_thousand_frames() {
    capped(256, 2, || {
        start(8);
        assert_no_growth(100_000, frame);
    });
}

#[test]
fn ten_thousand_contexts() {
    capped(256, 2, || {
        assert_no_growth(10_000, || {
            start(8);
            frame();
        });
    });
}

#[test]
fn fewer_workers_start_where_address_space_is_scarce() {
    // The stacks of 255 workers would take most of it.
    capped(300, 256, || {
        start(1024);
        fill();
        assert_eq!(pixel(1000, 1000), [255; 4]);
        assert!(status("Threads:") < 100);
    });
}

#[test]
fn memory_that_the_system_refuses_is_an_error() {
    capped(512, 2, || {
        start(8);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16_384, 16_384, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        assert_eq!(glGetError(), GL_OUT_OF_MEMORY);
        frame();
    });
}

#[test]
fn the_largest_texture_and_framebuffer_work() {
    capped(6000, 2, || {
        start(16_384);
        plain_texture(1, [0; 4]);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16_384, 16_384, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 16_383, 16_383, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &[5_u8, 6, 7, 8]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexCoord2f(0.99999, 0.99999);
        glRectf(0.99, 0.99, 1.0, 1.0);
        assert_eq!(pixel(16_383, 16_383), [5, 6, 7, 8]);
    });
}
