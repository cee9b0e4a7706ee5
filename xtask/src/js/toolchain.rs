//! Rust for targets other than this machine: the user's own if it has the target, and otherwise
//! conda-forge's, which is installed under `target/` on first use.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::{root, succeed};

pub const WASM: &str = "wasm32-unknown-unknown";
const PACKAGES: [&str; 4] = ["rust", "rust-std-wasm32-unknown-unknown", "rust-src", "binaryen"];

/// `cargo ACTION --target TARGET`, for WebAssembly or for a target with no operating system.
pub fn cargo(action: &str, target: &str) -> Result<Command> {
    let mut command;
    if has_own(target) {
        command = Command::new(env!("CARGO"));
        command.arg(action);
    } else {
        let programs = programs().with_context(|| {
            format!("run `rustup target add {target}`, or install micromamba, which fetches it")
        })?;
        let others = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([programs.clone()].into_iter().chain(env::split_paths(&others)));
        command = Command::new(programs.join("cargo"));
        command.arg(action).env("PATH", path?).env("RUSTC", programs.join("rustc"));
        // Set by rustup for its own compiler, whose libraries this one must not load.
        command.env_remove("LD_LIBRARY_PATH");
        if target != WASM {
            command.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
        }
    }
    command.current_dir(root()).args(["--target", target]);
    Ok(command)
}

/// One of Binaryen's programs: the user's own if it is on the path.
pub fn binaryen(program: &str) -> Result<Command> {
    if Command::new(program).arg("--version").output().is_ok() {
        return Ok(Command::new(program));
    }
    let advice =
        || format!("install Binaryen, which has {program}, or micromamba, which fetches it");
    Ok(Command::new(programs().with_context(advice)?.join(program)))
}

fn has_own(target: &str) -> bool {
    let found =
        Command::new("rustc").args(["--print", "target-libdir", "--target", target]).output();
    found.is_ok_and(|found| Path::new(String::from_utf8_lossy(&found.stdout).trim()).is_dir())
}

/// The folder of conda-forge's programs, which are installed if they are missing.
fn programs() -> Result<PathBuf> {
    let prefix = root().join("target/cross-rust");
    // The programs are there before the install has finished, so they do not show that it has.
    let stamp = prefix.join("installed");
    if !stamp.exists() {
        let mut create = Command::new("micromamba");
        create.args(["create", "--yes", "--quiet", "--channel", "conda-forge", "--prefix"]);
        succeed(create.arg(&prefix).args(PACKAGES))?;
        std::fs::write(stamp, "")?;
    }
    Ok(prefix.join("bin"))
}
