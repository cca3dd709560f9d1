//! Whatever is on offer has a conformance case.

use super::cases::judge::render;
use super::*;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::Path;

/// The identifiers in a file or in a folder's files, outside comments and strings.
fn identifiers(path: &Path, left_out: &[&str]) -> BTreeSet<String> {
    if left_out.iter().any(|name| path.ends_with(name)) {
        return BTreeSet::new();
    }
    if path.is_dir() {
        return path.read_dir().unwrap().flat_map(|entry| identifiers(&entry.unwrap().path(), left_out)).collect();
    }
    let source = std::fs::read_to_string(path).unwrap();
    let code = source.lines().flat_map(|line| line.split("//").next().unwrap().split('"').step_by(2));
    code.flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_')).map(str::to_owned).collect()
}

/// An extension's name for a command is the same function, so those are left out. So are the cases that only show a
/// call being refused, and the programs that may or may not make it.
#[test]
fn every_entry_point_is_called_by_a_case() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut called = identifiers(&root.join("tests/cases"), &["errors.rs", "random.rs", "long.rs"]);
    called.extend(identifiers(&root.join("tests/conformance/selection.rs"), &[]));
    // Mesa has its own strings, and here no accumulation buffer, and it is not given a closure. Other tests check these.
    called.extend(["glGetString", "glAccum", "glDebugMessageCallback"].map(String::from));
    // Mesa has dropped EXT_polygon_offset, so `later_names.rs` checks it against the specification.
    called.insert("glPolygonOffsetEXT".into());
    let is_command = |name: &String| name.strip_prefix("gl").is_some_and(|rest| rest.starts_with(char::is_uppercase));
    let offered: BTreeSet<_> =
        identifiers(&root.join("src/gl"), &["aliases.rs", "later-names.txt"]).into_iter().filter(is_command).collect();
    assert!(offered.len() > 500);
    assert_eq!(offered.difference(&called).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn every_capability_is_switched_by_a_case() {
    start(1, 1);
    let is_capability = |&code: &GLenum| {
        let was_on = glIsEnabled(code);
        glEnable(code);
        if was_on == GL_FALSE {
            glDisable(code)
        }
        glGetError() == GL_NO_ERROR
    };
    let initial: Vec<_> = (0..=0xffff).filter(is_capability).map(|code| (code, glIsEnabled(code))).collect();
    assert!(initial.len() > 70);

    let unswitched = RefCell::new(initial);
    for (group, _) in cases::GROUPS.iter().filter(|group| !["texture_matrix", "errors"].contains(&group.0)) {
        for case in cases::group(group) {
            render(fixedgl::ContextOptions::default(), &|| {
                case.draw();
                unswitched.borrow_mut().retain(|&(code, was_on)| glIsEnabled(code) == was_on);
            });
        }
    }
    assert_eq!(format!("{:#x?}", unswitched.into_inner()), "[]");
}
