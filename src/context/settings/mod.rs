//! State that is only checked and stored, and the stack that saves it.

pub(super) mod attrib_stack;
pub(super) mod fragment_ops;
pub(super) mod lighting;
pub(super) mod matrices;
pub(super) mod rasterization;
