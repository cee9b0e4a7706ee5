//! A format of your own: Microsoft Binary Format, as in old BASIC files. It gets conversion,
//! parsing, printing and slices from two traits.

use floatcodec::prelude::*;
use floatcodec::{Error, Fitted, Ibm32, Layout, Spec, Value, convert};

/// An exponent byte E, a sign and 23 fraction bits, worth 0.1f × 2^(E-128), or zero if E is 0.
#[derive(Clone, Copy)]
struct Mbf(u32);

/// What 0.1f × 2^(E-128) takes off E, once the 24 bits of 1f are read as an integer.
const BIAS: i32 = 128 + 24;
const TOP_BIT: u32 = 1 << 23;

impl FloatFormat for Mbf {
    const SPEC: Spec = Spec::binary("mbf32", 24, 1 - BIAS..=255 - BIAS);

    fn unpack(self) -> Value {
        // The sign is stored where the significand's leading 1 would be.
        let (negative, significand) = (self.0 & TOP_BIT != 0, self.0 & 0xff_ffff | TOP_BIT);
        match self.0 >> 24 {
            0 => Value::binary(false, 0, 0),
            exponent => Value::binary(negative, significand.into(), exponent as i32 - BIAS),
        }
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        match fitted.value() {
            Value::Finite(x) if !x.is_zero() => {
                let sign = if x.is_sign_negative() { TOP_BIT } else { 0 };
                Self(((x.exponent() + BIAS) as u32) << 24 | sign | x.significand() as u32 ^ TOP_BIT)
            }
            _ => Self(0),
        }
    }
}

impl FixedWidth for Mbf {
    type Bits = u32;
    const LAYOUT: Layout = Layout::from_masks(0x0080_0000, 0xff00_0000, 0x007f_ffff);

    fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    fn to_bits(self) -> u32 {
        self.0
    }
}

floatcodec::impl_float!(Mbf);

fn main() -> Result<(), Error> {
    let x: Mbf = "153".parse()?;
    assert_eq!(x.to_bytes::<LittleEndian>(), [0x00, 0x00, 0x19, 0x88]);
    assert_eq!(convert::<_, Ibm32>(x)?.to_bits(), 0x4299_0000);
    assert_eq!(Mbf::from_f64(-0.1)?.to_string(), "-0.1");
    assert!(Mbf::from_f64(1e39).is_err());

    let (mut bytes, mut values) = ([0; 12], [0.0f32; 3]);
    let report = Mbf::encode_slice::<LittleEndian>(&[1.0, -0.1, 0.0], &mut bytes)?;
    Mbf::decode_slice::<LittleEndian>(&bytes, &mut values)?;
    assert_eq!(values, [1.0, -0.1, 0.0]);
    println!("{bytes:02x?} holds {report}");
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}
