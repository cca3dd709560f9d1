//! Vertices: immediate mode, arrays, buffer objects, evaluators and display lists.

mod array_checks;
mod array_elements;
pub(super) mod array_objects;
pub(super) mod array_pieces;
pub(super) mod arrays;
mod buffer_types;
pub(super) mod buffers;
pub(super) mod draw_arrays;
pub(super) mod evaluators;
pub(super) mod immediate;
mod kept_meshes;
pub(super) mod list_mesh;
pub(super) mod lists;
mod repeats;
mod static_mesh;
pub(super) mod wear;
