//! OBJ and X3D files, clean and as people save them.

mod flaws;
#[cfg(target_os = "linux")]
mod memory;
mod sharing;
mod sizes;

use fixedgl::glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3};
use fixedgl::model::Model;
use fixedgl::{Context, MinFilter, Wrap};
use std::path::{Path, PathBuf};

const OBJ: &str = include_str!("../../examples/assets/house.obj");
const MTL: &str = include_str!("../../examples/assets/house.mtl");
const X3D: &str = include_str!("../../examples/assets/tower.x3d");

/// A fresh folder that holds the samples' images.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("models").join(name);
    std::fs::remove_dir_all(&folder).ok();
    std::fs::create_dir_all(&folder).unwrap();
    for file in ["bricks.png", "slates.png", "house.mtl"] {
        std::fs::copy(Path::new("examples/assets").join(file), folder.join(file)).unwrap();
    }
    folder
}

fn parse(text: &str) -> fixedgl::Result<Model> {
    Model::from_bytes(text.as_bytes(), "examples/assets/test")
}

fn scene(nodes: &str) -> fixedgl::Result<Model> {
    parse(&format!("<X3D>\n<Scene>\n{nodes}\n</Scene></X3D>"))
}

fn shape(geometry: &str) -> Model {
    scene(&format!("<Shape>{geometry}</Shape>")).unwrap()
}

/// Groups that each use the one before twice.
fn doubled(node: &str, times: usize) -> String {
    let group = |at: usize| format!("<Group DEF='{}'><Group USE='{at}'/><Group USE='{at}'/></Group>", at + 1);
    format!("<Group DEF='0'>{node}</Group>{}", (0..times).map(group).collect::<String>())
}

/// The sum of the triangles' areas, each along its front's normal, and the volume that they enclose.
fn measure(model: &Model) -> (Vec3, f32) {
    let corners =
        model.parts.iter().flat_map(|part| &part.mesh.triangles).map(|triangle| triangle.map(|at| at.position));
    corners
        .fold((Vec3::ZERO, 0.0), |sum, [a, b, c]| (sum.0 + (b - a).cross(c - a) / 2.0, sum.1 + a.dot(b.cross(c)) / 6.0))
}

#[track_caller]
fn assert_refused(outcome: fixedgl::Result<Model>, words: &str) {
    let message = outcome.map(|_| ()).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let forms = |text: &str| {
        let (marked, text) = (format!("\u{feff}{text}"), text.to_owned());
        let plain = [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace(' ', "\t"),
            text.replace('\n', " \n\n  "),
        ];
        let others = [marked.clone(), format!("\n{text}\x1a"), text.trim_end().to_owned()];
        let wide = [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(&text, u16::to_le_bytes)];
        plain.into_iter().chain(others).map(String::into_bytes).chain(wide)
    };
    let folder = folder("encodings");
    for sample in [OBJ, X3D] {
        let clean = parse(sample).unwrap();
        assert!(clean.warnings.is_empty() && clean.parts.iter().any(|part| part.material.texture.is_some()));
        for (index, (model, library)) in forms(sample).zip(forms(MTL)).enumerate() {
            std::fs::write(folder.join("house.mtl"), library).unwrap();
            assert!(Model::from_bytes(&model, folder.join("model")).unwrap() == clean, "form {index}");
        }
    }
}

#[test]
fn a_name_may_be_padded_with_nul() {
    assert_eq!(parse(&OBJ.replace("usemtl door", "usemtl door\0\0")).unwrap(), parse(OBJ).unwrap());
    assert_refused(parse("v 0 0 0\nv 1\0 0 0"), "test:2: this is not text");
}

