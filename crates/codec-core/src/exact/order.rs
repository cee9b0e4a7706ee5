//! Comparing values of one format.

use core::cmp::Ordering;

use crate::exact::round::Unrounded;
use crate::number::value::{Finite, Value};

/// Compares by value. Non-numbers are unordered.
#[inline]
pub(crate) fn partial_order(a: Value, b: Value) -> Option<Ordering> {
    (!a.is_nan() && !b.is_nan()).then(|| by_value(a, b))
}

/// Orders every value: missing values, negative NaNs, the numbers, positive NaNs, then the other
/// non-numbers. Minus zero comes before zero.
pub(crate) fn total_order(x: Value, y: Value) -> Ordering {
    let by_form = || match (x, y) {
        (Value::Finite(x), Value::Finite(y)) => x.exponent.cmp(&y.exponent),
        (Value::Nan(x), Value::Nan(y)) => (y.signalling, x.payload).cmp(&(x.signalling, y.payload)),
        _ => Ordering::Equal,
    };
    by_value(x, y)
        .then(y.is_sign_negative().cmp(&x.is_sign_negative()))
        .then_with(|| if x.is_sign_negative() { by_form().reverse() } else { by_form() })
}

#[inline]
fn by_value(a: Value, b: Value) -> Ordering {
    rank(a).cmp(&rank(b)).then_with(|| match (a, b) {
        (Value::Finite(x), Value::Finite(y)) if !x.is_zero() => {
            if x.negative {
                by_magnitude(y, x)
            } else {
                by_magnitude(x, y)
            }
        }
        _ => Ordering::Equal,
    })
}

#[inline]
fn rank(value: Value) -> i32 {
    let signed = |rank: i32| if value.is_sign_negative() { -rank } else { rank };
    match value {
        Value::Finite(x) => signed((!x.is_zero()).into()),
        Value::Infinity { .. } => signed(2),
        Value::Nan(_) => signed(3),
        Value::NRes => 4,
        Value::Reserved => 5,
        Value::ReservedOperand => 6,
        Value::Invalid => 7,
        // SAS sorts `._` first, then `.`, then `.A` to `.Z`.
        Value::Missing(missing) if missing.code() == b'_' => i32::MIN,
        Value::Missing(missing) => i32::MIN + i32::from(missing.code()),
    }
}

#[inline]
fn by_magnitude(x: Finite, y: Finite) -> Ordering {
    let lowest = i64::from(x.exponent.min(y.exponent));
    let aligned =
        |n: Finite| n.radix.shift_left(n.significand, Unrounded::from(n).exponent - lowest);
    // Only the one that is shifted can outgrow 128 bits, and then it is the larger.
    let (x, y) = (aligned(x), aligned(y));
    (x.is_none(), x).cmp(&(y.is_none(), y))
}
