//! The flaws that exporters leave in files, which are warnings.

use super::{assert_refused, folder, parse, shape};
use fixedgl::glam::{Vec3, vec2};
use fixedgl::model::Model;

const CORNERS: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

/// As C libraries print them.
const NOT_FINITE: [&str; 13] = [
    "nan",
    "-nan",
    "NaN",
    "-nan(ind)",
    "nan(0x7fc00000)",
    "-1.#IND00",
    "-1.#INDe+000",
    "1.#QNAN",
    "1.#INF00",
    "-1.#J",
    "inf",
    "-Infinity",
    "1e39",
];

#[track_caller]
fn assert_one_warning(model: &Model, words: &str) {
    assert!(matches!(&model.warnings[..], [only] if only.contains(words)), "{words}: {:?}", model.warnings);
}

#[test]
fn a_flaw_that_leaves_the_triangle_whole_is_a_warning() {
    let clean = parse(&format!("{CORNERS}f 1 2 3")).unwrap();
    for lines in [
        "vn nan nan nan\nf 1 2 3",
        "vn -1.#IND00 -1.#IND00 -1.#IND00\nf 1 2 3",
        "vn 0 1\nf 1//1 2//1 3//1",
        "vt\nf 1/1 2/1 3/1",
        "v nan 0 0\nf 1 2 3",
        "v 0 0 0 1 1\nf 1 2 3",
        "f 1/0 2/0 3/0",
        "f 1//0 2//0 3//0",
        "f 1/1 2/2 3/3",
        "f 1//1 2//2 3//3",
        "f 1/-1 2/-1 3/-1",
        "f 1 2\nf 1 2 3",
        "f\nf 1 2 3",
        "l 1\nf 1 2 3",
    ] {
        let model = parse(&format!("{CORNERS}{lines}")).unwrap();
        assert_eq!(model.parts, clean.parts, "{lines}");
        assert_one_warning(&model, "test:4: ");
    }
    for face in ["f 1/0/0 2/0/0 3/0/0", "f 1/1/1 2/1/1 3/2/2", "f 1/1/1 2/1/1 3/-2/-2", "f 1/1/1 2/1/1 3/4294967295/0"]
    {
        let model = parse(&format!("{CORNERS}vt 1 1\nvn 1 0 0\n{face}")).unwrap();
        assert_eq!((&model.parts, model.warnings.len()), (&clean.parts, 2), "{face}");
    }
    assert_eq!(parse(&format!("{CORNERS}f 1// 2/ 3//#end")).unwrap(), clean);
    assert_eq!(parse("v 0 0 0\nv 1 0 0\nv 0 1. 0.#top\nf 1 2 3").unwrap(), clean);
}

#[test]
fn a_number_that_is_not_finite_spoils_only_what_uses_it() {
    for word in NOT_FINITE {
        let model = parse(&format!("{CORNERS}vn 0 1 {word}\nvn 1 0 0\nf 1//1 2//2 3//2")).unwrap();
        assert_eq!(model.parts[0].mesh.triangles[0].map(|at| at.normal), [Vec3::Z, Vec3::X, Vec3::X], "{word}");
        assert_one_warning(&model, "test:4: a normal");

        let model = parse(&format!("{CORNERS}vt {word} 2\nvt 3 4\nf 1/1 2/2 3/2")).unwrap();
        let coords = model.parts[0].mesh.triangles[0].map(|at| at.tex_coord);
        assert_eq!(coords, [vec2(0.0, 2.0), vec2(3.0, 4.0), vec2(3.0, 4.0)], "{word}");
        assert_one_warning(&model, "test:4: a texture coordinate");

        let model = parse(&format!("{CORNERS}v 5 5 {word}\nf 1 2 4\nf 1 2 3\nl 1 2 4\np 4 3")).unwrap();
        let counts = model.parts.iter().map(|part| [part.mesh.triangles.len(), part.lines.len(), part.points.len()]);
        assert_eq!(counts.collect::<Vec<_>>(), [[1, 0, 0], [0, 1, 1]], "{word}");
        assert_one_warning(&model, "test:4: a vertex");

        let model = parse(&format!("v 0 0 0 1 0 0\nv 1 0 0 0 {word} 0")).unwrap();
        let colors: Vec<_> = model.parts[0].points.iter().map(|at| at.color.unwrap().truncate()).collect();
        assert_eq!(colors, [Vec3::X, Vec3::splat(0.8)], "{word}");
        assert_one_warning(&model, "test:2: a vertex's colour");
    }
}