#[test]
fn files_are_found_however_they_are_named() {
    let (folder, clean) = (folder("names"), parse(OBJ).unwrap());
    std::fs::create_dir(folder.join("My Maps")).unwrap();
    std::fs::rename(folder.join("bricks.png"), folder.join("My Maps/Façade 1.PNG")).unwrap();
    for name in
        ["my maps\\façade 1.png", "C:\\Users\\x\\My Maps\\FAÇADE 1.png", "-bm 1 -s 1 1 1 \"./My Maps/Façade 1.PNG\""]
    {
        let latin1: Vec<u8> = MTL.replace("bricks.png", name).chars().map(|letter| letter as u8).collect();
        std::fs::write(folder.join("Old House.mtl"), latin1).unwrap();
        let model = Model::from_bytes(OBJ.replace("house.mtl", "old house.MTL").as_bytes(), folder.join("a.obj"));
        assert!(model.unwrap() == clean, "{name}");
    }
    let urls = X3D
        .replace("\"bricks.png\"", "\"https://example.invalid/a.png\" \"none.png\", \"My%20Maps/Fa%C3%A7ade%201.png\"");
    assert!(Model::from_bytes(urls.as_bytes(), folder.join("a.x3d")).unwrap() == parse(X3D).unwrap());
}

#[test]
fn a_texture_may_be_a_tga_file() {
    let folder = folder("tga");
    // True colour, 1 by 2, 24 bits a pixel. The bottom row comes first, and blue first in each pixel.
    let header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 24, 0];
    std::fs::write(folder.join("skin.tga"), [&header[..], &[10, 20, 30, 40, 50, 60]].concat()).unwrap();
    std::fs::write(folder.join("a.mtl"), "newmtl a\nmap_Kd SKIN.TGA").unwrap();
    for text in [
        "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3",
        "<X3D><Shape><Appearance><ImageTexture url='skin.tga'/></Appearance><Box/></Shape></X3D>",
    ] {
        let model = Model::from_bytes(text.as_bytes(), folder.join("model")).unwrap();
        let texels = &model.parts[0].material.texture.as_ref().unwrap().texels;
        assert_eq!(texels.colors(), [[30, 20, 10, 255], [60, 50, 40, 255]]);
    }
}

#[test]
fn obj_faces_in_every_form() {
    let start = "v 0 0 0\nv 2 0 0 1\nv 0 2 0 # top\nvt -1 0.5\nvt 3\nvt 0 2 0\nvn 0 3 0\n";
    let clean = parse(&format!("{start}f 1/1/1 2/2/1 3/3/1")).unwrap();
    let corner = clean.parts[0].mesh.triangles[0][1];
    assert_eq!((corner.position, corner.tex_coord, corner.normal), (Vec3::X * 2.0, vec2(3.0, 0.0), Vec3::Y));
    assert_eq!(parse(&format!("{start}f -3/-3/-1 \\\n -2/-2/-1 -1/-1/-1\nv 9 9 9")).unwrap(), clean);
    assert_eq!(parse(&format!("f 1/1/1 2/2/1 3/3/1\n{start}")).unwrap(), clean);
    let mixed = parse(&format!("{start}f 1//1 2//1 3//1\nf 1/1 2/2 3/3\nf 1 2 3")).unwrap();
    let firsts: Vec<_> =
        mixed.parts.iter().map(|part| part.mesh.triangles[0][0]).map(|at| (at.tex_coord, at.normal)).collect();
    assert_eq!(firsts, [(Vec2::ZERO, Vec3::Y), (vec2(-1.0, 0.5), Vec3::Z), (Vec2::ZERO, Vec3::Z)]);
    for one in ["1", "255"] {
        let colored = parse(&format!("v 0 0 0 {one} 0 0\nv 1 0 0\nv 0 1 0 0 0 {one}\nf 1 2 3")).unwrap();
        let colors = colored.parts[0].mesh.triangles[0].map(|corner| corner.color.unwrap().truncate());
        assert_eq!(colors, [Vec3::X, Vec3::splat(0.8), Vec3::Z]);
    }
}

#[test]
fn a_concave_polygon_is_covered_once() {
    // The front wall: 2 by 1.25, with a gable of 0.75 and without a door of 0.45.
    let wall = &parse(OBJ).unwrap().parts[0].mesh.triangles[..7];
    let areas = wall.iter().map(|[a, b, c]| (b.position - a.position).cross(c.position - a.position).z / 2.0);
    assert!(areas.clone().all(|area| area >= 0.0) && (areas.sum::<f32>() - 2.8).abs() < 1e-5);
}

