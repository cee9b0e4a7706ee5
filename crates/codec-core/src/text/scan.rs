//! The grammar of a number: where its sign, digits and exponent are.

/// An exponent is capped here: beyond every format, and beyond what any run of zeros could take back.
const EXPONENT_CAP: i64 = 1 << 58;

/// The most decimal digits that always fit in a `u64`.
const WORD_DIGITS: usize = u64::MAX.ilog10() as usize;

/// A number as it was written, with its digits in ASCII.
pub(super) struct Numeral<'a> {
    pub negative: bool,
    pub integer: &'a [u8],
    pub fraction: &'a [u8],
    /// The power of ten, or of two in a hexadecimal float.
    pub exponent: i64,
    /// The value of the digits, if they are decimal and few.
    pub word: Option<u64>,
}

/// The rest of a text, from where it stops being a number.
pub(super) type Fault<'a> = &'a [u8];

impl<'a> Numeral<'a> {
    /// Splits up a number such as `-12.5e3`.
    #[inline(always)]
    pub fn decimal(text: &'a [u8]) -> Result<Self, Fault<'a>> {
        let mut word = 0;
        let (negative, rest) = split_sign(text);
        let (integer, rest) = split_decimal_digits(rest, &mut word);
        let (fraction, rest) = match rest {
            [b'.', rest @ ..] => split_fraction(rest, &mut word),
            _ => (&[][..], rest),
        };
        let count = integer.len() + fraction.len();
        let exponent = match rest {
            [] if count > 0 => 0,
            [b'e' | b'E', signed @ ..] if count > 0 => exponent(signed)?,
            _ => return Err(rest),
        };
        let word = (count <= WORD_DIGITS).then_some(word);
        Ok(Self { negative, integer, fraction, exponent, word })
    }

    /// Splits up a number such as `-0x1.8p3`, if the text has both the `0x` and the `p` of one.
    /// Without the `p` it is more likely a bit pattern, which must not pass for an integer.
    pub fn hexadecimal(text: &'a [u8]) -> Option<Result<Self, Fault<'a>>> {
        let (negative, [b'0', b'x' | b'X', rest @ ..]) = split_sign(text) else { return None };
        rest.iter().find(|byte| matches!(byte, b'p' | b'P'))?;
        let (integer, rest) = split_hex_digits(rest);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_hex_digits);
        let exponent = match rest {
            [b'p' | b'P', signed @ ..] if integer.len() + fraction.len() > 0 => exponent(signed),
            _ => Err(rest),
        };
        Some(exponent.map(|exponent| Self { negative, integer, fraction, exponent, word: None }))
    }

    pub fn digits(&self) -> impl DoubleEndedIterator<Item = u8> + Clone {
        self.integer.iter().chain(self.fraction).copied()
    }
}

/// Takes no branch on the sign, which in measurements cannot be predicted.
#[inline(always)]
pub(super) fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    let Some(&first) = text.first() else { return (false, text) };
    (first == b'-', &text[usize::from((first == b'-') | (first == b'+'))..])
}

/// Splits after the leading digits, and appends them to `word`, which wraps.
#[inline(always)]
fn split_decimal_digits<'a>(text: &'a [u8], word: &mut u64) -> (&'a [u8], &'a [u8]) {
    let mut rest = text;
    while let [digit @ b'0'..=b'9', later @ ..] = rest {
        *word = word.wrapping_mul(10).wrapping_add((digit - b'0').into());
        rest = later;
    }
    text.split_at(text.len() - rest.len())
}

/// As [`split_decimal_digits`], but eight at a time at first, since a fraction is often long.
#[inline(always)]
fn split_fraction<'a>(text: &'a [u8], word: &mut u64) -> (&'a [u8], &'a [u8]) {
    let mut rest = text;
    while let Some((&group, later)) = rest.split_first_chunk()
        && let Some(value) = eight_digits(group)
    {
        *word = word.wrapping_mul(10u64.pow(8)).wrapping_add(value);
        rest = later;
    }
    text.split_at(text.len() - split_decimal_digits(rest, word).1.len())
}

/// The value of eight bytes if they are all digits, worked out side by side in one word.
#[inline(always)]
fn eight_digits(text: [u8; 8]) -> Option<u64> {
    let each = |byte: u8| u64::from_ne_bytes([byte; 8]);
    let digits = u64::from_le_bytes(text) ^ each(b'0');
    // A byte over 9 has its top bit set, or gains it from this sum.
    if (digits | digits.wrapping_add(each(0x7f - 9))) & each(0x80) != 0 {
        return None;
    }
    // Each step joins neighbours, of which the lower is the more significant.
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(u64::from(fours as u32) * 10_000 + (fours >> 32))
}

fn split_hex_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_hexdigit()).count())
}

/// Reads all of `text` as a signed decimal integer.
fn exponent(text: &[u8]) -> Result<i64, Fault<'_>> {
    let (negative, unsigned) = split_sign(text);
    let (digits, rest) = split_decimal_digits(unsigned, &mut 0);
    if digits.is_empty() || !rest.is_empty() {
        return Err(rest);
    }
    let append = |n: i64, digit: &u8| (n * 10 + i64::from(digit - b'0')).min(EXPONENT_CAP);
    let size = digits.iter().fold(0, append);
    Ok(if negative { -size } else { size })
}
