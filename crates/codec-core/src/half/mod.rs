//! half's `f16` and `bf16` as formats. They belong to `ieee-half`, but the orphan rule lets only
//! the crate that defines the traits implement them for another crate's types.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
pub(crate) mod f16c;

use core::ops::Range;

use half::{bf16, f16};

use crate::ieee::impl_ieee;
use crate::kernel::{Flags, Kernels, Lane, SIGN_32, narrow, pow2_f32, round_to_odd, select, widen};
use crate::{Fitted, FloatFormat, Layout, Spec, Value};

impl_ieee!(f16, "f16", u16, 5 + 10, {
    Kernels::decoding(f16_to_f32, |x| f16_to_f32(x).then(widen))
        .encoding(f32_to_f16, |x| shorten(x).then(f32_to_f16))
        .quick_from_f32(quick_f32_to_f16)
        .quick_from_f64(|x| quick_shorten(x).then(quick_f32_to_f16))
});

impl_ieee!(bf16, "bf16", u16, 8 + 7, {
    Kernels::decoding(bf16_to_f32, |x| bf16_to_f32(x).then(widen))
        .encoding(f32_to_bf16, |x| shorten(x).then(f32_to_bf16))
        .quick_from_f32(quick_f32_to_bf16)
});

const INFINITY: u32 = f32::INFINITY.to_bits();

/// The bits of the positive `f32` that neither underflow nor overflow as an `f16`.
const NORMAL_HALVES: Range<u32> = pow2_f32(-14).to_bits()..65520f32.to_bits();

#[inline(always)]
fn f16_to_f32(x: f16) -> Lane<f32> {
    let bits = (i32::from(x.to_bits() as i16) << 13) as u32;
    let magnitude = bits & 0x0fff_ffff;
    let normal = magnitude + select(magnitude >= 31 << 23, 224 << 23, 112 << 23);
    let subnormal = f32::from_bits(magnitude + (113 << 23)) - pow2_f32(-14);
    let wide = select(magnitude < 1 << 23, subnormal.to_bits(), normal) | bits & SIGN_32;
    Lane(f32::from_bits(wide), Flags { non_number: magnitude > 31 << 23, ..Flags::EXACT })
}

#[inline(always)]
fn f32_to_f16(x: f32) -> Lane<f16> {
    let magnitude = x.to_bits() & !SIGN_32;
    let clamped = magnitude.min(65536f32.to_bits());
    // Adding a power of two whose last place is the half's makes the hardware do the rounding.
    let power = (clamped & INFINITY).max(113 << 23) + (13 << 23);
    let sum = f32::from_bits(clamped) + f32::from_bits(power);
    let rounded = sum.to_bits() - power + ((power - (126 << 23)) >> 13);
    let inexact = (sum - f32::from_bits(power)).to_bits() != magnitude;
    finish::<13>(x, rounded, 0x7c00, inexact | (rounded == 0x7c00), 113 << 23).map(f16::from_bits)
}

#[inline(always)]
fn quick_f32_to_f16(x: f32) -> Lane<f16> {
    let (bits, magnitude) = (x.to_bits(), x.abs().to_bits());
    let rounded = (magnitude + 0xfff + (bits >> 13 & 1)).saturating_sub(112 << 23) >> 13;
    let half = f16::from_bits((rounded | bits >> 16 & 0x8000) as u16);
    Lane::quick(half, bits & 0x1fff != 0, (magnitude == 0) | NORMAL_HALVES.contains(&magnitude))
}

#[inline(always)]
fn bf16_to_f32(x: bf16) -> Lane<f32> {
    let wide = f32::from_bits(u32::from(x.to_bits()) << 16);
    Lane(wide, Flags { non_number: wide.is_nan(), ..Flags::EXACT })
}

#[inline(always)]
fn f32_to_bf16(x: f32) -> Lane<bf16> {
    let magnitude = x.to_bits() & !SIGN_32;
    let rounded = (magnitude + 0x7fff + (magnitude >> 16 & 1)) >> 16;
    finish::<16>(x, rounded, 0x7f80, magnitude & 0xffff != 0, 1 << 23).map(bf16::from_bits)
}

#[inline(always)]
fn quick_f32_to_bf16(x: f32) -> Lane<bf16> {
    let (bits, magnitude) = (x.to_bits(), x.abs().to_bits());
    let rounded = bits.wrapping_add(0x7fff + (bits >> 16 & 1)) >> 16;
    let ordinary = (magnitude == 0) | (1 << 23..0xfe << 23).contains(&magnitude);
    Lane::quick(bf16::from_bits(rounded as u16), bits & 0xffff != 0, ordinary)
}

/// Adds the sign, the NaNs and the flags to a magnitude that has been rounded by `DROPPED` bits.
#[inline(always)]
fn finish<const DROPPED: u32>(
    x: f32,
    rounded: u32,
    infinity: u32,
    inexact: bool,
    min_positive: u32,
) -> Lane<u16> {
    let magnitude = x.to_bits() & !SIGN_32;
    let (inexact, non_number) = (inexact & (magnitude < INFINITY), magnitude > INFINITY);
    let nan = infinity | ((magnitude & !INFINITY) >> DROPPED).max(1);
    let flags = Flags {
        inexact,
        underflowed: inexact & (magnitude < min_positive),
        overflowed: inexact & (rounded == infinity),
        changed: non_number & (magnitude << (32 - DROPPED) != 0),
        non_number,
        defer: false,
    };
    Lane((select(non_number, nan, rounded) | x.to_bits() >> 16 & 0x8000) as u16, flags)
}

/// An `f32` that rounds to 16 bits as `x` does. Thirteen bits, rounded to odd, are enough for that
/// and few enough to pass through `f32`'s subnormals whole.
#[inline(always)]
fn shorten(x: f64) -> Lane<f32> {
    narrow(f64::from_bits(round_to_odd(x.to_bits(), (1 << 40) - 1)))
}

#[inline(always)]
fn quick_shorten(x: f64) -> Lane<f32> {
    let short = f64::from_bits(round_to_odd(x.to_bits(), (1 << 40) - 1)) as f32;
    Lane::quick(short, false, (short != 0.0) | (x == 0.0))
}
