//! OpenGL's C types.

macro_rules! aliases {
    ($($type:ty: $($name:ident),*;)*) => {
        $($(#[doc = concat!("OpenGL's `", stringify!($name), "`.")] pub type $name = $type;)*)*
    };
}

aliases! {
    u8: GLboolean, GLubyte;
    i8: GLbyte;
    u16: GLushort;
    i16: GLshort;
    u32: GLenum, GLbitfield, GLuint;
    i32: GLint, GLsizei;
    isize: GLintptr, GLsizeiptr;
    f32: GLfloat, GLclampf;
    f64: GLdouble, GLclampd;
}

/// OpenGL's `GL_FALSE`.
pub const GL_FALSE: GLboolean = 0;
/// OpenGL's `GL_TRUE`.
pub const GL_TRUE: GLboolean = 1;

/// A `GLint` argument that often gets a constant. As in C, the constant needs no cast.
pub trait IntParam: Copy {
    /// The value.
    fn int(self) -> GLint;
}

/// A `GLfloat` argument that often gets a constant. As in C, the constant needs no cast.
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
