//! Building the libraries, and laying them out under a prefix.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use super::tools::{output, source, target_dir};
use crate::{root, succeed};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The name that the crate's build script gives the shared library.
pub const SONAME: &str = "libfloatcodec.so.0";
pub const SCALAR: &str = "libfloatcodec_scalar.a";
/// What follows `cargo rustc` to build it.
pub const SCALAR_ARGS: [&str; 6] = [
    "--quiet",
    "--locked",
    "--release",
    "--package=floatcodec-scalar",
    "--crate-type=staticlib",
    "--config=crates/floatcodec-scalar/archive.toml",
];

pub struct Prefix {
    /// Where the files will be when they are used.
    home: PathBuf,
    /// Where they are written.
    pub folder: PathBuf,
}

impl Prefix {
    pub fn at(home: PathBuf) -> Self {
        Self { folder: home.clone(), home }
    }

    /// Writes under `DESTDIR` if that is set, as packagers expect.
    pub fn staged(home: PathBuf) -> Self {
        let mut folder = env::var_os("DESTDIR").unwrap_or_default();
        folder.push(&home);
        Self { folder: folder.into(), home }
    }

    pub fn install(&self) -> Result<()> {
        let cargo = |action| {
            let mut command = Command::new(env!("CARGO"));
            command.current_dir(root()).arg(action);
            command
        };
        // With this program's features too, the libraries that it was built on are reused.
        let packages = ["--package=floatcodec-c", "--package=xtask", "--lib"];
        succeed(cargo("build").args(["--quiet", "--locked", "--release"]).args(packages))?;
        succeed(cargo("rustc").args(SCALAR_ARGS))?;
        let built = target_dir()?.join("release");

        fs::copy(source("include/floatcodec.h"), self.new_file("include/floatcodec.h")?)?;
        let (scalar, whole) = (built.join(SCALAR), built.join("libfloatcodec_c.a"));
        seal("", &self.new_file(&format!("lib/{SCALAR}"))?, &[&scalar])?;
        // With a member of their own, the one-value functions bring in nothing else.
        seal("", &self.new_file("lib/libfloatcodec.a")?, &[&scalar, &whole])?;

        let shared = format!("libfloatcodec.so.{VERSION}");
        fs::copy(built.join("libfloatcodec_c.so"), self.new_file(&format!("lib/{shared}"))?)?;
        for (link, target) in [(SONAME, &*shared), ("libfloatcodec.so", SONAME)] {
            let link = self.new_file(&format!("lib/{link}"))?;
            succeed(Command::new("ln").args(["-s", target]).arg(link))?;
        }
        self.fill_in("lib/pkgconfig", ["floatcodec.pc", "floatcodec-scalar.pc"])?;
        self.fill_in(
            "lib/cmake/floatcodec",
            ["floatcodecConfig.cmake", "floatcodecConfigVersion.cmake"],
        )
    }

    /// Makes room for a file. An old one is removed, since a running program may have it mapped.
    pub fn new_file(&self, name: &str) -> Result<PathBuf> {
        let path = self.folder.join(name);
        let folder = path.parent().unwrap_or(&self.folder);
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        if path.symlink_metadata().is_ok() {
            fs::remove_file(&path).with_context(|| format!("cannot replace {}", path.display()))?;
        }
        Ok(path)
    }

    /// A command that finds the library through pkg-config, and in no other way.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("PKG_CONFIG_PATH", self.folder.join("lib/pkgconfig"));
        command.env_remove("LD_LIBRARY_PATH");
        command
    }

    /// The compiler's flags for a package.
    pub fn flags(&self, package: &str) -> Result<Vec<String>> {
        let flags = output(self.command("pkg-config").args(["--cflags", "--libs", package]))?;
        let flags = flags.replace("\\ ", "\0");
        Ok(flags.split_whitespace().map(|flag| flag.replace('\0', " ")).collect())
    }

    fn fill_in(&self, folder: &str, names: [&str; 2]) -> Result<()> {
        let home = self.home.to_str().context("the prefix is not UTF-8")?;
        let escape = |c: char| if " \\\"'#$".contains(c) { format!("\\{c}") } else { c.into() };
        // Outside the system's own folders, a program needs to be told where the library is.
        let rpath = if self.home == Path::new("/usr") { "" } else { "-Wl,-rpath,${libdir} " };
        for name in names {
            let text = fs::read_to_string(source(&format!("package/{name}.in")))?
                .replace("@VERSION@", VERSION)
                .replace("@SONAME@", SONAME)
                .replace("@RPATH@", rpath)
                .replace("@PREFIX@", &home.chars().map(escape).collect::<String>());
            fs::write(self.new_file(&format!("{folder}/{name}"))?, text)?;
        }
        Ok(())
    }
}

/// Makes an archive in which only `fc_` symbols are visible. `cross` is the prefix of the binutils.
pub fn seal(cross: &str, archive: &Path, inputs: &[&Path]) -> Result<()> {
    let mut command = Command::new("sh");
    succeed(command.arg(source("package/seal.sh")).arg(archive).args(inputs).env("CROSS", cross))
}
