//! Debug output and object labels.
//!
//! Text is bytes or a `&str`. A negative length means all of it, or up to a zero. Where C may pass a null pointer for
//! an answer that it does not want, pass an empty slice.

use super::*;
use crate::debug::{Message, MessageCallback, MessageFilter};
use crate::limits::{DEBUG_MESSAGE_BYTES, LABEL_BYTES};
use std::sync::Arc;

/// Reads no more than `limit` bytes, which is too long already.
fn text(source: &impl Input<GLchar>, length: GLsizei, limit: usize) -> Result<&[u8]> {
    Ok(match usize::try_from(length) {
        _ if source.offset() == Some(0) => &[],
        Ok(length) => {
            ensure!(length < limit, InvalidValue, "length", "{length} is not below {limit}");
            list("text", source, length as GLsizei)?
        }
        Err(_) => {
            let is_end = |&index: &usize| source.values(index + 1).get(index).is_none_or(|&byte| byte == 0);
            list("text", source, (0..limit).find(is_end).unwrap_or(limit) as GLsizei)?
        }
    })
}

fn is_null(output: &mut impl Output<GLchar>) -> bool {
    output.offset().map_or_else(|| output.places(0).is_empty(), |address| address == 0)
}

fn any_or<E: Enumerant>(argument: &'static str, code: GLenum) -> Result<Option<E>> {
    (code != GL_DONT_CARE).then(|| choice(argument, code)).transpose()
}

fn labelled_kind(identifier: GLenum) -> Result<ObjectKind> {
    let is_of_shaders = matches!(identifier, GL_SHADER | GL_PROGRAM | GL_PROGRAM_PIPELINE);
    ensure!(!is_of_shaders, InvalidValue, "name", "there are no shaders");
    let kind = ObjectKind::from_code(identifier).filter(|&kind| kind != ObjectKind::Fence);
    kind.ok_or_else(|| unknown("identifier", identifier))
}

fn give_label(
    label: &[u8],
    room: GLsizei,
    written: &mut impl Output<GLsizei>,
    out: &mut impl Output<GLchar>,
) -> Result {
    let (room, mut count) = (length("bufSize", room)?, label.len());
    if room > 0 && !is_null(out) {
        count = count.min(room - 1);
        places(out, count + 1)?.copy_from_slice(&[&label[..count], &[0]].concat());
    }
    put_if_wanted(written, 0, count as GLsizei);
    Ok(())
}

pub(super) fn query_debug_output(context: &Context, pname: GLenum) -> Option<Value> {
    let output = &context.debug_output;
    Some(match pname {
        GL_DEBUG_LOGGED_MESSAGES => output.log.len().into(),
        GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => output.log.front().map_or(0, |message| message.bytes().len() + 1).into(),
        GL_DEBUG_GROUP_STACK_DEPTH => output.group_depth().into(),
        GL_CONTEXT_FLAGS => (u32::from(output.was_asked_for) * GL_CONTEXT_FLAG_DEBUG_BIT).into(),
        _ => return None,
    })
}

/// OpenGL's `glDebugMessageCallback`. A closure takes the place of the function and its argument. It is given the
/// source, type, ID, severity and text. [`Context::set_debug_callback`] can take it away again.
#[track_caller]
pub fn glDebugMessageCallback(callback: impl Fn(GLenum, GLenum, GLuint, GLenum, &str) + Send + Sync + 'static) {
    let receive = move |source, kind, id, severity, text: &[u8]| {
        callback(source, kind, id, severity, &String::from_utf8_lossy(text))
    };
    set_debug_callback_with_addresses(Some(receive), [0; 2]);
}

/// For the C library, whose `glGetPointerv` gives back the function and its argument.
#[doc(hidden)]
#[track_caller]
pub fn set_debug_callback_with_addresses(
    callback: Option<impl Fn(GLenum, GLenum, GLuint, GLenum, &[u8]) + Send + Sync + 'static>,
    addresses: [usize; 2],
) {
    let callback = callback.map(|receive| -> MessageCallback {
        Arc::new(move |said| receive(said.source.code(), said.kind.code(), said.id, said.severity.code(), said.bytes()))
    });
    current::call("glDebugMessageCallback", current::Timing::Immediate, |context| {
        context.set_debug_callback(callback).map(|()| context.c_state.debug_pointers = addresses)
    })
}

