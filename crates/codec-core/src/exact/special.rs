//! Converts infinities and non-numbers.

use crate::exact::fit::fit;
use crate::exact::round::{has_infinity, overflowed};
use crate::number::digits::shift;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, Precision};
use crate::number::spec::{Spec, Special};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Missing, Nan, Radix, Value};

/// Fits anything but a finite number to `target`.
#[cold]
pub(crate) fn fit_special(
    value: Value,
    source: Option<&Spec>,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    let exact = |value| Ok(Rounded::new(value, Status::Exact));
    let changed = |value| Ok(Rounded::new(value, Status::Changed));
    match value {
        Value::Infinity { negative } if has_infinity(negative, target) => exact(value),
        Value::Infinity { negative } if options.saturate || target.overflows_to_nan => {
            let exponent = match options.precision {
                Some(Precision::Fixed(exponent)) => exponent,
                _ => target.max_exponent,
            };
            overflowed(negative, exponent, target, options).map_err(|kind| Error::new(kind, target))
        }
        Value::Infinity { .. } => Err(Error::new(ErrorKind::Infinity, target)),
        Value::Nan(nan) if target.has(Special::Nan) => Ok(fit_nan(nan, source, target)),
        _ if value.special().is_some_and(|kind| kind != Special::Invalid && target.has(kind)) => {
            exact(value)
        }
        _ => {
            if let Some(plain) = plain_non_number(target) {
                return changed(plain);
            }
            let (substitute, spec) =
                options.substitute.ok_or(Error::new(ErrorKind::NotANumber, target))?;
            // The rounding mode applies only to the data. The substitute is always rounded to
            // nearest.
            let nearest = Options { rounding: None, substitute: None, strict: false, ..*options };
            changed(fit(substitute, Some(spec), target, &nearest)?.value)
        }
    }
}

/// What a non-number becomes in a format that lacks its kind. Returns `None` if the format has no
/// non-numbers.
#[inline(always)]
pub(crate) const fn plain_non_number(target: &Spec) -> Option<Value> {
    if target.has(Special::Nan) {
        Some(Value::NAN)
    } else if target.has(Special::ReservedOperand) {
        Some(Value::ReservedOperand)
    } else if target.has(Special::Missing) {
        Some(Value::Missing(Missing::DOT))
    } else {
        None
    }
}

fn fit_nan(nan: Nan, source: Option<&Spec>, target: &Spec) -> Rounded<Value> {
    let aligned_bits = |spec: &Spec| {
        let max = spec.max_payload.filter(|_| spec.radix == Radix::Binary)?;
        Some(Radix::Binary.digits(max))
    };
    let (mut payload, mut kept) = match (source.and_then(aligned_bits), aligned_bits(target)) {
        (Some(from), Some(to)) => {
            let gain = to as i32 - from as i32;
            (shift(nan.payload, gain), nan.payload.trailing_zeros() as i32 >= -gain)
        }
        _ if nan.payload <= target.max_payload.unwrap_or(0) => (nan.payload, true),
        _ => (0, false),
    };
    let signalling = nan.signalling && target.has(Special::SignallingNan);
    if signalling && payload == 0 && target.radix == Radix::Binary {
        // With no bit set, the pattern would be infinity.
        (payload, kept) = (1, false);
    }
    let negative = nan.negative && target.nan_has_sign();
    let status = if kept && signalling == nan.signalling { Status::Exact } else { Status::Changed };
    Rounded::new(Value::Nan(Nan { negative, signalling, payload }), status)
}
