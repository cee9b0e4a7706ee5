//! Conversions between `f32` and a medical format of four digits.
//!
//! Decoding is one long division. Encoding uses that division to search for the float's leading
//! digits, so it needs no algorithm for the shortest digits. This works because no two decimals of
//! six digits round to the same `f32`: such a decimal compares with a float's shortest digits as
//! its own nearest `f32` compares with the float.

use crate::exact::fit::enforce_strict;
use crate::exact::round::narrow::Decimal;
use crate::exact::round::{Fit, Tail};
use crate::number::error::Error;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::{Quantum, Spec};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Nan, Value};

const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
const HIDDEN_BIT: u32 = 1 << FRACTION_BITS;
/// The exponent of the last bit of the smallest `f32`.
const MIN_EXPONENT: i32 = f32::MIN_EXP - f32::MANTISSA_DIGITS as i32;

/// The search finds this many bits of leading digits, which is at least five digits and at most six.
const SEARCH_BITS: u32 = 17;
/// The range of the last leading digit's exponent. It starts one below the format's lowest, and
/// ends where the digits reach past the format's range and their product with 5^n still fits in 31
/// bits.
const LOWEST: i32 = -9;
const HIGHEST: i32 = 6;

/// Whether [`fit`] converts from `source` to `target`.
pub(crate) const fn serves(source: &Spec, target: &Spec) -> bool {
    let (float, reading) = if source.is_binary() { (source, target) } else { (target, source) };
    let is_f32 = float.digits == f32::MANTISSA_DIGITS
        && float.min_exponent == MIN_EXPONENT
        && matches!(float.name.as_bytes(), b"f32");
    let is_short =
        reading.digits <= 4 && reading.min_exponent > LOWEST && reading.max_exponent <= HIGHEST + 1;
    is_f32 && is_short && matches!(reading.quantum, Quantum::Reading)
}

/// Does what the general [`fit`](crate::exact::fit::fit) does, for a pair that this [`serves`].
#[inline(always)]
pub(crate) fn fit(value: Value, target: &Spec, options: &Options) -> Result<Rounded<Value>, Error> {
    options.check(target)?;
    let fitted = match value {
        Value::Finite(x) if target.is_binary() => Ok(decode(x, options)),
        Value::Finite(x) => encode(x, target, options),
        Value::Infinity { .. } => Ok(Rounded::new(value, Status::Exact)),
        Value::Nan(Nan { signalling: false, payload: 0, .. }) => {
            Ok(Rounded::new(Value::NAN, Status::Exact))
        }
        _ => Ok(Rounded::new(Value::NAN, Status::Changed)),
    };
    enforce_strict(fitted.map_err(|kind| Error::new(kind, target))?, target, options)
}

#[inline(always)]
fn decode(x: Finite, options: &Options) -> Rounded<Value> {
    let (bits, tail) = truncate_to_f32(x.significand as u32, x.exponent);
    let rounding = options.rounding.unwrap_or(Rounding::NearestEven);
    let bits = bits + u32::from(tail.rounds_away(rounding, x.negative, bits & 1 == 1));
    // The hidden bit counts as 1 in the exponent field.
    let above_lowest = (bits >> FRACTION_BITS).saturating_sub(1);
    let significand = bits - (above_lowest << FRACTION_BITS);
    let value = Value::binary(x.negative, significand.into(), MIN_EXPONENT + above_lowest as i32);
    Rounded::new(value, if tail.is_zero() { Status::Exact } else { Status::Rounded })
}

#[inline(always)]
fn encode(x: Finite, target: &Spec, options: &Options) -> Fit {
    let bits = (x.exponent.abs_diff(MIN_EXPONENT) << FRACTION_BITS) + x.significand as u32;
    let mut decimal = Decimal { negative: x.negative, ..leading_digits(bits, options.exact_value) };
    let precision = options.precision.unwrap_or(Precision::Finest);
    if precision == Precision::Keep {
        decimal = as_printed(decimal);
    }
    decimal.round(precision, target, options)
}

/// Gives an exact number the exponent that it has in plain notation: 0.5 is 5e-1, and 100 is 100e0.
/// A number with a positive exponent has too many digits to keep it anyway.
fn as_printed(mut x: Decimal) -> Decimal {
    while x.exponent < 0 {
        let mut shorter = x;
        shorter.drop_digit();
        if !shorter.tail.is_zero() {
            break;
        }
        x = shorter;
    }
    x
}

/// The leading digits of the positive `f32` with these bits, or of its shortest decimal form. The
/// tail says only whether more digits follow.
fn leading_digits(bits: u32, exact_value: bool) -> Decimal {
    let compare = |digits, exponent| {
        match truncate_to_f32(digits, exponent) {
            // Doubling leaves room for a decimal to lie between two floats.
            (below, tail) if exact_value => 2 * below + u32::from(!tail.is_zero()),
            (below, tail) => {
                2 * (below
                    + u32::from(tail.rounds_away(Rounding::NearestEven, false, below & 1 == 1)))
            }
        }
        .cmp(&(2 * bits))
    };

    let mut x = Decimal::exact(false, 0, LOWEST);
    while x.exponent < HIGHEST && compare(1 << SEARCH_BITS, x.exponent).is_le() {
        x.exponent += 1;
    }
    for bit in (0..SEARCH_BITS).rev() {
        if compare(x.digits | 1 << bit, x.exponent).is_le() {
            x.digits |= 1 << bit;
        }
    }
    x.tail.sticky = compare(x.digits, x.exponent).is_ne();
    x
}

/// The bits of the largest `f32` that is not above `digits` × 10^`exponent`, and what is left over.
#[inline(never)]
fn truncate_to_f32(digits: u32, exponent: i32) -> (u32, Tail) {
    if digits == 0 {
        return (0, Tail::ZERO);
    }
    // The number is (`quotient` + `rest` / `divisor`) × 2^`twos`.
    let (mut rest, mut divisor, mut twos) = (digits, 1, exponent);
    for _ in 0..exponent.unsigned_abs() {
        *(if exponent < 0 { &mut divisor } else { &mut rest }) *= 5;
    }
    while rest >= divisor {
        (divisor, twos) = (divisor << 1, twos + 1);
    }
    let mut quotient = 0;
    while quotient < HIDDEN_BIT {
        (rest, quotient, twos) = (rest << 1, quotient << 1, twos - 1);
        if rest >= divisor {
            (rest, quotient) = (rest - divisor, quotient | 1);
        }
    }
    let tail = Tail { half: 2 * rest >= divisor, sticky: rest != 0 && 2 * rest != divisor };
    ((twos.abs_diff(MIN_EXPONENT) << FRACTION_BITS) + quotient, tail)
}
