//! The values and records in the bytes of a packet.

use super::{SHOWN, hex};
use crate::layer::{InputError, Result, Syntax, count_values};
use crate::{AnyFloat, Codec, FieldList, NamedFormat, Value};

/// A value in a packet, and its own bytes.
#[derive(Clone, Copy, Debug)]
pub struct Stored<'a> {
    /// What the bytes mean.
    pub value: AnyFloat,
    /// The bytes, in wire order. In a packed format they are those of its whole group.
    pub bytes: &'a [u8],
    /// Its index in that group.
    pub slot: usize,
}

/// The values in `packet` from `offset` on: `count` of them, or else all.
pub fn values_in<'a>(
    codec: &Codec,
    packet: &'a [u8],
    offset: u64,
    count: Option<u64>,
    syntax: Syntax,
) -> Result<Vec<Stored<'a>>> {
    let mut rest = from_offset(packet, offset, syntax)?;
    let mut values = Vec::new();
    while !rest.is_empty() && count.is_none_or(|count| count > values.len() as u64) {
        let (index, offset) = (values.len(), packet.len() - rest.len());
        let (group, len) = first_group(codec, rest, syntax).map_err(|error| {
            let advice = match index {
                0 => String::new(),
                _ => format!("; {} would stop before it", syntax.with("count", index)),
            };
            InputError::data(format!("index {index}, byte offset {offset}: {error}{advice}"))
        })?;
        let (bytes, after) = rest.split_at(len);
        values.extend(group.into_iter().enumerate().map(|(slot, value)| Stored {
            value,
            bytes,
            slot,
        }));
        rest = after;
    }
    values.truncate(count.and_then(|count| usize::try_from(count).ok()).unwrap_or(usize::MAX));
    match count {
        Some(count) if count > values.len() as u64 => {
            Err(past_the_end(packet, "count", count, syntax))
        }
        _ => Ok(values),
    }
}

/// The first value in `bytes` or the values of the first packed group, and their length.
fn first_group(
    codec: &Codec,
    bytes: &[u8],
    syntax: Syntax,
) -> std::result::Result<(Vec<AnyFloat>, usize), String> {
    let group = &bytes[..bytes.len().min(codec.max_len())];
    let Some((single, values)) = unpack(codec, group) else {
        let (value, rest) = codec.decode(bytes).map_err(|error| error.to_string())?;
        return Ok((vec![value], bytes.len() - rest.len()));
    };
    count_values(codec, group, syntax).map_err(|error| error.to_string())?;
    let values = values.chunks(single.max_len()).flat_map(|value| single.decode(value));
    Ok((values.map(|(value, _)| value).collect(), group.len()))
}

/// For a packed format, a codec of single values, and the values of some whole `groups` in it.
pub(in crate::layer) fn unpack(codec: &Codec, groups: &[u8]) -> Option<(Codec, Vec<u8>)> {
    let ((single, shuffle), group) = codec.ungrouped().zip(codec.group())?;
    let mut values = vec![0; group.values_in(groups.len()) * single.max_len()];
    (shuffle.unpack)(groups, &mut values);
    Some((single, values))
}

/// Where the records of `packet` start, and how many to read: `count`, or else all.
pub fn records_in(
    list: &FieldList,
    packet: &[u8],
    offset: u64,
    count: Option<u64>,
    syntax: Syntax,
) -> Result<(usize, usize)> {
    let (len, stride) = (from_offset(packet, offset, syntax)?.len() as u64, list.byte_len() as u64);
    let wanted = len.min(count.map_or(len, |count| count.saturating_mul(stride)));
    let found = list.count_records(wanted, offset).map_err(|error| match error.position() {
        Some(whole @ 1..) => InputError::data(format!(
            "{error}; {} would stop before it",
            syntax.with("count", whole)
        )),
        _ => error,
    })?;
    match count {
        Some(count) if count > found => Err(past_the_end(packet, "count", count, syntax)),
        _ => Ok((offset as usize, found as usize)),
    }
}

fn from_offset(packet: &[u8], offset: u64, syntax: Syntax) -> Result<&[u8]> {
    let rest = usize::try_from(offset).ok().and_then(|offset| packet.get(offset..));
    rest.filter(|rest| !rest.is_empty())
        .ok_or_else(|| past_the_end(packet, "offset", offset, syntax))
}

fn past_the_end(packet: &[u8], option: &str, number: u64, syntax: Syntax) -> InputError {
    let (given, len) = (syntax.with(option, number), packet.len());
    InputError::data(format!("{given} is past the end: there are {len} bytes"))
}

/// Says why a value is shown as NaN, if the format does not allow its bytes.
pub fn note_on_invalid(format: &NamedFormat, values: &[Stored<'_>]) -> Option<String> {
    let invalid = values.iter().find(|stored| stored.value.value() == Value::Invalid)?;
    Some(format!(
        "{} is not a valid value of {format}, and is shown as NaN",
        hex::print(invalid.bytes)
    ))
}

/// What the first few `values` are with their bytes in the opposite order.
pub fn in_other_order(codec: &Codec, values: &[Stored<'_>]) -> Vec<String> {
    let read = |stored: &Stored<'_>| Some(codec.decode(&reversed(stored.bytes)).ok()?.0);
    values.iter().filter_map(read).take(SHOWN + 1).map(|value| value.to_string()).collect()
}

/// The bytes in the opposite order.
pub fn reversed(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().rev().copied().collect()
}
