//! Converting one value to or from `f32` or `f64` with the steps of an ordinary kernel, inline.

use core::hint::select_unpredictable as select;

use crate::format::float::{FloatFormat, pack};
use crate::number::options::{Options, SimdLevel};
use crate::number::status::{Rounded, Status};
use crate::number::value::Value;
use crate::vector::by_arithmetic::ByArithmetic;
use crate::vector::fit::Fitter;
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Any, Ordinary};
use crate::vector::rounding::has_range;
use crate::vector::word::{Narrow, Wide, Word, holds};

/// Whether [`convert_ordinary`] serves the pair.
pub(crate) const fn has_kernel<S: FloatFormat, T: FloatFormat>() -> bool {
    let encodes = holds::<Wide>(&T::SPEC) && T::SPEC.has_regular_grid();
    !cfg!(small) && if S::IS_NATIVE { encodes } else { T::IS_NATIVE }
}

/// Converts zero or a number whose result is normal, unless the options need the general path.
#[inline(always)]
pub(crate) fn convert_ordinary<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Option<Rounded<T>> {
    let is_narrow = const { holds::<Narrow>(&S::SPEC) && holds::<Narrow>(&T::SPEC) };
    let (value, inexact) = match (S::IS_NATIVE, is_narrow) {
        (true, true) => encode::<S, T, Narrow>(source, options)?,
        (true, false) => encode::<S, T, Wide>(source, options)?,
        (false, true) => decode::<S, T, Narrow>(source, options)?,
        (false, false) => decode::<S, T, Wide>(source, options)?,
    };
    let is_served = options.precision.is_none()
        & (options.simd != SimdLevel::Off)
        & !(inexact & options.strict);
    is_served.then_some(Rounded::new(value, if inexact { Status::Rounded } else { Status::Exact }))
}

/// The result, and whether it is inexact.
#[inline(always)]
fn encode<N: FloatFormat, T: FloatFormat, W: Word>(
    source: N,
    options: &Options,
) -> Option<(T, bool)> {
    let rounding = options.rounding.unwrap_or(T::SPEC.rounding);
    let float = W::of((N::NATIVE_BITS?.to)(source) as i64);
    if const { !has_range(&T::SPEC) } {
        let fit = Fitter::<N, T, W, Any>::new(rounding).fit_any(float);
        let is_ordinary = !(fit.deferred | fit.is_beyond | fit.underflowed);
        return is_ordinary.then_some((pack(fit.value), fit.inexact));
    }
    let fit = Fitter::<N, T, W, Ordinary>::new(rounding).fit_normal(float);
    let zero = pack(T::SPEC.signed_zero(Ieee::<N, W>::is_negative(float), T::SPEC.zero_exponent));
    let value = select(Ieee::<N, W>::magnitude(float) == W::of(0), zero, pack(fit.value));
    (!fit.deferred).then_some((value, fit.inexact))
}

#[inline(always)]
fn decode<S: FloatFormat, N: FloatFormat, W: Word>(
    source: S,
    options: &Options,
) -> Option<(N, bool)> {
    let Value::Finite(x) = source.unpack() else { return None };
    if !ByArithmetic::<S, N, W, Ordinary>::serves(options.rounding) {
        return None;
    }
    let lane = ByArithmetic::<S, N, W, Ordinary>::one(source, x);
    let float = (N::NATIVE_BITS?.from)(lane.bits.get() as u64);
    (!lane.is_deferred()).then_some((float, !lane.is_exact()))
}
