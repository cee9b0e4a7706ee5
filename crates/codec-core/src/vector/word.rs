//! The integers that a kernel computes in. They have 32 bits where that is enough, because a vector
//! then holds twice as many. Their arithmetic wraps, because a deferred lane may hold anything.

use core::hint::select_unpredictable as select;
use core::num::Wrapping;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Shl, Shr, Sub};

use num_traits::float::FloatCore;

use crate::number::spec::Spec;

pub(crate) type Narrow = Wrapping<u32>;
pub(crate) type Wide = Wrapping<u64>;

/// A significand with fewer digits than these converts to a float as a signed integer.
const I32_DIGITS: usize = i32::BITS as usize - 1;
const I64_DIGITS: usize = i64::BITS as usize - 1;

pub(crate) trait Integer:
    Copy
    + Default
    + Ord
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    /// These two truncate or extend, as `as` does.
    fn of(n: i64) -> Self;
    fn get(self) -> i64;

    #[inline(always)]
    fn cast<T: Integer>(self) -> T {
        T::of(self.get())
    }
}

macro_rules! impl_integer {
    ($($integer:ty),*) => {$(
        impl Integer for Wrapping<$integer> {
            #[inline(always)]
            fn of(n: i64) -> Self {
                Self(n as $integer)
            }

            #[inline(always)]
            fn get(self) -> i64 {
                self.0 as i64
            }
        }
    )*};
}

impl_integer!(u32, i32, u64, i64);

/// An unsigned lane, with the signed integer and the IEEE float of its size.
pub(crate) trait Word: Integer {
    type Signed: Integer;
    type Float: FloatCore;
    /// The length in bits.
    const LEN: usize = 8 * size_of::<Self>();
    const FRACTION_BITS: usize;
    const BIAS: i64 = (1 << (Self::LEN - Self::FRACTION_BITS - 2)) - 1;
    /// The highest power of ten that the float holds exactly.
    const EXACT_TENS: i64 = (2u64 << Self::FRACTION_BITS).ilog(5) as i64;
    /// The most digits that every vector unit converts to a float cheaply and exactly.
    const SHORT_DIGITS: usize;

    /// The word at the start of `bytes`, in native order.
    fn load(bytes: &[u8]) -> Self;

    /// The float with these bits, and the bits of a float.
    fn as_float(self) -> Self::Float;
    fn of_float(float: Self::Float) -> Self;

    /// Conversions between the float and other types.
    fn constant(x: f64) -> Self::Float;
    fn widen(float: Self::Float) -> f64;
    fn of_i32(n: i32) -> Self::Float;

    /// Shifts that give zero for a count of `LEN` or more, as vector instructions do.
    fn shift_left(self, places: Self::Signed) -> Self;
    fn shift_right(self, places: Self::Signed) -> Self;

    fn leading_zeros(self) -> Self::Signed;

    /// The bits of the nearest float to this, which has at most `digits` bits or is 2^`digits`. If
    /// that is exact, it is the same in every floating-point environment.
    fn to_float<const WIDE_OPS: bool>(self, digits: usize) -> Self;

    /// The same float, and whether it was rounded, on a host that rounds to nearest.
    #[inline(always)]
    fn round_to_float<const WIDE_OPS: bool>(self, digits: usize) -> (Self::Float, bool) {
        if WIDE_OPS || digits <= Self::SHORT_DIGITS {
            // It is exact if all that lies below the float's digits is among the trailing zeros.
            let trailing_zeros = (self - Self::of(1)) & !self;
            let is_rounded = self >> (Self::FRACTION_BITS + 1) > trailing_zeros;
            return (self.to_float::<WIDE_OPS>(digits).as_float(), is_rounded);
        }
        // Each half converts exactly, so their sum is the only rounding.
        let [(high, high_base), (low, low_base)] = self.halves();
        let high = high - (high_base + low_base);
        (high + low, high + low - high != low)
    }

    /// The high half and the low half, each as the fraction of a float. That float is the value of
    /// the half plus the base that is returned with it.
    #[inline(always)]
    fn halves(self) -> [(Self::Float, Self::Float); 2] {
        let half = Self::LEN / 2;
        [(self >> half, half), (self << half >> half, 0)].map(
            #[inline(always)]
            |(bits, unit)| {
                let base = Self::power_of_two((Self::FRACTION_BITS + unit) as i64);
                ((Self::of_float(base) | bits).as_float(), base)
            },
        )
    }

    /// Moves the highest set bit to the top, and says how far. For zero the count means nothing.
    #[inline(always)]
    fn normalise<const WIDE_OPS: bool>(self, digits: usize) -> (Self, Self::Signed) {
        if WIDE_OPS {
            // The extra bit shows the compiler that the count is a valid shift.
            let zeros = (self | Self::of(1)).leading_zeros();
            return (self.shift_left(zeros), zeros);
        }
        // Without an instruction that counts zeros, the exponent of a float counts them.
        let float = if digits <= Self::SHORT_DIGITS {
            self.to_float::<WIDE_OPS>(digits)
        } else {
            let [high, low] = self.halves().map(
                #[inline(always)]
                |(float, base)| float - base,
            );
            Self::of_float(select(high > low, high, low))
        };
        let top_field = Self::of(Self::BIAS + Self::LEN as i64 - 1);
        let zeros = (top_field - (float >> Self::FRACTION_BITS)).cast();
        (self.shift_left(zeros), zeros)
    }

