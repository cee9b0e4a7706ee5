//! Hex as people paste it, and as we print it.

/// Why some text is not hex. Columns count from 1.
#[derive(Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "the messages say it")]
pub enum HexError {
    #[error("unexpected {0:?} at column {1}")]
    Unexpected(char, usize),
    #[error("the digit at column {0} is half a byte; each byte takes two")]
    HalfByte(usize),
    #[error("it ends where a byte should be")]
    MissingByte,
}

/// Reads pairs of digits in either case. `0x`, `\x` or nRF Connect's `(0x)` may stand before a
/// byte, and spaces, `:`, `-`, `.` or commas after one.
pub fn parse(text: &str) -> Result<Vec<u8>, HexError> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ':' | '-' | '.' | ',');
    let column = |rest: &str| text[..text.len() - rest.len()].chars().count() + 1;
    let (mut bytes, mut rest) = (Vec::new(), text);
    loop {
        rest = strip_prefix(rest.trim_start()).trim_start();
        let mut chars = rest.chars();
        let first = chars.next().ok_or(HexError::MissingByte)?;
        let high = first.to_digit(16).ok_or_else(|| HexError::Unexpected(first, column(rest)))?;
        let second = chars.next().filter(|&c| !is_separator(c) && c != '\\');
        let second = second.ok_or_else(|| HexError::HalfByte(column(rest)))?;
        let low =
            second.to_digit(16).ok_or_else(|| HexError::Unexpected(second, column(rest) + 1))?;
        bytes.push((high << 4 | low) as u8);
        rest = chars.as_str().trim_start_matches(is_separator);
        if rest.is_empty() {
            return Ok(bytes);
        }
    }
}

fn strip_prefix(text: &str) -> &str {
    let after = |prefix: &str| {
        let (start, rest) = text.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then_some(rest)
    };
    ["0x", "\\x", "(0x)"].into_iter().find_map(after).unwrap_or(text)
}

/// Prints bytes in lower-case digits.
pub fn print(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)])).collect()
}
