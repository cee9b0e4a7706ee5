//! Other people's converters, under the default cases.

use floatcodec::f16;
use floatcodec::testing::Class::{Inexact, Underflow};

use crate::{double, failing, kit};

#[test]
fn ibmfloat_passes() {
    let short = |bytes: &[u8]| ibmfloat::F32::from_be_bytes(bytes.try_into().unwrap());
    let long = |bytes: &[u8]| ibmfloat::F64::from_be_bytes(bytes.try_into().unwrap());
    let verdicts = [
        kit("ibm32", "f32be").verify(|bytes| Some(f32::from(short(bytes)).to_be_bytes())),
        kit("ibm32", "f64be").verify(|bytes| Some(f64::from(short(bytes)).to_be_bytes())),
        kit("ibm64", "f32be").verify(|bytes| Some(f32::from(long(bytes)).to_be_bytes())),
        kit("ibm64", "f64be").verify(|bytes| Some(f64::from(long(bytes)).to_be_bytes())),
    ];
    verdicts.into_iter().for_each(|verdict| verdict.unwrap().assert_passed());
}

/// `from_f64_const` is the routine that `from_f64` calls on a CPU without F16C.
#[test]
fn half_rounds_twice_without_f16c() {
    let convert = |bytes: &[u8]| Some(f16::from_f64_const(double(bytes)).to_be_bytes());
    assert_eq!(failing(&kit("f64be", "f16be").verify(convert).unwrap()), [Inexact, Underflow]);
}
