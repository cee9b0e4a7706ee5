//! The queries that rounding makes of a [`Spec`], about which numbers the format has.

use crate::number::digits::shift;
use crate::number::spec::{Quantum, Spec, Special, Tiny};
use crate::number::value::{Finite, Radix, Value};

impl Spec {
    #[inline]
    pub(crate) const fn is_binary(&self) -> bool {
        matches!(self.radix, Radix::Binary)
    }

    #[inline]
    pub(crate) const fn number(&self, negative: bool, significand: u128, exponent: i32) -> Value {
        Value::Finite(Finite { negative, significand, exponent, radix: self.radix })
    }

    #[inline]
    pub(crate) const fn nan_has_sign(&self) -> bool {
        self.signed && self.max_payload.is_some()
    }

    /// Whether the format has a zero and evenly spaced exponents, as the encoding kernels assume.
    #[inline]
    pub(crate) const fn has_regular_grid(&self) -> bool {
        self.has_zero && self.skipped_exponents == 0
    }

    /// Zero with no sign or precision to keep, or the nearest value in a format that has no zero.
    #[inline]
    pub(crate) const fn zero(&self) -> Value {
        if self.has_zero { self.number(false, 0, self.zero_exponent) } else { self.min_positive() }
    }

    /// Zero, with its sign if the format keeps that.
    #[inline]
    pub(crate) const fn signed_zero(&self, negative: bool, exponent: i32) -> Value {
        self.number(negative & self.has(Special::NegativeZero), 0, exponent)
    }

    /// The number of this sign that is furthest from zero at `exponent`.
    #[inline]
    pub(crate) const fn largest_at(&self, negative: bool, exponent: i32) -> Value {
        if negative && !self.signed && matches!(self.quantum, Quantum::Normalised) {
            return self.zero();
        }
        self.number(negative & self.signed, self.max_significand_at(negative, exponent), exponent)
    }

    #[inline]
    pub(crate) const fn max_significand_at(&self, negative: bool, exponent: i32) -> u128 {
        let is_top = exponent == self.max_exponent;
        let largest = if negative & !self.signed {
            0
        } else if exponent == 0 && self.max_at_exponent_zero < self.max_significand {
            self.max_at_exponent_zero
        } else if negative & self.twos_complement {
            // In binary, the extra negative value equals a value at the next exponent, which is
            // preferred if it is allowed.
            let distinct = is_top | !self.is_binary() | matches!(self.quantum, Quantum::Free);
            self.max_significand.saturating_add(distinct as u128)
        } else if is_top {
            let extra = (self.has_extra_positive & !negative) as u128;
            self.max_significand.saturating_sub(self.reserved_top as u128) + extra
        } else {
            self.max_significand
        };
        if let Some(doublings) = self.doublings {
            shift(largest, doublings as i32)
        } else {
            largest
        }
    }

    /// What [`max_significand_at`](Self::max_significand_at) gives for a medical format, in much
    /// less flash: first at any other exponent, and then at exponent 0.
    #[inline(always)]
    pub(crate) const fn max_reading_significands(&self, negative: bool) -> (u32, u32) {
        (self.max_significand as u32 + negative as u32, self.max_at_exponent_zero as u32)
    }

    /// The smallest normal significand is the radix to this power.
    #[inline]
    pub(crate) const fn normal_shift(&self) -> u32 {
        match self.tiny {
            Tiny::Ordinary => 0,
            _ => self.digits.saturating_sub(self.exponent_step),
        }
    }

    /// Whether a number from radix^(`magnitude` - 1) up to radix^`magnitude` is below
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
        let above_min = (above_min as u32).next_multiple_of(self.exponent_step);
        let skipped = self.skipped_exponents.unbounded_shr(above_min).trailing_ones();
        (min + i64::from(above_min + skipped)) as i32
    }

    /// The format's next exponent after one that is not its highest.
    #[inline]
    pub(crate) fn next_exponent(&self, exponent: i32) -> i32 {
        let next = exponent + self.exponent_step as i32;
        let skipped = self.skipped_exponents.unbounded_shr(next.abs_diff(self.min_exponent));
        next + skipped.trailing_ones() as i32
    }

    /// The form in which to pack a number that was rounded at the finest exponent. This changes the
    /// number only if the exponent is free, because `pack` then keeps whatever exponent it is
    /// given.
    #[inline(always)]
    pub(crate) const fn finest_form(&self, value: Value) -> Value {
        let (Quantum::Free, Value::Finite(x)) = (self.quantum, value) else { return value };
        let fits_one_lower = self.is_binary()
            & self.twos_complement
            & x.negative
            & (x.significand == self.max_significand.div_ceil(2))
            & (x.exponent > self.min_exponent);
        let (significand, exponent) = match fits_one_lower {
            true => (x.significand * 2, x.exponent - 1),
            false => (x.significand, x.exponent),
        };
        let exponent = if significand == 0 { self.zero_exponent } else { exponent };
        self.number(x.negative, significand, exponent)
    }

    /// Whether the format is a binary count of decimal units.
    #[inline(always)]
    pub(crate) const fn has_decimal_scale(&self) -> bool {
        self.doublings.is_some()
    }

    /// The binary format of the count, for a format with a decimal scale.
    #[inline(always)]
    pub(crate) fn without_decimal_scale(&self) -> Self {
        Self {
            radix: Radix::Binary,
            digits: Radix::Binary.digits(self.max_significand),
            min_exponent: 0,
            max_exponent: self.doublings.map_or(0, i32::from),
            exponent_step: 1,
            zero_exponent: 0,
            doublings: None,
            tiny: Tiny::Ordinary,
            quantum: Quantum::Normalised,
            ..*self
        }
    }
}
