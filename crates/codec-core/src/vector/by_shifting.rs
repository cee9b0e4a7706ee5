//! Decoding a binary format in integers. It serves every mode, and results of any size.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::fixed::FixedWidth;
use crate::number::options::Rounding;
use crate::number::value::{Finite, Nan, Radix, Value};
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Kernel, Lane};
use crate::vector::marks::{CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, ROUNDED, UNDERFLOWED};
use crate::vector::order::Order;
use crate::vector::rounding::{Hazards, Mode, Overflow, fit_nan, split};
use crate::vector::settings::Settings;
use crate::vector::word::{Integer, Word};

/// Decodes `S` into the float `N`, in the tier [`Any`](crate::vector::kernel::Tier::Any).
pub(crate) struct ByShifting<S, N, W> {
    mode: Mode<W>,
    overflow: Overflow<N, W>,
    absent: Normalised<W>,
    /// All ones, unless the absent value is zero, whose sign and exponent do not matter.
    absent_scale_mask: W,
    source: PhantomData<S>,
}

/// A number in a form that is the same for all of its encodings.
#[derive(Clone, Copy)]
struct Normalised<W> {
    /// The significand, with its leading bit at the top of the word.
    top: W,
    /// One less than the float's exponent field, because the leading bit is added to it.
    field: W,
    sign: W,
}

impl<S: FixedWidth, N: FixedWidth, W: Word> Kernel for ByShifting<S, N, W> {
    type Source = S;
    type Target = N;
    type Word = W;

    const DECODING: bool = true;
    const IS_RARE: bool = true;
    const IS_SHORT: bool = false;
    const MARKS: Marks = Marks::BothSets;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let (options, absent) = (settings.decoding(), settings.absent.number());
        // No number has a leading bit that is not at the top.
        let none = Normalised { top: W::of(1), field: W::of(0), sign: W::of(0) };
        Some(Self {
            mode: Mode::of(options.rounding.unwrap_or(Rounding::NearestEven)),
            overflow: Overflow::new(Self::HAZARDS.large, &options),
            absent: absent.map_or(none, Self::normalise::<true>),
            absent_scale_mask: W::of(-i64::from(!absent.is_some_and(Finite::is_zero))),
            source: PhantomData,
        })
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<W> {
        match order.read::<S>(slot).unpack() {
            Value::Finite(x) => self.number::<WIDE_OPS>(x),
            Value::Infinity { negative } => {
                Lane::new(Ieee::<N, W>::sign(negative) | Ieee::<N, W>::infinity(), EXACT)
            }
            Value::Nan(nan) => Self::nan(nan),
            _ => Lane::new(Ieee::<N, W>::nan(), NON_NUMBER | CHANGED),
        }
    }
}

impl<S: FixedWidth, N: FixedWidth, W: Word> ByShifting<S, N, W> {
    const HAZARDS: Hazards = Hazards::of(&S::SPEC, &N::SPEC);

    /// Whether a number is outside its `Spec`, as it may be from a user's `unpack`. For most formats
    /// the compiler sees that none is.
    #[inline(always)]
    fn is_outside_spec(x: Finite) -> bool {
        let spec = const { &S::SPEC };
        let most = spec.max_significand_at(true, spec.max_exponent).max(!(!0 << spec.digits));
        let is_in_range = (x.exponent >= spec.min_exponent) & (x.exponent <= spec.max_exponent);
        // The halves are tested separately, because vectors have no 128-bit lanes.
        let (high, low) = (x.significand >> W::LEN, W::of(x.significand as i64));
        (x.radix != Radix::Binary)
            | (high != 0)
            | (low > W::of(most as i64))
            | !(is_in_range | (low == W::of(0)) & (x.exponent == 0))
    }

    #[inline(always)]
    fn normalise<const WIDE_OPS: bool>(x: Finite) -> Normalised<W> {
        let significand = W::of(x.significand as i64);
        let (top, zeros) = significand.normalise::<WIDE_OPS>(S::SPEC.digits as usize);
        let field = i64::from(x.exponent) + W::LEN as i64 + Ieee::<N, W>::BIAS - 2;
        Normalised { top, field: W::of(field) - zeros.cast(), sign: Ieee::<N, W>::sign(x.negative) }
    }

    #[inline(always)]
    fn number<const WIDE_OPS: bool>(&self, x: Finite) -> Lane<W> {
        let (int, zero, Hazards { long, small, large }) = (W::Signed::of, W::of(0), Self::HAZARDS);
        let Normalised { top, field, sign } = Self::normalise::<WIDE_OPS>(x);
        let other_scale =
            (field ^ self.absent.field | sign ^ self.absent.sign) & self.absent_scale_mask;
        let is_absent = top ^ self.absent.top | other_scale == zero;

        // A subnormal result has the lowest exponent, and keeps fewer digits.
        let field = field.cast::<W::Signed>();
        let (shortfall, field) =
            if small { (field.min(int(0)), field.max(int(0))) } else { (int(0), field) };
        let (kept, dropped) = split(top, int(N::SPEC.digits.into()) + shortfall, small);
        let inexact = (long | small) & (dropped != zero);
        let rounded = if long | small { self.mode.round(x.negative, kept, dropped) } else { kept };
        let field = if large { field.min(int(Ieee::<N, W>::TOP_FIELD)) } else { field };
        let size = (field.cast::<W>() << Ieee::<N, W>::FRACTION_BITS) + rounded;
        let size = select(top == zero, zero, size);

        let loss = select(shortfall < int(0), W::of(UNDERFLOWED), W::of(ROUNDED));
        let lane = Lane { bits: size, marks: select(inexact, loss, W::of(EXACT)) }
            .replace_if(large & (size >= Ieee::<N, W>::infinity()), self.overflow.lane(x.negative));
        Lane { bits: sign | lane.bits, ..lane }
            .replace_if(is_absent, Lane::new(Ieee::<N, W>::nan(), NON_NUMBER))
            .mark_if(Self::is_outside_spec(x), DEFERRED)
    }

    #[inline(always)]
    fn nan(source: Nan) -> Lane<W> {
        let payload = W::of(source.payload as i64);
        let (nan, marks) = fit_nan::<S, N, W>(source.negative, source.signalling, payload);
        let quiet = select(nan.signalling, Ieee::<N, W>::infinity(), Ieee::<N, W>::nan());
        Lane { bits: Ieee::<N, W>::sign(nan.negative) | quiet | W::of(nan.payload as i64), marks }
            .mark_if(source.payload > S::SPEC.max_payload.unwrap_or(0), DEFERRED)
    }
}
