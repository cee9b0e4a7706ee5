//! The npm package and the inspector, built into `js/dist/`.

mod kit;
mod module;
pub mod toolchain;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::{root, succeed};

#[derive(clap::Args)]
pub struct Args {
    /// Then run the lints and the tests, which need Chromium
    #[arg(long)]
    check: bool,
    /// Then time the package beside plain JavaScript, and measure its size
    #[arg(long)]
    bench: bool,
}

pub fn run(args: &Args) -> Result<()> {
    install_packages().context("this needs Node.js 20 or later, with npm")?;
    module::build(&folder().join("dist/wasm"))?;
    npm(&["run", "--silent", "build"])?;
    if args.check {
        module::lint()?;
        npm(&["run", "--silent", "lint"])?;
        kit::write_cases(&folder().join("dist/kit.json"))?;
        npm(&["test"])?;
    }
    if args.bench {
        npm(&["run", "--silent", "bench"])?;
    }
    Ok(())
}

fn folder() -> PathBuf {
    root().join("js")
}

/// Installs the build's tools, unless that was done after the lock file last changed.
fn install_packages() -> Result<()> {
    let changed = |path| fs::metadata(folder().join(path)).and_then(|file| file.modified()).ok();
    if changed("node_modules/.package-lock.json") < changed("package-lock.json") {
        npm(&["ci"])?;
    }
    Ok(())
}

fn npm(args: &[&str]) -> Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    succeed(Command::new(program).current_dir(folder()).args(args))
}
