//! What tells about drawing: selection, feedback, queries and pixel history.

pub(super) mod capture;
pub(super) mod debug_output;
mod feedback;
mod fences;
pub(super) mod inspect;
mod labels;
pub(super) mod lost_names;
pub(super) mod queries;
