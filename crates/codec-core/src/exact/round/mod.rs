//! The rounding routine that defines the results for both radixes and every format.
//!
//! It finds the lowest exponent that the precision allows, and rounds the number there. If the
//! rounded significand does not fit, it rounds the original again at the next exponent, so nothing
//! is rounded twice. Numbers that are too small or too large are handled in `edges`.

mod edges;
pub(crate) mod narrow;
mod scaled;
mod unrounded;

use crate::number::digits::divide;
use crate::number::error::ErrorKind;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::{Quantum, Spec, Special};
use crate::number::status::{Rounded, Status};
use crate::number::value::Value;

pub(crate) use edges::{has_infinity, overflow};
pub(crate) use unrounded::{Tail, Unrounded};

/// A number rounded to its target, or the reason why the target cannot hold it.
pub(crate) type Fit = Result<Rounded<Value>, ErrorKind>;

/// Rounds `x` into `spec`: at the lowest exponent that `precision` allows and at which the rounded
/// significand fits. For [`Precision::Keep`], `kept_exponent` is the one to keep. A format with a
/// free exponent has a default precision of its own.
#[cfg_attr(not(small), inline(always))]
pub(crate) fn round(
    x: Unrounded,
    precision: Precision,
    kept_exponent: i64,
    spec: &Spec,
    options: &Options,
) -> Fit {
    if !spec.is_binary() && spec.has_decimal_scale() {
        return scaled::round(x, spec, options);
    }
    let precision = match spec.quantum {
        Quantum::Free => options.precision.unwrap_or(Precision::Finest),
        _ => precision,
    };
    let rounded = Target::new(spec, options, precision).round(x, kept_exponent)?;
    Ok(match precision {
        Precision::Finest => Rounded::new(spec.finest_form(rounded.value), rounded.status),
        _ => rounded,
    })
}

/// Calls [`overflow`], and adds the status.
#[cfg_attr(not(small), inline(always))]
pub(crate) fn overflowed(negative: bool, exponent: i32, spec: &Spec, options: &Options) -> Fit {
    Ok(Rounded::new(overflow(negative, exponent, spec, options)?, Status::Overflowed))
}

/// A format, and how to round into it.
#[derive(Clone, Copy)]
struct Target<'a> {
    spec: &'a Spec,
    options: &'a Options,
    precision: Precision,
    rounding: Rounding,
}

/// A number that has not been rounded yet, and the first exponent to try.
#[derive(Clone, Copy)]
struct Attempt {
    x: Unrounded,
    exponent: i32,
    /// Whether `x` has already lost digits to [`Precision::Digits`].
    shortened: bool,
}

impl<'a> Target<'a> {
    #[inline(always)]
    fn new(spec: &'a Spec, options: &'a Options, precision: Precision) -> Self {
        Self { spec, options, precision, rounding: options.rounding.unwrap_or(spec.rounding) }
    }

    #[cfg_attr(not(small), inline(always))]
    fn round(self, x: Unrounded, kept_exponent: i64) -> Fit {
        let lowest = self.lowest_exponent(kept_exponent);
        if !self.spec.has_zero && (x.negative || x.significand == 0) {
            return overflowed(true, lowest, self.spec, self.options);
        }
        if let Some(value) = self.as_it_stands(x, lowest) {
            return Ok(Rounded::new(value, Status::Exact));
        }
        let magnitude = x.magnitude(self.spec.radix);
        if edges::is_in_gap(x, magnitude, self.spec) {
            return edges::across_gap(x, self.rounding, self.spec, self.options);
        }
        let attempt = self.first_attempt(x, magnitude, lowest)?;
        self.fit(attempt, self.spec.is_tiny(magnitude) && !self.is_fixed())
    }

    #[inline(always)]
    fn is_fixed(self) -> bool {
        matches!(self.precision, Precision::Fixed(_))
    }

    /// The lowest exponent that the precision allows, whatever the number's size.
    #[inline(always)]
    fn lowest_exponent(self, kept_exponent: i64) -> i32 {
        let Spec { min_exponent, max_exponent, .. } = *self.spec;
        match self.precision {
            Precision::Finest => min_exponent,
            Precision::Fixed(exponent) => exponent,
            _ => kept_exponent.max(min_exponent.into()).min(max_exponent.into()) as i32,
        }
    }

