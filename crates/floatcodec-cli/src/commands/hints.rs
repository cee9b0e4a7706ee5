//! Other things that someone may have meant by the bytes or the name that they gave.

use floatcodec::{Endian, Format, Special};

use super::decode::Field;
use crate::packet::{self, Notation};

/// How many values a hint shows.
pub const SHOWN: usize = 4;

/// A bare name is big-endian, and most medfloats come over Bluetooth, which is not.
pub fn on_bare_medfloat(format: Format, in_other_order: Vec<String>) -> Option<String> {
    let is_bare = format.order_is_assumed() && format.spec().has(Special::NRes);
    (is_bare && !in_other_order.is_empty()).then(|| {
        format!(
            "{format} was taken as big-endian; little-endian {format}le, as Bluetooth sends it, gives {}",
            listed(in_other_order)
        )
    })
}

/// A debugger shows a word from its most significant digit, whatever the order in memory.
pub fn on_integer(format: Format, text: &str, fields: &[Field], way: &str) -> Option<String> {
    let is_word = |item: &str| {
        packet::without_0x(item).is_some_and(|digits| digits.len() == 2 * format.codec().max_len())
    };
    let is_little = format.order() == Some(Endian::Little);
    let matters = fields.iter().any(|field| field.bytes != reversed(field.bytes));
    (is_little && matters && packet::items(text).all(is_word)).then(|| {
        format!(
            "the hex was read as bytes in wire order; as an integer from a debugger, with {way}, it is {}",
            listed(in_other_order(format, fields))
        )
    })
}

/// With no brackets a list is hex, but commas and minus signs are more usual in decimal.
pub fn on_decimal(text: &str, bytes: &[u8]) -> Option<String> {
    let is_suspect = text.contains(',') || text.contains(" -");
    let in_decimal = packet::parse(text, Some(Notation::Decimal));
    (is_suspect && in_decimal.is_ok_and(|in_decimal| in_decimal != bytes))
        .then(|| "the bytes were read as hex; if they are in decimal, add --bytes decimal".into())
}

/// What the first `fields` are with their bytes in the opposite order.
pub fn in_other_order(format: Format, fields: &[Field]) -> Vec<String> {
    let read = |field: &Field| Some(format.codec().decode(&reversed(field.bytes)).ok()?.0);
    fields.iter().filter_map(read).take(SHOWN + 1).map(|value| value.to_string()).collect()
}

pub fn reversed(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().rev().copied().collect()
}

fn listed(mut values: Vec<String>) -> String {
    if values.len() > SHOWN {
        values.splice(SHOWN.., ["...".into()]);
    }
    values.join(", ")
}