#[test]
fn what_is_left_out_is_named() {
    let warnings = |model: fixedgl::Result<Model>| model.unwrap().warnings.join("\n");
    let text = warnings(parse(&(OBJ.replace("usemtl door", "usemtl gate") + "curv 1 2\nmtllib more.mtl")));
    assert!(
        ["test:35: material gate", "statement curv ", "more.mtl is missing"].iter().all(|part| text.contains(part)),
        "{text}"
    );
    let text =
        warnings(parse(&X3D.replace("bricks.png", "http://example.invalid/b.png").replace("<Viewpoint", "<Fog")));
    assert!(text.contains("test:4: the node Fog") && text.contains("b.png is a URL"), "{text}");
}

#[test]
fn a_broken_file_is_an_error_with_its_line() {
    for (line, cause) in [
        ("f 1 2 4", "there is no vertex 4"),
        ("f 1 2 -4", "there is no vertex -4"),
        ("f 0 1 2", "there is no vertex 0"),
        ("p 4", "there is no vertex 4"),
        ("f 1 2 x", "x is not"),
        ("v 1,5 0 0", "1,5 is not a number; write decimals with a point"),
        ("v 1 2", "v cannot have 2"),
    ] {
        assert_refused(parse(&format!("v 0 0 0\nv 1 0 0\n\nv 0 1 0\n{line}\nf 1 2 3")), &format!("test:5: {cause}"));
    }
    assert_refused(scene("<Shape><Box size='1 2'/></Shape>"), "test:3: Box: size");
    assert_refused(scene("<Shape><Box></Shape>"), "test:3: ");
    assert_refused(scene("<Group USE='A'/>"), "test:3: Group: no node");
    assert_refused(
        scene("<Shape><IndexedFaceSet coordIndex='0 1 2'><Coordinate point='0 0 0'/></IndexedFaceSet></Shape>"),
        "no point 1",
    );
    assert_refused(parse(""), "no OBJ or X3D faces");
    assert_refused(Model::load("examples/assets/bricks.png"), "not text");
    assert_refused(Model::load("examples"), "not a file");
}

#[test]
fn hostile_files_are_refused() {
    assert_refused(parse("<!DOCTYPE X3D [<!ENTITY e SYSTEM 'house.mtl'>]><X3D>&e;</X3D>"), "entities");
    assert_refused(scene(&"<Group a='/>'>".repeat(100_000)), "nested");
    assert_refused(scene("<Group DEF='A'><Group USE='A'/></Group>"), "uses itself");
    let doubling: String =
        (1..60).map(|at| format!("<Group DEF='{at}'><Group USE='{0}'/><Group USE='{0}'/></Group>", at - 1)).collect();
    assert_refused(scene(&format!("<Group DEF='0'/>{doubling}")), "too many nodes");
    assert_refused(parse(&format!("v 0 0 0\nf{}", " 1".repeat(20_000))), "corners");
    let doctype = "<!DOCTYPE X3D PUBLIC 'ISO//Web3D//DTD X3D 3.3//EN' 'https://example.invalid/x3d.dtd'>";
    assert!(parse(&X3D.replace("<X3D", &format!("{doctype}<X3D"))).is_ok());
}

#[test]
fn x3d_solids_have_their_volumes_and_face_outwards() {
    let pi = std::f32::consts::PI;
    for (node, volume) in [
        ("<Box size='1,2,3'/>", 6.0),
        ("<Sphere radius='2'/>", 32.0 * pi / 3.0),
        ("<Cone height='3'/>", pi),
        ("<Cylinder radius='2' height='1'/>", 4.0 * pi),
    ] {
        let model = shape(node);
        assert!((measure(&model).1 / volume - 1.0).abs() < 0.01 && measure(&model).0.length() < 1e-4, "{node}");
        assert!(model.parts[0].mesh.vertices().iter().all(|vertex| vertex.normal.dot(vertex.position) > 0.0), "{node}");
    }
    // The middle of the image faces the default viewpoint, and s grows to the right.
    for node in ["<Sphere/>", "<Cylinder top='FALSE' bottom='false'/>"] {
        let model = shape(node);
        let at = |s: f32| {
            model.parts[0]
                .mesh
                .vertices()
                .iter()
                .find(|at| at.tex_coord.x == s && at.normal.y.abs() < 1e-6)
                .unwrap()
                .normal
        };
        assert!(at(0.5).abs_diff_eq(Vec3::Z, 1e-5) && at(0.75).abs_diff_eq(Vec3::X, 1e-5));
    }
}

