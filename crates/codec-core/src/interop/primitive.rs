//! What stands behind the methods and num-traits impls of [`impl_float!`](crate::impl_float).

use core::cmp::Ordering;
use core::num::FpCategory;

use byteorder::BigEndian;

use crate::bytes::traits::{Encode, with_bytes};
use crate::convert::convert_with;
use crate::exact::order::{partial_order, total_order};
use crate::exact::round::Unrounded;
use crate::format::any::AnyFloat;
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::number::options::{Options, Rounding};
use crate::number::status::{Rounded, Status};
use crate::number::value::Value;

impl AnyFloat {
    /// Its category. Every non-number is `Nan`, and a number below
    /// [`Spec::min_positive`](crate::Spec::min_positive) is `Subnormal`.
    #[inline]
    pub fn classify(self) -> FpCategory {
        match self.value {
            Value::Finite(x) if x.is_zero() => FpCategory::Zero,
            Value::Finite(x) if self.spec.is_tiny(Unrounded::from(x).magnitude(x.radix)) => {
                FpCategory::Subnormal
            }
            Value::Finite(_) => FpCategory::Normal,
            Value::Infinity { .. } => FpCategory::Infinite,
            _ => FpCategory::Nan,
        }
    }
}

/// Compares by value. Non-numbers are unordered.
#[inline]
pub fn partial_cmp<F: FloatFormat>(a: F, b: F) -> Option<Ordering> {
    partial_order(a.unpack(), b.unpack())
}

/// Orders every value. Only those with the same bytes are equal.
pub fn total_cmp<F: Encode>(a: F, b: F) -> Ordering {
    total_order(a.unpack(), b.unpack()).then_with(|| {
        let order =
            with_bytes::<BigEndian, _, _>(a, |a| with_bytes::<BigEndian, _, _>(b, |b| a.cmp(b)));
        order.flatten().unwrap_or(Ordering::Equal)
    })
}

/// Plain zero.
pub fn zero<F: FloatFormat>() -> F {
    pack(spec_of::<F>().zero())
}

/// The most negative finite value.
pub fn min_value<F: FloatFormat>() -> F {
    pack(spec_of::<F>().min())
}

/// The largest finite value.
pub fn max_value<F: FloatFormat>() -> F {
    pack(spec_of::<F>().max())
}

/// The integer part, if `I` holds it.
pub fn to_integer<I: TryFrom<u128> + TryFrom<i128>>(value: Value) -> Option<I> {
    let Value::Finite(x) = value else { return None };
    let exponent = if x.is_zero() { x.exponent.into() } else { 0 };
    let (magnitude, _) = Unrounded::from(x).at(exponent, x.radix, Rounding::TowardZero)?;
    if x.negative {
        0i128.checked_sub_unsigned(magnitude)?.try_into().ok()
    } else {
        magnitude.try_into().ok()
    }
}

/// What `FromPrimitive` does with a float.
pub fn from_float<S: FloatFormat, F: FloatFormat>(value: S) -> Option<F> {
    let rounded = convert_with(value, Options::new()).ok()?;
    if value.unpack().is_nan() { Some(rounded.value) } else { in_range(rounded) }
}

/// What `FromPrimitive` does with an integer.
pub fn from_integer<F: FloatFormat>(integer: impl Into<Value>) -> Option<F> {
    in_range(F::from_value(integer, Options::new()).ok()?)
}

/// What a number became, unless it was too large, or too small to stay a number.
fn in_range<F: FloatFormat>(Rounded { value, status, .. }: Rounded<F>) -> Option<F> {
    (status != Status::Overflowed && !value.unpack().is_nan()).then_some(value)
}

/// The nearest value that `F` has.
#[inline]
pub fn saturating<S: FloatFormat, F: FloatFormat>(value: S) -> F {
    match convert_with::<S, F>(value, Options::new().saturate(true)) {
        Ok(rounded) if rounded.value.unpack().is_nan() == value.unpack().is_nan() => rounded.value,
        // A NaN with nowhere to go, or a number so small that it became NRes.
        _ => zero(),
    }
}
