//! The description of a format, as one constant.

mod describe;
mod grid;
mod limits;
mod special;

use core::ops::RangeInclusive;

use crate::number::options::Rounding;
use crate::number::value::{Radix, Value};

pub use special::Special;

/// The largest binary exponent, of either sign, that a format may have.
pub(crate) const MAX_BINARY_EXPONENT: i32 = 33_000;

/// What happens below the smallest number of full precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tiny {
    /// There are no values between it and zero.
    Gap,
    Subnormal,
    /// The format has no normal form, so small significands are ordinary.
    Ordinary,
}

/// What a format's exponent means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantum {
    /// It affects only the value, and each value has one form.
    Normalised,
    /// It affects only the value, but the caller may choose it.
    Free,
    /// It shows the precision of the number, as in IEEE decimal.
    Kept,
    /// It shows the resolution of a sensor.
    Reading,
    /// It affects only the value. A number that exceeds the format's bounds is an error, and is not
    /// rounded.
    Unbounded,
}

/// Describes a format: its radix, precision, range, special values and default rounding.
///
/// Exponents are those of the *integer* significand. A binary format may have up to 116 bits of
/// precision and exponents within ±33,000, and must round to nearest by default. Using a format
/// that breaks these limits does not compile.
///
/// Unless a spec says otherwise, the format has a zero, both signs, and every significand at every
/// exponent. [`check_format`](crate::check_format) tests that a format agrees with its spec.
///
/// ```
/// use codec_core::{Spec, Special};
///
/// // OCP's 8-bit E4M3: 15 × 2^5 would be the largest value, but its pattern is NaN.
/// const E4M3: Spec = Spec::binary("e4m3", 4, -9..=5)
///     .with_subnormals()
///     .with_specials(&[Special::NegativeZero, Special::Nan])
///     .with_reserved_top(1);
/// assert_eq!(E4M3.max().to_string(), "448");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    pub(crate) name: &'static str,
    pub(crate) radix: Radix,
    pub(crate) digits: u32,
    pub(crate) min_exponent: i32,
    pub(crate) max_exponent: i32,
    pub(crate) exponent_step: u32,
    /// Bit n is set if the format lacks the exponent that is n above the lowest.
    skipped_exponents: u32,
    pub(crate) tiny: Tiny,
    pub(crate) quantum: Quantum,
    pub(crate) rounding: Rounding,
    pub(crate) signed: bool,
    pub(crate) has_zero: bool,
    /// Whether the positive significands reach one further than the negative ones.
    has_extra_positive: bool,
    /// Whether a value has the shortest digits of the `f32` that it widens to, whatever its precision.
    pub(crate) prints_as_f32: bool,
    pub(crate) normalised_twos_complement: bool,
    pub(crate) overflows_to_nan: bool,
    /// `None` where a NaN has neither sign nor payload.
    pub(crate) max_payload: Option<u128>,
    /// The exponent of a zero that has no precision to keep.
    pub(crate) zero_exponent: i32,
    /// With a decimal scale, the highest power of two that multiplies `max_significand`.
    doublings: Option<u8>,
    max_significand: u128,
    max_at_exponent_zero: u128,
    /// How many significands at the top of the range are not numbers.
    reserved_top: u32,
    pub(crate) twos_complement: bool,
    specials: &'static [Special],
    special_set: u16,
}

impl Spec {
    /// The format's name, in lower case.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The base of the significand and exponent.
    pub const fn radix(&self) -> Radix {
        self.radix
    }

    /// The most digits a significand has, in the format's radix.
    pub const fn digits(&self) -> u32 {
        self.digits
    }

    /// The exponents that an integer significand may have.
    pub const fn exponents(&self) -> RangeInclusive<i32> {
        self.min_exponent..=self.max_exponent
    }

    /// The mode used when the caller chooses none.
    pub const fn default_rounding(&self) -> Rounding {
        self.rounding
    }

    /// Everything the format holds besides ordinary numbers.
    pub const fn specials(&self) -> &'static [Special] {
        self.specials
    }

    /// Whether the format holds `special`.
    #[inline]
    pub const fn has(&self, special: Special) -> bool {
        self.special_set >> special as u16 & 1 == 1
    }

    /// The largest finite value.
    pub const fn max(&self) -> Value {
        self.largest_at(false, self.max_exponent)
    }

    /// The lowest finite value. In a format with no sign, that is zero or the smallest positive value.
    pub const fn min(&self) -> Value {
        if self.signed { self.largest_at(true, self.max_exponent) } else { self.zero() }
    }

    /// The smallest positive value that is not subnormal. An inexact result below it underflows.
    pub const fn min_positive(&self) -> Value {
        let (shift, lowest) = (self.normal_shift(), self.min_exponent);
        match self.radix {
            Radix::Decimal if lowest as i64 + shift as i64 <= self.max_exponent as i64 => {
                self.number(false, 1, lowest + shift as i32)
            }
            _ => self.number(false, self.radix.power(shift), lowest),
        }
    }
}
