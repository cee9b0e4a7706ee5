//! The densely packed decimal (DPD) encoding.
//!
//! After the sign come five bits G, the rest of the exponent, and the digits after the first in
//! declets. G holds the exponent's top two bits `ee` and the first digit: `eeddd`, or `11eed` for an
//! 8 or a 9.

use codec_core::{Nan, Value};

use super::declet::{from_declets, to_declets};
use super::size::{INFINITY, NAN, Size, low_bits};

/// The least G of a number whose first digit is 8 or 9.
const LARGE: u32 = 0b11000;

/// How many bits of the exponent are outside G.
#[inline(always)]
const fn continuation_bits(size: Size) -> u32 {
    size.exponent_bits - 2
}

#[inline(always)]
pub(super) fn unpack(size: Size, bits: u128) -> Value {
    let (negative, mark) = (bits >> size.sign_shift() == 1, size.mark(bits));
    let trailing = from_declets(bits, size.declets);
    let g = match mark {
        NAN.. => return Value::Nan(Nan::new(negative, mark != NAN, trailing)),
        INFINITY.. => return Value::Infinity { negative },
        _ => mark >> 1,
    };
    let (top, first) = if g < LARGE { (g >> 3, g & 0b111) } else { (g >> 1 & 0b11, 8 | g & 1) };
    let continuation = low_bits(bits >> size.trailing_bits(), continuation_bits(size)) as u32;
    let biased = (top << continuation_bits(size) | continuation) as i32;
    let significand = u128::from(first) * size.first_digit_unit() + trailing;
    Value::decimal(negative, significand, biased - size.bias())
}

#[inline(always)]
pub(super) const fn pack(size: Size, value: Value) -> u128 {
    let (mark, rest) = match value {
        Value::Finite(x) => {
            let (first, declets) = to_declets(x.significand(), size.declets);
            let biased = (x.exponent() + size.bias()) as u32;
            let top = biased >> continuation_bits(size);
            let g = if first < 8 { top << 3 | first } else { LARGE | top << 1 | first & 1 };
            let continuation = low_bits(biased as u128, continuation_bits(size));
            (g << 1, continuation << size.trailing_bits() | declets)
        }
        Value::Nan(nan) => {
            (NAN | nan.is_signalling() as u32, to_declets(nan.payload(), size.declets).1)
        }
        _ => (INFINITY, 0),
    };
    let sign = value.is_sign_negative() as u128;
    sign << size.sign_shift() | (mark as u128) << size.mark_shift() | rest
}
