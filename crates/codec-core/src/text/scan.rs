//! The grammar of a number: where its sign, digits and exponent are.

/// An exponent is capped here: beyond every format, and beyond what any run of zeros could take back.
const EXPONENT_CAP: i64 = 1 << 58;

/// The most decimal digits that always fit in a `u64`.
const WORD_DIGITS: usize = u64::MAX.ilog10() as usize;

const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// A number as it was written, with its digits in ASCII.
#[derive(Clone, Copy)]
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

/// What was read from the start of a text, and the rest of the text.
type Scanned<'a, T> = Result<(T, &'a [u8]), Fault<'a>>;

/// Requires that no text is left over.
#[inline(always)]
fn whole<T>((value, rest): (T, &[u8])) -> Result<T, Fault<'_>> {
    if rest.is_empty() { Ok(value) } else { Err(rest) }
}

impl<'a> Numeral<'a> {
    /// Splits up a number such as `-12.5e3`.
    #[inline(always)]
    pub fn decimal(text: &'a [u8]) -> Result<Self, Fault<'a>> {
        Self::leading_decimal(text, Some(b'.')).and_then(whole)
    }

    /// Splits up the number at the start of `text`, and returns the rest with it. `point` is the
    /// decimal mark, if one is allowed.
    #[inline(always)]
    pub fn leading_decimal(text: &'a [u8], point: Option<u8>) -> Scanned<'a, Self> {
        let mut word = 0;
        let (negative, rest) = split_sign(text);
        let (integer, rest) = split_decimal_digits(rest, &mut word);
        let (fraction, rest) = match rest {
            [mark, rest @ ..] if Some(*mark) == point => split_decimal_digits(rest, &mut word),
            _ => (&[][..], rest),
        };
        let count = integer.len() + fraction.len();
        let (exponent, rest) = match rest {
            _ if count == 0 => return Err(rest),
            [b'e' | b'E', signed @ ..] => leading_exponent(signed)?,
            _ => (0, rest),
        };
        let mut numeral = Self { negative, integer, fraction, exponent, word: Some(word) };
        // Leading zeros, as in 0.00012345678901234567, add nothing to the word.
        if count > WORD_DIGITS
            && (cfg!(small) || numeral.digits().take(count - WORD_DIGITS).any(|it| it != b'0'))
        {
            numeral.word = None;
        }
        Ok((numeral, rest))
    }

    /// Splits up a number such as `-0x1.8p3`, if the text has both the `0x` and the `p` of one.
    /// Without the `p` it is more likely a bit pattern, which must not pass for an integer.
    pub fn hexadecimal(text: &'a [u8]) -> Option<Result<Self, Fault<'a>>> {
        let (negative, [b'0', b'x' | b'X', rest @ ..]) = split_sign(text) else { return None };
        rest.iter().find(|byte| matches!(byte, b'p' | b'P'))?;
        let (integer, rest) = split_hex_digits(rest);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_hex_digits);
        let exponent = match rest {
            [b'p' | b'P', signed @ ..] if integer.len() + fraction.len() > 0 => {
                leading_exponent(signed).and_then(whole)
            }
            _ => Err(rest),
        };
        Some(exponent.map(|exponent| Self { negative, integer, fraction, exponent, word: None }))
    }

    /// The power of ten of a decimal number's last digit.
    #[inline(always)]
    pub fn last_power_of_ten(&self) -> i64 {
        self.exponent - self.fraction.len() as i64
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
    // Eight bytes at a time, no branch depends on the number of digits, which is unpredictable.
    while !cfg!(small)
        && let Some(&group) = rest.first_chunk()
    {
        let (value, count) = leading_digits(group);
        *word = word.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(value);
        if count < group.len() {
            return text.split_at(text.len() - rest.len() + count);
        }
        rest = &rest[group.len()..];
    }
    while let [digit @ b'0'..=b'9', later @ ..] = rest {
        *word = word.wrapping_mul(10).wrapping_add((digit - b'0').into());
        rest = later;
    }
    text.split_at(text.len() - rest.len())
}

/// The value and the count of the digits that `text` starts with, worked out side by side in a word.
#[inline(always)]
fn leading_digits(text: [u8; 8]) -> (u64, usize) {
    let each = |byte: u8| u64::from_ne_bytes([byte; 8]);
    let digits = u64::from_le_bytes(text) ^ each(b'0');
    // A byte over 9 has its top bit set, or gains it from this sum.
    let others = (digits | digits.wrapping_add(each(0x7f - 9))) & each(0x80);
    let count = others.trailing_zeros() / u8::BITS;
    let digits = digits.unbounded_shl(u64::BITS - u8::BITS * count);
    // Each step joins neighbours, of which the lower is the more significant.
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (u64::from(fours as u32) * 10_000 + (fours >> 32), count as usize)
}

fn split_hex_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_hexdigit()).count())
}

/// Reads the signed decimal integer at the start of `text`.
pub(super) fn leading_exponent(text: &[u8]) -> Scanned<'_, i64> {
    let (negative, unsigned) = split_sign(text);
    let (digits, rest) = split_decimal_digits(unsigned, &mut 0);
    if digits.is_empty() {
        return Err(rest);
    }
    let append = |n: i64, digit: &u8| (n * 10 + i64::from(digit - b'0')).min(EXPONENT_CAP);
    let size = digits.iter().fold(0, append);
    Ok((if negative { -size } else { size }, rest))
}
