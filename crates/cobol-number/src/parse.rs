//! The text of a picture and a usage.

use core::iter::Peekable;
use core::str::FromStr;

use crate::picture::{MOST_BINARY_DIGITS, MOST_DIGITS, Picture, Usage};

/// Hyphens and underscores in a usage do not matter.
const USAGES: [(&[&str], Usage); 6] = [
    (&["comp3", "computational3", "packeddecimal"], Usage::Packed),
    (&["comp6", "computational6"], Usage::Bcd),
    (&["display"], Usage::Ebcdic),
    (&["displayoverpunch"], Usage::Overpunch),
    (&["displayascii"], Usage::Ascii),
    (&["comp", "computational", "comp4", "computational4", "binary"], Usage::Binary),
];

/// Text that is not a [`Picture`].
///
/// ```
/// let error = "s9(7)x99 comp-3".parse::<cobol_number::Picture>().unwrap_err();
/// assert_eq!(error.offset(), 5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct ParsePictureError {
    cause: Cause,
    offset: usize,
}

impl ParsePictureError {
    /// The byte offset of the fault in the text.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("a picture is made of s, 9, v and p, as in s9(7)v99, with s first and one v at most")]
    Symbol,
    #[error("a count is a number from 1 up in parentheses, as in 9(7)")]
    Count,
    #[error("p may stand at only one end of the digits, and v cannot be between p and the digits")]
    Scaling,
    #[error("a picture needs at least one 9")]
    NoDigits,
    #[error("a picture may have at most {MOST_DIGITS} digits")]
    TooManyDigits,
    #[error(
        "a picture needs one of the usages comp-3, comp-6, comp, display (EBCDIC), \
         display-overpunch and display-ascii"
    )]
    Usage,
    #[error("comp-6 has no sign, so its picture cannot have an s")]
    SignedBcd,
    #[error("a binary field may have at most {MOST_BINARY_DIGITS} digits")]
    LongBinary,
    #[error("nothing may follow the usage")]
    TextLeft,
}

/// A fault, and its offset.
type Fault = (Cause, usize);

impl FromStr for Picture {
    type Err = ParsePictureError;

    fn from_str(text: &str) -> Result<Self, ParsePictureError> {
        clause(text).map_err(|(cause, offset)| ParsePictureError { cause, offset })
    }
}

fn clause(text: &str) -> Result<Picture, Fault> {
    let body = text.trim_end();
    let body = body.strip_suffix('.').unwrap_or(body);
    let offset_of = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let mut words = body.split_whitespace().peekable();
    skip_keyword(&mut words, &["pic", "picture"]);
    let symbols = words.next().ok_or((Cause::NoDigits, body.len()))?;
    let picture =
        picture(symbols.as_bytes()).map_err(|(cause, at)| (cause, offset_of(symbols) + at))?;
    skip_keyword(&mut words, &["usage"]);
    let name = words.next().ok_or((Cause::Usage, body.len()))?;
    let letters = name.bytes().filter(|byte| !b"-_".contains(byte)).map(|b| b.to_ascii_lowercase());
    let is_named = |names: &[&str]| names.iter().any(|known| known.bytes().eq(letters.clone()));
    match (USAGES.iter().find(|(names, _)| is_named(names)), words.next()) {
        (None, _) => Err((Cause::Usage, offset_of(name))),
        (_, Some(word)) => Err((Cause::TextLeft, offset_of(word))),
        (Some((_, Usage::Bcd)), _) if picture.is_signed => {
            Err((Cause::SignedBcd, offset_of(symbols)))
        }
        (Some((_, Usage::Binary)), _) if usize::from(picture.digits) > MOST_BINARY_DIGITS => {
            Err((Cause::LongBinary, offset_of(symbols)))
        }
        (Some(&(_, usage)), _) => Ok(Picture { usage, ..picture }),
    }
}

/// Skips a word that has one of these spellings, and the `is` that may follow it.
fn skip_keyword<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>, spellings: &[&str]) {
    if words.next_if(|word| spellings.iter().any(|it| it.eq_ignore_ascii_case(word))).is_some() {
        words.next_if(|word| word.eq_ignore_ascii_case("is"));
    }
}

/// Reads the symbols, which are `[s] [v] p.. 9..`, `[s] 9.. p.. [v]` or `[s] 9.. [v 9..]`.
fn picture(symbols: &[u8]) -> Result<Picture, Fault> {
    let mut reader = Reader { symbols, at: 0, digits: 0 };
    let is_signed = reader.take(b's');
    let integer = reader.repeats(b'9')?;
    let (digits, exponent) = if let zeros @ 1.. = reader.repeats(b'p')? {
        if integer > 0 {
            reader.take(b'v');
            (integer, zeros)
        } else {
            let decimals = reader.repeats(b'9')?;
            (decimals, -zeros - decimals)
        }
    } else if reader.take(b'v') {
        let zeros = if integer == 0 { reader.repeats(b'p')? } else { 0 };
        let decimals = reader.repeats(b'9')?;
        (integer + decimals, -zeros - decimals)
    } else {
        (integer, 0)
    };
    let has_zeros = symbols.iter().any(|symbol| symbol.eq_ignore_ascii_case(&b'p'));
    match symbols.get(reader.at).map(u8::to_ascii_lowercase) {
        Some(b'9' | b'p' | b'v') if has_zeros => Err((Cause::Scaling, reader.at)),
        Some(_) => Err((Cause::Symbol, reader.at)),
        None if digits == 0 => Err((Cause::NoDigits, 0)),
        None => {
            let (digits, exponent) = (digits as u8, exponent as i8);
            Ok(Picture { is_signed, digits, exponent, usage: Usage::Ebcdic })
        }
    }
}

struct Reader<'a> {
    symbols: &'a [u8],
    at: usize,
    /// How many `9` and `p` there have been.
    digits: usize,
}

impl Reader<'_> {
    fn take(&mut self, symbol: u8) -> bool {
        let is_next = self.symbols.get(self.at).is_some_and(|it| it.eq_ignore_ascii_case(&symbol));
        self.at += usize::from(is_next);
        is_next
    }

    /// Reads a run of one symbol, in which any may have a count, and returns its length.
    fn repeats(&mut self, symbol: u8) -> Result<i32, Fault> {
        let before = self.digits;
        while let start = self.at
            && self.take(symbol)
        {
            let count = if self.take(b'(') { self.count()? } else { 1 };
            self.digits = self.digits.saturating_add(count);
            if self.digits > MOST_DIGITS {
                return Err((Cause::TooManyDigits, start));
            }
        }
        Ok((self.digits - before) as i32)
    }

    fn count(&mut self) -> Result<usize, Fault> {
        let (start, mut count) = (self.at, 0usize);
        while let Some(digit @ b'0'..=b'9') = self.symbols.get(self.at) {
            count = count.saturating_mul(10).saturating_add((digit - b'0').into());
            self.at += 1;
        }
        match count {
            0 => Err((Cause::Count, start)),
            _ if self.take(b')') => Ok(count),
            _ => Err((Cause::Count, self.at)),
        }
    }
}
