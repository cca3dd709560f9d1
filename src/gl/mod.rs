//! OpenGL as C spells it: the same names, constants, argument order and `glGetError` rules, without `unsafe`.
//!
//! Calls go to the thread's current context, and do nothing if there is none. Where C takes a pointer, pass a
//! reference to a slice, array or vector; for a null pointer pass [`NULL`], and for an offset into a buffer object
//! an [`Offset`]. Data that is too short, or of another type than the call says, raises `GL_INVALID_OPERATION`. C has
//! no such error, so it is also printed, once.
//!
//! ```
//! use fixedgl::gl::*;
//!
//! make_current(fixedgl::Context::new(8, 8)?);
//! glClearColor(0.0, 0.0, 1.0, 1.0);
//! glClear(GL_COLOR_BUFFER_BIT);
//! let mut pixel = [0_u8; 4];
//! glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixel);
//! assert_eq!((pixel, glGetError()), ([0, 0, 255, 255], GL_NO_ERROR));
//! # Ok::<(), fixedgl::Error>(())
//! ```
#![allow(non_snake_case, clippy::too_many_arguments, reason = "the names and arguments are OpenGL's")]

/// Declares entry points: each one's C signature, and its translation to the typed context.
///
/// The first word is their [`Timing`](current::Timing). The second names the context in the bodies.
macro_rules! entry_points {
    ($timing:ident $context:ident =>
        $($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block)*
    ) => {$(
        #[doc = concat!("OpenGL's `", stringify!($name), "`.\n")]
        $(#[$doc])*
        #[inline]
        #[track_caller]
        #[allow(unused_mut)]
        pub fn $name($(mut $argument: $type),*) $(-> $result)? {
            let result = current::call(stringify!($name), current::Timing::$timing, |$context| $body);
            #[cfg(feature = "reference")]
            if forward::is_on() {
                #[allow(unused_imports)]
                use forward::arguments::*;
                static FUNCTION: forward::Function = forward::Function::new(concat!(stringify!($name), "\0"));
                return forward::call(&FUNCTION, current::Timing::$timing, result, |_call| ($($argument.to_c(_call),)*));
            }
            result
        }
    )*};
}

/// Declares the four forms of a call that sets a parameter: `f`, `i`, `fv` and `iv`.
macro_rules! setters {
    ($($timing:ident $set:ident($($lead:ident),*): $f:ident $i:ident $fv:ident $iv:ident;)*) => {$(
        entry_points! { $timing context =>
            fn $f($($lead: GLenum,)* param: impl FloatParam) {
                $set(context, $($lead,)* Params::single(context, param.float()))
            }
            fn $i($($lead: GLenum,)* param: impl IntParam) { $set(context, $($lead,)* Params::single(context, param.int())) }
            fn $fv($($lead: GLenum,)* params: impl Input<GLfloat>) { $set(context, $($lead,)* Params::Many(&params)) }
            fn $iv($($lead: GLenum,)* params: impl Input<GLint>) { $set(context, $($lead,)* Params::Many(&params)) }
        }
    )*};
}

/// Declares the forms of a query, one for each type of result.
macro_rules! getters {
    ($($get:ident $lead:tt: $($name:ident $type:ty),*;)*) => {
        $($(getters!(@one $get $lead $name $type);)*)*
    };
    (@one $get:ident ($($lead:ident: $lead_type:ty),*) $name:ident $type:ty) => {
        entry_points! { Immediate context =>
            fn $name($($lead: $lead_type,)* params: impl Output<$type>) {
                answer(&$get(context, $($lead),*)?, &mut params)
            }
        }
    };
}

mod aliases;
mod arrays;
mod attributes;
mod buffers;
mod client_images;
mod convert;
mod current;
mod debug_output;
mod enum_names;
mod evaluators;
mod fences;
#[cfg(feature = "reference")]
pub(crate) mod forward;
mod fragments;
mod framebuffers;
mod get;
mod later;
mod lighting;
mod lists;
mod pixels;
mod reports;
mod switches;
mod tex_images;
mod tex_state;
mod transform;
mod types;

pub use crate::constants::*;
pub use crate::data::{NULL, Offset, SharedResults};
pub use aliases::*;
pub use arrays::*;
pub use attributes::*;
pub use buffers::*;
pub(crate) use client_images::{ClientImage, texture_of};
pub use current::{glGetError, make_current, refuse_call, release_current, set_error, with_current, with_current_slot};
pub use debug_output::*;
pub(crate) use enum_names::name_of;
pub use evaluators::*;
pub use fences::*;
pub use fragments::*;
pub use framebuffers::*;
pub use get::*;
pub use later::*;
pub use lighting::*;
pub use lists::*;
pub use pixels::*;
pub use reports::report_calls_without_context;
pub(crate) use reports::{report_absent_context, report_refusal};
pub use switches::*;
pub use tex_images::*;
pub use tex_state::*;
pub use transform::*;
pub use types::*;

use crate::context::*;
use crate::data::{Data, DataMut, Input, Output, ResultBuffer};
use crate::error::Result;
use crate::state::{Table, Value};
use crate::types::*;
use convert::*;
