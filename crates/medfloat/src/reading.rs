//! What a medfloat says: a number, or one of five specials.

use codec_core::Value;

/// A medfloat, sorted into the cases that a `match` must handle, so that NaN or NRes cannot pass
/// for a reading of 2047. IEEE 11073 has no others, so the enum is exhaustive.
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
    /// Sorts the fields of a medfloat whose largest mantissa is `top`.
    #[inline(always)]
    pub(crate) const fn of(mantissa: i32, exponent: i8, top: i32) -> Self {
        // The specials exist at exponent 0 alone.
        if exponent != 0 || mantissa.abs() < top - 1 {
            return Self::Number { mantissa, exponent };
        }
        match (mantissa > 0, top - mantissa.abs()) {
            (true, 1) => Self::Infinity,
            (true, _) => Self::Nan,
            (false, 1) => Self::NegInfinity,
            (false, 0) => Self::Reserved,
            (false, _) => Self::NRes,
        }
    }

    #[inline(always)]
    pub(crate) fn value(self) -> Value {
        match self {
            Self::Number { mantissa, exponent } => {
                Value::decimal(mantissa < 0, mantissa.unsigned_abs().into(), exponent.into())
            }
            Self::Infinity => Value::Infinity { negative: false },
            Self::NegInfinity => Value::Infinity { negative: true },
            Self::Nan => Value::NAN,
            Self::NRes => Value::NRes,
            Self::Reserved => Value::Reserved,
        }
    }
}
