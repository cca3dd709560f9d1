#![no_main]

#[expect(dead_code, reason = "each target runs one script")]
#[path = "../../tests/hostile/scripts/mod.rs"]
mod scripts;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(scripts::calls(bytes, Default::default())));
