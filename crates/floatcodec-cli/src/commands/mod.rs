//! One function for each command.

mod convert;
mod decode;
mod detect;
mod encode;
mod formats;
mod inspect;
mod items;
mod table;

use clap::CommandFactory;
pub use convert::convert;
pub use decode::decode;
pub use detect::detect;
pub use encode::encode;
pub use formats::formats;
pub use inspect::inspect;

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
