//! The bytes of a packet, as programs log them.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use crate::failure::quoted;
use crate::hex::{self, HexError};

/// How bytes are written.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Notation {
    Hex,
    Decimal,
    Base64,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum PacketError {
    #[error("is not hex: {0}{1}")]
    Hex(HexError, &'static str),
    #[error("could be hex or decimal; say which with --bytes hex or --bytes decimal")]
    Ambiguous,
    #[error("has {}, which is not a byte: a whole number from -128 to 255", quoted(.0))]
    NotAByte(String),
    #[error("is not base64: {0}")]
    Base64(base64::DecodeError),
    #[error("is not a Python bytes literal: byte {0} is not ASCII or a known escape")]
    Literal(usize),
    #[error("has no bytes")]
    Empty,
    #[error("has {}, which is not a hex integer of {} bytes", quoted(.0), .1)]
    NotAnInteger(String, usize),
}

type Result<T = Vec<u8>> = std::result::Result<T, PacketError>;

/// What stands around a list, the more particular first.
const BRACKETS: [(&str, &str); 8] = [
    ("([", "])"),
    ("<Buffer", ">"),
    ("<<", ">>"),
    ("<", ">"),
    ("[", "]"),
    ("{", "}"),
    ("(0x)", ""),
    ("(", ")"),
];

/// A list may follow a type that has one of these in its name: `new byte[]`, `Uint8Array(4)`.
const TYPES: [&str; 2] = ["byte", "int8"];

/// Reads a packet. With no `notation`, bare text is hex, and a list must show which it is.
pub fn parse(text: &str, notation: Option<Notation>) -> Result {
    let (opening, inside) = unwrap(text);
    // Apple and Node.js part hex with spaces, and Erlang parts decimals with commas.
    let is_dump = opening.starts_with('<') && opening != "<<" && !inside.contains(',');
    let bytes = match (notation, literal(inside)) {
        (Some(Notation::Base64), quoted) => base64(quoted.unwrap_or(text)),
        (Some(Notation::Hex), Some(quoted)) => bare_hex(quoted, true),
        (_, Some(quoted)) => unescape(quoted),
        (Some(Notation::Decimal), _) => decimal(inside),
        _ if !is_list(text) => bare_hex(text, notation.is_some()),
        (None, _) if !is_dump => either(inside),
        _ => listed_hex(inside),
    }?;
    if bytes.is_empty() { Err(PacketError::Empty) } else { Ok(bytes) }
}

/// Whether `text` is in brackets.
pub fn is_list(text: &str) -> bool {
    !matches!(unwrap(text).0, "" | "(0x)")
}

/// Reads hex integers of `width` bytes, and gives the bytes of each from the most significant.
pub fn integers(text: &str, width: usize) -> Result<Vec<Vec<u8>>> {
    let integer = |word: &str| {
        // WinDbg parts the halves of a quadword with a backtick.
        let digits = without_0x(word).unwrap_or(word).replace(['_', '`'], "");
        // With a leading zero and too few digits, it is a narrower word: half of a value.
        let is_narrower = digits.len() > 1 && digits.starts_with('0') && digits.len() < 2 * width;
        let is_hex = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        let bytes = hex::parse(&format!("{digits:0>0$}", 2 * width)).ok();
        let bytes = bytes.filter(|bytes| is_hex && !is_narrower && bytes.len() == width);
        bytes.ok_or_else(|| PacketError::NotAnInteger(word.into(), width))
    };
    let integers = items(unwrap(text).1).map(integer).collect::<Result<Vec<_>>>()?;
    if integers.is_empty() { Err(PacketError::Empty) } else { Ok(integers) }
}

/// The opening bracket, if any, and what is inside.
fn unwrap(text: &str) -> (&str, &str) {
    let closed = text.trim().trim_end_matches([';', ',']);
    let inside = |(opening, closing): (&'static str, &str)| {
        let open = closed.strip_suffix(closing)?;
        let inside = open.strip_prefix(opening).or_else(|| after_type(open, opening))?;
        // Apple's NSData: {length = 4, bytes = 0x1b0f6fb0}
        let bytes = inside.starts_with("length =").then(|| inside.split_once("bytes =")).flatten();
        Some((opening, bytes.map_or(inside, |(_, bytes)| bytes).trim()))
    };
    BRACKETS.into_iter().find_map(inside).unwrap_or(("", text))
}

/// What follows a type's name and then `opening`.
fn after_type<'a>(text: &'a str, opening: &str) -> Option<&'a str> {
    let (name, rest) = text.split_once(opening)?;
    let name = name.to_lowercase();
    let is_type = TYPES.iter().any(|word| name.contains(word)) && !name.contains([',', '\'', '"']);
    is_type.then_some(rest)
}

