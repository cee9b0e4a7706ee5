//! A binary format into `f32` or `f64`.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::bytes::{Decode, Encode};
use crate::number::options::Rounding;
use crate::number::spec::Special;
use crate::number::value::{Finite, Nan, Value};
use crate::vector::binary::nan::fit_nan;
use crate::vector::binary::overflow::Overflow;
use crate::vector::binary::to_native::{Float, Identity, ToNative};
use crate::vector::host::host_rounds_to_nearest;
use crate::vector::ieee::Ieee;
use crate::vector::lanes::{Kernel, Lane, width_of};
use crate::vector::mode::Mode;
use crate::vector::order::{Order, write_native};
use crate::vector::settings::Settings;
use crate::vector::tally::{CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, ROUNDED, UNDERFLOWED};
use crate::vector::word::Word;

/// If `QUICK`, it takes fewer steps by deferring every result that is not normal. Only if `ABSENT`
/// does it take every non-number, or serve a codec that has an absent value.
pub(in crate::vector) struct Decoder<S, N, W, const QUICK: bool, const ABSENT: bool> {
    order: Order,
    mode: Mode<W>,
    overflow: Overflow<N, W>,
    absent: Identity<W>,
    /// All ones, unless the absent value is zero.
    absent_scale_mask: W,
    source: PhantomData<S>,
}

impl<S: Decode, N: Encode, W: Word, const QUICK: bool, const ABSENT: bool> Kernel
    for Decoder<S, N, W, QUICK, ABSENT>
{
    type Source = S;
    type Target = N;
    type Word = W;

    const MARKS: Marks = if Self::NON_NUMBERS_CHANGE {
        Marks::FirstSetAllChanged
    } else if QUICK && !ABSENT && !ToNative::<S, N, W>::HAZARDS.long {
        Marks::OnlyDeferred
    } else if !(Self::KEEPS_NON_NUMBERS || Self::OVERFLOWS || Self::UNDERFLOWS) {
        Marks::FirstSet
    } else {
        Marks::Any
    };
    const HAS_OWN_DISPATCH: bool = width_of::<S>().is_power_of_two();

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let options = settings.decoding();
        let rounding = options.rounding.unwrap_or(Rounding::NearestEven);
        let (rounds, needs_host) =
            (ToNative::<S, N, W>::HAZARDS.long, ToNative::<S, N, W>::PRODUCT_NEEDS_HOST);
        if Self::MULTIPLIES
            && (rounds && rounding != Rounding::NearestEven
                || needs_host && !host_rounds_to_nearest())
        {
            return None;
        }
        if QUICK
            && ABSENT
            && !Self::KEEPS_NON_NUMBERS
            && !Self::OVERFLOWS
            && settings.absent.number().is_none()
        {
            return None;
        }
        let mut kernel = Self {
            order: Order::new(settings.little_endian),
            mode: if Self::MULTIPLIES {
                Mode::default()
            } else {
                ToNative::<S, N, W>::mode::<QUICK>(rounding)
            },
            overflow: if Self::OVERFLOWS { Overflow::new(&options) } else { Overflow::none() },
            absent: Identity::none(),
            absent_scale_mask: !W::of(0),
            source: PhantomData,
        };
        if ABSENT && let Some(absent) = settings.absent.number() {
            let Float { sign, magnitude, deferred, identity, .. } = kernel.float::<true>(absent);
            if QUICK && (deferred || magnitude >= Ieee::<N, W>::infinity()) {
                return None;
            } else if Self::MULTIPLIES {
                kernel.absent.digits = sign | magnitude;
            } else {
                (kernel.absent, kernel.absent_scale_mask) =
                    (identity, W::of(-i64::from(!absent.is_zero())));
            }
        }
        Some(kernel)
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<W> {
        let Some(source) = S::of_bits(self.order.read::<S, W>(slot).get() as u64) else {
            return Lane::deferred();
        };
        let lane = match source.unpack() {
            Value::Finite(x) => self.number::<AVX512>(x),
            _ if !Self::KEEPS_NON_NUMBERS => Lane::deferred(),
            Value::Infinity { negative } => {
                Lane::new(Ieee::<N, W>::sign(negative) | Ieee::<N, W>::infinity(), EXACT)
            }
            Value::Nan(_) if Self::NON_NUMBERS_CHANGE => Lane::deferred(),
            Value::Nan(nan) => Self::nan(nan),
            _ => Lane::new(
                Ieee::<N, W>::nan(),
                if Self::NON_NUMBERS_CHANGE { NON_NUMBER } else { NON_NUMBER | CHANGED },
            ),
        };
        Lane { bytes: write_native::<N, W>(lane.bytes), ..lane }
    }
}

