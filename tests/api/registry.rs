//! `fixedgl::gl` against the Khronos registry, and its initial state against the specification's tables.
//!
//! The C library's build also checks each command's types against the registry.

use super::*;
use roxmltree::Document;
use std::collections::{BTreeMap, BTreeSet};

fn registry() -> Document<'static> {
    Document::parse(std::str::from_utf8(khronos_api::GL_XML).unwrap()).unwrap()
}

/// The commands or constants of OpenGL 1.0 to 1.5, of each extension that is advertised, and the later ones.
fn required(registry: &Document<'_>, tag: &str) -> BTreeSet<String> {
    start(1, 1);
    let extensions: Vec<_> = glGetString(GL_EXTENSIONS).unwrap().split(' ').collect();
    let is_offered = |name: &str| name.starts_with("GL_VERSION_1_") || extensions.contains(&name);
    let sources = registry.descendants().filter(|node| {
        ["feature", "extension"].contains(&node.tag_name().name()) && node.attribute("name").is_some_and(is_offered)
    });
    let lists = sources
        .flat_map(|node| node.children())
        .filter(|node| node.has_tag_name("require") && node.attribute("api").is_none_or(|api| api == "gl"));
    lists
        .flat_map(|list| list.children())
        .filter(|node| node.has_tag_name(tag))
        .map(|node| node.attribute("name").unwrap())
        .chain(
            include_str!("../../src/gl/later-names.txt")
                .lines()
                .filter(|name| name.starts_with("gl") == (tag == "command")),
        )
        .map(str::to_owned)
        .collect()
}

fn number(text: &str) -> Option<u32> {
    text.strip_prefix("0x").map_or(text.parse().ok(), |digits| u32::from_str_radix(digits, 16).ok())
}

fn our_constants() -> BTreeMap<&'static str, u32> {
    let pairs = include_str!("../../src/constants.rs")
        .lines()
        .filter_map(|line| line.trim().strip_suffix(',')?.split_once(" = "));
    pairs
        .filter_map(|(name, value)| Some((name, number(value)?)))
        .chain([("GL_FALSE", GL_FALSE.into()), ("GL_TRUE", GL_TRUE.into())])
        .collect()
}

#[test]
fn every_constant_is_there_with_its_value() {
    let registry = registry();
    let values: BTreeMap<_, _> = registry
        .descendants()
        .filter(|node| node.attribute("api").is_none_or(|api| api == "gl"))
        .filter_map(|node| Some((node.attribute("name")?, number(node.attribute("value")?)?)))
        .collect();
    let mut names = required(&registry, "enum");
    assert!(names.remove("GL_TIMEOUT_IGNORED") && GL_TIMEOUT_IGNORED == u64::MAX);
    assert_eq!(our_constants(), names.iter().map(|name| (name.as_str(), values[name.as_str()])).collect());
}

#[test]
fn every_command_is_there() {
    let mut declared = BTreeSet::new();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/gl")).unwrap() {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
        let code = source
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .flat_map(|line| line.split('"').step_by(2));
        declared.extend(code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric())).map(str::to_owned));
    }
    let commands = required(&registry(), "command");
    assert!(commands.len() > 600);
    assert_eq!(commands.difference(&declared).collect::<Vec<_>>(), Vec::<&String>::new());
}

const IDENTITY: [f64; 16] = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0];

