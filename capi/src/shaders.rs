//! A program that needs shaders must learn so at once, and not from a black window.

use crate::boundary::report;
use crate::pointer::Pointer;
use fixedgl::Output;
use fixedgl::gl::{self, GLchar, GLenum, GLint, GLsizei};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const LOG: &str = "fixedgl has no shaders";
const GL_INFO_LOG_LENGTH: GLenum = 0x8B84;

static ARE_WANTED: AtomicBool = AtomicBool::new(false);

/// Records that the program has asked for shaders, or for a kind of context that is of no use without them.
pub fn note_wanted() {
    ARE_WANTED.store(true, Relaxed);
}

pub fn are_wanted() -> bool {
    ARE_WANTED.load(Relaxed)
}

pub fn is_for_shaders(name: &str) -> bool {
    let parts = ["Shader", "Program", "Uniform", "VertexAttrib", "AttribLocation", "ActiveAttrib", "ObjectARB"];
    parts.iter().any(|part| name.contains(part))
}

/// All such calls together print one line.
pub fn refuse(name: &'static str) {
    static TELL: Once = Once::new();
    const NEED: &str = "the program needs shaders, which fixedgl does not have";
    note_wanted();
    TELL.call_once(|| report(name, format_args!("failed: {NEED}")));
    gl::refuse_call(name, NEED);
}

/// Every status is failure, so that the program's own check reports it.
pub fn query(name: &'static str, pname: GLenum, value: Pointer<GLint>) {
    refuse(name);
    value.put(if pname == GL_INFO_LOG_LENGTH { LOG.len() as GLint + 1 } else { 0 });
}

pub fn info_log(name: &'static str, room: GLsizei, written: Pointer<GLsizei>, mut log: Pointer<GLchar>) {
    refuse(name);
    let count = LOG.len().min(room.max(1) as usize - 1);
    let text = LOG.bytes().take(count).chain([0]);
    log.places(count + usize::from(room > 0)).iter_mut().zip(text).for_each(|(place, byte)| *place = byte);
    written.put(count as GLsizei);
}

macro_rules! shader_query {
    ($name:ident) => {
        c_function! {
            fn $name(_object: GLuint, pname: GLenum, value: Pointer<GLint>) {
                crate::shaders::query(stringify!($name), pname, value)
            }
        }
    };
}

macro_rules! shader_log {
    ($name:ident) => {
        c_function! {
            fn $name(_object: GLuint, room: GLsizei, written: Pointer<GLsizei>, log: Pointer<GLchar>) {
                crate::shaders::info_log(stringify!($name), room, written, log)
            }
        }
    };
}

pub(crate) use {shader_log, shader_query};
