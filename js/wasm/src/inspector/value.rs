//! One value taken apart, with what it takes to flip its bits and step to its neighbours.

use floatcodec::layer::describe::{Description, Part};
use floatcodec::layer::paste::values_in;
use floatcodec::{AnyFloat, Codec, NamedFormat};

use crate::SYNTAX;
use crate::failure::{Failure, Result};
use crate::json::{Json, array, object};

/// Describes the value in `bytes`. If they are a packed group, `slot` says which of its values.
pub fn describe(format: &NamedFormat, bytes: &[u8], slot: usize) -> Result<Json> {
    let codec = format.codec();
    let values = values_in(&codec, bytes, 0, Some(slot as u64 + 1), SYNTAX)?;
    let stored = values.last().ok_or_else(Failure::malformed)?;
    let Description { fields, facts } = Description::of(format, stored);
    let field =
        |(part, digits): &(Part, String)| object(&[("part", &part.label()), ("digits", digits)]);
    let number = |value: AnyFloat| {
        object(&[
            ("text", &value.to_string()),
            ("exact", &value.value().to_string()),
            ("bytes", &encoded(&codec, value)),
        ])
    };
    Ok(object(&[
        ("fields", &array(fields.iter().map(field))),
        ("places", &places(&codec, stored.bytes.len()).map(array)),
        ("facts", &array(facts.iter().map(|(label, fact)| array([*label, fact])))),
        ("length", &stored.bytes.len()),
        ("value", &number(stored.value)),
        ("below", &stored.value.next_down().map(number)),
        ("above", &stored.value.next_up().map(number)),
    ]))
}

/// The bytes of a value. One in a packed group has none of its own.
fn encoded(codec: &Codec, value: AnyFloat) -> Option<Json> {
    let mut bytes = vec![0; codec.max_len()];
    let len = codec.encode(value, &mut bytes).ok()?.bytes_written();
    Some(array(&bytes[..len]))
}

/// For each bit of the fields from the top down, which stored bit it is: 8 × byte + bit.
fn places(codec: &Codec, len: usize) -> Option<Vec<Option<usize>>> {
    codec.layout()?;
    let pattern = |place: usize| {
        let mut bytes = vec![0; len];
        bytes[place / 8] = 1 << (place % 8);
        codec.bits(&bytes).ok()
    };
    let patterns: Vec<_> = (0..8 * len).map(pattern).collect();
    let place = |bit: usize| patterns.iter().position(|&it| it == 1u128.checked_shl(bit as u32));
    Some((0..8 * len).rev().map(place).collect())
}