/// Chapter 6's tables, for a single-buffered 30x20 window. All other state starts at zero.
fn initial(name: &str, pname: GLenum) -> Vec<f64> {
    let is = |code: GLenum| vec![f64::from(code)];
    match pname {
        GL_CURRENT_COLOR | GL_CURRENT_RASTER_COLOR | GL_COLOR_WRITEMASK => vec![1.0; 4],
        GL_CURRENT_TEXTURE_COORDS
        | GL_CURRENT_RASTER_POSITION
        | GL_CURRENT_RASTER_TEXTURE_COORDS
        | GL_CURRENT_SECONDARY_COLOR => vec![0.0, 0.0, 0.0, 1.0],
        GL_CURRENT_NORMAL => vec![0.0, 0.0, 1.0],
        GL_POINT_DISTANCE_ATTENUATION => vec![1.0, 0.0, 0.0],
        GL_VIEWPORT | GL_SCISSOR_BOX => vec![0.0, 0.0, 30.0, 20.0],
        GL_DEPTH_RANGE | GL_MAP1_GRID_DOMAIN => vec![0.0, 1.0],
        GL_MAP2_GRID_DOMAIN => vec![0.0, 1.0, 0.0, 1.0],
        GL_MAP2_GRID_SEGMENTS => vec![1.0; 2],
        GL_LIGHT_MODEL_AMBIENT => vec![0.2, 0.2, 0.2, 1.0],
        GL_POLYGON_MODE => vec![GL_FILL.into(); 2],
        GL_INDEX_WRITEMASK
        | GL_STENCIL_WRITEMASK
        | GL_STENCIL_VALUE_MASK
        | GL_STENCIL_BACK_VALUE_MASK
        | GL_STENCIL_BACK_WRITEMASK => vec![-1.0],
        GL_CURRENT_INDEX
        | GL_CURRENT_RASTER_INDEX
        | GL_CURRENT_RASTER_POSITION_VALID
        | GL_EDGE_FLAG
        | GL_POINT_SIZE
        | GL_LINE_WIDTH
        | GL_LINE_STIPPLE_REPEAT
        | GL_FOG_DENSITY
        | GL_FOG_END
        | GL_DEPTH_WRITEMASK
        | GL_DEPTH_CLEAR_VALUE
        | GL_DITHER
        | GL_MULTISAMPLE
        | GL_MODELVIEW_STACK_DEPTH
        | GL_PROJECTION_STACK_DEPTH
        | GL_TEXTURE_STACK_DEPTH
        | GL_BLEND_SRC
        | GL_BLEND_SRC_RGB
        | GL_BLEND_SRC_ALPHA
        | GL_ZOOM_X
        | GL_ZOOM_Y
        | GL_RGBA_MODE
        | GL_MAP1_GRID_SEGMENTS
        | GL_SAMPLE_COVERAGE_VALUE
        | GL_POINT_FADE_THRESHOLD_SIZE
        | GL_PIXEL_MAP_I_TO_I_SIZE..=GL_PIXEL_MAP_A_TO_A_SIZE => is(1),
        GL_SECONDARY_COLOR_ARRAY_SIZE => is(3),
        GL_PACK_ALIGNMENT
        | GL_UNPACK_ALIGNMENT
        | GL_VERTEX_ARRAY_SIZE
        | GL_COLOR_ARRAY_SIZE
        | GL_TEXTURE_COORD_ARRAY_SIZE => is(4),
        GL_LINE_STIPPLE_PATTERN => is(0xffff),
        GL_MATRIX_MODE => is(GL_MODELVIEW),
        GL_SHADE_MODEL => is(GL_SMOOTH),
        GL_FOG_MODE => is(GL_EXP),
        GL_FOG_COORD_SRC => is(GL_FRAGMENT_DEPTH),
        GL_COLOR_MATERIAL_FACE => is(GL_FRONT_AND_BACK),
        GL_COLOR_MATERIAL_PARAMETER => is(GL_AMBIENT_AND_DIFFUSE),
        GL_LIGHT_MODEL_COLOR_CONTROL => is(GL_SINGLE_COLOR),
        GL_CULL_FACE_MODE => is(GL_BACK),
        GL_FRONT_FACE => is(GL_CCW),
        GL_ALPHA_TEST_FUNC | GL_STENCIL_FUNC | GL_STENCIL_BACK_FUNC => is(GL_ALWAYS),
        GL_STENCIL_FAIL
        | GL_STENCIL_PASS_DEPTH_FAIL
        | GL_STENCIL_PASS_DEPTH_PASS
        | GL_STENCIL_BACK_FAIL..=GL_STENCIL_BACK_PASS_DEPTH_PASS => is(GL_KEEP),
        GL_DEPTH_FUNC => is(GL_LESS),
        GL_BLEND_EQUATION | GL_BLEND_EQUATION_ALPHA_EXT => is(GL_FUNC_ADD),
        GL_LOGIC_OP_MODE => is(GL_COPY),
        GL_DRAW_BUFFER | GL_DRAW_BUFFER0_ARB | GL_READ_BUFFER | GL_ACTIVE_STENCIL_FACE_EXT => is(GL_FRONT),
        GL_RENDER_MODE => is(GL_RENDER),
        GL_FEEDBACK_BUFFER_TYPE => is(GL_2D),
        GL_ACTIVE_TEXTURE | GL_CLIENT_ACTIVE_TEXTURE => is(GL_TEXTURE0),
        GL_PROVOKING_VERTEX => is(GL_LAST_VERTEX_CONVENTION),
        GL_FOG_DISTANCE_MODE_NV => is(GL_EYE_PLANE_ABSOLUTE_NV),
        GL_POINT_SPRITE_COORD_ORIGIN => is(GL_UPPER_LEFT),
        GL_MAJOR_VERSION | GL_DEBUG_GROUP_STACK_DEPTH => is(1),
        GL_MINOR_VERSION => is(5),
        GL_CONTEXT_PROFILE_MASK => is(GL_CONTEXT_COMPATIBILITY_PROFILE_BIT),
        GL_NUM_EXTENSIONS => is(glGetString(GL_EXTENSIONS).unwrap().split(' ').count() as u32),
        GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES => is(GL_RGBA),
        GL_IMPLEMENTATION_COLOR_READ_TYPE_OES => is(GL_UNSIGNED_BYTE),
        GL_CLIP_ORIGIN => is(GL_LOWER_LEFT),
        GL_CLIP_DEPTH_MODE => is(GL_NEGATIVE_ONE_TO_ONE),
        _ if name.contains("_MATRIX") => IDENTITY.to_vec(),
        _ if name.contains("_HINT") => is(GL_DONT_CARE),
        _ if name.contains("_ARRAY_TYPE") => is(GL_FLOAT),
        _ if name.ends_with("_SCALE") => is(1),
        _ => Vec::new(),
    }
}

