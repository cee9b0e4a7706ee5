//! The `floatcodec` command.

mod args;
mod commands;
mod failure;
mod kit;
mod names;
mod place;
mod printer;
mod records;
mod rules;
mod sheet;
mod stream;
mod target;

use std::process::ExitCode;

use args::Command;

fn main() -> ExitCode {
    let result = match Command::from_env() {
        Command::Formats => commands::formats(),
        Command::Encode(args) => commands::encode(&args),
        Command::Decode(args) => commands::decode(&args),
        Command::Convert(args) => commands::convert(&args),
        Command::Detect(args) => commands::detect(&args),
        Command::Inspect(args) => commands::inspect(&args),
        Command::Kit(command) => return command.run(),
        Command::Completions { shell } => commands::completions(shell),
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
