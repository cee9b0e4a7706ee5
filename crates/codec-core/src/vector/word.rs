//! The integers that a kernel computes in: 32 bits where they are enough, since twice as many then
//! fit in a vector. They wrap, because a lane that is being deferred may hold anything.

use core::hint::select_unpredictable as select;
use core::num::Wrapping;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Shl, Shr, Sub};

use num_traits::float::FloatCore;

/// A vector of the narrowest lanes. Vector loops take only whole groups, so none has a scalar copy.
pub(crate) const GROUP: usize = 16;
/// The most lanes that are tallied at once: whole unrolled loops, and a count that fits in ten bits.
pub(super) const MOST_LANES: usize = 60 * GROUP;

/// With fewer digits than these, a significand converts to a float as a signed integer.
const I32_DIGITS: usize = i32::BITS as usize - 1;
const I64_DIGITS: usize = i64::BITS as usize - 1;

pub(super) type Narrow = Wrapping<u32>;
pub(super) type Wide = Wrapping<u64>;

pub(super) trait Integer:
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
    /// As `as` casts do, these two cut or extend.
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
pub(super) trait Word: Integer {
    type Signed: Integer;
    type Float: FloatCore;
    /// In bits.
    const LEN: usize;
    const FRACTION_BITS: usize;
    const BIAS: i64;
    /// The most digits that any vector makes a float of at once, and exactly.
    const SHORT_DIGITS: usize;

    /// The first bytes of `bytes`, and back.
    fn load(bytes: &[u8]) -> Self;
    fn store(self, bytes: &mut [u8]);

    /// Shifts that give zero for any count but those below `LEN`, as vector instructions do.
    fn shift_left(self, places: Self::Signed) -> Self;
    fn shift_right(self, places: Self::Signed) -> Self;

    fn leading_zeros(self) -> Self::Signed;
    /// With its highest set bit moved to the top, by a rotation, which needs no case for zero.
    fn to_top(self) -> Self;

    /// The bits of the nearest float to this, which has at most `digits` bits or is 2^`digits`. If
    /// that is exact, it is the same in every floating-point environment.
    fn to_float<const AVX512: bool>(self, digits: usize) -> Self;

    /// The same float, and whether it was rounded, on a host that rounds to nearest.
    #[inline(always)]
    fn round_to_float<const AVX512: bool>(self, digits: usize) -> (Self::Float, bool) {
        if AVX512 || digits <= Self::SHORT_DIGITS {
            let is_rounded = self.to_top() << (Self::FRACTION_BITS + 1) != Self::of(0);
            return (self.to_float::<AVX512>(digits).as_float(), is_rounded);
        }
        // Older vectors would convert lane by lane. The sum of the halves is the one rounding.
        let [(high, high_base), (low, low_base)] = self.halves();
        let high = high - (high_base + low_base);
        (high + low, high + low - high != low)
    }

    /// The high half and the low, each set under a fixed exponent, where it is a float: its own
    /// worth plus that of the base which comes with it.
    #[inline(always)]
    fn halves(self) -> [(Self::Float, Self::Float); 2] {
        let half = Self::LEN / 2;
        [(self >> half, half), (self << half >> half, 0)].map(
            #[inline(always)]
            |(bits, unit)| {
                let field = Self::of(Self::BIAS + (Self::FRACTION_BITS + unit) as i64);
                let base = field << Self::FRACTION_BITS;
                ((base | bits).as_float(), base.as_float())
            },
        )
    }

    /// The float with these bits, and back.
    fn as_float(self) -> Self::Float;
    fn of_float(float: Self::Float) -> Self;

    /// The float nearest to a constant.
    fn constant(x: f64) -> Self::Float;

    /// A group of zeros, [`MOST_LANES`] words of all ones, and a group of zeros.
    #[allow(dead_code, reason = "only x86's loops go by groups")]
    fn weights() -> &'static [u8];

    /// Moves its highest set bit to the top, and says how far. For zero the count means nothing.
    #[inline(always)]
    fn normalise<const AVX512: bool>(self, digits: usize) -> (Self, Self::Signed) {
        if AVX512 {
            // The extra bit shows the compiler that the count is a valid shift.
            let zeros = (self | Self::of(1)).leading_zeros();
            return (self.shift_left(zeros), zeros);
        }
        // Older x86 vectors cannot count zeros, but a float's exponent does it for them.
        let float = if digits <= Self::SHORT_DIGITS {
            self.to_float::<AVX512>(digits)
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
}

/// A vector that straddles two lines of the cache takes two loads or stores.
#[repr(align(64))]
pub(crate) struct CacheLines<T>(pub T);

macro_rules! word_methods {
    ($unsigned:ty, $float:ty) => {
        type Float = $float;
        const LEN: usize = <$unsigned>::BITS as usize;
        const FRACTION_BITS: usize = <$float>::MANTISSA_DIGITS as usize - 1;
        const BIAS: i64 = <$float>::MAX_EXP as i64 - 1;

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
        fn weights() -> &'static [u8] {
            static WEIGHTS: CacheLines<[$unsigned; GROUP + MOST_LANES + GROUP]> = {
                let (mut weights, mut index) = ([0; GROUP + MOST_LANES + GROUP], 0);
                while index < MOST_LANES {
                    weights[GROUP + index] = !0;
                    index += 1;
                }
                CacheLines(weights)
            };
            bytemuck::cast_slice(&WEIGHTS.0)
        }

        #[inline(always)]
        fn load(bytes: &[u8]) -> Self {
            Self(bytes.first_chunk().map_or(0, |first| <$unsigned>::from_ne_bytes(*first)))
        }

        #[inline(always)]
        fn store(self, bytes: &mut [u8]) {
            bytes.copy_from_slice(&self.0.to_ne_bytes()[..bytes.len()]);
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
        fn to_top(self) -> Self {
            Self(self.0.rotate_left(self.0.leading_zeros()))
        }

        #[inline(always)]
        fn leading_zeros(self) -> Self::Signed {
            Wrapping(self.0.leading_zeros() as _)
        }
    };
}

impl Word for Narrow {
    type Signed = Wrapping<i32>;
    const SHORT_DIGITS: usize = f32::MANTISSA_DIGITS as usize;

    word_methods!(u32, f32);

    #[inline(always)]
    fn to_float<const AVX512: bool>(self, digits: usize) -> Self {
        Self(f32::to_bits(if digits < I32_DIGITS { self.0 as i32 as f32 } else { self.0 as f32 }))
    }
}

impl Word for Wide {
    type Signed = Wrapping<i64>;
    const SHORT_DIGITS: usize = Self::FRACTION_BITS;

    word_methods!(u64, f64);

    #[inline(always)]
    fn to_float<const AVX512: bool>(self, digits: usize) -> Self {
        /// A float whose last place is worth 1.
        const UNITS: f64 = (1u64 << 52) as f64;

        // Only AVX-512 converts 64-bit integers in one step. The other ways end in a subtraction,
        // which gives minus zero on a host that rounds down.
        Self(f64::to_bits(match digits {
            _ if digits < I32_DIGITS => f64::from(self.0 as i32),
            _ if digits < I64_DIGITS && AVX512 => self.0 as i64 as f64,
            _ if digits <= Self::FRACTION_BITS => {
                (f64::from_bits(UNITS.to_bits().wrapping_add(self.0)) - UNITS).abs()
            }
            _ => self.0 as f64,
        }))
    }
}
