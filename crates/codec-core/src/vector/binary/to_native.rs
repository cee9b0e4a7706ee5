//! One binary number into the bits of an `f32` or `f64`, with no branch.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::float::FloatFormat;
use crate::number::options::Rounding;
use crate::number::spec::Tiny;
use crate::number::value::{Finite, Radix};
use crate::vector::binary::hazards::Hazards;
use crate::vector::ieee::Ieee;
use crate::vector::mode::{Mode, split};
use crate::vector::word::{Integer, Word};

/// A number as a float.
pub(in crate::vector) struct Float<W> {
    pub sign: W,
    /// At or past infinity's if it overflowed.
    pub magnitude: W,
    pub inexact: bool,
    /// It is below the smallest normal number.
    pub tiny: bool,
    pub deferred: bool,
    /// Not from a product, which is its own.
    pub identity: Identity<W>,
}

/// What two numbers share if they are equal, however they were written, and only then. For zero,
/// only the digits count.
#[derive(Clone, Copy)]
pub(in crate::vector) struct Identity<W> {
    pub digits: W,
    pub scale: W,
}

impl<W: Word> Identity<W> {
    /// No number's. The digits are not at the top of a word, and as a float they are a NaN.
    #[inline(always)]
    pub fn none() -> Self {
        Self { digits: !W::of(0) >> 1, scale: !W::of(0) }
    }
}

pub(in crate::vector) struct ToNative<S, N, W>(PhantomData<(S, N, W)>);

impl<S: FloatFormat, N: FloatFormat, W: Word> ToNative<S, N, W> {
    pub const HAZARDS: Hazards = Hazards::of(&S::SPEC, &N::SPEC);
    /// Whether [`by_product`](Self::by_product) applies: the word has a float, and `N` is it.
    pub const CAN_MULTIPLY: bool = Ieee::<N, W>::FRACTION_BITS == W::FRACTION_BITS;
    /// Whether the host's mode could then show: in rounding, or in the sign that it gives a zero
    /// where a significand as wide as the float's is converted in two halves.
    pub const PRODUCT_NEEDS_HOST: bool =
        Self::HAZARDS.long || S::SPEC.digits == f64::MANTISSA_DIGITS;
    /// Whether every number is written with its leading bit in one place, as a hidden bit is. Then
    /// a quick kernel need not look for it.
    pub const IS_NORMALISED: bool =
        matches!(S::SPEC.tiny, Tiny::Gap) && S::SPEC.exponent_step == 1 && !S::SPEC.twos_complement;
    const IS_FIXED_POINT: bool = S::SPEC.min_exponent == S::SPEC.max_exponent;
    /// Those of a word that a normal result does not keep.
    const SPARE_BITS: usize = W::LEN.saturating_sub(N::SPEC.digits as usize);
    const DIGITS: usize = S::SPEC.digits as usize;

    /// Whether a number is not as its `Spec` says: a user's `unpack` may give more digits, for one.
    /// For most formats the compiler sees that none can be.
    #[inline(always)]
    fn strays(x: Finite) -> bool {
        let spec = const { &S::SPEC };
        let most = spec.max_significand_at(true, spec.max_exponent).max(!(!0 << spec.digits));
        let is_in_range = (x.exponent >= spec.min_exponent) & (x.exponent <= spec.max_exponent);
        // In two parts, so that no 128-bit operation is left for a vector to trip on.
        let (high, low) = (x.significand >> W::LEN, W::of(x.significand as i64));
        (x.radix != Radix::Binary)
            | (high != 0)
            | (low > W::of(most as i64))
            | !(is_in_range | (low == W::of(0)) & (x.exponent == 0))
    }

