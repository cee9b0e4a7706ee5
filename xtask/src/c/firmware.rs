//! The one-value functions for Cortex-M: their archives, and programs that run under qemu.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::check::{declared_scalar, has_symbols};
use super::install::{Prefix, SCALAR, SCALAR_ARGS, seal};
use super::manual::Example;
use super::tools::{WARNINGS, empty_folder, output, source, target_dir};
use crate::js::toolchain;
use crate::succeed;

const CROSS: &str = "arm-none-eabi-";

struct Core {
    name: &'static str,
    rust: &'static str,
    gcc: &'static [&'static str],
    board: &'static str,
}

const CORES: [Core; 3] = [
    Core {
        name: "cortex-m0",
        rust: "thumbv6m-none-eabi",
        gcc: &["-mcpu=cortex-m0"],
        board: "microbit",
    },
    Core {
        name: "cortex-m4f-softfp",
        rust: "thumbv7em-none-eabi",
        gcc: &["-mcpu=cortex-m4", "-mfpu=fpv4-sp-d16", "-mfloat-abi=softfp"],
        board: "mps2-an386",
    },
    Core {
        name: "cortex-m4f-hard",
        rust: "thumbv7em-none-eabihf",
        gcc: &["-mcpu=cortex-m4", "-mfpu=fpv4-sp-d16", "-mfloat-abi=hard"],
        board: "mps2-an386",
    },
];

/// Each program, and the most bytes of flash that it may take, start-up code and all.
const PROGRAMS: [(&str, Option<usize>); 3] =
    [("integers.c", Some(1024)), ("floats.c", Some(4096)), ("everything.c", None)];

pub fn install(prefix: &Prefix) -> Result<()> {
    let target_dir = target_dir()?.join("c/cortex-m");
    for core in &CORES {
        let mut cargo = toolchain::cargo("rustc", core.rust)?;
        cargo.args(SCALAR_ARGS).env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "z");
        succeed(cargo.arg("--target-dir").arg(&target_dir))?;
        let built = target_dir.join(core.rust).join("release").join(SCALAR);
        seal(CROSS, &prefix.new_file(&core.archive())?, &[&built])
            .context("this needs Arm's binutils (Debian's binutils-arm-none-eabi)")?;
    }
    Ok(())
}

/// Tests the archives that [`install`] has put in `prefix`.
pub fn check(prefix: &Prefix) -> Result<()> {
    for core in &CORES {
        let archive = prefix.folder.join(core.archive());
        has_symbols(tool("nm").arg(&archive), &declared_scalar()?)?;
        let needs = output(tool("nm").args(["-u", "--format=just-symbols"]).arg(&archive))?;
        ensure!(needs.trim().is_empty(), "the archive for {} needs {needs}", core.name);

        let folder = empty_folder(core.name)?;
        for (name, limit) in PROGRAMS {
            let program = core.link(prefix, &source("tests/firmware").join(name), &folder)?;
            let size = flash_size(&program)?;
            println!("{}, {name}: {size} bytes of flash", core.name);
            ensure!(limit.is_none_or(|limit| size <= limit), "that is more than {limit:?}");
            succeed(&mut core.qemu(&program))?;
        }
        let example = Example::named("sensor.c", &folder)?;
        example.check(&mut core.qemu(&core.link(prefix, &example.file, &folder)?))?;
    }
    Ok(())
}

impl Core {
    fn archive(&self) -> String {
        format!("lib/floatcodec/{}/{SCALAR}", self.name)
    }

    /// Links a program with the archive, and with no C library and no libgcc.
    fn link(&self, prefix: &Prefix, file: &Path, folder: &Path) -> Result<PathBuf> {
        let program = folder.join(file.file_stem().unwrap_or_default());
        let mut gcc = tool("gcc");
        gcc.args(self.gcc).args(["-mthumb", "-std=c99", "-Os", "-ffreestanding"]).args(WARNINGS);
        gcc.args(["-ffunction-sections", "-nostdlib", "-Wl,--gc-sections,--fatal-warnings"]);
        gcc.arg("-I").arg(prefix.folder.join("include"));
        gcc.arg("-T").arg(source("tests/firmware/link.ld"));
        gcc.arg(source("tests/firmware/board.c")).arg(file).arg(prefix.folder.join(self.archive()));
        succeed(gcc.arg("-o").arg(&program))?;
        Ok(program)
    }

    fn qemu(&self, program: &Path) -> Command {
        let mut qemu = Command::new("timeout");
        qemu.args(["60", "qemu-system-arm", "-machine", self.board, "-display", "none"]);
        qemu.args(["-chardev", "file,id=out,path=/dev/stdout,append=on"]);
        qemu.args(["-semihosting-config", "enable=on,chardev=out", "-kernel"]).arg(program);
        qemu
    }
}

fn tool(name: &str) -> Command {
    Command::new(format!("{CROSS}{name}"))
}

/// The sum of the first two figures that `size` prints: code with constants, and initial data.
fn flash_size(program: &Path) -> Result<usize> {
    let table = output(tool("size").arg(program))?;
    Ok(table.split_whitespace().filter_map(|word| word.parse::<usize>().ok()).take(2).sum())
}
