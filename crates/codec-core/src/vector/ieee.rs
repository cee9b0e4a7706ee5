//! The bit patterns of the IEEE binary formats, in a kernel's words.

use core::marker::PhantomData;

use crate::format::float::FloatFormat;
use crate::number::value::Finite;
use crate::vector::word::Word;

/// `N` is no wider than `W`. Apart from infinities and NaNs, this also describes the VAX formats.
pub(super) struct Ieee<N, W>(PhantomData<(N, W)>);

impl<N: FloatFormat, W: Word> Ieee<N, W> {
    pub const FRACTION_BITS: usize = N::SPEC.digits as usize - 1;
    pub const BIAS: i64 = 1 - N::SPEC.min_exponent as i64 - Self::FRACTION_BITS as i64;
    /// The exponent field of infinities and NaNs.
    pub const TOP_FIELD: i64 = 2 * Self::BIAS + 1;
    const SIGN_PLACE: usize = 8 * size_of::<N>() - 1;

    #[inline(always)]
    pub fn sign(negative: bool) -> W {
        W::of(negative.into()) << Self::SIGN_PLACE
    }

    /// A number that has been fitted to `N`. Its leading bit carries into the exponent field.
    #[inline(always)]
    pub fn of(x: Finite) -> W {
        let field = i64::from(x.exponent) - i64::from(N::SPEC.min_exponent);
        Self::sign(x.negative)
            | ((W::of(field) << Self::FRACTION_BITS) + W::of(x.significand as i64))
    }

    #[inline(always)]
    pub fn is_negative(bits: W) -> bool {
        bits & Self::sign(true) != W::of(0)
    }

    /// The bits without the sign. They are in the order of their values, with the NaNs last.
    #[inline(always)]
    pub fn magnitude(bits: W) -> W {
        bits & (Self::sign(true) - W::of(1))
    }

    #[inline(always)]
    pub fn infinity() -> W {
        W::of(Self::TOP_FIELD << Self::FRACTION_BITS)
    }

    /// The quiet NaN with no payload.
    #[inline(always)]
    pub fn nan() -> W {
        Self::infinity() | Self::quiet_bit()
    }

    #[inline(always)]
    pub fn quiet_bit() -> W {
        W::of(1 << (Self::FRACTION_BITS - 1))
    }

    /// The largest normal float that is at most `significand` × 2^`exponent`, or else zero.
    #[inline(always)]
    pub fn truncated(significand: u128, exponent: i32) -> W {
        let zeros = significand.leading_zeros();
        let field = i64::from(exponent) + i64::from(u128::BITS) - 1 - i64::from(zeros) + Self::BIAS;
        let fraction = significand.unbounded_shl(zeros + 1) >> (128 - Self::FRACTION_BITS);
        let bits = W::of(field.clamp(0, Self::TOP_FIELD) << Self::FRACTION_BITS | fraction as i64);
        if field > 0 { bits.min(Self::infinity() - W::of(1)) } else { W::of(0) }
    }

    /// 2^`exponent`: zero if it is too small even for a subnormal, and infinity if too large.
    #[inline(always)]
    pub fn power_of_two(exponent: i64) -> W {
        let field = (exponent + Self::BIAS).min(Self::TOP_FIELD);
        W::of(match field {
            1.. => field << Self::FRACTION_BITS,
            _ => (1u64 << Self::FRACTION_BITS).unbounded_shr((1 - field) as u32) as i64,
        })
    }
}
