//! Applying and undoing a [`Scale`] with the CPU's arithmetic.
//!
//! The value is written as (raw × multiplier + addend) / divisor. While the numerator has at most
//! 52 significant bits it is exact in an `f64`, so the division is the only rounding.

use core::hint::select_unpredictable as select;

use num_traits::float::FloatCore;

use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::number::options::Rounding;
use crate::number::scale::{Ratio, Scale};
use crate::number::spec::{Spec, Special};
use crate::number::status::Status;
use crate::vector::by_arithmetic::{ByArithmetic, Nearest};
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Lane, Ordinary};
use crate::vector::marks::EXACT;
use crate::vector::rounding::host_rounds_to_nearest;
use crate::vector::word::{Integer, Wide, Word};

const NUMERATOR_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// With raw numbers and constants within 2 to this power, nothing overflows or is subnormal.
const REACH: i32 = 300;

/// A scale as constants for the raw numbers of one format.
#[derive(Clone, Copy)]
pub(crate) struct Linear {
    multiplier: f64,
    addend: f64,
    /// It is odd. The powers of two are in the other two constants.
    divisor: f64,
    /// An exact quotient has none of these bits.
    low_bits: u64,
    /// The sizes of raw number, besides zero, for which the numerator is exact.
    smallest: f64,
    largest: f64,
    /// Whether every raw number is so short that its numerator has room for those bits too.
    are_all_short: bool,
    /// The size of a value's last decimal place, or zero if the digits may not end.
    last_place: f64,
}

impl Linear {
    /// Returns `None` if the constants have too many digits, or the host rounds in another mode.
    pub fn new(scale: &Scale, raw: &Spec) -> Option<Self> {
        let Scale { factor, offset } = *scale;
        let has_offset = !offset.is_zero();
        let is_fixed_point = raw.min_exponent == raw.max_exponent;
        if !host_rounds_to_nearest() || !raw.is_binary() && raw.exponents() != (0..=0) {
            return None;
        }
        // A sum is exact if both sides count the same unit, so a raw number counts its last place.
        let unit = if has_offset || is_fixed_point { raw.min_exponent } else { 0 };
        let twos = (factor.twos() + unit).min(if has_offset { offset.twos() } else { i32::MAX });
        let fives = factor.fives().min(offset.fives()).min(0);
        let integer = |ratio: Ratio, other: Ratio, twos: i32| {
            let fives = 5u64.checked_pow((ratio.fives() - fives).unsigned_abs())?;
            let twos = 1u64.checked_shl(if ratio.is_zero() { 0 } else { twos.unsigned_abs() })?;
            short_product([ratio.top.rest, other.bottom.rest, fives, twos])
        };
        let multiplier = integer(factor, offset, factor.twos() + unit - twos)?;
        let addend = integer(offset, factor, offset.twos() - twos)?;
        let power_of_five = 5u64.checked_pow(fives.unsigned_abs())?;
        let divisor = short_product([factor.bottom.rest, offset.bottom.rest, power_of_five])?;

        let two_to = |power: i32| (power.abs() <= REACH).then(|| Wide::power_of_two(power.into()));
        let largest = if has_offset || is_fixed_point {
            (((1 << NUMERATOR_BITS) - 1 - addend) / multiplier) as f64 * two_to(unit)?
        } else {
            two_to(REACH).filter(|_| raw.digits + multiplier.ilog2() < NUMERATOR_BITS)?
        };
        let bits = |n: u64| u64::BITS - n.leading_zeros();
        let signed = |ratio: Ratio, size: f64| if ratio.negative { -size } else { size };
        Some(Self {
            multiplier: signed(factor, multiplier as f64 * two_to(twos - unit)?),
            addend: match has_offset {
                true => signed(offset, addend as f64 * two_to(twos)?),
                // Only minus zero leaves the sign of a zero as it is.
                false if raw.has(Special::NegativeZero) => -0.0,
                false => 0.0,
            },
            divisor: divisor as f64,
            low_bits: divisor.next_power_of_two() - 1,
            smallest: two_to(-REACH)?,
            largest,
            are_all_short: is_fixed_point
                && raw.is_binary()
                && (raw.digits + bits(multiplier)).max(bits(addend)) + 1 + bits(divisor)
                    < NUMERATOR_BITS,
            last_place: if scale.terminates() {
                FloatCore::powi(10.0, twos.min(fives))
            } else {
                0.0
            },
        })
    }

    pub fn are_all_short(&self) -> bool {
        self.are_all_short
    }

    pub fn divides(&self) -> bool {
        self.low_bits != 0
    }

