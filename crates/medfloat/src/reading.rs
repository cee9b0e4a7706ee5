//! The meaning of a medfloat, which is a number or one of five special values.

use codec_core::Value;

/// A medfloat as the cases that a `match` must handle, so that NaN or NRes cannot be mistaken for a
/// reading of 2047. IEEE 11073 has no other cases, so the enum is exhaustive.
///
/// ```
/// use medfloat::{Medfloat16, Reading};
///
/// assert_eq!(Medfloat16::from_bits(0x07ff).reading(), Reading::Nan);
/// assert_eq!(
///     Medfloat16::from_bits(0xf7ff).reading(),
///     Reading::Number { mantissa: 2047, exponent: -1 },
/// );
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reading {
    /// `mantissa` × 10^`exponent`.
    Number {
        /// The digits.
        mantissa: i32,
        /// The sensor's precision, as a power of ten.
        exponent: i8,
    },
    /// Positive infinity.
    Infinity,
    /// Negative infinity.
    NegInfinity,
    /// Not a number: the sensor has no reading.
    Nan,
    /// Not at this resolution: the reading does not fit.
    NRes,
    /// Reserved for future use.
    Reserved,
}

impl Reading {
    /// Classifies the value of a medfloat.
    #[inline]
    pub(crate) const fn of(value: Value) -> Self {
        match value {
            Value::Finite(x) => {
                let sign = if x.is_sign_negative() { -1 } else { 1 };
                Self::Number {
                    mantissa: sign * x.significand() as i32,
                    exponent: x.exponent() as i8,
                }
            }
            Value::Infinity { negative: false } => Self::Infinity,
            Value::Infinity { negative: true } => Self::NegInfinity,
            Value::NRes => Self::NRes,
            Value::Reserved => Self::Reserved,
            _ => Self::Nan,
        }
    }
}
