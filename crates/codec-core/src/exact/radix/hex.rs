//! Converts a hexadecimal float of any length into any format.

use crate::exact::radix::big::{MAX_POWER_OF_TWO, with_product_digits};
use crate::exact::radix::scale::{log2_pow5, log10_pow2};
use crate::exact::radix::written::round_written;
use crate::exact::round::{Fit, Tail, Unrounded, round};
use crate::number::error::ErrorKind;
use crate::number::options::{Options, Precision};
use crate::number::spec::Spec;

pub(crate) const BITS_PER_DIGIT: u32 = 4;

/// An upper bound on the decimal digits in a significand and its rounding digit.
const DECIMAL_DIGITS: i32 = u128::MAX.ilog10() as i32 + 5;

/// Rounds ±`digits` × 2^`exponent` once, where `digits` are hexadecimal and in ASCII.
pub(crate) fn round_hexadecimal(
    negative: bool,
    digits: impl DoubleEndedIterator<Item = u8> + Clone,
    exponent: i64,
    target: &Spec,
    options: &Options,
) -> Fit {
    let digits = digits.map(|digit| char::from(digit).to_digit(16).unwrap_or(0));
    let x = leading_bits(negative, digits.clone(), exponent);
    if target.is_binary() {
        return round(x, Precision::Finest, 0, target, options);
    }
    let round_decimal = |digits: &[u8], exponent| {
        let digits = digits.iter().copied();
        let x = Unrounded::of_digits(negative, digits.clone(), exponent);
        round_written(x, digits, target, options)
    };
    if x.significand == 0 {
        return round_decimal(b"0", 0);
    }

    // The number is below 2^top. If it is beyond the range of the big-integer arithmetic, it is
    // clamped to that range. This gives the same result unless the target's range is as wide.
    let true_top = x.exponent + i64::from(u128::BITS - x.significand.leading_zeros());
    let top = true_top.clamp((-MAX_POWER_OF_TWO).into(), MAX_POWER_OF_TWO.into()) as i32;
    if true_top != top.into() && reaches(target, log10_pow2(top)) {
        return Err(ErrorKind::ExponentOutOfRange);
    }
    let places = (DECIMAL_DIGITS - log10_pow2(top)).max(0);
    let twos = exponent - true_top + i64::from(top + places);
    let bits = top + places + log2_pow5(places) + 1;
    with_product_digits(words(digits), twos, places as u32, bits as u32, |digits| {
        // The last digit represents all the digits that were cut off. As when a binary number is
        // printed, zeros after the point do not count as precision.
        let places = places as usize + 1;
        let zeros = digits.iter().rev().take(places).take_while(|&&digit| digit == b'0').count();
        round_decimal(&digits[..digits.len() - zeros], zeros as i64 - places as i64)
    })
}

/// Reads the number, keeping as many digits as a significand holds.
fn leading_bits(negative: bool, digits: impl Iterator<Item = u32>, exponent: i64) -> Unrounded {
    let mut x = Unrounded { negative, significand: 0, exponent, tail: Tail::ZERO };
    for digit in digits {
        if x.significand.leading_zeros() >= BITS_PER_DIGIT {
            x.significand = x.significand << BITS_PER_DIGIT | u128::from(digit);
        } else {
            // Every binary format rounds far above this digit, so it matters only whether it is
            // zero.
            x.tail.sticky |= digit != 0;
            x.exponent += i64::from(BITS_PER_DIGIT);
        }
    }
    x
}

/// Whether a decimal format's range comes within a digit of 10^`tens`.
fn reaches(target: &Spec, tens: i32) -> bool {
    let highest = i64::from(target.max_exponent) + i64::from(target.digits);
    (i64::from(target.min_exponent) - 2..=highest + 1).contains(&tens.into())
}

/// The digits as 64-bit words, the least significant first.
fn words(digits: impl DoubleEndedIterator<Item = u32>) -> impl Iterator<Item = u64> {
    let mut digits = digits.rev();
    core::iter::from_fn(move || {
        let shifts = (0..u64::BITS).step_by(BITS_PER_DIGIT as usize);
        shifts.zip(&mut digits).map(|(shift, digit)| u64::from(digit) << shift).reduce(|a, b| a | b)
    })
}