#[test]
fn x3d_triangle_sets_all_make_the_same_square() {
    for (node, fields, points) in [
        ("IndexedFaceSet", "coordIndex='0, 1, 2, 3, -1,'", "0 0 0, 2 0 0, 2 1 0, 0 1 0"),
        ("IndexedFaceSet", "coordIndex='3 2 1 0' ccw='false'", "0 0 0 2 0 0 2 1 0 0 1 0"),
        ("IndexedTriangleSet", "index='0 1 2 0 2 3'", "0 0 0 2 0 0 2 1 0 0 1 0"),
        ("IndexedTriangleFanSet", "index='0 1 2 3 -1'", "0 0 0 2 0 0 2 1 0 0 1 0"),
        ("IndexedTriangleStripSet", "index='0 1 3 2'", "0 0 0 2 0 0 2 1 0 0 1 0"),
        ("TriangleSet", "", "0 0 0 2 0 0 2 1 0 0 0 0 2 1 0 0 1 0"),
        ("TriangleFanSet", "fanCount='4'", "0 0 0 2 0 0 2 1 0 0 1 0"),
        ("TriangleStripSet", "stripCount='4'", "0 0 0 2 0 0 0 1 0 2 1 0"),
    ] {
        let model = shape(&format!("<{node} {fields}><Coordinate point='{points}'/></{node}>"));
        assert_eq!(measure(&model).0, Vec3::Z * 2.0, "{node}");
        for vertex in model.parts[0].mesh.vertices() {
            assert_eq!((vertex.tex_coord, vertex.normal), (vertex.position.truncate() / 2.0, Vec3::Z), "{node}");
        }
    }
}

#[test]
fn x3d_attributes_transforms_and_textures() {
    let model = scene(
        "<Transform translation='0 0 5' rotation='0 0 1 1.5707964' scale='2 1 1' center='1 0 0'><Viewpoint position='1 0 0'/><Shape>
        <Appearance><Material transparency='0.25'/><ImageTexture url='bricks.png'>
        <TextureProperties boundaryModeT='MIRRORED_REPEAT' minificationFilter='NEAREST_PIXEL'/></ImageTexture></Appearance>
        <IndexedFaceSet coordIndex='0 1 2' texCoordIndex='1 0 0' colorIndex='1' colorPerVertex='false'>
        <Coordinate point='2 0 0 3 0 0 2 1 0'/><TextureCoordinate point='0 0 7 8'/><Color color='1 0 0 0 1 0'/>
        </IndexedFaceSet></Shape></Transform>",
    )
    .unwrap();
    let (corner, texture) = (model.parts[0].mesh.triangles[0][0], model.parts[0].material.texture.as_ref().unwrap());
    assert!(corner.position.abs_diff_eq(vec3(1.0, 2.0, 5.0), 1e-5));
    // The image has colours, so they replace the Color node's.
    assert_eq!((corner.tex_coord, corner.color), (vec2(7.0, 8.0), Some(Vec4::new(1.0, 1.0, 1.0, 0.75))));
    assert_eq!((texture.wrap, texture.min_filter), ([Wrap::Repeat, Wrap::MirroredRepeat], MinFilter::Nearest));
    assert!(model.viewpoint.unwrap().view.transform_point3(vec3(1.0, 0.0, 5.0)).length() < 1e-5);
    assert_eq!(parse(X3D).unwrap().parts.len(), 8);
}

#[test]
fn translucent_parts_are_drawn_last_and_from_the_back() {
    let pane = |z: f32, color: &str, transparency: f32| {
        format!(
            "<Transform translation='0 0 {z}'><Shape><Appearance><Material diffuseColor='0 0 0' emissiveColor='{color}'
            transparency='{transparency}'/></Appearance><Box size='2 2 0.1'/></Shape></Transform>"
        )
    };
    let model = scene(&[pane(0.5, "1 0 0", 0.5), pane(0.0, "0 1 0", 0.5), pane(-0.5, "0 0 1", 0.0)].concat()).unwrap();
    let mut context = Context::new(4, 4).unwrap();
    context.clear(fixedgl::Buffers::DEPTH).unwrap();
    context.matrix_mode(fixedgl::MatrixMode::Projection).unwrap();
    context.load_matrix(Mat4::from_scale(vec3(1.0, 1.0, -1.0))).unwrap();
    model.upload(&mut context).unwrap().draw(&mut context).unwrap();
    let pixel = context.frame().unwrap().get_pixel(1, 1).0;
    assert!(pixel.iter().zip([128, 64, 64]).all(|(&channel, expected)| channel.abs_diff(expected) <= 1), "{pixel:?}");
}

