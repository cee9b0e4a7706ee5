//! Any format to any other, with one rounding.

use core::cmp::Ordering;

use crate::exact::fit::{
    binary_to_binary, binary_to_decimal, decimal_to_binary, decimal_to_decimal, fit, to_result,
};
use crate::exact::order::partial_order;
use crate::exact::round::narrow;
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::format::native::Native;
use crate::number::error::Error;
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::Rounded;
use crate::number::value::{Finite, Value};
use crate::vector::single::{convert_ordinary, has_kernel};
use crate::vector::trace::{Event, record};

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
    if const { !S::SPEC.is_binary() && T::SPEC.is_binary() }
        && let Ok(nearest) = convert::<S, T>(value)
        && let Ok(back) = convert_one::<T, S>(nearest, strict)
        && partial_order(back.value.unpack(), value.unpack()) == Some(Ordering::Equal)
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

/// Converts with a kernel if one accepts the value, and otherwise by the general path.
#[cfg_attr(not(small), inline(always))]
fn convert_one<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Result<Rounded<T>, Error> {
    if const { cfg!(small) && narrow::serves(&S::SPEC, &T::SPEC) } {
        return Ok(narrow::fit(source.unpack(), spec_of::<T>(), options)?.map(pack));
    }
    if const { !has_kernel::<S, T>() } {
        return fit_pair::<S, T>(source.unpack(), options).map(|fitted| fitted.map(pack));
    }
    convert_ordinary(source, options).map_or_else(|| convert_slowly(source, options), Ok)
}

#[inline(never)]
fn convert_slowly<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Result<Rounded<T>, Error> {
    record(Event::GeneralPath);
    Ok(fit_pair::<S, T>(source.unpack(), options)?.map(pack))
}

/// [`fit`], with the part for numbers compiled for one pair of formats.
#[inline(always)]
fn fit_pair<S: FloatFormat, T: FloatFormat>(
    value: Value,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    let from = spec_of::<S>();
    match value {
        // Firmware wants one copy of the general path in its flash.
        Value::Finite(x) if x.radix == from.radix && !cfg!(small) => {
            if const { S::SPEC.is_binary() } {
                fit_number::<T, true>(x, from, options)
            } else {
                fit_number::<T, false>(x, from, options)
            }
        }
        value => fit(value, Some(from), spec_of::<T>(), options),
    }
}

/// Choosing at compile time keeps the other three routines out of the optimiser's work.
#[inline(always)]
pub(crate) fn fit_number<T: FloatFormat, const FROM_BINARY: bool>(
    x: Finite,
    from: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    let to = spec_of::<T>();
    options.check(to)?;
    let fitted = if const { FROM_BINARY && T::SPEC.is_binary() } {
        binary_to_binary(x, to, options)
    } else if const { T::SPEC.is_binary() } {
        decimal_to_binary(x, to, options)
    } else if FROM_BINARY {
        binary_to_decimal(x, Some(from), to, options)
    } else {
        decimal_to_decimal(x, to, options)
    };
    to_result(fitted, to, options)
}
