//! Vertex arrays.
//!
//! The pointer calls copy a slice, so call them again after changing it. They keep an `Arc<[T]>` without a copy.

use super::*;
use crate::data::prefix;

fn point(
    context: &mut Context,
    array: ClientArray,
    size: GLint,
    kind: GLenum,
    stride: GLsizei,
    data: &impl Data,
) -> Result {
    let (size, kind, stride) = (length("size", size)?, choice("type", kind)?, length("stride", stride)?);
    if size != GL_BGRA as usize {
        return context.array_pointer(array, size, kind, stride, data);
    }
    let holds_colors = matches!(array, ClientArray::Color | ClientArray::SecondaryColor);
    ensure!(kind == Scalar::U8 || !holds_colors, InvalidOperation, "type", "GL_BGRA colours must be unsigned bytes");
    context.bgra_array_pointer(array, stride, data)
}

fn set_client_state(context: &mut Context, array: GLenum, on: bool) -> Result {
    match array {
        GL_PRIMITIVE_RESTART_NV => context.set_primitive_restart_enabled(on),
        _ => context.set_array_enabled(choice("array", array)?, on),
    }
}

/// Each array's names for its size, type, stride, pointer and buffer. 0 where it has none.
pub(super) const QUERIES: [(ClientArray, [GLenum; 5]); 8] = {
    macro_rules! table {
        ($($array:ident: $($pname:expr),*;)*) => { [$((ClientArray::$array, [$($pname),*])),*] };
    }
    table! {
        Vertex: GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE, GL_VERTEX_ARRAY_POINTER,
            GL_VERTEX_ARRAY_BUFFER_BINDING;
        Normal: 0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_STRIDE, GL_NORMAL_ARRAY_POINTER,
            GL_NORMAL_ARRAY_BUFFER_BINDING;
        Color: GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE, GL_COLOR_ARRAY_POINTER,
            GL_COLOR_ARRAY_BUFFER_BINDING;
        Index: 0, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE, GL_INDEX_ARRAY_POINTER, GL_INDEX_ARRAY_BUFFER_BINDING;
        EdgeFlag: 0, 0, GL_EDGE_FLAG_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_POINTER, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING;
        SecondaryColor: GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE, GL_SECONDARY_COLOR_ARRAY_STRIDE,
            GL_SECONDARY_COLOR_ARRAY_POINTER, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING;
        FogCoord: 0, GL_FOG_COORD_ARRAY_TYPE, GL_FOG_COORD_ARRAY_STRIDE, GL_FOG_COORD_ARRAY_POINTER,
            GL_FOG_COORD_ARRAY_BUFFER_BINDING;
        TexCoord: GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_STRIDE,
            GL_TEXTURE_COORD_ARRAY_POINTER, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING;
    }
};
const POINTER: usize = 3;

fn find(context: &Context, pname: GLenum) -> Option<(ArrayInfo, usize)> {
    let column = |names: &[GLenum; 5]| names.iter().position(|&name| name == pname && name != 0);
    QUERIES.iter().find_map(|(array, names)| Some((context.array_info(*array), column(names)?)))
}

pub(super) fn query_array(context: &Context, pname: GLenum) -> Option<Value> {
    let (info, column) = find(context, pname)?;
    let size = if info.is_bgra { GL_BGRA as usize } else { info.size };
    [Some(size.into()), Some(info.kind.into()), Some(info.stride.into()), None, Some(info.buffer.into())][column]
}

