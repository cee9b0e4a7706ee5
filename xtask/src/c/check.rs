//! The tests of the installed library, which are C programs.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::install::{Prefix, SCALAR, SONAME};
use super::manual::Example;
use super::tools::{compiler, empty_folder, output, source};
use crate::{root, succeed};

const TESTS: [&str; 6] = ["cases", "codecs", "frames", "safety", "scalar", "segy"];
const SANITIZERS: [&str; 4] =
    ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-g", "-pthread"];
pub const SAMPLE: &str = "samples/wavelet.segy";

pub fn all(prefix: &Prefix) -> Result<()> {
    let folder = empty_folder("tests")?;
    check_symbols(prefix)?;
    for name in TESTS {
        let program = build(prefix, &source(&format!("tests/{name}.c")), &SANITIZERS, &folder)?;
        succeed(Command::new(program).current_dir(root()))?;
    }
    for name in ["segy.c", "dlis.cpp"] {
        let example = Example::named(name, &folder)?;
        let program = build(prefix, &example.file, &SANITIZERS, &folder)?;
        example.check(Command::new(program).arg(root().join(SAMPLE)))?;
    }
    // These two run on request, but are linted with the rest.
    for name in ["bench", "corpus"] {
        build(prefix, &source(&format!("tests/{name}.c")), &[], &folder)?;
    }

    // The same tests of one value, where the functions come from their own archive.
    let program = folder.join("scalar-archive");
    let mut compile = compiler(&source("tests/scalar.c"));
    compile.args(prefix.flags("floatcodec-scalar")?).args(prefix.flags("floatcodec")?);
    succeed(compile.arg("-o").arg(&program))?;
    succeed(&mut Command::new(program))
}

pub fn corpus(prefix: &Prefix, corpus: &Path) -> Result<()> {
    let program = build(prefix, &source("tests/corpus.c"), &[], &empty_folder("corpus")?)?;
    succeed(Command::new(program).current_dir(corpus))
}

pub fn bench(prefix: &Prefix) -> Result<()> {
    let (file, folder) = (source("tests/bench.c"), empty_folder("bench")?);
    println!("With the shared library:");
    succeed(&mut Command::new(build(prefix, &file, &["-O2"], &folder)?))?;
    println!("With the static library:");
    let archive = prefix.folder.join("lib/libfloatcodec.a");
    let flags = ["-O2", &archive.to_string_lossy()];
    succeed(&mut Command::new(build(prefix, &file, &flags, &folder)?))
}

/// Compiles a program with `flags` and those of pkg-config.
fn build(prefix: &Prefix, file: &Path, flags: &[&str], folder: &Path) -> Result<PathBuf> {
    let program = folder.join(file.file_stem().unwrap_or_default());
    succeed(compiler(file).args(flags).args(prefix.flags("floatcodec")?).arg("-o").arg(&program))?;
    Ok(program)
}

/// Each library shows the functions that the header declares for it, and nothing else.
fn check_symbols(prefix: &Prefix) -> Result<()> {
    let library = |name| prefix.folder.join("lib").join(name);
    has_symbols(Command::new("nm").arg("--dynamic").arg(library(SONAME)), &declared("")?)?;
    has_symbols(Command::new("nm").arg(library("libfloatcodec.a")), &declared("")?)?;
    has_symbols(Command::new("nm").arg(library(SCALAR)), &declared_scalar()?)?;

    let dynamic = output(Command::new("readelf").arg("--dynamic").arg(library(SONAME)))?;
    ensure!(dynamic.contains(&format!("[{SONAME}]")), "the soname is not {SONAME}");
    Ok(())
}

pub fn has_symbols(nm: &mut Command, declared: &BTreeSet<String>) -> Result<()> {
    let listed = output(nm.args(["--extern-only", "--defined-only", "--format=just-symbols"]))?;
    let visible: BTreeSet<_> = listed.split_whitespace().map(String::from).collect();
    let strays: Vec<_> = visible.symmetric_difference(declared).collect();
    ensure!(strays.is_empty(), "{nm:?} and the header disagree on {strays:?}");
    Ok(())
}

pub fn declared_scalar() -> Result<BTreeSet<String>> {
    Ok(&declared("One value at a time")? | &["fc_strerror".into()].into())
}

/// The functions that the header names from `heading` on.
fn declared(heading: &str) -> Result<BTreeSet<String>> {
    let header = fs::read_to_string(source("include/floatcodec.h"))?;
    let (_, text) = header.split_once(heading).unwrap_or_default();
    let before_parenthesis = text.split_inclusive('(').filter_map(|part| part.strip_suffix('('));
    let names = before_parenthesis.filter_map(|part| part.rsplit([' ', '*']).next());
    Ok(names
        .filter(|name| name.starts_with("fc_") && !name.ends_with(')'))
        .map(String::from)
        .collect())
}
