//! The calls and queries of later versions that programs make in passing, with the answers that are true without
//! shaders. `later-names.txt` lists them, with the other later names that work.

use super::*;
use crate::error::Error;
use crate::limits::TEXTURE_UNITS;
use std::sync::LazyLock;

/// They can be switched off, since they always are.
pub(super) const ALWAYS_OFF: [GLenum; 7] = [
    GL_VERTEX_PROGRAM_ARB,
    GL_FRAGMENT_PROGRAM_ARB,
    GL_RASTERIZER_DISCARD,
    GL_PRIMITIVE_RESTART,
    GL_SAMPLE_SHADING,
    PRIMITIVE_RESTART_FIXED_INDEX,
    SAMPLE_MASK,
];

const CURRENT_RASTER_SECONDARY_COLOR: GLenum = 0x845f;
const PRIMITIVE_RESTART_FIXED_INDEX: GLenum = 0x8d69;
const SAMPLE_MASK: GLenum = 0x8e51;

/// The limits and bindings of what is not here, which libraries ask for before they look at the version. A line has
/// the code, the name and the answer, in the order of the codes.
static ANSWERS: LazyLock<Vec<(GLenum, f64)>> = LazyLock::new(|| {
    let parse = |line: &str| {
        let mut words = line.split(' ');
        Some((GLenum::from_str_radix(words.next()?, 16).ok()?, words.nth(1)?.parse().ok()?))
    };
    include_str!("later-queries.txt").lines().filter_map(parse).collect()
});

const NO_SHADERS: &str = "draw with fixed function, as there are no shaders";

/// The error for switching on one of [`ALWAYS_OFF`], which a later version would do.
#[cold]
pub(super) fn cannot_enable(cap: GLenum) -> Error {
    unknown("cap", cap).with_cure(match cap {
        SAMPLE_MASK => "call glSampleCoverage instead",
        GL_PRIMITIVE_RESTART | PRIMITIVE_RESTART_FIXED_INDEX => {
            "call glEnableClientState(GL_PRIMITIVE_RESTART_NV) and glPrimitiveRestartIndexNV"
        }
        GL_RASTERIZER_DISCARD => "turn off glColorMask and glDepthMask instead",
        _ => NO_SHADERS,
    })
}

/// Gives the refusal of an internal format its cure, if a later version would accept it.
#[cold]
pub(super) fn blame_float_format(error: Error, format: GLenum) -> Error {
    match format {
        GL_RGBA16F | GL_RGBA32F => error.with_cure("pass GL_RGBA8, as a channel keeps only 8 bits"),
        GL_RGB16F | GL_RGB32F => error.with_cure("pass GL_RGB8, as a channel keeps only 8 bits"),
        _ => error,
    }
}

pub(super) fn internal_format(format: GLenum) -> Result<InternalFormat> {
    choice("internalformat", format).map_err(|error| blame_float_format(error, format))
}

fn extensions() -> impl Iterator<Item = &'static str> {
    include_str!("extensions.txt").split_whitespace()
}

pub(super) fn get_later_limit(pname: GLenum) -> Option<Value> {
    Some(match pname {
        GL_MAX_TEXTURE_COORDS | GL_MAX_TEXTURE_IMAGE_UNITS | GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS => {
            TEXTURE_UNITS.into()
        }
        GL_MAX_VERTEX_ATTRIBS
        | GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS
        | GL_MAX_VERTEX_UNIFORM_COMPONENTS
        | GL_MAX_FRAGMENT_UNIFORM_COMPONENTS
        | GL_MAX_VARYING_FLOATS => 0.into(),
        // The order in which colours are stored.
        GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES => GL_RGBA.into(),
        GL_IMPLEMENTATION_COLOR_READ_TYPE_OES => GL_UNSIGNED_BYTE.into(),
        GL_NUM_EXTENSIONS => extensions().count().into(),
        GL_CONTEXT_PROFILE_MASK => GL_CONTEXT_COMPATIBILITY_PROFILE_BIT.into(),
        _ => ANSWERS[ANSWERS.binary_search_by_key(&pname, |row| row.0).ok()?].1.into(),
    })
}

pub(super) fn get_later_state(context: &Context, pname: GLenum) -> Option<Value> {
    match pname {
        CURRENT_RASTER_SECONDARY_COLOR => {
            Some(Value::from(context.state().raster.secondary_color.extend(1.0)).normalized())
        }
        GL_CURRENT_PROGRAM => Some(0.into()),
        GL_POLYGON_OFFSET_BIAS_EXT => Some(context.polygon_bias().into()),
        GL_MAJOR_VERSION => Some(context.version()[0].into()),
        GL_MINOR_VERSION => Some(context.version()[1].into()),
        _ => None,
    }
}

fn check_is_none(argument: &'static str, name: GLuint) -> Result {
    ensure!(name == 0, InvalidValue, argument, "there are no shaders, so only 0 is valid");
    Ok(())
}

entry_points! { Listed context =>
    /// Only 0 is valid, and it does nothing.
    fn glUseProgram(program: GLuint) { check_is_none("program", program).and(context.outside_block()) }
    /// Only 0 is valid, and it does nothing.
    fn glBindProgramARB(_target: GLenum, program: GLuint) {
        // Elsewhere, binding a new name makes a program.
        check_is_none("program", program).map_err(|error| error.with_cure(NO_SHADERS)).and(context.outside_block())
    }
}

entry_points! { Immediate _context =>
    fn glDeleteProgram(program: GLuint) { check_is_none("program", program) }
    fn glDeleteShader(shader: GLuint) { check_is_none("shader", shader) }
    fn glIsProgram(_program: GLuint) -> GLboolean { Ok(GL_FALSE) }
    fn glIsShader(_shader: GLuint) -> GLboolean { Ok(GL_FALSE) }
    fn glGetHandleARB(pname: GLenum) -> GLuint { exactly("pname", pname, GL_PROGRAM_OBJECT_ARB).map(|()| 0) }
    /// It does nothing, since no such array can be on.
    fn glDisableVertexAttribArray(_index: GLuint) { Ok(()) }
    fn glGetStringi(name: GLenum, index: GLuint) -> Option<&'static str> {
        exactly("name", name, GL_EXTENSIONS)?;
        let extension = extensions().nth(index as usize);
        extension.map(Some).ok_or_else(|| error!(InvalidValue, "index", "{index} is not below GL_NUM_EXTENSIONS"))
    }
}