entry_points! { Immediate context =>
    /// A slice is copied, so call it again after changing the data. The same goes for the other pointer calls.
    fn glVertexPointer(size: GLint, kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::Vertex, size, kind, stride, &pointer)
    }
    fn glNormalPointer(kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::Normal, 3, kind, stride, &pointer)
    }
    fn glColorPointer(size: GLint, kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::Color, size, kind, stride, &pointer)
    }
    fn glSecondaryColorPointer(size: GLint, kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::SecondaryColor, size, kind, stride, &pointer)
    }
    fn glIndexPointer(kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::Index, 1, kind, stride, &pointer)
    }
    fn glFogCoordPointer(kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::FogCoord, 1, kind, stride, &pointer)
    }
    fn glTexCoordPointer(size: GLint, kind: GLenum, stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::TexCoord, size, kind, stride, &pointer)
    }
    fn glEdgeFlagPointer(stride: GLsizei, pointer: impl Data) {
        point(context, ClientArray::EdgeFlag, 1, GL_UNSIGNED_BYTE, stride, &pointer)
    }
    fn glInterleavedArrays(format: GLenum, stride: GLsizei, pointer: impl Data) {
        context.interleaved_arrays(choice("format", format)?, length("stride", stride)?, &pointer)
    }
    fn glEnableClientState(array: GLenum) { set_client_state(context, array, true) }
    fn glDisableClientState(array: GLenum) { set_client_state(context, array, false) }
    fn glClientActiveTexture(texture: GLenum) { context.client_active_texture(numbered(texture, GL_TEXTURE0)) }
    fn glPushClientAttrib(mask: GLbitfield) { context.push_client_attrib(ClientAttribs(mask)) }
    fn glPopClientAttrib() { context.pop_client_attrib() }
    fn glGenVertexArrays(n: GLsizei, arrays: impl Output<GLuint>) {
        generate(n, &mut arrays, |n| context.gen_vertex_arrays(n))
    }
    fn glDeleteVertexArrays(n: GLsizei, arrays: impl Input<GLuint>) {
        context.delete_vertex_arrays(list("arrays", &arrays, n)?)
    }
    fn glIsVertexArray(array: GLuint) -> GLboolean { context.is_vertex_array(array).map(u8::from) }
    fn glBindVertexArray(array: GLuint) { context.bind_vertex_array(array) }
    fn glPrimitiveRestartIndexNV(index: GLuint) { context.primitive_restart_index(index) }
    fn glLockArraysEXT(first: GLint, count: GLsizei) {
        context.lock_arrays(Some([unsigned("first", first)?, unsigned("count", count)?]))
    }
    fn glUnlockArraysEXT() { context.lock_arrays(None) }
    /// It gives an address, or an offset into a buffer object. A copied slice has the address 0.
    fn glGetPointerv(pname: GLenum, params: impl Output<usize>) {
        let sinks = &context.c_state;
        places(&mut params, 1)?[0] = match (pname, find(context, pname)) {
            (GL_SELECTION_BUFFER_POINTER, _) => sinks.selection.as_ref().map_or(0, |buffer| buffer.address() as usize),
            (GL_FEEDBACK_BUFFER_POINTER, _) => sinks.feedback.as_ref().map_or(0, |buffer| buffer.address() as usize),
            (GL_DEBUG_CALLBACK_FUNCTION, _) => sinks.debug_pointers[0],
            (GL_DEBUG_CALLBACK_USER_PARAM, _) => sinks.debug_pointers[1],
            (_, Some((info, POINTER))) => info.offset,
            _ => return Err(unknown("pname", pname)),
        };
        Ok(())
    }
}

/// Declares EXT_vertex_array's pointer calls, which also take a count.
macro_rules! counted {
    ($($name:ident($($argument:ident: $type:ty),*) => $array:ident($size:expr, $kind:expr);)*) => {
        entry_points! { Immediate context => $(
            fn $name($($argument: $type,)* stride: GLsizei, count: GLsizei, pointer: impl Data) {
                unsigned("count", count).and_then(|_| point(context, ClientArray::$array, $size, $kind, stride, &pointer))
            }
        )*}
    };
}

counted! {
    glVertexPointerEXT(size: GLint, kind: GLenum) => Vertex(size, kind);
    glNormalPointerEXT(kind: GLenum) => Normal(3, kind);
    glColorPointerEXT(size: GLint, kind: GLenum) => Color(size, kind);
    glIndexPointerEXT(kind: GLenum) => Index(1, kind);
    glTexCoordPointerEXT(size: GLint, kind: GLenum) => TexCoord(size, kind);
    glEdgeFlagPointerEXT() => EdgeFlag(1, GL_UNSIGNED_BYTE);
}

entry_points! { Anywhere context =>
    fn glPrimitiveRestartNV() { context.primitive_restart() }
    fn glArrayElement(i: GLint) { context.array_element(unsigned("i", i)?) }
}

const MOST_INSTANCED: usize = 1 << 24;

fn draw_elements(
    context: &mut Context,
    mode: GLenum,
    count: GLsizei,
    kind: GLenum,
    indices: impl Data,
    base: GLint,
) -> Result {
    context.draw_elements_base_vertex(
        choice("mode", mode)?,
        length("count", count)?,
        choice("type", kind)?,
        indices,
        base,
    )
}

/// The range is only a hint.
fn check_range(start: GLuint, end: GLuint) -> Result {
    ensure!(start <= end, InvalidValue, "end", "{end} is less than the start, {start}");
    Ok(())
}

/// One negative number refuses all the draws.
fn all_unsigned(argument: &'static str, values: &impl Input<GLint>, count: GLsizei) -> Result<Vec<u32>> {
    crate::memory::try_collect(list(argument, values, count)?.iter().map(|&value| unsigned(argument, value)))
}

