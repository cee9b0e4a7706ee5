//! The floating-point arithmetic that both decimal kernels rest on, in the float as wide as `W`.

use core::hint::select_unpredictable as select;

use crate::vector::word::Word;

/// The highest power of ten that the float holds exactly: its 5^n has no more bits than fit.
pub(super) const fn exact_powers<W: Word>() -> i64 {
    (2u64 << W::FRACTION_BITS).ilog(5) as i64
}

/// `base` to a power of at most `most`, by the bits of the power.
#[inline(always)]
pub(super) fn raise<W: Word>(base: u64, power: W, most: i64) -> W::Float {
    let factor = |bit: u32| {
        let is_set = (i64::from(bit) <= most) & (power & W::of(bit.into()) != W::of(0));
        select(is_set, W::constant(base.pow(bit) as f64), W::constant(1.0))
    };
    factor(1) * factor(2) * factor(4) * (factor(8) * factor(16))
}

/// 2^`exponent`, if that is normal.
#[inline(always)]
pub(super) fn power_of_two<W: Word>(exponent: i64) -> W::Float {
    (W::of(exponent + W::BIAS) << W::FRACTION_BITS).as_float()
}

/// Added to a smaller number, this leaves the nearest integer in the low bits of the sum.
#[inline(always)]
pub(super) fn rounder<W: Word>() -> W::Float {
    power_of_two::<W>(W::FRACTION_BITS as i64)
}

/// The nearest integer to a number from zero up to the [`rounder`].
#[inline(always)]
pub(super) fn nearest_integer<W: Word>(x: W::Float) -> W::Float {
    x + rounder::<W>() - rounder::<W>()
}
