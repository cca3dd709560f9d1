//! Draws a surface's front buffer with glow, in a way that suits OpenGL 2.1, core profiles and OpenGL ES 2.

use super::unavailable;
use crate::host::scene::Picture;
use crate::{Result, Surface};
use glow::HasContext;

const VERTEX_SHADER: &str = "attribute vec2 corner; varying vec2 place;
    void main() { place = corner; gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0); }";
const FRAGMENT_SHADER: &str = "uniform sampler2D frame; varying vec2 place;
    void main() { COLOR = vec4(texture2D(frame, place).rgb, 1.0); }";
/// One triangle that covers the viewport.
const CORNERS: [f32; 6] = [0.0, 0.0, 2.0, 0.0, 0.0, 2.0];
const SWITCHES: [u32; 4] = [glow::BLEND, glow::DEPTH_TEST, glow::STENCIL_TEST, glow::CULL_FACE];

/// Shows fixedgl's frames in a glow context.
#[derive(Debug)]
pub struct Presenter {
    program: glow::Program,
    buffer: glow::Buffer,
    /// From version 3 on.
    vertex_array: Option<glow::VertexArray>,
    texture: glow::Texture,
    texture_size: [u32; 2],
    bytes: Vec<u8>,
}

fn shader_header(version: &glow::Version, stage: u32) -> String {
    let has_core_profile = !version.is_embedded && (version.major, version.minor) >= (3, 2);
    match (has_core_profile, stage) {
        (true, glow::VERTEX_SHADER) => "#version 150\n#define attribute in\n#define varying out\n",
        (true, _) => "#version 150\n#define varying in\n#define texture2D texture\nout vec4 COLOR;\n",
        _ if version.is_embedded => "#version 100\n#define COLOR gl_FragColor\n#ifdef GL_FRAGMENT_PRECISION_HIGH\nprecision highp float;\n#else\nprecision mediump float;\n#endif\n",
        _ => "#version 120\n#define COLOR gl_FragColor\n",
    }
    .to_owned()
}

impl Presenter {
    /// Makes the objects that it draws with.
    ///
    /// # Safety
    /// `gl` must be current on this thread.
    pub unsafe fn new(gl: &glow::Context) -> Result<Self> {
        let failed = |cause: String| unavailable("presenter", cause);
        let version = gl.version();
        ensure!(
            version.major >= 2,
            Unavailable,
            "presenter",
            "it needs OpenGL 2.1 or OpenGL ES 2.0, not {}.{}",
            version.major,
            version.minor
        );
        // SAFETY: the context is current, and each object is used after it is made.
        unsafe {
            let program = gl.create_program().map_err(failed)?;
            for (stage, body) in [(glow::VERTEX_SHADER, VERTEX_SHADER), (glow::FRAGMENT_SHADER, FRAGMENT_SHADER)] {
                let shader = gl.create_shader(stage).map_err(failed)?;
                gl.shader_source(shader, &(shader_header(version, stage) + body));
                gl.compile_shader(shader);
                gl.attach_shader(program, shader);
                gl.delete_shader(shader);
            }
            gl.bind_attrib_location(program, 0, "corner");
            gl.link_program(program);
            if !gl.get_program_link_status(program) {
                return Err(failed(gl.get_program_info_log(program)));
            }
            Ok(Self {
                program,
                buffer: gl.create_buffer().map_err(failed)?,
                vertex_array: (version.major >= 3).then(|| gl.create_vertex_array()).transpose().map_err(failed)?,
                texture: gl.create_texture().map_err(failed)?,
                texture_size: [0; 2],
                bytes: Vec::new(),
            })
        }
    }

    /// Stretches the surface's front buffer over `gl`'s viewport, opaque. Finish drawing first.
    ///
    /// It restores the state that it changes. Before version 3 that leaves out vertex attribute 0.
    ///
    /// # Safety
    /// `gl` must be the context that it was made in, and current on this thread.
    pub unsafe fn draw(&mut self, gl: &glow::Context, surface: &Surface) {
        self.bytes.clear();
        surface.read_front(|_, row| self.bytes.extend(row.iter().flat_map(|color| color.to_le_bytes())));
        // SAFETY: the caller's promise.
        unsafe { self.draw_bytes(gl, surface.size()) }
    }

    /// # Safety
    /// As for [`Self::draw`].
    pub(super) unsafe fn draw_picture(&mut self, gl: &glow::Context, picture: &Picture) {
        self.bytes.clear();
        for row in picture.rows().rev() {
            self.bytes.extend(row.iter().flat_map(|&[blue, green, red, alpha]| [red, green, blue, alpha]));
        }
        // SAFETY: the caller's promise.
        unsafe { self.draw_bytes(gl, picture.size) }
    }

