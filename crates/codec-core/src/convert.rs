//! Any format to any other, with one rounding.

use core::cmp::Ordering;

use crate::bulk::simd::SimdLevel;
use crate::fit::{
    binary_to_binary, binary_to_decimal, decimal_to_binary, decimal_to_decimal, fit, is_absent,
    settle,
};
use crate::format::{pack, spec_of};
use crate::kernel::{Lane, SINGLE, has_kernel, lane};
use crate::order::partial_cmp;
use crate::{Error, FloatFormat, Native, Options, Radix, Rounded, Spec, Value};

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
    convert_one(value, const { &Options::new() }).map(|rounded| rounded.value)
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
    convert_one(value, &options)
}

/// What `TryFrom` does. A binary number stands for its shortest digits, in both directions.
#[doc(hidden)]
#[inline]
pub fn convert_exactly<S: FloatFormat, T: FloatFormat>(value: S) -> Result<T, Error> {
    let strict = const { &Options::new().strict(true) };
    if const { !is_binary(&S::SPEC) && is_binary(&T::SPEC) }
        && let Ok(nearest) = convert::<S, T>(value)
        && let Ok(back) = convert_one(nearest, strict)
        && partial_cmp(back.value, value) == Some(Ordering::Equal)
    {
        return Ok(nearest);
    }
    convert_one(value, strict).map(|rounded| rounded.value)
}

/// What `to_f32` and `to_f64` do. They have infinity and NaN, so nothing fails.
#[inline(always)]
pub fn to_native<S: FloatFormat, N: Native>(value: S) -> N {
    convert_one(value, const { &Options::new() }).map_or(N::NOT_A_NUMBER, |rounded| rounded.value)
}

/// Converts by the pair's kernel if that will do, and otherwise by the general path.
#[inline(always)]
fn convert_one<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Result<Rounded<T>, Error> {
    if const { !has_kernel::<S, T>(SINGLE) } {
        return general(source, options).map(|(rounded, _)| rounded);
    }
    match lane::<S, T, SINGLE>(source) {
        Some(Lane(value, flags))
            if (options.simd != SimdLevel::Off) & flags.stand_under(options, spec_of::<T>()) =>
        {
            Ok(Rounded::new(value, flags.status()))
        }
        _ => general_out_of_line(source, options).map(|(rounded, _)| rounded),
    }
}

#[inline(never)]
pub(crate) fn general_out_of_line<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Result<(Rounded<T>, bool), Error> {
    general(source, options)
}

/// [`fit`], with the part for numbers compiled for one pair of formats. Also says whether the
/// source was a non-number.
#[inline(always)]
pub(crate) fn general<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Result<(Rounded<T>, bool), Error> {
    let (from, to) = (spec_of::<S>(), spec_of::<T>());
    let x = match mark_absent(source.unpack(), options.source_absent) {
        Value::Finite(x) if x.radix == from.radix => x,
        value => return Ok((fit(value, Some(from), to, options)?.map(pack), value.is_nan())),
    };
    options.check(to)?;
    // Choosing at compile time keeps the other three routines out of the optimiser's work.
    let fitted = if const { is_binary(&S::SPEC) && is_binary(&T::SPEC) } {
        binary_to_binary(x, to, options)
    } else if const { is_binary(&T::SPEC) } {
        decimal_to_binary(x, to, options)
    } else if const { is_binary(&S::SPEC) } {
        binary_to_decimal(x, Some(from), to, options)
    } else {
        decimal_to_decimal(x, to, options)
    };
    Ok((settle(fitted, to, options)?.map(pack), false))
}

pub(crate) const fn is_binary(spec: &Spec) -> bool {
    matches!(spec.radix, Radix::Binary)
}

#[inline(always)]
pub(crate) fn mark_absent(value: Value, absent: Option<Value>) -> Value {
    if is_absent(value, absent) { Value::NAN } else { value }
}
