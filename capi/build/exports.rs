//! The list of the `gl` functions.
//!
//! Each command of OpenGL 1.5 and of the extensions on offer calls the function of the same name in `fixedgl::gl`,
//! so a missing or mistyped one fails the build. Every other command becomes a stub, because many programs bind all
//! their symbols when they load.

use crate::registry::{child_text, offered, parameters, prototypes};
use roxmltree::{Document, Node};

/// The Rust type of a parameter or a result.
fn rust_type(node: Node<'_, '_>, command: &str) -> String {
    let depth: usize = node
        .children()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .map(|text| text.matches('*').count())
        .sum();
    let is_const = node.text().is_some_and(|text| text.starts_with("const"));
    // The registry gives these pointers a type, though they may be offsets into a buffer object.
    let is_untyped =
        depth == 1 && (["glBitmap", "glEdgeFlagPointerEXT"].contains(&command) || command.ends_with("PolygonStipple"));
    match (child_text(node, "ptype").filter(|_| !is_untyped).map(|name| name.trim_end_matches("ARB")), depth) {
        (Some(name), 0) => name.to_owned(),
        (Some(name), _) => format!("Pointer<{name}>"),
        (None, 0) => "()".to_owned(),
        (None, 1) if command.ends_with("PtrLabel") => "GLsync".to_owned(),
        (None, 1) => "Pointer<Void>".to_owned(),
        (None, _) if is_const => "Pointer<Pointer<Void>>".to_owned(),
        (None, _) => "Pointer<usize>".to_owned(),
    }
}

/// Whether a command gives a vertex or one of its attributes, as programs do millions of times a second.
fn is_per_vertex(command: &str) -> bool {
    let stems = ["glVertex", "glColor", "glNormal", "glTexCoord", "glMultiTexCoord"];
    stems
        .iter()
        .filter_map(|stem| command.strip_prefix(stem))
        .any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// The macro that exports a command which has no function of the same shape in `fixedgl::gl`.
fn special_export(command: &str) -> Option<&'static str> {
    match command {
        "glDebugMessageCallback" | "glDebugMessageCallbackARB" => Some("export_callback"),
        "glGetShaderiv" | "glGetProgramiv" | "glGetObjectParameterivARB" => Some("shader_query"),
        "glGetShaderInfoLog" | "glGetProgramInfoLog" | "glGetInfoLogARB" => Some("shader_log"),
        _ => None,
    }
}

pub fn gl_functions(registry: &Document<'_>) -> String {
    let (offered, prototypes, mut code) = (offered(registry, "command"), prototypes(registry), String::new());
    for (&name, &proto) in &prototypes {
        if let Some(special) = special_export(name) {
            code += &format!("{special}!({name});\n");
        } else if offered.contains(name) {
            let params: Vec<_> = parameters(proto)
                .enumerate()
                .map(|(index, param)| format!("p{index}: {}", rust_type(param, name)))
                .collect();
            let export = match name {
                "glGetError" | "glIsEnabled" | "glGetBooleanv" | "glGetIntegerv" | "glGetFloatv" | "glGetDoublev" => {
                    "export_query"
                }
                _ if is_per_vertex(name) => "export_vertex",
                _ => "export",
            };
            code += &format!("{export}!({name}({}) -> {});\n", params.join(", "), rust_type(proto, name));
        } else {
            code += &format!("stub!({name});\n");
        }
    }
    code + &format!("by_name!({});\n", prototypes.into_keys().collect::<Vec<_>>().join(" "))
}
