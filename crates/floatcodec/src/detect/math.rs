//! Logarithms, which `core` lacks, and the counting of bits that is built on them.

use core::f64::consts::{LOG2_E, SQRT_2, TAU};

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i32 = f64::MAX_EXP - 1;

#[inline]
pub fn bits_in(bytes: usize) -> f64 {
    f64::from(u8::BITS) * bytes as f64
}

/// 2^`exponent`, for an exponent that a normal `f64` has.
#[inline]
pub fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

#[inline]
pub fn power_of_ten(exponent: i32) -> f64 {
    let power = (0..exponent.abs()).fold(1.0, |power, _| power * 10.0);
    if exponent < 0 { 1.0 / power } else { power }
}

/// The logarithm of a positive number, to twelve digits.
#[inline]
pub fn log2(x: f64) -> f64 {
    let exponent = ((x * SQRT_2).to_bits() >> FRACTION_BITS) as i32 - BIAS;
    let near_one = x * power_of_two(-exponent);
    // ln x = 2 (z + z^3/3 + z^5/5 + ...)
    let z = (near_one - 1.0) / (near_one + 1.0);
    let terms = [15.0, 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0].map(f64::recip);
    let series = terms.iter().fold(0.0, |sum, term| sum * z * z + term);
    f64::from(exponent) + 2.0 * LOG2_E * z * series
}

/// log2 of `n`!, by Stirling's series.
#[inline]
pub fn log2_factorial(n: usize) -> f64 {
    if n < 2 {
        return 0.0;
    }
    let n = n as f64;
    (n + 0.5) * log2(n) + 0.5 * log2(TAU) + (1.0 / (12.0 * n) - n) * LOG2_E
}

/// The bits needed to assign each item to a class, given the size of each class.
#[inline]
pub fn arrangement_bits(counts: &[usize]) -> f64 {
    log2_factorial(counts.iter().sum()) - counts.iter().map(|&n| log2_factorial(n)).sum::<f64>()
}
