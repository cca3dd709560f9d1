//! Wavefront OBJ files.
//!
//! A file is read three times, and never held in memory: to count what it has, to read what its faces refer to, and to
//! read the faces. So one that is too large is refused first, and a face may come before the vertices that it uses.

mod elements;
mod mtl;
mod statements;
mod tables;

use super::files::Library;
use super::text::Source;
use super::{Model, room};
use crate::Result;
use elements::Elements;
use mtl::Materials;
use statements::words;
use tables::{Attribute, Tables};

#[derive(Default)]
struct Census {
    /// How many there are of each [`Attribute`].
    attributes: [usize; 3],
    triangles: usize,
    /// Triangles, lines and points.
    primitives: usize,
    /// Whether there is any `f`, `l` or `p`, even a flawed one.
    has_elements: bool,
}

fn count(source: &Source<'_>) -> Result<Census> {
    let mut census = Census::default();
    statements::for_each(source, |statement| {
        if let Some(attribute) = Attribute::of(statement.keyword) {
            census.attributes[attribute as usize] += 1;
            return Ok(());
        }
        census.has_elements |= matches!(statement.keyword, "f" | "l" | "p");
        let corners = words(statement.rest).count();
        census.primitives += match statement.keyword {
            "f" => {
                room::check_polygon(corners).map_err(|cause| statement.error(cause))?;
                census.triangles += corners.saturating_sub(2);
                corners.saturating_sub(2)
            }
            "l" => corners.saturating_sub(1),
            "p" => corners,
            _ => 0,
        };
        room::check_primitives(census.primitives).map_err(|cause| statement.error(cause))
    })?;
    Ok(census)
}

pub(super) fn read(source: &Source<'_>, library: &mut Library) -> Result<Model> {
    let failure = |cause: String| source.general_error(cause);
    let census = count(source)?;
    // A file of vertices alone is a cloud of points.
    let is_cloud = !census.has_elements;
    if is_cloud {
        room::check_primitives(census.attributes[Attribute::Position as usize]).map_err(failure)?;
    }

    let mut tables = Tables::with_capacity(census.attributes).map_err(failure)?;
    let mut materials = Materials::default();
    statements::for_each(source, |statement| {
        match (Attribute::of(statement.keyword), statement.keyword) {
            (Some(attribute), _) => tables.add(attribute, statement, library)?,
            (_, "mtllib") => materials.add_libraries(statement, library),
            (_, "f" | "l" | "p" | "usemtl" | "o" | "g" | "s") => {}
            (_, other) => statement.warn(library, &format!("the statement {other:.40} is not supported")),
        }
        Ok(())
    })?;

    let mut elements = Elements::new(source, library, tables, materials, census.triangles).map_err(failure)?;
    statements::for_each(source, |statement| elements.read(statement).map_err(|cause| statement.error(cause)))?;
    if is_cloud {
        elements.add_cloud().map_err(failure)?;
    }
    Ok(Model { parts: elements.into_parts().map_err(failure)?, ..Model::default() })
}
