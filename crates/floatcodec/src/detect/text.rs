//! Recognising text. It is so repetitive that some format would always seem to explain it.

/// The share of the bytes that must be characters. The rest may be damage, or cut by the sample.
const LEAST_PERCENT: usize = 95;

/// Whether nearly all of `bytes` are UTF-8, EBCDIC, or ASCII in UTF-16 or UTF-32.
#[inline]
pub fn is_text(bytes: &[u8]) -> bool {
    let chars = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let in_utf8 = chars.filter(|&c| is_printed(c)).map(char::len_utf8).sum();
    let in_ebcdic = bytes.iter().filter(|&&byte| is_ebcdic(byte)).count();
    let counts = [in_utf8, in_ebcdic, in_wide_ascii(bytes, 2), in_wide_ascii(bytes, 4)];
    counts.into_iter().any(|count| 100 * count > LEAST_PERCENT * bytes.len())
}

#[inline]
fn is_printed(c: char) -> bool {
    !c.is_control() || c.is_ascii_whitespace()
}

/// How many bytes are in units of `width` that each hold an ASCII character, in either byte order.
#[inline]
fn in_wide_ascii(bytes: &[u8], width: usize) -> usize {
    let is_ascii = |unit: &&[u8]| {
        let ([0, padding @ .., byte] | [byte, padding @ .., 0]) = unit else { return false };
        padding.iter().all(|&byte| byte == 0) && byte.is_ascii() && is_printed(char::from(*byte))
    };
    width * bytes.chunks(width).filter(is_ascii).count()
}

/// Whether it is a character that every EBCDIC code page has.
#[inline]
fn is_ebcdic(byte: u8) -> bool {
    let is_space = matches!(byte, 0x05 | 0x0d | 0x15 | 0x25 | 0x40);
    let is_punctuation = matches!(byte, 0x4b..=0x50 | 0x5a..=0x61 | 0x6b..=0x6f | 0x7a..=0x7f);
    let is_lower = matches!(byte, 0x81..=0x89 | 0x91..=0x99 | 0xa2..=0xa9);
    let is_upper = matches!(byte, 0xc1..=0xc9 | 0xd1..=0xd9 | 0xe2..=0xe9);
    let is_digit = matches!(byte, 0xf0..=0xf9);
    is_space || is_punctuation || is_lower || is_upper || is_digit
}
