//! Reading, comparing and showing the values in some bytes.

use super::groups;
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

/// Each value in the bytes of a case or of an answer. `None` stands for bytes that are not one.
pub(super) fn read_all(codec: &Codec, bytes: &[u8]) -> Vec<Option<AnyFloat>> {
    let unpacked = groups::unpacked_codec(*codec);
    groups::split(codec, bytes).iter().map(|value| read(&unpacked, value)).collect()
}

/// The values as `decode` prints them, with spaces between.
pub(super) fn text(codec: &Codec, bytes: &[u8]) -> String {
    let text = |value: Option<AnyFloat>| {
        value.map_or_else(|| Value::Invalid.to_string(), |it| it.to_string())
    };
    read_all(codec, bytes).into_iter().map(text).collect::<Vec<_>>().join(" ")
}

/// Whether two encodings mean the same. Every NaN equals every other, and the sign of zero counts
/// if the format keeps it.
pub(super) fn are_equal(codec: &Codec, a: &[u8], b: &[u8]) -> bool {
    // Raw numbers are exact, where scaled ones may be rounded.
    let [a, b] = [a, b].map(|bytes| read_all(&codec.without_scale(), bytes));
    let is_same = |a: AnyFloat, b: AnyFloat| match (a.value(), b.value()) {
        (Value::Nan(_), Value::Nan(_)) => true,
        (Value::Finite(x), Value::Finite(y)) if x.is_zero() && y.is_zero() => {
            x.is_sign_negative() == y.is_sign_negative() || !codec.spec().has(Special::NegativeZero)
        }
        (Value::Finite(x), Value::Finite(y)) => x.trimmed() == y.trimmed(),
        (a, b) => a == b,
    };
    a.len() == b.len()
        && a.into_iter().zip(b).all(|(a, b)| a.zip(b).is_some_and(|(a, b)| is_same(a, b)))
}

/// Whether `bytes` hold a number between zero and the format's smallest normal one.
pub(super) fn is_subnormal(codec: &Codec, bytes: &[u8]) -> bool {
    let (Some(x), Some(least)) =
        (number(&codec.without_scale(), bytes), finite(codec.spec().min_positive()))
    else {
        return false;
    };
    // The smallest normal number is a power of the radix.
    !x.is_zero() && leading_exponent(x) < leading_exponent(least)
}

/// The power of the radix that the first digit stands for.
fn leading_exponent(x: Finite) -> i64 {
    let digits_after = match x.radix() {
        Radix::Binary => x.significand().checked_ilog2(),
        _ => x.significand().checked_ilog10(),
    };
    i64::from(x.exponent()) + i64::from(digits_after.unwrap_or(0))
}
