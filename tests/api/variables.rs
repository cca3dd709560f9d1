//! The `FIXEDGL_` variables take any letter case, and a bad value is named.

use super::*;
use fixedgl::Context;

/// What a program that makes a context and one mistake prints, with a variable set.
fn said_with(name: &str, value: &str) -> String {
    let program = || match Context::new(4, 4) {
        Ok(context) => {
            make_current(context);
            glPopMatrix();
        }
        Err(error) => eprintln!("{error}"),
    };
    let output = child::command_for(program).env_remove("FIXEDGL_DEBUG").env(name, value).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn debugging_is_switched_by_words() {
    for off in ["0", "off", "OFF", "False", " no "] {
        assert_eq!(said_with("FIXEDGL_DEBUG", off), "", "{off}");
    }
    for on in ["1", "On", "TRUE", "Hints"] {
        assert!(said_with("FIXEDGL_DEBUG", on).starts_with("fixedgl: glPopMatrix"), "{on}");
    }
}

#[test]
fn an_unknown_level_of_debugging_is_named_and_counts_as_on() {
    let said = said_with("FIXEDGL_DEBUG", "Verbose");
    let lines: Vec<_> = said.lines().collect();
    assert!(
        matches!(lines[..], [first, second]
        if first.contains("FIXEDGL_DEBUG: \"Verbose\"") && second.contains("glPopMatrix")),
        "{said}"
    );
}

#[test]
fn every_vector_level_is_accepted_on_every_cpu() {
    for level in ["sse2", "SSE4.2", "Avx2", "avx512", "neon", "simd128", "portable"] {
        assert_eq!(said_with("FIXEDGL_SIMD", level), "", "{level}");
    }
}

#[test]
fn a_bad_value_is_named_with_its_variable() {
    let bad = [("SIMD", "MMX"), ("THREADS", "0"), ("THREADS", "Two"), ("GL_VERSION", "3.3"), ("MEMORY_MIB", "8G")];
    for (name, value) in bad.map(|(name, value)| (format!("FIXEDGL_{name}"), value)) {
        let said = said_with(&name, value);
        assert!(said.starts_with(&format!("{name}: {value:?} is not ")), "{said}");
    }
}

#[test]
fn a_misspelt_name_is_answered_with_the_right_one() {
    let pairs =
        [("MEMORY_MB", "MEMORY_MIB"), ("NUM_THREADS", "THREADS"), ("DEBGU", "DEBUG"), ("VERSION", "GL_VERSION")];
    for (name, meant) in pairs {
        let said = said_with(&format!("FIXEDGL_{name}"), "1");
        assert_eq!(said, format!("fixedgl: FIXEDGL_{name} is ignored; the variable is FIXEDGL_{meant}\n"));
    }
    assert_eq!(said_with("FIXEDGL_SEED", "1"), "");
}
