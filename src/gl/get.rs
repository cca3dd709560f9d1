//! `glGet` and `glGetString` (chapter 6). Most answers come from the state tables themselves.

use super::switches::is_enabled;
use super::*;
use crate::fork::Permit;
use crate::limits::*;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Answers some of the names.
type Group = fn(&Context, GLenum) -> Option<Value>;

macro_rules! groups {
    (tables: $($table:ident)*; others: $($other:expr,)*) => {
        &[$(|context, pname| context.state().$table.query(pname),)* $($other,)*]
    };
}

const GROUPS: &[Group] = groups! {
    tables: raster transform viewport lighting fog point line polygon multisample color depth stencil pixel grid;
    others: get_stencil_face, get_state, get_bindings, get_framebuffer, super::arrays::query_array,
    |_, pname| get_limit(pname), get_store_mode, |context, pname| is_enabled(context, pname).map(Value::from),
    get_hint, get_scale_or_bias, super::debug_output::query_debug_output, super::later::get_later_state,
};

/// For each name, the group that has answered it before, counted from 1. Only a name's first query searches.
static GROUP_OF: [AtomicU8; 1 << 16] = [const { AtomicU8::new(0) }; 1 << 16];

#[inline]
fn get<T: Number>(context: &Context, pname: GLenum, output: &mut impl Output<T>) -> Result {
    let known =
        GROUP_OF.get(pname as usize).and_then(|group| GROUPS.get(usize::from(group.load(Relaxed)).wrapping_sub(1)));
    if let Some(group) = known
        && let Some(value) = &group(context, pname)
    {
        return answer(value, output);
    }
    answer(&search(context, pname)?, output)
}

#[cold]
fn search(context: &Context, pname: GLenum) -> Result<Value> {
    let found = (1..).zip(GROUPS).find_map(|(number, group)| Some((number, group(context, pname)?)));
    let (number, value) = found.ok_or_else(|| unknown("pname", pname))?;
    GROUP_OF.get(pname as usize).inspect(|group| group.store(number, Relaxed));
    Ok(value)
}

fn get_stencil_face(context: &Context, pname: GLenum) -> Option<Value> {
    let stencil = &context.state().stencil;
    let of_the_back = match pname {
        GL_STENCIL_BACK_FUNC => GL_STENCIL_FUNC,
        GL_STENCIL_BACK_REF => GL_STENCIL_REF,
        GL_STENCIL_BACK_VALUE_MASK => GL_STENCIL_VALUE_MASK,
        GL_STENCIL_BACK_WRITEMASK => GL_STENCIL_WRITEMASK,
        GL_STENCIL_BACK_FAIL => GL_STENCIL_FAIL,
        GL_STENCIL_BACK_PASS_DEPTH_FAIL => GL_STENCIL_PASS_DEPTH_FAIL,
        GL_STENCIL_BACK_PASS_DEPTH_PASS => GL_STENCIL_PASS_DEPTH_PASS,
        _ => return stencil.faces[stencil.active_face.sides().start].query(pname),
    };
    stencil.separate_back.query(of_the_back)
}

fn get_store_mode(context: &Context, pname: GLenum) -> Option<Value> {
    let (packing, mode) = super::pixels::store_mode(pname);
    let store = context.store_modes(packing);
    if mode == GL_PACK_INVERT_MESA { Some(store.top_down.into()) } else { store.query(mode) }
}

fn get_hint(context: &Context, pname: GLenum) -> Option<Value> {
    HintTarget::from_code(pname).map(|target| context.state().hints[target as usize].into())
}

fn get_scale_or_bias(context: &Context, pname: GLenum) -> Option<Value> {
    let modes = &context.state().pixel;
    let scale = super::pixels::scaled_channel(pname).map(|channel| modes.color_scale[channel]);
    scale.or_else(|| super::pixels::biased_channel(pname).map(|channel| modes.color_bias[channel])).map(Value::from)
}

