//! The general path, which defines every result. It converts an exact value into a format.

use crate::exact::radix::shortest::shortest_by_call;
use crate::exact::radix::{exact_decimal, to_binary};
use crate::exact::round::{Fit, Unrounded, round};
use crate::exact::special::fit_special;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, Precision};
use crate::number::spec::{Quantum, Spec};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Radix, Value};

/// Converts a value of the format `source` to `target`. If there is no source format, the value is
/// taken exactly, and not as its shortest digits.
pub(crate) fn fit(
    value: Value,
    source: Option<&Spec>,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    options.check(target)?;
    let Value::Finite(x) = value else {
        return enforce_strict(fit_special(value, source, target, options)?, target, options);
    };
    let fitted = match (x.radix, target.radix) {
        (Radix::Binary, Radix::Binary) => binary_to_binary(x, target, options),
        (Radix::Decimal, Radix::Binary) => decimal_to_binary(x, target, options),
        (Radix::Binary, Radix::Decimal) => binary_to_decimal(x, source, target, options),
        (Radix::Decimal, Radix::Decimal) => decimal_to_decimal(x, target, options),
    };
    to_result(fitted, target, options)
}

#[inline(always)]
pub(crate) fn binary_to_binary(x: Finite, target: &Spec, options: &Options) -> Fit {
    round(x.into(), Precision::Finest, 0, target, options)
}

#[inline(always)]
pub(crate) fn decimal_to_binary(x: Finite, target: &Spec, options: &Options) -> Fit {
    round(to_binary(x.into(), target), Precision::Finest, 0, target, options)
}

#[inline(always)]
pub(crate) fn decimal_to_decimal(x: Finite, target: &Spec, options: &Options) -> Fit {
    let precision = options.precision.unwrap_or(Precision::Keep);
    round(x.into(), precision, x.exponent.into(), target, options)
}

#[inline(always)]
pub(crate) fn binary_to_decimal(
    x: Finite,
    source: Option<&Spec>,
    target: &Spec,
    options: &Options,
) -> Fit {
    let reading = target.quantum == Quantum::Reading;
    let default = if reading { Precision::Finest } else { Precision::Keep };
    let precision = options.precision.unwrap_or(default);
    let decimal: Unrounded = match source {
        Some(source) if !options.exact_value => {
            let digits = shortest_by_call(x, source);
            let zeros_matter =
                precision != Precision::Finest && target.quantum != Quantum::Unbounded;
            if zeros_matter { digits.trimmed() } else { digits }.into()
        }
        _ => exact_decimal(x).ok_or(ErrorKind::ExponentOutOfRange)?,
    };
    // 100.0 prints as 100, not 1e2, so that is the precision to keep.
    let whole = if target.quantum == Quantum::Unbounded { i64::MAX } else { 0 };
    round(decimal, precision, decimal.exponent.min(whole), target, options)
}

/// Names the format in an error, and applies the `strict` option.
#[inline(always)]
pub(crate) fn to_result(
    fitted: Fit,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    enforce_strict(fitted.map_err(|kind| Error::new(kind, target))?, target, options)
}

#[inline(always)]
pub(crate) fn enforce_strict(
    fitted: Rounded<Value>,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    if options.strict && fitted.status != Status::Exact {
        return Err(Error::new(ErrorKind::Inexact(fitted.status), target));
    }
    Ok(fitted)
}
