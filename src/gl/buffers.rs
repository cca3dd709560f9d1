//! Buffer objects and occlusion queries.

use super::*;
use crate::context::NameKind;

fn get_buffer(context: &Context, target: GLenum, pname: GLenum) -> Result<Value> {
    let info = context.bound_buffer_info(choice("target", target)?)?;
    Ok(match pname {
        GL_BUFFER_SIZE => info.size.into(),
        GL_BUFFER_USAGE => info.usage.into(),
        GL_BUFFER_ACCESS => info.access.into(),
        GL_BUFFER_MAPPED => info.is_mapped.into(),
        _ => return Err(unknown("pname", pname)),
    })
}

fn map_request(bits: GLbitfield) -> Result<MapRequest> {
    ensure!(bits < 2 * GL_MAP_UNSYNCHRONIZED_BIT, InvalidValue, "access", "{bits:#x} has an unknown bit");
    Ok(MapRequest {
        reads: bits & GL_MAP_READ_BIT != 0,
        writes: bits & GL_MAP_WRITE_BIT != 0,
        flushes_explicitly: bits & GL_MAP_FLUSH_EXPLICIT_BIT != 0,
        may_lose_contents: bits
            & (GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT)
            != 0,
    })
}

fn get_query(context: &Context, target: GLenum, pname: GLenum) -> Result<Value> {
    let target = choice("target", target)?;
    match pname {
        GL_CURRENT_QUERY => Ok(context.current_query_of(target).unwrap_or(0).into()),
        GL_QUERY_COUNTER_BITS if target == QueryTarget::AnySamplesPassed => Ok(1.into()),
        GL_QUERY_COUNTER_BITS => Ok(u64::BITS.into()),
        _ => Err(unknown("pname", pname)),
    }
}

fn get_query_object(context: &mut Context, id: GLuint, pname: GLenum) -> Result<Value> {
    let samples = context.query_result(id)?;
    match pname {
        GL_QUERY_RESULT => Ok((samples as f64).into()),
        GL_QUERY_RESULT_AVAILABLE => Ok(true.into()),
        _ => Err(unknown("pname", pname)),
    }
}

getters! {
    get_buffer(target: GLenum, pname: GLenum): glGetBufferParameteriv GLint;
    get_query(target: GLenum, pname: GLenum): glGetQueryiv GLint;
    get_query_object(id: GLuint, pname: GLenum): glGetQueryObjectiv GLint, glGetQueryObjectuiv GLuint;
}

entry_points! { Immediate context =>
    fn glGenBuffers(n: GLsizei, buffers: impl Output<GLuint>) {
        context.note_new_names(NameKind::Buffer, "glGenBuffers");
        generate(n, &mut buffers, |n| context.gen_buffers(n))
    }
    fn glDeleteBuffers(n: GLsizei, buffers: impl Input<GLuint>) {
        context.delete_buffers(list("buffers", &buffers, n)?)
    }
    fn glIsBuffer(buffer: GLuint) -> GLboolean { context.is_buffer(buffer).map(u8::from) }
    fn glBindBuffer(target: GLenum, buffer: GLuint) {
        context.note_bound_name(NameKind::Buffer, buffer);
        context.bind_buffer(choice("target", target)?, buffer)
    }
    fn glBufferData(target: GLenum, size: GLsizeiptr, data: impl Data, usage: GLenum) {
        context.check_for_lost_names(NameKind::Buffer);
        context.buffer_data(choice("target", target)?, length("size", size)?, &data, choice("usage", usage)?)
    }
    fn glBufferSubData(target: GLenum, offset: GLintptr, size: GLsizeiptr, data: impl Data) {
        context.buffer_sub_data(choice("target", target)?, length("offset", offset)?, length("size", size)?, &data)
    }
    fn glGetBufferSubData(target: GLenum, offset: GLintptr, size: GLsizeiptr, data: impl DataMut) {
        let (offset, size) = (length("offset", offset)?, length("size", size)?);
        context.get_buffer_sub_data(choice("target", target)?, offset, size, &mut data)
    }
    fn glCopyBufferSubData(source: GLenum, target: GLenum, read: GLintptr, write: GLintptr, size: GLsizeiptr) {
        let (source, target) = (choice("readTarget", source)?, choice("writeTarget", target)?);
        let (read, write) = (length("readOffset", read)?, length("writeOffset", write)?);
        context.copy_buffer_sub_data(source, target, read, write, length("size", size)?)
    }
    /// In place of a pointer it gives a handle to read and write through.
    fn glMapBuffer(target: GLenum, access: GLenum) -> Option<MappedBuffer> {
        context.map_buffer(choice("target", target)?, choice("access", access)?).map(Some)
    }
    fn glMapBufferRange(
        target: GLenum, offset: GLintptr, size: GLsizeiptr, access: GLbitfield,
    ) -> Option<MappedBuffer> {
        let (target, offset, size) = (choice("target", target)?, length("offset", offset)?, length("length", size)?);
        context.map_as_requested(target, offset, size, map_request(access)?).map(Some)
    }
    fn glFlushMappedBufferRange(target: GLenum, offset: GLintptr, size: GLsizeiptr) {
        context.flush_mapping(choice("target", target)?, length("offset", offset)?, length("length", size)?)
    }
    fn glUnmapBuffer(target: GLenum) -> GLboolean { context.unmap_buffer(choice("target", target)?).map(|()| GL_TRUE) }
    fn glGetBufferPointerv(target: GLenum, pname: GLenum, params: impl Output<usize>) {
        exactly("pname", pname, GL_BUFFER_MAP_POINTER)?;
        let mapping = context.buffer_mapping(choice("target", target)?)?;
        places(&mut params, 1).map(|place| place[0] = mapping.map_or(0, |mapping| mapping.as_mut_ptr() as usize))
    }

    fn glGenQueries(n: GLsizei, ids: impl Output<GLuint>) {
        context.note_new_names(NameKind::Query, "glGenQueries");
        generate(n, &mut ids, |n| context.gen_queries(n))
    }
    fn glDeleteQueries(n: GLsizei, ids: impl Input<GLuint>) { context.delete_queries(list("ids", &ids, n)?) }
    fn glIsQuery(id: GLuint) -> GLboolean { context.is_query(id).map(u8::from) }
}

entry_points! { Listed context =>
    fn glBeginQuery(target: GLenum, id: GLuint) {
        context.note_bound_name(NameKind::Query, id);
        context.check_for_lost_names(NameKind::Query);
        context.begin_query_of(choice("target", target)?, id)
    }
    fn glEndQuery(target: GLenum) { context.end_query_of(choice("target", target)?) }
}