entry_points! { Listed context =>
    fn glDrawArrays(mode: GLenum, first: GLint, count: GLsizei) {
        context.draw_arrays(choice("mode", mode)?, unsigned("first", first)?, unsigned("count", count)?)
    }
    fn glDrawElements(mode: GLenum, count: GLsizei, kind: GLenum, indices: impl Data) {
        draw_elements(context, mode, count, kind, &indices, 0)
    }
    fn glDrawElementsBaseVertex(mode: GLenum, count: GLsizei, kind: GLenum, indices: impl Data, basevertex: GLint) {
        draw_elements(context, mode, count, kind, &indices, basevertex)
    }
    fn glDrawRangeElements(mode: GLenum, start: GLuint, end: GLuint, count: GLsizei, kind: GLenum, indices: impl Data) {
        check_range(start, end).and_then(|()| draw_elements(context, mode, count, kind, &indices, 0))
    }
    fn glDrawRangeElementsBaseVertex(
        mode: GLenum, start: GLuint, end: GLuint, count: GLsizei, kind: GLenum, indices: impl Data, basevertex: GLint,
    ) {
        check_range(start, end).and_then(|()| draw_elements(context, mode, count, kind, &indices, basevertex))
    }
    /// Without shaders, every instance is the same.
    fn glDrawElementsInstancedBaseVertex(
        mode: GLenum, count: GLsizei, kind: GLenum, indices: impl Data, instancecount: GLsizei, basevertex: GLint,
    ) {
        let instances = length("instancecount", instancecount)?;
        let elements = instances.saturating_mul(length("count", count)?.max(1));
        ensure!(elements <= MOST_INSTANCED, OutOfMemory, "instancecount", "it makes over {MOST_INSTANCED} elements");
        draw_elements(context, mode, 0, kind, &indices, basevertex)?;
        (0..instances).try_for_each(|_| draw_elements(context, mode, count, kind, &indices, basevertex))
    }
    fn glMultiDrawArrays(mode: GLenum, first: impl Input<GLint>, count: impl Input<GLsizei>, drawcount: GLsizei) {
        let (firsts, counts) = (all_unsigned("first", &first, drawcount)?, all_unsigned("count", &count, drawcount)?);
        context.multi_draw_arrays(choice("mode", mode)?, &firsts, &counts)
    }
}

/// OpenGL's `glMultiDrawElements`. `indices` holds a slice or an [`Offset`] for each draw.
#[track_caller]
pub fn glMultiDrawElements<D: Data>(
    mode: GLenum,
    count: impl Input<GLsizei>,
    kind: GLenum,
    indices: impl Input<D>,
    drawcount: GLsizei,
) {
    for (count, indices, _) in each_draw("glMultiDrawElements", mode, &count, &indices, drawcount, None) {
        glDrawElements(mode, count, kind, indices);
    }
}

/// OpenGL's `glMultiDrawElementsBaseVertex`. `indices` holds a slice or an [`Offset`] for each draw.
#[track_caller]
pub fn glMultiDrawElementsBaseVertex<D: Data>(
    mode: GLenum,
    count: impl Input<GLsizei>,
    kind: GLenum,
    indices: impl Input<D>,
    drawcount: GLsizei,
    basevertex: impl Input<GLint>,
) {
    let name = "glMultiDrawElementsBaseVertex";
    for (count, indices, base) in each_draw(name, mode, &count, &indices, drawcount, Some(&basevertex)) {
        glDrawElementsBaseVertex(mode, count, kind, indices, base);
    }
}

/// The count, indices and base of each draw, or none if the call is refused. The caller makes the draws, because a
/// closure would hide the program's line from their errors.
#[track_caller]
fn each_draw<'a, D: Data + 'a>(
    name: &'static str,
    mode: GLenum,
    count: &impl Input<GLsizei>,
    indices: &'a impl Input<D>,
    drawcount: GLsizei,
    bases: Option<&'a dyn Input<GLint>>,
) -> impl Iterator<Item = (GLsizei, &'a D, GLint)> {
    let check = || {
        let counts = all_unsigned("count", count, drawcount)?;
        let lists = list("indices", indices, drawcount)?;
        let bases =
            bases.map_or(Ok(&[][..]), |bases| prefix("basevertex", bases.values(counts.len()), counts.len()))?;
        choice::<Primitive>("mode", mode)
            .map(|_| counts.into_iter().zip(lists).zip(bases.iter().chain(std::iter::repeat(&0))))
    };
    let draws = match check() {
        Ok(draws) => Some(draws),
        Err(error) => current::call(name, current::Timing::Listed, |_| Err(error)),
    };
    draws.into_iter().flatten().map(|((count, indices), &base)| (count as GLsizei, indices, base))
}
