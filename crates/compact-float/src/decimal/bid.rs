//! The binary integer decimal (BID) encoding.
//!
//! After the sign come the exponent and the significand. If the first two of those bits are 11, the
//! exponent follows them and the significand starts with an implied 100.

use codec_core::{Nan, Value};

use super::size::{INFINITY, NAN, Size, low_bits};

/// The least of the six bits after the sign, in a number whose significand has the implied 100.
const LARGE: u32 = 0b110000;

/// How many bits of the significand are stored in the small form, and in the large.
#[inline(always)]
const fn stored_bits(size: Size) -> (u32, u32) {
    (size.trailing_bits() + 3, size.trailing_bits() + 1)
}

#[inline(always)]
pub(super) fn unpack(size: Size, bits: u128) -> Value {
    // A non-canonical significand or payload is zero.
    let canonical = |n: u128, bound: u128| if n < bound { n } else { 0 };
    let (negative, (small, large)) = (bits >> size.sign_shift() == 1, stored_bits(size));
    let (stored, implied) = match size.mark(bits) {
        mark @ NAN.. => {
            let payload = canonical(low_bits(bits, size.trailing_bits()), size.first_digit_unit());
            return Value::Nan(Nan::new(negative, mark != NAN, payload));
        }
        INFINITY.. => return Value::Infinity { negative },
        LARGE.. => (large, 1 << small),
        _ => (small, 0),
    };
    let significand = canonical(implied | low_bits(bits, stored), 10 * size.first_digit_unit());
    let biased = low_bits(bits >> stored, size.exponent_bits) as i32;
    Value::decimal(negative, significand, biased - size.bias())
}

/// A [`SplitDecimal`](codec_core::internal::SplitDecimal). The large form and the special values
/// come out with an exponent that is far too high.
#[inline(always)]
pub(super) fn split_short(size: Size, bits: u128) -> (i32, i32, bool) {
    let (negative, (stored, _)) = (bits >> size.sign_shift() == 1, stored_bits(size));
    let significand = low_bits(bits, stored);
    let exponent = low_bits(bits >> stored, size.exponent_bits) as i32 - size.bias();
    let digits = if negative { (significand as i32).wrapping_neg() } else { significand as i32 };
    (digits, exponent, (significand > i32::MAX as u128) | negative & (digits == 0))
}

#[inline(always)]
pub(super) const fn pack(size: Size, value: Value) -> u128 {
    let (small, large) = stored_bits(size);
    let (mark, rest) = match value {
        Value::Finite(x) => {
            let (significand, biased) = (x.significand(), (x.exponent() + size.bias()) as u128);
            match significand.checked_sub(1 << small) {
                None => (0, biased << small | significand),
                Some(stored) => (LARGE, biased << large | stored),
            }
        }
        Value::Nan(nan) => (NAN | nan.is_signalling() as u32, nan.payload()),
        _ => (INFINITY, 0),
    };
    let sign = value.is_sign_negative() as u128;
    sign << size.sign_shift() | (mark as u128) << size.mark_shift() | rest
}