#[test]
fn every_queryable_value_starts_as_the_tables_say() {
    let (registry, constants) = (registry(), our_constants());
    let group = registry
        .descendants()
        .find(|node| node.has_tag_name("group") && node.attribute("name") == Some("GetPName"))
        .unwrap();
    let listed: BTreeSet<_> = group.children().filter_map(|node| node.attribute("name")).collect();
    make_current(fixedgl::Context::new(30, 20).unwrap());
    let mut checked = BTreeSet::new();
    for (name, pname) in constants {
        let mut values = [f64::NAN; 16];
        glGetDoublev(pname, &mut values);
        let values: Vec<_> = values.into_iter().take_while(|value| !value.is_nan()).collect();
        assert!(glGetError() == GL_NO_ERROR || !listed.contains(name), "{name} cannot be queried");
        let is_limit = ["MAX", "_BITS", "SIZE_RANGE", "WIDTH_RANGE", "GRANULARITY", "COMPRESSED_TEXTURE_FORMATS"]
            .iter()
            .any(|part| name.contains(part));
        if values.is_empty() || name.ends_with("_BIT") || is_limit {
            continue;
        }
        let expected =
            Some(initial(name, pname)).filter(|expected| !expected.is_empty()).unwrap_or(vec![0.0; values.len()]);
        assert!(
            values.len() == expected.len() && values.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-6),
            "{name} is {values:?}, not {expected:?}"
        );
        checked.insert(pname);
    }
    assert!(checked.len() > 290, "{}", checked.len());
}

