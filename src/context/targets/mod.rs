//! What is drawn on, and clearing it.

pub(super) mod clear;
pub(super) mod framebuffers;
pub(super) mod renderbuffers;
