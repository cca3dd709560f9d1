//! Tells the crate whether it is being optimised.
//!
//! An unoptimised build gains nothing from wider vectors or from forced inlining, and both cost it time and size.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
