//! One function for each command.

mod convert;
mod detect;
mod formats;
mod inspect;
mod table;
mod values;

use clap::CommandFactory;
pub use convert::convert;
pub use detect::detect;
pub use formats::formats;
pub use inspect::inspect;
pub use values::{decode, encode};

use crate::args::Command;
use crate::failure::Result;
use crate::stream::Output;

pub fn completions(shell: clap_complete::Shell) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "floatcodec", &mut script);
    print(&script)
}

fn print(page: &[u8]) -> Result {
    let mut out = Output::stdout();
    out.write(page)?;
    out.finish()
}
