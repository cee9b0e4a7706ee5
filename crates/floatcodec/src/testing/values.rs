//! Reading, comparing and showing the values in some bytes.

use crate::{AnyFloat, Codec, Finite, Radix, Special, Value};

/// The value in `bytes`, unless they are too short, too long or malformed.
pub(super) fn read(codec: &Codec, bytes: &[u8]) -> Option<AnyFloat> {
    let (value, rest) = codec.decode(bytes).ok()?;
    rest.is_empty().then_some(value)
}

/// The number in `bytes`, if they hold one.
pub(super) fn number(codec: &Codec, bytes: &[u8]) -> Option<Finite> {
    finite(read(codec, bytes)?.value())
}

pub(super) fn finite(value: Value) -> Option<Finite> {
    match value {
        Value::Finite(x) => Some(x),
        _ => None,
    }
}

/// The value as `decode` prints it.
pub(super) fn text(codec: &Codec, bytes: &[u8]) -> String {
    read(codec, bytes).map_or_else(|| Value::Invalid.to_string(), |value| value.to_string())
}

/// Whether two encodings mean the same. Every NaN equals every other, and the sign of zero counts
/// if the format keeps it.
pub(super) fn are_equal(codec: &Codec, a: &[u8], b: &[u8]) -> bool {
    let (Some(a), Some(b)) = (read(codec, a), read(codec, b)) else { return false };
    match (a.value(), b.value()) {
        (Value::Nan(_), Value::Nan(_)) => true,
        (Value::Finite(x), Value::Finite(y)) if x.is_zero() && y.is_zero() => {
            x.is_sign_negative() == y.is_sign_negative() || !codec.spec().has(Special::NegativeZero)
        }
        (Value::Finite(x), Value::Finite(y)) => x.trimmed() == y.trimmed(),
        (a, b) => a == b,
    }
}

/// Whether `bytes` hold a number between zero and the format's smallest normal one.
pub(super) fn is_subnormal(codec: &Codec, bytes: &[u8]) -> bool {
    let (Some(x), Some(least)) = (number(codec, bytes), finite(codec.spec().min_positive())) else {
        return false;
    };
    // The smallest normal number is a power of the radix.
    !x.is_zero() && x.radix() == least.radix() && leading_exponent(x) < leading_exponent(least)
}

/// The power of the radix that the first digit stands for.
fn leading_exponent(x: Finite) -> i64 {
    let digits_after = match x.radix() {
        Radix::Binary => x.significand().checked_ilog2(),
        _ => x.significand().checked_ilog10(),
    };
    i64::from(x.exponent()) + i64::from(digits_after.unwrap_or(0))
}
