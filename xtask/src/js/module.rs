//! The WebAssembly crate in `js/wasm`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Result;

use super::toolchain::{self, WASM};
use crate::{root, succeed};

/// The module's exports. Only the inspector needs the first.
const EXPORTS: [&str; 6] = ["inspect", "call", "input", "measure", "memory", "run"];

/// Builds the inspector's module and the package's in the folder `out`.
pub fn build(out: &Path) -> Result<()> {
    // Functions will be sorted by name. With their types in their names, similar kernels stand
    // together, and compress to two thirds of the size.
    let mut flags =
        ["-Ctarget-feature=+simd128", "-Csymbol-mangling-version=v0"].map(String::from).to_vec();
    // The module names the source files that may panic, which must not give away a user's folders.
    let homes = std::env::home_dir().into_iter().chain([root().to_owned()]);
    flags.extend(homes.map(|home| format!("--remap-path-prefix={}=", home.display())));

    let mut cargo = toolchain::cargo("build", WASM)?;
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
    succeed(in_crate(&mut cargo).args(["--release", "--locked", "--quiet"]))?;

    fs::create_dir_all(out)?;
    keep_only(&EXPORTS, &out.join("inspector.wasm"))?;
    keep_only(&EXPORTS[1..], &out.join("package.wasm"))
}

/// Writes the module with only the functions that these exports use, sorted and without their
/// names. Binaryen's optimisations would gain nothing more.
fn keep_only(exports: &[&str], path: &Path) -> Result<()> {
    let root = |name| format!(r#"{{"name": "{name}", "export": "{name}", "root": true}}"#);
    let roots = scratch().join("roots.json");
    fs::write(&roots, format!("[{}]", exports.iter().map(root).collect::<Vec<_>>().join(",")))?;

    let mut prune = toolchain::binaryen("wasm-metadce")?;
    prune.arg(scratch().join(WASM).join("release/floatcodec_wasm.wasm")).stdout(Stdio::null());
    succeed(prune.arg("--debuginfo").arg("--graph-file").arg(roots).arg("--output").arg(path))?;
    let mut sort = toolchain::binaryen("wasm-opt")?;
    succeed(sort.arg(path).args(["--reorder-functions-by-name", "--output"]).arg(path))
}

pub fn lint() -> Result<()> {
    let cargo = || Command::new(env!("CARGO"));
    succeed(in_crate(cargo().args(["fmt", "--check"])))?;
    succeed(in_crate(cargo().args(["clippy", "--quiet", "--", "-D", "warnings"])))
}

fn in_crate(cargo: &mut Command) -> &mut Command {
    cargo.current_dir(root().join("js/wasm")).env("CARGO_TARGET_DIR", scratch())
}

fn scratch() -> PathBuf {
    root().join("target/js")
}