fn positions<'a>(vertices: impl IntoIterator<Item = &'a fixedgl::texturing::Vertex>) -> Vec<[f32; 3]> {
    vertices.into_iter().map(|vertex| vertex.position.to_array()).collect()
}

#[test]
fn obj_lines_points_and_bare_vertices() {
    let start = "v 0 0 0\nv 2 0 0\nv 0 2 0 0 0 255\nvt 0 0\n";
    let [a, b, c] = [[0.0; 3], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]];
    let part = &parse(&format!("{start}l 1/1 2/1 -1/1\np 3 1")).unwrap().parts[0];
    assert_eq!((positions(part.lines.as_flattened()), positions(&part.points)), (vec![a, b, b, c], vec![c, a]));
    assert_eq!((part.points[0].color, part.material.is_lit), (Some(Vec4::Z + Vec4::W), false));
    let cloud = parse(start).unwrap();
    assert_eq!((positions(&cloud.parts[0].points), cloud.bounds().unwrap()[1]), (vec![a, b, c], vec3(2.0, 2.0, 0.0)));
}

#[test]
fn a_zero_normal_spoils_only_its_own_corner() {
    let model = parse("v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 0\nvn 1 0 0\nf 1//1 2//2 3//2").unwrap();
    assert_eq!(model.parts[0].mesh.triangles[0].map(|corner| corner.normal), [Vec3::Z, Vec3::X, Vec3::X]);
}

#[test]
fn rare_material_statements_are_read_and_the_first_library_wins() {
    let folder = folder("libraries");
    // These are the coordinates of sRGB's red.
    let first = "newmtl a\nKd xyz 0.4124 0.2126 0.0193\nKs spectral gold.rfl 1.0\nd -halo 0.9";
    std::fs::write(folder.join("first.mtl"), first).unwrap();
    std::fs::write(folder.join("second.mtl"), "newmtl a\nKd 0 1 0").unwrap();
    let text = "mtllib first.mtl second.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
    let model = Model::from_bytes(text.as_bytes(), folder.join("a.obj")).unwrap();
    let material = &model.parts[0].material;
    assert!(material.diffuse.abs_diff_eq(Vec3::X, 1e-3) && material.opacity == 0.9, "{material:?}");
    assert!(model.warnings[0].contains("first.mtl:3: spectral"));
}

#[test]
fn x3d_lines_and_points_have_the_emissive_colour() {
    let points = "<Coordinate point='0 0 0 1 0 0 1 2 0'/>";
    let [a, b, c] = [[0.0, 0.0, 5.0], [1.0, 0.0, 5.0], [1.0, 2.0, 5.0]];
    for (geometry, lines, dots) in [
        ("<Polypoint2D point='0 0 1 2'/>".to_owned(), vec![], vec![a, c]),
        ("<Polyline2D lineSegments='0 0 1 0 1 2'/>".to_owned(), vec![a, b, b, c], vec![]),
        (format!("<PointSet>{points}</PointSet>"), vec![], vec![a, b, c]),
        (format!("<LineSet vertexCount='2'>{points}</LineSet>"), vec![a, b], vec![]),
        (format!("<IndexedLineSet coordIndex='2 0 -1 1 2'>{points}</IndexedLineSet>"), vec![c, a, b, c], vec![]),
    ] {
        let appearance = "<Appearance><Material emissiveColor='1 0 0'/></Appearance>";
        let model = scene(&format!("<Transform translation='0 0 5'><Shape>{geometry}{appearance}</Shape></Transform>"))
            .unwrap();
        let part = &model.parts[0];
        assert_eq!((positions(part.lines.as_flattened()), positions(&part.points)), (lines, dots), "{geometry}");
        assert_eq!((part.material.is_lit, part.material.diffuse), (false, Vec3::X));
    }
    let circle = &shape("<Circle2D radius='3'/>").parts[0].lines;
    let length: f32 = circle.iter().map(|[from, to]| from.position.distance(to.position)).sum();
    assert!((length / std::f32::consts::TAU - 3.0).abs() < 0.01);
}

