//! Rounding the bits of an `f32` or `f64` to a number of a binary format, without a branch.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::float::FloatFormat;
use crate::number::options::Rounding;
use crate::number::spec::{Special, Tiny};
use crate::number::value::Value;
use crate::vector::ieee::Ieee;
use crate::vector::kernel::Accepts;
use crate::vector::rounding::{Hazards, Mode, split};
use crate::vector::word::{Integer, Word};

/// What became of a float.
pub(super) struct Fit {
    /// The target holds this value even if the lane is deferred, so `pack` may be given it.
    pub value: Value,
    pub inexact: bool,
    pub underflowed: bool,
    /// It overflowed, or was not finite. `fit_normal` also defers such a value.
    pub is_beyond: bool,
    pub deferred: bool,
}

/// ±significand × 2^exponent.
#[derive(Clone, Copy)]
struct Number<W: Word> {
    negative: bool,
    significand: W,
    exponent: W::Signed,
}

impl<W: Word> Number<W> {
    #[inline(always)]
    fn value(self) -> Value {
        Value::binary(
            self.negative,
            (self.significand.get() as u64).into(),
            self.exponent.get() as i32,
        )
    }
}

struct Loss {
    inexact: bool,
    overflowed: bool,
}

/// Rounds the float `N` to `T`.
pub(super) struct Fitter<N, T, W, A> {
    mode: Mode<W>,
    /// The mode for a magnitude with nothing between zero and the smallest normal number.
    gap: Mode<W>,
    formats: PhantomData<(N, T, A)>,
}

impl<N: FloatFormat, T: FloatFormat, W: Word, A: Accepts> Fitter<N, T, W, A> {
    const HAZARDS: Hazards = Hazards::of(&N::SPEC, &T::SPEC);
    /// The target's smallest normal number is 2 to this power.
    const LEAST_NORMAL: i64 = T::SPEC.min_exponent as i64 + T::SPEC.normal_shift() as i64;
    /// Its smallest number of full precision is 2 to this power.
    const LEAST_FULL: i64 =
        T::SPEC.min_exponent as i64 + (T::SPEC.digits - T::SPEC.exponent_step) as i64;
    const HAS_GAP: bool = matches!(T::SPEC.tiny, Tiny::Gap);
    /// Whether any float is below the target's smallest normal number.
    const HAS_TINY: bool = Self::LEAST_NORMAL > N::SPEC.min_exponent as i64;
    const CROSSES_GAP: bool = A::ANY && Self::HAS_GAP && Self::HAS_TINY;
    /// Small numbers have the lowest exponent, and fewer digits.
    const LOSES_DIGITS: bool = A::ANY && !Self::HAS_GAP && Self::HAZARDS.small;
    /// Whether the source's subnormals can round to different results.
    const NORMALISES_SUBNORMALS: bool = A::ANY
        && if Self::HAS_GAP { Self::LEAST_NORMAL } else { T::SPEC.min_exponent as i64 }
            < 2 - Ieee::<N, W>::BIAS;
    /// Whether the top exponent has different significands from the rest. If it does not, a number
    /// overflows exactly when its exponent does.
    const HAS_ODD_TOP: bool = {
        let (spec, usual) = (&T::SPEC, !(!0 << T::SPEC.digits));
        let is_usual = spec.max_significand_at(false, spec.max_exponent) == usual
            && spec.max_significand_at(true, spec.max_exponent) == usual;
        A::ANY && Self::HAZARDS.large && !is_usual
    };

    #[inline(always)]
    pub fn new(rounding: Rounding) -> Self {
        let [half, least] = [Self::LEAST_NORMAL - 1, Self::LEAST_NORMAL].map(
            #[inline(always)]
            |x| Ieee::<N, W>::power_of_two(x),
        );
        Self {
            mode: Mode::of(rounding),
            gap: Mode::between(rounding, half, least - W::of(1)),
            formats: PhantomData,
        }
    }

