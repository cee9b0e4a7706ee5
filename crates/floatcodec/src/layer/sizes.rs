//! Conversions between a count of values and a length in bytes.

use super::{InputError, Result, Syntax};
use crate::internal::Group;
use crate::{Codec, Error, ErrorKind};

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
