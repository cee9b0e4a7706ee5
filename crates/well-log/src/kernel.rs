//! A mantissa m and an exponent e, worth m × 2^e, to and from `f32` and `f64`, without a branch.

use codec_core::internal::{Flags, Lane, ROUNDER_64, pow2_f32, pow2_f64, scale_f32, select};

/// For values that `f32` holds.
#[inline(always)]
pub(crate) fn exact_f32((m, e): (i32, i32)) -> Lane<f32> {
    Lane::exact(m as f32 * pow2_f32(e))
}

/// For values that `f64` holds.
#[inline(always)]
pub(crate) fn exact_f64((m, e): (i32, i32)) -> Lane<f64> {
    Lane::exact(f64::from(m) * pow2_f64(e.into()))
}

/// For a mantissa too long for `f32`. Its two parts are exact, and their sum is the one rounding.
#[inline(always)]
pub(crate) fn rounded_f32((m, e): (i32, i32)) -> Lane<f32> {
    let (high, low) = ((m & !0xff) as f32, (m & 0xff) as f32);
    let sum = high + low;
    Lane(sum * pow2_f32(e), Flags { inexact: sum - high != low, ..Flags::EXACT })
}

/// For an exponent that reaches past the normal range.
#[inline(always)]
pub(crate) fn scaled_f32((m, e): (i32, i32)) -> Lane<f32> {
    scale_f32(m as f32, e)
}

/// As [`scaled_f32`], for values well within the normal range.
#[inline(always)]
pub(crate) fn quick_f32((m, e): (i32, i32)) -> Lane<f32> {
    let within = e.clamp(-126, 104);
    Lane::quick(m as f32 * pow2_f32(within), false, (m == 0) | (within == e))
}

/// For an exponent that reaches past both ends of the range. Only the second step can round.
#[inline(always)]
pub(crate) fn scaled_f64((m, e): (i32, i32)) -> Lane<f64> {
    let e = i64::from(e.clamp(-1200, 1200));
    let (part, rest) = (f64::from(m) * pow2_f64(e >> 1), e - (e >> 1));
    let value = part * pow2_f64(rest);
    let (inexact, overflowed) = (value * pow2_f64(-rest) != part, value.is_infinite());
    Lane(value, Flags { inexact, overflowed, underflowed: inexact & !overflowed, ..Flags::EXACT })
}

/// Rounds to a magnitude of `digits` bits, at the lowest exponent from `low` to `high` that fits.
#[inline(always)]
pub(crate) fn from_f64(x: f64, digits: i64, low: i64, high: i64) -> Lane<(i32, i32)> {
    let e = ((x.abs().to_bits() >> 52) as i64 - 1022 - digits).max(low);
    let scaled = x * pow2_f64(-e.clamp(-1022, 1022));
    let sum = scaled + ROUNDER_64;
    let carried = (sum - ROUNDER_64).abs() == pow2_f64(digits);
    let (m, e) = (sum.to_bits() as i32, e + i64::from(carried));
    let inexact = sum - ROUNDER_64 != scaled;
    let flags = Flags {
        inexact,
        underflowed: inexact & (scaled.abs() < 1.0),
        defer: (e > high) | !x.is_finite() | ((e <= -1022) & (x != 0.0)),
        ..Flags::EXACT
    };
    Lane((select(carried, m >> 1, m), e as i32), flags)
}

/// As [`from_f64`], for a format that needs no rounding at its `low` exponent to hold an `f32`.
#[inline(always)]
pub(crate) fn from_f32(x: f32, digits: i32, low: i32, high: i32) -> Lane<(i32, i32)> {
    let magnitude = x.abs().to_bits() as i32;
    // A subnormal is normalised, with its exponent's field going below zero.
    let subnormal = (magnitude as f32).to_bits() as i32 - (149 << 23);
    let normal = select(magnitude < 1 << 23, subnormal, magnitude);
    let Lane((m, e), flags) = from_normal(x, normal, digits, high);
    Lane((m >> ((low - e).max(0) & 31), e.max(low)), flags)
}

/// As [`from_f32`], for zero and the normal numbers.
#[inline(always)]
pub(crate) fn quick_from_f32(x: f32, digits: i32, high: i32) -> Lane<(i32, i32)> {
    let Lane(parts, flags) = from_normal(x, x.abs().to_bits() as i32, digits, high);
    Lane(parts, Flags { defer: flags.defer | (x != 0.0) & (x.abs() < f32::MIN_POSITIVE), ..flags })
}

/// Rounds `x`, whose magnitude has the normalised bits `normal`.
#[inline(always)]
fn from_normal(x: f32, normal: i32, digits: i32, high: i32) -> Lane<(i32, i32)> {
    let dropped = 24 - digits;
    let rounded = normal.wrapping_add((1 << (dropped - 1)) - 1 + (normal >> dropped & 1));
    let m = (rounded & 0x7f_ffff | 1 << 23) >> dropped;
    let parts = (select(x == 0.0, 0, select(x < 0.0, -m, m)), (rounded >> 23) - 126 - digits);
    // The least number that would round to an exponent above `high`, or else infinity.
    let limit = (((high + digits + 127).min(256) as u32) << 23) - (1 << (dropped - 1));
    Lane::quick(parts, normal & ((1 << dropped) - 1) != 0, normal < limit.min(0xff << 23) as i32)
}

/// To a whole number of 2^-16, in two parts that each round by a sum.
#[inline(always)]
pub(crate) fn fixed_from_f32(x: f32) -> Lane<(i32, i32)> {
    const COARSE: f32 = 1.5 * pow2_f32(17);
    const FINE: f32 = 1.5 * pow2_f32(7);

    let high = x + COARSE;
    let rest = x - (high - COARSE);
    let low = rest + FINE;
    let m = (high.to_bits() << 10).wrapping_add(low.to_bits()).wrapping_sub(FINE.to_bits());
    let Lane(parts, flags) = Lane::quick((m as i32, -16), low - FINE != rest, x.abs() < 32768.0);
    Lane(parts, Flags { underflowed: flags.inexact & (x.abs() < pow2_f32(-16)), ..flags })
}
