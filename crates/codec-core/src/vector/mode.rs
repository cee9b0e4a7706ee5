//! The five rounding modes as numbers, so that one loop serves them all.

use core::hint::select_unpredictable as select;

use crate::number::options::Rounding;
use crate::vector::word::{Integer, Word};

/// A number goes away from zero if what it drops exceeds the limit for its sign.
#[derive(Clone, Copy, Default)]
pub(super) struct Mode<W> {
    positive_limit: W,
    negative_limit: W,
    /// Set in the dropped bits of an odd significand, to tip a tie.
    odd: W,
}

impl<W: Word> Mode<W> {
    /// For dropped bits that have been moved to the top of a word.
    #[inline(always)]
    pub fn of(rounding: Rounding) -> Self {
        Self::between(rounding, W::of(1) << (W::LEN - 1), !W::of(0))
    }

    /// For a word's last bits, at least two, left where they are.
    #[inline(always)]
    pub fn of_last(rounding: Rounding, bits: usize) -> Self {
        Self::between(rounding, W::of(1) << (bits - 1), !(!W::of(0) << bits))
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

    /// With a mode [for the last bits](Self::of_last), which older vectors compare in one step.
    #[inline(always)]
    pub fn round_last(self, negative: bool, kept: W, dropped: W) -> W {
        let limit = select(negative, self.negative_limit, self.positive_limit);
        kept + W::of(((dropped | kept & self.odd).cast::<W::Signed>() > limit.cast()).into())
    }
}

/// A mode as what to add before the last bits are shifted out. It takes fewer steps than [`Mode`],
/// where the word has room for the carry.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Increments<W> {
    positive: W,
    negative: W,
    odd: W,
}

impl<W: Word> Increments<W> {
    /// For dropping at most this many bits, and at least one.
    #[inline(always)]
    pub fn of(rounding: Rounding, bits: usize) -> Self {
        let (Mode { positive_limit, negative_limit, odd }, spare) =
            (Mode::<W>::of(rounding), W::LEN - bits);
        Self { positive: !positive_limit >> spare, negative: !negative_limit >> spare, odd }
    }

    /// Rounds off `fewer` bits than the `most`.
    #[inline(always)]
    pub fn round(self, negative: bool, wide: W, most: usize, fewer: W::Signed) -> W {
        let increment = select(negative, self.negative, self.positive).shift_right(fewer);
        let bits = W::Signed::of(most as i64) - fewer;
        (wide + increment + (wide.shift_right(bits) & self.odd)).shift_right(bits)
    }
}

/// Cuts a significand at the top of a word after `length` bits, into the kept and the dropped.
#[inline(always)]
pub(super) fn split<W: Word>(top: W, length: W::Signed, may_be_negative: bool) -> (W, W) {
    let kept = top.shift_right(W::Signed::of(W::LEN as i64) - length);
    // Far below the unit, all that matters is to be less than half and not zero.
    let is_far_below = may_be_negative & (length < Integer::of(0));
    (kept, select(is_far_below, top >> 1, top.shift_left(length)))
}
