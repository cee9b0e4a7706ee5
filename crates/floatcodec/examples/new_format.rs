//! A format of your own: Motorola's Fast Floating Point, as in Amiga files. It gets conversion,
//! parsing, printing and slices from two traits, and a test from `check_format`.

use floatcodec::prelude::*;
use floatcodec::{Error, Fitted, Ibm32, Layout, Spec, Value, convert};

/// A 24-bit mantissa m, a sign and a 7-bit exponent E, worth 0.m × 2^(E-64). Zero is all zero bits.
#[derive(Clone, Copy)]
struct Ffp(u32);

const MANTISSA_BITS: u32 = 24;
const MANTISSA_SHIFT: u32 = u32::BITS - MANTISSA_BITS;
const SIGN: u32 = 0x80;
const EXPONENT: u32 = 0x7f;
/// What 0.m × 2^(E-64) takes off E, once m is read as an integer.
const BIAS: i32 = 64 + MANTISSA_BITS as i32;

impl FloatFormat for Ffp {
    const SPEC: Spec = Spec::binary("ffp", MANTISSA_BITS, -BIAS..=EXPONENT as i32 - BIAS);

    #[inline(always)]
    fn unpack(self) -> Value {
        let (mantissa, exponent) = (self.0 >> MANTISSA_SHIFT, (self.0 & EXPONENT) as i32);
        Value::binary(self.0 & SIGN != 0, mantissa.into(), exponent - BIAS)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        // The spec has no specials, so this is a number: normalised, or zero at the lowest exponent.
        let Value::Finite(x) = fitted.value() else { return Self(0) };
        let sign = if x.is_sign_negative() { SIGN } else { 0 };
        Self((x.significand() as u32) << MANTISSA_SHIFT | sign | (x.exponent() + BIAS) as u32)
    }
}

impl FixedWidth for Ffp {
    type Bits = u32;
    const LAYOUT: Layout =
        Layout::from_masks(SIGN as u128, EXPONENT as u128, (u32::MAX << MANTISSA_SHIFT) as u128);

    fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    fn to_bits(self) -> u32 {
        self.0
    }
}

floatcodec::impl_float!(Ffp);
#[cfg(feature = "serde")]
floatcodec::impl_serde!(Ffp);

fn main() -> Result<(), Error> {
    let x: Ffp = "153".parse()?;
    assert_eq!(x.to_bytes::<BigEndian>(), [0x99, 0x00, 0x00, 0x48]);
    assert_eq!(convert::<_, Ibm32>(x)?.to_bits(), 0x4299_0000);
    assert_eq!(Ffp::from_f64(-0.1)?.to_string(), "-0.1");
    assert!(Ffp::from_f64(1e19).is_err());

    let (mut bytes, mut values) = ([0; 12], [0.0f32; 3]);
    let report = Ffp::encode_slice::<BigEndian>(&[1.0, -0.1, 0.0], &mut bytes)?;
    Ffp::decode_slice::<BigEndian>(&bytes, &mut values)?;
    assert_eq!(values, [1.0, -0.1, 0.0]);
    println!("{bytes:02x?} holds {report}");
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}

#[test]
fn what_is_packed_unpacks_to_the_same() -> Result<(), floatcodec::Mismatch> {
    floatcodec::check_format::<Ffp>()
}
