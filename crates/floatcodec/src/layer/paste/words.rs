//! Lists of integers that are wider than a byte, such as Modbus registers.

use super::list::{is_decimal, items, without_0x};
use super::{Fault, Parsed, hex};
use crate::Endian;

const WIDTHS: [usize; 3] = [2, 4, 8];

/// Reads signed or unsigned integers of `width` bytes, and stores each in `order`.
///
/// They are decimal unless they have `0x`. If an item without it can only be hex, all are hex.
pub(super) fn words(list: &str, width: usize, order: Endian) -> Parsed {
    let radix = if is_unmarked_hex(list) { 16 } else { 10 };
    let (least, greatest) = (-1 << (8 * width - 1), (1 << (8 * width)) - 1);
    let mut bytes = Vec::new();
    for item in items(list) {
        let word = integer(item, radix).filter(|word| (least..=greatest).contains(word));
        let word = word.ok_or_else(|| Fault::NotAWord(item.into(), width))?;
        match order {
            Endian::Big => bytes.extend(word.to_le_bytes()[..width].iter().rev()),
            Endian::Little => bytes.extend(&word.to_le_bytes()[..width]),
        }
    }
    Ok(bytes)
}

fn integer(item: &str, radix: u32) -> Option<i128> {
    let unsigned = item.strip_prefix(['-', '\u{2212}']);
    let digits = unsigned.unwrap_or(item);
    let (digits, radix) = without_0x(digits).map_or((digits, radix), |digits| (digits, 16));
    let size = i128::from(u64::from_str_radix(digits, radix).ok()?);
    Some(if unsigned.is_some() { -size } else { size })
}

/// A letter shows hex, and so does a leading zero where every item has four or eight digits.
fn is_unmarked_hex(list: &str) -> bool {
    let unmarked = items(list).filter(|item| without_0x(item.trim_start_matches('-')).is_none());
    let is_padded = |item: &str| item.starts_with('0') && uniform_width(list).is_some();
    unmarked.into_iter().any(|item| item.contains(char::is_alphabetic) || is_padded(item))
}

/// The width of the words, if every item has exactly the hex digits of one.
pub(super) fn uniform_width(list: &str) -> Option<usize> {
    let digits = items(list).map(|item| without_0x(item).unwrap_or(item));
    let is_word = |digits: &str, width| {
        digits.len() == 2 * width && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
    };
    digits.clone().next()?;
    WIDTHS.into_iter().find(|&width| digits.clone().all(|digits| is_word(digits, width)))
}

/// The least width that holds every item, if each is marked as hex or is plain digits.
pub(super) fn least_width(list: &str) -> Option<usize> {
    let is_number = |item| is_decimal(item) || without_0x(item).is_some();
    let fits = |&width: &usize| words(list, width, Endian::Big).is_ok();
    let padded = uniform_width(list).filter(|_| is_unmarked_hex(list));
    padded.or_else(|| WIDTHS.into_iter().find(fits)).filter(|_| items(list).all(is_number))
}

pub(super) fn are_marked(list: &str) -> bool {
    items(list).all(|item| without_0x(item).is_some())
}

/// Whether the items are read as decimal, and would be just as good as hex words.
pub(super) fn could_be_hex(list: &str) -> bool {
    uniform_width(list).is_some() && items(list).all(is_decimal) && !is_unmarked_hex(list)
}

/// Reads each value as a hex integer of `width` bytes, and stores it in `order`.
pub(super) fn integers(list: &str, width: usize, order: Endian) -> Parsed {
    let mut all = Vec::new();
    for word in items(list) {
        // WinDbg separates the halves of a quadword with a backtick.
        let digits = without_0x(word).unwrap_or(word).replace(['_', '`'], "");
        // With a leading zero and too few digits, it is a narrower word: half of a value.
        let is_narrower = digits.len() > 1 && digits.starts_with('0') && digits.len() < 2 * width;
        let is_hex = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        let bytes = hex::parse(&format!("{digits:0>0$}", 2 * width)).ok();
        let bytes = bytes.filter(|bytes| is_hex && !is_narrower && bytes.len() == width);
        let bytes = bytes.ok_or_else(|| Fault::NotAnInteger(word.into(), width))?;
        match order {
            Endian::Big => all.extend(bytes),
            Endian::Little => all.extend(bytes.iter().rev()),
        }
    }
    Ok(all)
}