    /// Rounds a magnitude that is not zero, unless the target [loses digits](Self::LOSES_DIGITS).
    #[inline(always)]
    fn round(&self, negative: bool, size: W) -> (Number<W>, Loss) {
        let (top, magnitude) = Self::normalise(size);
        let exponent = Self::exponent_for(magnitude);
        let (kept, dropped) = split(top, magnitude - exponent, Self::LOSES_DIGITS);
        let may_round = Self::HAZARDS.long || Self::LOSES_DIGITS;
        let significand = if may_round { self.mode.round(negative, kept, dropped) } else { kept };
        let x = Self::carry(Number { negative, significand, exponent });
        (
            x,
            Loss {
                inexact: may_round & (dropped != W::of(0)),
                overflowed: Self::overflows(x, magnitude),
            },
        )
    }

    /// Defers all but zero and normal numbers with normal results. The caller must replace the
    /// value for zero, which is not zero.
    #[inline(always)]
    pub fn fit_normal(&self, bits: W) -> Fit {
        let (spec, power) = (const { &T::SPEC }, Ieee::<N, W>::power_of_two);
        let (negative, size) = (Ieee::<N, W>::is_negative(bits), Ieee::<N, W>::magnitude(bits));
        let least = power(
            (Self::LEAST_FULL + i64::from(spec.normalised_twos_complement))
                .max(1 - Ieee::<N, W>::BIAS),
        );
        let most = Ieee::<N, W>::truncated(
            spec.max_significand_at(false, spec.max_exponent),
            spec.max_exponent,
        );
        // AVX2 has the minimum and maximum of 32-bit integers, but not of 64-bit ones.
        let (within, is_within) = if W::LEN == u32::BITS as usize {
            let within = size.cast::<W::Signed>().max(least.cast()).min(most.cast()).cast();
            (within, within == size)
        } else {
            let is_within = size - least <= most - least;
            (select(is_within, size, least.min(most)), is_within)
        };
        let (x, Loss { inexact, .. }) = self.round(negative & spec.signed, within);
        let is_outside = (size != W::of(0)) & (!is_within | (negative != x.negative));
        // A format may have no number in the float's normal range.
        let deferred = is_outside | (least > most);
        // Two's complement reaches the power of two at the top, and may round down to it.
        let top = i64::from(spec.max_exponent) + i64::from(spec.digits);
        let margin = if spec.twos_complement { Ieee::<N, W>::quiet_bit() } else { W::of(0) };
        let is_beyond = size >= (power(top) + margin).min(Ieee::<N, W>::infinity());
        Fit { value: spec.finest_form(x.value()), inexact, underflowed: false, is_beyond, deferred }
    }

    #[inline(always)]
    pub fn fit_any(&self, bits: W) -> Fit {
        let (negative, size, zero) =
            (Ieee::<N, W>::is_negative(bits), Ieee::<N, W>::magnitude(bits), W::of(0));
        let least_normal = Ieee::<N, W>::power_of_two(Self::LEAST_NORMAL);
        // In a gap, a number becomes the smallest normal one, and then perhaps zero.
        let (x, Loss { inexact, overflowed }) =
            self.round(negative, if Self::CROSSES_GAP { size.max(least_normal) } else { size });
        let is_number =
            if Self::CROSSES_GAP { self.gap.goes_away(negative, size) } else { size != zero };
        let is_tiny = Self::HAS_TINY & (size - W::of(1) < least_normal - W::of(1));
        let is_beyond = (size >= Ieee::<N, W>::infinity()) | (is_number & overflowed);
        // Below zero, normalised two's complement has a gap that does not end at a power of two.
        let is_in_odd_gap =
            negative & (size != zero) & (size < Ieee::<N, W>::power_of_two(Self::LEAST_FULL + 1));
        let deferred = T::SPEC.normalised_twos_complement & is_in_odd_gap;
        Fit {
            value: Self::value(x, is_number & !is_beyond & !deferred),
            // Zero has bits to drop only where it is taken for a number below the lowest exponent.
            inexact: inexact & (!Self::LOSES_DIGITS | is_number),
            underflowed: is_tiny & (Self::CROSSES_GAP | (Self::LOSES_DIGITS & inexact)),
            is_beyond,
            deferred,
        }
    }