#[test]
fn objects_start_as_the_tables_say() {
    start(1, 1);
    let check = |read: &dyn Fn(GLenum, &mut [f32; 4]), table: &[(GLenum, &[f32])]| {
        for (pname, expected) in table {
            let mut values = [f32::NAN; 4];
            read(*pname, &mut values);
            assert_eq!(&values[..expected.len()], *expected, "{pname:#x}");
        }
    };
    let (black, code) = ([0.0, 0.0, 0.0, 1.0], |code: GLenum| [code as f32]);
    check(
        &|pname, values| glGetLightfv(GL_LIGHT0, pname, values),
        &[(GL_DIFFUSE, &[1.0; 4]), (GL_SPECULAR, &[1.0; 4]), (GL_AMBIENT, &black)],
    );
    check(
        &|pname, values| glGetLightfv(GL_LIGHT7, pname, values),
        &[
            (GL_DIFFUSE, &black),
            (GL_POSITION, &[0.0, 0.0, 1.0, 0.0]),
            (GL_SPOT_DIRECTION, &[0.0, 0.0, -1.0]),
            (GL_SPOT_CUTOFF, &[180.0]),
            (GL_SPOT_EXPONENT, &[0.0]),
            (GL_CONSTANT_ATTENUATION, &[1.0]),
            (GL_QUADRATIC_ATTENUATION, &[0.0]),
        ],
    );
    check(
        &|pname, values| glGetMaterialfv(GL_BACK, pname, values),
        &[
            (GL_AMBIENT, &[0.2, 0.2, 0.2, 1.0]),
            (GL_DIFFUSE, &[0.8, 0.8, 0.8, 1.0]),
            (GL_SPECULAR, &black),
            (GL_EMISSION, &black),
            (GL_SHININESS, &[0.0]),
            (GL_COLOR_INDEXES, &[0.0, 1.0, 1.0]),
        ],
    );
    check(
        &|pname, values| glGetTexParameterfv(GL_TEXTURE_2D, pname, values),
        &[
            (GL_TEXTURE_MIN_FILTER, &code(GL_NEAREST_MIPMAP_LINEAR)),
            (GL_TEXTURE_MAG_FILTER, &code(GL_LINEAR)),
            (GL_TEXTURE_WRAP_R, &code(GL_REPEAT)),
            (GL_TEXTURE_BORDER_COLOR, &[0.0; 4]),
            (GL_TEXTURE_PRIORITY, &[1.0]),
            (GL_TEXTURE_MIN_LOD, &[-1000.0]),
            (GL_TEXTURE_MAX_LEVEL, &[1000.0]),
            (GL_DEPTH_TEXTURE_MODE, &code(GL_LUMINANCE)),
            (GL_TEXTURE_COMPARE_FUNC, &code(GL_LEQUAL)),
        ],
    );
    check(
        &|pname, values| glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, pname, values),
        &[(GL_TEXTURE_WIDTH, &[0.0]), (GL_TEXTURE_INTERNAL_FORMAT, &[1.0]), (GL_TEXTURE_RED_SIZE, &[0.0])],
    );
    check(
        &|pname, values| glGetTexEnvfv(GL_TEXTURE_ENV, pname, values),
        &[
            (GL_TEXTURE_ENV_MODE, &code(GL_MODULATE)),
            (GL_TEXTURE_ENV_COLOR, &[0.0; 4]),
            (GL_SRC1_RGB, &code(GL_PREVIOUS)),
            (GL_SRC2_ALPHA, &code(GL_CONSTANT)),
            (GL_OPERAND2_RGB, &code(GL_SRC_ALPHA)),
            (GL_RGB_SCALE, &[1.0]),
        ],
    );
    check(
        &|pname, values| glGetTexGenfv(GL_T, pname, values),
        &[
            (GL_TEXTURE_GEN_MODE, &code(GL_EYE_LINEAR)),
            (GL_EYE_PLANE, &[0.0, 1.0, 0.0, 0.0]),
            (GL_OBJECT_PLANE, &[0.0, 1.0, 0.0, 0.0]),
        ],
    );
    check(
        &|query, values| glGetMapfv(GL_MAP2_NORMAL, query, values),
        &[(GL_ORDER, &[1.0; 2]), (GL_DOMAIN, &[0.0, 1.0, 0.0, 1.0]), (GL_COEFF, &[0.0, 0.0, 1.0])],
    );
}
