//! OpenGL's C types.

macro_rules! aliases {
    ($($type:ty: $($name:ident),*;)*) => {
        $($(#[doc = concat!("OpenGL's `", stringify!($name), "`.")] pub type $name = $type;)*)*
    };
}

aliases! {
    (): GLvoid;
    u8: GLboolean, GLubyte, GLchar, GLcharARB;
    i8: GLbyte;
    u16: GLushort, GLhalf, GLhalfARB;
    i16: GLshort;
    u32: GLenum, GLbitfield, GLuint, GLhandleARB;
    i32: GLint, GLsizei;
    i64: GLint64;
    u64: GLuint64;
    isize: GLintptr, GLsizeiptr, GLintptrARB, GLsizeiptrARB;
    f32: GLfloat, GLclampf;
    f64: GLdouble, GLclampd;
}

/// OpenGL's `GL_FALSE`.
pub const GL_FALSE: GLboolean = 0;
/// OpenGL's `GL_TRUE`.
pub const GL_TRUE: GLboolean = 1;

/// OpenGL's `GL_TIMEOUT_IGNORED`.
pub const GL_TIMEOUT_IGNORED: GLuint64 = u64::MAX;

/// OpenGL's `GLsync`: a fence. The default stands for the null pointer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct GLsync(pub(super) usize);

impl GLsync {
    /// No fence has the highest name.
    pub(super) fn name(self) -> u32 {
        self.0.try_into().unwrap_or(u32::MAX)
    }
}

/// A `GLint` argument that often gets a constant. As in C, the constant needs no cast.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `GLint` or a constant",
    note = "write `GL_TRUE` or `GL_FALSE` for a `bool`, and cast another number with `as GLint`"
)]
pub trait IntParam: Copy {
    /// The value.
    fn int(self) -> GLint;
}

/// A `GLfloat` argument that often gets a constant. As in C, the constant needs no cast.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `GLfloat`, a `GLint` or a constant",
    note = "write `GL_TRUE` or `GL_FALSE` for a `bool`, and cast another number with `as GLfloat`"
)]
pub trait FloatParam: Copy {
    /// The value.
    fn float(self) -> GLfloat;
}

macro_rules! params {
    ($($trait:ident::$method:ident -> $result:ty: $($type:ty),*;)*) => {
        $($(impl $trait for $type {
            fn $method(self) -> $result {
                self as $result
            }
        })*)*
    };
}

params! {
    IntParam::int -> GLint: GLint, GLenum, GLboolean;
    FloatParam::float -> GLfloat: GLfloat, GLint, GLenum, GLboolean;
}
