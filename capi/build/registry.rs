//! Reading the Khronos registry.

use roxmltree::{Document, Node};
use std::collections::{BTreeMap, BTreeSet};

pub const EXTENSIONS: &str = include_str!("../../src/gl/extensions.txt");
const LATER_NAMES: &str = include_str!("../../src/gl/later-names.txt");

pub fn children<'a, 'input>(node: Node<'a, 'input>, tag: &str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

pub fn child_text<'a>(node: Node<'a, '_>, tag: &str) -> Option<&'a str> {
    children(node, tag).next()?.text()
}

/// Each command's `proto` element, by name.
pub fn prototypes<'a, 'input>(registry: &'a Document<'input>) -> BTreeMap<&'a str, Node<'a, 'input>> {
    let protos = registry.descendants().filter(|node| node.has_tag_name("proto"));
    protos.filter_map(|proto| Some((child_text(proto, "name")?, proto))).collect()
}

pub fn parameters<'a, 'input>(proto: Node<'a, 'input>) -> impl Iterator<Item = Node<'a, 'input>> {
    proto.next_siblings().filter(|node| node.has_tag_name("param"))
}

/// Each constant's value, as C spells it, by name.
pub fn constants<'a>(registry: &'a Document<'_>) -> BTreeMap<&'a str, &'a str> {
    let enums = registry.descendants().filter(|node| node.has_tag_name("enum") && is_for_desktop(node));
    enums.filter_map(|node| node.attribute("name").zip(node.attribute("value"))).collect()
}

/// A constant's value, if it is a plain number of 32 bits.
pub fn number(value: &str) -> Option<i32> {
    let number = value.strip_prefix("0x").map_or(value.parse().ok(), |digits| u32::from_str_radix(digits, 16).ok());
    number.map(u32::cast_signed)
}

/// The commands or constants of OpenGL 1.5 and of the extensions, and the later ones that work without them.
pub fn offered<'a>(registry: &'a Document<'_>, tag: &str) -> BTreeSet<&'a str> {
    let is_offered = |name: &str| name.starts_with("GL_VERSION_1_") || EXTENSIONS.lines().any(|line| line == name);
    (registry.descendants())
        .filter(|node| {
            ["feature", "extension"].contains(&node.tag_name().name()) && node.attribute("name").is_some_and(is_offered)
        })
        .flat_map(|node| children(node, "require").filter(is_for_desktop))
        .flat_map(|require| children(require, tag).filter_map(|item| item.attribute("name")))
        .chain(LATER_NAMES.lines().filter(|name| name.starts_with("gl") == (tag == "command")))
        .collect()
}

fn is_for_desktop(node: &Node<'_, '_>) -> bool {
    node.attribute("api").is_none_or(|api| api == "gl")
}
