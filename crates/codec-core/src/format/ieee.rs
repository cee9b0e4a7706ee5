//! What IEEE 754's binary formats share.

use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::format::float::Fitted;
use crate::number::value::{Nan, Value};

/// The value of an IEEE binary format's bits.
#[cfg_attr(not(target_os = "none"), inline(always))]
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
        // The hidden bit carries into the exponent, which makes up for its starting at 1.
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