    /// Whether no value is rounded on its way into the float `N`, so that the mode has no effect.
    pub fn is_exact_in<N: FixedWidth>(&self) -> bool {
        !self.divides() && N::WIDTH == size_of::<f64>()
    }

    /// The value of `raw` as the float `N`. A NaN without a payload stays one. `DIVIDES` may be
    /// false if [`divides`](Self::divides) is, and `CHECKS` for a number if all are short.
    #[inline(always)]
    pub fn apply<N: FixedWidth, const DIVIDES: bool, const CHECKS: bool>(
        &self,
        raw: f64,
    ) -> Lane<Wide> {
        let is_nan = CHECKS & (raw.to_bits() == Ieee::<f64, Wide>::nan().0);
        let size = FloatCore::abs(raw);
        let is_within =
            (size <= self.largest) & ((size >= self.smallest) | (raw.to_bits() << 1 == 0));
        let numerator = raw * self.multiplier + self.addend;
        let float = if DIVIDES { numerator / self.divisor } else { numerator };
        // Without its low bits the quotient multiplies back exactly.
        let inexact = DIVIDES
            & ((float.to_bits() & self.low_bits != 0)
                | CHECKS & (float * self.divisor != numerator));
        let nearest = Nearest { float, inexact, deferred: CHECKS & !is_within };
        ByArithmetic::<f64, N, Wide, Ordinary>::lane(nearest)
            .replace_if(is_nan, Lane::new(Ieee::<N, Wide>::nan(), EXACT))
    }

    /// The raw integer for `float`, which stands for its shortest digits if `by_digits`. Returns
    /// `None` where only exact arithmetic can tell.
    #[inline(always)]
    pub fn undo<N: FixedWidth>(
        &self,
        float: N,
        rounding: Rounding,
        by_digits: bool,
    ) -> Option<(f64, Status)> {
        let (bits, is_f32) = (float.to_bits().to_wide() as u64, N::WIDTH == size_of::<f32>());
        let x = if is_f32 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) };
        let has_offset = self.addend != 0.0;
        let (product, reciprocal) = (x * self.divisor, 1.0 / self.multiplier);
        let estimate = select(has_offset, product - self.addend, product) * reciprocal;
        // This covers the four roundings above, and the distance from `x` to its digits.
        let precision = if is_f32 && by_digits { f32::EPSILON.into() } else { 4.0 * f64::EPSILON };
        let size = FloatCore::abs(estimate);
        let doubt = (product.abs() + self.addend.abs()) * reciprocal.abs() * precision;
        let is_zero = bits << (u64::BITS as usize + 1 - 8 * N::WIDTH) == 0;
        if !(size < self.largest
            && doubt < 0.25
            && (x.abs() >= f32::MIN_POSITIVE.into() || is_zero))
        {
            return None;
        }
        let (whole, negative) = (Wide::nearest_integer(size), estimate.is_sign_negative());
        let signed = |size: f64| select(negative, -size, size);
        let is_nearest = matches!(rounding, Rounding::NearestEven | Rounding::NearestAway);
        let excess = size - whole;
        if excess.abs() > doubt {
            let rounded = match rounding {
                _ if is_nearest => (excess.abs() < 0.5 - doubt).then_some(whole)?,
                Rounding::Up if !negative => whole + f64::from(excess > 0.0),
                Rounding::Down if negative => whole + f64::from(excess > 0.0),
                _ => whole - f64::from(excess < 0.0),
            };
            let is_tiny = size < 1.0 && !has_offset;
            return Some((signed(rounded), select(is_tiny, Status::Underflowed, Status::Rounded)));
        }
        let back = self.apply::<N, true, true>(signed(whole));
        let digits = FloatCore::powi(10.0, if is_f32 { f32::DIGITS } else { f64::DIGITS } as i32);
        // No two decimals of that many digits share a float.
        let is_short = x.abs() < 0.99 * digits * self.last_place;
        match (back.is_deferred(), back.bits.get() as u64 == bits) {
            _ if is_zero && !has_offset => Some((estimate, Status::Exact)),
            (false, true) if if by_digits { is_short } else { back.is_exact() } => {
                Some((signed(whole), Status::Exact))
            }
            (false, false) if is_nearest && whole > 1.0 && !is_zero => {
                Some((signed(whole), Status::Rounded))
            }
            _ => None,
        }
    }
}

fn short_product<const N: usize>(factors: [u64; N]) -> Option<u64> {
    factors.into_iter().try_fold(1, u64::checked_mul).filter(|n| n >> NUMERATOR_BITS == 0)
}
