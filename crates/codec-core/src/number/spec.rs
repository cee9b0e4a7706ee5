//! A format's facts, as one constant.

use core::fmt;
use core::ops::RangeInclusive;

use crate::number::options::Rounding;
use crate::number::value::{Finite, Radix, Value};

/// The largest binary exponent, of either sign, that a format may have.
pub(crate) const MAX_BINARY_EXPONENT: i32 = 33_000;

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
        })
    }
}

/// What happens below the smallest number of full precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tiny {
    /// There is nothing between it and zero.
    Gap,
    Subnormal,
    /// The format has no normal form, so small significands are ordinary.
    Ordinary,
}

/// What a decimal format's exponent means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantum {
    /// Nothing but the value: always so in a binary format.
    Normalised,
    /// The precision of the number, as in IEEE decimal.
    Kept,
    /// The resolution of a sensor.
    Reading,
    /// Nothing, and the format's bounds are limits to report, not a precision to round to.
    Unbounded,
}

/// The facts of a format: radix, precision, range, specials and default rounding.
///
/// Exponents are those of the *integer* significand. A binary format may have up to 116 bits of
/// precision and exponents within ±33,000, and must round to nearest by default. Using a format
/// that breaks these limits does not compile.
///
/// A spec promises both signs, a zero, and every significand at every exponent. It cannot describe
/// an unsigned format, or one that gives up its largest number to a NaN.
///
/// ```
/// use codec_core::{Spec, Special};
///
/// // OCP's 8-bit E5M2: the largest value is 7 × 2^13.
/// const E5M2: Spec = Spec::binary("e5m2", 3, -16..=13)
///     .with_subnormals()
///     .with_specials(&[Special::NegativeZero, Special::Infinity, Special::Nan]);
/// assert_eq!(E5M2.max().to_string(), "57344");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    pub(crate) name: &'static str,
    pub(crate) radix: Radix,
    pub(crate) digits: u32,
    pub(crate) min_exponent: i32,
    pub(crate) max_exponent: i32,
    pub(crate) exponent_step: u32,
    pub(crate) tiny: Tiny,
    pub(crate) quantum: Quantum,
    pub(crate) rounding: Rounding,
    /// `None` where a NaN has neither sign nor payload.
    pub(crate) max_payload: Option<u128>,
    max_significand: u128,
    max_at_exponent_zero: u128,
    twos_complement: bool,
    specials: &'static [Special],
    special_set: u16,
}

impl Spec {
    /// A binary format with `bits` of precision, any hidden bit included. As it stands it has
    /// normalised numbers and zero, and nothing else.
    pub const fn binary(name: &'static str, bits: u32, exponents: RangeInclusive<i32>) -> Self {
        let max_significand = !u128::MAX.unbounded_shl(bits);
        Self {
            radix: Radix::Binary,
            digits: bits,
            tiny: Tiny::Gap,
            quantum: Quantum::Normalised,
            ..Self::decimal(name, max_significand, exponents)
        }
    }

    /// A decimal format, in which trailing zeros are kept as the number's precision.
    pub const fn decimal(
        name: &'static str,
        max_significand: u128,
        exponents: RangeInclusive<i32>,
    ) -> Self {
        Self {
            name,
            radix: Radix::Decimal,
            digits: if max_significand == 0 { 0 } else { max_significand.ilog10() + 1 },
            min_exponent: *exponents.start(),
            max_exponent: *exponents.end(),
            exponent_step: 1,
            tiny: Tiny::Ordinary,
            quantum: Quantum::Kept,
            rounding: Rounding::NearestEven,
            max_payload: None,
            max_significand,
            max_at_exponent_zero: u128::MAX,
            twos_complement: false,
            specials: &[],
            special_set: 0,
        }
    }

    /// The IEEE 754 binary format with fields of these widths.
    #[doc(hidden)]
    pub const fn ieee(name: &'static str, exponent_bits: u32, fraction_bits: u32) -> Self {
        use Special::*;
        let bias = (1 << (exponent_bits - 1)) - 1;
        let exponents = 1 - bias - fraction_bits as i32..=bias - fraction_bits as i32;
        Self::binary(name, fraction_bits + 1, exponents)
            .with_subnormals()
            .with_specials(&[NegativeZero, Infinity, Nan, SignallingNan])
            .with_nan_payload((1 << (fraction_bits - 1)) - 1)
    }

    /// Exponents rise from the lowest in steps of this many bits: 4 for a hexadecimal format.
    #[must_use]
    pub const fn with_exponent_step(self, bits: u32) -> Self {
        Self { exponent_step: bits, ..self }
    }

    /// The lowest exponent also takes significands of less than full precision.
    #[must_use]
    pub const fn with_subnormals(self) -> Self {
        Self { tiny: Tiny::Subnormal, ..self }
    }

