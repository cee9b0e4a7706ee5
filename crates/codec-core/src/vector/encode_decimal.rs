//! Encoding `f32` or `f64` in a small decimal format, in any mode.
//!
//! A float stands for its shortest digits, but they need not be found. A decimal that is as short
//! as a significand, or as a tie between two, is itself the shortest form of its nearest float. So
//! comparing the input with that float is the same as comparing its digits with the decimal.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::exact::round::overflow;
use crate::format::fixed::FixedWidth;
use crate::format::float::spec_of;
use crate::number::options::Precision;
use crate::number::spec::{Special, Tiny};
use crate::number::value::Value;
use crate::vector::encode::pack_bits;
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Kernel, Lane};
use crate::vector::marks::{DEFERRED, EXACT, Marks, NON_NUMBER, OVERFLOWED, ROUNDED, UNDERFLOWED};
use crate::vector::order::Order;
use crate::vector::rounding::{Mode, host_rounds_to_nearest};
use crate::vector::settings::Settings;
use crate::vector::word::{Integer, Word};

/// Encodes the float `S`, which is as wide as `W`, at the caller's exponent if `FIXED` and otherwise
/// at the finest.
pub(crate) struct DecimalEncoder<S, T, W: Word, const FIXED: bool> {
    mode: Mode<W>,
    highest_exponent: W::Signed,
    /// What too large a number becomes, if positive and if negative.
    overflow: [Lane<W>; 2],
    formats: PhantomData<(S, T)>,
}

/// A magnitude rounded at one exponent.
#[derive(Clone, Copy)]
struct Attempt<W: Word> {
    significand: W,
    exponent: W::Signed,
    fits: bool,
    inexact: bool,
    is_below_one_unit: bool,
    /// It has too many digits for a float to tell them apart.
    is_too_long: bool,
}

impl<S: FixedWidth, T: FixedWidth, W: Word, const FIXED: bool> Kernel
    for DecimalEncoder<S, T, W, FIXED>
{
    type Source = S;
    type Target = T;
    type Word = W;

    const DECODING: bool = false;
    const IS_SHORT: bool = false;
    const MARKS: Marks = Marks::BothSets;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let (spec, options) = (spec_of::<T>(), &settings.options);
        options.check(spec).ok()?;
        let highest = match options.precision {
            Some(Precision::Fixed(exponent))
                if FIXED && i64::from(exponent).abs() <= W::EXACT_TENS =>
            {
                exponent
            }
            None | Some(Precision::Finest) if !FIXED && spec.tiny == Tiny::Ordinary => {
                spec.max_exponent
            }
            _ => return None,
        };
        let mut kernel = Self {
            mode: Mode::of(options.rounding.unwrap_or(spec.rounding)),
            highest_exponent: Integer::of(highest.into()),
            overflow: [Lane::deferred(); 2],
            formats: PhantomData,
        };
        kernel.overflow = [false, true].map(|negative| {
            overflow(negative, highest, spec, options)
                .map_or(Lane::deferred(), |x| Lane::new(pack_bits::<T, W>(x), OVERFLOWED))
        });
        (!options.exact_value && settings.absent.number().is_none() && host_rounds_to_nearest())
            .then_some(kernel)
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<W> {
        let spec = spec_of::<T>();
        let float = order.read_bits::<S, W>(slot);
        let (negative, magnitude) =
            (Ieee::<S, W>::is_negative(float), Ieee::<S, W>::magnitude(float));
        let size = magnitude.as_float();
        let (x, is_out_of_reach) = if FIXED {
            (self.at(self.highest_exponent, negative, size), false)
        } else {
            self.finest(negative, size)
        };
        let significand = select(x.fits, x.significand, W::of(0));
        let signed = negative & ((significand != W::of(0)) | spec.has(Special::NegativeZero));
        let number =
            Value::decimal(signed, (significand.get() as u64).into(), x.exponent.get() as i32);
        let mut lane = Lane::new(
            pack_bits::<T, W>(if FIXED { number } else { spec.finest_form(number) }),
            EXACT,
        )
        .mark_if(x.inexact, ROUNDED)
        .mark_if(!FIXED & x.inexact & x.is_below_one_unit, UNDERFLOWED);
        if !FIXED && spec.has(Special::NRes) {
            lane.bits = select(
                x.inexact & (significand == W::of(0)),
                pack_bits::<T, W>(Value::NRes),
                lane.bits,
            );
        }
        let [above, below] = self.overflow;
        // The host may take a subnormal for zero.
        let is_subnormal = magnitude - W::of(1) < W::of((1 << W::FRACTION_BITS) - 1);
        let is_finite = magnitude < Ieee::<S, W>::infinity();
        lane = lane
            .replace_if(!x.fits, above.replace_if(negative, below))
            .mark_if(is_out_of_reach | x.is_too_long | is_subnormal | !is_finite, DEFERRED);
        if spec.has(Special::Nan) {
            let is_kept = (magnitude == Ieee::<S, W>::nan()) & !(negative & spec.nan_has_sign());
            lane = lane.replace_if(is_kept, Lane::new(pack_bits::<T, W>(Value::NAN), NON_NUMBER));
        }
        lane
    }
}

