//! The exact value that every format unpacks into.

use crate::number::spec::Special;

/// The exact meaning of a bit pattern, independent of any format.
///
/// `==` compares the parts, so 2.0 differs from 2.00 and a NaN equals itself. To compare numbers,
/// compare the typed values. `Display` prints every digit.
///
/// ```
/// use codec_core::{FloatFormat, Value};
///
/// assert_eq!(0.1f32.unpack(), Value::binary(false, 13421773, -27));
/// assert_eq!(0.1f32.unpack().to_string(), "0.100000001490116119384765625");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A number, zero included.
    Finite(Finite),
    /// An infinity.
    Infinity {
        /// Whether it is negative infinity.
        negative: bool,
    },
    /// A NaN.
    Nan(Nan),
    /// IEEE 11073's "not at this resolution".
    NRes,
    /// IEEE 11073's "reserved for future use", printed `RFU`.
    Reserved,
    /// The VAX reserved operand, printed `NaN`.
    ReservedOperand,
    /// A SAS missing value.
    Missing(Missing),
    /// A pattern that its format forbids, printed `NaN`. It changes kind in every conversion.
    Invalid,
}

impl Value {
    /// The quiet, positive NaN with no payload.
    pub const NAN: Self = Self::Nan(Nan::new(false, false, 0));

    /// ±`significand` × 2^`exponent`.
    #[inline]
    pub const fn binary(negative: bool, significand: u128, exponent: i32) -> Self {
        Self::Finite(Finite { negative, significand, exponent, radix: Radix::Binary })
    }

    /// ±`significand` × 10^`exponent`.
    #[inline]
    pub const fn decimal(negative: bool, significand: u128, exponent: i32) -> Self {
        Self::Finite(Finite { negative, significand, exponent, radix: Radix::Decimal })
    }

    /// Whether this is neither a number nor an infinity.
    #[inline]
    pub const fn is_nan(self) -> bool {
        !matches!(self, Self::Finite(_) | Self::Infinity { .. })
    }

    /// Whether the sign is minus, as it may be for a zero or a NaN too.
    #[inline]
    pub const fn is_sign_negative(self) -> bool {
        match self {
            Self::Finite(Finite { negative, .. })
            | Self::Infinity { negative }
            | Self::Nan(Nan { negative, .. }) => negative,
            _ => false,
        }
    }

    /// The special value that a format must have to hold this kind of value.
    #[inline]
    pub(crate) const fn special(self) -> Option<Special> {
        Some(match self {
            Self::Finite(_) => return None,
            Self::Infinity { .. } => Special::Infinity,
            Self::Nan(nan) if nan.signalling => Special::SignallingNan,
            Self::Nan(_) => Special::Nan,
            Self::NRes => Special::NRes,
            Self::Reserved => Special::Reserved,
            Self::ReservedOperand => Special::ReservedOperand,
            Self::Missing(_) => Special::Missing,
            Self::Invalid => Special::Invalid,
        })
    }
}

macro_rules! from_integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl From<$unsigned> for Value {
            fn from(integer: $unsigned) -> Self {
                Self::decimal(false, integer as u128, 0)
            }
        }

        impl From<$signed> for Value {
            fn from(integer: $signed) -> Self {
                Self::decimal(integer < 0, integer.unsigned_abs() as u128, 0)
            }
        }
    )*};
}

from_integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

/// The base that an exponent applies to. IBM's base 16 is binary with exponents in steps of four.
///
/// ```
/// use codec_core::{FloatFormat, Radix};
///
/// assert_eq!(f64::SPEC.radix(), Radix::Binary);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Radix {
    /// Base 2.
    Binary,
    /// Base 10.
    Decimal,
}

/// A number: ±significand × radix^exponent, with an integer significand.
///
/// ```
/// use codec_core::{FloatFormat, Value};
///
/// let Value::Finite(x) = (-1.5f32).unpack() else { unreachable!() };
/// assert_eq!((x.is_sign_negative(), x.significand(), x.exponent()), (true, 3 << 22, -23));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
// The fields line up with those of `Nan`, so that the compiler keeps each one whole in a `Value`.
#[repr(C)]
pub struct Finite {
    pub(crate) significand: u128,
    pub(crate) negative: bool,
    pub(crate) radix: Radix,
    pub(crate) exponent: i32,
}

impl Finite {
    /// Whether the sign is minus.
    #[inline]
    pub const fn is_sign_negative(self) -> bool {
        self.negative
    }

    /// The magnitude, in units of radix^exponent.
    #[inline]
    pub const fn significand(self) -> u128 {
        self.significand
    }

    /// The power of the radix that the significand's last digit stands for.
    #[inline]
    pub const fn exponent(self) -> i32 {
        self.exponent
    }

    /// The base of the exponent.
    #[inline]
    pub const fn radix(self) -> Radix {
        self.radix
    }

    /// Whether this is zero, of either sign.
    #[inline]
    pub const fn is_zero(self) -> bool {
        self.significand == 0
    }

    /// The same number with the trailing zeros removed from its significand, as far as the range of
    /// the exponent allows. Zero gets the exponent 0.
    #[cfg_attr(not(small), inline(always))]
    #[must_use]
    pub fn trimmed(self) -> Self {
        if self.is_zero() {
            return Self { exponent: 0, ..self };
        }
        let (significand, zeros) = self.radix.trim(self.significand);
        let exponent = self.exponent.saturating_add_unsigned(zeros);
        match zeros - exponent.abs_diff(self.exponent) {
            0 => Self { significand, exponent, ..self },
            kept => Self { significand: significand * self.radix.power(kept), exponent, ..self },
        }
    }
}

/// A NaN's sign, signalling state and payload.
///
/// ```
/// use codec_core::{FloatFormat, Nan, Value};
///
/// assert_eq!(f32::from_bits(0xff80_0007).unpack(), Value::Nan(Nan::new(true, true, 7)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Nan {
    pub(crate) payload: u128,
    pub(crate) negative: bool,
    pub(crate) signalling: bool,
}

impl Nan {
    /// A NaN from its parts.
    #[inline]
    pub const fn new(negative: bool, signalling: bool, payload: u128) -> Self {
        Self { negative, signalling, payload }
    }

    /// Whether the sign is minus.
    #[inline]
    pub const fn is_sign_negative(self) -> bool {
        self.negative
    }

    /// Whether it is signalling rather than quiet.
    #[inline]
    pub const fn is_signalling(self) -> bool {
        self.signalling
    }

    /// The payload as an integer, without the bit that marks a quiet NaN.
    #[inline]
    pub const fn payload(self) -> u128 {
        self.payload
    }
}

/// One of SAS's 28 missing values: `.`, `._` and `.A` to `.Z`.
///
/// ```
/// use codec_core::{Missing, Value};
///
/// let refused = Missing::from_code(b'R').unwrap();
/// assert_eq!(Value::Missing(refused).to_string(), ".R");
/// assert_eq!(Missing::from_code(b'?'), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Missing(u8);

impl Missing {
    /// The ordinary missing value, `.`.
    pub const DOT: Self = Self(b'.');

    /// The missing value that an ASCII `.`, `_` or capital letter names.
    #[inline]
    pub const fn from_code(code: u8) -> Option<Self> {
        if matches!(code, b'.' | b'_' | b'A'..=b'Z') { Some(Self(code)) } else { None }
    }

    /// The ASCII character that names it.
    #[inline]
    pub const fn code(self) -> u8 {
        self.0
    }
}
