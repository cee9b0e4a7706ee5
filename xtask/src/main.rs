//! Checks and measurements that are too slow, or need too much, for `cargo test`.

mod bench;
mod c;
mod conformance;
mod corpus;
mod cost;
mod cross;
mod detect;
mod exhaustive;
mod frames;
mod js;
mod matrix;
mod python;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Parser;

/// Checks and measurements for the floatcodec workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Time jobs beside their rivals, and check the answers
    Bench(bench::Args),
    /// Build, install and test the C library
    C(c::Args),
    /// Run the conformance kit on other libraries, and renew the table of its findings
    Conformance,
    /// Check a folder of real files against its manifest.tsv
    Corpus { dir: PathBuf },
    /// Measure what depending on the facade costs, in build time and in bytes
    Cost,
    /// Test on s390x, aarch64 and i586, and build and measure firmware for Cortex-M
    Cross {
        /// Only the targets with this in their names
        filter: Option<String>,
    },
    /// Count how often `detect` is right on a folder of real files, rewritten in each format
    Detect { dir: PathBuf },
    /// Hold the fast paths to the general path on every 32-bit pattern
    Exhaustive {
        /// Only the pairs with this in their names
        filter: Option<String>,
    },
    /// Build and pack the JavaScript package and the inspector
    Js(js::Args),
    /// Draw the matrix of what each pair of formats may lose
    Matrix {
        /// Fail if it is stale, and write nothing
        #[arg(long)]
        check: bool,
    },
    /// Build the Python package, install it, lint it and test it
    Python(python::Args),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::C(args) => c::run(&args),
        Task::Conformance => conformance::run(),
        Task::Corpus { dir } => corpus::run(&dir),
        Task::Cost => cost::run(),
        Task::Detect { dir } => detect::run(&dir),
        Task::Cross { filter } => cross::run(filter.as_deref()),
        Task::Exhaustive { filter } => exhaustive::run(filter.as_deref()),
        Task::Js(args) => js::run(&args),
        Task::Matrix { check } => matrix::run(check),
        Task::Python(args) => python::run(&args),
    }
}

/// The workspace's folder.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// Builds the `floatcodec` command for release, where it lands beside this program.
fn build_command() -> Result<PathBuf> {
    // With the whole workspace's features, the libraries that this program was built on are reused.
    let args = ["build", "--quiet", "--release", "--workspace", "--bin", "floatcodec"];
    succeed(Command::new(env!("CARGO")).current_dir(root()).args(args))?;
    let profiles =
        std::env::current_exe()?.ancestors().nth(2).context("no target folder")?.to_owned();
    Ok(profiles.join("release/floatcodec").with_extension(std::env::consts::EXE_EXTENSION))
}
