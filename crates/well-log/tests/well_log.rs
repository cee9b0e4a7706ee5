//! The formats against their formulas, and lookup by code.

use quickcheck::{Gen, QuickCheck};
use well_log::prelude::*;
use well_log::{Fshort, Lis50, Lis68, Lis70, LisCode, Rp66Code, convert};

/// Whether `x` is worth `value`, and `value` encodes as a number worth as much.
fn is_worth<F: FloatFormat + PartialEq>(x: F, value: f64) -> bool {
    convert(x) == Ok(value) && convert(value) == Ok(x)
}

#[test]
fn each_format_follows_its_formula_both_ways() {
    let property: fn(u32) -> bool = |bits| {
        let (high, low) = ((bits >> 16) as i16, bits as i16);
        let (sign, exponent) = (f64::from(bits >> 31), (bits >> 23 & 0xff) as i32);
        let m = f64::from(bits & 0x7f_ffff) / 2f64.powi(23) - sign;
        let lis68 = m * 2f64.powi(if sign == 0.0 { exponent - 128 } else { 127 - exponent });
        let lis50 = Lis50::from_bits(((high >> 7) as u32) << 16 | bits & 0xffff);
        is_worth(Lis68::from_bits(bits), lis68)
            && is_worth(Lis70::from_bits(bits), f64::from(bits as i32) / 65536.0)
            && is_worth(lis50, f64::from(low) * 2f64.powi(i32::from(high >> 7) - 15))
            && is_worth(
                Fshort::from_bits(low as u16),
                f64::from(low >> 4) * 2f64.powi(i32::from(low & 15) - 11),
            )
    };
    QuickCheck::new().rng(Gen::from_size_and_seed(1, 1)).tests(10_000).quickcheck(property);
}

#[test]
fn negatives_mirror_positives_but_for_the_most_negative() {
    let lis68 = |x| Lis68::from_f64(x).unwrap().to_bits();
    assert_eq!(
        [1.0, -1.0, -2f64.powi(127), -0.0].map(lis68),
        [0x40c0_0000, 0xbf40_0000, 0x8000_0000, 0]
    );
    assert_eq!(lis68(2f64.powi(-151)), 1);
    assert!(Lis68::from_f64(2f64.powi(127)).is_err());
    assert_eq!(Fshort::from_f32(-32768.0).unwrap().to_bits(), 0x800f);
}

#[test]
fn each_code_has_its_size_and_its_own_byte_order() {
    let (single, double) = (153f32.to_be_bytes(), 153f64.to_be_bytes());
    let rp66: [(&str, &[u8], usize); 11] = [
        ("FSHORT", &[0x4c, 0x88], 1),
        ("FSINGL", &single, 1),
        ("FSING1", &single, 2),
        ("FSING2", &single, 3),
        ("ISINGL", &[0x42, 0x99, 0, 0], 1),
        ("VSINGL", &[0x19, 0x44, 0, 0], 1),
        ("FDOUBL", &double, 1),
        ("FDOUB1", &double, 2),
        ("FDOUB2", &double, 3),
        ("CSINGL", &single, 2),
        ("CDOUBL", &double, 2),
    ];
    for (number, (name, bytes, components)) in (1..).zip(rp66) {
        let (code, value) = (Rp66Code::try_from(number).unwrap(), bytes.repeat(components));
        assert_eq!((code.to_string(), u8::from(code)), (name.into(), number));
        assert_eq!((code.size(), code.components()), (value.len(), components));
        let (frames, mut curve) =
            ([&[9], &value[..]].concat().repeat(2), vec![0f32; 2 * components]);
        code.codec().decode_strided(&frames, 1, 1 + code.size(), &mut curve).unwrap();
        assert!(curve.iter().all(|&x| x == 153.0), "{name}");
    }
    for (number, bytes) in [
        (49, &[0x4c, 0x88][..]),
        (50, &[0, 8, 0x4c, 0x80]),
        (68, &[0x44, 0x4c, 0x80, 0]),
        (70, &[0, 0x99, 0, 0]),
    ] {
        let code = LisCode::try_from(number).unwrap();
        assert_eq!(
            (code.size(), code.codec().decode(bytes).unwrap().0.to_string()),
            (bytes.len(), "153".into())
        );
    }
}

#[test]
fn no_other_code_is_a_float() {
    assert_eq!((0..=255).filter(|&code| Rp66Code::try_from(code).is_ok()).count(), 11);
    assert_eq!((0..=255).filter(|&code| LisCode::try_from(code).is_ok()).count(), 4);
    let error = LisCode::try_from(79).unwrap_err();
    assert_eq!(
        (error.code(), error.to_string()),
        (79, "LIS representation code 79 is not a float".into())
    );
}

#[test]
fn every_code_of_fixed_size_has_it_and_the_numbers_have_channels() {
    let dlis: Vec<_> = (0..=28).map(|code| Rp66Code::size_of(code).unwrap_or(0)).collect();
    let sizes =
        [0, 2, 4, 8, 12, 4, 4, 8, 16, 24, 8, 16, 1, 2, 4, 1, 2, 4, 0, 0, 0, 8, 0, 0, 0, 0, 1, 0, 0];
    assert_eq!(dlis, sizes);
    assert_eq!(
        [49, 50, 56, 65, 66, 68, 70, 73, 77, 79, 128, 130, 234]
            .map(|code| LisCode::size_of(code).unwrap_or(0)),
        [2, 4, 1, 1, 1, 4, 4, 4, 1, 2, 0, 80, 90]
    );

    let minus_two = |channel: well_log::Channel| {
        let (frame, mut row) = (well_log::Frame::new([channel]).unwrap(), [0f64]);
        frame.decode_rows(&[0xff, 0xff, 0xff, 0xfe][4 - frame.byte_len()..], &mut row).unwrap();
        row[0]
    };
    let dlis = [12, 13, 14, 15, 16, 17].map(|code| minus_two(Rp66Code::channel(code, 1).unwrap()));
    assert_eq!(dlis, [-2.0, -2.0, -2.0, 254.0, 65534.0, 4294967294.0]);
    let lis = [56, 66, 73, 79].map(|code| minus_two(LisCode::channel(code, 1).unwrap()));
    assert_eq!(lis, [-2.0, 254.0, -2.0, -2.0]);

    assert_eq!(Rp66Code::channel(4, 2).unwrap().values(), 0..6);
    let error = Rp66Code::channel(21, 1).unwrap_err();
    assert_eq!(error.to_string(), "RP66 representation code 21 is not a number of fixed size");
}
