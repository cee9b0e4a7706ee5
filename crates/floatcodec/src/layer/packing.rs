//! Packed groups, for the steps that take one value at a time.
//!
//! Such a step works on a copy in which each value has bytes of its own.

use super::{Group, Result, Syntax, count_values};
use crate::{Codec, Report};

/// Calls `read` with a codec and bytes that hold the values of `bytes` one by one.
#[inline]
pub(super) fn read_unpacked<T>(
    source: &Codec,
    bytes: &[u8],
    syntax: Syntax,
    read: impl FnOnce(&Codec, &[u8]) -> Result<T>,
) -> Result<T> {
    let Some(((single, shuffle), group)) = source.ungrouped().zip(Group::of(source)) else {
        return read(source, bytes);
    };
    let mut values = vec![0; group.values_in(bytes.len()) * single.max_len()];
    (shuffle.unpack)(bytes, &mut values);
    let result = read(&single, &values)?;
    count_values(source, bytes, syntax).map(|_| result)
}

/// Lets `write` put up to `most` values one by one, and packs them into `out`. The last group is
/// padded with zeros. After an error, the values before its index are packed.
#[inline]
pub(super) fn write_unpacked(
    target: &Codec,
    most: usize,
    out: &mut [u8],
    write: impl FnOnce(&Codec, &mut [u8]) -> Result<Report>,
) -> Result<Report> {
    let Some(((single, shuffle), group)) = target.ungrouped().zip(Group::of(target)) else {
        return write(target, out);
    };
    let len = |count| group.values_in(group.bytes_for(count).min(out.len())) * single.max_len();
    let mut values = vec![0; len(most)];
    let result = write(&single, &mut values);
    let count = result.as_ref().map_or_else(|error| error.position().unwrap_or(0), Report::values);
    values.truncate(count * single.max_len());
    values.resize(len(count), 0);
    (shuffle.pack)(&values, out);
    let (report, bytes) = (result?, group.bytes_for(count));
    Ok(Report::from_counts(count, bytes, report.non_numbers(), |status| report.count(status)))
}
