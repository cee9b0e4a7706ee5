//! The C library: building, installing and testing it.

mod check;
mod consumers;
mod firmware;
mod install;
mod manual;
mod tools;

use std::panic::resume_unwind;
use std::path::{self, PathBuf};
use std::thread;

use anyhow::Result;
use install::Prefix;

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub struct Args {
    /// Install the header, the libraries, and the files for `pkg-config` and `cmake` in this folder
    #[arg(long, value_name = "DIR", conflicts_with_all = ["check", "consumers", "bench", "corpus"])]
    prefix: Option<PathBuf>,
    /// Install the archives for Cortex-M too
    #[arg(long, requires = "prefix")]
    firmware: bool,
    /// Lint and test the library and the firmware, after installing any Debian packages they need
    #[arg(long)]
    check: bool,
    /// Test `FetchContent` from this repository's last commit, and the examples in Java and Go
    #[arg(long)]
    consumers: bool,
    /// Time the library from C, beside plain C loops
    #[arg(long)]
    bench: bool,
    /// Read a folder of real files from C, and check them against its manifests
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    anyhow::ensure!(cfg!(target_os = "linux"), "this task knows only the conventions of Linux");
    if let Some(folder) = &args.prefix {
        let prefix = Prefix::staged(path::absolute(folder)?);
        prefix.install()?;
        return if args.firmware { firmware::install(&prefix) } else { Ok(()) };
    }
    tools::require(&tools::HOSTED)?;
    let prefix = Prefix::at(tools::empty_folder("prefix")?);
    if args.check { install_and_check(&prefix) } else { prefix.install() }?;
    if let Some(corpus) = &args.corpus {
        check::corpus(&prefix, corpus)?;
    }
    if args.consumers {
        consumers::java_and_go(&prefix)?;
        consumers::fetch_content()?;
    }
    if args.bench { check::bench(&prefix) } else { Ok(()) }
}

fn install_and_check(prefix: &Prefix) -> Result<()> {
    thread::scope(|scope| {
        // Each half keeps only one core busy.
        let firmware = scope.spawn(|| {
            tools::require(&tools::FIRMWARE)?;
            firmware::install(prefix)
        });
        prefix.install()?;
        check::all(prefix)?;
        consumers::find_package(prefix)?;
        firmware.join().unwrap_or_else(|panic| resume_unwind(panic))?;
        firmware::check(prefix)
    })
}
