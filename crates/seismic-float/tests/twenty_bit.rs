//! Every pattern of the 20-bit samples, against the formula computed in `f64`.

use seismic_float::{FixedWidth, Seg2Sample, Segd8015, convert};

fn formula(bits: u32, bias: i32) -> f64 {
    let (exponent, word) = ((bits >> 16) as i32, (bits & 0xffff) as i32);
    let mantissa = if word < 0x8000 { word } else { word - 0xffff };
    f64::from(mantissa) * 2f64.powi(exponent - bias)
}

fn check<F: FixedWidth<Bits = u32>>(bias: i32) {
    for bits in 0..1 << 20 {
        let value = formula(bits, bias);
        assert_eq!(convert::<F, f64>(F::from_bits(bits)).unwrap().to_bits(), value.to_bits());

        let written = convert::<f64, F>(value).unwrap().to_bits();
        assert_eq!(formula(written, bias), value);
        // The exponent is the least that fits if it is 0, or if the mantissa uses all of its bits.
        assert!(written >> 16 == 0 || formula(written & 0xffff, 0).abs() >= 16384.0, "{written:x}");
        assert_eq!(written == 0, value == 0.0);
    }
}

#[test]
fn every_segd_sample_decodes_and_encodes_exactly() {
    check::<Segd8015>(15);
}

#[test]
fn every_seg2_sample_decodes_and_encodes_exactly() {
    check::<Seg2Sample>(0);
}

#[test]
fn a_sample_prints_as_its_f32_does() {
    assert_eq!(Seg2Sample::from_bits(0x3_7fff).to_string(), "262136");
    assert_eq!(Segd8015::from_bits(0x0_7fff).to_string(), "0.9999695");
}
