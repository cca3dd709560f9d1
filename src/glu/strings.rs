//! GLU's version and extensions.

use super::constants::*;
use crate::gl::{GLboolean, GLenum};

/// Takes `GLU_VERSION` or `GLU_EXTENSIONS`.
pub fn gluGetString(name: GLenum) -> Option<&'static str> {
    match name {
        GLU_VERSION => Some("1.3"),
        GLU_EXTENSIONS => Some("GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess"),
        _ => None,
    }
}

/// Whether a name is one of those that `glGetString` or [`gluGetString`] has listed.
pub fn gluCheckExtension<'a>(name: &str, extensions: impl Into<Option<&'a str>>) -> GLboolean {
    extensions.into().is_some_and(|all| all.split_whitespace().any(|listed| listed == name)).into()
}
