//! Texturing (section 3.8).
//!
//! `coordinates` finds where each pixel falls and its level of detail, and `levels` which images that names. `sample`
//! takes those images in turn, and `plain` or `general` filters the blocks that want each. Last, `environment` joins
//! the texels with the fragments' colours.

mod anisotropy;
mod coordinates;
mod cube;
mod environment;
mod general;
mod levels;
mod plain;
mod sample;
#[cfg(test)]
mod tests;
mod units;

pub(super) use coordinates::Coordinates;
pub(super) use units::Texturing;