impl<S: Decode, N: Encode, W: Word, const QUICK: bool, const ABSENT: bool>
    Decoder<S, N, W, QUICK, ABSENT>
{
    /// Missing values are ordinary data, so even the quick kernel has them.
    const KEEPS_NON_NUMBERS: bool = if QUICK && !ABSENT {
        S::SPEC.has(Special::Missing)
    } else {
        !S::SPEC.specials().is_empty()
    };
    const NON_NUMBERS_CHANGE: bool = QUICK && !ABSENT && Self::KEEPS_NON_NUMBERS;

    const OVERFLOWS: bool =
        (!QUICK || ABSENT && Self::MULTIPLIES) && ToNative::<S, N, W>::HAZARDS.large;
    const UNDERFLOWS: bool = !QUICK && ToNative::<S, N, W>::HAZARDS.small;
    /// A product serves the full kernel too, where every result is exact and normal.
    const MULTIPLIES: bool = {
        let hazards = ToNative::<S, N, W>::HAZARDS;
        let is_exact = !(ToNative::<S, N, W>::PRODUCT_NEEDS_HOST || hazards.small || hazards.large);
        ToNative::<S, N, W>::CAN_MULTIPLY && (QUICK || is_exact)
    };

    #[inline(always)]
    fn float<const AVX512: bool>(&self, x: Finite) -> Float<W> {
        if Self::MULTIPLIES && Self::OVERFLOWS {
            ToNative::<S, N, W>::by_product::<AVX512, true>(x)
        } else if Self::MULTIPLIES {
            ToNative::<S, N, W>::by_product::<AVX512, false>(x)
        } else {
            ToNative::<S, N, W>::by_rounding::<AVX512, QUICK>(x, self.mode)
        }
    }

    #[inline(always)]
    fn number<const AVX512: bool>(&self, x: Finite) -> Lane<W> {
        let Float { sign, magnitude, inexact, tiny, deferred, identity } = self.float::<AVX512>(x);
        let loss = select(tiny, W::of(UNDERFLOWED), W::of(ROUNDED));
        let mut lane = Lane { bytes: magnitude, marks: select(inexact, loss, W::of(EXACT)) };
        if Self::OVERFLOWS {
            lane = lane
                .replace_if(magnitude >= Ieee::<N, W>::infinity(), self.overflow.lane(x.negative));
        }
        let other_scale = (identity.scale ^ self.absent.scale) & self.absent_scale_mask;
        let is_absent = ABSENT
            & match Self::MULTIPLIES {
                true => (sign | magnitude).as_float() == self.absent.digits.as_float(),
                false => identity.digits ^ self.absent.digits | other_scale == W::of(0),
            };
        Lane { bytes: sign | lane.bytes, ..lane }
            .replace_if(is_absent, Lane::new(Ieee::<N, W>::nan(), NON_NUMBER))
            .mark_if(deferred, DEFERRED)
    }

    #[inline(always)]
    fn nan(source: Nan) -> Lane<W> {
        let (nan, marks) =
            fit_nan::<S, N, W>(source.negative, source.signalling, W::of(source.payload as i64));
        let quiet = select(nan.signalling, Ieee::<N, W>::infinity(), Ieee::<N, W>::nan());
        Lane { bytes: Ieee::<N, W>::sign(nan.negative) | quiet | W::of(nan.payload as i64), marks }
            .mark_if(source.payload > S::SPEC.max_payload.unwrap_or(0), DEFERRED)
    }
}