    /// 2^`exponent`, which must be normal.
    #[inline(always)]
    fn power_of_two(exponent: i64) -> Self::Float {
        (Self::of(exponent + Self::BIAS) << Self::FRACTION_BITS).as_float()
    }

    /// Ten to a power of at most `most`, as a product over the bits of the power. It is exact up to
    /// `EXACT_TENS`. Vectors do this faster than they read a table.
    #[inline(always)]
    fn power_of_ten(power: Self, most: i64) -> Self::Float {
        let factor = |bit: u32| {
            let is_set = (i64::from(bit) <= most) & (power & Self::of(bit.into()) != Self::of(0));
            select(is_set, Self::constant(10u64.pow(bit) as f64), Self::constant(1.0))
        };
        factor(1) * factor(2) * factor(4) * (factor(8) * factor(16))
    }

    /// The nearest integer to a number from zero to 2^`FRACTION_BITS`, on a host that rounds to
    /// nearest.
    #[inline(always)]
    fn nearest_integer(x: Self::Float) -> Self::Float {
        let units = Self::power_of_two(Self::FRACTION_BITS as i64);
        x + units - units
    }
}

macro_rules! word_methods {
    ($unsigned:ty, $signed:ty, $float:ty) => {
        type Signed = Wrapping<$signed>;
        type Float = $float;
        const FRACTION_BITS: usize = <$float>::MANTISSA_DIGITS as usize - 1;

        #[inline(always)]
        fn load(bytes: &[u8]) -> Self {
            Self(bytes.first_chunk().map_or(0, |first| <$unsigned>::from_ne_bytes(*first)))
        }

        #[inline(always)]
        fn as_float(self) -> $float {
            <$float>::from_bits(self.0)
        }

        #[inline(always)]
        fn of_float(float: $float) -> Self {
            Self(float.to_bits())
        }

        #[inline(always)]
        fn constant(x: f64) -> $float {
            x as $float
        }

        #[inline(always)]
        fn widen(float: $float) -> f64 {
            float.into()
        }

        #[inline(always)]
        fn of_i32(n: i32) -> $float {
            n as $float
        }

        #[inline(always)]
        fn shift_left(self, places: Self::Signed) -> Self {
            let places = places.0 as $unsigned;
            Self(if places < Self::LEN as $unsigned { self.0 << places } else { 0 })
        }

        #[inline(always)]
        fn shift_right(self, places: Self::Signed) -> Self {
            let places = places.0 as $unsigned;
            Self(if places < Self::LEN as $unsigned { self.0 >> places } else { 0 })
        }

        #[inline(always)]
        fn leading_zeros(self) -> Self::Signed {
            Wrapping(self.0.leading_zeros() as _)
        }
    };
}

impl Word for Narrow {
    const SHORT_DIGITS: usize = f32::MANTISSA_DIGITS as usize;

    word_methods!(u32, i32, f32);

    #[inline(always)]
    fn to_float<const WIDE_OPS: bool>(self, digits: usize) -> Self {
        Self(f32::to_bits(if digits < I32_DIGITS { self.0 as i32 as f32 } else { self.0 as f32 }))
    }
}

impl Word for Wide {
    const SHORT_DIGITS: usize = Self::FRACTION_BITS;

    word_methods!(u64, i64, f64);

    #[inline(always)]
    fn to_float<const WIDE_OPS: bool>(self, digits: usize) -> Self {
        /// The float whose last place is worth 1.
        const UNITS: f64 = (1u64 << 52) as f64;

        Self(f64::to_bits(match digits {
            _ if digits < I32_DIGITS => f64::from(self.0 as i32),
            _ if digits < I64_DIGITS && WIDE_OPS => self.0 as i64 as f64,
            // The subtraction gives minus zero on a host that rounds down.
            _ if digits <= Self::FRACTION_BITS => {
                (f64::from_bits(UNITS.to_bits().wrapping_add(self.0)) - UNITS).abs()
            }
            _ => self.0 as f64,
        }))
    }
}

/// Whether a word holds every significand and NaN payload of a binary format.
pub(crate) const fn holds<W: Word>(spec: &Spec) -> bool {
    let payload_fits = match spec.max_payload {
        Some(max) => max >> W::LEN == 0,
        None => true,
    };
    // Two's complement has one more negative number, which takes one more bit.
    let most_negative = spec.max_significand_at(true, spec.max_exponent);
    spec.is_binary()
        && spec.digits as usize <= W::LEN
        && most_negative >> W::LEN == 0
        && payload_fits
}
