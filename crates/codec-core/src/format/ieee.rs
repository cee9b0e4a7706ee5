//! What IEEE 754's binary formats share.

use core::hint::select_unpredictable as select;

use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::format::float::Fitted;
use crate::format::shortcut::Step;
use crate::number::spec::Special;
use crate::number::value::{Nan, Value};

/// The value of an IEEE binary format's bits.
#[cfg_attr(not(small), inline(always))]
pub fn unpack_ieee<F: FixedWidth<Bits: Into<u128>>>(value: F) -> Value {
    let (bits, layout) = (value.to_bits().into(), F::LAYOUT);
    let (negative, fraction) = (bits & layout.sign_mask() != 0, bits & layout.fraction_mask());
    let fraction_bits = F::SPEC.digits - 1;
    if bits & layout.exponent_mask() != layout.exponent_mask() {
        let biased = ((bits & layout.exponent_mask()) >> fraction_bits) as i32;
        // Vectors have no 128-bit lanes, and the compiler would not see that it needs none.
        let significand = match F::WIDTH {
            ..=8 => {
                u128::from(fraction as u64 | u64::from(biased != 0).unbounded_shl(fraction_bits))
            }
            _ => fraction | u128::from(biased != 0) << fraction_bits,
        };
        Value::binary(negative, significand, F::SPEC.min_exponent + biased.max(1) - 1)
    } else if fraction == 0 {
        Value::Infinity { negative }
    } else {
        let quiet = 1 << (fraction_bits - 1);
        Value::Nan(Nan::new(negative, fraction < quiet, fraction & !quiet))
    }
}

/// The bits of a value in an IEEE binary format.
#[inline(always)]
pub fn pack_ieee<F: FixedWidth>(fitted: Fitted<F>) -> F {
    let (value, layout) = (fitted.value(), F::LAYOUT);
    let fraction_bits = F::SPEC.digits - 1;
    let magnitude = match value {
        // The hidden bit carries into the exponent field, which starts at 1 for normal numbers.
        Value::Finite(x) => {
            (u128::from((x.exponent - F::SPEC.min_exponent) as u32) << fraction_bits)
                + x.significand
        }
        Value::Nan(nan) => {
            layout.exponent_mask()
                | u128::from(!nan.signalling) << (fraction_bits - 1)
                | nan.payload
        }
        _ => layout.exponent_mask(),
    };
    let sign = u128::from(value.is_sign_negative()) * layout.sign_mask();
    F::from_bits(Bits::from_wide(sign | magnitude))
}

/// A shortcut to `f32` from a format that is laid out as an IEEE one, and whose subnormals are all
/// normal in `f32`. It defers every pattern that is not a number.
#[inline(always)]
pub fn minifloat_to_f32<F: FixedWidth>(bits: u32) -> Step {
    const F32_FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;

    let (spec, sign) = (const { &F::SPEC }, F::LAYOUT.sign_mask() as u32);
    let (size, fraction_bits) = (bits & !sign, spec.digits - 1);
    // The `f32` that is the format's smallest subnormal.
    let unit = ((spec.min_exponent + f32::MAX_EXP - 1) as u32) << F32_FRACTION_BITS;
    let subnormal = (size as i32 as f32 * f32::from_bits(unit)).to_bits();
    let rebias = unit + (fraction_bits << F32_FRACTION_BITS) - (1 << F32_FRACTION_BITS);
    let normal = (size << (F32_FRACTION_BITS - fraction_bits)).wrapping_add(rebias);
    let largest = (spec.max_exponent.abs_diff(spec.min_exponent) << fraction_bits)
        + spec.max_significand_at(false, spec.max_exponent) as u32;
    let is_minus_zero = !spec.has(Special::NegativeZero) & (bits == sign);
    Step {
        bits: select(size >> fraction_bits == 0, subnormal, normal)
            | (bits & sign) << sign.leading_zeros(),
        inexact: false,
        deferred: size.max(largest) ^ largest | u32::from(is_minus_zero),
    }
}
