//! The limits on what a [`Spec`] can describe.

use crate::number::options::Rounding;
use crate::number::spec::{MAX_BINARY_EXPONENT, Quantum, Spec, Special, Tiny};
use crate::number::value::Radix;

/// Radix conversion works in 120 bits, a few of which it needs for rounding.
pub(super) const MAX_BINARY_DIGITS: u32 = 116;

impl Spec {
    /// Whether the rounding and radix routines support this format.
    pub(crate) const fn is_supported(&self) -> bool {
        let span = self.max_exponent as i64 - self.min_exponent as i64;
        let step = self.exponent_step;
        let fits = match self.radix {
            Radix::Decimal => step == 1 && !self.normalised_twos_complement,
            Radix::Binary => {
                self.digits <= MAX_BINARY_DIGITS
                    && step <= 8
                    && self.min_exponent >= -MAX_BINARY_EXPONENT
                    && self.max_exponent <= MAX_BINARY_EXPONENT
                    && matches!(self.rounding, Rounding::NearestEven | Rounding::NearestAway)
            }
        };
        let has_steps = step >= 1 && self.digits >= step && span >= 0 && span % step as i64 == 0;
        fits && has_steps && self.is_consistent()
    }

    /// Whether the parts of the description agree with each other.
    const fn is_consistent(&self) -> bool {
        // The remaining significands at the top exponent must reach beyond those of the exponent
        // below.
        let keeps_a_top = (self.reserved_top as u128) < self.max_significand.div_ceil(2);
        (self.reserved_top == 0 || keeps_a_top)
            && (self.signed || !(self.twos_complement || self.has(Special::NegativeZero)))
            && (!self.overflows_to_nan || self.has(Special::Nan))
            && (self.doublings.is_none() || matches!(self.quantum, Quantum::Normalised))
            && (self.has_zero || !self.signed && matches!(self.tiny, Tiny::Gap))
            && (self.skipped_exponents == 0 || self.exponent_step == 1 && self.prints_as_f32)
            && self.min_exponent <= self.zero_exponent
            && self.zero_exponent <= self.max_exponent
    }
}
