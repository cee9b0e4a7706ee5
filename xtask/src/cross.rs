//! Runs the libraries on other machines under qemu: big-endian s390x, aarch64, i586 (whose floats
//! are those of the x87), and two Cortex-M boards.

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::js::toolchain;

const TARGET_DIR: &str = "target/cross";
const LIBRARIES: [&str; 11] = [
    "cobol-number",
    "codec-core",
    "compact-float",
    "device-float",
    "floatcodec",
    "ibm-vax",
    "ieee-half",
    "medfloat",
    "pc-float",
    "seismic-float",
    "well-log",
];
/// The longest sweeps, which would take half an hour under qemu.
const TOO_SLOW: [&str; 7] = [
    "a_hexadecimal_float_rounds",
    "derived::",
    "every_pair_",
    "from_spec::",
    "rivals::",
    "text::p",
    "each_loss_",
];
const PACKAGES: &str = "rustc-web cargo-web rust-web-src rust-web-llvm lld-22 qemu-user \
    gcc-s390x-linux-gnu gcc-aarch64-linux-gnu gcc-i686-linux-gnu \
    libc6-dev-s390x-cross libc6-dev-arm64-cross libc6-dev-i386-cross";

/// Each Cortex-M target, and the board that qemu emulates for it.
const BOARDS: [(&str, &str); 2] =
    [("thumbv6m-none-eabi", "microbit"), ("thumbv7em-none-eabihf", "mps2-an386")];

const KIB: usize = 1024;
/// Each program in `xtask/firmware`, and the most flash that it may take, if there is a limit.
const PROGRAMS: [(&str, Option<usize>); 6] = [
    ("decode", None),
    ("fixed_point", Some(KIB)),
    ("float", Some(3 * KIB)),
    ("sensor", Some(20 * KIB)),
    ("everything", None),
    ("check", None),
];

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
    let boards: Vec<_> = BOARDS.iter().filter(|(target, _)| wanted(target)).collect();
    ensure!(!machines.is_empty() || !boards.is_empty(), "no target has that in its name");
    for machine in machines {
        test_under_qemu(machine).with_context(advice)?;
    }
    for (target, board) in boards {
        build_firmware(target)?;
        check_firmware(target, board)?;
    }
    Ok(())
}

fn test_under_qemu(Machine { rust, gcc, qemu }: &Machine) -> Result<()> {
    let target = format!("{rust}-unknown-linux-gnu");
    let setting =
        |name: &str| format!("CARGO_TARGET_{}_{name}", target.to_uppercase().replace('-', "_"));
    let mut command = cargo_test(&target);
    command.env(setting("LINKER"), format!("{gcc}-linux-gnu-gcc"));
    command.env(setting("RUNNER"), format!("qemu-{qemu} -L /usr/{gcc}-linux-gnu"));
    command.args(["--tests", "--all-features"]).args(LIBRARIES.map(|name| format!("-p{name}")));
    crate::succeed(command.arg("--").args(TOO_SLOW.map(|test| format!("--skip={test}"))))
}

fn build_firmware(target: &str) -> Result<()> {
    let mut libraries = toolchain::cargo("check", target)?;
    libraries.args(["--target-dir", TARGET_DIR, "--no-default-features"]);
    crate::succeed(libraries.args(LIBRARIES.map(|name| format!("-p{name}"))))?;

    let mut firmware = toolchain::cargo("build", target)?;
    firmware.args(["--target-dir", TARGET_DIR, "--release", "--bins"]);
    crate::succeed(firmware.args(["--manifest-path", "xtask/firmware/Cargo.toml"]))
}

/// Measures each program, and runs it on the emulated board.
fn check_firmware(target: &str, board: &str) -> Result<()> {
    for (program, limit) in PROGRAMS {
        let path = crate::root().join(TARGET_DIR).join(target).join("release").join(program);
        let size = flash_size(&path)?;
        println!("{target}, {program}: {size} bytes of flash");
        if let Some(limit) = limit {
            ensure!(size <= limit, "{program} takes more than {limit} bytes of flash");
        }
        let mut qemu = Command::new("qemu-system-arm");
        qemu.args(["-machine", board, "-display", "none", "-semihosting", "-kernel"]).arg(path);
        crate::succeed(&mut qemu).with_context(|| {
            format!("{program} failed on {board}, or qemu-system-arm is missing")
        })?;
    }
    Ok(())
}

/// `cargo test` for a Linux target. It is rustup's cargo if that has the target, and otherwise
/// Debian's, which builds the standard library.
fn cargo_test(target: &str) -> Command {
    let installed = Command::new("rustup").args(["target", "list", "--installed"]).output();
    let mut command;
    if installed.is_ok_and(|list| String::from_utf8_lossy(&list.stdout).contains(target)) {
        command = Command::new(env!("CARGO"));
        command.arg("test");
    } else {
        command = Command::new("/usr/bin/cargo");
        command.env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
        // rustup sets this for its own compiler, whose libraries Debian's must not load.
        command.env_remove("LD_LIBRARY_PATH").args(["test", "-Zbuild-std"]);
    }
    command.current_dir(crate::root()).args(["--target", target, "--target-dir", TARGET_DIR]);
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
