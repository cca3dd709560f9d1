//! The limits that OpenGL can report, and the main ones of threads and models. `docs/limits.md` lists every limit.

/// The longest side of a 1D, 2D, rectangle or cube texture, a framebuffer or a viewport.
pub const MAX_SIZE: u32 = 16_384;
/// The longest side of a 3D texture.
pub const MAX_3D_SIZE: u32 = 2_048;
/// The most texels or samples in one image: a texture of the largest size, with its border.
pub const MAX_IMAGE_TEXELS: u64 = (MAX_SIZE as u64 + 2) * (MAX_SIZE as u64 + 2);
/// The number of texture units.
pub const TEXTURE_UNITS: usize = 8;
/// The number of lights.
pub const LIGHTS: usize = 8;
/// The number of user clip planes.
pub const CLIP_PLANES: usize = 6;
/// The number of colour attachments of a framebuffer object, and of draw buffers.
pub const COLOR_ATTACHMENTS: usize = 8;
/// The samples a pixel of a multisampled buffer.
pub const SAMPLES: usize = 4;
/// The depth of each matrix stack.
pub const MATRIX_STACK_DEPTH: usize = 32;
/// The depth of the attribute and client attribute stacks.
pub const ATTRIB_STACK_DEPTH: usize = 16;
/// The depth of the selection name stack.
pub const NAME_STACK_DEPTH: usize = 64;
/// How deeply display lists may call one another.
pub const LIST_NESTING: usize = 64;
/// The most calls of lists that one outermost call may lead to.
pub const LIST_CALLS: usize = 1 << 24;
/// The highest order of an evaluator map.
pub const EVAL_ORDER: usize = 30;
/// The longest pixel map.
pub const PIXEL_MAP_SIZE: usize = 256;
/// The largest point size and line width.
pub const MAX_WIDTH: f32 = 255.0;
/// The largest shininess and spot exponent.
pub const MAX_EXPONENT: f32 = 128.0;
/// The largest level-of-detail bias.
pub const MAX_LOD_BIAS: f32 = 16.0;
/// The highest degree of anisotropic filtering.
pub const MAX_ANISOTROPY: f32 = 16.0;
/// The bytes of a debug message, with the zero that ends it in C.
pub const DEBUG_MESSAGE_BYTES: usize = 4096;
/// The debug messages that the log keeps.
pub const DEBUG_LOG_MESSAGES: usize = 64;
/// The depth of the stack of debug groups.
pub const DEBUG_GROUP_DEPTH: usize = 64;
/// The bytes of an object's label, with the zero that ends it in C.
pub const LABEL_BYTES: usize = 256;
/// The most threads that draw, counting the caller's.
pub const THREADS: usize = 256;
/// The most triangles in a generated mesh or a loaded model.
pub const MESH_TRIANGLES: usize = 10_000_000;
/// The most corners of one polygon in a model.
pub const POLYGON_CORNERS: usize = 10_000;
/// The size of the largest OBJ, MTL or X3D file.
pub const MODEL_FILE_BYTES: u64 = 1 << 30;
/// How deeply X3D nodes may be nested.
pub const MODEL_NESTING: usize = 128;
