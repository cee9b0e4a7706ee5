//! Conversions between a count of values and a length in bytes.

use super::{InputError, Result, Syntax};
use crate::{Codec, Error, ErrorKind};

/// The fewest values of a format that fill whole bytes, and how many bytes those are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    /// It is 1, except in a packed format.
    pub values: usize,
    /// It is never 0.
    pub bytes: usize,
}

impl Group {
    /// The group of a format, unless its width varies.
    #[inline]
    pub fn of(format: &Codec) -> Option<Self> {
        format.group().map(|group| Self { values: group.values, bytes: group.bytes })
    }

    /// How many values are whole in `len` bytes.
    #[inline]
    pub fn values_in(self, len: usize) -> usize {
        (len / self.bytes).saturating_mul(self.values)
    }

    /// How many bytes `count` values take. A last group that is not full takes all its bytes.
    #[inline]
    pub fn bytes_for(self, count: usize) -> usize {
        count.div_ceil(self.values).saturating_mul(self.bytes)
    }
}

/// How many bytes `count` values need. If the format's width varies, this is the most that they may
/// need. It is `usize::MAX` if the sum overflows.
#[inline]
pub fn bytes_for(format: &Codec, count: usize) -> usize {
    Group::of(format).unwrap_or(Group { values: 1, bytes: format.max_len() }).bytes_for(count)
}

/// How many values `bytes` holds. If one is cut off or malformed, the error has its index.
#[inline]
pub fn count_values(format: &Codec, bytes: &[u8], syntax: Syntax) -> Result<usize> {
    let failed = |error, index| InputError::conversion(error, syntax).at(index);
    if let Some(group) = Group::of(format) {
        let (count, available) = (group.values_in(bytes.len()), bytes.len() % group.bytes);
        let cut_off =
            Error::new(ErrorKind::Truncated { needed: group.bytes, available }, format.spec());
        return if available == 0 { Ok(count) } else { Err(failed(cut_off, count)) };
    }
    let (mut rest, mut count) = (bytes, 0);
    while !rest.is_empty() {
        (rest, count) = (format.decode(rest).map_err(|error| failed(error, count))?.1, count + 1);
    }
    Ok(count)
}
