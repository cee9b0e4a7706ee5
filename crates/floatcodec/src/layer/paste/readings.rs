//! What some text may mean when the user has not said how its bytes are written.

use super::escapes::{base64, between_quotes, binary, has_octal_escape, python_literal, unescape};
use super::list::{List, bare_hex, decimal, hex_or_decimal, is_decimal, items, listed_hex};
use super::words::{are_marked, could_be_hex, integers, least_width, uniform_width, words};
use super::{Fault, Notation, Parsed};
use crate::Endian::{self, Big, Little};

/// What is known of the values that the bytes should hold.
#[derive(Clone, Copy, Debug)]
pub(super) struct Expected {
    /// The length of a value, if there is one format and its width is fixed.
    pub width: Option<usize>,
    /// The byte order of a word on the machine that the values come from.
    pub order: Endian,
}

/// Reads `text` in the notation that the user gave.
pub(super) fn stated(text: &str, notation: Notation, expected: Expected) -> Parsed {
    let list = List::of(text);
    let literal = python_literal(list.inside);
    match (notation, literal) {
        (Notation::Base64, _) => base64(literal.unwrap_or(text)),
        (Notation::Hex, Some(literal)) => bare_hex(literal, true),
        (Notation::Decimal, Some(literal)) => unescape(literal),
        (Notation::Hex, None) if list.has_brackets() => listed_hex(list.inside),
        (Notation::Hex, None) => bare_hex(between_quotes(text).unwrap_or(text), true),
        (Notation::Decimal, None) => decimal(list.inside),
        (Notation::Binary, _) => binary(literal.unwrap_or(list.inside)),
        (Notation::Words(width, order), _) => words(list.inside, width, order),
        (Notation::Integer, _) => {
            integers(list.inside, expected.width.unwrap_or(1), expected.order)
        }
    }
}

/// The likeliest reading of `text`, and the other notations that are plausible.
pub(super) fn guessed(
    text: &str,
    expected: Expected,
) -> Parsed<(Notation, Vec<u8>, Vec<Notation>)> {
    let list = List::of(text);
    let (inside, unquoted) = (list.inside, between_quotes(text).unwrap_or(text));
    let (notation, bytes) = match python_literal(inside) {
        Some(literal) => return Ok((Notation::Hex, unescape(literal)?, Vec::new())),
        None if has_octal_escape(unquoted) => {
            return Ok((Notation::Hex, unescape(unquoted)?, Vec::new()));
        }
        None if list.is_hex_dump() => return Ok((Notation::Hex, listed_hex(inside)?, Vec::new())),
        None if list.has_brackets() => bracketed(list, expected)?,
        None => bare(unquoted)?,
    };

    let mut others = Vec::new();
    match notation {
        // Hex words on a big-endian machine are just the bytes as written.
        Notation::Words(_, Big) if are_marked(inside) => {}
        Notation::Words(width, order) => {
            others.push(Notation::Words(width, if order == Big { Little } else { Big }));
        }
        Notation::Hex => {
            let has_commas = text.contains(',');
            if !list.has_brackets() && (has_commas || text.contains('.') || text.contains(" -")) {
                others.push(Notation::Decimal);
            }
            let is_words = are_marked(inside) || list.has_brackets() && has_commas;
            match uniform_width(inside) {
                _ if expected.order == Big => {}
                _ if is_words && is_each_a_value(inside, expected) => {
                    others.push(Notation::Integer);
                }
                Some(width) if is_words => others.push(Notation::Words(width, Little)),
                _ => {}
            }
            if list.has_brackets() && could_be_hex(inside) {
                others.extend(least_width(inside).map(|w| Notation::Words(w, expected.order)));
            }
            if inside.contains('1') {
                others.push(Notation::Binary);
            }
        }
        Notation::Binary => others.push(Notation::Hex),
        _ => {}
    }
    Ok((notation, bytes, others))
}

fn is_each_a_value(list: &str, expected: Expected) -> bool {
    let digits = |item: &str| item.trim_start_matches("0x").trim_start_matches("0X").len();
    expected.width.is_some_and(|width| items(list).all(|item| digits(item) == 2 * width))
}

/// Text with no brackets is hex, unless it can only be binary.
fn bare(text: &str) -> Parsed<(Notation, Vec<u8>)> {
    if items(text)
        .all(|item| item.split_once('.').is_some_and(|(a, b)| is_decimal(a) && is_decimal(b)))
    {
        return Err(if text.contains('.') { Fault::Number } else { Fault::Empty });
    }
    match bare_hex(text, false) {
        Ok(bytes) => Ok((Notation::Hex, bytes)),
        Err(fault) => Ok((Notation::Binary, binary(text).map_err(|_| fault)?)),
    }
}

/// A list is bytes, unless its type or its items show that it is wider words.
fn bracketed(list: List<'_>, expected: Expected) -> Parsed<(Notation, Vec<u8>)> {
    let List { inside, item_width, .. } = list;
    let as_words =
        |width| Ok((Notation::Words(width, expected.order), words(inside, width, expected.order)?));
    let is_plausible =
        |&width: &usize| item_width.is_none() && expected.width.is_none_or(|value| width <= value);
    let is_bits = |item: &str| item.len() >= 8 && item.trim_start_matches("0b").len() == 8;
    if let Some(width @ 2..) = item_width {
        return as_words(width);
    }
    if let Some(width) = uniform_width(inside).filter(|_| are_marked(inside)).filter(is_plausible) {
        return as_words(width);
    }
    if let Ok(bytes) = binary(inside)
        && items(inside).count() > 1
        && items(inside).all(is_bits)
    {
        return Ok((Notation::Binary, bytes));
    }
    match (hex_or_decimal(inside), least_width(inside).filter(is_plausible)) {
        (Err(Fault::NotAByte(_)), Some(width)) if could_be_hex(inside) => {
            Err(Fault::Ambiguous(Notation::Words(width, expected.order)))
        }
        (Err(Fault::NotAByte(_) | Fault::Hex(_)), Some(width)) => as_words(width),
        (bytes, _) => bytes,
    }
}

/// A notation that would read `text`, which is not hex.
pub(super) fn remedy(text: &str) -> Option<Notation> {
    let is_hex_like = |c: char| c.is_ascii_hexdigit() || "xX\\:-. ".contains(c);
    let is_several = items(text).count() > 1 || text.contains('.');
    if is_several && decimal(text).is_ok() && !text.contains(['x', 'X']) {
        Some(Notation::Decimal)
    } else if is_several && least_width(text) == Some(2) {
        Some(Notation::Words(2, Big))
    } else {
        (!text.chars().all(is_hex_like) && base64(text).is_ok()).then_some(Notation::Base64)
    }
}
