//! The kinds of value that are not ordinary numbers.

use core::fmt;

/// Something other than an ordinary number that a format may hold.
///
/// ```
/// use codec_core::{FloatFormat, Special};
///
/// assert!(f32::SPEC.has(Special::Infinity));
/// assert!(!f32::SPEC.has(Special::NRes));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Special {
    /// A minus sign on zero, which encoding keeps.
    NegativeZero,
    /// Both infinities. Overflow follows IEEE 754, unless the format has [`NRes`](Self::NRes).
    Infinity,
    /// A quiet NaN.
    Nan,
    /// A signalling NaN.
    SignallingNan,
    /// IEEE 11073's "not at this resolution", which overflow and underflow give.
    NRes,
    /// IEEE 11073's reserved value.
    Reserved,
    /// The VAX reserved operand.
    ReservedOperand,
    /// SAS's 28 missing values.
    Missing,
    /// Patterns that the format forbids. They are read, and never written.
    Invalid,
}

impl fmt::Display for Special {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NegativeZero => "-0",
            Self::Infinity => "inf",
            Self::Nan => "NaN",
            Self::SignallingNan => "sNaN",
            Self::NRes => "NRes",
            Self::Reserved => "RFU",
            Self::ReservedOperand => "reserved operand",
            Self::Missing => "missing",
            Self::Invalid => "invalid",
        })
    }
}
