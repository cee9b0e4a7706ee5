//! The one error type.

use core::fmt;

use crate::number::spec::Spec;
use crate::number::status::Status;

/// Why a call failed, in which format, and where.
///
/// ```
/// use codec_core::{BigEndian, Decode, ErrorKind};
///
/// let error = f32::decode_slice::<BigEndian>(&[0; 7], &mut [0.0f32; 2]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Truncated { needed: 4, available: 3 });
/// assert_eq!((error.index(), error.offset()), (Some(1), Some(4)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{format}: {kind}{position}")]
pub struct Error {
    kind: ErrorKind,
    format: &'static str,
    position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Position {
    index: Option<usize>,
    offset: Option<usize>,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.index, self.offset) {
            (Some(index), Some(offset)) => write!(f, " (index {index}, byte offset {offset})"),
            (Some(index), None) => write!(f, " (index {index})"),
            (None, Some(offset)) => write!(f, " (byte offset {offset})"),
            (None, None) => Ok(()),
        }
    }
}

impl Error {
    /// An error in `format`, for implementations of [`Decode`](crate::Decode) and
    /// [`Encode`](crate::Encode).
    #[inline]
    pub const fn new(kind: ErrorKind, format: &Spec) -> Self {
        Self { kind, format: format.name, position: Position { index: None, offset: None } }
    }

    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The name of the format that was being read or written.
    pub const fn format(&self) -> &'static str {
        self.format
    }

    /// In a call on many values, the index of the one that failed. Those before it are done.
    pub const fn index(&self) -> Option<usize> {
        self.position.index
    }

    /// The byte of the input at which the failing value starts, or the bad character in text.
    pub const fn offset(&self) -> Option<usize> {
        self.position.offset
    }

    pub(crate) const fn in_format(self, format: &Spec) -> Self {
        Self { format: format.name, ..self }
    }

    pub(crate) const fn at_offset(mut self, offset: usize) -> Self {
        self.position.offset = Some(offset);
        self
    }

    pub(crate) const fn at(mut self, index: usize, offset: usize) -> Self {
        self.position.index = Some(index);
        self.at_offset(offset)
    }

    /// Moves an error in part of an input to its place in the whole.
    pub(crate) fn after(self, values: usize, bytes: usize) -> Self {
        self.at(values + self.index().unwrap_or(0), bytes + self.offset().unwrap_or(0))
    }
}

/// The cause of an [`Error`].
///
/// ```
/// use codec_core::{ErrorKind, parse};
///
/// assert_eq!(parse::<f32>("1,5").unwrap_err().kind(), ErrorKind::UnexpectedCharacter(','));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ends inside a value, or before it. More bytes may complete it.
    #[error("the value is cut off: it needs at least {needed} bytes and has {available}")]
    Truncated {
        /// The value's length; for a variable-length format, the least that it may be.
        needed: usize,
        /// How many of its bytes are there.
        available: usize,
    },
    /// The bytes are not a value, whatever may follow them.
    #[error("the bytes are malformed")]
    Malformed,
    /// The output has no room for the value.
    #[error("the output is too small")]
    OutputTooSmall,
    /// The text has a character that does not belong in a number.
    #[error("unexpected {0:?} in a number")]
    UnexpectedCharacter(char),
    /// The text ends where a digit should be.
    #[error("the text ends where a digit should be")]
    MissingDigits,
    /// The number is too large, and the target has no way to say so.
    #[error("the value is too large")]
    Overflow,
    /// The value is infinite, and the target has no infinity.
    #[error("the format has no infinity")]
    Infinity,
    /// The value is a non-number, and the target has none.
    #[error("the value is not a number, and the format holds only numbers")]
    NotANumber,
    /// The result would not be exact, and the conversion is strict.
    #[error("the conversion is not exact ({0})")]
    Inexact(Status),
    /// The significand, or a NaN's payload, is past the format's limit.
    #[error("the significand has more digits than the format's limit")]
    TooManyDigits,
    /// The exponent is past the format's limit.
    #[error("the exponent is outside the format's range")]
    ExponentOutOfRange,
    /// The [`Precision`](crate::Precision) does not apply to the target.
    #[error("this choice of precision does not apply to the format")]
    PrecisionUnsupported,
    /// The call needs a format of fixed width, or two of the same width.
    #[error("the call needs formats of one fixed width")]
    WidthMismatch,
    /// A frame is shorter than the values that it should hold, or holds none.
    #[error("the values do not fit in one frame")]
    InvalidStride,
    /// The value that should mark "no reading" is not a number that the format holds.
    #[error("the absent value is not a number that the format holds")]
    InvalidAbsent,
}
