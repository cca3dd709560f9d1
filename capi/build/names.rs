//! Tables that give the name of a number, for messages.

use crate::registry::{children, number};
use roxmltree::Document;
use std::collections::BTreeMap;

const OSMESA_HEADER: &str = include_str!("../include/GL/osmesa.h");

/// A number's first name counts, since the registry lists those of extensions after it.
fn table<'a>(names: impl Iterator<Item = (i32, &'a str)>) -> String {
    let mut by_number = BTreeMap::new();
    for (number, name) in names {
        by_number.entry(number).or_insert(name);
    }
    let rows: Vec<_> = by_number.into_iter().collect();
    format!("pub static NAMES: crate::attributes::Names = crate::attributes::Names(&{rows:?});\n")
}

/// Bits, error codes and special numbers are left out, since they overlap the attributes.
fn tokens<'a>(registry: &'a Document<'_>) -> impl Iterator<Item = (i32, &'a str)> {
    (registry.descendants())
        .filter(|block| block.has_tag_name("enums") && block.attribute("type") != Some("bitmask"))
        .filter(|block| matches!(block.attribute("namespace"), Some("GL" | "GLX" | "EGL")))
        .filter(|block| block.attribute("group") != Some("SpecialNumbers"))
        .flat_map(|block| children(block, "enum"))
        .filter_map(|token| Some((number(token.attribute("value")?)?, token.attribute("name")?)))
}

pub fn of_registry(registry: &Document<'_>) -> String {
    table(tokens(registry))
}

/// OSMesa takes OpenGL's names for formats and types.
pub fn of_osmesa(gl: &Document<'_>) -> String {
    let own = OSMESA_HEADER.lines().filter_map(|line| {
        let mut words = line.strip_prefix("#define ")?.split_whitespace();
        let name = words.next()?;
        Some((number(words.next().filter(|value| value.starts_with("0x"))?)?, name))
    });
    let formats_and_types = [0x1400..=0x140b, 0x1900..=0x190a, 0x8032..=0x8036, 0x80e0..=0x80e1, 0x8362..=0x8368];
    let is_format_or_type = |number: i32| formats_and_types.iter().any(|range| range.contains(&number));
    table(own.chain(tokens(gl).filter(|token| is_format_or_type(token.0))))
}
