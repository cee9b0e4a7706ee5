//! Numbers as they get saved.

use std::borrow::Cow;

/// Rewrites a Unicode minus and Fortran's D exponent as the library's parser wants them, character
/// for character.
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

/// Where a number was found, which decides the advice if it is none.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Line,
    Column,
    /// A table of which several columns are being read.
    Table,
}

/// Why `text` is not a number, given the offset of the fault in its [`tidy`] form.
pub fn fault(text: &str, offset: usize, setting: Setting) -> String {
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
        ' ' | '\t' | ';' => "; cells are parted by commas, semicolons or tabs",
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
