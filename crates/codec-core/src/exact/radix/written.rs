//! Converts a decimal number of any length into any format.

use crate::exact::radix::{long_to_binary, to_binary};
use crate::exact::round::{Unrounded, round};
use crate::number::error::ErrorKind;
use crate::number::options::{Options, Precision};
use crate::number::spec::Spec;
use crate::number::status::Rounded;
use crate::number::value::{Radix, Value};

/// Rounds the decimal number `x` once. If it has a tail, `digits` are all of its digits in ASCII.
#[inline(always)]
pub(crate) fn round_written(
    x: Unrounded,
    digits: impl Iterator<Item = u8>,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, ErrorKind> {
    let (x, precision) = match target.radix {
        Radix::Decimal => (x, options.precision.unwrap_or(Precision::Keep)),
        Radix::Binary if x.tail.is_zero() => (to_binary(x, target), Precision::Finest),
        Radix::Binary => (long_to_binary(x, digits, target), Precision::Finest),
    };
    round(x, precision, x.exponent, target, options)
}
