//! The two kinds of file, and the messages that name them.

use std::fmt;

use super::{Error, Header, unix};
use crate::InputError;
use crate::layer::Syntax;

/// A kind of seismic file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// SEG-Y, of any revision.
    Segy,
    /// Seismic Unix, in either byte order.
    Su,
}

impl Kind {
    /// The kind of a file of `len` bytes, if its `start` leaves little doubt.
    pub(crate) fn of(start: &[u8], len: Option<u64>) -> Option<Self> {
        let header = Header::recognise(start, len)
            .or_else(|| Header::recognise(start, Some(start.len() as u64)));
        let is_segy = header.is_some_and(|header| header.has_text(start));
        is_segy.then_some(Self::Segy).or(unix::is_recognised(start, len).then_some(Self::Su))
    }

    /// Its name in the command and in Python: `segy` or `su`.
    pub fn name(self) -> &'static str {
        if self == Self::Segy { "segy" } else { "su" }
    }

    /// The words that come before the format that the samples should be in.
    pub(crate) fn claim(self) -> &'static str {
        if self == Self::Segy { "the header says" } else { "the file should hold" }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Segy { "SEG-Y" } else { "Seismic Unix" })
    }
}

#[doc(hidden)]
impl Error {
    /// The message for a person who asked to read the file `name`, with the remedy if there is one.
    pub fn worded(self, kind: Kind, name: &str, syntax: Syntax) -> InputError {
        let advice = match self {
            Self::Code(_) => {
                format!("; {} would say what it holds", syntax.wanting("samples", "FORMAT"))
            }
            Self::AmbiguousOrder => {
                let [little, big] = ["f32le", "f32be"].map(|name| syntax.with("samples", name));
                format!("; give {little} or {big}")
            }
            Self::AmbiguousTextHeaders(_) => {
                "; set byte 3500 to 1 if they are there, or bytes 3504 and 3505 to 0 if not".into()
            }
            _ => String::new(),
        };
        InputError::data(format!("cannot read {name} as {kind}: {self}{advice}"))
    }
}
