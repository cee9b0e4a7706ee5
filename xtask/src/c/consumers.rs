//! Projects outside the checkout that use the library: with `cmake`, Java and Go.

use std::fs;
use std::process::Command;

use anyhow::Result;

use super::check::SAMPLE;
use super::install::Prefix;
use super::manual::Example;
use super::tools::{output, require, source};
use crate::{root, succeed};

const JNA: &str = "/usr/share/java/jna.jar";

pub fn find_package(prefix: &Prefix) -> Result<()> {
    with_cmake(&format!("-DCMAKE_PREFIX_PATH={}", prefix.folder.display()))
}

pub fn fetch_content() -> Result<()> {
    let commit = output(Command::new("git").current_dir(root()).args(["rev-parse", "HEAD"]))?;
    with_cmake(&format!(
        "-DFETCH=GIT_REPOSITORY;file://{};GIT_TAG;{}",
        root().display(),
        commit.trim()
    ))
}

/// Builds the manual's SEG-Y reader with each target, and runs it.
fn with_cmake(setting: &str) -> Result<()> {
    let project = tempfile::tempdir()?;
    let (folder, build) = (project.path(), project.path().join("build"));
    for name in ["CMakeLists.txt", "one_value.c"] {
        fs::copy(source("tests/cmake").join(name), folder.join(name))?;
    }
    let example = Example::named("segy.c", folder)?;
    output(Command::new("cmake").arg("-S").arg(folder).arg("-B").arg(&build).arg(setting))?;
    output(Command::new("cmake").arg("--build").arg(&build))?;
    for program in ["segy_floatcodec", "segy_static"] {
        example.check(Command::new(build.join(program)).arg(root().join(SAMPLE)))?;
    }
    succeed(&mut Command::new(build.join("one_value")))
}

pub fn java_and_go(prefix: &Prefix) -> Result<()> {
    require(&[("javac", "default-jdk-headless"), (JNA, "libjna-java"), ("go", "golang-go")])?;
    let project = tempfile::tempdir()?;

    let java = Example::named("Decode.java", project.path())?;
    let path = format!("-Djna.library.path={}", prefix.folder.join("lib").display());
    java.check(Command::new("java").args(["-cp", JNA, &path]).arg(&java.file))?;

    let go = Example::named("decode.go", project.path())?;
    go.check(prefix.command("go").arg("run").arg(&go.file))
}
