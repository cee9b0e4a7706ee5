//! IBM short and long to and from `f32` and `f64`, without a branch.

use codec_core::internal::{
    Flags, Lane, SIGN_32, SIGN_64, narrow_number, pow2_f32, pow2_f64, round_off, round_to_odd,
    scale_f32, select,
};

use super::LONG_FRACTION;

#[inline(always)]
pub(crate) fn short_to_f32(bits: u32) -> Lane<f32> {
    let fraction = f32::from_bits(((bits & 0xff_ffff) as i32 as f32).to_bits() | bits & SIGN_32);
    scale_f32(fraction, (bits >> 22 & 0x1fc) as i32 - 280)
}

#[inline(always)]
pub(crate) fn quick_short_to_f32(bits: u32) -> Lane<f32> {
    // Read as an f32, the first byte is ±2^(2E-127), and the value is fraction × 2^-26 × its square.
    let (root, fraction) = (f32::from_bits(bits & 0xff00_0000), bits & 0xff_ffff);
    let ordinary = (fraction == 0) | (39 << 24..97 << 24).contains(&root.abs().to_bits());
    Lane::quick(fraction as i32 as f32 * pow2_f32(-26) * root * root.abs(), false, ordinary)
}

#[inline(always)]
pub(crate) fn short_to_f64(bits: u32) -> Lane<f64> {
    let unit = (((bits & 0x7f00_0000) >> 2) + ((1023 - 280) << 20)) | bits & SIGN_32;
    Lane::exact(f64::from((bits & 0xff_ffff) as i32) * f64::from_bits(u64::from(unit) << 32))
}

#[inline(always)]
pub(crate) fn long_to_f64(bits: u64) -> Lane<f64> {
    // Each half of the fraction becomes a float by being set under a fixed exponent, as only
    // AVX-512 converts 64-bit integers. Their sum is the one rounding.
    let high = f64::from_bits(pow2_f64(84).to_bits() | (bits & LONG_FRACTION) >> 32);
    let high = high - (pow2_f64(84) + pow2_f64(52));
    let low = f64::from_bits(pow2_f64(52).to_bits() | bits & 0xffff_ffff);
    let fraction = high + low;
    Lane(fraction * long_unit(bits), Flags { inexact: fraction - high != low, ..Flags::EXACT })
}

/// The signed worth of the fraction's last bit.
#[inline(always)]
fn long_unit(bits: u64) -> f64 {
    f64::from_bits((((bits & 0x7f << 56) >> 2) + ((1023 - 312) << 52)) | bits & SIGN_64)
}

#[inline(always)]
pub(crate) fn long_to_f32(bits: u64) -> Lane<f32> {
    let past_f64 = select(bits & 7 << 53 != 0, 7, 0);
    long_to_f64(round_to_odd(bits, past_f64)).then(narrow_number)
}

/// Outside vectors, one instruction converts the whole fraction. Three bits are rounded off to odd
/// and `f32` needs 26 above them, so a fraction with fewer, far from normalised, is deferred.
#[inline(always)]
pub(crate) fn single_long_to_f32(bits: u64) -> Lane<f32> {
    let fraction = round_to_odd(bits & LONG_FRACTION, 7);
    let ordinary = !(1..1 << 28).contains(&fraction);
    Lane::quick(fraction as i64 as f64 * long_unit(bits), false, ordinary).then(narrow_number)
}

#[inline(always)]
pub(crate) fn f32_to_short(x: f32) -> Lane<u32> {
    let magnitude = x.to_bits() & !SIGN_32;
    // The exponent is rebiased so that its top seven bits are IBM's, and its last two the shift.
    let subnormal = (magnitude as i32 as f32).to_bits().wrapping_sub(16 << 23);
    let rebiased = select(magnitude < 1 << 23, subnormal, magnitude + (133 << 23));
    let wide = (rebiased & 0x7f_ffff | 1 << 23) << (rebiased >> 23 & 3);
    let fraction = (wide + 3 + (wide >> 3 & 1)) >> 3;
    let bits = x.to_bits() & SIGN_32 | rebiased >> 1 & 0x7f00_0000 | fraction;
    let flags = Flags { inexact: wide & 7 != 0, defer: magnitude >= 0xff << 23, ..Flags::EXACT };
    Lane(select(magnitude == 0, 0, bits), flags)
}

const LEAST: f64 = pow2_f64(-260);

/// An IBM long whose fraction is rounded to its first `bits`. Defers zero and all out of range.
#[inline(always)]
fn normal_to_long(x: f64, bits: u64) -> Lane<u64> {
    let rebiased = x.abs().to_bits().wrapping_sub(LEAST.to_bits());
    let shift = |rebiased: u64| rebiased >> 52 & 3;
    let rounded =
        if bits == 56 { rebiased } else { round_off(rebiased, 56 - bits - shift(rebiased)) };
    let fraction = (rounded & ((1 << 52) - 1) | 1 << 52) << shift(rounded);
    let long = x.to_bits() & SIGN_64 | rounded >> 54 << 56 | fraction;
    Lane::quick(long, rounded != rebiased, rounded >> 61 == 0)
}

#[inline(always)]
pub(crate) fn f64_to_long(x: f64, bits: u64) -> Lane<u64> {
    let tiny = x.abs() < LEAST;
    let Lane(long, flags) = normal_to_long(select(tiny, LEAST.copysign(x), x), bits);
    let underflowed = tiny & (x != 0.0);
    let flags = Flags { inexact: flags.inexact | underflowed, underflowed, ..flags };
    Lane(select(x.abs() <= LEAST / 2.0, 0, long), flags)
}

#[inline(always)]
pub(crate) fn quick_f64_to_long(x: f64) -> Lane<u64> {
    let Lane(long, flags) = normal_to_long(x, 56);
    Lane::quick(select(x == 0.0, 0, long), false, (x == 0.0) | !flags.defer)
}
