//! How the command ends when it cannot finish.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub use floatcodec::layer::quoted;
use floatcodec::{InputError, InputErrorKind};

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    Usage(String),
    Data(String),
    /// The program that was reading our output has stopped, which is not an error.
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

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        match error.kind() {
            InputErrorKind::Data => Self::Data(error.to_string()),
            _ => Self::Usage(error.to_string()),
        }
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
