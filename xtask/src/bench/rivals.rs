//! What other crates, and the usual snippets, do with the same bytes.

use std::hint::black_box;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use half::slice::HalfFloatSliceExt;
use half::{bf16, f16};
use ibm_hfp::{IbmFloat32, IbmFloat64};
use vax_floating::{DFloating, FFloating, GFloating};

/// Converts all of the input into the output.
pub type Run = fn(&[u8], &mut [u8]);

#[inline(always)]
pub fn each<S: Pod, T: Pod>(input: &[u8], output: &mut [u8], convert: impl Fn(S) -> T) {
    for (&from, to) in cast_slice(input).iter().zip(cast_slice_mut(output)) {
        *to = convert(from);
    }
}

/// As [`each`], with the compiler kept from making vectors of it.
#[inline(always)]
pub fn singly<S: Pod, T: Pod>(input: &[u8], output: &mut [u8], convert: impl Fn(S) -> T) {
    each(input, output, |from| convert(black_box(from)));
}

#[inline(always)]
pub fn ibmfloat<T: From<ibmfloat::F32>>(bytes: [u8; 4]) -> T {
    ibmfloat::F32::from_be_bytes(bytes).into()
}

#[inline(always)]
pub fn ibmfloat_long<T: From<ibmfloat::F64>>(bytes: [u8; 8]) -> T {
    ibmfloat::F64::from_be_bytes(bytes).into()
}

#[inline(always)]
pub fn hfp(bytes: [u8; 4]) -> f64 {
    IbmFloat32::from_be_bytes(bytes).into()
}

#[inline(always)]
pub fn hfp_long(bytes: [u8; 8]) -> f64 {
    IbmFloat64::from_be_bytes(bytes).into()
}

pub const HFP_ENCODE: Run = |i, o| {
    each(i, o, |x| IbmFloat32::try_from_f32_lossy(x).map_or([0; 4], IbmFloat32::to_be_bytes));
};
pub const HFP_ENCODE_LONG: Run = |i, o| {
    each(i, o, |x: f64| IbmFloat64::try_from(x).map_or([0; 8], IbmFloat64::to_be_bytes));
};

#[inline(always)]
pub fn vaxf(bytes: [u8; 4]) -> f32 {
    FFloating::from_le_bytes(bytes).to_f32()
}

#[inline(always)]
pub fn vaxd(bytes: [u8; 8]) -> f64 {
    DFloating::from_le_bytes(bytes).to_f64()
}

#[inline(always)]
pub fn vaxg(bytes: [u8; 8]) -> f64 {
    GFloating::from_le_bytes(bytes).to_f64()
}

pub const VAXF_ENCODE: Run = |i, o| each(i, o, |x| FFloating::from_f32(x).to_le_bytes());
pub const VAXD_ENCODE: Run = |i, o| each(i, o, |x| DFloating::from_f64(x).to_le_bytes());
pub const VAXG_ENCODE: Run = |i, o| each(i, o, |x| GFloating::from_f64(x).to_le_bytes());

pub const F16_DECODE: Run = |i, o| cast_slice::<_, f16>(i).convert_to_f32_slice(cast_slice_mut(o));
pub const BF16_DECODE: Run =
    |i, o| cast_slice::<_, bf16>(i).convert_to_f32_slice(cast_slice_mut(o));
pub const F16_ENCODE: Run =
    |i, o| cast_slice_mut::<_, f16>(o).convert_from_f32_slice(cast_slice(i));
pub const BF16_ENCODE: Run =
    |i, o| cast_slice_mut::<_, bf16>(o).convert_from_f32_slice(cast_slice(i));
pub const F16_FROM_F64: Run =
    |i, o| cast_slice_mut::<_, f16>(o).convert_from_f64_slice(cast_slice(i));

/// What well logs write for "no reading".
pub const ABSENT: f32 = -999.25;

#[inline(always)]
pub fn masked(x: f32) -> f32 {
    if x == ABSENT { f32::NAN } else { x }
}

/// LIS code 68 by its formula, through an `f64`, which holds every value.
#[inline(always)]
pub fn lis68(bytes: [u8; 4]) -> f32 {
    let word = i32::from_be_bytes(bytes);
    let (field, fraction) = (word >> 23 & 0xff, word & 0x7f_ffff);
    let (mantissa, exponent) =
        if word < 0 { (fraction - (1 << 23), 127 - field) } else { (fraction, field - 128) };
    (f64::from(mantissa) * f64::from_bits(((exponent - 23 + 1023) as u64) << 52)) as f32
}

pub const POWF_16: Run =
    |i, o| each(i, o, |x: i16| f64::from(x << 4 >> 4) * 10f64.powf(f64::from(x >> 12)));
pub const POWF_32: Run =
    |i, o| each(i, o, |x: i32| f64::from(x << 8 >> 8) * 10f64.powf(f64::from(x >> 24)));

pub const ZMIJ: Run = |input, _| {
    let mut buffer = zmij::Buffer::new();
    for &x in cast_slice::<_, f64>(input) {
        black_box(buffer.format(x));
    }
};

pub const MEMCPY: Run = |input, output| output[..input.len()].copy_from_slice(input);