    /// The significand is a two's-complement integer: it reaches one further below zero than
    /// above, and may be as small as 1. The sign does not count towards the precision.
    #[must_use]
    pub const fn with_twos_complement(self) -> Self {
        Self { twos_complement: true, tiny: Tiny::Ordinary, ..self }
    }

    /// What the format holds besides ordinary numbers.
    #[must_use]
    pub const fn with_specials(self, specials: &'static [Special]) -> Self {
        let (mut special_set, mut i) = (0, 0);
        while i < specials.len() {
            special_set |= 1 << specials[i] as u16;
            i += 1;
        }
        Self { specials, special_set, ..self }
    }

    /// A NaN has a sign, and a payload up to `max`.
    #[must_use]
    pub const fn with_nan_payload(self, max: u128) -> Self {
        Self { max_payload: Some(max), ..self }
    }

    /// The mode used when the caller chooses none, in place of nearest-even.
    #[must_use]
    pub const fn with_default_rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// IEEE 11073: binary sources get the finest exponent, and the specials take the top of the
    /// range at exponent 0.
    #[doc(hidden)]
    #[must_use]
    pub const fn of_sensor_readings(self, max_at_exponent_zero: u128) -> Self {
        Self { quantum: Quantum::Reading, max_at_exponent_zero, ..self }
    }

    /// Compact float: a value that does not fit is an error, never rounded unasked.
    #[doc(hidden)]
    #[must_use]
    pub const fn of_unbounded_numbers(self) -> Self {
        Self { quantum: Quantum::Unbounded, ..self }
    }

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

    /// The most negative finite value.
    pub const fn min(&self) -> Value {
        self.largest_at(true, self.max_exponent)
    }

    /// The smallest positive value that is not subnormal. An inexact result below it underflows.
    pub const fn min_positive(&self) -> Value {
        self.number(false, self.radix.power(self.normal_shift()), self.min_exponent)
    }

    #[inline]
    pub(crate) const fn is_binary(&self) -> bool {
        matches!(self.radix, Radix::Binary)
    }

    #[inline]
    pub(crate) const fn number(&self, negative: bool, significand: u128, exponent: i32) -> Value {
        Value::Finite(Finite { negative, significand, exponent, radix: self.radix })
    }

    #[inline]
    pub(crate) const fn largest_at(&self, negative: bool, exponent: i32) -> Value {
        self.number(negative, self.max_significand_at(negative, exponent), exponent)
    }

    #[inline]
    pub(crate) const fn max_significand_at(&self, negative: bool, exponent: i32) -> u128 {
        // In binary the extra negative value equals one at the next exponent, where there is one.
        let distinct = matches!(self.radix, Radix::Decimal) || exponent == self.max_exponent;
        if exponent == 0 && self.max_at_exponent_zero < self.max_significand {
            self.max_at_exponent_zero
        } else {
            self.max_significand.saturating_add((self.twos_complement & negative & distinct) as _)
        }
    }

    /// The smallest normal significand is the radix to this power.
    #[inline]
    pub(crate) const fn normal_shift(&self) -> u32 {
        match self.tiny {
            Tiny::Ordinary => 0,
            _ => self.digits.saturating_sub(self.exponent_step),
        }
    }

    /// Whether a number below radix^`magnitude`, and not below a radix less, is under
    /// [`min_positive`](Self::min_positive).
    #[inline]
    pub(crate) const fn is_tiny(&self, magnitude: i64) -> bool {
        magnitude <= self.min_exponent as i64 + self.normal_shift() as i64
    }

    /// The lowest of the format's exponents that leaves room for a number below
    /// radix^`magnitude`, or else the highest.
    #[inline]
    pub(crate) fn finest_exponent(&self, magnitude: i64) -> i32 {
        let (min, max) = (i64::from(self.min_exponent), i64::from(self.max_exponent));
        let above_min = (magnitude - i64::from(self.digits)).max(min).min(max) - min;
        (min + (above_min as u64).next_multiple_of(self.exponent_step.into()) as i64) as i32
    }

    /// Whether the rounding and radix routines can serve this format.
    pub(crate) const fn is_supported(&self) -> bool {
        let span = self.max_exponent as i64 - self.min_exponent as i64;
        let step = self.exponent_step;
        let fits = match self.radix {
            Radix::Decimal => step == 1,
            Radix::Binary => {
                self.digits <= 116
                    && step <= 8
                    && self.min_exponent >= -MAX_BINARY_EXPONENT
                    && self.max_exponent <= MAX_BINARY_EXPONENT
                    && matches!(self.rounding, Rounding::NearestEven | Rounding::NearestAway)
            }
        };
        fits && step >= 1 && self.digits >= step && span >= 0 && span % step as i64 == 0
    }
}
