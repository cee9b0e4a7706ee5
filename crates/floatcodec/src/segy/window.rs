//! The part of a file that is at hand, and the numbers in it.

use core::ops::Range;

use super::Error;
use crate::Endian;

/// The most bytes that are ever asked for at once.
pub const MOST_WANTED: u64 = 256 << 20;

/// Why the work on a window stopped.
pub enum Stop {
    /// It can be tried again with a window that has these bytes.
    Needs(Range<u64>),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

#[derive(Clone, Copy)]
pub struct Window<'a> {
    /// Where `bytes` are in the file.
    pub at: u64,
    pub bytes: &'a [u8],
    /// The length of the file, once it is known.
    pub file_len: Option<u64>,
}

impl<'a> Window<'a> {
    /// The `len` bytes at `start`, or as many of them as the file has.
    #[inline]
    pub fn get(self, start: u64, len: u64) -> Result<&'a [u8], Stop> {
        let end = start.saturating_add(len).min(self.file_len.unwrap_or(u64::MAX));
        if start >= end {
            Ok(&[])
        } else if start >= self.at && end - self.at <= self.bytes.len() as u64 {
            Ok(&self.bytes[(start - self.at) as usize..(end - self.at) as usize])
        } else if end - start > MOST_WANTED {
            Err(Error::TooLong(start).into())
        } else {
            Err(Stop::Needs(start..end))
        }
    }

    /// As [`get`](Self::get), for work that needs everything before `start` too.
    pub fn get_from_top(self, start: u64, len: u64) -> Result<&'a [u8], Stop> {
        if self.file_len.is_some_and(|file_len| start >= file_len) {
            return Ok(&[]);
        }
        let bytes = self.get(0, start.saturating_add(len))?;
        Ok(bytes.get(start as usize..).unwrap_or_default())
    }
}

/// The byte order of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Big,
    Little,
    /// Big-endian, with the two bytes of each pair swapped.
    SwappedPairs,
}

impl Order {
    pub fn of(endian: Endian) -> Self {
        if endian == Endian::Little { Self::Little } else { Self::Big }
    }

    pub fn endian(self) -> Endian {
        if self == Self::Little { Endian::Little } else { Endian::Big }
    }

    /// The unsigned number in a field of even length, or 0 if `bytes` end before the field does.
    #[inline]
    pub fn number(self, bytes: &[u8], field: Range<usize>) -> u64 {
        let field = bytes.get(field).unwrap_or_default();
        let byte = |index: usize| match self {
            Self::Big => field[index],
            Self::Little => field[field.len() - 1 - index],
            Self::SwappedPairs => field[index ^ 1],
        };
        (0..field.len()).fold(0, |number, index| number << 8 | u64::from(byte(index)))
    }
}
