//! Decides two things about a build. `cfg(small)` trades speed for flash, and `cfg(x86_dispatch)`
//! chooses among x86's vector instructions at run time.

use std::env;

fn main() {
    let has_feature = |name| env::var_os(format!("CARGO_FEATURE_{name}")).is_some();
    let is_bare_metal = env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "none");
    // Cargo merges the features of all dependents, so a request for speed must not be lost.
    if (is_bare_metal || has_feature("SMALL")) && !has_feature("FAST") {
        println!("cargo::rustc-cfg=small");
    }
    let is_x86 = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch.starts_with("x86"));
    if is_x86 && has_feature("STD") {
        println!("cargo::rustc-cfg=x86_dispatch");
    }
    println!("cargo::rustc-check-cfg=cfg(small, x86_dispatch)");
    println!("cargo::rerun-if-changed=build.rs");
}
