//! Medfloats to and from `f32` and `f64`, without a branch.

use codec_core::internal::{Flags, Lane, ROUNDER_64, narrow, pow2_f64, select};

/// Up to here a power of five is an exact `f64`, so one product or quotient is the one rounding.
const EXACT_POWERS: i64 = 22;

/// 5^|`e`|.
#[inline(always)]
fn fives(e: i64) -> f64 {
    let factor = |bit: i64, power: f64| select(e.abs() & bit != 0, power, 1.0);
    let low = factor(1, 5.0) * factor(2, 25.0) * factor(4, 625.0);
    low * (factor(8, 390_625.0) * factor(16, 152_587_890_625.0))
}

#[inline(always)]
pub(crate) fn to_f64((mantissa, exponent): (i32, i8), top: i32) -> Lane<f64> {
    let (m, e) = (f64::from(mantissa), i64::from(exponent));

    // A quotient is exact if it is whole, and a product if its odd part has at most 53 bits.
    let (quotient, product) = (m / fives(e), m * fives(e));
    let whole = quotient + ROUNDER_64 - ROUNDER_64;
    let even_part = f64::from(mantissa & mantissa.wrapping_neg());
    let too_long = (top > 2047) & (product.abs() > even_part * pow2_f64(53));
    let number = select(e < 0, quotient, product) * pow2_f64(e);

    let special = (e == 0) & (m.abs() >= f64::from(top - 1));
    let non_number = special & (m.abs() >= f64::from(top));
    let flags = Flags {
        inexact: select(e < 0, whole != quotient, too_long),
        changed: non_number & (m < 0.0),
        non_number,
        defer: e.abs() > EXACT_POWERS,
        ..Flags::EXACT
    };
    Lane(select(special, select(non_number, f64::NAN, m * f64::INFINITY), number), flags)
}

/// As [`to_f64`], for numbers with exponents from -12 to 7.
#[inline(always)]
pub(crate) fn quick_to_f64((mantissa, exponent): (i32, i8), top: i32) -> Lane<f64> {
    let factor = |bit: i8, power: f64| select(exponent & bit != 0, power, 1.0);
    let divisor = select(exponent < -8, 1e16, factor(i8::MIN, 1e8));
    let number = f64::from(mantissa) * factor(1, 1e1) * (factor(2, 1e2) * factor(4, 1e4)) / divisor;
    // An exact quotient has at most 23 bits, and no other has a run of 29 that are alike.
    let inexact = (exponent < 0) & (number.to_bits() << 35 != 0);
    let special = (exponent == 0) & (mantissa.abs() >= top - 1);
    Lane::quick(number, inexact, (-12..=7).contains(&exponent) & !special)
}

/// A second rounding can go wrong only if the first lands on a tie, and that case is deferred.
#[inline(always)]
pub(crate) fn to_f32(fields: (i32, i8), top: i32) -> Lane<f32> {
    let Lane(wide, flags) = to_f64(fields, top);
    let on_tie = flags.inexact & (wide.to_bits() << 35 == 1 << 63);
    Lane(wide, Flags { defer: flags.defer | on_tie, ..flags }).then(narrow)
}

/// The mantissa at the finest exponent from `low` to `high`, and that exponent.
///
/// A decimal as short as a mantissa or a tie is the shortest digits of its nearest `f64`, so
/// comparing `x` with that `f64` is comparing its digits with the decimal.
#[inline(always)]
pub(crate) fn from_f64(x: f64, top: i32, low: i64, high: i64) -> Lane<(i32, i32)> {
    let nearest = |m: f64, e: i64| select(e < 0, m / fives(e), m * fives(e)) * pow2_f64(e);
    let (size, most) = (x.abs(), f64::from(top));

    // The finest exponent is this or the next. 1233/4096 is log10(2).
    let bits_over = (size.to_bits() >> 52) as i64 - 1024 - i64::from(top.ilog2());
    let first =
        (((bits_over * 1233) >> 12) + 1).max(low.max(-EXACT_POWERS)).min(high.min(EXACT_POWERS));
    let limit = select(first == 0, most - 2.0, select(x < 0.0, most + 1.0, most));
    let e = first + i64::from(size >= nearest(limit + 0.5, first));
    let below = nearest(size, -e) - 0.5 + ROUNDER_64 - ROUNDER_64;
    let m = below + select(size >= nearest(below + 0.5, e), 1.0, 0.0);

    let (is_zero, overflowed) = (x == 0.0, e > high);
    let flags = Flags {
        inexact: overflowed | (nearest(m, e) != size),
        underflowed: !is_zero & (size < nearest(1.0, low.max(-EXACT_POWERS))),
        overflowed,
        defer: !x.is_finite() | !is_zero & (first.abs() >= EXACT_POWERS),
        ..Flags::EXACT
    };
    let is_number = !overflowed & (m != 0.0);
    let mantissa = (m.copysign(x) + ROUNDER_64).to_bits() as i32;
    let parts =
        (select(is_number, mantissa, select(is_zero, 0, !top)), select(is_number, e as i32, 0));
    Lane(parts, flags)
}
