//! The kernels between `f32` and `f64`, and the pieces that other kernels are built from.

pub use core::hint::select_unpredictable as select;

use num_traits::float::FloatCore;

use super::{Flags, Lane};

/// The sign bit of an `f32`.
pub const SIGN_32: u32 = 1 << 31;
/// The sign bit of an `f64`.
pub const SIGN_64: u64 = 1 << 63;

/// Added to a smaller `f64`, this leaves the nearest integer in the low bits, in two's complement.
pub const ROUNDER_64: f64 = 1.5 * pow2_f64(52);

/// 2^`exponent`, which must be normal.
#[inline(always)]
pub const fn pow2_f32(exponent: i32) -> f32 {
    f32::from_bits((exponent.wrapping_add(127) as u32) << 23)
}

/// 2^`exponent`, which must be normal.
#[inline(always)]
pub const fn pow2_f64(exponent: i64) -> f64 {
    f64::from_bits((exponent.wrapping_add(1023) as u64) << 52)
}

/// Rounds off the lowest `places` bits, at least one, to nearest-even.
#[inline(always)]
pub const fn round_off(bits: u64, places: u64) -> u64 {
    let low = (1 << places) - 1;
    bits.wrapping_add((low >> 1) + (bits >> places & 1)) & !low
}

/// Clears the `low` bits, and sets the next if any was set. A later rounding, two or more places
/// further up, then gives what it would have given on the original.
#[inline(always)]
pub const fn round_to_odd(bits: u64, low: u64) -> u64 {
    (bits | ((bits & low) + low)) & !low
}

/// `whole` × 2^`exponent`, for a `whole` that is an integer of at most 24 bits.
#[inline(always)]
pub fn scale_f32(whole: f32, exponent: i32) -> Lane<f32> {
    const INFINITY: u32 = f32::INFINITY.to_bits();
    // Added to a smaller number, this leaves the nearest integer in the low bits.
    const ROUNDER: f32 = pow2_f32(23);

    let normal = whole.abs().to_bits().wrapping_add((exponent.min(128) << 23) as u32).min(INFINITY);
    let units = whole.abs() * pow2_f32((exponent + 149).clamp(-64, 64));
    let (sum, tiny) = (units + ROUNDER, units < ROUNDER);
    let magnitude = select(tiny, sum.to_bits() - ROUNDER.to_bits(), normal);
    let (underflowed, overflowed) = (tiny & (sum - ROUNDER != units), magnitude == INFINITY);
    let flags =
        Flags { underflowed, overflowed, inexact: underflowed | overflowed, ..Flags::EXACT };
    Lane(f32::from_bits(magnitude | whole.to_bits() & SIGN_32), flags)
}

#[inline(always)]
pub(crate) fn identity<N: FloatCore>(x: N) -> Lane<N> {
    Lane(x, Flags { non_number: x.is_nan(), ..Flags::EXACT })
}

/// `f32` to `f64`. A cast alone would quiet a signalling NaN.
#[inline(always)]
pub fn widen(x: f32) -> Lane<f64> {
    let nan = (i64::from(x.to_bits() as i32) << 29) as u64 | f64::INFINITY.to_bits();
    identity(x).map(|x| f64::from_bits(select(x.is_nan(), nan, f64::from(x).to_bits())))
}

/// `f64` to `f32`.
#[inline(always)]
pub fn narrow(x: f64) -> Lane<f32> {
    let (bits, non_number, Lane(rounded, flags)) = (x.to_bits(), x.is_nan(), narrow_number(x));
    let payload = ((bits >> 29) as u32 & 0x7f_ffff).max(1);
    let nan = (bits >> 32) as u32 & 0xff80_0000 | payload;
    let flags = Flags { changed: non_number & (bits << 35 != 0), non_number, ..flags };
    Lane(f32::from_bits(select(non_number, nan, rounded.to_bits())), flags)
}

/// As [`narrow`], where there is no NaN.
#[inline(always)]
pub fn narrow_number(x: f64) -> Lane<f32> {
    let rounded = x as f32;
    let inexact = (f64::from(rounded) != x) & !x.is_nan();
    let underflowed = inexact & (x.abs() < f32::MIN_POSITIVE.into());
    Lane(
        rounded,
        Flags { inexact, underflowed, overflowed: inexact & rounded.is_infinite(), ..Flags::EXACT },
    )
}
