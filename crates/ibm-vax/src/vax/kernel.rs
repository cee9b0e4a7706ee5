//! VAX F, D and G to and from `f32` and `f64`, without a branch.

use codec_core::internal::{
    Flags, Lane, SIGN_32, SIGN_64, narrow, pow2_f64, round_off, round_to_odd, select,
};

/// F is laid out as `f32` is, and G as `f64`, but the same bits are worth a quarter as much.
macro_rules! twin_kernels {
    ($decode:ident, $encode:ident, $float:ty, $bits:ty, $sign:expr) => {
        #[inline(always)]
        pub(super) fn $decode(bits: $bits) -> Lane<$float> {
            const ONE: $bits = <$float>::MIN_POSITIVE.to_bits();

            let magnitude = bits & !$sign;
            // Two exponents land among the subnormals, where a product does the rounding.
            let (is_low, is_zero) = (magnitude < 3 * ONE, magnitude < ONE);
            let low = (<$float>::from_bits(bits) * 0.25).to_bits();
            let number = select(is_low, low, bits.wrapping_sub(2 * ONE));
            let inexact = is_low & !is_zero & ((<$float>::from_bits(low) * 4.0).to_bits() != bits);
            let reserved = is_zero & (bits >= $sign);
            let value = select(is_zero, select(reserved, <$float>::NAN.to_bits(), 0), number);
            Lane(<$float>::from_bits(value), flags(inexact, inexact, reserved, false))
        }

        #[inline(always)]
        pub(super) fn $encode(x: $float) -> Lane<$bits> {
            const ONE: $bits = <$float>::MIN_POSITIVE.to_bits();

            let magnitude = x.to_bits() & !$sign;
            let low = (x.abs() * 4.0).to_bits().max(ONE);
            let number = select(magnitude < ONE, low, magnitude + 2 * ONE) | x.to_bits() & $sign;
            let bits = select(x.is_nan(), $sign, select(magnitude <= ONE / 8, 0, number));
            let underflowed = magnitude.wrapping_sub(1) < ONE / 4 - 1;
            let too_large = x.abs() > <$float>::MAX / 2.0;
            Lane(bits, flags(underflowed, underflowed, x.is_nan(), too_large))
        }
    };
}

twin_kernels!(f_to_f32, f32_to_f, f32, u32, SIGN_32);
twin_kernels!(g_to_f64, f64_to_g, f64, u64, SIGN_64);

/// The difference between the exponents of `f64` and of D, in `f64`'s place.
const REBIAS: u64 = (1023 - 129) << 52;

#[inline(always)]
pub(super) fn d_to_f64(bits: u64) -> Lane<f64> {
    let magnitude = bits & !SIGN_64;
    let number = ((round_off(magnitude, 3) >> 3) + REBIAS) | bits & SIGN_64;
    let is_zero = magnitude < 1 << 55;
    let reserved = is_zero & (bits >= SIGN_64);
    let value = select(is_zero, select(reserved, f64::NAN.to_bits(), 0), number);
    Lane(f64::from_bits(value), flags(!is_zero & (bits & 7 != 0), false, reserved, false))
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

/// A NaN and the reserved operand are different kinds, so each is changed into the other.
#[inline(always)]
fn flags(inexact: bool, underflowed: bool, non_number: bool, defer: bool) -> Flags {
    Flags { inexact, underflowed, overflowed: false, changed: non_number, non_number, defer }
}
