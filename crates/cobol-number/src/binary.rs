//! A big-endian integer: `comp`. It is read in full even if it has more digits than its picture,
//! since compilers store such numbers unless they are told to truncate.

use codec_core::internal::DigitCoding;
use codec_core::{Spec, Value};

use crate::picture::is_signed;

pub(crate) static BINARY: DigitCoding = DigitCoding { name: "comp", width, read, write, read_many };

fn width(spec: &Spec) -> usize {
    match spec.digits() {
        ..=4 => size_of::<i16>(),
        5..=9 => size_of::<i32>(),
        _ => size_of::<i64>(),
    }
}

fn read(spec: &Spec, field: &[u8]) -> Value {
    let negative = is_signed(spec) && field.first().is_some_and(|first| first.cast_signed() < 0);
    field.iter().fold(-i128::from(negative), |n, &byte| n << u8::BITS | i128::from(byte)).into()
}

fn write(_: &Spec, negative: bool, size: u128, field: &mut [u8]) {
    let bytes = if negative { size.wrapping_neg() } else { size }.to_be_bytes();
    field.copy_from_slice(&bytes[bytes.len() - field.len()..]);
}

fn read_many(spec: &Spec, bytes: &[u8], out: &mut [f64]) -> bool {
    #[inline(always)]
    fn each<const N: usize>(bytes: &[u8], out: &mut [f64], read: impl Fn([u8; N]) -> f64) {
        bytes.as_chunks().0.iter().zip(out).for_each(|(field, slot)| *slot = read(*field));
    }

    // A number that is rounded here is too long for the caller, which then reads it again.
    match (width(spec), is_signed(spec)) {
        (2, true) => each(bytes, out, |field| i16::from_be_bytes(field).into()),
        (2, false) => each(bytes, out, |field| u16::from_be_bytes(field).into()),
        (4, true) => each(bytes, out, |field| i32::from_be_bytes(field).into()),
        (4, false) => each(bytes, out, |field| u32::from_be_bytes(field).into()),
        (_, true) => each(bytes, out, |field| i64::from_be_bytes(field) as f64),
        (_, false) => each(bytes, out, |field| u64::from_be_bytes(field) as f64),
    }
    true
}