/// The state that is not one field of a table.
fn get_state(context: &Context, pname: GLenum) -> Option<Value> {
    use MatrixMode::*;
    let (state, current) = (context.state(), &context.state().current);
    let (select_size, feedback_size, feedback_type) = context.capture_settings();
    Some(match pname {
        GL_CURRENT_COLOR => Value::from(current.color()).normalized(),
        GL_CURRENT_SECONDARY_COLOR => Value::from(current.secondary_color().extend(1.0)).normalized(),
        GL_CURRENT_NORMAL => Value::from(current.normal()).normalized(),
        GL_CURRENT_TEXTURE_COORDS => current.tex_coords()[state.active_texture].into(),
        GL_CURRENT_FOG_COORD => current.fog_coord().into(),
        GL_CURRENT_INDEX => current.index().into(),
        GL_EDGE_FLAG => current.edge_flag().into(),
        GL_CURRENT_RASTER_TEXTURE_COORDS => state.raster.tex_coords[state.active_texture].into(),
        GL_MODELVIEW_MATRIX => context.matrix(Modelview).into(),
        GL_PROJECTION_MATRIX => context.matrix(Projection).into(),
        GL_TEXTURE_MATRIX => context.matrix(Texture).into(),
        GL_TRANSPOSE_MODELVIEW_MATRIX => context.matrix(Modelview).transpose().into(),
        GL_TRANSPOSE_PROJECTION_MATRIX => context.matrix(Projection).transpose().into(),
        GL_TRANSPOSE_TEXTURE_MATRIX => context.matrix(Texture).transpose().into(),
        GL_MODELVIEW_STACK_DEPTH => context.stack_depth(Modelview).into(),
        GL_PROJECTION_STACK_DEPTH => context.stack_depth(Projection).into(),
        GL_TEXTURE_STACK_DEPTH => context.stack_depth(Texture).into(),
        GL_ATTRIB_STACK_DEPTH => context.attrib_stack_depths()[0].into(),
        GL_CLIENT_ATTRIB_STACK_DEPTH => context.attrib_stack_depths()[1].into(),
        GL_NAME_STACK_DEPTH => context.names().len().into(),
        GL_SCISSOR_BOX => state.scissor.into(),
        GL_BLEND_SRC => state.color.blend_src_rgb.into(),
        GL_BLEND_DST => state.color.blend_dst_rgb.into(),
        GL_ACCUM_CLEAR_VALUE => Value::from(state.accum_clear).normalized(),
        GL_ZOOM_X => state.pixel.zoom.x.into(),
        GL_ZOOM_Y => state.pixel.zoom.y.into(),
        GL_PIXEL_MAP_I_TO_I_SIZE..=GL_PIXEL_MAP_A_TO_A_SIZE => context
            .get_pixel_map(PixelMap::from_code(pname - GL_PIXEL_MAP_I_TO_I_SIZE + GL_PIXEL_MAP_I_TO_I)?)
            .len()
            .into(),
        GL_PRIMITIVE_RESTART_INDEX_NV => Value::from(context.restart_settings().index).bits(),
        GL_LIST_BASE => Value::from(state.list_base).bits(),
        GL_LIST_INDEX => Value::from(context.recording().map_or(0, |(name, _)| name)).bits(),
        GL_LIST_MODE => context.recording().map_or(0, |(_, mode)| mode.code()).into(),
        GL_RENDER_MODE => context.current_render_mode().into(),
        GL_SELECTION_BUFFER_SIZE => select_size.into(),
        GL_FEEDBACK_BUFFER_SIZE => feedback_size.into(),
        GL_FEEDBACK_BUFFER_TYPE => feedback_type.into(),
        GL_ACTIVE_TEXTURE => (GL_TEXTURE0 + state.active_texture as u32).into(),
        GL_CLIENT_ACTIVE_TEXTURE => (GL_TEXTURE0 + context.current_client_texture() as u32).into(),
        // EXT_vertex_array's count of elements that will not change: we assume none.
        GL_VERTEX_ARRAY_COUNT_EXT
        | GL_NORMAL_ARRAY_COUNT_EXT
        | GL_COLOR_ARRAY_COUNT_EXT
        | GL_INDEX_ARRAY_COUNT_EXT
        | GL_TEXTURE_COORD_ARRAY_COUNT_EXT
        | GL_EDGE_FLAG_ARRAY_COUNT_EXT => 0.into(),
        GL_ARRAY_ELEMENT_LOCK_FIRST_EXT => context.locked_arrays()[0].into(),
        GL_ARRAY_ELEMENT_LOCK_COUNT_EXT => context.locked_arrays()[1].into(),
        _ => return None,
    })
}