#[test]
fn a_flaw_in_a_material_leaves_the_rest_of_it() {
    let folder = folder("flaws");
    let load = |line: &str| {
        std::fs::write(folder.join("a.mtl"), format!("newmtl a\nKd 0 1 0\n{line}\nKe 0 0 1")).unwrap();
        Model::from_bytes(format!("mtllib a.mtl\nusemtl a\n{CORNERS}f 1 2 3").as_bytes(), folder.join("a.obj")).unwrap()
    };
    let clean = load("").parts[0].material.clone();
    for (line, opacity) in [
        ("Tr 0 0 0", 1.0),
        ("Tr 0.25 0.25 0.25", 0.75),
        ("Tr 1 1 1", 1.0),
        ("d 0.5 0.5 0.5", 0.5),
        ("Tr", 1.0),
        ("d -halo", 1.0),
        ("d -1.#IND00", 1.0),
        ("d 0,5", 1.0),
        ("Ns nan", 1.0),
        ("Ns 1.#INF", 1.0),
        ("Ks 1 1", 1.0),
        ("Kd", 1.0),
        ("Kd nan nan nan", 1.0),
    ] {
        let model = load(line);
        let mut expected = clean.clone();
        expected.opacity = opacity;
        assert_eq!(model.parts[0].material, expected, "{line}");
        assert_one_warning(&model, "a.mtl:3: ");
    }
}

#[test]
fn a_repeated_flaw_is_one_warning_with_a_count() {
    let lines: String = (1..=20_000).map(|index| format!("f 1/{index} 2/{index} 3/{index}\n")).collect();
    let model = parse(&format!("{CORNERS}{lines}")).unwrap();
    assert_one_warning(&model, "test:4: ");
    assert_one_warning(&model, "(20000 times)");

    let strangers: String = (0..500).map(|index| format!("word{index}\n")).collect();
    let warnings = parse(&format!("{CORNERS}{strangers}")).unwrap().warnings;
    assert_eq!(warnings.len(), 101);
    assert!(warnings[100].contains("test:104: further warnings are left out (400 times)"), "{}", warnings[100]);
}

#[test]
fn a_material_library_that_cannot_be_read_is_left_out() {
    let model = parse(&format!("mtllib bricks.png\n{CORNERS}f 1 2 3")).unwrap();
    assert_eq!(model.parts, parse(&format!("{CORNERS}f 1 2 3")).unwrap().parts);
    assert_one_warning(&model, "test:1: bricks.png is left out");
    assert_one_warning(&model, "not text");
}

#[test]
fn what_cannot_be_mended_is_still_an_error() {
    for (line, cause) in [
        ("f 1 9", "there is no vertex 9"),
        ("f 1 2 -9223372036854775808", "there is no vertex -9"),
        ("f 1/1/1/1 2 3", "1/1/1/1 is not"),
        ("vn 0 0 nancy", "nancy is not a number"),
        ("vt 0,5 1", "0,5 is not a number"),
    ] {
        assert_refused(parse(&format!("{CORNERS}{line}\nf 1 2 3")), &format!("test:4: {cause}"));
    }
    assert_refused(parse(&format!("{CORNERS}f 1 2")), "test:4: a face needs 3 corners");
}

#[test]
fn x3d_normals_and_texture_coordinates_need_not_be_finite() {
    let model = shape(
        "<TriangleSet><Coordinate point='0 0 0 1 0 0 0 1 0'/><Normal vector='nan nan nan 1 0 0 1 0 0'/>
        <TextureCoordinate point='-1.#IND 1 1 1 1 1'/></TriangleSet>",
    );
    let [first, second, _] = model.parts[0].mesh.triangles[0];
    assert_eq!((first.normal, first.tex_coord, second.normal), (Vec3::Z, vec2(0.0, 1.0), Vec3::X));
    assert!(model.warnings[0].contains("test:3: ") && model.warnings[1].contains("test:4: "));
}
