//! Recognising the blocks of text in a SEG-Y file, which are in ASCII or in EBCDIC.

/// The length of a text header or a trailer.
pub const BLOCK: u64 = 3200;

const EBCDIC_SPACE: u8 = 0x40;

/// Whether it may be a character in ASCII or in EBCDIC.
pub fn is_printed(byte: u8) -> bool {
    const EBCDIC_NEW_LINE: u8 = 0x15;
    byte >= b' ' || byte.is_ascii_whitespace() || byte == EBCDIC_NEW_LINE
}

/// Whether a whole block is text, which may be padded with zeros.
pub fn is_text(block: &[u8]) -> bool {
    /// A trace header starts with two sequence numbers, which have zero bytes.
    const SEQUENCE_NUMBERS: usize = 8;
    const MOST_PERCENT_UNPRINTED: usize = 2;
    block.len() as u64 == BLOCK
        && block[..SEQUENCE_NUMBERS].iter().all(|&byte| is_printed(byte))
        && percent(block, |byte| byte != 0 && !is_printed(byte)) < MOST_PERCENT_UNPRINTED
}

/// Whether a block is padded lines of text, which an array of numbers is unlikely to pass for.
pub fn is_card_images(block: &[u8]) -> bool {
    const HALF_A_CARD: usize = 40;
    const LEAST_PERCENT_PADDING: usize = 10;
    is_text(block)
        && block[..HALF_A_CARD].iter().all(|&byte| is_printed(byte))
        && percent(block, |byte| matches!(byte, 0 | b' ' | EBCDIC_SPACE)) >= LEAST_PERCENT_PADDING
}

/// Whether a block starts a stanza, as extended text headers and trailers do.
#[inline]
pub fn is_stanza(block: &[u8]) -> bool {
    matches!(block, [b'(', b'(', ..] | [0x4d, 0x4d, ..]) && is_text(block)
}

/// Whether `text` begins with `words`, which are in upper case. Spaces and case do not count.
pub fn begins_with(text: &[u8], words: &str) -> bool {
    [|byte| byte, from_ebcdic].into_iter().any(|to_ascii: fn(u8) -> u8| {
        let letters = text.iter().map(|&byte| to_ascii(byte).to_ascii_uppercase());
        letters.filter(|byte| !byte.is_ascii_whitespace()).take(words.len()).eq(words.bytes())
    })
}

/// Translates the characters that markers are made of. Any other becomes NUL.
fn from_ebcdic(byte: u8) -> u8 {
    const LOWER_TO_UPPER: u8 = 0x40;
    match byte {
        EBCDIC_SPACE => b' ',
        0x4d => b'(',
        0x5d => b')',
        0x7a => b':',
        0x81..=0xa9 => from_ebcdic(byte + LOWER_TO_UPPER),
        0xc1..=0xc9 => byte - 0xc1 + b'A',
        0xd1..=0xd9 => byte - 0xd1 + b'J',
        0xe2..=0xe9 => byte - 0xe2 + b'S',
        0xf0..=0xf9 => byte - 0xf0 + b'0',
        _ => 0,
    }
}

fn percent(block: &[u8], is_counted: fn(u8) -> bool) -> usize {
    100 * block.iter().filter(|&&byte| is_counted(byte)).count() / block.len()
}
