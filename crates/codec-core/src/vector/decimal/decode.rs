//! A small decimal format into `f32` or `f64`, to nearest.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::bytes::{Decode, Encode};
use crate::number::options::Rounding;
use crate::number::value::{Finite, Nan, Radix, Value};
use crate::vector::decimal::powers::{exact_powers, nearest_integer, power_of_two, raise};
use crate::vector::host::host_rounds_to_nearest;
use crate::vector::ieee::Ieee;
use crate::vector::lanes::{Kernel, Lane};
use crate::vector::order::{Order, write_native};
use crate::vector::settings::Settings;
use crate::vector::tally::{CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, ROUNDED};
use crate::vector::word::{Integer, Wide};

/// If `QUICK`, it serves no codec with an absent value, and defers all but numbers of few places.
pub(in crate::vector) struct FromDecimal<S, T, const QUICK: bool> {
    order: Order,
    /// The marks for a result that is not exact. Only the hardware's own mode is served.
    inexact_marks: Wide,
    /// NaN if there is none. Decimals this short are equal if their nearest `f64` are.
    absent: f64,
    formats: PhantomData<(S, T)>,
}

impl<S: Decode, T: Encode, const QUICK: bool> Kernel for FromDecimal<S, T, QUICK> {
    type Source = S;
    type Target = T;
    type Word = Wide;

    const HAS_OWN_DISPATCH: bool = QUICK;

    const MARKS: Marks = if QUICK { Marks::FirstSet } else { Marks::Any };

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let absent = settings.absent.number();
        let is_nearest = matches!(settings.options.rounding, None | Some(Rounding::NearestEven));
        (host_rounds_to_nearest() && absent.is_none_or(|x| is_within(x, exact_powers::<Wide>())))
            .then(|| Self {
                order: Order::new(settings.little_endian),
                inexact_marks: Wide::of(if is_nearest { ROUNDED } else { DEFERRED }),
                absent: absent.map_or(f64::NAN, |x| nearest(x).0),
                formats: PhantomData,
            })
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<Wide> {
        let Some(source) = S::of_bits(self.order.read::<S, Wide>(slot).0) else {
            return Lane::deferred();
        };
        let nan = Ieee::<T, Wide>::nan();
        let lane = match source.unpack() {
            Value::Finite(x) => self.number(x),
            _ if QUICK => Lane::deferred(),
            Value::Infinity { negative } => {
                Lane::new(Ieee::<T, Wide>::sign(negative) | Ieee::<T, Wide>::infinity(), EXACT)
            }
            Value::Nan(Nan { negative: false, signalling: false, payload: 0 }) => {
                Lane::new(nan, NON_NUMBER)
            }
            Value::Nan(_) => Lane::deferred(),
            _ => Lane::new(nan, NON_NUMBER | CHANGED),
        };
        Lane { bytes: write_native::<T, Wide>(lane.bytes), ..lane }
    }
}

impl<S, T: Encode, const QUICK: bool> FromDecimal<S, T, QUICK> {
    #[inline(always)]
    fn number(&self, x: Finite) -> Lane<Wide> {
        let (number, mut inexact) = if QUICK { nearest_of_few_places(x) } else { nearest(x) };
        let mut deferred = !is_within(x, if QUICK { FEW_PLACES } else { exact_powers::<Wide>() });
        let mut bits = number.to_bits();
        if T::MAX_LEN == size_of::<f32>() {
            // A second rounding can go wrong only if the first lands on a tie.
            let dropped = bits << (u64::BITS - f64::MANTISSA_DIGITS + f32::MANTISSA_DIGITS);
            deferred |= inexact & (dropped == 1 << (u64::BITS - 1));
            inexact |= dropped != 0;
            bits = (number as f32).to_bits().into();
        }
        Lane {
            bytes: Wide::of(bits as i64),
            marks: select(inexact, self.inexact_marks, Wide::of(EXACT)),
        }
        .replace_if(!QUICK & (number == self.absent), Lane::new(Ieee::<T, Wide>::nan(), NON_NUMBER))
        .mark_if(deferred, DEFERRED)
    }
}

#[inline(always)]
fn is_within(x: Finite, places: i64) -> bool {
    (x.radix == Radix::Decimal)
        & (x.significand <= i32::MAX as u128)
        & (i64::from(x.exponent.unsigned_abs()) <= places)
}

/// Three bits of exponent, for which no product is too long for an `f64`.
const FEW_PLACES: i64 = 7;

/// As [`nearest`], for an exponent of at most [`FEW_PLACES`] either way.
#[inline(always)]
fn nearest_of_few_places(x: Finite) -> (f64, bool) {
    /// An exact quotient leaves this many bits of an `f64` clear. No other has so long a run, since
    /// the divisor's odd part is shorter.
    const SPARE_BITS: u32 = f64::MANTISSA_DIGITS - i32::BITS;

    let digits = f64::from(x.significand as i32);
    let tens = raise(10, Wide::of(x.exponent.unsigned_abs().into()), FEW_PLACES);
    let size = select(x.exponent < 0, digits / tens, digits * tens);
    let inexact = (x.exponent < 0) & (size.to_bits() << (u64::BITS - SPARE_BITS) != 0);
    (select(x.negative, -size, size), inexact)
}

/// The nearest `f64`, and whether it is inexact.
#[inline(always)]
fn nearest(x: Finite) -> (f64, bool) {
    let (digits, exponent) = (x.significand as i32, i64::from(x.exponent));
    let fives = raise(5, Wide::of(exponent.abs()), exact_powers::<Wide>());
    let (quotient, product) = (f64::from(digits) / fives, f64::from(digits) * fives);
    // A quotient is exact if it is whole, and a product if its odd part fits in an `f64`.
    let even_part = f64::from(digits & digits.wrapping_neg());
    let is_too_long = product > even_part * power_of_two::<Wide>(f64::MANTISSA_DIGITS.into());
    let inexact = select(exponent < 0, nearest_integer::<Wide>(quotient) != quotient, is_too_long);
    let size = select(exponent < 0, quotient, product) * power_of_two::<Wide>(exponent);
    (select(x.negative, -size, size), inexact)
}