    /// The significand at the top of a word, and the power of two just above the number.
    #[inline(always)]
    fn normalise(size: W) -> (W, W::Signed) {
        let (fraction_bits, bias) = (Ieee::<N, W>::FRACTION_BITS, Ieee::<N, W>::BIAS);
        let mut size = size.cast::<W::Signed>();
        if Self::NORMALISES_SUBNORMALS {
            // Converting the fraction to a float normalises it. Its exponent field goes below zero.
            let float = size.cast::<W>().to_float::<false>(fraction_bits)
                >> (W::FRACTION_BITS - fraction_bits);
            let rebias = (i64::from(N::SPEC.min_exponent) + bias - W::BIAS) << fraction_bits;
            size = select(
                size < Integer::of(1 << fraction_bits),
                (float + W::of(rebias)).cast(),
                size,
            );
        }
        let top = size.cast::<W>() << (W::LEN - 1 - fraction_bits) | W::of(1) << (W::LEN - 1);
        (top, (size >> fraction_bits) + Integer::of(1 - bias))
    }

    /// The target's lowest exponent that has room for a number below 2^`magnitude`.
    #[inline(always)]
    fn exponent_for(magnitude: W::Signed) -> W::Signed {
        let int = |n: i32| W::Signed::of(n.into());
        let (least, most) = (int(T::SPEC.min_exponent), int(T::SPEC.max_exponent));
        let finest = magnitude - int(T::SPEC.digits as i32);
        let raised = if Self::LOSES_DIGITS { finest.max(least) } else { finest };
        let within = if Self::HAS_ODD_TOP { raised.min(most) } else { raised };
        // A mask is all that hexadecimal needs, and the compiler does not find it in the remainder.
        let step = W::of(T::SPEC.exponent_step.into());
        let short = if T::SPEC.exponent_step.is_power_of_two() {
            (least - within).cast::<W>() & (step - W::of(1))
        } else {
            let above = (within - least).cast::<W>();
            (above + step - W::of(1)) / step * step - above
        };
        within + short.cast()
    }

    /// Moves a significand that was rounded up to one bit too many to the next exponent.
    #[inline(always)]
    fn carry(x: Number<W>) -> Number<W> {
        let spec = const { &T::SPEC };
        if N::SPEC.digits <= spec.digits {
            return x;
        }
        let has_room = !Self::HAS_ODD_TOP | (x.exponent < Integer::of(spec.max_exponent.into()));
        let carries = has_room & (x.significand == W::of(1) << spec.digits as usize);
        let shorter = W::of(1) << (spec.digits - spec.exponent_step) as usize;
        Number {
            significand: select(carries, shorter, x.significand),
            exponent: select(
                carries,
                x.exponent + Integer::of(spec.exponent_step.into()),
                x.exponent,
            ),
            ..x
        }
    }

    /// Whether a rounded number, which was below 2^`magnitude`, is out of range.
    #[inline(always)]
    fn overflows(x: Number<W>, magnitude: W::Signed) -> bool {
        let (spec, most) = (const { &T::SPEC }, Integer::of(T::SPEC.max_exponent.into()));
        if !Self::HAS_ODD_TOP {
            return Self::HAZARDS.large & (x.exponent > most);
        }
        let largest = |negative| W::of(spec.max_significand_at(negative, spec.max_exponent) as i64);
        let is_past_the_word = magnitude > most + Integer::of(W::LEN as i64);
        let has_limit = (x.exponent == most) | (!spec.signed & x.negative);
        is_past_the_word
            | (has_limit & (x.significand > select(x.negative, largest(true), largest(false))))
    }

    /// The number if it `is_kept`, and otherwise zero, as `pack` expects them.
    #[inline(always)]
    fn value(x: Number<W>, is_kept: bool) -> Value {
        let spec = const { &T::SPEC };
        let significand = select(is_kept, x.significand, W::of(0));
        let exponent = select(is_kept, x.exponent, Integer::of(spec.min_exponent.into()));
        let is_signed = if Self::LOSES_DIGITS { significand != W::of(0) } else { is_kept };
        let negative = x.negative & (is_signed | spec.has(Special::NegativeZero));
        spec.finest_form(Number { negative, significand, exponent }.value())
    }
}
