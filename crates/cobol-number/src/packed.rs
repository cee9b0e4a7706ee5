//! Two digits to a byte: `comp-3`, whose last nibble is a sign, and `comp-6`, which has none.

use codec_core::internal::DigitCoding;
use codec_core::{Spec, Value};

use crate::nibbles::{self, BITS, MASK, UNSIGNED};

pub(crate) static PACKED: DigitCoding = coding::<true>("comp-3");
pub(crate) static BCD: DigitCoding = coding::<false>("comp-6");

const fn coding<const HAS_SIGN: bool>(name: &'static str) -> DigitCoding {
    DigitCoding {
        name,
        width: width::<HAS_SIGN>,
        read: read::<HAS_SIGN>,
        write: write::<HAS_SIGN>,
        read_many: read_many::<HAS_SIGN>,
    }
}

fn width<const HAS_SIGN: bool>(spec: &Spec) -> usize {
    (spec.digits() as usize + usize::from(HAS_SIGN)).div_ceil(2)
}

fn read<const HAS_SIGN: bool>(spec: &Spec, field: &[u8]) -> Value {
    let mut all = field.iter().flat_map(|byte| [byte >> BITS, byte & MASK]);
    let sign = if HAS_SIGN { all.next_back() } else { None };
    nibbles::number(spec, all, sign.unwrap_or(UNSIGNED))
}

fn write<const HAS_SIGN: bool>(spec: &Spec, negative: bool, size: u128, field: &mut [u8]) {
    let mut sign = HAS_SIGN.then(|| nibbles::sign(spec, negative));
    let mut next_digit = nibbles::digits(size);
    for byte in field.iter_mut().rev() {
        let low = sign.take().unwrap_or_else(&mut next_digit);
        *byte = next_digit() << BITS | low;
    }
}

fn read_many<const HAS_SIGN: bool>(spec: &Spec, bytes: &[u8], out: &mut [f64]) -> bool {
    let width = width::<HAS_SIGN>(spec);
    let with_sign = |word: u64| match HAS_SIGN {
        true => word,
        false if word.leading_zeros() >= BITS => word << BITS | u64::from(UNSIGNED),
        false => 0,
    };
    if width <= size_of::<u64>() {
        let after = u64::BITS - u8::BITS * width as u32;
        let pack = |window: &_| with_sign(u64::from_be_bytes(*window) >> after);
        nibbles::read_many(spec, (bytes, width), out, pack)
    } else if width <= size_of::<u128>() {
        let after = u128::BITS - u8::BITS * width as u32;
        let pack =
            |window: &_| (u128::from_be_bytes(*window) >> after).try_into().map_or(0, with_sign);
        nibbles::read_many(spec, (bytes, width), out, pack)
    } else {
        out.fill(f64::NAN);
        false
    }
}
