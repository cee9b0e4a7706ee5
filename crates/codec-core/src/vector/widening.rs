//! Decoding a format of few digits in two steps: most of the work in 32-bit lanes, of which a vector
//! holds twice as many, and only the last of it in `f64`.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::fixed::FixedWidth;
use crate::number::spec::Special;
use crate::number::value::{Radix, Value};
use crate::vector::by_arithmetic::{ByArithmetic, Nearest, exceeds, signed};
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Halfway, Kernel, Lane, Ordinary};
use crate::vector::marks::{DEFERRED, Marks, NON_NUMBER};
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::word::{Integer, Narrow, Wide, Word};

/// The most decimal places, either way. They take three bits, and their power of ten is an `f32`.
const MOST_PLACES: u32 = 7;
/// A repeating binary fraction has no run of zeros as long as its divisor, so an inexact quotient
/// never ends in this many.
const TESTED_BITS: u32 = 5u32.pow(MOST_PLACES).ilog2();

/// Decodes `S` into the float `N`, in the ordinary tier. Between the steps, a binary number is an
/// exact `f32`, in which form an absent value is cheap to find. A decimal one is an integer and a
/// power of ten.
pub(crate) struct Widening<S, N> {
    /// An `f32` is the absent value if its `compared` bits are `wanted`.
    compared: u32,
    wanted: u32,
    types: PhantomData<(S, N)>,
}

impl<S: FixedWidth, N: FixedWidth> Kernel for Widening<S, N> {
    type Source = S;
    type Target = N;
    type Word = Wide;

    const DECODING: bool = true;
    const IS_SHORT: bool = S::WIDTH <= size_of::<u32>();
    const MARKS: Marks = Marks::FirstSet;
    const TAKES_FEW: bool = S::SPEC.is_binary();
    const HAS_TWO_STEPS: bool = true;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let is_served = ByArithmetic::<S, N, Wide, Ordinary>::serves(settings.options.rounding);
        let (compared, wanted) = settings.absent.as_f32_bits();
        is_served.then_some(Self { compared, wanted, types: PhantomData })
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<Wide> {
        let halfway = self.first_step::<true>(slot, order);
        let lane = self.second_step(halfway.digits, halfway.scale, halfway.exponent > 0);
        // These two marks are joined before they are widened.
        let marks = select(halfway.is_absent, NON_NUMBER as u32, 0)
            | select(halfway.deferred == 0, 0, DEFERRED as u32);
        Lane { marks: lane.marks | Wide::of(marks.into()), ..lane }
    }

    #[inline(always)]
    fn has_absent(&self) -> bool {
        S::SPEC.is_binary() && self.compared != 0
    }

    #[inline(always)]
    fn first_step<const HAS_ABSENT: bool>(&self, slot: &[u8], order: Order) -> Halfway {
        if const { !S::SPEC.is_binary() } {
            return Self::decimal(order.read(slot));
        }
        let halfway = Self::binary(slot, order);
        let is_absent = HAS_ABSENT & (halfway.digits & self.compared == self.wanted);
        let digits = select(is_absent, Ieee::<f32, Narrow>::nan().0, halfway.digits);
        Halfway { digits, is_absent, ..halfway }
    }

    #[inline(always)]
    fn second_step(&self, digits: u32, scale: f32, multiplies: bool) -> Lane<Wide> {
        let float = if const { S::SPEC.is_binary() } {
            f64::from(f32::from_bits(digits))
        } else {
            let (digits, tens) = (f64::from(digits as i32), f64::from(scale));
            select(multiplies, digits * tens, digits / tens)
        };
        let inexact = !S::SPEC.is_binary() & (float.to_bits() & ((1 << TESTED_BITS) - 1) != 0);
        ByArithmetic::<S, N, Wide, Ordinary>::lane(Nearest { float, inexact, deferred: false })
    }
}

impl<S: FixedWidth, N: FixedWidth> Widening<S, N> {
    /// Whether the format's bits are the leading bits of an `f32`.
    const IS_TOP_OF_F32: bool = S::SHORTCUTS.has_fields
        && S::SPEC.has(Special::Infinity)
        && Ieee::<S, Narrow>::BIAS == Ieee::<f32, Narrow>::BIAS;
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
    fn binary(slot: &[u8], order: Order) -> Halfway {
        if let Some(decode) = S::SHORTCUTS.to_f32 {
            let step = decode(order.read_bits::<S, Narrow>(slot).0);
            return Halfway::binary(step.bits, step.deferred);
        }
        if Self::IS_TOP_OF_F32 {
            let bits = order.read_bits::<S, Narrow>(slot).0 << (u32::BITS as usize - 8 * S::WIDTH);
            let (size, least) = (bits & !(-0f32).to_bits(), f32::MIN_POSITIVE.to_bits());
            let is_normal = size.wrapping_sub(least) <= f32::MAX.to_bits() - least;
            // Zero is accepted too, since it leaves no bit here.
            return Halfway::binary(bits, select(is_normal, 0, size));
        }
        let source = order.read::<S>(slot);
        let Value::Finite(x) = source.unpack() else { return Halfway::DEFERRED };
        let nearest = ByArithmetic::<S, f32, Narrow, Ordinary>::binary::<false>(source, x);
        Halfway::binary(nearest.float.to_bits(), select(nearest.deferred, DEFERRED as u32, 0))
    }

    #[inline(always)]
    fn decimal(source: S) -> Halfway {
        let (digits, exponent, is_other) = match (S::SHORT_DECIMAL, source.unpack()) {
            (Some(split), _) => split(source),
            (_, Value::Finite(x)) => {
                let (digits, is_minus_zero) = signed(source, x);
                let is_long = exceeds(x, Self::LARGEST) | (x.radix != Radix::Decimal);
                (digits, x.exponent, is_minus_zero | is_long)
            }
            _ => (0, 0, true),
        };
        let is_outside = (exponent < -(MOST_PLACES as i32)) | (exponent > Self::HIGHEST);
        let deferred = select(is_other | is_outside, DEFERRED as u32, 0);
        let scale =
            Narrow::power_of_ten(Narrow::of(exponent.unsigned_abs().into()), MOST_PLACES.into());
        let exponent = if Self::HIGHEST > 0 { exponent } else { 0 };
        Halfway { digits: digits as u32, exponent, scale, is_absent: false, deferred }
    }
}
