//! The places and the programs that the C tasks share.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::{root, succeed};

/// A program or a file that must exist, and the Debian package that has it.
pub type Tool = (&'static str, &'static str);

pub const HOSTED: [Tool; 4] =
    [("c++", "g++"), ("pkg-config", "pkg-config"), ("cmake", "cmake"), ("make", "make")];
pub const FIRMWARE: [Tool; 2] =
    [("arm-none-eabi-gcc", "gcc-arm-none-eabi"), ("qemu-system-arm", "qemu-system-arm")];

pub const WARNINGS: [&str; 6] =
    ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"];

/// Installs the tools that are missing.
pub fn require(tools: &[Tool]) -> Result<()> {
    let path = env::var_os("PATH").unwrap_or_default();
    // Joining an absolute name gives that name.
    let is_missing = |name| !env::split_paths(&path).any(|folder| folder.join(name).exists());
    let missing: Vec<_> = tools.iter().filter(|tool| is_missing(tool.0)).map(|t| t.1).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let is_root = output(Command::new("id").arg("-u"))?.trim() == "0";
    let apt = || {
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet"]);
        command
    };
    succeed(apt().arg("update"))
        .and_then(|()| {
            succeed(apt().args(["install", "--yes", "--no-install-recommends"]).args(&missing))
        })
        .with_context(|| format!("this needs Debian's packages {}", missing.join(", ")))
}

/// A file or a folder in the C library's crate.
pub fn source(name: &str) -> PathBuf {
    root().join("crates/floatcodec-c").join(name)
}

/// Cargo's target folder, in which this program is too.
pub fn target_dir() -> Result<PathBuf> {
    Ok(env::current_exe()?.ancestors().nth(2).context("no target folder")?.to_owned())
}

/// A folder for results, with nothing left in it from an earlier run.
pub fn empty_folder(name: &str) -> Result<PathBuf> {
    let folder = target_dir()?.join("c").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The compiler for a file of C99 or C++17, with every warning an error.
pub fn compiler(file: &Path) -> Command {
    let is_cpp = file.extension() == Some(OsStr::new("cpp"));
    let [program, standard] = if is_cpp { ["c++", "-std=c++17"] } else { ["cc", "-std=c99"] };
    let mut command = Command::new(program);
    command.arg(standard).args(WARNINGS).arg(file);
    command
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    let text = String::from_utf8(output.stdout)?;
    ensure!(output.status.success(), "{command:?} failed\n{text}");
    Ok(text)
}
