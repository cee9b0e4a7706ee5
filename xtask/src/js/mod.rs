//! The JavaScript package.

pub mod toolchain;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> anyhow::Result<()> {
    toolchain::cargo("build", toolchain::WASM)?;
    anyhow::bail!("there is nothing to build")
}
