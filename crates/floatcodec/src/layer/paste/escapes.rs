//! Bytes in a string: with backslash escapes, in base64, or as binary digits.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::list::{hex_byte, items};
use super::{Fault, Parsed};

/// What is between the quotes of Python's `b'...'`.
pub(super) fn python_literal(text: &str) -> Option<&str> {
    between_quotes(text.strip_prefix(['b', 'B'])?)
}

pub(super) fn between_quotes(text: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}

pub(super) fn has_octal_escape(text: &str) -> bool {
    text.as_bytes().windows(2).any(|pair| matches!(pair, [b'\\', b'0'..=b'7']))
}

/// Reads a string with the escapes of C and Python.
pub(super) fn unescape(literal: &str) -> Parsed {
    let (mut bytes, mut rest) = (Vec::new(), literal);
    while !rest.is_empty() {
        let (byte, len) = first_byte(rest).ok_or(Fault::Escape(bytes.len()))?;
        bytes.push(byte);
        rest = &rest[len..];
    }
    Ok(bytes)
}

/// The first byte of a literal, and how many characters it takes.
fn first_byte(literal: &str) -> Option<(u8, usize)> {
    const LETTERS: &[u8] = b"abfnrtv\\'\"";
    const MEANINGS: &[u8] = b"\x07\x08\x0c\n\r\t\x0b\\'\"";
    match literal.as_bytes() {
        [b'\\', b'x', ..] => Some((hex_byte(literal.get(2..4)?)?, 4)),
        [b'\\', digits @ ..] if matches!(digits.first()?, b'0'..=b'7') => {
            let len =
                digits.iter().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            Some((u8::from_str_radix(&literal[1..=len], 8).ok()?, 1 + len))
        }
        [b'\\', letter, ..] => Some((MEANINGS[LETTERS.iter().position(|x| x == letter)?], 2)),
        [byte, ..] => byte.is_ascii().then_some((*byte, 1)),
        [] => None,
    }
}

/// Reads base64 in either alphabet, with or without padding.
pub(super) fn base64(text: &str) -> Parsed {
    let config =
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
    let standard = text.trim_matches(['"', '\'']).replace('-', "+").replace('_', "/");
    let engine = GeneralPurpose::new(&base64::alphabet::STANDARD, config);
    engine.decode(standard).map_err(Fault::Base64)
}

/// Reads binary digits, most significant first. They may be grouped in any way, such as by a
/// float's fields, but a group that starts with `0b` is a number and must be whole bytes.
pub(super) fn binary(text: &str) -> Parsed {
    let mut digits = String::new();
    for item in items(text) {
        let group = item.replace(['_', '|', '.', ':'], "");
        match group.strip_prefix("0b").or_else(|| group.strip_prefix("0B")) {
            Some(number) if number.len() % 8 != 0 => return Err(Fault::Binary),
            number => digits += number.unwrap_or(&group),
        }
    }
    let (bytes, odd) = digits.as_bytes().as_chunks::<8>();
    if !odd.is_empty() || digits.contains(|c| !matches!(c, '0' | '1')) {
        return Err(Fault::Binary);
    }
    Ok(bytes.iter().map(|bits| bits.iter().fold(0, |byte, bit| byte << 1 | (bit - b'0'))).collect())
}
