//! Texturing (section 3.8).
//!
//! `coordinates` finds where each pixel falls and its level of detail, unless `settled` has shown that it needs none.
//! `levels` says which images that names. `sample` takes those in turn, and `plain` or `general` filters the blocks
//! that want each. Last, `environment` joins the texels with the fragments' colours.
//!
//! For an image that is owed, `plain` turns to `stand_ins`.

mod anisotropy;
mod combiner;
mod coordinates;
mod cube;
mod decode;
mod environment;
mod general;
mod levels;
mod plain;
mod sample;
mod settled;
mod stand_ins;
#[cfg(test)]
mod tests;
mod units;

pub(super) use coordinates::{Coordinates, is_planar};
pub(crate) use settled::settle_steps;
pub(super) use units::Texturing;
