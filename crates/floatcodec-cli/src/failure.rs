//! How the command ends when it cannot finish.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    Usage(String),
    Data(String),
    /// Whoever was reading our output has all that they want.
    ClosedPipe,
}

impl Failure {
    pub fn io(action: &str, name: &str, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Data(format!("cannot {action} {name}: {error}")),
        }
    }

    /// Puts where bad data was found in front of what was wrong with it.
    pub fn at(self, place: impl Display) -> Self {
        match self {
            Self::Data(cause) => Self::Data(format!("{place}: {cause}")),
            other => other,
        }
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Usage(message) => (message, 2),
            Self::Data(message) => (message, 1),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        say(format_args!("error: {message}"));
        ExitCode::from(status)
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Some input, quoted and cut to a length that fits in a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