pub fn items(list: &str) -> impl Iterator<Item = &str> + Clone {
    let items = list.split(|c: char| c == ',' || c.is_whitespace());
    // Java casts each byte.
    let items = items.map(|item| item.strip_prefix("(byte)").unwrap_or(item));
    items.map(|item| item.trim_matches(['\'', '"'])).filter(|item| !item.is_empty())
}

pub fn without_0x(item: &str) -> Option<&str> {
    item.strip_prefix("0x").or_else(|| item.strip_prefix("0X"))
}

/// One or two hex digits.
fn hex_byte(digits: &str) -> Option<u8> {
    let is_hex = digits.len() <= 2 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16).ok().filter(|_| is_hex)
}

/// A byte in hex, with or without its leading zero. Java's have a sign, or print with it extended.
fn hex_item(item: &str) -> Option<u8> {
    const EXTENDED_SIGN: &str = "ffffff";
    let digits = |item| without_0x(item).unwrap_or(item).to_lowercase();
    let is_negative = |byte: &u8| byte.cast_signed() < 0;
    match (item.strip_prefix('-'), digits(item).strip_prefix(EXTENDED_SIGN)) {
        (Some(size), _) => hex_byte(&digits(size)).map(u8::wrapping_neg).filter(is_negative),
        (_, Some(low)) => hex_byte(low).filter(is_negative),
        _ => hex_byte(&digits(item)),
    }
}

/// Hex with no brackets. A byte may lack its leading zero only where it is surely a byte.
fn bare_hex(text: &str, is_stated: bool) -> Result {
    let is_marked = items(text).count() > 1 && items(text).all(|item| without_0x(item).is_some());
    hex::parse(text).or_else(|error| {
        let bytes =
            items(text).map(hex_item).collect::<Option<_>>().filter(|_| is_stated || is_marked);
        bytes.ok_or_else(|| PacketError::Hex(error, advice(text)))
    })
}

/// Items that are each a byte, or else a dump, whose groups may have any length.
fn listed_hex(list: &str) -> Result {
    let is_short = |item| hex_byte(without_0x(item).unwrap_or(item)).is_some();
    let is_signed = |item: &str| item.len() > 1 && item.starts_with('-');
    let has_bytes = list.contains(',') && items(list).any(is_short) || items(list).any(is_signed);
    if has_bytes || items(list).all(is_short) {
        let byte = |item| hex_item(item).ok_or_else(|| PacketError::NotAByte(item.into()));
        return items(list).map(byte).collect();
    }
    hex::parse(list).map_err(|error| PacketError::Hex(error, ""))
}

/// Signed or unsigned bytes. As in source code, `0x` makes one hex.
fn decimal(list: &str) -> Result {
    let byte = |item: &str| {
        let signed = || item.replace('\u{2212}', "-").parse().ok().map(i8::cast_unsigned);
        let is_hex = without_0x(item.trim_start_matches('-')).is_some();
        let byte = if is_hex { hex_item(item) } else { item.parse().ok().or_else(signed) };
        byte.ok_or_else(|| PacketError::NotAByte(item.into()))
    };
    items(list).map(byte).collect()
}

/// A list that is hex or decimal, whichever alone makes sense.
fn either(list: &str) -> Result {
    let is_decimal = |item: &str| item.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
    match (listed_hex(list), decimal(list)) {
        // In a list, a hyphen before a number is its sign.
        (_, Ok(bytes)) if items(list).any(|item| item.starts_with('-')) => Ok(bytes),
        (Ok(hex), Ok(decimal)) if hex != decimal => Err(PacketError::Ambiguous),
        (_, Ok(bytes)) => Ok(bytes),
        // [1000, 2000] is numbers of some other kind, and not four bytes.
        (_, Err(error)) if items(list).count() > 1 && items(list).all(is_decimal) => Err(error),
        (hex, _) => hex,
    }
}

/// The flag that would read `text`, if there is one.
fn advice(text: &str) -> &'static str {
    let is_hex_like = |c: char| c.is_ascii_hexdigit() || "xX\\:- ".contains(c);
    if items(text).count() > 1 && decimal(text).is_ok() && !text.contains(['x', 'X']) {
        "; if the bytes are in decimal, add --bytes decimal"
    } else if !text.chars().all(is_hex_like) && base64(text).is_ok() {
        "; if it is base64, add --bytes base64"
    } else {
        ""
    }
}

