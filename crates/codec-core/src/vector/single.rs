//! One value, to or from `f32` or `f64`, by the quick kernel's steps, with no call and no vectors.

use core::hint::select_unpredictable as select;

use crate::format::float::{FloatFormat, pack};
use crate::number::options::{Options, Rounding, SimdLevel};
use crate::number::status::{Rounded, Status};
use crate::number::value::Value;
use crate::vector::binary::from_native::FromNative;
use crate::vector::binary::to_native::ToNative;
use crate::vector::host::host_rounds_to_nearest;
use crate::vector::ieee::Ieee;
use crate::vector::route::{HAS_KERNELS, fits_word, has_range};
use crate::vector::word::{Narrow, Wide, Word};

/// Whether [`convert_quickly`] serves the pair.
pub(crate) const fn has_quick_way<S: FloatFormat, T: FloatFormat>() -> bool {
    HAS_KERNELS
        && (S::IS_NATIVE || T::IS_NATIVE)
        && fits_word(&S::SPEC, Wide::LEN)
        && fits_word(&T::SPEC, Wide::LEN)
}

/// Converts zero or a number with a normal result, unless the options need the general path.
#[inline(always)]
pub(crate) fn convert_quickly<S: FloatFormat, T: FloatFormat>(
    source: S,
    options: &Options,
) -> Option<Rounded<T>> {
    let (value, inexact) =
        if const { fits_word(&S::SPEC, Narrow::LEN) && fits_word(&T::SPEC, Narrow::LEN) } {
            in_words::<S, T, Narrow>(source, options)?
        } else {
            in_words::<S, T, Wide>(source, options)?
        };
    let is_served = options.precision.is_none()
        & (options.simd != SimdLevel::Off)
        & !(inexact & options.strict);
    is_served.then_some(Rounded::new(value, if inexact { Status::Rounded } else { Status::Exact }))
}

/// The result, and whether it is inexact.
#[inline(always)]
fn in_words<S: FloatFormat, T: FloatFormat, W: Word>(
    source: S,
    options: &Options,
) -> Option<(T, bool)> {
    let rounding = options.rounding.unwrap_or(T::SPEC.rounding);
    if const { !T::IS_NATIVE } {
        let float = W::of((S::NATIVE_BITS?.to)(source) as i64);
        if const { !has_range(&T::SPEC) } {
            let fit = FromNative::<S, T, W, false>::new(rounding).fit::<true>(float);
            let is_plain = !(fit.deferred | fit.is_beyond | fit.underflowed);
            return is_plain.then_some((pack(fit.value), fit.inexact));
        }
        let fit = FromNative::<S, T, W, true>::new(rounding).fit_normal::<true>(float);
        let zero =
            pack(T::SPEC.signed_zero(Ieee::<S, W>::is_negative(float), T::SPEC.zero_exponent));
        let value = select(Ieee::<S, W>::magnitude(float) == W::of(0), zero, pack(fit.value));
        return (!fit.deferred).then_some((value, fit.inexact));
    }
    let Value::Finite(x) = source.unpack() else { return None };
    let multiplies = ToNative::<S, T, W>::CAN_MULTIPLY && !ToNative::<S, T, W>::IS_NORMALISED;
    let rounds = ToNative::<S, T, W>::HAZARDS.long;
    let float = if !multiplies || rounds && rounding != Rounding::NearestEven {
        ToNative::<S, T, W>::by_rounding::<true, true>(
            x,
            ToNative::<S, T, W>::mode::<true>(rounding),
        )
    } else if !rounds || host_rounds_to_nearest() {
        ToNative::<S, T, W>::by_product::<true, false>(x)
    } else {
        return None;
    };
    let value = (T::NATIVE_BITS?.from)((float.sign | float.magnitude).get() as u64);
    (!float.deferred).then_some((value, float.inexact))
}