    /// # Safety
    /// As for [`Self::draw`].
    unsafe fn draw_bytes(&mut self, gl: &glow::Context, size @ [width, height]: [u32; 2]) {
        if self.bytes.is_empty() || self.bytes.len() != 4 * width as usize * height as usize {
            return;
        }
        // SAFETY: the context is current, and the bytes are the whole image under the unpack modes set here.
        unsafe {
            let saved = Saved::take(gl, self.vertex_array.is_some());
            gl.bind_texture(glow::TEXTURE_2D, Some(self.texture));
            let (pixels, width, height) =
                (glow::PixelUnpackData::Slice(Some(&self.bytes)), width as i32, height as i32);
            if std::mem::replace(&mut self.texture_size, size) == size {
                gl.tex_sub_image_2d(glow::TEXTURE_2D, 0, 0, 0, width, height, glow::RGBA, glow::UNSIGNED_BYTE, pixels);
            } else {
                gl.tex_image_2d(
                    glow::TEXTURE_2D,
                    0,
                    glow::RGBA as i32,
                    width,
                    height,
                    0,
                    glow::RGBA,
                    glow::UNSIGNED_BYTE,
                    pixels,
                );
                for (pname, value) in [
                    (glow::TEXTURE_MIN_FILTER, glow::NEAREST),
                    (glow::TEXTURE_MAG_FILTER, glow::NEAREST),
                    (glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE),
                    (glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE),
                ] {
                    gl.tex_parameter_i32(glow::TEXTURE_2D, pname, value as i32);
                }
            }
            if self.vertex_array.is_some() {
                gl.bind_vertex_array(self.vertex_array);
            }
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.buffer));
            gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, bytemuck::cast_slice(&CORNERS), glow::STREAM_DRAW);
            gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
            gl.enable_vertex_attrib_array(0);
            gl.use_program(Some(self.program));
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
            saved.restore(gl);
        }
    }

    /// Frees its objects.
    ///
    /// # Safety
    /// As for [`Self::draw`].
    pub unsafe fn destroy(self, gl: &glow::Context) {
        // SAFETY: the context is current, and the objects are its own.
        unsafe {
            gl.delete_program(self.program);
            gl.delete_buffer(self.buffer);
            gl.delete_texture(self.texture);
            self.vertex_array.inspect(|&array| gl.delete_vertex_array(array));
        }
    }
}

/// The owner's state, which is set aside while a frame is drawn.
struct Saved {
    program: Option<glow::Program>,
    array_buffer: Option<glow::Buffer>,
    /// The vertex array and the unpack buffer, from version 3 on.
    newer: Option<(Option<glow::VertexArray>, Option<glow::Buffer>)>,
    active_texture: u32,
    texture: Option<glow::Texture>,
    unpack_modes: Vec<(u32, i32)>,
    switches: [bool; SWITCHES.len()],
}

impl Saved {
    /// # Safety
    /// `gl` must be current.
    unsafe fn take(gl: &glow::Context, is_newer: bool) -> Self {
        let has_row_modes = is_newer || !gl.version().is_embedded;
        let modes = [
            (glow::UNPACK_ALIGNMENT, 4),
            (glow::UNPACK_ROW_LENGTH, 0),
            (glow::UNPACK_SKIP_ROWS, 0),
            (glow::UNPACK_SKIP_PIXELS, 0),
        ];
        let modes = &modes[..if has_row_modes { 4 } else { 1 }];
        // SAFETY: the context is current, and each name exists in its version.
        unsafe {
            let active_texture = gl.get_parameter_i32(glow::ACTIVE_TEXTURE) as u32;
            gl.active_texture(glow::TEXTURE0);
            let saved = Self {
                program: gl.get_parameter_program(glow::CURRENT_PROGRAM),
                array_buffer: gl.get_parameter_buffer(glow::ARRAY_BUFFER_BINDING),
                newer: is_newer.then(|| {
                    (
                        gl.get_parameter_vertex_array(glow::VERTEX_ARRAY_BINDING),
                        gl.get_parameter_buffer(glow::PIXEL_UNPACK_BUFFER_BINDING),
                    )
                }),
                active_texture,
                texture: gl.get_parameter_texture(glow::TEXTURE_BINDING_2D),
                unpack_modes: modes.iter().map(|&(pname, _)| (pname, gl.get_parameter_i32(pname))).collect(),
                switches: SWITCHES.map(|switch| gl.is_enabled(switch)),
            };
            modes.iter().for_each(|&(pname, value)| gl.pixel_store_i32(pname, value));
            SWITCHES.into_iter().for_each(|switch| gl.disable(switch));
            if is_newer {
                gl.bind_buffer(glow::PIXEL_UNPACK_BUFFER, None);
            }
            saved
        }
    }

    /// # Safety
    /// `gl` must be the context that it was taken from, and current.
    unsafe fn restore(self, gl: &glow::Context) {
        // SAFETY: the caller's promise.
        unsafe {
            gl.use_program(self.program);
            if let Some((vertex_array, unpack_buffer)) = self.newer {
                gl.bind_vertex_array(vertex_array);
                gl.bind_buffer(glow::PIXEL_UNPACK_BUFFER, unpack_buffer);
            }
            gl.bind_buffer(glow::ARRAY_BUFFER, self.array_buffer);
            gl.bind_texture(glow::TEXTURE_2D, self.texture);
            gl.active_texture(self.active_texture);
            self.unpack_modes.into_iter().for_each(|(pname, value)| gl.pixel_store_i32(pname, value));
            SWITCHES
                .into_iter()
                .zip(self.switches)
                .filter(|&(_, was_on)| was_on)
                .for_each(|(switch, _)| gl.enable(switch));
        }
    }
}
