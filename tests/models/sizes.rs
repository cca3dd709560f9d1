//! Large files, and those past a limit.

use super::{assert_refused, doubled, parse, scene};
use fixedgl::glam::Vec3;
use fixedgl::model::Model;
use fixedgl::texturing::Mesh;

#[test]
fn the_limit_on_x3d_nodes_counts_each_use() {
    // These groups come to nearly 2²¹ nodes, and one more doubling to nearly 2²².
    assert_eq!(scene(&(doubled("", 19) + "<Shape><Box/></Shape>")).unwrap().parts.len(), 1);
    assert_refused(scene(&doubled("", 20)), "more than 4000000");
}

#[test]
fn markup_that_would_overwhelm_the_parser_is_refused() {
    assert_refused(scene(&format!("<!--{}-->", "=".repeat(20_000_001))), "more than 20000000 tags and attributes");
    let attributes: String = (0..1001).map(|at| format!(" a{at}=''")).collect();
    assert_refused(scene(&format!("<Group{attributes}/>")), "test:3: a node has more than 1000 attributes");
}

#[test]
fn a_long_file_reads_alike_in_every_encoding() {
    let text = format!("{}v 0 0 0\r\nv 1 0 0\r\nv 0 1 0\r\nf 1 2 \\\r\n3\r\nfaçade", "# é€.\r\n".repeat(300_000));
    let clean = parse(&text).unwrap();
    assert!(clean.warnings[0].contains("test:300006: the statement façade"), "{:?}", clean.warnings);
    let windows = text.replace('€', "\u{80}").chars().map(|letter| letter as u8).collect::<Vec<_>>();
    let wide = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [windows, wide] {
        assert_eq!(Model::from_bytes(&bytes, "examples/assets/test").unwrap(), clean);
    }
}

#[test]
fn missing_normals_are_those_of_a_mesh() {
    let mut torus = Mesh::torus(0.4, 1.0, 7, 23).unwrap();
    let line = |at: Vec3| format!("v {} {} {}\n", at.x, at.y, at.z);
    let faces = torus.triangles.iter().map(|triangle| triangle.map(|at| line(at.position)).concat() + "f -3 -2 -1\n");
    let model = parse(&faces.collect::<String>()).unwrap();
    torus.compute_normals(0.7);
    let normals = |mesh: &Mesh| mesh.vertices().iter().map(|at| at.normal).collect::<Vec<_>>();
    assert_eq!(normals(&model.parts[0].mesh), normals(&torus));
}
