//! Any format to any other, with one rounding.

use crate::bulk::simd::SimdLevel;
use crate::format::{pack, spec_of};
use crate::kernel::{Lane, lane};
use crate::order::same_number;
use crate::radix::{exact_decimal, shortest, to_binary};
use crate::round::{Unrounded, round};
use crate::spec::Quantum;
use crate::special::fit_special;
use crate::{
    Error, ErrorKind, Finite, FloatFormat, Native, Options, Precision, Radix, Rounded, Spec,
    Status, Value,
};

/// Converts a value to another format, rounding once, to nearest.
///
/// ```
/// use codec_core::{F128, convert};
///
/// let wide: F128 = convert(0.1f32)?;
/// assert_eq!(convert::<_, f32>(wide)?, 0.1);
/// # Ok::<(), codec_core::Error>(())
/// ```
///
/// # Errors
/// If the value is too large, infinite or not a number, and the target has no way to say so.
#[inline]
pub fn convert<S: FloatFormat, T: FloatFormat>(value: S) -> Result<T, Error> {
    convert_one(value, const { &Options::new() }).map(|(rounded, _)| rounded.value)
}

/// Converts a value to another format, rounding once, and says what was lost.
///
/// ```
/// use codec_core::{Options, Rounding, Status, convert_with};
///
/// let cut = convert_with::<f64, f32>(1e300, Options::new().rounding(Rounding::TowardZero))?;
/// assert_eq!((cut.value, cut.status), (f32::MAX, Status::Overflowed));
/// # Ok::<(), codec_core::Error>(())
/// ```
///
/// # Errors
/// As [`convert`], unless the options say what to write instead; if the options are strict and
/// the result is not exact; or if they fail [`Options::check`].
#[inline]
pub fn convert_with<S: FloatFormat, T: FloatFormat>(
    value: S,
    options: Options,
) -> Result<Rounded<T>, Error> {
    convert_one(value, &options).map(|(rounded, _)| rounded)
}

/// What `TryFrom` does.
#[doc(hidden)]
#[inline]
pub fn convert_exactly<S: FloatFormat, T: FloatFormat>(value: S) -> Result<T, Error> {
    convert_one(value, const { &Options::new().strict(true) }).map(|(rounded, _)| rounded.value)
}

/// What `to_f32` and `to_f64` do. They have infinity and NaN, so nothing fails.
#[inline(always)]
pub fn to_native<S: FloatFormat, N: Native>(value: S) -> N {
    convert_one(value, const { &Options::new() })
        .map_or(N::NOT_A_NUMBER, |(rounded, _)| rounded.value)
}

/// Converts by the pair's kernel if that will do, and otherwise by the general path. Also says
/// whether the source was a non-number.
#[inline(always)]
pub(crate) fn convert_one<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Result<(Rounded<T>, bool), Error> {
    #[cold]
    #[inline(never)]
    fn out_of_line<S: FloatFormat, T: FloatFormat>(
        source: S,
        options: &Options,
    ) -> Result<(Rounded<T>, bool), Error> {
        general(source.unpack(), spec_of::<S>(), options)
    }

    let Some(Lane(value, flags)) = lane::<S, T>(source) else {
        return general(source.unpack(), spec_of::<S>(), options);
    };
    let applies = options.source_absent.is_none() & (options.simd != SimdLevel::Off);
    if applies & flags.stand_under(options, spec_of::<T>()) {
        Ok((Rounded::new(value, flags.status()), flags.non_number))
    } else {
        out_of_line(source, options)
    }
}

/// The path that defines every result.
#[inline(always)]
pub(crate) fn general<T: FloatFormat>(
    value: Value,
    source: &Spec,
    options: &Options,
) -> Result<(Rounded<T>, bool), Error> {
    let value = mark_absent(value, options.source_absent);
    let target = spec_of::<T>();
    // Two calls of `pack`, so that the finite one compiles without the specials' cases.
    match value {
        Value::Finite(_) => Ok((fit(value, Some(source), target, options)?.map(pack), false)),
        _ => Ok((fit(value, Some(source), target, options)?.map(pack), value.is_nan())),
    }
}

#[inline(always)]
pub(crate) fn mark_absent(value: Value, absent: Option<Value>) -> Value {
    match (value, absent) {
        (Value::Finite(x), Some(Value::Finite(absent))) if same_number(x, absent) => Value::NAN,
        _ => value,
    }
}

/// Fits a value of format `source` to `target`. With no source, it stands for itself exactly.
#[inline(always)]
pub(crate) fn fit(
    value: Value,
    source: Option<&Spec>,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    options.check(target)?;
    let fitted = match value {
        Value::Finite(x) => {
            fit_finite(x, source, target, options).map_err(|kind| Error::new(kind, target))?
        }
        _ => fit_special(value, source, target, options)?,
    };
    enforce_strict(fitted, target, options)
}

#[inline(always)]
fn fit_finite(
    x: Finite,
    source: Option<&Spec>,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, ErrorKind> {
    if target.radix == Radix::Binary {
        let x = if x.radix == Radix::Binary { x.into() } else { to_binary(x.into(), target) };
        return round(x, Precision::Finest, 0, target, options);
    }
    if x.radix == Radix::Decimal {
        let precision = options.precision.unwrap_or(Precision::Keep);
        return round(x.into(), precision, x.exponent.into(), target, options);
    }
    let reading = target.quantum == Quantum::Reading;
    let default = if reading { Precision::Finest } else { Precision::Keep };
    let precision = options.precision.unwrap_or(default);
    let decimal: Unrounded = match source {
        Some(source) if !options.exact_value => {
            let digits = shortest(x, source);
            if precision == Precision::Finest { digits } else { digits.trimmed() }.into()
        }
        _ => exact_decimal(x).ok_or(ErrorKind::ExponentOutOfRange)?,
    };
    // 100.0 prints as 100, not 1e2, so that is the precision to keep.
    let whole = if target.quantum == Quantum::Unbounded { i64::MAX } else { 0 };
    round(decimal, precision, decimal.exponent.min(whole), target, options)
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