/// In either alphabet, with or without padding.
fn base64(text: &str) -> Result {
    let config =
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
    let standard = text.trim_matches(['"', '\'']).replace('-', "+").replace('_', "/");
    let engine = GeneralPurpose::new(&base64::alphabet::STANDARD, config);
    engine.decode(standard).map_err(PacketError::Base64)
}

/// What is between the quotes of Python's `b'...'`.
fn literal(text: &str) -> Option<&str> {
    let quoted = text.strip_prefix(['b', 'B'])?;
    ['\'', '"'].into_iter().find_map(|quote| quoted.strip_prefix(quote)?.strip_suffix(quote))
}

fn unescape(literal: &str) -> Result {
    let (mut bytes, mut rest) = (Vec::new(), literal);
    while !rest.is_empty() {
        let (byte, len) = first_byte(rest).ok_or(PacketError::Literal(bytes.len()))?;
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

#[cfg(test)]
mod tests {
    use super::*;

    const BYTES: [u8; 4] = [0x1b, 0x0f, 0x6f, 0xb0];

    #[test]
    fn a_packet_is_read_as_each_language_prints_it() {
        for text in [
            "[27, 15, 111, 176]",
            "[27,15,111,-80]",
            "[27 15 111 176]",
            "(27, 15, 111, 176)",
            "<<27, 15, 111, 176>>",
            "Uint8Array(4) [ 27, 15, 111, 176 ]",
            "bytes([27, 15, 111, 176])",
            "byteArrayOf(27, 15, 111, -80)",
            "byteArrayOf(0x1b, 0x0f, 0x6f, -0x50)",
            "[1b, f, 6f, ffffffb0]",
            "[0x1b, 0xf, 0x6f, 0xFFFFFFB0]",
            "[]byte{0x1b, 0xf, 0x6f, 0xb0}",
            "new byte[] {0x1B, 0x0F, 0x6F, (byte) 0xB0};",
            "0x1b, 0xf, 0x6f, 0xb0",
            "['0x1b', '0xf', '0x6f', '0xb0']",
            "[1b, f, 6f, b0]",
            "<1b0f6fb0>",
            "<Buffer 1b 0f 6f b0>",
            "{length = 4, bytes = 0x1b0f6fb0}",
            r"b'\x1b\x0fo\xb0'",
            r#"bytearray(b"\33\017o\xB0")"#,
        ] {
            assert_eq!(parse(text, None), Ok(BYTES.into()), "{text}");
        }
    }

    #[test]
    fn a_notation_settles_bare_text() {
        for (text, notation) in [
            ("27 15 111 -80", Notation::Decimal),
            ("1b f 6f b0", Notation::Hex),
            ("b'1b0f6fb0'", Notation::Hex),
            ("Gw9vsA==", Notation::Base64),
            ("b'Gw9vsA'", Notation::Base64),
        ] {
            assert_eq!(parse(text, Some(notation)), Ok(BYTES.into()), "{text}");
            assert_ne!(parse(text, None), Ok(BYTES.into()), "{text}");
        }
    }

    #[test]
    fn a_literal_may_hold_any_character() {
        assert_eq!(parse(r"b' [1], \'\\\n'", None), Ok(b" [1], '\\\n".into()));
        assert_eq!(parse(r"bytearray(b'([1])')", None), Ok(b"([1])".into()));
        assert_eq!(parse(r"b'a\x1'", None), Err(PacketError::Literal(1)));
    }

    #[test]
    fn a_list_is_never_guessed_at() {
        for text in ["[10, 27]", "{0x10, 27}", "<10, 27>", "[10]"] {
            assert_eq!(parse(text, None), Err(PacketError::Ambiguous), "{text}");
        }
        assert_eq!(parse("[1, 9]", None), Ok(vec![1, 9]));
        assert_eq!(parse("[42, -28]", Some(Notation::Hex)), Ok(vec![0x42, 0xd8]));
        for (text, item) in [
            ("[0x1b, 0x0f6f]", "0x0f6f"),
            ("[0x1b, -0x81]", "-0x81"),
            ("[1, 256]", "256"),
            ("[1, -129]", "-129"),
            ("[1000 20]", "1000"),
        ] {
            assert_eq!(parse(text, None), Err(PacketError::NotAByte(item.into())));
        }
        for text in ["[]", "[1, 2", "[1, 2] [3, 4]", "1b [0f]", "[1.5, 2]", "bytes [1] [2]"] {
            assert!(parse(text, None).is_err(), "{text}");
        }
    }
}
