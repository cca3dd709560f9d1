//! GLUT as C spells it, without `unsafe`.
//!
//! ```no_run
//! use fixedgl::{gl::*, glut::*};
//!
//! fn display() {
//!     glClear(GL_COLOR_BUFFER_BIT);
//!     glutWireTeapot(0.5);
//!     glutSwapBuffers();
//! }
//!
//! glutInit();
//! glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
//! glutInitWindowSize(400, 400);
//! glutCreateWindow("teapot");
//! glutDisplayFunc(display);
//! glutKeyboardFunc(|key, _, _| {
//!     if key == 27 {
//!         glutLeaveMainLoop();
//!     }
//! });
//! glutMainLoop();
//! ```
//!
//! A callback is a function or a closure. C's global variables become `thread_local!` cells. As in GLUT, a mistake that
//! leaves nothing to run prints its cause and ends the process with the status 1, and a lesser one prints a warning.
#![allow(non_snake_case, reason = "the names are GLUT's")]

mod callbacks;
mod constants;
mod contexts;
mod cursors;
mod devices;
mod dispatch;
mod fonts;
mod game_mode;
mod get;
mod init;
mod keys;
mod lifecycle;
mod main_loop;
mod menu_calls;
mod menu_use;
mod menus;
mod mouse;
mod popup;
mod state;
mod timers;
mod window_calls;
mod windows;

pub use crate::glu::{
    glutSolidCone, glutSolidCube, glutSolidCylinder, glutSolidDodecahedron, glutSolidIcosahedron, glutSolidOctahedron,
    glutSolidRhombicDodecahedron, glutSolidSphere, glutSolidTeapot, glutSolidTetrahedron, glutSolidTorus, glutWireCone,
    glutWireCube, glutWireCylinder, glutWireDodecahedron, glutWireIcosahedron, glutWireOctahedron,
    glutWireRhombicDodecahedron, glutWireSphere, glutWireTeapot, glutWireTetrahedron, glutWireTorus,
};
pub use callbacks::*;
pub use constants::*;
pub use cursors::*;
pub use devices::*;
pub use fonts::*;
pub use game_mode::*;
pub use get::*;
pub use init::*;
pub use main_loop::*;
pub use menu_calls::*;
pub use window_calls::*;
