//! VAX F, D and G to and from `f32` and `f64`, without a branch.

use codec_core::internal::{
    Flags, Lane, SIGN_32, SIGN_64, narrow, pow2_f64, round_off, round_to_odd, select,
};

/// F is laid out as `f32` is, and G as `f64`, but the same bits are worth a quarter as much.
macro_rules! twin_kernels {
    ($module:ident, $float:ty, $bits:ty, $sign:expr) => {
        pub(super) mod $module {
            use super::*;

            /// One in the exponent's last place.
            const ONE: $bits = <$float>::MIN_POSITIVE.to_bits();
            /// A float whose last place is worth 1.
            const ROUNDER: $float = ONE as $float;
            /// Added to a normal float's bits, this counts it in units of the least subnormal.
            const TO_UNITS: $bits = ROUNDER.to_bits() - ONE;

            #[inline(always)]
            pub fn decode(bits: $bits) -> Lane<$float> {
                let magnitude = bits & !$sign;
                // Two exponents land among the subnormals, where a sum does the rounding.
                let (is_low, is_zero) = (magnitude < 3 * ONE, magnitude < ONE);
                let units = <$float>::from_bits(magnitude + (TO_UNITS - 2 * ONE));
                let low = (units + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
                let number = select(is_low, low, magnitude.wrapping_sub(2 * ONE)) | bits & $sign;
                let inexact = is_low & !is_zero & (units + ROUNDER - ROUNDER != units);
                let reserved = is_zero & (bits >= $sign);
                let value = select(is_zero, select(reserved, <$float>::NAN.to_bits(), 0), number);
                Lane(<$float>::from_bits(value), flags(inexact, inexact, reserved, false))
            }

            #[inline(always)]
            pub fn quick_decode(bits: $bits) -> Lane<$float> {
                let value = select(bits == 0, 0, bits.wrapping_sub(2 * ONE));
                let ordinary = (bits == 0) | (bits & !$sign >= 3 * ONE);
                Lane::quick(<$float>::from_bits(value), false, ordinary)
            }

            #[inline(always)]
            pub fn encode(x: $float) -> Lane<$bits> {
                let magnitude = x.abs().to_bits();
                let units = <$float>::from_bits(magnitude | ROUNDER.to_bits()) - ROUNDER;
                let low = units.to_bits().max(TO_UNITS - ONE) - (TO_UNITS - 2 * ONE);
                let number =
                    select(magnitude < ONE, low, magnitude + 2 * ONE) | x.to_bits() & $sign;
                let bits = select(x.is_nan(), $sign, select(magnitude <= ONE / 8, 0, number));
                let underflowed = (magnitude != 0) & (magnitude < ONE / 4);
                let too_large = x.abs() > <$float>::MAX / 2.0;
                Lane(bits, flags(underflowed, underflowed, x.is_nan(), too_large))
            }

            #[inline(always)]
            pub fn quick_encode(x: $float) -> Lane<$bits> {
                let bits = x.to_bits().wrapping_add(2 * ONE);
                // An exponent that is too large wraps round to a small one.
                let ordinary = (x == 0.0) | (bits & !$sign >= 3 * ONE);
                Lane::quick(select(x == 0.0, 0, bits), false, ordinary)
            }
        }
    };
}

twin_kernels!(f, f32, u32, SIGN_32);
twin_kernels!(g, f64, u64, SIGN_64);

/// The difference between the exponents of `f64` and of D, in `f64`'s place.
const REBIAS: u64 = (1023 - 129) << 52;

/// The bits of the nearest `f64` to a D whose exponent is not zero.
#[inline(always)]
fn d_number(bits: u64) -> u64 {
    ((round_off(bits & !SIGN_64, 3) >> 3) + REBIAS) | bits & SIGN_64
}

#[inline(always)]
pub(super) fn d_to_f64(bits: u64) -> Lane<f64> {
    let (number, is_zero) = (d_number(bits), bits & !SIGN_64 < 1 << 55);
    let reserved = is_zero & (bits >= SIGN_64);
    let value = select(is_zero, select(reserved, f64::NAN.to_bits(), 0), number);
    Lane(f64::from_bits(value), flags(!is_zero & (bits & 7 != 0), false, reserved, false))
}

#[inline(always)]
pub(super) fn quick_d_to_f64(bits: u64) -> Lane<f64> {
    let ordinary = (bits == 0) | (bits & !SIGN_64 >= 1 << 55);
    Lane::quick(f64::from_bits(select(bits == 0, 0, d_number(bits))), bits & 7 != 0, ordinary)
}

#[inline(always)]
pub(super) fn d_to_f32(bits: u64) -> Lane<f32> {
    d_to_f64(round_to_odd(bits, 7)).then(narrow)
}

/// A D whose fraction is rounded to its first `bits`.
#[inline(always)]
pub(super) fn f64_to_d(x: f64, bits: u64) -> Lane<u64> {
    const LEAST: f64 = pow2_f64(-128);

    let tiny = x.abs() < LEAST;
    let magnitude = select(tiny, LEAST, x.abs()).to_bits();
    let rounded = if bits >= 52 { magnitude } else { round_off(magnitude, 52 - bits) };
    let number = (rounded - REBIAS) << 3 | x.to_bits() & SIGN_64;
    let value = select(x.is_nan(), SIGN_64, select(x.abs() <= LEAST / 2.0, 0, number));
    let underflowed = tiny & (x != 0.0);
    let inexact = underflowed | ((rounded != magnitude) & !x.is_nan());
    let too_large = (rounded >= pow2_f64(127).to_bits()) & !x.is_nan();
    Lane(value, flags(inexact, underflowed, x.is_nan(), too_large))
}

#[inline(always)]
pub(super) fn quick_f64_to_d(x: f64) -> Lane<u64> {
    let number = x.to_bits().wrapping_sub(REBIAS) << 3 & !SIGN_64 | x.to_bits() & SIGN_64;
    let ordinary = (x == 0.0) | (x.abs() >= pow2_f64(-128)) & (x.abs() < pow2_f64(127));
    Lane::quick(select(x == 0.0, 0, number), false, ordinary)
}

/// A NaN and the reserved operand are different kinds, so each is changed into the other.
#[inline(always)]
fn flags(inexact: bool, underflowed: bool, non_number: bool, defer: bool) -> Flags {
    Flags { inexact, underflowed, overflowed: false, changed: non_number, non_number, defer }
}
