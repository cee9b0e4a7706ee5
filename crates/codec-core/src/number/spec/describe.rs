//! The constructors and builder methods that describe a format.

use core::ops::RangeInclusive;

use crate::number::options::Rounding;
use crate::number::spec::limits::MAX_BINARY_DIGITS;
use crate::number::spec::{Quantum, Spec, Special, Tiny};
use crate::number::value::Radix;

const fn decimal_digits(n: u128) -> u32 {
    if n == 0 { 0 } else { n.ilog10() + 1 }
}

impl Spec {
    /// A binary format with `bits` of precision, including any hidden bit. It has only normalised
    /// numbers and zero until other methods add to it.
    pub const fn binary(name: &'static str, bits: u32, exponents: RangeInclusive<i32>) -> Self {
        let max_significand = !u128::MAX.unbounded_shl(bits);
        Self {
            radix: Radix::Binary,
            digits: bits,
            tiny: Tiny::Gap,
            quantum: Quantum::Normalised,
            zero_exponent: *exponents.start(),
            ..Self::decimal(name, max_significand, exponents)
        }
    }

    /// A decimal format, in which trailing zeros are kept as the number's precision.
    pub const fn decimal(
        name: &'static str,
        max_significand: u128,
        exponents: RangeInclusive<i32>,
    ) -> Self {
        let (min_exponent, max_exponent) = (*exponents.start(), *exponents.end());
        Self {
            name,
            radix: Radix::Decimal,
            digits: decimal_digits(max_significand),
            min_exponent,
            max_exponent,
            exponent_step: 1,
            skipped_exponents: 0,
            tiny: Tiny::Ordinary,
            quantum: Quantum::Kept,
            rounding: Rounding::NearestEven,
            signed: true,
            has_zero: true,
            has_extra_positive: false,
            prints_as_f32: false,
            normalised_twos_complement: false,
            overflows_to_nan: false,
            max_payload: None,
            zero_exponent: match (min_exponent, max_exponent) {
                (1.., _) => min_exponent,
                (_, ..0) => max_exponent,
                _ => 0,
            },
            doublings: None,
            max_significand,
            max_at_exponent_zero: u128::MAX,
            reserved_top: 0,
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

    /// The format has subnormal numbers: at the lowest exponent, a significand may have less than
    /// full precision.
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

    /// The significand of a binary format is a two's-complement integer whose top two bits differ.
    /// There are no values between the smallest such numbers and zero.
    ///
    /// A negative power of two reaches [`pack`](crate::FloatFormat::pack) as a positive one would,
    /// and is stored as twice that significand at the exponent below.
    #[must_use]
    pub const fn with_normalised_twos_complement(self) -> Self {
        Self { twos_complement: true, normalised_twos_complement: true, tiny: Tiny::Gap, ..self }
    }

    /// The format has no negative numbers, so a negative input overflows unless it rounds to zero.
    /// If there is only one exponent, this is an unsigned integer or fixed-point format, whose
    /// significand may be as small as 1.
    #[must_use]
    pub const fn without_sign(self) -> Self {
        let is_fixed_point = self.min_exponent == self.max_exponent;
        let tiny = if is_fixed_point { Tiny::Ordinary } else { self.tiny };
        Self { signed: false, tiny, ..self }
    }

    /// The `count` largest significands at the highest exponent encode non-numbers, so a number
    /// that rounds to one of them overflows. In two's complement this applies only to positive
    /// significands.
    #[must_use]
    pub const fn with_reserved_top(self, count: u32) -> Self {
        Self { reserved_top: count, ..self }
    }

    /// An overflow or an infinity becomes NaN, in every mode, and not an error. The format must
    /// have [`Special::Nan`].
    #[must_use]
    pub const fn with_overflow_to_nan(self) -> Self {
        Self { overflows_to_nan: true, ..self }
    }

    /// Any significand may be used with any exponent, and the exponent does not show precision.
    /// Encoders use the lowest exponent that fits, and `for_zero` for zero, unless the caller
    /// chooses one with [`Precision::Fixed`](crate::Precision::Fixed).
    #[must_use]
    pub const fn with_free_exponent(self, for_zero: i32) -> Self {
        Self { quantum: Quantum::Free, tiny: Tiny::Ordinary, zero_exponent: for_zero, ..self }
    }

    /// The numbers of a binary format count units of 10^`exponent`. Its exponents must start at 0,
    /// and its significand may be as small as 1.
    ///
    /// The values are exact decimals, so the result is a decimal format with that one exponent:
    /// m × 2^E is unpacked, and reaches `pack`, as the decimal significand `m << E`.
    ///
    /// ```
    /// use codec_core::Spec;
    ///
    /// const LUX: Spec = Spec::binary("lux", 12, 0..=11).without_sign().with_decimal_scale(-2);
    /// assert_eq!(LUX.max().to_string(), "83865.60");
    /// ```
    #[must_use]
    pub const fn with_decimal_scale(self, exponent: i32) -> Self {
        let counts_units = self.is_binary() && self.min_exponent == 0 && self.exponent_step == 1;
        let has_room = self.digits as i64 + self.max_exponent as i64 <= MAX_BINARY_DIGITS as i64;
        if !(counts_units && has_room && self.max_exponent >= 0) {
            // A spec with no digits is rejected at compile time, like any other that exceeds the
            // limits.
            return Self { digits: 0, ..self };
        }
        Self {
            radix: Radix::Decimal,
            digits: decimal_digits((self.max_significand + 1) << self.max_exponent),
            min_exponent: exponent,
            max_exponent: exponent,
            zero_exponent: exponent,
            doublings: Some(self.max_exponent as u8),
            tiny: Tiny::Ordinary,
            quantum: Quantum::Normalised,
            ..self
        }
    }

    /// Lists the values that the format holds besides ordinary numbers.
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

    /// Sets the mode that is used when the caller chooses none, in place of nearest-even.
    #[must_use]
    pub const fn with_default_rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// For a gain-ranged sample: a binary significand may be as small as 1 at any exponent, and a
    /// value has the shortest digits of the `f32` that it widens to.
    #[doc(hidden)]
    #[must_use]
    pub const fn of_gain_ranged_samples(self) -> Self {
        Self { tiny: Tiny::Ordinary, prints_as_f32: true, ..self }
    }

    /// The format lacks these exponents, which lie strictly inside its range and within 31 of the
    /// lowest. It must be [gain-ranged](Self::of_gain_ranged_samples).
    #[doc(hidden)]
    #[must_use]
    pub const fn without_exponents(mut self, mut exponents: &[i32]) -> Self {
        while let [exponent, rest @ ..] = exponents {
            self.skipped_exponents |= 1 << (*exponent - self.min_exponent);
            exponents = rest;
        }
        self
    }

    /// The significand reaches one further above zero than below, which is the mirror image of two's
    /// complement.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_extra_positive(self) -> Self {
        Self { has_extra_positive: true, ..self }
    }

    /// The format has only positive numbers, all of them normalised. Zero overflows as a negative
    /// number does, and a positive number below the range becomes the smallest value in every mode.
    #[doc(hidden)]
    #[must_use]
    pub const fn without_sign_or_zero(self) -> Self {
        Self { signed: false, has_zero: false, ..self }
    }

    /// For IEEE 11073. A binary source gets the finest exponent, and the special values take the
    /// largest significands at exponent 0.
    #[doc(hidden)]
    #[must_use]
    pub const fn of_sensor_readings(self, max_at_exponent_zero: u128) -> Self {
        Self { quantum: Quantum::Reading, max_at_exponent_zero, ..self }
    }

    /// For compact float. A value that does not fit is an error, and is rounded only on request.
    #[doc(hidden)]
    #[must_use]
    pub const fn of_unbounded_numbers(self) -> Self {
        Self { quantum: Quantum::Unbounded, ..self }
    }
}
