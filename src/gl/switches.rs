//! `glEnable`, `glDisable` and `glIsEnabled`.

use super::later::{ALWAYS_OFF, cannot_enable};
use super::*;

fn set_switch(context: &mut Context, cap: GLenum, on: bool) -> Result {
    match cap {
        _ if let Some(capability) = Capability::from_code(cap) => context.set_enabled(capability, on),
        // EXT_vertex_array switched arrays this way, and programs still do.
        _ if let Some(array) = ClientArray::from_code(cap) => context.set_array_enabled(array, on),
        GL_DEBUG_OUTPUT => context.set_debug_output(on),
        GL_DEBUG_OUTPUT_SYNCHRONOUS => context.command(move |context| {
            context.debug_output.is_synchronous = on;
            Ok(())
        }),
        _ if !on && ALWAYS_OFF.contains(&cap) => context.command(|_| Ok(())),
        _ if ALWAYS_OFF.contains(&cap) => Err(cannot_enable(cap)),
        _ => Err(unknown("cap", cap)),
    }
}

pub(super) fn is_enabled(context: &Context, cap: GLenum) -> Option<bool> {
    match cap {
        _ if let Some(capability) = Capability::from_code(cap) => Some(context.state().is_enabled(capability)),
        GL_PRIMITIVE_RESTART_NV => Some(context.restart_settings().is_enabled),
        GL_DEBUG_OUTPUT => Some(context.debug_output.is_enabled),
        GL_DEBUG_OUTPUT_SYNCHRONOUS => Some(context.debug_output.is_synchronous),
        _ if ALWAYS_OFF.contains(&cap) => Some(false),
        _ => ClientArray::from_code(cap).map(|array| context.array_info(array).enabled),
    }
}

entry_points! { Listed context =>
    fn glEnable(cap: GLenum) { set_switch(context, cap, true) }
    fn glDisable(cap: GLenum) { set_switch(context, cap, false) }
}

entry_points! { Immediate context =>
    fn glIsEnabled(cap: GLenum) -> GLboolean { is_enabled(context, cap).map(u8::from).ok_or_else(|| unknown("cap", cap)) }
}
