//! Checks and measurements that are too slow, or need too much, for `cargo test`.

mod matrix;

use std::path::Path;

use clap::Parser;

/// Checks and measurements for the floatcodec workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write docs/matrix.md
    Matrix {
        /// Fail if the page is stale, and write nothing
        #[arg(long)]
        check: bool,
    },
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Matrix { check } => matrix::run(check),
    }
}

/// The workspace's folder.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
