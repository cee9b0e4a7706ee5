//! The two ends of a format's range: the gap around zero, and overflow.

use crate::exact::round::{Fit, Tail, Unrounded, overflowed};
use crate::number::error::ErrorKind;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::{Quantum, Spec, Special, Tiny};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Nan, Radix, Value};

/// The significand of the normal number of this sign that is nearest to zero.
#[cfg_attr(not(small), inline(always))]
fn least_normal(negative: bool, spec: &Spec) -> u128 {
    // Two's complement would normalise a negative power of two at the exponent below, which does
    // not exist here.
    Radix::Binary.power(spec.normal_shift())
        + u128::from(negative & spec.normalised_twos_complement)
}

/// Whether `x` is below the least normal number, in a format with nothing between that and zero.
#[inline(always)]
pub(super) fn is_in_gap(x: Unrounded, magnitude: i64, spec: &Spec) -> bool {
    if spec.normalised_twos_complement && x.negative && spec.is_tiny(magnitude - 1) {
        let units = x.split_at(spec.min_exponent.into(), Radix::Binary);
        return units.is_some_and(|(units, _)| units < least_normal(true, spec));
    }
    spec.tiny == Tiny::Gap && spec.is_tiny(magnitude)
}

/// Rounds to zero or to the smallest normal number. A tie to even gives zero.
#[inline(always)]
pub(super) fn across_gap(x: Unrounded, rounding: Rounding, spec: &Spec, options: &Options) -> Fit {
    let (least, lowest) = (least_normal(x.negative, spec), spec.min_exponent);
    // In half units, the middle of the gap is `least`.
    let (halves, below) =
        x.split_at(i64::from(lowest) - 1, Radix::Binary).unwrap_or((0, Tail::SMALL));
    let tail = Tail { half: halves >= least, sticky: (halves != least) | !below.is_zero() };
    let value = match tail.rounds_away(rounding, x.negative, false) | !spec.has_zero {
        true if x.negative && !spec.signed => return overflowed(true, lowest, spec, options),
        true => spec.number(x.negative, least, lowest),
        false => spec.signed_zero(x.negative, lowest),
    };
    Ok(Rounded::new(value, Status::Underflowed))
}

/// Whether the format has the infinity of this sign.
#[inline(always)]
pub(crate) const fn has_infinity(negative: bool, spec: &Spec) -> bool {
    spec.has(Special::Infinity) && (spec.signed || !negative)
}

/// The result for a number that is too large at `exponent`, which is the highest that it may have.
#[inline(always)]
pub(crate) fn overflow(
    negative: bool,
    exponent: i32,
    spec: &Spec,
    options: &Options,
) -> Result<Value, ErrorKind> {
    let rounding = options.rounding.unwrap_or(spec.rounding);
    let fixed = matches!(options.precision, Some(Precision::Fixed(_)));
    let largest = spec.largest_at(negative, exponent);
    if options.saturate {
        Ok(largest)
    } else if spec.overflows_to_nan {
        Ok(Value::Nan(Nan::new(negative & spec.nan_has_sign(), false, 0)))
    } else if spec.has(Special::NRes) {
        Ok(Value::NRes)
    } else if fixed || !has_infinity(negative, spec) {
        Err(ErrorKind::Overflow)
    } else if spec.quantum == Quantum::Unbounded {
        Err(ErrorKind::ExponentOutOfRange)
    } else if (Tail { half: true, sticky: true }).rounds_away(rounding, negative, true) {
        Ok(Value::Infinity { negative })
    } else {
        Ok(largest)
    }
}