    /// Returns the number unchanged if it is zero, or if it keeps its exponent and fits there.
    #[inline(always)]
    fn as_it_stands(self, x: Unrounded, lowest: i32) -> Option<Value> {
        let spec = self.spec;
        if x.significand == 0 {
            let finest = self.precision == Precision::Finest;
            return Some(
                spec.signed_zero(x.negative, if finest { spec.zero_exponent } else { lowest }),
            );
        }
        let fits = self.precision == Precision::Keep
            && (x.exponent, x.tail) == (lowest.into(), Tail::ZERO)
            && x.significand <= spec.max_significand_at(x.negative, lowest);
        fits.then_some(spec.number(x.negative, x.significand, lowest))
    }

    #[cfg_attr(not(small), inline(always))]
    fn first_attempt(
        self,
        x: Unrounded,
        magnitude: i64,
        lowest: i32,
    ) -> Result<Attempt, ErrorKind> {
        let exponent =
            if self.is_fixed() { lowest } else { self.spec.finest_exponent(magnitude).max(lowest) };
        let attempt = Attempt { x, exponent, shortened: false };
        match self.precision {
            Precision::Digits(digits) => self.shorten(attempt, magnitude, digits),
            _ => Ok(attempt),
        }
    }

    /// Rounds to `digits` significant digits if the result fits. Otherwise the format is coarser
    /// than that, so the original is returned for the format to round.
    #[cfg_attr(not(small), inline(always))]
    fn shorten(self, attempt: Attempt, magnitude: i64, digits: u32) -> Result<Attempt, ErrorKind> {
        let (spec, x) = (self.spec, attempt.x);
        let is_past_128_bits = spec.radix.digits(x.significand) < digits && !x.tail.is_zero();
        if spec.quantum == Quantum::Unbounded && is_past_128_bits {
            return Err(ErrorKind::TooManyDigits);
        }
        let in_range = |exponent: i64| exponent.min(spec.max_exponent.into()) as i32;
        let last = (magnitude - i64::from(digits)).max(attempt.exponent.into());
        let unchanged = Attempt { exponent: in_range(last), ..attempt };
        if last < x.exponent {
            return Ok(unchanged);
        }
        let (significand, shortened) =
            x.at(last, spec.radix, self.rounding).ok_or(ErrorKind::TooManyDigits)?;
        if significand > spec.max_significand_at(x.negative, unchanged.exponent) {
            return Ok(unchanged);
        }
        // A carry, as from 9.99 to 10.0, moves the last significant digit up a place.
        let carried = spec.radix.digits(significand) > digits;
        let (significand, exponent) =
            if carried { (divide(significand, 10).0, last + 1) } else { (significand, last) };
        let x = Unrounded { significand, exponent, tail: Tail::ZERO, ..x };
        Ok(Attempt { x, exponent: in_range(exponent), shortened })
    }

    /// Raises the exponent until the rounded significand fits, and gives the status.
    #[cfg_attr(not(small), inline(always))]
    fn fit(self, Attempt { x, mut exponent, shortened }: Attempt, tiny: bool) -> Fit {
        let (spec, negative) = (self.spec, x.negative);
        // In an unsigned format, raising the exponent would wrongly round a negative number to
        // zero.
        let may_rise = !self.is_fixed() && (spec.signed || !negative);
        let (significand, inexact) = loop {
            match x.at(exponent.into(), spec.radix, self.rounding) {
                Some(cut) if cut.0 <= spec.max_significand_at(negative, exponent) => break cut,
                _ if may_rise && exponent < spec.max_exponent => {
                    exponent = spec.next_exponent(exponent);
                }
                _ => return overflowed(negative, exponent, spec, self.options),
            }
        };
        if spec.quantum == Quantum::Unbounded && (inexact || (tiny && shortened)) {
            let too_fine = exponent == spec.min_exponent;
            return Err(if too_fine {
                ErrorKind::ExponentOutOfRange
            } else {
                ErrorKind::TooManyDigits
            });
        }
        let value = match significand {
            0 if !self.is_fixed() && spec.has(Special::NRes) => Value::NRes,
            0 => spec.signed_zero(negative, exponent),
            _ => spec.number(negative, significand, exponent),
        };
        let lost = if tiny { Status::Underflowed } else { Status::Rounded };
        Ok(Rounded::new(value, if inexact | shortened { lost } else { Status::Exact }))
    }
}
