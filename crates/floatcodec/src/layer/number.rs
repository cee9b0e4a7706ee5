//! Numbers in text, in the spellings that people and programs save.

use std::borrow::Cow;

use super::{InputError, quoted};
use crate::{AnyFloat, Nan};

/// A value to write, with nothing rounded yet.
#[derive(Clone, Debug)]
pub enum Number<'a> {
    /// A value of any format.
    Value(AnyFloat),
    /// A number in text, and where it was found.
    Text(Cow<'a, str>, Setting),
    /// No value, as in an empty cell. It is written as the format's plain non-number.
    Missing,
}

/// Rewrites a Unicode minus sign and Fortran's D exponent as the library's parser wants them. Each
/// character stays in its column.
pub fn tidy(text: &str) -> Cow<'_, str> {
    if !text.bytes().any(|byte| matches!(byte, b'd' | b'D' | 0x80..)) {
        return text.into();
    }
    // A D with no digit before it is SAS's missing value .D, or part of a word. In hex it is a digit.
    let (mut after_digit, is_hex) = (false, text.contains(['x', 'X']));
    let rewrite = |c: char| {
        after_digit |= c.is_ascii_digit();
        match c {
            '\u{2212}' => '-',
            'd' | 'D' if after_digit && !is_hex => 'e',
            _ => c,
        }
    };
    text.chars().map(rewrite).collect()
}

/// Reads a NaN with a payload as Python's `Decimal` writes it: `NaN12`, `-sNaN3`.
pub(super) fn nan_with_payload(text: &str) -> Option<AnyFloat> {
    let lower = text.to_ascii_lowercase();
    let unsigned = lower.strip_prefix(['-', '+']).unwrap_or(&lower);
    let digits = unsigned.strip_prefix('s').unwrap_or(unsigned).strip_prefix("nan")?;
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    // No format holds a longer payload, so the largest one is reported as lost too.
    let payload = digits.parse().unwrap_or(u128::MAX);
    Some(AnyFloat::decimal_nan(Nan::new(
        lower.starts_with('-'),
        unsigned.starts_with('s'),
        payload,
    )))
}

/// Where some text was found, which decides the advice if it is not a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    /// A value on its own, such as an item of a list.
    Item,
    /// A line of a text file.
    Line,
    /// The one column of a table that is being read.
    Column,
    /// A table of which several columns are being read.
    Table,
}

/// Says why `text` is not a number, given the offset of the fault in its [`tidy`] form.
pub(super) fn not_a_number(text: &str, offset: usize, setting: Setting) -> InputError {
    InputError::data(format!("{} is not a number: {}", quoted(text), fault(text, offset, setting)))
}

fn fault(text: &str, offset: usize, setting: Setting) -> String {
    let index = tidy(text).char_indices().take_while(|&(at, _)| at < offset).count();
    let Some(found) = text.chars().nth(index) else {
        return "it ends where a digit should be".into();
    };
    let advice = match found {
        ',' => {
            "; a comma could mark thousands, decimals or the next value, so remove it or use a point"
        }
        ' ' | '\t' | ';' if setting == Setting::Line => {
            "; put each value on its own line, or read a table as csv"
        }
        ' ' | '\t' | ';' if setting != Setting::Item => {
            "; cells are separated by commas, semicolons or tabs"
        }
        'x' | 'X' if text.trim_start_matches(['+', '-']).starts_with('0') => {
            "; a hexadecimal float needs its exponent, as in 0x1.8p3, and `decode` reads bytes"
        }
        '\0' => "; the input is not text, or is UTF-16 with no byte order mark",
        '\u{fffd}' => "; the input is not valid UTF-8",
        _ if setting == Setting::Table => "; --column NAME or NUMBER would read one column",
        _ => "",
    };
    format!("unexpected {found:?} at column {}{advice}", index + 1)
}