entry_points! { Immediate context =>
    fn glDebugMessageControl(
        source: GLenum, kind: GLenum, severity: GLenum, count: GLsizei, ids: impl Input<GLuint>, enabled: GLboolean,
    ) {
        let (source, kind, severity) = (any_or("source", source)?, any_or("type", kind)?, any_or("severity", severity)?);
        let (filter, ids) = (MessageFilter { source, kind, id: None, severity }, list("ids", &ids, count)?);
        if ids.is_empty() {
            return context.control_debug_messages(&[filter], enabled != 0);
        }
        let names_them = source.is_some() && kind.is_some() && severity.is_none();
        ensure!(names_them, InvalidOperation, "ids", "they need a source and a type, and no severity");
        let filters = crate::memory::collect(ids.iter().map(|&id| MessageFilter { id: Some(id), ..filter }))?;
        context.control_debug_messages(&filters, enabled != 0)
    }
    fn glDebugMessageInsert(
        source: GLenum, kind: GLenum, id: GLuint, severity: GLenum, size: GLsizei, message: impl Input<GLchar>,
    ) {
        let (source, kind, severity) = (choice("source", source)?, choice("type", kind)?, choice("severity", severity)?);
        let text = text(&message, size, DEBUG_MESSAGE_BYTES)?;
        context.insert_debug_message(Message::new(source, kind, id, severity, "").saying(text))
    }
    fn glGetDebugMessageLog(
        count: GLuint, room: GLsizei, sources: impl Output<GLenum>, kinds: impl Output<GLenum>, ids: impl Output<GLuint>,
        severities: impl Output<GLenum>, lengths: impl Output<GLsizei>, texts: impl Output<GLchar>,
    ) -> GLuint {
        let mut room = if is_null(&mut texts) { None } else { Some(places(&mut texts, length("bufSize", room)?)?) };
        for index in 0..count as usize {
            let fits = |message: &mut Message| room.as_ref().is_none_or(|room| message.bytes().len() < room.len());
            let Some(message) = context.debug_output.log.pop_front_if(fits) else { return Ok(index as GLuint) };
            let bytes = [message.bytes(), &[0]].concat();
            room.as_mut().and_then(|room| room.split_off_mut(..bytes.len())).into_iter().for_each(|out| out.copy_from_slice(&bytes));
            put_if_wanted(&mut sources, index, message.source.code());
            put_if_wanted(&mut kinds, index, message.kind.code());
            put_if_wanted(&mut ids, index, message.id);
            put_if_wanted(&mut severities, index, message.severity.code());
            put_if_wanted(&mut lengths, index, bytes.len() as GLsizei);
        }
        Ok(count)
    }
    fn glPushDebugGroup(source: GLenum, id: GLuint, size: GLsizei, message: impl Input<GLchar>) {
        context.push_group_saying(choice("source", source)?, id, text(&message, size, DEBUG_MESSAGE_BYTES)?)
    }
    fn glPopDebugGroup() { context.pop_debug_group() }

    fn glObjectLabel(identifier: GLenum, name: GLuint, size: GLsizei, label: impl Input<GLchar>) {
        context.set_label_bytes(labelled_kind(identifier)?, name, text(&label, size, LABEL_BYTES)?)
    }
    fn glObjectPtrLabel(sync: GLsync, size: GLsizei, label: impl Input<GLchar>) {
        context.set_label_bytes(ObjectKind::Fence, sync.name(), text(&label, size, LABEL_BYTES)?)
    }
    fn glGetObjectLabel(
        identifier: GLenum, name: GLuint, room: GLsizei, written: impl Output<GLsizei>, label: impl Output<GLchar>,
    ) {
        give_label(&context.label_bytes(labelled_kind(identifier)?, name)?, room, &mut written, &mut label)
    }
    fn glGetObjectPtrLabel(sync: GLsync, room: GLsizei, written: impl Output<GLsizei>, label: impl Output<GLchar>) {
        give_label(&context.label_bytes(ObjectKind::Fence, sync.name())?, room, &mut written, &mut label)
    }
}
