//! The common case of printing: a significand that fits in a word, with no width or precision.
//!
//! All of the word's digits are written at once, between runs of zeros. The parts before and after
//! the point are then copied out in blocks of a fixed size, so no branch depends on their lengths.

use core::fmt::{self, Formatter};
use core::hint::select_unpredictable;

use crate::number::value::{Finite, Radix};
use crate::text::notation::{Span, Style};

/// The size of a copied block. No part is longer: 21 digits can precede the point, and 26 follow it.
const BLOCK: usize = 32;

/// The room that is needed to print a number: one block for each side of the point.
pub const LINE_LEN: usize = 2 * BLOCK;

/// The digits in one group, which fill one word as text.
const GROUP: usize = size_of::<u64>();
const GROUP_LIMIT: u64 = 10u64.pow(GROUP as u32);
const ASCII_ZEROS: u64 = u64::from_ne_bytes([b'0'; GROUP]);

/// Prints `x`, unless it needs the general routine.
#[inline(always)]
pub(super) fn print(f: &mut Formatter<'_>, x: Finite, style: Style) -> Option<fmt::Result> {
    if f.width().is_some() || f.precision().is_some() || f.sign_plus() {
        return None;
    }
    let mut line = [0; LINE_LEN];
    let len = lay_out(x, style, &mut line)?;
    let text = str::from_utf8(&line).map_err(|_| fmt::Error);
    Some(text.and_then(|text| f.write_str(&text[..len])))
}

/// Writes `x` at the start of `line` and returns its length, if it is decimal and fits in a word.
/// The rest of `line` may be overwritten too.
#[inline(always)]
pub(super) fn lay_out(x: Finite, style: Style, line: &mut [u8; LINE_LEN]) -> Option<usize> {
    /// An `f64` has 16 or 17 digits here. A measurement usually leaves this many of them zero.
    const SPARE_ZEROS: u32 = 9;
    let mut n = u64::try_from(x.significand).ok().filter(|_| x.radix == Radix::Decimal)?;
    let mut exponent = i64::from(x.exponent);
    if !style.keeps_zeros {
        exponent = select_unpredictable(n == 0, 0, exponent);
        if n >= GROUP_LIMIT && n.is_multiple_of(10u64.pow(SPARE_ZEROS)) {
            (n, exponent) = (n / 10u64.pow(SPARE_ZEROS), exponent + i64::from(SPARE_ZEROS));
        }
    }
    let digits = PaddedDigits::new(n);
    let dropped = if style.keeps_zeros { 0 } else { digits.trailing_zeros };
    let span = Span {
        leading: exponent + i64::from(digits.count) - 1,
        last: exponent + i64::from(dropped),
    };

    // The sign of a measurement cannot be predicted, so it takes no branch.
    line[0] = b'-';
    let mut write = |point: i64| {
        let first = span.leading.max(point);
        let whole_end = usize::from(x.negative) + (first - point + 1) as usize;
        *line[usize::from(x.negative)..].first_chunk_mut()? =
            *digits.block_from(first - exponent)?;
        let [mark, decimals @ ..] =
            line.get_mut(whole_end..)?.first_chunk_mut::<{ BLOCK + 1 }>()?;
        (*mark, *decimals) = (b'.', *digits.block_from(point - 1 - exponent)?);
        let places = point - span.last;
        Some(whole_end + select_unpredictable(places > 0, (places + 1) as usize, 0))
    };
    match style.notation_for(span, None).point(span) {
        (_, None) => write(0),
        (point, Some(letter)) => {
            let len = write(point)?;
            Some(len + write_exponent(letter, point, &mut line[len..]))
        }
    }
}

/// Returns the length that it wrote.
#[inline(never)]
fn write_exponent(letter: u8, exponent: i64, out: &mut [u8]) -> usize {
    (out[0], out[1]) = (letter, b'-');
    let (start, mut power) = (1 + usize::from(exponent < 0), exponent.unsigned_abs());
    let count = power.checked_ilog10().unwrap_or(0) as usize + 1;
    for digit in out[start..][..count].iter_mut().rev() {
        (*digit, power) = (b'0' + (power % 10) as u8, power / 10);
    }
    start + count
}

/// A word's digits in ASCII, with zeros on both sides.
struct PaddedDigits {
    text: [u8; 3 * BLOCK],
    /// How many digits there are. Zero has one, which is not counted as a trailing zero.
    count: u32,
    trailing_zeros: u32,
}

impl PaddedDigits {
    /// Where the units digit is.
    const UNITS: usize = BLOCK + GROUP - 1;

    #[inline(always)]
    fn new(n: u64) -> Self {
        if n < GROUP_LIMIT {
            return Self::of_groups([eight_digits(n)]);
        }
        let (low, upper) = (n % GROUP_LIMIT, n / GROUP_LIMIT);
        let (middle, high) = (upper % GROUP_LIMIT, upper / GROUP_LIMIT);
        let high = if high < 10 { high.swap_bytes() } else { eight_digits(high) };
        Self::of_groups([high, eight_digits(middle), eight_digits(low)])
    }

    #[inline(always)]
    fn of_groups<const N: usize>(groups: [u64; N]) -> Self {
        let mut text = [b'0'; _];
        let slots = text[..=Self::UNITS].as_chunks_mut().0.iter_mut().rev();
        for (slot, group) in slots.zip(groups.iter().rev()) {
            *slot = (group | ASCII_ZEROS).to_le_bytes();
        }
        // The zeros at one end of a group run on into the next if that group is all zeros.
        let add_zeros = |further: u32, group: u64| {
            group.trailing_zeros() / u8::BITS + select_unpredictable(group == 0, further, 0)
        };
        let leading_zeros = groups.into_iter().rfold(0, add_zeros);
        let trailing_zeros = groups.into_iter().map(u64::swap_bytes).fold(0, add_zeros);
        let len = (N * GROUP) as u32;
        let trailing_zeros = if N == 1 { trailing_zeros % len } else { trailing_zeros };
        Self { text, count: (len - leading_zeros).max(1), trailing_zeros }
    }

    /// The digits from the one that is worth 10^`power` downwards.
    #[inline(always)]
    fn block_from(&self, power: i64) -> Option<&[u8; BLOCK]> {
        self.text.get((Self::UNITS as i64 - power) as usize..)?.first_chunk()
    }
}

/// The digits of `n`, one in each byte and the most significant in the lowest. Each step splits
/// every lane of the word in two, and divides by multiplying by a reciprocal.
#[inline(always)]
fn eight_digits(n: u64) -> u64 {
    const BY_100: u64 = (1 << 19) / 100 + 1;
    const BY_10: u64 = (1 << 10) / 10 + 1;
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = (fours * BY_100) >> 19 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - hundreds * 100) << 16;
    let tens = (pairs * BY_10) >> 10 & 0x000f_000f_000f_000f;
    tens | (pairs - tens * 10) << 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reciprocals_split_every_group_of_four_digits() {
        for n in (0..10_000).map(|four| four * 10_000 + (9_999 - four)) {
            let expected: [u8; GROUP] =
                core::array::from_fn(|place| (n / 10u64.pow(7 - place as u32) % 10) as u8);
            assert_eq!(eight_digits(n).to_le_bytes(), expected);
        }
    }
}
