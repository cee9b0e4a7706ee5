//! How a codec's raw numbers lie in bytes.

use crate::codec::erased::Erased;
use crate::codec::shuffle::{Group, Shuffle};
use crate::number::error::{Error, ErrorKind};
use crate::number::spec::Spec;
use crate::number::value::Value;

/// The most bytes that a value of any format may take.
pub(crate) const LONGEST: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Storage {
    /// As a format's type lays them out.
    Ordinary(&'static Erased),
    /// The same, after a shuffle.
    Shuffled(&'static Erased, &'static Shuffle),
    /// With its width.
    Digits(DigitField, usize),
}

/// A decimal integer whose length is chosen at run time, as by a COBOL picture. For this workspace
/// only.
#[derive(Clone, Copy, Debug)]
pub struct DigitField {
    /// A decimal format whose only exponent is 0.
    pub spec: &'static Spec,
    /// The power of ten that the last digit stands for.
    pub exponent: i8,
    /// How the digits are stored.
    pub coding: &'static DigitCoding,
}

/// One way to store decimal digits. Each function is given the field's `Spec` and whole fields.
#[derive(Debug)]
pub struct DigitCoding {
    /// Tells it from the other codings.
    pub name: &'static str,
    /// The length of a field, in bytes.
    pub width: fn(&Spec) -> usize,
    /// Gives an integer, or [`Value::Invalid`].
    pub read: fn(&Spec, &[u8]) -> Value,
    /// Writes an integer that the `Spec` holds, from its sign and magnitude.
    pub write: fn(&Spec, bool, u128, &mut [u8]),
    /// Fills the floats from the start of the bytes, which may go on past them. An integer past
    /// 2^52 may be rounded. It may leave NaN for any field, and then returns `false`.
    pub read_many: fn(&Spec, &[u8], &mut [f64]) -> bool,
}

impl Storage {
    #[inline]
    pub const fn spec(&self) -> &'static Spec {
        match self {
            Self::Ordinary(format) | Self::Shuffled(format, _) => format.spec,
            Self::Digits(field, _) => field.spec,
        }
    }

    /// Returns `None` if the length of a value varies.
    #[inline]
    pub const fn group(&self) -> Option<Group> {
        match self {
            Self::Ordinary(Erased { shape: None, .. }) => None,
            Self::Shuffled(_, Shuffle { group: Some(group), .. }) => Some(*group),
            _ => Some(Group { values: 1, bytes: self.max_len() }),
        }
    }

    #[inline]
    pub const fn max_len(&self) -> usize {
        match self {
            Self::Shuffled(_, Shuffle { group: Some(group), .. }) => group.bytes,
            Self::Ordinary(format) | Self::Shuffled(format, _) => format.max_len,
            Self::Digits(_, width) => *width,
        }
    }

    /// Reads the first value, and returns it with the bytes after it.
    #[inline]
    pub fn read<'a>(&self, bytes: &'a [u8], little: bool) -> Result<(Value, &'a [u8]), Error> {
        match self {
            Self::Ordinary(format) => (format.read)(bytes, little),
            Self::Shuffled(format, shuffle) => {
                let ((first, rest), mut ordinary) = (self.split_first(bytes)?, [0; LONGEST]);
                (shuffle.unpack)(first, &mut ordinary);
                Ok(((format.read)(&ordinary, little)?.0, rest))
            }
            Self::Digits(field, _) => {
                let (first, rest) = self.split_first(bytes)?;
                Ok(((field.coding.read)(field.spec, first), rest))
            }
        }
    }

    /// The bits of the first value, with any shuffle and the byte order undone.
    #[inline]
    pub fn bits(&self, bytes: &[u8], little: bool) -> Result<u128, Error> {
        let (first, mut ordinary) = (self.split_first(bytes)?.0, [0; LONGEST]);
        match self {
            Self::Ordinary(format) => (format.bits)(first, little),
            Self::Shuffled(format, shuffle) => {
                (shuffle.unpack)(first, &mut ordinary);
                (format.bits)(&ordinary, little)
            }
            Self::Digits(..) if first.len() > size_of::<u128>() => Err(self.width_mismatch()),
            Self::Digits(..) => {
                Ok(first.iter().fold(0, |bits, &byte| bits << 8 | u128::from(byte)))
            }
        }
    }

    /// Writes a value that has been fitted to the format, and returns its length.
    #[inline]
    pub fn write(&self, fitted: Value, out: &mut [u8], little: bool) -> Result<usize, Error> {
        let too_small = Error::new(ErrorKind::OutputTooSmall, self.spec());
        match (self, fitted) {
            (Self::Ordinary(format), _) => return (format.writer.pack)(fitted, out, little),
            (Self::Shuffled(format, shuffle), _) => {
                let (out, mut ordinary) = (out.get_mut(..self.width()?), [0; LONGEST]);
                (format.writer.pack)(fitted, &mut ordinary, little)?;
                (shuffle.pack)(&ordinary, out.ok_or(too_small)?);
            }
            (Self::Digits(field, _), Value::Finite(x)) => {
                let out = out.get_mut(..self.max_len()).ok_or(too_small)?;
                (field.coding.write)(field.spec, x.negative, x.significand, out);
            }
            (Self::Digits(field, _), _) => {
                return Err(Error::new(ErrorKind::NotANumber, field.spec));
            }
        }
        Ok(self.max_len())
    }

    /// Fails unless each value has whole bytes of its own, and all have equally many.
    #[inline]
    pub fn width(&self) -> Result<usize, Error> {
        let group = self.group().filter(|group| group.values == 1);
        group.map(|group| group.bytes).ok_or_else(|| self.width_mismatch())
    }

    #[inline]
    pub fn width_mismatch(&self) -> Error {
        Error::new(ErrorKind::WidthMismatch, self.spec())
    }

    #[inline]
    fn split_first<'a>(&self, bytes: &'a [u8]) -> Result<(&'a [u8], &'a [u8]), Error> {
        let needed = self.width()?;
        let kind = ErrorKind::Truncated { needed, available: bytes.len() };
        bytes.split_at_checked(needed).ok_or(Error::new(kind, self.spec()))
    }
}

/// The tables of one format may be compiled more than once, so their addresses tell nothing.
impl PartialEq for Storage {
    fn eq(&self, other: &Self) -> bool {
        let facts = |storage: &Self| match storage {
            Self::Ordinary(format) => (format.shape, "", 0),
            Self::Shuffled(format, shuffle) => (format.shape, shuffle.name, 0),
            Self::Digits(field, _) => (None, field.coding.name, field.exponent),
        };
        (self.spec(), facts(self)) == (other.spec(), facts(other))
    }
}
