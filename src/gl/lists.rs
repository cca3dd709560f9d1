//! Display lists, selection and feedback.

use super::*;
use crate::data::{Reading, Role, prefix};
use crate::error::Error;

/// Section 5.4's ways to spell list names.
fn list_offsets(n: GLsizei, kind: GLenum, lists: &impl Data) -> Result<Vec<u32>> {
    let (width, read): (usize, fn(&[u8]) -> u32) = match kind {
        GL_BYTE => (1, |bytes| bytes[0] as i8 as u32),
        GL_SHORT => (2, |bytes| bytemuck::pod_read_unaligned::<i16>(bytes) as u32),
        GL_UNSIGNED_SHORT => (2, |bytes| bytemuck::pod_read_unaligned::<u16>(bytes).into()),
        GL_INT | GL_UNSIGNED_INT => (4, bytemuck::pod_read_unaligned),
        GL_FLOAT => (4, |bytes| bytemuck::pod_read_unaligned::<f32>(bytes).floor() as i64 as u32),
        GL_UNSIGNED_BYTE | GL_2_BYTES | GL_3_BYTES | GL_4_BYTES => {
            let width = if kind == GL_UNSIGNED_BYTE { 1 } else { 2 + numbered(kind, GL_2_BYTES) };
            (width, |bytes| bytes.iter().fold(0, |name, &byte| name << 8 | u32::from(byte)))
        }
        _ => return Err(unknown("type", kind)),
    };
    let needed = length("n", n)?.saturating_mul(width);
    let number = Scalar::from_code(kind).unwrap_or(Scalar::U8);
    Reading::of_scalars("lists", number, width / number.bytes(), Role::Indices(needed)).check_data(lists, 0)?;
    let Some(bytes) = lists.bytes(needed) else { return Ok(Vec::new()) };
    crate::memory::collect(prefix("lists", bytes, needed)?.chunks(width).map(read))
}

fn room<T>(size: GLsizei, buffer: &impl ResultBuffer<T>) -> Result<usize> {
    let size = length("size", size)?;
    if size <= buffer.capacity() { Ok(size) } else { Err(Error::too_short("buffer", size, buffer.capacity())) }
}

entry_points! { Anywhere context =>
    fn glCallList(list: GLuint) { context.call_list(list) }
    fn glCallLists(n: GLsizei, kind: GLenum, lists: impl Data) { context.call_lists(list_offsets(n, kind, &lists)?) }
}

entry_points! { Listed context =>
    fn glListBase(base: GLuint) { context.list_base(base) }
    fn glInitNames() { context.init_names() }
    fn glLoadName(name: GLuint) { context.load_name(name) }
    fn glPushName(name: GLuint) { context.push_name(name) }
    fn glPopName() { context.pop_name() }
    fn glPassThrough(token: GLfloat) { context.pass_through(token) }
}

entry_points! { Immediate context =>
    fn glNewList(list: GLuint, mode: GLenum) { context.new_list(list, choice("mode", mode)?) }
    fn glEndList() { context.end_list() }
    fn glGenLists(range: GLsizei) -> GLuint { context.gen_lists(unsigned("range", range)?) }
    fn glIsList(list: GLuint) -> GLboolean { context.is_list(list).map(u8::from) }
    fn glDeleteLists(list: GLuint, range: GLsizei) { context.delete_lists(list, unsigned("range", range)?) }

    /// In Rust, pass a clone of a [`SharedResults`].
    fn glSelectBuffer(size: GLsizei, buffer: impl ResultBuffer<GLuint> + Clone) {
        context.select_buffer(room(size, &buffer)?).map(|()| context.c_state.selection = Some(Box::new(buffer.clone())))
    }
    /// In Rust, pass a clone of a [`SharedResults`].
    fn glFeedbackBuffer(size: GLsizei, kind: GLenum, buffer: impl ResultBuffer<GLfloat> + Clone) {
        context.feedback_buffer(room(size, &buffer)?, choice("type", kind)?)?;
        context.c_state.feedback = Some(Box::new(buffer.clone()));
        Ok(())
    }
    fn glRenderMode(mode: GLenum) -> GLint {
        let captured = context.render_mode(choice("mode", mode)?)?;
        context.c_state.selection.iter().for_each(|buffer| buffer.store(&captured.selection));
        context.c_state.feedback.iter().for_each(|buffer| buffer.store(&captured.feedback));
        let count = if captured.overflowed { -1 } else { (captured.hits + captured.feedback.len()) as GLint };
        context.give_back_feedback(captured.feedback);
        Ok(count)
    }
}