#[test]
fn x3d_flat_shapes_have_their_areas_and_two_sides() {
    let pi = std::f32::consts::PI;
    for (node, area) in [
        ("<TriangleSet2D vertices='0 0 2 0 0 3'/>", 3.0),
        ("<Rectangle2D size='2 3'/>", 6.0),
        ("<Disk2D innerRadius='1' outerRadius='2'/>", 3.0 * pi),
        ("<ArcClose2D radius='2'/>", pi),
        ("<ArcClose2D radius='2' closureType='CHORD'/>", pi - 2.0),
    ] {
        let model = shape(node);
        assert!((measure(&model).0.z / area - 1.0).abs() < 0.01 && !model.parts[0].is_solid, "{node}");
    }
}

#[test]
fn x3d_colours_with_alpha_replace_transparency() {
    let color = |node: &str| {
        let geometry = format!("<TriangleSet><Coordinate point='0 0 0 1 0 0 0 1 0'/>{node}</TriangleSet>");
        shape(&format!("{geometry}<Appearance><Material transparency='0.75'/></Appearance>")).parts[0].mesh.triangles[0]
            [0]
        .color
    };
    assert_eq!(color("<Color color='1 0 0 1 0 0 1 0 0'/>"), Some(Vec4::new(1.0, 0.0, 0.0, 0.25)));
    assert_eq!(color("<ColorRGBA color='1 0 0 0.5 1 0 0 0.5 1 0 0 0.5'/>"), Some(Vec4::new(1.0, 0.0, 0.0, 0.5)));
}

/// The expected values are those of section 17.2.2.4, for a small white square at the origin.
#[test]
fn x3d_lights_shine_as_the_lighting_equation_says() {
    let square =
        "<Shape><Rectangle2D size='0.01 0.01'/><Appearance><Material diffuseColor='1 1 1'/></Appearance></Shape>";
    let dark = "<NavigationInfo headlight='false'/>";
    for (nodes, expected) in [
        (square.to_owned(), 255),
        (format!("{dark}{square}"), 0),
        (format!("{dark}{square}<DirectionalLight direction='0 -0.8 -0.6'/>"), 153),
        (format!("{dark}{square}<DirectionalLight intensity='0' ambientIntensity='1'/>"), 51),
        (format!("{dark}{square}<DirectionalLight on='false'/>"), 0),
        (format!("{dark}<Group><DirectionalLight/></Group>{square}"), 0),
        (format!("{dark}<Group><DirectionalLight global='true' intensity='0.4'/></Group>{square}"), 102),
        (format!("{dark}<Transform translation='0 0 2'><PointLight attenuation='1 0 1'/></Transform>{square}"), 51),
        (format!("{dark}<PointLight location='0 0 2' radius='1'/>{square}"), 0),
        (format!("{dark}<SpotLight location='0 0 9'/>{square}"), 255),
        (format!("{dark}<SpotLight location='0 9 9' cutOffAngle='0.7'/>{square}"), 0),
    ] {
        let mut context = Context::new(1, 1).unwrap();
        context.clear(fixedgl::Buffers::DEPTH).unwrap();
        context.matrix_mode(fixedgl::MatrixMode::Projection).unwrap();
        context.scale([100.0; 3]).unwrap();
        let model = scene(&nodes).unwrap();
        assert!(model.warnings.is_empty());
        model.upload(&mut context).unwrap().draw_lit(&mut context).unwrap();
        let [red, _, _, alpha] = context.frame().unwrap().get_pixel(0, 0).0;
        assert!(red.abs_diff(expected) <= 1 && alpha == 255, "{nodes}: {red}");
    }
    assert_eq!(scene(&format!("<Background skyColor='0 0 1'/>{square}")).unwrap().background, Some(Vec3::Z));
}
