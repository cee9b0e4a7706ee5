//! The libraries on other machines, under qemu: big-endian s390x, aarch64, i586, whose floats are
//! the x87's, and a Cortex-M.

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

const LIBRARIES: [&str; 9] = [
    "codec-core",
    "compact-float",
    "device-float",
    "floatcodec",
    "ibm-vax",
    "ieee-half",
    "medfloat",
    "pc-float",
    "well-log",
];
/// The longest sweeps, which would take half an hour under qemu.
const TOO_SLOW: [&str; 6] = [
    "a_hexadecimal_float_rounds",
    "every_pair_",
    "from_spec::",
    "rivals::",
    "text::p",
    "each_loss_",
];
const CORTEX_M: &str = "thumbv7em-none-eabihf";
const PACKAGES: &str = "rustc-web cargo-web rust-web-src rust-web-llvm lld-22 qemu-user \
    gcc-s390x-linux-gnu gcc-aarch64-linux-gnu gcc-i686-linux-gnu \
    libc6-dev-s390x-cross libc6-dev-arm64-cross libc6-dev-i386-cross";

/// The most flash that the sensor program may take.
const SENSOR_LIMIT: usize = 16 * 1024;

/// A Linux machine, as each tool names it.
struct Machine {
    rust: &'static str,
    gcc: &'static str,
    qemu: &'static str,
}

const MACHINES: [Machine; 3] = [
    Machine { rust: "s390x", gcc: "s390x", qemu: "s390x" },
    Machine { rust: "i586", gcc: "i686", qemu: "i386" },
    Machine { rust: "aarch64", gcc: "aarch64", qemu: "aarch64" },
];

pub fn run(filter: Option<&str>) -> Result<()> {
    let wanted = |target: &str| filter.is_none_or(|filter| target.contains(filter));
    let advice = || format!("this needs rustup's targets or Debian's Rust, and more: {PACKAGES}");
    let machines: Vec<_> = MACHINES.iter().filter(|machine| wanted(machine.rust)).collect();
    ensure!(!machines.is_empty() || wanted(CORTEX_M), "no target has that in its name");
    for machine in machines {
        test_under_qemu(machine).with_context(advice)?;
    }
    if wanted(CORTEX_M) {
        build_firmware().with_context(advice)?;
        check_firmware()?;
    }
    Ok(())
}

fn test_under_qemu(Machine { rust, gcc, qemu }: &Machine) -> Result<()> {
    let target = format!("{rust}-unknown-linux-gnu");
    let setting =
        |name: &str| format!("CARGO_TARGET_{}_{name}", target.to_uppercase().replace('-', "_"));
    let mut command = cargo("test", &target, "-Zbuild-std");
    command.env(setting("LINKER"), format!("{gcc}-linux-gnu-gcc"));
    command.env(setting("RUNNER"), format!("qemu-{qemu} -L /usr/{gcc}-linux-gnu"));
    command.args(["--tests", "--all-features"]).args(LIBRARIES.map(|name| format!("-p{name}")));
    crate::succeed(command.arg("--").args(TOO_SLOW.map(|test| format!("--skip={test}"))))
}

fn build_firmware() -> Result<()> {
    let mut libraries = cargo("build", CORTEX_M, "-Zbuild-std=core");
    libraries.arg("--no-default-features").args(LIBRARIES.map(|name| format!("-p{name}")));
    crate::succeed(&mut libraries)?;

    let mut firmware = cargo("build", CORTEX_M, "-Zbuild-std=core");
    firmware.args(["--release", "--bins", "--manifest-path", "xtask/firmware/Cargo.toml"]);
    crate::succeed(&mut firmware)
}

fn check_firmware() -> Result<()> {
    let programs = crate::root().join("target/cross").join(CORTEX_M).join("release");
    let size = |program| flash_size(&programs.join(program));
    for program in ["decode", "encode", "sensor", "everything"] {
        println!("medfloat alone, {program}: {} bytes of flash", size(program)?);
    }
    ensure!(size("sensor")? <= SENSOR_LIMIT, "the sensor takes more than {SENSOR_LIMIT} bytes");
    crate::succeed(Command::new("qemu-arm").arg(programs.join("check")))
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
    // Fields of the file's header and of a section's, and their values, by ELF's own names.
    const E_SHOFF: Range<usize> = 32..36;
    const E_SHENTSIZE: Range<usize> = 46..48;
    const E_SHNUM: Range<usize> = 48..50;
    const SH_TYPE: Range<usize> = 4..8;
    const SH_FLAGS: Range<usize> = 8..12;
    const SH_SIZE: Range<usize> = 20..24;
    const SHT_NOBITS: usize = 8;
    const SHF_ALLOC: usize = 2;

    let elf = std::fs::read(path)?;
    ensure!(elf.starts_with(b"\x7fELF\x01\x01"), "{} is not 32-bit ELF", path.display());
    let field = |header: usize, bytes: Range<usize>| {
        elf[header..][bytes].iter().rfold(0, |n, &byte| n << 8 | usize::from(byte))
    };
    let sections = (0..field(0, E_SHNUM)).map(|n| field(0, E_SHOFF) + n * field(0, E_SHENTSIZE));
    let is_in_flash = |&section: &usize| {
        field(section, SH_FLAGS) & SHF_ALLOC != 0 && field(section, SH_TYPE) != SHT_NOBITS
    };
    Ok(sections.filter(is_in_flash).map(|section| field(section, SH_SIZE)).sum())
}
