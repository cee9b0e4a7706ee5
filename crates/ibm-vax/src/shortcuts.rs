//! Hand-written kernels for the four-byte formats, which are used in the largest files. The generic
//! kernels would take about 1.5 times as long. Each accepts zero and ordinary numbers, and defers
//! all other values.

use core::hint::select_unpredictable as select;

use codec_core::internal::{RoundOff, Shortcuts, Step};

pub(crate) const IBM: Shortcuts = Shortcuts::NONE.with_decoder(ibm_to_f32).with_encoder(f32_to_ibm);
pub(crate) const VAX: Shortcuts = Shortcuts::NONE.with_decoder(vax_to_f32).by_fields();

const SIGN: u32 = 1 << 31;
/// The lowest bit of an `f32`'s exponent field, which is also the position of its hidden bit.
const F32_ONE: u32 = f32::MIN_POSITIVE.to_bits();
/// The lowest bit of IBM's exponent E. A number is its fraction × 2^(4E - `IBM_SCALE`).
const IBM_ONE: u32 = 1 << 24;
const IBM_SCALE: u32 = 4 * 64 + 24;

#[inline(always)]
fn ibm_to_f32(bits: u32) -> Step {
    /// The exponents at which every fraction gives a normal `f32`, from 2^-126 to just below 2^128.
    const LEAST: u32 = (IBM_SCALE - 126).div_ceil(4);
    const MOST: u32 = (IBM_SCALE + 128 - 24) / 4;
    /// Read as an `f32`, the first byte is ±2^(2E - 127). Its square times this factor is the scale
    /// of the fraction.
    const REST: f32 = 1.0 / (1 << (IBM_SCALE - 2 * 127)) as f32;

    let (root, fraction) = (f32::from_bits(bits & !(IBM_ONE - 1)), bits & (IBM_ONE - 1));
    let is_in_range = (LEAST * IBM_ONE..=MOST * IBM_ONE).contains(&root.abs().to_bits());
    let value = fraction as i32 as f32 * REST * root * root.abs();
    Step { bits: value.to_bits(), inexact: false, deferred: select(is_in_range, 0, fraction) }
}

#[inline(always)]
fn f32_to_ibm(bits: u32, round_off: RoundOff) -> Step {
    /// An `f32` is its significand × 2^(field - 150). Adding this to the field gives a number whose
    /// top seven bits are E, and whose low two bits are the position of the leading bit in its
    /// hexadecimal digit.
    const REBIAS: u32 = (IBM_SCALE - 150 + RoundOff::BITS) * F32_ONE;

    let size = bits & !SIGN;
    let rebiased = size + REBIAS;
    let wide = (size & (F32_ONE - 1) | F32_ONE) << (rebiased / F32_ONE % 4);
    let head = bits & SIGN | rebiased >> 1 & !(IBM_ONE - 1);
    let is_normal = (F32_ONE..f32::INFINITY.to_bits()).contains(&size);
    Step {
        bits: select(size == 0, 0, head | round_off.apply(bits >= SIGN, wide)),
        inexact: !wide.is_multiple_of(1 << RoundOff::BITS),
        deferred: select(is_normal, 0, size),
    }
}

/// VAX F has the same layout as `f32`, but the same bits have a quarter of the value.
#[inline(always)]
fn vax_to_f32(bits: u32) -> Step {
    const QUARTER: u32 = 2 * F32_ONE;

    let is_normal = bits & !SIGN >= QUARTER + F32_ONE;
    Step {
        bits: select(bits == 0, 0, bits.wrapping_sub(QUARTER)),
        inexact: false,
        deferred: select(is_normal, 0, bits),
    }
}