    /// The significand as a float, times a power of two. It defers any result that is not normal,
    /// unless it `OVERFLOWS`, so the product is exact; only a long significand is rounded, in the
    /// host's mode.
    #[inline(always)]
    pub fn by_product<const AVX512: bool, const OVERFLOWS: bool>(x: Finite) -> Float<W> {
        let (significand, exponent) =
            (W::of(x.significand as i64), W::Signed::of(x.exponent.into()));
        // The significand is below 2^digits, unless it is rounded up or is two's complement.
        let length = Self::DIGITS as i64 + i64::from(Self::HAZARDS.long | S::SPEC.twos_complement);
        let (least, most) = (Integer::of(1 - W::BIAS), Integer::of(W::BIAS + 1 - length));
        let too_small = Self::HAZARDS.small & (exponent < least) & (significand != W::of(0));
        let too_large = Self::HAZARDS.large & !OVERFLOWS & (exponent > most);
        // Zero may have any exponent, but must be multiplied by a number.
        let exponent = if Self::HAZARDS.small { exponent.max(least) } else { exponent };
        let power = (exponent + Integer::of(W::BIAS)).cast::<W>() << W::FRACTION_BITS;
        let sign = Ieee::<N, W>::sign(x.negative);
        let (float, is_too_long) = significand.round_to_float::<AVX512>(Self::DIGITS);
        let magnitude = if OVERFLOWS {
            // In integers, since the host's mode would say what an overflow gives.
            let rise = exponent.min(Integer::of(W::BIAS + 1)).cast::<W>() << W::FRACTION_BITS;
            let scaled = (W::of_float(float) + rise).min(Ieee::<N, W>::infinity());
            select(significand == W::of(0), significand, scaled)
        } else {
            W::of_float(float * power.as_float())
        };
        Float {
            sign,
            magnitude,
            inexact: Self::HAZARDS.long & is_too_long,
            tiny: false,
            deferred: too_small | too_large | Self::strays(x),
            identity: Identity::none(),
        }
    }

    /// The mode that [`by_rounding`](Self::by_rounding) takes.
    #[inline(always)]
    pub fn mode<const QUICK: bool>(rounding: Rounding) -> Mode<W> {
        match Self::HAZARDS.small && !QUICK {
            true => Mode::of(rounding),
            false => Mode::of_last(rounding, Self::SPARE_BITS),
        }
    }

    /// Rounds in integers. If `QUICK`, it defers any result that is not normal.
    #[inline(always)]
    pub fn by_rounding<const AVX512: bool, const QUICK: bool>(
        x: Finite,
        mode: Mode<W>,
    ) -> Float<W> {
        let (int, zero) = (W::Signed::of, W::of(0));
        let (small, large) = (Self::HAZARDS.small, Self::HAZARDS.large);
        let (digits, top_field) = (int(N::SPEC.digits.into()), int(Ieee::<N, W>::TOP_FIELD));
        let significand = W::of(x.significand as i64);
        let (top, zeros) = if QUICK && Self::IS_NORMALISED {
            let spare = W::LEN - Self::DIGITS;
            (significand << spare, int(spare as i64))
        } else {
            significand.normalise::<AVX512>(Self::DIGITS)
        };

        // One less than the exponent field, which the significand's leading bit makes up.
        let field = int(x.exponent.into()) - zeros + int(W::LEN as i64 + Ieee::<N, W>::BIAS - 2);
        let tiny = small & (field < int(0));
        let (rounded, dropped, clamped) = if small && !QUICK {
            let (kept, dropped) = split(top, digits + field.min(int(0)), true);
            (mode.round(x.negative, kept, dropped), dropped, field.max(int(0)))
        } else if Self::HAZARDS.long {
            let (kept, dropped) = (top >> Self::SPARE_BITS, top & !(!zero << Self::SPARE_BITS));
            (mode.round_last(x.negative, kept, dropped), dropped, field)
        } else {
            (top >> Self::SPARE_BITS, zero, field)
        };
        let clamped = if large && !QUICK { clamped.min(top_field) } else { clamped };
        let magnitude = (clamped.cast::<W>() << Ieee::<N, W>::FRACTION_BITS) + rounded;

        let sign = W::of(x.negative.into()) << (W::LEN - 1);
        let is_near_an_end = tiny | (large & (field >= top_field - int(2)));
        let is_unusual = is_near_an_end | (Self::IS_NORMALISED & (top >> (W::LEN - 1) == zero));
        Float {
            sign: Ieee::<N, W>::sign(x.negative),
            magnitude: select(significand == zero, zero, magnitude),
            inexact: dropped != zero,
            tiny: tiny & !QUICK,
            deferred: (QUICK & is_unusual & (significand != zero)) | Self::strays(x),
            identity: if Self::IS_FIXED_POINT {
                Identity { digits: significand, scale: sign }
            } else {
                Identity { digits: top, scale: field.cast::<W>() ^ sign }
            },
        }
    }
}