impl<S: FixedWidth, T: FixedWidth, W: Word, const FIXED: bool> DecimalEncoder<S, T, W, FIXED> {
    /// Below this, a significand and one digit more read back from their nearest float.
    const SHORT: f64 = 10u64.pow((1u64 << W::FRACTION_BITS).ilog10() - 1) as f64;
    /// No significand of the target is as large as 2 to this power.
    const SIGNIFICAND_BITS: i64 = (T::SPEC.max_significand_at(false, 1) + 1).ilog2() as i64 + 1;

    /// Rounds at the lowest exponent that fits, and says if that is past the exact powers of ten.
    #[inline(always)]
    fn finest(&self, negative: bool, size: W::Float) -> (Attempt<W>, bool) {
        /// log10(2), in 4096ths.
        const LOG10_2: i64 = 1233;

        let (int, bits) = (W::Signed::of, W::of_float(size));
        let (least, most) = (int(T::SPEC.min_exponent.into()), int(T::SPEC.max_exponent.into()));
        let excess =
            (bits >> W::FRACTION_BITS).cast::<W::Signed>() - int(W::BIAS + Self::SIGNIFICAND_BITS);
        // Nothing lower can fit, and the next is sure to.
        let estimate = ((excess * int(LOG10_2)) >> 12) + int(1);
        let first = select(bits == W::of(0), int(T::SPEC.zero_exponent.into()), estimate)
            .max(least)
            .min(most);
        let (finer, coarser) =
            (self.at(first, negative, size), self.at((first + int(1)).min(most), negative, size));
        let pick = |a: bool, b: bool| select(finer.fits, a, b);
        let attempt = Attempt {
            significand: select(finer.fits, finer.significand, coarser.significand),
            exponent: select(finer.fits, finer.exponent, coarser.exponent),
            fits: finer.fits | coarser.fits,
            inexact: pick(finer.inexact, coarser.inexact),
            is_below_one_unit: finer.is_below_one_unit,
            is_too_long: finer.is_too_long | pick(false, coarser.is_too_long),
        };
        (
            attempt,
            (first < int(-W::EXACT_TENS))
                | (first >= int(W::EXACT_TENS))
                | (!attempt.fits & (coarser.exponent < most)),
        )
    }

    #[inline(always)]
    fn at(&self, exponent: W::Signed, negative: bool, size: W::Float) -> Attempt<W> {
        let (zero, one) = (W::Signed::of(0), W::constant(1.0));
        let reach = W::EXACT_TENS.min(T::SPEC.max_exponent.max(-T::SPEC.min_exponent).into());
        let tens = W::power_of_ten(exponent.max(zero - exponent).cast::<W>(), reach);
        let (multiplier, divisor) =
            (select(exponent < zero, one, tens), select(exponent < zero, tens, one));
        let nearest_float = |significand: W::Float| significand * multiplier / divisor;

        let units = size * (divisor / multiplier);
        let is_near_range = units < W::power_of_two(Self::SIGNIFICAND_BITS + 1);
        let close = W::nearest_integer(units);
        let floor = select(size < nearest_float(close), close - one, close);
        let (inexact, tie) =
            (size != nearest_float(close), nearest_float(floor + W::constant(0.5)));
        // The dropped digits, as the binary kernel has them: a half, and a bit for anything else.
        let half = W::of((size >= tie).into()) << (W::LEN - 1);
        let dropped = half | W::of((inexact & (size != tie)).into()) << 1;
        // Adding this leaves an integer in the low bits of the sum.
        let units = W::power_of_two(W::FRACTION_BITS as i64);
        let kept = W::of_float(floor + units) - W::of_float(units);
        let significand = self.mode.round(negative, kept, dropped);
        Attempt {
            significand,
            exponent,
            fits: is_near_range & (significand <= Self::largest(negative, exponent)),
            inexact,
            is_below_one_unit: kept == W::of(0),
            is_too_long: is_near_range & (close >= W::constant(Self::SHORT)),
        }
    }

    /// `Spec::max_significand_at`, as a choice among constants.
    #[inline(always)]
    fn largest(negative: bool, exponent: W::Signed) -> W {
        let spec = spec_of::<T>();
        let largest =
            |negative, exponent| W::of(spec.max_significand_at(negative, exponent) as i64);
        let at = |exponent| select(negative, largest(true, exponent), largest(false, exponent));
        let is_top = exponent == Integer::of(spec.max_exponent.into());
        select(
            exponent == Integer::of(0),
            at(0),
            select(is_top, at(spec.max_exponent), at(i32::MIN)),
        )
    }
}
