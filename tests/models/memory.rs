//! Loading under a cap on memory.

use super::{assert_refused, doubled, folder, parse, scene};
use fixedgl::glam::Vec3;
use fixedgl::model::Model;
use std::io::Write;

/// Runs the calling test again in a process with so much address space, where `body` then runs.
fn capped(mebibytes: u32, body: fn()) {
    if std::env::var_os("FIXEDGL_CAPPED").is_some() {
        return body();
    }
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("ulimit -v {}; exec \"$@\"", mebibytes * 1024), "sh"])
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()])
        .envs([("FIXEDGL_CAPPED", "1"), ("MALLOC_ARENA_MAX", "1")])
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && text.contains("1 passed"), "{}: {text}", output.status);
}

/// The triangles themselves take 183 MiB.
#[test]
fn a_million_triangles_need_little_more_than_their_own_memory() {
    capped(220, || {
        let path = folder("soup").join("soup.obj");
        let mut file = std::io::BufWriter::new(std::fs::File::create(&path).unwrap());
        for x in 0..1_000_000 {
            writeln!(file, "v {x} 0 0\nv {x} 1 0\nv {x} 0 1\nvt {x} 0\nf -3/-1 -2/-1 -1/-1").unwrap();
        }
        file.flush().unwrap();
        let model = Model::load(&path).unwrap();
        std::fs::remove_file(path).unwrap();
        let triangles = &model.parts[0].mesh.triangles;
        assert_eq!(triangles.len(), 1_000_000);
        for (x, [first, _, last]) in triangles.iter().enumerate() {
            assert_eq!((last.position.x, last.position.z, last.tex_coord.x), (x as f32, 1.0, x as f32));
            assert_eq!(first.normal, Vec3::X);
        }
    });
}

#[test]
fn too_many_triangles_are_refused_before_any_is_made() {
    capped(100, || {
        let limit = "more than 10000000 triangles, lines and points";
        let face = format!("f{}\n", " 1".repeat(10_000));
        assert_refused(parse(&format!("v 0 0 0\n{}", face.repeat(1001))), &format!("test:1002: the model has {limit}"));
    });
}

#[test]
fn too_many_x3d_triangles_are_refused_before_any_is_made() {
    capped(250, || {
        let limit = "more than 10000000 triangles, lines and points";
        // A sphere has 2,304 triangles.
        assert_refused(scene(&"<Shape><Sphere/></Shape>".repeat(4341)), limit);
        assert_refused(scene(&"<Shape><Disk2D/></Shape>".repeat(80_000)), limit);
        assert_refused(scene(&doubled("<Shape><Box/></Shape>", 19)), limit);
        let indices = "0 ".repeat(10_000_003);
        let fan =
            format!("<IndexedTriangleFanSet index='{indices}'><Coordinate point='0 0 0'/></IndexedTriangleFanSet>");
        assert_refused(scene(&format!("<Shape>{fan}</Shape>")), limit);
    });
}

#[test]
fn a_model_that_memory_cannot_hold_is_an_error() {
    capped(100, || {
        let face = format!("f{}\n", " 1".repeat(10_000));
        assert_refused(parse(&format!("v 0 0 0\n{}", face.repeat(500))), "not enough memory");
    });
}

#[test]
fn an_x3d_model_that_memory_cannot_hold_is_an_error() {
    capped(100, || {
        assert_refused(scene(&doubled("<Shape><Sphere/></Shape>", 10)), "not enough memory");
    });
}
