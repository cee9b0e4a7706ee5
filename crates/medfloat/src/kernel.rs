//! Medfloats to `f32` and `f64`, without a branch.

use codec_core::internal::{Flags, Lane, narrow, pow2_f64, select};

/// Up to 5^22 the power of five is an exact `f64`, so one product or quotient is the one rounding.
#[inline(always)]
pub(crate) fn to_f64((mantissa, exponent): (i32, i8), top: i32) -> Lane<f64> {
    let (m, e) = (f64::from(mantissa), i64::from(exponent));
    let factor = |bit: i64, power: f64| select(e.abs() & bit != 0, power, 1.0);
    let fives = factor(1, 5.0) * factor(2, 25.0) * factor(4, 625.0) * factor(8, 390_625.0);
    let fives = fives * factor(16, 152_587_890_625.0);

    // A quotient is exact if it is whole, and a product if its odd part has at most 53 bits.
    let (quotient, product) = (m / fives, m * fives);
    let whole = quotient + 1.5 * pow2_f64(52) - 1.5 * pow2_f64(52);
    let even_part = f64::from(mantissa & mantissa.wrapping_neg());
    let too_long = (top > 2047) & (product.abs() > even_part * pow2_f64(53));
    let number = select(e < 0, quotient, product) * pow2_f64(e);

    let special = (e == 0) & (m.abs() >= f64::from(top - 1));
    let non_number = special & (m.abs() >= f64::from(top));
    let flags = Flags {
        inexact: select(e < 0, whole != quotient, too_long),
        changed: non_number & (m < 0.0),
        non_number,
        defer: e.abs() > 22,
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
