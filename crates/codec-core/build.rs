//! Decides whether this is the small build, which trades speed for flash: `cfg(small)`.

use std::env;

fn main() {
    let has_feature = |name| env::var_os(format!("CARGO_FEATURE_{name}")).is_some();
    let is_bare_metal = env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "none");
    // Cargo merges the features of all dependents, so a request for speed must not be lost.
    if (is_bare_metal || has_feature("SMALL")) && !has_feature("FAST") {
        println!("cargo::rustc-cfg=small");
    }
    println!("cargo::rustc-check-cfg=cfg(small)");
    println!("cargo::rerun-if-changed=build.rs");
}
