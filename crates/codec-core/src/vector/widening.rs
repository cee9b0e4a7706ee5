//! Decoding a format of few digits in two steps: most of the work in 32-bit lanes, of which a vector
//! holds twice as many, and only the last of it in `f64`.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;
use core::num::Wrapping;

use crate::format::fixed::FixedWidth;
use crate::number::spec::Special;
use crate::number::value::{Radix, Value};
use crate::vector::by_arithmetic::{ByArithmetic, Nearest, exceeds, signed};
use crate::vector::kernel::{Halfway, Kernel, Lane, Ordinary};
use crate::vector::marks::{DEFERRED, Marks};
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::word::{Narrow, Wide, Word};

/// The most decimal places, either way. They take three bits, and their power of ten is an `f32`.
const MOST_PLACES: u32 = 7;
/// A repeating binary fraction has no run of zeros as long as its divisor, so an inexact quotient
/// never ends in this many.
const TESTED_BITS: u32 = 5u32.pow(MOST_PLACES).ilog2();

/// Whether [`Widening`] is the fastest way from `F` to the float `N`.
pub(crate) const fn widens<F: FixedWidth, N: FixedWidth>() -> bool {
    if !F::SPEC.is_binary() {
        return true;
    }
    let fits_f32 = F::WIDTH <= size_of::<f32>() && F::SPEC.digits <= f32::MANTISSA_DIGITS;
    // An integer, or an IEEE float of a wide range, takes too few steps to gain anything.
    let is_trivial = F::SPEC.min_exponent == F::SPEC.max_exponent
        || F::SHORTCUTS.has_fields && F::SHORTCUTS.to_f32.is_none();
    N::WIDTH == size_of::<f64>() && fits_f32 && !is_trivial && !F::SPEC.has(Special::Missing)
}

/// Decodes `S` into the float `N`, in the ordinary tier. Between the steps, a binary number is an
/// exact `f32`. A decimal one is an integer and a power of ten, which is negated if it divides.
pub(crate) struct Widening<S, N>(PhantomData<(S, N)>);

impl<S: FixedWidth, N: FixedWidth> Kernel for Widening<S, N> {
    type Source = S;
    type Target = N;
    type Word = Wide;

    const DECODING: bool = true;
    const IS_SHORT: bool = S::WIDTH <= size_of::<u32>();
    const MARKS: Marks = if S::SPEC.is_binary() { Marks::OnlyDeferred } else { Marks::FirstSet };
    const HAS_TWO_STEPS: bool = true;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let is_served = ByArithmetic::<S, N, Wide, Ordinary>::serves(settings.options.rounding);
        is_served.then_some(Self(PhantomData))
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<Wide> {
        let Halfway { digits, scale, deferred } = self.first_step(slot, order);
        self.second_step(digits, scale).defer_if(deferred != 0)
    }

    #[inline(always)]
    fn first_step(&self, slot: &[u8], order: Order) -> Halfway {
        if let Some(decode) = S::SHORTCUTS.to_f32 {
            let step = decode(order.read_bits::<S, Narrow>(slot).0);
            return Halfway { digits: step.bits, scale: 0, deferred: step.deferred };
        }
        let source = order.read::<S>(slot);
        if const { !S::SPEC.is_binary() } {
            return Self::decimal(source);
        }
        let Value::Finite(x) = source.unpack() else { return Halfway::DEFERRED };
        let nearest = ByArithmetic::<S, f32, Narrow, Ordinary>::binary::<false>(source, x);
        let deferred = select(nearest.deferred, DEFERRED as u32, 0);
        Halfway { digits: nearest.float.to_bits(), scale: 0, deferred }
    }

    #[inline(always)]
    fn second_step(&self, digits: u32, scale: u32) -> Lane<Wide> {
        let float = if const { S::SPEC.is_binary() } {
            f64::from(f32::from_bits(digits))
        } else {
            let (digits, tens) = (f64::from(digits as i32), f64::from(f32::from_bits(scale)));
            let divides = tens.is_sign_negative() | (Self::HIGHEST == 0);
            select(divides, digits / tens.abs(), digits * tens)
        };
        let inexact = !S::SPEC.is_binary() & (float.to_bits() & ((1 << TESTED_BITS) - 1) != 0);
        ByArithmetic::<S, N, Wide, Ordinary>::lane(Nearest { float, inexact, deferred: false })
    }
}

impl<S: FixedWidth, N: FixedWidth> Widening<S, N> {
    const LARGEST: u128 = match ByArithmetic::<S, N, Wide, Ordinary>::LARGEST {
        largest if largest < i32::MAX as u128 => largest,
        _ => i32::MAX as u128,
    };
    /// The highest exponent at which every product is exact, and ends in the tested zeros.
    const HIGHEST: i32 = {
        let places = ((1 << (f64::MANTISSA_DIGITS - TESTED_BITS)) / Self::LARGEST).ilog(5);
        match places {
            _ if S::SPEC.max_exponent <= 0 => 0,
            ..MOST_PLACES => places as i32,
            _ => MOST_PLACES as i32,
        }
    };

    #[inline(always)]
    fn decimal(source: S) -> Halfway {
        /// Stands in for whatever is not a short decimal number.
        const OUT_OF_RANGE: i32 = MOST_PLACES as i32 + 1;

        let (digits, exponent) = match source.unpack() {
            Value::Finite(x) => {
                let (digits, is_minus_zero) = signed(source, x);
                let is_long = exceeds(x, Self::LARGEST) | (x.radix != Radix::Decimal);
                (digits, select(is_minus_zero | is_long, OUT_OF_RANGE, x.exponent))
            }
            _ => (S::MANTISSA.map_or(0, |mantissa| mantissa(source)), OUT_OF_RANGE),
        };
        let places = exponent.unsigned_abs();
        let tens = Narrow::power_of_ten(Wrapping(places), MOST_PLACES.into());
        let is_too_high = Self::HIGHEST < MOST_PLACES as i32 && exponent > Self::HIGHEST;
        Halfway {
            digits: digits as u32,
            scale: tens.to_bits() | (exponent & i32::MIN) as u32,
            deferred: places & !MOST_PLACES | select(is_too_high, DEFERRED as u32, 0),
        }
    }
}
