//! GLU's cameras, mipmaps, quadrics, tessellator and NURBS, and GLUT's shapes.
//!
//! The functions with C's names draw through [`crate::gl`]. For the typed API, the others give matrices to pass to
//! [`Context::mult_matrix`](crate::Context::mult_matrix), and [`Shape`]s to draw.
//!
//! ```
//! use fixedgl::glu::{Quadric, look_at};
//!
//! let mut context = fixedgl::Context::new(64, 64)?;
//! context.mult_matrix(look_at([0.0, 0.3, 0.4], [0.0; 3], [0.0, 1.0, 0.0]))?;
//! Quadric::default().with_texture(true).sphere(0.4, 24, 12)?.draw(&mut context)?;
//! assert_eq!(context.frame()?.get_pixel(32, 32).0, [255; 4]);
//! # Ok::<(), fixedgl::Error>(())
//! ```
#![allow(non_snake_case, clippy::too_many_arguments, reason = "the names and arguments are GLU's")]

mod callbacks;
mod constants;
mod errors;
mod images;
mod matrices;
mod mipmaps;
mod nurbs;
mod polyhedra;
mod quadric_calls;
mod quadrics;
mod round_solids;
mod shape;
mod solids;
mod strings;
mod sweep;
mod teapot;
mod tessellator;

pub use callbacks::*;
pub use constants::*;
pub use errors::gluErrorString;
pub use images::*;
pub use matrices::*;
pub use mipmaps::*;
pub use nurbs::*;
pub use polyhedra::*;
pub use quadric_calls::*;
pub use quadrics::*;
pub use round_solids::*;
pub use shape::{Shape, ShapeVertex};
pub use strings::*;
pub use teapot::{glutSolidTeapot, glutWireTeapot};
pub use tessellator::*;
