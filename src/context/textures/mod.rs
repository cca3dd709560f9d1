//! Texture objects, their images, and how they are applied.

pub(super) mod samplers;
pub(super) mod tex_env;
pub(super) mod tex_images;
pub(super) mod tex_objects;
pub(super) mod tex_updates;
