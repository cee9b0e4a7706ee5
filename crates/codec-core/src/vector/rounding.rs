//! The steps of rounding that the kernels share, written without branches.

use core::hint::{black_box, select_unpredictable as select};
use core::marker::PhantomData;

use crate::exact::round::overflow;
use crate::format::float::{FloatFormat, spec_of};
use crate::number::options::{Options, Rounding};
use crate::number::spec::{Spec, Special};
use crate::number::value::{Nan, Value};
use crate::vector::ieee::Ieee;
use crate::vector::kernel::Lane;
use crate::vector::marks::{CHANGED, NON_NUMBER, OVERFLOWED};
use crate::vector::word::{Integer, Word};

/// Whether arithmetic on this thread rounds once, to nearest. Another library may have changed the
/// mode, and the x87 rounds twice.
#[inline(always)]
pub(super) fn host_rounds_to_nearest() -> bool {
    let is_x87 = cfg!(all(target_arch = "x86", not(target_feature = "sse2")));
    let one = black_box(1f32);
    // A directed mode rounds both sums to the same neighbour.
    !is_x87 && one + 0.75 * f32::EPSILON > one + 0.25 * f32::EPSILON
}

/// What can happen to a number on its way from one binary format to another. A kernel leaves out
/// the steps for whatever cannot.
pub(crate) struct Hazards {
    /// It may have more bits than the target keeps in its normal range.
    pub long: bool,
    /// It may be too small to be normal in the target.
    pub small: bool,
    /// It may overflow.
    pub large: bool,
}

impl Hazards {
    pub const fn of(source: &Spec, target: &Spec) -> Self {
        /// Every number of the format is at most 2 to this power.
        const fn top(spec: &Spec) -> i64 {
            spec.max_exponent as i64 + spec.digits as i64
        }

        Self {
            long: source.digits + target.exponent_step - 1 > target.digits,
            small: (source.min_exponent as i64)
                < target.min_exponent as i64 + target.digits as i64 - 1,
            large: top(source) >= top(target) || !target.signed,
        }
    }
}

/// Whether everyday numbers are normal in the format, so that the ordinary tier defers few of them.
pub(crate) const fn has_range(spec: &Spec) -> bool {
    spec.max_exponent.abs_diff(spec.min_exponent) >= f32::MAX_EXP as u32
}

/// A rounding mode as numbers, so that one loop serves all five. A number is rounded away from zero
/// if its dropped bits exceed the limit for its sign.
#[derive(Clone, Copy)]
pub(super) struct Mode<W> {
    positive_limit: W,
    negative_limit: W,
    /// Set in the dropped bits of an odd significand, to break a tie.
    odd: W,
}

impl<W: Word> Mode<W> {
    /// For dropped bits that have been moved to the top of a word.
    #[inline(always)]
    pub fn of(rounding: Rounding) -> Self {
        Self::between(rounding, W::of(1) << (W::LEN - 1), !W::of(0))
    }

    /// For any measure of what is dropped that rises from zero, through `half`, to `most`.
    #[inline(always)]
    pub fn between(rounding: Rounding, half: W, most: W) -> Self {
        let (zero, one) = (W::of(0), W::of(1));
        let (positive_limit, negative_limit, odd) = match rounding {
            Rounding::NearestEven => (half, half, one),
            Rounding::NearestAway => (half - one, half - one, zero),
            Rounding::TowardZero => (most, most, zero),
            Rounding::Up => (zero, most, zero),
            Rounding::Down => (most, zero, zero),
        };
        Self { positive_limit, negative_limit, odd }
    }

    #[inline(always)]
    pub fn goes_away(self, negative: bool, dropped: W) -> bool {
        dropped > select(negative, self.negative_limit, self.positive_limit)
    }

    #[inline(always)]
    pub fn round(self, negative: bool, kept: W, dropped: W) -> W {
        kept + W::of(self.goes_away(negative, dropped | kept & self.odd).into())
    }
}

/// A mode as the amounts to add before the last bits are shifted out. It takes fewer steps than
/// [`Mode`], but the word must have room for the carry.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Increments<W> {
    pub positive: W,
    pub negative: W,
    pub odd: W,
}

impl<W: Word> Increments<W> {
    /// For dropping at most this many bits, and at least one.
    #[inline(always)]
    pub fn of(rounding: Rounding, bits: usize) -> Self {
        let (Mode { positive_limit, negative_limit, odd }, spare) =
            (Mode::<W>::of(rounding), W::LEN - bits);
        Self { positive: !positive_limit >> spare, negative: !negative_limit >> spare, odd }
    }

    /// Rounds off `most - fewer` bits.
    #[inline(always)]
    pub fn round(self, negative: bool, wide: W, most: usize, fewer: W::Signed) -> W {
        let increment = select(negative, self.negative, self.positive).shift_right(fewer);
        let bits = W::Signed::of(most as i64) - fewer;
        (wide + increment + (wide.shift_right(bits) & self.odd)).shift_right(bits)
    }
}

/// Cuts a significand at the top of a word after `length` bits, into the kept and the dropped bits.
#[inline(always)]
pub(super) fn split<W: Word>(top: W, length: W::Signed, may_be_negative: bool) -> (W, W) {
    let kept = top.shift_right(W::Signed::of(W::LEN as i64) - length);
    // Far below the unit, all that matters is that the number is below half and not zero.
    let is_far_below = may_be_negative & (length < Integer::of(0));
    (kept, select(is_far_below, top >> 1, top.shift_left(length)))
}

/// The magnitude that too large a number gets in the IEEE format `T`, for each sign: that of
/// infinity, or of the largest number.
pub(super) struct Overflow<T, W> {
    positive: W,
    negative: W,
    target: PhantomData<T>,
}

impl<T: FloatFormat, W: Word> Overflow<T, W> {
    #[inline(always)]
    pub fn new(can_overflow: bool, options: &Options) -> Self {
        let result = |negative| overflow(negative, T::SPEC.max_exponent, spec_of::<T>(), options);
        let limit = |negative| match can_overflow.then(|| result(negative)) {
            Some(Ok(Value::Finite(x))) => Ieee::<T, W>::magnitude(Ieee::<T, W>::of(x)),
            _ => Ieee::<T, W>::infinity(),
        };
        Self { positive: limit(false), negative: limit(true), target: PhantomData }
    }

    #[inline(always)]
    pub fn lane(&self, negative: bool) -> Lane<W> {
        Lane::new(select(negative, self.negative, self.positive), OVERFLOWED)
    }
}

/// A NaN of `S` as one of `T`, and its marks. The payload stays aligned at the top.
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
