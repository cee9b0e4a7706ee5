//! A NaN from one binary format into another, with no branch.

use core::hint::select_unpredictable as select;

use crate::format::float::{FloatFormat, spec_of};
use crate::number::spec::{Spec, Special};
use crate::number::value::Nan;
use crate::vector::tally::{CHANGED, NON_NUMBER};
use crate::vector::word::Word;

/// The target's NaN, whose payload stays aligned at the top, and its marks.
#[inline(always)]
pub(super) fn fit_nan<S: FloatFormat, T: FloatFormat, W: Word>(
    negative: bool,
    was_signalling: bool,
    payload: W,
) -> (Nan, W) {
    let (spec, zero) = (spec_of::<T>(), W::of(0));
    let bits = |spec: &Spec| (u128::BITS - spec.max_payload.unwrap_or(0).leading_zeros()) as usize;
    let (from, to) = (bits(spec_of::<S>()), bits(spec));
    let (kept, lost) = match from.checked_sub(to) {
        Some(places) => (payload >> places, payload & !(!zero << places)),
        None => (payload << (to - from), zero),
    };
    let signalling = was_signalling & spec.has(Special::SignallingNan);
    // With no bit set, the pattern would be infinity.
    let is_empty = signalling & (kept == zero);
    let payload = (select(is_empty, W::of(1), kept).get() as u64).into();
    let is_changed = (lost != zero) | is_empty | (signalling != was_signalling);
    let marks = select(is_changed, W::of(NON_NUMBER | CHANGED), W::of(NON_NUMBER));
    (Nan::new(negative & spec.nan_has_sign(), signalling, payload), marks)
}
