//! Formats with a decimal scale: a decimal number is counted in their units, and the count is
//! rounded in binary.

use crate::exact::round::{Fit, Tail, Target, Unrounded};
use crate::number::digits::shift;
use crate::number::options::{Options, Precision};
use crate::number::spec::Spec;
use crate::number::value::{Radix, Value};

/// A count that overflows every format with a scale, and still has room for two more bits.
const TOO_MANY: u128 = 1 << 120;

#[inline(never)]
pub(super) fn round(x: Unrounded, spec: &Spec, options: &Options) -> Fit {
    let scale = spec.min_exponent;
    let (units, tail) = match x.significand {
        0 => (0, Tail::ZERO),
        _ => x.split_at(scale.into(), Radix::Decimal).unwrap_or((TOO_MANY, Tail::ZERO)),
    };
    // No step is finer than a unit, so two bits of the tail are enough for rounding.
    let quarters = units.min(TOO_MANY) << 2 | u128::from(tail.half) << 1 | u128::from(tail.sticky);
    let count = Unrounded { significand: quarters, exponent: -2, tail: Tail::ZERO, ..x };
    let binary = spec.without_decimal_scale();
    let rounded = Target::new(&binary, options, Precision::Finest).round(count, 0)?;
    Ok(rounded.map(|value| match value {
        Value::Finite(n) => spec.number(n.negative, shift(n.significand, n.exponent), scale),
        special => special,
    }))
}