fn get_bindings(context: &Context, pname: GLenum) -> Option<Value> {
    // The C library's queries come without one, as only these take locks.
    let _no_fork = Permit::take();
    let buffer = |target| context.buffer_info(target).map_or(0, |info| info.name);
    let name = match pname {
        GL_TEXTURE_BINDING_1D => context.texture_binding(TextureTarget::Texture1D),
        GL_TEXTURE_BINDING_2D => context.texture_binding(TextureTarget::Texture2D),
        GL_TEXTURE_BINDING_3D => context.texture_binding(TextureTarget::Texture3D),
        GL_TEXTURE_BINDING_CUBE_MAP => context.texture_binding(TextureTarget::CubeMap),
        GL_TEXTURE_BINDING_RECTANGLE_ARB => context.texture_binding(TextureTarget::Rectangle),
        GL_TEXTURE_BINDING_2D_MULTISAMPLE => context.texture_binding(TextureTarget::Multisample2D),
        GL_VERTEX_ARRAY_BINDING => context.vertex_array_binding(),
        GL_SAMPLER_BINDING => context.sampler_binding(),
        GL_ARRAY_BUFFER_BINDING => buffer(BufferTarget::Array),
        GL_ELEMENT_ARRAY_BUFFER_BINDING => buffer(BufferTarget::ElementArray),
        GL_PIXEL_PACK_BUFFER_BINDING_ARB => buffer(BufferTarget::PixelPack),
        GL_PIXEL_UNPACK_BUFFER_BINDING_ARB => buffer(BufferTarget::PixelUnpack),
        GL_COPY_READ_BUFFER => buffer(BufferTarget::CopyRead),
        GL_COPY_WRITE_BUFFER => buffer(BufferTarget::CopyWrite),
        GL_DRAW_FRAMEBUFFER_BINDING => context.framebuffer_binding(FramebufferTarget::Draw),
        GL_READ_FRAMEBUFFER_BINDING => context.framebuffer_binding(FramebufferTarget::Read),
        GL_RENDERBUFFER_BINDING => context.renderbuffer_binding().map_or(0, |(name, _)| name),
        _ => return None,
    };
    Some(Value::from(name).bits())
}

fn get_framebuffer(context: &Context, pname: GLenum) -> Option<Value> {
    let _no_fork = Permit::take();
    let image_at = |point| context.attached(FramebufferTarget::Draw, point).ok()??.image;
    let samples = || super::framebuffers::sample_count(context.first_draw_image());
    let is_window = context.framebuffer_binding(FramebufferTarget::Draw) == 0;
    Some(match pname {
        GL_RED_BITS..=GL_ALPHA_BITS => {
            context.first_draw_image().map_or(0, |info| info.color_bits()[numbered(pname, GL_RED_BITS)]).into()
        }
        GL_DEPTH_BITS => image_at(AttachmentPoint::Depth).map_or(0, |info| info.depth_bits()).into(),
        GL_STENCIL_BITS => image_at(AttachmentPoint::Stencil).map_or(0, |info| info.stencil_bits()).into(),
        GL_ACCUM_RED_BITS..=GL_ACCUM_ALPHA_BITS => (16 * u32::from(context.has_accum())).into(),
        GL_SAMPLES => samples().into(),
        GL_SAMPLE_BUFFERS => (samples() > 0).into(),
        GL_DOUBLEBUFFER => (is_window && context.surface().options().double_buffered).into(),
        GL_FRAMEBUFFER_SRGB_CAPABLE_EXT => context.first_draw_image().is_some_and(|info| info.format.is_srgb()).into(),
        GL_RGBA_MODE => true.into(),
        GL_INDEX_MODE | GL_INDEX_BITS | GL_STEREO | GL_AUX_BUFFERS => 0.into(),
        GL_DRAW_BUFFER => context.current_draw_buffers()[0].into(),
        GL_DRAW_BUFFER0_ARB..=GL_DRAW_BUFFER7_ARB => {
            context.current_draw_buffers()[numbered(pname, GL_DRAW_BUFFER0_ARB)].into()
        }
        GL_READ_BUFFER => context.current_read_buffer().into(),
        _ => return None,
    })
}

/// The formats for general use. The extensions keep DXT1 with alpha and the sRGB ones off this list.
const COMPRESSED_FORMATS: [GLenum; 3] =
    [GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT];

