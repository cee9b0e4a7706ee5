//! Where infinities and non-numbers go.

use crate::fit::fit;
use crate::{
    Error, ErrorKind, Missing, Nan, Options, Precision, Radix, Rounded, Spec, Special, Status,
    Value,
};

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
    match (value, options.target_absent) {
        (Value::Infinity { .. }, _) if target.has(Special::Infinity) => exact(value),
        (Value::Infinity { negative }, _) if options.saturate => {
            let exponent = match options.precision {
                Some(Precision::Fixed(exponent)) => exponent,
                _ => target.max_exponent,
            };
            Ok(Rounded::new(target.largest_at(negative, exponent), Status::Overflowed))
        }
        (Value::Infinity { .. }, _) => Err(Error::new(ErrorKind::Infinity, target)),
        (Value::Nan(Nan { signalling: false, payload: 0, .. }), Some(absent)) => exact(absent),
        (_, Some(absent)) => changed(absent),
        (Value::Nan(nan), _) if target.has(Special::Nan) => Ok(fit_nan(nan, source, target)),
        _ if value.special().is_some_and(|kind| target.has(kind)) => exact(value),
        _ if target.has(Special::Nan) => changed(Value::NAN),
        _ if target.has(Special::ReservedOperand) => changed(Value::ReservedOperand),
        _ if target.has(Special::Missing) => changed(Value::Missing(Missing::DOT)),
        _ => {
            let substitute = options.substitute.ok_or(Error::new(ErrorKind::NotANumber, target))?;
            // The mode is for the data: a marker is always the nearest value to the one given.
            let nearest = Options { rounding: None, substitute: None, strict: false, ..*options };
            changed(fit(substitute.value(), Some(substitute.spec()), target, &nearest)?.value)
        }
    }
}

fn fit_nan(nan: Nan, source: Option<&Spec>, target: &Spec) -> Rounded<Value> {
    let aligned_bits = |spec: &Spec| {
        let max = spec.max_payload.filter(|_| spec.radix == Radix::Binary)?;
        Some(Radix::Binary.digits(max))
    };
    let (mut payload, mut kept) = match (source.and_then(aligned_bits), aligned_bits(target)) {
        (Some(from), Some(to)) if from > to => {
            (nan.payload.unbounded_shr(from - to), nan.payload.trailing_zeros() >= from - to)
        }
        (Some(from), Some(to)) => (nan.payload.unbounded_shl(to - from), true),
        _ if nan.payload <= target.max_payload.unwrap_or(0) => (nan.payload, true),
        _ => (0, false),
    };
    let signalling = nan.signalling && target.has(Special::SignallingNan);
    if signalling && payload == 0 && target.radix == Radix::Binary {
        // With no bit set, the pattern would be infinity.
        (payload, kept) = (1, false);
    }
    let negative = nan.negative && target.max_payload.is_some();
    let status = if kept && signalling == nan.signalling { Status::Exact } else { Status::Changed };
    Rounded::new(Value::Nan(Nan { negative, signalling, payload }), status)
}
