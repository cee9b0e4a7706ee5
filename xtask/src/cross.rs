//! The libraries on other machines: big-endian s390x and aarch64 under qemu, and a Cortex-M.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

const LIBRARIES: [&str; 7] =
    ["codec-core", "ibm-vax", "medfloat", "ieee-half", "compact-float", "well-log", "floatcodec"];
/// The oracle's longest sweeps, which would take half an hour under qemu.
const TOO_SLOW: [&str; 5] = ["every_pair_", "from_spec::", "rivals::", "text::p", "each_loss_"];
const CORTEX_M: &str = "thumbv7em-none-eabihf";
const PACKAGES: &str = "rustc-web cargo-web rust-web-src lld-22 qemu-user gcc-s390x-linux-gnu \
    gcc-aarch64-linux-gnu libc6-dev-s390x-cross libc6-dev-arm64-cross";

pub fn run(filter: Option<&str>) -> Result<()> {
    let wanted = |target: &str| filter.is_none_or(|filter| target.contains(filter));
    let advice = || format!("this needs rustup's targets or Debian's Rust, and more: {PACKAGES}");
    for arch in ["s390x", "aarch64"].into_iter().filter(|arch| wanted(arch)) {
        test_under_qemu(arch).with_context(advice)?;
    }
    if wanted(CORTEX_M) {
        build_firmware().with_context(advice)?;
    }
    Ok(())
}

fn test_under_qemu(arch: &str) -> Result<()> {
    let target = format!("{arch}-unknown-linux-gnu");
    let setting =
        |name: &str| format!("CARGO_TARGET_{}_{name}", target.to_uppercase().replace('-', "_"));
    let mut command = cargo("test", &target, "-Zbuild-std");
    command.env(setting("LINKER"), format!("{arch}-linux-gnu-gcc"));
    command.env(setting("RUNNER"), format!("qemu-{arch} -L /usr/{arch}-linux-gnu"));
    command.args(["--tests", "--all-features"]).args(LIBRARIES.map(|name| format!("-p{name}")));
    crate::succeed(command.arg("--").args(TOO_SLOW.map(|test| format!("--skip={test}"))))
}

fn build_firmware() -> Result<()> {
    let mut libraries = cargo("build", CORTEX_M, "-Zbuild-std=core");
    libraries.arg("--no-default-features").args(LIBRARIES.map(|name| format!("-p{name}")));
    crate::succeed(&mut libraries)?;

    let mut firmware = cargo("build", CORTEX_M, "-Zbuild-std=core");
    crate::succeed(firmware.args([
        "--release",
        "--bins",
        "--manifest-path",
        "xtask/firmware/Cargo.toml",
    ]))?;
    for program in ["decode", "sensor", "everything"] {
        let elf = crate::root().join("target/cross").join(CORTEX_M).join("release").join(program);
        println!("medfloat alone, {program}: {} bytes of flash", flash_size(&elf)?);
    }
    Ok(())
}

/// rustup's cargo if it has `target`. Otherwise Debian's, which builds the standard library.
fn cargo(action: &str, target: &str, build_std: &str) -> Command {
    let installed = Command::new("rustup").args(["target", "list", "--installed"]).output();
    let mut command;
    if installed.is_ok_and(|list| String::from_utf8_lossy(&list.stdout).contains(target)) {
        command = Command::new(env!("CARGO"));
        command.arg(action);
    } else {
        command = Command::new("/usr/bin/cargo");
        command
            .env("RUSTC", "/usr/bin/rustc")
            .env("RUSTC_BOOTSTRAP", "1")
            .args([action, build_std]);
        // Set by rustup for its own compiler, whose libraries Debian's must not load.
        command.env_remove("LD_LIBRARY_PATH");
    }
    command.current_dir(crate::root()).args(["--target", target, "--target-dir", "target/cross"]);
    command
}

/// The bytes that a 32-bit little-endian ELF file loads, apart from its own headers.
fn flash_size(path: &Path) -> Result<usize> {
    let elf = std::fs::read(path)?;
    ensure!(elf.starts_with(b"\x7fELF\x01\x01"), "{} is not 32-bit ELF", path.display());
    let field = |at: usize, len: usize| {
        elf[at..at + len].iter().rfold(0, |n, &byte| n << 8 | usize::from(byte))
    };
    let sections = (0..field(48, 2)).map(|index| field(32, 4) + index * field(46, 2));
    let is_in_flash = |&header: &usize| field(header + 8, 4) & 2 != 0 && field(header + 4, 4) != 8;
    Ok(sections.filter(is_in_flash).map(|header| field(header + 20, 4)).sum())
}