pub(super) fn get_limit(pname: GLenum) -> Option<Value> {
    Some(match pname {
        GL_MAX_TEXTURE_SIZE
        | GL_MAX_CUBE_MAP_TEXTURE_SIZE
        | GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB
        | GL_MAX_RENDERBUFFER_SIZE => MAX_SIZE.into(),
        GL_MAX_3D_TEXTURE_SIZE => MAX_3D_SIZE.into(),
        GL_MAX_VIEWPORT_DIMS => [MAX_SIZE; 2].into(),
        GL_MAX_TEXTURE_UNITS => TEXTURE_UNITS.into(),
        GL_MAX_LIGHTS => LIGHTS.into(),
        GL_MAX_CLIP_PLANES => CLIP_PLANES.into(),
        GL_MAX_COLOR_ATTACHMENTS | GL_MAX_DRAW_BUFFERS_ARB => COLOR_ATTACHMENTS.into(),
        GL_MAX_SAMPLES | GL_MAX_COLOR_TEXTURE_SAMPLES | GL_MAX_DEPTH_TEXTURE_SAMPLES => SAMPLES.into(),
        GL_MAX_MODELVIEW_STACK_DEPTH | GL_MAX_PROJECTION_STACK_DEPTH | GL_MAX_TEXTURE_STACK_DEPTH => {
            MATRIX_STACK_DEPTH.into()
        }
        GL_MAX_ATTRIB_STACK_DEPTH | GL_MAX_CLIENT_ATTRIB_STACK_DEPTH => ATTRIB_STACK_DEPTH.into(),
        GL_MAX_NAME_STACK_DEPTH => NAME_STACK_DEPTH.into(),
        GL_MAX_LIST_NESTING => LIST_NESTING.into(),
        GL_MAX_EVAL_ORDER => EVAL_ORDER.into(),
        GL_MAX_PIXEL_MAP_TABLE => PIXEL_MAP_SIZE.into(),
        GL_MAX_ELEMENTS_VERTICES | GL_MAX_ELEMENTS_INDICES => (1 << 16).into(),
        GL_MAX_TEXTURE_LOD_BIAS => MAX_LOD_BIAS.into(),
        GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT => MAX_ANISOTROPY.into(),
        GL_MAX_SHININESS_NV | GL_MAX_SPOT_EXPONENT_NV => MAX_EXPONENT.into(),
        GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION => false.into(),
        GL_MAX_SERVER_WAIT_TIMEOUT => 0.into(),
        GL_MAX_DEBUG_MESSAGE_LENGTH => DEBUG_MESSAGE_BYTES.into(),
        GL_MAX_DEBUG_LOGGED_MESSAGES => DEBUG_LOG_MESSAGES.into(),
        GL_MAX_DEBUG_GROUP_STACK_DEPTH => DEBUG_GROUP_DEPTH.into(),
        GL_MAX_LABEL_LENGTH => LABEL_BYTES.into(),
        GL_SUBPIXEL_BITS => 8.into(),
        GL_POINT_SIZE_RANGE | GL_LINE_WIDTH_RANGE | GL_ALIASED_POINT_SIZE_RANGE | GL_ALIASED_LINE_WIDTH_RANGE => {
            [1.0, MAX_WIDTH].into()
        }
        GL_POINT_SIZE_GRANULARITY | GL_LINE_WIDTH_GRANULARITY => (1.0 / 128.0).into(),
        GL_NUM_COMPRESSED_TEXTURE_FORMATS => COMPRESSED_FORMATS.len().into(),
        GL_COMPRESSED_TEXTURE_FORMATS => COMPRESSED_FORMATS.into(),
        _ => return super::later::get_later_limit(pname),
    })
}

entry_points! { Immediate context =>
    fn glGetBooleanv(pname: GLenum, params: impl Output<GLboolean>) { get(context, pname, &mut params) }
    fn glGetIntegerv(pname: GLenum, params: impl Output<GLint>) { get(context, pname, &mut params) }
    fn glGetInteger64v(pname: GLenum, params: impl Output<GLint64>) {
        let value = search(context, pname)?;
        for (index, place) in places(&mut params, value.count())?.iter_mut().enumerate() {
            *place = GLint::from_answer(value.number(index), value.is_normalized).into();
        }
        Ok(())
    }
    fn glGetFloatv(pname: GLenum, params: impl Output<GLfloat>) { get(context, pname, &mut params) }
    fn glGetDoublev(pname: GLenum, params: impl Output<GLdouble>) { get(context, pname, &mut params) }
}

static EXTENSIONS: LazyLock<String> =
    LazyLock::new(|| include_str!("extensions.txt").split_whitespace().collect::<Vec<_>>().join(" "));

entry_points! { Immediate context =>
    fn glGetString(name: GLenum) -> Option<&'static str> {
        Ok(Some(match name {
            GL_VENDOR | GL_RENDERER => "fixedgl",
            GL_VERSION => match context.version() {
                [2, 1] => concat!("2.1 fixedgl ", env!("CARGO_PKG_VERSION")),
                [2, 0] => concat!("2.0 fixedgl ", env!("CARGO_PKG_VERSION")),
                _ => concat!("1.5 fixedgl ", env!("CARGO_PKG_VERSION")),
            },
            GL_EXTENSIONS => &EXTENSIONS,
            // It is not a name in OpenGL 1.5, but many programs ask, and then crash on a null pointer.
            GL_SHADING_LANGUAGE_VERSION => "0.0 (there is no shading language)",
            _ => return Err(unknown("name", name)),
        }))
    }
}
