//! The commands of the conformance kit.

use std::process::ExitCode;

#[derive(clap::Subcommand)]
pub enum Kit {}

impl Kit {
    pub fn run(self) -> ExitCode {
        match self {}
    }
}
