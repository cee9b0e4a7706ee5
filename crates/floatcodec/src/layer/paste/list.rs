//! Lists of bytes, as programs print them.

use super::{Fault, Notation, Parsed, hex};

/// What stands around a list, with the more particular first.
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

/// A list may follow a type that has one of these in its name, such as `new byte[]` or
/// `Uint16Array(2)`. The type gives the width of an item.
const TYPES: [(&str, usize); 6] =
    [("byte", 1), ("int8", 1), ("int16", 2), ("short", 2), ("register", 2), ("int32", 4)];

/// Some text with its brackets taken off.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    opening: &'static str,
    pub inside: &'a str,
    /// The width of an item, if a type before the list gives it.
    pub item_width: Option<usize>,
}

impl<'a> List<'a> {
    pub fn of(text: &'a str) -> Self {
        let closed = text.trim().trim_end_matches([';', ',']);
        let list = |(opening, closing): (&'static str, &str)| {
            let open = closed.strip_suffix(closing)?;
            let bare = open.strip_prefix(opening).map(|inside| (inside, None));
            let (inside, item_width) = bare.or_else(|| after_type(open, opening))?;
            // Apple's NSData: {length = 4, bytes = 0x1b0f6fb0}
            let bytes = inside.split_once("bytes =").filter(|_| inside.starts_with("length ="));
            let inside = bytes.map_or(inside, |(_, bytes)| bytes).trim();
            let is_data = bytes.is_some();
            Some(Self { opening: if is_data { "<" } else { opening }, inside, item_width })
        };
        let bare = Self { opening: "", inside: text, item_width: None };
        BRACKETS.into_iter().find_map(list).unwrap_or(bare)
    }

    pub fn has_brackets(self) -> bool {
        !matches!(self.opening, "" | "(0x)")
    }

    /// Apple and Node.js separate hex with spaces, and Erlang separates decimals with commas.
    pub fn is_hex_dump(self) -> bool {
        self.opening.starts_with('<') && self.opening != "<<" && !self.inside.contains(',')
    }
}

/// What follows a type's name and then `opening`, and the width of that type.
fn after_type<'a>(text: &'a str, opening: &str) -> Option<(&'a str, Option<usize>)> {
    let (name, rest) = text.split_once(opening)?;
    let name = name.to_lowercase();
    let (_, width) = TYPES.into_iter().find(|(word, _)| name.contains(word))?;
    (!name.contains([',', '\'', '"'])).then_some((rest, Some(width)))
}

pub(super) fn items(list: &str) -> impl Iterator<Item = &str> + Clone {
    let items = list.split(|c: char| c == ',' || c.is_whitespace());
    // Java casts each byte.
    let items = items.map(|item| item.strip_prefix("(byte)").unwrap_or(item));
    items.map(|item| item.trim_matches(['\'', '"'])).filter(|item| !item.is_empty())
}

pub(super) fn without_0x(item: &str) -> Option<&str> {
    item.strip_prefix("0x").or_else(|| item.strip_prefix("0X"))
}

pub(super) fn is_decimal(item: &str) -> bool {
    item.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads one or two hex digits.
pub(super) fn hex_byte(digits: &str) -> Option<u8> {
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

/// Hex with no brackets. A byte may lack its leading zero only where it is certainly a byte.
pub(super) fn bare_hex(text: &str, is_stated: bool) -> Parsed {
    let is_marked = items(text).count() > 1 && items(text).all(|item| without_0x(item).is_some());
    hex::parse(text).or_else(|error| {
        let bytes = items(text).map(hex_item).collect::<Option<_>>();
        bytes.filter(|_| is_stated || is_marked).ok_or(Fault::Hex(error))
    })
}

/// Items that are each a byte, or else a dump, whose groups may have any length.
pub(super) fn listed_hex(list: &str) -> Parsed {
    let is_short = |item| hex_byte(without_0x(item).unwrap_or(item)).is_some();
    let is_signed = |item: &str| item.len() > 1 && item.starts_with('-');
    let has_bytes = list.contains(',') && items(list).any(is_short) || items(list).any(is_signed);
    // In a list, a point belongs to a fraction and does not separate bytes.
    if has_bytes || items(list).all(is_short) || list.contains('.') {
        let byte = |item| hex_item(item).ok_or_else(|| Fault::NotAByte(item.into()));
        return items(list).map(byte).collect();
    }
    hex::parse(list).map_err(Fault::Hex)
}

/// Signed or unsigned bytes. As in source code, `0x` makes one hex.
pub(super) fn decimal(list: &str) -> Parsed {
    // Dots separate bytes as in an IP address, unless there is just one, as in a fraction.
    let is_dotted = items(list).count() == 1 && list.matches('.').count() > 1;
    let byte = |item: &str| {
        let signed = || item.replace('\u{2212}', "-").parse().ok().map(i8::cast_unsigned);
        let is_hex = without_0x(item.trim_start_matches('-')).is_some();
        let byte = if is_hex { hex_item(item) } else { item.parse().ok().or_else(signed) };
        byte.ok_or_else(|| Fault::NotAByte(item.into()))
    };
    items(list).flat_map(|item| item.split(|c| c == '.' && is_dotted)).map(byte).collect()
}

/// A list that is hex or decimal, if only one of them makes sense.
pub(super) fn hex_or_decimal(list: &str) -> Parsed<(Notation, Vec<u8>)> {
    match (listed_hex(list), decimal(list)) {
        // In a list, a hyphen before a number is its sign.
        (_, Ok(bytes)) if items(list).any(|item| item.starts_with('-')) => {
            Ok((Notation::Decimal, bytes))
        }
        (Ok(hex), Ok(decimal)) if hex != decimal => Err(Fault::Ambiguous(Notation::Decimal)),
        (_, Ok(bytes)) => Ok((Notation::Decimal, bytes)),
        // [1000, 2000] is numbers of some other kind, and not four bytes.
        (_, Err(fault)) if items(list).count() > 1 && items(list).all(is_decimal) => Err(fault),
        (hex, _) => Ok((Notation::Hex, hex?)),
    }
}
